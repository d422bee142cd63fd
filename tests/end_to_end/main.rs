//! Every program in `tests/cases` and `tests/bench`, run every way that Keen can run it.
//!
//! With `KEEN_TEST_TARGET=aarch64-unknown-linux-gnu`, the programs are instead built for that target and run
//! under qemu.

mod case;
#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use std::process::{Command, ExitCode};

use case::Case;
use libtest_mimic::{Arguments, Trial};
use support::{keen, run};

/// Small enough that a collection comes every few dozen allocations.
const TINY_NURSERY: &str = "1K";
/// A case that uses it up fails.
const INTERPRETER_FUEL: &str = "500000000";

type Verdict = Result<(), String>;
type Way = (&'static str, fn(&Case) -> Verdict);

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for case in case::all() {
        for (way, test) in ways(&case) {
            let (case, is_ignored) = (case.clone(), way == "interpreted" && case.is_heavy());
            let trial = Trial::test(format!("{}/{way}", case.name), move || Ok(test(&case)?));
            trials.push(trial.with_ignored_flag(is_ignored));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn cross_target() -> Option<String> {
    std::env::var("KEEN_TEST_TARGET").ok()
}

fn ways(case: &Case) -> Vec<Way> {
    if case.is_in("rejected") {
        return vec![("message", rejected)];
    }
    let mut ways: Vec<Way> =
        vec![("optimised", |case| native(case, &case.folder.join(case.main_name()), "-O2"))];
    if cross_target().is_none() {
        ways.push(("unoptimised", |case| native(case, &case.folder.join(case.main_name()), "-O0")));
        ways.push(("interpreted", interpreted));
        if case.is_in("bench") {
            ways.push(("through_ir_text", through_ir_text));
        }
    }
    ways
}

/// The standard output of a command that must succeed.
fn succeed(command: &mut Command) -> Result<String, String> {
    let ran = run(command);
    if ran.code == Some(0) { Ok(ran.stdout) } else { Err(format!("{command:?} failed:\n{}", ran.stderr)) }
}

/// Builds once, and runs with the usual nursery and with a tiny one.
fn native(case: &Case, source: &Path, level: &str) -> Verdict {
    let scratch = tempfile::tempdir().unwrap();
    let executable = scratch.path().join("Main");
    let target = cross_target().map(|triple| format!("--target={triple}"));
    succeed(keen().arg("build").arg(source).arg(level).args(target).arg("-o").arg(&executable))?;
    case.judge(&case.run(&mut launcher(&executable)))?;
    let stressed =
        case.run(launcher(&executable).env("KEEN_NURSERY", TINY_NURSERY).env("KEEN_VERIFY_HEAP", "1"));
    case.judge(&stressed).map_err(|problem| format!("with KEEN_NURSERY={TINY_NURSERY}: {problem}"))
}

fn launcher(executable: &Path) -> Command {
    let Some(triple) = cross_target() else { return Command::new(executable) };
    let architecture = triple.split('-').next().unwrap();
    let mut qemu = Command::new(format!("qemu-{architecture}"));
    qemu.arg("-L").arg(format!("/usr/{architecture}-linux-gnu")).arg(executable);
    qemu
}

fn interpreted(case: &Case) -> Verdict {
    let source = case.folder.join(case.main_name());
    let fuel = if case.is_heavy() { &[][..] } else { &["--fuel", INTERPRETER_FUEL] };
    let ran = case.run(keen().arg("eval").arg(source).args(fuel).arg("--"));
    if !case.folder.join("calls_c").exists() {
        return case.judge(&ran);
    }
    let is_refused = ran.code == Some(1) && ran.stderr.contains("which the interpreter cannot call");
    if is_refused { Ok(()) } else { Err(format!("expected it to stop at a call of C, found {ran:#?}")) }
}

/// What another compiler would do: hand Keen the IR as text, and take it back optimised.
fn through_ir_text(case: &Case) -> Verdict {
    let scratch = tempfile::tempdir().unwrap();
    let [lowered, optimised] = ["lowered.kir", "optimised.kir"].map(|name| scratch.path().join(name));
    let text = succeed(
        keen().args(["dump", "--stage", "lowered", "--all"]).arg(case.folder.join(case.main_name())),
    )?;
    std::fs::write(&lowered, text).unwrap();
    succeed(keen().arg("opt").arg(&lowered).arg("-o").arg(&optimised))?;
    native(case, &optimised, "-O2")
}

/// The messages are snapshots; `INSTA_UPDATE=always` accepts new ones.
fn rejected(case: &Case) -> Verdict {
    let ran = run(keen().args(["check", case.main_name()]).current_dir(&case.folder));
    let place = format!("{}:{}:", case.main_name(), case.file("line").expect("it has a file `line`").trim());
    if ran.code != Some(1) || !ran.stderr.contains(&place) || !ran.stdout.is_empty() {
        return Err(format!("expected exit code 1 and an error at {place}, found {ran:#?}"));
    }
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(case.name.replace('/', "-"), ran.stderr);
    });
    Ok(())
}
