//! The fixed point over a whole program.
//!
//! Each function, loop and recursive value is a [`Unit`], with an unknown of the solver for each parameter and
//! one for its result. All calls share them. While *rising*, the unknowns grow by widening. Then each *falling*
//! pass evaluates every global once, collects afresh what flows into each unknown, and narrows to that.
//!
//! A pass that starts from sound shapes ends with sound ones. So a global that uses up its steps can take its
//! parameters, its result and those of its callees for ⊤, and fall from there, at no cost to the others' budgets.

mod evaluate;
mod numbers;
mod refine;

use std::cell::RefCell;

use keen_ir::{ExprRef, Program, Var};
use keen_lattices::{Lattice, Semilattice, Solver, System, Unknown, Widening};
use rustc_hash::FxHashMap;

use self::refine::Origin;
use super::scalars::with_ends;
use super::{Findings, Grammars, Scalars, Settings, Shape, Trees};
use crate::table::Table;

/// A global gets the steps for this many nodes besides its own.
const FREE_NODES: u64 = 500;
const FALLING_PASSES: usize = 2;
/// A grammar with more nonterminals is folded, and failing that cut.
const LARGEST_GRAMMAR: usize = 40;
/// How many globals may be under evaluation at once; others wait their turn.
const DEEPEST_CALL: usize = 40;
/// After so many changes an unknown stops trying thresholds, and after twice as many it is ⊤.
const PATIENCE: u32 = 8;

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
    /// These two are for globals only.
    visits: u32,
    steps_left: u64,
}

#[derive(Clone, Copy)]
struct Slot {
    unknown: Unknown,
    /// What has flowed in during this falling pass, or this visit to a block.
    fresh: Shape,
}

#[derive(Clone, Copy)]
enum Meaning {
    Value(Shape, Origin),
    Unit(usize),
}

struct Inference<'f, 'a, S: Scalars> {
    program: &'f Program<'a>,
    grammars: &'f Grammars<S>,
    /// A handle on `grammars` that the solver can join with.
    lattice: Grammars<S>,
    /// The domain, if it is not grammars.
    trees: Option<Trees<S>>,
    /// Where a grammar that is too large ends up.
    shallow: Trees<S>,
    limited: RefCell<FxHashMap<Shape, Shape>>,
    meanings: Table<Option<Meaning>>,
    /// What variables were before the enclosing alternatives refined them.
    trail: Vec<(Var, Meaning)>,
    /// The constants that each variable is compared with, at which its widening pauses.
    thresholds: FxHashMap<Var, Vec<i64>>,
    units: Vec<Unit<'a>>,
    slots: Vec<Slot>,
    /// A unit, and the position of a parameter or after those of the result.
    solver: Solver<(usize, usize), Shape>,
    /// The globals under evaluation, innermost last.
    calls: Vec<usize>,
    /// The steps that have been charged to some global.
    charged: u64,
    rising: bool,
    recording: bool,
    facts: Findings,
}

impl<S: Scalars> System for Inference<'_, '_, S> {
    type Key = (usize, usize);
    type Value = Shape;

