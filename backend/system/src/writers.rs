//! Lazy strings that are written a character at a time, for a front end that keeps no block of its own.

use crate::encoding::{CHARACTER, Form};
use crate::error::{Answer, invalid};
use crate::files::Files;

/// How many characters of a lazy string GHC gathers before it hands them to the handle.
const HELD_BACK: usize = 2047;

/// The strings being written, each with its handle. Evaluating one may start another, so they form a stack.
#[derive(Default)]
pub(crate) struct Writers(Vec<(i64, Vec<u8>)>);

impl Writers {
    pub fn begin(&mut self, files: &mut Files, handle: i64) -> Answer {
        files.get(handle)?.start_writing()?;
        self.0.push((handle, Vec::new()));
        Ok(self.0.len() as i64 - 1)
    }

    /// The writer, after dropping those above it, which exceptions have abandoned.
    fn get(&mut self, number: i64) -> Answer<&mut (i64, Vec<u8>)> {
        self.0.truncate((number as usize).saturating_add(1));
        self.0.get_mut(number as usize).map_or(invalid("no such writer"), Ok)
    }

    pub fn add(&mut self, files: &mut Files, number: i64, code: i64) -> Answer {
        let (handle, held) = self.get(number)?;
        let handle = files.get(*handle)?;
        if held.len() >= HELD_BACK * CHARACTER {
            handle.put(Form::Codes, held.drain(..).as_slice())?;
        }
        held.extend((code as u32).to_le_bytes());
        if handle.buffering.is_due(code == '\n' as i64) {
            handle.put(Form::Codes, held.drain(..).as_slice())?;
        }
        Ok(0)
    }

    pub fn end(&mut self, files: &mut Files, number: i64) -> Answer {
        let (handle, held) = std::mem::take(self.get(number)?);
        self.0.pop();
        files.get(handle)?.put(Form::Codes, &held)
    }
}
