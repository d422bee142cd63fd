use crate::{Project, support};

const TOTAL: &str = "\
module Total where

total :: Int -> [Int] -> Int
total acc [] = acc
total acc (x : xs) = total (acc + x) xs

unused :: Bool -> Bool
unused flag = flag
";

#[test]
fn every_stage_shows_the_chosen_function_and_no_other() {
    let project = Project::new(&[("Total.hs", TOTAL)]);
    for stage in ["lowered", "annotated", "optimised", "clif", "asm"] {
        let whole = project.output(&format!("dump Total.hs --stage {stage}"));
        assert!(whole.contains("total") && whole.contains("unused"), "{whole}");
        assert_eq!(whole, project.output(&format!("dump Total.hs --stage {stage}")));
        let one = project.output(&format!("dump Total.hs --stage {stage} --function total"));
        assert!(one.contains("total") && !one.contains("unused"), "{one}");
    }
    project.fails("dump Total.hs --function totl", 1, "did you mean `total`?");
}

#[test]
fn colour_is_for_terminals() {
    let project = Project::new(&[("Total.hs", TOTAL)]);
    let dump = |forced| {
        support::run(project.command(&["dump", "Total.hs"]).env("NO_COLOR", "").env("CLICOLOR_FORCE", forced))
    };
    assert!(!dump("").stdout.contains('\x1b'));
    assert!(dump("1").stdout.contains('\x1b'));
}

#[test]
fn the_profile_names_the_line_that_makes_thunks() {
    let source = "\
count :: Int -> [Int]
count 0 = []
count n = n : count (n - 1)
main = print (length (count 900))
";
    let output = Project::with_main(source).output("profile Main.hs -O0");
    assert!(output.starts_with("900\n"), "{output}");
    assert!(output.contains("| Main.hs:3  count n = n : count (n - 1)"), "{output}");
}
