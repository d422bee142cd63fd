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
