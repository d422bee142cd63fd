//! Writing results. A file is replaced whole or not at all.

use std::fs::{File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::fd::{FromRawFd, RawFd};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::failure::Failure;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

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
    if is_input
        || path
            .extension()
            .is_some_and(|extension| ["hs", "lhs", "cabal"].iter().any(|source| extension == *source))
    {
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
    put(path, text.as_bytes(), 0o666).with_context(|| format!("cannot write `{}`", path.display()))
}

/// Copies the executable `built` to `path`.
pub fn install(built: &Path, path: &Path) -> Result<()> {
    std::fs::read(built)
        .and_then(|bytes| put(path, &bytes, 0o777))
        .with_context(|| format!("cannot write `{}`", path.display()))
}

/// A stream is written to where it stands. Anything else is drafted beside its place, in a file that is made
/// once and written through its handle, so nobody else can put something under the draft's name.
pub fn put(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    if let Some(mut stream) = stream(path)? {
        return stream.write_all(bytes);
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut draft = tempfile::Builder::new()
        .prefix(".keen")
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(directory_of(&target))?;
    draft.write_all(bytes)?;
    // A file that is open for writing cannot be run, so it is closed before anyone can find it.
    draft.into_temp_path().persist(target).map_err(|failure| failure.error)
}

/// The device, pipe or open file that `path` stands for, if it is not an ordinary file's own name.
fn stream(path: &Path) -> io::Result<Option<File>> {
    if let Some(number) = descriptor(path) {
        // Opening the name again would give a position of its own, and so overwrite what is there.
        // SAFETY: `dup` only fails if the number is not that of an open file.
        return match unsafe { libc::dup(number) } {
            -1 => Err(io::Error::last_os_error()),
            // SAFETY: the copy is new, so nothing else owns it.
            copy => Ok(Some(unsafe { File::from_raw_fd(copy) })),
        };
    }
    let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    is_special.then(|| File::options().write(true).open(path)).transpose()
}

/// The number of this process's open file that `path` leads to, as `/dev/stdout` and `/dev/fd/1` lead to 1.
fn descriptor(path: &Path) -> Option<RawFd> {
    let table = Path::new("/proc/self/fd").canonicalize().ok()?;
    let follow = |link: &PathBuf| Some(directory_of(link).join(link.read_link().ok()?));
    let mut links = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS);
    let entry = links.find(|link| directory_of(link).canonicalize().is_ok_and(|folder| folder == table))?;
    entry.file_name()?.to_str()?.parse().ok()
}

pub fn scratch_directory() -> Result<tempfile::TempDir> {
    tempfile::Builder::new().prefix("keen").tempdir().context("cannot create a temporary directory")
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
