//! Keen's functional IR: types, builder, text format, verifier and reference interpreter.
