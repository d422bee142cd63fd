//! Functions, alternatives and guards.

use keen_syntax::ast::{self, Statement};
use keen_syntax::{Diagnostic, Span};

use super::Infer;
use super::bindings::wrap_rhs;
use super::build::{case, clause, function, variable_pattern};
use crate::core::{Binder, Clause, Expr, MatchOrigin, Rhs};
use crate::types::{Node, Type, Unknown};
use crate::wording::count;

/// An equation, a `case` alternative or a lambda.
pub(super) struct Arm<'t> {
    pub patterns: &'t [ast::Pattern],
    pub body: ArmBody<'t>,
}

pub(super) enum ArmBody<'t> {
    Rhs(&'t ast::Rhs),
    Expr(&'t ast::Expr),
}

impl<'t> Arm<'t> {
    pub(super) fn clauses(clauses: &'t [ast::Clause]) -> Vec<Arm<'t>> {
        clauses.iter().map(|it| Arm { patterns: &it.patterns, body: ArmBody::Rhs(&it.rhs) }).collect()
    }

    pub(super) fn alternatives(alternatives: &'t [ast::Alternative]) -> Vec<Arm<'t>> {
        alternatives
            .iter()
            .map(|it| Arm { patterns: std::slice::from_ref(&it.pattern), body: ArmBody::Rhs(&it.rhs) })
            .collect()
    }
}

/// What stays the same while the parameters of one function are being collected.
struct Equations<'t> {
    arms: &'t [Arm<'t>],
    arity: usize,
    origin: MatchOrigin,
    span: Span,
}

impl Infer<'_> {
    /// Checks the equations of a function or a variable. `expected` is not a `forall`.
    pub(super) fn check_equations(&mut self, equations: &ast::Function, expected: Type, span: Span) -> Expr {
        let origin = MatchOrigin::Function(equations.name.symbol);
        if let [first, rest @ ..] = &equations.clauses[..]
            && first.patterns.is_empty()
        {
            if let Some(second) = rest.first() {
                let name = equations.name;
                self.error(crate::wording::repeated(
                    format_args!("`{name}` is defined"),
                    second.span,
                    name.span,
                ));
            }
            return self.check_value(&first.rhs, origin, expected, span);
        }
        self.check_function(&Arm::clauses(&equations.clauses), origin, expected, span)
    }

    /// Checks a right-hand side that has no patterns before it.
    pub(super) fn check_value(
        &mut self,
        rhs: &ast::Rhs,
        origin: MatchOrigin,
        expected: Type,
        span: Span,
    ) -> Expr {
        if let ast::Body::Plain(body) = &rhs.body {
            return self.check_let(&rhs.bindings, span, |this| this.check(body, expected));
        }
        let rhs = self.check_rhs(rhs, expected);
        case(Vec::new(), vec![Clause { patterns: Vec::new(), rhs }], origin, expected, span)
    }

    /// With no arms it is an empty `\case`.
    pub(super) fn check_function(
        &mut self,
        arms: &[Arm],
        origin: MatchOrigin,
        expected: Type,
        span: Span,
    ) -> Expr {
        let arity = arms.first().map_or(1, |arm| arm.patterns.len());
        self.take_parameters(&Equations { arms, arity, origin, span }, Vec::new(), expected)
    }

    /// A `forall` between the parameters, as in `Int -> forall a. a -> a`, splits the function in two.
    /// The parameters before it are `earlier`.
    fn take_parameters(
        &mut self,
        equations: &Equations,
        mut earlier: Vec<(Binder, Type)>,
        expected: Type,
    ) -> Expr {
        let &Equations { arms, arity, origin, span } = equations;
        let (mut params, mut result) = (Vec::new(), expected);
        while earlier.len() + params.len() < arity && self.program.types.as_forall(result).is_none() {
            self.adopt_annotation(arms, earlier.len() + params.len(), result);
            let (param, rest) = self.split_function(result).unwrap_or_else(|| {
                self.report_too_many_parameters(equations, earlier.len() + params.len(), expected);
                (Type::ERROR, Type::ERROR)
            });
            params.push(param);
            result = rest;
        }
        if params.len() == arity && !arms.is_empty() {
            return function(self.check_arms(arms, &params, result), origin, expected, span);
        }
        let binders: Vec<(Binder, Type)> =
            params.into_iter().map(|ty| (self.temporary("x", span), ty)).collect();
        earlier.extend(&binders);
        let body = if earlier.len() == arity {
            let clauses =
                self.check_arms(arms, &earlier.iter().map(|param| param.1).collect::<Vec<_>>(), result);
            let scrutinees = earlier.into_iter().map(|(binder, ty)| self.pass_on(binder, ty)).collect();
            case(scrutinees, clauses, origin, result, span)
        } else {
            self.generalized(result, span, |this, rest| this.take_parameters(equations, earlier, rest))
        };
        let patterns = binders.into_iter().map(|(binder, ty)| variable_pattern(binder, ty)).collect();
        function(vec![clause(patterns, body)], origin, expected, span)
    }

    /// A parameter whose type is being inferred is polymorphic if its signature says so.
    fn adopt_annotation(&mut self, arms: &[Arm], position: usize, function: Type) {
        if let [arm] = arms
            && let ast::PatternKind::Typed(_, written) = &arm.patterns[position].kind
            && matches!(self.program.types.node(function), Node::Unknown(Unknown { any_rank: true, .. }))
        {
            let (param, result) = (self.scoped(|this| this.pattern_signature(written)), self.hole());
            let annotated = self.program.types.function(param, result);
            self.expect(written.span, function, annotated);
        }
    }

    fn report_too_many_parameters(&mut self, equations: &Equations, allowed: usize, expected: Type) {
        let subject = match equations.origin {
            MatchOrigin::Function(name) => format!("`{name}` is defined with"),
            _ => "this function takes".to_owned(),
        };
        let ty = self.program.show_type(expected);
        let message = format!(
            "{subject} {}, but its type has {}",
            count(equations.arity, "parameter"),
            count(allowed, "parameter")
        );
        let surplus = equations.arms.first().and_then(|arm| arm.patterns.get(allowed));
        let span = surplus.map_or(equations.span, |pattern| pattern.span);
        self.error(Diagnostic::error(span, message).with_label(format!("expected type `{ty}`")));
    }

    pub(super) fn check_arms(&mut self, arms: &[Arm], params: &[Type], result: Type) -> Vec<Clause> {
        let check_arm = |this: &mut Self, arm: &Arm| {
            let patterns = this.bind_patterns(arm.patterns, params);
            let rhs = match arm.body {
                ArmBody::Rhs(rhs) => this.check_rhs(rhs, result),
                ArmBody::Expr(body) => Rhs::Value(this.check(body, result)),
            };
            Clause { patterns, rhs }
        };
        arms.iter().map(|arm| self.scoped(|this| check_arm(this, arm))).collect()
    }

    fn check_rhs(&mut self, rhs: &ast::Rhs, expected: Type) -> Rhs {
        self.scoped(|this| {
            let steps = this.check_local_bindings(&rhs.bindings);
            let body = match &rhs.body {
                ast::Body::Plain(body) => Rhs::Value(this.check(body, expected)),
                ast::Body::Guarded(branches) => this.check_guarded(branches, expected),
            };
            wrap_rhs(steps, body)
        })
    }

    pub(super) fn check_guarded(&mut self, branches: &[ast::Guarded], expected: Type) -> Rhs {
        Rhs::Alternatives(
            branches
                .iter()
                .map(|it| self.scoped(|this| this.check_guards(&it.guards, &it.body, expected)))
                .collect(),
        )
    }

    fn check_guards(&mut self, guards: &[Statement], body: &ast::Expr, expected: Type) -> Rhs {
        let Some((guard, rest)) = guards.split_first() else { return Rhs::Value(self.check(body, expected)) };
        match guard {
            Statement::Expr(condition) => {
                let condition = self.check_condition(condition);
                Rhs::Guard(condition, Box::new(self.check_guards(rest, body, expected)))
            }
            Statement::Bind(pattern, value) => {
                let value = self.infer(value);
                let pattern = self.bind_pattern(pattern, value.ty);
                Rhs::PatternGuard(Box::new(pattern), value, Box::new(self.check_guards(rest, body, expected)))
            }
            Statement::Let(decls) => {
                let steps = self.check_local_bindings(decls);
                wrap_rhs(steps, self.check_guards(rest, body, expected))
            }
            Statement::Recursive(_) | Statement::Parallel(_) => {
                self.report_stray_block(body.span);
                Rhs::Alternatives(Vec::new())
            }
        }
    }
}
