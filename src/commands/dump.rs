//! `keen dump`.

use anyhow::Result;
use keen_ir::{Arena, Binding, Program, Span, Var};
use keen_syntax::SourceMap;
use rustc_hash::FxHashSet;

use crate::cli::{Dump, Stage};
use crate::explain::Study;
use crate::failure::tell;
use crate::input::{self, Loaded, Purpose};
use crate::listing::{self, Form, Marks};
use crate::optimised::Optimised;
use crate::pipeline::{self, Thunks};
use crate::{output, select, settings};

pub fn dump(options: &Dump) -> Result<()> {
    let arena = Arena::new();
    let loaded = input::load(&arena, &options.input, Purpose::Inspect)?;
    let (lowered, sources, chosen) = (&loaded.program, &loaded.sources, choose(&loaded, options)?);
    let is_whole = options.all && options.function.is_none();
    output::print(&match options.stage {
        Stage::Lowered if is_whole => keen_ir::print(lowered),
        Stage::Lowered => readable(lowered, sources, &chosen, Form::Source(&Marks::default())),
        Stage::Annotated => {
            let study = Study::new(&arena, &loaded, &options.input, &options.optimisation)?;
            readable(lowered, sources, &chosen, Form::Source(&study.marks(&chosen)))
        }
        Stage::Optimised if is_whole => {
            keen_ir::print_with(&optimise(&arena, lowered, &chosen, options)?, Default::default()).text
        }
        Stage::Optimised => {
            let Optimised { program, speculated } =
                Optimised::of(optimise(&arena, lowered, &chosen, options)?);
            readable(
                &program,
                sources,
                &remains(&program, lowered, &chosen, options),
                Form::Machine(&speculated),
            )
        }
        Stage::Clif | Stage::Asm => {
            let program = optimise(&arena, lowered, &chosen, options)?;
            let shown = (!is_whole).then(|| remains(&program, lowered, &chosen, options));
            machine_code(&program, shown, options)?
        }
    })
}

/// The globals of the lowered program that were asked for.
fn choose<'a>(Loaded { program, sources }: &Loaded<'a>, options: &Dump) -> Result<Vec<Binding<'a>>> {
    let mut globals = match options.all {
        true => select::in_order(program, program.globals.clone()),
        false if options.function.is_some() => select::instances(program, sources),
        false => select::written(program, sources),
    };
    if let Some(wanted) = &options.function {
        let vars: Vec<Var> = globals.iter().map(|global| global.var).collect();
        let named = select::named(program, &vars, wanted, &options.input.file)?;
        globals.retain(|global| named.contains(&global.var));
    }
    Ok(globals)
}

/// The program as `build` optimises it, unless that leaves nothing of the chosen function.
fn optimise<'a>(
    arena: &'a Arena,
    lowered: &Program,
    chosen: &[Binding],
    options: &Dump,
) -> Result<Program<'a>> {
    let mut program = input::load_whole(arena, &options.input)?;
    pipeline::optimise(&mut program, &options.optimisation)?;
    let places = places(lowered, chosen);
    let is_kept = program.globals.iter().any(|global| places.contains(&program.var(global.var).span));
    if options.function.is_some() && !is_kept {
        tell("note: a build inlines or drops this function; here it is kept on its own\n");
        program = input::load(arena, &options.input, Purpose::Inspect)?.program;
        program.main = None;
        program.exports =
            chosen.iter().map(|global| keen_ir::Export { var: global.var, signature: "" }).collect();
        pipeline::optimise(&mut program, &options.optimisation)?;
    }
    Ok(program)
}

fn places(program: &Program, globals: &[Binding]) -> FxHashSet<Span> {
    globals.iter().map(|global| program.var(global.var).span).collect()
}

/// The globals of the optimised `program` that the chosen ones have become.
fn remains<'a>(
    program: &Program<'a>,
    lowered: &Program<'a>,
    chosen: &[Binding<'a>],
    options: &Dump,
) -> Vec<Binding<'a>> {
    if options.function.is_none() {
        return select::compiled(program);
    }
    // Its local functions, and the library's loops that were specialised to it, have become globals.
    let places = places(lowered, chosen);
    let mut within = places.clone();
    for global in chosen {
        global.rhs.walk(&mut |expr| {
            within.insert(expr.span);
            expr.for_each_binder(|var| _ = within.insert(lowered.var(var).span));
        });
    }
    let mut shown = select::in_order(program, program.globals.clone());
    shown.retain(|global| {
        let is_part = select::place(program, global).is_some_and(|span| within.contains(&span));
        places.contains(&program.var(global.var).span)
            || is_part && !listing::is_small_constant(program, *global)
    });
    shown
}

fn readable<'a>(program: &Program<'a>, sources: &SourceMap, shown: &[Binding<'a>], form: Form) -> String {
    let colour = settings::colour(&std::io::stdout());
    let definitions = listing::definitions(program, sources, shown, form);
    listing::text(&definitions, colour) + &listing::legend_text(listing::legend(&definitions), colour)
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
