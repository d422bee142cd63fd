//! The services on files and folders that are named, not open.

use std::ffi::{CString, OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;

use crate::error::{Answer, invalid};

/// Answers `FileProperty`.
pub(crate) fn property(path: &OsStr, property: i64, follows_links: bool) -> Answer {
    let metadata = if follows_links { fs::metadata(path)? } else { fs::symlink_metadata(path)? };
    Ok(match property {
        0 => i64::from(metadata.is_dir()) + 2 * i64::from(metadata.is_symlink()),
        1 => metadata.len() as i64,
        2 => metadata.mtime().saturating_mul(1_000_000_000).saturating_add(metadata.mtime_nsec()).max(0),
        3 => {
            let path = CString::new(path.as_bytes()).map_err(std::io::Error::from)?;
            // SAFETY: it only reads the string.
            let allows = |&right: &i32| unsafe { libc::access(path.as_ptr(), right) } == 0;
            [libc::R_OK, libc::W_OK, libc::X_OK].into_iter().filter(allows).sum::<i32>().into()
        }
        4 => (metadata.mode() & 0o7777).into(),
        5 => metadata.atime().saturating_mul(1_000_000_000).saturating_add(metadata.atime_nsec()).max(0),
        _ => return invalid("no such property"),
    })
}

/// Answers `SetFileTime`.
pub(crate) fn set_time(path: &OsStr, nanoseconds: i64, of_access: bool) -> Answer {
    let path = CString::new(path.as_bytes()).map_err(std::io::Error::from)?;
    let mut times = [libc::timespec { tv_sec: 0, tv_nsec: libc::UTIME_OMIT }; 2];
    let (tv_sec, tv_nsec) = (nanoseconds.div_euclid(1_000_000_000), nanoseconds.rem_euclid(1_000_000_000));
    times[usize::from(!of_access)] = libc::timespec { tv_sec, tv_nsec };
    // SAFETY: it only reads the string and the two times.
    let outcome = unsafe { libc::utimensat(libc::AT_FDCWD, path.as_ptr(), times.as_ptr(), 0) };
    if outcome < 0 { Err(std::io::Error::last_os_error().into()) } else { Ok(0) }
}

/// The names in a folder, each followed by a zero.
pub(crate) fn list(path: &OsStr) -> Answer<OsString> {
    let mut names = OsString::new();
    for entry in fs::read_dir(path)? {
        names.extend([entry?.file_name(), "\0".into()]);
    }
    Ok(names)
}

/// The two names that a zero separates.
pub(crate) fn pair(text: &OsStr) -> Answer<(&OsStr, &OsStr)> {
    let mut names = text.as_bytes().splitn(2, |&byte| byte == 0).map(OsStr::from_bytes);
    names.next().zip(names.next()).map_or(invalid("two names are needed"), Ok)
}

/// Copying a file onto itself must not empty it.
pub(crate) fn copy(from: &OsStr, to: &OsStr) -> Answer {
    let identity = |path| fs::metadata(path).map(|metadata| (metadata.dev(), metadata.ino()));
    if Some(identity(from)?) != identity(to).ok() {
        fs::copy(from, to)?;
    }
    Ok(0)
}
