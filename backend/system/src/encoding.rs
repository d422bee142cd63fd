//! How characters become the bytes of a file, and back.

use crate::error::{Answer, invalid};

/// In the order of the numbers that `SetEncoding` takes.
#[derive(Clone, Copy, PartialEq)]
enum Scheme {
    Utf8,
    /// No encoding at all. A character is written as its low byte.
    Binary,
    /// The same bytes, in a handle that still counts as text.
    Char8,
    Latin1,
    Ascii,
    Utf16Big,
    Utf16Little,
    Utf32Big,
    Utf32Little,
    /// These three begin with a byte order mark, and go on as one of the others.
    MarkedUtf8,
    MarkedUtf16,
    MarkedUtf32,
}

use Scheme::*;

const SCHEMES: [Scheme; 12] = [
    Utf8,
    Binary,
    Char8,
    Latin1,
    Ascii,
    Utf16Big,
    Utf16Little,
    Utf32Big,
    Utf32Little,
    MarkedUtf8,
    MarkedUtf16,
    MarkedUtf32,
];

/// What becomes of a byte that is no character, or a character that has no bytes.
#[derive(Clone, Copy, PartialEq)]
enum Recovery {
    Fail,
    Ignore,
    /// It is read as U+FFFD, or written as `?`.
    Replace,
    /// The byte `b` is the code point `0xDC00 + b`.
    Escape,
}

const RECOVERIES: [Recovery; 4] = [Recovery::Fail, Recovery::Ignore, Recovery::Replace, Recovery::Escape];
const MARK: u32 = 0xFEFF;
const ESCAPES: u32 = 0xDC00;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Encoding {
    declared: Scheme,
    /// The same, until a mark has been read or written.
    scheme: Scheme,
    recovery: Recovery,
}

/// What stands at the start of some bytes, with how many it takes.
pub(crate) enum Decoded {
    Character(u32, usize),
    Nothing(usize),
    /// The bytes stop before it ends.
    Unfinished,
}

impl Scheme {
    /// What a marked scheme may turn out to be. The first is written, and is assumed where there is no mark.
    fn orders(self) -> &'static [Scheme] {
        match self {
            MarkedUtf8 => &[Utf8],
            MarkedUtf16 => &[Utf16Big, Utf16Little],
            MarkedUtf32 => &[Utf32Big, Utf32Little],
            _ => &[],
        }
    }

    /// False if it has no bytes for this code point.
    #[inline]
    fn encode(self, code: u32, bytes: &mut Vec<u8>) -> bool {
        match (self, char::from_u32(code)) {
            (Binary | Char8, _) | (Latin1, Some('\0'..='\u{ff}')) | (Ascii, Some('\0'..='\x7f')) => {
                bytes.push(code as u8)
            }
            (Utf8, Some(c)) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            (Utf16Big | Utf16Little, Some(c)) => {
                let order = if self == Utf16Big { u16::to_be_bytes } else { u16::to_le_bytes };
                bytes.extend(c.encode_utf16(&mut [0; 2]).iter().copied().flat_map(order));
            }
            (Utf32Big, Some(_)) => bytes.extend(code.to_be_bytes()),
            (Utf32Little, Some(_)) => bytes.extend(code.to_le_bytes()),
            _ => return false,
        }
        true
    }

    /// `None` if the bytes are not valid.
    fn decode(self, bytes: &[u8]) -> Option<Decoded> {
        let unit = |at: usize, size: usize| {
            let number = bytes.get(at..at + size)?.iter().fold(0, |high, &byte| high << 8 | u32::from(byte));
            let is_little = matches!(self, Utf16Little | Utf32Little);
            Some(if is_little { number.swap_bytes() >> (32 - 8 * size) } else { number })
        };
        let (code, length) = match (self, bytes) {
            (Utf16Big | Utf16Little, _) => match (unit(0, 2), unit(2, 2)) {
                (Some(high @ 0xD800..0xDC00), Some(low @ 0xDC00..0xE000)) => {
                    (Some(0x10000 + ((high - 0xD800) << 10) + low - 0xDC00), 4)
                }
                (Some(0xD800..0xDC00), None) => (None, 4),
                (code, _) => (code, 2),
            },
            (Utf32Big | Utf32Little, _) => (unit(0, 4), 4),
            (Ascii, [0x80..=0xff, ..]) => return None,
            (Utf8, [first @ 0x80..=0xff, ..]) => {
                let length = (first.leading_ones() as usize).min(bytes.len());
                match str::from_utf8(&bytes[..length]) {
                    Ok(text) => (text.chars().next().map(u32::from), length),
                    Err(error) if error.error_len().is_none() => (None, length),
                    Err(_) => return None,
                }
            }
            _ => (unit(0, 1), 1),
        };
        let Some(code) = code else { return Some(Decoded::Unfinished) };
        char::from_u32(code).map(|_| Decoded::Character(code, length))
    }
}

