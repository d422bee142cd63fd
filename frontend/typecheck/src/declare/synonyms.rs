//! Synonyms for types and for constraints. Each is converted once, and its parameters are replaced at each use.

use cranelift_entity::entity_impl;
use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Extension};

use super::heads::Head;
use crate::entities::{ModuleId, TypeConId};
use crate::program::Program;
use crate::types::{Type, TypeVar};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SynonymId(u32);
entity_impl!(SynonymId);

pub(crate) struct Synonym {
    pub name: ast::Ident,
    pub module: ModuleId,
    pub arity: usize,
    /// The position of its declaration in the module.
    decl: usize,
    expansion: Expansion,
}

enum Expansion {
    Waiting(Box<Head>),
    Converting,
    Done(Vec<TypeVar>, Type),
}

impl Synonym {
    pub(super) fn set_head(&mut self, head: Head) {
        self.expansion = Expansion::Waiting(Box::new(head));
    }
}

impl Program {
    pub(super) fn declare_synonym(
        &mut self,
        module: ModuleId,
        decl: usize,
        written: &ast::Synonym,
    ) -> SynonymId {
        let (name, arity) = (written.name, written.params.len());
        self.synonyms.push(Synonym { name, module, arity, decl, expansion: Expansion::Converting })
    }

    /// Converts the right-hand side, unless that is done.
    pub(super) fn define_synonym(&mut self, id: SynonymId) {
        let Synonym { name, module, decl, .. } = self.synonyms[id];
        let mut head = match std::mem::replace(&mut self.synonyms[id].expansion, Expansion::Converting) {
            Expansion::Waiting(head) => head,
            Expansion::Converting => {
                let error = Diagnostic::error(
                    name.span,
                    format!("the type synonym `{name}` is defined in terms of itself"),
                );
                return self.error(error.with_help("a recursive type needs `data` or `newtype`"));
            }
            done => return self.synonyms[id].expansion = done,
        };
        let syntax = self.modules[module].syntax.clone();
        let DeclKind::Synonym(written) = &syntax.decls[decl].kind else { return };
        let ty = self.convert(&mut head.scope, &written.ty, head.result);
        let mut result = head.result;
        while let Some((_, rest)) = self.types.as_function(result) {
            result = rest;
        }
        if self.types.head_con(result) == Some(TypeConId::CONSTRAINT) {
            self.require_extension(
                module,
                Extension::ConstraintKinds,
                name.span,
                "a synonym for constraints",
            );
        }
        self.synonyms[id].expansion = Expansion::Done(head.params, ty);
        self.check_type_size(name.span);
    }

    pub(super) fn expand_synonym(&mut self, id: SynonymId, args: &[Type]) -> Type {
        self.define_synonym(id);
        match &self.synonyms[id].expansion {
            Expansion::Done(params, ty) => self.types.substitute(*ty, params, args),
            _ => Type::ERROR,
        }
    }
}
