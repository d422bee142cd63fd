//! The entry points.

use keen_syntax::{Diagnostic, Finder, Found, ModuleFile, SourceMap, Symbol, Wanted};

use rustc_hash::FxHashSet;

use crate::entities::{GlobalId, ModuleId};
use crate::infer;
use crate::load::Loader;
use crate::program::Program;

/// How the user's modules are checked.
#[derive(Clone, Default)]
pub struct Options {
    /// Whether it is an error for the root module to have no `main`. A module named `Main` by a
    /// header of its own always needs one.
    pub require_main: bool,
}

/// Loads `root` and all that it imports, and checks the user's modules whole. Of a dependency it checks what
/// has no declared type.
///
/// A file that names no language and has errors as Haskell 2010 is tried again as `GHC2021`.
pub fn check(
    root: &ModuleFile,
    finder: &mut dyn Finder,
    options: &Options,
    sources: &mut SourceMap,
) -> Result<Program, Vec<Diagnostic>> {
    let (earlier_files, mut modern) = (sources.files().len(), FxHashSet::default());
    // The number of errors in the last attempt, and the files that were modern in it.
    let mut previous: Option<(usize, FxHashSet<String>)> = None;
    let mut is_final = false;
    loop {
        sources.truncate(earlier_files);
        let mut loader = Loader::new(Program::new(), finder, sources);
        loader.modern = modern;
        check_once(&mut loader, root, options);
        let errors = &loader.program.errors;
        if errors.is_empty() {
            return Ok(loader.program);
        }
        let paths =
            errors.iter().filter_map(|error| Some(loader.sources.file(error.span)?.path().to_owned()));
        let candidates: Vec<String> =
            paths.filter(|path| loader.undecided.contains(path) && !is_final).collect();
        if !candidates.is_empty() {
            let lacks_extension = |error: &Diagnostic| {
                error.helps.iter().chain([&error.label]).any(|it| it.contains("LANGUAGE"))
            };
            let count = if errors.iter().any(lacks_extension) { usize::MAX } else { errors.len() };
            modern = loader.modern.iter().cloned().chain(candidates).collect();
            previous = Some((count, loader.modern));
        } else if let Some((_, better)) = previous.take().filter(|previous| previous.0 < errors.len()) {
            (modern, is_final) = (better, true);
        } else {
            loader.suggest_imports();
            let errors = loader.program.take_errors();
            return Err(loader.program.with_causes(errors, loader.sources));
        }
    }
}

fn check_once(loader: &mut Loader, root: &ModuleFile, options: &Options) {
    let Some(root) = loader.load_program(root) else { return };
    let program = &mut loader.program;
    infer::infer_derived_contexts(program);
    let users: Vec<ModuleId> = program.modules.keys().filter(|&id| !program.module(id).is_library).collect();
    for module in users {
        let main = (module == root).then_some(options.require_main);
        infer::check_module(program, module, loader.sources, main);
        if program.module(module).is_users() {
            program.check_foreign_imports(module);
        }
    }
}

struct NoFiles;

impl Finder for NoFiles {
    fn find(&mut self, wanted: Wanted) -> Found {
        Found::Files(Symbol::intern(wanted.module), Vec::new())
    }

    fn read(&mut self, _: &str) -> Option<Vec<u8>> {
        None
    }
}

/// Checks every declaration of every library module, which a build does only for those that it reaches.
pub fn check_library(sources: &mut SourceMap) -> Vec<Diagnostic> {
    let mut finder = NoFiles;
    let mut program = Program::new();
    program.distrust_library = true;
    let mut loader = Loader::new(program, &mut finder, sources);
    if !loader.load_library() {
        return loader.program.take_errors();
    }
    let mut program = loader.program;
    infer::infer_derived_contexts(&mut program);
    for instance in program.instances.keys() {
        infer::check_superclasses(&mut program, instance);
        for index in 0..program.instances[instance].methods.len() {
            program.instance_method(instance, index);
        }
    }
    let mut errors = program.take_errors();
    for global in (0..program.globals.len() as u32).map(GlobalId) {
        program.scheme(global);
        errors.extend(program.definition(global).err().unwrap_or_default());
        errors.extend(program.take_errors());
    }
    program.errors = errors;
    program.take_errors()
}
