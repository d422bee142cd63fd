//! Runs each `.kir` file in the folders beside this one through some passes.
//!
//! The folder names the pass, unless a line `-- passes: a, b` does. `-- fires: Name` and `-- never: Name` list
//! rewrites that must and must not fire. The file ends with the result, as comments after `-- Result:`, which
//! `INSTA_UPDATE=always` writes. A program with an entry must also print the same before and after.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use keen_ir::{Arena, PrintOptions, parse, print_with};
use keen_optimizer::{Options, Pass, run_passes, take_rewrite_counts};
use libtest_mimic::{Arguments, Failed, Trial};

const RESULT: &str = "-- Result:\n";
const FUEL: u64 = 1_000_000;

fn listed<'t>(text: &'t str, key: &str) -> Vec<&'t str> {
    let lists =
        text.lines().filter_map(|line| line.strip_prefix("-- ")?.strip_prefix(key)?.strip_prefix(':'));
    lists.flat_map(|list| list.split(',')).map(str::trim).collect()
}

fn check_rewrites(input: &str) -> Result<(), String> {
    let counts: HashMap<_, _> = take_rewrite_counts().into_iter().collect();
    for (key, wanted) in [("fires", true), ("never", false)] {
        for name in listed(input, key) {
            let count = *counts.get(name).ok_or(format!("there is no rewrite `{name}`"))?;
            if (count > 0) != wanted {
                return Err(format!("`{name}` fired {count} times"));
            }
        }
    }
    Ok(())
}

fn check(path: &Path, folder: &str) -> Result<(), Failed> {
    let text = fs::read_to_string(path)?;
    let (input, expected) = text.split_once(RESULT).unwrap_or((&text, ""));
    let names = Some(listed(input, "passes")).filter(|names| !names.is_empty()).unwrap_or(vec![folder]);
    let passes = names.iter().map(|name| Pass::named(name).ok_or(format!("there is no pass `{name}`")));
    let passes: Vec<Pass> = passes.collect::<Result<_, _>>()?;

    let arena = Arena::new();
    let mut program = parse(&arena, &path.to_string_lossy(), input)?;
    let before = program.main.map(|_| keen_generator::output(&program, FUEL)).transpose()?;
    let mut options = Options::default();
    options.verify = true;
    take_rewrite_counts();
    run_passes(&mut program, &passes, &options, &mut |_, _| {})?;

    let result = print_with(&program, PrintOptions::default()).text;
    let after = program.main.map(|_| keen_generator::output(&program, FUEL)).transpose()?;
    if after != before {
        return Err(format!("it printed {before:?}, and now prints {after:?}:\n{result}").into());
    }
    check_rewrites(input).map_err(|fault| format!("{fault}:\n{result}"))?;
    let is_code =
        |line: &&str| !["kir ", "data ", "entry ", "export "].iter().any(|word| line.starts_with(word));
    let code = result.lines().filter(is_code).filter(|line| !line.is_empty());
    let found: String = code.map(|line| format!("-- {line}\n")).collect();
    if found == expected {
        Ok(())
    } else if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        Ok(fs::write(path, format!("{}\n\n{RESULT}{found}", input.trim_end()))?)
    } else {
        Err(format!("the result is now:\n{found}").into())
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn name_of(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes");
    let mut trials = Vec::new();
    for folder in entries(&root).into_iter().filter(|path| path.is_dir()) {
        for path in entries(&folder) {
            let folder = name_of(&folder);
            trials.push(Trial::test(format!("{folder}/{}", name_of(&path)), move || check(&path, &folder)));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
