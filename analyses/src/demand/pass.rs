//! The backward traversal, and its fixed points.
//!
//! Needs flow back through the result of the traversal. Usage does not depend on order, so it only
//! accumulates in a table. The summary of each global function and each loop is an unknown of the solver.

use std::rc::Rc;

use keen_ir::{
    Alt, Atom, Binding, Effect, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Program, Type, TypeKind, Var,
};
use keen_lattices::{Semilattice, Solver, System, Unknown};
use rustc_hash::FxHashMap;

use super::lattice::{Need, Needs, Usage, Want};
use super::passing::MOST_PARAMETERS;
use super::{Demands, Passing};
use crate::Param;

/// What a call with all its arguments, or a jump, does.
#[derive(Clone, PartialEq)]
struct Summary {
    params: Vec<(Need, Usage)>,
    /// For a join point this includes the variables round it.
    needs: Needs,
}

impl Summary {
    /// The first guess at something recursive.
    fn optimistic(arity: usize) -> Rc<Summary> {
        Rc::new(Summary {
            params: vec![(Need::Everything, Usage::default()); arity],
            needs: Needs::failure(),
        })
    }
}

struct Pass<'p, 'a> {
    program: &'p Program<'a>,
    solver: Solver<Var, Rc<Summary>>,
    /// The summaries that take no iteration: of blocks, and of global values that fail.
    settled: FxHashMap<Var, Rc<Summary>>,
    usages: FxHashMap<Var, Usage>,
    demands: Demands,
    /// Whether the code being visited leads only to a failure.
    cold: bool,
    /// Whether needs flow into the arguments of calls, and into thunks.
    infers: bool,
}

/// Going up, less is certainly needed and more may be used.
impl Semilattice for Pass<'_, '_> {
    type Value = Rc<Summary>;

    fn upper_bound(&mut self, old: &Rc<Summary>, new: &Rc<Summary>) -> Rc<Summary> {
        let params = new.params.iter().zip(&old.params);
        let params = params.map(|(new, old)| (new.0.either(&old.0), new.1.join(&old.1))).collect();
        Rc::new(Summary { params, needs: new.needs.clone().either(old.needs.clone()) })
    }
}

impl System for Pass<'_, '_> {
    type Key = Var;
    type Value = Rc<Summary>;

    fn solver(&mut self) -> &mut Solver<Var, Rc<Summary>> {
        &mut self.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Rc<Summary>> {
        self
    }
}

pub(super) fn run(program: &Program, infers: bool, is_strict: &mut dyn FnMut(Param) -> bool) -> Demands {
    let (solver, settled, usages, demands) = Default::default();
    let mut pass = Pass { program, solver, settled, usages, demands, cold: false, infers };
    for group in program.groups(&program.globals) {
        let mut functions = FxHashMap::default();
        for member in group.members.iter().rev() {
            if let Some((params, body)) = member.rhs.as_lambda() {
                let unknown = pass.unknown(member.var, params);
                pass.solver.schedule(unknown);
                functions.insert(unknown, (member.var, params, body));
            }
        }
        pass.solve(|pass, unknown| {
            let (var, params, body) = functions[&unknown];
            pass.function(var, params, body, is_strict)
        });
        for &value in group.members.iter().filter(|member| member.rhs.as_lambda().is_none()) {
            if pass.expr(value.rhs, &Need::Head).fails {
                pass.settled.insert(value.var, Summary::optimistic(0));
            }
        }
        pass.usages.clear();
    }
    pass.demands
}

impl<'a> Pass<'_, 'a> {
    fn unknown(&mut self, owner: Var, params: &[Var]) -> Unknown {
        self.solver.unknown(owner, Summary::optimistic(params.len()))
    }

    fn summary(&mut self, owner: Var) -> Option<Rc<Summary>> {
        match self.solver.find(&owner) {
            Some(unknown) => Some(self.solver.read(unknown).clone()),
            None => self.settled.get(&owner).cloned(),
        }
    }

    fn function(
        &mut self,
        function: Var,
        params: &[Var],
        body: ExprRef<'a>,
        is_strict: &mut dyn FnMut(Param) -> bool,
    ) -> Rc<Summary> {
        let mut needs = self.expr(body, &Need::Head);
        for (at, &param) in params.iter().enumerate() {
            let need = needs.take(param);
            let is_open = need == Need::Nothing
                && self.usage(param).want != Want::Unused
                && self.is_lifted(param.into());
            needs.add(
                param,
                if is_open
                    && !self.program.var(param).strict
                    && is_strict(Param { function, arity: params.len(), index: at })
                {
                    Need::Head
                } else {
                    need
                },
            );
        }
        let mut summary = self.summarise(params, needs);
        let Needs { fails, observable, .. } = std::mem::take(&mut summary.needs);
        (summary.needs.fails, summary.needs.observable) = (fails, observable && self.returns_world(body.ty));
        Rc::new(summary)
    }

