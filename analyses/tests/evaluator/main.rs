//! The abstract evaluator with its built-in interpretations.

mod soundness;
