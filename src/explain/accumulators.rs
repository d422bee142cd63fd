//! Words a pile of thunks as a warning, and says where a bang would go.

use std::collections::BTreeMap;

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Location, Pattern, Program, Span, Var, VarInfo};
use rustc_hash::FxHashSet;

use super::piles::{self, Pile};
use super::{Remark, Study, Warning};
use crate::code::Code;
use crate::optimised::Optimised;

/// A variable that holds a pile, with the places where a bang would end it.
struct Accumulator<'a> {
    name: &'a str,
    thunk: Remark,
    binders: Vec<Span>,
}

pub(super) fn warnings(study: &Study) -> Vec<Warning> {
    let (mut warnings, mut seen) = (Vec::new(), FxHashSet::default());
    // Those of one function share a warning.
    let mut accumulators: BTreeMap<Var, Vec<Accumulator>> = BTreeMap::new();
    for Optimised { program: optimised, speculated } in &study.outcome.programs {
        for pile in piles::find(optimised) {
            let span = optimised.var(pile.thunk.var).span;
            let turns = match speculated.contains(&pile.thunk.var) {
                true => "once an input is unevaluated, each turn",
                false => "each turn",
            };
            if !study.program.is_own(span) {
                warnings.extend(library_thunk(study, optimised, &pile, turns));
                continue;
            }
            let Some((owner, thunk)) = own_thunk(study, span).filter(|_| seen.insert(span)) else { continue };
            let built =
                |holds: &str| Remark::new(span, format!("{turns} builds this thunk, which holds {holds}"));
            let held = optimised.var(pile.held).span;
            match accumulator(study.program, owner.rhs, thunk, held).filter(|_| !pile.is_in_cell) {
                None => warnings.push(unnamed_pile(study, thunk.var, built("the one before it"))),
                Some(var) => {
                    let VarInfo { name, span: first, .. } = study.program.var(var);
                    let binders = [first].into_iter().chain(in_same_clause(study, var, span)).collect();
                    let thunk = built(&format!("the last `{name}`"));
                    accumulators.entry(owner.var).or_default().push(Accumulator { name, thunk, binders });
                }
            }
        }
    }
    warnings.extend(accumulators.into_values().map(|group| bangs(study, group)));
    warnings
}

/// The global and the binding of the thunk at `span`, unless it only delays one of two calls of a function, as in
/// `walk left (walk right rest)`. Those thunks are the stack of a lazy producer, and a bang would stop it streaming.
fn own_thunk<'a>(study: &Study<'_, 'a>, span: Span) -> Option<(Binding<'a>, Binding<'a>)> {
    let (program, owner) = (study.program, *study.owners.get(&span)?);
    let mut thunk = None;
    owner.rhs.walk(&mut |expr| {
        thunk = thunk.or(expr.bindings().iter().copied().find(|b| program.var(b.var).span == span))
    });
    let (thunk, mut is_stack) = (thunk?, false);
    owner.rhs.walk(&mut |expr| {
        if let (ExprKind::App(outer, args), ExprKind::App(inner, _)) = (expr.kind, thunk.rhs.kind) {
            is_stack |= outer == inner && args.contains(&Atom::Var(thunk.var));
        }
    });
    (!is_stack).then_some((owner, thunk))
}

fn unnamed_pile(study: &Study, thunk: Var, built: Remark) -> Warning {
    let help = match study.source_name(thunk) {
        None => format!("evaluate {} before it is handed on, with `$!` or `seq`", study.mention(thunk)),
        Some(name) => format!("bind it as `!{name}`, with the extension BangPatterns"),
    };
    Warning { title: format!("{} can pile up thunks", study.mention(thunk)), remarks: vec![built], help }
}

