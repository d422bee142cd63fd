//! Types, kinds and contexts.

use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{Literal, Name, Type, TypeBinder, TypeKind};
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
                parser.quantified()?
            } else if parser.kind == Kind::ImplicitName {
                let name = parser.name().ident();
                parser.expect(Kind::DoubleColon, "`::`")?;
                let class = Type { kind: TypeKind::Con(Name::builtin("IP", start)), span: start };
                TypeKind::App(Box::new(class), vec![Type::label(name), parser.ty()?])
            } else {
                let left = parser.operator_type()?;
                if parser.eat(Kind::RightArrow) {
                    TypeKind::Function(Box::new(left), Box::new(parser.ty()?))
                } else if parser.eat(Kind::DoubleArrow) {
                    TypeKind::Qualified(into_context(left), Box::new(parser.ty()?))
                } else {
                    return Ok(left);
                }
            };
            Ok(Type { kind, span: parser.span_from(start) })
        })
    }

    /// `forall a. t`. In a kind, `forall k -> t` is read as `forall k. Type -> t`.
    fn quantified(&mut self) -> Parsed<TypeKind> {
        self.bump();
        let binders = self.type_binders()?;
        let is_visible = self.has(Extension::PolyKinds) && self.eat(Kind::RightArrow);
        if !is_visible && !self.eat_word(".") {
            return Err(self.unexpected("`.`"));
        }
        let takes = |body: Type, binder: &TypeBinder| {
            let kind = binder.kind.clone().unwrap_or(Type { kind: TypeKind::Star, span: binder.name.span });
            Type { span: body.span, kind: TypeKind::Function(Box::new(kind), Box::new(body)) }
        };
        let body = binders.iter().filter(|_| is_visible).rfold(self.ty()?, takes);
        Ok(TypeKind::Forall(binders, Box::new(body)))
    }

    /// `t` or `t :: k`
    pub(super) fn kinded_type(&mut self) -> Parsed<Type> {
        let ty = self.ty()?;
        Ok(match self.kind_signature()? {
            Some(kind) => {
                Type { span: ty.span.to(kind.span), kind: TypeKind::Kinded(ty.into(), kind.into()) }
            }
            None => ty,
        })
    }

    fn at_star(&self) -> bool {
        self.at_word("*") && self.has(Extension::StarIsType)
    }

    fn at_type_operator(&self) -> bool {
        match self.kind {
            Kind::ConstructorOperator => self.token().symbol != ":" || self.has(Extension::DataKinds),
            Kind::Tilde => true,
            Kind::Tick => matches!(self.ahead(1).kind, Kind::ConstructorOperator | Kind::Backquote),
            _ => self.at_operator() && self.has(Extension::TypeOperators),
        }
    }

    fn type_operator(&mut self) -> Parsed<Type> {
        let is_promoted = self.eat(Kind::Tick);
        if self.kind != Kind::Tilde && self.token().symbol != ":" {
            self.require(Extension::TypeOperators, self.span(), "an operator in a type");
        }
        let name = self.operator()?;
        let kind = match name.symbol {
            _ if is_promoted => TypeKind::Promoted(name),
            symbol if symbol.is_operator() || symbol.is_constructor() => TypeKind::Con(name),
            symbol => TypeKind::Var(symbol),
        };
        Ok(Type { kind, span: name.span })
    }

    pub(super) fn operator_type(&mut self) -> Parsed<Type> {
        let first = self.applied_type()?;
        if !self.at_type_operator() {
            return Ok(first);
        }
        let (start, depth, mut parts) = (first.span, self.depth, vec![first]);
        while self.at_type_operator() {
            self.deepen()?;
            parts.extend([self.type_operator()?, self.applied_type()?]);
        }
        self.depth = depth;
        Ok(match <[Type; 3]>::try_from(parts) {
            Ok([left, operator, right]) => Type::infix(left, operator, right),
            Err(parts) => Type { kind: TypeKind::Operators(parts), span: self.span_from(start) },
        })
    }

    /// At `T`, `(:+:)`, `(+)` or `(~)`.
    pub(super) fn at_type_name(&self) -> bool {
        let next = self.ahead(1);
        let is_star = next.symbol == "*" && next.qualifier.is_none() && self.has(Extension::StarIsType);
        self.kind == Kind::Constructor
            || self.parenthesised_operator().is_some_and(|kind| kind.is_operator() || kind == Kind::Tilde)
                && !is_star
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
        while matches!(self.kind, Kind::Variable | Kind::OpenParen | Kind::OpenBrace) {
            binders.push(self.type_binder()?);
        }
        Ok(binders)
    }

    pub(super) fn type_binder(&mut self) -> Parsed<TypeBinder> {
        let is_inferred = self.kind == Kind::OpenBrace;
        let open = (is_inferred || self.kind == Kind::OpenParen).then(|| self.bump());
        let name = unqualified(self.variable("a type variable")?)?;
        let mut kind = None;
        if let Some(open) = open {
            kind = self.kind_signature()?;
            self.close(open)?;
        }
        Ok(TypeBinder { name, kind, is_inferred })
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

    pub(super) fn at_context(&self) -> bool {
        use Kind::*;
        let mut depth = 0;
        let stop = self.tokens[self.position..].iter().find(|token| {
            depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
            let in_head =
                matches!(token.kind, Variable | Constructor | Backquote | Tilde | Tick | Literal(_) | At)
                    || token.kind.is_operator()
                    || token.kind.closes();
            self.is_offside(token) || depth < 0 || depth == 0 && !in_head
        });
        stop.is_some_and(|token| token.kind == DoubleArrow)
    }

    /// Reads `context =>` if it comes next.
    pub(super) fn context(&mut self) -> Parsed<Vec<Type>> {
        if !self.at_context() {
            return Ok(Vec::new());
        }
        let context = into_context(self.operator_type()?);
        self.expect(Kind::DoubleArrow, "`=>`")?;
        Ok(context)
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            Variable | Constructor | OpenParen | OpenBracket | OpenUnboxed | Underscore | Literal(_)
        ) || self.kind == Tick && !self.at_type_operator()
            || self.at_star()
    }

    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let (mut head, mut arguments) = (self.atomic_type()?, Vec::new());
        loop {
            if self.at_atomic_type() {
                arguments.push(self.atomic_type()?);
            } else if self.kind == Kind::At && self.token().is_prefix && self.has(Extension::TypeApplications)
            {
                // Types do not hold their kind arguments.
                self.bump();
                self.atomic_type()?;
            } else if arguments.is_empty() {
                return Ok(head);
            } else {
                break;
            }
        }
        if let TypeKind::App(inner, first) = head.kind {
            (head, arguments) = (*inner, first.into_iter().chain(arguments).collect());
        }
        Ok(Type { kind: TypeKind::App(Box::new(head), arguments), span: self.span_from(start) })
    }

    /// What follows a `'`.
    fn promoted(&mut self) -> Parsed<TypeKind> {
        Ok(match self.kind {
            _ if self.at_constructor() => TypeKind::Promoted(self.name()),
            Kind::OpenBracket => TypeKind::PromotedList(self.bracketed(Self::kinded_type)?),
            Kind::OpenParen => TypeKind::PromotedTuple(self.bracketed(Self::kinded_type)?),
            _ => return Err(self.unexpected("a constructor")),
        })
    }

    fn unboxed_type(&mut self) -> Parsed<TypeKind> {
        let mut rest = Vec::new();
        let mut first = self.bracketed(|parser| {
            let ty = parser.ty()?;
            while parser.has(Extension::UnboxedSums) && parser.eat(Kind::Bar) {
                rest.push(parser.ty()?);
            }
            Ok(ty)
        })?;
        match (first.len(), rest.is_empty()) {
            (_, true) => Ok(TypeKind::UnboxedTuple(first)),
            (1, false) => {
                first.append(&mut rest);
                Ok(TypeKind::UnboxedSum(first))
            }
            _ => Err(Diagnostic::error(rest[0].span, "an unboxed type cannot mix `,` and `|`").into()),
        }
    }

    pub(super) fn atomic_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let kind = match self.kind {
            Kind::Variable => TypeKind::Var(unqualified(self.name())?.symbol),
            _ if self.at_type_name() => TypeKind::Con(self.name()),
            Kind::OpenParen => self.parenthesised_type()?,
            Kind::OpenUnboxed => match self.tuple_constructor()? {
                Some(size) => TypeKind::UnboxedTupleCon(size),
                None => self.unboxed_type()?,
            },
            Kind::OpenBracket => match <[Type; 1]>::try_from(self.bracketed(Self::kinded_type)?) {
                Ok([element]) => TypeKind::List(Box::new(element)),
                Err(elements) if elements.is_empty() => TypeKind::ListCon,
                Err(elements) => {
                    self.require(Extension::DataKinds, self.span_from(start), "a list of types");
                    TypeKind::PromotedList(elements)
                }
            },
            Kind::Tick => {
                self.bump();
                self.require(Extension::DataKinds, start, "a promoted constructor");
                self.promoted()?
            }
            Kind::Literal(index) => {
                self.require(Extension::DataKinds, start, "a literal in a type");
                match self.literal(index) {
                    Literal::Integer(value) if value >= 0.into() => {
                        TypeKind::Literal(Literal::Integer(value).into())
                    }
                    literal @ (Literal::String(_) | Literal::Char(_)) => TypeKind::Literal(literal.into()),
                    _ => {
                        let message = "a literal in a type must be a natural number, a string or a character";
                        return Err(Diagnostic::error(start, message).into());
                    }
                }
            }
            Kind::Underscore => self.single(TypeKind::Wildcard),
            _ if self.at_star() => self.single(TypeKind::Star),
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
        let components = self.bracketed(Self::kinded_type)?;
        Ok(<[Type; 1]>::try_from(components).map_or_else(TypeKind::Tuple, |[only]| only.kind))
    }
}
