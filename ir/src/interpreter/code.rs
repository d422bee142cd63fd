//! Expressions with their variables resolved to slots, closures that list what they capture, and
//! strictness marks turned into cases.

use rustc_hash::FxHashMap;

use super::heap::Value;
use crate::{Alt, Arena, Atom, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Program, Var};

/// A position in a function's activation.
pub(super) type Slot = usize;

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Local(Slot),
    Constant(Value),
}

/// The code of a lambda, or of a thunk if it has no parameters. The parameters are the first slots.
pub(super) struct Function<'c> {
    pub arity: usize,
    pub captured: &'c [Slot],
    /// For each slot, the time of its last use: the collector ignores it in later continuations.
    pub last_use: &'c [u32],
    pub labels: &'c [Label<'c>],
    pub body: &'c Code<'c>,
}

#[derive(Clone, Copy)]
pub(super) struct Label<'c> {
    pub params: &'c [Slot],
    pub body: &'c Code<'c>,
}

/// A value that is made without evaluating anything.
#[derive(Clone, Copy)]
pub(super) enum Allocation<'c> {
    Alias(Operand),
    Con(u32, &'c [Operand]),
    Closure(&'c Function<'c>, &'c [Operand]),
}

pub(super) enum Code<'c> {
    Force(Operand),
    Make(Allocation<'c>),
    Call(Operand, &'c [Operand]),
    Prim(Prim, &'c [Operand]),
    Tuple(&'c [Operand]),
    Let(Slot, Allocation<'c>, &'c Code<'c>),
    LetRec(&'c [(Slot, Allocation<'c>)], &'c Code<'c>),
    Case(&'c Code<'c>, &'c Continuation<'c>),
    Jump(usize, &'c [Operand]),
}

pub(super) struct Continuation<'c> {
    /// Nothing that follows uses a slot before this time.
    pub time: u32,
    pub binder: Slot,
    /// Sorted by their constructor's position or their literal.
    pub branches: &'c [(i64, Label<'c>)],
    /// The default alternative, or the tuple's.
    pub otherwise: Option<Label<'c>>,
}

/// The state of one function while it is translated.
#[derive(Default)]
struct Unit<'c> {
    slots: FxHashMap<Var, Slot>,
    captured: Vec<(Var, Slot)>,
    last_use: Vec<u32>,
    label_numbers: FxHashMap<Var, usize>,
    labels: Vec<Option<Label<'c>>>,
    time: u32,
    /// The time at which the outermost enclosing loop starts.
    loop_start: Option<u32>,
}

impl Unit<'_> {
    fn new_slot(&mut self) -> Slot {
        self.last_use.push(0);
        self.last_use.len() - 1
    }

    fn bind(&mut self, var: Var) -> Slot {
        let slot = self.new_slot();
        self.slots.insert(var, slot);
        slot
    }
}

pub(super) struct Translator<'c, 'a> {
    program: &'c Program<'a>,
    arena: &'c Arena,
    pub globals: FxHashMap<Var, u32>,
    unit: Unit<'c>,
}

impl<'c, 'a> Translator<'c, 'a> {
    pub fn new(program: &'c Program<'a>, arena: &'c Arena) -> Self {
        let globals = program.globals.iter().map(|global| global.var).zip(0..).collect();
        Translator { program, arena, globals, unit: Unit::default() }
    }

    pub fn global(&mut self, index: u32) -> &'c Function<'c> {
        self.closure(self.program.globals[index as usize].rhs).0
    }

    fn operand(&mut self, atom: Atom) -> Operand {
        let var = match atom {
            Atom::Lit(lit) => return Operand::Constant(Value::from_lit(lit)),
            Atom::Var(var) => var,
        };
        if let Some(&index) = self.globals.get(&var) {
            return Operand::Constant(Value::Object(index));
        }
        let unit = &mut self.unit;
        let slot = unit.slots.get(&var).copied().unwrap_or_else(|| {
            let slot = unit.bind(var);
            unit.captured.push((var, slot));
            slot
        });
        unit.last_use[slot] = unit.time;
        Operand::Local(slot)
    }

