//! Definitions, and the statements of a block.

use keen_ir::{Alt, Atom, Binding, ExprKind, ExprRef, JoinPoint, Pattern, Role, Var};

use super::layout::Doc;
use super::patterns::Rest;
use super::syntax::{ATOM, Term, keyword};
use super::terms::Printer;
use super::{Form, Piece};
use crate::analyze::signature::is_polymorphic;
use crate::code::Code;
use crate::select;
use crate::style::Style;

/// How much of the type that a polymorphic function is shown at is written out.
const LONGEST_INSTANCE: usize = 64;

impl<'a> Printer<'_, 'a> {
    pub(super) fn global(&self, global: Binding<'a>) -> Doc {
        let program = self.program;
        let describe = |span| {
            let at = program.location(span)?;
            let file = program.source(at.source).path.rsplit('/').next()?;
            Some(format!("{}:{}", file.replace(char::is_control, " "), at.line))
        };
        let span = program.var(global.var).span;
        let place = match select::place(program, &global).and_then(describe) {
            Some(own) if program.is_library(span) => Some(format!("from the library, for {own}")),
            own => own.or_else(|| describe(span)),
        };
        let place = place.map(|place| Doc::remark(vec![Piece::new(Style::Comment, place)]));
        let written =
            self.globals.signatures.get(&span).filter(|text| !text.is_empty() && self.form.is_source());
        let instance = written.filter(|text| is_polymorphic(text)).map(|_| {
            let instance = format!("here at {}", program.source_type(global.rhs.ty));
            Doc::remark(Doc::from(&*instance).excerpt(LONGEST_INSTANCE))
        });
        let remarks = place.unwrap_or_default() + instance.unwrap_or_default();
        remarks + self.signature(global.var, written.copied()) + Doc::line() + self.equation(global)
    }

    fn signature(&self, var: Var, written: Option<&str>) -> Doc {
        let info = self.program.var(var);
        let ty = match self.form {
            Form::Source(_) => written.map_or_else(|| self.program.source_type(info.ty), str::to_owned),
            Form::Machine(_) => self.program.show_type(info.ty),
        };
        Doc::from_source(info.span) + self.name(var, Style::Strong) + " :: " + Doc::styled(Style::Type, ty)
    }

    fn equation(&self, Binding { var, rhs }: Binding<'a>) -> Doc {
        let start = Doc::from_source(self.program.var(var).span);
        if let Some((params, body)) = rhs.as_lambda() {
            return self.function(start + self.name(var, Style::Strong), params, body);
        }
        let name = self.name(var, Style::Plain);
        let start = start + self.remark(var, &name);
        match self.selector(var, rhs).filter(|_| self.form.is_source()) {
            Some((pattern, whole)) => self.term(whole).after(start + pattern.at(0) + " ="),
            None => self.suspended(var, rhs).after(start + name + " ="),
        }
    }

    fn function(&self, head: Doc, params: &[Var], body: ExprRef<'a>) -> Doc {
        let is_marked = params.iter().any(|&param| !self.words(param).is_empty());
        let (params, body) = self.params(params, body);
        let head = params.into_iter().fold(head, |doc, param| doc + " " + param) + " =";
        // The remarks on the parameters stay apart from those on the body.
        if is_marked { self.term(body).below(head) } else { self.term(body).after(head) }
    }

    pub(super) fn term(&self, mut expr: ExprRef<'a>) -> Term {
        let (mut statements, mut is_do) = (Vec::new(), false);
        loop {
            expr = self.folding.skip(expr);
            if let Some(sugared) = self.sugared(expr) {
                let sugared = self.with_treatment(expr, sugared);
                return Term::block(statements, sugared.prefixed(|_| Doc::from_source(expr.span)), is_do);
            }
            let action = self.action(expr);
            is_do |= action.is_some();
            let Some((statement, rest)) = action.or_else(|| self.statement(expr)) else { break };
            statements.push(statement);
            expr = rest;
        }
        let last = self.with_treatment(expr, self.expression(expr)).prefixed(|_| Doc::from_source(expr.span));
        Term::block(statements, last, is_do)
    }

    /// A statement of a `do` block, and the rest of the block.
    fn action(&self, expr: ExprRef<'a>) -> Option<(Doc, ExprRef<'a>)> {
        let (Form::Source(_), ExprKind::App(bind, &[action, Atom::Var(next)])) = (self.form, expr.kind)
        else {
            return None;
        };
        let (start, rest) = (Doc::from_source(expr.span), self.folding.value(next)?);
        match rest.as_lambda() {
            _ if self.program.has_role(bind, Role::Then) => {
                Some((start + self.atom(action, true).at(0) + self.thunk_remark(next, "what follows"), rest))
            }
            Some((&[result], body)) if self.program.has_role(bind, Role::Bind) => {
                let (pattern, rest) = self.failable(result, body).unwrap_or_else(|| {
                    let mut rest = Rest::new(body, None);
                    (self.binder(result, &mut rest), rest.body)
                });
                Some((self.atom(action, true).after(start + pattern.at(0) + " <-"), rest))
            }
            _ => None,
        }
    }

    /// The pattern for `result`, if `body` matches it and calls `fail` should that go wrong.
    fn failable(&self, result: Var, body: ExprRef<'a>) -> Option<(Term, ExprRef<'a>)> {
        let fail = |expr| match self.folding.skip(expr).kind {
            ExprKind::App(function, _) if self.program.has_role(function, Role::Fail) => Some(function),
            _ => None,
        };
        let (mut rest, ways) = match body.kind {
            ExprKind::Join(point, matching) if fail(point.body).is_some() => {
                (Rest::new(matching, [point.label]), self.folding.uses(point.label))
            }
            ExprKind::Case(scrutinee, _, alts) if self.program.var(result).name.is_empty() => {
                (Rest::new(body, [fail(self.alternatives(scrutinee, alts).last()?.body)?]), 1)
            }
            _ => return None,
        };
        let pattern = self.binder(result, &mut rest);
        (rest.jumps == ways).then_some((pattern, rest.body))
    }

    pub(super) fn statement(&self, expr: ExprRef<'a>) -> Option<(Doc, ExprRef<'a>)> {
        let local = |binding: &Binding<'a>| match binding.rhs.as_lambda() {
            Some(_) => self.signature(binding.var, None) + Doc::line() + self.equation(*binding),
            None => self.equation(*binding),
        };
        let label = |point: &JoinPoint<'a>| {
            self.function(self.name(point.label, Style::Strong), point.params, point.body)
        };
        // Several definitions line up after their keyword.
        let aligned = |word: &str, docs: Vec<Doc>| {
            keyword(word) + " " + Doc::separated(docs, Doc::line).indented_by(word.len() + 1)
        };
        Some(match (expr.kind, expr.bindings(), expr.join_points()) {
            (ExprKind::Let(_, rest) | ExprKind::LetRec(_, rest), [one], _)
                if one.rhs.as_lambda().is_none() =>
            {
                (keyword("let") + " " + local(one), rest)
            }
            (ExprKind::Let(_, rest) | ExprKind::LetRec(_, rest), all, _) => {
                (aligned("let", all.iter().map(local).collect()), rest)
            }
            (ExprKind::Join(_, rest) | ExprKind::JoinRec(_, rest), _, [one]) => {
                (keyword("join") + " " + label(one), rest)
            }
            (ExprKind::JoinRec(_, rest), _, all) => (aligned("join", all.iter().map(label).collect()), rest),
            (ExprKind::Case(scrutinee, binder, alts), ..) => match self.alternatives(scrutinee, alts) {
                [only] => self.evaluation(scrutinee, binder, only),
                _ => return None,
            },
            _ => return None,
        })
    }

    fn evaluation(&self, scrutinee: ExprRef<'a>, binder: Var, alt: &Alt<'a>) -> (Doc, ExprRef<'a>) {
        let (start, mut rest) = (Doc::from_source(scrutinee.span), Rest::new(alt.body, None));
        let is_named = self.folding.uses(binder) > 0;
        let pattern = match alt.pattern {
            Pattern::Default if !is_named => {
                return (start + keyword("evaluate") + " " + self.term(scrutinee).at(0), rest.body);
            }
            Pattern::Default => self.name(binder, Style::Plain),
            _ if is_named => self.name(binder, Style::Plain) + "@" + self.pattern(alt, &mut rest).at(ATOM),
            _ => self.pattern(alt, &mut rest).at(ATOM),
        };
        let bang = if self.program.types.is_lifted(scrutinee.ty) { keyword("!") } else { Doc::default() };
        (self.term(scrutinee).after(start + keyword("let") + " " + bang + pattern + " ="), rest.body)
    }
}
