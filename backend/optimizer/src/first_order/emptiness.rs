//! A guess at which lists may be empty. It decides only what is worth rewriting.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Lit, Program, Var};
use keen_lattices::{Equations, Truth};
use rustc_hash::FxHashMap;

use super::endings::{Endings, ListType};
use crate::inspect::for_each_tail;

pub(super) struct Emptiness<'e, 'a> {
    program: &'e Program<'a>,
    endings: &'e Endings,
    /// The code of each list that a `let` binds or a global gives.
    lists: FxHashMap<Var, ExprRef<'a>>,
    /// For a function that ends in a parameter, whether it may add nothing to that.
    empty: Equations<Var, Truth>,
}

impl<'e, 'a> Emptiness<'e, 'a> {
    pub fn new(program: &'e Program<'a>, endings: &'e Endings) -> Self {
        let mut emptiness =
            Emptiness { program, endings, lists: FxHashMap::default(), empty: Equations::new(Truth) };
        emptiness.add(&program.globals);
        emptiness
    }

    /// Learns of more bindings, and of those inside them.
    pub fn add(&mut self, bindings: &[Binding<'a>]) {
        let mut added = Vec::new();
        for &Binding { var, rhs } in bindings {
            added.push((var, rhs.as_lambda().map_or(rhs, |(_, body)| body)));
            rhs.walk(&mut |expr| added.extend(expr.bindings().iter().map(|it| (it.var, it.rhs))));
        }
        added.retain(|(_, code)| ListType::of(self.program, code.ty).is_some());
        self.lists.extend(added.iter().copied());
        let (endings, lists) = (self.endings, &self.lists);
        self.empty.least(added.iter().map(|&(var, _)| var), |empty, var| {
            may_be_empty(endings, lists[var], &mut |var| !lists.contains_key(&var) || empty.read(var))
        });
    }

    pub fn may_be_empty(&self, expr: ExprRef<'a>) -> bool {
        may_be_empty(self.endings, expr, &mut |var| !self.lists.contains_key(&var) || self.empty.value(&var))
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
