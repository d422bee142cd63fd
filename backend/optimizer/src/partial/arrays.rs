//! The primitives on arrays. Any code can read a constant one; closed code can also build one on local state.

use std::cell::Cell;
use std::ops::Range;

use keen_ir::{Lit, Prim, Type, TypeKind};

use super::Specialiser;
use super::outline::{Form, Grade, Head, Outline};
use super::quote::{MOST_NODES, MOST_NUMBERS};
use super::value::Value;

fn token<'s>() -> Value<'s> {
    Value::Dynamic(Lit::Local.into())
}

/// Which bytes `prim` reads or writes at `index`. A value of type `Bytes` is an array with a number for each.
fn bytes_of_item(prim: Prim, index: usize) -> Option<Range<usize>> {
    let width = match prim {
        Prim::Read8 | Prim::Write8 | Prim::Index8 => 1,
        Prim::Read32 | Prim::Write32 | Prim::Index32 => 4,
        Prim::Read64 | Prim::Write64 | Prim::Index64 => 8,
        _ => return None,
    };
    let start = index.checked_mul(width)?;
    Some(start..start.checked_add(width)?)
}

fn number(value: Value) -> Option<i64> {
    let Value::Lit(literal) = value else { return None };
    if let Lit::Int(number) = literal.lit { Some(number) } else { None }
}

fn natural(value: Value) -> Option<usize> {
    usize::try_from(number(value)?).ok()
}

/// The contents of an array.
#[derive(Clone, Copy)]
enum Elements<'s, 'a> {
    Constant(&'a [Outline]),
    Cells(&'s [Cell<Value<'s>>]),
}

impl Elements<'_, '_> {
    fn len(self) -> usize {
        match self {
            Elements::Constant(elements) => elements.len(),
            Elements::Cells(cells) => cells.len(),
        }
    }
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// The result of a primitive on arrays, if it can be had now.
    pub(super) fn fold_array(&mut self, prim: Prim, args: &[Value<'s>], ty: Type) -> Option<Value<'s>> {
        let (elements, array_ty) = match args.first() {
            Some(&Value::Array(ty, cells)) => (Elements::Cells(cells), ty),
            Some(&Value::Quoted(array))
                if let Form::Node(Head::Array, elements) = self.outlines.form(array) =>
            {
                (Elements::Constant(elements), self.outlines.info(array).ty)
            }
            _ => return self.closed.is_some().then(|| self.allocate(prim, args, ty))?,
        };
        let value = match (prim, &args[1..]) {
            (Prim::ArrayLength | Prim::BytesLength, _) => self.quoted_number(elements.len() as i64),
            (Prim::IndexArray, &[index]) => {
                let element = self.element(elements, natural(index)?)?;
                self.node(Head::Tuple, &[element])
            }
            (Prim::Index8 | Prim::Index32 | Prim::Index64, &[index]) => self.item(elements, prim, index)?,
            _ => return self.closed.is_some().then(|| self.change_array(prim, elements, array_ty, args))?,
        };
        if let Some(&Value::Lit(index)) = args.get(1) {
            self.mark_selector(index);
        }
        Some(value)
    }

    fn quoted_number(&self, number: i64) -> Value<'s> {
        self.literal(Lit::Int(number), Grade::Quoted, None)
    }

    fn element(&mut self, elements: Elements<'s, 'a>, at: usize) -> Option<Value<'s>> {
        match elements {
            Elements::Constant(elements) => Some(self.instantiate(*elements.get(at)?).0),
            Elements::Cells(cells) => cells.get(at).map(Cell::get),
        }
    }

    /// The number that `prim` reads, whose least byte comes first.
    fn item(&mut self, bytes: Elements<'s, 'a>, prim: Prim, index: Value<'s>) -> Option<Value<'s>> {
        let mut places = bytes_of_item(prim, natural(index)?)?.rev();
        let item = places.try_fold(0, |item: i64, at| Some(item << 8 | number(self.element(bytes, at)?)?))?;
        Some(self.quoted_number(item))
    }

    fn new_array(&mut self, ty: Type, elements: Vec<Value<'s>>) -> Option<Value<'s>> {
        self.spend(elements.len() / 8).ok()?;
        let cells = self.scratch.alloc_slice_fill_iter(elements.into_iter().map(Cell::new));
        Some(self.node(Head::Tuple, &[token(), Value::Array(ty, cells)]))
    }

    fn allocate(&mut self, prim: Prim, args: &[Value<'s>], ty: Type) -> Option<Value<'s>> {
        let (first, most) = match prim {
            Prim::NewToken => return (ty == Type::LOCAL).then_some(token()),
            Prim::NewArray => (args[1], MOST_NODES),
            Prim::NewBytes => (self.quoted_number(0), 8 * MOST_NUMBERS),
            _ => return None,
        };
        let TypeKind::Tuple(&[Type::LOCAL, array]) = self.program.types.kind(ty) else { return None };
        self.new_array(array, vec![first; natural(args[0]).filter(|&length| length <= most)?])
    }

    /// The primitives that take a token. In closed code that can only be a local one.
    fn change_array(
        &mut self,
        prim: Prim,
        elements: Elements<'s, 'a>,
        ty: Type,
        args: &[Value<'s>],
    ) -> Option<Value<'s>> {
        let result = match (prim, elements) {
            (Prim::CopyArray | Prim::CopyBytes, _) => {
                let copies =
                    (0..elements.len()).map(|at| self.element(elements, at)).collect::<Option<_>>()?;
                return self.new_array(ty, copies);
            }
            (Prim::FreezeArray | Prim::FreezeBytes, _) => args[0],
            (Prim::ReadArray, _) => self.element(elements, natural(args[1])?)?,
            (Prim::Read8 | Prim::Read32 | Prim::Read64, _) => self.item(elements, prim, args[1])?,
            (Prim::WriteArray, Elements::Cells(cells)) => {
                cells.get(natural(args[1])?)?.set(args[2]);
                return Some(token());
            }
            (Prim::Write8 | Prim::Write32 | Prim::Write64, Elements::Cells(cells)) => {
                let item = cells.get(bytes_of_item(prim, natural(args[1])?)?)?;
                for (cell, byte) in item.iter().zip(number(args[2])?.to_le_bytes()) {
                    cell.set(self.quoted_number(byte.into()));
                }
                return Some(token());
            }
            _ => return None,
        };
        Some(self.node(Head::Tuple, &[token(), result]))
    }
}
