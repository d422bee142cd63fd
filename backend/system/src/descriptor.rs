//! An open file, pipe or terminal, on which reading and writing always wait.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::os::fd::{AsRawFd, FromRawFd, RawFd};

pub(crate) struct Descriptor(ManuallyDrop<File>);

impl Descriptor {
    /// Standard input, output or error. Only [`Descriptor::close`] closes it.
    pub fn standard(number: RawFd) -> Descriptor {
        // SAFETY: these numbers belong to the whole process, and `opened` gives them to no other file.
        Descriptor(ManuallyDrop::new(unsafe { File::from_raw_fd(number) }))
    }

    /// A file must not take the number of a closed standard stream, or messages would be written into it.
    pub fn opened(file: File) -> io::Result<Descriptor> {
        let file = if is_standard(&file) { file.try_clone()? } else { file };
        Ok(Descriptor(ManuallyDrop::new(file)))
    }

    pub fn close(self) -> io::Result<()> {
        // SAFETY: this owns the number, and is not dropped.
        let closed = unsafe { libc::close(ManuallyDrop::new(self).as_raw_fd()) };
        if closed == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    }

    /// Makes this number stand for the file of `other`.
    pub fn redirect_to(&self, other: &Descriptor) -> io::Result<()> {
        // SAFETY: this owns the number, which stays open.
        let number = unsafe { libc::dup2(other.as_raw_fd(), self.as_raw_fd()) };
        if number >= 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    }

    /// Only a signal that is to end the program interrupts this, so it is not tried again then.
    pub fn read(&self, into: &mut [u8]) -> io::Result<usize> {
        self.when_ready(libc::POLLIN, |mut file| file.read(into))
    }

    pub fn write_all(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            match self.when_ready(libc::POLLOUT, |mut file| file.write(bytes)) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => bytes = &bytes[count..],
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Whether a read would not wait, after at most so long. A negative time is no limit.
    pub fn is_readable_within(&self, milliseconds: i64) -> io::Result<bool> {
        self.poll(libc::POLLIN, milliseconds.clamp(-1, i32::MAX.into()) as i32)
    }

    /// Another process may have made a shared pipe or terminal non-blocking.
    fn when_ready(
        &self,
        event: i16,
        mut transfer: impl FnMut(&File) -> io::Result<usize>,
    ) -> io::Result<usize> {
        loop {
            match transfer(self) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => _ = self.poll(event, -1)?,
                result => return result,
            }
        }
    }

    fn poll(&self, events: i16, milliseconds: i32) -> io::Result<bool> {
        let mut entry = libc::pollfd { fd: self.as_raw_fd(), events, revents: 0 };
        // SAFETY: it uses only the one entry.
        match unsafe { libc::poll(&mut entry, 1, milliseconds) } {
            ..0 => Err(io::Error::last_os_error()),
            ready => Ok(ready > 0),
        }
    }
}

fn is_standard(file: &File) -> bool {
    file.as_raw_fd() <= libc::STDERR_FILENO
}

impl Deref for Descriptor {
    type Target = File;

    fn deref(&self) -> &File {
        &self.0
    }
}

impl Drop for Descriptor {
    fn drop(&mut self) {
        if !is_standard(self) {
            // SAFETY: the file is not used again.
            unsafe { ManuallyDrop::drop(&mut self.0) }
        }
    }
}
