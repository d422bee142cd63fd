//! Generated Haskell programs print the same however they are run. See `docs/testing.md`.

mod generate;
mod library;
mod program;
mod rules;
mod run;
mod shrink;
#[path = "../support/mod.rs"]
mod support;
mod tally;
mod types;

use std::ops::Range;
use std::path::{Path, PathBuf};

use generate::Language;
use program::{Kind, Module, Program};
use run::{Difference, Transcript, Way};
use tally::Tally;

const MOST_FAILURES: usize = 5;
/// Unless seeds are chosen, the test runs the fewest modules, and then more until every rewrite has fired.
const USUAL_SEEDS: Range<u64> = 0..150;
const FEWEST_MODULES: u64 = 20;

/// Runs the module of one seed in each of its ways, and stops at the first that differs.
fn check(language: &Language, seed: u64, switches: &[String], tally: &mut Tally) -> Result<(), String> {
    let (mut module, scratch) = (language.module(seed), tempfile::tempdir().unwrap());
    let folder =
        &if run::setting("KEEN_KEEP_MODULES", 0) > 0 { kept_folder(seed) } else { scratch.path().into() };
    let keep = |way: &Way, module: &Module, found| keep_failure(language, seed, way, module.clone(), found);
    let expected =
        run::reference(folder, &module).map_err(|it| keep(&Way::reference(module.kind), &module, it))?;
    tally.add_module(&module, &expected);
    for number in module.numbers().iter().filter(|number| !expected.contains_key(number)) {
        println!("Seed {seed} leaves out program {number}.");
    }
    let (ways, verify) = Way::for_seed(seed, module.kind, switches);
    for way in &ways {
        if *way == Way::Ghc {
            let all = module.programs.len();
            module = run::ghc::accepted(folder, module);
            tally.add("programs that GHC refuses", all - module.programs.len());
        }
        let expected = comparable(language, way, &module, &expected);
        let built = if way.builder() == way { way.build(folder, verify) } else { Ok(()) };
        let same = built.and_then(|()| run::compare(way, folder, &module, &expected));
        let same = same.map_err(|it| keep(way, &module, it))?;
        tally.add(&format!("programs agree with {}", way.family()), same);
        if *way == Way::Ghc {
            tally.add("programs in which a container or text is lazier than GHC's", expected.len() - same);
            tally.add("programs that are not compared with GHC", module.programs.len() - expected.len());
        }
    }
    tally.add_rewrites(folder);
    Ok(())
}

/// GHC is not asked about functions whose result the libraries' documentation leaves open.
fn comparable(language: &Language, way: &Way, module: &Module, expected: &Transcript) -> Transcript {
    let is_open = |program: &Program| program.functions().any(|name| language.library.is_unspecified(name));
    let programs = module.programs.iter().filter(|program| *way != Way::Ghc || !is_open(program));
    programs.filter_map(|program| Some((program.number, expected.get(&program.number)?.clone()))).collect()
}

fn kept_folder(seed: u64) -> PathBuf {
    let folder = std::path::absolute(format!("target/tmp/differential-{seed}")).unwrap();
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Shrinks a module that fails, and leaves it as a case that `tests/cases` can take.
fn keep_failure(language: &Language, seed: u64, way: &Way, mut module: Module, first: Difference) -> String {
    let folder = kept_folder(seed);
    let (kind, tries) = (module.kind, run::setting("KEEN_SHRINK", 1000));
    let fails = |programs: &[Program]| {
        let found = difference(language, way, &folder, &Module { kind, programs: programs.to_vec() });
        found.is_some_and(|found| found.summary == first.summary)
    };
    let suspect = module.programs.iter().find(|program| Some(program.number) == first.program);
    if let Some(alone) =
        suspect.map(|program| vec![program.clone()]).filter(|alone| tries > 0 && fails(alone))
    {
        module.programs = alone;
    }
    shrink::shrink(&language.simplest(kind), &mut module.programs, tries, fails);
    let last = difference(language, way, &folder, &module).unwrap_or(first);
    let text = if let [program] = &module.programs[..] { program.text(kind) } else { String::new() };
    let expected = run::reference(&folder, &module).ok();
    let guilty = expected
        .filter(|_| tries > 0)
        .and_then(|expected| run::guilty_pass(way, &folder, &module, &expected));
    let blame = guilty.map(|dump| format!(", and first goes wrong in {dump}")).unwrap_or_default();
    format!("seed {seed}, with {way}: {last}\n{text}The case is in {}{blame}\n", folder.display())
}

fn difference(language: &Language, way: &Way, folder: &Path, module: &Module) -> Option<Difference> {
    let compare = |expected: Transcript| {
        if module.kind == Kind::Values {
            std::fs::write(folder.join("stdout"), run::whole_output(&expected)).unwrap();
        }
        way.build(folder, false)?;
        run::compare(way, folder, module, &comparable(language, way, module, &expected))?;
        way.build(folder, true)
    };
    run::reference(folder, module).and_then(compare).err()
}

#[test]
fn every_way_prints_what_the_reference_does_and_every_rewrite_is_reached() {
    let (language, switches) = (Language::read(), run::switches());
    let (mut tally, mut failures) = (Tally::default(), Vec::new());
    let seeds = keen_generator::seeds(USUAL_SEEDS);
    let is_usual = seeds == USUAL_SEEDS;
    for seed in seeds {
        if let Err(report) = check(&language, seed, &switches, &mut tally) {
            let report = format!("After {} programs: {report}", tally.count(tally::GENERATED));
            println!("{report}");
            failures.push(seed);
        }
        let is_enough = is_usual && seed + 1 >= FEWEST_MODULES && tally.missed_rewrites().is_empty();
        if is_enough || failures.len() == MOST_FAILURES {
            break;
        }
    }
    tally.print(&language.library);
    assert_eq!(failures, [], "these seeds failed");
    if is_usual {
        assert!(!tally.rewrites.is_empty(), "the compiler counted no rewrites");
        assert_eq!(tally.missed_rewrites(), [""; 0], "the grammar needs a rule that reaches these rewrites");
    }
    let count = |what| tally.count(what);
    assert!(count(tally::LEFT_OUT) * 20 < count(tally::GENERATED), "too many programs were left out");
    assert!(count(tally::PARTIAL_RUNS) * 10 >= count(tally::RUNS), "⊥ is too rare");
    assert!(count(tally::UNDEFINED_RUNS) * 2 <= count(tally::RUNS), "⊥ is too common");
}

#[test]
fn a_failure_shrinks_to_one_small_program_that_still_runs() {
    let language = Language::read();
    let mut module = language.module(0);
    let has_seq = |programs: &[Program]| programs.iter().any(|it| it.text(Kind::Values).contains("`seq`"));
    shrink::shrink(&language.simplest(Kind::Values), &mut module.programs, usize::MAX, has_seq);
    assert!(module.programs.len() == 1 && has_seq(&module.programs));
    assert!(module.programs[0].terms().len() < 20, "{}", module.text());
    let printed = run::reference(tempfile::tempdir().unwrap().path(), &module);
    assert_eq!(printed.map(|it| it.into_keys().collect()).map_err(|it| it.to_string()), Ok(module.numbers()));
}
