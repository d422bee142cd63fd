//! The table of handles: opening, locking and closing.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::OpenOptions;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};

use crate::Failure;
use crate::descriptor::Descriptor;
use crate::encoding::Encoding;
use crate::error::{Answer, Error, invalid};
use crate::handle::{Buffering, Handle, Mode};

pub(crate) struct Files {
    standard: [Handle; 3],
    /// The others, in the order of their numbers. One that is spent is taken out.
    opened: Vec<(i64, Handle)>,
    /// Stands for every handle that was taken out.
    spent: Handle,
    next_number: i64,
    /// For each open regular file, how many handles read it, or -1 if one writes it.
    locks: BTreeMap<(u64, u64), i64>,
}

impl Files {
    pub fn new() -> Files {
        let mut standard = [(0, Mode::Read), (1, Mode::Write), (2, Mode::Write)]
            .map(|(number, mode)| Handle::new(Some(Descriptor::standard(number)), mode));
        standard[2].buffering = Buffering::None;
        let spent = Handle::new(None, Mode::Read);
        Files { standard, opened: Vec::new(), spent, next_number: 3, locks: BTreeMap::new() }
    }

    #[inline]
    fn position(&self, number: i64) -> Option<usize> {
        self.opened.binary_search_by_key(&number, |&(number, _)| number).ok()
    }

    #[inline]
    pub fn get(&mut self, number: i64) -> Answer<&mut Handle> {
        if (0..3).contains(&number) {
            return Ok(&mut self.standard[number as usize]);
        }
        match self.position(number) {
            Some(at) => Ok(&mut self.opened[at].1),
            None if (0..self.next_number).contains(&number) => Ok(&mut self.spent),
            None => invalid("no such handle"),
        }
    }

    pub fn all(&mut self) -> impl Iterator<Item = &mut Handle> {
        self.standard.iter_mut().chain(self.opened.iter_mut().map(|(_, handle)| handle))
    }

    /// With `only_new`, which holds its permissions, the file must not exist yet.
    pub fn open(&mut self, path: &OsStr, mode: Mode, binary: bool, only_new: Option<u32>) -> Answer {
        let writes = mode != Mode::Read;
        let mut options = OpenOptions::new();
        options.read(mode.reads()).write(writes).append(mode == Mode::Append);
        options.create(writes).create_new(only_new.is_some()).mode(only_new.unwrap_or(0o666));
        let file = Descriptor::opened(options.open(path)?)?;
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
        handle.identity = identity;
        handle.encoding = if binary { Encoding::BINARY } else { Encoding::UTF8 };
        Ok(self.add(handle))
    }

    pub fn add(&mut self, handle: Handle) -> i64 {
        self.opened.push((self.next_number, handle));
        self.next_number += 1;
        self.next_number - 1
    }

    pub fn duplicate(&mut self, number: i64) -> Answer {
        let copy = self.get(number)?.duplicate()?;
        Ok(self.add(copy))
    }

    pub fn duplicate_to(&mut self, number: i64, other: i64) -> Answer {
        let copy = self.get(number)?.duplicate()?;
        self.get(other)?.replace_by(copy)?;
        self.unlock(other)
    }

    fn unlock(&mut self, number: i64) -> Answer {
        if let Some(identity) = self.get(number)?.identity.take()
            && let Some(readers @ 2..) = self.locks.remove(&identity)
        {
            self.locks.insert(identity, readers - 1);
        }
        Ok(0)
    }

    pub fn close(&mut self, number: i64) -> Answer {
        self.unlock(number)?;
        let closed = self.get(number)?.close();
        if let Some(at) = self.position(number).filter(|&at| self.opened[at].1.is_spent()) {
            self.opened.remove(at);
        }
        closed
    }
}
