//! What the names in a module refer to.

mod exports;
mod gaps;
mod imports;
mod listing;
mod unbound;

use std::rc::Rc;

use keen_syntax::ast::{Name, Qualifier};
use keen_syntax::{Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::declare::SynonymId;
use crate::entities::{ClassId, ConstructorId, GlobalId, ModuleId, TypeConId};
use crate::program::Program;

pub(crate) use gaps::Gaps;
pub(crate) use unbound::Unbound;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Global(GlobalId),
    Constructor(ConstructorId),
}

impl Value {
    pub(crate) fn global(self) -> Option<GlobalId> {
        match self {
            Value::Global(global) => Some(global),
            Value::Constructor(_) => None,
        }
    }

    pub(crate) fn constructor(self) -> Option<ConstructorId> {
        match self {
            Value::Constructor(constructor) => Some(constructor),
            Value::Global(_) => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeName {
    Con(TypeConId),
    Synonym(SynonymId),
    Class(ClassId),
}

/// A set of named things: what a module defines, exports, or gets from one import.
#[derive(Clone, Default)]
pub(crate) struct Interface {
    pub values: FxHashMap<Symbol, Value>,
    pub types: FxHashMap<Symbol, TypeName>,
    /// The names that GHC 9.0 does not give this way. Each yields to anything else that is called the same.
    pub newer: FxHashSet<Symbol>,
}

/// One of the two namespaces.
pub(crate) trait Entity: Copy + Eq {
    const IS_TYPE: bool;
    fn table(interface: &Interface) -> &FxHashMap<Symbol, Self>;
    fn table_mut(interface: &mut Interface) -> &mut FxHashMap<Symbol, Self>;
    /// Where it is defined.
    fn home(self, program: &Program) -> (ModuleId, Span);
}

impl Entity for Value {
    const IS_TYPE: bool = false;

    fn table(interface: &Interface) -> &FxHashMap<Symbol, Self> {
        &interface.values
    }

    fn table_mut(interface: &mut Interface) -> &mut FxHashMap<Symbol, Self> {
        &mut interface.values
    }

    fn home(self, program: &Program) -> (ModuleId, Span) {
        match self {
            Value::Global(id) => (program.global(id).module, program.global(id).span),
            Value::Constructor(id) => {
                let info = program.constructor(id);
                (program.type_con(info.type_con).module, info.span)
            }
        }
    }
}

impl Entity for TypeName {
    const IS_TYPE: bool = true;

    fn table(interface: &Interface) -> &FxHashMap<Symbol, Self> {
        &interface.types
    }

    fn table_mut(interface: &mut Interface) -> &mut FxHashMap<Symbol, Self> {
        &mut interface.types
    }

    fn home(self, program: &Program) -> (ModuleId, Span) {
        match self {
            TypeName::Con(id) => (program.type_con(id).module, program.type_con(id).span),
            TypeName::Synonym(id) => (program.synonyms[id].module, program.synonyms[id].name.span),
            TypeName::Class(id) => (program.class(id).module, program.class(id).span),
        }
    }
}

/// A module's top-level names. Imports are searched rather than merged, since most are hardly used.
#[derive(Default)]
pub(crate) struct Scope {
    pub own: Interface,
    imports: Vec<Import>,
}

struct Import {
    module: ModuleId,
    qualifier: Symbol,
    only_qualified: bool,
    names: Rc<Interface>,
    span: Span,
}

impl Import {
    fn serves(&self, qualifier: Qualifier) -> bool {
        match qualifier {
            Qualifier::Module(module) => module == self.qualifier,
            _ => !self.only_qualified,
        }
    }
}

impl Program {
    /// The sets of names that `qualifier` reaches in `module`.
    pub(crate) fn reachable(
        &self,
        module: ModuleId,
        qualifier: Qualifier,
    ) -> impl Iterator<Item = &Interface> {
        let state = &self.modules[module];
        let reaches_own = qualifier == Qualifier::None || qualifier == Qualifier::Module(state.info.name);
        let imports = state.scope.imports.iter().filter(move |import| import.serves(qualifier));
        reaches_own.then_some(&state.scope.own).into_iter().chain(imports.map(|import| &*import.names))
    }

    /// The one thing that `name` refers to; `None` if there are several, too.
    pub(crate) fn lookup<E: Entity>(&self, module: ModuleId, name: Name) -> Option<E> {
        if name.qualifier == Qualifier::Builtin {
            return E::table(&self.builtin).get(&name.symbol).copied();
        }
        let sets = || self.reachable(module, name.qualifier);
        let older = || sets().filter(|names| !names.newer.contains(&name.symbol));
        let mut found = sets().filter_map(|names| E::table(names).get(&name.symbol));
        let first = found.next()?;
        if found.all(|other| other == first) {
            return Some(*first);
        }
        let mut found = older().filter_map(|names| E::table(names).get(&name.symbol));
        let first = found.next()?;
        found.all(|other| other == first).then_some(*first)
    }

    /// Whether `module` has `entity` only as a newer name.
    fn is_newer<E: Entity>(&self, module: ModuleId, name: Symbol, entity: E) -> bool {
        let scope = &self.modules[module].scope;
        let sets = || scope.imports.iter().map(|import| &*import.names).chain([&scope.own]);
        sets().any(|names| names.newer.contains(&name))
            && sets().all(|names| names.newer.contains(&name) || E::table(names).get(&name) != Some(&entity))
    }

    pub(crate) fn lookup_value(&self, module: ModuleId, name: Name) -> Option<Value> {
        match name.qualifier {
            Qualifier::Constructor(id) => Some(Value::Constructor(ConstructorId(id))),
            _ if name.symbol == ":" => Some(Value::Constructor(ConstructorId::CONS)),
            _ => self.lookup(module, name),
        }
    }

    /// Like `lookup`, but reports a failure.
    pub(crate) fn resolve<E: Entity>(&mut self, module: ModuleId, name: Name) -> Option<E> {
        let found = self.lookup(module, name);
        if found.is_none() {
            self.report_unresolved::<E>(module, name, &[]);
        }
        found
    }

    /// The constructors and fields of a type, or the methods of a class.
    fn members(&self, parent: TypeName) -> Vec<(Symbol, Value)> {
        let global = |id: GlobalId| (self.global(id).name, Value::Global(id));
        let mut members = Vec::new();
        match parent {
            TypeName::Con(con) => {
                for &id in &self.type_con(con).constructors {
                    members.push((self.constructor(id).name, Value::Constructor(id)));
                    members.extend(
                        self.constructor(id).fields.iter().filter_map(|field| field.label).map(global),
                    );
                }
            }
            TypeName::Class(class) => members.extend(self.class(class).methods.iter().copied().map(global)),
            TypeName::Synonym(_) => {}
        }
        members
    }

    /// Whether `module` can name `value`, with or without a qualifier.
    pub(crate) fn is_in_scope(&self, module: ModuleId, name: Symbol, value: Value) -> bool {
        let scope = &self.modules[module].scope;
        let mut sets = scope.imports.iter().map(|import| &*import.names).chain([&scope.own]);
        sets.any(|names| names.values.get(&name) == Some(&value))
    }
}
