//! The abstract machine. Activations live on one stack of values, and what is left to do on another.

use super::code::{Allocation, Code, Continuation, Function, Operand, Slot, Translator};
use super::heap::{Heap, Object, Value};
use super::{Host, Limits, Stop};
use crate::{Arena, Program, Var};

/// A function that is running, and where its slots start.
#[derive(Clone, Copy)]
struct Activation<'c> {
    function: &'c Function<'c>,
    base: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Frame<'c> {
    Select(&'c Continuation<'c>, &'c Function<'c>),
    Update(u32),
    /// Gives the result so many arguments, which are on the stack of values.
    Apply(usize),
    Handle(Value),
}

/// What the machine does next.
pub(super) enum Step {
    Force(Value),
    /// Calls the value with `Machine::several`.
    Apply(Value),
    Return(Value),
    /// Returns `Machine::several`.
    ReturnSeveral,
    Throw(Value),
}

pub(super) struct Machine<'c, 'a> {
    pub program: &'c Program<'a>,
    pub host: &'c mut dyn Host,
    pub heap: Heap<'c>,
    pub limits: Limits,
    /// The arguments of the next call, or the parts of a tuple being returned.
    pub several: Vec<Value>,
    /// Values that the caller holds.
    pub pinned: Vec<Value>,
    translator: Translator<'c, 'a>,
    values: Vec<Value>,
    /// Each with the height of `values` that it needs. All above the top frame's is dead after a call.
    frames: Vec<(Frame<'c>, usize)>,
    fuel: u64,
}

impl<'c, 'a> Machine<'c, 'a> {
    pub fn new(program: &'c Program<'a>, arena: &'c Arena, host: &'c mut dyn Host, limits: Limits) -> Self {
        let (several, pinned, values, frames) = Default::default();
        let (heap, translator) = (Heap::new(program.globals.len()), Translator::new(program, arena));
        Machine { program, host, heap, limits, several, pinned, translator, values, frames, fuel: 0 }
    }

    pub fn global(&self, var: Var) -> Option<Value> {
        self.translator.globals.get(&var).map(|&index| Value::Object(index))
    }

    /// Evaluates `function` applied to `args`, with fresh fuel. A tuple is left in `several`.
    pub fn call(&mut self, function: Value, args: &[Value]) -> Result<Value, Stop> {
        self.fuel = self.limits.fuel;
        self.several = args.to_vec();
        let result = self.run(if args.is_empty() { Step::Force(function) } else { Step::Apply(function) });
        if let Err(stop) = result {
            for (frame, _) in self.frames.drain(..) {
                if let Frame::Update(thunk) = frame {
                    self.heap.objects[thunk as usize] = Object::Stopped(stop);
                }
            }
        }
        result
    }

    fn run(&mut self, mut step: Step) -> Result<Value, Stop> {
        loop {
            step = match step {
                Step::Force(value) => self.force(value)?,
                Step::Apply(function) => self.apply(function)?,
                Step::Throw(exception) => self.unwind(exception)?,
                Step::Return(_) | Step::ReturnSeveral => {
                    let value = if let Step::Return(value) = step { Some(value) } else { None };
                    let Some((frame, height)) = self.frames.pop() else {
                        return Ok(value.unwrap_or(Value::TOKEN));
                    };
                    self.values.truncate(height);
                    match (frame, value) {
                        (Frame::Select(next, function), _) => {
                            let base = height - function.last_use.len();
                            let code = self.select(next, value, base)?;
                            self.execute(code, Activation { function, base })?
                        }
                        (Frame::Update(thunk), Some(value)) => {
                            self.heap.objects[thunk as usize] = Object::Evaluated(value);
                            step
                        }
                        (Frame::Apply(count), Some(function)) => {
                            self.several.clear();
                            self.several.extend(self.values.drain(height - count..));
                            Step::Apply(function)
                        }
                        (Frame::Handle(_), _) => step,
                        (_, None) => return Err(Stop::Undefined("cast")),
                    }
                }
            };
        }
    }

    /// Drops the activation that is making a tail call, and gives the height that is left.
    #[inline]
    fn trim(&mut self) -> usize {
        let height = self.frames.last().map_or(0, |&(_, height)| height);
        self.values.truncate(height);
        height
    }

    pub fn push(&mut self, frame: Frame<'c>) {
        let height = self.trim();
        self.frames.push((frame, height));
    }

    /// Keeps all but the first `used` arguments for the result.
    fn postpone(&mut self, used: usize) {
        let (height, count) = (self.trim(), self.several.len() - used);
        self.values.extend(self.several.drain(used..));
        self.frames.push((Frame::Apply(count), height + count));
    }

