//! Finds the functions that surely give a value in a few steps, once their strict parameters are evaluated.
//!
//! A call of one can neither fail nor take long, so it may be made before anyone asks for its result.

use keen_ir::{Atom, ExprKind, ExprRef, Pattern, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{is_exhaustive, is_speculable};

/// The most steps on any path through such a function, with those of its callees.
const MOST_STEPS: usize = 60;

#[derive(Default)]
pub(crate) struct Totality<'a> {
    /// The parameters of each such function, and its steps.
    quick: FxHashMap<Var, (&'a [Var], usize)>,
}

impl<'a> Totality<'a> {
    pub fn new(program: &Program<'a>) -> Self {
        let mut totality = Totality::default();
        // Callees come first. A function that calls itself lazily is quick, but not once that call is made early.
        let groups = program.groups(&program.globals).into_iter().filter(|group| !group.recursive);
        for global in groups.flat_map(|group| group.members) {
            let Some((params, body)) =
                global.rhs.as_lambda().filter(|_| program.routine(global.var).is_none())
            else {
                continue;
            };
            let mut proof = Proof {
                program,
                totality: &totality,
                values: FxHashSet::default(),
                labels: FxHashMap::default(),
            };
            if let Some(steps) = proof.steps(body).filter(|&steps| steps <= MOST_STEPS) {
                totality.quick.insert(global.var, (params, steps));
            }
        }
        totality
    }

    /// The parameters of `function`, if a call with so many arguments is quick and cannot fail.
    pub fn quick_call(&self, function: Var, args: usize) -> Option<&'a [Var]> {
        self.quick.get(&function).map(|&(params, _)| params).filter(|params| params.len() == args)
    }
}

struct Proof<'p, 'a> {
    program: &'p Program<'a>,
    totality: &'p Totality<'a>,
    /// The lifted variables that are known to be evaluated, strict parameters aside.
    values: FxHashSet<Var>,
    labels: FxHashMap<Var, (&'a [Var], usize)>,
}

impl<'a> Proof<'_, 'a> {
    fn is_value(&self, atom: Atom) -> bool {
        atom.var().is_none_or(|var| {
            let info = self.program.var(var);
            info.strict || self.values.contains(&var) || !self.program.types.is_lifted(info.ty)
        })
    }

    /// The steps of a call or jump whose target takes `steps`.
    fn passing(&self, (params, steps): (&[Var], usize), args: &[Atom]) -> Option<usize> {
        let is_ready = |(&param, &arg): (&Var, &Atom)| !self.program.var(param).strict || self.is_value(arg);
        (params.len() == args.len() && params.iter().zip(args).all(is_ready)).then_some(steps + 1)
    }

    /// The most steps that evaluating `expr` takes, if it surely gives a value.
    fn steps(&mut self, expr: ExprRef<'a>) -> Option<usize> {
        let types = &self.program.types;
        match expr.kind {
            ExprKind::Atom(atom) => self.is_value(atom).then_some(0),
            ExprKind::Lam(..) | ExprKind::Tuple(_) => Some(1),
            ExprKind::Con(con, args) => types
                .con(con)
                .fields
                .iter()
                .zip(args)
                .all(|(field, &arg)| !field.strict || self.is_value(arg))
                .then_some(1),
            ExprKind::Prim(prim, args) => is_speculable(prim, args).then_some(1),
            ExprKind::App(function, args) => self.passing(*self.totality.quick.get(&function)?, args),
            ExprKind::Jump(label, args) => self.passing(self.labels[&label], args),
            ExprKind::Let(binding, body) => {
                let is_built =
                    matches!(binding.rhs.kind, ExprKind::Con(..)) && self.steps(binding.rhs).is_some();
                self.values.extend(is_built.then_some(binding.var));
                // What a thunk does may come to be done early too.
                let mut steps = 1;
                binding.rhs.walk(&mut |inner| {
                    steps += 1;
                    inner.for_each_use(|var| steps += self.totality.quick.get(&var).map_or(0, |it| it.1));
                });
                Some(steps + self.steps(body)?)
            }
            ExprKind::Join(point, scope) => {
                let steps = self.steps(point.body)?;
                self.labels.insert(point.label, (point.params, steps));
                self.steps(scope)
            }
            ExprKind::Case(scrutinee, binder, alts) if is_exhaustive(self.program, scrutinee.ty, alts) => {
                let (first, mut longest) = (self.steps(scrutinee)?, 0);
                self.values.insert(binder);
                for alt in alts {
                    if let Pattern::Con(con) = alt.pattern {
                        let fields = alt.vars.iter().zip(types.con(con).fields);
                        self.values.extend(fields.filter(|(_, field)| field.strict).map(|(&var, _)| var));
                    }
                    longest = longest.max(self.steps(alt.body)?);
                }
                Some(first + usize::from(alts.len() > 1) + longest)
            }
            _ => None,
        }
    }
}
