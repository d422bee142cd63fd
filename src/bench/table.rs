//! The results as tables, for the terminal and the page.

use super::results::{ProgramResult, VariantResult, mean};
use super::variant::{BASELINE, FULL, GHC};
use crate::cli::{Bench, Clock};
use crate::figures::{self, NOTHING, Table};

pub fn report(programs: &[ProgramResult], options: &Bench) -> String {
    let mut sections: Vec<String> =
        programs.iter().map(|program| format!("{}\n\n{}", program.title(), details(program))).collect();
    if programs.len() > 1 {
        sections.push(format!("Speedup over `{BASELINE}`\n\n{}", summary(programs)));
    }
    sections.push(method(options) + "\n");
    sections.join("\n")
}

/// A sentence on how the times were taken.
pub fn method(options: &Bench) -> String {
    let clock = match options.clock {
        Clock::Wall => "elapsed",
        Clock::Cpu => "processor",
    };
    match options.runs {
        1 => format!("Time is the {clock} time of one run."),
        runs => format!("Time is the median {clock} time of {runs} runs; spread is half their range."),
    }
}

pub fn details(program: &ProgramResult) -> Table {
    let header =
        ["variant", "time", "spread", "speedup", "allocated", "thunks", "peak live", "collector", "build"];
    Table::new(header, program.variants.iter().map(|variant| detail_row(program, variant)))
}

fn detail_row(program: &ProgramResult, variant: &VariantResult) -> Vec<String> {
    let mut row = vec![variant.name.to_owned()];
    match &variant.outcome {
        Ok(measured) => row.extend([
            figures::seconds(measured.seconds()),
            measured.spread().map_or(NOTHING.to_owned(), |spread| format!("±{:.0}%", spread * 100.0)),
            ratio(program.speedup(variant.name)),
            figures::bytes(measured.bytes_allocated),
            measured.thunks_allocated.map_or(NOTHING.to_owned(), figures::count),
            figures::bytes(measured.max_live_bytes),
            figures::seconds(measured.collector_seconds()),
        ]),
        Err(stop) => row.extend(std::iter::once(stop.describe()).chain([NOTHING; 6]).map(str::to_owned)),
    }
    row.push(figures::seconds(variant.build_seconds));
    row
}

/// A column of the summary: the time of one variant divided by that of another.
struct Column {
    title: String,
    numerator: &'static str,
    denominator: &'static str,
}

pub fn summary(programs: &[ProgramResult]) -> Table {
    let names = || programs[0].variants.iter().map(|variant| variant.name);
    let speedup =
        |name: &'static str| Column { title: name.to_owned(), numerator: BASELINE, denominator: name };
    let mut columns: Vec<Column> = names().filter(|&name| name != BASELINE).map(speedup).collect();
    if names().any(|name| name == GHC) {
        columns.push(Column { title: format!("time of {FULL} / {GHC}"), numerator: FULL, denominator: GHC });
    }

    let rows = programs.iter().map(|program| {
        let baseline = program.variants[0].outcome.as_ref();
        let baseline =
            baseline.map_or_else(|stop| stop.describe().to_owned(), |run| figures::seconds(run.seconds()));
        let ratios = columns.iter().map(|column| ratio(program.ratio(column.numerator, column.denominator)));
        [short_name(program, programs), baseline].into_iter().chain(ratios).collect()
    });
    let means = columns.iter().map(|column| {
        match mean(programs, |program| program.ratio(column.numerator, column.denominator)) {
            Some(mean) if mean.programs < programs.len() => {
                format!("{} ({} of {})", ratio(Some(mean.value)), mean.programs, programs.len())
            }
            mean => ratio(mean.map(|mean| mean.value)),
        }
    });
    let last = ["geometric mean".to_owned(), String::new()].into_iter().chain(means).collect();
    let header = ["program", BASELINE].into_iter().chain(columns.iter().map(|column| column.title.as_str()));
    Table::new(header, rows.chain([last]))
}

/// The name of a program's folder, if it is that and not the file's name that tells the programs apart.
fn short_name(program: &ProgramResult, all: &[ProgramResult]) -> String {
    fn parts(program: &ProgramResult) -> Option<[&str; 2]> {
        let mut parts = program.file.rsplit('/');
        Some([parts.next()?, parts.next()?])
    }
    let Some([file, folder]) = parts(program) else { return program.file.clone() };
    let mut others = all.iter().filter(|other| other.file != program.file).map(parts);
    let is_enough = others.all(|other| other.is_some_and(|other| other[0] == file && other[1] != folder));
    if is_enough { folder } else { &program.file }.to_owned()
}

pub fn ratio(ratio: Option<f64>) -> String {
    ratio.map_or(NOTHING.to_owned(), |ratio| format!("{ratio:.2}x"))
}
