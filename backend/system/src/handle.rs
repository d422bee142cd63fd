//! One buffered handle.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::time::Duration;

use crate::error::{Answer, END_OF_FILE, illegal, invalid};

const BLOCK: usize = 1 << 15;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Buffering {
    None,
    Line,
    /// With the size that the program asked for, or 0.
    Block(i64),
}

impl Buffering {
    /// Whether what has just been written must go out at once.
    #[inline]
    pub fn is_due(self, ends_line: bool) -> bool {
        !matches!(self, Buffering::Block(_)) && (ends_line || self == Buffering::None)
    }
}

#[inline]
pub(crate) fn push_if_room(bytes: &mut Vec<u8>, byte: u8) -> Option<()> {
    (bytes.len() < bytes.capacity()).then(|| bytes.push(byte))
}

/// Another process may have made a shared pipe or terminal non-blocking. Safe Rust has no `poll`.
fn when_ready(mut transfer: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    loop {
        match transfer() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                std::thread::sleep(Duration::from_millis(1))
            }
            result => return result,
        }
    }
}

fn write_all(file: &mut File, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match when_ready(|| file.write(bytes)) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(count) => bytes = &bytes[count..],
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
}

/// At most one of the two buffers holds anything.
pub(crate) struct Handle {
    /// `None` once closed.
    file: Option<File>,
    pub mode: Mode,
    pub buffering: Buffering,
    pub binary: bool,
    pub semi_closed: bool,
    /// The device and inode, if it is a regular file that the program opened.
    pub identity: Option<(u64, u64)>,
    /// Whether it is open for writing and has nothing read ahead.
    writing: bool,
    output: Vec<u8>,
    input: Vec<u8>,
    consumed: usize,
}

impl Handle {
    pub fn new(file: Option<File>, mode: Mode) -> Handle {
        let terminal = file.as_ref().is_some_and(File::is_terminal);
        Handle {
            file,
            mode,
            buffering: if terminal { Buffering::Line } else { Buffering::Block(0) },
            binary: false,
            semi_closed: false,
            identity: None,
            writing: false,
            output: Vec::new(),
            input: Vec::new(),
            consumed: 0,
        }
    }

    pub fn open_file(&self) -> Answer<&File> {
        match &self.file {
            Some(_) if self.semi_closed => illegal("handle is semi-closed"),
            Some(file) => Ok(file),
            None => illegal("handle is closed"),
        }
    }

    pub fn status(&self) -> i64 {
        let Some(file) = &self.file else { return 0 };
        let flags = [
            !self.semi_closed,
            self.semi_closed,
            matches!(self.mode, Mode::Read | Mode::ReadWrite),
            self.mode != Mode::Read,
            self.mode != Mode::Append && file.metadata().is_ok_and(|metadata| metadata.is_file()),
            file.is_terminal(),
            self.binary,
        ];
        flags.iter().rev().fold(0, |sum, &flag| sum * 2 + i64::from(flag))
    }

    #[inline]
    pub fn start_writing(&mut self) -> Answer<()> {
        if self.writing { Ok(()) } else { self.turn_to_writing() }
    }

    #[cold]
    fn turn_to_writing(&mut self) -> Answer<()> {
        self.open_file()?;
        if self.mode == Mode::Read {
            return illegal("handle is not open for writing");
        }
        self.settle()?;
        self.writing = true;
        Ok(())
    }

    /// Appends the encoding of a character to `bytes`.
    #[inline]
    pub fn encode(binary: bool, code: i64, bytes: &mut Vec<u8>) -> Answer<()> {
        if (0..0x80).contains(&code) || binary {
            bytes.push(code as u8);
        } else {
            let Some(c) = u32::try_from(code).ok().and_then(char::from_u32) else {
                return invalid("invalid character");
            };
            bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
        }
        Ok(())
    }

    #[inline]
    pub fn put(&mut self, code: i64) -> Answer {
        self.start_writing()?;
        Handle::encode(self.binary, code, &mut self.output)?;
        self.flush_if_due(code == '\n' as i64)
    }

    /// Writes an ASCII character, if that takes no more than adding it to the buffer.
    #[inline]
    pub fn put_quickly(&mut self, byte: u8) -> Option<i64> {
        if !self.writing || self.buffering.is_due(byte == b'\n') || self.output.len() >= BLOCK {
            return None;
        }
        push_if_room(&mut self.output, byte).map(|()| 0)
    }

