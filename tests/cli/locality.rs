//! Code elsewhere in a program does not change how well a function is optimised.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{Project, support};

const COPIES: usize = 3;
/// What choosing a benchmark and passing on its arguments may allocate.
const DISPATCH_BYTES: u64 = 8 << 10;

fn allocated(project: &Project, executable: &str, args: &[&str], expected: &str) -> u64 {
    let mut command = Command::new(project.path(executable));
    let ran = support::run(command.args(args).env("KEEN_STATS", project.path("stats")));
    assert_eq!((ran.code, &*ran.stdout), (Some(0), expected), "{executable} {args:?}");
    let stats: serde_json::Value = serde_json::from_str(&project.read("stats")).unwrap();
    stats["bytes_allocated"].as_u64().unwrap()
}

fn build(project: &Project, file: &str) {
    let ran = support::run(project.command(&["build", file]).env_remove("KEEN_VERIFY"));
    assert_eq!(ran.code, Some(0), "{ran:#?}");
}

#[test]
fn among_three_copies_of_all_benchmarks_each_allocates_about_what_it_does_alone() {
    let folders = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bench")).unwrap();
    let mut folders: Vec<_> = folders.map(|entry| entry.unwrap().path()).collect();
    folders.sort();
    let read = |at: usize, file| fs::read_to_string(folders[at].join(file)).unwrap();
    let modules = |at| (0..COPIES).map(move |copy| (COPIES * at + copy, format!("Bench{at}Copy{copy}")));

    let (project, mut imports, mut cases) = (Project::new(&[]), String::new(), String::new());
    for (at, folder) in folders.iter().enumerate() {
        let source = read(at, "Main.hs");
        assert!(source.contains("module Main"), "{} has no header", folder.display());
        for (number, module) in modules(at) {
            project
                .write(&format!("{module}.hs"), source.replace("module Main", &format!("module {module}")));
            imports += &format!("import qualified {module}\n");
            cases += &format!("  {number} -> {module}.main\n");
        }
    }
    let main = "main = getArgs >>= \\(number : args) -> withArgs args $ case read number :: Int of";
    project.write("All.hs", format!("import System.Environment\n{imports}{main}\n{cases}"));
    build(&project, "All.hs");

    let mut excesses = Vec::new();
    for (at, folder) in folders.iter().enumerate() {
        let (args, expected) = (read(at, "args.small"), read(at, "stdout.small"));
        let args: Vec<&str> = args.split_whitespace().collect();
        project.write("Alone.hs", read(at, "Main.hs"));
        build(&project, "Alone.hs");
        let alone = allocated(&project, "Alone", &args, &expected);
        for (number, module) in modules(at) {
            let among = allocated(&project, "All", &[&[&*number.to_string()], &args[..]].concat(), &expected);
            if among > alone + alone / 4 + DISPATCH_BYTES {
                excesses.push(format!("{} as {module}: {among} bytes, not {alone}", folder.display()));
            }
        }
    }
    assert!(excesses.is_empty(), "{excesses:#?}");
}
