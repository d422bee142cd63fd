//! Memoised least fixed points, by demand: the "minimal function graph" of Jones and Mycroft.
//!
//! Each piece of code on each tuple of inputs is an unknown of the [`Solver`]. One that is asked for while it
//! is being computed answers with its value so far, at first ⊥, and is computed again until that stops growing.

use std::rc::Rc;

use keen_ir::{Type, Var};
use keen_lattices::{Semilattice, Solver, System, Unknown};
use rustc_hash::FxHashMap;

use super::code::CodeId;
use super::values::Value;
use super::widen::{Detail, View};
use super::{Cause, Evaluator, Interpretation, Loss};

/// What an unknown is the result of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Code(CodeId),
    /// A label in one activation.
    Block(Var, u64),
    /// The search for a function's frontier.
    Frontier,
}

type Key = (Owner, View, Rc<[Value]>);

/// After so many changes a value is made canonical, so that it climbs a finite lattice.
const SYMBOLIC_CHANGES: u32 = 2;
const MOST_CHANGES: u32 = 64;
/// A call that has itself used up a budget so often keeps its coarse answer, or each of its callers would pay again.
const MOST_OVERRUNS: u8 = 2;

pub(super) struct Memo {
    solver: Solver<Key, Value>,
    /// For each unknown, so that a later question which uses it can say why its answer is coarse.
    losses: Vec<Option<Loss>>,
    /// The unknowns that were finished after the budget ran out. The next question deserves a fresh try.
    imprecise: Vec<Unknown>,
    overruns: FxHashMap<Unknown, u8>,
    /// The first loss that the current computation rests on.
    pub loss: Option<Loss>,
}

impl Memo {
    pub fn new() -> Memo {
        let (losses, imprecise, overruns, loss) = Default::default();
        Memo { solver: Solver::on_demand(), losses, imprecise, overruns, loss }
    }

    fn note_overrun(&mut self, unknown: Unknown) -> u8 {
        *self.overruns.entry(unknown).and_modify(|count| *count = count.saturating_add(1)).or_insert(1)
    }

    pub fn forget_imprecise(&mut self) {
        for unknown in self.imprecise.drain(..) {
            self.solver.reset(unknown, Value::BOTTOM);
            self.losses[unknown.index()] = None;
        }
    }
}

impl<I: Interpretation> Evaluator<'_, '_, I> {
    /// The result of `owner` for `inputs`, which `compute` finds if it is not known.
    pub(super) fn solve(
        &mut self,
        (owner, inputs): (Owner, Rc<[Value]>),
        ty: Type,
        constant: bool,
        compute: &mut dyn FnMut(&mut Self) -> Value,
    ) -> Value {
        let unknown = self.memo.solver.unknown((owner, self.view, inputs), Value::BOTTOM);
        if unknown.index() == self.memo.losses.len() {
            self.memo.losses.push(None);
        }
        if self.memo.solver.is_due(unknown) {
            if !matches!(owner, Owner::Block(..)) && !self.effort.may_call() {
                return self.give_up(Cause::Steps, ty, constant);
            }
            let (outer_loss, start) = (self.memo.loss.take(), self.effort.total());
            Solving { evaluator: self, ty, constant }
                .settle(unknown, |solving, _| compute(solving.evaluator));
            let loss = std::mem::replace(&mut self.memo.loss, outer_loss);
            self.memo.losses[unknown.index()] = self.memo.losses[unknown.index()].or(loss);
            if self.effort.ran_out {
                let overruns = self.effort.is_costly_since(start).then(|| self.memo.note_overrun(unknown));
                self.memo
                    .imprecise
                    .extend(overruns.is_none_or(|count| count < MOST_OVERRUNS).then_some(unknown));
            }
        }
        self.memo.loss = self.memo.loss.or(self.memo.losses[unknown.index()]);
        *self.memo.solver.read(unknown)
    }
}

/// The evaluator, while it solves for a value of type `ty` whose inputs may all be `constant`.
struct Solving<'e, 'p, 'a, I> {
    evaluator: &'e mut Evaluator<'p, 'a, I>,
    ty: Type,
    constant: bool,
}

impl<I: Interpretation> Semilattice for Solving<'_, '_, '_, I> {
    type Value = Value;

    fn upper_bound(&mut self, &old: &Value, &new: &Value) -> Value {
        self.evaluator.join(old, new)
    }
}

impl<I: Interpretation> System for Solving<'_, '_, '_, I> {
    type Key = Key;
    type Value = Value;

    fn solver(&mut self) -> &mut Solver<Key, Value> {
        &mut self.evaluator.memo.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Value> {
        self
    }

    fn widen(&mut self, unknown: Unknown, joined: Value) -> Value {
        let (old, changes) = (*self.solver().value(unknown), self.solver().changes(unknown));
        let detail = match changes {
            0 if !self.solver().is_read(unknown) => Detail::FULL,
            0..SYMBOLIC_CHANGES => Detail::RECURSIVE,
            _ => Detail::CANONICAL,
        };
        let Solving { ref mut evaluator, ty, constant } = *self;
        // Any iterate is a lower bound, so the climb may stop.
        if evaluator.view.is_from_below() && changes >= SYMBOLIC_CHANGES + evaluator.view.depth() {
            let is_symbolic = evaluator.values[joined].closure_depth > 0;
            if is_symbolic || changes >= MOST_CHANGES {
                return old;
            }
        }
        let new = evaluator.widen(joined, evaluator.view.deepened(detail));
        if changes >= MOST_CHANGES || (constant && !evaluator.values[new].constant) {
            return evaluator.unknown(ty, constant);
        }
        new
    }
}
