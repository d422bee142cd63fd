//! One attempt for each global that the binding times name, within budgets.

use keen_analyses::binding_time::{BindingTimes, Prospect};
use keen_ir::{Arena, Binding, ExprKind, ExprRef, Program, Type, Var, strongly_connected};
use rustc_hash::{FxHashMap, FxHashSet};

use super::value::{Env, Place, Value};
use super::{Flow, Specialiser, Stop};
use crate::inspect::drop_unreachable;

/// What an attempt may spend, and what it must gain to be kept.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    /// The steps that it gets before it has decided anything, those for each part of a constant that a case
    /// takes apart, and the most for all attempts so far.
    pub first_fuel: usize,
    pub fuel_per_decision: usize,
    pub fuel: usize,
    /// The nodes that it may add in all, and for each case that it decides.
    pub growth: usize,
    pub growth_per_decision: usize,
    pub least_decisions: usize,
}

const FOR_PROGRAMS: Terms = Terms {
    first_fuel: 6_000,
    fuel_per_decision: 3_000,
    fuel: 4_000_000,
    growth: 30_000,
    growth_per_decision: 80,
    least_decisions: 4,
};
const FOR_TABLES: Terms = Terms {
    first_fuel: 1_000,
    fuel_per_decision: 600,
    fuel: 80_000,
    growth: 3_000,
    growth_per_decision: 60,
    least_decisions: 4,
};

/// An attempt is made again when it finds further targets for a dynamic jump, but only so often.
const MOST_ROUNDS: usize = 4;

/// A new definition for a global, and the residual functions that it needs.
struct Outcome<'a> {
    rhs: ExprRef<'a>,
    functions: Vec<Binding<'a>>,
    size: usize,
    decisions: usize,
}

/// Specialises what is worth it, and says whether anything was.
pub(crate) fn specialise(program: &mut Program) -> bool {
    specialise_seeds(program, |times| {
        let terms = |prospect| if prospect == Prospect::Program { FOR_PROGRAMS } else { FOR_TABLES };
        times.seeds().into_iter().map(|(global, prospect)| (global, terms(prospect))).collect()
    })
}

/// The attempts share their terms: what one spends, later ones do not have.
pub(super) fn specialise_seeds(
    program: &mut Program,
    seeds: impl FnOnce(&BindingTimes) -> Vec<(Var, Terms)>,
) -> bool {
    let times = BindingTimes::analyse(program);
    let seeds = seeds(&times);
    if seeds.is_empty() {
        return false;
    }
    let scratch = Arena::new();
    let mut specialiser = Specialiser::new(program, &scratch, &times);
    specialiser.unsettled = dependants(program, seeds.iter().map(|&(var, _)| var).collect());
    let mut definitions = specialiser.functions.definitions.clone();
    let (mut grown, mut added, mut needed) = (0, Vec::new(), None::<FxHashSet<Var>>);
    for (var, terms) in seeds {
        if specialiser.fuel.spent >= terms.fuel
            || needed.as_ref().is_some_and(|needed| !needed.contains(&var))
        {
            continue;
        }
        let rhs = definitions[&var];
        let outcome = specialiser.attempt(rhs, terms);
        added.append(&mut specialiser.data);
        let Some(outcome) = outcome else { continue };
        let growth = outcome.size.saturating_sub(rhs.size());
        let room = terms
            .growth
            .saturating_sub(grown)
            .min(terms.growth_per_decision.saturating_mul(1 + outcome.decisions));
        if outcome.decisions >= terms.least_decisions && growth <= room {
            grown += growth;
            definitions.insert(var, outcome.rhs);
            definitions.extend(outcome.functions.iter().map(|function| (function.var, function.rhs)));
            added.extend(outcome.functions);
            needed = Some(reached(program.roots(), &definitions).into_iter().collect());
        }
    }
    if needed.is_none() {
        return false;
    }
    for global in &mut program.globals {
        global.rhs = definitions[&global.var];
    }
    program.globals.extend(added);
    drop_unreachable(program);
    true
}

/// `globals`, and all others that depend on them.
fn dependants(program: &Program, mut globals: FxHashSet<Var>) -> FxHashSet<Var> {
    for group in program.groups(&program.globals) {
        let mut depends = false;
        for member in &group.members {
            member.rhs.walk(&mut |expr| expr.for_each_use(|var| depends |= globals.contains(&var)));
        }
        globals.extend(group.members.iter().filter(|_| depends).map(|member| member.var));
    }
    globals
}

/// `roots` and the other definitions that they use, each once.
fn reached(mut roots: Vec<Var>, definitions: &FxHashMap<Var, ExprRef>) -> Vec<Var> {
    let (mut seen, mut next) = (roots.iter().copied().collect::<FxHashSet<Var>>(), 0);
    while let Some(rhs) = roots.get(next).map(|var| definitions[var]) {
        let is_new = &mut |var| definitions.contains_key(&var) && seen.insert(var);
        rhs.walk(&mut |expr| expr.for_each_use(|var| roots.extend(is_new(var).then_some(var))));
        next += 1;
    }
    roots
}

