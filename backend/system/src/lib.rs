//! Handles, files and the environment, for programs that Keen runs.
//!
//! A [`System`] answers the IR's `system` primitive, for compiled programs and for the interpreter alike.
//! [`Service`] describes the requests.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]

mod error;
mod files;
mod handle;
mod process;
mod service;
mod system;

pub use service::{Failure, Service};
pub use system::{Exit, System};
