//! Writes the table of embedded modules, sorted by name.

#[path = "src/folder.rs"]
mod folder;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=haskell");
    let modules = folder::read(Path::new("haskell"))?;
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(PathBuf::from(out).join("modules.rs"), format!("&{modules:?}"))
}
