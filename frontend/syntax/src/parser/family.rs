//! Declarations that start with `type`, and families.

use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{DeclKind, Equation, Family, Role, Synonym, TypeKind};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

/// What a declaration is a member of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Module,
    Class,
    Instance,
}

impl Parser<'_> {
    /// Reads any `family` or `instance` after `type`, `data` or `newtype`, and gives its kind.
    pub(super) fn family_keyword(&mut self, owner: Owner) -> Option<Kind> {
        let start = self.tokens[self.position - 1].span;
        let keyword = (self.at_word("family") || self.kind == Kind::Instance).then(|| self.bump().kind);
        if keyword.is_some() || owner != Owner::Module {
            self.require(Extension::TypeFamilies, self.span_from(start), "a type family");
        }
        keyword
    }

    pub(super) fn type_declaration(&mut self, owner: Owner) -> Parsed<DeclKind> {
        let start = self.bump().span;
        if owner == Owner::Module && self.kind == Kind::Data {
            self.require(Extension::TypeData, start.to(self.span()), "`type data`");
            return self.data(owner, true);
        }
        if self.at_word("role") && !self.ahead(1).kind.is_operator() {
            return self.roles();
        }
        match (self.family_keyword(owner), owner) {
            (Some(Kind::Instance), _) | (_, Owner::Instance) => {
                return Ok(DeclKind::Equation(Box::new(self.equation()?)));
            }
            (None, Owner::Class) if self.at_default_equation() => {
                return Ok(DeclKind::Equation(Box::new(self.equation()?)));
            }
            (Some(_), _) | (_, Owner::Class) => return self.family(false, owner),
            (None, Owner::Module) => {}
        }
        let (name, params) = self.declared_head("the name of a type")?;
        if self.kind == Kind::DoubleColon && params.is_empty() {
            let span = self.bump().span;
            self.require(Extension::StandaloneKindSignatures, span, "a signature for a type");
            return Ok(DeclKind::KindSignature(name, self.ty()?));
        }
        self.expect(Kind::Equals, "`=`")?;
        Ok(DeclKind::Synonym(Synonym { name, params, ty: self.kinded_type()? }))
    }

    /// In a class, `type F a = t` is a default, but `type F a = r | r -> a` declares the family.
    fn at_default_equation(&self) -> bool {
        let item = self.tokens[self.position..].iter().take_while(|token| !self.is_offside(token));
        let marks = item
            .map(|token| token.kind)
            .take_while(|kind| !matches!(kind, Kind::Semicolon | Kind::CloseBrace));
        marks.filter(|kind| matches!(kind, Kind::Equals | Kind::Bar)).eq([Kind::Equals])
    }

    fn roles(&mut self) -> Parsed<DeclKind> {
        let span = self.bump().span;
        self.require(Extension::RoleAnnotations, span, "a role annotation");
        let name =
            if self.at_type_name() { self.name() } else { return Err(self.unexpected("the name of a type")) };
        let mut roles = Vec::new();
        while matches!(self.kind, Kind::Variable | Kind::Underscore) {
            roles.push(match self.token().symbol.as_str() {
                "" => None,
                "nominal" => Some(Role::Nominal),
                "representational" => Some(Role::Representational),
                "phantom" => Some(Role::Phantom),
                _ => return Err(self.unexpected("`nominal`, `representational`, `phantom` or `_`")),
            });
            self.bump();
        }
        Ok(DeclKind::Roles(unqualified(name)?, roles))
    }

    pub(super) fn family(&mut self, is_data: bool, owner: Owner) -> Parsed<DeclKind> {
        let (name, params) = self.declared_head("the name of a type")?;
        let mut family = Family {
            is_data,
            name,
            params,
            kind: self.kind_signature()?,
            injective: Vec::new(),
            equations: None,
        };
        if !is_data && self.kind == Kind::Equals {
            self.injectivity(&mut family)?;
        }
        if !is_data && owner == Owner::Module && self.eat(Kind::Where) {
            family.equations = Some(self.block(Self::equation)?);
        }
        Ok(DeclKind::Family(Box::new(family)))
    }

    /// `= (r :: k) | r -> a b`
    fn injectivity(&mut self, family: &mut Family) -> Parsed<()> {
        let span = self.bump().span;
        self.require(Extension::TypeFamilyDependencies, span, "a name for the result of a family");
        let result = self.type_binder()?;
        family.kind = result.kind;
        if self.eat(Kind::Bar) {
            if !self.eat_word(result.name.symbol.as_str()) {
                return Err(self.unexpected(&format!("`{}`", result.name)));
            }
            self.expect(Kind::RightArrow, "`->`")?;
            family.injective = self.type_variables()?;
        }
        Ok(())
    }

    fn equation(&mut self) -> Parsed<Equation> {
        let (binders, left) = (self.forall()?, self.operator_type()?);
        if !matches!(left.kind, TypeKind::Operators(_)) && left.head_name().is_none() {
            return Err(Diagnostic::error(left.span, "expected a family applied to types").into());
        }
        self.expect(Kind::Equals, "`=`")?;
        Ok(Equation { binders, left, right: self.kinded_type()? })
    }
}
