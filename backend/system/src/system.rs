//! Answering requests.

use std::ffi::{OsStr, OsString};
use std::io::{SeekFrom, Write};
use std::path::Path;
use std::time::Instant;

use crate::error::{Answer, END_OF_FILE, Error, illegal, invalid};
use crate::files::Files;
use crate::handle::{Buffering, Handle, Mode, push_if_room};
use crate::{Failure, Service, process};

/// How many characters of a lazy string GHC gathers before it hands them to the handle.
const HELD_BACK: u32 = 2047;

/// The program asked to end with this code. Everything has been flushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit(pub i32);

/// A string being written. Evaluating it may start another, so they form a stack.
struct Writer {
    handle: i64,
    buffering: Buffering,
    binary: bool,
    /// Where its bytes start in `System::held`.
    start: usize,
    characters: u32,
}

/// The state of one program's dealings with the outside.
pub struct System {
    files: Files,
    writers: Vec<Writer>,
    held: Vec<u8>,
    text: Vec<u32>,
    latest: Error,
    arguments: Vec<OsString>,
    environment: Option<Vec<OsString>>,
    cpu_clock: fn() -> i64,
    started: Instant,
}

impl System {
    /// `arguments` starts with the program's name.
    pub fn new(arguments: Vec<OsString>) -> System {
        System {
            files: Files::new(),
            writers: Vec::new(),
            held: Vec::new(),
            text: Vec::new(),
            latest: END_OF_FILE,
            arguments,
            environment: None,
            cpu_clock: process::cpu_time,
            started: Instant::now(),
        }
    }

    /// Supplies a finer source of processor time, in nanoseconds, than safe Rust can reach.
    pub fn set_cpu_clock(&mut self, clock: fn() -> i64) {
        self.cpu_clock = clock;
    }

    /// Answers a request that only moves an ASCII character to or from a buffer, and leaves any other for
    /// [`System::call`]. It calls nothing, so it needs next to no stack.
    #[inline]
    pub fn call_quickly(&mut self, service: i64, first: i64, second: i64) -> Option<i64> {
        let byte = u8::try_from(second).ok().filter(u8::is_ascii);
        if service == Service::StringChar as i64 {
            let (writer, others) = self.writers.split_last_mut()?;
            let (byte, is_newest) = (byte?, others.len() as i64 == first);
            if !is_newest || writer.characters >= HELD_BACK || writer.buffering.is_due(byte == b'\n') {
                return None;
            }
            push_if_room(&mut self.held, byte)?;
            writer.characters += 1;
            return Some(0);
        }
        let handle = self.files.handles.get_mut(first as usize)?;
        match Service::from_number(service)? {
            Service::ContentsChar => handle.get_quickly(true),
            Service::GetChar => handle.get_quickly(false),
            Service::PutChar => handle.put_quickly(byte?),
            _ => None,
        }
    }

    /// Answers one request; see [`Service`].
    pub fn call(&mut self, service: i64, first: i64, second: i64) -> Result<i64, Exit> {
        if let Some(answer) = self.call_quickly(service, first, second) {
            return Ok(answer);
        }
        let answer = match Service::from_number(service) {
            Some(Service::StringChar) => self.string_char(first, second),
            Some(Service::PutChar) => self.files.get(first).and_then(|handle| handle.put(second)),
            Some(Service::Exit) => return Err(Exit(self.finish(first as i32))),
            Some(service) => self.serve(service, first, second),
            None => Err(Error::Own(Failure::UnsupportedOperation, "no such service")),
        };
        Ok(answer.unwrap_or_else(|error| {
            self.latest = error;
            error.failure() as i64
        }))
    }

    /// Flushes every handle, and gives the code to exit with: `code`, unless that would hide lost output.
    /// Output lost to a closed pipe is not a failure.
    pub fn finish(&mut self, code: i32) -> i32 {
        let failures = self.files.handles.iter_mut().filter_map(|handle| handle.flush().err());
        let Some(error) = failures.filter(|error| error.failure() != Failure::ResourceVanished).last() else {
            return code;
        };
        let name = self.program_name().to_string_lossy();
        // There is nowhere left to report a failure to write this.
        _ = writeln!(std::io::stderr(), "{name}: output could not be written: {}", error.description());
        if code == 0 { 1 } else { code }
    }

    fn program_name(&self) -> &OsStr {
        self.arguments.first().and_then(|path| Path::new(path).file_name()).unwrap_or_default()
    }

    /// The writer, after dropping those above it, which exceptions have abandoned.
    #[inline]
    fn writer(&mut self, number: i64) -> Answer<&mut Writer> {
        let number = number as usize;
        if let Some(abandoned) = self.writers.get(number.wrapping_add(1)) {
            self.held.truncate(abandoned.start);
            self.writers.truncate(number.wrapping_add(1));
        }
        self.writers.get_mut(number).map_or(invalid("no such writer"), Ok)
    }

    #[inline]
    fn string_char(&mut self, number: i64, code: i64) -> Answer {
        let writer = self.writer(number)?;
        let Writer { buffering, binary, characters, .. } = *writer;
        writer.characters += 1;
        if characters >= HELD_BACK {
            self.commit(number, 1)?;
        }
        if let Err(error) = Handle::encode(binary, code, &mut self.held) {
            return self.commit(number, 0).and(Err(error));
        }
        if buffering.is_due(code == '\n' as i64) { self.commit(number, 0) } else { Ok(0) }
    }

