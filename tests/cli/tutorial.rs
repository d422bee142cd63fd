//! Runs the commands of `docs/tutorial.md`, and checks that they print what it says.

use std::process::Command;

use crate::{Project, support};

const TUTORIAL: &str = include_str!("../../docs/tutorial.md");
const EXAMPLE: &str = include_str!("../../examples/Mean.hs");

/// The fenced blocks in this language.
fn blocks(language: &str) -> impl Iterator<Item = &str> {
    TUTORIAL.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language))
}

/// What a line says, apart from its spacing and, if it has measurements, their values.
fn gist(line: &str, is_measured: bool) -> Vec<&str> {
    let is_figure = |word: &str| {
        word.trim_start_matches(['±', '|', '-'])
            .starts_with(|c: char| c.is_ascii_digit() || c == '|' || c == ':')
            || ["ms", "s", "B", "kB", "MB", "GB", "k", "M"].contains(&word)
    };
    line.split_whitespace().filter(|word| !is_measured || !is_figure(word)).collect()
}

#[test]
fn the_program_shown_is_the_example() {
    assert!(EXAMPLE.contains(blocks("haskell\n").next().unwrap()));
}

#[test]
fn the_commands_print_what_is_shown() {
    let project = Project::new(&[("examples/Mean.hs", EXAMPLE)]);
    let keen = std::path::Path::new(env!("CARGO_BIN_EXE_keen")).parent().unwrap();
    let path = format!("{}:{}", keen.display(), std::env::var("PATH").unwrap());
    let steps: Vec<&str> = blocks("console").flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(steps.len() > 5);
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let mut shell = Command::new("sh");
        shell.args(["-c", command]).current_dir(project.path("")).env("PATH", &path).env("NO_COLOR", "1");
        let ran = support::run(&mut shell);
        assert!(
            ran.code == Some(0) || !ran.stderr.is_empty() && !shown.trim().is_empty(),
            "{command}: {ran:#?}"
        );
        let is_measured = command.contains("keen bench") || command.contains("keen leaks");
        let output = ran.stdout + &ran.stderr;
        let mut printed = output.lines().map(|line| gist(line, is_measured));
        for line in shown.lines().filter(|line| !["", "..."].contains(&line.trim())) {
            assert!(
                printed.any(|other| other == gist(line, is_measured)),
                "`{command}` lacks\n{line}\nin\n{output}"
            );
        }
    }
    assert!(project.read("mean.html").contains("thunks pile up here"));
}
