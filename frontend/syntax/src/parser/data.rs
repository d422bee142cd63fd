//! `data`, `newtype` and `type` declarations.

use super::errors::unsupported;
use super::names::unqualified;
use super::types::split_application;
use super::{Parsed, Parser};
use crate::ast::{
    Constructor, ConstructorField, ConstructorStyle, Data, DeclKind, Derived, Ident, Strategy, Synonym, Type,
    TypeBinder,
};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

impl Parser<'_> {
    /// The `T a b` of a type or class declaration.
    pub(super) fn declared_head(&mut self, expected: &str) -> Parsed<(Ident, Vec<TypeBinder>)> {
        if self.at_word("family") || self.kind == Kind::Instance {
            return Err(unsupported(self.span(), "a type family", "TypeFamilies"));
        }
        if self.at_type_name() {
            return Ok((unqualified(self.name())?, self.type_binders()?));
        }
        // `a :+: b` or `(f :+: g) a`
        let left = usize::from(self.kind == Kind::OpenParen);
        let between = self.ahead(left + 1).kind;
        if self.ahead(left).kind != Kind::Variable || !between.is_operator() && between != Kind::Backquote {
            return Err(self.unexpected(expected));
        }
        let open = (left == 1).then(|| self.bump());
        let mut params = self.type_binders()?;
        let name = unqualified(self.type_operator()?)?;
        params.extend(self.type_binders()?);
        if let Some(open) = open {
            self.close(open)?;
            params.extend(self.type_binders()?);
        }
        Ok((name, params))
    }

    pub(super) fn synonym(&mut self) -> Parsed<DeclKind> {
        self.bump();
        let (name, params) = self.declared_head("the name of a type")?;
        if self.kind == Kind::DoubleColon {
            return Err(unsupported(self.span(), "a signature for a type", "StandaloneKindSignatures"));
        }
        self.expect(Kind::Equals, "`=`")?;
        Ok(DeclKind::Synonym(Synonym { name, params, ty: self.ty()? }))
    }

    pub(super) fn data(&mut self) -> Parsed<DeclKind> {
        let is_newtype = self.bump().kind == Kind::Newtype;
        let context = self.context()?;
        let (name, params) = self.declared_head("the name of a type")?;
        let kind = self.kind_signature()?;
        if self.kind == Kind::Where {
            return Err(unsupported(self.span(), "a declaration of constructors with `where`", "GADTs"));
        }
        let strict = self.has(Extension::StrictData) && !is_newtype;
        let mut constructors = Vec::new();
        if self.eat(Kind::Equals) {
            constructors = self.separated(Kind::Bar, |parser| parser.data_constructor(strict))?;
        }
        if is_newtype {
            check_newtype(name, &constructors)?;
        }
        let mut deriving = Vec::new();
        while self.eat(Kind::Deriving) {
            deriving.extend(self.deriving_clause()?);
        }
        Ok(DeclKind::Data(Box::new(Data { is_newtype, context, name, params, kind, constructors, deriving })))
    }

    /// `strict` is what a field is without a mark.
    fn data_constructor(&mut self, strict: bool) -> Parsed<Constructor> {
        let start = self.span();
        let existentials = self.forall()?;
        let context = self.context()?;
        if !existentials.is_empty() || !context.is_empty() {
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
            span: self.span_from(start),
        })
    }

    /// Whether the constructor that starts here has an operator outside all brackets.
    fn at_infix_constructor(&self) -> bool {
        use Kind::*;
        let mut depth = 0;
        let stop = self.tokens[self.position..].iter().find(|token| {
            depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
            let in_field = matches!(token.kind, Variable | Constructor | Bang | Tilde) || token.kind.closes();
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
                return Ok(Some(Strategy::Via(self.ty()?)));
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
        [only] if !only.existentials.is_empty() || !only.context.is_empty() => {
            (only.span, "cannot have an existential constructor")
        }
        [_] => return Ok(()),
    };
    let error = Diagnostic::error(span, format!("the newtype `{name}` {problem}"));
    Err(error.with_help("declare it with `data`").into())
}
