//! The calls of a program. Each piece of code on each pattern of inputs is an unknown of the solver.

use std::ops::Index;
use std::rc::Rc;

use keen_ir::{Program, Var};
use keen_lattices::{Semilattice, Solver, System, Unknown};
use rustc_hash::{FxHashMap, FxHashSet};

use super::body::{Body, Findings};
use super::budget::Budgets;
use super::time::{Form, Time, Times};
use crate::evaluator::code::{CodeId, Codes};

/// How many calls may be under analysis at once; others wait their turn.
const DEEPEST_CALL: usize = 200;

/// One piece of code on one pattern of inputs: what it captures, then its arguments.
pub(super) struct Call {
    pub code: CodeId,
    pub inputs: Rc<[Time]>,
    pub callers: Vec<Unknown>,
    /// These two are from its latest analysis.
    pub callees: Vec<Unknown>,
    pub findings: Findings,
    /// Whether unknown code gets the result.
    escapes: bool,
    sponsor: CodeId,
}

pub(super) struct Calls<'p, 'a> {
    pub program: &'p Program<'a>,
    pub times: Times<'p, 'a>,
    pub codes: Codes<'a>,
    pub budgets: Budgets,
    /// For each piece of code, the calls that put static data in a closure of it.
    pub makers: FxHashMap<CodeId, FxHashSet<Unknown>>,
    /// The calls of the code that stands in each global.
    pub within: FxHashMap<Var, Vec<Unknown>>,
    solver: Solver<(CodeId, Rc<[Time]>), Time>,
    calls: Vec<Call>,
    /// The calls that were asked for from outside.
    entries: Vec<Unknown>,
    edges: FxHashSet<(Unknown, Unknown)>,
    escaped: FxHashSet<Time>,
}

impl System for Calls<'_, '_> {
    type Key = (CodeId, Rc<[Time]>);
    type Value = Time;

    fn solver(&mut self) -> &mut Solver<Self::Key, Time> {
        &mut self.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Time> {
        &mut self.times
    }
}

impl Index<Unknown> for Calls<'_, '_> {
    type Output = Call;

