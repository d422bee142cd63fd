//! The thunks of one run, by source line.

use std::collections::BTreeMap;

use keen_syntax::SourceMap;
use serde_json::Value;

use crate::figures;

/// A line is listed if it allocates at least one thunk in so many.
const LEAST_SHARE: u64 = 200;
const CODE_WIDTH: usize = 70;

/// The thunks of one run.
pub struct Counts {
    pub total: Count,
    /// By file and line.
    pub lines: BTreeMap<(String, u64), Count>,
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

/// Reads what a program that counts its thunks wrote to `KEEN_STATS`.
pub fn read(statistics: &Value) -> Option<Counts> {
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
    Some(Counts { total, lines })
}

/// The `top` lines that allocate most.
pub fn report(counts: &Counts, sources: &SourceMap, top: usize) -> String {
    let mut text = format!("Thunks: {}.\n", counts.totals());
    let lines = counts.hottest();
    let place = |(file, line): &(String, u64)| format!("{file}:{line}");
    let width = lines.iter().take(top).map(|(at, _)| place(at).chars().count()).max().unwrap_or(0);
    text.extend((width > 0).then_some("\nallocated   forced  share  line\n"));
    for (at @ (file, line), count) in lines.into_iter().take(top) {
        let source = sources.files().iter().find(|each| each.path() == file).map_or("", |each| each.text());
        let code = source.lines().nth((*line as usize).saturating_sub(1)).unwrap_or("").trim();
        let code = code.chars().take(CODE_WIDTH).collect::<String>().replace(char::is_control, " ");
        let [allocated, forced] = [count.allocated, count.forced].map(figures::count);
        text +=
            &format!("{allocated:>9}{forced:>9}{:>7}  {:<width$}  {code}\n", counts.share(count), place(at));
    }
    text
}