impl<'a> Specialiser<'_, '_, 'a> {
    fn attempt(&mut self, original: ExprRef<'a>, terms: Terms) -> Option<Outcome<'a>> {
        (self.dispatch, self.fuel.ceiling) = (Default::default(), terms.fuel);
        self.fuel_per_decision = terms.fuel_per_decision;
        let (mut best, mut fuel) = (None, terms.first_fuel);
        for _ in 0..MOST_ROUNDS {
            let start = self.fuel.spent;
            let Some(outcome) = self.round(original, fuel) else { break };
            (best, fuel) = (Some(outcome), terms.first_fuel + 2 * (self.fuel.spent - start));
            if !self.dispatch.take_outdated() {
                break;
            }
        }
        best
    }

    fn round(&mut self, original: ExprRef<'a>, fuel: usize) -> Option<Outcome<'a>> {
        (self.memo, self.loops, self.thunks, self.new_names) = Default::default();
        self.spent_at_check = self.fuel.spent;
        self.fuel.top_up(fuel);
        let rhs = loop {
            self.decisions = 0;
            match self.specialise_root(original) {
                Err(Stop::Retry) => {}
                outcome => break outcome.ok()?,
            }
        };
        let code: FxHashMap<Var, ExprRef> =
            self.memo.definitions().map(|(each, _)| (each.var, each.rhs)).collect();
        let gains: FxHashMap<Var, usize> =
            self.memo.definitions().map(|(each, gain)| (each.var, gain)).collect();
        let used = reached(rhs.free_vars().into_iter().filter(|var| code.contains_key(var)).collect(), &code);
        let functions: Vec<Binding> = used.iter().map(|&var| Binding { var, rhs: code[&var] }).collect();
        let size = rhs.size() + functions.iter().map(|function| function.rhs.size()).sum::<usize>();
        // What runs once gains nothing from being done ahead.
        let runs_once = original
            .as_lambda()
            .is_none_or(|(params, _)| params.iter().all(|&param| self.program.type_of(param) == Type::WORLD));
        let decisions =
            if runs_once { 0 } else { self.decisions } + used.iter().map(|var| gains[var]).sum::<usize>();
        self.keeps_loops(&functions).then_some(Outcome { rhs, functions, size, decisions })
    }

    /// Whether every cycle of tail calls still runs in constant stack. The functions on a cycle return the same
    /// values, so they should have agreed on a shape to return them in.
    fn keeps_loops(&self, functions: &[Binding<'a>]) -> bool {
        let positions: FxHashMap<Var, usize> =
            functions.iter().enumerate().map(|(at, each)| (each.var, at)).collect();
        let (mut edges, mut broken) = (vec![Vec::new(); functions.len()], Vec::new());
        for (from, function) in functions.iter().enumerate() {
            let mut tails = vec![(function.rhs.as_lambda().map_or(function.rhs, |(_, body)| body), false)];
            while let Some((tail, is_repacked)) = tails.pop() {
                match tail.kind {
                    ExprKind::Let(_, body) | ExprKind::LetRec(_, body) => tails.push((body, is_repacked)),
                    ExprKind::Case(scrutinee, _, alts) => {
                        tails.extend(
                            self.repacked
                                .contains(&std::ptr::from_ref(scrutinee))
                                .then_some((scrutinee, true)),
                        );
                        tails.extend(alts.iter().map(|alt| (alt.body, is_repacked)));
                    }
                    ExprKind::App(callee, _) if let Some(&to) = positions.get(&callee) => {
                        edges[from].push(to);
                        broken.extend(is_repacked.then_some((from, to)));
                    }
                    _ => {}
                }
            }
        }
        let mut cycles = vec![0; functions.len()];
        for (cycle, group) in strongly_connected(&edges, 0..edges.len()).into_iter().enumerate() {
            group.members.into_iter().for_each(|member| cycles[member] = cycle);
        }
        broken.into_iter().all(|(from, to)| cycles[from] != cycles[to])
    }

    fn specialise_root(&mut self, rhs: ExprRef<'a>) -> Flow<ExprRef<'a>> {
        let program = self.program;
        let (originals, body) = rhs.as_lambda().unwrap_or((&[], rhs));
        let params: Vec<Var> = originals.iter().map(|&param| program.copy_var(param)).collect();
        let values: Vec<Value> = params.iter().map(|&param| Value::Dynamic(param.into())).collect();
        let env = Env::EMPTY.with_all(self.scratch, originals, &values);
        let (block, whole) =
            (self.block(Place::start(false), |this| this.eval(body, env))?, self.shapes.dynamic(body.ty));
        Ok(program.lam(&params, self.close(block, whole)?, rhs.span))
    }
}
