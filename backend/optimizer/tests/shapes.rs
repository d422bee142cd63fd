//! What shapes let the optimiser remove.

use keen_ir::{Arena, parse, print};
use keen_optimizer::{Options, optimize};

fn optimised(text: &str, shape: bool) -> String {
    let arena = Arena::new();
    let mut program = parse(&arena, "test.kir", text).unwrap_or_else(|error| panic!("{error}"));
    let mut options = Options::default();
    (options.shape, options.verify) = (shape, true);
    optimize(&mut program, &options).unwrap();
    print(&program)
}

/// Each of `gone` is in the optimised program without shapes but not with them, and each of `kept` stays.
#[track_caller]
fn check(text: &str, gone: &[&str], kept: &[&str]) {
    let (without, with) = (optimised(text, false), optimised(text, true));
    for part in gone {
        assert!(without.contains(part), "`{part}` goes even without shapes:\n{without}");
        assert!(!with.contains(part), "`{part}` is left in\n{with}");
    }
    for part in kept {
        assert!(with.contains(part), "`{part}` is missing from\n{with}");
    }
}

const NNF: &str = include_str!("../../../analyses/tests/shapes/nnf.kir");

#[test]
fn a_consumer_of_nnf_loses_its_impossible_alternatives() {
    check(NNF, &["7001", "7002", "7003"], &[]);
}

#[test]
fn an_exported_consumer_keeps_them() {
    check(&NNF.replace("export size", "export literals"), &[], &["7001", "7002", "7003"]);
}

#[test]
fn a_loop_over_an_array_of_known_length_needs_no_bounds_check() {
    let text = "kir 1\nexport fill\n\
        fill :: Int# -> Local -> (# Local, Bytes# #)\n\
        fill x s = let! (# s, bytes #) = %new_bytes 100 s in (# go bytes x 0 s, bytes #)\n\
        go :: Bytes# -> Int# -> Int# -> Local -> Local\n\
        go bytes x i s =\n  if i == 100 then s\n  \
        else if %lt_word i (%bytes_length bytes) then go bytes x (i + 1) (%write_8 bytes i x s)\n  \
        else %write_8 bytes 0 7001 s\n";
    check(text, &["7001", "lt_word"], &[]);
    check(&text.replace("i == 100", "i == 101"), &[], &["7001"]);
}

#[test]
fn a_positive_divisor_needs_no_check() {
    let text = "kir 1\nexport ratio\n\
        ratio :: Int# -> Int# -> Int#\n\
        ratio n d = if d <= 0 then 0 else if %lt_word 1 (d + 1) then %div_int n d else 7001\n";
    check(text, &["7001"], &["div_int"]);
    check(&text.replace("d <= 0", "d < 0"), &[], &["7001"]);
}

#[test]
fn numbers_that_are_never_negative_are_divided_as_words() {
    let text = "kir 1\nexport low\nlow :: Int# -> Int#\nlow n = if n < 0 then 0 else %rem_int n 8\n";
    check(text, &["rem_int"], &["rem_word"]);
}

#[test]
fn a_parameter_that_is_always_the_same_becomes_a_literal() {
    let text = "kir 1\nexport f\nf :: Int# -> Int#\nf n = hash 7001 n\n\
        %noinline hash :: Int# -> Int# -> Int#\n\
        hash modulus n = if n <= 0 then 1 else %mod_int (31 * hash modulus (n - 1)) modulus\n";
    let with = optimised(text, true);
    assert!(with.lines().any(|line| line.contains("%rem_word") && line.ends_with("7001")), "{with}");
}
