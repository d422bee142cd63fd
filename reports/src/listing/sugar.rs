//! Notation that lowering spelt out, put back: comprehensions, ranges and sections.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Pattern, Program, Role, Type, Var};

use super::layout::Doc;
use super::names::is_operator;
use super::patterns::Rest;
use super::syntax::Term;
use super::terms::Printer;
use crate::code::Code;
use crate::style::Style;

/// Whether `expr` is a lambda that the source writes as a right section, such as `(+ 1)`. Its parameter has no
/// place of its own.
pub(super) fn is_section(program: &Program, expr: ExprRef) -> bool {
    matches!(expr.kind, ExprKind::Lam(&[param], _) if program.var(param).span == expr.span)
}

impl<'a> Printer<'_, 'a> {
    /// `expr` in the notation of the source, if it has one of its own there.
    pub(super) fn sugared(&self, expr: ExprRef<'a>) -> Option<Term> {
        match expr.kind {
            _ if !self.form.is_source() => None,
            ExprKind::LetRec(..) => self.program.generator(expr).and_then(|_| self.comprehension(expr)),
            ExprKind::App(function, args) => self.range(function, args),
            ExprKind::Lam(&[param], body) if is_section(self.program, expr) => self.section(param, body),
            _ => None,
        }
    }

    fn range(&self, function: Var, args: &[Atom]) -> Option<Term> {
        let is = |has_next, has_last| self.program.has_role(function, Role::Range { has_next, has_last });
        let part = |&atom: &Atom| self.atom(atom, true).at(1);
        let inside = match args {
            [from] if is(false, false) => part(from) + " ..",
            [from, to] if is(false, true) => part(from) + " .. " + part(to),
            [from, next] if is(true, false) => part(from) + ", " + part(next) + " ..",
            [from, next, to] if is(true, true) => part(from) + ", " + part(next) + " .. " + part(to),
            _ => return None,
        };
        Some(Term::atom(Doc::from("[") + inside + "]"))
    }

    fn section(&self, param: Var, body: ExprRef<'a>) -> Option<Term> {
        let ExprKind::App(function, &[left, right]) = self.folding.skip(body).kind else { return None };
        if left != Atom::Var(param) || self.folding.uses(param) != 1 || self.folding.value(function).is_some()
        {
            return None;
        }
        let name = self.names.of(self.folding.original(function));
        let head = Doc::var(Style::Plain, name.clone(), self.folding.original(function));
        let head = if is_operator(&name) { head } else { Doc::from("`") + head + "`" };
        Some(Term::section(&name, head, self.atom(right, true)))
    }

    fn comprehension(&self, mut expr: ExprRef<'a>) -> Option<Term> {
        // The loop of the innermost generator so far, which whatever fails to match goes on with.
        let (mut qualifiers, mut inner) = (Vec::new(), None);
        loop {
            expr = self.folding.skip(expr);
            let (qualifier, rest) = match (expr.kind, self.program.generator(expr)) {
                (_, Some((walk, start))) => self.drawing(walk, start, inner.replace(walk.var))?,
                (ExprKind::Case(condition, _, [yes, no]), _)
                    if condition.ty == Type::BOOL
                        && yes.pattern == Pattern::Con(keen_ir::Con::TRUE)
                        && self.goes_on(no.body, inner) =>
                {
                    (self.term(condition).at(0), yes.body)
                }
                (ExprKind::Con(_, &[element, Atom::Var(tail)]), _)
                    if self.goes_on(self.folding.value(tail)?, inner) =>
                {
                    let remarks =
                        self.left_strict_remark(expr) + self.thunk_remark(tail, "the rest of the list");
                    return Some(Term::comprehension(self.atom(element, false), remarks, qualifiers));
                }
                (ExprKind::Let(..) | ExprKind::LetRec(..), _) => self.statement(expr)?,
                _ => return None,
            };
            qualifiers.push(qualifier);
            expr = rest;
        }
    }

    /// `pattern <- list`, and the code for an element that matches. At the end of the list it goes on with `outer`.
    fn drawing(
        &self,
        walk: Binding<'a>,
        start: ExprRef<'a>,
        outer: Option<Var>,
    ) -> Option<(Doc, ExprRef<'a>)> {
        let ExprKind::App(_, &[list]) = self.folding.skip(start).kind else { return None };
        let (mut body, mut escapes) = (walk.rhs.as_lambda()?.1, vec![walk.var]);
        if let ExprKind::Join(skip, rest) = body.kind
            && self.goes_on(skip.body, Some(walk.var))
        {
            body = rest;
            escapes.push(skip.label);
        }
        let ExprKind::Case(_, _, [end, cell]) = body.kind else { return None };
        let &[element, _] = cell.vars else { return None };
        let mut rest = Rest::new(cell.body, escapes);
        let pattern = self.binder(element, &mut rest);
        self.goes_on(end.body, outer).then(|| (self.atom(list, true).after(pattern.at(0) + " <-"), rest.body))
    }

    /// Whether `expr` only calls the loop `walk`, or without one is the empty list.
    fn goes_on(&self, expr: ExprRef<'a>, walk: Option<Var>) -> bool {
        match self.folding.skip(expr).kind {
            ExprKind::App(function, _) => walk == Some(function),
            ExprKind::Con(_, []) => walk.is_none(),
            _ => false,
        }
    }
}