    fn index(&self, call: Unknown) -> &Call {
        &self.calls[call.index()]
    }
}

impl<'p, 'a> Calls<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        let (budgets, makers, within, solver, calls, entries, edges, escaped) = Default::default();
        let (times, codes) = (Times::new(program), Codes::new(program));
        Calls { program, times, codes, budgets, makers, within, solver, calls, entries, edges, escaped }
    }

    pub fn all(&self) -> impl Iterator<Item = Unknown> {
        self.solver.unknowns()
    }

    pub fn result(&self, call: Unknown) -> Time {
        *self.solver.value(call)
    }

    /// The time of `global` applied to `args`. Whatever closures that holds may be called with anything.
    pub fn start(&mut self, global: Var, args: &[Time]) -> Time {
        let (first_entry, mut last) = (self.entries.len(), None);
        loop {
            self.entries.truncate(first_entry);
            let function = self.global(global);
            let result = self.apply(function, args);
            self.times.lose(result);
            self.release_lost();
            self.solve(Self::analyse);
            let results: Vec<Time> =
                self.entries[first_entry..].iter().map(|&call| self.result(call)).collect();
            if last.replace((result, results.clone())) == Some((result, results)) {
                return result;
            }
        }
    }

    pub fn global(&mut self, var: Var) -> Time {
        self.codes.of_global(var).map_or(Time::DYNAMIC, |code| self.instance(code, &[]))
    }

    /// The value of a lambda, a global or a member of a recursive group.
    pub fn instance(&mut self, code: CodeId, captured: &[Time]) -> Time {
        if self.codes[code].params.is_empty() {
            self.call(code, captured)
        } else {
            self.closure(code, captured)
        }
    }

    fn current(&self) -> Option<Unknown> {
        self.solver.running().last().copied()
    }

    fn closure(&mut self, code: CodeId, held: &[Time]) -> Time {
        let is_data =
            |(var, time): (Var, Time)| self.times.is_structure(var, time) && !self.times.has_closures(time);
        if let Some(maker) = self.current().filter(|_| self.inputs(code, held).any(is_data)) {
            self.makers.entry(code).or_default().insert(maker);
        }
        self.times.closure(code, held)
    }

    /// Each of `times` with the input of `code` that it is for.
    pub fn inputs(&self, code: CodeId, times: &[Time]) -> impl Iterator<Item = (Var, Time)> {
        let code = &self.codes[code];
        code.captured.iter().chain(code.params).copied().zip(times.iter().copied())
    }

    fn arity(&self, code: CodeId) -> usize {
        self.codes[code].captured.len() + self.codes[code].params.len()
    }

    pub fn apply(&mut self, function: Time, args: &[Time]) -> Time {
        if args.is_empty() || function == Time::NEVER {
            return function;
        }
        let Form::Closures(closures) = self.times.form(self.times.unchosen(function)).clone() else {
            return self.times.computed(&[&[function], args].concat());
        };
        let mut all = Time::NEVER;
        for &(code, ref held) in closures.iter() {
            let inputs = [held, args].concat();
            let result = match inputs.split_at_checked(self.arity(code)) {
                Some((inputs, extra)) => {
                    let result = self.call(code, inputs);
                    self.apply(result, extra)
                }
                None => self.closure(code, &inputs),
            };
            all = self.times.join(all, result);
        }
        self.times.chosen(all, self.times.varies(function))
    }

    fn call(&mut self, code: CodeId, inputs: &[Time]) -> Time {
        let call = self.enter(code, inputs.into());
        *self.solver.read(call)
    }

    /// Finds or makes the call, and notes that the current one makes it.
    fn enter(&mut self, code: CodeId, inputs: Rc<[Time]>) -> Unknown {
        let call = self.solver.find(&(code, inputs.clone())).unwrap_or_else(|| self.add(code, inputs));
        match self.current() {
            Some(caller) => {
                self.calls[caller.index()].callees.push(call);
                self.calls[call.index()].callers.extend(self.edges.insert((caller, call)).then_some(caller));
            }
            None => self.entries.push(call),
        }
        call
    }

    /// Makes a call with these inputs, or with more dynamic ones if the budget asks for that.
    fn add(&mut self, code: CodeId, mut inputs: Rc<[Time]>) -> Unknown {
        let holds_closure = inputs.iter().any(|&input| self.times.has_closures(input));
        let sponsor = self.current().filter(|_| holds_closure).map_or(code, |caller| self[caller].sponsor);
        if self.budgets.is_spent(sponsor) {
            inputs = inputs.iter().map(|&input| self.times.computed(&[input, Time::DYNAMIC])).collect();
        } else if let Some(latest) = self.budgets.crowding(sponsor, code) {
            inputs = self.times.join_all(&latest, &inputs);
        }
        let call = self.solver.unknown((code, inputs.clone()), Time::NEVER);
        if call.index() == self.calls.len() {
            self.budgets.charge(sponsor, code, self.codes[code].body.size(), &inputs);
            self.codes[code]
                .global
                .into_iter()
                .for_each(|var| self.within.entry(var).or_default().push(call));
            let (callers, callees, findings) = Default::default();
            self.calls.push(Call { code, inputs, callers, callees, findings, escapes: false, sponsor });
            self.solver.schedule(call);
            if self.solver.running().len() < DEEPEST_CALL {
                self.settle(call, Self::analyse);
            }
        }
        call
    }

    fn analyse(&mut self, call: Unknown) -> Time {
        let outer = std::mem::take(&mut self.times.lost);
        self.calls[call.index()].callees.clear();
        let (found, findings) = Body::analyse(self, call);
        self.calls[call.index()].findings = findings;
        // Joining may itself lose closures, and the calls of those belong to this one.
        let result = self.times.join(self.result(call), found);
        if self[call].escapes {
            self.times.lose(result);
        }
        self.release_lost();
        self.times.lost = outer;
        result
    }

    /// Analyses the closures that are no longer followed as if they were called with dynamic arguments.
    fn release_lost(&mut self) {
        while let Some(time) = self.times.lost.pop() {
            if !self.escaped.insert(time) {
                continue;
            }
            match self.times.form(time).clone() {
                Form::Whole => {}
                Form::Chosen(inner) => self.times.lose(inner),
                Form::Data(_, parts) | Form::Tuple(parts) => {
                    parts.iter().for_each(|&part| self.times.lose(part))
                }
                Form::Closures(closures) => {
                    for &(code, ref held) in closures.iter() {
                        let mut inputs = held.to_vec();
                        inputs.resize(self.arity(code), Time::DYNAMIC);
                        let call = self.enter(code, inputs.into());
                        // One that is under way may be past the point where it would lose its result.
                        if !std::mem::replace(&mut self.calls[call.index()].escapes, true)
                            && self.solver.running().contains(&call)
                        {
                            self.solver.schedule(call);
                        }
                        self.times.lose(self.result(call));
                    }
                }
            }
        }
    }

    /// `calls` and those that they lead to, in the order they were made.
    pub fn reached_from(&self, calls: impl IntoIterator<Item = Unknown>) -> Vec<Unknown> {
        let (mut pending, mut seen) = (Vec::from_iter(calls), FxHashSet::default());
        while let Some(call) = pending.pop() {
            if seen.insert(call) {
                pending.extend(&self[call].callees);
            }
        }
        let mut reached = Vec::from_iter(seen);
        reached.sort_unstable();
        reached
    }

    /// The calls of the fixed point, without those that were made only on the way to it.
    pub fn live(&self) -> Vec<Unknown> {
        self.reached_from(self.all().filter(|&call| self[call].escapes).chain(self.entries.iter().copied()))
    }
}
