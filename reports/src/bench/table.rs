//! The results as tables, for the terminal and the page.

use super::results::{Ablation, Figures, ProgramResult, VariantResult, mean};
use super::{BASELINE, Clock, FULL, GHC, Method};
use crate::figures::{self, NOTHING, Table};

pub fn report(programs: &[ProgramResult], options: Method) -> String {
    let whole = |program: &ProgramResult| {
        let ablations = ablations(program).map_or(String::new(), |table| format!("\n{table}"));
        format!("{}\n\n{}{ablations}", program.title(), details(program))
    };
    let mut sections: Vec<String> = programs.iter().map(whole).collect();
    if programs.len() > 1 {
        sections.push(format!("Speedup over `{BASELINE}`\n\n{}", summary(programs)));
        sections.extend(ablation_summary(programs).map(|table| format!("{ABLATION_TITLE}\n\n{table}")));
    }
    sections.push(method(options) + "\n");
    sections.join("\n")
}

/// A sentence on how the times were taken.
pub fn method(options: Method) -> String {
    let clock = match options.clock {
        Clock::Wall => "elapsed",
        Clock::Cpu => "processor",
    };
    match options.runs {
        1 => format!("Time is the {clock} time of one run."),
        runs => format!("Time is the median {clock} time of {runs} runs; spread is half their range."),
    }
}

pub(super) fn details(program: &ProgramResult) -> Table {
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

/// What the full build loses without each part.
pub(super) fn ablations(program: &ProgramResult) -> Option<Table> {
    let row = |ablation: &Ablation| {
        let time = match ablation.without.as_ref().map(|variant| &variant.outcome) {
            None => "same code".to_owned(),
            Some(Ok(figures)) => figures::seconds(figures.seconds()),
            Some(Err(stop)) => stop.describe().to_owned(),
        };
        let [slower, larger] =
            [Figures::seconds, Figures::allocation].map(|figure| ratio(program.gain(ablation, figure)));
        vec![ablation.name.to_owned(), time, slower, larger]
    };
    let header = ["full without", "time", "time / full", "allocated / full"];
    (!program.ablations.is_empty()).then(|| Table::new(header, program.ablations.iter().map(row)))
}

pub(super) const ABLATION_TITLE: &str = "Time without one part, divided by that of `full`";

pub(super) fn ablation_summary(programs: &[ProgramResult]) -> Option<Table> {
    let parts = &programs[0].ablations;
    let gain = |program: &ProgramResult, at: usize| program.gain(&program.ablations[at], Figures::seconds);
    let row = |name: String, cell: &dyn Fn(usize) -> String| {
        std::iter::once(name).chain((0..parts.len()).map(cell)).collect()
    };
    let rows = programs.iter().map(|program| {
        row(short_name(program, programs), &|at| match program.ablations[at].without {
            None => "same code".to_owned(),
            Some(_) => ratio(gain(program, at)),
        })
    });
    let last = row("geometric mean".to_owned(), &|at| mean_cell(programs, |program| gain(program, at)));
    let header = std::iter::once("program").chain(parts.iter().map(|part| part.name));
    (!parts.is_empty()).then(|| Table::new(header, rows.chain([last])))
}

/// A geometric mean, and how many programs it covers unless that is all.
fn mean_cell(programs: &[ProgramResult], of: impl Fn(&ProgramResult) -> Option<f64>) -> String {
    match mean(programs, of) {
        Some(mean) if mean.programs < programs.len() => {
            format!("{} ({} of {})", ratio(Some(mean.value)), mean.programs, programs.len())
        }
        mean => ratio(mean.map(|mean| mean.value)),
    }
}

/// A column of the summary: the time of one variant divided by that of another.
struct Column {
    title: String,
    numerator: &'static str,
    denominator: &'static str,
}

pub(super) fn summary(programs: &[ProgramResult]) -> Table {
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
    let means = columns
        .iter()
        .map(|column| mean_cell(programs, |program| program.ratio(column.numerator, column.denominator)));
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
