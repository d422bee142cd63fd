//! What programs mean.

use keen_ir::{Arena, Limits, Lit, Partial, Stop, interpret, observe, parse};

const PRELUDE: &str = "kir 1
data Int = I# Int#
data List = Nil | Cons Int List
data Strict = Strict !Int
bottom :: Int
bottom = %raise (cast (I# 0))
from :: Int# -> List
from n = Cons (I# n) (from (n + 1))
sum :: Int# -> List -> Int# -> Int#
sum n xs total = if n == 0 then total else let! Cons x rest = xs in let! I# k = x in sum (n - 1) rest (total + k)
deep :: Int# -> Int#
deep n = if n == 0 then 0 else 1 + deep (n - 1)
code :: Opaque -> World -> (# World, Int #)
code e w = (# w, cast e #)
entry main
main :: World -> (# World, Int #)
main w = let! (# w, n #) = test w in let! (# w, _ #) = %system 0 n 0 w in (# w, bottom #)
";

/// Runs `body`, which has the token `w`, for the number that it gives.
fn run(body: &str, limits: Limits) -> Result<i64, Stop> {
    let (arena, mut result) = (Arena::new(), 0);
    let text = format!(
        "{PRELUDE}test :: World -> (# World, Int# #)\ntest w = let! n :: Int# = {{ {body} }} in (# w, n #)"
    );
    let mut host = |_, number, _| {
        result = number;
        Ok(0)
    };
    interpret(&parse(&arena, "t.kir", &text).unwrap(), &mut host, limits)?;
    Ok(result)
}

#[track_caller]
fn check(body: &str, expected: Result<i64, Stop>) {
    assert_eq!(run(body, Limits::with_fuel(10_000)), expected);
}

#[test]
fn only_what_is_needed_is_evaluated() {
    check("let! _ = Cons bottom Nil; 1", Ok(1));
    check("let s = Strict bottom; 1", Ok(1));
    check("let! _ = Strict bottom; 1", Err(Stop::Exception));
    check("let f (!x :: Int) (y :: Int) = 1; let! _ = f bottom; 2", Ok(2));
    check("let f (!x :: Int) (y :: Int) = 1; f bottom (I# 1)", Err(Stop::Exception));
    check("join k (!x :: Int) = 1; jump k bottom", Err(Stop::Exception));
}

#[test]
fn a_thunk_is_evaluated_once() {
    let doubling = "letrec { f (n :: Int#) :: Int = if n == 0 then I# 1 else \
                    let x = f (n - 1) in let! I# a = x in let! I# b = x in I# (a + b) }; let! I# r = f 40; r";
    check(doubling, Ok(1 << 40));
}

#[test]
fn calls_may_have_too_few_or_too_many_arguments() {
    check("let f (a :: Int#) = \\(b :: Int#) (c :: Int#) -> a * b - c; let g = f 5 3; g 1 + f 1 1 1", Ok(14));
}

#[test]
fn a_thunk_that_threw_throws_again() {
    let attempt = "%catch (\\(w :: World) -> %evaluate x w) code w";
    let body = format!(
        "let x :: Int = %raise (cast (I# 7)); let! (# w, a #) = {attempt}; let! (# w, b #) = {attempt}; \
         let! I# a = a; let! I# b = b; a * b"
    );
    check(&body, Ok(49));
}

#[test]
fn mutable_objects() {
    check(
        "let! (# w, b #) = %new_bytes 8 w; let! w = %write_32 b 1 -1 w; let! (# _, n #) = %read_64 b 0 w; n",
        Ok(-1 << 32),
    );
    check("%bytes_length (%integer_to_digits (%shift_left_integer -1n 100))", Ok(32));
    let out_of_range = "let! (# w, a #) = %new_array 2 bottom w; let! (# _, _ #) = %read_array a 2 w; 0";
    check(out_of_range, Err(Stop::Undefined("read_array")));
}

#[test]
fn every_way_of_not_ending_has_its_name() {
    check("letrec { x :: Int = x }; let! I# n = x; n", Err(Stop::Loop));
    check("joinrec { k = jump k }; jump k", Err(Stop::OutOfFuel(10_000)));
    check("%unreachable", Err(Stop::Undefined("unreachable")));
    let small = Limits { stack_bytes: 1 << 20, heap_bytes: 1 << 20, ..Limits::default() };
    assert_eq!(run("deep -1", small), Err(Stop::StackLimit(1 << 20)));
    assert_eq!(run("let xs = from 0; sum -1 xs 0 + sum 1 xs 0", small), Err(Stop::HeapLimit(1 << 20)));
}

#[test]
fn a_stream_runs_in_constant_space_and_recursion_may_be_deep() {
    let small = Limits { stack_bytes: 1 << 12, heap_bytes: 1 << 16, ..Limits::default() };
    assert_eq!(run("let xs = from 1; 1 + sum 300000 xs 0", small), Ok(45_000_150_001));
    assert_eq!(run("deep 1000000", Limits::default()), Ok(1_000_000));
}

#[test]
fn partial_values_go_in_and_come_out() {
    let arena = Arena::new();
    let text = "kir 1\ndata List = Nil | Cons Bool List\ntrues :: List\ntrues = Cons True trues\n\
                second :: Int# -> List -> List\nsecond n xs = case xs of { Nil -> second n xs; Cons _ rest -> rest }";
    let program = parse(&arena, "t.kir", text).unwrap();
    let (trues, second) = (program.globals[0].var, program.globals[1].var);
    let &[nil, cons] = program.types.constructors(program.type_of(trues)) else { panic!("two constructors") };
    let look = |list| {
        observe(
            &program,
            &Partial::Call(second, vec![Partial::Lit(Lit::Int(0)), list]),
            1,
            Limits::with_fuel(100),
        )
    };
    assert_eq!(look(Partial::Bottom), Partial::Bottom);
    assert_eq!(look(Partial::Con(nil, vec![])), Partial::Unknown);
    let list = Partial::Con(cons, vec![Partial::Bottom, Partial::Call(trues, vec![])]);
    assert_eq!(look(list), Partial::Con(cons, vec![Partial::Cut, Partial::Cut]));
}
