//! Tests of the IR through its public interface.

mod errors;
mod folding;
mod interpreter;
mod manual;
mod text;
