//! Calls. Each is unfolded on trial, and becomes a call of a residual function if it turns out to make a
//! dynamic decision or to repeat itself.

use std::cell::Cell;

use keen_ir::{Atom, ExprRef, Inlining, Program, Type, Var};

use super::functions::{Function, FunctionId};
use super::kinds::{is_character, is_list, is_scalar, is_syntax};
use super::residual::Statement;
use super::shape::{Form, Head, Shape};
use super::value::{Env, Frame, Place, Value};
use super::{Flow, Specialiser, Stop};
use crate::inspect::{fits, is_function, with_strictness};

/// A function that repeats under static control is checked for a loop once in so many repeats, and
/// whenever the repeats have used this much fuel.
const REPEATS_BETWEEN_CHECKS: usize = 24;
const FUEL_BETWEEN_CHECKS: usize = 4_000;

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// `ty` is the type of the result.
    pub(super) fn apply(&mut self, callee: Value<'s>, args: &[Value<'s>], ty: Type) -> Flow<Value<'s>> {
        let callee = match self.settle(callee)? {
            Value::Dynamic(Atom::Var(var)) => return self.call_original(var, args),
            callee => self.force(callee)?,
        };
        if let Value::Packed(var, shape) = callee {
            return self.split(var, shape, ty, &mut |this, variant| this.apply(variant, args, ty));
        }
        let Some((head @ Head::Function(id), held)) = self.open(callee) else { return Err(Stop::GiveUp) };
        // A constant closure is a piece of program too, as a monadic action is.
        if let (Value::Quoted(constant), [_, ..]) = (callee, held) {
            self.decide(self.functions.get(id).name, constant);
        }
        let (function, mut inputs) = (self.functions.get(id), [held, args].concat());
        if inputs.len() < function.inputs.len() {
            return Ok(self.node(head, &inputs));
        }
        if function.is_global && !self.is_worth_entering(function, &inputs) {
            return self.call_original(function.name, &inputs);
        }
        let extra = inputs.split_off(function.inputs.len());
        for (input, &param) in inputs.iter_mut().zip(function.inputs).skip(function.captured) {
            if self.program.var(param).strict {
                *input = self.force(*input)?;
            }
        }
        let result = self.call_or_recall(id, &inputs)?;
        if extra.is_empty() { Ok(result) } else { self.apply(result, &extra, ty) }
    }

    pub(super) fn call_original(&mut self, function: Var, args: &[Value<'s>]) -> Flow<Value<'s>> {
        let fails = self.functions.fails(function, args.len());
        self.residual(args, fails, |this, args| this.program.app(function, args, this.span))
    }

    fn is_worth_entering(&mut self, function: Function<'a>, args: &[Value<'s>]) -> bool {
        let program = self.program;
        let mut types = function.inputs.iter().map(|&input| program.type_of(input));
        if self.functions.fails(function.name, args.len()) {
            return false;
        }
        // The library's input and output gain nothing from knowing a text.
        if !self.times.is_own(function.name) && types.clone().any(|ty| ty == Type::WORLD) {
            return args.iter().zip(&mut types).any(|(&arg, ty)| {
                !matches!(self.resolve(arg), Value::Dynamic(_))
                    && (is_function(program, ty) || is_syntax(program, ty))
            });
        }
        let builds = !function.recursive && !is_scalar(program, function.body.ty) && fits(function.body, 60);
        builds || args.iter().any(|&arg| !matches!(self.resolve(arg), Value::Dynamic(_)))
    }

    /// Every lookup in a store compares the same few names, so the library's answers are remembered.
    fn call_or_recall(&mut self, id: FunctionId, args: &[Value<'s>]) -> Flow<Value<'s>> {
        let key = match *args {
            [a, b] if let (Value::Quoted(a), Value::Quoted(b)) = (self.resolve(a), self.resolve(b)) => {
                Some((id, a, b))
            }
            _ => None,
        };
        if let Some(&answer) = key.and_then(|key| self.answers.get(&key)) {
            return Ok(self.node(Head::Con(answer), &[]));
        }
        let (start, decisions) = (self.statements.len(), self.decisions);
        let result = self.call(id, self.scratch.alloc_slice_copy(args))?;
        if let (Some(key), Value::Node(Head::Con(answer), [])) = (key, result)
            && self.decisions == decisions
            && self.statements[start..].iter().all(|statement| matches!(statement, Statement::Thunk(_)))
        {
            self.answers.insert(key, answer);
        }
        Ok(result)
    }

    fn call(&mut self, id: FunctionId, args: &'s [Value<'s>]) -> Flow<Value<'s>> {
        let function = self.functions.get(id);
        if self.program.var(function.name).inlining == Inlining::Never {
            let types: Vec<Type> = function.inputs.iter().map(|&input| self.program.type_of(input)).collect();
            let shape = self.shapes.dynamic(self.program.types.tuple(&types));
            return self.call_residual(id, args, shape);
        }
        let Some(args) = self.recover_selectors(id, args)? else {
            return self.call_original(function.name, args);
        };
        let frame = self.frame(id, args, false);
        if let Some(shape) = self.known_loop(frame)? {
            return self.call_residual(id, args, shape);
        }
        if let Some(shape) = self.watch(frame)? {
            return self.call_residual(id, args, shape);
        }
        let result = self.tentatively(|this| {
            let looping = this.place.looping || function.recursive;
            this.place = Place { frame: Some(frame), may_branch: false, looping, ..this.place };
            this.eval(function.body, Env::EMPTY.with_all(this.scratch, function.inputs, args))
        });
        match result {
            Err(Stop::Split(var, shape)) => {
                self.split(var, shape, function.body.ty, &mut |this, _| this.call(id, args))
            }
            Err(Stop::Branch) => {
                let shape = self.shape_of(Value::Node(Head::Tuple, args))?;
                self.call_residual(id, args, shape)
            }
            Err(Stop::Retry) => match self.begins_loop(frame)? {
                Some(shape) => self.call_residual(id, args, shape),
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
        let Place { frame: parent, branches, .. } = self.place;
        let previous = std::iter::successors(parent, |frame| frame.parent)
            .take(100)
            .find(|frame| frame.function == function);
        let (repeats, first_spent) =
            previous.map_or((0, self.fuel.spent), |frame| (frame.repeats + 1, frame.first_spent));
        self.scratch.alloc(Frame {
            function,
            args,
            shape: Cell::new(None),
            parent,
            previous,
            repeats,
            branches,
            first_spent,
            is_residual,
        })
    }

    fn frame_shape(&mut self, frame: &'s Frame<'s>) -> Flow<Shape> {
        if let Some(shape) = frame.shape.get() {
            return Ok(shape);
        }
        let shape = self.shape_of(Value::Node(Head::Tuple, frame.args))?;
        frame.shape.set(Some(shape));
        Ok(shape)
    }

    /// The shape to call with, if `watch` has found that this call starts a loop.
    fn known_loop(&mut self, frame: &'s Frame<'s>) -> Flow<Option<Shape>> {
        let Some(loops) = self.loops.get(&frame.function).cloned() else { return Ok(None) };
        let shape = self.shape_of(Value::Node(Head::Tuple, frame.args))?;
        let found = loops
            .into_iter()
            .find(|&known| self.shapes.same_call(known, shape) || self.shapes.covers(known, shape));
        Ok(found.map(|known| self.shapes.merge(known, shape)))
    }

    /// Like `known_loop`, if this call is the first round.
    fn begins_loop(&mut self, frame: &'s Frame<'s>) -> Flow<Option<Shape>> {
        match frame.previous {
            Some(previous) if self.known_loop(previous)?.is_some() => Ok(None),
            _ => self.known_loop(frame),
        }
    }

    /// Stops unfolding that might go on for ever. It records the loop and goes back to its start, so that no
    /// round is left unrolled. If the residual function is itself the start, it gives the shape to call with.
    fn watch(&mut self, frame: &'s Frame<'s>) -> Flow<Option<Shape>> {
        let Some(previous) = frame.previous else { return Ok(None) };
        let is_slow = self.fuel.spent > frame.first_spent.max(self.spent_at_check) + FUEL_BETWEEN_CHECKS;
        let is_overdue = is_slow || frame.repeats.is_multiple_of(REPEATS_BETWEEN_CHECKS);
        if !is_overdue && previous.branches == frame.branches {
            return Ok(None);
        }
        let shape = self.shape_of(Value::Node(Head::Tuple, frame.args))?;
        if is_slow {
            self.spent_at_check = self.fuel.spent;
        }
        // A walk down a long store needs no comparing with every step before it.
        let last = self.frame_shape(previous)?;
        if previous.branches == frame.branches && self.shapes.info(shape).size < self.shapes.info(last).size {
            return Ok(None);
        }
        let mut growth = Vec::new();
        for earlier in std::iter::successors(Some(previous), |frame| frame.previous).take(200) {
            let before = self.frame_shape(earlier)?;
            self.spend(1 + self.shapes.info(before).size / 8)?;
            let is_same = self.shapes.same_call(before, shape);
            if is_same || self.shapes.has_grown(before, shape) {
                growth.push(before);
            }
            if is_same || growth.len() >= 3 {
                let general = growth.iter().fold(shape, |general, &other| self.shapes.merge(general, other));
                self.loops.entry(frame.function).or_default().push(general);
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
            Value::Quoted(shape) => is_syntax(program, this.shapes.info(shape).ty),
            Value::Node(Head::Con(con), &[Value::Lit(_)]) => {
                is_character(program, program.types.con_type(con))
            }
            _ => false,
        };
        let is_wrapped = matches!(result, Value::Node(Head::Con(_), &[inner]) if is_piece(self, inner));
        let searches = args.iter().any(
            |&arg| matches!(self.resolve(arg), Value::Quoted(shape) if !self.shapes.parts(shape).is_empty()),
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

    /// Whether a copy of `function` for arguments of this shape could be better than the original.
    pub(super) fn is_worth_copying(&self, function: Function<'a>, args: Shape) -> bool {
        let (program, is_own) = (self.program, self.times.is_own(function.name));
        let tells = |&arg: &Shape| {
            let info = self.shapes.info(arg);
            let has_cases = program.types.constructors(info.ty).len() > 2;
            match info.form {
                _ if info.rich => true,
                _ if is_scalar(program, info.ty) => false,
                Form::Node(_, []) => is_own && has_cases,
                Form::Node(..) | Form::Choice(_) => {
                    is_own || info.quoted && is_verdict(program, function.body.ty)
                }
                _ => false,
            }
        };
        !function.is_global || self.shapes.parts(args).iter().any(tells)
    }

    /// A closure for run time: a lambda that calls a residual function.
    pub(super) fn residual_closure(&mut self, id: FunctionId, held: &[Value<'s>]) -> Flow<ExprRef<'a>> {
        let (program, function) = (self.program, self.functions.get(id));
        let missing = function.inputs[held.len()..].iter();
        let params: Vec<Var> = missing.map(|&param| with_strictness(program, param, false)).collect();
        let mut args = held.to_vec();
        args.extend(params.iter().map(|&param| Value::Dynamic(param.into())));
        let shape = self.shape_of(self.node(Head::Tuple, &args))?;
        if !self.is_worth_copying(function, shape)
            || function.is_global && !self.is_worth_entering(function, &args)
        {
            return Ok(program.app(function.name, &self.reify_all(held)?, self.span));
        }
        // Forcing the strict parameters is part of the call.
        let block = self.block(self.place, |this| {
            for (arg, &param) in args.iter_mut().zip(function.inputs).skip(function.captured) {
                if program.var(param).strict {
                    *arg = this.force(*arg)?;
                }
            }
            let shape = this.shape_of(this.node(Head::Tuple, &args))?;
            this.call_residual(id, &args, shape)
        })?;
        let whole = self.shapes.dynamic(function.body.ty);
        Ok(program.lam(&params, self.close(block, whole)?, self.span))
    }
}

/// Whether a function that returns `ty` makes a test. One against a constant text, such as `elem c "abc"` or
/// `stripPrefix "let"`, is worth unrolling.
fn is_verdict(program: &Program, ty: Type) -> bool {
    program.types.constructors(ty).len() == 2 && !is_list(program, ty) || ty == Type::INT
}
