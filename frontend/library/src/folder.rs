//! Reads the library from its folder. The build script and the library itself both use this.

use std::path::Path;
use std::{fs, io};

/// Each module's name and text, sorted by name.
pub(crate) fn read(root: &Path) -> io::Result<Vec<(String, String)>> {
    let mut modules = Vec::new();
    collect(root, root, "", &mut modules)?;
    modules.sort();
    Ok(modules)
}

/// Adds each module under `folder`, with `prefix` before its name.
fn collect(root: &Path, folder: &Path, prefix: &str, modules: &mut Vec<(String, String)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            collect(root, &entry.path(), &format!("{prefix}{name}."), modules)?;
        } else if let Some(stem) = name.strip_suffix(".hs") {
            modules.push((format!("{prefix}{stem}"), with_templates(root, &entry.path())?));
        }
    }
    Ok(())
}

/// The text of a file, with each template in place of the `#include` that names it.
fn with_templates(root: &Path, file: &Path) -> io::Result<String> {
    let mut text = String::new();
    for line in fs::read_to_string(file)?.split_inclusive('\n') {
        match line.strip_prefix("#include \"").and_then(|rest| rest.strip_suffix("\"\n")) {
            Some(template) => text.push_str(&with_templates(root, &root.join(template))?),
            None => text.push_str(line),
        }
    }
    Ok(text)
}
