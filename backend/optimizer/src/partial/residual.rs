//! Building residual code: a block is a list of statements, closed by a tail.

use keen_ir::{Atom, Binding, Effect, ExprKind, ExprRef, Pattern, Prim, Type, TypeKind, Var};

use super::shape::{Form, Shape};
use super::value::{Place, Thunk, Value};
use super::{Flow, Specialiser, Stop};

pub(super) enum Statement<'a> {
    /// The place of whatever a thunk turns out to need.
    Thunk(usize),
    Let(Binding<'a>),
    LetRec(Vec<Binding<'a>>),
    /// A case with one alternative.
    Bind(ExprRef<'a>, Var, Pattern, &'a [Var]),
}

/// Code that has been specialised but not closed, since the shape to return in is not known yet.
pub(super) struct Block<'s, 'a> {
    pub statements: Vec<Statement<'a>>,
    place: Place<'s>,
    /// `None` if it does not return.
    pub value: Option<Value<'s>>,
}

impl Block<'_, '_> {
    /// Whether running it evaluates nothing.
    pub fn is_lazy(&self) -> bool {
        !self.statements.iter().any(|statement| matches!(statement, Statement::Bind(..)))
    }
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    pub(super) fn fresh(&self, ty: Type) -> Var {
        self.program.new_var("", ty, self.span)
    }

    /// Evaluates `expr` at run time, and gives the variable for its value.
    pub(super) fn emit(&mut self, expr: ExprRef<'a>) -> Var {
        let var = self.fresh(expr.ty);
        self.evaluated.insert(var);
        self.statements.push(Statement::Bind(expr, var, Pattern::Default, &[]));
        var
    }

    pub(super) fn emit_lazy(&mut self, rhs: ExprRef<'a>) -> Var {
        let var = self.fresh(rhs.ty);
        self.statements.push(Statement::Let(Binding { var, rhs }));
        var
    }

    /// Runs `expr`, which returns a value of shape `shape`.
    pub(super) fn receive(&mut self, expr: ExprRef<'a>, shape: Shape) -> Flow<Value<'s>> {
        match self.shapes.form(shape) {
            Form::Never => {
                self.emit(expr);
                Err(Stop::Never)
            }
            Form::Dynamic => Ok(Value::Dynamic(self.emit(expr).into())),
            Form::Choice(_) => Ok(Value::Packed(self.emit(expr), shape)),
            _ => {
                let (value, leaves) = self.instantiate(shape);
                let binder = self.fresh(expr.ty);
                let statement = Statement::Bind(expr, binder, Pattern::Tuple, self.program.slice(&leaves));
                self.statements.push(statement);
                self.received.insert(binder, value);
                Ok(value)
            }
        }
    }

    pub(super) fn receive_dynamic(&mut self, expr: ExprRef<'a>) -> Flow<Value<'s>> {
        let shape = self.shapes.dynamic(expr.ty);
        self.receive(expr, shape)
    }

    /// Runs `inner` on other statements at another place.
    fn elsewhere<T>(
        &mut self,
        block: &mut Block<'s, 'a>,
        inner: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<T> {
        let span = self.span;
        std::mem::swap(&mut self.statements, &mut block.statements);
        std::mem::swap(&mut self.place, &mut block.place);
        let result = self.nested(inner);
        std::mem::swap(&mut self.statements, &mut block.statements);
        std::mem::swap(&mut self.place, &mut block.place);
        self.span = span;
        result
    }

    pub(super) fn block(
        &mut self,
        place: Place<'s>,
        inner: impl FnOnce(&mut Self) -> Flow<Value<'s>>,
    ) -> Flow<Block<'s, 'a>> {
        let mut block = Block {
            statements: Vec::new(),
            place: Place { may_branch: true, fence: None, ..place },
            value: None,
        };
        match self.elsewhere(&mut block, inner) {
            Ok(value) => block.value = Some(value),
            Err(Stop::Never) => {}
            Err(other) => return Err(other),
        }
        Ok(block)
    }

    /// The shape of a block's result, whose type in the original is `ty`.
    pub(super) fn result_shape(&mut self, block: &mut Block<'s, 'a>, ty: Type) -> Flow<Shape> {
        let Some(value) = block.value else { return Ok(self.shapes.never(ty)) };
        self.elsewhere(block, |this| this.shape_of(value))
    }

    /// The code of a block, returning its value as `shape` asks.
    pub(super) fn close(&mut self, mut block: Block<'s, 'a>, shape: Shape) -> Flow<ExprRef<'a>> {
        let (program, ty) = (self.program, self.shapes.result_type(shape));
        let tail = match block.value {
            None => self.dead_end(&mut block.statements, ty),
            // Variants that were kept apart here have been merged for the result.
            Some(Value::Packed(var, own)) if matches!(self.shapes.form(shape), Form::Node(..)) => {
                self.repacked.extend(
                    self.source_of(Value::Packed(var, own), &block.statements).map(std::ptr::from_ref),
                );
                self.elsewhere(&mut block, |this| this.conversion(var, own, shape))?
            }
            Some(value) => {
                let source = self.source_of(value, &block.statements);
                let leaves = self.elsewhere(&mut block, |this| this.leaves(value, shape))?;
                let is_single = matches!(self.shapes.form(shape), Form::Dynamic | Form::Choice(_));
                let repeats =
                    |vars: &[Var]| vars.iter().map(|&var| Atom::Var(var)).eq(leaves.iter().copied());
                // What only hands on the results of its last step keeps that step a tail call.
                match block.statements.last() {
                    Some(&Statement::Bind(last, binder, pattern, vars))
                        if last.ty == ty
                            && repeats(if pattern == Pattern::Tuple {
                                vars
                            } else {
                                std::slice::from_ref(&binder)
                            })
                            && matches!(pattern, Pattern::Tuple | Pattern::Default) =>
                    {
                        block.statements.pop();
                        last
                    }
                    _ => {
                        self.repacked.extend(source.map(std::ptr::from_ref));
                        if is_single {
                            program.atom(leaves[0], self.span)
                        } else {
                            program.tuple(&leaves, self.span)
                        }
                    }
                }
            }
        };
        Ok(self.assemble(block.statements, tail))
    }

    /// The last of `statements`, if `value` is just what that returned.
    fn source_of(&self, value: Value<'s>, statements: &[Statement<'a>]) -> Option<ExprRef<'a>> {
        let &Statement::Bind(last, binder, ..) = statements.last()? else { return None };
        let is_same = match (value, self.received.get(&binder)) {
            (Value::Dynamic(Atom::Var(var)) | Value::Packed(var, _), _) => var == binder,
            (Value::Node(_, parts), Some(&Value::Node(_, received))) => std::ptr::eq(parts, received),
            (Value::Quoted(_) | Value::Lit(_), received) => received.is_some(),
            _ => false,
        };
        is_same.then_some(last)
    }

    /// The tail of a block whose last statement does not return.
    fn dead_end(&mut self, statements: &mut Vec<Statement<'a>>, ty: Type) -> ExprRef<'a> {
        let program = self.program;
        let unreachable = program.prim(Prim::Unreachable, &[], ty, self.span);
        let Some(&Statement::Bind(last, binder, Pattern::Default, _)) = statements.last() else {
            return unreachable;
        };
        let has_world =
            matches!(program.types.kind(last.ty), TypeKind::Tuple(parts) if parts.contains(&Type::WORLD));
        let tail = match last.kind {
            _ if last.ty == ty => last,
            ExprKind::Prim(prim, args) if prim.effect() == Effect::Fails => {
                program.prim(prim, args, ty, last.span)
            }
            // An action that never ends must not look like ⊥.
            _ if has_world || last.ty == Type::WORLD => return unreachable,
            _ => program.case(last, binder, &[], ty, last.span),
        };
        statements.pop();
        tail
    }

    fn assemble(&mut self, mut statements: Vec<Statement<'a>>, mut body: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        while let Some(statement) = statements.pop() {
            match statement {
                Statement::Thunk(thunk) => {
                    if let Thunk::Settled(_, needed, decisions) = &mut self.thunks[thunk] {
                        self.decisions += *decisions;
                        statements.append(needed);
                    }
                }
                Statement::Let(binding) if body.as_var() == Some(binding.var) => body = binding.rhs,
                Statement::Let(binding) => body = program.let_(binding.var, binding.rhs, body),
                Statement::LetRec(bindings) => body = program.let_rec(&bindings, body),
                Statement::Bind(rhs, binder, pattern, vars) => {
                    body = program.case(rhs, binder, &[program.alt(pattern, vars, body)], body.ty, rhs.span);
                }
            }
        }
        body
    }
}
