//! Binding times, and what the specialiser leaves of an interpreter.

use crate::Project;

const STORE: &str = "\
module Store where

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)

ones :: [Int] -> [Int]
ones xs = map (const 1) xs

fetch :: String -> [(String, Int)] -> Int
fetch name ((key, value) : rest) = if name == key then value else fetch name rest

both :: String -> Int -> (Int, Int)
both name x = (fetch name [(\"x\", x)], fetch name [(\"x\", 1)])
";

fn copy_of(folder: &str) -> Project {
    let path = format!("{}/tests/{folder}/Main.hs", env!("CARGO_MANIFEST_DIR"));
    Project::with_main(&std::fs::read_to_string(path).unwrap())
}

fn benchmark(name: &str) -> Project {
    copy_of(&format!("bench/{name}"))
}

#[test]
fn a_call_is_followed_once_for_each_pattern() {
    let project = Project::new(&[("Store.hs", STORE)]);
    let report = |setting| project.output(&format!("analyze Store.hs --binding-times {setting}"));
    assert!(report("swap=(S,D)").starts_with("swap (S, D) -> (D, S)\n"));
    assert!(report("swap=(D,S)").starts_with("swap (D, S) -> (S, D)\n"));
    assert!(report("ones=[D]").starts_with("ones [D] -> S\n"));
    assert!(report("ones=D").starts_with("ones D -> D\n"));
    let both = report("both=S,D");
    for line in ["both S D -> (D, S)\n", "  fetch S [(S, D)] -> D\n", "  fetch S S -> S\n"] {
        assert!(both.contains(line), "{both}");
    }
    let json: serde_json::Value = serde_json::from_str(&report("both=S,D --json")).unwrap();
    assert_eq!(json["binding_times"]["result"], "(D, S)");
    assert_eq!(json["binding_times"]["calls"].as_array().unwrap().len(), 2);
}

#[test]
fn the_annotated_dump_marks_what_is_static() {
    let dump = benchmark("while-interp").output("dump Main.hs --function exec");
    let marks = |name| dump.lines().find_map(|line| line.split_once(name)).unwrap().1;
    assert!(marks("-- stmt: ").ends_with(", static") && !marks("-- store: ").contains("static"), "{dump}");
    let dump = Project::new(&[("Store.hs", STORE)]).output("dump Store.hs --function fetch");
    assert!(!dump.contains("static"), "an export may be called with anything:\n{dump}");
    let main = "main = getLine >>= \\line -> print (size [line, line])\nsize xs = length (concat xs)\n";
    let dump = Project::with_main(main).output("dump Main.hs --function size");
    assert!(dump.contains(", partly-static"), "{dump}");
}

#[test]
fn a_wrong_pattern_is_explained() {
    let project = Project::new(&[("Store.hs", STORE)]);
    let fails = |setting, code, message| {
        project.fails(&format!("analyze Store.hs --binding-times {setting}"), code, message)
    };
    fails("fetch", 2, "takes NAME=S,D");
    fails("fetch=S", 2, "`fetch` has 2 parameters, not 1");
    fails("both=S,[D]", 2, "`[D]` is not a binding time for a value of type `Int`");
    fails("both=S,X", 2, "`X` is not a binding time");
    fails("fetsh=S,D", 1, "did you mean `fetch`?");
}

#[test]
fn no_syntax_and_no_lookup_is_left_of_an_interpreter() {
    let traces: [(&str, &[&str]); 5] = [
        ("while-interp", &["Stmt", "Expr", "Op", "fetch", "assign", "\"sum\""]),
        ("regex", &["Regex", "alternatives"]),
        ("stack-machine", &["Instruction", "Machine", "replaceAt"]),
        ("lambda-eval", &["Term", "Value", "\"fib\""]),
        ("monadic-interp", &["Stmt", "Expr", "Tip", "statement"]),
    ];
    for (name, words) in traces {
        let project = benchmark(name);
        let [with, without] = ["", "--without binding-time"].map(|option| {
            let dump = project.output(&format!("dump Main.hs --stage optimised --all {option}"));
            let used: Vec<&str> = dump.split(|c: char| !c.is_alphanumeric() && c != '"').collect();
            words.iter().copied().filter(|word| used.contains(word)).collect::<Vec<_>>()
        });
        assert!(with.is_empty() && !without.is_empty(), "{name} still has {with:?}, of {without:?}");
    }
}

#[test]
fn machines_and_matchers_take_far_fewer_steps() {
    for (name, argument, fuel) in
        [("call_stack", 15, 250_000), ("grammar", 3, 300_000), ("glob", 40, 160_000)]
    {
        let project = copy_of(&format!("cases/static/{name}"));
        let run = |option| format!("eval Main.hs --optimised --fuel {fuel} {option} -- {argument}");
        project.output(&run(""));
        project.fails(&run("--without binding-time"), 1, "fuel limit");
    }
}

/// An interpreter that hands its whole store to unknown code on every step.
const PROBING: &str = "\
import System.Environment
data Expr = Lit Int | Var Int | Add Expr Expr | Mod Expr Expr | Probe Expr
data Stmt = Set Int Expr | Repeat Expr [Stmt]
probe :: [(Int, Int)] -> Int -> Int
probe store k = if k < 0 then length store else snd (head store) + k
{-# NOINLINE probe #-}
eval _ (Lit n) = n
eval store (Var x) = maybe 0 id (lookup x store)
eval store (Add a b) = eval store a + eval store b
eval store (Mod a b) = eval store a `mod` eval store b
eval store (Probe a) = probe store (eval store a)
set x v ((y, w) : rest) = if x == y then (y, v) : rest else (y, w) : set x v rest
exec store (Set x a) = let v = eval store a in v `seq` set x v store
exec store (Repeat n body) = loop (eval store n) store
  where loop k s = if k == 0 then s else s `seq` loop (k - 1) (foldl exec s body)
program = Repeat (Var 1) [Set 0 (Mod (Probe (Probe (Probe (Var 0)))) (Lit 1009))]
main = do
  [n] <- map read <$> getArgs
  print (snd (head (exec [(0, 1), (1, n), (2, n), (3, n), (4, n), (5, n), (6, n), (7, n), (8, n), (9, n)] program)))
";

#[test]
fn an_attempt_that_would_be_slower_is_dropped_and_reported() {
    let report = Project::with_main(PROBING).output("analyze Main.hs");
    assert!(report.contains("the call of `exec` was not specialised: rebuilding its data"), "{report}");
    let plain = Project::with_main(&PROBING.replace("= probe store (eval store a)", "= 1 + eval store a"));
    assert!(!plain.output("analyze Main.hs").contains("not specialised"));
    assert!(!plain.output("dump Main.hs --stage optimised --all").contains("Repeat"));
}
