//! Makes a loop of a recursion that only adds to, or multiplies, the result of its own call:
//!
//! ```text
//! size (x : xs) = 1 + size xs      becomes      loop total (x : xs) = loop (1 + total) xs
//! ```
//!
//! The law is that these operations are associative and commutative, also where an `Int#` wraps. They are not on
//! `Double#`. The function is pure, so the steps after the call may as well come before it.

use keen_ir::{Alt, Atom, Binding, ExprKind, ExprRef, JoinPoint, Lit, Prim, Program, Renamer, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{for_each_tail, is_exhaustive, is_speculable, map_globals, may_copy};
use crate::rewrites::Rewrite;

/// Each operation, and its unit.
const OPERATIONS: [(Prim, Lit); 3] =
    [(Prim::AddInt, Lit::Int(0)), (Prim::MulInt, Lit::Int(1)), (Prim::AddInteger, Lit::Integer(0))];

pub(crate) fn accumulate(program: &mut Program) {
    let mut loops = FxHashMap::default();
    for group in program.groups(&program.globals) {
        if let [only] = group.members[..]
            && group.recursive
        {
            loops.extend(
                OPERATIONS.iter().find_map(|&it| as_loop(program, only, it)).map(|rhs| (only.var, rhs)),
            );
        }
    }
    map_globals(program, |_, global| loops.get(&global.var).unwrap_or(&global.rhs));
}

fn as_loop<'a>(
    program: &Program<'a>,
    global: Binding<'a>,
    (operation, unit): (Prim, Lit),
) -> Option<ExprRef<'a>> {
    let (params, body) = global.rhs.as_lambda().filter(|(_, body)| body.ty == unit.ty())?;
    // A tail call of another function would no longer be one, and that function might call back.
    let mut calls_another = false;
    for_each_tail(body, &mut |tail| {
        calls_another |= matches!(tail.kind, ExprKind::App(callee, _) if callee != global.var);
    });
    if calls_another
        || !may_copy(program, global.var)
        || params.iter().any(|&it| program.type_of(it).is_token())
    {
        return None;
    }
    let span = global.rhs.span;
    let (inner, body) = Renamer::new(program).copy(global.rhs).as_lambda()?;
    let (label, total) =
        (program.new_label(program.var(global.var).name, span), program.new_var("total", body.ty, span));
    let mut looper = Looper { program, function: global.var, operation, label, total, gains: false };
    let point =
        JoinPoint { label, params: program.slice(&[&[total], inner].concat()), body: looper.rewrite(body) };
    let start = program.jump(label, &[&[unit.into()], program.atoms(params)].concat(), body.ty, span);
    looper.gains.then(|| {
        Rewrite::Accumulate.fired();
        program.lam(params, program.join_rec(&[point], start), span)
    })
}

struct Looper<'p, 'a> {
    program: &'p Program<'a>,
    function: Var,
    operation: Prim,
    label: Var,
    total: Var,
    gains: bool,
}

impl<'a> Looper<'_, 'a> {
    /// `expr`, combined with the total so far.
    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let (program, span) = (self.program, expr.span);
        match expr.kind {
            ExprKind::Case(call, result, [only])
                if let Some(args) = self.own_call(call)
                    && self.only_combines(only.body, result) =>
            {
                self.gains = true;
                let mut renamer = Renamer::new(program);
                renamer.replace(result, self.total);
                let next = program.copy_var(self.total);
                program.eval(next, renamer.copy(only.body), self.go_round(next, args, expr))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let alts: Vec<_> =
                    alts.iter().map(|alt| Alt { body: self.rewrite(alt.body), ..*alt }).collect();
                program.case(scrutinee, binder, &alts, expr.ty, span)
            }
            ExprKind::Let(binding, body) => program.let_(binding.var, binding.rhs, self.rewrite(body)),
            ExprKind::LetRec(bindings, body) => program.let_rec(bindings, self.rewrite(body)),
            ExprKind::Join(..) | ExprKind::JoinRec(..) => {
                program.map_children(expr, |child| self.rewrite(child))
            }
            ExprKind::Jump(..) => expr,
            _ if let Some(args) = self.own_call(expr) => self.go_round(self.total, args, expr),
            _ => {
                let last = program.new_var("", expr.ty, span);
                program.eval(
                    last,
                    expr,
                    program.prim(self.operation, &[self.total.into(), last.into()], expr.ty, span),
                )
            }
        }
    }

    fn own_call(&self, expr: ExprRef<'a>) -> Option<&'a [Atom]> {
        match expr.kind {
            ExprKind::App(callee, args) if callee == self.function => Some(args),
            _ => None,
        }
    }

    fn go_round(&self, total: Var, args: &[Atom], place: ExprRef<'a>) -> ExprRef<'a> {
        self.program.jump(self.label, &[&[total.into()], args].concat(), place.ty, place.span)
    }

    /// Whether `expr` is straight-line code that combines `result` with values that do not depend on it.
    fn only_combines(&self, expr: ExprRef<'a>, result: Var) -> bool {
        let combines = |step: ExprRef| {
            matches!(step.kind, ExprKind::Prim(prim, &[a, b])
                if prim == self.operation && (a == result.into()) != (b == result.into()))
        };
        let ExprKind::Case(step, binder, alts @ [only]) = expr.kind else { return combines(expr) };
        if !is_exhaustive(self.program, step.ty, alts) {
            return false;
        } else if combines(step) {
            return !only.body.free_vars().contains(&result) && self.only_combines(only.body, binder);
        }
        let may_move = match step.kind {
            ExprKind::Prim(prim, args) => is_speculable(prim, args) || prim == Prim::MulInteger,
            kind => matches!(kind, ExprKind::Atom(_)),
        };
        may_move && !step.free_vars().contains(&result) && self.only_combines(only.body, result)
    }
}
