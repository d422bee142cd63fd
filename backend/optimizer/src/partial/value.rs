//! What the specialiser knows of a value, and of the place in the residual code that it has reached.

use std::cell::Cell;

use keen_ir::{Arena, Atom, Con, ExprRef, Lit, Var};

use super::functions::FunctionId;
use super::residual::Statement;
use super::shape::{Grade, Head, Shape};

#[derive(Clone, Copy)]
pub(super) enum Value<'s> {
    /// Known only at run time, under this name in the residual code.
    Dynamic(Atom),
    Lit(&'s Literal<'s>),
    /// A constant that is not a scalar.
    Quoted(Shape),
    Node(Head, &'s [Value<'s>]),
    /// A residual variable that holds the leaves of a `Choice` shape.
    Packed(Var, Shape),
    Thunk(usize),
}

pub(super) struct Literal<'s> {
    pub lit: Lit,
    pub grade: Cell<Grade>,
    /// The number that this one was found from by adding or subtracting.
    pub origin: Option<&'s Literal<'s>>,
    /// The field of a record that it was last taken from.
    pub field: Cell<Option<(Con, usize)>>,
}

/// A thunk is specialised at most once, for the place where it was made. So it is never copied, and never
/// moves under a lambda.
pub(super) enum Thunk<'s, 'a> {
    Pending {
        name: Var,
        expr: ExprRef<'a>,
        env: Env<'s, Value<'s>>,
        place: Place<'s>,
    },
    Active,
    /// With the lazy bindings that its value needs, and the decisions that were made for them.
    Settled(Value<'s>, Vec<Statement<'a>>, usize),
}

/// A call that is being unfolded, or that made the thunk which is being specialised.
pub(super) struct Frame<'s> {
    pub function: FunctionId,
    pub args: &'s [Value<'s>],
    pub shape: Cell<Option<Shape>>,
    pub parent: Option<&'s Frame<'s>>,
    /// The nearest frame above of the same function, and how many there are.
    pub previous: Option<&'s Frame<'s>>,
    pub repeats: usize,
    pub branches: usize,
    /// The steps that had been spent when the first of those frames began.
    pub first_spent: usize,
    /// Whether it is the body of a residual function.
    pub is_residual: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Place<'s> {
    /// The packed variables that have been opened on the way here.
    pub opened: Env<'s, Value<'s>>,
    pub frame: Option<&'s Frame<'s>>,
    /// How many dynamic conditionals enclose it.
    pub branches: usize,
    /// False while a call is unfolded on trial.
    pub may_branch: bool,
    /// Whether a recursive function is under way.
    pub looping: bool,
    /// Where the innermost scrutinee or trial of this block began.
    pub fence: Option<Fence>,
}

/// How many of each there were at some moment.
#[derive(Clone, Copy)]
pub(super) struct Fence {
    pub statements: usize,
    pub thunks: usize,
    pub vars: usize,
}

impl Place<'_> {
    pub fn start(looping: bool) -> Self {
        Place { opened: Env::EMPTY, frame: None, branches: 0, may_branch: true, looping, fence: None }
    }
}

/// A persistent map from variables.
#[derive(Clone, Copy)]
pub(super) struct Env<'s, T>(Option<&'s (Var, T, Env<'s, T>)>);

impl<'s, T: Copy> Env<'s, T> {
    pub const EMPTY: Self = Env(None);

    pub fn with(self, scratch: &'s Arena, var: Var, value: T) -> Self {
        Env(Some(scratch.alloc((var, value, self))))
    }

    pub fn with_all(self, scratch: &'s Arena, vars: &[Var], values: &[T]) -> Self {
        vars.iter().zip(values).fold(self, |env, (&var, &value)| env.with(scratch, var, value))
    }

    pub fn get(self, var: Var) -> Option<T> {
        std::iter::successors(self.0, |link| link.2.0).find(|link| link.0 == var).map(|link| link.1)
    }
}

pub(super) fn boolean(truth: bool) -> Con {
    if truth { Con::TRUE } else { Con::FALSE }
}
