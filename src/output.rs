//! Writing results. A file is replaced whole or not at all.

use std::io::{ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::failure::Failure;

/// Writes to standard output. A reader that has gone away, as `head` does, is not an error.
pub fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// Refuses, before any work is done, an output that cannot be written or that would destroy a source.
pub fn check(path: &Path, input: &Path) -> Result<()> {
    let is_input =
        path.canonicalize().is_ok_and(|path| input.canonicalize().is_ok_and(|input| input == path));
    if is_input || path.extension().is_some_and(|extension| extension == "hs" || extension == "lhs") {
        return Err(Failure::usage(format!("the output `{}` would overwrite a source file", path.display())));
    }
    if path.is_dir() {
        bail!("cannot write `{}`: it is a directory; choose another name with `-o`", path.display());
    }
    if !directory_of(path).is_dir() {
        bail!("cannot write `{}`: there is no directory `{}`", path.display(), directory_of(path).display());
    }
    Ok(())
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    replace(path, |draft| {
        std::fs::write(draft, text).with_context(|| format!("cannot write `{}`", path.display()))
    })
}

/// Has `create` make a file under another name, and moves that to `path` if all went well.
pub fn replace(path: &Path, create: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    let cannot_write = || format!("cannot write `{}`", path.display());
    // A device or a pipe, such as /dev/stdout, is written to and not replaced.
    let is_stream =
        path.metadata().is_ok_and(|metadata| !metadata.is_file()) || path == Path::new("/dev/stdout");
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let parent = if is_stream { std::env::temp_dir() } else { directory_of(&target).to_owned() };
    let draft = tempfile::Builder::new().prefix(".keen").tempfile_in(parent).with_context(cannot_write)?;
    // Only the name is kept, so that an interrupted build leaves nothing behind.
    let draft = draft.into_temp_path();
    std::fs::remove_file(&draft).with_context(cannot_write)?;
    create(&draft)?;
    if is_stream {
        std::fs::read(&draft).and_then(|bytes| std::fs::write(path, bytes)).with_context(cannot_write)
    } else {
        std::fs::rename(&draft, target).with_context(cannot_write)
    }
}

pub fn scratch_directory() -> Result<tempfile::TempDir> {
    tempfile::Builder::new().prefix("keen").tempdir().context("cannot create a temporary directory")
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
