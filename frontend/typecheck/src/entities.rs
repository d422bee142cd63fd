//! The things that declarations introduce: modules, globals, type constructors, classes and instances.

use cranelift_entity::entity_impl;
use dashu_int::UBig;
use keen_syntax::{Span, Symbol};

use crate::core::Inlining;
use crate::types::{Type, TypeVar};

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
    /// Whatever a type can start with; see [`TypeConShape`]. Synonyms are expanded and never appear in a type.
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
    /// `()`, which is the empty constraint too.
    pub const UNIT: Self = Self(2);
    /// The kind of the types that have values.
    pub const TYPE: Self = Self(3);
    pub const CONSTRAINT: Self = Self(4);
    /// `(~)`
    pub const EQUALITY: Self = Self(5);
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
    /// For a pattern synonym, the function from a value to this constructor, or to the next one if it does not match.
    Matcher(ConstructorId),
    /// What a pattern synonym means in an expression.
    Builder(ConstructorId),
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
    /// A `data` type with one constructor of two or more fields. A tuple of constraints is one too.
    Tuple,
    /// Has one constructor with one field.
    Newtype,
    /// Has no constructors, and one parameter per component.
    UnboxedTuple,
    /// Has one constructor per parameter, with that parameter as its field.
    UnboxedSum,
    Class(ClassId),
    /// Its parameters are those that it must be applied to.
    TypeFamily,
    /// Each instance is a `Data` or `Newtype` of its own, which has the constructors but appears in no type.
    DataFamily,
    /// A data constructor as a type, or a constructor of `type data`.
    Promoted,
    /// See [`crate::Program::literal`].
    Literal,
    /// `Type`, `Constraint` or `~`.
    Kind,
}

/// A number, a string or a character as a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TypeLiteral {
    Number(UBig),
    Text(String),
    Character(char),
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
    pub context: Vec<Type>,
    /// Further constraints, which take no room. `Zero :: Term Int` has `a ~ Int`, for the parameter `a`.
    pub equalities: Vec<Type>,
    /// Over the `params` of `type_con` and `existentials`.
    pub fields: Vec<Field>,
}

impl ConstructorInfo {
    /// Whether matching it brings neither types nor constraints into scope.
    pub fn is_plain(&self) -> bool {
        self.existentials.is_empty() && self.context.is_empty() && self.equalities.is_empty()
    }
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
    pub superclasses: Vec<Type>,
    /// Each one's scheme binds `params` and then its own variables; its context is this class and
    /// then its own constraints.
    pub methods: Vec<GlobalId>,
    pub dependencies: Vec<FunctionalDependency>,
    /// The class as the head of a constraint.
    pub type_con: TypeConId,
    pub nature: ClassNature,
    /// Whether a dictionary is just the one method, so that the class's module can make one with `unsafeCoerce`.
    pub is_transparent: bool,
}

/// Where the instances of a class come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassNature {
    Ordinary,
    Typeable,
    Coercible,
    /// `KnownNat` and its kin, which have an instance for each literal.
    Known,
    /// `HasField`, which has one for each field of each record.
    Field,
    /// `IP`, which is given by a binding of an implicit parameter. The innermost one counts.
    Implicit,
}

impl ClassNature {
    pub(crate) fn is_supplied(self) -> bool {
        matches!(self, ClassNature::Known | ClassNature::Field)
    }
}

/// Positions among a class's parameters.
#[derive(Clone, Debug)]
pub struct FunctionalDependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

impl FunctionalDependency {
    /// Those of the class's arguments that determine.
    pub fn sources<T: Copy>(&self, args: &[T]) -> Vec<T> {
        self.from.iter().map(|&at| args[at]).collect()
    }

    /// Those that are determined.
    pub fn targets<T: Copy>(&self, args: &[T]) -> Vec<T> {
        self.to.iter().map(|&at| args[at]).collect()
    }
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