    pub fn put_bytes(&mut self, bytes: &[u8]) -> Answer {
        self.start_writing()?;
        self.output.extend_from_slice(bytes);
        self.flush_if_due(bytes.ends_with(b"\n"))
    }

    #[inline]
    fn flush_if_due(&mut self, ends_line: bool) -> Answer {
        if self.buffering.is_due(ends_line) || self.output.len() >= BLOCK { self.flush() } else { Ok(0) }
    }

    /// What cannot be written is dropped, so that its failure is reported once.
    pub fn flush(&mut self) -> Answer {
        let written = self.file.as_mut().map_or(Ok(()), |file| write_all(file, &self.output));
        self.output.clear();
        written?;
        Ok(0)
    }

    /// Empties both buffers, leaving the file at the position that the program sees.
    fn settle(&mut self) -> Answer<()> {
        self.flush()?;
        let unread = (self.input.len() - self.consumed) as i64;
        if unread > 0 {
            self.open_file()?.seek(SeekFrom::Current(-unread))?;
        }
        self.input.clear();
        self.consumed = 0;
        Ok(())
    }

    pub fn start_reading(&mut self) -> Answer<()> {
        self.open_file()?;
        if !matches!(self.mode, Mode::Read | Mode::ReadWrite) {
            return illegal("handle is not open for reading");
        }
        if std::mem::take(&mut self.writing) {
            self.flush()?;
        }
        Ok(())
    }

    /// The next character, if it is ASCII and has been read ahead.
    #[inline]
    pub fn get_quickly(&mut self, lazily: bool) -> Option<i64> {
        let byte =
            *self.input.get(self.consumed).filter(|byte| byte.is_ascii() && lazily == self.semi_closed)?;
        self.consumed += 1;
        Some(byte.into())
    }

    /// Whether `count` bytes are left to read.
    pub fn has(&mut self, count: usize) -> Answer<bool> {
        while self.input.len() - self.consumed < count {
            let Some(file) = &mut self.file else { return illegal("delayed read on closed handle") };
            self.input.drain(..std::mem::take(&mut self.consumed));
            let kept = self.input.len();
            self.input.resize(BLOCK, 0);
            let read = when_ready(|| file.read(&mut self.input[kept..]));
            self.input.truncate(kept + *read.as_ref().unwrap_or(&0));
            // Only a signal that is to end the program interrupts a read, so that is not tried again.
            if read? == 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn get(&mut self, consume: bool) -> Answer {
        if !self.has(1)? {
            return Err(END_OF_FILE);
        }
        let first = self.input[self.consumed];
        let (code, length) = if first.is_ascii() || self.binary {
            (first.into(), 1)
        } else {
            let length = (first.leading_ones() as usize).min(4);
            let bytes = self.has(length)?.then(|| &self.input[self.consumed..][..length]);
            match bytes.and_then(|bytes| str::from_utf8(bytes).ok()?.chars().next()) {
                Some(c) => (c as i64, length),
                None => return invalid("invalid byte sequence"),
            }
        };
        self.consumed += if consume { length } else { 0 };
        Ok(code)
    }

    /// What a lazy read has fetched stays readable, as it does under GHC.
    pub fn close(&mut self) -> Answer {
        let flushed = self.flush();
        (self.file, self.writing, self.output) = (None, false, Vec::new());
        if !self.semi_closed || self.consumed == self.input.len() {
            (self.input, self.consumed) = (Vec::new(), 0);
        }
        flushed
    }

    fn seekable_file(&mut self) -> Answer<&File> {
        if !self.open_file()?.metadata()?.is_file() || self.mode == Mode::Append {
            return illegal("handle is not seekable");
        }
        self.settle()?;
        self.open_file()
    }

    pub fn seek(&mut self, target: SeekFrom) -> Answer {
        Ok(self.seekable_file()?.seek(target)? as i64)
    }

    /// The file, once it holds all that was written.
    pub fn flushed_file(&mut self) -> Answer<&File> {
        self.open_file()?;
        self.flush()?;
        self.open_file()
    }
}
