//! The C files that a link reads, so that the cache of `keen run` notices when one changes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use keen_codegen::{Native, Object};
use keen_syntax::Finder;
use rustc_hash::FxHashSet;

/// Asks `files` for each C source, and for each place where a header of theirs may be. The system's own headers are
/// taken to stay as they are. Gives nothing if that might miss a file.
pub fn read_all(object: &Object, native: &Native, files: &mut dyn Finder) -> Option<()> {
    if !object.needs_files(native) {
        return Some(());
    }
    // Only the linker knows where a library is.
    native.link_options.is_empty().then_some(())?;
    let options = native.sources.iter().map(|source| &source.1).chain([&native.header_options]);
    let folders = options.map(|options| header_folders(options)).collect::<Option<Vec<_>>>()?.concat();
    let in_folders = |name: &str| folders.iter().map(|folder| folder.join(name)).collect::<Vec<_>>();
    let mut pending: Vec<PathBuf> = object.headers().flat_map(in_folders).collect();
    pending.extend(native.sources.iter().map(|source| source.0.clone()));
    let mut seen = FxHashSet::default();
    while let Some(path) = pending.pop() {
        let text = String::from_utf8_lossy(&files.read(path.to_str()?).unwrap_or_default()).into_owned();
        if path.canonicalize().is_ok_and(|real| seen.insert(real)) {
            for operand in text.lines().filter_map(included) {
                let name = operand.strip_prefix(['"', '<'])?.split(['"', '>']).next()?;
                pending.extend(in_folders(name).into_iter().chain([path.with_file_name(name)]));
            }
        }
    }
    Some(())
}

/// What follows `#include` on this line.
fn included(line: &str) -> Option<&str> {
    Some(line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include")?.trim_start())
}

/// Gives nothing for an option that brings in files in some other way.
fn header_folders(options: &[OsString]) -> Option<Vec<&Path>> {
    let (mut folders, mut options) = (Vec::new(), options.iter());
    while let Some(option) = options.next() {
        match option.to_str()? {
            "-I" | "-iquote" => folders.push(Path::new(options.next()?)),
            option if option.starts_with("-i") || option.starts_with('@') => return None,
            option => folders.extend(option.strip_prefix("-I").map(Path::new)),
        }
    }
    Some(folders)
}
