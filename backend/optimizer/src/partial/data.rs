//! Constants that are needed at run time after all, such as an array that the input indexes.

use std::ops::Range;

use keen_ir::{Atom, Binding, Con, ExprKind, Field, Lit, Pattern, Prim, Type, Var};
use rustc_hash::FxHashSet;

use super::residual::Statement;
use super::shape::{Form, Head, Shape};
use super::value::{Place, Value};
use super::{Flow, Specialiser, Stop};
use crate::inspect::{add_reachable_types, is_function};

/// Which bytes `prim` reads or writes at `index`. A constant of type `Bytes` is an array with a number for each.
pub(super) fn bytes_of_item(prim: Prim, index: i64) -> Option<Range<usize>> {
    let width = match prim {
        Prim::Read8 | Prim::Write8 | Prim::Index8 => 1,
        Prim::Read32 | Prim::Write32 | Prim::Index32 => 4,
        Prim::Read64 | Prim::Write64 | Prim::Index64 => 8,
        _ => return None,
    };
    let start = usize::try_from(index).ok()?.checked_mul(width)?;
    Some(start..start.checked_add(width)?)
}

/// The number that has these bytes, least first.
pub(super) fn item_from(bytes: impl DoubleEndedIterator<Item = Option<Lit>>) -> Option<Lit> {
    let append =
        |number: i64, byte| if let Some(Lit::Int(byte)) = byte { Some(number << 8 | byte) } else { None };
    bytes.rev().try_fold(0, append).map(Lit::Int)
}

impl<'s> Specialiser<'s, '_, '_> {
    /// Whether values of `ty` may hold closures. Those refer to residual functions, which may yet be redone, so
    /// they cannot stand in new globals.
    fn holds_code(&mut self, ty: Type) -> bool {
        *self.holds_code.entry(ty).or_insert_with(|| {
            let mut types = FxHashSet::default();
            add_reachable_types(self.program, ty, &mut types);
            types.into_iter().any(|ty| is_function(self.program, ty))
        })
    }

    /// A global that holds the constant `shape`, unless it must be built where it is needed.
    pub(super) fn name_of(&mut self, shape: Shape) -> Flow<Option<Var>> {
        let (shape, ty) = (self.shapes.untied(shape), self.shapes.info(shape).ty);
        if is_function(self.program, ty) {
            return Ok(None);
        }
        let known = self.constant_names.get(&shape).or(self.new_names.get(&shape)).copied();
        if known.is_some() || self.holds_code(ty) {
            return Ok(known);
        }
        // The name comes first, since the constant may be cyclic.
        let var = self.fresh(ty);
        self.new_names.insert(shape, var);
        let (head, parts) = self.open(Value::Quoted(shape)).ok_or(Stop::GiveUp)?;
        let (block, whole) =
            (self.block(Place::start(false), |_| Ok(Value::Node(head, parts)))?, self.shapes.dynamic(ty));
        let mut rhs = self.close(block, whole)?;
        while let ExprKind::Let(binding, body) = rhs.kind {
            self.data.push(binding);
            rhs = body;
        }
        self.data.push(Binding { var, rhs });
        Ok(Some(var))
    }

    /// Remembers the arrays in the fields of the constant `global`.
    pub(super) fn note_arrays(&mut self, global: Var, shape: Shape) {
        let Form::Node(Head::Con(con), fields) = self.shapes.form(shape) else { return };
        for (at, &field) in fields.iter().enumerate() {
            if matches!(self.shapes.form(field), Form::Node(Head::Array, _)) {
                self.array_holders.entry(field).or_insert((global, con, at));
            }
        }
    }

    /// An array is unlifted, so this evaluates the global that holds it, which is known to have a value.
    pub(super) fn reify_array(&mut self, array: Shape) -> Flow<Var> {
        let (global, con, at) = match self.array_holders.get(&array) {
            Some(&holder) => holder,
            None => self.build_holder(array)?,
        };
        let fields: Vec<Var> =
            self.program.types.con(con).fields.iter().map(|field| self.fresh(field.ty)).collect();
        let (holder, binder) =
            (self.program.atom(global, self.span), self.fresh(self.program.type_of(global)));
        self.statements.push(Statement::Bind(holder, binder, Pattern::Con(con), self.program.slice(&fields)));
        Ok(fields[at])
    }

    fn build_holder(&mut self, array: Shape) -> Flow<(Var, Con, usize)> {
        let (types, ty) = (&self.program.types, self.shapes.info(array).ty);
        if let Some(&var) = self.new_names.get(&array) {
            return Ok((var, types.constructors(self.program.type_of(var))[0], 0));
        }
        if self.holds_code(ty) {
            return Err(Stop::GiveUp);
        }
        let con = types.define(types.declare("Table"), &[("Table", vec![Field { ty, strict: false }])])[0];
        let var = self.fresh(types.con_type(con));
        self.new_names.insert(array, var);
        let block = self.block(Place::start(false), |this| {
            let cells = this.build_array(array, ty)?;
            Ok(this.node(Head::Con(con), &[Value::Dynamic(cells.into())]))
        })?;
        let whole = self.shapes.dynamic(types.con_type(con));
        let rhs = self.close(block, whole)?;
        self.data.push(Binding { var, rhs });
        Ok((var, con, 0))
    }

    fn build_array(&mut self, array: Shape, ty: Type) -> Flow<Var> {
        let (program, span) = (self.program, self.span);
        let (_, elements) = self.open(Value::Quoted(array)).ok_or(Stop::GiveUp)?;
        let elements = self.reify_all(elements)?;
        let allocate = |this: &mut Self, prim, args: &[Atom]| {
            let results = [this.fresh(Type::LOCAL), this.fresh(ty)];
            let rhs = program.prim(prim, args, program.types.tuple(&[Type::LOCAL, ty]), span);
            this.statements.push(Statement::Bind(
                rhs,
                this.fresh(rhs.ty),
                Pattern::Tuple,
                program.slice(&results),
            ));
            results
        };
        let number = |at: usize| Atom::Lit(Lit::Int(at as i64));
        let token = self.emit(program.prim(Prim::NewToken, &[], Type::LOCAL, span)).into();
        let length = number(elements.len());
        let (first, [mut token, cells], write, freeze) = if ty == Type::BYTES {
            (number(0), allocate(self, Prim::NewBytes, &[length, token]), Prim::Write8, Prim::FreezeBytes)
        } else {
            let &first = elements.first().ok_or(Stop::GiveUp)?;
            (
                first,
                allocate(self, Prim::NewArray, &[length, first, token]),
                Prim::WriteArray,
                Prim::FreezeArray,
            )
        };
        for (at, &element) in elements.iter().enumerate().filter(|&(_, &element)| element != first) {
            token = self.emit(program.prim(
                write,
                &[cells.into(), number(at), element, token.into()],
                Type::LOCAL,
                span,
            ));
        }
        Ok(allocate(self, freeze, &[cells.into(), token.into()])[1])
    }
}
