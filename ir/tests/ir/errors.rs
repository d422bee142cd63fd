//! What the parser and the verifier say about wrong programs.

use keen_ir::{Arena, Binding, Span, parse, verify};

/// `body` is line 5.
#[track_caller]
fn check(body: &str, expected: &str) {
    let header = "kir 1\ndata Int = I# Int#\ndata List = Nil | Cons Int List\nf :: List -> Int# -> Int\n";
    let error = parse(&Arena::new(), "t.kir", &format!("{header}f xs n = {body}")).map(drop).unwrap_err();
    assert_eq!(error.to_string(), format!("t.kir:{expected}"));
}

#[test]
fn the_header_is_required() {
    let message = |text| parse(&Arena::new(), "t.kir", text).map(drop).unwrap_err().to_string();
    assert_eq!(message(""), "t.kir:1:1: expected the header `kir 1`");
    assert_eq!(message("kir 2"), "t.kir:1:5: this is version 2 of the format; only 1 is known");
}

#[test]
fn syntax() {
    check("I# (n + 1", "5:19: expected `)`, found the end of the line");
    check("I# 99999999999999999999", "5:13: this number is malformed, or does not fit in 64 bits");
    check(
        "let y = I# n",
        "5:22: expected the rest of the block, lined up below or after `in`, found the end of the line",
    );
    check("I# n\ng = f", "6:1: `g` needs a signature on the line before");
    check("I# (%text_length \"abc)", "5:27: this \" is not closed on its line");
}

#[test]
fn names() {
    check("I# m", "5:13: `m` is not in scope");
    check("J# n", "5:10: the constructor `J#` is not declared");
    check("I# (%add n n)", "5:14: there is no primitive `%add`");
    check("I# n\nf :: Int\nf = I# 1", "6:1: `f` is defined twice");
    check("I# n\ndata Int", "6:1: there is a type `Int` already");
}

#[test]
fn types() {
    check("xs", "5:10: this has type `List`, but `Int` is expected");
    check("f n xs", "5:10: argument 1 of `f` has type `Int#`, but `List` is expected");
    check("I# n n", "5:10: `I#` takes 1 arguments, but has 2");
    check("I# (n + 'c')", "5:14: argument 2 of `%add_int` has type `Char#`, but `Int#` is expected");
    check("let m = n + 1 in I# m", "5:18: `m` is bound lazily, but its type `Int#` is unlifted");
    check("cast n", "5:10: `Int#` cannot be cast to `Int`, which is laid out differently");
    check("let! t = (# n #) in let! u = t in I# n", "5:39: `t` is used, so it cannot have type `(# Int# #)`");
    check("let g x = x in I# n", "5:16: the type of the parameter `x` is not known here; add `:: Type`");
    check(
        "I# n\nentry f",
        "4:1: the entry point has type `List -> Int# -> Int`, not `World -> (# World, t #)`",
    );
}

#[test]
fn patterns() {
    check("case xs of { I# m -> I# m }", "5:23: `I#` is not a constructor of `List`");
    check("case xs of { Cons x -> x }", "5:23: this pattern has 1 variables, but needs 2");
    check("case n of { 1 -> I# 1; 1 -> I# 2 }", "5:10: pattern 2 of the case is a repeat");
    check("case n of { _ -> I# 1; 1 -> I# 2 }", "5:10: the default alternative is not last");
}

#[test]
fn labels() {
    check("join k = I# 1 in let y = jump k in y", "5:35: the jump to `k` is not in tail position");
    check("join k = I# 1 in let! y = jump k in y", "5:36: the jump to `k` is not in tail position");
    check("join k = I# 1 in jump k n", "5:27: `k` takes 0 arguments, but has 1");
    check("join k = I# 1 in let! _ = k in I# n", "5:36: the label `k` is used as a value");
}

#[test]
fn built_programs_bind_each_variable_once_and_use_it_in_scope() {
    let arena = Arena::new();
    let mut program = parse(&arena, "t.kir", "kir 1\nf :: Bool -> Bool\nf x = x").unwrap();
    let rhs = program.globals[0].rhs;
    program.globals.push(Binding { var: program.new_var("g", rhs.ty, Span::NONE), rhs });
    assert_eq!(verify(&program).unwrap_err().to_string(), "t.kir:2:1: in `g`: `x` is bound twice");
    let rhs = rhs.as_lambda().unwrap().1;
    program.globals[1] = Binding { var: program.new_var("h", rhs.ty, Span::NONE), rhs };
    assert_eq!(verify(&program).unwrap_err().to_string(), "t.kir:3:7: in `h`: `x` is not in scope");
}
