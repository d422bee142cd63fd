//! The second stage: passes that evaluate early what is surely needed or surely cheap, and unbox it.

pub(crate) mod absence;
pub(crate) mod depth;
pub(crate) mod eager;
pub(crate) mod fields;
pub(crate) mod left_strict;
mod patience;
mod results;
pub(crate) mod workers;
