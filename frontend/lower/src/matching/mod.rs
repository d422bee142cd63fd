//! Pattern matching: clauses are flattened to rows of tests, planned as a tree, and emitted.

mod emit;
mod labels;
mod lazy;
mod patterns;
mod tree;

use keen_ir::{Atom, Con, ExprRef, Span, Type, Var};
use keen_typecheck::core::{self, Binder, Expr, ExprKind, Match, MatchOrigin, PatternKind, Rhs};

use self::emit::Emission;
use self::labels::Exit;
use self::patterns::{Matrix, PlaceInfo};
use self::tree::{Check, Row, Segment, Tree};
use crate::block::Statement;
use crate::lowerer::Lowerer;
use crate::types::Ty;

pub(crate) use labels::Labels;

#[derive(Clone, Copy)]
enum Scrutinee<'c> {
    Named(Atom),
    Source(&'c Expr),
}

/// What a clause does once its patterns have matched.
enum Arm<'c> {
    Rhs(&'c Rhs),
    /// Gives the variables of a lazy pattern: in a tuple, or the only one by itself.
    Collect(Vec<Binder>, Option<Con>),
}

impl<'c, 'a> Lowerer<'c, 'a> {
    pub(crate) fn function(&mut self, source: &'c Match, whole: &Expr, span: Span) -> ExprRef<'a> {
        let patterns = source.clauses.first().map(|clause| &clause.patterns[..]);
        let ty = self.lower_type(whole.ty);
        let (types, result) = self.split_function(ty, patterns.map_or(1, <[_]>::len));
        let parameter = |(at, ty): (usize, Type)| {
            let binder = source.clauses.iter().find_map(|clause| self.whole_binder(&clause.patterns[at]));
            let span = patterns.map_or(span, |patterns| self.span(patterns[at].span));

            self.variable(binder, ty, span)
        };
        let params: Vec<Var> = types.into_iter().enumerate().map(parameter).collect();
        let scrutinees: Vec<Scrutinee> = params.iter().map(|&param| Scrutinee::Named(param.into())).collect();
        let body = self.enclose(|lowerer| lowerer.whole_match(&scrutinees, source, result, span));
        self.lambda(params, body, span)
    }

    pub(crate) fn case(
        &mut self,
        scrutinees: &'c [Expr],
        source: &'c Match,
        ty: Type,
        span: Span,
    ) -> ExprRef<'a> {
        let scrutinees: Vec<Scrutinee> = scrutinees.iter().map(Scrutinee::Source).collect();
        self.whole_match(&scrutinees, source, ty, span)
    }

    fn whole_match(
        &mut self,
        scrutinees: &[Scrutinee<'c>],
        source: &'c Match,
        ty: Type,
        span: Span,
    ) -> ExprRef<'a> {
        let exit = self.new_exit(ty, span);
        if let ([scrutinee], []) = (scrutinees, &source.clauses[..]) {
            let value = self.scrutinee(*scrutinee, span);
            self.scope.block.push(Statement::Eval(self.temporary(value.ty, span), value));
        }
        let clauses =
            source.clauses.iter().map(|clause| (&clause.patterns[..], Arm::Rhs(&clause.rhs))).collect();
        let body = self.match_clauses(scrutinees, clauses, exit);
        let first = source.clauses.first().and_then(|clause| clause.patterns.first());
        let pattern = first.map_or(keen_syntax::Span::NONE, |pattern| pattern.span);
        self.land(exit, body, |lowerer| lowerer.failure(source.origin, source.span, pattern, exit))
            .unwrap_or(body)
    }

