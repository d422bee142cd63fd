use std::fs::File;
use std::path::Path;
use std::process::Command;

use crate::{Project, support};

const ECHO: &str = "\
import System.Environment
import System.Exit
main = do
  getProgName >>= putStrLn
  getArgs >>= print
  getContents >>= putStr
  exitWith (ExitFailure 7)
";

#[test]
fn arguments_input_and_exit_code_pass_through() {
    let project = Project::new(&[("Main.hs", ECHO), ("input", "text\n")]);
    for command in ["run", "eval"] {
        let mut keen = project.command(&[command, "Main.hs", "--", "a b", "--help", "é"]);
        let ran = support::run(keen.stdin(File::open(project.path("input")).unwrap()));
        assert_eq!(
            (ran.code, &*ran.stdout),
            (Some(7), "Main\n[\"a b\",\"--help\",\"\\233\"]\ntext\n"),
            "{ran:?}"
        );
    }
    assert_eq!(project.entries(), ["Main.hs", "input"]);
}

#[test]
fn a_failed_build_leaves_the_old_executable() {
    let project = Project::with_main("main = print 1");
    project.output("build Main.hs");
    project.write("Main.hs", "main = print one");
    project.fails("build Main.hs", 1, "Main.hs:1:14");
    project.write("Main.hs", "main = print 2");
    let unlinked = support::run(project.command(&["build", "Main.hs"]).env("KEEN_LINKER", "false"));
    assert_eq!(unlinked.code, Some(1));
    assert_eq!(support::run(&mut Command::new(project.path("Main"))).stdout, "1\n");
    assert_eq!(project.entries(), ["Main", "Main.hs"]);
}

#[test]
fn concurrent_builds_give_one_whole_executable() {
    let project = Project::with_main("main = print 1");
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| project.output("build Main.hs -o out"));
        }
    });
    assert_eq!(support::run(&mut Command::new(project.path("out"))).stdout, "1\n");
    assert_eq!(project.entries(), ["Main.hs", "out"]);
}

#[test]
fn an_output_that_is_an_open_file_is_added_to() {
    let project = Project::with_main("main = print 1");
    let ir = project.output("opt Main.hs -O0");
    for name in ["/dev/stdout", "/dev/fd/1", "/dev/stderr"] {
        let script = format!("{{ echo before; \"$0\" opt Main.hs -O0 -o {name}; echo after; }} >log 2>&1");
        let mut shell = Command::new("sh");
        support::run(shell.args(["-c", &script, env!("CARGO_BIN_EXE_keen")]).current_dir(project.path("")));
        assert!(project.read("log") == format!("before\n{ir}after\n"), "{name}");
    }
}

/// The linker is the last program to run before the output is written, and so sees any name that was taken early.
#[test]
fn no_draft_has_a_name_before_it_has_its_contents() {
    let project = Project::with_main("main = print 1");
    project.write_script("linker", "echo \"$@\" >arguments; ls -A out >seen; exec cc \"$@\"");
    project.write("out/real", "old");
    std::os::unix::fs::symlink("real", project.path("out/link")).unwrap();
    let mut build = project.command(&["build", "Main.hs", "-o", "out/link"]);
    assert_eq!(support::run(build.env("KEEN_LINKER", project.path("linker"))).code, Some(0));
    assert!(project.read("seen") == "link\nreal\n" && !project.read("arguments").contains("out/"));
    assert!(project.path("out/link").is_symlink() && project.path("out").read_dir().unwrap().count() == 2);
    assert_eq!(support::run(&mut Command::new(project.path("out/real"))).stdout, "1\n");
}

#[test]
fn every_build_verifies_its_final_ir() {
    let project = Project::with_main("main = print 1");
    for level in ["-O0", "-O2"] {
        let mut build = project.command(&["build", "Main.hs", level]);
        let ran = support::run(build.env_remove("KEEN_VERIFY").env("KEEN_TIMINGS", "1"));
        let phases: Vec<&str> = ran.stderr.lines().filter_map(|line| line.split("  ").next()).collect();
        assert!(phases.ends_with(&["verify", "generate code", "link"]), "{ran:#?}");
    }
}

#[test]
fn builds_are_reproducible() {
    let project = Project::with_main("main = print (sum (map length (words \"a bc\")))");
    project.output("build Main.hs -o first");
    project.output("build Main.hs -o second");
    assert!(std::fs::read(project.path("first")).unwrap() == std::fs::read(project.path("second")).unwrap());
}

#[test]
fn imports_are_found_beside_the_file_and_under_each_directory() {
    let project = Project::new(&[
        ("mon café/Main.hs", "import A.B\nimport C\nmain = putStrLn (b ++ (\\case () -> c) ())"),
        ("mon café/A/B.lhs", "> module A.B where\n> b = \"b\""),
    ]);
    let utf16: Vec<u8> =
        "\u{feff}module C where\r\nc = \"é\"".encode_utf16().flat_map(u16::to_le_bytes).collect();
    project.write("lib/C.hs", utf16);
    let ran = support::run(&mut project.command(&["run", "mon café/Main.hs", "-ilib", "-XLambdaCase"]));
    assert_eq!(ran.stdout, "bé\n", "{ran:?}");
}

#[test]
fn the_interpreter_stops_when_its_fuel_is_spent() {
    Project::with_main("main = print (length [1 ..])").fails("eval Main.hs --fuel 1000", 1, "limit of 1000");
}

#[test]
fn the_examples_run() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let project = Project::new(&[("input", "b a, B")]);
    let examples = [
        ("Hello", "Hello from Keen\n"),
        ("Primes", "Prime number 1000 is 7919\n"),
        ("Collatz", "10753840\n"),
        ("WordCount", "2 b\n1 a\n"),
    ];
    for (name, expected) in examples {
        let mut keen = project.command(&["run"]);
        keen.arg(root.join(format!("examples/{name}.hs"))).stdin(File::open(project.path("input")).unwrap());
        let ran = support::run(&mut keen);
        assert_eq!(ran.stdout, expected, "{ran:?}");
    }
}
