//! Evaluating closed code, lazily and with fuel, to a constant.
//!
//! Only a result that is finite and holds no ⊥ is a constant. Anything else stays code, so that what
//! diverges, throws or is huge does so at run time, if at all.

use std::cell::Cell;

use keen_ir::{
    Arena, Atom, ExprKind, ExprRef, Folded, Inlining, Lit, Pattern, Prim, Text, Type, TypeKind, Var,
    fold_prim,
};
use rustc_hash::FxHashMap;

use super::data::{bytes_of_item, item_from};
use super::fuel::Fuel;
use super::functions::{FunctionId, Functions};
use super::kinds::{is_character, is_scalar, is_text};
use super::shape::{Form, Grade, Head, Shape, Shapes};
use super::value::Env;

const MOST_NODES: usize = 6_000;
const MOST_NUMBERS: usize = 1_000;
const DEEPEST: usize = 2_500;

#[derive(Clone, Copy)]
enum Object<'s, 'a> {
    Thunk(ExprRef<'a>, Env<'s, Ref<'s, 'a>>),
    Known(Shape),
    BlackHole,
    Lit(Lit),
    Node(Head, &'s [Ref<'s, 'a>]),
    Array(Type, &'s [Cell<Ref<'s, 'a>>]),
}

type Ref<'s, 'a> = &'s Cell<Object<'s, 'a>>;

/// A character that has been read, in a literal or in a constant.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Reading {
    Literal(Text, i64),
    Constant(Shape),
}

/// Every method gives `None` where evaluation cannot go on.
pub(super) struct Evaluator<'e, 's, 'p, 'a> {
    scratch: &'s Arena,
    functions: &'e mut Functions<'a>,
    shapes: &'e mut Shapes<'p, 'a>,
    /// The globals that are known to be constants.
    constants: &'e FxHashMap<Var, Option<Shape>>,
    globals: FxHashMap<Var, Ref<'s, 'a>>,
    /// By address: the shape of a finished node, or the knot that stands for an unfinished one.
    quoted: FxHashMap<usize, Option<Shape>>,
    depth: usize,
    pub fuel: Fuel<Reading>,
    per_character: usize,
}

impl<'e, 's, 'p, 'a> Evaluator<'e, 's, 'p, 'a> {
    pub fn new(
        scratch: &'s Arena,
        functions: &'e mut Functions<'a>,
        shapes: &'e mut Shapes<'p, 'a>,
        constants: &'e FxHashMap<Var, Option<Shape>>,
        fuel: Fuel<Reading>,
        per_character: usize,
    ) -> Self {
        let (globals, quoted) = Default::default();
        Evaluator { scratch, functions, shapes, constants, globals, quoted, depth: 0, fuel, per_character }
    }

    /// The value of `expr`, whose free variables have the closed shapes in `given`.
    pub fn constant(&mut self, expr: ExprRef<'a>, given: &[(Var, Shape)]) -> Option<Shape> {
        let bind =
            |env: Env<'s, _>, &(var, shape)| env.with(self.scratch, var, self.object(Object::Known(shape)));
        let env = given.iter().fold(Env::EMPTY, bind);
        self.quote(self.object(Object::Thunk(expr, env)))
    }

    fn object(&self, object: Object<'s, 'a>) -> Ref<'s, 'a> {
        self.scratch.alloc(Cell::new(object))
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.fuel.spend(steps + std::mem::take(&mut self.functions.work) / 8).then_some(())
    }

    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let result = if self.depth < DEEPEST { inner(self) } else { None };
        self.depth -= 1;
        result
    }

