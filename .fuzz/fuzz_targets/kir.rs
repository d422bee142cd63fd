//! Any text gives an error, or a program that prints as text that parses.

#![no_main]

use keen_ir::{Arena, parse, print};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let arena = Arena::new();
    if let Ok(program) = parse(&arena, "fuzz.kir", text) {
        let printed = print(&program);
        if let Err(error) = parse(&arena, "printed.kir", &printed) {
            panic!("{error}\n{printed}");
        }
    }
});
