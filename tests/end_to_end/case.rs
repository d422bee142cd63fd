//! A test program and what it should do.
//!
//! A case is a folder with `Main.hs` or `Main.lhs` and `stdout`. It may also have `args`, `stdin`, `exit`
//! (default 0) and `stderr` (a substring). A benchmark is tested with `args.small` and `stdout.small`.
//! A case in `rejected/` has `line`, the line of the mistake.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::support::{self, Ran};

#[derive(Clone)]
pub struct Case {
    /// Such as `core/sharing` or `bench/sudoku`.
    pub name: String,
    pub folder: PathBuf,
}

pub fn all() -> Vec<Case> {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let groups = folders(&tests.join("cases")).into_iter().chain([tests.join("bench")]);
    let last = |path: &Path| path.file_name().unwrap().display().to_string();
    let cases = groups.flat_map(|group| {
        folders(&group)
            .into_iter()
            .map(move |folder| Case { name: format!("{}/{}", last(&group), last(&folder)), folder })
    });
    cases.collect()
}

fn folders(parent: &Path) -> Vec<PathBuf> {
    let entries = parent.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<PathBuf> = entries.filter(|path| path.is_dir()).collect();
    folders.sort();
    folders
}

impl Case {
    pub fn is_in(&self, group: &str) -> bool {
        self.name.split('/').next() == Some(group)
    }

    /// Whether it takes the interpreter too long for every run of the tests.
    pub fn is_heavy(&self) -> bool {
        self.folder.join("heavy").exists()
    }

    pub fn main_name(&self) -> &'static str {
        if self.folder.join("Main.lhs").exists() { "Main.lhs" } else { "Main.hs" }
    }

    pub fn file(&self, name: &str) -> Option<String> {
        let bytes = std::fs::read(self.folder.join(format!("{name}.small")));
        Some(
            String::from_utf8_lossy(&bytes.or_else(|_| std::fs::read(self.folder.join(name))).ok()?)
                .into_owned(),
        )
    }

    pub fn stdout(&self) -> String {
        self.file("stdout").expect("a case has a file `stdout`")
    }

    /// Runs `command` with the case's arguments and input, in an empty directory.
    pub fn run(&self, command: &mut Command) -> Ran {
        let directory = tempfile::tempdir().unwrap();
        command.args(self.file("args").unwrap_or_default().split_whitespace());
        command.stdin(File::open(self.folder.join("stdin")).map_or(Stdio::null(), Stdio::from));
        support::run(command.current_dir(directory.path()))
    }

    /// How `ran` differs from what is expected, if it does.
    pub fn judge(&self, ran: &Ran) -> Result<(), String> {
        let (stdout, stderr) = (self.stdout(), self.file("stderr").unwrap_or_default());
        let code = self.file("exit").map_or(0, |text| text.trim().parse().unwrap());
        let [expected, found] = [&stdout, &ran.stdout].map(|text| text.split_inclusive('\n').chain([""]));
        let problem = if let Some((index, (expected, found))) =
            expected.zip(found).enumerate().find(|(_, (a, b))| a != b)
        {
            format!("line {} of the output\n  expected: {expected:?}\n     found: {found:?}", index + 1)
        } else if ran.code != Some(code) {
            format!("expected exit code {code}, found {:?}", ran.code)
        } else if !ran.stderr.contains(stderr.trim()) {
            format!("expected {:?} on standard error", stderr.trim())
        } else {
            return Ok(());
        };
        Err(format!("{problem}\nstandard error:\n{}", ran.stderr))
    }
}
