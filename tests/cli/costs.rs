//! Programs that a compiler can easily make exponential, quadratic or leaky. Each is in `tests/costly`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Project, support};

const MEGABYTE: u64 = 1 << 20;

fn folder(group: &str, name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(group).join(name)
}

/// Runs a case in a small heap and stack, and checks that it allocates at most so many megabytes.
fn check(name: &str, megabytes: u64) -> Project {
    let read = |file| fs::read_to_string(folder("costly", name).join(file)).unwrap();
    let project = Project::with_main(&read("Main.hs"));
    project.output("build Main.hs");
    let mut command = Command::new(project.path("Main"));
    command.current_dir(project.path(".")).env("KEEN_STATS", project.path("stats"));
    let ran = support::run(command.env("KEEN_MAX_HEAP", "32M").env("KEEN_MAX_STACK", "8M"));
    assert_eq!((ran.code, &ran.stdout), (Some(0), &read("stdout")), "{name}: {}", ran.stderr);
    let allocated = bytes_allocated(&project);
    assert!(allocated <= megabytes * MEGABYTE, "{name} allocates {allocated} bytes");
    project
}

fn bytes_allocated(project: &Project) -> u64 {
    let stats: serde_json::Value = serde_json::from_str(&project.read("stats")).unwrap();
    stats["bytes_allocated"].as_u64().unwrap()
}

#[test]
fn invariant_work_is_done_once() {
    let code = check("constant_power", 1).output("dump Main.hs --stage optimised");
    assert!(code.contains("`rem` 1000000007"), "{code}");
    check("memo_list_under_argument", 1);
    check("memo_list_in_local_function", 1);
    check("constant_on_one_branch", 32);
}

#[test]
fn what_streams_in_the_source_streams_when_optimised() {
    check("lines_keeps_long_line", 2_000);
    check("carried_half_of_break", 1_000);
    check("both_halves_of_break", 1_000);
    check("last_of_scanl_piles_thunks", 1);
    check("shared_list_is_dropped", 1_000);
    check("closed_handle_leak", 2_000);
}

#[test]
fn loops_do_not_grow_the_stack() {
    check("forever_own_monad_grows_stack", 1);
    check("search_with_few_results", 1_000);
}

#[test]
fn actions_and_wrappers_are_not_built_again_on_each_turn() {
    check("local_io_loop_allocates", 1);
    let code = check("wrapped_function_argument_quadratic", 16).output("dump Main.hs --stage optimised");
    let (_, compiled) = code.split_once("-- What is compiled").expect("`remap` has fused away");
    assert!(!compiled.contains("(Int -> Int)"), "{code}");
}

#[test]
fn library_functions_keep_their_bounds() {
    check("read_integer_quadratic", 500);
    check("seq_zip_intersperse_linear", 1);
}

#[test]
fn result_demand_and_fusion_save_a_third_of_what_ordinary_programs_allocate() {
    for name in ["own-lists", "particles", "report-writer", "tree-passes", "word-lines"] {
        let read = |file| fs::read_to_string(folder("bench", name).join(file)).unwrap();
        let project = Project::with_main(&read("Main.hs"));
        let [with, without] = ["build Main.hs", "build Main.hs --without result-demand,fusion"].map(|line| {
            project.output(line);
            let mut command = Command::new(project.path("Main"));
            command.args(read("args.small").split_whitespace()).env("KEEN_STATS", project.path("stats"));
            assert_eq!(support::run(&mut command).stdout, read("stdout.small"));
            bytes_allocated(&project)
        });
        assert!(3 * with <= 2 * without, "{name}: {with} and {without}");
    }
}
