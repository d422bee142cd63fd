//! Hard questions end quickly, soundly, and with a record of what was given up.

use keen_analyses::{Cause, Facts};
use keen_ir::Arena;

use crate::{global, param, parse};

fn words(count: usize, word: impl Fn(usize) -> String) -> String {
    (0..count).map(word).collect::<Vec<_>>().join(" ")
}

/// A function of 40 parameters that calls itself with them rotated or, if `swaps`, with two exchanged.
fn forty(swaps: bool) -> String {
    let order = |place: fn(usize) -> usize| words(39, |at| format!("x{}", place(at)));
    let (params, rotated) = (order(|at| at), order(|at| (at + 1) % 39));
    let other = if swaps { order(|at| if at < 2 { 1 - at } else { at }) } else { rotated.clone() };
    let total = (1..39).fold("x0".to_owned(), |sum, at| format!("(plus x{at} {sum})"));
    let halves = words(39, |at| if at % 2 == 0 { "y" } else { "n" }.to_owned());
    format!(
        "forty :: {} Int
forty n {params} =
  if isZero n then {total} else if isZero (successor n) then forty n {rotated} else forty n {other}

halves :: Int -> Int -> Int
halves n y = forty n {halves}",
        "Int -> ".repeat(40)
    )
}

#[test]
fn a_recursive_function_of_forty_parameters_is_strict_in_them_all() {
    let arena = Arena::new();
    let program = parse(&arena, &forty(true));
    let mut facts = Facts::new(&program);
    assert!((0..40).all(|index| facts.strict(param(&program, "forty", index))));
    assert!(facts.steps() < 50_000, "{} steps", facts.steps());
}

#[test]
fn exponentially_many_calls_stop_at_the_budget() {
    let arena = Arena::new();
    let program = parse(&arena, &forty(true));
    let mut facts = Facts::new(&program);
    assert!(!facts.strict(param(&program, "halves", 1)));
    let [(_, loss)] = facts.losses() else { panic!("{:?}", facts.losses()) };
    assert_eq!(loss.within, Some(global(&program, "forty")));
    assert!(facts.steps() < 200_000, "{} steps", facts.steps());
    assert!(facts.strict(param(&program, "forty", 7)), "a later question starts afresh");

    let program = parse(&arena, &forty(false));
    assert!(Facts::new(&program).strict(param(&program, "halves", 1)));
}

#[test]
fn a_fourth_order_function_ends_and_says_what_was_given_up() {
    let arena = Arena::new();
    let program = parse(
        &arena,
        "fourth :: ((([Int] -> [Int]) -> [Int]) -> [Int]) -> Int -> [Int]
fourth k n = if isZero n then k (\\f -> f []) else fourth (\\g -> k (\\f -> g (\\xs -> f (n : xs)))) (successor n)

use :: [Int] -> Int -> [Int]
use xs n = fourth (\\g -> let! _ = xs in g mapStrict) n",
    );
    let mut facts = Facts::new(&program);
    assert!(facts.strict(param(&program, "fourth", 1)) && facts.strict(param(&program, "use", 1)));
    assert!(!facts.strict(param(&program, "use", 0)));
    let [(_, loss)] = facts.losses() else { panic!("{:?}", facts.losses()) };
    assert_eq!((loss.cause, loss.within), (Cause::Frontier, Some(global(&program, "fourth"))));
    assert!(facts.steps() < 5_000, "{} steps", facts.steps());
}

#[test]
fn past_the_budget_a_smaller_lattice_still_answers() {
    let params = words(12, |at| format!("x{at}"));
    let with =
        |changed: &str| words(12, |at| if at == 11 { changed.to_owned() } else { format!("x{}", at + 1) });
    let arena = Arena::new();
    let program = parse(
        &arena,
        &format!(
            "shuffle :: Int -> {} Int
shuffle y {params} =
  case x0 of {{ [] -> y; _ : _ -> if isZero (length x1) then shuffle y {} else shuffle y {} }}

start :: Int -> Int
start y = shuffle y {}",
            "[Int] -> ".repeat(12),
            with("(y : [])"),
            with("(I# 0 : mapConstant x0)"),
            words(12, |_| "(beforeZero (single (I# 1)))".to_owned()),
        ),
    );
    assert!(Facts::new(&program).strict(param(&program, "start", 0)));
    let mut facts = Facts::new(&program).with_budget(5_000);
    assert!(facts.strict(param(&program, "start", 0)));
    assert!(facts.steps() > 5_000, "the first attempt should run out: {} steps", facts.steps());
}

#[test]
fn the_callers_of_a_hard_function_do_not_each_pay_for_it() {
    let caller = |at| format!("caller{at} :: Int -> Int -> Int\ncaller{at} n y = halves n y\n");
    let arena = Arena::new();
    let program = parse(&arena, &format!("{}\n{}", forty(true), (0..100).map(caller).collect::<String>()));
    let mut facts = Facts::new(&program);
    (0..100).for_each(|at| _ = facts.strict(param(&program, &format!("caller{at}"), 1)));
    assert!(facts.steps() < 400_000, "{} steps", facts.steps());
    assert!(facts.strict(param(&program, "caller99", 0)), "an easy question is still answered");
}

/// The steps for all facts of a chain of functions, each of which calls the one before.
fn steps_for_chain(length: usize) -> u64 {
    let link = |at: usize| {
        let callee = if at == 0 { "sum".to_owned() } else { format!("f{}", at - 1) };
        format!("f{at} :: [Int] -> Int\nf{at} xs = {callee} (map (\\x -> plus x x) xs)\n")
    };
    let arena = Arena::new();
    let program = parse(&arena, &(0..length).map(link).collect::<String>());
    let mut facts = Facts::new(&program);
    for at in 0..length {
        let list = param(&program, &format!("f{at}"), 0);
        assert!(facts.strict(list) && facts.element_strict(list) && facts.head_strict(list, false));
        assert!(!facts.absent(list));
    }
    facts.steps()
}

#[test]
fn ten_times_the_program_takes_about_ten_times_the_steps() {
    let (small, large) = (steps_for_chain(100), steps_for_chain(1000));
    assert!(large <= 11 * small, "{small} steps, then {large}");
}

#[test]
fn a_very_deep_question_does_not_overflow_the_stack() {
    let link = |at: usize| format!("g{at} :: Int -> Int\ng{at} x = successor (g{} x)\n", at + 1);
    let arena = Arena::new();
    let program =
        parse(&arena, &((0..3000).map(link).collect::<String>() + "g3000 :: Int -> Int\ng3000 x = x"));
    let mut facts = Facts::new(&program);
    assert!(!facts.strict(param(&program, "g0", 0)));
    assert_eq!(facts.losses()[0].1.cause, Cause::Nesting);
}
