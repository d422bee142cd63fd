//! Tells the lists that are worth sharing from those that are made as quickly as they are read.

use keen_ir::{Binding, ExprKind, ExprRef, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{is_lazily_recursive, is_stream};

/// The functions that can run a loop for one cell of their result, as `map gcd` and `reverse` do, and `map succ` and
/// `filter even` do not.
pub(super) struct Efforts<'e, 'a> {
    program: &'e Program<'a>,
    failing: &'e FxHashMap<Var, usize>,
    looping: FxHashSet<Var>,
}

impl<'e, 'a> Efforts<'e, 'a> {
    pub fn new(program: &'e Program<'a>, failing: &'e FxHashMap<Var, usize>) -> Self {
        let mut efforts = Efforts { program, failing, looping: FxHashSet::default() };
        efforts.judge(&program.globals);
        efforts
    }

    /// Whether `expr` mentions such a function.
    pub fn is_costly(&self, expr: ExprRef<'a>) -> bool {
        let mut costly = false;
        expr.walk(&mut |inner| inner.for_each_use(|var| costly |= self.looping.contains(&var)));
        costly
    }

    fn judge(&mut self, bindings: &[Binding<'a>]) {
        for group in self.program.groups(bindings) {
            // What a recursive function defines inside itself may call it, so it is judged first.
            let loops = group.recursive && group.members.iter().any(|&member| self.is_loop(member));
            let functions = || group.members.iter().filter(|it| it.rhs.as_lambda().is_some());
            let reached = || functions().map(|it| it.var).filter(|var| !self.failing.contains_key(var));
            self.looping.extend(reached().filter(|_| loops));
            group.members.iter().for_each(|member| self.judge_locals(member.rhs));
            if functions().any(|member| self.is_costly(member.rhs)) {
                self.looping.extend(reached());
            }
        }
    }

    fn judge_locals(&mut self, expr: ExprRef<'a>) {
        match expr.kind {
            ExprKind::LetRec(bindings, body) => {
                self.judge(bindings);
                self.judge_locals(body);
            }
            ExprKind::Let(Binding { var, rhs }, body) => {
                self.judge_locals(rhs);
                self.looping.extend((rhs.as_lambda().is_some() && self.is_costly(rhs)).then_some(var));
                self.judge_locals(body);
            }
            _ => expr.for_each_child(|child| self.judge_locals(child)),
        }
    }

    /// Whether a recursive function gives something other than a list, or passes itself a list that it has made.
    fn is_loop(&self, function: Binding<'a>) -> bool {
        let Some((_, body)) = function.rhs.as_lambda() else { return false };
        let (mut made, mut loops) = (FxHashSet::default(), !is_stream(self.program, body.ty));
        body.walk(&mut |expr| match expr.kind {
            ExprKind::Let(binding, _) if is_lazily_recursive(self.program, binding.rhs.ty) => {
                _ = made.insert(binding.var)
            }
            ExprKind::App(callee, args) if callee == function.var => {
                loops |= args.iter().filter_map(|arg| arg.var()).any(|var| made.contains(&var));
            }
            _ => {}
        });
        loops
    }
}
