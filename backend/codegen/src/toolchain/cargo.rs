//! Builds the runtime into one object file. The build script shares this file.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// Builds `sources` in the folder `work`. The file `output` appears whole or not at all.
pub(crate) fn build(
    sources: &[(&str, &str)],
    target: &str,
    work: &Path,
    output: &Path,
) -> Result<(), String> {
    let failed = |error: std::io::Error| format!("cannot write in {}: {error}", work.display());
    fs::create_dir_all(work).map_err(failed)?;
    let work = &work.canonicalize().map_err(failed)?;
    let lock = File::create(work.join("lock")).map_err(failed)?;
    lock.lock().map_err(failed)?;
    if output.exists() {
        return Ok(());
    }
    for folder in ["src", "system/src"] {
        remove_others(&work.join(folder), &|path| sources.iter().any(|(name, _)| work.join(name) == path))
            .map_err(failed)?;
    }
    for (name, text) in sources {
        let path = work.join(name);
        // Cargo rebuilds whatever has been written, so leave alone what is right already.
        if fs::read(&path).ok().as_deref() != Some(text.as_bytes()) {
            fs::create_dir_all(path.parent().unwrap_or(work)).map_err(failed)?;
            fs::write(&path, text).map_err(failed)?;
        }
    }
    // A new name each time makes cargo run the last step, which alone writes the object.
    let object = work.join(format!("runtime-{}.o", std::process::id()));
    let mut message = String::new();
    for offline in [true, false] {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(work).args(["rustc", "--release", "--locked", "--quiet", "--target-dir", "target"]);
        cargo.args(["--target", target]).args(offline.then_some("--offline"));
        cargo.args(["--", "--cfg", "keen_standalone", "--emit"]).arg(format!("obj={}", object.display()));
        // What was meant for the compiler itself, such as a linter or a sanitiser, is not for its output.
        for variable in ["RUSTC_WORKSPACE_WRAPPER", "RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS"] {
            cargo.env_remove(variable);
        }
        let result = cargo.output().map_err(|error| format!("cannot run `cargo`: {error}"))?;
        if result.status.success() {
            return fs::rename(&object, output).map_err(failed);
        }
        message = String::from_utf8_lossy(&result.stderr).trim_end().to_owned();
        if !message.contains("offline") {
            break;
        }
    }
    Err(message)
}

/// A module that another version left behind could clash with one of this version.
fn remove_others(path: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> std::io::Result<()> {
    if path.is_dir() {
        fs::read_dir(path)?.try_for_each(|entry| remove_others(&entry?.path(), is_wanted))
    } else if path.exists() && !is_wanted(path) {
        fs::remove_file(path)
    } else {
        Ok(())
    }
}
