//! The primitives on the machine: control, mutable objects, and the passage to and from `scalar`.

use dashu_int::IBig;

use super::Stop;
use super::heap::{Object, Value};
use super::machine::{Frame, Machine, Step};
use crate::scalar::{self, Scalar};
use crate::{Prim, Slot, Text};

impl Machine<'_, '_> {
    /// Runs `prim` on the arguments in `several`.
    pub(super) fn primitive(&mut self, prim: Prim) -> Result<Step, Stop> {
        use Value::Word;
        let within_limit = |count: i64, size: usize| match usize::try_from(count) {
            Ok(count) if count > self.limits.heap_bytes / size => {
                Err(Stop::HeapLimit(self.limits.heap_bytes))
            }
            Ok(count) => Ok(count),
            Err(_) => Err(Stop::Undefined(prim.name())),
        };
        let made = match (prim, self.several.as_slice()) {
            (Prim::Raise | Prim::Throw, &[exception, ..]) => return Ok(Step::Throw(exception)),
            (Prim::Catch, &[action, handler, _]) => {
                self.push(Frame::Handle(handler));
                self.several = vec![Value::TOKEN];
                return Ok(Step::Apply(action));
            }
            (Prim::System, &[Word(service), Word(first), Word(second), _]) => {
                let answer = self.host.system(service, first, second).map_err(Stop::Exit)?;
                return Ok(self.with_token(Word(answer)));
            }
            (Prim::NewRef, &[element, _]) => Object::Array([element].into()),
            (Prim::NewArray, &[Word(length), element, _]) => {
                Object::Array(vec![element; within_limit(length, size_of::<Value>())?].into())
            }
            (Prim::NewBytes, &[Word(length), _]) => Object::Bytes(vec![0; within_limit(length, 1)?].into()),
            (Prim::CopyArray | Prim::CopyBytes, &[original, _]) => match self.heap.get(original) {
                Object::Array(elements) => Object::Array(elements.clone()),
                Object::Bytes(bytes) => Object::Bytes(bytes.clone()),
                _ => return Err(Stop::Undefined(prim.name())),
            },
            (Prim::ShiftLeftInteger, &[value, Word(bits)]) if value != Word(0) => {
                within_limit(bits / 8, 1)?;
                return self.on_scalars(prim).ok_or(Stop::Undefined(prim.name()));
            }
            _ => {
                return self
                    .on_scalars(prim)
                    .or_else(|| self.on_objects(prim))
                    .ok_or(Stop::Undefined(prim.name()));
            }
        };
        let made = self.heap.allocate(made);
        Ok(self.with_token(made))
    }

    fn returning(&mut self, parts: &[Value]) -> Step {
        self.several.clear();
        self.several.extend_from_slice(parts);
        Step::ReturnSeveral
    }

    fn with_token(&mut self, value: Value) -> Step {
        self.returning(&[Value::TOKEN, value])
    }

    pub(super) fn integer(&self, value: Value) -> Option<IBig> {
        match (value, self.heap.get(value)) {
            (Value::Word(small), _) => Some(small.into()),
            (_, Object::Integer(big)) => Some(big.clone()),
            _ => None,
        }
    }

    fn scalar(&self, slot: Slot, value: Value) -> Option<Scalar> {
        Some(match (slot, value) {
            (Slot::Int, Value::Word(word)) => Scalar::Int(word),
            (Slot::Char, Value::Word(word)) => Scalar::Char(word as u32),
            (Slot::Double, Value::Word(word)) => Scalar::Double(f64::from_bits(word as u64)),
            (Slot::Text, Value::Word(word)) => Scalar::Text(Text::from_u32(word as u32)),
            (Slot::Integer, _) => Scalar::Integer(self.integer(value)?),
            _ => return None,
        })
    }

