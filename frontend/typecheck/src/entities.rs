//! The things that declarations introduce: modules, globals, type constructors, classes and instances.

use cranelift_entity::entity_impl;
use keen_syntax::{Span, Symbol};

use crate::core::Inlining;
use crate::types::{Predicate, Type, TypeVar};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub(crate) u32);
        entity_impl!($name);
    )*};
}

ids! {
    ModuleId,
    /// A top-level value: a binding, primitive, selector, class method or instance method.
    GlobalId,
    /// A data type or newtype. Synonyms are expanded and never appear in a type.
    TypeConId,
    ConstructorId,
    ClassId,
    InstanceId,
}

impl TypeConId {
    /// `(->)`
    pub const FUNCTION: Self = Self(0);
    /// `[]`
    pub const LIST: Self = Self(1);
    /// `()`
    pub const UNIT: Self = Self(2);
}

impl ConstructorId {
    /// `[]`
    pub const NIL: Self = Self(0);
    /// `(:)`
    pub const CONS: Self = Self(1);
    /// `()`
    pub const UNIT: Self = Self(2);
}

#[derive(Clone, Debug)]
pub struct ModuleInfo {
    pub name: Symbol,
    /// Whether it comes from Keen's library rather than from the user.
    pub is_library: bool,
    /// Whether it comes from a package that the user's code depends on.
    pub is_dependency: bool,
}

impl ModuleInfo {
    pub fn is_users(&self) -> bool {
        !self.is_library && !self.is_dependency
    }
}

#[derive(Clone, Debug)]
pub struct GlobalInfo {
    /// An instance method or default method has the name of the method.
    pub name: Symbol,
    pub module: ModuleId,
    pub span: Span,
    pub inlining: Inlining,
    pub origin: GlobalOrigin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlobalOrigin {
    /// A binding in the source.
    Binding,
    Primitive,
    Selector(TypeConId),
    Method(ClassId),
    DefaultMethod(ClassId),
    InstanceMethod(InstanceId),
    /// The shared value that the variables of a top-level pattern binding select from.
    PatternValue,
}

#[derive(Clone, Debug)]
pub struct TypeConInfo {
    /// Built-in syntax is named `->`, `[]`, `()`, `(,)`, `(#,#)` and so on, in module `Keen.Prim`.
    pub name: Symbol,
    pub module: ModuleId,
    pub span: Span,
    pub params: Vec<TypeVar>,
    pub shape: TypeConShape,
    pub constructors: Vec<ConstructorId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeConShape {
    Function,
    /// A `data` type; lists and unit are such.
    Data,
    /// A `data` type with one constructor of two or more fields.
    Tuple,
    /// Has one constructor with one field.
    Newtype,
    /// Has no constructors, and one parameter per component.
    UnboxedTuple,
}

#[derive(Clone, Debug)]
pub struct ConstructorInfo {
    pub name: Symbol,
    pub span: Span,
    pub type_con: TypeConId,
    /// Its position among the constructors of `type_con`.
    pub index: usize,
    pub existentials: Vec<TypeVar>,
    /// The constraints that a value built by it carries.
    pub context: Vec<Predicate>,
    /// Over the `params` of `type_con` and `existentials`.
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub ty: Type,
    pub strict: bool,
    /// The selector, in a record.
    pub label: Option<GlobalId>,
}

#[derive(Clone, Debug)]
pub struct ClassInfo {
    pub name: Symbol,
    pub module: ModuleId,
    pub span: Span,
    pub params: Vec<TypeVar>,
    /// Over `params`.
    pub superclasses: Vec<Predicate>,
    /// Each one's scheme binds `params` and then its own variables; its context is this class and
    /// then its own constraints.
    pub methods: Vec<GlobalId>,
    pub dependencies: Vec<FunctionalDependency>,
}

/// Positions among a class's parameters.
#[derive(Clone, Debug)]
pub struct FunctionalDependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

/// An instance's head. Of several that match, the most specific one applies.
#[derive(Clone, Debug)]
pub struct InstanceInfo {
    pub class: ClassId,
    pub module: ModuleId,
    pub span: Span,
    pub vars: Vec<TypeVar>,
    /// The class's arguments, over `vars`.
    pub head: Vec<Type>,
}
