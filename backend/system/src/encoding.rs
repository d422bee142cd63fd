//! How characters become the bytes of a file, and back.

use crate::error::{Answer, invalid};

/// In the order of the numbers that `SetEncoding` takes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    Utf8,
    /// No encoding at all. A character is written as its low byte.
    Binary,
    /// The same bytes, in a handle that still counts as text.
    Char8,
    Latin1,
}

impl Encoding {
    pub const ALL: [Encoding; 4] = [Encoding::Utf8, Encoding::Binary, Encoding::Char8, Encoding::Latin1];

    /// Appends a character to `bytes`.
    #[inline]
    pub fn encode(self, code: u32, bytes: &mut Vec<u8>) -> Answer<()> {
        match (self, char::from_u32(code)) {
            (Encoding::Binary | Encoding::Char8, _) | (Encoding::Latin1, Some('\0'..='\u{ff}')) => {
                bytes.push(code as u8)
            }
            (Encoding::Utf8, Some(c)) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            _ => return invalid("invalid character"),
        }
        Ok(())
    }

    /// The first character of `bytes` and its length, or nothing if they stop before its end.
    pub fn decode(self, bytes: &[u8]) -> Answer<Option<(char, usize)>> {
        let Some(&first) = bytes.first() else { return Ok(None) };
        if first.is_ascii() || self != Encoding::Utf8 {
            return Ok(Some((first.into(), 1)));
        }
        let length = (first.leading_ones() as usize).min(bytes.len());
        match str::from_utf8(&bytes[..length]) {
            Ok(text) => Ok(text.chars().next().map(|c| (c, length))),
            Err(error) if error.error_len().is_none() => Ok(None),
            Err(_) => invalid(INVALID_SEQUENCE),
        }
    }
}

pub(crate) const INVALID_SEQUENCE: &str = "invalid byte sequence";

/// What the program's side of a transfer holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// The file's own bytes, whatever the handle's encoding and newlines.
    Bytes,
    /// Characters, each in four bytes with the least first.
    Codes,
    /// Characters in UTF-8.
    Text,
}

/// The size of a character in [`Form::Codes`], and the most in [`Form::Text`].
pub(crate) const CHARACTER: usize = 4;
