//! Skips a thunk when its inputs turn out, at run time, to be evaluated already.
//!
//! `let y = x + 1` is lazy only because `x` might be ⊥ or costly. If `x` is a value, adding now is quicker
//! than making the thunk. So a copy of the thunk's code runs first, with a test before each evaluation,
//! and gives way to the thunk at the first step that might be slow or fail.

use keen_ir::{
    Alt, Atom, Binding, Con, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Program, Renamer, Type, Var,
};
use rustc_hash::FxHashSet;

use crate::inspect::{fits, is_exhaustive, is_speculable, map_globals};

/// The largest thunk, in nodes, that is tried.
const LARGEST_TRIED: usize = 48;

pub(crate) fn speculate(program: &mut Program) {
    map_globals(program, |program, global| {
        Pass { program, values: FxHashSet::default() }.rewrite(global.rhs)
    });
}

struct Pass<'p, 'a> {
    program: &'p Program<'a>,
    /// Variables known to be evaluated.
    values: FxHashSet<Var>,
}

/// One attempt to do without a thunk.
struct Attempt {
    /// Takes the result.
    done: Var,
    /// Makes the thunk after all.
    give_up: Var,
    /// The type of the code that follows.
    ty: Type,
    /// Whether some path gives a result.
    succeeds: bool,
    /// Whether a path gives up although no test failed and the thunk would not have failed either.
    falls_short: bool,
}

impl<'a> Pass<'_, 'a> {
    fn is_evaluated(&self, atom: Atom) -> bool {
        atom.var().is_none_or(|var| {
            let info = self.program.var(var);
            info.strict || self.values.contains(&var) || !self.program.types.is_lifted(info.ty)
        })
    }

    /// Whether binding `rhs` lazily makes no thunk.
    fn is_value(&self, rhs: ExprRef<'a>) -> bool {
        match rhs.kind {
            ExprKind::Con(con, args) => (self.program.types.con(con).fields.iter().zip(args))
                .all(|(field, &arg)| !field.strict || self.is_evaluated(arg)),
            _ => rhs.as_lambda().is_some(),
        }
    }

    fn note_values(&mut self, expr: ExprRef<'a>) {
        match expr.kind {
            ExprKind::Let(binding, _) if self.is_value(binding.rhs) => drop(self.values.insert(binding.var)),
            ExprKind::Case(_, binder, alts) => {
                self.values.insert(binder);
                for alt in alts {
                    let Pattern::Con(con) = alt.pattern else { continue };
                    let fields = alt.vars.iter().zip(self.program.types.con(con).fields);
                    self.values.extend(fields.filter(|(_, field)| field.strict).map(|(&var, _)| var));
                }
            }
            _ => {}
        }
    }

    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        self.note_values(expr);
        let ExprKind::Let(Binding { var, rhs }, body) = expr.kind else {
            return program.map_children(expr, |child| self.rewrite(child));
        };
        let [done, give_up] = [(); 2].map(|()| program.new_label("", rhs.span));
        let mut attempt = Attempt { done, give_up, ty: body.ty, succeeds: false, falls_short: false };
        let tried = (matches!(rhs.kind, ExprKind::Case(..) | ExprKind::Join(..) | ExprKind::Let(..))
            && fits(rhs, LARGEST_TRIED))
        .then(|| self.attempt(Renamer::new(program).copy(rhs), &mut attempt))
        .filter(|_| attempt.succeeds && !attempt.falls_short);
        let Some(tried) = tried else {
            return program.let_(var, self.rewrite(rhs), self.rewrite(body));
        };
        let thunk = program.copy_var(var);
        let lazily = program.let_(thunk, rhs, program.jump(done, &[thunk.into()], body.ty, rhs.span));
        let tried = program.join(JoinPoint { label: give_up, params: &[], body: lazily }, tried);
        program
            .join(JoinPoint { label: done, params: program.slice(&[var]), body: self.rewrite(body) }, tried)
    }

    /// `expr`, made to jump to `done` with its result or else to `give_up`.
    fn attempt(&mut self, expr: ExprRef<'a>, attempt: &mut Attempt) -> ExprRef<'a> {
        let (program, span) = (self.program, expr.span);
        let give_up = program.jump(attempt.give_up, &[], attempt.ty, span);
        self.note_values(expr);
        match expr.kind {
            ExprKind::Atom(atom) => {
                attempt.succeeds = true;
                program.jump(attempt.done, &[atom], attempt.ty, span)
            }
            ExprKind::Con(..) if self.is_value(expr) => {
                let value = program.new_var("", expr.ty, span);
                program.let_(value, expr, self.attempt(program.atom(value, span), attempt))
            }
            ExprKind::Prim(prim, args) if is_speculable(prim, args) => {
                let value = program.new_var("", expr.ty, span);
                program.eval(value, expr, self.attempt(program.atom(value, span), attempt))
            }
            ExprKind::Let(binding, body) if self.is_value(binding.rhs) => {
                program.let_(binding.var, binding.rhs, self.attempt(body, attempt))
            }
            ExprKind::Join(point, body) => {
                // A jump would evaluate a strict parameter without a test.
                let mut safe = true;
                body.walk(&mut |inner| {
                    self.note_values(inner);
                    if let ExprKind::Jump(label, args) = inner.kind
                        && label == point.label
                    {
                        safe &= (point.params.iter().zip(args))
                            .all(|(&param, &arg)| !program.var(param).strict || self.is_evaluated(arg));
                    }
                });
                attempt.falls_short |= !safe;
                let point = JoinPoint { body: self.attempt(point.body, attempt), ..*point };
                program.join(point, self.attempt(body, attempt))
            }
            ExprKind::Jump(label, args) => program.jump(label, args, attempt.ty, span),
            ExprKind::Case(_, _, []) | ExprKind::Prim(Prim::Raise | Prim::Unreachable, _) => give_up,
            ExprKind::Case(scrutinee, binder, alts) => {
                let untested = match scrutinee.kind {
                    ExprKind::Atom(atom) => (!self.is_evaluated(atom)).then_some(atom),
                    ExprKind::Prim(prim, args) if is_speculable(prim, args) => None,
                    _ => {
                        attempt.falls_short = true;
                        return give_up;
                    }
                };
                let mut tried: Vec<_> =
                    alts.iter().map(|alt| Alt { body: self.attempt(alt.body, attempt), ..*alt }).collect();
                // An alternative may be missing only because the thunk is never forced when it applies.
                let others = program.alt(Pattern::Default, &[], give_up);
                tried.extend((!is_exhaustive(program, scrutinee.ty, alts)).then_some(others));
                let case = program.case(scrutinee, binder, &tried, attempt.ty, span);
                let Some(atom) = untested else { return case };
                let test = program.prim(Prim::IsEvaluated, &[atom], Type::BOOL, span);
                let alts = [(Con::TRUE, case), (Con::FALSE, give_up)]
                    .map(|(con, body)| program.alt(Pattern::Con(con), &[], body));
                program.case(test, program.new_var("", Type::BOOL, span), &alts, attempt.ty, span)
            }
            _ => {
                attempt.falls_short |= !fails_at_once(expr);
                give_up
            }
        }
    }
}

/// Whether `expr` only prepares a failure.
fn fails_at_once(expr: ExprRef) -> bool {
    match expr.kind {
        ExprKind::Let(_, body) => fails_at_once(body),
        kind => matches!(kind, ExprKind::Case(_, _, []) | ExprKind::Prim(Prim::Raise, _)),
    }
}
