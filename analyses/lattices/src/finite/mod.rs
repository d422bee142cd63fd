//! The finite distributive lattices built from 2 by lifting, topping, product and monotone function space
//! (chapters 7 to 9).

mod antichain;
mod approximate;
mod basic;
mod domain;
mod function;
mod irreducible;
mod point;
mod search;

pub use basic::Frontiers;
pub use domain::Domain;
pub use function::FunctionSpace;
pub use point::{Point, Step};
pub use search::Bounds;
