//! Result grammars and incomplete matches in `keen analyze`.

use serde_json::{Value, json};

use crate::Project;

const FORMULAS: &str = "\
data Formula = Atom Int | Neg Formula | And Formula Formula | Or Formula Formula

nnf :: Formula -> Formula
nnf (Neg (Atom a)) = Neg (Atom a)
nnf (Neg (Neg f)) = nnf f
nnf (Neg (And f g)) = Or (nnf (Neg f)) (nnf (Neg g))
nnf (Neg (Or f g)) = And (nnf (Neg f)) (nnf (Neg g))
nnf (And f g) = And (nnf f) (nnf g)
nnf (Or f g) = Or (nnf f) (nnf g)
nnf atom = atom

literals :: Formula -> [Int]
literals (Atom a) = [a]
literals (Neg (Atom a)) = [-a]
literals (And f g) = literals f ++ literals g
literals (Or f g) = literals f ++ literals g

count :: Int
count = go 0 where go i = if i < 100 then go (i + 1) else i

letter :: Int -> Char
letter n = case n `mod` 3 of { 0 -> 'a'; 1 -> 'b'; 2 -> 'c' }

digit :: Int -> Char
digit n = case n `rem` 2 of { 0 -> '0'; 1 -> '1' }

unused :: Maybe Int -> Int
unused (Just n) = n

instance Show Formula where
  show (Atom a) = show a

build :: Int -> Formula
build n = if n == 0 then Atom 1 else Neg (And (build (n - 1)) (Neg (Atom n)))

main :: IO ()
main = readLn >>= \\n -> print (literals (nnf (build n)), count, letter n, digit n, build n)
";

#[test]
fn the_report_gives_grammars_and_judges_incomplete_matches() {
    let report = Project::with_main(FORMULAS).output("analyze Main.hs");
    for line in [
        "  result  N ::= Atom _ | Neg (Atom _) | And N N | Or N N\n",
        "  result  N ::= 100\n",
        "  result  N ::= ['a', 'c']\n",
        "  result  N ::= Atom 1 | Neg (And N (Neg (Atom _)))\n",
        "Main.hs:13:1: incomplete patterns in function literals: proved safe for the calls in this program\n",
        "Main.hs:22:12: incomplete patterns in case: proved safe\n",
        "Main.hs:25:11: incomplete patterns in case: may fail\n",
        "Main.hs:28:1: incomplete patterns in function unused: may fail\n",
        "Main.hs:31:3: incomplete patterns in function show: may fail\n",
    ] {
        assert!(report.contains(line), "{line} is missing from\n{report}");
    }
}

/// The verdict on `literals`, as JSON.
fn literals_is_safe(source: &str) -> [Value; 2] {
    let report = Project::with_main(source).output("analyze Main.hs --json --function literals");
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["functions"][0]["result_grammar"], json!(["N ::= _ : _"]));
    ["safe", "safe_for_any_arguments"].map(|key| report["functions"][0]["incomplete_matches"][0][key].clone())
}

#[test]
fn a_match_is_safe_only_if_every_caller_is() {
    assert_eq!(literals_is_safe(FORMULAS), [true, false]);
    assert_eq!(literals_is_safe(&FORMULAS.replace("(nnf (build n))", "(build n)")), [false, false]);
    let library = format!("module Formulas where\n{}", FORMULAS.split("main ::").next().unwrap());
    assert_eq!(literals_is_safe(&library), [false, false]);
    assert_eq!(literals_is_safe(&(library + "normal f = literals (nnf f)\n")), [true, false]);
}

#[test]
fn the_domain_can_be_chosen() {
    let inverse = "inverse :: Int -> Int\ninverse n | n == 0 = 0 | n < 0 = -1 | n > 0 = 1\n";
    let project = Project::with_main(&format!("{FORMULAS}{inverse}"));
    let member = |domain: &str, name: &str, member: &str| {
        let line = format!("analyze Main.hs --json --function {name} --shapes {domain}");
        serde_json::from_str::<Value>(&project.output(&line)).unwrap()["functions"][0][member].clone()
    };
    assert_eq!(member("trees:1", "nnf", "result_grammar"), json!(["N ::= _"]));
    let (shallow, deep) =
        (member("trees:2", "nnf", "result_grammar"), member("grammars", "nnf", "result_grammar"));
    assert!(shallow != deep && shallow.to_string().contains("Neg (Atom _)"), "{shallow}");
    assert_eq!(member("signs", "count", "result_grammar"), json!(["N ::= [1, ∞)"]));
    assert_eq!(member("signed-intervals", "count", "result_grammar"), json!(["N ::= 100"]));
    assert_eq!(member("trees:1,signed-intervals", "inverse", "incomplete_matches")[0]["safe"], true);
    project.fails("analyze Main.hs --shapes trees:99", 2, "the depth of trees is from 0 to 8");
    project.fails("analyze Main.hs --shapes octagons", 2, "expected grammars or trees:K");
}

#[test]
fn a_loop_over_the_bounds_of_an_array_or_a_vector_has_no_checks() {
    let source = "\
module Loops (sums, weigh) where
import Control.Monad
import Data.Array.ST
import Data.Array.Unboxed
import qualified Data.Vector.Unboxed as U
sums :: Int -> UArray Int Int
sums n = runSTUArray $ do
  a <- newArray (0, n) 1
  forM_ [1 .. n] $ \\i -> readArray a (i - 1) >>= writeArray a i . (+ i)
  return a
weigh :: U.Vector Int -> Int
weigh v = sum [v U.! i * i | i <- [0 .. U.length v - 1]]
";
    let has_checks = |source: &str, option: &str| {
        Project::new(&[("Loops.hs", source)]).output(&format!("opt Loops.hs {option}")).contains("badIndex")
    };
    assert!(!has_checks(source, "") && has_checks(source, "--without shape"));
    assert!(has_checks(&source.replace("[1 .. n]", "[0 .. n]"), ""));
    assert!(has_checks(&source.replace("U.length v - 1", "U.length v"), ""));
}
