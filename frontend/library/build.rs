//! Writes the table of embedded modules, sorted by name.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=haskell");
    let mut modules = Vec::new();
    collect(Path::new("haskell"), "", &mut modules)?;
    modules.sort();

    let mut table = String::from("&[\n");
    for module in modules {
        let path = format!("/haskell/{}.hs", module.replace('.', "/"));
        writeln!(table, "({module:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),")
            .map_err(io::Error::other)?;
    }
    table.push(']');
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(PathBuf::from(out).join("modules.rs"), table)
}

/// Adds the name of each module under `folder`, after `prefix`.
fn collect(folder: &Path, prefix: &str, modules: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), &format!("{prefix}{name}."), modules)?;
        } else if let Some(stem) = name.strip_suffix(".hs") {
            modules.push(format!("{prefix}{stem}"));
        }
    }
    Ok(())
}
