//! Reading from a handle.

use super::{BLOCK, Handle};
use crate::encoding::{CHARACTER, Decoded, Form};
use crate::error::{Answer, END_OF_FILE, illegal, invalid};

const FEED: u32 = '\n' as u32;
const RETURN: u32 = '\r' as u32;

/// How far a read may go. None waits for more once it has something.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Available,
    /// Up to and with the first line feed.
    Line,
}

/// What has been read ahead.
#[derive(Default)]
pub(super) struct Input {
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// Whether a lazy reader takes it a character at a time, and so has no block of its own.
    is_lent: bool,
}

impl Input {
    #[inline]
    pub fn unread(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub fn clear(&mut self) {
        (self.start, self.end) = (0, 0);
    }

    /// What a lazy read has fetched stays readable, as it does under GHC.
    pub fn close(&mut self) {
        let buffer = if self.is_lent { self.unread().to_vec() } else { Vec::new() };
        *self = Input { start: 0, end: buffer.len(), buffer, is_lent: self.is_lent };
    }
}

impl Handle {
    pub fn start_reading(&mut self) -> Answer<()> {
        self.open_file()?;
        if !self.mode.reads() {
            return illegal("handle is not open for reading");
        }
        if std::mem::take(&mut self.writing) {
            self.flush()?;
        }
        Ok(())
    }

    /// Waits for more input, and says whether there was any.
    fn fetch(&mut self) -> Answer<bool> {
        let Some(file) = &self.file else { return illegal("delayed read on closed handle") };
        let input = &mut self.input;
        input.buffer.resize(BLOCK, 0);
        input.buffer.copy_within(input.start..input.end, 0);
        (input.start, input.end) = (0, input.end - input.start);
        let count = file.read(&mut input.buffer[input.end..])?;
        input.end += count;
        Ok(count > 0)
    }

    pub fn is_at_end(&mut self) -> Answer<bool> {
        Ok(self.input.unread().is_empty() && !self.fetch()?)
    }

    /// Whether input comes within so long. The end of the file is a failure.
    pub fn wait_for_input(&mut self, milliseconds: i64) -> Answer<bool> {
        if self.input.unread().is_empty() && !self.file()?.is_readable_within(milliseconds)? {
            return Ok(false);
        }
        if self.is_at_end()? { Err(END_OF_FILE) } else { Ok(true) }
    }

    /// The next character, if it has been read ahead and is ASCII but not a carriage return.
    #[inline]
    pub fn get_quickly(&mut self, lazily: bool) -> Option<i64> {
        let input = &mut self.input;
        let byte = *input.buffer.get(input.start).filter(|_| input.start < input.end)?;
        (byte.is_ascii() && byte != b'\r' && self.encoding.keeps_ascii() && lazily == self.semi_closed).then(
            || {
                input.start += 1;
                input.is_lent = lazily;
                byte.into()
            },
        )
    }

    /// The next character and its length in the file, if all of it has been read ahead. `is_last` says that the
    /// file has no more.
    fn fetched_character(&mut self, is_last: bool) -> Answer<Option<(u32, usize)>> {
        loop {
            match self.encoding.decode(self.input.unread(), is_last)? {
                Decoded::Unfinished => return Ok(None),
                Decoded::Nothing(length) => self.input.start += length,
                Decoded::Character(RETURN, length) if self.reads_crlf => {
                    return Ok(match self.encoding.decode(&self.input.unread()[length..], is_last) {
                        Ok(Decoded::Character(FEED, more)) => Some((FEED, length + more)),
                        Ok(Decoded::Unfinished) if !is_last => None,
                        _ => Some((RETURN, length)),
                    });
                }
                Decoded::Character(code, length) => return Ok(Some((code, length))),
            }
        }
    }

    fn next_character(&mut self) -> Answer<(u32, usize)> {
        loop {
            if let Some(found) = self.fetched_character(false)? {
                return Ok(found);
            }
            if !self.fetch()? {
                return self.fetched_character(true)?.ok_or(END_OF_FILE);
            }
        }
    }

    pub fn peek_character(&mut self) -> Answer {
        Ok(self.next_character()?.0 as i64)
    }

    pub fn get_character(&mut self) -> Answer {
        let (c, length) = self.next_character()?;
        self.input.start += length;
        self.input.is_lent = self.semi_closed;
        Ok(c as i64)
    }

