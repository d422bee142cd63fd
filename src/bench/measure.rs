//! One run of one executable.

use std::ffi::OsString;
use std::fs::File;
use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use keen_reports::bench::{Sample, Stop};

use super::variant::{Compiler, Variant};

/// How much of an output is kept, to show where two differ. The rest is only hashed.
const KEPT_BYTES: usize = 1 << 20;

pub struct Conditions {
    pub arguments: Vec<OsString>,
    pub stdin: Option<PathBuf>,
    pub timeout: Duration,
    pub max_heap: Option<String>,
}

pub enum Ending {
    Finished(Transcript, Sample),
    Stopped(Stop),
}

/// What a run did.
pub struct Transcript {
    stdout: Capture,
    pub stderr: String,
    pub exit_code: i32,
}

#[derive(Default, PartialEq)]
struct Capture {
    start: Vec<u8>,
    hash: u64,
}

impl Transcript {
    /// How `other` differs. Standard error does not count: which of several exceptions is raised may vary.
    pub fn difference(&self, other: &Transcript) -> Option<String> {
        if self.exit_code != other.exit_code {
            return Some(format!("the exit codes are {} and {}", self.exit_code, other.exit_code));
        }
        if self.stdout == other.stdout {
            return None;
        }
        let [ours, theirs] =
            [self, other].map(|transcript| String::from_utf8_lossy(&transcript.stdout.start));
        let [ours, theirs] = [&ours, &theirs].map(|text| text.split_inclusive('\n').chain([""]));
        Some(match ours.zip(theirs).enumerate().find(|(_, (ours, theirs))| ours != theirs) {
            Some((index, lines)) => {
                let [ours, theirs] =
                    <[&str; 2]>::from(lines).map(|line| &line[..line.floor_char_boundary(200)]);
                format!("line {} is {ours:?} in one and {theirs:?} in the other", index + 1)
            }
            None => "they start alike and differ later".to_owned(),
        })
    }
}

pub fn run(executable: &Path, variant: &Variant, conditions: &Conditions) -> Result<Ending> {
    let statistics = executable.with_extension("statistics");
    let mut command = command(executable, variant, conditions, &statistics)?;
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot run the variant `{}`", variant.name))?;
    let (sender, closed) = mpsc::channel();
    let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
    let stderr = std::thread::spawn(move || capture(stderr));
    let stdout = std::thread::spawn(move || (capture(stdout), sender.send(())).0);

    // The pipe closes as the program ends, which wakes this thread at once.
    let _ = closed.recv_timeout(conditions.timeout);
    let status = wait_until(&mut child, start + conditions.timeout).context("cannot wait for the program")?;
    let wall_seconds = start.elapsed().as_secs_f64();
    let (stdout, stderr) = (stdout.join().unwrap_or_default(), stderr.join().unwrap_or_default());
    let stderr = String::from_utf8_lossy(&stderr.start).into_owned();

    let Some(status) = status else { return Ok(Ending::Stopped(Stop::TimedOut)) };
    let exit_code = match exit_code(status, &stderr) {
        Ok(code) => code,
        Err(reason) => return Ok(Ending::Stopped(reason)),
    };
    let text = std::fs::read_to_string(&statistics).unwrap_or_default();
    let sample = match variant.compiler {
        Compiler::Keen { .. } => keen_sample(&text),
        Compiler::Ghc { .. } => ghc_sample(&text),
    };
    let sample = sample.with_context(|| format!("the variant `{}` wrote no statistics", variant.name))?;
    Ok(Ending::Finished(Transcript { stdout, stderr, exit_code }, Sample { wall_seconds, ..sample }))
}

fn command(
    executable: &Path,
    variant: &Variant,
    conditions: &Conditions,
    statistics: &Path,
) -> Result<Command> {
    let mut command = Command::new(executable);
    // One name for all variants, since a program may print it.
    command.arg0("program").stdout(Stdio::piped()).stderr(Stdio::piped());
    command.stdin(match &conditions.stdin {
        Some(path) => File::open(path).with_context(|| format!("cannot read `{}`", path.display()))?.into(),
        None => Stdio::null(),
    });
    match variant.compiler {
        Compiler::Keen { .. } => {
            command
                .env("KEEN_STATS", statistics)
                .envs(conditions.max_heap.iter().map(|size| ("KEEN_MAX_HEAP", size)));
        }
        Compiler::Ghc { large_nursery } => {
            command.args(["+RTS", "--machine-readable", &format!("-t{}", statistics.display())]);
            command.args(large_nursery.then_some("-A16m"));
            command.args(conditions.max_heap.iter().map(|size| format!("-M{size}"))).arg("--RTS");
        }
    }
    command.args(&conditions.arguments);
    Ok(command)
}

fn capture(stream: Option<impl Read>) -> Capture {
    let Some(mut stream) = stream else { return Capture::default() };
    let (mut start, mut hasher, mut block) = (Vec::new(), DefaultHasher::new(), Vec::new());
    // Blocks of one size make the hash independent of how the program cuts up its writes.
    while stream.by_ref().take(KEPT_BYTES as u64).read_to_end(&mut block).is_ok_and(|length| length > 0) {
        hasher.write(&block);
        if start.is_empty() {
            std::mem::swap(&mut start, &mut block);
        }
        block.clear();
    }
    Capture { start, hash: hasher.finish() }
}

/// Kills the child, and gives `None`, if it is still running at the deadline.
pub fn wait_until(child: &mut Child, deadline: Instant) -> std::io::Result<Option<ExitStatus>> {
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        if Instant::now() >= deadline {
            child.kill()?;
            return child.wait().map(|_| None);
        }
        std::thread::sleep(Duration::from_micros(100));
    }
}

/// Both runtimes name a lack of memory in their message, and exit with neither 0 nor 1.
fn exit_code(status: ExitStatus, stderr: &str) -> Result<i32, Stop> {
    let message = stderr.to_lowercase();
    let exhausted = ["heap exhausted", "out of memory", "stack overflow", "stack space overflow"];
    match status.code() {
        Some(2..) if exhausted.iter().any(|words| message.contains(words)) => Err(Stop::OutOfMemory),
        Some(code) => Ok(code),
        // The kernel ends a process in this way when the machine has no memory left.
        None if status.signal() == Some(libc::SIGKILL) => Err(Stop::OutOfMemory),
        None => Err(Stop::Crashed),
    }
}

fn keen_sample(text: &str) -> Option<Sample> {
    let statistics: serde_json::Value = serde_json::from_str(text).ok()?;
    Some(Sample {
        cpu_seconds: statistics["cpu_seconds"].as_f64()?,
        collector_seconds: statistics["collector_seconds"].as_f64()?,
        bytes_allocated: statistics["bytes_allocated"].as_u64()?,
        max_live_bytes: statistics["max_live_bytes"].as_u64()?,
        thunks_allocated: statistics["thunks_allocated"].as_u64(),
        ..Sample::default()
    })
}

/// GHC writes lines like `,("bytes allocated", "51200")`.
fn ghc_sample(text: &str) -> Option<Sample> {
    let value = |name: &str| text.split_once(&format!("(\"{name}\", \""))?.1.split('"').next();
    Some(Sample {
        cpu_seconds: value("total_cpu_seconds")?.parse().ok()?,
        collector_seconds: value("GC_cpu_seconds")?.parse().ok()?,
        bytes_allocated: value("bytes allocated")?.parse().ok()?,
        max_live_bytes: value("max_bytes_used")?.parse().ok()?,
        ..Sample::default()
    })
}
