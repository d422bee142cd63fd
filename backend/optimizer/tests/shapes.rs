//! What shapes let the optimiser remove.

use keen_generator::{Random, seeds};
use keen_ir::{Arena, Limits, Lit, Partial, observe, parse, print};
use keen_optimizer::{Options, Pass, optimize, run_passes};

fn optimised(text: &str, shape: bool) -> String {
    let arena = Arena::new();
    let mut program = parse(&arena, "test.kir", text).unwrap_or_else(|error| panic!("{error}"));
    let mut options = Options::default();
    (options.shape, options.verify) = (shape, true);
    optimize(&mut program, &options).unwrap();
    print(&program)
}

/// Each of `gone` is in the optimised program without shapes but not with them, and each of `kept` stays.
#[track_caller]
fn check(text: &str, gone: &[&str], kept: &[&str]) {
    let (without, with) = (optimised(text, false), optimised(text, true));
    for part in gone {
        assert!(without.contains(part), "`{part}` goes even without shapes:\n{without}");
        assert!(!with.contains(part), "`{part}` is left in\n{with}");
    }
    for part in kept {
        assert!(with.contains(part), "`{part}` is missing from\n{with}");
    }
}

const NNF: &str = include_str!("../../../analyses/tests/shapes/nnf.kir");

#[test]
fn a_consumer_of_nnf_loses_its_impossible_alternatives() {
    check(NNF, &["7001", "7002", "7003"], &[]);
}

#[test]
fn an_exported_consumer_keeps_them() {
    check(&NNF.replace("export size", "export literals"), &[], &["7001", "7002", "7003"]);
}

#[test]
fn a_loop_over_an_array_of_known_length_needs_no_bounds_check() {
    let text = "kir 1\nexport fill\n\
        fill :: Int# -> Local -> (# Local, Bytes# #)\n\
        fill x s = let! (# s, bytes #) = %new_bytes 100 s in (# go bytes x 0 s, bytes #)\n\
        go :: Bytes# -> Int# -> Int# -> Local -> Local\n\
        go bytes x i s =\n  if i == 100 then s\n  \
        else if %lt_word i (%bytes_length bytes) then go bytes x (i + 1) (%write_8 bytes i x s)\n  \
        else %write_8 bytes 0 7001 s\n";
    check(text, &["7001", "lt_word"], &[]);
    check(&text.replace("i == 100", "i == 101"), &[], &["7001"]);
}

#[test]
fn a_positive_divisor_needs_no_check() {
    let text = "kir 1\nexport ratio\n\
        ratio :: Int# -> Int# -> Int#\n\
        ratio n d = if d <= 0 then 0 else if %lt_word 1 (d + 1) then %div_int n d else 7001\n";
    check(text, &["7001"], &["div_int"]);
    check(&text.replace("d <= 0", "d < 0"), &[], &["7001"]);
}

#[test]
fn numbers_that_are_never_negative_are_divided_as_words() {
    let text = "kir 1\nexport low\nlow :: Int# -> Int#\nlow n = if n < 0 then 0 else %rem_int n 8\n";
    check(text, &["rem_int"], &["rem_word"]);
}

#[test]
fn a_parameter_that_is_always_the_same_becomes_a_literal() {
    let text = "kir 1\nexport f\nf :: Int# -> Int#\nf n = hash 7001 n\n\
        %noinline hash :: Int# -> Int# -> Int#\n\
        hash modulus n = if n <= 0 then 1 else %mod_int (31 * hash modulus (n - 1)) modulus\n";
    let with = optimised(text, true);
    assert!(with.lines().any(|line| line.contains("%rem_word") && line.ends_with("7001")), "{with}");
}

/// Random loops, blocks and calls that compare numbers with each other. Every leaf is a different number.
struct Comparisons {
    random: Random,
    names: usize,
}

impl Comparisons {
    fn operand(&mut self, scope: &[String]) -> String {
        match self.random.below(6) {
            0 => self.random.pick(&["0", "1"]).to_owned(),
            1 => format!("({} {} 1)", self.random.pick(scope), self.random.pick(&["+", "-"])),
            _ => self.random.pick(scope),
        }
    }

    fn test(&mut self, first: &str, scope: &[String]) -> String {
        let mut operands = [first.to_owned(), self.operand(scope)];
        operands.rotate_left(self.random.below(2));
        let prim = self.random.pick(&["eq_int", "lt_int", "le_int", "lt_word", "le_word"]);
        format!("%{prim} {}", operands.join(" "))
    }

