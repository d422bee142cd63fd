//! Constructing Core.

use keen_syntax::Span;

use super::Infer;

use crate::core::*;
use crate::entities::ConstructorId;
use crate::types::{Scheme, Type, TypeList};

/// Stands for an expression whose error has been reported.
pub(super) fn erroneous(span: Span) -> Expr {
    Expr { kind: ExprKind::UnboxedTuple(Vec::new()), ty: Type::ERROR, span }
}

pub(super) fn apply(function: Expr, args: Vec<Expr>, ty: Type, span: Span) -> Expr {
    if args.is_empty() {
        function
    } else {
        Expr { kind: ExprKind::Apply(Box::new(function), args), ty, span }
    }
}

/// A use of a monomorphic variable.
pub(super) fn variable(binder: Binder, ty: Type) -> Expr {
    Expr { kind: ExprKind::Local(binder.id, TypeList::EMPTY), ty, span: binder.span }
}

pub(super) fn variable_pattern(binder: Binder, ty: Type) -> Pattern {
    Pattern { kind: PatternKind::Variable(binder), ty, span: binder.span }
}

pub(super) fn wildcard(ty: Type, span: Span) -> Pattern {
    Pattern { kind: PatternKind::Wildcard, ty, span }
}

pub(super) fn constructor_pattern(
    constructor: ConstructorId,
    fields: Vec<Pattern>,
    ty: Type,
    span: Span,
) -> Pattern {
    Pattern {
        kind: PatternKind::Constructor { constructor, existentials: Vec::new(), fields, order: Vec::new() },
        ty,
        span,
    }
}

pub(super) fn clause(patterns: Vec<Pattern>, body: Expr) -> Clause {
    Clause { patterns, rhs: Rhs::Value(body) }
}

pub(super) fn function(clauses: Vec<Clause>, origin: MatchOrigin, ty: Type, span: Span) -> Expr {
    Expr { kind: ExprKind::Function(Box::new(Match { clauses, origin, span })), ty, span }
}

pub(super) fn case(
    scrutinees: Vec<Expr>,
    clauses: Vec<Clause>,
    origin: MatchOrigin,
    ty: Type,
    span: Span,
) -> Expr {
    Expr { kind: ExprKind::Case(scrutinees, Box::new(Match { clauses, origin, span })), ty, span }
}

pub(super) fn let_in(groups: Vec<BindingGroup>, body: Expr) -> Expr {
    if groups.is_empty() {
        return body;
    }
    let (ty, span) = (body.ty, body.span);
    Expr { kind: ExprKind::Let(groups, Box::new(body)), ty, span }
}

pub(super) fn single_binding(binder: Binder, body: Body, recursive: bool) -> BindingGroup {
    BindingGroup {
        recursive,
        bindings: vec![Binding { binder, body, strict: false, inlining: Inlining::Unspecified }],
    }
}

pub(super) fn monomorphic(expr: Expr) -> Body {
    Body { scheme: Scheme::monomorphic(expr.ty), expr }
}

impl Infer<'_> {
    /// Gives an expression for `value` that can be repeated without repeating work, adding to `groups` what it needs.
    pub(super) fn share(&mut self, value: Expr, groups: &mut Vec<BindingGroup>) -> Expr {
        use ExprKind::*;
        if matches!(
            value.kind,
            Local(_, TypeList::EMPTY) | Global(_, TypeList::EMPTY) | Constructor(..) | Generalize(_)
        ) || matches!(
            value.kind,
            Literal(crate::core::Literal::Integer(_) | crate::core::Literal::Char(_))
        ) {
            return value;
        }
        let binder = self.temporary("", value.span);
        let shared = variable(binder, value.ty);
        groups.push(single_binding(binder, monomorphic(value), false));
        shared
    }

    /// A use of a pattern variable at its own type, which may be a `forall`.
    pub(super) fn pass_on(&mut self, binder: Binder, ty: Type) -> Expr {
        let Some(scheme) = self.program.types.as_forall(ty) else { return variable(binder, ty) };
        let Body { scheme, expr } = self.opened(&scheme, binder);
        Expr { kind: ExprKind::Generalize(Box::new(Body { scheme, expr })), ty, span: binder.span }
    }

    /// A use of a polymorphic pattern variable under a fresh copy of its `scheme`.
    pub(super) fn opened(&mut self, scheme: &Scheme, binder: Binder) -> Body {
        let types = &mut self.program.types;
        let scheme = types.refresh(scheme, &[], &[]);
        let args = types.new_list(types.vars(&scheme.vars));
        Body {
            expr: Expr { kind: ExprKind::Local(binder.id, args), ty: scheme.body, span: binder.span },
            scheme,
        }
    }

    /// Applies a constructor without existentials to all its fields, which gives a value of type `ty`.
    pub(super) fn construct(
        &mut self,
        constructor: ConstructorId,
        fields: Vec<Expr>,
        ty: Type,
        span: Span,
    ) -> Expr {
        let args = self.program.types.spine(ty).1;
        self.construct_at(constructor, args, fields, ty, span)
    }

    pub(super) fn construct_at(
        &mut self,
        constructor: ConstructorId,
        args: Vec<Type>,
        fields: Vec<Expr>,
        ty: Type,
        span: Span,
    ) -> Expr {
        let types = &mut self.program.types;
        let function = fields.iter().rev().fold(ty, |result, field| types.function(field.ty, result));
        let head =
            Expr { kind: ExprKind::Constructor(constructor, types.new_list(args)), ty: function, span };
        apply(head, fields, ty, span)
    }
}