    fn summarise(&mut self, params: &[Var], mut needs: Needs) -> Summary {
        let mut room = MOST_PARAMETERS.saturating_sub(params.len());
        let mut summarise_param = |&param: &Var| {
            let info = self.program.var(param);
            let (mut need, mut usage) = (needs.take(param), self.usage(param));
            if info.strict {
                (need, usage) = (need.both(&Need::Head), usage.join(&Usage::flat(Want::Opened)));
            }
            // Evaluating the arguments of a function that always fails would only change how it fails.
            let wanted = if needs.fails && !info.strict { &Need::Nothing } else { &need };
            let passing = Passing::choose(self.program, info.ty, wanted, &usage, &mut room);
            let usage = if needs.fails && passing == Passing::Lazy {
                Usage::flat(Want::Rarely)
            } else {
                passing.usage()
            };
            self.demands.passing.insert(param, passing);
            (need, usage)
        };
        let params = params.iter().map(&mut summarise_param).collect();
        Summary { params, needs }
    }

    fn returns_world(&self, ty: Type) -> bool {
        ty == Type::WORLD
            || matches!(self.program.types.kind(ty), TypeKind::Tuple(parts) if parts.contains(&Type::WORLD))
    }

    fn is_lifted(&self, atom: Atom) -> bool {
        self.program.types.is_lifted(self.program.type_of(atom))
    }

    fn usage(&self, var: Var) -> Usage {
        self.usages.get(&var).cloned().unwrap_or_default()
    }

    fn use_atom(&mut self, atom: Atom, need: Need, usage: &Usage, needs: &mut Needs) {
        let Atom::Var(var) = atom else { return };
        let want = if self.cold { usage.want.min(Want::Rarely) } else { usage.want };
        if want != Want::Unused {
            let known = self.usages.entry(var).or_default();
            *known = known.join(&Usage { want, fields: usage.fields.clone() });
        }
        if need != Need::Nothing && self.is_lifted(atom) {
            needs.add(var, need);
        }
    }

    fn use_whole(&mut self, atoms: &[Atom], want: Want) {
        atoms
            .iter()
            .for_each(|&atom| self.use_atom(atom, Need::Nothing, &Usage::flat(want), &mut Needs::default()));
    }

    fn evaluate(&mut self, atom: Atom, need: &Need, usage: &Usage) -> Needs {
        let summary = atom.var().and_then(|var| self.settled.get(&var));
        let mut needs = summary
            .filter(|summary| summary.params.is_empty())
            .map_or_else(Needs::default, |s| s.needs.clone());
        self.use_atom(atom, need.clone(), usage, &mut needs);
        needs
    }

    /// What evaluating `expr` needs, if this much of its value is needed in turn.
    fn expr(&mut self, expr: ExprRef<'a>, need: &Need) -> Needs {
        let mut needs = Needs::default();
        match expr.kind {
            ExprKind::Atom(atom) => return self.evaluate(atom, need, &Usage::flat(Want::Returned)),
            ExprKind::App(head, args) | ExprKind::Jump(head, args) => return self.call(head, args, expr.ty),
            ExprKind::Con(con, args) => {
                for (at, (&arg, field)) in args.iter().zip(self.program.types.con(con).fields).enumerate() {
                    let need = if field.strict { need.field(at).both(&Need::Head) } else { need.field(at) };
                    self.use_atom(arg, need, &Usage::flat(Want::Whole), &mut needs);
                }
            }
            ExprKind::Tuple(parts) => self.use_whole(parts, Want::Returned),
            ExprKind::Prim(prim, args) => {
                self.use_whole(args, if prim == Prim::Raise { Want::Rarely } else { Want::Whole });
                needs.fails = prim.effect() == Effect::Fails;
                needs.observable = matches!(prim.effect(), Effect::Observable | Effect::Writes)
                    && self.returns_world(expr.ty);
            }
            ExprKind::Lam(_, body) => drop(self.expr(body, &Need::Head)),
            ExprKind::Cast(inner) => {
                inner.for_each_use(|var| self.use_whole(&[var.into()], Want::Whole));
                needs = self.expr(inner, &Need::Head);
                needs.observable |= self.returns_world(expr.ty) && !needs.fails;
            }
            ExprKind::Let(binding, body) => return self.binding(binding, body, need),
            ExprKind::LetRec(bindings, body) => {
                needs = self.expr(body, need);
                for binding in bindings {
                    needs.take(binding.var);
                    self.expr(binding.rhs, &Need::Head);
                }
            }
            ExprKind::Case(scrutinee, binder, alts) => return self.case(scrutinee, binder, alts, need),
            ExprKind::Join(point, body) => {
                let summary = self.join_point(point, need);
                self.settled.insert(point.label, summary);
                return self.expr(body, need);
            }
            ExprKind::JoinRec(points, body) => {
                // A loop inside a loop starts from its last answer, or nesting would cost exponentially.
                let loops: Vec<_> =
                    points.iter().map(|point| self.unknown(point.label, point.params)).collect();
                self.solver.nest(&loops);
                self.solve_nested(&loops, |pass, at| pass.join_point(&points[at], need));
                return self.expr(body, need);
            }
        }
        needs
    }

