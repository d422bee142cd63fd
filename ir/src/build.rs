//! Building expressions. Each builder works out the node's type and leaves checking to the verifier.

use crate::{
    Alt, Atom, Binding, Con, Expr, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Program, Span, Type, Var,
};

impl<'a> Program<'a> {
    /// Any node, with its type given.
    #[inline]
    pub fn expr(&self, kind: ExprKind<'a>, ty: Type, span: Span) -> ExprRef<'a> {
        self.arena.alloc(Expr { kind, ty, span })
    }

    /// Copies a slice into the arena.
    #[inline]
    pub fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    /// The variables as atoms.
    pub fn atoms(&self, vars: &[Var]) -> &'a [Atom] {
        self.arena.alloc_slice_fill_iter(vars.iter().map(|&var| Atom::Var(var)))
    }

    /// A literal, or the evaluation of a variable.
    pub fn atom(&self, atom: impl Into<Atom>, span: Span) -> ExprRef<'a> {
        let atom = atom.into();
        self.expr(ExprKind::Atom(atom), self.type_of(atom), span)
    }

    /// A call; with no arguments, just the function.
    pub fn app(&self, function: Var, args: &[Atom], span: Span) -> ExprRef<'a> {
        if args.is_empty() {
            return self.atom(function, span);
        }
        let ty = self.types.applied(self.type_of(function), args.len()).unwrap_or(Type::OPAQUE);
        self.expr(ExprKind::App(function, self.slice(args)), ty, span)
    }

    /// A constructor with all its fields.
    pub fn con(&self, con: Con, fields: &[Atom], span: Span) -> ExprRef<'a> {
        self.expr(ExprKind::Con(con, self.slice(fields)), self.types.con_type(con), span)
    }

    /// A primitive. The result type is given because that of `raise`, for one, is free.
    pub fn prim(&self, prim: Prim, args: &[Atom], ty: Type, span: Span) -> ExprRef<'a> {
        self.expr(ExprKind::Prim(prim, self.slice(args)), ty, span)
    }

    /// Several results.
    pub fn tuple(&self, parts: &[Atom], span: Span) -> ExprRef<'a> {
        let types: Vec<Type> = parts.iter().map(|&part| self.type_of(part)).collect();
        self.expr(ExprKind::Tuple(self.slice(parts)), self.types.tuple(&types), span)
    }

    /// A lambda; with no parameters, just the body.
    pub fn lam(&self, params: &[Var], body: ExprRef<'a>, span: Span) -> ExprRef<'a> {
        if params.is_empty() {
            return body;
        }
        let types: Vec<Type> = params.iter().map(|&param| self.type_of(param)).collect();
        self.expr(ExprKind::Lam(self.slice(params), body), self.types.function(&types, body.ty), span)
    }

    /// Binds `var` lazily to `rhs` in `body`.
    pub fn let_(&self, var: Var, rhs: ExprRef<'a>, body: ExprRef<'a>) -> ExprRef<'a> {
        self.expr(ExprKind::Let(Binding { var, rhs }, body), body.ty, body.span)
    }

    /// Lazy bindings that may use each other; with none, just the body.
    pub fn let_rec(&self, bindings: &[Binding<'a>], body: ExprRef<'a>) -> ExprRef<'a> {
        if bindings.is_empty() {
            return body;
        }
        self.expr(ExprKind::LetRec(self.slice(bindings), body), body.ty, body.span)
    }

    /// A case of type `ty`, which is that of every alternative.
    pub fn case(
        &self,
        scrutinee: ExprRef<'a>,
        binder: Var,
        alts: &[Alt<'a>],
        ty: Type,
        span: Span,
    ) -> ExprRef<'a> {
        self.expr(ExprKind::Case(scrutinee, binder, self.slice(alts)), ty, span)
    }

    /// An alternative of a case, which binds `vars` to the fields.
    pub fn alt(&self, pattern: Pattern, vars: &[Var], body: ExprRef<'a>) -> Alt<'a> {
        Alt { pattern, vars: self.slice(vars), body }
    }

    /// Evaluates `rhs` to `var`, then goes on with `body`.
    pub fn eval(&self, var: Var, rhs: ExprRef<'a>, body: ExprRef<'a>) -> ExprRef<'a> {
        self.case(rhs, var, &[Alt { pattern: Pattern::Default, vars: &[], body }], body.ty, rhs.span)
    }

    /// Evaluates `rhs` and takes it apart with the only pattern that it can match.
    pub fn unpack(&self, pattern: Pattern, vars: &[Var], rhs: ExprRef<'a>, body: ExprRef<'a>) -> ExprRef<'a> {
        let binder = self.new_var("", rhs.ty, rhs.span);
        self.case(rhs, binder, &[self.alt(pattern, vars, body)], body.ty, rhs.span)
    }

    /// A new label for a join point.
    pub fn new_label(&self, name: &str, span: Span) -> Var {
        self.new_var(name, Type::LABEL, span)
    }

    /// A join point, and the expression that may jump to it.
    pub fn join(&self, point: JoinPoint<'a>, body: ExprRef<'a>) -> ExprRef<'a> {
        self.expr(ExprKind::Join(self.arena.alloc(point), body), body.ty, body.span)
    }

    /// Join points that may also jump to each other.
    pub fn join_rec(&self, points: &[JoinPoint<'a>], body: ExprRef<'a>) -> ExprRef<'a> {
        self.expr(ExprKind::JoinRec(self.slice(points), body), body.ty, body.span)
    }

    /// A jump to a label whose body has type `ty`.
    pub fn jump(&self, label: Var, args: &[Atom], ty: Type, span: Span) -> ExprRef<'a> {
        self.expr(ExprKind::Jump(label, self.slice(args)), ty, span)
    }

    /// A cast; nothing if `expr` has that type already.
    pub fn cast(&self, expr: ExprRef<'a>, ty: Type) -> ExprRef<'a> {
        match expr.kind {
            _ if expr.ty == ty => expr,
            ExprKind::Cast(inner) => self.cast(inner, ty),
            _ => self.expr(ExprKind::Cast(expr), ty, expr.span),
        }
    }
}
