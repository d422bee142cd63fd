//! Encodings and line ends.

use super::Code;
use crate::{Diagnostic, SourceMap, limits};
use std::borrow::Cow;

/// Decodes a file and adds it to `sources`.
pub(super) fn load(sources: &mut SourceMap, path: &str, bytes: &[u8]) -> Result<Code, Box<Diagnostic>> {
    if bytes.len() > limits::FILE_SIZE {
        let span = sources.add(path, "\n".to_owned()).span();
        return Err(limits::exceeded(span, "the size of the file in bytes", limits::FILE_SIZE).into());
    }
    let (text, has_invalid_bytes) = decode(bytes);
    let start = sources.add(path, text.clone()).span().start;
    Ok(Code::copied(text, start, has_invalid_bytes))
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with `\n` line ends and no byte-order mark; and whether
/// U+FFFD had to replace any part of it.
pub fn decode(bytes: &[u8]) -> (String, bool) {
    let (text, has_invalid_bytes) = characters(bytes);
    // Old DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = if text.contains('\r') {
        // Converting a file to CRLF twice leaves CR CR LF.
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    };
    (text, has_invalid_bytes)
}

/// Source code has no NUL and starts with ASCII, so its first bytes show UTF-16 even without a byte-order mark.
fn characters(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => (Cow::Borrowed(text), false),
            Err(_) => (String::from_utf8_lossy(bytes), true),
        },
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (Cow<'static, str>, bool) {
    let (units, rest) = bytes.as_chunks();
    collect(char::decode_utf16(units.iter().map(|&bytes| unit(bytes))).map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> (Cow<'static, str>, bool) {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().map(|&bytes| char::from_u32(unit(bytes))), rest)
}

fn collect(characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> (Cow<'static, str>, bool) {
    let mut invalid = false;
    let text = characters
        .chain((!rest.is_empty()).then_some(None))
        .inspect(|character| invalid |= character.is_none())
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect();
    (Cow::Owned(text), invalid)
}
