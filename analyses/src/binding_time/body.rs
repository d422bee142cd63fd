//! The binding times in one body of code, for one pattern of its inputs.

use keen_ir::{Alt, Atom, Binding, Con, Effect, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Type, Var};
use keen_lattices::{Semilattice, Solver, System, Unknown};
use rustc_hash::FxHashMap;

use super::calls::Calls;
use super::time::{Form, Time};
use super::{LEAST_STAKE, stake_of_case};

/// What it is worth that a static number meets a dynamic one, and can become a literal operand.
const OPERAND_STAKE: usize = 2;

/// What the analysis of one call finds besides its result.
#[derive(Default)]
pub(super) struct Findings {
    pub variables: FxHashMap<Var, Time>,
    /// What specialising the call would save, in nodes: mostly the alternatives that static data rules out.
    /// Copying a static list saves next to nothing, and interpreting a static tree a lot.
    pub stake: usize,
    /// The types of the cases that would save much on their own.
    pub steering: Vec<Type>,
    pub has_loop: bool,
    /// The fields that it fills with a dynamic value, and those that it fills with a static one beside that.
    pub dynamic_fields: Vec<(Con, usize)>,
    pub key_fields: Vec<(Con, usize)>,
}

pub(super) struct Body<'s, 'p, 'a> {
    calls: &'s mut Calls<'p, 'a>,
    global: Option<Var>,
    /// For each label, the arguments of all jumps to it as a tuple, chosen if any jump is under dynamic control.
    jumps: Solver<Var, Time>,
    found: Findings,
    /// The nodes visited so far.
    nodes: usize,
    /// The stake of each case on static data, and the static operands of dynamic operations.
    cases: FxHashMap<Var, usize>,
    operands: Vec<Var>,
}

impl System for Body<'_, '_, '_> {
    type Key = Var;
    type Value = Time;

    fn solver(&mut self) -> &mut Solver<Var, Time> {
        &mut self.jumps
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Time> {
        &mut self.calls.times
    }
}

impl<'s, 'p, 'a> Body<'s, 'p, 'a> {
    /// The result of a call, and what was found inside.
    pub fn analyse(calls: &'s mut Calls<'p, 'a>, call: Unknown) -> (Time, Findings) {
        let (inputs, code) = (calls[call].inputs.clone(), &calls.codes[calls[call].code]);
        let (captured, args) = inputs.split_at(code.captured.len());
        let variables = code.captured.iter().copied().zip(captured.iter().copied()).collect();
        let (siblings, params, body, global) = (code.siblings.clone(), code.params, code.body, code.global);
        let (jumps, nodes, cases, operands) = Default::default();
        let found = Findings { variables, ..Findings::default() };
        let mut this = Body { calls, global, jumps, found, nodes, cases, operands };
        for &(var, code) in siblings.iter() {
            this.found.variables.insert(var, this.calls.instance(code, captured));
        }
        let result = this.enter(params, args, body, false);
        if !this.cases.is_empty() {
            this.found.stake = this.cases.values().sum::<usize>() + OPERAND_STAKE * this.operands.len();
        }
        let steering = this.cases.iter().filter(|&(_, &stake)| stake >= LEAST_STAKE);
        this.found.steering = steering.map(|(&binder, _)| this.calls.program.type_of(binder)).collect();
        (result, this.found)
    }

    fn enter(&mut self, params: &[Var], args: &[Time], body: ExprRef<'a>, mut is_chosen: bool) -> Time {
        for (&param, &arg) in params.iter().zip(args) {
            is_chosen |= self.calls.times.varies(arg) && self.calls.program.var(param).strict;
            self.found.variables.insert(param, arg);
        }
        self.expr(body, is_chosen)
    }

    fn atom(&mut self, atom: impl Into<Atom>) -> Time {
        let Atom::Var(var) = atom.into() else { return Time::STATIC };
        self.found.variables.get(&var).copied().unwrap_or_else(|| self.calls.global(var))
    }

    fn atoms<A: Copy + Into<Atom>>(&mut self, atoms: &[A]) -> Vec<Time> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    /// `is_chosen` says whether it depends on dynamic values that control came here.
    fn expr(&mut self, mut expr: ExprRef<'a>, is_chosen: bool) -> Time {
        let time = loop {
            self.nodes += 1;
            expr = match expr.kind {
                ExprKind::Let(binding, body) => {
                    let time = self.expr(binding.rhs, false);
                    self.found.variables.insert(binding.var, time);
                    body
                }
                ExprKind::LetRec(bindings, body) => {
                    self.bind_group(bindings);
                    body
                }
                ExprKind::Case(scrutinee, binder, alts) => {
                    break self.case(scrutinee, binder, alts, is_chosen);
                }
                ExprKind::Join(point, body) => {
                    break self.blocks(std::slice::from_ref(point), false, body, is_chosen);
                }
                ExprKind::JoinRec(points, body) => break self.blocks(points, true, body, is_chosen),
                ExprKind::Jump(label, args) => break self.jump(label, args, is_chosen),
                _ => break self.simple(expr),
            };
        };
        self.calls.times.chosen(time, is_chosen)
    }

