//! Implicit parameters and call stacks.
//!
//! `?x :: t` is the class constraint `IP "x" t`. Matching the library's constructor `Implicit` gives one, so a
//! binding needs nothing new in Core:
//!
//! ```text
//! let ?x = e in body   ==>   case implicit @"x" e of Implicit -> body
//! ```

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Span, Symbol};

use super::Infer;
use super::bindings::Step;
use super::build::{case, clause, constructor_pattern};
use super::givens::Knowledge;
use super::solve::{Needs, Wanted};
use crate::core::{Expr, MatchOrigin};
use crate::entities::{ClassNature, TypeLiteral};
use crate::types::{Fit, Type};
use crate::wording::repeated;

impl Infer<'_> {
    /// The name and the type of an implicit parameter.
    pub(super) fn as_implicit(&self, constraint: Type) -> Option<(Type, Type)> {
        let class = self.program.builtin_class_of(ClassNature::Implicit, constraint)?;
        Some((class.args[0], class.args[1]))
    }

    pub(super) fn is_call_stack(&self, constraint: Type) -> bool {
        let name = self
            .as_implicit(constraint)
            .and_then(|it| self.program.literal(self.program.types.head_con(it.0)?));
        matches!(name, Some(TypeLiteral::Text(text)) if text == "callStack")
    }

    pub(super) fn has_call_stack(&self) -> bool {
        self.scopes(self.givens).any(|scope| scope.constraints.iter().any(|&given| self.is_call_stack(given)))
    }

    /// The innermost binding counts. A function without a signature takes the parameter from its caller.
    pub(super) fn reduce_implicit(&mut self, wanted: &Wanted, known: &Knowledge, args: &[Type]) -> Needs {
        let is_named = |given: &(Type, Type)| self.program.types.compare(&[given.0], &args[..1]) == Fit::Yes;
        let find =
            |givens: &[Type]| givens.iter().rev().filter_map(|&given| self.as_implicit(given)).find(is_named);
        let scope =
            self.scopes(wanted.givens).find(|scope| scope.is_inferring || find(&scope.constraints).is_some());
        let ty = match find(scope.map_or(&known.facts, |scope| &scope.constraints)) {
            Some((_, ty)) => ty,
            None if scope.is_none() && self.is_call_stack(wanted.constraint) => {
                self.builtin_type("CallStack", wanted.span)
            }
            None => return None,
        };
        Some(vec![self.program.types.equality(ty, args[1])])
    }

    /// Checks a block of bindings of implicit parameters, none of which sees the others.
    pub(super) fn bind_implicit(&mut self, decls: &[ast::Decl]) -> Step {
        let (mut values, mut patterns, mut names) = (Vec::new(), Vec::new(), Vec::<ast::Ident>::new());
        for decl in decls {
            let DeclKind::Implicit(name, value) = &decl.kind else { continue };
            if let Some(first) = names.iter().find(|other| other.symbol == name.symbol) {
                self.error(repeated(format_args!("`?{name}` is bound"), name.span, first.span));
            }
            names.push(*name);
            values.push(ast::Expr::labelled("implicit", *name).apply([value.clone()]));
            let kind = ast::PatternKind::Con(ast::Name::builtin("Implicit", name.span), Vec::new());
            patterns.push(ast::Pattern { kind, span: name.span });
        }
        let value = self.infer(&ast::Expr::tuple(values, decls[0].span));
        Step::Force(Box::new((
            self.bind_pattern(&ast::Pattern::tuple(patterns, decls[0].span), value.ty),
            value,
        )))
    }

    /// `usage`, a use of `name` that takes a call stack, with its own place on that stack.
    pub(super) fn with_pushed_site(&mut self, name: Symbol, usage: Expr) -> Expr {
        let span: Span = usage.span;
        let places = self.sources.and_then(|sources| sources.location(span).zip(sources.end_location(span)));
        let Some(((start, end), given)) = places.zip(self.program.builtin_constructor("Implicit")) else {
            return usage;
        };
        let texts = [name.as_str(), self.program.module(self.module).name.as_str(), start.path]
            .map(|text| ast::Literal::String(text.chars().map(u32::from).collect()));
        let numbers =
            [start.line, start.column, end.line, end.column].map(|it| ast::Literal::Integer(it.into()));
        let args =
            texts.into_iter().chain(numbers).map(|it| ast::Expr { kind: ast::ExprKind::Literal(it), span });
        let (stack, ty) = (self.infer(&ast::Expr::call("pushCallSite", args, span)), usage.ty);
        let pattern = constructor_pattern(given, Vec::new(), stack.ty, span);
        case(vec![stack], vec![clause(vec![pattern], usage)], MatchOrigin::Case, ty, span)
    }
}
