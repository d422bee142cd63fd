//! `do` blocks and list comprehensions.

use keen_syntax::Span;
use keen_syntax::ast::{self, Statement};

use super::Infer;
use super::build::*;
use super::solve::Origin;
use crate::core::{Expr, ExprKind, Literal, MatchOrigin};
use crate::entities::ConstructorId;
use crate::types::Type;

/// What stays the same throughout one comprehension.
struct Comprehension<'t> {
    element: &'t ast::Expr,
    element_type: Type,
    list_type: Type,
    span: Span,
}

impl Infer<'_> {
    pub(super) fn check_do(&mut self, statements: &[Statement], expected: Type, block: Span) -> Expr {
        match statements {
            [] => erroneous(block),
            [Statement::Expr(last)] => self.check(last, expected),
            [Statement::Let(decls), rest @ ..] => {
                self.check_let(decls, block, |this| this.check_do(rest, expected, block))
            }
            [Statement::Expr(action), rest @ ..] => {
                let span = action.span;
                let (then, [first, second], ty) = self.builtin_function(">>", Origin::Statement, span);
                let second = self.monadic(ty, second, expected, block);
                apply(then, vec![self.check(action, first), self.check_do(rest, second, block)], ty, span)
            }
            [Statement::Bind(pattern, action), rest @ ..] => {
                self.check_bind(pattern, action, rest, expected, block)
            }
            [Statement::Recursive(inner), rest @ ..] => {
                let (pattern, action) = self.tie_knot(inner, block);
                self.check_bind(&pattern, &action, rest, expected, block)
            }
            [Statement::Parallel(_), ..] => erroneous(block),
        }
    }

    fn check_bind(
        &mut self,
        pattern: &ast::Pattern,
        action: &ast::Expr,
        rest: &[Statement],
        expected: Type,
        block: Span,
    ) -> Expr {
        let span = pattern.span.to(action.span);
        let (bind, [first, continuation], ty) = self.builtin_function(">>=", Origin::Statement, span);
        let (value, second) = self.split_function(continuation).unwrap_or((Type::ERROR, Type::ERROR));
        let second = self.monadic(ty, second, expected, block);
        let action = self.check(action, first);
        let taken = self.scoped(|this| {
            let pattern = this.bind_pattern(pattern, value);
            clause(vec![pattern], this.check_do(rest, second, block))
        });
        let is_refutable = self.program.is_refutable(&taken.patterns[0]);
        let failed =
            is_refutable.then(|| clause(vec![wildcard(value, span)], self.call_fail(second, pattern.span)));
        let clauses = std::iter::once(taken).chain(failed).collect();
        apply(bind, vec![action, function(clauses, MatchOrigin::Lambda, continuation, span)], ty, span)
    }

    /// Requires a `do` block of type `ty` to have the type `expected`, and gives the type of its `rest`.
    fn monadic(&mut self, ty: Type, rest: Type, expected: Type, block: Span) -> Type {
        if self.unify(block, expected, ty).is_err() {
            let label = format!("expected `{}`, found a `do` block", self.program.show_type(expected));
            let error =
                keen_syntax::Diagnostic::error(Span { end: block.start + 2, ..block }, "mismatched types")
                    .with_label(label);
            self.error(error.with_note(
                "a `do` block with several statements has a type of the form `m a`, such as `IO Int`",
            ));
        }
        rest
    }

    fn call_fail(&mut self, ty: Type, span: Span) -> Expr {
        let (fail, [string], result) = self.builtin_function("fail", Origin::FailablePattern, span);
        self.expect(span, ty, result);
        let message = format!("Pattern match failure in do expression at {}", self.place(span));
        let message = Expr {
            kind: ExprKind::Literal(Literal::String(message.chars().map(u32::from).collect())),
            ty: string,
            span,
        };
        apply(fail, vec![message], ty, span)
    }

    pub(super) fn check_comprehension(
        &mut self,
        element: &ast::Expr,
        qualifiers: &[Statement],
        expected: Type,
        span: Span,
    ) -> Expr {
        let (element_type, list_type) = self.unknown_list();
        self.shaped(list_type, expected, span, |this| {
            let nil = this.construct(ConstructorId::NIL, Vec::new(), list_type, span);
            this.qualify(&Comprehension { element, element_type, list_type, span }, qualifiers, &nil)
        })
    }

    /// The elements that `qualifiers` allow, followed by `tail`. No intermediate list is built:
    ///
    /// ```text
    /// [e | p <- xs, more] ++ tail  =  let go []         = tail
    ///                                     go (p : rest) = [e | more] ++ go rest
    ///                                     go (_ : rest) = go rest
    ///                                 in go xs
    /// ```
    fn qualify(&mut self, whole: &Comprehension, qualifiers: &[Statement], tail: &Expr) -> Expr {
        let (ty, span) = (whole.list_type, whole.span);
        let Some((qualifier, more)) = qualifiers.split_first() else {
            let element = self.check(whole.element, whole.element_type);
            return self.construct(ConstructorId::CONS, vec![element, tail.clone()], ty, span);
        };
        let (pattern, source) = match qualifier {
            Statement::Expr(condition) => {
                let parts = [self.check_condition(condition), self.qualify(whole, more, tail), tail.clone()];
                return Expr { kind: ExprKind::If(Box::new(parts)), ty, span };
            }
            Statement::Let(decls) => {
                return self.check_let(decls, span, |this| this.qualify(whole, more, tail));
            }
            Statement::Bind(pattern, source) => (pattern, source),
            Statement::Parallel(branches) => {
                return self.qualify(whole, &[self.zipped(branches, "zip", span)], tail);
            }
            Statement::Recursive(_) => {
                self.report_stray_block(span);
                return erroneous(span);
            }
        };
        let (item_type, source_type) = self.unknown_list();
        let generator = pattern.span.to(source.span);
        let source = self.check(source, source_type);
        // Without a name, the optimiser is free to fuse the loop away.
        let (go, go_type) = (self.temporary("", pattern.span), self.program.types.function(source_type, ty));
        let call = |arg: Expr, span| apply(variable(go, go_type), vec![arg], ty, span);
        let cell = |item, rest| {
            vec![constructor_pattern(
                ConstructorId::CONS,
                vec![item, variable_pattern(rest, source_type)],
                source_type,
                span,
            )]
        };

        let mut clauses = vec![clause(
            vec![constructor_pattern(ConstructorId::NIL, Vec::new(), source_type, span)],
            tail.clone(),
        )];
        let rest = self.temporary("rest", pattern.span);
        let (item, body) = self.scoped(|this| {
            (
                this.bind_pattern(pattern, item_type),
                this.qualify(whole, more, &call(variable(rest, source_type), generator)),
            )
        });
        let skips = self.program.is_refutable(&item);
        clauses.push(clause(cell(item, rest), body));
        if skips {
            let rest = self.temporary("rest", pattern.span);
            clauses.push(clause(
                cell(wildcard(item_type, span), rest),
                call(variable(rest, source_type), generator),
            ));
        }
        let definition = monomorphic(function(clauses, MatchOrigin::Lambda, go_type, span));
        let_in(vec![single_binding(go, definition, true)], call(source, span))
    }
}
