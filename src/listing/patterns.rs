//! Patterns and parameters. What a body does first to a new variable is written as part of its pattern.

use keen_ir::{Alt, ExprKind, ExprRef, Pattern, Var};

use super::Form;
use super::layout::Doc;
use super::syntax::{ATOM, Term, keyword};
use super::terms::Printer;
use crate::code::Code;
use crate::style::Style;

impl<'a> Printer<'_, 'a> {
    pub(super) fn params(&self, params: &[Var], body: &mut ExprRef<'a>) -> Vec<Doc> {
        let param = |&param: &Var| {
            let pattern = self.binder(param, body).at(ATOM);
            self.remark(param, &pattern) + pattern
        };
        params.iter().map(param).collect()
    }

    pub(super) fn binder(&self, var: Var, body: &mut ExprRef<'a>) -> Term {
        let info = self.program.var(var);
        let mut is_banged = info.strict && self.program.types.is_lifted(info.ty);
        if let ExprKind::Case(scrutinee, _, [only]) = self.folding.skip(body).kind
            && scrutinee.as_var() == Some(var)
            && self.program.types.is_lifted(info.ty)
        {
            if only.pattern == Pattern::Default {
                (*body, is_banged) = (only.body, true);
            } else if self.folding.uses(var) == 1 && !self.hides_box(scrutinee) {
                *body = only.body;
                return self.pattern(only, body);
            }
        }
        let is_nameless = info.name.is_empty() || matches!(self.form, Form::Machine);
        let name = if is_nameless && self.folding.uses(var) == 0 {
            "_".into()
        } else {
            self.name(var, Style::Plain)
        };
        Term::atom(if is_banged { keyword("!") + name } else { name })
    }

    /// The pattern of `alt`, given its body.
    pub(super) fn pattern(&self, alt: &Alt<'a>, body: &mut ExprRef<'a>) -> Term {
        let fields = alt.vars.iter().map(|&var| self.binder(var, body)).collect();
        match alt.pattern {
            Pattern::Default => Term::atom("_".into()),
            Pattern::Lit(lit) => self.literal(lit),
            Pattern::Tuple => Term::results(fields),
            Pattern::Con(con) => Term::constructed(self.program.types.con(con).name, fields),
        }
    }

    pub(super) fn hides_box(&self, expr: ExprRef) -> bool {
        matches!(self.form, Form::Source(_)) && self.program.is_box(expr.ty)
    }

    /// The alternatives as the source has them: a match on literals does not first open the box.
    pub(super) fn alternatives(&self, scrutinee: ExprRef<'a>, alts: &'a [Alt<'a>]) -> &'a [Alt<'a>] {
        if let &[Alt { vars: &[contents], body, .. }] = alts
            && let ExprKind::Case(inner, _, literals) = body.kind
            && self.hides_box(scrutinee)
            && inner.as_var() == Some(contents)
            && self.folding.uses(contents) == 1
        {
            return literals;
        }
        alts
    }
}
