//! Calls of every kind, whose arguments may be nested terms.

use super::{Built, Elaborator, unknown_type};
use crate::signature::Instance;
use crate::text::tree::{Head, Name, Term};
use crate::text::{OPERATORS, Position, Read, fault};
use crate::{Atom, Binding, ExprKind, Prim, Span, Type, TypeKind, Var};

impl<'a, 't> Elaborator<'_, 'a, 't> {
    /// Adds an argument, and gives its type.
    fn argument(
        &mut self,
        term: &Term<'t>,
        hint: Option<Type>,
        span: Span,
        into: &mut Vec<Atom>,
    ) -> Read<Type> {
        let height = self.named.len();
        let mut rhs = self.open_term(term, hint, span)?;
        if self.program.types.is_lifted(rhs.ty) {
            rhs = self.after_arguments(height, rhs);
        }
        into.push(match rhs.kind {
            ExprKind::Atom(atom) => atom,
            _ => {
                let var = self.program.new_var("", rhs.ty, rhs.span);
                self.named.push((Binding { var, rhs }, term.at));
                var.into()
            }
        });
        Ok(rhs.ty)
    }

    fn arguments(
        &mut self,
        terms: &[&Term<'t>],
        hints: &[Type],
        span: Span,
        into: &mut Vec<Atom>,
    ) -> Read<()> {
        for (at, term) in terms.iter().enumerate() {
            self.argument(term, hints.get(at).copied(), span, into)?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn call(
        &mut self,
        at: Position,
        head: Head<'t>,
        terms: &[&Term<'t>],
        expected: Option<Type>,
        span: Span,
    ) -> Built<'a> {
        let program = self.program;
        let mut args = Vec::new();
        let call = match head {
            Head::Variable(name) => self.apply(at, self.lookup(at, name)?, terms, span, &mut args)?,
            Head::Term(term) => {
                self.argument(term, None, span, &mut args)?;
                let Some(Atom::Var(function)) = args.pop() else {
                    return fault(at, "a literal is not a function");
                };
                self.apply(at, function, terms, span, &mut args)?
            }
            Head::Constructor(name) => self.construct(at, name, terms, expected, span, &mut args)?,
            Head::Primitive(name) => self.primitive(at, name, terms, expected, span, &mut args)?,
            Head::Operator(symbol) => self.operator(at, symbol, terms, span, &mut args)?,
            Head::Tuple => {
                let parts = match expected.map(|ty| program.types.kind(ty)) {
                    Some(TypeKind::Tuple(parts)) => parts,
                    _ => &[],
                };
                self.arguments(terms, parts, span, &mut args)?;
                program.tuple(&args, span)
            }
            Head::Jump(name) => {
                let label = self.lookup(at, name)?;
                let Some(&(params, ty)) = self.labels.get(&label) else {
                    return fault(at, format!("{name} is not a label"));
                };
                let hints: Vec<Type> = params.iter().map(|&param| program.type_of(param)).collect();
                self.arguments(terms, &hints, span, &mut args)?;
                let Some(ty) = expected.or(ty) else { return unknown_type(at, "this jump") };
                program.jump(label, &args, ty, span)
            }
        };
        Ok(call)
    }

    fn apply(
        &mut self,
        at: Position,
        function: Var,
        terms: &[&Term<'t>],
        span: Span,
        args: &mut Vec<Atom>,
    ) -> Built<'a> {
        let mut ty = self.program.type_of(function);
        for term in terms {
            let TypeKind::Fun(param, result) = self.program.types.kind(ty) else {
                let ty = self.program.show_type(self.program.type_of(function));
                return fault(at, format!("too many arguments for something of type `{ty}`"));
            };
            self.argument(term, Some(param), span, args)?;
            ty = result;
        }
        Ok(self.program.app(function, args, span))
    }

    /// The expected type picks the constructor, or else its name alone, or else its fields' types.
    fn construct(
        &mut self,
        at: Position,
        name: Name<'t>,
        terms: &[&Term<'t>],
        expected: Option<Type>,
        span: Span,
        args: &mut Vec<Atom>,
    ) -> Built<'a> {
        let (declared, program) = (self.declared, self.program);
        let Some(candidates) = declared.constructors.get(&name) else {
            return fault(at, format!("the constructor {name} is not declared"));
        };
        let known = expected.and_then(|ty| declared.by_type.get(&(name, ty)));
        let known = known.or(candidates.first().filter(|_| candidates.len() == 1)).copied();
        let hints: Vec<Type> =
            known.iter().flat_map(|&con| program.types.con(con).fields).map(|f| f.ty).collect();
        self.arguments(terms, &hints, span, args)?;
        let fields = || args.iter().map(|&atom| program.type_of(atom)).collect();
        match known.or_else(|| *declared.by_fields.get(&(name, fields()))?) {
            Some(con) => Ok(program.con(con, args, span)),
            None => unknown_type(at, &name.to_string()),
        }
    }

    fn primitive(
        &mut self,
        at: Position,
        name: &str,
        terms: &[&Term<'t>],
        expected: Option<Type>,
        span: Span,
        args: &mut Vec<Atom>,
    ) -> Built<'a> {
        let types = &self.program.types;
        let Some(prim) = Prim::from_name(name) else {
            return fault(at, format!("there is no primitive `%{name}`"));
        };
        if terms.len() != prim.params().len() {
            return fault(
                at,
                format!("`%{name}` takes {} arguments, but has {}", prim.params().len(), terms.len()),
            );
        }
        let mut instance = Instance::default();
        if let Some(ty) = expected {
            instance.fits_result(types, prim, ty);
        }
        for (term, &slot) in terms.iter().zip(prim.params()) {
            let ty = self.argument(term, instance.slot(types, slot), span, args)?;
            instance.fits(types, slot, ty);
        }
        match instance.result(types, prim).or(expected) {
            Some(ty) => Ok(self.program.prim(prim, args, ty, span)),
            None => unknown_type(at, &format!("this `%{name}`")),
        }
    }

    fn operator(
        &mut self,
        at: Position,
        symbol: &str,
        terms: &[&Term<'t>],
        span: Span,
        args: &mut Vec<Atom>,
    ) -> Built<'a> {
        let ty = self.argument(terms[0], None, span, args)?;
        self.argument(terms[1], Some(ty), span, args)?;
        if symbol.starts_with('>') {
            args.reverse();
        }
        let wanted = symbol.replace('>', "<");
        match OPERATORS.iter().find(|&&(symbol, operands, _)| symbol == wanted && operands == ty) {
            Some(&(_, _, prim)) => {
                let result = Instance::default().result(&self.program.types, prim).unwrap_or(ty);
                Ok(self.program.prim(prim, args, result, span))
            }
            None => fault(at, format!("`{symbol}` does not work on `{}`", self.program.show_type(ty))),
        }
    }
}
