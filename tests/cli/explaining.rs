//! Why a value is lazy, the warnings about leaks, and the page.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::Project;

const LAZY: (&str, &str) = ("Lazy.hs", include_str!("programs/Lazy.hs"));

/// Definitions that leak, each with a part of the advice, and the text to replace in order to follow it.
const LEAKS: [(&str, &str, [&str; 2]); 8] = [
    (
        "a acc [] = Just acc\na acc (x : xs) = a (acc + x :: Int) xs",
        "write `!acc` at Leaks.hs:7:3 and Leaks.hs:8:3",
        ["a acc", "a !acc"],
    ),
    (
        "b xs = foldl' (\\(s, !n) x -> (s + x, n + 1 :: Int)) (0, 0) (xs :: [Int])",
        "write `!s`",
        ["(s, !n)", "(!s, !n)"],
    ),
    (
        "c xs = foldl (\\best x -> if x > 0 then x else best) 0 (xs :: [Int])",
        "use `foldl'`",
        ["c xs = foldl", "c xs = foldl'"],
    ),
    (
        "d r xs = mapM_ (\\x -> modifyIORef r (+ x)) (xs :: [Int])",
        "use `modifyIORef'`",
        ["modifyIORef r", "modifyIORef' r"],
    ),
    (
        "e ks = foldl' (\\m k -> Lazy.insertWith (+) k (1 :: Int) m) Lazy.empty (ks :: [Int])",
        "`insertWith` from Data.Map.Strict",
        ["Lazy.insertWith", "Strict.insertWith"],
    ),
    (
        "f sofar n = if n == (0 :: Int) then print sofar else print n >> f (sofar + n) (n - 1)",
        "write `!sofar`",
        ["f sofar", "f !sofar"],
    ),
    (
        "g r = forever (readIORef r >>= \\n -> writeIORef r (n + 1 :: Int)) :: IO ()",
        "evaluate `n + 1",
        ["r (n + 1", "r $! (n + 1"],
    ),
    ("h xs = sum xs `div` length (xs :: [Int])", "compute both in one pass", ["length (xs", "head (xs"]),
];

fn leaks() -> String {
    let header = "\
module Leaks where
import Control.Monad
import Data.IORef
import Data.List
import qualified Data.Map as Lazy
import qualified Data.Map.Strict as Strict
";
    LEAKS.iter().fold(header.to_owned(), |source, (definition, ..)| source + definition + "\n")
}

#[test]
fn each_lazy_parameter_and_thunk_gets_a_path_that_does_not_need_it() {
    let project = Project::new(&[LAZY]);
    let explain = |name| {
        let report = project.output(&format!("analyze Lazy.hs --function {name} -O0"));
        report
            .lines()
            .filter(|line| !line.starts_with("--"))
            .map(|line| line.to_owned() + "\n")
            .collect::<String>()
    };
    assert_snapshot!(["choose", "passOn", "wrap", "apply", "report", "search"].map(explain).concat());
}

#[test]
fn a_value_without_a_name_is_quoted() {
    let report = Project::new(&[LAZY]).output("analyze Lazy.hs --function halves -O0");
    assert!(report.contains("`(front, back) = splitAt 2 xs` is a thunk"), "{report}");
}

#[test]
fn explanations_come_as_json_too() {
    let report = Project::new(&[LAZY]).output("analyze Lazy.hs --function choose --json");
    let function = &serde_json::from_str::<Value>(&report).unwrap()["functions"][0];
    let path =
        [json!({"place": "Lazy.hs:4:37", "text": "when `flag` is false, the result does not need it"})];
    assert_eq!(
        function["lazy"],
        json!([{"place": "Lazy.hs:4:13", "text": "`x` is lazy", "path": path, "note": null}])
    );
    assert_eq!(function["warnings"], json!([]));
}

#[test]
fn a_leak_gets_a_warning_whose_advice_ends_it() {
    let project = Project::new(&[("Leaks.hs", &leaks())]);
    let report = project.output("analyze Leaks.hs -XBangPatterns");
    let helps: Vec<&str> = report.lines().filter(|line| line.contains("= help:")).collect();
    assert_eq!(helps.len(), LEAKS.len(), "{report}");
    for (help, (_, advice, _)) in helps.iter().zip(LEAKS) {
        assert!(help.contains(advice), "{report}");
    }

    project
        .write("Leaks.hs", LEAKS.iter().fold(leaks(), |source, (.., [old, new])| source.replace(old, new)));
    let report = project.output("analyze Leaks.hs -XBangPatterns");
    assert!(!report.contains("warning"), "{report}");
}

#[test]
fn the_accumulators_of_one_function_share_a_warning() {
    let source = "\
> module Pair where
> both :: Int -> Int -> [Int] -> (Int, Int)
> both low high [] = (low, high)
> both low high (x : xs) =
>   both (low `gcd` x) (high `gcd` x) xs
";
    let report = Project::new(&[("Pair.lhs", source)]).output("analyze Pair.lhs");
    assert_snapshot!(report[report.find("warning").unwrap()..]);
}

#[test]
fn laziness_that_cannot_pile_up_gets_no_warning() {
    let source = "\
module Fine where
total :: Int -> [Int] -> Int
total acc [] = acc
total acc (x : xs) = total (acc + x) xs
backwards :: [Int] -> [Int] -> [Int]
backwards acc [] = acc
backwards acc (x : xs) = backwards (x * 2 : acc) xs
from :: Int -> [Int]
from n = n : from (n * n)
either :: Bool -> [Int] -> Int
either flag xs = if flag then sum xs else length xs
data Tree = Leaf Int | Fork Tree Tree
leaves :: Tree -> [Int] -> [Int]
leaves (Leaf n) rest = n : rest
leaves (Fork left right) rest = leaves left (leaves right rest)
";
    let report = Project::new(&[("Fine.hs", source)]).output("analyze Fine.hs");
    assert!(!report.contains("warning"), "{report}");
}

#[test]
fn the_page_is_one_file_in_which_source_stays_text() {
    let project = Project::new(&[("<i>.hs", "main = putStrLn \"</script><img src=x>\" -- <!-- &amp;")]);
    project.output("analyze <i>.hs --html page.html");
    let page = project.read("page.html");
    assert!(page.contains("&lt;/script&gt;&lt;img src=x&gt;") && page.contains("&lt;!-- &amp;amp;"));
    assert!(
        !page.contains("<img")
            && !page.contains("<i>.hs")
            && !page.contains("http:")
            && !page.contains("https:")
    );
    project.fails("analyze <i>.hs --html <i>.hs", 2, "would overwrite a source file");
}
