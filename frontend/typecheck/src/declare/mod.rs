//! Entering modules' declarations into the program. No expression is looked at here.
//!
//! Names come first. Then types, synonyms, families and classes are defined in dependency order, which infers
//! their kinds. Instances come last.

mod built_in;
mod classes;
mod convert;
mod data;
mod deriving;
mod families;
mod generic;
mod heads;
mod instances;
mod kinds;
mod pattern_synonyms;
mod roles;
mod supplied;
mod synonyms;
pub(crate) mod syntax;
mod validity;
mod values;

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Span, Symbol};

use crate::entities::{ModuleId, ModuleInfo, TypeConId};
use crate::names::{Entity, Scope, TypeName};
use crate::program::{DeclIndex, ModuleState, Program};
use crate::wording::repeated;

pub(crate) use built_in::BuiltIn;
pub use classes::SUPERCLASS_LIMIT;
pub(crate) use convert::{TypeScope, Wildcards};
pub(crate) use families::{Equation, Family};
pub(crate) use instances::{InstanceSource, InstanceState};
pub(crate) use pattern_synonyms::{PatternSynonym, PatternType};
pub(crate) use roles::Roles;
pub(crate) use synonyms::{Synonym, SynonymId};
pub(crate) use values::{Annotation, collect_annotations};

/// A declared type, synonym, family or class.
#[derive(Clone, Copy)]
struct Named {
    name: TypeName,
    module: ModuleId,
    place: DeclIndex,
}

/// What the first look at a module has found.
struct Declared {
    module: ModuleId,
    named: Vec<Named>,
    /// The instances of data families.
    representations: Vec<(DeclIndex, TypeConId)>,
}

impl Program {
    pub(crate) fn add_module(&mut self, info: ModuleInfo, syntax: ast::Module) -> ModuleId {
        self.modules.push(ModuleState {
            info,
            syntax: Rc::new(syntax),
            scope: Scope::default(),
            exports: Rc::default(),
        })
    }

    /// Declares one module, or several that may import each other; each comes with those that it imports. Gives
    /// `false` after errors that would spoil further ones.
    pub(crate) fn declare_modules(&mut self, group: &[(ModuleId, Vec<ModuleId>)]) -> bool {
        let (earlier_errors, mut declared) = (self.errors.len(), Vec::new());
        if let [(module, imported)] = group {
            self.set_imports(*module, imported);
        }
        declared.extend(group.iter().map(|&(module, _)| self.declare_type_names(module)));
        let mut is_sound = self.errors.len() == earlier_errors;
        for each in &mut declared {
            self.declare_value_names(each);
        }
        if group.len() > 1 {
            is_sound &= self.settle_imports(group, &declared);
        }
        if !is_sound {
            return false;
        }
        for each in &declared {
            let syntax = self.modules[each.module].syntax.clone();
            self.stand_in_for_unknown_types(
                each.module,
                syntax.decls.iter().filter(|decl| syntax::declares_type(decl)),
            );
            self.link_representations(each);
        }
        let named: Vec<Named> = declared.iter().flat_map(|each| each.named.iter().copied()).collect();
        self.define_types(&named);
        self.break_superclass_cycles(&named);
        declared.iter().for_each(|each| self.declare_instances(each));
        for &(module, _) in group {
            self.declare_roles(module);
            self.compute_exports(module);
        }
        true
    }

    /// Repeats imports and exports until no module gains a name, and says whether the imports are right.
    fn settle_imports(&mut self, group: &[(ModuleId, Vec<ModuleId>)], declared: &[Declared]) -> bool {
        let (earlier_errors, earlier_unbound) = (self.errors.len(), self.unbound.len());
        let mut most = None;
        loop {
            for ((module, imported), declared) in group.iter().zip(declared) {
                self.set_imports(*module, imported);
                self.link_representations(declared);
                self.compute_exports(*module);
            }
            self.errors.truncate(earlier_errors);
            self.unbound.truncate(earlier_unbound);
            let size = Some(group.iter().map(|it| self.modules[it.0].exports.len()).sum::<usize>());
            if size <= std::mem::replace(&mut most, size) {
                group.iter().for_each(|(module, imported)| self.set_imports(*module, imported));
                return self.errors.len() == earlier_errors;
            }
        }
    }

