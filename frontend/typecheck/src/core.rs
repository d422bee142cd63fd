//! Core: the typed tree that checking produces.
//!
//! Core has no evidence terms. Every use of a polymorphic name carries its type arguments, and a
//! consumer resolves each constraint from the instantiated types. `do`, comprehensions, sections,
//! records, arithmetic sequences, operators and pattern bindings are already desugared.

use std::rc::Rc;

use dashu_int::IBig;
use keen_syntax::{Span, Symbol};

use crate::entities::{ClassId, ConstructorId, GlobalId};
use crate::types::{Scheme, Type, TypeList, TypeVar};

/// A variable bound by a pattern or a `let`. The same id is never bound twice in one scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LocalId(pub(crate) u32);

/// The place where a local variable is introduced.
#[derive(Clone, Copy, Debug)]
pub struct Binder {
    pub id: LocalId,
    pub name: Symbol,
    pub span: Span,
    /// Whether the checker made it up, so that the source has no such name.
    pub is_temporary: bool,
}

/// What a global name stands for.
#[derive(Clone, Debug)]
pub enum Definition {
    /// A top-level binding, record selector, default method or instance method.
    Body(Rc<Body>),
    /// `foreign import prim "name"`.
    Primitive(Symbol),
    /// The method at `index` of `class`. Its type arguments are the class's, then its own.
    Method { class: ClassId, index: usize },
}

/// An expression of type `scheme.body`, in which `scheme.vars` are bound and `scheme.context` is given.
#[derive(Clone, Debug)]
pub struct Body {
    pub scheme: Scheme,
    pub expr: Expr,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// A `forall` type only on [`ExprKind::Generalize`] and on the operand of [`ExprKind::Instantiate`].
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// One type argument per variable of the binding's scheme, or of the outermost `forall` of a
    /// pattern variable's type. Recursive uses have them too.
    Local(LocalId, TypeList),
    /// One type argument per variable of the global's scheme.
    Global(GlobalId, TypeList),
    /// The arguments of the data type, then one per existential variable. It is used as a function
    /// with any number of value arguments; newtypes, lists and tuples are included.
    Constructor(ConstructorId, TypeList),
    Literal(Literal),
    Apply(Box<Expr>, Vec<Expr>),
    /// A function of as many parameters as each clause has patterns, which is at least one.
    Function(Box<Match>),
    /// Matches the scrutinees, of which there may be none, against the clauses.
    Case(Vec<Expr>, Box<Match>),
    If(Box<[Expr; 3]>),
    /// The groups are in dependency order: each sees those before it.
    Let(Vec<BindingGroup>, Box<Expr>),
    List(Vec<Expr>),
    UnboxedTuple(Vec<Expr>),
    /// Code that may be in a program only if `main` does not reach it, with the reason.
    Refused(Rc<str>),
    /// A polymorphic argument or result, as in a call of `runST`.
    Generalize(Box<Body>),
    /// Instantiates a polymorphic value that is not a name, such as the result of a call.
    Instantiate(Box<Expr>, TypeList),
    /// Changes the operand's type to one that is equal once newtypes are unwrapped.
    Coerce(Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// `fromInteger n` at the node's type.
    Integer(IBig),
    /// `fromRational (mantissa * 10^exponent)` at the node's type.
    Fractional {
        mantissa: IBig,
        exponent: i64,
    },
    Char(u32),
    /// A `[Char]`, as code points.
    String(Rc<[u32]>),
    UnboxedInt(i64),
    UnboxedDouble(f64),
    UnboxedChar(u32),
    /// A `Text#`, as code points.
    UnboxedText(Rc<[u32]>),
}

/// Bindings that are generalised together, or that depend on each other.
#[derive(Clone, Debug)]
pub struct BindingGroup {
    pub recursive: bool,
    /// Exactly one unless `recursive`.
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub binder: Binder,
    pub body: Body,
    /// A bang binding: evaluated before what follows its group.
    pub strict: bool,
    pub inlining: Inlining,
}

/// What a pragma asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inlining {
    #[default]
    Unspecified,
    Inline,
    NoInline,
}

/// Clauses tried from first to last.
#[derive(Clone, Debug)]
pub struct Match {
    pub clauses: Vec<Clause>,
    pub origin: MatchOrigin,
    pub span: Span,
}

/// The source construct of a [`Match`], which words the exception when no clause applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchOrigin {
    Function(Symbol),
    Lambda,
    Case,
    MultiWayIf,
    PatternBinding,
    RecordSelector(Symbol),
    RecordUpdate,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
}

/// A right-hand side, which may fail and so pass on to the next alternative or clause.
#[derive(Clone, Debug)]
pub enum Rhs {
    Value(Expr),
    /// The first that does not fail.
    Alternatives(Vec<Rhs>),
    /// Fails if the `Bool` is false.
    Guard(Expr, Box<Rhs>),
    /// Fails if the pattern does not match.
    PatternGuard(Box<Pattern>, Expr, Box<Rhs>),
    Let(Vec<BindingGroup>, Box<Rhs>),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    /// The type of the matched value; a `forall` type for a higher-rank parameter or field.
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Variable(Binder),
    As(Binder, Box<Pattern>),
    Bang(Box<Pattern>),
    Lazy(Box<Pattern>),
    /// Overloaded numbers are compared with `==`.
    Literal(Literal),
    /// Has every field. It binds `existentials`, which stand for the constructor's own, and makes
    /// the constructor's context and equalities given.
    Constructor {
        constructor: ConstructorId,
        existentials: Vec<TypeVar>,
        fields: Vec<Pattern>,
        /// The positions of the fields as they are matched, or nothing for left to right.
        order: Vec<usize>,
    },
    UnboxedTuple(Vec<Pattern>),
    /// Applies the function and matches the result.
    View(Box<Expr>, Box<Pattern>),
}
