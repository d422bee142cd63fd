//! Finds the needed lists that had better wait: those that a loop over another list only carries along.
//!
//! `length (front ++ back)` needs `back`. But if both come from one `span`, evaluating `back` first builds all of
//! `front`, which would otherwise stream.

use keen_ir::{ExprKind, Program, Var};
use keen_lattices::{Equations, Truth};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::is_stream;

/// Such parameters, and the variables that are passed for them.
pub(super) fn waiting_lists(program: &Program) -> FxHashSet<Var> {
    let is_list = |var: Var| is_stream(program, program.type_of(var));
    let mut params: FxHashMap<Var, &[Var]> = FxHashMap::default();
    params.extend(program.globals.iter().filter_map(|global| Some((global.var, global.rhs.as_lambda()?.0))));
    let (mut carried, mut arguments) = (Vec::new(), FxHashMap::<Var, Vec<Var>>::default());
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            params.extend(expr.join_points().iter().map(|point| (point.label, point.params)));
            let (ExprKind::App(callee, args) | ExprKind::Jump(callee, args)) = expr.kind else { return };
            let passed = params.get(&callee).copied().unwrap_or_default().iter().zip(args);
            let lists =
                passed.filter_map(|(&param, arg)| Some((param, arg.var().filter(|&it| is_list(it))?)));
            let lists: Vec<_> = lists.collect();
            let walks_another = lists.iter().any(|(param, arg)| param != arg);
            for (param, arg) in lists.into_iter().filter(|&(param, _)| !program.var(param).strict) {
                carried.extend((param == arg && walks_another).then_some((param, true)));
                arguments.entry(param).or_default().push(arg);
            }
        });
    }
    let mut waiting = Equations::new(Truth);
    waiting.spread(carried, |param| arguments.get(param).cloned().unwrap_or_default());
    let candidates = arguments.iter().flat_map(|(param, args)| args.iter().chain([param])).copied();
    candidates.filter(|&var| waiting.value(&var) && !program.var(var).strict).collect()
}
