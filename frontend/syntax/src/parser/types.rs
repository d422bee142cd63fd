//! Types, kinds and contexts.

use super::errors::unsupported;
use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{Name, Type, TypeBinder, TypeKind};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

/// The constraints of what was read as a type before `=>` showed it to be a context.
pub(super) fn into_context(ty: Type) -> Vec<Type> {
    match ty.kind {
        TypeKind::Tuple(constraints) => constraints.into_iter().flat_map(into_context).collect(),
        _ => vec![ty],
    }
}

/// `C t u` as its name and arguments.
pub(super) fn split_application(ty: Type, expected: &str) -> Parsed<(Name, Vec<Type>)> {
    match ty.kind {
        TypeKind::Con(name) => Ok((name, Vec::new())),
        TypeKind::App(head, arguments) if let TypeKind::Con(name) = head.kind => Ok((name, arguments)),
        _ => Err(Diagnostic::error(ty.span, format!("expected {expected}")).into()),
    }
}

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let kind = if parser.at_word("forall") {
                parser.require(Extension::ExplicitForAll, start, "`forall`");
                TypeKind::Forall(parser.forall()?, Box::new(parser.ty()?))
            } else {
                let left = parser.operator_type()?;
                if parser.eat(Kind::RightArrow) {
                    TypeKind::Function(Box::new(left), Box::new(parser.ty()?))
                } else if parser.eat(Kind::DoubleArrow) {
                    TypeKind::Qualified(into_context(left), Box::new(parser.ty()?))
                } else if parser.kind == Kind::Tilde {
                    return Err(unsupported(parser.span(), "an equality constraint", "TypeFamilies"));
                } else {
                    return Ok(left);
                }
            };
            Ok(Type { kind, span: parser.span_from(start) })
        })
    }

    fn at_type_operator(&self) -> bool {
        match self.kind {
            Kind::ConstructorOperator => self.token().symbol != ":",
            _ => self.at_operator() && self.has(Extension::TypeOperators),
        }
    }

    pub(super) fn type_operator(&mut self) -> Parsed<Name> {
        self.require(Extension::TypeOperators, self.span(), "an operator in a type");
        self.operator()
    }

    fn operator_type(&mut self) -> Parsed<Type> {
        let first = self.applied_type()?;
        if !self.at_type_operator() {
            return Ok(first);
        }
        let (start, depth, mut parts) = (first.span, self.depth, vec![first]);
        while self.at_type_operator() {
            self.deepen()?;
            let name = self.type_operator()?;
            let is_variable = !name.symbol.is_operator() && !name.symbol.is_constructor();
            let kind = if is_variable { TypeKind::Var(name.symbol) } else { TypeKind::Con(name) };
            parts.extend([Type { kind, span: name.span }, self.applied_type()?]);
        }
        self.depth = depth;
        Ok(match <[Type; 3]>::try_from(parts) {
            Ok([left, operator, right]) => Type::infix(left, operator, right),
            Err(parts) => Type { kind: TypeKind::Operators(parts), span: self.span_from(start) },
        })
    }

    /// At `T`, `(:+:)` or `(+)`.
    pub(super) fn at_type_name(&self) -> bool {
        self.at_constructor()
            || self.kind == Kind::OpenParen && self.at_variable() && self.ahead(1).symbol != "*"
    }

    /// Reads `forall a b.` if it comes next.
    pub(super) fn forall(&mut self) -> Parsed<Vec<TypeBinder>> {
        if !self.eat_word("forall") {
            return Ok(Vec::new());
        }
        let binders = self.type_binders()?;
        if self.eat_word(".") { Ok(binders) } else { Err(self.unexpected("`.`")) }
    }

    pub(super) fn type_binders(&mut self) -> Parsed<Vec<TypeBinder>> {
        let mut binders = Vec::new();
        while matches!(self.kind, Kind::Variable | Kind::OpenParen) {
            let open = (self.kind == Kind::OpenParen).then(|| self.bump());
            let name = unqualified(self.variable("a type variable")?)?;
            let mut kind = None;
            if let Some(open) = open {
                kind = self.kind_signature()?;
                self.close(open)?;
            }
            binders.push(TypeBinder { name, kind });
        }
        Ok(binders)
    }

    /// Reads `:: k` if it comes next.
    pub(super) fn kind_signature(&mut self) -> Parsed<Option<Type>> {
        if self.kind != Kind::DoubleColon {
            return Ok(None);
        }
        let span = self.bump().span;
        self.require(Extension::KindSignatures, span, "a kind signature");
        self.ty().map(Some)
    }

    /// Reads `context =>` if it comes next.
    pub(super) fn context(&mut self) -> Parsed<Vec<Type>> {
        let mut depth = 0;
        let stop = self.tokens[self.position..].iter().find(|token| {
            depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
            let in_head = matches!(token.kind, Kind::Variable | Kind::Constructor | Kind::Backquote)
                || token.kind.is_operator()
                || token.kind.closes();
            self.is_offside(token) || depth < 0 || depth == 0 && !in_head
        });
        if stop.is_none_or(|token| token.kind != Kind::DoubleArrow) {
            return Ok(Vec::new());
        }
        let context = into_context(self.operator_type()?);
        self.expect(Kind::DoubleArrow, "`=>`")?;
        Ok(context)
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        use Kind::*;
        matches!(self.kind, Variable | Constructor | OpenParen | OpenBracket | OpenUnboxed | Underscore)
            || self.at_word("*")
    }

    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let mut head = self.atomic_type()?;
        if !self.at_atomic_type() {
            return Ok(head);
        }
        let mut arguments = Vec::new();
        if let TypeKind::App(inner, first) = head.kind {
            (head, arguments) = (*inner, first);
        }
        while self.at_atomic_type() {
            arguments.push(self.atomic_type()?);
        }
        Ok(Type { kind: TypeKind::App(Box::new(head), arguments), span: self.span_from(start) })
    }

    pub(super) fn atomic_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let kind = match self.kind {
            Kind::Variable => TypeKind::Var(unqualified(self.name())?.symbol),
            _ if self.at_type_name() => TypeKind::Con(self.name()),
            Kind::OpenParen => self.parenthesised_type()?,
            Kind::OpenUnboxed => match self.tuple_constructor()? {
                Some(size) => TypeKind::UnboxedTupleCon(size),
                None => TypeKind::UnboxedTuple(self.bracketed(Self::ty)?),
            },
            Kind::OpenBracket => {
                let open = self.bump();
                let kind = match self.kind {
                    Kind::CloseBracket => TypeKind::ListCon,
                    _ => TypeKind::List(Box::new(self.ty()?)),
                };
                self.close(open)?;
                kind
            }
            Kind::Literal(_) => return Err(unsupported(start, "a literal in a type", "DataKinds")),
            Kind::Underscore => self.single(TypeKind::Wildcard),
            _ if self.at_word("*") => self.single(TypeKind::Star),
            _ => return Err(self.unexpected("a type")),
        };
        Ok(Type { kind, span: self.span_from(start) })
    }

    fn parenthesised_type(&mut self) -> Parsed<TypeKind> {
        if let Some(size) = self.tuple_constructor()? {
            return Ok(TypeKind::TupleCon(size));
        }
        if self.ahead(1).kind == Kind::RightArrow {
            let open = self.bump();
            self.bump();
            self.close(open)?;
            return Ok(TypeKind::FunctionCon);
        }
        let components = self.bracketed(|parser| {
            let ty = parser.ty()?;
            Ok(match parser.kind_signature()? {
                Some(kind) => {
                    Type { span: ty.span.to(kind.span), kind: TypeKind::Kinded(ty.into(), kind.into()) }
                }
                None => ty,
            })
        })?;
        Ok(<[Type; 1]>::try_from(components).map_or_else(TypeKind::Tuple, |[only]| only.kind))
    }
}
