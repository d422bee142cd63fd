//! Finds a small patch by trying changes on a copy of the program.
//!
//! Changes often help only together, as `foldl'` does with bangs on a pair. So all are tried at once, and then each
//! is left out if the rest do as well. A leak can hide another, so this is repeated on the patched program.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use keen_ir::Arena;
use keen_reports::Lowered;
use keen_reports::leaks::Findings;
use keen_reports::leaks::mend::{self, Change, Spellings, Texts};
use similar::TextDiff;

use super::run::{Ran, Runner};
use crate::cli::Run;
use crate::failure::Failure;
use crate::{input, output, progress};

const MOST_ROUNDS: usize = 3;
const MOST_CHANGES: usize = 16;
/// A census falls between two peaks by chance, so this much more counts as no worse.
const SLACK: u64 = 1_000_000;
/// A trial may take this long, and so many times as long as the first run.
const GRACE: Duration = Duration::from_secs(60);
const SLOWDOWN: u32 = 5;

struct Search<'s> {
    options: &'s Run,
    runner: &'s Runner<'s>,
    first: &'s Ran,
    /// Whether the first run was cut short, so that a mended one does more.
    first_hit_limit: bool,
    /// The files that earlier rounds changed.
    texts: Texts,
}

/// Some changes that were seen to help.
struct Mended {
    changes: Vec<Change>,
    texts: Texts,
    peak: u64,
    /// What could be tried against the leaks that are left.
    further: Vec<Spellings>,
}

/// Writes a patch to `path` if one is found, and says what happened.
pub fn offer(
    path: &Path,
    options: &Run,
    runner: &Runner,
    first: &Ran,
    lowered: Lowered,
    findings: Findings,
) -> Result<String> {
    if first.status.code().is_none() {
        return Ok("\nNo patch: only a run that ends by itself can be compared with another.\n".to_owned());
    }
    let first_hit_limit = findings.census.ended_at_limit();
    let mut search = Search { options, runner, first, first_hit_limit, texts: Texts::new() };
    let (mut proposed, mut peak, mut made) =
        (mend::changes(&findings.leaks, &lowered), findings.census.peak(), Vec::new());
    for _ in 0..MOST_ROUNDS {
        let Some(mended) = progress::showing("try changes", || search.round(proposed, peak))? else { break };
        made.extend(mended.changes);
        (search.texts, peak, proposed) = (mended.texts, mended.peak, mended.further);
    }
    if made.is_empty() {
        return Ok(
            "\nNo patch: no bang, strict field or strict twin both kept the output and saved memory.\n"
                .to_owned(),
        );
    }
    output::write(path, &search.texts.iter().map(|(path, text)| diff(path, text)).collect::<String>())?;
    Ok(mend::report(path, &made, [findings.census.peak(), peak], first_hit_limit))
}

impl Search<'_> {
    fn round(&self, proposed: Vec<Spellings>, peak: u64) -> Result<Option<Mended>> {
        let compiles = |change: &Change| self.with(&[change]).is_some_and(|texts| self.compiles(&texts));
        let changes = proposed.into_iter().filter_map(|spellings| spellings.into_iter().find(compiles));
        let changes: Vec<Change> = changes.take(MOST_CHANGES).collect();
        let (all, enough) = (Vec::from_iter(&changes), peak / 3 * 2);
        let mut best = self.attempt(&all, enough)?;
        // One change may evaluate what must stay lazy.
        if best.is_none() && all.len() > 1 {
            let mut harmless = Vec::new();
            for change in all {
                harmless.extend(self.attempt(&[change], 2 * peak)?.map(|_| change));
            }
            best = if harmless.len() < changes.len() { self.attempt(&harmless, enough)? } else { None };
        }
        let Some(mut best) = best else { return Ok(None) };
        let as_good = enough.min(best.peak + best.peak / 2 + SLACK);
        for spare in best.changes.clone().iter().rev() {
            let rest: Vec<&Change> = best.changes.iter().filter(|&change| change != spare).collect();
            best = self.attempt(&rest, as_good)?.unwrap_or(best);
        }
        Ok(Some(best))
    }

    fn with(&self, changes: &[&Change]) -> Option<Texts> {
        let text = |path: &str| self.texts.get(path).cloned().or_else(|| std::fs::read_to_string(path).ok());
        Some(self.texts.clone().into_iter().chain(mend::apply(changes, text)?).collect())
    }

    fn compiles(&self, texts: &Texts) -> bool {
        super::open(self.options, texts).is_ok_and(|mut subject| input::check_subject(&mut subject).is_ok())
    }

    /// Gives nothing unless the changed program does as the first did, in at most `most_bytes`.
    fn attempt(&self, changes: &[&Change], most_bytes: u64) -> Result<Option<Mended>> {
        let Some(texts) = self.with(changes).filter(|_| !changes.is_empty()) else { return Ok(None) };
        let (arena, mut subject) = (Arena::new(), super::open(self.options, &texts)?);
        let lowered = match input::lower(&arena, &mut subject) {
            Err(error) if error.is::<Failure>() => return Ok(None),
            lowered => lowered?,
        };
        super::build(&lowered, &subject, self.options, &self.runner.executable())?;
        // The limit ends a hopeless run early. It also counts the word in which each object has its place.
        let Some(ran) = self.runner.again(2 * most_bytes + SLACK, GRACE + SLOWDOWN * self.first.duration)?
        else {
            return Ok(None);
        };
        let ends_alike =
            if self.first_hit_limit { ran.status.success() } else { ran.status == self.first.status };
        if !ends_alike || !self.runner.printed_the_same(self.first_hit_limit)? {
            return Ok(None);
        }
        let findings = super::study(&ran, &lowered, self.options)?;
        let (peak, changes) = (findings.census.peak(), changes.iter().copied().cloned().collect());
        Ok((peak <= most_bytes).then(|| Mended {
            changes,
            texts,
            peak,
            further: mend::changes(&findings.leaks, &lowered),
        }))
    }
}

/// What turns the file at `path` into `text`, for `patch -p1` in the current folder.
fn diff(path: &str, text: &str) -> String {
    let (old, here) =
        (std::fs::read_to_string(path).unwrap_or_default(), std::env::current_dir().unwrap_or_default());
    let whole = std::path::absolute(path).unwrap_or_default();
    let name = whole.strip_prefix(here).unwrap_or(Path::new(path)).display().to_string();
    // Without a tab after it, a name ends at its first space.
    let [before, after] =
        ["a", "b"].map(|side| format!("{side}/{name}{}", if name.contains(' ') { "\t" } else { "" }));
    TextDiff::from_lines(&*old, text).unified_diff().header(&before, &after).to_string()
}
