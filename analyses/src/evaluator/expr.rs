//! The meaning of each kind of expression.

use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use keen_ir::{Alt, Atom, Con, Effect, ExprKind, ExprRef, Folded, Pattern, Prim, Type, Var, fold_prim};
use keen_lattices::Point;

use super::scope::Slot;
use super::values::{Node, Outcome, Value};
use super::widen::{Detail, View};
use super::{Cause, Evaluator, Interpretation};

impl<'a, I: Interpretation> Evaluator<'_, 'a, I> {
    pub(super) fn eval(&mut self, mut expr: ExprRef<'a>) -> Value {
        if !self.effort.descend() {
            return self.give_up(Cause::Nesting, expr.ty, self.scope.is_constant());
        }
        let refinements = self.scope.refinements();
        let value = loop {
            match self.step(expr) {
                Continue(next) => expr = next,
                Break(value) => break value,
            }
        };
        self.scope.undo(refinements);
        self.effort.ascend();
        value
    }

    /// The most that anything in the current frame can be.
    fn ceiling(&mut self, ty: Type) -> Value {
        self.unknown(ty, self.scope.is_constant())
    }

    /// Gives the value of `expr`, or the expression that has the same value.
    fn step(&mut self, expr: ExprRef<'a>) -> ControlFlow<Value, ExprRef<'a>> {
        self.effort.spend(1);
        if !self.effort.may_continue() {
            return Break(self.give_up(Cause::Steps, expr.ty, self.scope.is_constant()));
        }
        match expr.kind {
            ExprKind::Let(binding, body) => {
                self.scope.bind(binding.var, Slot::Thunk(binding.rhs, self.scope.refinements()));
                Continue(body)
            }
            ExprKind::LetRec(group, body) => {
                let codes = self.codes.of_group(group, self.scope.global());
                let captured = codes.first().map(|&code| self.capture(code)).unwrap_or_default();
                for (member, &code) in group.iter().zip(codes.iter()) {
                    self.scope.bind(member.var, Slot::Member(code, captured.clone()));
                }
                Continue(body)
            }
            ExprKind::Join(point, body) => {
                self.scope.bind_labels(std::slice::from_ref(point));
                Continue(body)
            }
            ExprKind::JoinRec(points, body) => {
                self.scope.bind_labels(points);
                Continue(body)
            }
            ExprKind::Case(scrutinee, binder, alts) => self.case(scrutinee, binder, alts, expr.ty),
            ExprKind::Atom(atom) => Break(self.atom(atom)),
            ExprKind::App(function, args) => Break(match self.variable(function) {
                Value::BOTTOM => Value::BOTTOM,
                function => {
                    let args = self.atoms(args);
                    self.apply(function, &args, expr.ty)
                }
            }),
            ExprKind::Jump(label, args) => {
                let args = self.atoms(args);
                Break(self.jump(label, &args, expr.ty))
            }
            ExprKind::Con(con, args) => Break(self.constructor(con, args, expr.ty)),
            ExprKind::Prim(prim, args) => Break(self.primitive(prim, args, expr.ty)),
            ExprKind::Tuple(parts) => {
                let parts = self.atoms(parts);
                Break(self.intern(Node::Tuple(parts), expr.ty))
            }
            ExprKind::Lam(..) => {
                let code = self.codes.of_lambda(expr, self.scope.global());
                let captured = self.capture(code);
                Break(self.instantiate(code, captured))
            }
            ExprKind::Cast(inner) => {
                let value = self.eval(inner);
                Break(self.cast(value, expr.ty))
            }
        }
    }

    fn atom(&mut self, atom: Atom) -> Value {
        match atom {
            Atom::Var(var) => self.variable(var),
            Atom::Lit(lit) if self.view == View::Thorough => self.intern(Node::Lit(lit), lit.ty()),
            Atom::Lit(lit) => {
                let point = self.interpretation.literal(lit);
                self.flat(point, lit.ty())
            }
        }
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Rc<[Value]> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    pub(super) fn variable(&mut self, var: Var) -> Value {
        let value = match self.scope.get(var) {
            Some(&Slot::Value(value)) => return value,
            Some(&Slot::Thunk(rhs, refinements)) => {
                let undone = self.scope.undo(refinements);
                let value = self.eval(rhs);
                self.scope.redo(undone);
                value
            }
            Some(Slot::Member(code, captured)) => self.instantiate(*code, captured.clone()),
            Some(Slot::Label { .. }) | None => {
                if let Some(code) = self.codes.of_global(var) {
                    return self.instantiate(code, Rc::default());
                }
                // The question is about code inside a global, and this is bound outside that code.
                return match self.codes.binder_of(var).map(|binder| self.step(binder)) {
                    Some(Continue(_)) => self.variable(var),
                    _ => self.unknown(self.program.type_of(var), true),
                };
            }
        };
        self.scope.update(var, value);
        value
    }

    fn constructor(&mut self, con: Con, args: &[Atom], ty: Type) -> Value {
        let (mut fields, mut parted) = (Vec::with_capacity(args.len()), false);
        for (&arg, field) in args.iter().zip(self.program.types.con(con).fields) {
            let value = self.atom(arg);
            if field.strict && value == Value::BOTTOM {
                return Value::BOTTOM;
            }
            parted |= field.strict && self.may_part(value);
            fields.push(self.widen(value, Detail::HELD));
        }
        let value = self.constructed(con, fields.into(), ty);
        if parted { self.after_parting(value, ty) } else { value }
    }

    fn primitive(&mut self, prim: Prim, args: &[Atom], ty: Type) -> Value {
        if matches!(prim.effect(), Effect::Total | Effect::Pure) && !prim.returns_tuple() {
            let values = self.atoms(args);
            if let Some(result) = self.fold(prim, &values, ty) {
                return result;
            }
            let typed = values.iter().zip(args);
            let points: Vec<Point> =
                typed.map(|(&value, &arg)| self.point(value, self.program.type_of(arg))).collect();
            if let Some(result) = self.interpretation.primitive(prim, &points) {
                return self.flat(result, ty);
            }
        }
        let constant = self.scope.is_constant() || {
            let args = self.atoms(args);
            self.all_constant(&args)
        };
        // A handler or a message can show what an exception holds, so that must not differ between two runs.
        if prim.effect() == Effect::Fails && constant { Value::BOTTOM } else { self.unknown(ty, constant) }
    }

    /// The exact result of a primitive whose arguments are all known.
    fn fold(&mut self, prim: Prim, args: &[Value], ty: Type) -> Option<Value> {
        let literal =
            |&arg: &Value| if let Node::Lit(lit) = self.values[arg].node { Some(lit) } else { None };
        let literals: Vec<_> = args.iter().map(literal).collect::<Option<_>>()?;
        match fold_prim(self.program, prim, &literals)? {
            Folded::Lit(lit) => Some(self.intern(Node::Lit(lit), ty)),
            Folded::Bool(truth) => {
                Some(self.constructed(if truth { Con::TRUE } else { Con::FALSE }, Rc::default(), ty))
            }
            Folded::Pair(..) => None,
        }
    }

    fn case(
        &mut self,
        scrutinee: ExprRef<'a>,
        binder: Var,
        alts: &'a [Alt<'a>],
        ty: Type,
    ) -> ControlFlow<Value, ExprRef<'a>> {
        let value = self.eval(scrutinee);
        let outcomes = self.outcomes(value);
        let mut result = Value::BOTTOM;
        // Once the outside has seen an effect, the whole is not ⊥, whatever comes next.
        if may_act(scrutinee)
            && let Some(world) = outcomes.iter().find_map(|o| self.world(o.value))
        {
            result = self.unknown(ty, self.values[world].constant);
        }
        let branches = self.branches(value, &outcomes, alts);
        if let ([(alt, Outcome { value, parted: false })], Value::BOTTOM) = (&branches[..], result) {
            self.bind_pattern(binder, alt, *value);
            scrutinee.as_var().into_iter().for_each(|var| self.scope.refine(var, *value));
            return Continue(alt.body);
        }
        let (ceiling, top) = (self.ceiling(ty), self.unknown(ty, false));
        for (alt, outcome) in branches {
            if result == ceiling || result == top {
                break;
            }
            self.bind_pattern(binder, alt, outcome.value);
            let found = self.branch(scrutinee.as_var(), outcome, ty, |this| this.eval(alt.body));
            result = self.join(result, found);
        }
        Break(result)
    }

    /// The `World` token that a value is or holds.
    fn world(&self, value: Value) -> Option<Value> {
        let parts = match &self.values[value].node {
            Node::Tuple(parts) => parts,
            _ => std::slice::from_ref(&value),
        };
        parts.iter().copied().find(|&part| self.values[part].ty == Type::WORLD)
    }

    /// Pairs each outcome with the alternatives that it can take.
    fn branches(
        &mut self,
        value: Value,
        outcomes: &[Outcome],
        alts: &'a [Alt<'a>],
    ) -> Vec<(&'a Alt<'a>, Outcome)> {
        let (mut branches, mut others) = (Vec::new(), Vec::new());
        self.effort.spend((outcomes.len() * alts.len()) as u64 / 32);
        for &outcome in outcomes {
            let mut is_taken = false;
            for alt in alts {
                let (fits, surely) = match (alt.pattern, &self.values[outcome.value].node) {
                    (Pattern::Con(con), Node::Con(found, _)) => (con == *found, true),
                    (Pattern::Lit(lit), Node::Lit(found)) => (lit == *found, true),
                    (Pattern::Lit(lit), Node::Flat(point)) => {
                        (self.interpretation.may_equal(point, lit), false)
                    }
                    (pattern, _) => (pattern == Pattern::Tuple, true),
                };
                is_taken |= fits && surely;
                branches.extend(fits.then_some((alt, outcome)));
            }
            others.extend((!is_taken).then_some(outcome));
        }
        if let Some(default) = alts.last().filter(|alt| alt.pattern == Pattern::Default) {
            branches.extend(self.merged(value, &others).into_iter().map(|outcome| (default, outcome)));
        }
        branches
    }

    /// Some outcomes of `whole`, joined into one that is parted and one that is not.
    pub(super) fn merged(&mut self, whole: Value, outcomes: &[Outcome]) -> Vec<Outcome> {
        let count = self.outcomes(whole).len();
        let merge = |parted| {
            let values =
                outcomes.iter().filter(|outcome| outcome.parted == parted).map(|outcome| outcome.value);
            let is_whole = values.clone().count() == count && count > 0;
            let value = if is_whole { whole } else { values.reduce(|a, b| self.join(a, b))? };
            Some(Outcome { value, parted })
        };
        [true, false].into_iter().filter_map(merge).collect()
    }

    fn bind_pattern(&mut self, binder: Var, alt: &Alt, value: Value) {
        self.scope.bind(binder, Slot::Value(value));
        if let Node::Con(_, parts) | Node::Tuple(parts) = &self.values[value].node {
            alt.vars
                .iter()
                .zip(parts.iter())
                .for_each(|(&var, &part)| self.scope.bind(var, Slot::Value(part)));
        }
    }

    /// What `body` gives where `evaluated` has turned out as `outcome`.
    pub(super) fn branch(
        &mut self,
        evaluated: Option<Var>,
        outcome: Outcome,
        ty: Type,
        body: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let refinements = self.scope.refinements();
        evaluated.into_iter().for_each(|var| self.scope.refine(var, outcome.value));
        let result = body(self);
        self.scope.undo(refinements);
        if outcome.parted { self.after_parting(result, ty) } else { result }
    }

    fn after_parting(&mut self, result: Value, ty: Type) -> Value {
        let result = self.point(result, ty);
        let point = self.interpretation.after_parting(&result, ty);
        self.flat(point, ty)
    }
}

/// Whether evaluating `expr` could do what the outside can see, given that it returns a `World`.
fn may_act(expr: ExprRef) -> bool {
    match expr.kind {
        ExprKind::Atom(_) | ExprKind::Tuple(_) => false,
        ExprKind::Prim(prim, _) => prim.effect() != Effect::Reads,
        _ => true,
    }
}
