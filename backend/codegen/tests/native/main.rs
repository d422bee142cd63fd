//! Compiles IR as it stands, runs it, and compares with the interpreter or with a known result.
//!
//! `KEEN_TEST_TARGET=aarch64-unknown-linux-gnu` runs the programs under qemu.

mod collector;
mod failures;
mod objects;
mod primitives;
mod programs;

use std::process::{Command, Output};

use keen_codegen::{Options, compile, link};
use keen_ir::{Arena, Program};

/// Declarations that the programs here share.
const PRELUDE: &str = include_str!("prelude.kir");
/// A collection at every heap check, with the verifier on.
const STRESS: &[(&str, &str)] = &[("KEEN_NURSERY", "8"), ("KEEN_VERIFY_HEAP", "1")];

struct Executable {
    folder: tempfile::TempDir,
}

fn other_target() -> Option<String> {
    std::env::var("KEEN_TEST_TARGET").ok()
}

fn options() -> Options {
    let mut options = Options::default();
    options.verify = true;
    if let Some(target) = other_target() {
        options.target = target.parse().expect("KEEN_TEST_TARGET is a triple");
    }
    options
}

fn parse<'a>(arena: &'a Arena, text: &str) -> Program<'a> {
    keen_ir::parse(arena, "test.kir", &format!("{PRELUDE}{text}")).unwrap_or_else(|error| {
        let line = (error.line as usize).saturating_sub(PRELUDE.lines().count() + 1);
        panic!("{error}\n{}", text.lines().nth(line).unwrap_or_default())
    })
}

impl Executable {
    fn with_options(program: &Program, options: &Options) -> Executable {
        let executable = Executable { folder: tempfile::tempdir().unwrap() };
        let object = compile(program, options).unwrap_or_else(|error| panic!("{error}"));
        link(&object, &executable.folder.path().join("program")).unwrap_or_else(|error| panic!("{error}"));
        executable
    }

    fn new(text: &str) -> Executable {
        Executable::with_options(&parse(&Arena::new(), text), &options())
    }

    /// Runs a shell command in which `$PROGRAM` runs the program.
    fn shell(&self, script: &str, settings: &[(&str, &str)]) -> Output {
        let emulator = other_target().map_or("", |_| "qemu-aarch64 -L /usr/aarch64-linux-gnu");
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(self.folder.path());
        command.env("PROGRAM", format!("{emulator} ./program")).envs(settings.iter().copied());
        command.output().unwrap()
    }

    fn run(&self, settings: &[(&str, &str)]) -> Output {
        self.shell("exec $PROGRAM", settings)
    }

    /// What a run that must succeed prints.
    fn output(&self, settings: &[(&str, &str)]) -> String {
        let result = self.run(settings);
        assert!(result.status.success(), "{}: {}", result.status, text(&result.stderr));
        text(&result.stdout)
    }

    fn stats(&self, settings: &[(&str, &str)]) -> String {
        self.output(&[settings, &[("KEEN_STATS", "stats.json")]].concat());
        std::fs::read_to_string(self.folder.path().join("stats.json")).unwrap()
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The program prints what it does in the interpreter, also under stress. Gives that output.
fn agrees_with_interpreter(source: &str) -> String {
    let expected = keen_generator::output(&parse(&Arena::new(), source), 100_000_000).unwrap();
    let executable = Executable::new(source);
    for settings in [&[], STRESS] {
        let actual = executable.output(settings);
        if let Some((actual, expected)) = actual.lines().zip(expected.lines()).find(|(a, b)| a != b) {
            assert_eq!(actual, expected, "{settings:?}");
        }
        assert_eq!(actual, expected, "{settings:?}");
    }
    expected
}
