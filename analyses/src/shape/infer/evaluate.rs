//! The shape of an expression, given those of its variables.

use keen_ir::{Alt, Atom, Binding, ExprKind, ExprRef, JoinPoint, Lit, Pattern, Var};
use keen_lattices::{Interval, System, Unknown};

use super::refine::Origin;
use super::{Inference, Kind, Meaning, Scalars, Shape, Unit};

/// Once a global has been visited this often, the calls of its local functions are no longer followed.
/// A chain of them, each fed by the last, would otherwise take a visit apiece.
const MOST_VISITS: u32 = 30;

impl<'a, S: Scalars> Inference<'_, 'a, S> {
    /// Evaluates the body of a unit with what its parameters have been given.
    fn body(&mut self, unit: usize, tail_of: Option<usize>) -> Shape {
        let Unit { kind, params, body, first_slot, .. } = self.units[unit];
        for (position, &param) in params.iter().enumerate() {
            let slot = self.slots[first_slot + position];
            let shape = if kind == Kind::Block { slot.fresh } else { *self.solver.read(slot.unknown) };
            self.bind(param, shape, Origin::Unknown);
        }
        self.evaluate(body, tail_of)
    }

    /// What the solver is to add to the result of a function. While falling that is nothing.
    pub(super) fn run(&mut self, unit: usize) -> Shape {
        let result = self.body(unit, Some(unit));
        if self.rising {
            return result;
        }
        self.supply(unit, self.units[unit].params.len(), result);
        Shape::BOTTOM
    }

    pub(super) fn bind(&mut self, var: Var, shape: Shape, origin: Origin) {
        *self.meanings.at(var) = Some(Meaning::Value(shape, origin));
        if self.recording {
            *self.facts.values.at(var) = Some(shape);
        }
    }

    /// `tail_of` is the unit whose result this is, if any.
    fn evaluate(&mut self, expr: ExprRef<'a>, tail_of: Option<usize>) -> Shape {
        self.grammars.spend(1);
        match expr.kind {
            ExprKind::Atom(atom) => self.atom(atom),
            ExprKind::App(function, args) => self.call(function, args, tail_of),
            ExprKind::Con(con, args) => {
                let (types, fields) = (&self.program.types, self.atoms(args));
                let mut pairs = types.con(con).fields.iter().zip(&fields);
                match pairs.any(|(field, &shape)| field.strict && shape == Shape::BOTTOM) {
                    true => Shape::BOTTOM,
                    false => self.limit(self.grammars.construct(types, con, &fields)),
                }
            }
            ExprKind::Tuple(parts) => {
                let parts = self.atoms(parts);
                self.grammars.tuple(&parts)
            }
            ExprKind::Prim(prim, args) => self.primitive(expr, prim, args),
            ExprKind::Lam(params, body) => {
                params.iter().for_each(|&param| self.bind(param, Shape::TOP, Origin::Unknown));
                self.evaluate(body, None);
                Shape::TOP
            }
            ExprKind::Let(binding, body) => {
                if binding.rhs.as_lambda().is_some() {
                    self.define(&[binding]);
                } else {
                    let shape = self.evaluate(binding.rhs, None);
                    self.bind(binding.var, shape, Origin::of(binding.rhs));
                }
                self.evaluate(body, tail_of)
            }
            ExprKind::LetRec(bindings, body) => {
                self.define(bindings);
                self.evaluate(body, tail_of)
            }
            ExprKind::Case(scrutinee, binder, alts) => self.case(scrutinee, binder, alts, tail_of),
            ExprKind::Join(point, body) => self.block(point, body, tail_of),
            ExprKind::JoinRec(points, body) => self.loops(points, body, tail_of),
            ExprKind::Jump(label, args) => {
                if let Some(Meaning::Unit(unit)) = self.meanings.get(label) {
                    self.pass(unit, args);
                }
                Shape::BOTTOM
            }
            ExprKind::Cast(inner) => unknown_unless_bottom(self.evaluate(inner, None)),
        }
    }

    pub(super) fn atoms(&mut self, atoms: &[Atom]) -> Vec<Shape> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    pub(super) fn atom(&mut self, atom: Atom) -> Shape {
        let number = match atom {
            Atom::Var(var) => return self.variable(var),
            Atom::Lit(Lit::Int(number) | Lit::Integer(number)) => number,
            Atom::Lit(Lit::Char(code)) => code.into(),
            Atom::Lit(Lit::Text(text)) => {
                if self.recording {
                    self.facts.texts.insert(text);
                }
                return Shape::TOP;
            }
            Atom::Lit(Lit::Double(_) | Lit::Local) => return Shape::TOP,
        };
        self.grammars.numbers(Interval::exactly(number))
    }

    fn variable(&mut self, var: Var) -> Shape {
        match self.meanings.get(var) {
            Some(Meaning::Value(shape, origin)) => self.recomputed(shape, origin),
            Some(Meaning::Unit(unit)) => {
                self.escape(unit, 0);
                if self.units[unit].params.is_empty() { self.read(unit) } else { Shape::TOP }
            }
            None => Shape::TOP,
        }
    }

    fn pass(&mut self, unit: usize, args: &[Atom]) {
        self.reach(unit);
        let params = self.units[unit].params;
        for (position, &arg) in args.iter().enumerate() {
            let shape = self.atom(arg);
            // A parameter that is only handed on adds nothing, and counting it would stop it from narrowing.
            if params.get(position).is_some_and(|&param| arg != Atom::Var(param)) {
                self.supply(unit, position, shape);
            }
        }
    }

    fn call(&mut self, function: Var, args: &[Atom], tail_of: Option<usize>) -> Shape {
        let unit = match self.meanings.get(function) {
            Some(Meaning::Unit(unit)) if !self.units[unit].params.is_empty() => unit,
            _ => {
                self.atoms(args);
                return unknown_unless_bottom(self.variable(function));
            }
        };
        self.pass(unit, args);
        match args.len().cmp(&self.units[unit].params.len()) {
            std::cmp::Ordering::Less => {
                self.escape(unit, args.len());
                Shape::TOP
            }
            // What a call of itself in tail position returns, some other tail returns too.
            std::cmp::Ordering::Equal if tail_of == Some(unit) => {
                self.units[unit].recursive = true;
                Shape::BOTTOM
            }
            std::cmp::Ordering::Equal => self.read(unit),
            std::cmp::Ordering::Greater => unknown_unless_bottom(self.read(unit)),
        }
    }

    /// The unit that `var` names, which is made on the first visit.
    fn unit(&mut self, var: Var, kind: Kind, params: &'a [Var], body: ExprRef<'a>) -> usize {
        if let Some(Meaning::Unit(unit)) = self.meanings.get(var) {
            return unit;
        }
        let unit = self.add_unit(kind, params, body);
        *self.meanings.at(var) = Some(Meaning::Unit(unit));
        unit
    }

    fn nest(&mut self, units: &[usize]) -> Vec<Unknown> {
        let results: Vec<Unknown> = units.iter().map(|&unit| self.result(unit)).collect();
        self.solver.nest(&results);
        results
    }

    /// Solves the nested `units` that are reached.
    fn iterate(
        &mut self,
        units: &[usize],
        results: &[Unknown],
        mut step: impl FnMut(&mut Self, usize) -> Shape,
    ) {
        self.solve_nested(results, |this, at| {
            let Unit { kind, owner, .. } = this.units[units[at]];
            if this.is_spent() || this.rising && kind == Kind::Local && this.units[owner].visits > MOST_VISITS
            {
                this.escape(units[at], 0);
            }
            if this.units[units[at]].reached { step(this, units[at]) } else { Shape::BOTTOM }
        });
    }

    fn define(&mut self, bindings: &[Binding<'a>]) {
        let mut units = Vec::with_capacity(bindings.len());
        for binding in bindings {
            let (params, body) = binding.rhs.as_lambda().unwrap_or((&[], binding.rhs));
            let unit = self.unit(binding.var, Kind::Local, params, body);
            self.units[unit].reached |= params.is_empty();
            units.push(unit);
        }
        let results = self.nest(&units);
        self.iterate(&units, &results, Self::run);
    }

    fn block(&mut self, point: &JoinPoint<'a>, body: ExprRef<'a>, tail_of: Option<usize>) -> Shape {
        let unit = self.unit(point.label, Kind::Block, point.params, point.body);
        self.units[unit].reached = false;
        self.slots_of(unit).iter_mut().for_each(|slot| slot.fresh = Shape::BOTTOM);
        let direct = self.evaluate(body, tail_of);
        let jumped = if self.units[unit].reached { self.body(unit, tail_of) } else { Shape::BOTTOM };
        self.join(direct, jumped)
    }

    fn loops(&mut self, points: &[JoinPoint<'a>], body: ExprRef<'a>, tail_of: Option<usize>) -> Shape {
        let units: Vec<usize> =
            points.iter().map(|point| self.unit(point.label, Kind::Loop, point.params, point.body)).collect();
        let results = self.nest(&units);
        let mut result = self.evaluate(body, tail_of);
        self.iterate(&units, &results, |this, unit| {
            let exit = this.body(unit, tail_of);
            result = this.join(result, exit);
            Shape::BOTTOM
        });
        result
    }

    fn case(
        &mut self,
        scrutinee: ExprRef<'a>,
        binder: Var,
        alts: &[Alt<'a>],
        tail_of: Option<usize>,
    ) -> Shape {
        let shape = self.evaluate(scrutinee, None);
        self.bind(binder, shape, Origin::of(scrutinee));
        let mut result = Shape::BOTTOM;
        for (position, alt) in alts.iter().enumerate() {
            let mark = self.trail.len();
            if shape != Shape::BOTTOM && self.assume_match(binder, shape, alt, &alts[..position]) {
                self.bind_fields(binder, shape, alt);
                let value = self.evaluate(alt.body, tail_of);
                result = self.join(result, value);
            } else if self.recording {
                self.facts.impossible.insert((binder, position));
            }
            self.undo(mark);
        }
        result
    }

    fn bind_fields(&mut self, binder: Var, shape: Shape, alt: &Alt) {
        for (index, &var) in alt.vars.iter().enumerate() {
            let (con, origin) = match alt.pattern {
                Pattern::Con(con) => (Some(con), Origin::Field { whole: binder, con, index: index as u32 }),
                _ => (None, Origin::Unknown),
            };
            self.bind(var, self.grammars.part(shape, con, index), origin);
        }
    }
}

fn unknown_unless_bottom(shape: Shape) -> Shape {
    if shape == Shape::BOTTOM { Shape::BOTTOM } else { Shape::TOP }
}
