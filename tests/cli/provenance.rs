//! Reports know the library's functions and types by where they came from, so a user may reuse any name.

use crate::Project;

const NAMESAKES: &str = r#"
{-# LANGUAGE MagicHash #-}
module Main where
import Prelude hiding ((>>), enumFromTo)

data Dictionary k = Dictionary [k]
data
  Hidden = Hidden Int

patternFailure :: String -> Int -> Int
patternFailure text n = length text + n

(>>) :: Int -> Int -> Int
a >> b = a - b

enumFromTo :: Int -> Int -> Int
enumFromTo a b = a + b

size :: Dictionary Int -> Int -> Int
size (Dictionary keys) more = length keys + more

use :: Hidden -> Int
use (Hidden n) = patternFailure "why" n + (n >> (n + 1)) + enumFromTo n 2

main :: IO ()
main = print (use (Hidden 1) + size (Dictionary []) 2)
"#;

#[test]
fn a_users_function_is_not_taken_for_the_librarys() {
    let dump = Project::with_main(NAMESAKES).output("dump Main.hs --stage lowered --function use");
    for expected in ["patternFailure \"why\" n", "n >> ", "enumFromTo n 2", "data Hidden"] {
        assert!(dump.contains(expected), "{expected} in {dump}");
    }
}

#[test]
fn a_users_type_is_not_taken_for_a_dictionary() {
    let report = Project::with_main(NAMESAKES).output("analyze Main.hs --function size");
    assert!(report.contains("#1 :: Dictionary Int  strict") && report.contains("more :: Int "), "{report}");
}

#[test]
fn a_bang_goes_where_each_clause_names_the_accumulator() {
    let source = "\
main = getContents >>= print . (`total` 0)
total :: String -> Integer -> Maybe Integer
[] `total` result = Just result
('!' : _) `total` _ = Nothing
(c : cs) `total` soFar = cs `total` (soFar * soFar `div` toInteger (fromEnum c))
";
    let report = Project::with_main(source).output("analyze Main.hs");
    assert!(report.contains("`!result` at Main.hs:3:12, `!soFar` at Main.hs:5:18"), "{report}");
}
