//! From the files that the command line names to a program in the IR.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use keen_ir::{Arena, Program};
use keen_lower::Roots;
use keen_reports::Lowered;
use keen_syntax::{Diagnostic, Extensions, SourceMap, Span};
use keen_typecheck::SourceFile;

use crate::cli::Input;
use crate::failure::Failure;
use crate::fault;
use crate::settings::{self, timed};

/// What a command needs of the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// `main` and what it reaches.
    Run,
    /// Every function of the user's modules, and `main` if there is one.
    Inspect,
}

pub fn is_ir(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("kir"))
}

/// Reports the errors that `load` would, without the work of lowering.
pub fn check(input: &Input) -> Result<()> {
    let mut sources = SourceMap::new();
    if is_ir(&input.file) {
        return parse_ir(&Arena::new(), &input.file, &mut sources).map(drop);
    }
    check_haskell(input, Purpose::Inspect, &mut sources).map(drop)
}

pub fn load<'a>(arena: &'a Arena, input: &Input, purpose: Purpose) -> Result<Lowered<'a>> {
    let mut sources = SourceMap::new();
    let program = if is_ir(&input.file) {
        parse_ir(arena, &input.file, &mut sources)?
    } else {
        let mut checked = check_haskell(input, purpose, &mut sources)?;
        let roots = if purpose == Purpose::Run { Roots::Main } else { Roots::AllBindings };
        let lowered = timed("lower", || keen_lower::lower(&mut checked, &sources, roots, arena));
        let program = lowered.map_err(|errors| Failure::rejected(&errors, &sources))?;
        if settings::verify() {
            fault::verify(&program, "lowering")?;
        }
        program
    };
    if purpose == Purpose::Run && program.main.is_none() {
        bail!("{}:1:1: there is nothing to run: the program has no `entry`", input.file.display());
    }
    Ok(Lowered { program, sources, title: input.file.display().to_string(), is_haskell: !is_ir(&input.file) })
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read `{}`", path.display()))
}

fn parse_ir<'a>(arena: &'a Arena, path: &Path, sources: &mut SourceMap) -> Result<Program<'a>> {
    let name = path.to_string_lossy();
    let text = keen_syntax::decode(&read(path)?).0;
    let file = sources.add(&name, text);
    let error = match timed("parse", || keen_ir::parse(arena, &name, file.text())) {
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

fn check_haskell(
    input: &Input,
    purpose: Purpose,
    sources: &mut SourceMap,
) -> Result<keen_typecheck::Program> {
    let mut extensions = Extensions::default();
    input.language.extensions.iter().try_for_each(|name| extensions.set(name))?;
    let options = keen_typecheck::Options {
        extensions,
        require_main: purpose == Purpose::Run,
        read_include: Some(|path| std::fs::read(path).ok()),
    };
    let root = SourceFile { path: input.file.to_string_lossy().into_owned(), bytes: read(&input.file)? };
    let directories = search_path(input);
    let mut finder = |module: &str| find_module(&directories, module);
    timed("parse and check", || keen_typecheck::check(root, &mut finder, &options, sources))
        .map_err(|errors| Failure::rejected(&errors, sources))
}

/// The directories in which imports are looked for, in order. As in GHC, `-i` may list several, as `a:b`.
pub fn search_path(input: &Input) -> Vec<PathBuf> {
    let listed = input.language.import_directories.iter().flat_map(|list| match list.is_dir() {
        true => vec![list.clone()],
        false => std::env::split_paths(list).collect(),
    });
    std::iter::once(input.file.with_file_name("")).chain(listed).collect()
}

fn find_module(directories: &[PathBuf], module: &str) -> Result<Option<SourceFile>, String> {
    let stem = module.replace('.', "/");
    for path in directories
        .iter()
        .flat_map(|directory| ["hs", "lhs"].map(|end| directory.join(format!("{stem}.{end}"))))
    {
        match std::fs::read(&path) {
            Ok(bytes) => return Ok(Some(SourceFile { path: path.to_string_lossy().into_owned(), bytes })),
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
            Err(error) => return Err(format!("cannot read `{}`: {error}", path.display())),
        }
    }
    Ok(None)
}
