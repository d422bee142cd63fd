//! `keen profile`.

use std::collections::{BTreeMap, HashMap};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use serde_json::Value;
use target_lexicon::Triple;

use crate::cli::{Profile, Run};
use crate::commands::program_name;
use crate::figures;
use crate::pipeline::{self, Thunks};
use crate::{input, output, page};

/// A line is listed if it allocates at least one thunk in so many.
const LEAST_SHARE: u64 = 200;
const CODE_WIDTH: usize = 70;

/// The thunks of one run.
pub struct Counts {
    pub total: Count,
    /// By file and line.
    pub lines: BTreeMap<(String, u64), Count>,
    pub exit_code: u8,
}

#[derive(Clone, Copy, Default)]
pub struct Count {
    pub allocated: u64,
    pub forced: u64,
}

impl Counts {
    pub fn totals(&self) -> String {
        format!(
            "{} allocated, {} forced",
            figures::count(self.total.allocated),
            figures::count(self.total.forced)
        )
    }

    /// The lines that matter, with those that allocate most first.
    pub fn hottest(&self) -> Vec<(&(String, u64), &Count)> {
        let mut lines: Vec<_> = self.lines.iter().collect();
        lines.retain(|(_, count)| count.allocated >= self.total.allocated / LEAST_SHARE);
        lines.sort_by_key(|(_, count)| std::cmp::Reverse(count.allocated));
        lines
    }

    /// As a percentage of all that was allocated.
    pub fn share(&self, count: &Count) -> String {
        format!("{:.0}%", count.allocated as f64 * 100.0 / self.total.allocated as f64)
    }
}

pub fn profile(options: &Profile) -> Result<ExitCode> {
    let Run { input, optimisation, .. } = &options.run;
    options.html.iter().try_for_each(|path| output::check(path, &input.file))?;
    let counts = count(&options.run)?;
    output::print(&format!("\n{}", report(&counts, options.top)))?;
    if let Some(path) = &options.html {
        page::write(path, input, optimisation, Some(&counts))?;
    }
    Ok(ExitCode::from(counts.exit_code))
}

/// Builds the program so that it counts its thunks, and runs it.
fn count(options: &Run) -> Result<Counts> {
    let scratch = output::scratch_directory()?;
    let [executable, statistics] = ["program", "statistics"].map(|name| scratch.path().join(name));
    pipeline::build(&options.input, &options.optimisation, &Triple::host(), Thunks::Counted, &executable)?;
    let status = Command::new(executable)
        .arg0(program_name(&options.input.file))
        .args(&options.arguments)
        .env("KEEN_STATS", &statistics)
        .status()
        .context("cannot run the program")?;
    let exit_code = status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8;
    let statistics = std::fs::read(statistics).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
    statistics
        .and_then(|statistics| read(&statistics, exit_code))
        .with_context(|| format!("the program left no profile ({status})"))
}

fn read(statistics: &Value, exit_code: u8) -> Option<Counts> {
    let total = Count {
        allocated: statistics["thunks_allocated"].as_u64()?,
        forced: statistics["thunks_forced"].as_u64()?,
    };
    let mut lines = BTreeMap::new();
    for entry in statistics["thunks"].as_array()? {
        let count: &mut Count =
            lines.entry((entry["file"].as_str()?.to_owned(), entry["line"].as_u64()?)).or_default();
        count.allocated += entry["allocated"].as_u64()?;
        count.forced += entry["forced"].as_u64()?;
    }
    Some(Counts { total, lines, exit_code })
}

fn report(counts: &Counts, top: usize) -> String {
    let mut text = format!("Thunks: {}.\n", counts.totals());
    let lines = counts.hottest();
    let place = |(file, line): &(String, u64)| format!("{file}:{line}");
    let width = lines.iter().take(top).map(|(at, _)| place(at).chars().count()).max().unwrap_or(0);
    text.extend((width > 0).then_some("\nallocated   forced  share  line\n"));
    let mut sources = HashMap::new();
    for (at @ (file, line), count) in lines.into_iter().take(top) {
        let source: &mut String = sources.entry(file).or_insert_with(|| source_text(file));
        let code = source.lines().nth((*line as usize).saturating_sub(1)).unwrap_or("").trim();
        let code = code.chars().take(CODE_WIDTH).collect::<String>().replace(char::is_control, " ");
        let [allocated, forced] = [count.allocated, count.forced].map(figures::count);
        text +=
            &format!("{allocated:>9}{forced:>9}{:>7}  {:<width$}  {code}\n", counts.share(count), place(at));
    }
    text
}

/// The text of one of the user's files or of a library module.
fn source_text(file: &str) -> String {
    let library = || input::library_source(file).unwrap_or("").to_owned();
    std::fs::read(file).map_or_else(|_| library(), |bytes| keen_syntax::decode(&bytes).0)
}
