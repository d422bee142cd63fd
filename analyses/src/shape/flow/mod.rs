//! The fixed point over a whole program.
//!
//! Each function, loop and recursive value is a [`Unit`], with a [`Slot`] for each parameter and one for its
//! result. All calls share them. While *rising*, slots grow by widening and a global is evaluated again when
//! one that it read has changed. Then each *falling* pass evaluates every global once, collects afresh what
//! flows into each slot, and narrows to that. A pass that starts from sound slots ends with sound ones, so
//! if the budget runs out, all slots are set to ⊤ and fall from there.

mod evaluate;
mod numbers;
mod refine;

use std::cell::RefCell;
use std::collections::VecDeque;

use keen_ir::{ExprRef, Program, Var};
use keen_lattices::{Lattice, Widening};
use rustc_hash::{FxHashMap, FxHashSet};

use self::refine::Origin;
use super::scalars::with_ends;
use super::{Facts, Grammars, Scalars, Settings, Shape, Trees};

/// Small programs get the budget of one with this many more nodes.
const FREE_NODES: u64 = 500;
const FALLING_PASSES: usize = 2;
/// A grammar with more nonterminals is folded, and failing that cut.
const LARGEST_GRAMMAR: usize = 40;
/// How many globals may be under evaluation at once; others wait their turn.
const DEEPEST_CALL: usize = 40;
/// After so many changes a slot stops trying thresholds, and after twice as many it is ⊤.
const PATIENCE: u8 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Global,
    /// A local function or recursive value.
    Local,
    Loop,
    /// A join point that is not recursive: all its jumps are seen before its body.
    Block,
}

struct Unit<'a> {
    kind: Kind,
    params: &'a [Var],
    body: ExprRef<'a>,
    first_slot: usize,
    /// The global that holds it.
    owner: usize,
    reached: bool,
    recursive: bool,
    /// Counts the changes to its slots.
    version: u32,
    /// The rest is for globals only.
    stale: bool,
    active: bool,
    visits: u32,
    readers: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Slot {
    shape: Shape,
    /// What has flowed in during this falling pass, or this visit to a block.
    fresh: Shape,
    changes: u8,
}

#[derive(Clone, Copy)]
enum Meaning {
    Value(Shape, Origin),
    Unit(usize),
}

struct Flow<'f, 'a, S: Scalars> {
    program: &'f Program<'a>,
    grammars: &'f Grammars<S>,
    /// The domain, if it is not grammars.
    trees: Option<Trees<S>>,
    /// Where a grammar that is too large ends up.
    shallow: Trees<S>,
    limited: RefCell<FxHashMap<Shape, Shape>>,
    meanings: FxHashMap<Var, Meaning>,
    /// What variables were before the enclosing alternatives refined them.
    trail: Vec<(Var, Meaning)>,
    /// The constants that each variable is compared with, at which its widening pauses.
    thresholds: FxHashMap<Var, Vec<i64>>,
    units: Vec<Unit<'a>>,
    slots: Vec<Slot>,
    reads: FxHashSet<(usize, usize)>,
    queue: VecDeque<usize>,
    /// The globals under evaluation, innermost last.
    calls: Vec<usize>,
    rising: bool,
    recording: bool,
    step_limit: u64,
    facts: Facts,
}

pub(super) fn solve<S: Scalars>(program: &Program, grammars: &Grammars<S>, settings: &Settings) -> Facts {
    let nodes: usize = program.globals.iter().map(|global| global.rhs.size()).sum();
    let mut flow = Flow {
        program,
        grammars,
        trees: settings.depth.map(|depth| Trees::new(grammars.clone(), depth)),
        shallow: Trees::new(grammars.clone(), 1),
        meanings: FxHashMap::with_capacity_and_hasher(nodes, Default::default()),
        limited: RefCell::default(),
        trail: Vec::new(),
        thresholds: FxHashMap::default(),
        units: Vec::new(),
        slots: Vec::new(),
        reads: FxHashSet::default(),
        queue: VecDeque::new(),
        calls: Vec::new(),
        rising: true,
        recording: false,
        step_limit: settings.steps_per_node.saturating_mul(nodes as u64 + FREE_NODES),
        facts: Facts::default(),
    };
    for global in &program.globals {
        let (params, body) = global.rhs.as_lambda().unwrap_or((&[], global.rhs));
        let unit = flow.add_unit(Kind::Global, params, body);
        flow.meanings.insert(global.var, Meaning::Unit(unit));
    }
    flow.rise(&settings.roots);
    for pass in 1..=FALLING_PASSES {
        flow.recording = pass == FALLING_PASSES;
        flow.fall(&settings.roots);
    }
    for (unit, global) in program.globals.iter().enumerate() {
        if flow.units[unit].reached {
            flow.facts.results.insert(global.var, flow.result(unit));
        }
    }
    flow.facts
}

