use crate::Project;

#[test]
fn a_million_nested_parentheses_are_refused() {
    let source = format!("main = print {}1{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let ran = Project::with_main(&source).keen("build Main.hs");
    assert!(
        ran.code == Some(1) && ran.stderr.contains("limit of 10000") && ran.stderr.len() < 1000,
        "{ran:?}"
    );
}

#[test]
fn nesting_just_below_the_limit_builds() {
    let source = format!("main = print {}(0 :: Int){}", "(1 + ".repeat(9_900), ")".repeat(9_900));
    assert_eq!(Project::with_main(&source).output("run Main.hs"), "9900\n");
}

/// `piece(1)` to `piece(count)`, with `separator` between them.
fn joined(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect::<Vec<_>>().join(separator)
}

/// Builds and runs a program in which `one` is 1, which the optimiser cannot know.
fn output_of(declarations: &str, statements: &str) -> String {
    let source = format!(
        "import System.Environment\n{declarations}\nmain = do\n  one <- succ . length <$> getArgs\n  {statements}\n"
    );
    Project::with_main(&source).output("run Main.hs")
}

#[test]
fn types_that_double_are_refused() {
    let source = joined(9, "\n", |n| format!("f{n} x = f{0} (f{0} x)", n - 1));
    Project::with_main(&format!("f0 x = (x, x)\n{source}")).fails(
        "check Main.hs",
        1,
        "type size limit of 100000",
    );
}

#[test]
fn a_huge_file_is_refused() {
    Project::with_main(&"\n".repeat(17 << 20)).fails("check Main.hs", 1, "limit of 16777216");
}

#[test]
fn many_functions() {
    let function =
        |n| format!("f{n} a x = if x <= 0 then a else f{} (a + {n}) (x - 1 :: Int)", n % 5_000 + 1);
    assert_eq!(output_of(&joined(5_000, "\n", function), "print (f1 one 5000)"), "12502501\n");
}

#[test]
fn a_long_list() {
    let list = format!("xs = [{}]", joined(20_000, ", ", |n| n.to_string()));
    assert_eq!(output_of(&list, "print (sum (drop one xs) :: Int)"), "200009999\n");
}

#[test]
fn a_long_do_block() {
    let statements = joined(1_000, "\n  ", |n| format!("let x{n} = x{} + one\n  print x{n}", n - 1));
    assert_eq!(output_of("x0 = 0", &statements), joined(1_000, "", |n| format!("{n}\n")));
}

#[test]
fn a_long_case() {
    let function = format!("f x = case x of {{ {} }}", joined(5_000, "; ", |n| format!("{n} -> \"n{n}\"")));
    assert_eq!(output_of(&function, "putStrLn (f (4999 + one))"), "n5000\n");
}

#[test]
fn a_long_chain_of_operators() {
    let sum = joined(2_500, " + ", |n| format!("one * {n}"));
    assert_eq!(output_of("", &format!("print ({sum})")), "3126250\n");
}

#[test]
fn many_constructors() {
    let constructors = joined(1_000, " | ", |n| format!("C{n}"));
    let data = format!("data T = {constructors} deriving (Eq, Ord, Show, Read, Enum, Bounded)");
    let statement = "print (maximum [toEnum one .. maxBound :: T], read \"C999\" == pred (maxBound :: T))";
    assert_eq!(output_of(&data, statement), "(C1000,True)\n");
}

#[test]
fn a_wide_record() {
    let fields = joined(300, ", ", |n| format!("f{n} :: Int"));
    let statements = format!(
        "let r = R {}\n  let s = r {{f150 = one}}\n  print (read (show r) == r, s == r, compare s r, r < r {{f300 = 301}}, f299 s)",
        joined(300, " ", |n| n.to_string())
    );
    let data = format!("data R = R {{{fields}}} deriving (Eq, Ord, Show, Read)");
    assert_eq!(output_of(&data, &statements), "(True,False,LT,True,299)\n");
}

#[test]
fn a_long_string() {
    let text = "0123456789".repeat(10_000);
    assert_eq!(output_of("", &format!("putStr \"{text}\"")), text);
}

#[test]
fn many_modules() {
    let project = Project::new(&[("M0.hs", "module M0 where\nf0 :: Int -> Int\nf0 = id")]);
    for n in 1..=200 {
        let module = format!("module M{n} where\nimport M{0}\nf{n} x = f{0} x + {n}", n - 1);
        project.write(&format!("M{n}.hs"), module);
    }
    let imports = joined(200, "\n", |n| format!("import M{n}"));
    project.write("Main.hs", format!("{imports}\nmain = print (f200 0)"));
    assert_eq!(project.output("run Main.hs"), "20100\n");
}