    fn quote(&mut self, object: Ref<'s, 'a>) -> Option<Shape> {
        if let Object::Known(shape) = object.get()
            && self.shapes.info(shape).quoted
        {
            return Some(shape);
        }
        let program = self.shapes.program;
        let (head, parts, address, ty) = match self.force(object)? {
            Object::Lit(lit) if lit != Lit::Local => return Some(self.shapes.lit(lit, Grade::Quoted)),
            Object::Node(head @ Head::Con(con), parts) => {
                (head, parts.to_vec(), parts.as_ptr().addr(), program.types.con_type(con))
            }
            Object::Node(head @ Head::Function(id), parts) => (
                head,
                parts.to_vec(),
                parts.as_ptr().addr(),
                self.functions.closure_type(program, id, parts.len()),
            ),
            // A large table of numbers is more often indexed by data than by a program counter.
            Object::Array(ty, cells)
                if cells.len() <= MOST_NUMBERS
                    || ty == Type::BYTES
                    || matches!(program.types.kind(ty), TypeKind::Array(element) if !is_number(self.shapes, element)) =>
            {
                (Head::Array, cells.iter().map(Cell::get).collect(), cells.as_ptr().addr(), ty)
            }
            _ => return None,
        };
        if parts.is_empty() {
            return Some(self.shapes.node(head, &[], ty, true));
        }
        if let Some(known) = self.quoted.get_mut(&address) {
            let may_cycle = known.is_some() || !is_text(program, ty);
            return may_cycle.then(|| *known.get_or_insert_with(|| self.shapes.new_knot(ty)));
        }
        self.quoted.insert(address, None);
        let parts: Vec<Shape> = self.nested(|this| parts.iter().map(|&part| this.quote(part)).collect())?;
        let shape = self.shapes.node(head, &parts, ty, true);
        let knot = self.quoted.insert(address, Some(shape)).flatten();
        knot.inspect(|&knot| self.shapes.tie(knot, shape));
        (self.quoted.len() <= MOST_NODES).then_some(shape)
    }

    fn force(&mut self, object: Ref<'s, 'a>) -> Option<Object<'s, 'a>> {
        let value = match object.replace(Object::BlackHole) {
            Object::BlackHole => return None,
            Object::Thunk(expr, env) => self.nested(|this| this.eval(expr, env))?,
            Object::Known(shape) => {
                object.set(Object::Known(shape));
                return self.open(shape);
            }
            value => value,
        };
        object.set(value);
        Some(value)
    }

    fn open(&mut self, shape: Shape) -> Option<Object<'s, 'a>> {
        if is_text(self.shapes.program, self.shapes.info(shape).ty) {
            self.fuel.reward(Reading::Constant(shape), self.per_character);
        }
        let scratch = self.scratch;
        let known = |&part| &*scratch.alloc(Cell::new(Object::Known(part)));
        Some(match self.shapes.form(shape) {
            Form::Lit(lit, _) => Object::Lit(lit),
            Form::Node(Head::Array, parts) => {
                self.spend(parts.len() / 8)?;
                let cells = self.scratch.alloc_slice_fill_iter(parts.iter().map(known).map(Cell::new));
                Object::Array(self.shapes.info(shape).ty, cells)
            }
            Form::Node(head, parts) => {
                Object::Node(head, self.scratch.alloc_slice_fill_iter(parts.iter().map(known)))
            }
            _ => return None,
        })
    }

    fn closure(&self, id: FunctionId, env: Env<'s, Ref<'s, 'a>>) -> Option<Object<'s, 'a>> {
        let function = self.functions.get(id);
        let held: Vec<_> =
            function.inputs[..function.captured].iter().map(|&var| env.get(var)).collect::<Option<_>>()?;
        Some(Object::Node(Head::Function(id), self.scratch.alloc_slice_copy(&held)))
    }

    fn atom(&mut self, atom: Atom, env: Env<'s, Ref<'s, 'a>>) -> Option<Ref<'s, 'a>> {
        let var = match atom {
            Atom::Lit(lit) => return Some(self.object(Object::Lit(lit))),
            Atom::Var(var) => var,
        };
        if let Some(found) = env.get(var).or_else(|| self.globals.get(&var).copied()) {
            return Some(found);
        }
        if let Some(id) = self.functions.callable(self.shapes.program, var) {
            return Some(self.object(self.closure(id, env)?));
        }
        let object = self.object(match self.constants.get(&var) {
            Some(&Some(shape)) => Object::Known(shape),
            _ if self.shapes.program.var(var).inlining == Inlining::Never => Object::BlackHole,
            _ => Object::Thunk(self.functions.definitions.get(&var)?, Env::EMPTY),
        });
        self.globals.insert(var, object);
        Some(object)
    }

