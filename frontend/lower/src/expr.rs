//! Expressions. Lowering one may add statements to the current block, which must stand before it.

use keen_ir::{Atom, Con, ExprRef, Pattern, Span, Type, TypeKind, Var};
use keen_typecheck::core::{Expr, ExprKind};

use crate::apply::Callee;
use crate::lowerer::Lowerer;
use crate::types::Ty;

/// A longer list literal is built lazily in pieces of this length, so that no function is huge.
const LIST_PIECE: usize = 64;

impl<'c, 'a> Lowerer<'c, 'a> {
    pub(crate) fn expr_at(&mut self, expr: &'c Expr, ty: Type) -> ExprRef<'a> {
        let lowered = self.expr(expr);
        self.convert(lowered, ty)
    }

    /// The result's type may know more, or less, than that of `expr`.
    pub(crate) fn expr(&mut self, expr: &'c Expr) -> ExprRef<'a> {
        let span = self.span(expr.span);
        match &expr.kind {
            ExprKind::Local(id, types) => {
                let types = self.ground_list(*types);
                self.local(*id, &types, span)
            }
            ExprKind::Global(..) | ExprKind::Constructor(..) | ExprKind::Apply(..) => {
                self.application(expr, span)
            }
            ExprKind::Literal(literal) => {
                let ty = self.ground(expr.ty);
                self.literal(literal, ty, span)
            }
            ExprKind::Function(clauses) => self.function(clauses, expr, span),
            ExprKind::Case(scrutinees, clauses) => {
                let ty = self.lower_type(expr.ty);
                self.case(scrutinees, clauses, ty, span)
            }
            ExprKind::If(parts) => {
                let [condition, yes, no] = &**parts;
                let ty = self.lower_type(expr.ty);
                let condition = self.expr_at(condition, Type::BOOL);
                let (yes, no) = (self.closed(yes, ty), self.closed(no, ty));
                self.branch(condition, yes, no, span)
            }
            ExprKind::Let(groups, body) => {
                self.bind_groups(groups);
                self.expr(body)
            }
            ExprKind::List(items) => {
                let ty = self.lower_type(expr.ty);
                self.list(items, ty, span)
            }
            ExprKind::UnboxedTuple(parts) => {
                let part = |part: &'c Expr| {
                    let ty = self.lower_type(part.ty);
                    let ty = self.stored(ty);
                    self.argument(part, ty)
                };
                let parts: Vec<Atom> = parts.iter().map(part).collect();
                self.ir.tuple(&parts, span)
            }
            ExprKind::Generalize(body) => {
                let skolems = self.tys.fresh_skolems(body.scheme.vars.len());
                self.scope.types.bind(&body.scheme.vars, &skolems);
                let context = self.ground_context(&body.scheme.context, &[], &[]);
                self.abstract_over(&context, &body.expr)
            }
            ExprKind::Instantiate(polymorphic, types) => {
                let (ty, types) = (self.ground(polymorphic.ty), self.ground_list(*types));
                let context = self.tys.instantiated_context(ty, &types);
                let layout = self.layout(ty);
                let value = self.expr_at(polymorphic, layout);
                if context.is_empty() {
                    return value;
                }
                let dictionaries = self.dictionaries_for(&context);
                let callee = self.callee(value);
                self.call(callee, &dictionaries, span)
            }
            ExprKind::Coerce(inner) => self.expr(inner),
            ExprKind::Refused(reason) => {
                let ty = self.lower_type(expr.ty);
                self.fail(reason.to_string(), ty)
            }
        }
    }

    /// `expr` as a function of the dictionaries for `context`.
    pub(crate) fn abstract_over(&mut self, context: &[Ty], expr: &'c Expr) -> ExprRef<'a> {
        let (span, outer) = (self.span(expr.span), self.assumptions());
        let params = self.assume_parameters(context, span);
        let ty = self.lower_type(expr.ty);
        let body = match self.scope.refinement.is_impossible {
            true => self.enclose(|lowerer| lowerer.impossible(ty, span)),
            false => self.closed(expr, ty),
        };
        self.retract(outer);
        self.lambda(params, body, span)
    }

    /// Stands for code that the types of this copy rule out. Only `unsafeCoerce` can lead to it.
    pub(crate) fn impossible(&mut self, ty: Type, span: Span) -> ExprRef<'a> {
        let failure = self.call_builtin(
            "patternFailure",
            &[Ty::UNIT],
            &[self.text("the types here cannot be equal")],
            span,
        );
        self.diverge(failure, ty)
    }

    /// One lambda, even if `body` is another.
    pub(crate) fn lambda(&self, mut params: Vec<Var>, body: ExprRef<'a>, span: Span) -> ExprRef<'a> {
        match body.as_lambda() {
            Some((more, inner)) if !params.is_empty() => {
                params.extend(more);
                self.ir.lam(&params, inner, span)
            }
            _ => self.ir.lam(&params, body, span),
        }
    }

    pub(crate) fn branch(
        &self,
        condition: ExprRef<'a>,
        yes: ExprRef<'a>,
        no: ExprRef<'a>,
        span: Span,
    ) -> ExprRef<'a> {
        let alts =
            [self.ir.alt(Pattern::Con(Con::TRUE), &[], yes), self.ir.alt(Pattern::Con(Con::FALSE), &[], no)];
        self.ir.case(condition, self.temporary(Type::BOOL, condition.span), &alts, yes.ty, span)
    }

    /// Gives any type to an expression that never returns.
    pub(crate) fn diverge(&self, expr: ExprRef<'a>, ty: Type) -> ExprRef<'a> {
        self.ir.case(expr, self.temporary(expr.ty, expr.span), &[], ty, expr.span)
    }

    /// Names a function that is about to be called.
    pub(crate) fn callee(&mut self, function: ExprRef<'a>) -> Callee {
        if let keen_ir::ExprKind::App(function, args) = function.kind {
            return Callee { function, leading: args.to_vec() };
        }
        let function = match self.ir.types.kind(function.ty) {
            TypeKind::Fun(..) => function,
            _ => self.ir.cast(function, Type::OPAQUE),
        };
        let named = self.bind_strictly(function).var();
        named.unwrap_or_else(|| self.bind_lazily(function)).into()
    }

    fn list(&mut self, items: &'c [Expr], ty: Type, span: Span) -> ExprRef<'a> {
        let &[nil, cons] = self.ir.types.constructors(ty) else {
            return self.fail("this list has the type of something else".into(), ty);
        };
        let mut rest = self.ir.con(nil, &[], span);
        for (at, piece) in items.chunks(LIST_PIECE).enumerate().rev() {
            let tail = self.bind(rest);
            rest = match at {
                0 => self.prepend(piece, tail, cons, span),
                _ => self.enclose(|lowerer| lowerer.prepend(piece, tail, cons, span)),
            };
        }
        rest
    }

    fn prepend(&mut self, items: &'c [Expr], tail: Atom, cons: Con, span: Span) -> ExprRef<'a> {
        let element = self.ir.types.con(cons).fields[0].ty;
        let items: Vec<Atom> = items.iter().map(|item| self.argument(item, element)).collect();
        items.into_iter().rev().fold(self.ir.atom(tail, span), |rest, item| {
            let rest = self.bind(rest);
            self.ir.con(cons, &[item, rest], span)
        })
    }
}
