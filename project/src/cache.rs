//! Keen's cache: unpacked archives, generated modules and built programs. All of it may be deleted at any time.

use std::fs::DirBuilder;
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::{Error, Result};

/// A SHA-256 hash of a sequence of byte strings.
#[derive(Clone)]
pub struct Digest(hmac_sha256::Hash);

impl Digest {
    pub fn of(first: impl AsRef<[u8]>) -> Digest {
        let mut digest = Digest(hmac_sha256::Hash::new());
        digest.add(first);
        digest
    }

    pub fn add(&mut self, bytes: impl AsRef<[u8]>) {
        // With the lengths, no two sequences have the same bytes.
        self.0.update(bytes.as_ref().len().to_le_bytes());
        self.0.update(bytes);
    }

    /// Adds what changes whenever the program at `path` is replaced, without reading all of it.
    pub fn add_identity(&mut self, path: &Path) -> std::io::Result<()> {
        let file = path.metadata()?;
        self.add(format!("{:?}", (file.dev(), file.ino(), file.len(), file.ctime(), file.ctime_nsec())));
        Ok(())
    }

    /// The first 128 bits.
    pub fn hex(&self) -> String {
        self.0.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

/// The folder for one kind of thing, which is made if need be. What is in it gets compiled or run, so there is none
/// if anyone else could write there.
pub fn cache_folder(kind: &str) -> Option<PathBuf> {
    let shared = || variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    let folder = variable("KEEN_CACHE").or_else(|| Some(shared()?.join("keen")))?.join(kind);
    DirBuilder::new().recursive(true).mode(0o700).create(&folder).ok()?;
    // SAFETY: `geteuid` takes no arguments and cannot fail.
    let user = unsafe { libc::geteuid() };
    let (own, parent) = (folder.metadata().ok()?, folder.parent()?.metadata().ok()?);
    let can_be_swapped = ![user, 0].contains(&parent.uid()) || parent.mode() & 0o1002 == 0o002;
    (own.uid() == user && own.mode() & 0o222 == 0o200 && !can_be_swapped).then_some(folder)
}

pub(crate) fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Folders that are named after what they were made from.
#[derive(Default)]
pub(crate) struct Shelf {
    /// Where there is no cache, they last as long as this does.
    temporary: Option<TempDir>,
}

impl Shelf {
    /// The folder for `key`. If there is none yet, `fill` fills a draft, which takes its name once it is whole.
    pub fn folder(&mut self, key: &Digest, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let parent = match (cache_folder("packages"), &self.temporary) {
            (Some(cache), _) => cache,
            (None, Some(temporary)) => temporary.path().to_owned(),
            (None, None) => self.temporary.insert(draft_in(&std::env::temp_dir())?).path().to_owned(),
        };
        let folder = parent.join(key.hex());
        if !folder.is_dir() {
            let draft = draft_in(&parent)?;
            fill(draft.path())?;
            // Another build may have been quicker, and then has made the same.
            std::fs::rename(draft.path(), &folder)
                .or_else(|cause| if folder.is_dir() { Ok(()) } else { Err(cause) })
                .map_err(Error::io("create", &folder))?;
        }
        Ok(folder)
    }
}

fn draft_in(parent: &Path) -> Result<TempDir> {
    tempfile::Builder::new()
        .prefix(".keen")
        .tempdir_in(parent)
        .map_err(Error::io("create a folder in", parent))
}
