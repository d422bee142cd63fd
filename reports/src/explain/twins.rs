//! The library's strict versions of its lazy functions: `f'` for `f`, or that of `Data.Map.Strict` and the like.

use keen_ir::{Program, Var};
use keen_syntax::ast::{Decl, DeclKind};
use keen_syntax::{Extensions, SourceMap};
use rustc_hash::{FxHashMap, FxHashSet};

/// What each module defines. The program need not import the one that has the twin, so it is parsed here.
#[derive(Default)]
pub struct Twins(FxHashMap<String, FxHashSet<&'static str>>);

impl Twins {
    /// How to name the strict twin of `function` in a sentence.
    pub fn of(&mut self, program: &Program, function: Var) -> Option<String> {
        let info = program.var(function);
        let source =
            Some(program.source(program.location(info.span)?.source)).filter(|source| source.library)?;
        let primed = format!("{}'", info.name);
        let strict = format!("Data.{}.Strict", source.module.trim_end_matches(".Lazy").rsplit('.').next()?);
        if self.defines(source.module, &primed) {
            return Some(format!("`{primed}`"));
        }
        (strict != source.module && self.defines(&strict, info.name))
            .then(|| format!("`{}` from {strict}", info.name))
    }

    /// Whether the strict twin of `function` has its name with a prime.
    pub fn is_primed(&mut self, program: &Program, function: Var) -> bool {
        self.of(program, function).is_some_and(|twin| twin.ends_with("'`"))
    }

    fn defines(&mut self, module: &str, name: &str) -> bool {
        let read = || {
            let (text, mut sources) = (keen_library::source(module)?, SourceMap::new());
            let parsed = keen_syntax::parse_module(
                &mut sources,
                module,
                text.as_bytes(),
                Extensions::library(),
                &mut |_| None,
            );
            Some(parsed.ok()?.decls.iter().flat_map(defined).collect())
        };
        self.0.entry(module.to_owned()).or_insert_with(|| read().unwrap_or_default()).contains(name)
    }
}

fn defined(decl: &Decl) -> Vec<&'static str> {
    match &decl.kind {
        DeclKind::Function(function) => vec![function.name.symbol.as_str()],
        DeclKind::Class(class) => class.decls.iter().flat_map(defined).collect(),
        DeclKind::Instance(instance) => instance.decls.iter().flat_map(defined).collect(),
        _ => Vec::new(),
    }
}
