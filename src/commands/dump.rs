//! `keen dump`.

use anyhow::{Result, bail};
use keen_ir::{Arena, Listing, MarkKind, PrintOptions, Program, Var};

use crate::cli::{Dump, Stage};
use crate::failure::tell;
use crate::input::{self, Purpose};
use crate::pipeline::{self, Thunks};
use crate::{output, settings};

const LEGEND: &str = "\
-- let x = e     suspends e in a thunk, unless e is a function or a constructor
-- let! p = e    evaluates e now, as `case` does
-- !x            a parameter or field that is evaluated on the way in
-- Int#, (# #)   unboxed: in registers, not on the heap
-- join, jump    a label and a jump to it, which allocate nothing
";

pub fn dump(options: &Dump) -> Result<()> {
    let arena = Arena::new();
    let program = match options.stage {
        Stage::Lowered | Stage::Annotated => input::load(&arena, &options.input, Purpose::Inspect)?.program,
        _ => optimised(&arena, options)?,
    };
    let chosen = choose(&program, options)?;
    let kind = match options.stage {
        Stage::Clif => keen_codegen::Listing::Clif,
        Stage::Asm => keen_codegen::Listing::Assembly,
        _ => return output::print(&ir_text(&program, chosen.as_deref(), options.stage)),
    };
    let chosen: Option<std::collections::HashSet<Var>> = chosen.map(Vec::into_iter).map(Iterator::collect);
    let wanted = |owner: Option<Var>| {
        chosen.as_ref().is_none_or(|chosen| owner.is_some_and(|var| chosen.contains(&var)))
    };
    let codegen = pipeline::codegen_options(&options.target.triple(), Thunks::Uncounted);
    output::print(&keen_codegen::listing(&program, &codegen, kind, &wanted)?)
}

/// The program as `build` optimises it, unless that leaves nothing of the chosen function.
fn optimised<'a>(arena: &'a Arena, options: &Dump) -> Result<Program<'a>> {
    let mut program = input::load_whole(arena, &options.input)?;
    pipeline::optimise(&mut program, &options.optimisation)?;
    if choose(&program, options).is_ok() {
        return Ok(program);
    }
    let mut program = input::load(arena, &options.input, Purpose::Inspect)?.program;
    let chosen = choose(&program, options)?.unwrap_or_default();
    tell("note: a build inlines or drops this function; here it is kept on its own\n");
    program.exports.retain(|export| chosen.contains(&export.var));
    pipeline::optimise(&mut program, &options.optimisation)?;
    Ok(program)
}

/// The globals to print, in the order of the source; `None` for the whole program.
fn choose(program: &Program, options: &Dump) -> Result<Option<Vec<Var>>> {
    if options.all && options.function.is_none() {
        return Ok(None);
    }
    let place = |var| program.location(program.var(var).span);
    let source = |var| place(var).map(|place| program.source(place.source));
    let mut globals: Vec<Var> = program.globals.iter().map(|binding| binding.var).collect();
    globals.retain(|&var| options.all || source(var).is_some_and(|source| !source.library));
    globals.sort_by_key(|&var| place(var));
    let Some(wanted) = &options.function else { return Ok(Some(globals)) };

    let wanted = wanted.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(wanted);
    let is_named = |&var: &Var| {
        let module = source(var).and_then(|source| wanted.strip_prefix(source.module)?.strip_prefix('.'));
        [Some(wanted), module].contains(&Some(program.var(var).name))
    };
    // The functions that the optimiser made out of one, such as its worker, lie within its source.
    let named: Vec<Var> = globals.iter().copied().filter(is_named).collect();
    if named.is_empty() {
        let meant = keen_syntax::closest(wanted, globals.iter().map(|&var| program.var(var).name));
        let hint = meant.map_or(String::new(), |name| format!("; did you mean `{name}`?"));
        bail!("`{}` has no top-level function `{wanted}` at this stage{hint}", options.input.file.display());
    }
    globals.retain(|&var| {
        named.iter().any(|&named| named == var || place(named).is_some() && place(named) == place(var))
    });
    Ok(Some(globals))
}

fn ir_text(program: &Program, only: Option<&[Var]>, stage: Stage) -> String {
    let colour = settings::colour(&std::io::stdout());
    // A whole program that is sent to a file keeps its spans, so that it can be read back with nothing lost.
    let spans = only.is_none() && !colour && stage == Stage::Lowered;
    let mut text =
        paint(&keen_ir::print_with(program, PrintOptions { spans, only, annotations: None }), colour);
    if !spans {
        text.push('\n');
        text += &if colour {
            LEGEND.lines().map(|line| styled(MarkKind::Comment, line) + "\n").collect()
        } else {
            LEGEND.to_owned()
        };
    }
    text
}

fn paint(listing: &Listing, colour: bool) -> String {
    let (mut text, mut done) = (String::new(), 0);
    for mark in listing.marks.iter().filter(|_| colour) {
        text += &listing.text[done..mark.range.start];
        text += &styled(mark.kind, &listing.text[mark.range.clone()]);
        done = mark.range.end;
    }
    text + &listing.text[done..]
}

fn styled(kind: MarkKind, text: &str) -> String {
    let style = match kind {
        MarkKind::Keyword => "35",
        MarkKind::Type => "36",
        MarkKind::Constructor => "33",
        MarkKind::Primitive => "34",
        MarkKind::Literal => "31",
        MarkKind::Comment => "32",
        MarkKind::Binder(_) => "1",
        MarkKind::Use(_) => return text.to_owned(),
    };
    format!("\x1b[{style}m{text}\x1b[0m")
}
