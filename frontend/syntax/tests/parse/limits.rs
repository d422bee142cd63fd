use crate::parse;

/// Parses on a stack like the driver's, and gives the first error.
fn first_error(source: String) -> Option<String> {
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    thread.spawn(move || parse(&source).err().map(|errors| errors[0].clone())).unwrap().join().unwrap()
}

#[track_caller]
fn refused(source: String, limit: usize) {
    let error = first_error(source).unwrap();
    assert!(error.ends_with(&format!("exceeds the limit of {limit}")), "{error}");
}

#[test]
fn deep_nesting_is_refused() {
    refused(format!("x = {}1{}", "(".repeat(1_000_000), ")".repeat(1_000_000)), 10_000);
    for (start, repeated) in [
        ("x = ", "["),
        ("x = ", "do "),
        ("x = ", "\\a -> "),
        ("x = ", "let a = "),
        ("x = a ", "{f = 1}"),
        ("x = ", "[a | b <- "),
        ("x = 1", " where x = 1"),
        ("f ", "("),
        ("f ", "~ "),
        ("", "("),
        ("x :: ", "a -> "),
        ("x :: ", "["),
    ] {
        refused(format!("{start}{}", repeated.repeat(11_000)), 10_000);
    }
}

#[test]
fn long_programs_are_not_deep() {
    assert_eq!(first_error(format!("x = [{}1]", "1, ".repeat(20_000))), None);
    assert_eq!(first_error(format!("x = {}[]", "1 : ".repeat(20_000))), None);
    assert_eq!(first_error(format!("x = do\n{}  a", "  a <- b\n".repeat(20_000))), None);
}

#[test]
fn long_chains_are_refused() {
    for (start, repeated) in
        [("x = ", "a + "), ("x = [", "a, "), ("x = do ", "a; "), ("x = f", " a"), ("f (", "a : ")]
    {
        refused(format!("{start}{} a", repeated.repeat(250_000)), 250_000);
    }
}

#[test]
fn other_limits() {
    refused(" ".repeat((16 << 20) + 1), 16 << 20);
    refused(";".repeat(2_500_001), 2_500_000);
    refused("x = 1e999999999999".to_owned(), 100_000);
    refused(format!("x = ({}1)", "1, ".repeat(62)), 62);
    refused("{-# LANGUAGE CPP #-}\n#include \"M.hs\"".to_owned(), 200);
    refused(format!("{{-# LANGUAGE CPP #-}}\n#if {}1", "(".repeat(300)), 200);
    let chain: String = (0..300).map(|n| format!("#define A{n} A{}\n", n + 1)).collect();
    refused(format!("{{-# LANGUAGE CPP #-}}\n{chain}x = A0"), 200);
    let doubling: String = (0..40).map(|n| format!("#define A{n} A{next} A{next}\n", next = n + 1)).collect();
    refused(format!("{{-# LANGUAGE CPP #-}}\n{doubling}x = A0"), 16 << 20);
}
