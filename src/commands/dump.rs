//! `keen dump`.

use anyhow::Result;
use keen_ir::{Arena, Binding, Program, Var};
use keen_reports::dump;
use rustc_hash::FxHashSet;

use crate::cli::{Dump, Stage};
use crate::failure::tell;
use crate::input::{self, Purpose};
use crate::pipeline::{self, Thunks};
use crate::subject::Subject;
use crate::{output, settings};

pub fn dump(options: &Dump) -> Result<()> {
    let arena = Arena::new();
    let lowered = input::lower(
        &arena,
        &mut Subject::open(&options.input, Purpose::Inspect, &options.target.triple())?,
    )?;
    let colour = settings::colour(&std::io::stdout());
    let dump = dump::Dump::new(&lowered, options.function.as_deref(), options.all, colour)?;
    let optimise = pipeline::optimiser(&options.optimisation);
    // The program as `build` optimises it, unless that leaves nothing of the chosen function.
    let optimised = || -> Result<Program> {
        let mut program = lowered.whole();
        optimise(&mut program)?;
        let Some(mut alone) = dump.if_lost_from(&program) else { return Ok(program) };
        tell("note: a build inlines or drops this function; here it is kept on its own\n");
        optimise(&mut alone).map(|()| alone)
    };
    let is_whole = options.all && options.function.is_none();
    output::print(&match options.stage {
        Stage::Lowered if is_whole => keen_ir::print(&lowered.program),
        Stage::Lowered => dump.lowered(),
        Stage::Annotated => dump.annotated(&optimise)?,
        Stage::Optimised if is_whole => keen_ir::print_with(&optimised()?, Default::default()).text,
        Stage::Optimised => dump.optimised(optimised()?, &optimise)?,
        Stage::Clif | Stage::Asm => {
            let program = optimised()?;
            machine_code(&program, (!is_whole).then(|| dump.remains(&program)), options)?
        }
    })
}

fn machine_code(program: &Program, shown: Option<Vec<Binding>>, options: &Dump) -> Result<String> {
    let kind = if options.stage == Stage::Clif {
        keen_codegen::Listing::Clif
    } else {
        keen_codegen::Listing::Assembly
    };
    let shown: Option<FxHashSet<Var>> = shown.map(|shown| shown.iter().map(|global| global.var).collect());
    let wanted =
        |owner: Option<Var>| shown.as_ref().is_none_or(|shown| owner.is_some_and(|var| shown.contains(&var)));
    let codegen = pipeline::codegen_options(&options.target.triple(), Thunks::Uncounted);
    Ok(keen_codegen::listing(program, &codegen, kind, &wanted)?)
}
