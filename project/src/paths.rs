//! Paths as project files write them.

use std::path::{Component, Path, PathBuf};

/// `folder` followed by `written`, without the `.` parts. A file that was saved on Windows may have backslashes.
pub fn join(folder: &Path, written: &str) -> PathBuf {
    folder.join(written.replace('\\', "/")).components().filter(|part| *part != Component::CurDir).collect()
}

/// `folder` in a form that the system takes, which the empty path is not.
pub fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// What is in `folder`, in the order of the names. Names that start with a dot are left out.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let names = or_current(folder).read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let mut paths: Vec<PathBuf> = names
        .filter(|name| !name.as_encoded_bytes().starts_with(b"."))
        .map(|name| folder.join(name))
        .collect();
    paths.sort();
    paths
}

pub fn file_name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or("")
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case(extension))
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    let [one, other] = [one, other].map(|path| or_current(path).canonicalize().ok());
    one.is_some() && one == other
}

/// The files and folders that `pattern` matches. It may have `*` within names, and `{a,b}`.
pub fn glob(folder: &Path, pattern: &str) -> Vec<PathBuf> {
    if let Some((before, rest)) = pattern.split_once('{')
        && let Some((choices, after)) = rest.split_once('}')
        && after.matches('{').count() < MOST_CHOICES
    {
        return choices
            .split(',')
            .flat_map(|choice| glob(folder, &[before, choice.trim(), after].concat()))
            .collect();
    }
    let mut found = vec![if pattern.starts_with('/') { Path::new("/") } else { folder }.to_owned()];
    for part in pattern.split(['/', '\\']).filter(|part| !part.is_empty()) {
        let step = |path: &PathBuf| match part.contains('*') {
            true => entries(path).into_iter().filter(|entry| matches(part, file_name(entry))).collect(),
            false => vec![join(path, part)],
        };
        found = found.iter().flat_map(step).collect();
    }
    found.retain(|path| or_current(path).exists());
    found
}

/// The groups of choices in one pattern, whose combinations are all tried.
const MOST_CHOICES: usize = 6;

fn matches(pattern: &str, name: &str) -> bool {
    let Some((first, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = name.strip_prefix(first).and_then(|name| name.strip_suffix(last));
    inner
        .and_then(|inner| middle.split('*').try_fold(inner, |left, part| Some(left.split_once(part)?.1)))
        .is_some()
}
