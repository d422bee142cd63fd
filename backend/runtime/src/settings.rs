//! The settings that a program reads from its environment.

use std::env::var_os;
use std::path::PathBuf;

use crate::global::Global;
use crate::limits::Limits;
use crate::memory::MEGABYTE;

pub(crate) static SETTINGS: Global<Settings> = Global::unset();

pub(crate) fn settings() -> &'static Settings {
    // SAFETY: it is set before the heap exists and never changes.
    unsafe { SETTINGS.read() }
}

pub(crate) struct Settings {
    pub(crate) stats: Option<PathBuf>,
    pub(crate) census: Option<PathBuf>,
    pub(crate) max_heap: usize,
    pub(crate) max_stack: usize,
    /// A fixed size; without one the collector adapts it.
    pub(crate) nursery: Option<usize>,
    pub(crate) verify_heap: bool,
    /// How much may be mapped for writing in all.
    pub(crate) writable: usize,
}

impl Settings {
    pub(crate) fn from_environment() -> Result<Settings, String> {
        let Limits { memory, writable } = Limits::of_this_process();
        // The rest is for garbage, the young generation and the collector's tables.
        let default_heap = memory / 5 * 3;
        let default_stack = (memory / 3).min(writable / 4).min(8192 * MEGABYTE);
        Ok(Settings {
            stats: path_setting("KEEN_STATS"),
            census: path_setting("KEEN_CENSUS"),
            max_heap: size_setting("KEEN_MAX_HEAP")?.unwrap_or(default_heap),
            max_stack: size_setting("KEEN_MAX_STACK")?.unwrap_or(default_stack),
            nursery: size_setting("KEEN_NURSERY")?,
            verify_heap: var_os("KEEN_VERIFY_HEAP").is_some_and(|value| !value.is_empty() && value != "0"),
            writable,
        })
    }
}

fn path_setting(name: &str) -> Option<PathBuf> {
    var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from)
}

fn size_setting(name: &str) -> Result<Option<usize>, String> {
    let Some(value) = var_os(name).filter(|value| !value.is_empty()) else { return Ok(None) };
    let value = value.to_string_lossy();
    let size = parse_size(&value);
    size.map(Some)
        .ok_or_else(|| format!("{name} is `{value}`, which is not a size such as 4096, 512K, 64M or 2G"))
}

fn parse_size(text: &str) -> Option<usize> {
    let text = text.trim();
    let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let shift = match unit.trim_start().to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        _ => return None,
    };
    digits.parse::<usize>().ok()?.checked_mul(1 << shift).filter(|&size| size > 0)
}

/// A size as one would write it in a setting, rounded down once it is large.
pub(crate) fn show_size(bytes: usize) -> String {
    let fits = |shift: u32| bytes.is_multiple_of(1 << shift) || bytes >> shift >= 100;
    match [(30, 'G'), (20, 'M'), (10, 'K')].into_iter().find(|&(shift, _)| fits(shift)) {
        Some((shift, unit)) => format!("{}{unit}", bytes >> shift),
        None => bytes.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_read_back() {
        for text in ["300", "4K", "1536K", "64M", "2G"] {
            assert_eq!(parse_size(text).map(show_size).as_deref(), Some(text));
        }
        assert_eq!(parse_size(" 64 mb "), Some(64 << 20));
    }

    #[test]
    fn other_text_is_not_a_size() {
        for text in ["0", "M", "-1", "1.5G", "64X", "99999999999999G"] {
            assert_eq!(parse_size(text), None, "{text}");
        }
    }
}
