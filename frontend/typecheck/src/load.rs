//! Finding, parsing and declaring modules, each after those that it imports.

use keen_syntax::{Diagnostic, Extension, Extensions, SourceMap, Span, Symbol, ast};
use rustc_hash::FxHashMap;

use crate::check::Options;
use crate::entities::{ModuleId, ModuleInfo};
use crate::program::Program;

/// A user's source file.
pub struct SourceFile {
    /// As it is shown in messages. It ends in `.lhs` for literate source.
    pub path: String,
    pub bytes: Vec<u8>,
}

/// Finds a user's module by its name, such as `Data.Queue`. An `Err` says why its file is unreadable.
pub type ModuleFinder<'a> = dyn FnMut(&str) -> Result<Option<SourceFile>, String> + 'a;

const BUILTIN: &str = "Keen.Builtin";

/// The first components of the modules that come with GHC or its common packages.
const FOREIGN_ROOTS: &[&str] = &[
    "Control", "Data", "Debug", "Foreign", "GHC", "Language", "Network", "Numeric", "System", "Test", "Text",
    "Type", "Unsafe",
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    name: Symbol,
    is_library: bool,
}

enum State {
    /// Its imports are being loaded.
    Open,
    /// `None` after an error that leaves its exports unknown.
    Done(Option<ModuleId>),
}

pub(crate) struct Loader<'a, 'f> {
    pub program: Program,
    pub sources: &'a mut SourceMap,
    finder: &'a mut ModuleFinder<'f>,
    options: Options,
    states: FxHashMap<Key, State>,
    /// Each open module with the import that it is loading.
    chain: Vec<(Key, ast::Ident)>,
}

fn is_internal(name: &str) -> bool {
    name.starts_with("Keen.")
}

fn public_modules() -> impl Iterator<Item = Symbol> {
    keen_library::modules().filter(|name| !is_internal(name)).map(Symbol::intern)
}

impl<'a, 'f> Loader<'a, 'f> {
    pub(crate) fn new(
        program: Program,
        finder: &'a mut ModuleFinder<'f>,
        options: Options,
        sources: &'a mut SourceMap,
    ) -> Self {
        Loader { program, sources, finder, options, states: FxHashMap::default(), chain: Vec::new() }
    }

    /// Gives the root's id if all modules are sound enough for their bodies to be checked.
    pub(crate) fn load_program(&mut self, root: &SourceFile) -> Option<ModuleId> {
        let syntax = self.parse(&root.path, &root.bytes, self.options.extensions)?;
        self.load_builtin()?;
        let name = syntax.name.map_or_else(|| Symbol::intern("Main"), |name| name.symbol);
        self.load_parsed(Key { name, is_library: false }, syntax)
    }

    /// Loads every library module, and says whether their bodies can be checked.
    pub(crate) fn load_library(&mut self) -> bool {
        let loaded = self.load_builtin().is_some();
        for name in keen_library::modules() {
            self.load_library_module(ast::Ident { symbol: Symbol::intern(name), span: Span::NONE });
        }
        loaded
    }

    /// Adds to each error about an unknown name the imports that would provide it.
    pub(crate) fn suggest_imports(&mut self) {
        if self.program.unbound.is_empty() {
            return;
        }
        let error_count = self.program.errors.len();
        let unbound = std::mem::take(&mut self.program.unbound);
        let mut candidates: Vec<ModuleId> =
            self.program.modules.keys().filter(|&id| !self.program.module(id).is_library).collect();
        for symbol in public_modules() {
            candidates.extend(self.load_library_module(ast::Ident { symbol, span: Span::NONE }));
        }
        // The user may have declared an instance that one of these modules has too.
        self.program.errors.truncate(error_count);
        for unbound in unbound {
            self.program.suggest_import(&unbound, &candidates);
        }
    }

    fn load_builtin(&mut self) -> Option<()> {
        let module =
            self.load_library_module(ast::Ident { symbol: Symbol::intern(BUILTIN), span: Span::NONE })?;
        self.program.builtin = self.program.modules[module].exports.clone();
        Some(())
    }

    fn parse(&mut self, path: &str, bytes: &[u8], extensions: Extensions) -> Option<ast::Module> {
        let mut include = |path: &str| self.options.read_include?(path);
        let parsed = keen_syntax::parse_module(self.sources, path, bytes, extensions, &mut include);
        parsed.map_err(|errors| self.program.errors.extend(errors)).ok()
    }

    /// The outcome for a module that has been met before.
    fn revisit(&mut self, key: Key) -> Option<Option<ModuleId>> {
        if let State::Done(outcome) = self.states.get(&key)? {
            return Some(*outcome);
        }
        let start = self.chain.iter().position(|(module, _)| *module == key).unwrap_or(0);
        let steps = self.chain[start..]
            .iter()
            .map(|(module, import)| (import.span, format!("`{}` imports `{import}`", module.name)));
        let steps: Vec<(Span, String)> = steps.collect();
        let ((span, label), rest) = steps.split_first()?;
        let mut error = Diagnostic::error(*span, "the imports form a cycle")
            .with_label(label)
            .with_help("move what the modules share into a module of its own");
        error.secondary = rest.to_vec();
        self.program.error(error);
        Some(None)
    }

