//! Abstract interpretation of Keen's IR.

pub mod demand;
mod evaluator;
mod facts;
mod interpretations;
pub mod shape;

pub use evaluator::{Cause, Evaluator, Form, Interpretation, Loss, Question};
pub use facts::{Facts, Param};
pub use interpretations::{Heads, Relations, Strictness};
pub use keen_lattices as lattices;
