//! Seeded random IR, for property tests.
//!
//! A generated program exports a few functions, and has a `main` that calls them and prints what they
//! give, through the `PutChar` service. It is higher order and full of `seq`, ⊥, infinite data, join points,
//! strict fields, casts, local state, and output mixed with exceptions. Every pure failure raises the same
//! exception, so a correct optimiser cannot change the output.

mod actions;
mod random;
mod samples;
mod shrink;
mod terms;
mod types;

use keen_ir::{Arena, Limits, Program, Stop};

pub use random::Random;
pub use samples::samples;
pub use shrink::shrink;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// How many functions are exported.
    pub functions: usize,
    /// Roughly how many choices make up each.
    pub size: usize,
    /// Whether the program may run for ever. An optimiser may turn a failure into a loop, so leave this off
    /// to compare runs.
    pub divergence: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { functions: 5, size: 14, divergence: false }
    }
}

/// The program for `seed`, which has been verified.
pub fn generate<'a>(arena: &'a Arena, seed: u64, options: &Options) -> Program<'a> {
    let text = terms::Generator::new(seed, options.divergence).program(options);
    keen_ir::parse(arena, "generated.kir", &text)
        .unwrap_or_else(|error| panic!("seed {seed}: {error}\n{text}"))
}

/// What a generated program, or any other that only prints, writes in the interpreter.
pub fn output(program: &Program, fuel: u64) -> Result<String, Stop> {
    let mut text = String::new();
    let mut host = |_, _, code| {
        text.extend(char::from_u32(code as u32));
        Ok(0)
    };
    keen_ir::interpret(program, &mut host, Limits::with_fuel(fuel))?;
    Ok(text)
}

/// Counts the programs that a test compares, and those that it cannot since they use up the interpreter's fuel.
#[derive(Default)]
pub struct Census {
    finished: usize,
    left_out: usize,
}

impl Census {
    /// What `program` prints, if it ends within `fuel`. It must not stop for any other reason.
    pub fn output(&mut self, program: &Program, fuel: u64) -> Option<String> {
        let printed = match output(program, fuel) {
            Err(Stop::OutOfFuel(_)) => None,
            other => Some(other.expect("a generated program ends normally")),
        };
        *if printed.is_some() { &mut self.finished } else { &mut self.left_out } += 1;
        printed
    }

    /// Prints the counts, and fails unless nineteen programs in twenty were compared.
    pub fn check(&self) {
        let Census { finished, left_out } = *self;
        println!("{finished} programs were compared, and {left_out} used up their fuel");
        assert!(finished > 0 && finished >= 19 * left_out, "too few programs were compared");
    }
}

/// The seeds that a test should run: `usual`, or those in the variable `KEEN_SEEDS`, such as `0..20000`.
pub fn seeds(usual: std::ops::Range<u64>) -> std::ops::Range<u64> {
    let Ok(setting) = std::env::var("KEEN_SEEDS") else { return usual };
    let bounds =
        setting.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    bounds.expect("KEEN_SEEDS should look like 0..20000")
}