    fn atoms(&mut self, atoms: &[Atom], env: Env<'s, Ref<'s, 'a>>) -> Option<&'s [Ref<'s, 'a>]> {
        let scratch = self.scratch;
        scratch
            .alloc_slice_try_fill_iter(atoms.iter().map(|&atom| self.atom(atom, env).ok_or(())))
            .ok()
            .map(|objects| &*objects)
    }

    fn eval(&mut self, mut expr: ExprRef<'a>, mut env: Env<'s, Ref<'s, 'a>>) -> Option<Object<'s, 'a>> {
        let (program, scratch) = (self.shapes.program, self.scratch);
        loop {
            self.spend(1)?;
            expr = match expr.kind {
                ExprKind::Atom(atom) => return self.atom(atom, env).and_then(|object| self.force(object)),
                ExprKind::Cast(_) => return None,
                ExprKind::Lam(params, body) => {
                    let id = self.functions.lambda(program, expr, params, body);
                    return self.closure(id, env);
                }
                ExprKind::Tuple(parts) => return Some(Object::Node(Head::Tuple, self.atoms(parts, env)?)),
                ExprKind::Prim(prim, args) => {
                    return self.atoms(args, env).and_then(|args| self.primitive(prim, args, expr.ty));
                }
                ExprKind::Con(con, args) => {
                    let fields = self.atoms(args, env)?;
                    let mut strict =
                        fields.iter().zip(program.types.con(con).fields).filter(|(_, field)| field.strict);
                    strict.try_for_each(|(&field, _)| self.force(field).map(drop))?;
                    return Some(Object::Node(Head::Con(con), fields));
                }
                ExprKind::Let(binding, body) if binding.rhs.as_lambda().is_none() => {
                    env = env.with(scratch, binding.var, self.object(Object::Thunk(binding.rhs, env)));
                    body
                }
                ExprKind::Let(_, body)
                | ExprKind::LetRec(_, body)
                | ExprKind::Join(_, body)
                | ExprKind::JoinRec(_, body) => {
                    self.functions.declare(program, expr);
                    let thunks = expr.bindings().iter().filter(|binding| binding.rhs.as_lambda().is_none());
                    env = thunks.clone().fold(env, |env, binding| {
                        env.with(scratch, binding.var, self.object(Object::BlackHole))
                    });
                    thunks.into_iter().try_for_each(|each| {
                        env.get(each.var).map(|place| place.set(Object::Thunk(each.rhs, env)))
                    })?;
                    body
                }
                ExprKind::Case(scrutinee, binder, alts) => {
                    let value = self.nested(|this| this.eval(scrutinee, env))?;
                    let (pattern, parts) = match value {
                        Object::Lit(lit) => (Pattern::Lit(lit), &[][..]),
                        Object::Node(Head::Con(con), parts) => (Pattern::Con(con), parts),
                        Object::Node(Head::Tuple, parts) => (Pattern::Tuple, parts),
                        _ => (Pattern::Default, &[][..]),
                    };
                    let alt =
                        alts.iter().find(|alt| alt.pattern == pattern || alt.pattern == Pattern::Default)?;
                    env = env.with(scratch, binder, self.object(value)).with_all(scratch, alt.vars, parts);
                    alt.body
                }
                ExprKind::App(callee, args) | ExprKind::Jump(callee, args) => {
                    let callee = self.atom(callee.into(), env)?;
                    let (mut callee, mut args) = (self.force(callee)?, self.atoms(args, env)?);
                    loop {
                        let Object::Node(head @ Head::Function(id), held) = callee else { return None };
                        let (function, all) =
                            (self.functions.get(id), &*scratch.alloc_slice_copy(&[held, args].concat()));
                        let Some((inputs, extra)) = all.split_at_checked(function.inputs.len()) else {
                            return Some(Object::Node(head, all));
                        };
                        let params = function.inputs.iter().zip(inputs).skip(function.captured);
                        params
                            .filter(|&(&param, _)| program.var(param).strict)
                            .try_for_each(|(_, &arg)| self.force(arg).map(drop))?;
                        env = Env::EMPTY.with_all(scratch, function.inputs, inputs);
                        if extra.is_empty() {
                            break function.body;
                        }
                        (callee, args) = (self.nested(|this| this.eval(function.body, env))?, extra);
                    }
                }
            };
        }
    }

    /// Besides the pure primitives, those that build an array on local state.
    fn primitive(&mut self, prim: Prim, args: &[Ref<'s, 'a>], ty: Type) -> Option<Object<'s, 'a>> {
        let (program, scratch) = (self.shapes.program, self.scratch);
        let is_operand = |(_, slot): &(_, &keen_ir::Slot)| **slot != keen_ir::Slot::Element;
        let operands = args.iter().zip(prim.params()).filter(is_operand).map(|(&arg, _)| self.force(arg));
        let operands: Vec<Object> = operands.collect::<Option<_>>()?;
        let tuple = |parts: &[Ref<'s, 'a>]| Object::Node(Head::Tuple, scratch.alloc_slice_copy(parts));
        let index = |at: i64| usize::try_from(at).ok();
        Some(match (prim, operands.as_slice()) {
            (Prim::NewToken, _) if ty == Type::LOCAL => Object::Lit(Lit::Local),
            (Prim::NewArray, &[Object::Lit(Lit::Int(length)), _]) => {
                let (TypeKind::Tuple(&[_, ty]), length @ ..=MOST_NODES) =
                    (program.types.kind(ty), index(length)?)
                else {
                    return None;
                };
                self.spend(length)?;
                let cells = scratch.alloc_slice_fill_with(length, |_| Cell::new(args[1]));
                tuple(&[args[2], self.object(Object::Array(ty, cells))])
            }
            (Prim::NewBytes, &[Object::Lit(Lit::Int(length)), _]) => {
                let length = index(length).filter(|&length| length <= 8 * MOST_NUMBERS)?;
                self.spend(length / 8)?;
                let zero = self.object(Object::Lit(Lit::Int(0)));
                let cells = scratch.alloc_slice_fill_with(length, |_| Cell::new(zero));
                tuple(&[args[1], self.object(Object::Array(Type::BYTES, cells))])
            }
            (Prim::CopyArray | Prim::CopyBytes, &[Object::Array(ty, cells), _]) => {
                self.spend(cells.len() / 8)?;
                tuple(&[args[1], self.object(Object::Array(ty, scratch.alloc_slice_clone(cells)))])
            }
            (_, &[Object::Array(Type::BYTES, cells), Object::Lit(Lit::Int(at)), ref rest @ ..]) => {
                let item = cells.get(bytes_of_item(prim, at)?)?;
                if let &[Object::Lit(Lit::Int(number)), _] = rest {
                    for (cell, byte) in item.iter().zip(number.to_le_bytes()) {
                        cell.set(self.object(Object::Lit(Lit::Int(byte.into()))));
                    }
                    return Some(Object::Lit(Lit::Local));
                }
                let byte = |cell: &Cell<Ref<'s, 'a>>| match self.force(cell.get())? {
                    Object::Lit(lit) => Some(lit),
                    _ => None,
                };
                let number = Object::Lit(item_from(item.iter().map(byte))?);
                if rest.is_empty() { number } else { tuple(&[args[2], self.object(number)]) }
            }
            (Prim::FreezeArray | Prim::FreezeBytes, _) => tuple(&[args[1], args[0]]),
            (Prim::ArrayLength | Prim::BytesLength, &[Object::Array(_, cells)]) => {
                Object::Lit(Lit::Int(cells.len() as i64))
            }
            (_, &[Object::Array(_, cells), Object::Lit(Lit::Int(at)), ..]) => {
                let cell = cells.get(index(at)?)?;
                match prim {
                    Prim::IndexArray => tuple(&[cell.get()]),
                    Prim::ReadArray => tuple(&[args[2], cell.get()]),
                    _ => {
                        cell.set(args[2]);
                        Object::Lit(Lit::Local)
                    }
                }
            }
            _ => {
                if let &[Object::Lit(Lit::Text(text)), Object::Lit(Lit::Int(at))] = operands.as_slice() {
                    self.fuel.reward(Reading::Literal(text, at), self.per_character);
                }
                let literal =
                    |operand: &Object| if let Object::Lit(lit) = *operand { Some(lit) } else { None };
                match fold_prim(program, prim, &operands.iter().map(literal).collect::<Option<Vec<_>>>()?)? {
                    Folded::Lit(lit) => Object::Lit(lit),
                    Folded::Bool(truth) => Object::Node(Head::Con(super::value::boolean(truth)), &[]),
                    Folded::Pair(a, b) => tuple(&[a, b].map(|lit| self.object(Object::Lit(lit)))),
                }
            }
        })
    }
}

fn is_number(shapes: &Shapes, ty: Type) -> bool {
    is_scalar(shapes.program, ty) && !is_character(shapes.program, ty)
}