    fn force(&mut self, value: Value) -> Result<Step, Stop> {
        let (Value::Object(index), None) = (value, self.heap.evaluated(value)) else {
            return Ok(Step::Return(self.heap.evaluated(value).unwrap_or(value)));
        };
        match *self.heap.get(value) {
            Object::Threw(exception) => return Ok(Step::Throw(exception)),
            Object::Stopped(stop) => return Err(stop),
            _ => {}
        }
        match std::mem::replace(&mut self.heap.objects[index as usize], Object::BlackHole) {
            Object::Global => {
                self.heap.objects[index as usize] =
                    Self::closure(self.translator.global(index), Box::default());
                Ok(Step::Force(value))
            }
            Object::Thunk(function, captured) => {
                self.push(Frame::Update(index));
                let base = self.values.len();
                Self::activate(&mut self.values, function, base, &captured);
                drop(captured);
                self.execute(function.body, Activation { function, base })
            }
            Object::Call(parts) => {
                self.push(Frame::Update(index));
                self.several = parts[1..].to_vec();
                Ok(Step::Apply(parts[0]))
            }
            _ => Err(Stop::Loop),
        }
    }

    #[inline]
    fn activate(values: &mut Vec<Value>, function: &Function, base: usize, captured: &[Value]) {
        values.resize(base + function.last_use.len(), Value::TOKEN);
        for (&slot, &value) in function.captured.iter().zip(captured) {
            values[base + slot] = value;
        }
    }

    fn apply(&mut self, callee: Value) -> Result<Step, Stop> {
        let Some(callee) = self.heap.evaluated(callee) else {
            self.postpone(0);
            return Ok(Step::Force(callee));
        };
        let function = match self.heap.get(callee) {
            Object::Closure(function, _) => *function,
            Object::Partial(parts) => {
                self.several.splice(0..0, parts[1..].iter().copied());
                return Ok(Step::Apply(parts[0]));
            }
            _ => return Err(Stop::Undefined("cast")),
        };
        if self.several.len() < function.arity {
            let parts = [callee].into_iter().chain(self.several.drain(..)).collect();
            return Ok(Step::Return(self.heap.allocate(Object::Partial(parts))));
        }
        if self.several.len() > function.arity {
            self.postpone(function.arity);
        }
        let base = self.trim();
        self.values.extend_from_slice(&self.several);
        if let Object::Closure(_, captured) = self.heap.get(callee) {
            Self::activate(&mut self.values, function, base, captured);
        }
        self.execute(function.body, Activation { function, base })
    }

    fn unwind(&mut self, exception: Value) -> Result<Step, Stop> {
        while let Some((frame, _)) = self.frames.pop() {
            match frame {
                Frame::Update(thunk) => self.heap.objects[thunk as usize] = Object::Threw(exception),
                Frame::Handle(handler) => {
                    self.several = vec![exception, Value::TOKEN];
                    return Ok(Step::Apply(handler));
                }
                _ => {}
            }
        }
        Err(Stop::Exception)
    }

    #[inline]
    fn read(&self, operand: Operand, base: usize) -> Value {
        match operand {
            Operand::Local(slot) => self.values[base + slot],
            Operand::Constant(value) => value,
        }
    }

    #[inline]
    fn gather(&mut self, operands: &[Operand], base: usize) {
        self.several.clear();
        for &operand in operands {
            self.several.push(self.read(operand, base));
        }
    }

    fn closure(function: &'c Function<'c>, captured: Box<[Value]>) -> Object<'c> {
        if function.arity == 0 {
            Object::Thunk(function, captured)
        } else {
            Object::Closure(function, captured)
        }
    }

