//! Any bytes give a syntax tree, or errors that name their place.

#![no_main]

use keen_syntax::{Extension, Extensions, SourceMap, parse_module};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length chooses the dialect, so that ordinary programs serve as seeds.
    let (path, extensions) = match bytes.len() % 8 {
        0 => ("Main.lhs", Extensions::default()),
        1 | 2 => ("Main.hs", Extensions::default().with(Extension::CPP)),
        3 | 4 => ("Main.hs", Extensions::library().with(Extension::Strict)),
        _ => ("Main.hs", Extensions::default()),
    };
    let mut sources = SourceMap::new();
    let mut include = |_: &str| Some(b"#define A(x) x x\nincluded = 1".to_vec());
    if let Err(errors) = parse_module(&mut sources, path, bytes, extensions, &mut include) {
        assert!(!errors.is_empty());
        for error in errors {
            assert!(sources.location(error.span).is_some());
            error.render(&sources, false);
        }
    }
});
