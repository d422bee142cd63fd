//! The runtime's routines and their models in the library, which only a module of the library can import.

#![cfg(debug_assertions)]

use std::process::Command;

use crate::{Project, support};

#[test]
fn each_routine_agrees_with_its_model() {
    let project = Project::with_main("import Routines");
    let library = concat!(env!("CARGO_MANIFEST_DIR"), "/frontend/library/haskell");
    assert!(
        Command::new("cp").args(["-r", library]).arg(project.path("library")).status().unwrap().success()
    );
    project.write("library/Routines.hs", include_str!("programs/Routines.hs"));
    let keen = |way| support::run(project.command(&[way, "Main.hs"]).env("KEEN_LIBRARY", "library"));
    assert_eq!(keen("build").stderr, "");
    for ran in [keen("eval"), support::run(&mut Command::new(project.path("Main")))] {
        let expected = "True\nTrue\n[10,10,10,10,10,10,10,10]\n[(79,[1,1,3,161,196,200,200])]\nTrue\n";
        assert_eq!(ran.stdout, expected, "{ran:#?}");
    }
    // Each of these has an argument that is the same at every call. The linker drops what is never called.
    let executable = String::from_utf8_lossy(&std::fs::read(project.path("Main")).unwrap()).into_owned();
    for symbol in ["keen_put_chars", "keen_skip_utf8", "keen_find_bytes"] {
        assert!(executable.contains(symbol), "{symbol}");
    }
}
