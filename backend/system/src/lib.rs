//! Handles, files and the environment, for programs that Keen runs.