    #[inline(never)]
    fn simple(&mut self, expr: ExprRef<'a>) -> Time {
        match expr.kind {
            ExprKind::Atom(atom) => self.atom(atom),
            ExprKind::App(function, args) => {
                let (function, args) = (self.atom(function), self.atoms(args));
                self.calls.apply(function, &args)
            }
            ExprKind::Con(con, fields) => {
                let fields = self.atoms(fields);
                if fields.contains(&Time::DYNAMIC) {
                    let those = |time| {
                        fields
                            .iter()
                            .enumerate()
                            .filter(move |field| *field.1 == time)
                            .map(|(at, _)| (con, at))
                    };
                    self.found.dynamic_fields.extend(those(Time::DYNAMIC));
                    self.found.key_fields.extend(those(Time::STATIC));
                }
                self.calls.times.construct(con, &fields)
            }
            ExprKind::Tuple(parts) => {
                let parts = self.atoms(parts);
                self.calls.times.intern(Form::Tuple(parts.into()))
            }
            ExprKind::Lam(..) => {
                let code = self.calls.codes.of_lambda(expr, self.global);
                let captured = self.atoms(&self.calls.codes[code].captured.clone());
                self.calls.instance(code, &captured)
            }
            ExprKind::Prim(Prim::NewToken, _) if expr.ty == Type::WORLD => Time::DYNAMIC,
            ExprKind::Prim(prim, args) => {
                let times = self.atoms(args);
                let result = self.calls.times.computed(&times);
                if result == Time::DYNAMIC && matches!(prim.effect(), Effect::Total | Effect::Pure) {
                    let known = args.iter().zip(times).filter(|&(_, time)| time == Time::STATIC);
                    for var in known.filter_map(|(arg, _)| arg.var()) {
                        self.operands.extend((!self.operands.contains(&var)).then_some(var));
                    }
                }
                if prim.effect() == Effect::Fails { Time::NEVER } else { result }
            }
            ExprKind::Cast(inner) => {
                let inner = self.expr(inner, false);
                self.calls.times.computed(&[inner])
            }
            _ => self.expr(expr, false),
        }
    }

    #[inline(never)]
    fn bind_group(&mut self, bindings: &'a [Binding<'a>]) {
        let codes = self.calls.codes.of_group(bindings, self.global);
        let captured = self.atoms(&self.calls.codes[codes[0]].captured.clone());
        for (binding, &code) in bindings.iter().zip(codes.iter()) {
            self.found.variables.insert(binding.var, self.calls.instance(code, &captured));
        }
    }

    fn case(&mut self, scrutinee: ExprRef<'a>, binder: Var, alts: &'a [Alt<'a>], is_chosen: bool) -> Time {
        let value = self.expr(scrutinee, false);
        if value == Time::NEVER {
            return value;
        }
        self.found.variables.insert(binder, value);
        let is_chosen = is_chosen || self.calls.times.varies(value);
        let (mut all, start, mut largest) = (Time::NEVER, self.nodes, 0);
        for alt in alts {
            let con = if let Pattern::Con(con) = alt.pattern { Some(con) } else { None };
            for (at, &var) in alt.vars.iter().enumerate() {
                self.found.variables.insert(var, self.calls.times.part(value, con, at));
            }
            let before = self.nodes;
            let result = self.expr(alt.body, is_chosen);
            (all, largest) = (self.calls.times.join(all, result), largest.max(self.nodes - before));
        }
        // The input may pick one of several programs. A test of a number is no gain, since the numbers that a
        // loop computes become dynamic.
        let times = &self.calls.times;
        let is_test = scrutinee.ty == Type::BOOL || alts.len() == 2 && scrutinee.ty == Type::INT;
        if alts.len() > 1 && !is_test && times.is_static(times.unchosen(value)) {
            self.cases.insert(binder, stake_of_case(alts.len(), self.nodes - start, largest));
        } else {
            self.cases.remove(&binder);
        }
        all
    }

    #[inline(never)]
    fn jump(&mut self, label: Var, args: &[Atom], is_chosen: bool) -> Time {
        let args = Form::Tuple(self.atoms(args).into());
        let args = self.calls.times.intern(args);
        let (label, args) =
            (self.jumps.unknown(label, Time::NEVER), self.calls.times.chosen(args, is_chosen));
        self.raise(label, &args);
        Time::NEVER
    }

    /// Each join point is analysed for all its jumps at once, until they bring nothing new.
    #[inline(never)]
    fn blocks(
        &mut self,
        points: &'a [JoinPoint<'a>],
        loops: bool,
        body: ExprRef<'a>,
        is_chosen: bool,
    ) -> Time {
        let labels: Vec<_> =
            points.iter().map(|point| self.jumps.unknown(point.label, Time::NEVER)).collect();
        self.jumps.nest(&labels);
        let mut all = self.expr(body, is_chosen);
        self.found.has_loop |= loops;
        self.solve_nested(&labels, |this, at| {
            let (jumps, times) = (*this.jumps.read(labels[at]), &this.calls.times);
            if let Form::Tuple(args) = times.form(times.unchosen(jumps)).clone() {
                let result = this.enter(points[at].params, &args, points[at].body, times.varies(jumps));
                all = this.calls.times.join(all, result);
            }
            Time::NEVER
        });
        all
    }
}
