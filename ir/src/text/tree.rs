//! The text as it was written, before names and types are resolved.

use super::Position;
use super::lexer::{Kind, Marker};
use crate::Inlining;

/// Two names are the same if their text and suffix are. The suffix is 1 when none is written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Name<'t> {
    pub text: &'t str,
    pub suffix: u32,
    /// Written as `_`, `_1` or `_g1`: the variable has no name of its own.
    pub made_up: bool,
}

pub(super) enum Item<'t> {
    /// Spans are written in the text, and are not positions in it.
    Spans,
    Source {
        number: u32,
        path: &'t str,
        module: &'t str,
        library: bool,
    },
    Data(Name<'t>, &'t [Constructor<'t>]),
    Entry(Name<'t>),
    Export(Name<'t>, &'t str),
    Routine(Name<'t>, &'t str),
    Global(Definition<'t>),
}

#[derive(Clone, Copy)]
pub(super) struct Constructor<'t> {
    pub at: Position,
    pub name: Name<'t>,
    /// Each with whether it is strict.
    pub fields: &'t [(TypeTree<'t>, bool)],
}

#[derive(Clone, Copy)]
pub(super) enum TypeTree<'t> {
    Named(Position, Name<'t>),
    Array(Position, &'t TypeTree<'t>),
    Ref(Position, &'t TypeTree<'t>),
    Tuple(Position, &'t [TypeTree<'t>]),
    Fun(Position, &'t TypeTree<'t>, &'t TypeTree<'t>),
}

#[derive(Clone, Copy)]
pub(super) struct Binder<'t> {
    pub at: Position,
    pub end: Position,
    pub name: Name<'t>,
    pub marker: Option<Marker>,
    pub strict: bool,
    pub inlining: Inlining,
    pub ty: Option<&'t TypeTree<'t>>,
}

/// `name params :: result = body`.
#[derive(Clone, Copy)]
pub(super) struct Definition<'t> {
    pub binder: &'t Binder<'t>,
    pub params: &'t [Binder<'t>],
    pub result: Option<&'t TypeTree<'t>>,
    pub body: &'t Term<'t>,
}

#[derive(Clone, Copy)]
pub(super) struct Term<'t> {
    pub at: Position,
    pub end: Position,
    pub kind: TermKind<'t>,
}

#[derive(Clone, Copy)]
pub(super) enum TermKind<'t> {
    Literal(Kind<'t>),
    Call(Head<'t>, &'t [&'t Term<'t>]),
    Marked(&'t Marker, &'t Term<'t>),
    Typed(&'t Term<'t>, &'t TypeTree<'t>),
    Cast(&'t Term<'t>),
    Lambda(&'t [Binder<'t>], &'t Term<'t>),
    Let(&'t Definition<'t>, &'t Term<'t>),
    LetRec(&'t [Definition<'t>], &'t Term<'t>),
    Join(&'t Definition<'t>, &'t Term<'t>),
    JoinRec(&'t [Definition<'t>], &'t Term<'t>),
    Case(&'t Term<'t>, Option<&'t Binder<'t>>, &'t [Arm<'t>]),
}

#[derive(Clone, Copy)]
pub(super) enum Head<'t> {
    Variable(Name<'t>),
    Constructor(Name<'t>),
    Primitive(&'t str),
    Operator(&'t str),
    Jump(Name<'t>),
    Tuple,
    /// A function that has yet to be named.
    Term(&'t Term<'t>),
}

#[derive(Clone, Copy)]
pub(super) struct Arm<'t> {
    pub pattern: &'t PatternTree<'t>,
    pub body: &'t Term<'t>,
}

#[derive(Clone, Copy)]
pub(super) struct PatternTree<'t> {
    pub at: Position,
    pub kind: PatternKind<'t>,
    pub binders: &'t [Binder<'t>],
}

#[derive(Clone, Copy)]
pub(super) enum PatternKind<'t> {
    Constructor(Name<'t>),
    Literal(Kind<'t>),
    Tuple,
    Default,
}

impl<'t> Name<'t> {
    pub fn plain(text: &'t str) -> Self {
        Name { text, suffix: 1, made_up: false }
    }
}

impl std::fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.suffix {
            1 => write!(f, "`{}`", self.text.escape_debug()),
            suffix => write!(f, "`{}.{suffix}`", self.text.escape_debug()),
        }
    }
}

/// Whether a bare word stands for a variable without a name.
pub(super) fn is_made_up(word: &str) -> bool {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    word.strip_prefix('_').is_some_and(digits)
        || word.strip_prefix("_g").is_some_and(|rest| !rest.is_empty() && digits(rest))
}
