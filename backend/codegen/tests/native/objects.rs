//! What goes into an executable besides the program's code.

use keen_codegen::{Options, compile};
use keen_ir::Arena;

use crate::parse;

#[test]
fn only_aarch64_objects_say_where_code_and_data_begin() {
    let arena = Arena::new();
    let program =
        parse(&arena, "main :: World -> (# World, () #)\nmain w = (# putInt (total (upTo 1 3) 0) w, () #)\n");
    for (architecture, is_marked) in [("aarch64", true), ("x86_64", false)] {
        let mut options = Options::default();
        options.target = format!("{architecture}-unknown-linux-gnu").parse().unwrap();
        let object = compile(&program, &options).unwrap();
        for name in [b"\0$x\0", b"\0$d\0"] {
            assert_eq!(object.bytes().windows(name.len()).any(|bytes| bytes == name), is_marked);
        }
    }
}

#[test]
fn the_runtime_is_built_with_the_versions_that_are_tested() {
    let workspace = include_str!("../../../../Cargo.lock");
    let packages = include_str!("../../runtime.lock").split("[[package]]");
    let fetched: Vec<&str> =
        packages.filter_map(|package| Some(package.split_once("source = ")?.0)).collect();
    assert!(fetched.len() > 1);
    for name_and_version in fetched {
        assert!(workspace.contains(name_and_version), "`runtime.lock` is out of step:{name_and_version}");
    }
}
