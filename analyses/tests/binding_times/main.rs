//! Binding-time analysis.

mod examples;
mod soundness;
