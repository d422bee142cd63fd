//! `keen opt`.

use anyhow::Result;
use keen_ir::Arena;
use keen_optimizer::Pass;

use crate::cli::Opt;
use crate::failure::Failure;
use crate::input::{self, Purpose};
use crate::{output, pipeline};

pub fn opt(options: &Opt) -> Result<()> {
    let passes: Option<Vec<Pass>> = match options.passes.as_deref() {
        Some([only]) if only == "list" => return output::print(&list()),
        names => names.map(|names| names.iter().map(|name| pass(name.trim())).collect()).transpose()?,
    };
    options.output.iter().try_for_each(|path| output::check(path, &options.input.file))?;
    let arena = Arena::new();
    let mut program = input::load(&arena, &options.input, Purpose::Inspect)?.whole();
    match passes {
        Some(passes) => pipeline::run_passes(&mut program, Some(&passes), &options.optimisation)?,
        None => pipeline::optimise(&mut program, &options.optimisation)?,
    }
    let text = keen_ir::print(&program);
    options.output.as_ref().map_or_else(|| output::print(&text), |path| output::write(path, &text))
}

fn pass(name: &str) -> Result<Pass> {
    Pass::named(name).ok_or_else(|| {
        let hint = match keen_syntax::closest(name, Pass::ALL.iter().map(|pass| pass.name())) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "`keen opt --passes list` names them all".to_owned(),
        };
        Failure::usage(format!("there is no pass `{name}`; {hint}"))
    })
}

fn list() -> String {
    let width = Pass::ALL.iter().map(|pass| pass.name().len()).max().unwrap_or(0);
    Pass::ALL.iter().map(|pass| format!("{:<width$}  {}\n", pass.name(), pass.summary())).collect()
}