    /// Fills the start of `into` with at least one byte or character, and says how many bytes that took.
    pub fn get(&mut self, form: Form, extent: Extent, into: &mut [u8]) -> Answer {
        if into.len() < if form == Form::Bytes { 1 } else { CHARACTER } {
            return invalid("illegal buffer size");
        }
        let used = if form == Form::Bytes {
            self.get_bytes(extent, into)?
        } else {
            self.get_characters(form, extent, into)?
        };
        Ok(used as i64)
    }

    fn get_bytes(&mut self, extent: Extent, into: &mut [u8]) -> Answer<usize> {
        if extent == Extent::Available && into.len() >= BLOCK / 2 && self.input.unread().is_empty() {
            return Some(self.file()?.read(into)?).filter(|&count| count > 0).ok_or(END_OF_FILE);
        }
        if self.is_at_end()? {
            return Err(END_OF_FILE);
        }
        let bytes = within(self.input.unread(), extent, into.len());
        let count = bytes.len();
        into[..count].copy_from_slice(bytes);
        self.input.start += count;
        Ok(count)
    }

    fn get_characters(&mut self, form: Form, extent: Extent, into: &mut [u8]) -> Answer<usize> {
        let (mut next, mut used) = (Some(self.next_character()?), 0);
        while let Some((c, length)) = next {
            self.input.start += length;
            used += match form {
                Form::Text => char::from_u32(c)
                    .unwrap_or(char::REPLACEMENT_CHARACTER)
                    .encode_utf8(&mut into[used..])
                    .len(),
                _ => widen([c], &mut into[used..]),
            };
            if extent == Extent::Line && c == FEED {
                break;
            }
            if self.encoding.keeps_ascii() {
                used += self.get_plain_run(form, extent, &mut into[used..]);
            }
            // A fault is reported by the next read, once what comes before it has been used.
            next = self.fetched_character(false).unwrap_or(None).filter(|_| into.len() - used >= CHARACTER);
        }
        Ok(used)
    }

    /// Moves the characters that need no decoding, short of any that ends a line.
    fn get_plain_run(&mut self, form: Form, extent: Extent, into: &mut [u8]) -> usize {
        let unread = self.input.unread();
        let (count, used) = if form == Form::Text && self.encoding.keeps_utf8() && !self.reads_crlf {
            let bytes = within(unread, extent, into.len());
            let bytes = bytes.strip_suffix(b"\n").filter(|_| extent == Extent::Line).unwrap_or(bytes);
            let count = str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
            into[..count].copy_from_slice(&bytes[..count]);
            (count, count)
        } else {
            let room = if form == Form::Text { into.len() } else { into.len() / CHARACTER };
            let bytes = &unread[..room.min(unread.len())];
            let bytes = &bytes[..plain_length(bytes, extent == Extent::Line, self.reads_crlf)];
            if form == Form::Text {
                into[..bytes.len()].copy_from_slice(bytes);
                (bytes.len(), bytes.len())
            } else {
                (bytes.len(), widen(bytes.iter().map(|&byte| byte.into()), into))
            }
        };
        self.input.start += count;
        used
    }
}

/// As much of `bytes` as the extent and the room allow.
fn within(bytes: &[u8], extent: Extent, room: usize) -> &[u8] {
    let bytes = &bytes[..room.min(bytes.len())];
    if extent == Extent::Available || bytes.is_empty() {
        return bytes;
    }
    // SAFETY: it reads only the slice.
    let found = unsafe { libc::memchr(bytes.as_ptr().cast(), b'\n'.into(), bytes.len()) };
    if found.is_null() { bytes } else { &bytes[..=found.addr() - bytes.as_ptr().addr()] }
}

/// How many bytes at the start are ASCII, and not a line end that must be looked at.
fn plain_length(bytes: &[u8], stops_at_feed: bool, stops_at_return: bool) -> usize {
    let stops = |&byte: &u8| {
        !byte.is_ascii() | (stops_at_feed & (byte == b'\n')) | (stops_at_return & (byte == b'\r'))
    };
    // Testing a whole block, with no early exit, takes a few vector instructions.
    let is_plain = |block: &&[u8; 16]| !block.iter().fold(false, |found, byte| found | stops(byte));
    let skipped = 16 * bytes.as_chunks().0.iter().take_while(is_plain).count();
    bytes[skipped..].iter().position(stops).map_or(bytes.len(), |at| skipped + at)
}

/// Stores code points, and says how many bytes they take.
#[inline]
fn widen(codes: impl IntoIterator<Item = u32>, into: &mut [u8]) -> usize {
    let pairs = into.as_chunks_mut::<CHARACTER>().0.iter_mut().zip(codes);
    pairs.fold(0, |used, (place, code)| {
        *place = code.to_le_bytes();
        used + CHARACTER
    })
}
