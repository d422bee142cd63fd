//! The other way to pass an argument evaluated: not because the callee needs it, but because every
//! caller has it evaluated already, or can in a few steps that cannot fail.
//!
//! `from n = n : from (n + 1)` is lazy in `n`. But if the first `n` is a value, so is every later one.
//! The same holds for a field that is given such a value wherever its constructor is built.

use keen_analyses::lattices::{Equations, Truth};
use keen_ir::{Atom, Con, ExprKind, ExprRef, Pattern, Program, Var, VarInfo};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{is_exhaustive, is_speculable, shared_types};
use crate::rewrites::Rewrite;
use crate::totality::Totality;

/// The most steps that one argument may take to evaluate.
const STEPS: usize = 24;

/// A place that might hold only evaluated values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Param(Var),
    Field(Con, usize),
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Value,
    Holder(Holder),
    Lazy(ExprRef<'a>),
}

struct Constraints<'p, 'a> {
    program: &'p Program<'a>,
    totality: Totality<'a>,
    sources: FxHashMap<Var, Source<'a>>,
    /// The parameters of global functions and join points.
    params: FxHashMap<Var, &'a [Var]>,
    /// For each holder, those that hold values only if it does.
    dependants: FxHashMap<Holder, Vec<Holder>>,
    candidates: Vec<Holder>,
    refuted: Vec<Holder>,
}

/// Marks such parameters strict, and returns such fields.
pub(crate) fn find_evaluated(program: &mut Program) -> FxHashSet<(Con, usize)> {
    let program = &*program;
    let (sources, params, dependants, candidates, refuted) = Default::default();
    let mut constraints = Constraints {
        program,
        totality: Totality::new(program),
        sources,
        params,
        dependants,
        candidates,
        refuted,
    };
    for group in program.groups(&program.globals) {
        for global in &group.members {
            match global.rhs.kind {
                ExprKind::Lam(params, _) => {
                    constraints.sources.insert(global.var, Source::Value);
                    constraints.declare_params(global.var, params);
                }
                // A cycle of constructors cannot be built if its links are strict.
                ExprKind::Con(..) if !group.recursive => {
                    constraints.sources.insert(global.var, Source::Lazy(global.rhs));
                }
                _ => {}
            }
            global.rhs.walk(&mut |expr| constraints.declare(expr));
        }
    }
    program.roots().into_iter().for_each(|root| constraints.pass(root, &[]));
    program.globals.iter().for_each(|global| global.rhs.walk(&mut |expr| constraints.constrain(expr)));

    let shared = shared_types(program);
    let is_shared = |holder: &Holder| matches!(*holder, Holder::Field(con, _) if shared.contains(&program.types.con_type(con)));
    constraints
        .refuted
        .extend(constraints.dependants.keys().chain(&constraints.candidates).copied().filter(is_shared));
    let mut lazy = Equations::new(Truth);
    let refuted = constraints.refuted.into_iter().map(|holder| (holder, true));
    lazy.spread(refuted, |holder| constraints.dependants.remove(holder).unwrap_or_default());
    let mut fields = FxHashSet::default();
    for holder in constraints.candidates.into_iter().filter(|holder| !lazy.value(holder)) {
        match holder {
            Holder::Param(param) => {
                Rewrite::EvaluateCheapArgument.fired();
                program.set_var(param, VarInfo { strict: true, ..program.var(param) })
            }
            Holder::Field(con, at) => drop(fields.insert((con, at))),
        }
    }
    fields
}

