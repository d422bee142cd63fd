//! `keen build -g`, as binutils reads it.

use std::process::Command;

use crate::{Project, support};

const PROGRAM: &str = "\
import System.Environment

depth :: Int -> Int
depth n
  | n == 0 = 1
  | otherwise = 3 * depth (n - 1) `mod` 1001

main :: IO ()
main = getArgs >>= print . depth . (+ 5) . length
";

#[test]
fn code_has_source_lines_and_unwind_tables_only_when_asked() {
    let project = Project::with_main(PROGRAM);
    let tool = |script: &str| {
        let ran = support::run(Command::new("sh").args(["-c", script]).current_dir(project.path(".")));
        assert!(ran.code == Some(0) && ran.stderr.is_empty(), "{script}: {ran:#?}");
        ran.stdout
    };
    project.output("build Main.hs -O0");
    assert!(!tool("readelf --sections Main").contains(".debug_line"));

    project.output("build Main.hs -O0 -g");
    assert_eq!(tool("./Main"), "243\n");
    let symbols = tool("nm Main");
    let address = symbols.lines().find_map(|line| line.strip_suffix(" t Main.depth")).unwrap();
    let place = tool(&format!("addr2line -e Main {address}"));
    let source = project.path("Main.hs").canonicalize().unwrap();
    assert!([4, 5].iter().any(|line| place == format!("{}:{line}\n", source.display())), "{place}");
    let rows = tool("readelf --debug-dump=decodedline Main");
    assert!(rows.lines().any(|row| row.split_whitespace().take(2).eq(["Main.hs", "6"])));
    assert!(tool("readelf --debug-dump=frames Main").contains(&format!("pc={address}..")));
}