fn bangs(study: &Study, mut group: Vec<Accumulator>) -> Warning {
    group.sort_by_key(|accumulator| study.program.location(accumulator.thunk.span));
    let mut remarks: Vec<Remark> = group.iter().map(|accumulator| accumulator.thunk.clone()).collect();
    let (mut names, mut advice, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for Accumulator { name, mut binders, .. } in group {
        binders.retain(|&binder| seen.insert(study.program.location(binder)));
        remarks.extend(binders.iter().map(|&at| Remark::new(at, format!("a bang would go here: `!{name}`"))));
        let places: Vec<String> = binders.iter().map(|&binder| study.place(binder)).collect();
        advice.extend((!places.is_empty()).then(|| format!("`!{name}` at {}", places.join(" and "))));
        names.extend(Some(format!("`{name}`")).filter(|name| !names.contains(name)));
    }
    let plural = if names.len() > 1 { "s" } else { "" };
    Warning {
        title: format!("the lazy accumulator{plural} {} can pile up thunks", names.join(", ")),
        remarks,
        help: format!("write {}, with the extension BangPatterns", advice.join(", ")),
    }
}

/// Where the clause that holds `thunk` binds `var`. The IR knows only where the function's first clause does.
fn in_same_clause(study: &Study, var: Var, thunk: Span) -> Option<Span> {
    let (program, info) = (study.program, study.program.var(var));
    let (first, last) = (program.location(info.span)?, program.location(thunk)?);
    let text = study.sources.file(program.in_source(info.span, study.sources))?.text();
    let lines: Vec<&str> = text.lines().take(last.line as usize).skip(first.line as usize - 1).collect();
    // The clauses of a function start with its name, all in one column.
    let function = |line: &str| {
        let name = line.split_whitespace().find(|word| !["where", "let", ">"].contains(word))?;
        Some((name.to_owned(), name.as_ptr().addr() - line.as_ptr().addr()))
    };
    let (below, clause) =
        lines.iter().enumerate().skip(1).rfind(|(_, line)| function(line) == function(lines[0]))?;
    let is_in_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let (start, _) = clause.split(['=', '|']).next()?.match_indices(info.name).find(|&(at, name)| {
        !clause[..at].ends_with(is_in_name) && !clause[at + name.len()..].starts_with(is_in_name)
    })?;
    let (line, column) = (first.line + below as u32, clause[..start].chars().count() as u32 + 1);
    let end_column = column + info.name.chars().count() as u32;
    Some(program.new_span(Location { line, column, end_line: line, end_column, ..first }))
}

/// The parameter or pattern variable that `thunk` holds, and takes the place of in the next turn.
fn accumulator<'a>(
    program: &Program<'a>,
    definition: ExprRef<'a>,
    thunk: Binding<'a>,
    held: Span,
) -> Option<Var> {
    let free: FxHashSet<Var> = thunk.rhs.free_vars().into_iter().collect();
    let is_like = |var: &Var| {
        let info = program.var(*var);
        free.contains(var) && info.ty == thunk.rhs.ty && !info.name.is_empty()
    };
    // Each candidate with its position and how many stand beside it, and the same for each use of the thunk.
    let (mut candidates, mut uses) = (Vec::new(), Vec::new());
    let mut bind = |vars: &[Var]| {
        candidates.extend(
            vars.iter().enumerate().filter(|(_, var)| is_like(var)).map(|(at, &var)| (var, (at, vars.len()))),
        )
    };
    definition.walk(&mut |expr| match expr.kind {
        ExprKind::Lam(params, _) => bind(params),
        ExprKind::Case(_, _, alts) => {
            alts.iter().filter(|alt| alt.pattern != Pattern::Default).for_each(|alt| bind(alt.vars))
        }
        ExprKind::App(_, args) | ExprKind::Con(_, args) => {
            uses.extend(args.iter().position(|&arg| arg == Atom::Var(thunk.var)).map(|at| (at, args.len())))
        }
        _ => {}
    });
    let rank = |(var, position): &(Var, _)| (program.var(*var).span != held, !uses.contains(position));
    candidates.into_iter().min_by_key(rank).map(|(var, _)| var)
}

/// A pile that a library function builds. It is worth a warning only if that has a strict twin.
fn library_thunk<'a>(
    study: &Study<'_, 'a>,
    optimised: &Program<'a>,
    pile: &Pile<'a>,
    turns: &str,
) -> Option<Warning> {
    let program = study.program;
    let builder = program.var(study.owners.get(&optimised.var(pile.thunk.var).span)?.var).span;
    let around = optimised.globals.iter().find(|global| global.var == pile.within)?.rhs;
    let near = optimised.first_own(pile.thunk.rhs).or_else(|| optimised.first_own(around));
    let near = near.and_then(|span| program.location(span));
    let mut uses = Vec::new();
    for global in program.globals.iter().filter(|global| program.is_own(program.var(global.var).span)) {
        global.rhs.walk(&mut |expr| {
            expr.for_each_use(|var| uses.extend(strict_twin(program, var).map(|twin| (expr.span, var, twin))))
        });
    }
    uses.sort_by_key(|&(span, ..)| {
        program
            .location(span)
            .zip(near)
            .map(|(at, near)| (at.source != near.source, at.line.abs_diff(near.line)))
    });
    let builds = |var| program.reached([var]).into_iter().any(|var| program.var(var).span == builder);
    let (span, function, twin) = uses.into_iter().find(|&(_, var, _)| builds(var))?;
    Some(Warning {
        title: format!("`{}` can pile up thunks here", program.var(function).name),
        remarks: vec![Remark::new(span, format!("{turns} builds a thunk that holds the one before it"))],
        help: format!("use {twin}, which evaluates each new value"),
    })
}

/// The library's strict version of one of its functions: `f'` for `f`, or that of `Data.Map.Strict` and the like.
fn strict_twin(program: &Program, function: Var) -> Option<String> {
    let info = program.var(function);
    let source = Some(program.source(program.location(info.span)?.source)).filter(|source| source.library)?;
    let defines = |module: &str, name: &str| {
        let mut lines = keen_library::source(module).unwrap_or("").lines();
        lines.any(|line| line.trim_start().strip_prefix(name).is_some_and(|rest| rest.starts_with(' ')))
    };
    let primed = format!("{}'", info.name);
    let strict = format!("Data.{}.Strict", source.module.trim_end_matches(".Lazy").rsplit('.').next()?);
    if defines(source.module, &primed) {
        Some(format!("`{primed}`"))
    } else {
        (strict != source.module && defines(&strict, info.name))
            .then(|| format!("`{}` from {strict}", info.name))
    }
}
