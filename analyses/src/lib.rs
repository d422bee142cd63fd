//! Abstract interpretation of Keen's IR.

pub mod demand;
pub mod shape;
