//! The forms of the IR, and calling conventions.

use keen_codegen::{Error, Listing, compile, listing};
use keen_ir::Arena;

use crate::{Executable, STRESS, agrees_with_interpreter, options, parse};

#[test]
fn generated_programs_agree_with_the_interpreter() {
    let mut census = keen_generator::Census::default();
    for seed in keen_generator::seeds(0..25) {
        let arena = Arena::new();
        let program = keen_generator::generate(&arena, seed, &keen_generator::Options::default());
        let Some(expected) = census.output(&program, 1_000_000) else { continue };
        let executable = Executable::with_options(&program, &options());
        for settings in [&[], STRESS] {
            let result = executable.run(settings);
            let outcome = (result.status.code(), crate::text(&result.stderr), crate::text(&result.stdout));
            assert_eq!(outcome, (Some(0), String::new(), expected.clone()), "seed {seed}, {settings:?}");
        }
    }
    census.check();
}

/// Sixteen arguments of every class, given in two steps that meet at each position.
#[test]
fn any_arguments_pass_through_partial_applications() {
    let types = ["Int", "Double#", "Int#", "Local", "Int", "Integer#", "Int#", "Int"].repeat(2);
    let value = |at: usize| match types[at] {
        "Int" => format!("(slowly {at})"),
        "Double#" => format!("{at}.0"),
        "Integer#" => format!("(%shift_left_integer {at}n 70)"),
        "Local" => "%local".into(),
        _ => at.to_string(),
    };
    let print = |at: usize| match types[at] {
        "Int" => format!("  let! w = putBoxed a{at} w\n"),
        "Double#" => format!("  let! w = putInt (%double_to_int a{at}) w\n"),
        "Integer#" => format!("  let! w = putInteger a{at} w\n"),
        "Local" => String::new(),
        _ => format!("  let! w = putInt a{at} w\n"),
    };
    let join = |range: std::ops::Range<usize>, show: &dyn Fn(usize) -> String| {
        range.map(show).collect::<Vec<_>>().join(" ")
    };
    let all = 0..types.len();
    let ty = format!("{} -> World -> World", types.join(" -> "));
    let param = |at| format!("({}a{at} :: {})", if at == 4 { "!" } else { "" }, types[at]);
    let body: String =
        all.clone().map(print).collect::<String>().replace("  let!", "    let!") + "    put '\\n' w\n";
    let mut text = String::from("slowly :: Int# -> Int\nslowly n = I# (total (upTo 1 n) 0)\n");
    let mut main = String::from("main :: World -> (# World, () #)\nmain w =\n");
    for arity in [1, 5, 9] {
        let (outer, inner) = (join(0..arity, &param), join(arity..types.len(), &param));
        text += &format!("f{arity} :: {ty}\nf{arity} = \\{outer} -> \\{inner} (w :: World) ->\n{body}");
    }
    text += &format!("whole :: {ty}\nwhole = \\{} (w :: World) ->\n{body}", join(all.clone(), &param));
    text += &format!("hide :: ({ty}) -> {ty}\nhide f = f\n");
    for function in ["f1", "f5", "f9", "whole"] {
        for (cut, head) in all.clone().skip(1).zip(["", "hide "].iter().cycle()) {
            main += &format!("  let p = {head}{function} {}\n", join(0..cut, &value));
            main += &format!("  let! w = p {} w\n", join(cut..types.len(), &value));
        }
        main += &format!("  let! w = {function} {} w\n", join(all.clone(), &value));
    }
    let output = agrees_with_interpreter(&format!("{text}{main}  (# w, () #)\n"));
    assert_eq!(output.lines().collect::<std::collections::HashSet<_>>().len(), 1);
}

