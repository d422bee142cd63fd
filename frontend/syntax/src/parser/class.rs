//! Classes and instances.

use super::family::Owner;
use super::names::unqualified;
use super::types::split_application;
use super::{Parsed, Parser};
use crate::ast::{Class, Decl, DeclKind, Dependency, Ident, Instance};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

impl Parser<'_> {
    pub(super) fn class(&mut self) -> Parsed<DeclKind> {
        self.bump();
        let context = self.context()?;
        let (name, params) = self.declared_head("the name of a class")?;
        if params.len() != 1 {
            let what = format!("a class with {} parameters", params.len());
            self.require(Extension::MultiParamTypeClasses, self.span_from(name.span), &what);
        }
        let mut dependencies = Vec::new();
        if self.kind == Kind::Bar {
            let span = self.bump().span;
            self.require(Extension::FunctionalDependencies, span, "a functional dependency");
            dependencies = self.separated(Kind::Comma, |parser| {
                let from = parser.type_variables()?;
                parser.expect(Kind::RightArrow, "`->`")?;
                Ok(Dependency { from, to: parser.type_variables()? })
            })?;
        }
        let decls = self.methods(Owner::Class)?;
        Ok(DeclKind::Class(Box::new(Class { context, name, params, dependencies, decls })))
    }

    pub(super) fn type_variables(&mut self) -> Parsed<Vec<Ident>> {
        let mut variables = Vec::new();
        while self.kind == Kind::Variable {
            variables.push(unqualified(self.name())?);
        }
        Ok(variables)
    }

    pub(super) fn instance(&mut self) -> Parsed<DeclKind> {
        let mut instance = self.instance_head()?;
        instance.decls = self.methods(Owner::Instance)?;
        for decl in &instance.decls {
            match decl.kind {
                DeclKind::Signature(..) => {
                    self.require(Extension::InstanceSigs, decl.span, "a signature in an instance");
                }
                DeclKind::Fixity(..) => {
                    self.errors.push(Diagnostic::error(decl.span, "an instance cannot declare a fixity"));
                }
                _ => {}
            }
        }
        Ok(DeclKind::Instance(instance))
    }

    pub(super) fn standalone_deriving(&mut self) -> Parsed<DeclKind> {
        let span = self.bump().span;
        let strategy = self.strategy()?;
        if self.kind != Kind::Instance {
            let error = self.unexpected("`instance`");
            return Err(error.with_help("a `deriving` clause must be indented more than its `data`").into());
        }
        self.require(Extension::StandaloneDeriving, span, "`deriving instance`");
        Ok(DeclKind::Deriving(strategy, self.instance_head()?))
    }

    fn instance_head(&mut self) -> Parsed<Box<Instance>> {
        self.bump();
        let is_incoherent = self.eat(Kind::OverlapPragma(true)) || self.has(Extension::IncoherentInstances);
        let overlaps = self.eat(Kind::OverlapPragma(false))
            || self.has(Extension::OverlappingInstances)
            || is_incoherent;
        let binders = self.forall()?;
        let context = self.context()?;
        let head = self.ty()?;
        let head_span = head.span;
        let (class, arguments) = split_application(head, "a class applied to types")?;
        Ok(Box::new(Instance {
            overlaps,
            is_incoherent,
            binders,
            context,
            class,
            arguments,
            decls: Vec::new(),
            head_span,
        }))
    }

    fn methods(&mut self, owner: Owner) -> Parsed<Vec<Decl>> {
        if !self.eat(Kind::Where) {
            return Ok(Vec::new());
        }
        let decls = self.block(|parser| parser.member(owner))?;
        Ok(self.group_clauses(decls))
    }

    fn member(&mut self, owner: Owner) -> Parsed<Decl> {
        let start = self.span();
        let kind = match self.kind {
            Kind::Type => self.type_declaration(owner)?,
            Kind::Data | Kind::Newtype => self.data(owner, false)?,
            Kind::Default if owner == Owner::Class => {
                self.bump();
                self.require(Extension::DefaultSignatures, start, "a default signature");
                let names = self.separated(Kind::Comma, |parser| unqualified(parser.variable("a name")?))?;
                self.expect(Kind::DoubleColon, "`::`")?;
                DeclKind::DefaultSignature(names, self.ty()?)
            }
            _ => self.declaration()?.kind,
        };
        if let DeclKind::Pattern(pattern, _) = kind {
            return Err(Diagnostic::error(pattern.span, "a method cannot be defined by a pattern").into());
        }
        Ok(Decl { kind, span: self.span_from(start) })
    }
}
