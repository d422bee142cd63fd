//! Shape analysis: its lattices, its results on small programs, and its soundness.

mod examples;
mod laws;
mod soundness;
