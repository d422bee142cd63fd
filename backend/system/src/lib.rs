//! Handles, files and the environment, for programs that Keen runs.

mod service;

pub use service::{Failure, Service};
