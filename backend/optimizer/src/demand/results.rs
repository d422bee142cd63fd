//! Finds the functions that build their result afresh, so that a worker can return its fields instead.

use keen_analyses::lattices::{Equations, Truth};
use keen_ir::{Con, Effect, ExprKind, ExprRef, Pattern, Prim, Program, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{arity, definitions, for_each_tail, is_function, product, scalar_box};

/// The most values that a worker returns.
const MOST_RESULTS: usize = 6;

/// One of a function's results: the only one, or a part of its tuple.
type Slot = (Var, usize);

/// Where the value in a variable or a tail comes from.
#[derive(Clone, Copy)]
enum Origin {
    Built,
    Result(Slot),
    Elsewhere,
}

#[derive(Default)]
struct Evidence {
    built: bool,
    refuted: bool,
    /// Each result that it passes on, and whether it can do without that one being unboxed.
    passes_on: Vec<(Slot, bool)>,
}

/// For each function with any, the constructor of each result that is to be unboxed.
/// `is_unpacked` tells the parameters whose boxes their workers will build.
pub(crate) fn unboxed_results(
    program: &Program,
    is_unpacked: &dyn Fn(Var) -> bool,
) -> FxHashMap<Var, Vec<Option<Con>>> {
    let definitions = definitions(program);
    let mut unboxed: FxHashSet<Slot> = FxHashSet::default();
    let mut results = FxHashMap::default();
    for group in program.groups(&program.globals) {
        let members: FxHashSet<Var> = group.members.iter().map(|member| member.var).collect();
        let mut evidence: Vec<(Slot, Evidence)> = Vec::new();
        for member in &group.members {
            let Some((params, body)) = member.rhs.as_lambda() else { continue };
            let slots = candidates(program, body);
            if slots.iter().all(Option::is_none) {
                continue;
            }
            let finder =
                Finder::new(program, &definitions, params.iter().copied().filter(|&p| is_unpacked(p)), body);
            let chosen = (0..slots.len()).filter(|&at| slots[at].is_some());
            evidence.extend(chosen.map(|at| ((member.var, at), finder.evidence(body, at, &members))));
            results.insert(member.var, slots);
        }
        settle(&evidence, &mut unboxed);
    }
    results.retain(|&function, slots| {
        slots
            .iter_mut()
            .enumerate()
            .for_each(|(at, slot)| *slot = slot.filter(|_| unboxed.contains(&(function, at))));
        slots.iter().any(Option::is_some)
    });
    results
}

fn candidates(program: &Program, body: ExprRef) -> Vec<Option<Con>> {
    let parts = match program.types.kind(body.ty) {
        TypeKind::Tuple(parts) => parts,
        _ => std::slice::from_ref(&body.ty),
    };
    let mut room = (MOST_RESULTS + 1).saturating_sub(parts.iter().filter(|part| !part.is_token()).count());
    let mut fits = |con: &Con| {
        let width = program.types.con(*con).fields.len();
        let fits = (1..=room).contains(&width);
        room -= if fits { width - 1 } else { 0 };
        fits
    };
    parts.iter().map(|&part| product(program, part).filter(&mut fits)).collect()
}

/// Adds the slots of one recursive group that nothing refutes and that something builds.
fn settle(evidence: &[(Slot, Evidence)], unboxed: &mut FxHashSet<Slot>) {
    let group: FxHashMap<Slot, &Evidence> =
        evidence.iter().map(|(slot, evidence)| (*slot, evidence)).collect();
    let slots = || evidence.iter().map(|(slot, _)| *slot);
    unboxed.extend(slots().filter(|slot| !group[slot].refuted));
    loop {
        let (mut useful, mut boxed) = (Equations::new(Truth), Equations::new(Truth));
        useful.least(slots(), |useful, slot| {
            let builds = |&(source, _): &(Slot, bool)| {
                unboxed.contains(&source) && (!group.contains_key(&source) || useful.read(source))
            };
            group[slot].built || group[slot].passes_on.iter().any(builds)
        });
        boxed.least(slots(), |boxed, slot| {
            let fails = |&(source, optional): &(Slot, bool)| {
                !optional && (!unboxed.contains(&source) || boxed.read(source))
            };
            !useful.value(slot) || group[slot].passes_on.iter().any(fails)
        });
        // A slot that stays boxed builds nothing for those that pass it on, so they are weighed again.
        if slots().filter(|slot| boxed.value(slot) && unboxed.remove(slot)).count() == 0 {
            return;
        }
    }
}

struct Finder<'p, 'a> {
    program: &'p Program<'a>,
    definitions: &'p FxHashMap<Var, ExprRef<'a>>,
    origins: FxHashMap<Var, Origin>,
    /// What the jumps pass to each parameter of a join point.
    passed: FxHashMap<Var, Vec<Var>>,
    /// Variables whose constructor a case has already seen.
    opened: FxHashSet<Var>,
}

impl<'p, 'a> Finder<'p, 'a> {
    fn new(
        program: &'p Program<'a>,
        definitions: &'p FxHashMap<Var, ExprRef<'a>>,
        unpacked: impl Iterator<Item = Var>,
        body: ExprRef<'a>,
    ) -> Self {
        let origins = unpacked.map(|param| (param, Origin::Built)).collect();
        let mut finder = Finder {
            program,
            definitions,
            origins,
            passed: FxHashMap::default(),
            opened: FxHashSet::default(),
        };
        let mut labels = FxHashMap::default();
        body.walk(&mut |expr| {
            if let ExprKind::Let(binding, _) = expr.kind
                && matches!(binding.rhs.kind, ExprKind::Con(..))
            {
                finder.origins.insert(binding.var, Origin::Built);
            }
            labels.extend(expr.join_points().iter().map(|point| (point.label, point.params)));
            match expr.kind {
                ExprKind::Jump(label, args) => {
                    for (&param, arg) in labels[&label].iter().zip(args) {
                        finder.passed.entry(param).or_default().extend(arg.var());
                    }
                }
                ExprKind::Case(scrutinee, _, [alt]) if alt.pattern == Pattern::Tuple => {
                    for (at, &var) in alt.vars.iter().enumerate() {
                        finder.origins.insert(var, finder.origin_of_call(scrutinee, at));
                    }
                }
                ExprKind::Case(scrutinee, binder, _) => {
                    let origin = scrutinee
                        .as_var()
                        .map_or(finder.origin_of_call(scrutinee, 0), |var| finder.origin(var));
                    finder.origins.insert(binder, origin);
                    finder.opened.insert(binder);
                }
                _ => {}
            }
        });
        finder
    }

    fn origin(&self, var: Var) -> Origin {
        match self.definitions.get(&var).map(|rhs| rhs.kind) {
            Some(ExprKind::Con(..)) => Origin::Built,
            _ => self.origins.get(&var).copied().unwrap_or(Origin::Elsewhere),
        }
    }

    fn origin_of_call(&self, expr: ExprRef, at: usize) -> Origin {
        match expr.kind {
            ExprKind::App(function, args)
                if self.definitions.get(&function).is_some_and(|rhs| arity(rhs) == args.len()) =>
            {
                Origin::Result((function, at))
            }
            _ => Origin::Elsewhere,
        }
    }

    /// Weighs a variable that is returned. A part of a tuple may be a thunk that the caller never
    /// needs, so it may be opened on the way out only if it is known to be evaluated.
    fn weigh_var(&self, var: Var, is_scalar: bool, in_tuple: bool, evidence: &mut Evidence, depth: usize) {
        let optional = is_scalar && (!in_tuple || self.opened.contains(&var) || self.program.var(var).strict);
        match (self.origin(var), self.passed.get(&var)) {
            (Origin::Built, _) => evidence.built = true,
            (Origin::Result(slot), _) => evidence.passes_on.push((slot, optional)),
            (Origin::Elsewhere, Some(args)) if depth > 0 => {
                args.iter()
                    .filter(|&&arg| arg != var)
                    .for_each(|&arg| self.weigh_var(arg, is_scalar, in_tuple, evidence, depth - 1));
            }
            (Origin::Elsewhere, _) => evidence.refuted |= !optional,
        }
    }

    fn evidence(&self, body: ExprRef<'a>, at: usize, group: &FxHashSet<Var>) -> Evidence {
        let mut evidence = Evidence::default();
        let is_scalar = scalar_box(self.program, body.ty).is_some();
        for_each_tail(body, &mut |tail| match tail.kind {
            ExprKind::Con(..) => evidence.built = true,
            ExprKind::Prim(prim, _) if prim.effect() == Effect::Fails || prim == Prim::Throw => {}
            ExprKind::Atom(atom) => {
                atom.var().into_iter().for_each(|var| self.weigh_var(var, is_scalar, false, &mut evidence, 2))
            }
            ExprKind::Tuple(parts) => parts[at].var().into_iter().for_each(|var| {
                let is_scalar = scalar_box(self.program, self.program.type_of(var)).is_some();
                self.weigh_var(var, is_scalar, true, &mut evidence, 2);
            }),
            ExprKind::App(function, args) if matches!(self.origin_of_call(tail, at), Origin::Result(_)) => {
                // Opening the callee's box loses a tail call, which is harmless only if it cannot call back.
                let first_order =
                    args.iter().all(|&arg| !is_function(self.program, self.program.type_of(arg)));
                evidence
                    .passes_on
                    .push(((function, at), is_scalar && first_order && !group.contains(&function)));
            }
            _ => evidence.refuted = true,
        });
        evidence
    }
}