    /// The exception for a match at `place` in which no clause applies, worded as by GHC.
    fn failure(
        &mut self,
        origin: MatchOrigin,
        place: keen_syntax::Span,
        pattern: keen_syntax::Span,
        exit: Exit,
    ) -> ExprRef<'a> {
        let place = self.sources.describe(place).unwrap_or_else(|| "<no location info>".into());
        let message = |what: &str| format!("{place}: Non-exhaustive {what}\n");
        let pattern = self.sources.snippet(pattern).split_whitespace().collect::<Vec<_>>().join(" ");
        let (thrower, message) = match origin {
            MatchOrigin::RecordSelector(field) => {
                ("recordSelectorFailure", format!("No match in record selector {field}"))
            }
            MatchOrigin::Function(name) => {
                ("patternFailure", message(&format!("patterns in function {name}")))
            }
            MatchOrigin::Lambda => ("patternFailure", message("patterns in lambda")),
            MatchOrigin::Case => ("patternFailure", message("patterns in case")),
            MatchOrigin::MultiWayIf => ("patternFailure", message("guards in multi-way if")),
            MatchOrigin::PatternBinding => ("patternFailure", message(&format!("patterns in {pattern}"))),
            MatchOrigin::RecordUpdate => ("patternFailure", message("patterns in record update")),
        };
        let failure = self.call_builtin(thrower, &[Ty::UNIT], &[self.text(&message)], exit.span);
        self.diverge(failure, exit.ty)
    }

    fn scrutinee(&mut self, scrutinee: Scrutinee<'c>, span: Span) -> ExprRef<'a> {
        match scrutinee {
            Scrutinee::Named(atom) => self.ir.atom(atom, span),
            Scrutinee::Source(expr) => {
                let ty = self.lower_type(expr.ty);
                self.expr_at(expr, ty)
            }
        }
    }

    fn match_clauses(
        &mut self,
        scrutinees: &[Scrutinee<'c>],
        clauses: Vec<(&'c [core::Pattern], Arm<'c>)>,
        exit: Exit,
    ) -> ExprRef<'a> {
        // A tuple needs no box if it is taken apart at once.
        let takes_apart = |patterns: &[core::Pattern]| {
            matches!(
                patterns,
                [core::Pattern { kind: PatternKind::UnboxedTuple(_) | PatternKind::Wildcard, .. }]
            )
        };
        let is_taken_apart = clauses.iter().all(|clause| takes_apart(clause.0));
        let mut matrix = Matrix { places: vec![PlaceInfo::default(); scrutinees.len()], ..Matrix::default() };
        let rows: Vec<Row> =
            clauses.into_iter().map(|(patterns, arm)| self.add_clause(&mut matrix, patterns, arm)).collect();
        let segments = tree::plan(&rows, &self.ir.types);
        let first_test = rows.first().and_then(|row| row.tests.first());
        let forced = first_test.filter(|test| matches!(test.check, Check::Is(_))).map(|test| test.place);
        let mut state = Emission { matrix, unnamed: None, shared: Default::default() };
        for (place, &scrutinee) in scrutinees.iter().enumerate() {
            let binder = state.matrix.places[place].binder;
            let atom = match scrutinee {
                Scrutinee::Named(atom) => atom,
                Scrutinee::Source(expr) => {
                    let ty = self.lower_type(expr.ty);
                    let is_switched = forced == Some(place)
                        && matches!(segments[..], [Segment { tree: Tree::Switch(..), .. }]);
                    let ty = if is_switched && is_taken_apart { ty } else { self.stored(ty) };
                    let lazy = forced != Some(place) && self.is_lazy(ty);
                    let rhs = if lazy { self.delayed(expr, ty) } else { self.expr_at(expr, ty) };
                    if let keen_ir::ExprKind::Atom(atom) = rhs.kind {
                        atom
                    } else if is_switched
                        && (is_taken_apart || self.is_lazy(ty) || !self.ir.types.is_lifted(ty))
                    {
                        state.unnamed = Some(rhs);
                        continue;
                    } else {
                        let var = self.variable(binder, ty, rhs.span);
                        self.scope.block.push(if lazy {
                            Statement::Let(var, rhs)
                        } else {
                            Statement::Eval(var, rhs)
                        });
                        var.into()
                    }
                }
            };
            state.matrix.places[place].atom = Some(atom);
        }
        self.first_of(segments.len(), exit, |lowerer, at, exit| {
            lowerer.emit_segment(&mut state, &segments[at], exit)
        })
    }

    fn rhs(&mut self, rhs: &'c Rhs, exit: Exit) -> ExprRef<'a> {
        match rhs {
            Rhs::Value(expr) => self.expr_at(expr, exit.ty),
            Rhs::Alternatives(choices) => {
                self.first_of(choices.len(), exit, |lowerer, at, exit| lowerer.rhs(&choices[at], exit))
            }
            Rhs::Guard(condition, rest) if self.is_true(condition) => self.rhs(rest, exit),
            Rhs::Guard(condition, rest) => {
                let condition = self.closed(condition, Type::BOOL);
                let (yes, no) = (self.enclose(|lowerer| lowerer.rhs(rest, exit)), self.leave(exit));
                self.branch(condition, yes, no, condition.span)
            }
            Rhs::PatternGuard(pattern, expr, rest) => {
                let clauses = vec![(std::slice::from_ref(&**pattern), Arm::Rhs(rest))];
                self.match_clauses(&[Scrutinee::Source(expr)], clauses, exit)
            }
            Rhs::Let(groups, rest) => {
                self.bind_groups(groups);
                self.rhs(rest, exit)
            }
        }
    }

    fn can_fail(&self, rhs: &Rhs) -> bool {
        match rhs {
            Rhs::Value(_) => false,
            Rhs::Alternatives(choices) => choices.iter().all(|choice| self.can_fail(choice)),
            Rhs::Guard(condition, rest) => !self.is_true(condition) || self.can_fail(rest),
            Rhs::PatternGuard(pattern, _, rest) => self.checked.is_refutable(pattern) || self.can_fail(rest),
            Rhs::Let(_, rest) => self.can_fail(rest),
        }
    }

    /// Whether a `Bool` is written `True` or `otherwise`.
    fn is_true(&self, condition: &Expr) -> bool {
        match condition.kind {
            ExprKind::Global(global, _) => Some(global) == self.known.otherwise,
            ExprKind::Constructor(constructor, _) => self.checked.constructor(constructor).index == 1,
            _ => false,
        }
    }
}
