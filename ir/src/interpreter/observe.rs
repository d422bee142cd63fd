//! Running functions on partial values, to test what an analysis claims about them.

use super::heap::{Object, Value};
use super::machine::Machine;
use super::{Limits, Stop};
use crate::{Arena, Con, Lit, Program, Text, Type, TypeKind, Var};

/// A value with holes: an input to [`observe`], or its result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Partial {
    /// ⊥: it throws, depends on itself, or reaches `unreachable`.
    Bottom,
    /// Any token is `Lit::Local`.
    Lit(Lit),
    /// As an input it is ⊥ if a strict field is.
    Con(Con, Vec<Partial>),
    /// Input only: a global, lazily applied to zero or more arguments. This is the way to pass a function
    /// or an infinite structure.
    Call(Var, Vec<Partial>),
    /// Result only: several results.
    Tuple(Vec<Partial>),
    /// Result only: a value that is not looked into, such as a function or an array.
    Evaluated,
    /// Result only: deeper than was asked for, and so not evaluated.
    Cut,
    /// Result only: a limit was reached first, so it may or may not be ⊥.
    Unknown,
}

/// Evaluates `input` and then its fields, through `depth` levels of constructors; depth 1 is weak head
/// normal form. Each part gets the fuel anew. The `system` primitive does nothing and answers 0.
pub fn observe(program: &Program, input: &Partial, depth: usize, limits: Limits) -> Partial {
    let (arena, mut host) = (Arena::new(), |_, _, _| Ok(0));
    let mut machine = Machine::new(program, &arena, &mut host, limits);
    match input {
        Partial::Call(function, args) => {
            let ty = program.types.applied(program.type_of(*function), args.len());
            let args: Vec<Value> = args.iter().map(|arg| machine.build(arg)).collect();
            match machine.global(*function).zip(ty) {
                Some((function, ty)) => machine.look(function, &args, ty, depth),
                None => Partial::Unknown,
            }
        }
        Partial::Con(con, _) => {
            let value = machine.build(input);
            machine.look(value, &[], program.types.con_type(*con), depth)
        }
        _ => input.clone(),
    }
}

impl Machine<'_, '_> {
    fn build(&mut self, input: &Partial) -> Value {
        let bottom = Object::Threw(Value::TOKEN);
        let object = match input {
            Partial::Lit(lit) => return Value::from_lit(*lit),
            Partial::Con(con, fields) => {
                let info = self.program.types.con(*con);
                let values: Box<[Value]> = fields.iter().map(|field| self.build(field)).collect();
                let mut pairs = info.fields.iter().zip(&values);
                let fails = pairs.any(|(field, &value)| field.strict && self.call(value, &[]).is_err());
                if fails { bottom } else { Object::Con(info.index, values) }
            }
            Partial::Call(function, args) => match self.global(*function) {
                Some(global) if args.is_empty() => return global,
                Some(global) => {
                    Object::Call([global].into_iter().chain(args.iter().map(|arg| self.build(arg))).collect())
                }
                None => bottom,
            },
            _ => bottom,
        };
        let value = self.heap.allocate(object);
        self.pinned.push(value);
        value
    }

    fn look(&mut self, value: Value, args: &[Value], ty: Type, depth: usize) -> Partial {
        let types = &self.program.types;
        if depth == 0 && types.is_lifted(ty) {
            return Partial::Cut;
        }
        let value = match self.call(value, args) {
            Ok(value) => value,
            Err(Stop::Exception | Stop::Loop | Stop::Undefined(_) | Stop::Exit(_)) => return Partial::Bottom,
            Err(_) => return Partial::Unknown,
        };
        let (index, fields) = match (types.kind(ty), value, self.heap.get(value)) {
            (TypeKind::Tuple(parts), ..) => {
                return Partial::Tuple(self.look_at_all(self.several.clone(), parts.iter().copied(), depth));
            }
            (TypeKind::Data(_), Value::Word(index), _) => (index as usize, Vec::new()),
            (TypeKind::Data(_), _, Object::Con(index, fields)) => (*index as usize, fields.to_vec()),
            (TypeKind::Int, Value::Word(word), _) => return Partial::Lit(Lit::Int(word)),
            (TypeKind::Char, Value::Word(word), _) => return Partial::Lit(Lit::Char(word as u32)),
            (TypeKind::Double, Value::Word(word), _) => return Partial::Lit(Lit::Double(word as u64)),
            (TypeKind::Integer, Value::Word(word), _) => return Partial::Lit(Lit::Integer(word)),
            (TypeKind::Text, Value::Word(word), _) => {
                return Partial::Lit(Lit::Text(Text::from_u32(word as u32)));
            }
            (TypeKind::World | TypeKind::Local, ..) => return Partial::Lit(Lit::Local),
            _ => return Partial::Evaluated,
        };
        let Some(&con) = types.constructors(ty).get(index) else { return Partial::Evaluated };
        Partial::Con(
            con,
            self.look_at_all(fields, types.con(con).fields.iter().map(|field| field.ty), depth - 1),
        )
    }

    fn look_at_all(
        &mut self,
        values: Vec<Value>,
        types: impl Iterator<Item = Type>,
        depth: usize,
    ) -> Vec<Partial> {
        self.pinned.extend(&values);
        values.iter().zip(types).map(|(&value, ty)| self.look(value, &[], ty, depth)).collect()
    }
}