    fn join_point(&mut self, point: &JoinPoint<'a>, need: &Need) -> Rc<Summary> {
        let needs = self.expr(point.body, need);
        Rc::new(self.summarise(point.params, needs))
    }

    fn call(&mut self, head: Var, args: &[Atom], ty: Type) -> Needs {
        let mut first = Needs::default();
        match self.summary(head) {
            Some(summary) if summary.params.len() <= args.len() => {
                for (&arg, (need, usage)) in args.iter().zip(&summary.params) {
                    let flows = self.infers || self.program.type_of(head) == Type::LABEL;
                    self.use_atom(arg, if flows { need.clone() } else { Need::Nothing }, usage, &mut first);
                }
                let extra = &args[summary.params.len()..];
                self.use_whole(extra, Want::Whole);
                let mut needs = first.then(summary.needs.clone());
                needs.observable |= !extra.is_empty() && !needs.fails && self.returns_world(ty);
                needs
            }
            Some(summary) => {
                let used =
                    args.iter().zip(&summary.params).filter(|(_, (_, usage))| usage.want != Want::Unused);
                used.for_each(|(&arg, _)| self.use_whole(&[arg], Want::Whole));
                first
            }
            None => {
                self.use_atom(head.into(), Need::Head, &Usage::flat(Want::Whole), &mut first);
                self.use_whole(args, Want::Whole);
                first.observable = self.returns_world(ty);
                first
            }
        }
    }

    fn binding(&mut self, binding: Binding<'a>, body: ExprRef<'a>, need: &Need) -> Needs {
        let mut needs = self.expr(body, need);
        let wanted = needs.take(binding.var);
        let usage = self.usage(binding.var);
        self.demands.strict.remove(&binding.var);
        if usage.want == Want::Unused {
            return needs;
        }
        let was_cold = self.cold;
        self.cold |= usage.want == Want::Rarely && usage.fields.is_none() && needs.fails;
        // On the way to a failure nothing is gained by evaluating early.
        if !self.infers || matches!(wanted, Need::Nothing | Need::Everything) {
            self.expr(binding.rhs, &Need::Head);
        } else {
            if !matches!(binding.rhs.kind, ExprKind::Con(..) | ExprKind::Lam(..)) {
                self.demands.strict.insert(binding.var);
            }
            let mut first = self.expr(binding.rhs, &wanted);
            first.observable = false;
            needs = first.then(needs);
        }
        self.cold = was_cold;
        needs
    }

    fn case(&mut self, scrutinee: ExprRef<'a>, binder: Var, alts: &[Alt<'a>], need: &Need) -> Needs {
        let is_product = self.program.types.constructors(scrutinee.ty).len() == 1;
        let (mut after, mut wanted) = (Needs::failure(), Need::Head);
        let mut usage = Usage::flat(Want::Opened);
        for alt in alts {
            let mut needs = self.expr(alt.body, need);
            let fields: Vec<Need> = alt.vars.iter().map(|&var| needs.take(var)).collect();
            let whole = needs.take(binder);
            if is_product && !needs.fails {
                wanted = Need::product(fields).both(&whole);
            }
            if is_product && matches!(alt.pattern, Pattern::Con(_)) {
                usage = Usage::opened(alt.vars.iter().map(|&var| self.usage(var)).collect());
            }
            after = after.either(needs);
        }
        let first = match scrutinee.kind {
            ExprKind::Atom(atom) => self.evaluate(atom, &wanted, &usage.join(&self.usage(binder))),
            ExprKind::Prim(prim, _)
                if prim.effect() == Effect::Total
                    && matches!(alts, [only] if only.pattern == Pattern::Default)
                    && self.usage(binder).want == Want::Unused =>
            {
                Needs::default()
            }
            _ => self.expr(scrutinee, &wanted),
        };
        first.then(after)
    }
}