#[test]
fn many_results_are_returned() {
    let types = ["Int", "Double#"].repeat(9);
    let parts = |show: &dyn Fn(usize) -> String| (0..types.len()).map(show).collect::<Vec<_>>().join(", ");
    let values =
        parts(&|at| if at % 2 == 0 { format!("I# (total (upTo n {at}) 0)") } else { format!("{at}.5") });
    let print = |at| match at % 2 {
        0 => format!("  let! w = putBoxed r{at} w\n"),
        _ => format!("  let! w = putInt (%double_to_bits r{at}) w\n"),
    };
    let (names, prints) = (parts(&|at| format!("r{at}")), (0..types.len()).map(print).collect::<String>());
    agrees_with_interpreter(&format!(
        "many :: Int# -> (# {} #)\nmany n = (# {values} #)
main :: World -> (# World, () #)\nmain w =\n  let! (# {names} #) = many 1\n{prints}  (# w, () #)\n",
        types.join(", ")
    ));
}

#[test]
fn large_families_of_constructors_are_told_apart() {
    let declared: Vec<String> = (0..8).map(|n| format!("N{n} | O{n} Int# Int")).collect();
    let all: String = (0..8).map(|n| format!("  N{n} -> {n}\n  O{n} k _ -> k + {n}\n")).collect();
    let print = |n| {
        format!(
            "  let! w = putInt (all N{n}) (putInt (some N{n}) w)\n  let o = O{n} (total (upTo 1 9) 0) (I# 1)\n  let! w = putInt (all o) (putInt (some o) w)\n"
        )
    };
    agrees_with_interpreter(&format!(
        "data T = {}\nall :: T -> Int#\nall t = case t of\n{all}
some :: T -> Int#\nsome t = case t of {{ O1 k _ -> k; N5 -> 5; O6 _ _ -> 6; _ -> -1 }}
main :: World -> (# World, () #)\nmain w =\n{}  (# w, () #)\n",
        declared.join(" | "),
        (0..8).map(print).collect::<String>()
    ));
}

#[test]
fn tail_calls_take_no_stack() {
    let executable = Executable::new(
        "ping :: (Int# -> Int#) -> Int# -> Int#
ping other n = if n < 1 then 7 else other (n - 1)
pong :: Int# -> Int#
pong n = ping pong n
main :: World -> (# World, () #)
main w = (# putInt (pong 3000000) w, () #)
",
    );
    assert_eq!(executable.output(&[("KEEN_MAX_STACK", "64K")]), "7 ");
}

const SMALL: &str = "main :: World -> (# World, () #)\nmain w = (# putInt (total (upTo 1 10) 0) w, () #)\n";

#[test]
fn thunks_are_counted_by_source_line() {
    let mut options = options();
    options.count_thunks = true;
    let stats = Executable::with_options(&parse(&Arena::new(), SMALL), &options).stats(&[]);
    let line = 1 + crate::PRELUDE.lines().position(|line| line.starts_with("upTo low")).unwrap();
    let entry = stats.lines().find(|entry| entry.contains(&format!("\"line\": {line},"))).unwrap();
    assert!(entry.contains("\"allocated\": 10, \"forced\": 10"), "{stats}");
    assert!(stats.contains("\"thunks_allocated\": 11,"), "{stats}");
}

#[test]
fn the_object_file_is_the_same_every_time() {
    let object = || compile(&parse(&Arena::new(), SMALL), &options()).unwrap();
    assert_eq!(object().bytes(), object().bytes());
}

#[test]
fn listings_name_what_is_called() {
    let arena = Arena::new();
    let program = parse(&arena, SMALL);
    for kind in [Listing::Clif, Listing::Assembly] {
        let text = listing(&program, &options(), kind, &|var| var == program.main).unwrap();
        assert!(text.contains("total") && !text.contains("putInteger"), "{text}");
    }
}

#[test]
fn other_targets_are_refused() {
    let mut options = options();
    options.target = "x86_64-pc-windows-msvc".parse().unwrap();
    assert!(matches!(compile(&parse(&Arena::new(), SMALL), &options), Err(Error::UnsupportedTarget(_))));
}

#[test]
fn a_producer_is_copied_into_its_thunks() {
    let source = "keep :: Int# -> [Int] -> [Int] -> [Int]
keep n xs end = case xs of
  [] -> end
  y : ys ->
    let! I# m = y
    join both (k :: Int#) =
      let first = (let! rest = keep k ys end in y : rest)
      I# k : first
    if %rem_int m 4 == 0 then keep (n + 1) ys end else if m < 9 then jump both (n * 3) else
      let second = keep m ys end
      y : second
main :: World -> (# World, () #)
main w = (# putInt (total (keep 1 (upTo (-9) 20) (upTo 1 3)) 0) w, () #)
";
    agrees_with_interpreter(source);
    let arena = Arena::new();
    let program = parse(&arena, source);
    let is_keep = |var: Option<keen_ir::Var>| var.is_some_and(|var| program.var(var).name == "keep");
    let text = listing(&program, &options(), Listing::Clif, &is_keep).unwrap();
    assert!(!text.contains("colocated %keep ") && !text.contains(".keep sig"), "{text}");
}
