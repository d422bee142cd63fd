//! Fusion: a function that consumes a list is merged with the function that produces it.
//!
//! For `sum acc (from a b)` the body of `from` takes the place of `sum`'s case on the list. Where it
//! builds a cell, the matching alternative follows at once. Where it ends in a call, `sum` starts
//! again on that call, which is the same pattern and so ties the loop:
//!
//! ```text
//! sum' acc a b = if a > b then acc else sum' (acc + a) (a + 1) b
//! ```
//!
//! The producers are library functions and comprehensions. A producer that the user wrote stays a
//! function that dumps and profiles can show, and left-strict cons makes its cells cheap.

use keen_ir::{Alt, Atom, Effect, ExprKind, ExprRef, Pattern, Renamer, Span, Var, VarInfo};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Simplifier;
use super::accumulation::Slot;
use super::continuation::Cont;
use super::globals::State;
use super::scope::Meaning;
use crate::inspect::{fits, for_each_tail, is_stream, map_tails};
use crate::rewrites::Rewrite;

const LARGEST_PRODUCER: usize = 300;
const LONGEST_CHAIN: usize = 8;
const MOST_PARAMETERS: usize = 16;
/// How many nodes of the consumer may be repeated, where the producer builds cells in several places.
const MOST_REPEATED: usize = 120;

#[derive(Default)]
pub(super) struct Fusions {
    made: FxHashMap<(Var, usize, Var), Var>,
    /// The producers that went into each fused function.
    chains: FxHashMap<Var, Vec<Var>>,
    consumers: FxHashMap<(Var, usize), bool>,
}

