//! `keen dump` and `keen profile`.

use insta::assert_snapshot;

use crate::{Project, support};

const MARKS: (&str, &str) = ("Marks.hs", include_str!("programs/Marks.hs"));
const NOTATION: (&str, &str) = ("Notation.hs", include_str!("programs/Notation.hs"));

#[test]
fn the_lowered_stage_reads_like_the_source() {
    assert_snapshot!(Project::new(&[NOTATION]).output("dump Notation.hs --stage lowered"));
}

#[test]
fn the_annotated_stage_marks_parameters_bindings_and_fields() {
    assert_snapshot!(Project::new(&[MARKS]).output("dump Marks.hs"));
}

#[test]
fn the_optimised_stage_shows_boxes_and_thunks() {
    let source = "\
module Tiny where

step :: Int -> Int -> Maybe Int
step limit n = if limit > 0 then Just (n `div` limit) else Nothing
";
    assert_snapshot!(Project::new(&[("Tiny.hs", source)]).output("dump Tiny.hs --stage optimised"));
}

#[test]
fn a_thunk_that_is_tried_first_is_shown_once_as_speculated() {
    let project =
        Project::new(&[("Next.hs", "module Next where\nnext :: Int -> Maybe Int\nnext n = Just (n + 1)")]);
    assert!(project.output("dump Next.hs").contains("-- n + 1: speculated"));
    let optimised = project.output("dump Next.hs --stage optimised");
    assert!(optimised.contains("= speculated") && !optimised.contains("jump"), "{optimised}");
    assert!(project.output("analyze Next.hs --function next").contains("unless its inputs are evaluated"));
}

#[test]
fn a_comprehension_is_told_from_its_rest() {
    let source = "module Odds where\nodds :: [Int] -> [Int]\nodds xs = id $! [x | x <- xs, odd x]";
    let report = Project::new(&[("Odds.hs", source)]).output("analyze Odds.hs --function odds");
    assert!(report.contains("the rest of `x <- xs` is a thunk") && !report.contains("`[x |"), "{report}");
}

#[test]
fn a_left_strict_cons_is_marked() {
    let project = Project::with_main(include_str!("../bench/before-zero/Main.hs"));
    // Fusion would leave no list.
    assert!(project.output("dump Main.hs --without fusion").contains(": left-strict"));
    assert!(project.output("dump Main.hs --stage optimised --without fusion").contains("# !: "));
}

#[test]
fn a_whole_program_is_printed_as_ir_that_can_be_read_and_shown_again() {
    let project = Project::new(&[MARKS]);
    for stage in ["lowered", "optimised"] {
        project.write("whole.kir", project.output(&format!("dump Marks.hs --stage {stage} --all")));
        assert!(project.output("dump whole.kir --function total").contains(": strict"));
    }
}

#[test]
fn a_function_of_the_ir_is_explained_although_it_is_not_exported() {
    let source = "\
kir 1
export outer \"Int -> Int\"
data Int = I# Int#
inner :: Int# -> Int -> Int
inner n x = if n < 0 then x else I# n
outer :: Int -> Int
outer x = inner 1 x
";
    let report = Project::new(&[("f.kir", source)]).output("analyze f.kir --function inner");
    assert!(report.contains("n :: Int#  unboxed") && report.contains("`x` is lazy (f.kir:5:9)"), "{report}");
}

#[test]
fn every_stage_shows_the_chosen_function_and_no_other() {
    let project = Project::new(&[MARKS]);
    for stage in ["lowered", "annotated", "optimised", "clif", "asm"] {
        let whole = project.output(&format!("dump Marks.hs --stage {stage}"));
        assert!(whole.contains("total") && whole.contains("square"), "{whole}");
        assert_eq!(whole, project.output(&format!("dump Marks.hs --stage {stage}")));
        let one = project.output(&format!("dump Marks.hs --stage {stage} --function total"));
        assert!(one.contains("total") && !one.contains("square"), "{one}");
    }
    project.fails("dump Marks.hs --function totl", 1, "did you mean `total`?");
    project.fails("dump Marks.hs --function size", 1, "it is local to `pair`");
}

