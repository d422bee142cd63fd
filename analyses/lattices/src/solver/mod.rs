//! The one solver for fixed points: chaotic iteration with a worklist (Kildall), which finds its unknowns and
//! their dependencies as it goes and lets an equation add to other unknowns ("side-effecting constraints").
//!
//! The law: when an unknown is not stale, its value is above what its equation gives from the values that it
//! read. So once nothing is stale, the values are above the least solution, and equal to it unless the system
//! [widens](System::widen).
//!
//! [`Equations`] is all that most uses need. An analysis with state of its own keeps a [`Solver`] in that state
//! and implements [`System`].

mod equations;
mod system;

use std::collections::VecDeque;
use std::hash::Hash;

pub use equations::Equations;
use rustc_hash::FxHashMap;
pub use system::{Semilattice, System};

/// An unknown of one [`Solver`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Unknown(u32);

impl Unknown {
    /// Its position among the solver's unknowns, in the order they were made: an index for side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The unknowns of a [`System`], each named by a key `K`: their values `V`, who has read them, and which are
/// out of date. It knows nothing of the equations.
pub struct Solver<K, V> {
    unknowns: FxHashMap<K, Unknown>,
    cells: Vec<Cell<K, V>>,
    /// None if unknowns are evaluated only on demand.
    worklist: Option<VecDeque<Unknown>>,
    running: Vec<Unknown>,
}

struct Cell<K, V> {
    key: K,
    value: V,
    changes: u32,
    runs: u32,
    /// Each with the run in which it read. A later run may no longer need this value.
    readers: Vec<(Unknown, u32)>,
    scope: Scope,
    is_stale: bool,
    is_queued: bool,
    is_running: bool,
}

/// Where an unknown's equation can be evaluated.
#[derive(Clone, Copy)]
enum Scope {
    Anywhere,
    /// It is nested, and its host is about to solve it or is doing so.
    Open,
    /// It is nested, so this host must run again for it to.
    Within(Unknown),
}

/// A solver with a worklist.
impl<K, V> Default for Solver<K, V> {
    fn default() -> Self {
        Solver { worklist: Some(VecDeque::new()), ..Solver::on_demand() }
    }
}

impl<K, V> Solver<K, V> {
    /// A solver that evaluates an unknown only when it is [settled](System::settle): the top-down strategy. A
    /// change makes stale all that rests on it, however indirectly, since nothing else would pass it on.
    pub fn on_demand() -> Self {
        Solver { unknowns: FxHashMap::default(), cells: Vec::new(), worklist: None, running: Vec::new() }
    }

    /// The unknown named `key`. A new one has the value `least`, and is stale but not yet scheduled.
    pub fn unknown(&mut self, key: K, least: V) -> Unknown
    where
        K: Clone + Eq + Hash,
    {
        *self.unknowns.entry(key).or_insert_with_key(|key| {
            self.cells.push(Cell {
                key: key.clone(),
                value: least,
                changes: 0,
                runs: 0,
                readers: Vec::new(),
                scope: Scope::Anywhere,
                is_stale: true,
                is_queued: false,
                is_running: false,
            });
            Unknown(self.cells.len() as u32 - 1)
        })
    }

    /// The unknown named `key`, if there is one yet.
    pub fn find(&self, key: &K) -> Option<Unknown>
    where
        K: Eq + Hash,
    {
        self.unknowns.get(key).copied()
    }

    /// All unknowns, in the order they were made.
    pub fn unknowns(&self) -> impl Iterator<Item = Unknown> + use<K, V> {
        (0..self.cells.len() as u32).map(Unknown)
    }

    /// The name of an unknown.
    pub fn key(&self, unknown: Unknown) -> &K {
        &self.cells[unknown.index()].key
    }

    /// The value so far. An equation must [`read`](Self::read) it instead.
    pub fn value(&self, unknown: Unknown) -> &V {
        &self.cells[unknown.index()].value
    }

