use keen_ir::{Arena, PrintOptions, parse, print, print_with};

#[test]
fn the_version_1_fixture_prints_and_parses_back() {
    let arena = Arena::new();
    let program = parse(&arena, "version-1.kir", include_str!("../fixtures/version-1.kir")).unwrap();
    let text = print(&program);
    assert_eq!(print(&parse(&arena, "again.kir", &text).unwrap()), text);
    let plain = print_with(&program, PrintOptions::default()).text;
    let again = parse(&arena, "again.kir", &plain).unwrap();
    assert_eq!(print_with(&again, PrintOptions::default()).text, plain);
}

#[test]
fn the_version_1_fixture_runs() {
    let arena = Arena::new();
    let program = parse(&arena, "version-1.kir", include_str!("../fixtures/version-1.kir")).unwrap();
    let mut output = Vec::new();
    let mut host = |_, _, code| {
        output.push(code as u8);
        Ok(0)
    };
    keen_ir::interpret(&program, &mut host, keen_ir::Limits::with_fuel(100_000)).unwrap();
    assert_eq!(output, b"5050 ok\n");
}
