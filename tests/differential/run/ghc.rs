//! Where Keen's libraries may differ from those of the GHC at hand: they are newer, and some are lazier.

use std::path::Path;
use std::process::Command;

use crate::program::{Kind, Module, Program};
use crate::support::run;

/// Writes the programs that GHC accepts into `folder`, and gives them. It prints why the others are refused.
pub fn accepted(folder: &Path, mut module: Module) -> Module {
    loop {
        let text = module.text();
        std::fs::write(folder.join("Main.hs"), &text).unwrap();
        let errors = run(Command::new("ghc").args(["-fno-code", "-w", "Main.hs"]).current_dir(folder)).stderr;
        let (kind, before) = (module.kind, module.programs.len());
        for (place, message) in errors.split("Main.hs:").filter_map(|error| error.split_once(": error:")) {
            let line = place.trim_start_matches('(').split([':', ',']).next().and_then(|it| it.parse().ok());
            let Some(line) = line.and_then(|number: usize| text.lines().nth(number - 1)) else { continue };
            let refused =
                line.strip_prefix("import qualified ").map_or(line.to_owned(), |name| format!("{name}."));
            module.programs.retain(|program: &Program| !program.text(kind).contains(&refused));
            println!("GHC refuses: {}", message.split_whitespace().take(14).collect::<Vec<_>>().join(" "));
        }
        if module.programs.len() == before {
            return module;
        }
    }
}

/// Whether a program that uses containers or packed text differs only in that GHC meets ⊥ where Keen does not. Their
/// documentation does not say which arguments are evaluated when the result does not depend on them.
pub fn is_only_stricter(program: &Program, by_keen: &str, by_ghc: &str) -> bool {
    let text = program.text(Kind::Values);
    let fails_first = |(keen, ghc): (&str, &str)| {
        let same = keen.bytes().zip(ghc.bytes()).take_while(|(a, b)| a == b).count();
        keen == ghc || ghc.as_bytes().get(same) == Some(&b'_')
    };
    ["Map.", "Set.", "Data.Sequence.", "Data.Text.", "Data.ByteString."]
        .iter()
        .any(|name| text.contains(name))
        && by_keen.split(" | ").count() == by_ghc.split(" | ").count()
        && by_keen.split(" | ").zip(by_ghc.split(" | ")).all(fails_first)
}