    fn term(&mut self, scope: &[String], depth: usize, may_call: bool) -> String {
        self.names += 1;
        let (leaf, name) = (self.names, format!("v{}", self.names));
        let inner = [scope, std::slice::from_ref(&name)].concat();
        let (a, b) = (self.operand(scope), self.operand(scope));
        let Some(depth) = depth.checked_sub(1) else {
            return format!("(if %lt_word {a} {} then {leaf} else 0 - {leaf})", self.random.pick(scope));
        };
        match self.random.below(9) {
            0 | 1 => {
                let prims = [
                    "add_int",
                    "sub_int",
                    "and_int",
                    "mod_int",
                    "rem_int",
                    "rem_word",
                    "quot_int",
                    "div_int",
                    "quot_word",
                    "shift_right",
                    "shift_right_logical",
                ];
                let (prim, rest) = (self.random.pick(&prims), self.term(&inner, depth, may_call));
                format!("(let! {name} = %{prim} {a} {b} in {rest})")
            }
            2 => {
                let (test, rest) = (self.test(&a, scope), self.term(&inner, depth, may_call));
                format!(
                    "(join to_{name} ({name} :: Int#) = {rest} in \
                     if {test} then jump to_{name} {a} else jump to_{name} {b})"
                )
            }
            3 | 4 => {
                let (test, exit) = (self.test(&name, scope), self.term(&inner, depth, may_call));
                let again = format!("jump to_{name} ({name} {})", self.random.pick(&["+ 1", "- 1", "+ 2"]));
                let mut ways = [format!("(if %lt_word {name} {b} then {again} else {leaf})"), exit];
                ways.rotate_left(self.random.below(2));
                let [yes, no] = ways;
                format!(
                    "(joinrec to_{name} ({name} :: Int#) = if {test} then {yes} else {no} in jump to_{name} {a})"
                )
            }
            5 if may_call => format!("(g (Pair {a} {b}) {})", self.operand(scope)),
            6 => format!("(case {a} of {{ 0 -> {leaf}; _ -> {} }})", self.term(scope, depth, may_call)),
            _ => {
                let test = self.test(&a, scope);
                let [yes, no] = [(); 2].map(|()| self.term(scope, depth, may_call));
                format!("(if {test} then {yes} else {no})")
            }
        }
    }
}

#[test]
fn no_comparison_that_is_removed_could_have_gone_the_other_way() {
    let (scope, mut removed) = (["x", "y", "z"].map(String::from), 0);
    for seed in seeds(0..400) {
        let mut code = Comparisons { random: Random::new(seed), names: 0 };
        let (f, g) = (code.term(&scope, 2 + seed as usize % 3, true), code.term(&scope, 2, seed % 4 == 0));
        let text = format!(
            "kir 1\nexport f\ndata Pair = Pair Int# Int#\nf :: Int# -> Int# -> Int# -> Int#\nf x y z = {f}\n\
             g :: Pair -> Int# -> Int#\ng pair z = let! Pair x y = pair in {g}\n"
        );
        let arena = Arena::new();
        let original = parse(&arena, "test.kir", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let mut pruned = original.clone();
        run_passes(&mut pruned, &[Pass::ApplyShapes], &Options::default(), &mut |_, _| {}).unwrap();
        removed +=
            usize::from(print(&pruned).matches("->").count() != print(&original).matches("->").count());
        for _ in 0..40 {
            let mut number = || {
                let near: i64 = code.random.pick(&[0, 0, i64::MAX]);
                Partial::Lit(Lit::Int(near.wrapping_add(code.random.below(6) as i64 - 2)))
            };
            let call = Partial::Call(original.exports[0].var, vec![number(), number(), number()]);
            let [expected, found] =
                [&original, &pruned].map(|each| observe(each, &call, 1, Limits::with_fuel(600)));
            let is_same = !matches!(expected, Partial::Lit(_)) || found == expected;
            assert!(
                is_same,
                "seed {seed}: {call:?} gives {found:?}, not {expected:?}\n{text}\n{}",
                print(&pruned)
            );
        }
    }
    assert!(removed * 4 > seeds(0..400).count(), "only {removed} programs lost an alternative");
}
