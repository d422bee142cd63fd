//! What is found for small programs.

use keen_analyses::shape::{Scalars, Settings, Shapes};
use keen_ir::{Arena, Program, parse};
use keen_lattices::{Intervals, Signs};

const TYPES: &str =
    "data Int = I# Int#\ndata [Int] = [] | (:) Int [Int]\ndata Maybe Int = Nothing | Just Int\n";
const NNF: &str = include_str!("nnf.kir");

/// The result grammar of the first export.
fn grammar<S: Scalars>(text: &str, scalars: S, adjust: impl Fn(&mut Settings)) -> String {
    let arena = Arena::new();
    let program = parse(&arena, "test.kir", text).unwrap_or_else(|error| panic!("{error}"));
    let mut settings = Settings::new(&program);
    adjust(&mut settings);
    Shapes::analyse_with(&program, scalars, &settings)
        .result_rules(&program, program.exports[0].var)
        .join("; ")
}

fn exporting_f(definitions: &str) -> String {
    format!("kir 1\nexport f\n{TYPES}{definitions}\n")
}

#[track_caller]
fn check(definitions: &str, expected: &str) {
    assert_eq!(grammar(&exporting_f(definitions), Intervals, |_| {}), expected);
}

/// The range of the variable with this name.
fn range(program: &Program, name: &str) -> String {
    let (shapes, mut found) = (Shapes::analyse(program), Vec::new());
    for global in &program.globals {
        global.rhs.walk(&mut |expr| expr.for_each_binder(|var| found.push(var)));
    }
    let var = found.into_iter().find(|&var| program.var(var).name == name).unwrap();
    shapes.grammars().range(shapes.value(var).unwrap()).to_string()
}

#[test]
fn nnf_negates_only_atoms() {
    assert_eq!(grammar(NNF, Intervals, |_| {}), "N ::= Atom _ | Neg (Atom _) | And N N | Or N N");
}

#[test]
fn trees_see_that_only_near_the_root() {
    assert_eq!(
        grammar(NNF, Intervals, |settings| settings.depth = Some(2)),
        "N ::= Atom _ | Neg (Atom _) | And _ _ | Or _ _"
    );
}

#[test]
fn counting_while_below_100_stays_within_0_and_100() {
    for (test, step, expected) in
        [("i < 100", 1, "[0, 100]"), ("i <= 99", 1, "[0, 100]"), ("i < 100", 7, "[0, 106]")]
    {
        let text = format!(
            "f :: Int# -> Int#\nf _ =\n  joinrec loop (i :: Int#) = if {test} then jump loop (i + {step}) else i\n  jump loop 0"
        );
        assert_eq!(range(&parse(&Arena::new(), "test.kir", &exporting_f(&text)).unwrap(), "i"), expected);
    }
    check(
        "f :: Int# -> Int#\nf _ = go 0\ngo :: Int# -> Int#\ngo i = if i < 100 then go (i + 1) else i",
        "N ::= 100",
    );
}

#[test]
fn a_counter_that_stops_at_equality_is_bounded() {
    check(
        "f :: [Int]\nf = upTo 1 50\nupTo :: Int# -> Int# -> [Int]\nupTo i n = I# i : (if i == n then [] else upTo (i + 1) n)",
        "N ::= [1, 50] : N1; N1 ::= [] | [1, 50] : N1",
    );
}

#[test]
fn a_counter_that_may_wrap_can_be_anything() {
    check("f :: [Int]\nf = from 0\nfrom :: Int# -> [Int]\nfrom i = I# i : from (i + 1)", "N ::= _ : N");
    check("f :: Int# -> Int#\nf x = if x < 0 then 0 - x else x", "N ::= _");
    check("f :: Integer# -> Integer#\nf x = if x < 0n then 0n - x else x", "N ::= [0, ∞)");
}

#[test]
fn an_end_next_to_that_of_int_is_not_shown() {
    check("f :: Int# -> Int# -> Int#\nf x y = if x < y then x else 0", "N ::= _");
    check("f :: Int# -> Int# -> Int#\nf x y = if x < y then (if x < 0 then 0 else x) else 0", "N ::= [0, ∞)");
}

#[test]
fn data_may_be_partial_or_infinite() {
    check("f :: [Int]\nf = I# 1 : f", "N ::= 1 : N");
    check("f :: Int -> [Int]\nf x = letrec xs :: [Int] = I# 2 : xs in xs", "N ::= 2 : N");
    check("f :: Int -> Maybe Int\nf x = Just (loop x)\nloop :: Int -> Int\nloop x = loop x", "N ::= Just ⊥");
}

#[test]
fn a_test_on_the_contents_of_a_box_tells_of_the_box() {
    check(
        "f :: Int -> Maybe Int\nf x = let! I# n = x in if n < 1 then Nothing else Just x",
        "N ::= Nothing | Just [1, ∞)",
    );
}

#[test]
fn a_function_that_is_passed_around_may_get_anything() {
    let same = "same :: Int -> Int\nsame x = x\n";
    check(&format!("{same}f :: (Int -> Int) -> Int\nf g = same (I# 1)"), "N ::= 1");
    check(
        &format!("{same}f :: ((Int -> Int) -> Int) -> Int\nf g = let! _ = g same in same (I# 1)"),
        "N ::= _",
    );
}

#[test]
fn signs_serve_as_well_as_intervals() {
    let text = exporting_f("f :: Int# -> Maybe Int\nf x = if x < 5 then Nothing else Just (I# x)");
    assert_eq!(grammar(&text, Signs, |_| {}), "N ::= Nothing | Just [1, ∞)");
}

#[test]
fn without_a_budget_only_local_facts_are_left() {
    let arena = Arena::new();
    let program = parse(&arena, "nnf.kir", NNF).unwrap();
    let mut settings = Settings::new(&program);
    assert!(!Shapes::analyse(&program).is_out_of_budget());
    settings.steps_per_node = 0;
    let shapes = Shapes::analyse_with(&program, Intervals, &settings);
    assert!(shapes.is_out_of_budget());
    assert_eq!(shapes.result_rules(&program, program.exports[0].var), ["N ::= _"]);
}

#[test]
fn long_chains_of_calls_and_of_cells_stay_within_the_budget() {
    let count = 3000;
    let cell = |at| format!("cell{at} :: [Int]\ncell{at} = I# {} : cell{}\n", at % 10, at + 1);
    let cells: String = (0..count).map(cell).collect();
    let call = |at| format!("call{at} :: [Int] -> [Int]\ncall{at} xs = let! ys = call{} xs in ys\n", at + 1);
    let calls: String = (0..count).map(call).collect();
    let ends = format!(
        "cell{count} :: [Int]\ncell{count} = []\ncall{count} :: [Int] -> [Int]\ncall{count} xs = xs\n"
    );
    let text = exporting_f(&format!("{cells}{calls}{ends}f :: [Int]\nf = call0 cell0"));
    let arena = Arena::new();
    let program = parse(&arena, "test.kir", &text).unwrap();
    let shapes = Shapes::analyse(&program);
    assert!(!shapes.is_out_of_budget());
    let rules = shapes.result_rules(&program, program.exports[0].var);
    assert!(rules[0].contains(" : ") && !rules[0].contains("[] |"), "{rules:?}");
}
