//! The table of handles: opening, locking and closing.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::{File, OpenOptions};
use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};

use crate::Failure;
use crate::error::{Answer, Error, invalid};
use crate::handle::{Buffering, Handle, Mode};

pub(crate) struct Files {
    pub handles: Vec<Handle>,
    /// For each open regular file, how many handles read it, or -1 if one writes it.
    locks: BTreeMap<(u64, u64), i64>,
}

impl Files {
    /// The standard handles own copies of their descriptors, since safe Rust cannot own the originals.
    pub fn new() -> Files {
        let standard = |fd: BorrowedFd, mode| Handle::new(fd.try_clone_to_owned().ok().map(File::from), mode);
        let mut errors = standard(io::stderr().as_fd(), Mode::Write);
        errors.buffering = Buffering::None;
        let handles = vec![
            standard(io::stdin().as_fd(), Mode::Read),
            standard(io::stdout().as_fd(), Mode::Write),
            errors,
        ];
        Files { handles, locks: BTreeMap::new() }
    }

    #[inline]
    pub fn get(&mut self, handle: i64) -> Answer<&mut Handle> {
        self.handles.get_mut(handle as usize).map_or(invalid("no such handle"), Ok)
    }

    pub fn open(&mut self, path: &OsStr, mode: Mode, binary: bool, only_new: bool) -> Answer {
        let (reads, writes) = (matches!(mode, Mode::Read | Mode::ReadWrite), mode != Mode::Read);
        let mut options = OpenOptions::new();
        options.read(reads).write(writes).append(mode == Mode::Append).create(writes).create_new(only_new);
        let file = options.mode(if only_new { 0o600 } else { 0o666 }).open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(Error::Own(Failure::InappropriateType, "is a directory"));
        }
        let identity = metadata.is_file().then(|| (metadata.dev(), metadata.ino()));
        if let Some(identity) = identity {
            let readers = self.locks.get(&identity).copied().unwrap_or(0);
            if readers < 0 || writes && readers > 0 {
                return Err(Error::Own(Failure::ResourceBusy, "file is locked"));
            }
            // Only now, so that a locked file keeps its contents.
            if mode == Mode::Write {
                file.set_len(0)?;
            }
            self.locks.insert(identity, if writes { -1 } else { readers + 1 });
        }
        let mut handle = Handle::new(Some(file), mode);
        (handle.binary, handle.identity) = (binary, identity);
        self.handles.push(handle);
        Ok(self.handles.len() as i64 - 1)
    }

    pub fn close(&mut self, handle: i64) -> Answer {
        if let Some(identity) = self.get(handle)?.identity.take()
            && let Some(readers @ 2..) = self.locks.remove(&identity)
        {
            self.locks.insert(identity, readers - 1);
        }
        self.get(handle)?.close()
    }
}
