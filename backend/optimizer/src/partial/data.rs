//! Constants that are needed at run time after all, such as an array that the input indexes.

use keen_ir::{Atom, Binding, Con, ExprKind, Field, Lit, Pattern, Prim, Type, Var};
use rustc_hash::FxHashSet;

use super::outline::{Form, Head, Outline};
use super::residual::Statement;
use super::value::Value;
use super::{Driven, Specialiser, Stop};
use crate::inspect::{add_reachable_types, is_function};

impl<'s> Specialiser<'s, '_, '_> {
    /// Whether values of `ty` may hold closures. Those refer to residual functions, which may yet be redone, so
    /// they cannot stand in new globals.
    fn holds_code(&mut self, ty: Type) -> bool {
        *self.constants.holds_code.entry(ty).or_insert_with(|| {
            let mut types = FxHashSet::default();
            add_reachable_types(self.program, ty, &mut types);
            types.into_iter().any(|ty| is_function(self.program, ty))
        })
    }

    /// A global that holds the constant `outline`, unless it must be built where it is needed.
    pub(super) fn name_of(&mut self, outline: Outline) -> Driven<Option<Var>> {
        let (outline, ty) = (self.outlines.untied(outline), self.outlines.info(outline).ty);
        if is_function(self.program, ty) {
            return Ok(None);
        }
        let known = self.constants.names.get(&outline).or(self.code.new_names.get(&outline)).copied();
        if known.is_some() || self.holds_code(ty) {
            return Ok(known);
        }
        // The name comes first, since the constant may be cyclic.
        let var = self.fresh(ty);
        self.code.new_names.insert(outline, var);
        let (head, parts) = self.open(Value::Quoted(outline)).ok_or(Stop::GiveUp)?;
        let (block, whole) = (
            self.block(self.context.afresh(false), |_| Ok(Value::Node(head, parts)))?,
            self.outlines.dynamic(ty),
        );
        let mut rhs = self.close(block, whole)?;
        while let ExprKind::Let(binding, body) = rhs.kind {
            self.code.data.push(binding);
            rhs = body;
        }
        self.code.data.push(Binding { var, rhs });
        Ok(Some(var))
    }

    /// Remembers the arrays in the fields of the constant `global`.
    pub(super) fn note_arrays(&mut self, global: Var, outline: Outline) {
        let Form::Node(Head::Con(con), fields) = self.outlines.form(outline) else { return };
        for (at, &field) in fields.iter().enumerate() {
            if matches!(self.outlines.form(field), Form::Node(Head::Array, _)) {
                self.constants.array_holders.entry(field).or_insert((global, con, at));
            }
        }
    }

    /// An array is unlifted, so this evaluates the global that holds it, which is known to have a value.
    pub(super) fn reify_array(&mut self, array: Outline) -> Driven<Var> {
        let (global, con, at) = match self.constants.array_holders.get(&array) {
            Some(&holder) => holder,
            None => self.free_of_charge(|this| this.build_holder(array))?,
        };
        let fields: Vec<Var> =
            self.program.types.con(con).fields.iter().map(|field| self.fresh(field.ty)).collect();
        let (holder, binder) =
            (self.program.atom(global, self.span), self.fresh(self.program.type_of(global)));
        self.push(Statement::Bind(holder, binder, Pattern::Con(con), self.program.slice(&fields)));
        Ok(fields[at])
    }

    fn build_holder(&mut self, array: Outline) -> Driven<(Var, Con, usize)> {
        let (types, ty) = (&self.program.types, self.outlines.info(array).ty);
        if let Some(&var) = self.code.new_names.get(&array) {
            return Ok((var, types.constructors(self.program.type_of(var))[0], 0));
        }
        if self.holds_code(ty) {
            return Err(Stop::GiveUp);
        }
        let con = types.define(types.declare("Table"), &[("Table", vec![Field { ty, strict: false }])])[0];
        let var = self.fresh(types.con_type(con));
        self.code.new_names.insert(array, var);
        let block = self.block(self.context.afresh(false), |this| {
            let cells = this.build_array(array, ty)?;
            Ok(this.node(Head::Con(con), &[Value::Dynamic(cells.into())]))
        })?;
        let whole = self.outlines.dynamic(types.con_type(con));
        let rhs = self.close(block, whole)?;
        self.code.data.push(Binding { var, rhs });
        Ok((var, con, 0))
    }

    fn build_array(&mut self, array: Outline, ty: Type) -> Driven<Var> {
        let (program, span) = (self.program, self.span);
        let (_, elements) = self.open(Value::Quoted(array)).ok_or(Stop::GiveUp)?;
        let elements = self.reify_all(elements)?;
        let allocate = |this: &mut Self, prim, args: &[Atom]| {
            let results = [this.fresh(Type::LOCAL), this.fresh(ty)];
            let rhs = program.prim(prim, args, program.types.tuple(&[Type::LOCAL, ty]), span);
            this.push(Statement::Bind(rhs, this.fresh(rhs.ty), Pattern::Tuple, program.slice(&results)));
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
