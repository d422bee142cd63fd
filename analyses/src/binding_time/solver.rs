//! Analyses each piece of code once for each pattern of inputs, and again when a result that it used grows.

use std::rc::Rc;

use keen_ir::{Con, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Prospect;
use super::body::Body;
use super::time::{Form, Time, Times};
use crate::evaluator::code::{CodeId, Codes};

/// Further patterns of one piece of code are joined into one.
const MOST_PATTERNS: usize = 16;
/// The steps allowed for each node, and besides.
const STEPS: (usize, usize) = (12, 100_000);

/// One piece of code on one pattern of inputs: what it captures, then its arguments.
pub(super) struct Call {
    pub code: CodeId,
    pub inputs: Rc<[Time]>,
    pub result: Time,
    pub callers: Vec<usize>,
    /// These four are from its latest analysis.
    pub callees: Vec<usize>,
    pub variables: FxHashMap<Var, Time>,
    pub decides: Option<Prospect>,
    pub has_loop: bool,
    /// Whether unknown code gets the result.
    pub escapes: bool,
    is_queued: bool,
}

pub(super) struct Solver<'p, 'a> {
    pub program: &'p Program<'a>,
    pub times: Times<'p, 'a>,
    pub codes: Codes<'a>,
    pub calls: Vec<Call>,
    /// The calls that were asked for from outside.
    pub entries: Vec<usize>,
    /// The fields that are ever dynamic, and those that are ever static beside a dynamic one.
    pub dynamic_fields: FxHashSet<(Con, usize)>,
    pub key_fields: FxHashSet<(Con, usize)>,
    /// For each piece of code, the calls that put static data in a closure of it.
    pub makers: FxHashMap<CodeId, FxHashSet<usize>>,
    /// The call being analysed.
    pub current: Option<usize>,
    pub steps_left: usize,
    known: FxHashMap<(CodeId, Rc<[Time]>), usize>,
    /// How many patterns each piece of code has, and the latest.
    patterns: FxHashMap<CodeId, (usize, Rc<[Time]>)>,
    edges: FxHashSet<(usize, usize)>,
    escaped: FxHashSet<Time>,
    queue: Vec<usize>,
}

impl<'p, 'a> Solver<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        let size: usize = program.globals.iter().map(|global| 1 + global.rhs.size()).sum();
        Solver {
            program,
            times: Times::new(program),
            codes: Codes::new(program),
            calls: Vec::new(),
            entries: Vec::new(),
            dynamic_fields: FxHashSet::default(),
            key_fields: FxHashSet::default(),
            makers: FxHashMap::default(),
            current: None,
            steps_left: STEPS.0 * size + STEPS.1,
            known: FxHashMap::default(),
            patterns: FxHashMap::default(),
            edges: FxHashSet::default(),
            escaped: FxHashSet::default(),
            queue: Vec::new(),
        }
    }

    pub fn is_reached(&mut self, global: Var) -> bool {
        self.codes.of_global(global).is_some_and(|code| self.patterns.contains_key(&code))
    }

    /// The time of `global` applied to `args`. Whatever closures that holds may be called with anything.
    pub fn solve(&mut self, global: Var, args: &[Time]) -> Time {
        let first_entry = self.entries.len();
        loop {
            self.entries.truncate(first_entry);
            let function = self.global(global);
            let result = self.apply(function, args);
            self.times.lose(result);
            self.release_lost();
            if self.queue.is_empty() {
                return if self.steps_left == 0 { Time::DYNAMIC } else { result };
            }
            while let Some(call) = self.queue.pop() {
                self.analyse(call);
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

    fn closure(&mut self, code: CodeId, held: &[Time]) -> Time {
        let is_data =
            |(var, time): (Var, Time)| self.times.is_structure(var, time) && !self.times.has_closures(time);
        if self.inputs(code, held).any(is_data) {
            self.makers.entry(code).or_default().extend(self.current);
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
        self.calls[call].result
    }

    /// Finds or makes the call, and notes that the current one depends on it.
    fn enter(&mut self, code: CodeId, mut inputs: Rc<[Time]>) -> usize {
        self.steps_left = self.steps_left.saturating_sub(1 + inputs.len() / 4);
        let mut found = self.known.get(&(code, inputs.clone())).copied();
        if let (None, Some((MOST_PATTERNS.., latest))) = (found, self.patterns.get(&code)) {
            inputs = self.times.join_all(latest, &inputs);
            found = self.known.get(&(code, inputs.clone())).copied();
        }
        let call = found.unwrap_or_else(|| self.add(code, inputs));
        match self.current {
            Some(caller) => {
                self.calls[caller].callees.push(call);
                self.calls[call].callers.extend(self.edges.insert((caller, call)).then_some(caller));
            }
            None => self.entries.push(call),
        }
        call
    }

    fn add(&mut self, code: CodeId, inputs: Rc<[Time]>) -> usize {
        let call = self.calls.len();
        let count = self.patterns.get(&code).map_or(0, |(count, _)| *count);
        self.patterns.insert(code, (count + 1, inputs.clone()));
        self.known.insert((code, inputs.clone()), call);
        let (callers, callees, variables, decides, has_loop, escapes, is_queued) = Default::default();
        let result = Time::NEVER;
        self.calls.push(Call {
            code,
            inputs,
            result,
            callers,
            callees,
            variables,
            decides,
            has_loop,
            escapes,
            is_queued,
        });
        self.analyse(call);
        call
    }

    fn analyse(&mut self, call: usize) {
        self.calls[call].is_queued = false;
        if self.steps_left == 0 {
            return;
        }
        let outer = (self.current.replace(call), std::mem::take(&mut self.times.lost));
        self.calls[call].callees.clear();
        let found = Body::analyse(self, call);
        let (old, result) = (self.calls[call].result, self.times.join(self.calls[call].result, found));
        self.calls[call].result = result;
        if self.calls[call].escapes {
            self.times.lose(result);
        }
        self.release_lost();
        (self.current, self.times.lost) = outer;
        if result != old {
            for caller in self.calls[call].callers.clone() {
                if !std::mem::replace(&mut self.calls[caller].is_queued, true) {
                    self.queue.push(caller);
                }
            }
        }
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
                        self.calls[call].escapes = true;
                        self.times.lose(self.calls[call].result);
                    }
                }
            }
        }
    }

    /// The calls of the fixed point, without those that were made only on the way to it.
    pub fn live_calls(&self) -> Vec<&Call> {
        let callees: Vec<Vec<usize>> = self.calls.iter().map(|call| call.callees.clone()).collect();
        let escaping = (0..self.calls.len()).filter(|&call| self.calls[call].escapes);
        let groups = keen_ir::strongly_connected(&callees, self.entries.iter().copied().chain(escaping));
        let mut live: Vec<usize> = groups.into_iter().flat_map(|group| group.members).collect();
        live.sort_unstable();
        live.into_iter().map(|call| &self.calls[call]).collect()
    }
}
