//! The built-in analyses, whose lattices are derived from the definitions of types.

pub(crate) mod families;
mod heads;
mod relations;
mod strictness;

pub use heads::Heads;
pub use relations::Relations;
pub use strictness::Strictness;
