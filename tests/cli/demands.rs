//! What `keen analyze` proves, against facts that were found by running the functions.

use serde_json::{Value, json};

use crate::Project;

fn report(source: &str) -> Vec<Value> {
    let report: Value =
        serde_json::from_str(&Project::with_main(source).output("analyze Main.hs --json")).unwrap();
    assert_eq!(report["version"], 1);
    report["functions"].as_array().unwrap().clone()
}

/// Fails on any false claim, or if less than `percent` of the true facts are found.
fn score(source: &str, truth: &str, percent: usize) {
    let (functions, truth) = (report(source), serde_json::from_str::<Value>(truth).unwrap());
    let (mut true_facts, mut missed) = (0, Vec::new());
    for (name, params) in truth.as_object().unwrap() {
        let function = functions.iter().find(|function| function["name"] == **name).unwrap();
        let (claims, params) = (function["params"].as_array().unwrap(), params.as_array().unwrap());
        assert_eq!(claims.len(), params.len(), "the parameters of {name}");
        for (at, (claimed, param)) in claims.iter().zip(params).enumerate() {
            for (fact, holds) in param.as_object().unwrap() {
                let (claimed, holds) = (claimed[fact].as_bool().unwrap(), holds.as_bool().unwrap());
                assert!(holds || !claimed, "{name} is not {fact} in parameter {at}");
                true_facts += usize::from(holds);
                missed.extend((holds && !claimed).then(|| format!("{name} {at} {fact}")));
            }
        }
    }
    println!("found {} of {true_facts}; missed {missed:?}", true_facts - missed.len());
    assert!((true_facts - missed.len()) * 100 >= percent * true_facts);
}

#[test]
fn all_the_basic_facts_are_found_and_nothing_false() {
    score(include_str!("../facts/Demands.hs"), include_str!("../facts/Demands.json"), 100);
}

#[test]
fn nearly_all_further_facts_are_found_and_nothing_false() {
    score(include_str!("../facts/Further.hs"), include_str!("../facts/Further.json"), 95);
}

#[test]
fn nearly_all_facts_in_other_styles_are_found_and_nothing_false() {
    score(include_str!("../facts/Styles.hs"), include_str!("../facts/Styles.json"), 95);
}

#[test]
fn there_is_one_entry_for_each_arrow_of_the_source_type() {
    let functions = report(
        "type Step = Int -> Int
class Sized a where size :: a -> Int
newtype Reader a = Reader (Int -> a)
step :: Bool -> Step
step _ n = n
say :: Int -> IO ()
say n = if n > 0 then print n else return ()
ask :: Int -> Reader Int
ask n = Reader (+ n)
measure :: Sized a => Int -> a -> Int
measure n x = n + size x
main :: IO ()
main = say 1",
    );
    let strict = |name: &str| {
        let function = functions.iter().find(|function| function["name"] == name).unwrap();
        function["params"].as_array().unwrap().iter().map(|param| param["strict"] == true).collect::<Vec<_>>()
    };
    assert_eq!(strict("step"), [false, true]);
    assert_eq!(strict("say"), [true]);
    assert_eq!(strict("ask"), [false]);
    assert_eq!(strict("measure"), [true, false]);
    assert_eq!(strict("main"), [false; 0]);
}

#[test]
fn a_long_type_keeps_all_its_parameters() {
    let wide = format!("({})", ["[Maybe Int]"; 60].join(", "));
    let functions = report(&format!("module Long where\nf :: {wide} -> {wide} -> Int -> Int\nf _ _ n = n"));
    assert_eq!(functions[0]["params"][2]["strict"], true);
}

#[test]
fn a_polymorphic_function_lists_the_instances_that_are_used() {
    let functions = report(
        "same :: Eq a => a -> a -> Bool
same x y = x == y
data Any = Any
instance Eq Any where _ == _ = True
main = print (same Any Any)",
    );
    let same = functions.iter().find(|function| function["name"] == "same").unwrap();
    let (strict, absent) =
        (json!({"strict": true, "absent": false}), json!({"strict": false, "absent": true}));
    assert_eq!(same["params"], json!([strict, strict]));
    assert_eq!(same["instances"], json!([{"type": "Any -> Any -> Bool", "params": [absent, absent]}]));
}

#[test]
fn the_text_names_the_strict_head_and_the_place_where_precision_was_lost() {
    let project = Project::with_main(
        "module Hard where
data Table = Empty | Row Int Int Table
find :: Table -> Int
find Empty = 0
find (Row key value rest) = if key == 0 then value else find rest
fourth :: ((([Int] -> [Int]) -> [Int]) -> [Int]) -> Int -> [Int]
fourth k n = if n == 0 then k ($ []) else fourth (\\g -> k (\\f -> g (f . (n :)))) (n - 1)
",
    );
    let text = project.output("analyze Main.hs");
    assert!(text.contains("strict, head-strict in Row.1\n"), "{text}");
    let loss = "precision was given up: a function value was approximated in a smaller lattice in `fourth` (Main.hs:7:1)";
    assert!(text.contains(loss), "{text}");
}
