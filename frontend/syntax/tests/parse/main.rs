//! The parser, through its public interface.

mod errors;
mod grammar;
mod limits;
mod text;

use keen_syntax::ast::Module;
use keen_syntax::{Extensions, SourceMap, parse_module};

/// The module, or each error as `FILE:LINE:COLUMN: message`. The first file is parsed; it may include the others.
fn parse_files(files: &[(&str, &[u8])]) -> Result<Module, Vec<String>> {
    let mut sources = SourceMap::new();
    let mut include =
        |wanted: &str| files.iter().find(|(path, _)| *path == wanted).map(|(_, bytes)| bytes.to_vec());
    parse_module(&mut sources, files[0].0, files[0].1, Extensions::default(), &mut include).map_err(
        |errors| {
            let describe = |error: &keen_syntax::Diagnostic| {
                let place = sources.location(error.span).expect("every error has a place").to_string();
                let rendered = error.render(&sources, false);
                assert!(rendered.contains(&place), "{place} is not in\n{rendered}");
                format!("{place}: {}", error.message)
            };
            errors.iter().map(describe).collect()
        },
    )
}

fn parse(source: &str) -> Result<Module, Vec<String>> {
    parse_files(&[("M.hs", source.as_bytes())])
}

/// The imports and declarations, without their spans.
fn shape(module: Result<Module, Vec<String>>) -> String {
    let module = module.unwrap();
    let text = format!("{:?} {:?}", module.imports, module.decls);
    text.split("span: ")
        .map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'))
        .collect()
}

/// Asserts that two sources give the same tree.
#[track_caller]
fn same(source: &str, plain: &str) {
    assert_eq!(shape(parse(source)), shape(parse(plain)));
}

/// Asserts that the tree of `source`, as `Debug` shows it, contains `part`.
#[track_caller]
fn has(source: &str, part: &str) {
    let shape = shape(parse(source));
    assert!(shape.contains(part), "{part} is not in {shape}");
}

/// Asserts that the only error in `source` starts with `expected`, which is `LINE:COLUMN: message`.
#[track_caller]
fn rejects(source: &str, expected: &str) {
    let errors = parse(source).map(drop).unwrap_err();
    assert!(errors.len() == 1 && errors[0].starts_with(&format!("M.hs:{expected}")), "{errors:?}");
}