    #[inline]
    fn object(&self, allocation: Allocation<'c>, base: usize) -> Object<'c> {
        let read = |operands: &[Operand]| operands.iter().map(|&operand| self.read(operand, base)).collect();
        match allocation {
            Allocation::Con(index, fields) => Object::Con(index, read(fields)),
            Allocation::Closure(function, captured) => Self::closure(function, read(captured)),
            // Never a member of a recursive group, and `make` deals with the others.
            Allocation::Alias(_) => Object::BlackHole,
        }
    }

    #[inline]
    fn make(&mut self, allocation: Allocation<'c>, base: usize) -> Value {
        match allocation {
            Allocation::Alias(operand) => self.read(operand, base),
            Allocation::Con(index, []) => Value::Word(index.into()),
            _ => self.heap.allocate(self.object(allocation, base)),
        }
    }

    #[inline]
    fn assign(values: &mut [Value], slots: &[Slot], from: &[Value]) {
        slots.iter().zip(from).for_each(|(&slot, &value)| values[slot] = value);
    }

    /// Binds what the alternative for `value` names, and gives its code. No value means a tuple.
    #[inline]
    fn select(
        &mut self,
        next: &Continuation<'c>,
        value: Option<Value>,
        base: usize,
    ) -> Result<&'c Code<'c>, Stop> {
        let (key, fields) = match (value, value.map(|value| self.heap.get(value))) {
            (None, _) => (None, self.several.as_slice()),
            (Some(Value::Word(key)), _) => (Some(key), &[][..]),
            (_, Some(Object::Con(index, fields))) => (Some(i64::from(*index)), &**fields),
            _ => (None, &[][..]),
        };
        let found = key.and_then(|key| next.branches.binary_search_by_key(&key, |&(key, _)| key).ok());
        let branch = found.map(|at| next.branches[at].1).or(next.otherwise).ok_or(Stop::Undefined("case"))?;
        self.values[base + next.binder] = value.unwrap_or(Value::TOKEN);
        Self::assign(&mut self.values[base..], branch.params, fields);
        Ok(branch.body)
    }

    /// Runs code until control leaves the activation.
    fn execute(&mut self, mut code: &'c Code<'c>, activation: Activation<'c>) -> Result<Step, Stop> {
        let Activation { function, base } = activation;
        if size_of_val(self.values.as_slice()) + size_of_val(self.frames.as_slice()) > self.limits.stack_bytes
        {
            return Err(Stop::StackLimit(self.limits.stack_bytes));
        }
        loop {
            self.fuel = self.fuel.checked_sub(1).ok_or(Stop::OutOfFuel(self.limits.fuel))?;
            if self.heap.is_full() {
                self.collect(base)?;
            }
            match *code {
                Code::Force(operand) => return Ok(Step::Force(self.read(operand, base))),
                Code::Make(allocation) => return Ok(Step::Return(self.make(allocation, base))),
                Code::Call(callee, args) => {
                    self.gather(args, base);
                    return Ok(Step::Apply(self.read(callee, base)));
                }
                Code::Prim(prim, args) => {
                    self.gather(args, base);
                    return self.primitive(prim);
                }
                Code::Tuple(parts) => {
                    self.gather(parts, base);
                    return Ok(Step::ReturnSeveral);
                }
                Code::Let(slot, allocation, body) => {
                    self.values[base + slot] = self.make(allocation, base);
                    code = body;
                }
                Code::LetRec(group, body) => {
                    for &(slot, _) in group {
                        self.values[base + slot] = self.heap.allocate(Object::BlackHole);
                    }
                    for &(slot, allocation) in group {
                        let object = self.object(allocation, base);
                        if let Some(place) = self.heap.get_mut(self.values[base + slot]) {
                            *place = object;
                        }
                    }
                    code = body;
                }
                Code::Case(scrutinee, next) => {
                    if let Code::Force(operand) = *scrutinee
                        && let Some(value) = self.heap.evaluated(self.read(operand, base))
                    {
                        code = self.select(next, Some(value), base)?;
                    } else {
                        self.frames.push((Frame::Select(next, function), self.values.len()));
                        code = scrutinee;
                    }
                }
                Code::Jump(label, args) => {
                    self.gather(args, base);
                    Self::assign(&mut self.values[base..], function.labels[label].params, &self.several);
                    code = function.labels[label].body;
                }
            }
        }
    }

    #[cold]
    fn collect(&mut self, running: usize) -> Result<(), Stop> {
        let mut roots = [&self.pinned, &self.values[running..]].concat();
        roots.extend((0..self.program.globals.len() as u32).map(Value::Object));
        for &(frame, height) in &self.frames {
            match frame {
                Frame::Select(next, function) => {
                    let slots =
                        self.values[height - function.last_use.len()..height].iter().zip(function.last_use);
                    roots.extend(
                        slots.filter(|&(_, &last_use)| last_use >= next.time).map(|(&value, _)| value),
                    );
                }
                Frame::Update(thunk) => roots.push(Value::Object(thunk)),
                Frame::Apply(count) => roots.extend(&self.values[height - count..height]),
                Frame::Handle(handler) => roots.push(handler),
            }
        }
        let limit = self.limits.heap_bytes;
        if self.heap.collect(roots) > limit { Err(Stop::HeapLimit(limit)) } else { Ok(()) }
    }
}
