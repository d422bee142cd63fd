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
//! Here that is `let x = e in rest` again, with `x` noted as speculated. The copies of producers that only
//! such attempts call are left out.

use keen_ir::{Binding, ExprKind, ExprRef, Program, Role, Var, strongly_connected};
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
        let folded: Vec<Binding> = program.globals.iter().map(fold).collect();
        let roots = program.roots();
        let roots = (0..folded.len()).filter(|&at| roots.contains(&folded[at].var));
        let groups = strongly_connected(&program.dependencies(&folded), roots);
        let reached: FxHashSet<usize> = groups.into_iter().flat_map(|group| group.members).collect();
        program.globals = (0..folded.len()).filter(|at| reached.contains(at)).map(|at| folded[at]).collect();
        Optimised { program, speculated }
    }
}

fn fold<'a>(program: &Program<'a>, expr: ExprRef<'a>, speculated: &mut FxHashSet<Var>) -> ExprRef<'a> {
    let expr = speculation(program, expr).map_or(expr, |(Binding { var, rhs }, rest)| {
        speculated.insert(var);
        program.let_(var, rhs, rest)
    });
    program.map_children(expr, |child| fold(program, child, speculated))
}

/// The binding that `expr` tries to do without a thunk, and its scope.
fn speculation<'a>(program: &Program, expr: ExprRef<'a>) -> Option<(Binding<'a>, ExprRef<'a>)> {
    let ExprKind::Join(done, inner) = expr.kind else { return None };
    let ExprKind::Join(give_up, _) = inner.kind else { return None };
    let (&[var], ExprKind::Let(thunk, _)) = (done.params, give_up.body.kind) else { return None };
    program.has_role(done.label, Role::Speculation).then_some((Binding { var, rhs: thunk.rhs }, done.body))
}
