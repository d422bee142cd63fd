//! `docs/ir.md` is true and complete.

use keen_generator::output;
use keen_ir::{Arena, Prim, parse};

fn manual() -> String {
    std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/ir.md")).unwrap()
}

#[test]
fn each_example_prints_what_it_says() {
    let manual = manual();
    let examples: Vec<&str> =
        manual.split("```kir\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(examples.len() >= 4);
    for example in examples {
        let (arena, (_, expected)) = (Arena::new(), example.split_once("-- prints: ").unwrap());
        let program =
            parse(&arena, "example.kir", example).unwrap_or_else(|error| panic!("{error}\n{example}"));
        assert_eq!(output(&program, 100_000).unwrap().trim_end(), expected.trim_end());
    }
}

#[test]
fn every_primitive_is_in_the_table() {
    let manual = manual();
    let (_, table) = manual.split_once("| Primitives |").unwrap();
    let missing =
        Prim::ALL.iter().map(|prim| prim.name()).filter(|name| !table.contains(&format!("`%{name}`")));
    assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
}
