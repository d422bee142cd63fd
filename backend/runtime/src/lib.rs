//! The run-time system of programs that Keen compiles.
