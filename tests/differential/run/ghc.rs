//! Keen's libraries have functions and instances that are newer than the GHC at hand.

use std::path::Path;
use std::process::Command;

use crate::program::{Module, Program};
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
