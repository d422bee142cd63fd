//! Memoised least fixed points, by demand.
//!
//! An entry that is asked for while it is being computed answers with its value so far, at first ⊥, and is
//! computed again until that stops growing. What was computed from such a guess stays provisional until the
//! oldest guess that it rests on is confirmed, as in Tarjan's search for components.

use std::rc::Rc;

use keen_ir::{Type, Var};
use rustc_hash::FxHashMap;

use super::code::CodeId;
use super::values::Value;
use super::widen::{Detail, View};
use super::{Cause, Evaluator, Interpretation, Loss};

/// What an entry gives the result of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Code(CodeId),
    /// A label in one activation.
    Block(Var, u64),
    /// The search for a function's frontier.
    Frontier,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// To be computed, starting from the value that it has.
    Stale,
    Running {
        number: u64,
        was_read: bool,
    },
    Provisional {
        number: u64,
    },
    Done,
}

struct Entry {
    value: Value,
    state: State,
    updates: u32,
    /// Kept so that a later question which uses this entry can say why its answer is coarse.
    loss: Option<Loss>,
}

/// After so many updates a value is made canonical, so that it climbs a finite lattice.
const SYMBOLIC_UPDATES: u32 = 2;
const MOST_UPDATES: u32 = 64;

#[derive(Default)]
pub(super) struct Table {
    positions: FxHashMap<(Owner, View, Rc<[Value]>), usize>,
    entries: Vec<Entry>,
    provisional: Vec<usize>,
    /// Entries that were finished after the budget ran out. The next question deserves a fresh try.
    imprecise: Vec<usize>,
    started: u64,
    /// The oldest unconfirmed entry that the current computation has read.
    oldest: Option<u64>,
    /// The first loss that the current computation rests on.
    pub loss: Option<Loss>,
}

impl Entry {
    const NEW: Entry = Entry { value: Value::BOTTOM, state: State::Stale, updates: 0, loss: None };
}

impl Table {
    pub fn forget_imprecise(&mut self) {
        self.imprecise.drain(..).for_each(|at| self.entries[at] = Entry::NEW);
    }

    fn rest_on(&mut self, number: Option<u64>) {
        self.oldest = self.oldest.into_iter().chain(number).min();
    }

    fn read(&mut self, at: usize) -> Option<Value> {
        let Entry { value, ref mut state, loss, .. } = self.entries[at];
        let number = match state {
            State::Stale => return None,
            State::Running { number, was_read } => {
                *was_read = true;
                Some(*number)
            }
            State::Provisional { number } => Some(*number),
            State::Done => None,
        };
        self.rest_on(number);
        self.loss = self.loss.or(loss);
        Some(value)
    }

    fn mark_since(&mut self, mark: usize, state: State) {
        self.provisional.drain(mark..).for_each(|at| self.entries[at].state = state);
    }
}

impl<I: Interpretation> Evaluator<'_, '_, I> {
    /// The result of `owner` for `inputs`, which `compute` finds if it is not in the table.
    pub(super) fn solve(
        &mut self,
        (owner, inputs): (Owner, Rc<[Value]>),
        ty: Type,
        constant: bool,
        compute: &mut dyn FnMut(&mut Self) -> Value,
    ) -> Value {
        let table = &mut self.table;
        let at = *table.positions.entry((owner, self.view, inputs)).or_insert_with(|| {
            table.entries.push(Entry::NEW);
            table.entries.len() - 1
        });
        if let Some(value) = table.read(at) {
            return value;
        }
        if !matches!(owner, Owner::Block(..)) && !self.effort.may_call() {
            self.give_up(Cause::Steps);
            return self.unknown(ty, constant);
        }
        self.table.started += 1;
        let (number, mark) = (self.table.started, self.table.provisional.len());
        let (outer_oldest, outer_loss) = (self.table.oldest.take(), self.table.loss.take());
        loop {
            self.table.entries[at].state = State::Running { number, was_read: false };
            let found = compute(self);
            if !self.update(at, found, ty, constant) {
                break;
            }
            self.table.mark_since(mark, State::Stale);
        }
        let table = &mut self.table;
        let older = std::mem::replace(&mut table.oldest, outer_oldest).filter(|&oldest| oldest < number);
        table.rest_on(older);
        table.provisional.push(at);
        table.entries[at].state = State::Provisional { number };
        if older.is_none() {
            table.mark_since(mark, State::Done);
        }
        table.entries[at].loss = table.loss;
        table.loss = outer_loss.or(table.loss);
        if self.effort.ran_out {
            table.imprecise.push(at);
        }
        table.entries[at].value
    }

    /// Raises an entry, and says whether that spoils a guess which was used.
    fn update(&mut self, at: usize, found: Value, ty: Type, constant: bool) -> bool {
        let was_read =
            |table: &Table| matches!(table.entries[at].state, State::Running { was_read: true, .. });
        let Entry { value: old, updates, .. } = self.table.entries[at];
        let mut new = self.join(old, found);
        if new == old {
            return false;
        }
        let detail = match updates {
            0 if !was_read(&self.table) => Detail::FULL,
            0..SYMBOLIC_UPDATES => Detail::RECURSIVE,
            _ => Detail::CANONICAL,
        };
        new = self.widen(new, detail);
        if updates >= MOST_UPDATES || (constant && !self.values[new].constant) {
            new = self.unknown(ty, constant);
        }
        let entry = &mut self.table.entries[at];
        (entry.value, entry.updates) = (new, updates + 1);
        new != old && was_read(&self.table)
    }
}
