//! Calls. Each is unfolded on trial, and becomes a call of a residual function if it turns out to make a
//! dynamic decision or to repeat itself.

use std::cell::Cell;

use keen_ir::{Atom, ExprRef, Inlining, Program, Type, Var};

use super::functions::{Function, FunctionId};
use super::kinds::{holds, is_character, is_list, is_scalar, is_text};
use super::outline::{Form, Head, Outline};
use super::residual::Statement;
use super::value::{Context, Env, Frame, Value};
use super::{Driven, Specialiser, Stop};
use crate::inspect::{fits, with_strictness};

/// A function that repeats under static control is checked for a loop once in so many repeats, and
/// whenever the repeats have used this much fuel.
const REPEATS_BETWEEN_CHECKS: usize = 24;
const FUEL_BETWEEN_CHECKS: usize = 4_000;

/// What it is worth that a constant closure is called directly.
const CLOSURE_STAKE: usize = 50;

/// What giving arguments to a function comes to.
pub(super) enum Applied<'s> {
    Value(Value<'s>),
    /// A call with all its inputs, of which the strict ones are evaluated, and any further arguments.
    Call(FunctionId, Vec<Value<'s>>, Vec<Value<'s>>),
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// `ty` is the type of the result.
    pub(super) fn apply(&mut self, callee: Value<'s>, args: &[Value<'s>], ty: Type) -> Driven<Value<'s>> {
        self.saturate(callee, args, ty).and_then(|applied| self.complete(applied, ty))
    }

    #[inline(never)]
    pub(super) fn saturate(
        &mut self,
        callee: Value<'s>,
        args: &[Value<'s>],
        ty: Type,
    ) -> Driven<Applied<'s>> {
        let callee = match self.settle(callee)? {
            Value::Dynamic(Atom::Var(var)) => return self.call_original(var, args).map(Applied::Value),
            callee => self.force(callee)?,
        };
        if let Value::Packed(var, outline) = callee {
            return self
                .split(var, outline, ty, &mut |this, variant| this.apply(variant, args, ty))
                .map(Applied::Value);
        }
        let Some((head @ Head::Function(id), held)) = self.open(callee) else { return Err(Stop::GiveUp) };
        // A constant closure is a piece of program too, as a monadic action is.
        if let (Value::Quoted(constant), [_, ..]) = (callee, held) {
            self.decide(self.functions.get(id).name, constant, CLOSURE_STAKE);
        }
        let (function, mut inputs) = (self.functions.get(id), [held, args].concat());
        if inputs.len() < function.inputs.len() {
            return Ok(Applied::Value(self.node(head, &inputs)));
        }
        if function.is_global && self.closed.is_none() && !self.is_worth_entering(function, &inputs) {
            return self.call_original(function.name, &inputs).map(Applied::Value);
        }
        let extra = inputs.split_off(function.inputs.len());
        for (input, &param) in inputs.iter_mut().zip(function.inputs).skip(function.captured) {
            if self.program.var(param).strict {
                *input = self.force(*input)?;
            }
        }
        Ok(Applied::Call(id, inputs, extra))
    }

    pub(super) fn complete(&mut self, applied: Applied<'s>, ty: Type) -> Driven<Value<'s>> {
        let (id, inputs, extra) = match applied {
            Applied::Value(value) => return Ok(value),
            Applied::Call(id, inputs, extra) => (id, inputs, extra),
        };
        let function = self.functions.get(id);
        let result = match self.closed {
            Some(_) => {
                self.eval(function.body, Env::EMPTY.with_all(self.scratch, function.inputs, &inputs))?
            }
            None => self.call_or_recall(id, &inputs)?,
        };
        if extra.is_empty() { Ok(result) } else { self.apply(result, &extra, ty) }
    }

    pub(super) fn call_original(&mut self, function: Var, args: &[Value<'s>]) -> Driven<Value<'s>> {
        let fails = self.functions.fails(function, args.len());
        self.residual(args, fails, |this, args| this.program.app(function, args, this.span))
    }

    fn is_worth_entering(&mut self, function: Function<'a>, args: &[Value<'s>]) -> bool {
        let program = self.program;
        if self.functions.fails(function.name, args.len()) {
            return false;
        }
        // An action spends its time on its effects, unless what is known steers it: a text to print does not.
        if function.inputs.iter().any(|&input| program.type_of(input) == Type::WORLD) {
            return (0..function.inputs.len().min(args.len())).any(|at| {
                let ty = program.type_of(function.inputs[at]);
                !matches!(self.resolve(args[at]), Value::Dynamic(_))
                    && !is_scalar(program, ty)
                    && (!is_text(program, ty) || self.stakes.steers(self.functions, function, at))
            });
        }
        let builds = !function.recursive && !is_scalar(program, function.body.ty) && fits(function.body, 60);
        builds || args.iter().any(|&arg| !matches!(self.resolve(arg), Value::Dynamic(_)))
    }

    /// Every lookup in a store compares the same few names, so the answers are remembered.
    fn call_or_recall(&mut self, id: FunctionId, args: &[Value<'s>]) -> Driven<Value<'s>> {
        let key = match *args {
            [a, b] if let (Value::Quoted(a), Value::Quoted(b)) = (self.resolve(a), self.resolve(b)) => {
                Some((id, a, b))
            }
            _ => None,
        };
        if let Some(&answer) = key.and_then(|key| self.memo.answers.get(&key)) {
            return Ok(self.node(Head::Con(answer), &[]));
        }
        let start = self.code.statements.len();
        let result = self.call(id, self.scratch.alloc_slice_copy(args))?;
        if let (Some(key), Value::Node(Head::Con(answer), [])) = (key, result)
            && self.code.statements[start..].iter().all(|statement| matches!(statement, Statement::Thunk(_)))
        {
            self.memo.answers.insert(key, answer);
        }
        Ok(result)
    }

    fn call(&mut self, id: FunctionId, args: &'s [Value<'s>]) -> Driven<Value<'s>> {
        let function = self.functions.get(id);
        if self.program.var(function.name).inlining == Inlining::Never {
            let types: Vec<Type> = function.inputs.iter().map(|&input| self.program.type_of(input)).collect();
            let outline = self.outlines.dynamic(self.program.types.tuple(&types));
            return self.call_residual(id, args, outline);
        }
        let Some(args) = self.recover_selectors(id, args)? else {
            return self.call_original(function.name, args);
        };
        let frame = self.frame(id, args, false);
        if let Some(outline) = self.known_loop(frame)? {
            return self.call_residual(id, args, outline);
        }
        if let Some(outline) = self.watch(frame)? {
            return self.call_residual(id, args, outline);
        }
        let result = self.tentatively(|this| {
            let looping = this.context.looping || function.recursive;
            this.context = Context { frame: Some(frame), may_branch: false, looping, ..this.context };
            this.eval(function.body, Env::EMPTY.with_all(this.scratch, function.inputs, args))
        });
        match result {
            Err(Stop::Split(var, outline)) => {
                self.split(var, outline, function.body.ty, &mut |this, _| this.call(id, args))
            }
            Err(Stop::Branch) => {
                let outline = self.outline_of(Value::Node(Head::Tuple, args))?;
                self.call_residual(id, args, outline)
            }
            Err(Stop::Retry) => match self.begins_loop(frame)? {
                Some(outline) => self.call_residual(id, args, outline),
                None => result,
            },
            Ok(value) => {
                self.note_selectors(args, value);
                result
            }
            _ => result,
        }
    }

    pub(super) fn frame(
        &self,
        function: FunctionId,
        args: &'s [Value<'s>],
        is_residual: bool,
    ) -> &'s Frame<'s> {
        let Context { frame: parent, branches, .. } = self.context;
        let previous = std::iter::successors(parent, |frame| frame.parent)
            .take(100)
            .find(|frame| frame.function == function);
        let (repeats, first_spent) =
            previous.map_or((0, self.account().spent), |frame| (frame.repeats + 1, frame.first_spent));
        self.scratch.alloc(Frame {
            function,
            args,
            outline: Cell::new(None),
            parent,
            previous,
            repeats,
            branches,
            first_spent,
            is_residual,
        })
    }

    fn frame_outline(&mut self, frame: &'s Frame<'s>) -> Driven<Outline> {
        if let Some(outline) = frame.outline.get() {
            return Ok(outline);
        }
        let outline = self.outline_of(Value::Node(Head::Tuple, frame.args))?;
        frame.outline.set(Some(outline));
        Ok(outline)
    }

    /// The outline to call with, if `watch` has found that this call starts a loop.
    fn known_loop(&mut self, frame: &'s Frame<'s>) -> Driven<Option<Outline>> {
        let Some(loops) = self.memo.loops.get(&frame.function).cloned() else { return Ok(None) };
        let outline = self.outline_of(Value::Node(Head::Tuple, frame.args))?;
        let found = loops
            .into_iter()
            .find(|&known| self.outlines.same_call(known, outline) || self.outlines.covers(known, outline));
        Ok(found.map(|known| self.outlines.merge(known, outline)))
    }

    /// Like `known_loop`, if this call is the first round.
    fn begins_loop(&mut self, frame: &'s Frame<'s>) -> Driven<Option<Outline>> {
        match frame.previous {
            Some(previous) if self.known_loop(previous)?.is_some() => Ok(None),
            _ => self.known_loop(frame),
        }
    }

    /// Stops unfolding that might go on for ever. It records the loop and goes back to its start, so that no
    /// round is left unrolled. If the residual function is itself the start, it gives the outline to call with.
    fn watch(&mut self, frame: &'s Frame<'s>) -> Driven<Option<Outline>> {
        let Some(previous) = frame.previous else { return Ok(None) };
        let is_slow =
            self.account().spent > frame.first_spent.max(self.account().spent_at_check) + FUEL_BETWEEN_CHECKS;
        let is_overdue = is_slow || frame.repeats.is_multiple_of(REPEATS_BETWEEN_CHECKS);
        if !is_overdue && previous.branches == frame.branches {
            return Ok(None);
        }
        let outline = self.outline_of(Value::Node(Head::Tuple, frame.args))?;
        if is_slow {
            self.ledger[self.context.account].spent_at_check = self.account().spent;
        }
        // A walk down a long store needs no comparing with every step before it.
        let last = self.frame_outline(previous)?;
        if previous.branches == frame.branches
            && self.outlines.info(outline).size < self.outlines.info(last).size
        {
            return Ok(None);
        }
        let mut growth = Vec::new();
        for earlier in std::iter::successors(Some(previous), |frame| frame.previous).take(200) {
            let before = self.frame_outline(earlier)?;
            self.spend(1 + self.outlines.info(before).size / 8)?;
            let is_same = self.outlines.same_call(before, outline);
            if is_same || self.outlines.has_grown(before, outline) {
                growth.push(before);
            }
            if is_same || growth.len() >= 3 {
                let general =
                    growth.iter().fold(outline, |general, &other| self.outlines.merge(general, other));
                self.memo.loops.entry(frame.function).or_default().push(general);
                let is_own_loop = is_same && !is_overdue && growth.len() == 1 && earlier.is_residual;
                return if is_own_loop { Ok(Some(general)) } else { Err(Stop::Retry) };
            }
        }
        Ok(None)
    }

    /// A number with which a call picked a piece of a constant is a selector: `pc` in `code !! pc`.
    fn note_selectors(&mut self, args: &[Value<'s>], result: Value<'s>) {
        let program = self.program;
        let is_piece = |this: &Self, value| match this.resolve(value) {
            Value::Quoted(outline) => {
                holds(program, this.outlines.info(outline).ty, &|ty| this.account().survey.steers(ty))
            }
            Value::Node(Head::Con(con), &[Value::Lit(_)]) => {
                is_character(program, program.types.con_type(con))
            }
            _ => false,
        };
        let is_wrapped = matches!(result, Value::Node(Head::Con(_), &[inner]) if is_piece(self, inner));
        let searches = args.iter().any(
            |&arg| matches!(self.resolve(arg), Value::Quoted(outline) if !self.outlines.parts(outline).is_empty()),
        );
        if !(searches && (is_wrapped || is_piece(self, result))) {
            return;
        }
        for &arg in args {
            if let Some(literal) = self.number(arg) {
                self.mark_selector(literal);
            }
        }
    }

    /// Whether a copy of `function` for arguments of this outline could be better than the original.
    pub(super) fn is_worth_copying(&mut self, function: Function<'a>, args: Outline) -> bool {
        let (program, args) = (self.program, self.outlines.parts(args));
        let tells = |(at, &arg): (usize, &Outline)| {
            let info = self.outlines.info(arg);
            match info.form {
                _ if info.rich => true,
                _ if is_scalar(program, info.ty) => false,
                Form::Node(_, [_, ..]) if info.quoted && is_verdict(program, function.body.ty) => true,
                Form::Node(..) | Form::Choice(_) => self.stakes.steers(self.functions, function, at),
                _ => false,
            }
        };
        !function.is_global || args.iter().enumerate().any(tells)
    }

    /// A closure for run time: a lambda that calls a residual function.
    pub(super) fn residual_closure(&mut self, id: FunctionId, held: &[Value<'s>]) -> Driven<ExprRef<'a>> {
        let (program, function) = (self.program, self.functions.get(id));
        let missing = function.inputs[held.len()..].iter();
        let params: Vec<Var> = missing.map(|&param| with_strictness(program, param, false)).collect();
        let mut args = held.to_vec();
        args.extend(params.iter().map(|&param| Value::Dynamic(param.into())));
        let outline = self.outline_of(self.node(Head::Tuple, &args))?;
        if !self.is_worth_copying(function, outline)
            || function.is_global && !self.is_worth_entering(function, &args)
        {
            return Ok(program.app(function.name, &self.reify_all(held)?, self.span));
        }
        // Forcing the strict parameters is part of the call.
        let block = self.block(self.context, |this| {
            for (arg, &param) in args.iter_mut().zip(function.inputs).skip(function.captured) {
                if program.var(param).strict {
                    *arg = this.force(*arg)?;
                }
            }
            let outline = this.outline_of(this.node(Head::Tuple, &args))?;
            this.call_residual(id, &args, outline)
        })?;
        let whole = self.outlines.dynamic(function.body.ty);
        Ok(program.lam(&params, self.close(block, whole)?, self.span))
    }
}

/// Whether a function that returns `ty` makes a test. One against a constant text, such as `elem c "abc"` or
/// `stripPrefix "let"`, is worth unrolling.
fn is_verdict(program: &Program, ty: Type) -> bool {
    program.types.constructors(ty).len() == 2 && !is_list(program, ty) || ty == Type::INT
}
