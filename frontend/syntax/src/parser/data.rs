//! `data` and `newtype` declarations.

use super::family::Owner;
use super::names::unqualified;
use super::types::split_application;
use super::{Parsed, Parser};
use crate::ast::{
    Constructor, ConstructorField, ConstructorStyle, Data, DeclKind, Derived, Ident, Strategy, Type,
    TypeBinder, TypeKind,
};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

impl Parser<'_> {
    /// The `T a b`, `a :+: b` or `(f :+: g) a` of a type or class declaration.
    pub(super) fn declared_head(&mut self, expected: &str) -> Parsed<(Ident, Vec<TypeBinder>)> {
        if self.at_type_name() {
            return Ok((unqualified(self.name())?, self.type_binders()?));
        }
        let between = self.ahead(1).kind;
        let is_infix = between.is_operator() || matches!(between, Kind::Backquote | Kind::Tilde);
        if self.kind != Kind::OpenParen && !(self.kind == Kind::Variable && is_infix) {
            return Err(self.unexpected(expected));
        }
        let (name, args) = split_application(self.operator_type()?, expected)?;
        let binder = |ty: Type| {
            let (inner, kind) = match ty.kind {
                TypeKind::Kinded(inner, kind) => (*inner, Some(*kind)),
                _ => (ty, None),
            };
            let TypeKind::Var(symbol) = inner.kind else {
                return Err(Diagnostic::error(inner.span, "expected a type variable").into());
            };
            Ok(TypeBinder { name: Ident { symbol, span: inner.span }, kind, is_inferred: false })
        };
        Ok((unqualified(name)?, args.into_iter().map(binder).collect::<Parsed<_>>()?))
    }

    pub(super) fn data(&mut self, owner: Owner, is_type_level: bool) -> Parsed<DeclKind> {
        let is_newtype = self.bump().kind == Kind::Newtype;
        let keyword = self.family_keyword(owner);
        if !is_newtype && (keyword == Some(Kind::Variable) || owner == Owner::Class) {
            return self.family(true, owner);
        }
        let is_instance = keyword.is_some() || owner != Owner::Module;
        let binders = if is_instance { self.forall()? } else { Vec::new() };
        let context = self.context()?;
        let ((name, params), family) = if is_instance {
            let head = self.operator_type()?;
            let name = head.head_name().ok_or_else(|| Diagnostic::error(head.span, "expected a family"))?;
            ((name.ident(), binders), Some(head))
        } else {
            (self.declared_head("the name of a type")?, None)
        };
        let kind = self.kind_signature()?;
        let strict = self.has(Extension::StrictData) && !is_newtype;
        let (mut constructors, mut deriving) = (Vec::new(), Vec::new());
        if self.eat(Kind::Equals) {
            constructors = self.separated(Kind::Bar, |parser| parser.data_constructor(strict))?;
        } else if self.kind == Kind::Where {
            let span = self.bump().span;
            if !self.has(Extension::GADTSyntax) {
                self.require(Extension::GADTs, span, "a declaration of constructors with `where`");
            }
            self.block(|parser| match parser.kind {
                Kind::Deriving => parser.deriving_clauses(&mut deriving),
                _ => parser.constructor_signature(strict, &mut constructors),
            })?;
        }
        if is_newtype {
            check_newtype(name, &constructors)?;
        }
        self.deriving_clauses(&mut deriving)?;
        let data =
            Data { is_newtype, is_type_level, family, context, name, params, kind, constructors, deriving };
        Ok(DeclKind::Data(Box::new(data)))
    }

    fn deriving_clauses(&mut self, deriving: &mut Vec<Derived>) -> Parsed<()> {
        while self.eat(Kind::Deriving) {
            deriving.extend(self.deriving_clause()?);
        }
        Ok(())
    }

    /// `A, B :: forall a. C a => t -> T a`
    fn constructor_signature(&mut self, strict: bool, constructors: &mut Vec<Constructor>) -> Parsed<()> {
        let start = self.span();
        let names =
            self.separated(Kind::Comma, |parser| unqualified(parser.constructor("a constructor")?))?;
        self.expect(Kind::DoubleColon, "`::`")?;
        let (existentials, mut context) = (self.forall()?, Vec::new());
        while self.at_context() {
            context.extend(self.context()?);
        }
        let is_record = self.kind == Kind::OpenBrace;
        let mut fields = Vec::new();
        if is_record {
            fields = self.braced(|parser| parser.record_fields(strict))?;
            self.expect(Kind::RightArrow, "`->`")?;
        }
        let result = loop {
            let is_marked = matches!(self.kind, Kind::Bang | Kind::Tilde);
            let field = self.field(strict, Self::operator_type)?;
            if is_record || !is_marked && self.kind != Kind::RightArrow {
                break field.ty;
            }
            self.expect(Kind::RightArrow, "`->`")?;
            self.check_length(fields.len())?;
            fields.push(field);
        };
        let style = if is_record { ConstructorStyle::Record } else { ConstructorStyle::Prefix };
        let span = self.span_from(start);
        let first =
            Constructor { existentials, context, name: names[0], style, fields, result: Some(result), span };
        constructors.extend(names.into_iter().map(|name| Constructor { name, ..first.clone() }));
        Ok(())
    }

    /// `strict` is what a field is without a mark.
    fn data_constructor(&mut self, strict: bool) -> Parsed<Constructor> {
        let start = self.span();
        let existentials = self.forall()?;
        let context = self.context()?;
        if (!existentials.is_empty() || !context.is_empty()) && !self.has(Extension::GADTs) {
            let span = self.span_from(start);
            self.require(
                Extension::ExistentialQuantification,
                span,
                "a constructor with `forall` or a context",
            );
        }
        let mut fields = Vec::new();
        let (name, style) = if self.at_infix_constructor() {
            fields.push(self.field(strict, Self::applied_type)?);
            let name = self.operator()?;
            fields.push(self.field(strict, Self::applied_type)?);
            (name, ConstructorStyle::Infix)
        } else {
            let name = self.constructor("a constructor")?;
            if self.kind == Kind::OpenBrace {
                fields = self.braced(|parser| parser.record_fields(strict))?;
                (name, ConstructorStyle::Record)
            } else {
                while self.at_atomic_type() || matches!(self.kind, Kind::Bang | Kind::Tilde) {
                    fields.push(self.field(strict, Self::atomic_type)?);
                }
                (name, ConstructorStyle::Prefix)
            }
        };
        Ok(Constructor {
            existentials,
            context,
            name: unqualified(name)?,
            style,
            fields,
            result: None,
            span: self.span_from(start),
        })
    }

    /// Whether the constructor that starts here has an operator outside all brackets.
    fn at_infix_constructor(&self) -> bool {
        use Kind::*;
        let mut depth = 0;
        let stop = self.tokens[self.position..].iter().find(|token| {
            depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
            let in_field = matches!(token.kind, Variable | Constructor | Bang | Tilde | Tick | Literal(_))
                || token.kind.closes();
            self.is_offside(token) || depth < 0 || depth == 0 && !in_field
        });
        stop.is_some_and(|token| matches!(token.kind, ConstructorOperator | Backquote))
    }

    fn field(&mut self, strict: bool, ty: fn(&mut Self) -> Parsed<Type>) -> Parsed<ConstructorField> {
        if self.kind == Kind::Tilde {
            self.require(Extension::StrictData, self.span(), "`~` on a field");
        }
        let strict = self.eat(Kind::Bang) || !self.eat(Kind::Tilde) && strict;
        Ok(ConstructorField { name: None, strict, ty: ty(self)? })
    }

    fn record_fields(&mut self, strict: bool) -> Parsed<Vec<ConstructorField>> {
        let mut fields = Vec::new();
        if self.kind != Kind::CloseBrace {
            self.separated(Kind::Comma, |parser| {
                let names = parser
                    .separated(Kind::Comma, |parser| unqualified(parser.variable("the name of a field")?))?;
                parser.expect(Kind::DoubleColon, "`::`")?;
                let field = parser.field(strict, Self::ty)?;
                fields.extend(
                    names.into_iter().map(|name| ConstructorField { name: Some(name), ..field.clone() }),
                );
                Ok(())
            })?;
        }
        Ok(fields)
    }

    pub(super) fn strategy(&mut self) -> Parsed<Option<Strategy>> {
        let strategy = match self.kind {
            Kind::Newtype => Strategy::Newtype,
            _ if self.at_word("stock") => Strategy::Stock,
            _ if self.at_word("anyclass") => {
                self.require(Extension::DeriveAnyClass, self.span(), "`anyclass`");
                Strategy::AnyClass
            }
            _ if self.at_word("via") => {
                let span = self.bump().span;
                self.require(Extension::DerivingVia, span, "`via`");
                return Ok(Some(Strategy::Via(self.kinded_type()?)));
            }
            _ => return Ok(None),
        };
        let span = self.bump().span;
        self.require(Extension::DerivingStrategies, span, "a deriving strategy");
        Ok(Some(strategy))
    }

    fn deriving_clause(&mut self) -> Parsed<Vec<Derived>> {
        let mut strategy = self.strategy()?;
        let classes = match self.kind {
            Kind::OpenParen => self.bracketed(|parser| split_application(parser.ty()?, "a class"))?,
            _ => vec![(self.constructor("a class")?, Vec::new())],
        };
        if self.at_word("via") {
            strategy = self.strategy()?;
        }
        let derived = |(class, arguments)| Derived { strategy: strategy.clone(), class, arguments };
        Ok(classes.into_iter().map(derived).collect())
    }
}

fn check_newtype(name: Ident, constructors: &[Constructor]) -> Parsed<()> {
    let (span, problem) = match constructors {
        [] => (name.span, "must have exactly one constructor"),
        [_, second, ..] => (second.span, "must have exactly one constructor"),
        [only] if only.fields.len() != 1 => (only.span, "must have exactly one field"),
        [only] if only.fields[0].strict => (only.span, "cannot have a strict field"),
        [only] if only.result.is_none() && !only.existentials.is_empty() || !only.context.is_empty() => {
            (only.span, "cannot have an existential constructor")
        }
        [_] => return Ok(()),
    };
    let error = Diagnostic::error(span, format!("the newtype `{name}` {problem}"));
    Err(error.with_help("declare it with `data`").into())
}