impl<'a> Constraints<'_, 'a> {
    fn is_lazy(&self, param: Var) -> bool {
        let info = self.program.var(param);
        !info.strict && self.program.types.is_lifted(info.ty)
    }

    fn declare_params(&mut self, owner: Var, params: &'a [Var]) {
        self.params.insert(owner, params);
        for &param in params {
            let source =
                if self.is_lazy(param) { Source::Holder(Holder::Param(param)) } else { Source::Value };
            self.sources.insert(param, source);
            self.candidates.extend(self.is_lazy(param).then_some(Holder::Param(param)));
        }
    }

    fn declare(&mut self, expr: ExprRef<'a>) {
        expr.join_points().iter().for_each(|point| self.declare_params(point.label, point.params));
        match expr.kind {
            ExprKind::Let(binding, _) => drop(self.sources.insert(binding.var, Source::Lazy(binding.rhs))),
            ExprKind::Case(_, binder, alts) => {
                self.sources.insert(binder, Source::Value);
                for alt in alts {
                    let Pattern::Con(con) = alt.pattern else { continue };
                    for (at, (&var, field)) in
                        alt.vars.iter().zip(self.program.types.con(con).fields).enumerate()
                    {
                        let source =
                            if field.strict { Source::Value } else { Source::Holder(Holder::Field(con, at)) };
                        self.sources.insert(var, source);
                    }
                }
            }
            _ => {}
        }
    }

    fn constrain(&mut self, expr: ExprRef<'a>) {
        let args = match expr.kind {
            ExprKind::App(owner, args) | ExprKind::Jump(owner, args) => {
                self.pass(owner, args);
                args
            }
            ExprKind::Con(con, args) => {
                for (at, field) in self.program.types.con(con).fields.iter().enumerate() {
                    if !field.strict && self.program.types.is_lifted(field.ty) {
                        self.candidates.push(Holder::Field(con, at));
                        self.store(args[at], Holder::Field(con, at));
                    }
                }
                args
            }
            _ => return expr.for_each_use(|var| self.pass(var, &[])),
        };
        args.iter().filter_map(|arg| arg.var()).for_each(|var| self.pass(var, &[]));
    }

    /// Whoever gives the arguments beyond `args` is unknown.
    fn pass(&mut self, owner: Var, args: &[Atom]) {
        for (at, &param) in self.params.get(&owner).copied().unwrap_or_default().iter().enumerate() {
            match args.get(at) {
                _ if !self.is_lazy(param) => {}
                Some(&arg) => self.store(arg, Holder::Param(param)),
                None => self.refuted.push(Holder::Param(param)),
            }
        }
    }

    fn store(&mut self, value: Atom, holder: Holder) {
        let mut needs = Vec::new();
        if self.atom_is_cheap(value, &mut needs, &mut { STEPS }) {
            needs.into_iter().for_each(|need| self.dependants.entry(need).or_default().push(holder));
        } else {
            self.refuted.push(holder);
        }
    }

    /// Whether evaluating `atom` is quick and safe, provided that the holders in `needs` hold values.
    fn atom_is_cheap(&self, atom: Atom, needs: &mut Vec<Holder>, steps: &mut usize) -> bool {
        let Some(var) = atom.var().filter(|&var| self.program.types.is_lifted(self.program.type_of(var)))
        else {
            return true;
        };
        match self.sources.get(&var) {
            Some(Source::Value) => true,
            Some(&Source::Holder(holder)) => {
                needs.push(holder);
                true
            }
            Some(Source::Lazy(rhs)) => self.is_cheap(rhs, needs, steps),
            None => self.program.var(var).strict,
        }
    }

    fn is_cheap(&self, expr: ExprRef<'a>, needs: &mut Vec<Holder>, steps: &mut usize) -> bool {
        let Some(left) = steps.checked_sub(1) else { return false };
        *steps = left;
        match expr.kind {
            ExprKind::Atom(atom) => self.atom_is_cheap(atom, needs, steps),
            ExprKind::Lam(..) => true,
            ExprKind::Con(con, args) => (self.program.types.con(con).fields.iter().zip(args))
                .all(|(field, &arg)| !field.strict || self.atom_is_cheap(arg, needs, steps)),
            ExprKind::App(function, args) if self.totality.quick_call(function, args.len()).is_none() => {
                self.params.get(&function).is_some_and(|params| args.len() < params.len())
            }
            ExprKind::Prim(prim, args) => is_speculable(prim, args),
            ExprKind::App(target, args) | ExprKind::Jump(target, args) => (self.params[&target]
                .iter()
                .zip(args))
            .all(|(&param, &arg)| !self.program.var(param).strict || self.atom_is_cheap(arg, needs, steps)),
            ExprKind::Let(_, body) => self.is_cheap(body, needs, steps),
            ExprKind::Join(point, body) => {
                self.is_cheap(point.body, needs, steps) && self.is_cheap(body, needs, steps)
            }
            ExprKind::Case(scrutinee, _, alts) => {
                is_exhaustive(self.program, scrutinee.ty, alts)
                    && self.is_cheap(scrutinee, needs, steps)
                    && alts.iter().all(|alt| self.is_cheap(alt.body, needs, steps))
            }
            _ => false,
        }
    }
}
