//! From definitions to IR. The language is untyped, so all its values have one type:
//! `data Value = Number Int# | Pair Value Value`.

use std::collections::HashMap;

use keen_ir::{
    Arena, Atom, Binding, Con, Export, ExprRef, Field, Lit, Pattern, Prim, Program, Span, Type, Var,
};

use crate::syntax::Term::{self, List, Name, Number};

/// A front end that keeps source places makes its spans with `Program::new_span`.
const NOWHERE: Span = Span::NONE;

type Lowered<'a> = Result<ExprRef<'a>, String>;

/// The last definition is the program's only export.
pub fn lower<'a>(arena: &'a Arena, definitions: &[Term]) -> Result<Program<'a>, String> {
    let mut program = Program::new(arena);
    let data = program.types.declare("Value");
    let value = program.types.data(data).ty;
    let field = |ty| Field { ty, strict: false };
    let cons =
        program.types.define(data, &[("Number", vec![field(Type::INT)]), ("Pair", vec![field(value); 2])]);
    let mut lowerer =
        Lowerer { program: &program, value, number: cons[0], pair: cons[1], names: HashMap::new() };

    let definitions: Vec<_> = definitions.iter().map(definition).collect::<Result<_, _>>()?;
    for (name, params, _) in &definitions {
        let ty = program.types.function(&vec![value; params.len()], value);
        if lowerer.names.insert(name, program.new_var(name, ty, NOWHERE)).is_some() {
            return Err(format!("`{name}` is defined twice"));
        }
    }
    let (outside, mut globals) = (lowerer.names.clone(), Vec::new());
    for (name, params, body) in &definitions {
        let vars: Vec<Var> = params.iter().map(|param| program.new_var(param, value, NOWHERE)).collect();
        lowerer.names.clone_from(&outside);
        lowerer.names.extend(params.iter().copied().zip(vars.iter().copied()));
        globals.push(Binding { var: outside[name], rhs: program.lam(&vars, lowerer.term(body)?, NOWHERE) });
    }
    program.exports.extend(globals.last().map(|global| Export { var: global.var, signature: "" }));
    program.globals = globals;
    Ok(program)
}

fn definition<'t>(term: &'t Term) -> Result<(&'t str, Vec<&'t str>, &'t Term<'t>), String> {
    let name = |term: &'t Term| if let Name(name) = term { Some(*name) } else { None };
    if let List(parts) = term
        && let [Name("define"), List(head), body] = &parts[..]
        && let Some(names) = head.iter().map(name).collect::<Option<Vec<_>>>()
        && let [function, params @ ..] = &names[..]
    {
        return Ok((function, params.to_vec(), body));
    }
    Err(format!("expected `(define (name parameter...) body)`, found {term:?}"))
}

struct Lowerer<'l, 'a> {
    program: &'l Program<'a>,
    value: Type,
    number: Con,
    pair: Con,
    names: HashMap<&'l str, Var>,
}

impl<'a> Lowerer<'_, 'a> {
    fn term(&self, term: &Term) -> Lowered<'a> {
        let program = self.program;
        let parts = match term {
            Number(number) => return Ok(self.boxed(Lit::Int(*number).into())),
            Name(_) => std::slice::from_ref(term),
            List(parts) => parts,
        };
        match parts {
            [Name("+"), a, b] => self.arithmetic(Prim::AddInt, a, b),
            [Name("-"), a, b] => self.arithmetic(Prim::SubInt, a, b),
            [Name("*"), a, b] => self.arithmetic(Prim::MulInt, a, b),
            [Name("if-zero"), test, zero, other] => self.open(test, self.number, |fields| {
                let zero = program.alt(Pattern::Lit(Lit::Int(0)), &[], self.term(zero)?);
                let alts = [zero, program.alt(Pattern::Default, &[], self.term(other)?)];
                Ok(program.case(
                    program.atom(fields[0], NOWHERE),
                    self.fresh(Type::INT),
                    &alts,
                    self.value,
                    NOWHERE,
                ))
            }),
            [Name("first"), pair] => {
                self.open(pair, self.pair, |fields| Ok(program.atom(fields[0], NOWHERE)))
            }
            [Name("rest"), pair] => self.open(pair, self.pair, |fields| Ok(program.atom(fields[1], NOWHERE))),
            [Name("pair"), fields @ ..] if fields.len() == 2 => {
                self.delay(fields, |fields| program.con(self.pair, fields, NOWHERE))
            }
            [Name(name), args @ ..] => {
                let function = *self.names.get(name).ok_or(format!("`{name}` is not defined"))?;
                if program.types.applied(program.type_of(function), args.len()) != Some(self.value) {
                    return Err(format!("`{name}` does not take {} arguments", args.len()));
                }
                self.delay(args, |args| program.app(function, args, NOWHERE))
            }
            _ => Err(format!("expected a call, found {term:?}")),
        }
    }

    fn fresh(&self, ty: Type) -> Var {
        self.program.new_var("", ty, NOWHERE)
    }

    fn boxed(&self, number: Atom) -> ExprRef<'a> {
        self.program.con(self.number, &[number], NOWHERE)
    }

    /// Arguments in the IR are atoms, so each gets a lazy `let`. The optimiser removes those it can.
    fn delay(&self, terms: &[Term], body: impl FnOnce(&[Atom]) -> ExprRef<'a>) -> Lowered<'a> {
        let vars: Vec<Var> = terms.iter().map(|_| self.fresh(self.value)).collect();
        let body = body(self.program.atoms(&vars));
        vars.iter()
            .zip(terms)
            .try_fold(body, |body, (&var, term)| Ok(self.program.let_(var, self.term(term)?, body)))
    }

    /// Evaluates `term` and takes it apart. If `con` did not build it, the value itself is raised.
    fn open(&self, term: &Term, con: Con, body: impl FnOnce(&[Var]) -> Lowered<'a>) -> Lowered<'a> {
        let program = self.program;
        let fields: Vec<Var> =
            program.types.con(con).fields.iter().map(|field| self.fresh(field.ty)).collect();
        let (whole, exception) = (self.fresh(self.value), self.fresh(Type::OPAQUE));
        let raise = program.prim(Prim::Raise, &[exception.into()], self.value, NOWHERE);
        let failure =
            program.let_(exception, program.cast(program.atom(whole, NOWHERE), Type::OPAQUE), raise);
        let alts = [
            program.alt(Pattern::Con(con), &fields, body(&fields)?),
            program.alt(Pattern::Default, &[], failure),
        ];
        Ok(program.case(self.term(term)?, whole, &alts, self.value, NOWHERE))
    }

    fn arithmetic(&self, prim: Prim, a: &Term, b: &Term) -> Lowered<'a> {
        self.open(a, self.number, |a| {
            self.open(b, self.number, |b| {
                let result = self.fresh(Type::INT);
                let operation = self.program.prim(prim, &[a[0].into(), b[0].into()], Type::INT, NOWHERE);
                Ok(self.program.eval(result, operation, self.boxed(result.into())))
            })
        })
    }
}
