//! The first stage: with the simplifier, these passes bring a program as near to first order as it will go.

pub(crate) mod arity;
pub(crate) mod hoist;
pub(crate) mod lift;
pub(crate) mod localise;
pub(crate) mod streams;
