//! Between values, outlines and residual atoms.

use std::cell::Cell;

use keen_ir::{Atom, Binding, ExprRef, Lit, Pattern, Renamer, Type, Var};

use super::eval::Scope;
use super::kinds::{is_scalar, is_text};
use super::ledger::{ALLOCATION, AccountId};
use super::outline::{Form, Grade, Head, Outline};
use super::residual::{Block, Statement};
use super::value::{Context, Literal, Needs, Thunk, Value};
use super::{Driven, Specialiser, Stop};

/// A structure with more leaves or nodes than this is passed whole.
const MOST_LEAVES: usize = 64;
const MOST_NODES: usize = 600;

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    pub(super) fn literal(&self, lit: Lit, grade: Grade, origin: Option<&'s Literal<'s>>) -> Value<'s> {
        match lit {
            Lit::Local => Value::Dynamic(lit.into()),
            _ => Value::Lit(self.scratch.alloc(Literal {
                lit,
                grade: Cell::new(grade),
                origin,
                field: Cell::new(None),
            })),
        }
    }

    pub(super) fn node(&self, head: Head, parts: &[Value<'s>]) -> Value<'s> {
        Value::Node(head, self.scratch.alloc_slice_copy(parts))
    }

    /// The most that is known of `value` here without doing any work.
    pub(super) fn resolve(&self, mut value: Value<'s>) -> Value<'s> {
        if let Value::Thunk(thunk) = value
            && let Thunk::Settled(settled, ..) = self.thunks[thunk]
        {
            value = settled;
        }
        if let Value::Packed(var, _) = value { self.context.opened.get(var).unwrap_or(value) } else { value }
    }

    /// The head and parts of a resolved value, if they are known.
    pub(super) fn open(&mut self, value: Value<'s>) -> Option<(Head, &'s [Value<'s>])> {
        match value {
            Value::Node(head, parts) => Some((head, parts)),
            Value::Quoted(outline) => {
                let Form::Node(head, parts) = self.outlines.form(outline) else { return None };
                let scratch = self.scratch;
                Some((
                    head,
                    scratch.alloc_slice_fill_iter(parts.iter().map(|&part| self.instantiate(part).0)),
                ))
            }
            _ => None,
        }
    }

    pub(super) fn type_of(&self, head: Head, parts: usize) -> Type {
        match head {
            Head::Con(con) => self.program.types.con_type(con),
            Head::Function(id) => self.functions.closure_type(self.program, id, parts),
            // Tuples have their own way to a type, and arrays are always quoted.
            Head::Tuple | Head::Array => Type::OPAQUE,
        }
    }

    /// The outline of a value. This specialises the thunks in it, but does not make them run any earlier.
    pub(super) fn outline_of(&mut self, value: Value<'s>) -> Driven<Outline> {
        self.spend(1)?;
        Ok(match self.settle(value)? {
            Value::Dynamic(atom) => self.outlines.dynamic(self.program.type_of(atom)),
            Value::Lit(literal) => self.outlines.lit(literal.lit, literal.grade.get()),
            Value::Quoted(outline) | Value::Packed(_, outline) => outline,
            Value::Thunk(_) | Value::Array(..) => return Err(Stop::GiveUp),
            Value::Node(head, parts) => {
                let mut outlines: Vec<Outline> =
                    self.nested(|this| parts.iter().map(|&part| this.outline_of(part)).collect())?;
                if head == Head::Tuple {
                    return Ok(self.outlines.tuple(&outlines));
                }
                let ty = self.type_of(head, parts.len());
                if let Head::Con(con) = head {
                    self.mark_labels(con, &mut outlines);
                }
                let outline = self.outlines.node(head, &outlines, ty, false);
                let info = self.outlines.info(outline);
                if info.leaves > MOST_LEAVES || info.size > MOST_NODES {
                    self.outlines.dynamic(ty)
                } else {
                    outline
                }
            }
        })
    }

    /// A value of this outline, and the new variables that are its leaves.
    pub(super) fn instantiate(&mut self, outline: Outline) -> (Value<'s>, Vec<Var>) {
        let mut leaves = Vec::new();
        (self.instantiate_as(outline, "", &mut leaves), leaves)
    }

    pub(super) fn instantiate_as(
        &mut self,
        outline: Outline,
        name: &str,
        leaves: &mut Vec<Var>,
    ) -> Value<'s> {
        let info = self.outlines.info(outline);
        match info.form {
            _ if info.quoted => Value::Quoted(outline),
            Form::Lit(lit, grade) => self.literal(lit, grade, None),
            Form::Node(head, parts) => {
                // A value that is stored beside a name takes that name.
                let key = parts.iter().filter(|_| info.leaves > 0).find_map(|&part| self.spelling(part));
                let name = key.as_deref().unwrap_or("");
                let values: Vec<Value> =
                    parts.iter().map(|&part| self.instantiate_as(part, name, leaves)).collect();
                if let Head::Con(con) = head {
                    for (field, value) in self.program.types.con(con).fields.iter().zip(&values) {
                        if let (true, Value::Dynamic(Atom::Var(var))) = (field.strict, value) {
                            self.code.evaluated.insert(*var);
                        }
                    }
                }
                self.node(head, &values)
            }
            form => {
                let ty = self.outlines.result_type(outline);
                let var = self.program.new_var(name, ty, self.span);
                leaves.push(var);
                if form == Form::Dynamic { Value::Dynamic(var.into()) } else { Value::Packed(var, outline) }
            }
        }
    }

    /// The characters of a short constant text.
    fn spelling(&self, mut outline: Outline) -> Option<String> {
        let info = self.outlines.info(outline);
        let mut text = (info.quoted && is_text(self.program, info.ty)).then(String::new)?;
        while let &[head, tail] = self.outlines.parts(outline) {
            let Form::Lit(Lit::Char(code), _) = self.outlines.form(*self.outlines.parts(head).first()?)
            else {
                return None;
            };
            text.push(char::from_u32(code).filter(|c| c.is_alphanumeric() && text.len() < 20)?);
            outline = tail;
        }
        Some(text)
    }

    /// The leaves of `value`, seen as having `outline`, which is its own or more general.
    pub(super) fn leaves(&mut self, value: Value<'s>, outline: Outline) -> Driven<Vec<Atom>> {
        let info = self.outlines.info(outline);
        match info.form {
            _ if info.leaves == 0 => Ok(Vec::new()),
            Form::Choice(variants) => Ok(vec![self.pack(value, outline, variants)?.into()]),
            Form::Node(head, outlines) => {
                let value = self.settle(value)?;
                let (_, parts) = self.open(value).filter(|&(found, _)| found == head).ok_or(Stop::GiveUp)?;
                let mut leaves = Vec::new();
                for (&part, &outline) in parts.iter().zip(outlines) {
                    leaves.extend(self.nested(|this| this.leaves(part, outline))?);
                }
                Ok(leaves)
            }
            _ => Ok(vec![self.reify(value)?]),
        }
    }

    fn pack(&mut self, value: Value<'s>, choice: Outline, variants: &[Outline]) -> Driven<Var> {
        let value = self.settle(value)?;
        match value {
            Value::Packed(var, outline) if outline == choice => return Ok(var),
            Value::Packed(var, outline) => return self.convert(var, outline, choice),
            _ => {}
        }
        let own = self.outline_of(value)?;
        let at =
            variants.iter().position(|&variant| self.outlines.covers(variant, own)).ok_or(Stop::GiveUp)?;
        let (ty, leaves) = (self.outlines.result_type(choice), self.leaves(value, variants[at])?);
        Ok(self.emit_lazy(self.program.con(self.program.types.constructors(ty)[at], &leaves, self.span)))
    }

    /// A thunk that opens a packed variable and gives its value in the outline `target`.
    fn convert(&mut self, var: Var, outline: Outline, target: Outline) -> Driven<Var> {
        self.conversion(var, outline, target).map(|rhs| self.emit_lazy(rhs))
    }

    pub(super) fn conversion(&mut self, var: Var, outline: Outline, target: Outline) -> Driven<ExprRef<'a>> {
        let (program, mut alts) = (self.program, Vec::new());
        for (&con, variant) in
            program.types.constructors(program.type_of(var)).iter().zip(self.outlines.variants(outline))
        {
            let (value, leaves) = self.instantiate(variant);
            let block = self.block(self.context, |_| Ok(value))?;
            alts.push(program.alt(Pattern::Con(con), &leaves, self.close(block, target)?));
        }
        let (ty, binder) = (self.outlines.result_type(target), self.fresh(program.type_of(var)));
        Ok(program.case(program.atom(var, self.span), binder, &alts, ty, self.span))
    }

    pub(super) fn reify_all(&mut self, values: &[Value<'s>]) -> Driven<Vec<Atom>> {
        values.iter().map(|&value| self.reify(value)).collect()
    }

    /// An atom for the whole of `value`, at its original type. Nothing is evaluated.
    pub(super) fn reify(&mut self, value: Value<'s>) -> Driven<Atom> {
        self.spend(1)?;
        if let Some(copy) = self.copy_message(value)? {
            return Ok(copy.into());
        }
        let value = self.settle(value)?;
        let var = match value {
            Value::Dynamic(atom) => return Ok(atom),
            Value::Lit(literal) => {
                if let (Lit::Int(selector), Grade::Selector, false) =
                    (literal.lit, literal.grade.get(), self.code.failing)
                {
                    self.dispatch().note_target(selector);
                }
                return Ok(literal.lit.into());
            }
            Value::Packed(var, outline) => {
                let whole = self.outlines.dynamic(self.outlines.info(outline).ty);
                self.convert(var, outline, whole)?
            }
            Value::Quoted(outline) if matches!(self.outlines.form(outline), Form::Node(Head::Array, _)) => {
                self.reify_array(outline)?
            }
            Value::Quoted(outline)
                if let Some(name) = self.free_of_charge(|this| this.name_of(outline))? =>
            {
                name
            }
            _ => {
                let (head, parts) = self.open(value).ok_or(Stop::GiveUp)?;
                let rhs = self.nested(|this| this.rebuild(head, parts))?;
                rhs.as_var().unwrap_or_else(|| self.emit_lazy(rhs))
            }
        };
        Ok(var.into())
    }

    pub(super) fn rebuild(&mut self, head: Head, parts: &[Value<'s>]) -> Driven<ExprRef<'a>> {
        self.ledger.profit -= self.cost_of_building(head, parts.len());
        match head {
            Head::Con(con) => Ok(self.program.con(con, &self.reify_all(parts)?, self.span)),
            Head::Function(id) => self.residual_closure(id, parts),
            Head::Tuple | Head::Array => Err(Stop::GiveUp),
        }
    }

    /// The later passes remove most boxes round numbers.
    pub(super) fn cost_of_building(&self, head: Head, parts: usize) -> f32 {
        let is_box =
            matches!(head, Head::Con(con) if is_scalar(self.program, self.program.types.con_type(con)));
        if parts == 0 || is_box { 0.0 } else { ALLOCATION }
    }

    /// The message of a failure is not worth computing ahead, so its code is copied as it is.
    fn copy_message(&mut self, value: Value<'s>) -> Driven<Option<Var>> {
        let Value::Thunk(thunk) = value else { return Ok(None) };
        let Thunk::Pending { expr, env, .. } = self.thunks[thunk] else { return Ok(None) };
        if !self.code.failing || !is_text(self.program, expr.ty) {
            return Ok(None);
        }
        self.copy(expr, env).map(|copy| Some(self.emit_lazy(copy)))
    }

    /// `expr` as residual code, with nothing in it specialised.
    pub(super) fn copy(&mut self, expr: ExprRef<'a>, env: Scope<'s>) -> Driven<ExprRef<'a>> {
        self.spend(expr.size())?;
        let mut renamer = Renamer::new(self.program);
        for var in expr.free_vars() {
            if !self.functions.definitions.contains_key(&var) {
                let value = self.atom(var.into(), env)?;
                renamer.replace(var, self.nested(|this| this.reify(value))?);
            }
        }
        Ok(renamer.copy(expr))
    }

    /// Specialises `value` if it is a thunk that has not been yet. The result is resolved, and no thunk.
    pub(super) fn settle(&mut self, value: Value<'s>) -> Driven<Value<'s>> {
        let Value::Thunk(thunk) = value else { return Ok(self.resolve(value)) };
        if let Thunk::Pending { name, expr, env, context } = self.thunks[thunk] {
            let pending = std::mem::replace(&mut self.thunks[thunk], Thunk::Active);
            let settled = match self.closed {
                Some(_) => self
                    .nested(|this| this.eval(expr, env))
                    .map(|value| Thunk::Settled(value, Needs::default())),
                None => self.specialise_thunk(thunk, name, expr, env, context),
            };
            self.thunks[thunk] = pending;
            self.thunks[thunk] = settled?;
        }
        match self.resolve(value) {
            Value::Thunk(_) => Err(Stop::GiveUp),
            resolved => Ok(resolved),
        }
    }

    #[inline(never)]
    fn specialise_thunk(
        &mut self,
        thunk: usize,
        name: Var,
        expr: ExprRef<'a>,
        env: Scope<'s>,
        context: Context<'s>,
    ) -> Driven<Thunk<'s, 'a>> {
        let (failing, mark) = (std::mem::take(&mut self.code.failing), self.ledger.entries.len());
        let outer_profit = std::mem::take(&mut self.ledger.profit);
        let block = self.block(context, |this| this.eval_closed_first(expr, env));
        let settled = block.and_then(|block| self.suspend(block, thunk, name, expr.ty));
        let entries = self.ledger.entries.split_off(mark);
        let profit = std::mem::replace(&mut self.ledger.profit, outer_profit);
        self.code.failing = failing;
        match settled {
            // This round is lost, but it goes on so as to find the other calls that fail.
            Err(Stop::GiveUp) if context.account != AccountId::ROOT => {
                self.ledger[context.account].has_failed = true;
                Ok(Thunk::Settled(Value::Dynamic(self.fresh(expr.ty).into()), Needs::default()))
            }
            _ => settled
                .map(|(value, statements)| Thunk::Settled(value, Needs { statements, entries, profit })),
        }
    }

    /// The value of a thunk whose code is `block`, and the lazy bindings that it needs.
    fn suspend(
        &mut self,
        mut block: Block<'s, 'a>,
        thunk: usize,
        name: Var,
        ty: Type,
    ) -> Driven<(Value<'s>, Vec<Statement<'a>>)> {
        if let Some(value) = block.value.filter(|_| block.is_lazy()) {
            return Ok((value, block.statements));
        }
        let result = self.result_outline(&mut block, ty)?;
        let outline = self.outlines.choice(&self.outlines.variants(result), ty);
        let rhs = self.close(block, outline)?;
        let var = self.program.add_var(keen_ir::VarInfo { ty: rhs.ty, ..self.program.var(name) });
        let value = if self.outlines.form(outline) == Form::Dynamic {
            Value::Dynamic(var.into())
        } else {
            Value::Packed(var, outline)
        };
        self.code.thunk_of.insert(var, thunk);
        self.ledger.profit -= ALLOCATION;
        Ok((value, vec![Statement::Let(Binding { var, rhs })]))
    }
}