    /// The value so far. If it grows, the equation that is running becomes stale.
    pub fn read(&mut self, unknown: Unknown) -> &V {
        let reader = self.running.last().map(|&reader| (reader, self.cells[reader.index()].runs));
        let cell = &mut self.cells[unknown.index()];
        cell.readers.extend(reader.filter(|reader| cell.readers.last() != Some(reader)));
        &cell.value
    }

    /// Whether anything rests on the value so far.
    pub fn is_read(&self, unknown: Unknown) -> bool {
        self.cells[unknown.index()]
            .readers
            .iter()
            .any(|&(reader, run)| self.cells[reader.index()].runs == run)
    }

    /// How often the value has grown.
    pub fn changes(&self, unknown: Unknown) -> u32 {
        self.cells[unknown.index()].changes
    }

    /// Whether its equation has to be evaluated, and is not being evaluated now.
    pub fn is_due(&self, unknown: Unknown) -> bool {
        let cell = &self.cells[unknown.index()];
        cell.is_stale && !cell.is_running
    }

    /// The unknowns whose equations are being evaluated, innermost last.
    pub fn running(&self) -> &[Unknown] {
        &self.running
    }

    /// Makes an unknown stale, and puts it on the worklist.
    pub fn schedule(&mut self, mut unknown: Unknown) {
        while let Scope::Within(host) = self.cells[unknown.index()].scope {
            unknown = host;
        }
        let cell = &mut self.cells[unknown.index()];
        cell.is_stale = true;
        if let (Scope::Anywhere, Some(worklist)) = (cell.scope, &mut self.worklist)
            && !std::mem::replace(&mut cell.is_queued, true)
        {
            worklist.push_back(unknown);
        }
    }

    /// Starts an unknown afresh from `value`, which may be lower. Those that have read it are not told.
    pub fn reset(&mut self, unknown: Unknown, value: V) {
        let cell = &mut self.cells[unknown.index()];
        (cell.value, cell.changes, cell.is_stale, cell.readers) = (value, 0, true, Vec::new());
    }

    /// Announces unknowns whose equations make sense only inside the one that is running, as those of a loop
    /// do inside its function. [`System::solve_nested`] must follow.
    pub fn nest(&mut self, unknowns: &[Unknown]) {
        for unknown in unknowns {
            let cell = &mut self.cells[unknown.index()];
            (cell.scope, cell.is_stale) = (Scope::Open, true);
        }
    }

    fn close(&mut self, unknowns: &[Unknown]) {
        let scope = self.running.last().map_or(Scope::Anywhere, |&host| Scope::Within(host));
        unknowns.iter().for_each(|unknown| self.cells[unknown.index()].scope = scope);
    }

    fn next_scheduled(&mut self) -> Option<Unknown> {
        let unknown = self.worklist.as_mut()?.pop_front()?;
        self.cells[unknown.index()].is_queued = false;
        Some(unknown)
    }

    fn start(&mut self, unknown: Unknown) {
        let cell = &mut self.cells[unknown.index()];
        (cell.is_stale, cell.is_running, cell.runs) = (false, true, cell.runs + 1);
        self.running.push(unknown);
    }

    fn finish(&mut self, unknown: Unknown) {
        self.cells[unknown.index()].is_running = false;
        self.running.pop();
    }

    fn change(&mut self, unknown: Unknown, value: V) {
        let cell = &mut self.cells[unknown.index()];
        (cell.value, cell.changes) = (value, cell.changes + 1);
        let (mut readers, mut next) = (std::mem::take(&mut cell.readers), 0);
        while let Some(&(reader, run)) = readers.get(next) {
            next += 1;
            let cell = &mut self.cells[reader.index()];
            if cell.runs == run {
                if self.worklist.is_none() && !cell.is_running {
                    readers.append(&mut cell.readers);
                }
                self.schedule(reader);
            }
        }
    }
}