    fn solver(&mut self) -> &mut Solver<(usize, usize), Shape> {
        &mut self.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Shape> {
        &mut self.lattice
    }

    fn widen(&mut self, unknown: Unknown, joined: Shape) -> Shape {
        let (&(unit, position), &old) = (self.solver.key(unknown), self.solver.value(unknown));
        let Unit { params, recursive, .. } = self.units[unit];
        let compared = if position < params.len() { &params[position..=position] } else { params };
        self.limit(match self.solver.changes(unknown) {
            changes if changes < if recursive { 2 } else { 5 } => joined,
            changes if changes < PATIENCE => self.widened(old, joined, compared),
            changes if changes < 2 * PATIENCE => self.widened(old, joined, &[]),
            _ => Shape::TOP,
        })
    }
}

pub(super) fn solve<S: Scalars>(program: &Program, grammars: &Grammars<S>, settings: &Settings) -> Findings {
    let mut inference = Inference {
        program,
        grammars,
        lattice: grammars.clone(),
        trees: settings.depth.map(|depth| Trees::new(grammars.clone(), depth)),
        shallow: Trees::new(grammars.clone(), 1),
        meanings: Table::default(),
        limited: RefCell::default(),
        trail: Vec::new(),
        thresholds: FxHashMap::default(),
        units: Vec::new(),
        slots: Vec::new(),
        solver: Solver::default(),
        calls: Vec::new(),
        charged: 0,
        rising: true,
        recording: false,
        facts: Findings::default(),
    };
    for global in &program.globals {
        let (params, body) = global.rhs.as_lambda().unwrap_or((&[], global.rhs));
        let unit = inference.add_unit(Kind::Global, params, body);
        inference.units[unit].steps_left =
            settings.steps_per_node.saturating_mul(body.size() as u64 + FREE_NODES);
        *inference.meanings.at(global.var) = Some(Meaning::Unit(unit));
    }
    inference.enter(&settings.roots);
    inference.solve(Inference::visit);
    inference.rising = false;
    for pass in 1..=FALLING_PASSES {
        inference.recording = pass == FALLING_PASSES;
        inference.fall(&settings.roots);
    }
    for (unit, global) in program.globals.iter().enumerate() {
        if inference.units[unit].reached {
            inference.facts.results.insert(global.var, *inference.solver.value(inference.result(unit)));
        }
    }
    inference.facts
}

impl<'a, S: Scalars> Inference<'_, 'a, S> {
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
            visits: 0,
            steps_left: 0,
        });
        let shape = if self.rising { Shape::BOTTOM } else { Shape::TOP };
        let unknowns = (0..=params.len()).map(|position| self.solver.unknown((unit, position), shape));
        self.slots.extend(unknowns.map(|unknown| Slot { unknown, fresh: Shape::BOTTOM }));
        unit
    }

    fn slots_of(&mut self, unit: usize) -> &mut [Slot] {
        let Unit { first_slot, params, .. } = self.units[unit];
        &mut self.slots[first_slot..=first_slot + params.len()]
    }

    /// The unknown for a unit's result. Its equation is the unit's body.
    fn result(&self, unit: usize) -> Unknown {
        self.slots[self.units[unit].first_slot + self.units[unit].params.len()].unknown
    }

    /// Charges the steps since the last time to the global under evaluation, and says whether it has none left.
    fn is_spent(&mut self) -> bool {
        let steps = self.grammars.steps() - std::mem::replace(&mut self.charged, self.grammars.steps());
        let Some(&global) = self.calls.last().filter(|_| self.rising) else { return false };
        let left = &mut self.units[global].steps_left;
        *left = left.saturating_sub(steps);
        self.facts.out_of_budget |= *left == 0;
        *left == 0
    }

    fn enter(&mut self, roots: &[Var]) {
        for root in roots {
            if let Some(Meaning::Unit(unit)) = self.meanings.get(*root) {
                self.escape(unit, 0);
            }
        }
    }

    fn fall(&mut self, roots: &[Var]) {
        self.slots.iter_mut().for_each(|slot| slot.fresh = Shape::BOTTOM);
        self.enter(roots);
        for global in 0..self.program.globals.len() {
            if self.units[global].reached {
                self.solver.schedule(self.result(global));
            }
        }
        self.solve(Self::visit);
        for slot in &self.slots {
            self.solver
                .reset(slot.unknown, self.grammars.narrow(self.solver.value(slot.unknown), &slot.fresh));
        }
    }

    /// The equation of a global.
    fn visit(&mut self, result: Unknown) -> Shape {
        let global = self.solver.key(result).0;
        self.units[global].visits += 1;
        self.is_spent();
        self.calls.push(global);
        let is_spent = self.is_spent();
        if is_spent {
            self.escape(global, 0);
        }
        let shape = self.run(global);
        self.is_spent();
        self.calls.pop();
        if is_spent { Shape::TOP } else { shape }
    }

    /// The result of a unit. A global is brought up to date first, unless that is under way already.
    fn read(&mut self, unit: usize) -> Shape {
        let result = self.result(unit);
        if self.is_spent() {
            return Shape::TOP;
        }
        if self.rising && self.units[unit].kind == Kind::Global {
            let cycle = self.calls.iter().skip_while(|&&caller| caller != unit);
            cycle.for_each(|&caller| self.units[caller].recursive = true);
            if self.calls.len() < DEEPEST_CALL {
                self.settle(result, Self::visit);
            }
        }
        *self.solver.read(result)
    }

    fn reach(&mut self, unit: usize) {
        if self.units[unit].kind == Kind::Block {
            self.units[unit].reached = true;
        } else if self.rising && !std::mem::replace(&mut self.units[unit].reached, true) {
            self.solver.schedule(self.result(unit));
        }
    }

    /// Code that cannot be followed supplies the parameters from `first` on.
    fn escape(&mut self, unit: usize, first: usize) {
        self.reach(unit);
        (first..self.units[unit].params.len()).for_each(|position| self.supply(unit, position, Shape::TOP));
    }

    /// Lets `shape` flow into a parameter, or into the result, which comes after them.
    fn supply(&mut self, unit: usize, position: usize, shape: Shape) {
        let at = self.units[unit].first_slot + position;
        if self.rising && self.units[unit].kind != Kind::Block {
            self.raise(self.slots[at].unknown, &shape);
        } else {
            self.slots[at].fresh = self.join(self.slots[at].fresh, shape);
        }
    }

    /// Widens, but moves the end of a range only as far as a constant that one of `compared` is compared with.
    fn widened(&self, old: Shape, new: Shape, compared: &[Var]) -> Shape {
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
