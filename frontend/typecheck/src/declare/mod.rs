//! Entering a module's declarations into the program. No expression is looked at here.

mod built_in;
mod classes;
mod convert;
mod data;
mod deriving;
mod instances;
mod synonyms;
pub(crate) mod syntax;
mod values;

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Span, Symbol};

use crate::entities::{ModuleId, ModuleInfo};
use crate::names::{Entity, Scope, TypeName};
use crate::program::{ModuleState, Program};
use crate::types::TypeVar;
use crate::wording::repeated;

pub(crate) use convert::TypeScope;
pub(crate) use instances::{InstanceSource, InstanceState};
pub(crate) use synonyms::{Synonym, SynonymId};
pub(crate) use values::{Annotation, collect_annotations};

impl Program {
    /// Declares a module whose imports are `imported`. Gives `None` after errors that would spoil further ones.
    pub(crate) fn declare_module(
        &mut self,
        info: ModuleInfo,
        syntax: ast::Module,
        imported: &[ModuleId],
    ) -> Option<ModuleId> {
        let syntax = Rc::new(syntax);
        let state =
            ModuleState { info, syntax: syntax.clone(), scope: Scope::default(), exports: Rc::default() };
        let module = self.modules.push(state);
        let earlier_errors = self.errors.len();
        for (import, &source) in syntax.imports.iter().zip(imported) {
            self.add_import(module, import, source);
        }
        let named = self.declare_type_names(module, &syntax);
        self.declare_type_fixities(module, &syntax);
        self.stand_in_for_unknown_types(module, named.iter().map(|&(_, top)| &syntax.decls[top]));
        self.infer_kinds(
            module,
            &named.iter().map(|&(name, top)| (name, &syntax.decls[top])).collect::<Vec<_>>(),
        );
        if self.errors.len() > earlier_errors {
            return None;
        }
        for &(name, top) in &named {
            match (name, &syntax.decls[top].kind) {
                (TypeName::Con(con), DeclKind::Data(data)) => self.define_data(con, data),
                (TypeName::Class(id), DeclKind::Class(class)) => self.define_class(id, top, class),
                (TypeName::Synonym(id), _) => self.define_synonym(id),
                _ => {}
            }
        }
        self.break_superclass_cycles(&named);
        self.declare_values(module, &syntax);
        for &(name, top) in &named {
            if let (TypeName::Con(con), DeclKind::Data(data)) = (name, &syntax.decls[top].kind) {
                data.deriving.iter().for_each(|derived| self.declare_derived(con, derived));
            }
        }
        for (top, decl) in syntax.decls.iter().enumerate() {
            match &decl.kind {
                DeclKind::Instance(instance) => self.declare_instance(module, top, instance),
                DeclKind::Deriving(strategy, instance) => {
                    self.declare_standalone(module, strategy.as_ref(), instance)
                }
                _ => {}
            }
        }
        self.compute_exports(module, syntax.exports.as_deref());
        Some(module)
    }

    /// Gives each type, synonym and class with the position of its declaration.
    fn declare_type_names(&mut self, module: ModuleId, syntax: &ast::Module) -> Vec<(TypeName, usize)> {
        let mut named = Vec::new();
        for (top, decl) in syntax.decls.iter().enumerate() {
            let (ident, name) = match &decl.kind {
                DeclKind::Data(data) => (data.name, TypeName::Con(self.declare_data(module, data))),
                DeclKind::Class(class) => (class.name, TypeName::Class(self.declare_class(module, class))),
                DeclKind::Synonym(synonym) => {
                    (synonym.name, TypeName::Synonym(self.declare_synonym(module, top, synonym)))
                }
                _ => continue,
            };
            self.define_name(module, ident.symbol, ident.span, name);
            named.push((name, top));
        }
        named
    }

    fn declare_type_fixities(&mut self, module: ModuleId, syntax: &ast::Module) {
        let own = &self.modules[module].scope.own.types;
        for decl in &syntax.decls {
            if let DeclKind::Fixity(fixity, names) = &decl.kind {
                let types = names.iter().filter_map(|name| own.get(&name.symbol));
                self.type_fixities.extend(types.map(|&name| (name, *fixity)));
            }
        }
    }

    /// Adds a top-level name, unless the module has one like it; then it reports that and gives `false`.
    fn define_name<E: Entity>(&mut self, module: ModuleId, name: Symbol, span: Span, entity: E) -> bool {
        let first = *E::table_mut(&mut self.modules[module].scope.own).entry(name).or_insert(entity);
        if first != entity {
            let mut error = repeated(format_args!("`{name}` is defined"), span, first.home(self).1);
            if !name.is_constructor() {
                error = error.with_note("all equations of a function must be next to each other");
            }
            self.error(error);
        }
        first == entity
    }

    fn new_type_vars(&mut self, binders: &[ast::TypeBinder]) -> Vec<TypeVar> {
        for (index, binder) in binders.iter().enumerate() {
            if let Some(first) = binders[..index].iter().find(|other| other.name.symbol == binder.name.symbol)
            {
                self.error(repeated(
                    format_args!("type variable `{}` is bound", binder.name),
                    binder.name.span,
                    first.name.span,
                ));
            }
        }
        binders.iter().map(|binder| self.types.new_var(binder.name.symbol, 0)).collect()
    }
}
