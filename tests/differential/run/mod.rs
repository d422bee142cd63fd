//! Runs the programs of a module, and compares what they print.

pub mod ghc;
mod processes;
mod ways;

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use crate::program::{Kind, Module};
use crate::support::{Ran, run};
pub use processes::FAILED;
pub use ways::{Way, setting, switches};

/// What `begin` in the header prints before a program's number.
const LABEL: &str = "\nprogram ";

/// What each program printed, by its number.
pub type Transcript = BTreeMap<usize, String>;

pub struct Difference {
    /// What stays the same while the module shrinks.
    pub summary: String,
    pub details: String,
    /// The number of the program that shows it.
    pub program: Option<usize>,
}

impl Difference {
    fn failure(what: &str, ran: &Ran, program: Option<usize>) -> Difference {
        let summary = format!("{what} ended with exit code {:?}", ran.code);
        Difference { summary, details: ran.stderr.chars().take(3000).collect(), program }
    }

    fn output(program: usize, expected: &str, found: &str) -> Difference {
        let same =
            expected.chars().zip(found.chars()).take_while(|(expected, found)| expected == found).count();
        let near = |text: &str| text.chars().skip(same.saturating_sub(60)).take(160).collect::<String>();
        let details = format!("expected: {:?}\n   found: {:?}", near(expected), near(found));
        Difference { summary: "wrong output".into(), details, program: Some(program) }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let place = self.program.map(|number| format!(" in program {number}")).unwrap_or_default();
        write!(f, "{}{place}\n{}", self.summary, self.details)
    }
}

/// Writes the module into `folder`, and gives what its programs should print. That leaves out those that use up
/// the interpreter's fuel, and streams that need too much space even without the optimiser.
pub fn reference(folder: &Path, module: &Module) -> Result<Transcript, Difference> {
    std::fs::write(folder.join("Main.hs"), module.text()).unwrap();
    let (way, mut waiting) = (Way::reference(module.kind), module.numbers());
    way.build(folder, false)?;
    if module.kind != Kind::Values {
        let alone = |number| Some((number, processes::transcript(&way, folder, module.kind, number).ok()?));
        return Ok(waiting.into_iter().filter_map(alone).collect());
    }
    let mut transcript = Transcript::new();
    while !waiting.is_empty() {
        let (mut printed, ran) = together(&way, folder, &waiting);
        waiting.retain(|number| !printed.contains_key(number));
        if ran.code != Some(0) {
            let last = printed.pop_last().map(|(number, _)| number);
            if last.is_none() || !ran.stderr.contains("fuel limit") && !ran.stderr.contains("SIGKILL") {
                return Err(Difference::failure("the interpreter", &ran, last));
            }
        }
        transcript.extend(printed);
    }
    Ok(transcript)
}

/// Runs the programs of `expected`, which `way` has built in `folder`, and counts those that print the same.
pub fn compare(
    way: &Way,
    folder: &Path,
    module: &Module,
    expected: &Transcript,
) -> Result<usize, Difference> {
    let kind = module.kind;
    let numbers: Vec<usize> = expected.keys().copied().collect();
    let found = if kind == Kind::Values && !numbers.is_empty() {
        let (printed, ran) = together(way, folder, &numbers);
        if ran.code != Some(0) {
            return Err(Difference::failure("the run", &ran, printed.keys().last().copied()));
        }
        printed
    } else {
        let alone = |number| Ok((number, processes::transcript(way, folder, kind, number)?));
        numbers.into_iter().map(alone).collect::<Result<_, _>>()?
    };
    let mut same = 0;
    for program in &module.programs {
        let Some(text) = expected.get(&program.number) else { continue };
        let found = found.get(&program.number).map_or("", |it| it);
        same += usize::from(found == text);
        if found != text && !(*way == Way::Ghc && ghc::is_only_stricter(program, text, found)) {
            return Err(Difference::output(program.number, text, found));
        }
    }
    Ok(same)
}

/// The dump of the first pass after which the module in `folder` no longer prints what is `expected`.
pub fn guilty_pass(way: &Way, folder: &Path, module: &Module, expected: &Transcript) -> Option<String> {
    _ = std::fs::remove_dir_all(folder.join("passes"));
    run(way.compiler(folder, "Main.hs")?.env("KEEN_DUMP_PASSES", "passes"));
    let files = std::fs::read_dir(folder.join("passes")).ok()?;
    let mut dumps: Vec<_> = files.map(|it| format!("passes/{}", it.unwrap().file_name().display())).collect();
    dumps.sort();
    let is_right = |dump: &String| {
        let plain = Way::Unoptimised;
        plain.compiler(folder, dump).is_some_and(|mut build| run(&mut build).code == Some(0))
            && compare(&plain, folder, module, expected).is_ok()
    };
    dumps.get(dumps.partition_point(is_right)).cloned()
}

/// Runs these programs in one process.
fn together(way: &Way, folder: &Path, numbers: &[usize]) -> (Transcript, Ran) {
    let ran = run(way.launcher(folder, numbers.len()).args(numbers.iter().map(usize::to_string)));
    let parts = ran.stdout.split(LABEL).filter_map(|part| part.split_once(':'));
    (parts.filter_map(|(number, text)| Some((number.parse().ok()?, text.to_owned()))).collect(), ran)
}

/// All that a module of values prints when it has no arguments.
pub fn whole_output(transcript: &Transcript) -> String {
    transcript.iter().map(|(number, text)| format!("{LABEL}{number}:{text}")).collect()
}
