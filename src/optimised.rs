//! An optimised program, as the reports read it.
//!
//! The optimiser tries a cheap thunk's code first, and builds the thunk only if an input is not evaluated:
//!
//! ```text
//! join done x = rest
//! join giveUp = let x = e in jump done x
//! ... a copy of e, with tests, that jumps to one of the two ...
//! ```
//!
//! Here that is `let x = e in rest` again, with `x` noted as speculated.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Prim, Program, Var};
use rustc_hash::FxHashSet;

pub struct Optimised<'a> {
    pub program: Program<'a>,
    pub speculated: FxHashSet<Var>,
}

impl<'a> Optimised<'a> {
    pub fn of(mut program: Program<'a>) -> Self {
        let mut speculated = FxHashSet::default();
        let fold =
            |global: &Binding<'a>| Binding { rhs: fold(&program, global.rhs, &mut speculated), ..*global };
        program.globals = program.globals.iter().map(fold).collect();
        Optimised { program, speculated }
    }
}

fn fold<'a>(program: &Program<'a>, expr: ExprRef<'a>, speculated: &mut FxHashSet<Var>) -> ExprRef<'a> {
    let expr = speculation(expr).map_or(expr, |(Binding { var, rhs }, rest)| {
        speculated.insert(var);
        program.let_(var, rhs, rest)
    });
    program.map_children(expr, |child| fold(program, child, speculated))
}

/// The binding that `expr` tries to do without a thunk, and its scope.
fn speculation<'a>(expr: ExprRef<'a>) -> Option<(Binding<'a>, ExprRef<'a>)> {
    let ExprKind::Join(done, inner) = expr.kind else { return None };
    let ExprKind::Join(give_up, attempt) = inner.kind else { return None };
    let (&[var], [], ExprKind::Let(thunk, jump)) = (done.params, give_up.params, give_up.body.kind) else {
        return None;
    };
    if !matches!(jump.kind, ExprKind::Jump(label, &[Atom::Var(arg)]) if (label, arg) == (done.label, thunk.var))
    {
        return None;
    }
    let mut tests = false;
    attempt.walk(&mut |expr| tests |= matches!(expr.kind, ExprKind::Prim(Prim::IsEvaluated, _)));
    tests.then_some((Binding { var, rhs: thunk.rhs }, done.body))
}
