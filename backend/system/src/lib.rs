//! Handles, files and the environment, for programs that Keen runs.
//!
//! A [`System`] answers the IR's `system` primitive, for compiled programs and for the interpreter alike.
//! [`Service`] describes the requests.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]
#![deny(clippy::undocumented_unsafe_blocks)]

mod children;
mod descriptor;
mod encoding;
mod error;
mod files;
mod folders;
mod handle;
mod process;
mod service;
mod system;
mod terminal;
mod writers;

pub use service::{Failure, Service};
pub use system::{Exit, System};
pub use terminal::restore_terminal;