impl<'a> Simplifier<'_, 'a> {
    /// Simplifies a saturated call by fusion, if one of its arguments allows that.
    pub(super) fn fuse(
        &mut self,
        consumer: Var,
        args: &'a [Atom],
        cont: Cont<'a>,
        span: Span,
    ) -> Option<ExprRef<'a>> {
        for at in 0..self.globals.arity(consumer) {
            let Some(list) = self.resolve(args[at]).var() else { continue };
            let (Meaning::Postponed(thunk) | Meaning::Repeatable(thunk)) = self.scope.meaning(list) else {
                continue;
            };
            if !is_stream(self.program, self.program.type_of(list)) {
                continue;
            }
            let others = [&args[..at], &args[at + 1..]].concat();
            if let Some((producer, given)) = self.producer_call(thunk) {
                if args.len() + given.len() <= MOST_PARAMETERS
                    && let Some(fused) = self.fused(consumer, at, producer)
                {
                    self.globals.note_progress();
                    let args = self.program.slice(&[&others[..at], given, &others[at..]].concat());
                    return Some(self.call(fused, args, cont, span));
                }
                continue;
            }
            let mut produces = false;
            for_each_tail(thunk, &mut |tail| produces |= self.producer_call(tail).is_some());
            if produces && let Some(expr) = self.fuse_in_place(consumer, at, list, &others, cont, span) {
                return Some(expr);
            }
        }
        None
    }

    fn producer_call(&self, expr: ExprRef<'a>) -> Option<(Var, &'a [Atom])> {
        let ExprKind::App(function, args) = expr.kind else { return None };
        let global = self.globals.get(function).filter(|_| self.globals.arity(function) == args.len())?;
        let info = self.program.var(function);
        let by_user =
            self.program.location(info.span).is_some_and(|at| !self.program.source(at.source).library);
        let fusible = (!by_user || info.name.is_empty()) && info.inlining != keen_ir::Inlining::Never;
        (fusible && fits(global.rhs, LARGEST_PRODUCER)).then_some((function, args))
    }

    /// The function for `consumer` with a call of `producer` as its argument `at`.
    fn fused(&mut self, consumer: Var, at: usize, producer: Var) -> Option<Var> {
        if let Some(&fused) = self.fusions.made.get(&(consumer, at, producer)) {
            return Some(fused);
        }
        let mut chain = self.fusions.chains.get(&consumer).cloned().unwrap_or_default();
        chain.push(producer);
        let repeats = chain.iter().filter(|&&earlier| earlier == producer).count();
        if chain.len() > LONGEST_CHAIN || repeats > 3 || !self.consumes(consumer, at) {
            return None;
        }
        let program = self.program;
        let (producer_params, source) =
            Renamer::new(program).copy(self.globals.entry(producer).rhs).as_lambda()?;
        let call = program.app(producer, program.atoms(producer_params), source.span);
        let (params, body, _) = self.merge(consumer, at, source, MOST_REPEATED)?;
        let body = program.let_(params[at], call, body);
        let lambda =
            program.lam(&[&params[..at], producer_params, &params[at + 1..]].concat(), body, body.span);
        // The producer's parameters are evaluated only when the consumer asks for a cell.
        if producer_params.iter().any(|&param| program.var(param).strict)
            || !self.variants.afford(lambda.size())
        {
            return None;
        }
        let fused = program.add_var(VarInfo { ty: lambda.ty, ..program.var(consumer) });
        Rewrite::Fuse.fired();
        self.globals.add(fused, lambda);
        self.fusions.made.insert((consumer, at, producer), fused);
        self.fusions.chains.insert(fused, chain);
        Some(fused)
    }

    /// Unfolds the consumer once on a thunk that only later gets to its producer.
    fn fuse_in_place(
        &mut self,
        consumer: Var,
        at: usize,
        list: Var,
        others: &[Atom],
        cont: Cont<'a>,
        span: Span,
    ) -> Option<ExprRef<'a>> {
        let (Meaning::Postponed(thunk) | Meaning::Repeatable(thunk)) = self.scope.meaning(list) else {
            return None;
        };
        if !self.consumes(consumer, at) {
            return None;
        }
        let (params, body, mentions) = self.merge(consumer, at, thunk, 0)?;
        // What the thunk mentions may be postponed, and so must still be mentioned once.
        if mentions != (Mentions { opened: 1, passed: 0 }) || !self.variants.afford(body.size()) {
            return None;
        }
        self.globals.note_progress();
        Rewrite::FuseInPlace.fired();
        let lambda = self.occurrences.analyse(self.program.lam(
            &[&params[..at], &params[at + 1..]].concat(),
            body,
            span,
        ));
        let cont = self.apply(self.program.slice(others), cont, span);
        Some(self.expr(lambda, cont))
    }

    /// A copy of the consumer's parameters and body, in which `source` replaces each case on the list.
    fn merge(
        &mut self,
        consumer: Var,
        at: usize,
        source: ExprRef<'a>,
        most_repeated: usize,
    ) -> Option<(&'a [Var], ExprRef<'a>, Mentions)> {
        let program = self.program;
        // `consumes` may have judged an earlier form of the consumer, so this form is checked again.
        let (params, body, _) = self.walked_once(consumer, at)?;
        let mut cells = 0;
        for_each_tail(source, &mut |tail| {
            cells += usize::from(matches!(tail.kind, ExprKind::Con(_, [_, ..])))
        });
        let allowed = if most_repeated == 0 { 0 } else { 1 + most_repeated / body.size() };
        if cells > allowed || params.iter().any(|&param| program.var(param).strict) {
            return None;
        }
        let mut merger = Merger { program, consumer, params, at, source, mentions: Mentions::default() };
        let body = merger.rewrite(body);
        Some((params, body, merger.mentions))
    }

    /// Whether parameter `at` of a function is only ever walked, once, so that no cell need exist.
    fn consumes(&mut self, function: Var, at: usize) -> bool {
        if let Some(&known) = self.fusions.consumers.get(&(function, at)) {
            return known;
        }
        let mut assumed = FxHashSet::default();
        let consumes = self.consumes_assuming(function, at, &mut assumed);
        if consumes {
            self.fusions.consumers.extend(assumed.into_iter().map(|key| (key, true)));
        } else if self.globals.entry(function).state != State::Active {
            self.fusions.consumers.insert((function, at), false);
        }
        consumes
    }

    fn consumes_assuming(&mut self, function: Var, at: usize, assumed: &mut FxHashSet<(Var, usize)>) -> bool {
        if let Some(&known) = self.fusions.consumers.get(&(function, at)) {
            return known;
        }
        if !assumed.insert((function, at)) {
            return true;
        }
        if self.fusions.chains.contains_key(&function) && self.globals.entry(function).state == State::Waiting
        {
            self.simplify_global(function);
        }
        let rhs = self.globals.entry(function).rhs;
        if self.program.var(function).inlining == keen_ir::Inlining::Never || !fits(rhs, 2 * LARGEST_PRODUCER)
        {
            return false;
        }
        // The input of a fused function still builds the cells that its output will not.
        if self.fusions.chains.contains_key(&function) && self.globals.entry(function).state == State::Active
        {
            return false;
        }
        self.walked_once(function, at).is_some_and(|(_, _, passed)| {
            passed.into_iter().all(|(callee, at)| self.consumes_assuming(callee, at, assumed))
        })
    }

    /// A copy of a function as it now stands, if that takes its parameter `at` apart at most once and may start
    /// again from there. With it come the parameters that the list or its tail is passed to.
    fn walked_once(&mut self, function: Var, at: usize) -> Option<(&'a [Var], ExprRef<'a>, Vec<Slot>)> {
        let rhs = self.globals.entry(function).rhs;
        let (params, body) = self.copy(rhs).as_lambda()?;
        let mut walk = Walk { list: params[at], tails: Vec::new(), local: Vec::new(), passed: Vec::new() };
        let once = walk.only_walks(self, body, true)
            && walk.tails.iter().chain([&walk.list]).all(|&var| self.occurrences.of(var).is_linear());
        once.then_some((params, body, walk.passed))
    }
}

/// Checks how a function's body uses a list and its tail.
struct Walk {
    list: Var,
    tails: Vec<Var>,
    /// Thunks made on the way to the case on the list. Starting again would make them afresh.
    local: Vec<Var>,
    /// The parameters that the list or its tail is passed to.
    passed: Vec<(Var, usize)>,
}

