//! Between values, shapes and residual atoms.

use std::cell::Cell;

use keen_ir::{Atom, Binding, ExprRef, Lit, Pattern, Renamer, Type, Var};

use super::eval::Scope;
use super::kinds::is_text;
use super::residual::Statement;
use super::shape::{Form, Grade, Head, Shape};
use super::value::{Literal, Place, Thunk, Value};
use super::{Flow, Specialiser, Stop};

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
        if let Value::Packed(var, _) = value { self.place.opened.get(var).unwrap_or(value) } else { value }
    }

    /// The head and parts of a resolved value, if they are known.
    pub(super) fn open(&mut self, value: Value<'s>) -> Option<(Head, &'s [Value<'s>])> {
        match value {
            Value::Node(head, parts) => Some((head, parts)),
            Value::Quoted(shape) => {
                let Form::Node(head, parts) = self.shapes.form(shape) else { return None };
                let scratch = self.scratch;
                Some((
                    head,
                    scratch.alloc_slice_fill_iter(parts.iter().map(|&part| self.instantiate(part).0)),
                ))
            }
            _ => None,
        }
    }

    fn type_of(&self, head: Head, parts: usize) -> Type {
        match head {
            Head::Con(con) => self.program.types.con_type(con),
            Head::Function(id) => self.functions.closure_type(self.program, id, parts),
            // Tuples have their own way to a type, and arrays are always quoted.
            Head::Tuple | Head::Array => Type::OPAQUE,
        }
    }

    /// The shape of a value. This specialises the thunks in it, but does not make them run any earlier.
    pub(super) fn shape_of(&mut self, value: Value<'s>) -> Flow<Shape> {
        self.spend(1)?;
        Ok(match self.settle(value)? {
            Value::Dynamic(atom) => self.shapes.dynamic(self.program.type_of(atom)),
            Value::Lit(literal) => self.shapes.lit(literal.lit, literal.grade.get()),
            Value::Quoted(shape) | Value::Packed(_, shape) => shape,
            Value::Thunk(_) => return Err(Stop::GiveUp),
            Value::Node(head, parts) => {
                let mut shapes: Vec<Shape> =
                    self.nested(|this| parts.iter().map(|&part| this.shape_of(part)).collect())?;
                if head == Head::Tuple {
                    return Ok(self.shapes.tuple(&shapes));
                }
                let ty = self.type_of(head, parts.len());
                if let Head::Con(con) = head {
                    self.mark_labels(con, &mut shapes);
                }
                let shape = self.shapes.node(head, &shapes, ty, false);
                let info = self.shapes.info(shape);
                if info.leaves > MOST_LEAVES || info.size > MOST_NODES {
                    self.shapes.dynamic(ty)
                } else {
                    shape
                }
            }
        })
    }

    /// A value of this shape, and the new variables that are its leaves.
    pub(super) fn instantiate(&mut self, shape: Shape) -> (Value<'s>, Vec<Var>) {
        let mut leaves = Vec::new();
        (self.instantiate_as(shape, "", &mut leaves), leaves)
    }

    pub(super) fn instantiate_as(&mut self, shape: Shape, name: &str, leaves: &mut Vec<Var>) -> Value<'s> {
        let info = self.shapes.info(shape);
        match info.form {
            _ if info.quoted => Value::Quoted(shape),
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
                            self.evaluated.insert(*var);
                        }
                    }
                }
                self.node(head, &values)
            }
            form => {
                let ty = self.shapes.result_type(shape);
                let var = self.program.new_var(name, ty, self.span);
                leaves.push(var);
                if form == Form::Dynamic { Value::Dynamic(var.into()) } else { Value::Packed(var, shape) }
            }
        }
    }

    /// The characters of a short constant text.
    fn spelling(&self, mut shape: Shape) -> Option<String> {
        let info = self.shapes.info(shape);
        let mut text = (info.quoted && is_text(self.program, info.ty)).then(String::new)?;
        while let &[head, tail] = self.shapes.parts(shape) {
            let Form::Lit(Lit::Char(code), _) = self.shapes.form(*self.shapes.parts(head).first()?) else {
                return None;
            };
            text.push(char::from_u32(code).filter(|c| c.is_alphanumeric() && text.len() < 20)?);
            shape = tail;
        }
        Some(text)
    }

    /// The leaves of `value`, seen as having `shape`, which is its own or more general.
    pub(super) fn leaves(&mut self, value: Value<'s>, shape: Shape) -> Flow<Vec<Atom>> {
        let info = self.shapes.info(shape);
        match info.form {
            _ if info.leaves == 0 => Ok(Vec::new()),
            Form::Choice(variants) => Ok(vec![self.pack(value, shape, variants)?.into()]),
            Form::Node(head, shapes) => {
                let value = self.settle(value)?;
                let (_, parts) = self.open(value).filter(|&(found, _)| found == head).ok_or(Stop::GiveUp)?;
                let mut leaves = Vec::new();
                for (&part, &shape) in parts.iter().zip(shapes) {
                    leaves.extend(self.nested(|this| this.leaves(part, shape))?);
                }
                Ok(leaves)
            }
            _ => Ok(vec![self.reify(value)?]),
        }
    }

    fn pack(&mut self, value: Value<'s>, choice: Shape, variants: &[Shape]) -> Flow<Var> {
        let value = self.settle(value)?;
        match value {
            Value::Packed(var, shape) if shape == choice => return Ok(var),
            Value::Packed(var, shape) => return self.convert(var, shape, choice),
            _ => {}
        }
        let own = self.shape_of(value)?;
        let at = variants.iter().position(|&variant| self.shapes.covers(variant, own)).ok_or(Stop::GiveUp)?;
        let (ty, leaves) = (self.shapes.result_type(choice), self.leaves(value, variants[at])?);
        Ok(self.emit_lazy(self.program.con(self.program.types.constructors(ty)[at], &leaves, self.span)))
    }

    /// A thunk that opens a packed variable and gives its value in the shape `target`.
    fn convert(&mut self, var: Var, shape: Shape, target: Shape) -> Flow<Var> {
        self.conversion(var, shape, target).map(|rhs| self.emit_lazy(rhs))
    }

    pub(super) fn conversion(&mut self, var: Var, shape: Shape, target: Shape) -> Flow<ExprRef<'a>> {
        let (program, mut alts) = (self.program, Vec::new());
        for (&con, variant) in
            program.types.constructors(program.type_of(var)).iter().zip(self.shapes.variants(shape))
        {
            let (value, leaves) = self.instantiate(variant);
            let block = self.block(self.place, |_| Ok(value))?;
            alts.push(program.alt(Pattern::Con(con), &leaves, self.close(block, target)?));
        }
        let (ty, binder) = (self.shapes.result_type(target), self.fresh(program.type_of(var)));
        Ok(program.case(program.atom(var, self.span), binder, &alts, ty, self.span))
    }

    pub(super) fn reify_all(&mut self, values: &[Value<'s>]) -> Flow<Vec<Atom>> {
        values.iter().map(|&value| self.reify(value)).collect()
    }

    /// An atom for the whole of `value`, at its original type. Nothing is evaluated.
    pub(super) fn reify(&mut self, value: Value<'s>) -> Flow<Atom> {
        self.spend(1)?;
        if let Some(copy) = self.copy_message(value)? {
            return Ok(copy.into());
        }
        let value = self.settle(value)?;
        let var = match value {
            Value::Dynamic(atom) => return Ok(atom),
            Value::Lit(literal) => {
                if let (Lit::Int(selector), Grade::Selector, false) =
                    (literal.lit, literal.grade.get(), self.failing)
                {
                    self.dispatch.note_target(selector);
                }
                return Ok(literal.lit.into());
            }
            Value::Packed(var, shape) => {
                let whole = self.shapes.dynamic(self.shapes.info(shape).ty);
                self.convert(var, shape, whole)?
            }
            Value::Quoted(shape) if matches!(self.shapes.form(shape), Form::Node(Head::Array, _)) => {
                self.reify_array(shape)?
            }
            Value::Quoted(shape) if let Some(name) = self.name_of(shape)? => name,
            _ => {
                let (head, parts) = self.open(value).ok_or(Stop::GiveUp)?;
                let rhs = self.nested(|this| this.rebuild(head, parts))?;
                rhs.as_var().unwrap_or_else(|| self.emit_lazy(rhs))
            }
        };
        Ok(var.into())
    }

    pub(super) fn rebuild(&mut self, head: Head, parts: &[Value<'s>]) -> Flow<ExprRef<'a>> {
        match head {
            Head::Con(con) => Ok(self.program.con(con, &self.reify_all(parts)?, self.span)),
            Head::Function(id) => self.residual_closure(id, parts),
            Head::Tuple | Head::Array => Err(Stop::GiveUp),
        }
    }

    /// The message of a failure is not worth computing ahead, so its code is copied as it is.
    fn copy_message(&mut self, value: Value<'s>) -> Flow<Option<Var>> {
        let Value::Thunk(thunk) = value else { return Ok(None) };
        let Thunk::Pending { expr, env, .. } = self.thunks[thunk] else { return Ok(None) };
        if !self.failing || !is_text(self.program, expr.ty) {
            return Ok(None);
        }
        self.copy(expr, env).map(|copy| Some(self.emit_lazy(copy)))
    }

    /// `expr` as residual code, with nothing in it specialised.
    pub(super) fn copy(&mut self, expr: ExprRef<'a>, env: Scope<'s>) -> Flow<ExprRef<'a>> {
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
    pub(super) fn settle(&mut self, value: Value<'s>) -> Flow<Value<'s>> {
        let Value::Thunk(thunk) = value else { return Ok(self.resolve(value)) };
        if let Thunk::Pending { name, expr, env, place } = self.thunks[thunk] {
            let pending = std::mem::replace(&mut self.thunks[thunk], Thunk::Active);
            let outer = (std::mem::take(&mut self.failing), std::mem::take(&mut self.decisions));
            let settled =
                self.specialise_thunk(thunk, name, expr.ty, place, |this| this.eval_closed_first(expr, env));
            (self.failing, self.decisions) = outer;
            self.thunks[thunk] = pending;
            self.thunks[thunk] = settled?;
        }
        match self.resolve(value) {
            Value::Thunk(_) => Err(Stop::GiveUp),
            resolved => Ok(resolved),
        }
    }

    fn specialise_thunk(
        &mut self,
        thunk: usize,
        name: Var,
        ty: Type,
        place: Place<'s>,
        body: impl FnOnce(&mut Self) -> Flow<Value<'s>>,
    ) -> Flow<Thunk<'s, 'a>> {
        let mut block = self.block(place, body)?;
        if let Some(value) = block.value.filter(|_| block.is_lazy()) {
            return Ok(Thunk::Settled(value, block.statements, self.decisions));
        }
        let result = self.result_shape(&mut block, ty)?;
        let shape = self.shapes.choice(&self.shapes.variants(result), ty);
        let rhs = self.close(block, shape)?;
        let var = self.program.add_var(keen_ir::VarInfo { ty: rhs.ty, ..self.program.var(name) });
        let value = if self.shapes.form(shape) == Form::Dynamic {
            Value::Dynamic(var.into())
        } else {
            Value::Packed(var, shape)
        };
        self.thunk_of.insert(var, thunk);
        Ok(Thunk::Settled(value, vec![Statement::Let(Binding { var, rhs })], self.decisions))
    }
}
