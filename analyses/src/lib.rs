//! Abstract interpretation of Keen's IR.

#![deny(missing_docs)]

#[doc(hidden)]
pub mod binding_time;
#[doc(hidden)]
pub mod demand;
mod evaluator;
mod facts;
mod interpretations;
pub mod shape;
#[doc(hidden)]
pub mod table;

pub use evaluator::{Cause, Evaluator, Form, Interpretation, Loss, Question};
pub use facts::{Facts, Param};
pub use interpretations::Heads;
#[doc(hidden)]
pub use interpretations::{Relations, Strictness};
pub use keen_lattices as lattices;
