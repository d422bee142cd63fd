//! A-normal form: the bindings that must stand before the expression being built.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Type, Var};
use keen_typecheck::core::Expr;

use crate::lowerer::Lowerer;

pub(crate) enum Statement<'a> {
    Let(Var, ExprRef<'a>),
    LetRec(Vec<Binding<'a>>),
    Eval(Var, ExprRef<'a>),
    /// The innermost group of polymorphic bindings. Its copies are known once its scope is done.
    Generic,
}

#[derive(Default)]
pub(crate) struct Block<'a> {
    statements: Vec<Statement<'a>>,
    /// The positions of the statements that cannot move out of a thunk.
    pinned: Vec<usize>,
}

impl<'a> Block<'a> {
    pub(crate) fn push(&mut self, statement: Statement<'a>) {
        if matches!(statement, Statement::Eval(..) | Statement::Generic) {
            self.pinned.push(self.statements.len());
        }
        self.statements.push(statement);
    }

    fn pop_above(&mut self, height: usize) -> Option<Statement<'a>> {
        let last = self.statements.len().checked_sub(1).filter(|&last| last >= height)?;
        self.pinned.pop_if(|at| *at == last);
        self.statements.pop()
    }
}

impl<'c, 'a> Lowerer<'c, 'a> {
    /// What `build` gives, inside the statements that it adds.
    pub(crate) fn enclose(&mut self, build: impl FnOnce(&mut Self) -> ExprRef<'a>) -> ExprRef<'a> {
        let height = self.scope.block.statements.len();
        let body = build(self);
        self.wrap(height, body)
    }

    fn wrap(&mut self, height: usize, mut body: ExprRef<'a>) -> ExprRef<'a> {
        while let Some(statement) = self.scope.block.pop_above(height) {
            body = match statement {
                Statement::Let(var, rhs) => self.ir.let_(var, rhs, body),
                Statement::LetRec(bindings) => self.ir.let_rec(&bindings, body),
                Statement::Eval(var, rhs) => self.ir.eval(var, rhs, body),
                Statement::Generic => self.close_generic_group(body),
            };
        }
        body
    }

    /// `expr` at type `ty`, complete in itself.
    pub(crate) fn closed(&mut self, expr: &'c Expr, ty: Type) -> ExprRef<'a> {
        self.enclose(|lowerer| lowerer.expr_at(expr, ty))
    }

    /// The right-hand side of a lazy binding. If it is a value but for lazy bindings of its own, these
    /// stay outside, so that `Just (f x)` is a constructor around a thunk rather than a thunk itself.
    pub(crate) fn delayed(&mut self, expr: &'c Expr, ty: Type) -> ExprRef<'a> {
        let height = self.scope.block.statements.len();
        let rhs = self.expr_at(expr, ty);
        let is_value = match rhs.kind {
            ExprKind::Lam(..) | ExprKind::Atom(_) => true,
            ExprKind::Con(con, _) => self.ir.types.con(con).fields.iter().all(|field| !field.strict),
            _ => false,
        };
        let pinned = self.scope.block.pinned.last().is_some_and(|&at| at >= height);
        if is_value && !pinned { rhs } else { self.wrap(height, rhs) }
    }

    /// `expr` as an argument of type `ty`: delayed if that is lifted, and else evaluated.
    pub(crate) fn argument(&mut self, expr: &'c Expr, ty: Type) -> Atom {
        let ty = self.stored(ty);
        if self.is_lazy(ty) {
            let rhs = self.delayed(expr, ty);
            return self.bind_lazily(rhs).into();
        }
        let rhs = self.expr_at(expr, ty);
        self.bind_strictly(rhs)
    }

    /// Names `rhs`, evaluating it only if it is unlifted.
    pub(crate) fn bind(&mut self, rhs: ExprRef<'a>) -> Atom {
        let rhs = self.packed(rhs);
        if self.is_lazy(rhs.ty) { self.bind_lazily(rhs).into() } else { self.bind_strictly(rhs) }
    }

    pub(crate) fn bind_lazily(&mut self, rhs: ExprRef<'a>) -> Var {
        rhs.as_var().unwrap_or_else(|| {
            let var = self.temporary(rhs.ty, rhs.span);
            self.scope.block.push(Statement::Let(var, rhs));
            var
        })
    }

    /// Names something that is about to be evaluated anyway, without a thunk.
    pub(crate) fn bind_strictly(&mut self, rhs: ExprRef<'a>) -> Atom {
        match rhs.kind {
            ExprKind::Atom(atom) => atom,
            ExprKind::Lam(..) => self.bind_lazily(rhs).into(),
            ExprKind::Con(con, _) if self.ir.types.con(con).fields.iter().all(|field| !field.strict) => {
                self.bind_lazily(rhs).into()
            }
            _ => {
                let var = self.temporary(rhs.ty, rhs.span);
                self.scope.block.push(Statement::Eval(var, rhs));
                var.into()
            }
        }
    }

    pub(crate) fn cast_atom(&mut self, atom: Atom, ty: Type, span: keen_ir::Span) -> Atom {
        if self.ir.type_of(atom) == ty { atom } else { self.bind(self.ir.cast(self.ir.atom(atom, span), ty)) }
    }
}
