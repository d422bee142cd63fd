//! Project files as people write and save them, and damaged ones.

use crate::Project;
use crate::projects::app;

const MAIN: &str = "import Lib\nmain = putStrLn ((\\case () -> word) ())";
const LIB: &str = "module Lib where\nword = WORD";

const CABAL: &str = r#"cabal-version: 2.2
name: app
version: 1
description: Colons: fine.
  .
  So are { braces } and -- dashes.

common base
  default-extensions: CPP
-- between the lines of a field
                      LambdaCase

executable app
  import: base
  main-is: Main.hs
  hs-source-dirs: ., source/lib
  if os(linux) -- a comment
    cpp-options: -DWORD="yes"
  else
    cpp-options: -DWORD="no"
  ghc-options:
  -Wall
"#;

const BRACES: &str = r#"Name: app
Version: 1
Executable app {
Main-Is: Main.hs
HS-Source-Dirs: . "source\\lib"
if os(windows) { cpp-options: -DWORD="no" } else
{
  cpp-options: -DWORD="yes"
}
Extensions: CPP, LambdaCase
}
"#;

const HPACK: &str = r#"name: app
_shared: &shared
  default-extensions: CPP,TupleSections
default-extensions:
  - LambdaCase
dependencies:
  base: ">= 4 && < 5"
flags:
  negative: {default: false, manual: true}
library:
  <<: *shared
  source-dirs: source/lib
  when:
    - condition: flag(negative)
      then: {cpp-options: -DWORD="no"}
      else:
        cpp-options: -DWORD="yes"
executables:
  app:
    main: Main.hs
    dependencies: [app, {name: containers, version: 0.6}]
"#;

#[track_caller]
fn reads(name: &str, contents: impl AsRef<[u8]>) {
    let project = Project::new(&[("Main.hs", MAIN), ("source/lib/Lib.hs", LIB)]);
    project.write(name, contents);
    assert_eq!(project.output("eval"), "yes\n");
}

#[test]
fn each_format_is_read_however_it_was_saved() {
    let shout = |line: &str| {
        line.split_once(':')
            .map_or(line.to_owned(), |(name, rest)| format!("{} :{rest}", name.to_uppercase()))
    };
    reads("app.cabal", CABAL.split_inclusive('\n').map(shout).collect::<String>());
    reads("app.cabal", format!("\u{feff}{}", CABAL.replace('\n', " \r\n").replace("  ", "\t")));
    reads(
        "app.cabal",
        format!("\u{feff}{CABAL}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    );
    reads("app.cabal", [b"author: Ren\xe9\n", BRACES.as_bytes()].concat());
    reads("package.yaml", format!("\u{feff}{}", HPACK.replace('\n', "\r\n")));
}

#[test]
fn a_mistake_in_a_package_is_located() {
    for (fields, place, message) in [
        ("build-depends base", "7:3", "there is no section `build-depends` here"),
        ("build-depends: base >= four", "7:26", "expected a version, found `four`"),
        ("build-depends: base\n  mtl", "8:5", "expected `,`, found `mtl`"),
        ("import: shared", "7:11", "there is no `common shared` above this line"),
        ("if flag(fast)\n  buildable: True", "7:11", "the flag `fast` is not declared"),
        ("if (os(linux)", "7:16", "expected `)`"),
        ("else", "7:3", "this `else` follows no `if`"),
        ("if true {", "7:11", "this `{` is never closed"),
        ("buildable: maybe", "7:14", "expected `True` or `False`"),
        ("default-extensions: LamdaCase", "7:23", "did you mean `LambdaCase`?"),
        ("main-is: Other.hs", "7:12", "there is no `Other.hs` in `.`"),
        ("<<<<<<< HEAD", "7:3", "expected a field"),
        (&format!("if {}", "(".repeat(5000)), "7:107", "exceeds the limit of 100"),
    ] {
        let ran = app(fields, "main = print 1").keen("check");
        let is_located = ran.stderr.contains(&format!("app.cabal:{place}\n"));
        assert!(ran.code == Some(1) && is_located && ran.stderr.contains(message), "{fields}: {ran:#?}");
    }
}

#[test]
fn a_mistake_in_another_project_file_is_located() {
    let doubling: String = (0..40).map(|n| format!("a{}: &a{0} [*a{n}, *a{n}]\n", n + 1)).collect();
    for (name, text, place, message) in [
        ("app.cabal", "", "1:1", "the package has no `name` field"),
        ("cabal.project", "packages: nowhere/", "1:11", "there is no package at `nowhere/`"),
        ("cabal.project", "import: cabal.project", "1:1", "exceeds the limit of 100"),
        ("package.yaml", "name: app\nlibrary: [", "2:11", "while parsing"),
        ("package.yaml", "name: app\nexecutables: 3", "2:14", "expected fields"),
        ("package.yaml", &format!("a0: &a0 x\n{doubling}"), "18:6", "the number of values exceeds"),
    ] {
        let ran = Project::new(&[(name, text)]).keen("check");
        let is_located = ran.stderr.contains(&format!("{name}:{place}\n"));
        assert!(ran.code == Some(1) && is_located && ran.stderr.contains(message), "{text}: {ran:#?}");
    }
}
