//! Finds the producers that feed their own results to another function, as `map (x :) (subsets xs)` and
//! `sort small ++ sort large` do. Such a function is not *treeless*, in Wadler's word: each unfolding puts one more
//! consumer round the recursive call, so fusion would never tie a loop.

use keen_ir::{Binding, ExprKind, ExprRef, Program, Var};
use rustc_hash::FxHashSet;

use crate::first_order::endings::Endings;
use crate::inspect::{for_each_tail, is_lazily_recursive};

pub(super) fn nesting_producers(program: &Program) -> FxHashSet<Var> {
    let (endings, mut found) = (Endings::new(program), FxHashSet::default());
    for group in program.groups(&program.globals).into_iter().filter(|group| group.recursive) {
        let members: FxHashSet<Var> = group.members.iter().map(|member| member.var).collect();
        let nests = |member: &&Binding| {
            let mut survey =
                Survey { program, endings: &endings, members: &members, own: FxHashSet::default() };
            member
                .rhs
                .as_lambda()
                .is_some_and(|(_, body)| is_lazily_recursive(program, body.ty) && survey.nests(body))
        };
        found.extend(group.members.iter().filter(nests).map(|member| member.var));
    }
    found
}

struct Survey<'s, 'a> {
    program: &'s Program<'a>,
    endings: &'s Endings,
    members: &'s FxHashSet<Var>,
    /// The lists that a member of the group produces.
    own: FxHashSet<Var>,
}

impl Survey<'_, '_> {
    fn nests(&mut self, body: ExprRef) -> bool {
        let mut nests = false;
        body.walk(&mut |expr| match expr.kind {
            ExprKind::Let(Binding { var, rhs }, _) if is_lazily_recursive(self.program, rhs.ty) => {
                for_each_tail(rhs, &mut |tail| {
                    let is_own =
                        matches!(tail.kind, ExprKind::App(callee, _) if self.members.contains(&callee));
                    self.own.extend(is_own.then_some(var));
                });
            }
            ExprKind::App(callee, args) if expr.ty == body.ty => {
                let ending = self.endings.of(callee, args.len());
                let mut consumed =
                    (0..args.len()).filter(|&at| Some(at) != ending).filter_map(|at| args[at].var());
                nests |= consumed.any(|var| self.own.contains(&var));
            }
            _ => {}
        });
        nests
    }
}