    fn load_library_module(&mut self, name: ast::Ident) -> Option<ModuleId> {
        let key = Key { name: name.symbol, is_library: true };
        if let Some(outcome) = self.revisit(key) {
            return outcome;
        }
        let Some(text) = keen_library::source(name.symbol.as_str()) else {
            self.report_missing(name);
            return None;
        };
        self.states.insert(key, State::Done(None));
        let path = format!("{}.hs", name.symbol.as_str().replace('.', "/"));
        let syntax = self.parse(&path, text.as_bytes(), Extensions::library())?;
        self.load_parsed(key, syntax)
    }

    fn load_users_import(&mut self, name: ast::Ident) -> Option<ModuleId> {
        let key = Key { name: name.symbol, is_library: false };
        if let Some(outcome) = self.revisit(key) {
            return outcome;
        }
        self.states.insert(key, State::Done(None));
        let found = (self.finder)(name.symbol.as_str()).map_err(|reason| {
            self.program
                .error(Diagnostic::error(name.span, format!("cannot read module `{name}`: {reason}")));
        });
        let mut misnamed = None;
        if let Some(file) = found.ok()? {
            let syntax = self.parse(&file.path, &file.bytes, self.options.extensions)?;
            let declared = syntax.name.map_or("Main", |name| name.symbol.as_str());
            if name.symbol == declared {
                return self.load_parsed(key, syntax);
            }
            let span = syntax.name.map_or(syntax.span, |name| name.span);
            let error =
                Diagnostic::error(span, format!("this file should hold module `{name}`, not `{declared}`"))
                    .with_secondary(name.span, "it is imported here")
                    .with_help(format!("start the file with `module {name} where`"));
            // `A/Prelude.hs` with `A.Prelude` in it is in its right place, seen from the directory above.
            if !declared.ends_with(&format!(".{name}")) {
                self.program.error(error);
                return None;
            }
            misnamed = Some(error);
        }
        if is_internal(name.symbol.as_str()) {
            self.program.error(Diagnostic::error(name.span, format!("module `{name}` is internal to Keen")));
            return None;
        }
        if let Some(error) = misnamed.filter(|_| keen_library::source(name.symbol.as_str()).is_none()) {
            self.program.error(error);
            return None;
        }
        let outcome = self.load_library_module(name);
        self.states.insert(key, State::Done(outcome));
        outcome
    }

    fn report_missing(&mut self, name: ast::Ident) {
        let text = name.symbol.as_str();
        let is_foreign = text.split('.').next().is_some_and(|root| FOREIGN_ROOTS.contains(&root));
        let error = if is_foreign {
            Diagnostic::error(name.span, format!("unsupported module `{name}`"))
                .with_label("not in Keen's library")
        } else {
            Diagnostic::error(name.span, format!("cannot find module `{name}`")).with_label("not found")
        };
        let file = text.replace('.', "/");
        let error = error.with_note(format!(
            "there is no `{file}.hs` or `{file}.lhs` beside the main file or under an `-i` directory"
        ));
        self.program.error(match similar_module(text) {
            Some(similar) => error.with_help(format!("did you mean `{similar}`?")),
            None => error,
        });
    }

    fn load_parsed(&mut self, key: Key, mut syntax: ast::Module) -> Option<ModuleId> {
        add_implicit_prelude(key, &mut syntax);
        self.states.insert(key, State::Open);
        for name in crate::support::modules_for(&syntax).filter(|_| !key.is_library) {
            self.load_library_module(ast::Ident { symbol: Symbol::intern(name), span: syntax.span });
        }
        let mut imported = Vec::new();
        for import in &syntax.imports {
            self.chain.push((key, import.module));
            imported.push(match key.is_library {
                true => self.load_library_module(import.module),
                false => self.load_users_import(import.module),
            });
            self.chain.pop();
        }
        let imported: Option<Vec<ModuleId>> = imported.into_iter().collect();
        let info = ModuleInfo { name: key.name, is_library: key.is_library };
        let outcome = imported.and_then(|imported| self.program.declare_module(info, syntax, &imported));
        self.states.insert(key, State::Done(outcome));
        outcome
    }
}

fn add_implicit_prelude(key: Key, syntax: &mut ast::Module) {
    let prelude = Symbol::intern("Prelude");
    let exempt = key.name == prelude || key.is_library && is_internal(key.name.as_str());
    if !exempt
        && syntax.extensions.has(Extension::ImplicitPrelude)
        && syntax.imports.iter().all(|import| import.module.symbol != prelude)
    {
        let span = syntax.span;
        let module = ast::Ident { symbol: prelude, span };
        syntax.imports.push(ast::Import {
            module,
            qualified: false,
            alias: None,
            hiding: false,
            items: None,
            span,
        });
    }
}

/// A library module that `name` may stand for: `Data.List` for `List` or `Data.Lsit`.
fn similar_module(name: &str) -> Option<&'static str> {
    let split = |name: &'static str| name.rsplit_once('.').unwrap_or(("", name));
    let (parent, last) = name.rsplit_once('.').unwrap_or(("", name));
    let modules = || public_modules().map(Symbol::as_str);
    let siblings = modules().map(split).filter(|other| other.0 == parent).map(|other| other.1);
    let meant = keen_syntax::closest(last, siblings);
    let has_like_parent = |other: &str| parent.is_empty() || keen_syntax::closest(parent, [other]).is_some();
    let fits = |(other_parent, other_last)| match meant {
        Some(meant) => (other_parent, other_last) == (parent, meant),
        None => other_last == last && has_like_parent(other_parent),
    };
    modules().filter(|&module| fits(split(module))).min_by_key(|module| module.len())
}
