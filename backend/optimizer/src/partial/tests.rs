//! The specialiser on generated programs, made to try every global and to keep whatever it makes.

use keen_generator::{Options, generate, output, seeds, shrink};
use keen_ir::{Arena, PrintOptions, Program, parse, print_with, verify};

use super::attempt::specialise_seeds;
use super::ledger::Terms;

const FUEL: u64 = 300_000;
const ANYTHING: Terms = Terms {
    first_fuel: 50_000,
    most_fuel: 100_000,
    free_growth: 100_000,
    growth_per_gain: 0,
    most_growth: 100_000,
    least_gain: 0,
    most_loss: f32::INFINITY,
};

fn text(program: &Program) -> String {
    print_with(program, PrintOptions::default()).text
}

/// Whether specialising a copy of `original` changed it, or else what went wrong.
fn check(original: &Program, only_main: bool) -> Result<bool, String> {
    let (Ok(expected), arena) = (output(original, FUEL), Arena::new()) else { return Ok(false) };
    let mut program = parse(&arena, "generated.kir", &text(original)).unwrap();
    let groups = program.groups(&program.globals).into_iter().rev();
    let globals = groups.flat_map(|group| group.members).map(|global| global.var);
    let roots: Vec<_> = globals.filter(|&var| !only_main || program.main == Some(var)).collect();
    let changed = specialise_seeds(&mut program, |_| roots, |_| ANYTHING);
    verify(&program).map_err(|error| format!("{error}\n{}", text(&program)))?;
    match output(&program, FUEL * 4) {
        Ok(found) if found == expected => Ok(changed),
        found => Err(format!("{found:?}, not {expected:?}\n{}", text(&program))),
    }
}

#[test]
fn specialised_programs_print_the_same() {
    let run = || {
        let mut changed = 0;
        for seed in seeds(0..200) {
            let (arena, only_main) = (Arena::new(), seed % 2 == 0);
            let mut program = generate(
                &arena,
                seed,
                &Options { size: [6, 14, 30][seed as usize % 3], ..Options::default() },
            );
            let Ok(is_changed) = check(&program, only_main) else {
                shrink(&mut program, |smaller| check(smaller, only_main).is_err());
                panic!(
                    "seed {seed}:\n{}\n-- gives {}",
                    text(&program),
                    check(&program, only_main).unwrap_err()
                );
            };
            changed += usize::from(is_changed);
        }
        assert!(changed * 10 >= seeds(0..200).count() * 8, "only {changed} programs were specialised");
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap();
}
