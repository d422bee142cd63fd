//! Tail recursion modulo cons: brings a recursive call into the form that the code generator makes a loop of.
//!
//! ```text
//! case f xs of (# left, rest #) -> let y = g x in let cell = y : rest in (# left, cell #)
//! ```
//!
//! Here `y` moves in front of the call, so that only the cell follows it. The function is pure and does both anyway,
//! so the order can change only which of two failures is seen.

use keen_ir::{Alt, ExprKind, ExprRef, JoinPoint, Pattern, Program, TypeKind, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{fits, inline_jump, is_exhaustive, is_speculable, map_globals};
use crate::rewrites::Rewrite;

/// The most nodes that follow the call, which may have to be copied from a join point.
const LARGEST_REST: usize = 60;

pub(crate) fn expose_steps(program: &mut Program) {
    map_globals(program, |program, global| {
        let Some((params, body)) = global.rhs.as_lambda() else { return global.rhs };
        if !matches!(program.types.kind(body.ty), TypeKind::Tuple(parts) if !parts.iter().any(|it| it.is_token()))
        {
            return global.rhs;
        }
        let mut exposer = Exposer { program, function: global.var, points: FxHashMap::default() };
        program.lam(params, exposer.rewrite(body), global.rhs.span)
    });
}

struct Exposer<'p, 'a> {
    program: &'p Program<'a>,
    function: Var,
    points: FxHashMap<Var, &'a JoinPoint<'a>>,
}

impl<'a> Exposer<'_, 'a> {
    /// Rewrites code in tail position.
    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        match expr.kind {
            ExprKind::Case(call, _, &[Alt { pattern: Pattern::Tuple, vars, body }])
                if matches!(call.kind, ExprKind::App(callee, _) if callee == self.function)
                    && fits(body, LARGEST_REST)
                    && let Some(step) = self.step(call, vars, body) =>
            {
                Rewrite::ExposeStep.fired();
                step
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let alts: Vec<_> =
                    alts.iter().map(|alt| Alt { body: self.rewrite(alt.body), ..*alt }).collect();
                program.case(scrutinee, binder, &alts, expr.ty, expr.span)
            }
            ExprKind::Let(binding, body) => program.let_(binding.var, binding.rhs, self.rewrite(body)),
            ExprKind::Join(point, _) => {
                self.points.insert(point.label, point);
                program.map_children(expr, |child| self.rewrite(child))
            }
            _ => expr,
        }
    }

    /// `call`, whose results are `results`, followed by `rest`: if all of that but a last cell can come first.
    fn step(&self, call: ExprRef<'a>, results: &[Var], rest: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let program = self.program;
        let is_apart = |expr: ExprRef<'a>| !expr.free_vars().iter().any(|var| results.contains(var));
        match rest.kind {
            ExprKind::Let(binding, body) if is_apart(binding.rhs) => {
                Some(program.let_(binding.var, binding.rhs, self.step(call, results, body)?))
            }
            ExprKind::Let(cell, body) => {
                matches!((cell.rhs.kind, body.kind), (ExprKind::Con(..), ExprKind::Tuple(_)))
                    .then(|| program.unpack(Pattern::Tuple, results, call, rest))
            }
            ExprKind::Case(first, binder, alts @ [only]) if is_apart(first) => {
                let may_move = match first.kind {
                    ExprKind::Prim(prim, args) => is_speculable(prim, args),
                    kind => matches!(kind, ExprKind::Atom(_)),
                };
                let body = self
                    .step(call, results, only.body)
                    .filter(|_| may_move && is_exhaustive(program, first.ty, alts))?;
                Some(program.case(first, binder, &[Alt { body, ..*only }], rest.ty, rest.span))
            }
            ExprKind::Jump(label, args) => {
                let point = self.points.get(&label).filter(|point| fits(point.body, LARGEST_REST))?;
                self.step(call, results, inline_jump(program, point, args, rest.span))
            }
            _ => None,
        }
    }
}
