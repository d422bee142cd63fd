//! Unpacking a `.tar.gz` file.
//!
//! Only folders and plain files are ever created, under names that have no `..` and no root. A link becomes a copy of
//! the file that it points to. So there is nothing in the folder through which a later entry could lead out of it.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use flate2::read::MultiGzDecoder;
use tar::EntryType;

use crate::cache::{Digest, Shelf};
use crate::{Error, Result, paths};

const MOST_BYTES: u64 = 1 << 30;
const MOST_ENTRIES: usize = 100_000;

pub fn is_archive(path: &Path) -> bool {
    stem(path).is_some()
}

/// The name of an archive without its ending.
pub fn stem(path: &Path) -> Option<&str> {
    [".tar.gz", ".tgz"].into_iter().find_map(|end| paths::file_name(path).strip_suffix(end))
}

/// The folder with the contents of the archive at `path`.
pub fn unpacked(path: &Path, shelf: &mut Shelf) -> Result<PathBuf> {
    let bytes = fs::read(path).map_err(Error::io("read", path))?;
    shelf.folder(&Digest::of(&bytes), |folder| {
        let mut entry = None;
        unpack(&bytes, folder, &mut entry).map_err(|cause| {
            let at = entry.map_or(String::new(), |entry| {
                format!(" at its entry `{}`", entry.to_string_lossy().escape_debug())
            });
            Error::new(format!("cannot unpack `{}`{at}: {cause}", path.display()))
                .with_help("if the archive is damaged, delete it and fetch it again")
        })
    })
}

/// Keeps the name of the `current` entry up to date, for the message should it fail.
fn unpack(bytes: &[u8], folder: &Path, current: &mut Option<PathBuf>) -> io::Result<()> {
    let mut archive = tar::Archive::new(MultiGzDecoder::new(bytes).take(MOST_BYTES));
    let (mut links, mut room) = (Vec::new(), MOST_BYTES);
    let mut reserve = |size| {
        room.checked_sub(size).map(|left| room = left).ok_or_else(|| exceeded("size in bytes", MOST_BYTES))
    };
    for (count, entry) in archive.entries()?.enumerate() {
        let mut entry = entry?;
        let name = current.insert(entry.path()?.into_owned());
        if count == MOST_ENTRIES {
            return Err(exceeded("number of entries", MOST_ENTRIES as u64));
        } else if name.components().any(|part| !matches!(part, Component::Normal(_) | Component::CurDir)) {
            return Err(leads_outside());
        }
        match entry.header().entry_type() {
            EntryType::Regular | EntryType::Continuous if !entry.path_bytes().ends_with(b"/") => {
                reserve(entry.size())?;
                if io::copy(&mut entry, &mut create(&folder.join(name))?)? < entry.size() {
                    return Err(io::Error::other("the archive ends too early"));
                }
            }
            kind @ (EntryType::Symlink | EntryType::Link) => {
                let start = if kind == EntryType::Symlink { name.with_file_name("") } else { PathBuf::new() };
                let target =
                    within(&start.join(entry.link_name()?.unwrap_or_default())).ok_or_else(leads_outside)?;
                links.push((name.clone(), folder.join(target)));
            }
            _ => {}
        }
    }
    *current = None;
    // The checksum comes after the last entry.
    io::copy(&mut archive.into_inner(), &mut io::sink())?;
    for (name, target) in links.into_iter().filter(|(_, target)| target.is_file()) {
        let copy = folder.join(current.insert(name));
        reserve(target.metadata()?.len())?;
        if copy != target {
            io::copy(&mut File::open(target)?, &mut create(&copy)?)?;
        }
    }
    Ok(())
}

fn create(path: &Path) -> io::Result<File> {
    fs::create_dir_all(path.with_file_name(""))?;
    File::create(path)
}

/// `path` without any `..`, unless it is absolute or climbs above its start.
fn within(path: &Path) -> Option<PathBuf> {
    path.components().try_fold(PathBuf::new(), |mut kept, part| match part {
        Component::Normal(name) => Some(kept.join(name)),
        Component::CurDir => Some(kept),
        Component::ParentDir => kept.pop().then_some(kept),
        Component::RootDir | Component::Prefix(_) => None,
    })
}

fn leads_outside() -> io::Error {
    io::Error::other("it leads outside the archive's folder")
}

fn exceeded(what: &str, limit: u64) -> io::Error {
    io::Error::other(format!("the {what} exceeds the limit of {limit}"))
}
