use super::{Ident, Literal, Name};
use crate::{Span, Symbol};

/// A type, a kind or a class constraint. Parentheses leave no node.
#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

/// The forms of a [`Type`].
#[derive(Clone, Debug)]
pub enum TypeKind {
    Var(Symbol),
    /// A type constructor, family or class; failing those, a promoted constructor.
    Con(Name),
    /// `'Just`
    Promoted(Name),
    /// `'[a]`, `[a, b]`
    PromotedList(Vec<Type>),
    /// `'(a, b)`
    PromotedTuple(Vec<Type>),
    /// A whole number, a string or a character.
    Literal(Box<Literal>),
    /// `(# a | b #)`
    UnboxedSum(Vec<Type>),
    /// A head, which is not itself an application, and one or more arguments.
    App(Box<Type>, Vec<Type>),
    /// `a :+: b :+: c`: three or more operands, with an operator between each two.
    Operators(Vec<Type>),
    Function(Box<Type>, Box<Type>),
    /// `[a]`
    List(Box<Type>),
    /// `()`, `(a, b)`
    Tuple(Vec<Type>),
    /// `(# a, b #)`, of any size.
    UnboxedTuple(Vec<Type>),
    /// `(->)`
    FunctionCon,
    /// `[]`
    ListCon,
    /// `(,)` is `TupleCon(2)`.
    TupleCon(usize),
    /// `(#,#)`
    UnboxedTupleCon(usize),
    /// `forall a b. t`
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `(C a, D b) => t`
    Qualified(Vec<Type>, Box<Type>),
    /// `(t :: k)`
    Kinded(Box<Type>, Box<Type>),
    /// The kind `*`.
    Star,
    /// `_`, as in `f @_ @Int`.
    Wildcard,
}

/// `a` or `(a :: k)`
#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Ident,
    pub kind: Option<Type>,
    /// `{a}`, which no type argument instantiates.
    pub is_inferred: bool,
}

impl Type {
    /// `left operator right`
    pub fn infix(left: Type, operator: Type, right: Type) -> Type {
        Type { span: left.span.to(right.span), kind: TypeKind::App(Box::new(operator), vec![left, right]) }
    }
}
