//! Which globals a report shows.

use anyhow::{Result, bail};
use keen_ir::{Binding, Program, Role, Span, Var};
use rustc_hash::FxHashSet;

use crate::code::Code;
use crate::listing::is_small_constant;

/// What the user wrote, in that order: no derived methods or record selectors. A polymorphic function comes at
/// each type that `main` uses it at, if there is any, and the simplest first.
pub fn instances<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let span = |var| program.var(var).span;
    let run = program.reached(program.main);
    let run_places: FxHashSet<Span> = run.iter().map(|&var| span(var)).collect();
    let is_wanted = |&Binding { var, .. }: &Binding| {
        program.is_own(span(var))
            && (run.contains(&var) || !run_places.contains(&span(var)))
            && !program.has_role(var, Role::Generated)
    };
    let mut globals: Vec<Binding> = program.globals.iter().copied().filter(is_wanted).collect();
    globals.sort_by_cached_key(|global| program.show_type(global.rhs.ty).len());
    in_order(program, globals)
}

/// The same, with one instance of each function.
pub fn written<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let mut globals = instances(program);
    globals.dedup_by_key(|global| (program.var(global.var).span, program.var(global.var).name));
    globals
}

/// What has become of the user's code: also the library functions that it was inlined into.
pub fn compiled<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let is_wanted =
        |global: &Binding<'a>| place(program, global).is_some() && !is_small_constant(program, *global);
    in_order(program, program.globals.iter().copied().filter(is_wanted).collect())
}

/// Its own place if that is the user's, and else the first such place in it.
pub fn place<'a>(program: &Program<'a>, global: &Binding<'a>) -> Option<Span> {
    Some(program.var(global.var).span)
        .filter(|&span| program.is_own(span))
        .or_else(|| program.first_own(global.rhs))
}

pub fn in_order<'a>(program: &Program<'a>, mut globals: Vec<Binding<'a>>) -> Vec<Binding<'a>> {
    globals.sort_by_cached_key(|global| {
        let own = place(program, global).and_then(|span| program.location(span));
        (own.is_none(), own.or(program.location(program.var(global.var).span)))
    });
    globals
}

/// Those of `candidates` that `--function` names, as `f`, `Module.f`, `+` or `(+)`.
pub fn named(program: &Program, candidates: &[Var], wanted: &str, title: &str) -> Result<Vec<Var>> {
    let wanted = wanted.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(wanted);
    let is_named = |&var: &Var| {
        let module = program.location(program.var(var).span).map(|at| program.source(at.source).module);
        let unqualified = module.and_then(|module| wanted.strip_prefix(module)?.strip_prefix('.'));
        [Some(wanted), unqualified].contains(&Some(program.var(var).name))
    };
    let found: Vec<Var> = candidates.iter().copied().filter(is_named).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    let defines = |global: &&Binding| {
        let mut found = false;
        global.rhs.walk(&mut |expr| found |= expr.bindings().iter().any(|local| is_named(&local.var)));
        found
    };
    let mut own = program.globals.iter().filter(|global| program.is_own(program.var(global.var).span));
    let hint = match own.find(defines) {
        Some(outer) => format!("; it is local to `{}`, so ask for that", program.var(outer.var).name),
        None => keen_syntax::closest(wanted, candidates.iter().map(|&var| program.var(var).name))
            .map_or(String::new(), |name| format!("; did you mean `{name}`?")),
    };
    bail!("`{title}` has no top-level function `{wanted}`{hint}")
}
