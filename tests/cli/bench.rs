use serde_json::Value;

use crate::Project;

const SUM: &str = "\
import System.Environment
total :: Int -> Int -> Int
total acc 0 = acc
total acc n = total (acc + gcd n acc) (n - 1)
main = do
  [n] <- getArgs
  start <- readLn
  print (total start (read n))
";

fn json(project: &Project, line: &str) -> Value {
    serde_json::from_str(&project.output(line)).unwrap()
}

fn statuses(report: &Value) -> Vec<&str> {
    let variants = report["programs"][0]["variants"].as_array().unwrap();
    variants.iter().map(|variant| variant["status"].as_str().unwrap()).collect()
}

#[test]
fn strictness_removes_the_thunks_of_an_accumulator() {
    let project = Project::new(&[("Main.hs", SUM), ("input", "1\n")]);
    let report = json(&project, "bench Main.hs --json --runs 2 --stdin input -- 100000");
    assert_eq!((&report["version"], &report["programs"][0]["file"]), (&1.into(), &"Main.hs".into()));
    let variants = report["programs"][0]["variants"].as_array().unwrap();
    let names: Vec<_> = variants.iter().map(|variant| &variant["name"]).collect();
    assert_eq!(names, ["lazy", "strictness", "head-strictness", "full"]);
    let figure = |index: usize, name: &str| variants[index][name].as_u64().unwrap();
    assert!(figure(0, "thunks_allocated") >= 100_000 && figure(1, "thunks_allocated") < 10_000, "{report:#}");
    assert!(figure(0, "bytes_allocated") > figure(1, "bytes_allocated"));
    assert_eq!(variants[3]["samples"].as_array().unwrap().len(), 2);
}

#[test]
fn each_ablation_is_measured_unless_it_changes_no_code() {
    let project =
        Project::with_main("main = readLn >>= \\n -> print (sum (filter odd (map (* 3) [1 .. n :: Int])))");
    project.write("stdin", "100000\n");
    let report = json(&project, "bench Main.hs --json --runs 1");
    let ablations = report["programs"][0]["ablations"].as_array().unwrap();
    let names: Vec<_> = ablations.iter().map(|ablation| &ablation["name"]).collect();
    assert_eq!(names, ["higher-order", "result-demand", "fusion"]);
    assert!(ablations[2]["allocation_ratio"].as_f64().unwrap() > 10.0, "{report:#}");
    for ablation in ablations {
        assert_eq!(ablation["same_code"], ablation["without"].is_null());
    }
}

#[test]
fn several_programs_get_a_mean_and_a_page_in_which_names_stay_text() {
    let project = Project::new(&[
        ("<b>/Main.hs", SUM),
        ("<b>/args", "10"),
        ("<b>/stdin", "1\n"),
        ("Two.hs", "main = print 2"),
    ]);
    let text = project.output("bench <b>/Main.hs Two.hs --runs 1 --html page.html");
    assert!(
        text.contains("<b>/Main.hs 10 < <b>/stdin\n") && text.matches("| geometric mean").count() == 2,
        "{text}"
    );
    let page = project.read("page.html");
    assert!(page.contains("&lt;b&gt;/Main.hs") && !page.contains("<b>") && page.contains("class=\"bar\""));
}

#[test]
fn a_variant_that_does_not_finish_is_reported_as_such() {
    let endless =
        Project::with_main("main = print (length (show (until (< 0) (\\n -> n `rem` 7 + 1) (1 :: Int))))");
    assert_eq!(statuses(&json(&endless, "bench Main.hs --json --timeout 0.1")), ["timed out"; 4]);

    let leaking = Project::new(&[("Main.hs", SUM), ("stdin", "1\n")]);
    let report = json(&leaking, "bench Main.hs --json --runs 1 --max-heap 16M -- 5000000");
    assert_eq!(statuses(&report), ["out of memory", "ok", "ok", "ok"]);
    assert_eq!(report["programs"][0]["variants"][0]["seconds"], Value::Null);
}

#[test]
fn outputs_must_agree() {
    let project =
        Project::new(&[("Main.hs", "main = appendFile \"log\" \"x\" >> readFile \"log\" >>= putStr")]);
    project.fails(
        "bench Main.hs",
        1,
        "differ between `lazy` and `strictness`: line 1 is \"x\" in one and \"xx\"",
    );
}
