//! Keen's IR to native code, through Cranelift.
