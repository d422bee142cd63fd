//! What it is worth to know a value: the code that knowing it rules out. Inliners call this a discount.

use std::rc::Rc;

use keen_analyses::binding_time::{BindingTimes, LEAST_STAKE, Survey, stake_of_case};
use keen_ir::{Alt, ExprKind, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::functions::{Function, Functions};

/// How many calls deep a parameter is followed.
const REACH: usize = 4;

pub(super) struct Stakes<'p, 'a> {
    pub times: BindingTimes<'p, 'a>,
    surveys: FxHashMap<Var, Rc<Survey>>,
    /// By the variable of the case.
    cases: FxHashMap<Var, usize>,
    inputs: FxHashMap<(Var, usize, usize), bool>,
}

impl<'p, 'a> Stakes<'p, 'a> {
    pub fn new(times: BindingTimes<'p, 'a>) -> Self {
        let (surveys, cases, inputs) = Default::default();
        Stakes { times, surveys, cases, inputs }
    }

    pub fn survey(&mut self, global: Var) -> Rc<Survey> {
        self.surveys.entry(global).or_insert_with(|| Rc::new(self.times.survey(global))).clone()
    }

    /// The nodes of a case that go when it is decided, even if its largest alternative stays.
    pub fn of_case(&mut self, binder: Var, alts: &[Alt<'a>]) -> usize {
        *self.cases.entry(binder).or_insert_with(|| {
            let sizes = alts.iter().map(|alt| alt.body.size());
            let (all, largest) = sizes.fold((0, 0), |(all, largest), size| (all + size, size.max(largest)));
            stake_of_case(alts.len(), all, largest)
        })
    }

    /// Whether much depends on one input of `function`, or on a part of it, there or where it is passed on.
    pub fn steers(&mut self, functions: &mut Functions<'a>, function: Function<'a>, input: usize) -> bool {
        self.steers_within(functions, function, input, REACH)
    }

    fn steers_within(
        &mut self,
        functions: &mut Functions<'a>,
        function: Function<'a>,
        input: usize,
        reach: usize,
    ) -> bool {
        if let Some(&known) = self.inputs.get(&(function.name, input, reach)) {
            return known;
        }
        let (mut parts, mut stake, mut calls) =
            (FxHashSet::from_iter([function.inputs[input]]), 0, Vec::new());
        function.body.walk(&mut |expr| match expr.kind {
            ExprKind::Case(scrutinee, binder, alts)
                if scrutinee.as_var().is_some_and(|var| parts.contains(&var)) =>
            {
                parts.extend(alts.iter().flat_map(|alt| alt.vars).chain([&binder]));
                stake += if scrutinee.ty == Type::BOOL { 0 } else { self.of_case(binder, alts) };
            }
            ExprKind::App(callee, args) => {
                let passed =
                    (0..args.len()).filter(|&at| args[at].var().is_some_and(|var| parts.contains(&var)));
                calls.extend(passed.map(|at| (callee, at)));
            }
            _ => {}
        });
        let steers = stake >= LEAST_STAKE
            || reach > 0
                && calls.into_iter().any(|(callee, at)| {
                    let callee = functions.global(callee).filter(|callee| at < callee.inputs.len());
                    callee.is_some_and(|callee| self.steers_within(functions, callee, at, reach - 1))
                });
        self.inputs.insert((function.name, input, reach), steers);
        steers
    }
}
