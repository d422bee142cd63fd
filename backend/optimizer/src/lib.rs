//! The IR-to-IR optimiser of the Keen compiler.
