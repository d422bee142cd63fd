//! From the program that the command line names to the IR.

use anyhow::{Result, bail};
use keen_ir::{Arena, Program};
use keen_lower::Roots;
use keen_reports::Lowered;
use keen_syntax::{Diagnostic, SourceMap, Span};
use target_lexicon::Triple;

use crate::cli::Input;
use crate::failure::Failure;
use crate::fault;
use crate::settings::{self, timed};
pub use crate::subject::Purpose;
use crate::subject::Subject;

/// Reports the errors that [`lower`] would in the user's code, without the work of lowering.
pub fn check(input: &Input) -> Result<()> {
    let mut subjects = Subject::open_all(input)?;
    match &mut subjects[..] {
        // The process is about to end, so freeing the program would only take time.
        [only] if !only.is_ir => check_haskell(only, &mut SourceMap::new()).map(std::mem::forget),
        subjects => subjects.iter_mut().try_for_each(check_subject),
    }
}

pub fn check_subject(subject: &mut Subject) -> Result<()> {
    match subject.is_ir {
        true => parse_ir(&Arena::new(), subject, &mut SourceMap::new()).map(drop),
        false => check_haskell(subject, &mut SourceMap::new()).map(drop),
    }
}

/// The program that `input` names, for this machine.
pub fn load<'a>(arena: &'a Arena, input: &Input, purpose: Purpose) -> Result<Lowered<'a>> {
    lower(arena, &mut Subject::open(input, purpose, &Triple::host())?)
}

pub fn lower<'a>(arena: &'a Arena, subject: &mut Subject) -> Result<Lowered<'a>> {
    let (mut sources, mut modules) = (SourceMap::new(), Vec::new());
    let program = if subject.is_ir {
        parse_ir(arena, subject, &mut sources)?
    } else {
        let mut checked = check_haskell(subject, &mut sources)?;
        modules = checked.user_syntax();
        let roots = if subject.purpose == Purpose::Run { Roots::Main } else { Roots::AllBindings };
        let lowered = timed("lower", || keen_lower::lower(&mut checked, &sources, roots, arena));
        let program =
            lowered.map_err(|errors| Failure::rejected(&checked.with_causes(errors, &sources), &sources))?;
        if settings::verify() {
            fault::verify(&program, "lowering")?;
        }
        program
    };
    if subject.purpose == Purpose::Run && program.main.is_none() {
        bail!("{}:1:1: there is nothing to run: the program has no `entry`", subject.title);
    }
    Ok(Lowered { program, sources, modules, title: subject.title.clone(), is_haskell: !subject.is_ir })
}

fn parse_ir<'a>(arena: &'a Arena, subject: &Subject, sources: &mut SourceMap) -> Result<Program<'a>> {
    let root = subject.files.root();
    let file = sources.add(&root.path, keen_syntax::decode(&root.bytes).0);
    let error = match timed("parse", || keen_ir::parse(arena, &root.path, file.text())) {
        Ok(program) => return Ok(with_provenance(program)),
        Err(error) => error,
    };
    let start = file.offset(error.line, error.column);
    Err(Failure::rejected(&[Diagnostic::error(Span { start, end: start }, error.message)], sources))
}

/// The IR's text records no provenance. What it does keep is which of its definitions are the library's.
fn with_provenance(program: Program) -> Program {
    for global in &program.globals {
        let info = program.var(global.var);
        let is_library = program.location(info.span).is_some_and(|at| program.source(at.source).library);
        for (_, role) in keen_lower::NOTATION.into_iter().filter(|&(name, _)| is_library && name == info.name)
        {
            program.note_role(global.var, role);
        }
    }
    program
}

fn check_haskell(subject: &mut Subject, sources: &mut SourceMap) -> Result<keen_typecheck::Program> {
    let options = keen_typecheck::Options { require_main: subject.purpose == Purpose::Run };
    let root = subject.files.root();
    timed("parse and check", || keen_typecheck::check(&root, &mut subject.files, &options, sources))
        .map_err(|errors| Failure::rejected(&errors, sources))
}