    fn on_scalars(&mut self, prim: Prim) -> Option<Step> {
        let result = match (prim.params(), self.several.as_slice()) {
            ([Slot::Int, Slot::Int], &[Value::Word(a), Value::Word(b)]) => scalar::on_ints(prim, a, b),
            (&[slot], &[a]) => scalar::evaluate(self.program, prim, &[self.scalar(slot, a)?]),
            (&[first, second], &[a, b]) => {
                scalar::evaluate(self.program, prim, &[self.scalar(first, a)?, self.scalar(second, b)?])
            }
            _ => None,
        };
        Some(Step::Return(match result? {
            Scalar::Int(value) => Value::Word(value),
            Scalar::Char(code) => Value::Word(code.into()),
            Scalar::Double(value) => Value::Word(value.to_bits() as i64),
            Scalar::Text(text) => Value::Word(text.as_u32().into()),
            Scalar::Bool(truth) => Value::Word(truth.into()),
            Scalar::Integer(value) => self.heap.integer(value),
            Scalar::Pair(pair) => {
                let parts = [self.heap.integer(pair.0), self.heap.integer(pair.1)];
                return Some(self.returning(&parts));
            }
        }))
    }

    fn element(&mut self, array: Value, index: i64) -> Option<&mut Value> {
        let Object::Array(elements) = self.heap.get_mut(array)? else { return None };
        elements.get_mut(usize::try_from(index).ok()?)
    }

    fn item(&mut self, prim: Prim, bytes: Value, index: i64) -> Option<&mut [u8]> {
        let Object::Bytes(bytes) = self.heap.get_mut(bytes)? else { return None };
        let size = match prim {
            Prim::Read8 | Prim::Write8 | Prim::Index8 => 1,
            Prim::Read32 | Prim::Write32 | Prim::Index32 => 4,
            _ => 8,
        };
        bytes.chunks_exact_mut(size).nth(usize::try_from(index).ok()?)
    }

    fn on_objects(&mut self, prim: Prim) -> Option<Step> {
        use Prim::*;
        use Value::Word;
        let number =
            |item: &mut [u8]| Word(item.iter().rev().fold(0, |high, &byte| high << 8 | i64::from(byte)));
        let result = match (prim, self.several.as_slice()) {
            (NewToken, _) => Value::TOKEN,
            (IsEvaluated, &[value]) => Word(self.heap.evaluated(value).is_some().into()),
            (SameRef | SameArray | SameBytes, [a, b]) => Word((a == b).into()),
            (FreezeArray | FreezeBytes, &[object, _]) => object,
            (ArrayLength | BytesLength, &[object]) => match self.heap.get(object) {
                Object::Array(elements) => Word(elements.len() as i64),
                Object::Bytes(bytes) => Word(bytes.len() as i64),
                _ => return None,
            },
            (ReadRef, &[cell, _]) => *self.element(cell, 0)?,
            (ReadArray | IndexArray, &[array, Word(index), ..]) => *self.element(array, index)?,
            (WriteRef, &[cell, value, token]) => {
                *self.element(cell, 0)? = value;
                token
            }
            (WriteArray, &[array, Word(index), value, token]) => {
                *self.element(array, index)? = value;
                token
            }
            (Read8 | Read32 | Read64 | Index8 | Index32 | Index64, &[bytes, Word(index), ..]) => {
                number(self.item(prim, bytes, index)?)
            }
            (Write8 | Write32 | Write64, &[bytes, Word(index), Word(value), token]) => {
                let item = self.item(prim, bytes, index)?;
                item.copy_from_slice(&value.to_le_bytes()[..item.len()]);
                token
            }
            (IntegerToDigits, &[value]) => {
                let digits = self.integer(value)?.to_string();
                self.heap.allocate(Object::Bytes(digits.into_bytes().into()))
            }
            _ => return None,
        };
        Some(match prim.results() {
            [Slot::Token, _] => self.with_token(result),
            [Slot::Element] => self.returning(&[result]),
            _ => Step::Return(result),
        })
    }
}