impl Encoding {
    pub const UTF8: Encoding = Encoding { declared: Utf8, scheme: Utf8, recovery: Recovery::Fail };
    pub const BINARY: Encoding = Encoding { declared: Binary, scheme: Binary, recovery: Recovery::Fail };

    /// From the number that `SetEncoding` takes.
    pub fn from_number(number: i64) -> Option<Encoding> {
        let (scheme, recovery) =
            (*SCHEMES.get(number as usize % 16)?, *RECOVERIES.get(number as usize / 16)?);
        Some(Encoding { declared: scheme, scheme, recovery })
    }

    pub fn number(self) -> i64 {
        self.declared as i64 + 16 * self.recovery as i64
    }

    /// Whether an ASCII character is its own byte from here on.
    #[inline]
    pub fn keeps_ascii(self) -> bool {
        matches!(self.scheme, Utf8 | Binary | Char8 | Latin1 | Ascii)
    }

    /// Whether valid UTF-8 stands for itself from here on.
    pub fn keeps_utf8(self) -> bool {
        self.scheme == Utf8
    }

    /// Appends a character to `bytes`.
    #[inline]
    pub fn encode(&mut self, code: u32, bytes: &mut Vec<u8>) -> Answer<()> {
        if let Some(&order) = self.scheme.orders().first() {
            self.scheme = order;
            order.encode(MARK, bytes);
        }
        if !self.scheme.encode(code, bytes) {
            match (self.recovery, code.wrapping_sub(ESCAPES)) {
                (Recovery::Ignore, _) => {}
                (Recovery::Replace, _) => _ = self.scheme.encode('?'.into(), bytes),
                (Recovery::Escape, byte @ 0x80..=0xff) => bytes.push(byte as u8),
                _ => return invalid("invalid character"),
            }
        }
        Ok(())
    }

    /// `is_last` says that no more bytes will come. Then only no bytes at all are unfinished.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool) -> Answer<Decoded> {
        let Some(&first) = bytes.first() else { return Ok(Decoded::Unfinished) };
        if first.is_ascii() && self.keeps_ascii() {
            return Ok(Decoded::Character(first.into(), 1));
        }
        for &order in self.scheme.orders().iter().rev() {
            match order.decode(bytes) {
                Some(Decoded::Unfinished) if !is_last => return Ok(Decoded::Unfinished),
                Some(Decoded::Character(MARK, length)) => {
                    self.scheme = order;
                    return Ok(Decoded::Nothing(length));
                }
                _ => {}
            }
        }
        self.scheme = *self.scheme.orders().first().unwrap_or(&self.scheme);
        let decoded = self.scheme.decode(bytes).filter(|it| !(is_last && matches!(it, Decoded::Unfinished)));
        Ok(match (decoded, self.recovery) {
            (Some(decoded), _) => decoded,
            (None, Recovery::Fail) => return invalid(INVALID_SEQUENCE),
            (None, Recovery::Ignore) => Decoded::Nothing(1),
            (None, Recovery::Replace) => Decoded::Character(char::REPLACEMENT_CHARACTER.into(), 1),
            (None, Recovery::Escape) => {
                Decoded::Character(u32::from(first) + if first.is_ascii() { 0 } else { ESCAPES }, 1)
            }
        })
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
