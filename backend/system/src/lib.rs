//! Handles, files and the environment, for programs that Keen runs.
//!
//! A [`System`] answers the IR's `system` primitive, for compiled programs and for the interpreter alike.
//! [`Service`] describes the requests.

mod error;
mod files;
mod handle;
mod process;
mod service;
mod system;

pub use service::{Failure, Service};
pub use system::{Exit, System};