    fn declare_type_names(&mut self, module: ModuleId) -> Declared {
        let syntax = self.modules[module].syntax.clone();
        let mut declared = Declared { module, named: Vec::new(), representations: Vec::new() };
        for (place, decl) in syntax::with_members(&syntax) {
            let (ident, name) = match &decl.kind {
                DeclKind::Data(data) if data.family.is_some() => {
                    declared.representations.push((place, self.declare_data(module, data)));
                    continue;
                }
                DeclKind::Data(data) => (data.name, TypeName::Con(self.declare_data(module, data))),
                DeclKind::Class(class) => (class.name, TypeName::Class(self.declare_class(module, class))),
                DeclKind::Synonym(synonym) => {
                    (synonym.name, TypeName::Synonym(self.declare_synonym(module, place.top, synonym)))
                }
                DeclKind::Family(family) => {
                    let class = place.member.and(self.classes.keys().next_back());
                    (family.name, TypeName::Con(self.declare_family(module, family, class)))
                }
                _ => continue,
            };
            self.define_name(module, ident.symbol, ident.span, name);
            declared.named.push(Named { name, module, place });
        }
        let own = &self.modules[module].scope.own.types;
        for (_, decl) in syntax::with_members(&syntax) {
            if let DeclKind::Fixity(fixity, names) = &decl.kind {
                let types = names.iter().filter_map(|name| own.get(&name.symbol));
                self.type_fixities.extend(types.map(|&name| (name, *fixity)));
            }
        }
        declared
    }

    fn declare_value_names(&mut self, declared: &mut Declared) {
        let syntax = self.modules[declared.module].syntax.clone();
        let instances = declared.representations.iter().map(|&(place, con)| (place, TypeName::Con(con)));
        for (place, name) in declared.named.iter().map(|it| (it.place, it.name)).chain(instances) {
            match (name, &place.find(&syntax).kind) {
                (TypeName::Con(con), DeclKind::Data(data)) => self.declare_constructors(con, data),
                (TypeName::Class(id), DeclKind::Class(class)) => self.declare_methods(id, place.top, class),
                _ => {}
            }
        }
        self.declare_pattern_synonyms(declared.module, &syntax);
        self.declare_values(declared.module, &syntax);
    }

    fn declare_instances(&mut self, declared: &Declared) {
        let (module, syntax) = (declared.module, self.modules[declared.module].syntax.clone());
        for (top, decl) in syntax.decls.iter().enumerate() {
            match &decl.kind {
                DeclKind::Instance(instance) => self.declare_instance(declared, top, instance),
                DeclKind::Equation(_) | DeclKind::Data(_) => {
                    let mut scope = self.type_scope(module, &[]);
                    self.declare_family_instance(&mut scope, declared, DeclIndex { top, member: None }, None);
                }
                _ => {}
            }
        }
        let instances = declared.representations.iter().map(|&(place, con)| (place, TypeName::Con(con)));
        for (place, name) in declared.named.iter().map(|it| (it.place, it.name)).chain(instances) {
            if let (TypeName::Con(con), DeclKind::Data(data)) = (name, &place.find(&syntax).kind)
                && (data.family.is_none() || self.instance_heads.contains_key(&con))
            {
                data.deriving.iter().for_each(|derived| self.declare_derived(con, derived));
            }
        }
        for decl in &syntax.decls {
            if let DeclKind::Deriving(strategy, instance) = &decl.kind {
                self.declare_standalone(module, strategy.as_ref(), instance);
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
}
