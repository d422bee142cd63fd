//! How a program ends when it cannot go on. Each prints `before` first, which must not be lost.

use std::process::Output;

use crate::{Executable, text};

fn failing(definitions: &str, number: &str) -> Executable {
    let main = "main :: World -> (# World, () #)\nmain w =\n  let! w = putText \"before\" w";
    Executable::new(&format!("{definitions}\n{main}\n  (# putInt ({number}) w, () #)\n"))
}

fn assert_fails(result: Output, code: i32, message: &str) {
    assert_eq!((result.status.code(), text(&result.stdout).as_str()), (Some(code), "before"), "{result:?}");
    assert!(text(&result.stderr).contains(message), "{result:?}");
}

const ENDLESS: &str = "endless :: Int# -> Int#\nendless n = total (upTo n n) 0 + endless (n + 1)";
const HOARD: &str = "hoard :: [Int] -> Int#\nhoard xs = hoard (I# 1 : xs)";

#[test]
fn stack_overflow_names_the_limit() {
    let result = failing(ENDLESS, "endless 0").run(&[("KEEN_MAX_STACK", "4M")]);
    assert_fails(result, 2, "program: stack overflow: the stack reached its limit of 4M");
}

#[test]
fn an_exhausted_heap_names_the_limit() {
    let result = failing(HOARD, "hoard []").run(&[("KEEN_MAX_HEAP", "8M")]);
    assert_fails(result, 3, "heap exhausted: the live data passed its limit of 8M");
}

#[test]
fn an_impossible_allocation_exhausts_the_heap() {
    let array = "let! (# _, bytes #) = %new_bytes 9000000000000000000 %local in %bytes_length bytes";
    for number in [array, "%bit_length_integer (%shift_left_integer 1n 9000000000000000000)"] {
        assert_fails(failing("", number).run(&[]), 3, "heap exhausted");
    }
}

/// The emulator needs more address space than the limit gives, so this runs only on the host.
#[test]
fn a_limit_on_address_space_is_met_with_a_message() {
    let limited = |definitions: &str, number: &str| {
        let arena = keen_ir::Arena::new();
        let main = format!(
            "main :: World -> (# World, () #)\nmain w = let! w = putText \"before\" w in (# putInt ({number}) w, () #)"
        );
        let program = crate::parse(&arena, &format!("{definitions}\n{main}\n"));
        Executable::with_options(&program, &Default::default()).shell("ulimit -v 200000; exec ./program", &[])
    };
    assert_eq!(text(&limited("", "total (upTo 1 1000000) 0").stdout), "before500000500000 ");
    assert_fails(limited(HOARD, "hoard []"), 3, "heap exhausted");
    assert_fails(limited(ENDLESS, "endless 0"), 2, "stack overflow");
}

#[test]
fn a_value_that_depends_on_itself_is_a_loop() {
    let constant = "knot :: Int\nknot = let! I# n = knot in I# (n + 1)";
    assert_fails(failing(constant, "let! I# n = knot in n").run(&[]), 1, "program: <<loop>>");
    let local = "letrec { a :: Int = b; b :: Int = a } in let! I# n = a in n";
    assert_fails(failing("", local).run(&[]), 1, "program: <<loop>>");
}

#[test]
fn an_exception_that_nothing_catches_is_reported() {
    assert_fails(failing("", "%raise (cast (I# 1))").run(&[]), 1, "uncaught exception");
}

/// The body would give 0, so this also shows that the runtime's routine stands in for it.
#[test]
fn a_panic_in_the_runtime_loses_no_output() {
    let count = "routine count \"count_characters\"
%noinline count :: Bytes# -> Int# -> Int# -> Int#\ncount bytes start end = 0";
    let beyond = "let! (# _, bytes #) = %new_bytes 8 %local in count bytes 0 9";
    assert_fails(failing(count, beyond).run(&[]), 70, "program: internal error: the runtime failed at");
}

#[test]
fn a_full_disk_is_reported() {
    let result = failing("", "1").shell("exec $PROGRAM > /dev/full", &[]);
    assert_eq!(result.status.code(), Some(1));
    assert!(text(&result.stderr).contains("No space left on device"), "{result:?}");
}

#[test]
fn a_wrong_setting_is_named() {
    let result = failing("", "1").run(&[("KEEN_NURSERY", "lots")]);
    assert_eq!(result.status.code(), Some(1));
    assert!(text(&result.stderr).contains("KEEN_NURSERY is `lots`"), "{result:?}");
}
