//! The ways to run a module.

use std::fmt;
use std::path::Path;
use std::process::Command;

use crate::support::{Ran, keen, run};

const ANALYSES: [&str; 5] = ["strictness", "head-strictness", "binding-time", "shape", "speculation"];
/// For a whole module. Most programs take a few thousand steps.
const FUEL: &str = "5000000";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    Unoptimised,
    /// Without the analyses whose bits are set.
    Optimised(u64),
    Ghc,
}

impl Way {
    /// The full optimiser; none; each choice of `--without` in turn; and GHC if it is asked for.
    pub fn for_seed(seed: u64) -> Vec<Way> {
        // The smallest choices come first, so that a short run leaves out each analysis alone and each pair.
        let mut choices: Vec<u64> = (1..1 << ANALYSES.len()).collect();
        choices.sort_by_key(|bits| bits.count_ones());
        let mut ways =
            vec![Way::Optimised(0), Way::Unoptimised, Way::Optimised(choices[seed as usize % choices.len()])];
        if let Ok(period) = std::env::var("KEEN_TEST_GHC") {
            let period = period.parse().expect("KEEN_TEST_GHC is a number: GHC runs one module in so many");
            ways.extend(seed.is_multiple_of(period).then_some(Way::Ghc));
        }
        ways
    }

    /// How what this way prints for the module in `folder` differs from `expected`, if it does.
    pub fn compare(self, folder: &Path, expected: &str, verify: bool) -> Result<(), String> {
        if self == Way::Ghc {
            // By default GHC may turn ⊥ into a lambda.
            let flags =
                ["-fpedantic-bottoms", "-fno-state-hack", "-w"].map(|flag| format!("--ghc-arg={flag}"));
            return judge(
                &run(Command::new("runghc").args(flags).arg("Main.hs").current_dir(folder)),
                expected,
            );
        }
        let mut build = keen();
        build.args(["build", "Main.hs"]).args(self.to_string().split(' ')).current_dir(folder);
        judge(&run(build.env("KEEN_VERIFY", if verify { "1" } else { "0" })), "")?;
        let launcher = || {
            let mut shell = Command::new("sh");
            shell.args(["-c", "ulimit -t 10; exec ./Main"]).current_dir(folder);
            shell.envs([("KEEN_MAX_HEAP", "256M"), ("KEEN_MAX_STACK", "64M")]);
            shell
        };
        judge(&run(&mut launcher()), expected)?;
        let stressed = run(launcher().envs([("KEEN_NURSERY", "256"), ("KEEN_VERIFY_HEAP", "1")]));
        judge(&stressed, expected).map_err(|problem| format!("with a tiny nursery: {problem}"))
    }
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Way::Unoptimised => write!(f, "-O0"),
            Way::Optimised(0) => write!(f, "-O2"),
            Way::Optimised(bits) => {
                let left_out = (0..ANALYSES.len()).filter(|at| bits >> at & 1 == 1).map(|at| ANALYSES[at]);
                write!(f, "--without {}", left_out.collect::<Vec<_>>().join(","))
            }
            Way::Ghc => write!(f, "runghc"),
        }
    }
}

pub fn interpret(folder: &Path) -> Ran {
    run(keen().args(["eval", "Main.hs", "--fuel", FUEL]).current_dir(folder))
}

fn judge(ran: &Ran, expected: &str) -> Result<(), String> {
    if ran.code != Some(0) {
        return Err(format!("exit code {:?}\n{}", ran.code, ran.stderr));
    }
    let [expected, found] = [expected, &ran.stdout].map(|text| text.split_inclusive('\n').chain([""]));
    match expected.zip(found).find(|(expected, found)| expected != found) {
        Some((expected, found)) => Err(format!("wrong output\nexpected: {expected:?}\n   found: {found:?}")),
        None => Ok(()),
    }
}
