//! `keen bench`: builds each program several ways, runs the builds in turn, and compares them.

mod measure;
mod variant;

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result, bail};
use indicatif::{ProgressBar, ProgressStyle};
use keen_reports::bench::{
    self, Ablation, FULL, Figures, Method, Outcome, ProgramResult, VariantResult, html, json, table,
};
use target_lexicon::Triple;

use crate::cli::{Bench, Clock, Input};
use crate::failure::tell;
use crate::output;
use crate::subject::{Purpose, Subject};
pub use measure::wait_until;
use measure::{Conditions, Ending, Transcript};
use variant::Variant;

/// Counting thunks slows a program, so its run is given this many times as long.
const COUNTING_ALLOWANCE: u32 = 3;

pub fn bench(options: &Bench) -> Result<()> {
    if let Some(page) = &options.html {
        options.files.iter().try_for_each(|file| output::check(page, file))?;
    }
    let variants = variant::all(options)?;
    let conditions =
        options.files.iter().map(|file| conditions(file, options)).collect::<Result<Vec<_>>>()?;

    // A step is a build, a timed run or a count of thunks.
    let steps = (options.files.len() * variants.len()) as u64 * (u64::from(options.runs) + 2);
    crate::progress::give_way();
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {wide_msg}")?;
    let progress = ProgressBar::new(steps).with_style(style);
    let programs: Result<Vec<_>> = std::iter::zip(&options.files, conditions)
        .map(|(file, conditions)| {
            let input = Input { file: file.clone(), language: options.language.clone() };
            let title = Subject::open(&input, Purpose::Run, &Triple::host())?.title;
            Measurement { options, input, title, conditions, progress: &progress, first: None }
                .measure(&variants)
        })
        .collect();
    progress.finish_and_clear();
    let programs = programs?;

    output::print(&if options.json {
        json::report(&programs, method(options))
    } else {
        table::report(&programs, method(options))
    })?;
    options
        .html
        .as_ref()
        .map_or(Ok(()), |page| output::write(page, &html::report(&programs, method(options))))
}

fn method(options: &Bench) -> Method {
    let clock = match options.clock {
        Clock::Wall => bench::Clock::Wall,
        Clock::Cpu => bench::Clock::Cpu,
    };
    Method { clock, runs: options.runs }
}

fn conditions(file: &Path, options: &Bench) -> Result<Conditions> {
    let beside = |name| {
        Some(if file.is_dir() { file.join(name) } else { file.with_file_name(name) })
            .filter(|path| path.is_file())
    };
    let arguments = match beside("args") {
        Some(path) if options.arguments.is_empty() => {
            let text = std::fs::read_to_string(&path)
                .with_context(|| format!("cannot read `{}`", path.display()))?;
            text.trim_start_matches('\u{feff}').split_whitespace().map(OsString::from).collect()
        }
        _ => options.arguments.clone(),
    };
    let stdin = options.stdin.clone().or_else(|| beside("stdin"));
    if let Some(path) = stdin.as_ref().filter(|path| !path.is_file()) {
        bail!("`{}` is not a file, and every run must read its input from the start", path.display());
    }
    Ok(Conditions { arguments, stdin, timeout: options.timeout, max_heap: options.max_heap.clone() })
}

/// The measuring of one program.
struct Measurement<'a> {
    options: &'a Bench,
    input: Input,
    title: String,
    conditions: Conditions,
    progress: &'a ProgressBar,
    /// The first run that finished, with which all others must agree.
    first: Option<(&'static str, Transcript)>,
}

impl Measurement<'_> {
    fn measure(mut self, variants: &[Variant]) -> Result<ProgramResult> {
        let scratch = output::scratch_directory()?;
        let (mut builds, mut distinct, mut idle) = (Vec::new(), Vec::new(), Vec::new());
        for variant in variants {
            self.step("building", variant);
            let build = variant.build(&self.input, scratch.path(), builds.last())?;
            // Timing one executable twice would show noise as a gain.
            if variant.is_ablation
                && std::fs::read(&build.executable)? == std::fs::read(scratch.path().join(FULL))?
            {
                self.progress.inc(u64::from(self.options.runs) + 1);
                idle.push(Ablation { name: variant.name, without: None });
            } else {
                builds.push(build);
                distinct.push(variant);
            }
        }
        let position =
            |ablation: &Ablation| variants.iter().position(|variant| variant.name == ablation.name);
        let (variants, mut ablations) = (distinct, idle);

        // Taking turns spreads any change in the machine's load over all variants.
        let mut outcomes: Vec<Outcome> = variants.iter().map(|_| Ok(Figures::default())).collect();
        for _ in 0..self.options.runs {
            for ((variant, build), outcome) in variants.iter().zip(&builds).zip(&mut outcomes) {
                self.step("running", variant);
                let Ok(figures) = outcome else { continue };
                match measure::run(&build.executable, variant, &self.conditions)? {
                    Ending::Stopped(reason) => *outcome = Err(reason),
                    Ending::Finished(transcript, sample) => {
                        self.check_agreement(variant, transcript)?;
                        figures.add(&sample, method(self.options).clock);
                    }
                }
            }
        }

        self.conditions.timeout *= COUNTING_ALLOWANCE;
        let mut results = Vec::new();
        for ((variant, build), mut outcome) in variants.iter().zip(builds).zip(outcomes) {
            self.step("counting the thunks of", variant);
            if let Ok(figures) = &mut outcome
                && let Some(counting) = variant.build_counting(&self.input, scratch.path())?
                && let Ending::Finished(transcript, sample) =
                    measure::run(&counting, variant, &self.conditions)?
            {
                self.check_agreement(variant, transcript)?;
                figures.thunks_allocated = sample.thunks_allocated;
            }
            let result = VariantResult { name: variant.name, build_seconds: build.seconds, outcome };
            match variant.is_ablation {
                true => ablations.push(Ablation { name: variant.name, without: Some(result) }),
                false => results.push(result),
            }
        }
        ablations.sort_by_key(position);
        let exit_code = self.first.map_or(0, |(_, transcript)| transcript.exit_code);
        let Conditions { arguments, stdin, .. } = &self.conditions;
        let result =
            ProgramResult::new(Path::new(&self.title), arguments, stdin.as_deref(), exit_code, results);
        Ok(ProgramResult { ablations, ..result })
    }

    fn step(&self, doing: &str, variant: &Variant) {
        self.progress.set_message(format!("{}: {doing} {}", self.title, variant.name));
        self.progress.inc(1);
    }

    fn check_agreement(&mut self, variant: &Variant, transcript: Transcript) -> Result<()> {
        let file = &self.title;
        let Some((first_name, first)) = &self.first else {
            if transcript.exit_code != 0 {
                let warning = format!("warning: `{file}` exits with code {}\n", transcript.exit_code);
                self.progress.suspend(|| tell(&(warning + &transcript.stderr)));
            }
            self.first = Some((variant.name, transcript));
            return Ok(());
        };
        match first.difference(&transcript) {
            Some(difference) => {
                bail!(
                    "the outputs of `{file}` differ between `{first_name}` and `{}`: {difference}",
                    variant.name
                )
            }
            None => Ok(()),
        }
    }
}
