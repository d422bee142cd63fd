//! Running `keen` and the programs that it builds.

use std::fs::File;
use std::io::{Read, Seek};
use std::process::Command;
use std::time::{Duration, Instant};

/// Far beyond what any test needs: it only turns a hang into a failure.
const DEADLINE: Duration = Duration::from_secs(120);

/// How a process ended, and what it wrote.
#[derive(Debug)]
pub struct Ran {
    /// `None` if a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// The compiler under test, which verifies its IR after every pass. `KEEN_TEST_COMPILER` names another.
pub fn keen() -> Command {
    let compiler = std::env::var_os("KEEN_TEST_COMPILER");
    let mut command = Command::new(compiler.unwrap_or(env!("CARGO_BIN_EXE_keen").into()));
    command.env("KEEN_VERIFY", "1").env("NO_COLOR", "1").env_remove("KEEN_TIMINGS");
    command.stdin(std::process::Stdio::null());
    command
}

pub fn run(command: &mut Command) -> Ran {
    let [stdout, stderr] = [(); 2].map(|()| tempfile::tempfile().unwrap());
    command.stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let start = Instant::now();
    let status = loop {
        match child.try_wait().unwrap() {
            Some(status) => break status,
            None if start.elapsed() > DEADLINE => child.kill().unwrap(),
            None => std::thread::sleep(Duration::from_millis(5)),
        }
    };
    let mut stderr = contents(stderr);
    if status.code().is_none() {
        stderr += &format!("\n[{status} after {:.0?}]", start.elapsed());
    }
    Ran { code: status.code(), stdout: contents(stdout), stderr }
}

fn contents(mut file: File) -> String {
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}
