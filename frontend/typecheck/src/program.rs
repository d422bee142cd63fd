//! A checked program: what its consumers may ask of it.

use std::rc::Rc;

use cranelift_entity::PrimaryMap;
use keen_syntax::{Diagnostic, Extensions, SourceMap, Symbol};
use rustc_hash::FxHashMap;

use crate::core::Definition;
use crate::entities::*;
use crate::types::{Predicate, Scheme, Type, Types};

/// A user's source file.
pub struct SourceFile {
    /// As it is shown in messages. It ends in `.lhs` for literate source.
    pub path: String,
    pub bytes: Vec<u8>,
}

/// Finds a user's module by its name, such as `Data.Queue`. An `Err` says why its file is unreadable.
pub type ModuleFinder<'a> = dyn FnMut(&str) -> Result<Option<SourceFile>, String> + 'a;

#[derive(Clone, Default)]
pub struct Options {
    /// On in each of the user's modules before its own pragmas.
    pub extensions: Extensions,
    /// Whether it is an error for the root module to have no `main`. A module named `Main` by a
    /// header of its own always needs one.
    pub require_main: bool,
}

/// Loads `root` and all that it imports, and checks the user's modules whole.
pub fn check(
    _root: SourceFile,
    _finder: &mut ModuleFinder<'_>,
    _options: &Options,
    _sources: &mut SourceMap,
) -> Result<Program, Vec<Diagnostic>> {
    Err(Vec::new())
}

/// The user's modules, checked, and the library modules that they need, checked on demand.
#[derive(Default)]
pub struct Program {
    types: Types,
    modules: PrimaryMap<ModuleId, ModuleInfo>,
    globals: PrimaryMap<GlobalId, GlobalInfo>,
    type_cons: PrimaryMap<TypeConId, TypeConInfo>,
    constructors: PrimaryMap<ConstructorId, ConstructorInfo>,
    classes: PrimaryMap<ClassId, ClassInfo>,
    instances: PrimaryMap<InstanceId, InstanceInfo>,
    class_instances: FxHashMap<ClassId, Vec<InstanceId>>,
    contexts: FxHashMap<InstanceId, Rc<[Predicate]>>,
    methods: FxHashMap<(InstanceId, usize), GlobalId>,
    schemes: FxHashMap<GlobalId, Rc<Scheme>>,
    definitions: FxHashMap<GlobalId, Definition>,
    builtin_globals: FxHashMap<Symbol, GlobalId>,
    builtin_constructors: FxHashMap<Symbol, ConstructorId>,
    builtin_type_cons: FxHashMap<Symbol, TypeConId>,
    builtin_classes: FxHashMap<Symbol, ClassId>,
    tuples: FxHashMap<usize, ConstructorId>,
    main: Option<GlobalId>,
}

impl Program {
    pub fn types(&self) -> &Types {
        &self.types
    }

    pub fn module(&self, id: ModuleId) -> &ModuleInfo {
        &self.modules[id]
    }

    pub fn global(&self, id: GlobalId) -> &GlobalInfo {
        &self.globals[id]
    }

    pub fn type_con(&self, id: TypeConId) -> &TypeConInfo {
        &self.type_cons[id]
    }

    pub fn constructor(&self, id: ConstructorId) -> &ConstructorInfo {
        &self.constructors[id]
    }

    pub fn class(&self, id: ClassId) -> &ClassInfo {
        &self.classes[id]
    }

    pub fn instance(&self, id: InstanceId) -> &InstanceInfo {
        &self.instances[id]
    }

    /// The instances of `class` in all loaded modules. `Typeable` has none.
    pub fn instances_of(&self, class: ClassId) -> &[InstanceId] {
        self.class_instances.get(&class).map_or(&[], Vec::as_slice)
    }

    /// What the instance requires, over its `vars`.
    pub fn instance_context(&mut self, id: InstanceId) -> Rc<[Predicate]> {
        self.contexts[&id].clone()
    }

    /// The instance's implementation of the method at `index`: written, derived, a call of the
    /// default, or a failure. Its scheme binds the instance's `vars` and then the method's own; its
    /// context is the instance's and then the method's own.
    pub fn instance_method(&mut self, id: InstanceId, index: usize) -> GlobalId {
        self.methods[&(id, index)]
    }

    /// The type of a global, without checking its body.
    pub fn scheme(&mut self, id: GlobalId) -> Rc<Scheme> {
        self.schemes[&id].clone()
    }

    /// What a global stands for. A library body is checked on the first call; it fails only if the
    /// library is at fault.
    pub fn definition(&mut self, id: GlobalId) -> Result<Definition, Vec<Diagnostic>> {
        self.definitions.get(&id).cloned().ok_or_else(Vec::new)
    }

    /// A global of type `IO t`, for some `t`, whose scheme has no variables.
    pub fn main(&self) -> Option<GlobalId> {
        self.main
    }

    /// The top-level bindings of the user's modules, in source order, imported modules first.
    pub fn user_bindings(&self) -> Vec<GlobalId> {
        let is_users =
            |info: &GlobalInfo| info.origin == GlobalOrigin::Binding && !self.module(info.module).is_library;
        self.globals.iter().filter(|(_, info)| is_users(info)).map(|(id, _)| id).collect()
    }

    /// The constructor of tuples with `arity` components, where 0 gives `()`.
    pub fn tuple_constructor(&mut self, arity: usize) -> ConstructorId {
        self.tuples[&arity]
    }

    /// The value that `Keen.Builtin` exports as `name`.
    pub fn builtin_global(&self, name: &str) -> Option<GlobalId> {
        self.builtin_globals.get(&Symbol::intern(name)).copied()
    }

    /// The data constructor that `Keen.Builtin` exports as `name`.
    pub fn builtin_constructor(&self, name: &str) -> Option<ConstructorId> {
        self.builtin_constructors.get(&Symbol::intern(name)).copied()
    }

    /// The data type or newtype that `Keen.Builtin` exports as `name`.
    pub fn builtin_type_con(&self, name: &str) -> Option<TypeConId> {
        self.builtin_type_cons.get(&Symbol::intern(name)).copied()
    }

    /// The class that `Keen.Builtin` exports as `name`.
    pub fn builtin_class(&self, name: &str) -> Option<ClassId> {
        self.builtin_classes.get(&Symbol::intern(name)).copied()
    }

    /// A type in Haskell's syntax.
    pub fn show_type(&self, ty: Type) -> String {
        format!("{ty:?}")
    }

    /// A scheme in Haskell's syntax, without its `forall`.
    pub fn show_scheme(&self, scheme: &Scheme) -> String {
        self.show_type(scheme.body)
    }
}
