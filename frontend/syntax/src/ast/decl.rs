use super::{Ident, Name, Pattern, Rhs, Type, TypeBinder};
use crate::{Span, Symbol};

/// A declaration.
#[derive(Clone, Debug)]
pub struct Decl {
    pub kind: DeclKind,
    pub span: Span,
}

/// The forms of a [`Decl`]. Those after `Inline` occur only at the top level.
#[derive(Clone, Debug)]
pub enum DeclKind {
    /// `f p q = e` with all its adjacent clauses, or `x = e`: one clause with no patterns.
    Function(Function),
    /// `(a, b) = e`, `!x = e`: any left-hand side but a bare variable. Never in a class or an instance.
    Pattern(Pattern, Rhs),
    /// `f, g :: t`
    Signature(Vec<Ident>, Type),
    /// `infixl 6 +, -`
    Fixity(Fixity, Vec<Ident>),
    /// `{-# INLINE f #-}`, `{-# NOINLINE f #-}`
    Inline(Inlining, Ident),
    Data(Box<Data>),
    Synonym(Synonym),
    Class(Box<Class>),
    Instance(Box<Instance>),
    /// `deriving instance C a => C (T a)`; the instance has no declarations.
    Deriving(Option<Strategy>, Box<Instance>),
    /// `default (Int, Double)`
    Default(Vec<Type>),
    Primitive(Primitive),
}

/// A function or a variable. All its clauses have the same number of patterns.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: Ident,
    pub clauses: Vec<Clause>,
}

/// One equation of a function.
#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
    pub span: Span,
}

/// How an operator groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    /// Which of this operator and its neighbour to the `right` takes the operand between them.
    pub fn winner(self, right: Fixity) -> Associativity {
        match self.precedence.cmp(&right.precedence) {
            std::cmp::Ordering::Greater => Associativity::Left,
            std::cmp::Ordering::Less => Associativity::Right,
            _ if self.associativity == right.associativity => self.associativity,
            _ => Associativity::None,
        }
    }
}

impl Default for Fixity {
    fn default() -> Fixity {
        Fixity { associativity: Associativity::Left, precedence: 9 }
    }
}

/// `infixl`, `infixr` or `infix`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// What a pragma asks of the inliner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    Always,
    Never,
}

/// `data` or `newtype`. The parser checks that a newtype has one constructor with one lazy field.
#[derive(Clone, Debug)]
pub struct Data {
    pub is_newtype: bool,
    pub context: Vec<Type>,
    pub name: Ident,
    pub params: Vec<TypeBinder>,
    /// `data T :: * -> *`
    pub kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Derived>,
}

/// `forall a. C a => K t u`
#[derive(Clone, Debug)]
pub struct Constructor {
    pub existentials: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub name: Ident,
    pub style: ConstructorStyle,
    /// `{a, b :: t}` gives two fields.
    pub fields: Vec<ConstructorField>,
    pub span: Span,
}

/// How a constructor was declared, which decides how it is shown and read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructorStyle {
    Prefix,
    Infix,
    Record,
}

/// A field of a constructor; it has a name in a record.
#[derive(Clone, Debug)]
pub struct ConstructorField {
    pub name: Option<Ident>,
    pub strict: bool,
    pub ty: Type,
}

/// One class of a `deriving` clause.
#[derive(Clone, Debug)]
pub struct Derived {
    pub strategy: Option<Strategy>,
    pub class: Name,
    /// The `Int` of `deriving (MonadState Int)`.
    pub arguments: Vec<Type>,
}

/// Where a `deriving` clause asks for the methods to come from.
#[derive(Clone, Debug)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

/// `type T a = t`
#[derive(Clone, Debug)]
pub struct Synonym {
    pub name: Ident,
    pub params: Vec<TypeBinder>,
    pub ty: Type,
}

/// `class D a => C a b | a -> b where decls`
#[derive(Clone, Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub name: Ident,
    pub params: Vec<TypeBinder>,
    pub dependencies: Vec<Dependency>,
    pub decls: Vec<Decl>,
}

/// The functional dependency `from -> to`.
#[derive(Clone, Debug)]
pub struct Dependency {
    pub from: Vec<Ident>,
    pub to: Vec<Ident>,
}

/// `instance forall a. D a => C (T a) where decls`
#[derive(Clone, Debug)]
pub struct Instance {
    /// Whether it has an `OVERLAPPING`, `OVERLAPPABLE`, `OVERLAPS` or `INCOHERENT` pragma.
    pub overlaps: bool,
    pub binders: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub class: Name,
    pub arguments: Vec<Type>,
    pub decls: Vec<Decl>,
    /// The span of `C (T a)`.
    pub head_span: Span,
}

/// `foreign import prim "add_int" (+#) :: t`, in Keen's own libraries, or an import from C.
#[derive(Clone, Debug)]
pub struct Primitive {
    /// For C it is several words: one of `ccall`, `capi`, `address`, `value` and `dynamic`, the name, and any header.
    pub primitive: Symbol,
    pub name: Ident,
    pub ty: Type,
}
