//! Where specialising should start: at the globals from which static structure flows into a loop that takes
//! it apart.

use keen_ir::{Alt, Atom, ExprKind, Inlining, Lit, Program, Var, strongly_connected};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Prospect;
use super::solver::{Call, Solver};
use super::time::{Time, Times};

fn is_library(program: &Program, var: Var) -> bool {
    program.location(program.var(var).span).is_some_and(|at| program.source(at.source).library)
}

/// The globals that hold the user's code or lead to it, such as a copy of `filter` for one of their functions.
pub(super) fn own_globals(program: &Program) -> FxHashSet<Var> {
    let mut own = FxHashSet::default();
    for group in program.groups(&program.globals) {
        let mut is_own = group.members.iter().any(|member| !is_library(program, member.var));
        for member in &group.members {
            member.rhs.walk(&mut |expr| {
                is_own = is_own || program.is_own(expr.span);
                expr.for_each_use(|var| is_own = is_own || own.contains(&var));
            });
        }
        own.extend(group.members.iter().filter(|_| is_own).map(|member| member.var));
    }
    own
}

/// What a case on a static value says of that value. Only the user's own cases count: the library takes apart
/// every constant string that is printed.
pub(super) fn prospect(times: &mut Times, binder: Var, alts: &[Alt]) -> Option<Prospect> {
    let (program, ty) = (times.program, times.program.type_of(binder));
    if is_library(program, binder) {
        return None;
    }
    let constructors = program.types.constructors(ty);
    let with_fields = constructors.iter().filter(|&&con| !program.types.con(con).fields.is_empty()).count();
    match times.family(ty) {
        Some(family) if family.recursive && (with_fields > 1 || constructors.len() > 2) => {
            Some(Prospect::Program)
        }
        Some(_) if with_fields > 0 && constructors.len() > 3 => Some(Prospect::Program),
        Some(family) if family.recursive || constructors.len() > 2 => Some(Prospect::Table),
        None if alts.len() > 3 => Some(Prospect::Program),
        _ => None,
    }
}

impl Solver<'_, '_> {
    /// The calls whose code can come to call itself.
    fn looping_calls(&self) -> Vec<bool> {
        // The first call of each piece of code stands for them all.
        let mut firsts = FxHashMap::default();
        let first: Vec<usize> =
            self.calls.iter().enumerate().map(|(at, call)| *firsts.entry(call.code).or_insert(at)).collect();
        let mut edges = vec![Vec::new(); self.calls.len()];
        for (call, &from) in self.calls.iter().zip(&first) {
            edges[from].extend(call.callers.iter().map(|&caller| first[caller]));
        }
        let groups = strongly_connected(&edges, 0..edges.len()).into_iter().filter(|group| group.recursive);
        let looping: FxHashSet<usize> = groups.flat_map(|group| group.members).collect();
        first.iter().map(|first| looping.contains(first)).collect()
    }

    /// Whether the code of a call mentions a text or a global value.
    fn names_constant(&self, call: &Call) -> bool {
        let is_value = |&callee: &usize| self.calls[callee].inputs.is_empty();
        let mut found = call.callees.iter().any(is_value);
        self.codes[call.code].body.walk(&mut |expr| {
            found |= matches!(expr.kind, ExprKind::App(_, [Atom::Lit(Lit::Text(_)), ..]));
        });
        found
    }

    pub(super) fn seeds(&self, is_own: impl Fn(Var) -> bool) -> FxHashMap<Var, Prospect> {
        let looping = self.looping_calls();
        let deciding =
            self.calls.iter().enumerate().filter_map(|(at, call)| Some((at, call.decides?, call.has_loop)));
        let (mut pending, mut seen): (Vec<_>, FxHashSet<_>) = (deciding.collect(), FxHashSet::default());
        let mut seeds = FxHashMap::default();
        while let Some((at, prospect, loops)) = pending.pop() {
            let (call, loops) = (&self.calls[at], loops || looping[at]);
            let Some(global) = self.codes[call.code].global.filter(|_| seen.insert((at, prospect, loops)))
            else {
                continue;
            };
            let has_static = call.inputs.iter().any(|&input| input != Time::DYNAMIC);
            let has_structure =
                self.inputs(call.code, &call.inputs).any(|(var, time)| self.times.is_structure(var, time));
            let is_closed_off = self.program.var(global).inlining == Inlining::Never;
            // What it is given may be a static input that is too large for a constant, rather than the program.
            let is_source = !has_structure || is_closed_off || self.names_constant(call);
            if loops && is_source && is_own(global) {
                let best = seeds.entry(global).or_insert(prospect);
                *best = prospect.max(*best);
            }
            if has_static && !is_closed_off {
                let sources = call.callers.iter().chain(self.makers.get(&call.code).into_iter().flatten());
                pending.extend(sources.map(|&source| (source, prospect, loops)));
            }
        }
        seeds
    }
}
