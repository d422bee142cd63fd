//! The entry points.

use keen_syntax::{Diagnostic, Extensions, SourceMap};

use crate::entities::{GlobalId, ModuleId};
use crate::infer;
use crate::load::{Loader, ModuleFinder, SourceFile};
use crate::program::Program;

/// Gives the contents of the file at a path.
pub type IncludeReader = fn(&str) -> Option<Vec<u8>>;

/// How the user's modules are checked.
#[derive(Clone, Default)]
pub struct Options {
    /// On in each of the user's modules before its own pragmas.
    pub extensions: Extensions,
    /// Whether it is an error for the root module to have no `main`. A module named `Main` by a
    /// header of its own always needs one.
    pub require_main: bool,
    /// Reads the file that a CPP `#include` names. Without it, none is found.
    pub read_include: Option<IncludeReader>,
}

/// Loads `root` and all that it imports, and checks the user's modules whole.
pub fn check(
    root: SourceFile,
    finder: &mut ModuleFinder<'_>,
    options: &Options,
    sources: &mut SourceMap,
) -> Result<Program, Vec<Diagnostic>> {
    let mut loader = Loader::new(Program::new(), finder, options.clone(), sources);
    if let Some(root) = loader.load_program(&root) {
        let program = &mut loader.program;
        infer::infer_derived_contexts(program);
        let users: Vec<ModuleId> =
            program.modules.keys().filter(|&id| !program.module(id).is_library).collect();
        for module in users {
            let main = (module == root).then_some(options.require_main);
            infer::check_module(program, module, loader.sources, main);
        }
    }
    if loader.program.errors.is_empty() {
        return Ok(loader.program);
    }
    loader.suggest_imports();
    Err(loader.program.take_errors())
}

/// Checks every declaration of every library module, which a build does only for those that it reaches.
pub fn check_library(sources: &mut SourceMap) -> Vec<Diagnostic> {
    let mut finder = |_: &str| Ok(None);
    let mut program = Program::new();
    program.distrust_library = true;
    let mut loader = Loader::new(program, &mut finder, Options::default(), sources);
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