    fn operands(&mut self, atoms: &[Atom]) -> &'c [Operand] {
        self.arena.alloc_slice_fill_iter(atoms.iter().map(|&atom| self.operand(atom)))
    }

    fn bind_all(&mut self, vars: &[Var]) -> &'c [Slot] {
        self.arena.alloc_slice_fill_iter(vars.iter().map(|&var| self.unit.bind(var)))
    }

    fn closure(&mut self, expr: ExprRef<'a>) -> (&'c Function<'c>, &'c [Operand]) {
        let (params, body) = expr.as_lambda().unwrap_or((&[], expr));
        let outer = Box::new(std::mem::take(&mut self.unit));
        self.bind_all(params);
        let body = self.body(params, body);
        let unit = std::mem::replace(&mut self.unit, *outer);
        let function = self.arena.alloc(Function {
            arity: params.len(),
            captured: self.arena.alloc_slice_fill_iter(unit.captured.iter().map(|&(_, slot)| slot)),
            last_use: self.arena.alloc_slice_copy(&unit.last_use),
            labels: self.arena.alloc_slice_copy(&unit.labels.into_iter().flatten().collect::<Vec<_>>()),
            body,
        });
        let captured: Vec<Atom> = unit.captured.iter().map(|&(var, _)| var.into()).collect();
        (function, self.operands(&captured))
    }

    fn next_time(&mut self) -> u32 {
        self.unit.time += 1;
        self.unit.loop_start.unwrap_or(self.unit.time)
    }

    /// Evaluates `atoms` in order, and then runs what `rest` gives.
    fn forcing(&mut self, atoms: &[Atom], rest: impl FnOnce(&mut Self) -> &'c Code<'c>) -> &'c Code<'c> {
        let time = self.next_time();
        let operands = self.operands(atoms);
        operands.iter().rev().fold(rest(self), |body, &operand| {
            let (binder, otherwise) = (self.unit.new_slot(), Some(Label { params: &[], body }));
            let next = self.arena.alloc(Continuation { time, binder, branches: &[], otherwise });
            self.arena.alloc(Code::Case(self.arena.alloc(Code::Force(operand)), next))
        })
    }

    fn body(&mut self, params: &[Var], body: ExprRef<'a>) -> &'c Code<'c> {
        let strict = params.iter().filter(|&&param| self.program.var(param).strict);
        self.forcing(&strict.map(|&param| param.into()).collect::<Vec<_>>(), |this| this.code(body))
    }

    fn allocation(&mut self, expr: ExprRef<'a>, recursive: bool) -> Allocation<'c> {
        match expr.kind {
            ExprKind::Cast(inner) => self.allocation(inner, recursive),
            ExprKind::Atom(atom) if !recursive => Allocation::Alias(self.operand(atom)),
            ExprKind::Con(con, args)
                if !self.program.types.con(con).fields.iter().any(|field| field.strict) =>
            {
                Allocation::Con(self.program.types.con(con).index, self.operands(args))
            }
            _ => {
                let (function, captured) = self.closure(expr);
                Allocation::Closure(function, captured)
            }
        }
    }

    fn code(&mut self, expr: ExprRef<'a>) -> &'c Code<'c> {
        let arena = self.arena;
        arena.alloc(match expr.kind {
            ExprKind::Atom(atom) => Code::Force(self.operand(atom)),
            ExprKind::Cast(inner) => return self.code(inner),
            ExprKind::App(function, args) => Code::Call(self.operand(function.into()), self.operands(args)),
            ExprKind::Tuple(parts) => Code::Tuple(self.operands(parts)),
            ExprKind::Prim(Prim::Evaluate, &[value, world]) => {
                return self
                    .forcing(&[value], |this| arena.alloc(Code::Tuple(this.operands(&[world, value]))));
            }
            ExprKind::Prim(prim, args) => Code::Prim(prim, self.operands(args)),
            ExprKind::Con(con, args) => {
                let info = self.program.types.con(con);
                let strict =
                    args.iter().zip(info.fields).filter(|(_, field)| field.strict).map(|(&arg, _)| arg);
                return self.forcing(&strict.collect::<Vec<_>>(), |this| {
                    arena.alloc(Code::Make(Allocation::Con(info.index, this.operands(args))))
                });
            }
            ExprKind::Lam(..) => Code::Make(self.allocation(expr, false)),
            ExprKind::Let(binding, body) => {
                let allocation = self.allocation(binding.rhs, false);
                Code::Let(self.unit.bind(binding.var), allocation, self.code(body))
            }
            ExprKind::LetRec(bindings, body) => {
                let slots: Vec<Slot> = bindings.iter().map(|binding| self.unit.bind(binding.var)).collect();
                let group =
                    slots.iter().zip(bindings).map(|(&slot, each)| (slot, self.allocation(each.rhs, true)));
                Code::LetRec(arena.alloc_slice_fill_iter(group), self.code(body))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                Code::Case(self.code(scrutinee), self.continuation(binder, alts))
            }
            ExprKind::Join(point, body) => return self.joins(std::slice::from_ref(point), false, body),
            ExprKind::JoinRec(points, body) => return self.joins(points, true, body),
            ExprKind::Jump(label, args) => Code::Jump(self.unit.label_numbers[&label], self.operands(args)),
        })
    }

    fn continuation(&mut self, binder: Var, alts: &[Alt<'a>]) -> &'c Continuation<'c> {
        let (time, binder) = (self.next_time(), self.unit.bind(binder));
        let (mut branches, mut otherwise) = (Vec::new(), None);
        for alt in alts {
            let branch = Label { params: self.bind_all(alt.vars), body: self.code(alt.body) };
            match alt.pattern {
                Pattern::Con(con) => branches.push((self.program.types.con(con).index.into(), branch)),
                Pattern::Lit(lit) => {
                    if let Value::Word(key) = Value::from_lit(lit) {
                        branches.push((key, branch));
                    }
                }
                Pattern::Tuple | Pattern::Default => otherwise = Some(branch),
            }
        }
        branches.sort_by_key(|&(key, _)| key);
        self.arena.alloc(Continuation {
            time,
            binder,
            branches: self.arena.alloc_slice_copy(&branches),
            otherwise,
        })
    }

    /// The points come after the body, so that times grow along every path outside loops.
    fn joins(&mut self, points: &[JoinPoint<'a>], recursive: bool, body: ExprRef<'a>) -> &'c Code<'c> {
        let first = self.unit.labels.len();
        self.unit.labels.resize(first + points.len(), None);
        self.unit.label_numbers.extend(points.iter().map(|point| point.label).zip(first..));
        let body = self.code(body);
        let outer = self.unit.loop_start;
        if recursive {
            self.unit.loop_start = Some(self.next_time());
        }
        for (point, number) in points.iter().zip(first..) {
            let label =
                Label { params: self.bind_all(point.params), body: self.body(point.params, point.body) };
            self.unit.labels[number] = Some(label);
        }
        self.unit.loop_start = outer;
        body
    }
}