impl Walk {
    /// `repeatable` is whether all that has happened since entry is cheap to do again.
    fn only_walks<'a>(
        &mut self,
        simplifier: &Simplifier<'_, 'a>,
        expr: ExprRef<'a>,
        repeatable: bool,
    ) -> bool {
        match expr.kind {
            ExprKind::Case(scrutinee, binder, alts) if scrutinee.as_var() == Some(self.list) => {
                let program = simplifier.program;
                let tails =
                    alts.iter().flat_map(|alt| alt.vars).filter(|&&var| program.type_of(var) == scrutinee.ty);
                self.tails.extend(tails);
                repeatable
                    && simplifier.occurrences.of(binder).is_dead()
                    && alts.iter().all(|alt| self.only_walks(simplifier, alt.body, false))
            }
            ExprKind::Case(scrutinee, _, alts) => {
                let cheap = match scrutinee.kind {
                    ExprKind::Atom(atom) => !atom.var().is_some_and(|var| self.local.contains(&var)),
                    ExprKind::Prim(prim, _) => prim.effect() == Effect::Total,
                    _ => false,
                };
                self.only_walks(simplifier, scrutinee, false)
                    && alts.iter().all(|alt| self.only_walks(simplifier, alt.body, repeatable && cheap))
            }
            ExprKind::Let(binding, body) => {
                self.local.push(binding.var);
                self.only_walks(simplifier, binding.rhs, false)
                    && self.only_walks(simplifier, body, repeatable)
            }
            ExprKind::Join(point, body) => {
                self.only_walks(simplifier, body, repeatable)
                    && self.only_walks(simplifier, point.body, false)
            }
            ExprKind::App(callee, args) if simplifier.globals.arity(callee) == args.len() => {
                for (at, arg) in args.iter().enumerate() {
                    if arg.var().is_some_and(|var| var == self.list || self.tails.contains(&var)) {
                        self.passed.push((callee, at));
                    }
                }
                true
            }
            _ => {
                let mut clean = true;
                expr.for_each_use(|var| clean &= var != self.list && !self.tails.contains(&var));
                expr.for_each_child(|child| clean = clean && self.only_walks(simplifier, child, false));
                clean
            }
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Mentions {
    opened: usize,
    passed: usize,
}

struct Merger<'p, 'a> {
    program: &'p keen_ir::Program<'a>,
    consumer: Var,
    params: &'a [Var],
    at: usize,
    source: ExprRef<'a>,
    mentions: Mentions,
}

impl<'a> Merger<'_, 'a> {
    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let (program, list) = (self.program, self.params[self.at]);
        let ExprKind::Case(scrutinee, binder, alts) = expr.kind else {
            expr.for_each_use(|var| self.mentions.passed += usize::from(var == list));
            return program.map_children(expr, |child| self.rewrite(child));
        };
        if scrutinee.as_var() != Some(list) {
            return program.map_children(expr, |child| self.rewrite(child));
        }
        self.mentions.opened += 1;
        let source = Renamer::new(program).copy(self.source);
        let links = private_bindings(source);
        map_tails(program, source, expr.ty, &mut |tail| match tail.kind {
            ExprKind::Con(con, fields) => {
                let mut taken = alts
                    .iter()
                    .find(|alt| [Pattern::Con(con), Pattern::Default].contains(&alt.pattern))
                    .copied();
                if let Some(Alt { vars, body, .. }) = &mut taken {
                    for (&var, field) in vars.iter().zip(fields) {
                        if let Some(link) = field.var().and_then(|field| links.get(&field)) {
                            *body = bind_at_uses(program, var, link, body);
                        }
                    }
                }
                Renamer::new(program).copy(program.case(tail, binder, taken.as_slice(), expr.ty, expr.span))
            }
            _ => {
                let rest = program.new_var("", tail.ty, tail.span);
                let mut args = program.atoms(self.params).to_vec();
                args[self.at] = rest.into();
                program.let_(rest, tail, program.app(self.consumer, &args, expr.span))
            }
        })
    }
}

/// The lists that `source` binds and mentions only once.
fn private_bindings<'a>(source: ExprRef<'a>) -> FxHashMap<Var, ExprRef<'a>> {
    let (mut found, mut seen) = (FxHashMap::default(), FxHashSet::default());
    source.walk(&mut |expr| {
        if let ExprKind::Let(binding, _) = expr.kind
            && binding.rhs.ty == source.ty
        {
            found.insert(binding.var, binding.rhs);
        }
        expr.for_each_use(|var| {
            if !seen.insert(var) {
                found.remove(&var);
            }
        });
    });
    found
}

/// Gives each call that passes `var` a copy of `rhs` in its place. At most one of those calls runs, and
/// now each can fuse with its copy.
fn bind_at_uses<'a>(
    program: &keen_ir::Program<'a>,
    var: Var,
    rhs: ExprRef<'a>,
    expr: ExprRef<'a>,
) -> ExprRef<'a> {
    match expr.kind {
        ExprKind::App(_, args) if args.contains(&var.into()) => {
            let mut renamer = Renamer::new(program);
            let rhs = renamer.copy(rhs);
            program.let_(renamer.bind(var), rhs, renamer.copy(expr))
        }
        _ => program.map_children(expr, |child| bind_at_uses(program, var, rhs, child)),
    }
}
