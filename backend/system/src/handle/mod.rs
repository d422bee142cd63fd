//! One buffered handle: its state and its settings.

mod reading;
mod writing;

use std::io::{IsTerminal, Seek, SeekFrom};

use crate::descriptor::Descriptor;
use crate::encoding::Encoding;
use crate::error::{Answer, illegal};
use crate::terminal;
pub(crate) use reading::Extent;
use reading::Input;

/// The size of a buffer.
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

    /// As `SetBuffering` takes it.
    #[inline]
    pub fn number(self) -> i64 {
        match self {
            Buffering::None => 0,
            Buffering::Line => 1,
            Buffering::Block(size) => size + 2,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
}

impl Mode {
    pub fn reads(self) -> bool {
        matches!(self, Mode::Read | Mode::ReadWrite)
    }
}

/// At most one of the two buffers holds anything.
pub(crate) struct Handle {
    /// `None` once closed.
    file: Option<Descriptor>,
    mode: Mode,
    pub buffering: Buffering,
    pub encoding: Encoding,
    /// Whether a line ends in a carriage return and a line feed, in what is read and in what is written.
    pub reads_crlf: bool,
    pub writes_crlf: bool,
    pub semi_closed: bool,
    /// The device and inode, if it is a regular file that the program opened.
    pub identity: Option<(u64, u64)>,
    /// Whether it is open for writing and has nothing read ahead.
    writing: bool,
    output: Vec<u8>,
    input: Input,
}

impl Handle {
    pub fn new(file: Option<Descriptor>, mode: Mode) -> Handle {
        let terminal = file.as_ref().is_some_and(|file| file.is_terminal());
        Handle {
            file,
            mode,
            buffering: if terminal { Buffering::Line } else { Buffering::Block(0) },
            encoding: Encoding::UTF8,
            reads_crlf: false,
            writes_crlf: false,
            semi_closed: false,
            identity: None,
            writing: false,
            output: Vec::new(),
            input: Input::default(),
        }
    }

    /// The file of a handle that is open or semi-closed.
    pub fn file(&self) -> Answer<&Descriptor> {
        self.file.as_ref().map_or(illegal("handle is closed"), Ok)
    }

    fn open_file(&self) -> Answer<&Descriptor> {
        let file = self.file()?;
        if self.semi_closed { illegal("handle is semi-closed") } else { Ok(file) }
    }

    pub fn status(&self) -> i64 {
        let Some(file) = &self.file else { return 0 };
        let flags = [
            !self.semi_closed,
            self.semi_closed,
            self.mode.reads(),
            self.mode != Mode::Read,
            self.mode != Mode::Append && file.metadata().is_ok_and(|metadata| metadata.is_file()),
            file.is_terminal(),
            self.encoding == Encoding::BINARY,
        ];
        flags.iter().rev().fold(0, |sum, &flag| sum * 2 + i64::from(flag))
    }

    pub fn set_buffering(&mut self, buffering: Buffering) -> Answer {
        let file = self.file()?;
        if self.mode.reads() && buffering != self.buffering {
            terminal::set_line_editing(file, buffering != Buffering::None)?;
        }
        self.buffering = buffering;
        self.flush()
    }

    /// Empties both buffers, leaving the file at the position that the program sees.
    fn settle(&mut self) -> Answer<()> {
        self.flush()?;
        let unread = self.input.unread().len() as i64;
        if unread > 0 {
            (&**self.open_file()?).seek(SeekFrom::Current(-unread))?;
        }
        self.input.clear();
        Ok(())
    }

    pub fn close(&mut self) -> Answer {
        let flushed = self.flush();
        let closed = self.file.take().map_or(Ok(()), Descriptor::close);
        (self.writing, self.output) = (false, Vec::new());
        self.input.close();
        flushed?;
        Ok(closed.map(|()| 0)?)
    }

    /// Another handle on the same open file, with the same settings.
    pub fn duplicate(&mut self) -> Answer<Handle> {
        self.flush()?;
        if self.open_file()?.metadata()?.is_file() {
            self.settle()?;
        }
        let Handle { mode, encoding, reads_crlf, writes_crlf, .. } = *self;
        let file = Descriptor::opened(self.file()?.try_clone()?)?;
        Ok(Handle { encoding, reads_crlf, writes_crlf, ..Handle::new(Some(file), mode) })
    }

    /// Becomes `other`, but keeps its own descriptor's number and its lock.
    pub fn replace_by(&mut self, other: Handle) -> Answer<()> {
        self.flush()?;
        self.file()?.redirect_to(other.file()?)?;
        *self = Handle { file: self.file.take(), identity: self.identity, ..other };
        Ok(())
    }

    /// Whether it is closed, and has nothing left for a lazy reader.
    pub fn is_spent(&self) -> bool {
        self.file.is_none() && self.input.unread().is_empty()
    }

    pub fn seek(&mut self, target: SeekFrom) -> Answer {
        if !self.open_file()?.metadata()?.is_file() || self.mode == Mode::Append {
            return illegal("handle is not seekable");
        }
        self.settle()?;
        Ok((&**self.open_file()?).seek(target)? as i64)
    }

    /// The file, once it holds all that was written.
    pub fn flushed_file(&mut self) -> Answer<&Descriptor> {
        self.open_file()?;
        self.flush()?;
        self.open_file()
    }
}
