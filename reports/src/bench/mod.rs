//! The report of `keen bench`.

pub mod html;
pub mod json;
mod results;
pub mod table;

pub use results::{Ablation, Figures, Outcome, ProgramResult, Sample, Stop, VariantResult};

pub const BASELINE: &str = "lazy";
pub const FULL: &str = "full";
pub const GHC: &str = "ghc";

/// How the times were taken.
#[derive(Clone, Copy)]
pub struct Method {
    pub clock: Clock,
    pub runs: u32,
}

#[derive(Clone, Copy)]
pub enum Clock {
    Wall,
    Cpu,
}
