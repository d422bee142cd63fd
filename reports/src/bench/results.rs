//! What was measured, and the figures worked out from it.

use std::ffi::OsString;
use std::path::Path;

use super::{BASELINE, Clock, FULL};

/// What a run cost.
#[derive(Default)]
pub struct Sample {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub collector_seconds: f64,
    pub bytes_allocated: u64,
    pub max_live_bytes: u64,
    pub thunks_allocated: Option<u64>,
}

pub struct ProgramResult {
    pub file: String,
    pub arguments: Vec<String>,
    pub stdin: Option<String>,
    pub exit_code: i32,
    pub variants: Vec<VariantResult>,
    pub ablations: Vec<Ablation>,
}

/// What one part of the optimiser adds to all the others.
pub struct Ablation {
    pub name: &'static str,
    /// The full build without that part; none if that is the very same executable.
    pub without: Option<VariantResult>,
}

pub struct VariantResult {
    pub name: &'static str,
    pub build_seconds: f64,
    pub outcome: Outcome,
}

pub type Outcome = Result<Figures, Stop>;

/// Why a variant has no figures.
#[derive(Clone, Copy)]
pub enum Stop {
    TimedOut,
    OutOfMemory,
    Crashed,
}

impl Stop {
    pub fn describe(self) -> &'static str {
        match self {
            Stop::TimedOut => "timed out",
            Stop::OutOfMemory => "out of memory",
            Stop::Crashed => "crashed",
        }
    }
}

#[derive(Default)]
pub struct Figures {
    /// The time of each run, in order.
    pub samples: Vec<f64>,
    collector_samples: Vec<f64>,
    pub bytes_allocated: u64,
    pub max_live_bytes: u64,
    pub thunks_allocated: Option<u64>,
}

impl Figures {
    pub fn add(&mut self, sample: &Sample, clock: Clock) {
        let seconds = match clock {
            Clock::Wall => sample.wall_seconds,
            Clock::Cpu => sample.cpu_seconds,
        };
        // Times are divided by each other, so none may be 0.
        self.samples.push(seconds.max(1e-6));
        self.collector_samples.push(sample.collector_seconds);
        self.bytes_allocated = sample.bytes_allocated;
        self.max_live_bytes = self.max_live_bytes.max(sample.max_live_bytes);
    }

    pub fn seconds(&self) -> f64 {
        median(&self.samples)
    }

    /// The bytes allocated, as a figure to divide by.
    pub fn allocation(&self) -> f64 {
        self.bytes_allocated.max(1) as f64
    }

    pub fn collector_seconds(&self) -> f64 {
        median(&self.collector_samples)
    }

    /// The times of the fastest and the slowest run.
    pub fn range(&self) -> (f64, f64) {
        self.samples
            .iter()
            .fold((f64::INFINITY, 0.0), |(least, most), &time| (least.min(time), most.max(time)))
    }

    /// Half the range, as a fraction of the median; one run has none.
    pub fn spread(&self) -> Option<f64> {
        let (least, most) = self.range();
        (self.samples.len() > 1).then(|| (most - least) / 2.0 / self.seconds())
    }
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

impl ProgramResult {
    /// Of the variants that share a name, keeps the fastest.
    pub fn new(
        file: &Path,
        arguments: &[OsString],
        stdin: Option<&Path>,
        exit_code: i32,
        mut variants: Vec<VariantResult>,
    ) -> Self {
        let time = |variant: &VariantResult| variant.outcome.as_ref().map_or(f64::INFINITY, Figures::seconds);
        variants.dedup_by(|later, kept| {
            if later.name == kept.name && time(later) < time(kept) {
                std::mem::swap(later, kept);
            }
            later.name == kept.name
        });
        ProgramResult {
            file: file.display().to_string(),
            arguments: arguments.iter().map(|argument| argument.display().to_string()).collect(),
            stdin: stdin.map(|path| path.display().to_string()),
            exit_code,
            variants,
            ablations: Vec::new(),
        }
    }

    /// The program as a shell would be told to run it.
    pub fn title(&self) -> String {
        let redirection = self.stdin.iter().flat_map(|path| ["<", path]);
        let words = std::iter::once(&self.file).chain(&self.arguments).map(String::as_str).chain(redirection);
        words.collect::<Vec<_>>().join(" ").replace(char::is_control, " ")
    }

    fn figures(&self, name: &str) -> Option<&Figures> {
        self.variants.iter().find(|variant| variant.name == name)?.outcome.as_ref().ok()
    }

    pub fn seconds(&self, name: &str) -> Option<f64> {
        self.figures(name).map(Figures::seconds)
    }

    /// By what factor a `figure` of the full build grows without one part, if both finished.
    pub fn gain(&self, ablation: &Ablation, figure: fn(&Figures) -> f64) -> Option<f64> {
        let Some(without) = &ablation.without else { return Some(1.0) };
        Some(figure(without.outcome.as_ref().ok()?) / figure(self.figures(FULL)?))
    }

    /// The time of one variant divided by that of another, if both finished.
    pub fn ratio(&self, numerator: &str, denominator: &str) -> Option<f64> {
        Some(self.seconds(numerator)? / self.seconds(denominator)?)
    }

    pub fn speedup(&self, name: &str) -> Option<f64> {
        self.ratio(BASELINE, name)
    }
}

/// A geometric mean, and how many programs it covers.
pub struct Mean {
    pub value: f64,
    pub programs: usize,
}

/// The geometric mean of `ratio` over the programs that have one.
pub fn mean(programs: &[ProgramResult], ratio: impl Fn(&ProgramResult) -> Option<f64>) -> Option<Mean> {
    let logarithms: Vec<f64> = programs.iter().filter_map(ratio).map(f64::ln).collect();
    let programs = logarithms.len();
    (programs > 0).then(|| Mean { value: (logarithms.iter().sum::<f64>() / programs as f64).exp(), programs })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn program(variants: &[(&'static str, &[f64])]) -> ProgramResult {
        let variant = |&(name, samples): &(&'static str, &[f64])| {
            let figures = Figures { samples: samples.to_vec(), ..Figures::default() };
            let outcome = if samples.is_empty() { Err(Stop::TimedOut) } else { Ok(figures) };
            VariantResult { name, build_seconds: 1.0, outcome }
        };
        ProgramResult::new(Path::new("Main.hs"), &[], None, 0, variants.iter().map(variant).collect())
    }

    #[test]
    fn time_is_the_median_and_spread_is_half_the_range() {
        let figures = Figures { samples: vec![3.0, 1.0, 9.0, 5.0], ..Figures::default() };
        assert_eq!((figures.seconds(), figures.spread()), (4.0, Some(1.0)));
    }

    #[test]
    fn the_better_of_two_settings_is_kept() {
        let program = program(&[("ghc", &[2.0]), ("ghc", &[1.0])]);
        assert_eq!((program.variants.len(), program.seconds("ghc")), (1, Some(1.0)));
    }

    #[test]
    fn the_mean_is_geometric_and_counts_only_finished_programs() {
        let programs = [&[2.0][..], &[8.0], &[]].map(|lazy| program(&[("lazy", lazy), ("full", &[1.0])]));
        let mean = mean(&programs, |program| program.speedup("full")).unwrap();
        assert!((mean.value - 4.0).abs() < 1e-9);
        assert_eq!(mean.programs, 2);
    }
}
