//! Building residual code: a block is a list of statements, closed by a tail.

use keen_ir::{Atom, Binding, Effect, Expr, ExprKind, ExprRef, Pattern, Prim, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::{Form, Outline};
use super::value::{Context, Thunk, Value};
use super::{Driven, Specialiser, Stop};

pub(super) enum Statement<'a> {
    /// The place of whatever a thunk turns out to need.
    Thunk(usize),
    Let(Binding<'a>),
    LetRec(Vec<Binding<'a>>),
    /// A case with one alternative.
    Bind(ExprRef<'a>, Var, Pattern, &'a [Var]),
}

/// The residual code so far, and what is known of it.
#[derive(Default)]
pub(super) struct Code<'s, 'a> {
    /// Those of the block that is being made.
    pub statements: Vec<Statement<'a>>,
    /// Whether the values being made are only for a failure's message.
    pub failing: bool,
    /// The variables that cannot be ⊥.
    pub evaluated: FxHashSet<Var>,
    /// The thunk that each packed variable holds.
    pub thunk_of: FxHashMap<Var, usize>,
    /// The value that each case on several results gave.
    received: FxHashMap<Var, Value<'s>>,
    /// What was in tail position, but whose result must now be put in another outline.
    pub repacked: FxHashSet<*const Expr<'a>>,
    /// New globals for constants: their names, and their definitions.
    pub new_names: FxHashMap<Outline, Var>,
    pub data: Vec<Binding<'a>>,
}

/// Code that has been specialised but not closed, since the outline to return in is not known yet.
pub(super) struct Block<'s, 'a> {
    pub statements: Vec<Statement<'a>>,
    context: Context<'s>,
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

    pub(super) fn push(&mut self, statement: Statement<'a>) {
        self.grow(2);
        // A conditional has been charged for already, and its test stands in the same node as an evaluation.
        self.ledger.profit -= match statement {
            Statement::Bind(&Expr { kind: ExprKind::Case(..), .. }, ..) => 0.0,
            Statement::Bind(&Expr { kind: ExprKind::Atom(_) | ExprKind::App(..), .. }, ..) => 1.0,
            _ => 2.0,
        };
        self.code.statements.push(statement);
    }

    /// Evaluates `expr` at run time, and gives the variable for its value.
    pub(super) fn emit(&mut self, expr: ExprRef<'a>) -> Var {
        let var = self.fresh(expr.ty);
        self.code.evaluated.insert(var);
        self.push(Statement::Bind(expr, var, Pattern::Default, &[]));
        var
    }

    pub(super) fn emit_lazy(&mut self, rhs: ExprRef<'a>) -> Var {
        let var = self.fresh(rhs.ty);
        self.push(Statement::Let(Binding { var, rhs }));
        var
    }

    /// Runs `expr`, which returns a value of outline `outline`.
    pub(super) fn receive(&mut self, expr: ExprRef<'a>, outline: Outline) -> Driven<Value<'s>> {
        match self.outlines.form(outline) {
            Form::Never => {
                self.emit(expr);
                Err(Stop::Never)
            }
            Form::Dynamic => Ok(Value::Dynamic(self.emit(expr).into())),
            Form::Choice(_) => Ok(Value::Packed(self.emit(expr), outline)),
            _ => {
                let (value, leaves) = self.instantiate(outline);
                let binder = self.fresh(expr.ty);
                let statement = Statement::Bind(expr, binder, Pattern::Tuple, self.program.slice(&leaves));
                self.push(statement);
                self.code.received.insert(binder, value);
                Ok(value)
            }
        }
    }

    pub(super) fn receive_dynamic(&mut self, expr: ExprRef<'a>) -> Driven<Value<'s>> {
        let outline = self.outlines.dynamic(expr.ty);
        self.receive(expr, outline)
    }

    /// Runs `inner` on other statements at another place.
    fn elsewhere<T>(
        &mut self,
        block: &mut Block<'s, 'a>,
        inner: impl FnOnce(&mut Self) -> Driven<T>,
    ) -> Driven<T> {
        let span = self.span;
        std::mem::swap(&mut self.code.statements, &mut block.statements);
        std::mem::swap(&mut self.context, &mut block.context);
        let result = self.nested(inner);
        std::mem::swap(&mut self.code.statements, &mut block.statements);
        std::mem::swap(&mut self.context, &mut block.context);
        self.span = span;
        result
    }

    pub(super) fn block(
        &mut self,
        context: Context<'s>,
        inner: impl FnOnce(&mut Self) -> Driven<Value<'s>>,
    ) -> Driven<Block<'s, 'a>> {
        let mut block = Block {
            statements: Vec::new(),
            context: Context { may_branch: true, fence: None, ..context },
            value: None,
        };
        match self.elsewhere(&mut block, inner) {
            Ok(value) => block.value = Some(value),
            Err(Stop::Never) => {}
            Err(other) => return Err(other),
        }
        Ok(block)
    }

    /// The outline of a block's result, whose type in the original is `ty`.
    pub(super) fn result_outline(&mut self, block: &mut Block<'s, 'a>, ty: Type) -> Driven<Outline> {
        let Some(value) = block.value else { return Ok(self.outlines.never(ty)) };
        self.elsewhere(block, |this| this.outline_of(value))
    }

    /// The code of a block, returning its value as `outline` asks.
    pub(super) fn close(&mut self, mut block: Block<'s, 'a>, outline: Outline) -> Driven<ExprRef<'a>> {
        let (program, ty) = (self.program, self.outlines.result_type(outline));
        let tail = match block.value {
            None => self.dead_end(&mut block.statements, ty),
            // Variants that were kept apart here have been merged for the result.
            Some(Value::Packed(var, own)) if matches!(self.outlines.form(outline), Form::Node(..)) => {
                self.code.repacked.extend(
                    self.source_of(Value::Packed(var, own), &block.statements).map(std::ptr::from_ref),
                );
                self.elsewhere(&mut block, |this| this.conversion(var, own, outline))?
            }
            Some(value) => {
                let source = self.source_of(value, &block.statements);
                let leaves = self.elsewhere(&mut block, |this| this.leaves(value, outline))?;
                let is_single = matches!(self.outlines.form(outline), Form::Dynamic | Form::Choice(_));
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
                        self.code.repacked.extend(source.map(std::ptr::from_ref));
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
        let is_same = match (value, self.code.received.get(&binder)) {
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
                    if let Thunk::Settled(_, needs) = &mut self.thunks[thunk] {
                        self.ledger.entries.append(&mut needs.entries);
                        self.ledger.profit += std::mem::take(&mut needs.profit);
                        statements.append(&mut needs.statements);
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
