//! Synonyms for types and for constraints. Each is converted once, and its parameters are replaced at each use.

use std::rc::Rc;

use cranelift_entity::entity_impl;
use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Extension};

use super::TypeScope;
use crate::entities::ModuleId;
use crate::names::TypeName;
use crate::program::Program;
use crate::types::{Predicate, Type, TypeVar};
use crate::wording::count;

/// The most constraints that one synonym may stand for. Each synonym in a chain could double them.
const CONSTRAINTS_LIMIT: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SynonymId(u32);
entity_impl!(SynonymId);

pub(crate) struct Synonym {
    pub name: ast::Ident,
    pub module: ModuleId,
    params: Vec<TypeVar>,
    /// The position of its declaration in the module.
    decl: usize,
    expansion: Expansion,
}

#[derive(Clone)]
enum Expansion {
    Waiting,
    Converting,
    Type(Type),
    Constraints(Rc<[Predicate]>),
}

impl Program {
    pub(super) fn declare_synonym(
        &mut self,
        module: ModuleId,
        decl: usize,
        written: &ast::Synonym,
    ) -> SynonymId {
        let params = self.new_type_vars(&written.params);
        self.synonyms.push(Synonym {
            name: written.name,
            module,
            params,
            decl,
            expansion: Expansion::Waiting,
        })
    }

    pub(super) fn stands_for_constraints(&self, id: SynonymId) -> bool {
        self.kinds.gives_constraint(TypeName::Synonym(id), self.synonyms[id].params.len())
    }

    /// Converts the right-hand side, unless that is done.
    pub(super) fn define_synonym(&mut self, id: SynonymId) {
        let Synonym { name, module, decl, .. } = self.synonyms[id];
        match self.synonyms[id].expansion {
            Expansion::Waiting => self.synonyms[id].expansion = Expansion::Converting,
            Expansion::Converting => {
                let message = format!("the type synonym `{name}` is defined in terms of itself");
                let error = Diagnostic::error(name.span, message);
                return self.error(error.with_help("a recursive type needs `data` or `newtype`"));
            }
            Expansion::Type(_) | Expansion::Constraints(_) => return,
        }
        let syntax = self.modules[module].syntax.clone();
        let DeclKind::Synonym(written) = &syntax.decls[decl].kind else { return };
        let mut scope = self.type_scope(module, &self.synonyms[id].params);
        self.synonyms[id].expansion = if self.stands_for_constraints(id) {
            self.require_extension(
                module,
                Extension::ConstraintKinds,
                name.span,
                "a synonym for constraints",
            );
            let mut context = self.convert_constraint(&mut scope, &written.ty);
            if context.len() > CONSTRAINTS_LIMIT {
                let message =
                    format!("the number of constraints in `{name}` exceeds the limit of {CONSTRAINTS_LIMIT}");
                self.error(Diagnostic::error(name.span, message));
                context.clear();
            }
            Expansion::Constraints(context.into())
        } else {
            Expansion::Type(self.convert_type(&mut scope, &written.ty))
        };
        self.check_type_size(name.span);
    }

    /// What a synonym stands for at `args`, and the arguments that it does not take.
    pub(super) fn expand_type<'t>(
        &mut self,
        scope: &mut TypeScope,
        id: SynonymId,
        name: ast::Name,
        args: &'t [ast::Type],
    ) -> (Type, &'t [ast::Type]) {
        let Some(own) = self.synonym_arguments(scope, id, name, args) else { return (Type::ERROR, &[]) };
        let synonym = &self.synonyms[id];
        let ty = match synonym.expansion {
            Expansion::Type(ty) => self.types.substitute(ty, &synonym.params, &own),
            Expansion::Constraints(_) => self.type_error(Diagnostic::error(
                name.span,
                format!("expected a type, found the constraint `{name}`"),
            )),
            Expansion::Waiting | Expansion::Converting => Type::ERROR,
        };
        (ty, &args[own.len()..])
    }

    pub(super) fn expand_constraints(
        &mut self,
        scope: &mut TypeScope,
        id: SynonymId,
        name: ast::Name,
        args: &[ast::Type],
    ) -> Vec<Predicate> {
        match (self.synonym_arguments(scope, id, name, args), &self.synonyms[id]) {
            (Some(own), Synonym { params, expansion: Expansion::Constraints(context), .. }) => {
                context.iter().map(|it| self.types.substitute_predicate(it, params, &own)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Defines the synonym, and converts one of `args` for each of its parameters.
    fn synonym_arguments(
        &mut self,
        scope: &mut TypeScope,
        id: SynonymId,
        name: ast::Name,
        args: &[ast::Type],
    ) -> Option<Vec<Type>> {
        let wanted = self.synonyms[id].params.len();
        let Some(own) = args.get(..wanted) else {
            let error =
                Diagnostic::error(name.span, format!("the type synonym `{name}` needs all its arguments"));
            self.error(error.with_label(format!(
                "takes {}, but is given {}",
                count(wanted, "argument"),
                args.len()
            )));
            return None;
        };
        self.define_synonym(id);
        Some(self.convert_arguments(scope, own))
    }
}