#[test]
fn colour_is_for_terminals() {
    let project = Project::new(&[MARKS]);
    for command in ["dump", "analyze"] {
        let run = |forced| {
            support::run(
                project.command(&[command, "Marks.hs"]).env("NO_COLOR", "").env("CLICOLOR_FORCE", forced),
            )
        };
        assert!(!run("").stdout.contains('\x1b'));
        assert!(run("1").stdout.contains('\x1b'));
    }
}

#[test]
fn the_profile_counts_the_thunks_of_each_line() {
    let source = "\
count :: Int -> [Int]
count 0 = []
count n = n * n
  : count (pred n)
main = print (length (count 400))
";
    let project = Project::with_main(source);
    let output = project.output("profile Main.hs -O0 --html page.html");
    let rows: Vec<Vec<&str>> = output.lines().map(|line| line.split_whitespace().collect()).collect();
    let counts = |place| rows.iter().find(|row| row.get(3) == Some(&place)).map(|row| [row[0], row[1]]);
    assert_eq!(rows[0], ["400"]);
    assert_eq!(
        ["Main.hs:3", "Main.hs:4"].map(counts),
        [Some(["400", "0"]), Some(["800", "800"])],
        "{output}"
    );
    assert!(project.read("page.html").contains("400 thunks allocated, 0 forced"));
}

#[test]
fn a_function_is_shown_whose_class_of_two_parameters_has_no_instance() {
    let source = "{-# LANGUAGE MultiParamTypeClasses #-}\nmodule Store where\n\
        newtype Action m a = Action (m a)\nclass Monad m => Store m s where size :: s -> Action m Int\n\
        twice :: Store m s => Action m Int -> s -> Action m Int\n\
        twice (Action first) s = case size s of Action second -> Action (first >> second)";
    assert!(Project::with_main(source).output("dump Main.hs").contains("twice"));
}

#[test]
fn the_profile_blames_the_librarys_thunks_on_the_line_that_called_it() {
    let source =
        "twice :: [Int] -> [Int]\ntwice xs = xs ++ xs\nmain = print . length $\n  twice (replicate 400 1)";
    let output = Project::with_main(source).output("profile Main.hs -O0");
    let rows: Vec<Vec<&str>> = output.lines().skip(5).map(|line| line.split_whitespace().collect()).collect();
    assert!(rows.iter().all(|row| row[3].starts_with("Main.hs:")), "{output}");
    assert!(rows.iter().any(|row| row[..2] == ["400", "400"] && row[3] == "Main.hs:2"), "{output}");
}

#[test]
fn a_function_that_is_inlined_away_is_shown_on_its_own() {
    let dump =
        Project::with_main(include_str!("../../examples/Mean.hs")).output("dump Main.hs --stage optimised");
    let (alone, compiled) = dump.split_once("-- What is compiled").unwrap();
    assert!(
        alone.contains("mean ::") && !alone.contains("main ::") && compiled.contains("main ::"),
        "{dump}"
    );
}

#[test]
fn fusion_vanished_appends_and_result_demand_are_marked_unless_they_are_turned_off() {
    let project = Project::with_main(include_str!("programs/Treatments.hs"));
    for (mark, switch) in [("squares n: fused", "fusion"), ("spliced", "fusion"), ("ahead", "result-demand")]
    {
        let dump = project.output("dump Main.hs");
        assert!(dump.contains(mark) && !dump.contains("n - 1: fused"), "{dump}");
        assert!(!project.output(&format!("dump Main.hs --without {switch}")).contains(mark));
    }
    project.output("analyze Main.hs --html page.html");
    assert!(
        ["fused", "spliced", "ahead"]
            .iter()
            .all(|mark| project.read("page.html").contains(&format!(">{mark}<")))
    );
}