    /// Hands over what a writer holds, and restarts its count at `characters`.
    fn commit(&mut self, number: i64, characters: u32) -> Answer {
        let writer = self.writer(number)?;
        writer.characters = characters;
        let Writer { handle, start, .. } = *writer;
        self.files.get(handle)?.put_bytes(self.held.drain(start..).as_slice())
    }

    fn give_text(&mut self, text: Option<OsString>) -> Answer {
        self.text = process::decode(&text.map_or(invalid("index out of range"), Ok)?);
        Ok(self.text.len() as i64)
    }

    fn environment(&mut self) -> &[OsString] {
        self.environment.get_or_insert_with(process::environment)
    }

    #[inline(never)]
    fn serve(&mut self, service: Service, first: i64, second: i64) -> Answer {
        match service {
            Service::BeginString => {
                let handle = self.files.get(first)?;
                handle.start_writing()?;
                let (buffering, binary, start) = (handle.buffering, handle.binary, self.held.len());
                self.writers.push(Writer { handle: first, buffering, binary, start, characters: 0 });
                Ok(self.writers.len() as i64 - 1)
            }
            Service::EndString => {
                let committed = self.commit(first, 0);
                self.writers.truncate(first as usize);
                committed
            }
            Service::ContentsChar => {
                let answer = self.files.get(first)?.get(true);
                if answer.is_err() {
                    self.files.close(first)?;
                }
                answer
            }
            Service::ClearText => self.give_text(Some(OsString::new())),
            Service::PushText => {
                self.text.push(first as u32);
                Ok(0)
            }
            Service::TextAt => {
                self.text.get(first as usize).map_or(invalid("index out of range"), |&code| Ok(code.into()))
            }
            Service::FailureText => self.give_text(Some(self.latest.description().into())),
            Service::FailureErrno => Ok(self.latest.errno().into()),
            Service::Open => {
                let modes = [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite];
                let mode = *modes.get(first as usize).map_or(invalid("no such mode"), Ok)?;
                self.files.open(&process::encode(&self.text), mode, second != 0, false)
            }
            Service::CreateNew => {
                self.files.open(&process::encode(&self.text), Mode::ReadWrite, first != 0, true)
            }
            Service::Close => self.files.close(first),
            Service::RemoveFile => Ok(std::fs::remove_file(process::encode(&self.text)).map(|()| 0)?),
            Service::ArgumentCount => Ok(self.arguments.len().saturating_sub(1) as i64),
            Service::Argument => self.give_text(self.arguments.iter().skip(1).nth(first as usize).cloned()),
            Service::ProgramName => self.give_text(Some(self.program_name().into())),
            Service::EnvironmentCount => Ok(self.environment().len() as i64),
            Service::EnvironmentEntry => {
                let entry = self.environment().get(first as usize).cloned();
                self.give_text(entry)
            }
            Service::CpuTime => Ok((self.cpu_clock)()),
            Service::MonotonicTime => Ok(self.started.elapsed().as_nanos() as i64),
            _ => serve_handle(service, self.files.get(first)?, second),
        }
    }
}

fn serve_handle(service: Service, handle: &mut Handle, value: i64) -> Answer {
    match service {
        Service::GetChar | Service::PeekChar => {
            handle.start_reading()?;
            return handle.get(service == Service::GetChar);
        }
        Service::IsEof => {
            handle.start_reading()?;
            return Ok((!handle.has(1)?).into());
        }
        Service::BeginContents => {
            handle.start_reading()?;
            handle.semi_closed = true;
        }
        Service::Flush => {
            handle.start_writing()?;
            handle.flush()?;
        }
        Service::SetBuffering => {
            handle.flushed_file()?;
            handle.buffering = match value {
                0 => Buffering::None,
                1 => Buffering::Line,
                2.. => Buffering::Block(value - 2),
                _ => return invalid("illegal buffer size"),
            };
        }
        Service::GetBuffering if handle.status() == 0 => return illegal("handle is closed"),
        Service::GetBuffering => {
            return Ok(match handle.buffering {
                Buffering::None => 0,
                Buffering::Line => 1,
                Buffering::Block(size) => size + 2,
            });
        }
        Service::SetBinary => {
            handle.open_file()?;
            handle.binary = value != 0;
        }
        Service::Status => return Ok(handle.status()),
        Service::SeekStart => _ = handle.seek(SeekFrom::Start(value as u64))?,
        Service::SeekCurrent => _ = handle.seek(SeekFrom::Current(value))?,
        Service::SeekEnd => _ = handle.seek(SeekFrom::End(value))?,
        Service::Tell => return handle.seek(SeekFrom::Current(0)),
        Service::FileSize => {
            let metadata = handle.flushed_file()?.metadata()?;
            let irregular = Error::Own(Failure::InappropriateType, "not a regular file");
            return if metadata.is_file() { Ok(metadata.len() as i64) } else { Err(irregular) };
        }
        Service::SetFileSize => handle.flushed_file()?.set_len(value as u64)?,
        _ => return illegal("not an operation on a handle"),
    }
    Ok(0)
}
