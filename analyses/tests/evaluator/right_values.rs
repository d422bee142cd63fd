//! Values that are known from Hunt's thesis.

#[path = "../../examples/cat/fold.rs"]
mod fold;

use keen_analyses::lattices::{Bounds, Budget, Lattice, Point};
use keen_analyses::{Evaluator, Facts, Heads, Interpretation, Question, Relations, Strictness};
use keen_ir::{Arena, Program, Type};

use crate::{global, param, parse};

fn named(program: &Program, name: &str) -> Type {
    let mut all = program.types.all_data().into_iter().map(|data| program.types.data(data));
    all.find(|data| data.name == name).unwrap().ty
}

#[test]
fn a_list_has_its_elements_lattice_lifted_twice() {
    let arena = Arena::new();
    let program = parse(&arena, "");
    let mut strictness = Strictness::new(&program);
    let mut points = |name| {
        let ty = named(&program, name);
        strictness.lattice(ty).points().iter().map(|point| strictness.describe(point, ty)).collect::<Vec<_>>()
    };
    assert_eq!(points("Int"), ["⊥", "anything"]);
    assert_eq!(points("[Int]"), ["⊥", "infinite or partial spine", "some element: ⊥", "anything"]);
    assert_eq!(points("[[Int]]").len(), 6);
}

#[test]
fn the_sum_of_a_singleton_is_strict_and_its_length_is_not() {
    let arena = Arena::new();
    let program = parse(&arena, "");
    let mut facts = Facts::new(&program);
    assert!(facts.strict(param(&program, "sumOfSingle", 0)));
    assert!(!facts.strict(param(&program, "lengthOfSingle", 0)));
}

#[test]
fn cat_through_fold_takes_a_few_hundred_steps() {
    let arena = Arena::new();
    let program = keen_ir::parse(&arena, "folds.kir", include_str!("../../examples/cat/folds.kir")).unwrap();
    let mut evaluator = Evaluator::new(&program, Strictness::new(&program));
    let [list, lists] =
        ["[Int]", "[[Int]]"].map(|name| evaluator.interpretation().lattice(named(&program, name)));
    let level = |point: Point| {
        let result = evaluator.evaluate(Question::Call(global(&program, "cat"), &[point]));
        list.points().iter().position(|other| *other == result).unwrap()
    };
    assert_eq!(lists.points().into_iter().map(level).collect::<Vec<_>>(), [0, 1, 1, 1, 2, 3]);
    assert!(evaluator.steps() < 1000, "{} steps", evaluator.steps());
}

#[test]
fn refinement_stops_once_the_question_is_answered() {
    let fold = fold::Fold::new(4, 4);
    let is_strict = |bounds: &Bounds| fold.is_strict(&bounds.upper);
    let mut evaluations = 0;
    let bounds = fold.space.fixed_point(&mut Budget::new(u64::MAX), is_strict, |recur, arguments| {
        evaluations += 1;
        fold.body(recur, arguments)
    });
    assert!(is_strict(&bounds));
    assert_eq!(bounds.exact(), None);
    assert!(evaluations < 100, "{evaluations} evaluations, of 592,704 arguments");
}

/// The chain of a list under head-strictness, and that of its elements.
const LIST: &str = "BZSHD";
const ELEMENT: &str = "BSD";

/// What a function gives for these arguments, all as letters.
fn under_the_cut(definitions: &str, name: &str, args: &str) -> char {
    let arena = Arena::new();
    let program = parse(&arena, definitions);
    let mut evaluator = Evaluator::new(&program, Relations::head_strictness(&program, Heads::All));
    let mut chain = |ty| {
        let points = evaluator.interpretation().lattice(ty).points();
        let letters = [LIST, ELEMENT].into_iter().find(|letters| letters.len() == points.len()).unwrap();
        letters.chars().zip(points).collect::<Vec<_>>()
    };
    let function = global(&program, name);
    let (params, result) = program.types.uncurried(program.type_of(function));
    let point = |(letter, ty)| chain(ty).into_iter().find(|entry| entry.0 == letter).unwrap().1;
    let args: Vec<Point> = args.chars().zip(params).map(point).collect();
    let results = chain(result);
    let found = evaluator.evaluate(Question::Call(function, &args));
    results.into_iter().find(|entry| entry.1 == found).unwrap().0
}

#[test]
fn cons_follows_its_table() {
    let row = |head| {
        LIST.chars().map(|tail| under_the_cut("", "cons", &format!("{head}{tail}"))).collect::<String>()
    };
    assert_eq!(ELEMENT.chars().map(row).collect::<Vec<_>>(), ["ZZZHH", "SSSHD", "DDDDD"]);
}

#[test]
fn case_follows_its_table() {
    let row = |result: &str, nil: &str, cons: &str| {
        let text = format!("f :: [Int] -> {result}\nf xs = case xs of {{ [] -> {nil}; x : rest -> {cons} }}");
        LIST.chars().map(|list| under_the_cut(&text, "f", &list.to_string())).collect::<String>()
    };
    assert_eq!(row("Int", "I# 0", "x"), "BBSSD");
    assert_eq!(row("Int", "I# 0", "I# 1"), "BSSDD");
    assert_eq!(row("[Int]", "[]", "x : rest"), "BZSHD");
    assert_eq!(row("[Int]", "[]", "rest"), "BSSDD");
    assert_eq!(row("Int", "%raise failure", "%raise failure"), "BBBBB");
}

#[test]
fn mapping_a_strict_function_keeps_h_and_before_zero_turns_it_into_s() {
    assert_eq!(under_the_cut("", "mapStrict", "H"), 'H');
    assert_eq!(under_the_cut("", "mapConstant", "H"), 'D');
    assert_eq!(under_the_cut("", "beforeZero", "H"), 'S');
}

#[test]
fn swap_exchanges_static_and_dynamic() {
    let arena = Arena::new();
    let program = parse(&arena, "");
    let (mut constancy, int) = (Relations::constancy(&program), named(&program, "Int"));
    let (s, d) = (constancy.constant(int), constancy.lattice(int).top());
    let pair = program.types.constructors(named(&program, "(Int, Int)"))[0];
    let [sd, ds] = [[s.clone(), d.clone()], [d, s]].map(|parts| constancy.construct(pair, &parts).unwrap());
    assert!(!sd.leq(&ds) && !ds.leq(&sd));
    let mut evaluator = Evaluator::new(&program, constancy);
    let mut swap = |pair: &Point| {
        evaluator.evaluate(Question::Call(global(&program, "swap"), std::slice::from_ref(pair)))
    };
    assert_eq!([swap(&sd), swap(&ds)], [ds, sd]);
}

#[test]
fn mapping_a_constant_function_over_a_static_spine_is_static() {
    let arena = Arena::new();
    let program = parse(&arena, "");
    let (mut constancy, list) = (Relations::constancy(&program), named(&program, "[Int]"));
    let (all, spine, none) =
        (constancy.constant(list), constancy.same_spine(list).unwrap(), constancy.lattice(list).top());
    assert!(all.leq(&spine) && !spine.leq(&all) && spine != none);
    let mut evaluator = Evaluator::new(&program, constancy);
    let mut call = |name, list: &Point| {
        evaluator.evaluate(Question::Call(global(&program, name), std::slice::from_ref(list)))
    };
    assert_eq!(call("mapConstant", &spine), all);
    assert_eq!(call("mapStrict", &spine), spine);
    assert_eq!(call("mapConstant", &none), none);
}
