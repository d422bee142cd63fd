//! Eta reduction: `\x -> f x` becomes `f`. A recursion that wraps its function argument in this way on each call
//! would otherwise pay for every earlier wrapper.
//!
//! The two differ only if `f` is ⊥, and only to `seq`. So the rule is for types that the program never evaluates
//! without calling them.

use keen_ir::{Atom, ExprKind, ExprRef, Program, Type, Var};
use rustc_hash::FxHashSet;

use crate::inspect::map_globals;
use crate::rewrites::Rewrite;

pub(crate) fn reduce_eta(program: &mut Program, observed: &FxHashSet<Type>) {
    map_globals(program, |program, global| {
        let mut reducer = Reducer { program, observed, params: FxHashSet::default() };
        reducer.rewrite(global.rhs)
    });
}

struct Reducer<'r, 'a> {
    program: &'r Program<'a>,
    observed: &'r FxHashSet<Type>,
    /// Only a parameter can be such a wrapper itself. A lambda round any other function tells its arity.
    params: FxHashSet<Var>,
}

impl<'a> Reducer<'_, 'a> {
    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        if let Some((params, body)) = expr.as_lambda() {
            if let Some(function) = self.wrapped(expr.ty, params, body) {
                Rewrite::ReduceEta.fired();
                return self.program.atom(function, expr.span);
            }
            self.params.extend(params);
        }
        self.program.map_children(expr, |child| self.rewrite(child))
    }

    fn wrapped(&self, ty: Type, params: &[Var], body: ExprRef<'a>) -> Option<Var> {
        let program = self.program;
        let ExprKind::App(function, args) = body.kind else { return None };
        let is_passed_on = |(at, &param): (usize, &Var)| {
            let is_unobserved = program.types.applied(ty, at).is_some_and(|it| !self.observed.contains(&it));
            args[at] == Atom::Var(param) && !program.var(param).strict && is_unobserved
        };
        (self.params.contains(&function)
            && args.len() == params.len()
            && params.iter().enumerate().all(is_passed_on))
        .then_some(function)
    }
}