impl<'a, S: Scalars> Flow<'_, 'a, S> {
    fn add_unit(&mut self, kind: Kind, params: &'a [Var], body: ExprRef<'a>) -> usize {
        let unit = self.units.len();
        self.units.push(Unit {
            kind,
            params,
            body,
            first_slot: self.slots.len(),
            owner: self.calls.last().copied().unwrap_or(unit),
            reached: !self.rising,
            recursive: kind != Kind::Global,
            version: 0,
            stale: false,
            active: false,
            visits: 0,
            readers: Vec::new(),
        });
        let shape = if self.rising { Shape::BOTTOM } else { Shape::TOP };
        self.slots
            .extend(std::iter::repeat_n(Slot { shape, fresh: Shape::BOTTOM, changes: 0 }, params.len() + 1));
        unit
    }

    fn slots_of(&mut self, unit: usize) -> &mut [Slot] {
        let Unit { first_slot, params, .. } = self.units[unit];
        &mut self.slots[first_slot..=first_slot + params.len()]
    }

    fn result(&self, unit: usize) -> Shape {
        self.slots[self.units[unit].first_slot + self.units[unit].params.len()].shape
    }

    fn is_spent(&self) -> bool {
        self.grammars.steps() >= self.step_limit
    }

    fn enter(&mut self, roots: &[Var]) {
        for root in roots {
            if let Some(&Meaning::Unit(unit)) = self.meanings.get(root) {
                self.escape(unit, 0);
            }
        }
    }

    fn rise(&mut self, roots: &[Var]) {
        self.enter(roots);
        while let Some(global) = self.queue.pop_front() {
            self.settle(global);
        }
        self.rising = false;
        if self.is_spent() {
            self.facts.out_of_budget = true;
            self.trees = Some(self.shallow.clone());
            (0..self.units.len()).for_each(|unit| self.give_up_on(unit));
        }
    }

    fn give_up_on(&mut self, unit: usize) {
        self.units[unit].reached = true;
        self.slots_of(unit).iter_mut().for_each(|slot| slot.shape = Shape::TOP);
    }

    fn fall(&mut self, roots: &[Var]) {
        self.slots.iter_mut().for_each(|slot| slot.fresh = Shape::BOTTOM);
        self.enter(roots);
        for global in 0..self.program.globals.len() {
            if self.units[global].reached {
                self.visit(global);
            }
        }
        for slot in &mut self.slots {
            slot.shape = self.grammars.narrow(&slot.shape, &slot.fresh);
        }
    }

    /// Brings a global up to date, unless that is under way already.
    fn settle(&mut self, global: usize) {
        if self.units[global].active {
            let cycle = self.calls.iter().skip_while(|&&caller| caller != global);
            cycle.for_each(|&caller| self.units[caller].recursive = true);
            return;
        }
        while self.units[global].stale && self.calls.len() < DEEPEST_CALL && !self.is_spent() {
            self.units[global].stale = false;
            self.visit(global);
        }
    }

    fn visit(&mut self, global: usize) {
        self.units[global].active = true;
        self.units[global].visits += 1;
        self.calls.push(global);
        self.run(global);
        self.calls.pop();
        self.units[global].active = false;
    }

    /// The result of a unit, noting who must be told when it changes.
    fn read(&mut self, unit: usize) -> Shape {
        if let (true, Kind::Global, Some(&reader)) = (self.rising, self.units[unit].kind, self.calls.last()) {
            self.settle(unit);
            if self.reads.insert((unit, reader)) {
                self.units[unit].readers.push(reader);
            }
        }
        self.result(unit)
    }

    fn make_stale(&mut self, global: usize) {
        if !std::mem::replace(&mut self.units[global].stale, true) {
            self.queue.push_back(global);
        }
    }

    fn note_change(&mut self, unit: usize, to_result: bool) {
        self.units[unit].version += 1;
        match self.units[unit].kind {
            Kind::Global if to_result => (0..self.units[unit].readers.len())
                .for_each(|at| self.make_stale(self.units[unit].readers[at])),
            // A local function is evaluated where it is defined, before its callers are.
            Kind::Global | Kind::Local if !to_result => self.make_stale(self.units[unit].owner),
            _ => {}
        }
    }

    fn reach(&mut self, unit: usize) {
        if !self.units[unit].reached && (self.rising || self.units[unit].kind == Kind::Block) {
            self.units[unit].reached = true;
            self.note_change(unit, false);
        }
    }

    /// Code that cannot be followed supplies the parameters from `first` on.
    fn escape(&mut self, unit: usize, first: usize) {
        self.reach(unit);
        (first..self.units[unit].params.len()).for_each(|position| self.supply(unit, position, Shape::TOP));
    }

    /// Lets `shape` flow into a parameter, or into the result, which comes after them.
    fn supply(&mut self, unit: usize, position: usize, shape: Shape) {
        let Unit { kind, params, first_slot, recursive, .. } = self.units[unit];
        let slot = self.slots[first_slot + position];
        if !self.rising || kind == Kind::Block {
            self.slots[first_slot + position].fresh = self.join(slot.fresh, shape);
            return;
        }
        let joined = self.grammars.join(&slot.shape, &shape);
        if joined == slot.shape {
            return;
        }
        let compared = if position < params.len() { &params[position..=position] } else { params };
        let grown = match slot.changes {
            changes if changes < if recursive { 2 } else { 5 } => joined,
            changes if changes < PATIENCE => self.widen(slot.shape, joined, compared),
            changes if changes < 2 * PATIENCE => self.widen(slot.shape, joined, &[]),
            _ => Shape::TOP,
        };
        self.slots[first_slot + position] =
            Slot { shape: self.limit(grown), changes: slot.changes + 1, ..slot };
        self.note_change(unit, position == params.len());
    }

    /// Widens, but moves the end of a range only as far as a constant that one of `compared` is compared with.
    fn widen(&self, old: Shape, new: Shape, compared: &[Var]) -> Shape {
        if let Some(trees) = &self.trees {
            return trees.widen(&old, &new);
        }
        let scalars = self.grammars.scalars();
        let thresholds = || compared.iter().filter_map(|var| self.thresholds.get(var)).flatten().copied();
        self.grammars.widen_with(old, new, &|old, new| {
            let range = scalars.range(new);
            let low = range.low().and_then(|low| thresholds().filter(|&threshold| threshold <= low).max());
            let high =
                range.high().and_then(|high| thresholds().filter(|&threshold| threshold >= high).min());
            scalars.meet(&scalars.widen(old, new), &scalars.describe(with_ends(low, high)))
        })
    }

    fn join(&self, a: Shape, b: Shape) -> Shape {
        self.limit(self.grammars.join(&a, &b))
    }

    /// A superset of `shape` that is small enough for every operation on it to be quick.
    fn limit(&self, shape: Shape) -> Shape {
        let fits = |shape: &Shape| self.grammars.has_at_most(*shape, LARGEST_GRAMMAR);
        let shrink = || match shape {
            _ if fits(&shape) => shape,
            _ => self.grammars.fold(shape).filter(fits).unwrap_or_else(|| self.shallow.cut(shape)),
        };
        match &self.trees {
            Some(trees) => trees.cut(shape),
            None if self.grammars.store().size(shape) as usize <= LARGEST_GRAMMAR => shape,
            None => *self.limited.borrow_mut().entry(shape).or_insert_with(shrink),
        }
    }
}
