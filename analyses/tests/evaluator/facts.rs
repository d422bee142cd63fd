//! Facts that depend on a type's definition, on `seq`, or on the order of effects.

use keen_analyses::{Facts, Heads, Param};
use keen_ir::{Arena, ExprKind};

use crate::{global, param, parse};

/// Compares each parameter's facts with letters: strict, absent, head-, tail- and element-strict.
#[track_caller]
fn check(definitions: &str, name: &str, expected: &[&str]) {
    let arena = Arena::new();
    let program = parse(&arena, definitions);
    let mut facts = Facts::new(&program).thorough();
    let letters = |index| {
        let param = param(&program, name, index);
        let found = [
            ('s', facts.strict(param)),
            ('a', facts.absent(param)),
            ('h', facts.head_strict(param, false)),
            ('t', facts.tail_strict(param)),
            ('e', facts.element_strict(param)),
        ];
        found.iter().filter(|fact| fact.1).map(|fact| fact.0).collect::<String>()
    };
    assert_eq!((0..expected.len()).map(letters).collect::<Vec<_>>(), expected, "of {name}");
}

#[test]
fn elements_keep_their_own_structure() {
    check("", "sumThroughPairs", &["a", "shte"]);
}

#[test]
fn mutually_recursive_types_share_a_lattice() {
    check("", "sumRose", &["shte"]);
    check("", "sumForest", &["shte"]);
    check("", "countRoses", &["st"]);
    check("", "sumLabels", &["shte"]);
    check("", "planted", &["s", "shte"]);
    check("", "sumOdd", &["shte"]);
    check("", "sumAlternate", &["sht"]);
}

#[test]
fn head_strictness_is_found_field_by_field() {
    check("", "search", &["sh"]);
    check("", "lookUp", &["s"]);
    let arena = Arena::new();
    let program = parse(&arena, "");
    let (table, mut facts) = (param(&program, "lookUp", 0), Facts::new(&program));
    let row = program.types.constructors(program.types.uncurried(program.type_of(table.function)).0[0])[1];
    assert_eq!([0, 1].map(|field| facts.head_strict_at(table, Heads::Only(row, field))), [true, false]);
}

#[test]
fn seq_tells_bottom_from_a_pair_or_a_function_of_bottoms() {
    check("", "seqPair", &["a", "s"]);
    check("", "seqFunction", &["s", "s"]);
    check("", "seqLambda", &["a", "s"]);
    check("", "boxed", &["s", ""]);
}

#[test]
fn a_value_keeps_its_facts_through_a_cast_and_back() {
    check("", "throughOpaque", &["shte"]);
}

#[test]
fn all_uses_of_a_parameter_agree_on_its_form() {
    check("", "bySelectors", &["shte"]);
    check("", "sharedThunk", &["s", ""]);
    check("", "sharedBlock", &["s", ""]);
}

#[test]
fn a_literal_argument_decides_the_first_test() {
    let take = "
take :: Int -> [Int] -> [Int]
take n xs = if isZero n then [] else case xs of { [] -> []; x : rest -> x : take (plus n (I# -1)) rest }
two :: [Int] -> [Int]
two xs = take (successor (I# 1)) xs
none :: [Int] -> [Int]
none xs = take (I# 0) xs";
    check(take, "two", &["s"]);
    check(take, "none", &["ah"]);
}

#[test]
fn a_growing_continuation_is_recognised_by_its_frontier() {
    check("", "addByContinuation", &["s", "s"]);
}

const ACTIONS: &str = "
put :: Int -> World -> World
put x w = let! I# n = x in let! (# w, _ #) = %system 0 1 n w in w

putBoth :: Int -> Int -> World -> World
putBoth x y w = put y (put x w)

putForever :: Int -> Int -> World -> World
putForever x y w = putForever x y (put x w)

throwFirst :: Int -> World -> World
throwFirst x w = let! (# w, _ #) = %throw failure w :: (# World, Int #) in put x w

caught :: Int -> World -> (# World, Int #)
caught x w = %catch (\\(w :: World) -> (# put x w, I# 0 #)) (\\_ w -> (# w, I# 1 #)) w

writeFirst :: Int -> Ref# Int -> World -> World
writeFirst x ref w = put x (%write_ref ref (I# 0) w)

writeLocally :: Int -> Int -> Int
writeLocally x y =
  let! s = %new_token :: Local
  let! (# s, ref #) = %new_ref (I# 0) s
  let! (# _, stored #) = %read_ref ref (%write_ref ref y s)
  plus x stored

raising :: Int -> Int
raising x = %raise (cast x)
";

#[test]
fn nothing_that_is_needed_only_after_an_effect_is_strict() {
    check(ACTIONS, "putBoth", &["s", ""]);
    check(ACTIONS, "putForever", &["s", "a"]);
    check(ACTIONS, "throwFirst", &[""]);
    check(ACTIONS, "caught", &[""]);
    check(ACTIONS, "writeFirst", &[""]);
}

#[test]
fn local_state_hides_no_demand_but_carries_values() {
    check(ACTIONS, "writeLocally", &["s", ""]);
}

#[test]
fn what_an_exception_holds_is_not_absent() {
    check(ACTIONS, "raising", &["s"]);
}

#[test]
fn an_open_expression_is_head_strict_in_a_free_variable() {
    let arena = Arena::new();
    let program = parse(&arena, "");
    let mut facts = Facts::new(&program);
    let answers = ["beforeZero", "mapStrict", "length"].map(|name| {
        let definition =
            program.globals.iter().find(|binding| binding.var == global(&program, name)).unwrap();
        let (params, body) = definition.rhs.as_lambda().unwrap();
        [false, true].map(|cut| facts.head_strict_in(body, params[0], cut))
    });
    assert_eq!(answers, [[true, true], [false, true], [false, false]]);
}

#[test]
fn a_local_function_can_be_asked_about() {
    let arena = Arena::new();
    let outer = "
outer :: Int -> Int
outer step =
  let next (x :: Int) = plus x step
  letrec go (n :: Int) (total :: Int) (junk :: Int) :: Int = if isZero n then total else go (next n) (next total) n
  go step step step";
    let program = parse(&arena, outer);
    let mut groups = Vec::new();
    program.globals.iter().for_each(|global| {
        global.rhs.walk(&mut |expr| {
            if let ExprKind::LetRec(group, _) = expr.kind {
                groups.push(group);
            }
        })
    });
    let mut facts = Facts::new(&program);
    let strict = [0, 1, 2].map(|index| facts.strict(Param { function: groups[0][0].var, arity: 3, index }));
    assert_eq!(strict, [true, true, false]);
}
