//! The strings and clocks of the process.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};

/// Where the code points for bytes that are not UTF-8 start.
const STRAY: u32 = 0xDC00;

pub(crate) fn decode(text: &OsStr) -> Vec<u32> {
    let mut codes = Vec::new();
    for chunk in text.as_bytes().utf8_chunks() {
        codes.extend(chunk.valid().chars().map(u32::from));
        codes.extend(chunk.invalid().iter().map(|&byte| STRAY + u32::from(byte)));
    }
    codes
}

pub(crate) fn encode(codes: &[u32]) -> OsString {
    let mut bytes = Vec::new();
    for &code in codes {
        match char::from_u32(code) {
            Some(c) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None => bytes.push(code.wrapping_sub(STRAY) as u8),
        }
    }
    OsString::from_vec(bytes)
}

/// Each variable as `NAME=value`.
pub(crate) fn environment() -> Vec<OsString> {
    std::env::vars_os().map(|(name, value)| [name, value].join(OsStr::new("="))).collect()
}

/// The calling thread's time on a processor, in nanoseconds. The standard library has no such clock.
pub(crate) fn cpu_time() -> i64 {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    statistics.split(' ').next().and_then(|first| first.parse().ok()).unwrap_or(0)
}
