//! What a compiled program holds of the system's: descriptors, buffers and addresses.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::{Project, support};

fn shell(project: &Project, script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).current_dir(project.path("."));
    shell
}

#[track_caller]
fn output(project: &Project, script: &str) -> String {
    let ran = support::run(&mut shell(project, script));
    assert_eq!(ran.code, Some(0), "{script}: {ran:#?}");
    ran.stdout
}

#[test]
fn a_program_holds_only_what_it_needs() {
    let project = Project::with_main(include_str!("programs/Handles.hs"));
    project.output("build Main.hs");
    output(&project, "ulimit -n 20; ./Main abandon");
    // A buffer for each closed handle would take 640 MB.
    output(&project, "ulimit -v 100000; ./Main close");
    closing_standard_output_ends_the_stream(&project);
    the_young_generation_is_reserved_whole(&output(&project, "./Main maps"));
}

fn closing_standard_output_ends_the_stream(project: &Project) {
    let mut command = shell(project, "exec ./Main close-output");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The program is still waiting for its input.
    assert_eq!(std::io::read_to_string(child.stdout.take().unwrap()).unwrap(), "all");
    child.stdin.take().unwrap().write_all(b"done\n").unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr == b"done", "{ended:?}");
}

fn the_young_generation_is_reserved_whole(maps: &str) {
    let mut covered = "20000000";
    for (start, end) in maps.lines().filter_map(|line| line.split(' ').next()?.split_once('-')) {
        if start == covered {
            covered = end;
        }
    }
    assert_eq!(covered, "40000000", "{maps}");
}
