use crate::{has, parse, same};

#[test]
fn a_block_ends_where_no_item_can_go_on() {
    same("x = let a = 1 in a", "x = let { a = 1 } in a");
    same("x = let a = 1; b = 2 in a", "x = let { a = 1; b = 2 } in a");
    same("x = (case a of A -> 1, 2)", "x = (case a of { A -> 1 }, 2)");
    same("x = [a | let a = 1, a]", "x = [a | let { a = 1 }, a]");
    same("x = if c then do a else do b", "x = if c then do { a } else do { b }");
    same("x = R { f = do a, g = 1 }", "x = R { f = do { a }, g = 1 }");
    same("x = do\n  a\n  where a = 1", "x = do { a } where { a = 1 }");
    same("x = do\n  a\n  b\n  <|> c", "x = do { a; b } <|> c");
    same("f x | let y = x, y = 1", "f x | let { y = x }, y = 1");
}

#[test]
fn indentation_opens_and_closes_blocks() {
    same("x = 1 where\ny = 2", "{ x = 1 where {}; y = 2 }");
    same("class C a where\nx = 1", "{ class C a; x = 1 }");
    same("x = let in 1", "x = let {} in 1");
    same("x = do\n\ta\n        b", "x = do { a; b }");
    same("x = do\n  if a\n  then b\n  else c\n  d", "x = do { if a then b else c; d }");
    same("x = do\n  a $ do\n  b\n  c", "x = do { a $ do { b; c } }");
    same("x = do\n  R {\nf = 1 } <- a\n  b", "x = do { R { f = 1 } <- a; b }");
    same("x = do {- é -} a\n               b", "x = do { a; b }");
    same(
        "x = case a of\n  A -> b\n    where b = 1\n  B -> c\n where c = 2",
        "x = case a of { A -> b where { b = 1 }; B -> c } where { c = 2 }",
    );
}

#[test]
fn guards_of_a_multi_way_if_belong_to_their_column() {
    let source =
        "{-# LANGUAGE MultiWayIf #-}\nx = if | a -> if | b -> 1\n                 | c -> 2\n       | d -> 3";
    has(source, "Integer(2)),  } }]),  } }, Guarded");
}

#[test]
fn a_multi_way_if_has_no_separators() {
    let with = |text| format!("{{-# LANGUAGE MultiWayIf #-}}\n{text}");
    let plain = with("x = if | a, b -> f 1 | c -> 2");
    same(&with("x = if | a\n       , b\n       -> f\n       1\n       | c -> 2"), &plain);
    same(&with("x = if { | a, b -> f 1\n| c -> 2 }"), &plain);
    same(&with("x = if\n  | a, b -> f 1\n  | c -> 2"), &plain);
}

#[test]
fn the_longest_token_wins() {
    same("x = f 0xy", "x = f 0 xy");
    same("x = 9e+y", "x = 9 e + y");
    same("x = [1..2]", "x = [1 .. 2]");
    same("x = 0x1F + 0o17", "x = 31 + 15");
    same("x = 1.50e3", "x = 15.0e2");
    same("x = a -- b\n --| c", "x = a --| c");
    same("x = a {- {- b -} -} c", "x = a c");
    has("x = a A.B.. b", "qualifier: Module(\"A.B\"), symbol: \".\"");
    has("x = \"\\SOH\\SO\\&H\\^A\\x41\\1114111\\  \n \\é\"", "String([1, 14, 72, 1, 65, 1114111, 233])");
    has("x = f '\\'' a' 'a'", "Char(39)");
}

#[test]
fn sections_and_negation() {
    has("x = (a+b+)", "LeftSection(Expr { kind: Operators(");
    has("x = (`f` a * b)", "RightSection(");
    has("x = (-7/2)", "Paren(Expr { kind: Operators([Negate(");
    has("x = (a -)", "LeftSection(");
    has("x = (-)", "Var(Name { qualifier: None, symbol: \"-\"");
    has("x = (,,)", "TupleSection([None, None, None])");
}

#[test]
fn left_hand_sides() {
    same("a + b = 1", "(+) a b = 1");
    same("a:as `f` b:bs = 1", "f (a:as) (b:bs) = 1");
    same("(f . g) x = 1", "(.) f g x = 1");
    same("a ! i = 1", "(!) a i = 1");
    same("a!i = 1", "(!) a i = 1");
    same("f ((,) a b) = 1", "f (a, b) = 1");
    has("{-# LANGUAGE BangPatterns #-}\nf !x = 1", "patterns: [Pattern { kind: Bang(");
    has("x@(a:_) = 1", "Pattern(Pattern { kind: As(");
    has("f (-1) = 1", "Integer(-1)");
    assert_eq!(parse("f 0 = 1\nf n = 2\nx = 1\nx = 2").unwrap().decls.len(), 3);
}

#[test]
fn data_declarations() {
    same("data T = T { a, b :: !Int }", "data T = T { a :: !Int, b :: {-# UNPACK #-} !Int }");
    same("data T = T deriving Eq", "data T = T deriving (Eq)");
    same("type T = (Either a) b", "type T = Either a b");
    has("data T a = Maybe a :+ !(T a) | N", "style: Infix");
    has("data T a = (:+) a a", "style: Prefix");
    has("data (Eq a) => T a = T", "context: [Type { kind: App(");
}

#[test]
fn pragmas() {
    has("{-# NOINLINE f #-}\nf = 1", "Inline(Never, Ident { symbol: \"f\"");
    has("{-# inline [1] (<+>) #-}\nf = 1", "Inline(Always, Ident { symbol: \"<+>\"");
    same("f = {-# SCC \"f\" #-} 1\n{-# RULES \"r\" f = f #-}", "f = 1");
}

#[test]
fn extensions_that_are_sugar() {
    same("{-# LANGUAGE NamedFieldPuns #-}\nf R {a} = R {a}", "f R {a = a} = R {a = a}");
    same(
        "{-# LANGUAGE GHC2021 #-}\nimport A qualified as B\nx = 1_000 + 0b11",
        "import qualified A as B\nx = 1000 + 3",
    );
    same("{-# LANGUAGE UnicodeSyntax #-}\nf ∷ a → a", "f :: a -> a");
    same(
        "{-# LANGUAGE Strict #-}\ndata T = T a ~b\nf x ~y = let z = 1 in z",
        "{-# LANGUAGE BangPatterns #-}\ndata T = T !a b\nf !x y = let !z = 1 in z",
    );
    has("{-# OPTIONS_GHC -XMagicHash -XUnboxedTuples #-}\nx = (# a#, -1#, (+#) #)", "UnboxedInt(-1)");
}
