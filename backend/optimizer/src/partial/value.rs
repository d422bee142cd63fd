//! What the specialiser knows of a value, and of the place in the residual code that it has reached.

use std::cell::Cell;

use keen_ir::{Arena, Atom, Con, ExprRef, Lit, Type, Var};

use super::functions::FunctionId;
use super::ledger::{AccountId, Entry};
use super::outline::{Grade, Head, Outline};
use super::residual::Statement;

#[derive(Clone, Copy)]
pub(super) enum Value<'s> {
    /// Known only at run time, under this name in the residual code.
    Dynamic(Atom),
    Lit(&'s Literal<'s>),
    /// A constant that is not a scalar.
    Quoted(Outline),
    Node(Head, &'s [Value<'s>]),
    /// A residual variable that holds the leaves of a `Choice` outline.
    Packed(Var, Outline),
    Thunk(usize),
    /// An array that closed code is building.
    Array(Type, &'s [Cell<Value<'s>>]),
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
    Pending { name: Var, expr: ExprRef<'a>, env: Env<'s, Value<'s>>, context: Context<'s> },
    Active,
    Settled(Value<'s>, Needs<'a>),
}

/// The lazy bindings that the value of a thunk needs, and what they gain and cost.
#[derive(Default)]
pub(super) struct Needs<'a> {
    pub statements: Vec<Statement<'a>>,
    pub entries: Vec<Entry>,
    pub profit: f32,
}

/// A call that is being unfolded, or that made the thunk which is being specialised.
pub(super) struct Frame<'s> {
    pub function: FunctionId,
    pub args: &'s [Value<'s>],
    pub outline: Cell<Option<Outline>>,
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
pub(super) struct Context<'s> {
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
    /// Who pays for the work.
    pub account: AccountId,
}

/// How many of each there were at some moment.
#[derive(Clone, Copy)]
pub(super) struct Fence {
    pub statements: usize,
    pub thunks: usize,
    pub vars: usize,
}

impl Context<'_> {
    pub const ROOT: Self = Context {
        opened: Env::EMPTY,
        frame: None,
        branches: 0,
        may_branch: true,
        looping: false,
        fence: None,
        account: AccountId::ROOT,
    };

    /// The start of a new global, on the same account.
    pub fn afresh(self, looping: bool) -> Self {
        Context { looping, account: self.account, ..Context::ROOT }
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
