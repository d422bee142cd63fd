//! Patterns and parameters. What a body does first to a new variable is written as part of its pattern.

use keen_ir::{Alt, ExprKind, ExprRef, Pattern, Var};

use super::layout::Doc;
use super::syntax::{ATOM, Term, keyword};
use super::terms::Printer;
use crate::code::Code;
use crate::style::Style;

/// The code that follows a pattern, from which the pattern takes what it can.
pub(super) struct Rest<'a> {
    pub body: ExprRef<'a>,
    /// The labels and functions to which a failure to match goes, if the pattern may fail.
    fallbacks: Vec<Var>,
    /// How many ways to those the pattern has taken in.
    pub jumps: usize,
}

impl<'a> Rest<'a> {
    pub fn new(body: ExprRef<'a>, fallbacks: impl IntoIterator<Item = Var>) -> Self {
        Rest { body, fallbacks: Vec::from_iter(fallbacks), jumps: 0 }
    }
}

/// The one alternative that does not just jump away, and the label to which all the others do.
pub(super) fn lone_match<'a>(alts: &'a [Alt<'a>]) -> Option<(&'a Alt<'a>, Var)> {
    let target = |alt: &Alt| match alt.body.kind {
        ExprKind::Jump(label, []) => Some(label),
        _ => None,
    };
    let lone = alts.iter().find(|alt| target(alt).is_none() && alt.pattern != Pattern::Default)?;
    let label = alts.iter().find_map(target)?;
    (alts.iter().filter(|alt| target(alt) == Some(label)).count() + 1 == alts.len()).then_some((lone, label))
}

impl<'a> Printer<'_, 'a> {
    pub(super) fn params(&self, params: &[Var], body: ExprRef<'a>) -> (Vec<Doc>, ExprRef<'a>) {
        let mut rest = Rest::new(body, None);
        let param = |(&param, position): (&Var, usize)| {
            let pattern = self.binder(param, &mut rest).at(ATOM);
            match self.program.var(param).name.is_empty() && self.folding.uses(param) == 0 {
                true => self.remark(param, &format!("argument {position}").as_str().into()) + pattern,
                false => self.remark(param, &pattern) + pattern,
            }
        };
        (params.iter().zip(1..).map(param).collect(), rest.body)
    }

    /// The alternative that takes `var` apart, if `rest` does that first and has no other use for it.
    fn opening(&self, var: Var, rest: &mut Rest<'a>) -> Option<&'a Alt<'a>> {
        let alts = self.first_case(var, rest).filter(|_| self.folding.uses(var) == 1)?;
        let fails = |alt: &Alt<'a>| match self.folding.skip(alt.body).kind {
            ExprKind::Jump(target, _) | ExprKind::App(target, _) => rest.fallbacks.contains(&target),
            _ => false,
        };
        let staying: Vec<_> = alts.iter().filter(|alt| alts.len() == 1 || !fails(alt)).collect();
        let alt = match staying[..] {
            [alt] if alt.pattern != Pattern::Default => alt,
            _ => return None,
        };
        (rest.body, rest.jumps) = (alt.body, rest.jumps + alts.len() - 1);
        Some(alt)
    }

    fn first_case(&self, var: Var, rest: &Rest<'a>) -> Option<&'a [Alt<'a>]> {
        let ExprKind::Case(scrutinee, _, alts) = self.folding.skip(rest.body).kind else { return None };
        let is_about_it = scrutinee.as_var() == Some(var) && self.program.types.is_lifted(scrutinee.ty);
        is_about_it.then(|| self.alternatives(scrutinee, alts))
    }

    pub(super) fn binder(&self, var: Var, rest: &mut Rest<'a>) -> Term {
        if let Some(alt) = self.opening(var, rest) {
            return self.pattern(alt, rest);
        }
        let info = self.program.var(var);
        let mut is_banged = info.strict && self.program.types.is_lifted(info.ty);
        if let Some(&[Alt { pattern: Pattern::Default, body, .. }]) = self.first_case(var, rest) {
            (rest.body, is_banged) = (body, true);
        }
        let is_nameless = info.name.is_empty() || !self.form.is_source();
        let name = if is_nameless && self.folding.uses(var) == 0 {
            "_".into()
        } else {
            self.name(var, Style::Plain)
        };
        Term::atom(if is_banged { keyword("!") + name } else { name })
    }

    pub(super) fn pattern(&self, alt: &Alt<'a>, rest: &mut Rest<'a>) -> Term {
        let mut fields = || alt.vars.iter().map(|&var| self.binder(var, rest)).collect();
        match alt.pattern {
            Pattern::Default => Term::atom("_".into()),
            Pattern::Lit(lit) => self.literal(lit),
            Pattern::Tuple => Term::results(fields()),
            Pattern::Con(con) => match self.program.types.con(con).name {
                ":" => self.list_pattern(alt.vars, rest),
                name => Term::constructed(name, fields()),
            },
        }
    }

    /// `x : y : more` or `[x, y]`, given the fields of the first cell.
    fn list_pattern(&self, mut cell: &'a [Var], rest: &mut Rest<'a>) -> Term {
        let mut heads = Vec::new();
        while let &[head, tail] = cell {
            heads.push(self.binder(head, rest));
            let Some(next) = self.opening(tail, rest) else {
                let tail = self.binder(tail, rest);
                return heads.into_iter().rfold(tail, |tail, head| Term::constructed(":", vec![head, tail]));
            };
            cell = next.vars;
        }
        Term::list(heads)
    }

    /// `C _ var _` and the variable that it matches, if `rhs` only picks that field out of it.
    pub(super) fn selector(&self, var: Var, rhs: ExprRef<'a>) -> Option<(Term, ExprRef<'a>)> {
        let ExprKind::Case(whole, _, &[Alt { pattern: Pattern::Con(con), vars, body }]) = rhs.kind else {
            return None;
        };
        let picked = body.as_var().filter(|picked| vars.contains(picked) && whole.as_var().is_some())?;
        let field = |&field: &Var| {
            Term::atom(if field == picked { self.name(var, Style::Plain) } else { "_".into() })
        };
        Some((Term::constructed(self.program.types.con(con).name, vars.iter().map(field).collect()), whole))
    }

    pub(super) fn hides_box(&self, expr: ExprRef) -> bool {
        self.form.is_source() && self.program.is_box(expr.ty)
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
