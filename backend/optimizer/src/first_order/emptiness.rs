//! A guess at which lists may be empty. It decides only what is worth rewriting.

use keen_ir::{Atom, ExprKind, ExprRef, Lit, Program, Var};
use keen_lattices::{Equations, Truth};
use rustc_hash::{FxHashMap, FxHashSet};

use super::endings::{Endings, ListType};
use crate::inspect::for_each_tail;

pub(super) struct Emptiness<'e, 'a> {
    endings: &'e Endings,
    /// The code of each list that a `let` binds or a global gives.
    lists: FxHashMap<Var, ExprRef<'a>>,
    /// For a function that ends in a parameter, whether it may add nothing to that.
    empty: Equations<Var, Truth>,
    /// New variables that are known not to be empty.
    filled: FxHashSet<Var>,
}

impl<'e, 'a> Emptiness<'e, 'a> {
    pub fn new(program: &Program<'a>, endings: &'e Endings) -> Self {
        let mut lists = FxHashMap::default();
        for global in &program.globals {
            lists.insert(global.var, global.rhs.as_lambda().map_or(global.rhs, |(_, body)| body));
            global.rhs.walk(&mut |expr| lists.extend(expr.bindings().iter().map(|it| (it.var, it.rhs))));
        }
        lists.retain(|_, code| ListType::of(program, code.ty).is_some());
        let mut empty = Equations::new(Truth);
        empty.least(lists.keys().copied(), |empty, var| {
            may_be_empty(endings, lists[var], &mut |var| !lists.contains_key(&var) || empty.read(var))
        });
        Emptiness { endings, lists, empty, filled: FxHashSet::default() }
    }

    /// Notes that `var` starts as `list` does.
    pub fn note_like(&mut self, var: Var, list: ExprRef<'a>, unbound: &FxHashMap<Var, ExprRef<'a>>) {
        if !self.may_be_empty(list, unbound) {
            self.filled.insert(var);
        }
    }

    /// `unbound` has the code of lists that are newer than the guess.
    pub fn may_be_empty(&self, expr: ExprRef<'a>, unbound: &FxHashMap<Var, ExprRef<'a>>) -> bool {
        may_be_empty(self.endings, expr, &mut |var| match unbound.get(&var) {
            Some(code) => self.may_be_empty(code, unbound),
            None if self.filled.contains(&var) => false,
            None => !self.lists.contains_key(&var) || self.empty.value(&var),
        })
    }
}

fn may_be_empty(endings: &Endings, expr: ExprRef, is_empty: &mut dyn FnMut(Var) -> bool) -> bool {
    let mut found = false;
    for_each_tail(expr, &mut |tail| {
        found |= !endings.is_failure(tail)
            && match tail.kind {
                ExprKind::Con(_, fields) => fields.is_empty(),
                ExprKind::App(_, [Atom::Lit(Lit::Text(_)), ..]) => false,
                // An append is empty only if both its lists are.
                ExprKind::App(function, args) if endings.of(function, args.len()).is_some() => {
                    is_empty(function) && args.iter().filter_map(|arg| arg.var()).all(&mut *is_empty)
                }
                ExprKind::App(var, _) | ExprKind::Atom(Atom::Var(var)) => is_empty(var),
                _ => true,
            };
    });
    found
}
