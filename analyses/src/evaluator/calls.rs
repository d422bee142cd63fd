//! Closures, calls and jumps.

use std::rc::Rc;

use keen_ir::{ExprRef, Type, TypeKind, Var};

use super::code::CodeId;
use super::memo::Owner;
use super::scope::Slot;
use super::values::{Node, Outcome, Value};
use super::widen::{Detail, View};
use super::{Evaluator, Interpretation};

/// After so many different inputs in one question, code is no longer told which constructors it gets.
const MOST_VARIANTS: u32 = 16;
/// How many combinations of its parameters' forms one call is split into.
pub(super) const MOST_SPLITS: usize = 8;

impl<'a, I: Interpretation> Evaluator<'_, 'a, I> {
    pub(super) fn capture(&mut self, code: CodeId) -> Rc<[Value]> {
        let captured = self.codes[code].captured.clone();
        self.effort.spend(captured.len() as u64 / 4);
        let value = |&var: &Var| {
            let value = self.variable(var);
            self.widen(value, Detail::HELD)
        };
        captured.iter().map(value).collect()
    }

    /// The value of a lambda, a global or a member of a recursive group.
    pub(super) fn instantiate(&mut self, code: CodeId, captured: Rc<[Value]>) -> Value {
        match self.codes[code].params {
            [] => self.call(code, &captured),
            _ => self.intern(Node::Closure(code, captured), self.codes[code].ty),
        }
    }

    /// `ty` is the type of the result.
    pub(super) fn apply(&mut self, function: Value, args: &[Value], ty: Type) -> Value {
        let Some((&first, rest)) = args.split_first() else { return function };
        let info = &self.values[function];
        let (types, function_ty, constant) = (&self.program.types, info.ty, info.constant);
        self.effort.spend(1);
        match info.node.clone() {
            Node::Bottom => Value::BOTTOM,
            Node::Closure(code, held) => {
                let missing = self.codes[code].captured.len() + self.codes[code].params.len() - held.len();
                if args.len() < missing {
                    let args = args.iter().map(|&arg| self.widen(arg, Detail::HELD));
                    let held = held.iter().copied().chain(args).collect();
                    return self.intern(Node::Closure(code, held), ty);
                }
                let result = self.call(code, &[&held, &args[..missing]].concat());
                self.apply(result, &args[missing..], ty)
            }
            Node::Graph { frontier, constant } => {
                let result = self.apply_graph(&frontier, constant, function_ty, first);
                self.apply(result, rest, ty)
            }
            Node::Either(functions) => functions.iter().fold(Value::BOTTOM, |all, &function| {
                let result = self.apply(function, args, ty);
                self.join(all, result)
            }),
            Node::Cast(inner)
                if let (TypeKind::Fun(param, result), Some(outer)) =
                    (types.kind(self.values[inner].ty), types.applied(function_ty, 1)) =>
            {
                let first = self.cast(first, param);
                let result = self.apply(inner, &[first], result);
                let result = self.cast(result, outer);
                self.apply(result, rest, ty)
            }
            _ => self.unknown(ty, constant && self.all_constant(args)),
        }
    }

    /// `inputs` are the captured values and then all the arguments.
    fn call(&mut self, code: CodeId, inputs: &[Value]) -> Value {
        let running = self.codes[code].running.clone();
        let mut detail = if running.is_some() { Detail::RECURSIVE } else { Detail::FULL };
        if self.codes.variants(code) >= MOST_VARIANTS {
            detail = detail.and(Detail::CROWDED);
        }
        let passed = |(at, &input): (usize, &Value)| {
            let cannot_grow = running.as_ref().is_some_and(|outer| self.is_within(input, outer[at]));
            if cannot_grow { input } else { self.passed(input, detail) }
        };
        let inputs: Rc<[Value]> = inputs.iter().enumerate().map(passed).collect();
        self.effort.spend(inputs.len() as u64 / 4);
        let (ty, constant) = (self.codes[code].body.ty, self.all_constant(&inputs));
        self.solve((Owner::Code(code), inputs.clone()), ty, constant, &mut |this| {
            this.codes.count_variant(code);
            this.codes[code].running = Some(inputs.clone());
            let result = this.run(code, &inputs, constant);
            this.codes[code].running = running.clone();
            result
        })
    }

    /// Whether `inner` is `outer`, or on a thorough attempt one of its fields, as the tail of a literal list is.
    fn is_within(&self, inner: Value, outer: Value) -> bool {
        let is_field = || matches!(&self.values[outer].node, Node::Con(_, fields) if fields.contains(&inner));
        inner == outer || self.view == View::Thorough && is_field()
    }

    fn passed(&mut self, input: Value, detail: Detail) -> Value {
        let widened = self.widen(input, self.view.deepened(detail));
        self.rounded(widened)
    }

    fn run(&mut self, id: CodeId, inputs: &[Value], constant: bool) -> Value {
        let code = &self.codes[id];
        let (captured, args) = inputs.split_at(code.captured.len());
        let frame = self.scope.enter(constant, code.global);
        code.captured
            .iter()
            .zip(captured)
            .for_each(|(&var, &value)| self.scope.bind(var, Slot::Value(value)));
        if !code.siblings.is_empty() {
            let captured: Rc<[Value]> = captured.into();
            code.siblings
                .iter()
                .for_each(|&(var, code)| self.scope.bind(var, Slot::Member(code, captured.clone())));
        }
        let (params, body) = (code.params, code.body);
        params.iter().zip(args).for_each(|(&param, &arg)| self.scope.bind(param, Slot::Value(arg)));
        let repeated =
            if self.view == View::Thorough { self.codes.repeated_params(id) } else { Rc::default() };
        let result = self.split(&repeated, MOST_SPLITS, params, body);
        self.scope.leave(frame);
        result
    }

    pub(super) fn jump(&mut self, label: Var, args: &[Value], ty: Type) -> Value {
        let Some(&Slot::Label { point, activation, refinements }) = self.scope.get(label) else {
            return self.unknown(ty, self.all_constant(args));
        };
        let args: Rc<[Value]> = args.iter().map(|&arg| self.passed(arg, Detail::BLOCK)).collect();
        let (constant, global) = (self.scope.is_constant(), self.scope.global());
        self.solve((Owner::Block(label, activation), args.clone()), ty, constant, &mut |this| {
            let undone = this.scope.undo(refinements);
            let frame = this.scope.enter(constant, global);
            point
                .params
                .iter()
                .zip(&*args)
                .for_each(|(&param, &arg)| this.scope.bind(param, Slot::Value(arg)));
            let result = this.after_strict(point.params, point.body);
            this.scope.leave(frame);
            this.scope.redo(undone);
            result
        })
    }

    /// Evaluates a function's body for each form of each of `vars`, at most `room` times. A variable may be ⊥
    /// instead, but then the result is only less defined.
    fn split(&mut self, vars: &[Var], room: usize, params: &[Var], body: ExprRef<'a>) -> Value {
        for (at, &var) in vars.iter().enumerate() {
            let value = self.variable(var);
            let outcomes = self.outcomes(value);
            if (2..=room).contains(&outcomes.len()) {
                let rest = |this: &mut Self| this.split(&vars[at + 1..], room / outcomes.len(), params, body);
                return self.each_branch(var, &outcomes, body.ty, rest);
            }
        }
        self.after_strict(params, body)
    }

    /// Applies `function` to each form of each of `args` from `first` on, at most `room` times.
    pub(super) fn apply_by_cases(
        &mut self,
        function: Value,
        args: &[Value],
        first: usize,
        room: usize,
        ty: Type,
    ) -> Value {
        for at in first..args.len() {
            let outcomes = self.outcomes(args[at]);
            if (2..=room).contains(&outcomes.len()) {
                return outcomes.iter().fold(Value::BOTTOM, |all, &outcome| {
                    let args = [&args[..at], &[outcome.value], &args[at + 1..]].concat();
                    let rest = |this: &mut Self| {
                        this.apply_by_cases(function, &args, at + 1, room / outcomes.len(), ty)
                    };
                    let result = self.branch(None, outcome, ty, rest);
                    self.join(all, result)
                });
            }
        }
        self.apply(function, args, ty)
    }

    fn each_branch(
        &mut self,
        var: Var,
        outcomes: &[Outcome],
        ty: Type,
        body: impl Fn(&mut Self) -> Value,
    ) -> Value {
        outcomes.iter().fold(Value::BOTTOM, |all, &outcome| {
            let result = self.branch(Some(var), outcome, ty, &body);
            self.join(all, result)
        })
    }

    /// Evaluates the strict ones among `params`, and then `body`.
    fn after_strict(&mut self, params: &[Var], body: ExprRef<'a>) -> Value {
        for (at, &param) in params.iter().enumerate() {
            if !self.program.var(param).strict {
                continue;
            }
            let value = self.variable(param);
            let outcomes = self.outcomes(value);
            if outcomes.is_empty() {
                return Value::BOTTOM;
            }
            if self.may_part(value) && self.effort.may_continue() {
                let merged = self.merged(value, &outcomes);
                return self
                    .each_branch(param, &merged, body.ty, |this| this.after_strict(&params[at + 1..], body));
            }
        }
        self.eval(body)
    }
}
