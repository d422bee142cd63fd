//! Generated Haskell programs print the same however they are run. See `docs/testing.md`.

mod generate;
mod program;
mod rules;
mod shrink;
#[path = "../support/mod.rs"]
mod support;
mod types;
mod ways;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use program::Program;
use rules::Grammar;
use ways::Way;

/// A build spends a fixed time on the libraries and the linker, which the programs of a module share. Small
/// modules matter too, since there a library function has few callers.
const MODULE_SIZES: [usize; 7] = [40, 4, 60, 12, 40, 2, 66];
const MOST_FAILURES: usize = 3;

/// Writes the module into `folder`, and gives what the interpreter prints. Leaves out each program that uses up
/// the fuel.
fn reference(folder: &Path, programs: &mut Vec<Program>) -> Result<String, String> {
    loop {
        std::fs::write(folder.join("Main.hs"), program::module(programs)).unwrap();
        let ran = ways::interpret(folder);
        if ran.code == Some(0) {
            return Ok(ran.stdout);
        }
        let last = programs.iter().rposition(|program| ran.stdout.contains(&program.label()));
        match last.filter(|_| ran.stderr.contains("fuel limit")) {
            Some(at) => drop(programs.remove(at)),
            None => return Err(ran.stderr),
        }
    }
}

/// Shrinks a module that fails, and leaves it as a case that `tests/cases` can take.
fn keep_failure(grammar: &Grammar, seed: u64, way: Way, mut programs: Vec<Program>, problem: &str) -> String {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("differential-{seed}"));
    std::fs::create_dir_all(&folder).unwrap();
    let outcome = |programs: &[Program]| {
        let expected = reference(&folder, &mut programs.to_vec()).ok()?;
        std::fs::write(folder.join("stdout"), &expected).unwrap();
        way.compare(&folder, &expected, true).err()
    };
    if std::env::var_os("KEEN_NO_SHRINK").is_none() {
        let is_same = |other: String| other.lines().next() == problem.lines().next();
        shrink::shrink(grammar, &mut programs, |smaller| outcome(smaller).is_some_and(is_same));
    }
    let problem = outcome(&programs).unwrap_or(problem.to_owned());
    let text = if let [program] = &programs[..] { program.text() } else { String::new() };
    format!("seed {seed}, with {way}: {problem}\n{text}The case is in {}\n", folder.display())
}

#[test]
fn every_way_prints_what_the_interpreter_does() {
    let (grammar, scratch) = (Grammar::new(), tempfile::tempdir().unwrap());
    let (mut compared, mut failures) = (BTreeMap::<Way, usize>::new(), Vec::new());
    let (mut generated, mut runs, mut partial_runs, mut undefined_runs) = (0, 0, 0, 0);
    for seed in keen_generator::seeds(0..15) {
        let mut programs =
            generate::programs(&grammar, seed, MODULE_SIZES[seed as usize % MODULE_SIZES.len()]);
        generated += programs.len();
        let expected = reference(scratch.path(), &mut programs).unwrap_or_else(|errors| {
            panic!("seed {seed}: the interpreter failed\n{errors}");
        });
        for printed in expected.lines().flat_map(|line| line.split(" | ").skip(1)) {
            runs += 1;
            partial_runs += usize::from(printed.contains('_'));
            undefined_runs += usize::from(printed.chars().all(|c| c == '_'));
        }
        for way in Way::for_seed(seed) {
            *compared.entry(way).or_default() += programs.len();
            if let Err(problem) = way.compare(scratch.path(), &expected, seed.is_multiple_of(4)) {
                println!("{}", keep_failure(&grammar, seed, way, programs, &problem));
                failures.push(seed);
                break;
            }
        }
        if failures.len() == MOST_FAILURES {
            break;
        }
    }
    println!(
        "{generated} programs; of {runs} runs, {partial_runs} met ⊥ and {undefined_runs} gave nothing else"
    );
    compared.iter().for_each(|(way, count)| println!("{count:>7} compared with {way}"));
    assert_eq!(failures, [], "these seeds failed");
    assert!(compared[&Way::Optimised(0)] * 10 > generated * 9, "too many programs used up their fuel");
    assert!(partial_runs * 10 > runs && undefined_runs * 2 < runs, "⊥ is too rare or too common");
}

#[test]
fn a_failure_shrinks_to_one_small_program_that_still_runs() {
    let grammar = Grammar::new();
    let mut programs = generate::programs(&grammar, 1, 40);
    let has_seq = |programs: &[Program]| programs.iter().any(|program| program.text().contains("`seq`"));
    shrink::shrink(&grammar, &mut programs, has_seq);
    assert!(programs.len() == 1 && has_seq(&programs));
    assert!(programs[0].terms().len() < 20, "{}", programs[0].text());
    let output = reference(tempfile::tempdir().unwrap().path(), &mut programs).unwrap();
    assert!(output.contains(&programs[0].label()));
}
