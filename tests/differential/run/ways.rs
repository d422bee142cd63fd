//! The ways to run a module.

use std::fmt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use keen_generator::Random;

use super::Difference;
use crate::program::Kind;
use crate::support::{keen, run};

const AARCH64: &str = "aarch64-unknown-linux-gnu";
/// The interpreter's steps for a run, and for each program in it. Most programs take under 100,000.
const FUEL: (usize, usize) = (2_000_000, 100_000);
/// Processor time, which only turns a hang into a failure.
const SECONDS_TO_BUILD: u64 = 60;
const SECONDS_TO_RUN: u64 = 10;

#[derive(Clone, PartialEq)]
pub enum Way {
    Interpreted,
    Unoptimised,
    Optimised,
    /// The optimised executable again, with a tiny nursery.
    Stressed,
    Without(String),
    Aarch64,
    Ghc,
}

/// What `--without` takes, as the compiler under test lists it for a name that it does not know.
pub fn switches() -> Vec<String> {
    let refusal = run(keen().args(["build", "Main.hs", "--without", "?"])).stderr;
    let listed = refusal.split_once("possible values: ").and_then(|(_, rest)| rest.split_once(']'));
    listed.unwrap_or_else(|| panic!("no switches in: {refusal}")).0.split(", ").map(str::to_owned).collect()
}

/// The number in an environment variable.
pub fn setting(variable: &str, usual: usize) -> usize {
    let number = |text: String| text.parse().unwrap_or_else(|_| panic!("{variable} should be a number"));
    std::env::var(variable).map_or(usual, number)
}

/// Whether this module is the one in so many that `variable` asks for. Nought asks for none.
fn is_sampled(random: &mut Random, variable: &str, usual: usize) -> bool {
    let period = setting(variable, usual);
    random.one_in(period.max(1)) && period > 0
}

impl Way {
    /// The way whose output counts as right. Streams are too long for the interpreter.
    pub fn reference(kind: Kind) -> Way {
        if kind == Kind::Values { Way::Interpreted } else { Way::Unoptimised }
    }

    /// The ways to compare with the reference, and whether their builds verify each pass.
    pub fn for_seed(seed: u64, kind: Kind, switches: &[String]) -> (Vec<Way>, bool) {
        let random = &mut Random::new(seed);
        let first = random.pick(switches);
        let is_alone = random.one_in(2);
        let left_out = switches.iter().filter(|&name| *name == first || !is_alone && random.one_in(2));
        let without = Way::Without(left_out.cloned().collect::<Vec<_>>().join(","));
        let ways = [
            (Way::Optimised, true),
            (Way::Stressed, is_sampled(random, "KEEN_TEST_STRESS", 1) && kind == Kind::Values),
            (Way::Unoptimised, is_sampled(random, "KEEN_TEST_SAMPLE", 4) && kind == Kind::Values),
            (without, is_sampled(random, "KEEN_TEST_SAMPLE", 4)),
            (Way::Aarch64, is_sampled(random, "KEEN_TEST_AARCH64", 0)),
            (Way::Ghc, is_sampled(random, "KEEN_TEST_GHC", 0) && kind == Kind::Values),
        ];
        let ways = ways.into_iter().filter_map(|(way, is_taken)| is_taken.then_some(way)).collect();
        (ways, is_sampled(random, "KEEN_TEST_SAMPLE", 4))
    }

    /// The way whose build this one runs.
    pub fn builder(&self) -> &Way {
        if *self == Way::Stressed { &Way::Optimised } else { self }
    }

    /// Builds `Main.hs` in `folder`. The optimiser adds the counts of its rewrites to the file `rewrites` there.
    pub fn build(&self, folder: &Path, verify: bool) -> Result<(), Difference> {
        let Some(mut build) = self.compiler(folder, "Main.hs") else { return Ok(()) };
        build.envs([("KEEN_VERIFY", if verify { "1" } else { "0" }), ("KEEN_COUNT_REWRITES", "rewrites")]);
        let ran = run(&mut build);
        if ran.code == Some(0) { Ok(()) } else { Err(Difference::failure("the build", &ran, None)) }
    }

    /// The command that makes `Main` of `source`, if this way needs one.
    pub(super) fn compiler(&self, folder: &Path, source: &str) -> Option<Command> {
        let options: &[&str] = match self {
            Way::Interpreted | Way::Ghc => return None,
            Way::Unoptimised => &["-O0"],
            Way::Optimised | Way::Stressed => &[],
            Way::Without(names) => &["--without", names],
            Way::Aarch64 => &["--target", AARCH64],
        };
        let mut build = keen();
        build.args(["build", source, "-o", "Main"]).args(options).current_dir(folder);
        limit(&mut build, SECONDS_TO_BUILD);
        Some(build)
    }

    /// The command that runs so many programs of what was built, but for their arguments.
    pub fn launcher(&self, folder: &Path, programs: usize) -> Command {
        let fuel = (FUEL.0 + FUEL.1 * programs).to_string();
        let mut command = match self {
            Way::Interpreted => keen(),
            Way::Ghc => Command::new("runghc"),
            Way::Aarch64 => Command::new("qemu-aarch64"),
            _ => Command::new(folder.join("Main")),
        };
        match self {
            Way::Interpreted => {
                command.args(["eval", "Main.hs", "--fuel", &fuel, "--"]).env("KEEN_VERIFY", "0")
            }
            // By default GHC may turn ⊥ into a lambda.
            Way::Ghc => command
                .args(["-fpedantic-bottoms", "-fno-state-hack", "-w"].map(|flag| format!("--ghc-arg={flag}")))
                .arg("Main.hs"),
            Way::Aarch64 => command.args(["-L", "/usr/aarch64-linux-gnu", "Main"]),
            Way::Stressed => command.envs([("KEEN_NURSERY", "512"), ("KEEN_VERIFY_HEAP", "1")]),
            _ => &mut command,
        };
        command.envs([("KEEN_MAX_HEAP", "256M"), ("KEEN_MAX_STACK", "64M"), ("LC_ALL", "C.UTF-8")]);
        let is_slow = matches!(self, Way::Ghc | Way::Aarch64 | Way::Stressed);
        limit(command.current_dir(folder), if is_slow { SECONDS_TO_BUILD } else { SECONDS_TO_RUN });
        command
    }

    /// Its name, whatever is left out.
    pub fn family(&self) -> &'static str {
        match self {
            Way::Interpreted => "the interpreter",
            Way::Unoptimised => "-O0",
            Way::Optimised => "the full optimiser",
            Way::Stressed => "heap stress",
            Way::Without(_) => "--without",
            Way::Aarch64 => "AArch64",
            Way::Ghc => "GHC",
        }
    }
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.family())?;
        if let Way::Without(names) = self { write!(f, " {names}") } else { Ok(()) }
    }
}

fn limit(command: &mut Command, seconds: u64) -> &mut Command {
    let limit = libc::rlimit { rlim_cur: seconds, rlim_max: seconds };
    // SAFETY: `setrlimit` may be called between `fork` and `exec`, and only reads its argument.
    unsafe {
        command.pre_exec(move || match libc::setrlimit(libc::RLIMIT_CPU, &limit) {
            0 => Ok(()),
            _ => Err(std::io::Error::last_os_error()),
        })
    }
}
