//! Writing to a handle.

use super::{BLOCK, Buffering, Handle, Mode};
use crate::encoding::{CHARACTER, Form, INVALID_SEQUENCE};
use crate::error::{Answer, illegal, invalid};

impl Handle {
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

    /// The buffering, if the handle is ready for writing as it is.
    #[inline]
    pub fn start_writing_quickly(&self) -> Option<i64> {
        self.writing.then(|| self.buffering.number())
    }

    /// Writes an ASCII character, if that takes no more than adding it to the buffer.
    #[inline]
    pub fn put_quickly(&mut self, byte: u8) -> Option<i64> {
        let has_room = self.output.len() < self.output.capacity().min(BLOCK);
        let is_plain = (byte != b'\n' || !self.writes_crlf) && self.encoding.keeps_ascii();
        (self.writing && has_room && is_plain && !self.buffering.is_due(byte == b'\n')).then(|| {
            self.output.push(byte);
            0
        })
    }

    /// Writes all of `data`, or else the characters before the first that has no encoding.
    pub fn put(&mut self, form: Form, data: &[u8]) -> Answer {
        self.start_writing()?;
        let before = self.output.len();
        let is_verbatim = form == Form::Text && self.encoding.keeps_utf8() && !self.writes_crlf;
        let encoded = match form {
            Form::Codes => self.put_codes(data),
            Form::Text if !is_verbatim => match str::from_utf8(data) {
                Ok(text) => text.chars().try_for_each(|c| self.put_code(c.into())),
                Err(_) => invalid(INVALID_SEQUENCE),
            },
            _ if data.len() >= BLOCK => {
                self.flush()?;
                Ok(self.file()?.write_all(data)?)
            }
            _ => {
                self.output.extend_from_slice(data);
                Ok(())
            }
        };
        let is_due = match self.buffering {
            Buffering::Block(_) => false,
            // GHC looks for no line ends in bytes.
            Buffering::Line if form != Form::Bytes => {
                self.output.iter().skip(before).any(|&byte| byte == b'\n')
            }
            _ => true,
        };
        if is_due || self.output.len() >= BLOCK {
            self.flush()?;
        }
        encoded.map(|()| 0)
    }

    fn put_codes(&mut self, data: &[u8]) -> Answer<()> {
        let mut codes = data.as_chunks::<CHARACTER>().0.iter().map(|&code| u32::from_le_bytes(code));
        if !self.writes_crlf
            && self.encoding.keeps_ascii()
            && codes.clone().fold(0, |all, code| all | code) < 0x80
        {
            self.output.extend(codes.map(|code| code as u8));
            return Ok(());
        }
        codes.try_for_each(|code| self.put_code(code))
    }

    #[inline]
    fn put_code(&mut self, code: u32) -> Answer<()> {
        if self.writes_crlf && code == u32::from(b'\n') {
            self.encoding.encode('\r'.into(), &mut self.output)?;
        }
        self.encoding.encode(code, &mut self.output)
    }

    /// What cannot be written is dropped, so that its failure is reported once.
    pub fn flush(&mut self) -> Answer {
        let written = self.file.as_ref().map_or(Ok(()), |file| file.write_all(&self.output));
        self.output.clear();
        written?;
        Ok(0)
    }
}
