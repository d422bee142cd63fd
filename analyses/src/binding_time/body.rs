//! The binding times in one body of code, for one pattern of its inputs.

use std::rc::Rc;

use keen_ir::{Alt, Atom, Binding, Effect, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Type, Var};
use rustc_hash::FxHashMap;

use super::Prospect;
use super::seeds::prospect;
use super::solver::Solver;
use super::time::{Form, Time};

pub(super) struct Body<'s, 'p, 'a> {
    solver: &'s mut Solver<'p, 'a>,
    global: Option<Var>,
    variables: FxHashMap<Var, Time>,
    /// The arguments of all jumps to each label, and whether any is under dynamic control.
    jumps: FxHashMap<Var, (Rc<[Time]>, bool)>,
    has_loop: bool,
    decides: Option<Prospect>,
}

impl<'s, 'p, 'a> Body<'s, 'p, 'a> {
    /// The result of a call. It also records what was found inside.
    pub fn analyse(solver: &'s mut Solver<'p, 'a>, call: usize) -> Time {
        let (inputs, code) = (solver.calls[call].inputs.clone(), &solver.codes[solver.calls[call].code]);
        let (captured, args) = inputs.split_at(code.captured.len());
        let variables = code.captured.iter().copied().zip(captured.iter().copied()).collect();
        let (siblings, params, body, global) = (code.siblings.clone(), code.params, code.body, code.global);
        let mut this =
            Body { solver, global, variables, jumps: FxHashMap::default(), has_loop: false, decides: None };
        for &(var, code) in siblings.iter() {
            this.variables.insert(var, this.solver.instance(code, captured));
        }
        let result = this.enter(params, args, body, false);
        let call = &mut this.solver.calls[call];
        (call.variables, call.decides, call.has_loop) = (this.variables, this.decides, this.has_loop);
        result
    }

    fn enter(&mut self, params: &[Var], args: &[Time], body: ExprRef<'a>, mut is_chosen: bool) -> Time {
        for (&param, &arg) in params.iter().zip(args) {
            is_chosen |= self.solver.times.varies(arg) && self.solver.program.var(param).strict;
            self.variables.insert(param, arg);
        }
        self.expr(body, is_chosen)
    }

    fn atom(&mut self, atom: impl Into<Atom>) -> Time {
        let Atom::Var(var) = atom.into() else { return Time::STATIC };
        self.variables.get(&var).copied().unwrap_or_else(|| self.solver.global(var))
    }

    fn atoms<A: Copy + Into<Atom>>(&mut self, atoms: &[A]) -> Vec<Time> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    /// `is_chosen` says whether it depends on dynamic values that control came here.
    fn expr(&mut self, mut expr: ExprRef<'a>, is_chosen: bool) -> Time {
        let time = loop {
            self.solver.steps_left = self.solver.steps_left.saturating_sub(1);
            expr = match expr.kind {
                _ if self.solver.steps_left == 0 => break Time::NEVER,
                ExprKind::Let(binding, body) => {
                    let time = self.expr(binding.rhs, false);
                    self.variables.insert(binding.var, time);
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
        self.solver.times.chosen(time, is_chosen)
    }

    #[inline(never)]
    fn simple(&mut self, expr: ExprRef<'a>) -> Time {
        match expr.kind {
            ExprKind::Atom(atom) => self.atom(atom),
            ExprKind::App(function, args) => {
                let (function, args) = (self.atom(function), self.atoms(args));
                self.solver.apply(function, &args)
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
                    self.solver.dynamic_fields.extend(those(Time::DYNAMIC));
                    self.solver.key_fields.extend(those(Time::STATIC));
                }
                self.solver.times.construct(con, &fields)
            }
            ExprKind::Tuple(parts) => {
                let parts = self.atoms(parts);
                self.solver.times.intern(Form::Tuple(parts.into()))
            }
            ExprKind::Lam(..) => {
                let code = self.solver.codes.of_lambda(expr, self.global);
                let captured = self.atoms(&self.solver.codes[code].captured.clone());
                self.solver.instance(code, &captured)
            }
            ExprKind::Prim(Prim::NewToken, _) if expr.ty == Type::WORLD => Time::DYNAMIC,
            ExprKind::Prim(prim, args) => {
                let args = self.atoms(args);
                let result = self.solver.times.computed(&args);
                if prim.effect() == Effect::Fails { Time::NEVER } else { result }
            }
            ExprKind::Cast(inner) => {
                let inner = self.expr(inner, false);
                self.solver.times.computed(&[inner])
            }
            _ => self.expr(expr, false),
        }
    }

    #[inline(never)]
    fn bind_group(&mut self, bindings: &'a [Binding<'a>]) {
        let codes = self.solver.codes.of_group(bindings, self.global);
        let captured = self.atoms(&self.solver.codes[codes[0]].captured.clone());
        for (binding, &code) in bindings.iter().zip(codes.iter()) {
            self.variables.insert(binding.var, self.solver.instance(code, &captured));
        }
    }

    fn case(&mut self, scrutinee: ExprRef<'a>, binder: Var, alts: &'a [Alt<'a>], is_chosen: bool) -> Time {
        let value = self.expr(scrutinee, false);
        if value == Time::NEVER {
            return value;
        }
        let times = &mut self.solver.times;
        if alts.len() > 1 && times.is_static(times.unchosen(value)) {
            // The input may pick one of several programs, but a list that it picks is more likely just data.
            let found = prospect(times, binder, alts);
            let found = found.filter(|&found| found == Prospect::Program || times.is_static(value));
            self.decides = self.decides.max(found);
        }
        self.variables.insert(binder, value);
        let is_chosen = is_chosen || self.solver.times.varies(value);
        alts.iter().fold(Time::NEVER, |all, alt| {
            let con = if let Pattern::Con(con) = alt.pattern { Some(con) } else { None };
            for (at, &var) in alt.vars.iter().enumerate() {
                self.variables.insert(var, self.solver.times.part(value, con, at));
            }
            let result = self.expr(alt.body, is_chosen);
            self.solver.times.join(all, result)
        })
    }

    #[inline(never)]
    fn jump(&mut self, label: Var, args: &[Atom], is_chosen: bool) -> Time {
        let args = self.atoms(args);
        let joined = match self.jumps.get(&label) {
            Some((earlier, was_chosen)) => {
                (self.solver.times.join_all(earlier, &args), is_chosen || *was_chosen)
            }
            None => (args.into(), is_chosen),
        };
        self.jumps.insert(label, joined);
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
        let (mut all, mut done) = (self.expr(body, is_chosen), vec![None; points.len()]);
        self.has_loop |= loops;
        while let Some(at) =
            (0..points.len()).find(|&at| self.jumps.get(&points[at].label) != done[at].as_ref())
        {
            let (args, is_chosen) = done[at].insert(self.jumps[&points[at].label].clone());
            let result = self.enter(points[at].params, args, points[at].body, *is_chosen);
            all = self.solver.times.join(all, result);
        }
        all
    }
}
