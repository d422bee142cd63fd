//! What a run of many modules covered.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::library::Library;
use crate::program::{Kind, Module};
use crate::run::{FAILED, Transcript};

pub const GENERATED: &str = "programs generated";
pub const LEFT_OUT: &str = "programs left out, since the reference could not finish them";
pub const RUNS: &str = "runs on one input";
pub const PARTIAL_RUNS: &str = "runs that met ⊥";
pub const UNDEFINED_RUNS: &str = "runs that gave nothing but ⊥";
pub const STREAMS: &str = "programs that stream in 4 MB";
pub const DIALOGUES: &str = "programs that answer line by line";
pub const FAILING: &str = "of these two kinds that fail after some text";

#[derive(Default)]
pub struct Tally {
    counts: BTreeMap<String, usize>,
    functions: BTreeSet<&'static str>,
    pub rewrites: BTreeMap<String, u64>,
}

impl Tally {
    pub fn add(&mut self, what: &str, count: usize) {
        *self.counts.entry(what.to_owned()).or_default() += count;
    }

    pub fn count(&self, what: &str) -> usize {
        self.counts.get(what).copied().unwrap_or(0)
    }

    pub fn add_module(&mut self, module: &Module, expected: &Transcript) {
        self.add(GENERATED, module.programs.len());
        self.add(LEFT_OUT, module.programs.len() - expected.len());
        let finished = module.programs.iter().filter(|program| expected.contains_key(&program.number));
        self.functions.extend(finished.flat_map(|program| program.functions()));
        for text in expected.values() {
            if module.kind != Kind::Values {
                self.add(if module.kind == Kind::Streams { STREAMS } else { DIALOGUES }, 1);
                self.add(FAILING, usize::from(text.ends_with(FAILED) && text != FAILED));
                continue;
            }
            for printed in text.split(" | ").skip(1) {
                self.add(RUNS, 1);
                self.add(PARTIAL_RUNS, usize::from(printed.contains('_')));
                self.add(UNDEFINED_RUNS, usize::from(printed.chars().all(|c| c == '_')));
            }
        }
    }

    /// Adds the counts that builds have left in `folder`, each a line with a name and a number.
    pub fn add_rewrites(&mut self, folder: &Path) {
        let text = std::fs::read_to_string(folder.join("rewrites")).unwrap_or_default();
        for (name, count) in text.lines().map(|line| line.rsplit_once(' ').unwrap()) {
            *self.rewrites.entry(name.to_owned()).or_default() += count.parse::<u64>().unwrap();
        }
    }

    pub fn missed_rewrites(&self) -> Vec<&str> {
        self.rewrites.iter().filter(|(_, count)| **count == 0).map(|(name, _)| name.as_str()).collect()
    }

    pub fn print(&self, library: &Library) {
        self.counts.iter().for_each(|(what, count)| println!("{count:>9} {what}"));
        self.rewrites.iter().for_each(|(name, count)| println!("{count:>9} times the rewrite {name}"));
        let unused: Vec<_> = library.functions().filter(|name| !self.functions.contains(name)).collect();
        println!(
            "The programs used {} library functions, and missed {}.",
            self.functions.len(),
            unused.len()
        );
        if unused.len() < self.functions.len() / 4 {
            println!("Missed: {}", unused.join(" "));
        }
        library.left_out.iter().for_each(|(reason, count)| println!("Never used are {count} {reason}."));
    }
}
