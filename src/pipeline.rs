//! From a program in the IR to an executable.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};
use keen_codegen::Object;
use keen_ir::{Arena, PrintOptions, Program};
use keen_optimizer::Pass;
use target_lexicon::Triple;

use crate::cli::{Analysis, Optimisation};
use crate::failure::tell;
use crate::input;
use crate::settings::{self, timed};
use crate::subject::Subject;
use crate::{fault, output, progress};

/// Whether the executable counts its thunks, which slows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Thunks {
    Counted,
    Uncounted,
}

pub fn build(
    subject: &mut Subject,
    optimisation: &Optimisation,
    target: &Triple,
    thunks: Thunks,
    executable: &Path,
) -> Result<Object> {
    let arena = Arena::new();
    let program = input::lower(&arena, subject)?.program;
    let object = compile(program, optimisation, target, thunks)?;
    link(&object, subject, executable).map(|()| object)
}

pub fn compile(
    program: Program,
    optimisation: &Optimisation,
    target: &Triple,
    thunks: Thunks,
) -> Result<Object> {
    compile_with(program, optimisation, &codegen_options(target, thunks))
}

pub fn compile_with(
    mut program: Program,
    optimisation: &Optimisation,
    options: &keen_codegen::Options,
) -> Result<Object> {
    program.exports.clear();
    optimise(&mut program, optimisation)?;
    let (object, target) =
        (timed("generate code", || keen_codegen::compile(&program, options))?, &options.target);
    if !keen_codegen::has_runtime(target) {
        tell(&format!("building the runtime for {target}, which is done only once\n"));
    }
    Ok(object)
}

pub fn link(object: &Object, subject: &Subject, executable: &Path) -> Result<()> {
    Ok(timed("link", || keen_codegen::link_with(object, &subject.native(), executable))?)
}

pub fn codegen_options(target: &Triple, thunks: Thunks) -> keen_codegen::Options {
    let mut options = keen_codegen::Options::default();
    options.target = target.clone();
    options.count_thunks = thunks == Thunks::Counted;
    options.verify = settings::verify();
    options
}

pub fn optimiser_options(optimisation: &Optimisation) -> keen_optimizer::Options {
    let uses = |analysis| optimisation.level > 0 && !optimisation.without.contains(&analysis);
    let mut options = keen_optimizer::Options::default();
    options.strictness = uses(Analysis::Strictness);
    options.higher_order = uses(Analysis::HigherOrder);
    options.result_demand = uses(Analysis::ResultDemand);
    options.fusion = uses(Analysis::Fusion);
    options.head_strictness = uses(Analysis::HeadStrictness);
    options.binding_time = uses(Analysis::BindingTime);
    options.shape = uses(Analysis::Shape);
    options.speculation = uses(Analysis::Speculation);
    options.verify = settings::verify();
    options
}

/// [`optimise`], in the form that the reports take.
pub fn optimiser(optimisation: &Optimisation) -> impl Fn(&mut Program) -> Result<()> {
    |program| optimise(program, optimisation)
}

/// Optimises as asked, and verifies the result.
pub fn optimise(program: &mut Program, optimisation: &Optimisation) -> Result<()> {
    match optimisation.level {
        0 => timed("verify", || fault::verify(program, "lowering")),
        _ => run_passes(program, None, optimisation),
    }
}

/// Runs `passes`, or else the whole optimiser, and verifies the result.
pub fn run_passes(program: &mut Program, passes: Option<&[Pass]>, optimisation: &Optimisation) -> Result<()> {
    let (directory, options) = (settings::pass_directory(), optimiser_options(optimisation));
    let (mut count, mut start, mut dumped) = (0, Instant::now(), Ok(()));
    let mut observe = |pass: &str, program: &Program| {
        count += 1;
        progress::now(&format!("optimise, pass {}", count + 1));
        settings::report_time(&format!("  {pass}"), start);
        if let (Some(directory), Ok(())) = (&directory, &dumped) {
            dumped = dump_pass(directory, &format!("{count:02}-{pass}.kir"), program);
        }
        start = Instant::now();
    };
    timed("optimise", || match passes {
        Some(passes) => keen_optimizer::run_passes(program, passes, &options, &mut observe),
        None => keen_optimizer::optimize_with(program, &options, &mut observe),
    })?;
    dumped?;
    timed("verify", || fault::verify(program, "the optimiser"))?;
    settings::rewrite_counts().map_or(Ok(()), |path| append_rewrite_counts(&path))
}

fn append_rewrite_counts(path: &Path) -> Result<()> {
    let counts = keen_optimizer::take_rewrite_counts();
    let text: String = counts.iter().map(|(name, count)| format!("{name} {count}\n")).collect();
    let file = std::fs::File::options().create(true).append(true).open(path);
    file.and_then(|mut file| file.write_all(text.as_bytes()))
        .with_context(|| format!("cannot write `{}`", path.display()))
}

fn dump_pass(directory: &Path, name: &str, program: &Program) -> Result<()> {
    std::fs::create_dir_all(directory).with_context(|| format!("cannot create `{}`", directory.display()))?;
    output::write(&directory.join(name), &keen_ir::print_with(program, PrintOptions::default()).text)
}
