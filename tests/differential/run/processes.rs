//! Programs that run in a process of their own, for the sake of its heap, its input or its end.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::{Difference, Way};
use crate::program::Kind;
use crate::support::run;

/// Ends the text of a run that an exception ended.
pub const FAILED: &str = "[failed]";
/// So many numbers, which no list of 4 MB can hold.
const LONG: usize = 200_000;
const SHORT: usize = 5_000;
/// Where the short stream fails: early, about the end of a batch of cells, and past a buffer of output.
const BAD_NUMBERS: [usize; 8] = [2, 17, 32, 33, 65, 300, 1025, 4000];
/// The last makes `read` fail.
const QUESTIONS: [&str; 5] = ["3 1 2", "7", "10 0 4 4 9", "5 6", "2 x"];
/// Far beyond what an answer needs: it only turns a wait for more input into a failure.
const PATIENCE: Duration = Duration::from_secs(20);

pub fn transcript(way: &Way, folder: &Path, kind: Kind, number: usize) -> Result<String, Difference> {
    let launcher = |size: usize, bad: usize| {
        let mut command = way.launcher(folder, 1);
        command.args([number, size, bad].map(|setting| setting.to_string()));
        command.envs([("KEEN_MAX_HEAP", "4M"), ("KEEN_MAX_STACK", "1M")]);
        command
    };
    if kind == Kind::Dialogues {
        return converse(&mut launcher(0, 0), number);
    }
    let long = run(&mut launcher(LONG, 0));
    if long.code != Some(0) {
        return Err(Difference::failure("a stream in 4 MB", &long, Some(number)));
    }
    let short = run(&mut launcher(SHORT, BAD_NUMBERS[number % BAD_NUMBERS.len()]));
    match short.code {
        Some(0) => Ok(long.stdout + &short.stdout),
        Some(1) => Ok(long.stdout + &short.stdout + FAILED),
        _ => Err(Difference::failure("a stream that may fail", &short, Some(number))),
    }
}

/// Asks each question only when the last has its answer.
fn converse(command: &mut Command, number: usize) -> Result<String, Difference> {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let (sender, answers) = mpsc::channel();
    let reader = std::thread::spawn(move || {
        let mut line = Vec::new();
        while output.read_until(b'\n', &mut line).unwrap() > 0 {
            sender.send(String::from_utf8_lossy(&std::mem::take(&mut line)).into_owned()).unwrap();
        }
    });
    let (mut text, mut problem) = (String::new(), None);
    for question in QUESTIONS {
        // A program may have ended already, which the answers then show.
        _ = input.write_all(format!("{question}\n").as_bytes());
        match answers.recv_timeout(PATIENCE) {
            Ok(answer) => text += &answer,
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                problem =
                    Some(("a line got no answer".to_owned(), format!("{question:?} came after {text:?}")));
                child.kill().unwrap();
                break;
            }
        }
    }
    drop(input);
    let status = child.wait().unwrap();
    reader.join().unwrap();
    text.extend(answers);
    let (summary, details) = match (problem, status.code()) {
        (None, Some(0)) => return Ok(text),
        (None, Some(1)) => return Ok(text + FAILED),
        (problem, _) => problem.unwrap_or((format!("a dialogue ended with {status}"), text)),
    };
    Err(Difference { summary, details, program: Some(number) })
}
