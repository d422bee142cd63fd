//! Puts strictness to use: strict bindings are evaluated at once, and each function that gains by it
//! is split into a worker with unboxed arguments and results and a wrapper that callers inline.

use keen_analyses::demand::{Demands, Passing};
use keen_ir::{
    Atom, Binding, Con, ExprKind, ExprRef, Inlining, JoinPoint, Lit, Pattern, Prim, Program, Span, Type,
    TypeKind, Var, VarInfo,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::patience::waiting_lists;
use super::results::unboxed_results;
use crate::inspect::{
    any_scalar, field_vars, is_selector, map_globals, map_tails, selects_beside_stream, with_strictness,
};
use crate::rewrites::Rewrite;

/// Applies `demands` and returns the wrappers, which the next simplification must inline.
pub(crate) fn split(program: &mut Program, demands: &Demands) -> FxHashSet<Var> {
    let results = unboxed_results(program, &|param| matches!(demands.passing(param), Passing::Unpacked(..)));
    let (waiting, entries) = (&waiting_lists(program), bare_entries(program, &results));
    let (mut workers, mut wrappers) = (Vec::new(), FxHashSet::default());
    map_globals(program, |program, global| {
        let mut splitter = Splitter { program, demands, waiting, labels: FxHashMap::default() };
        let Some((params, body)) = global.rhs.as_lambda() else { return splitter.rewrite(global.rhs) };
        let body = splitter.rewrite(body);
        let results = results.get(&global.var);
        let span = global.rhs.span;
        if results.is_none() && !splitter.changes_params(params) {
            let (params, body) = splitter.receive(params, body);
            return program.lam(&params, body, span);
        }
        Rewrite::SplitWorker.fired();
        let (mut inner_params, mut body) = splitter.receive(params, body);
        let needs_token = inner_params.is_empty();
        inner_params.extend(needs_token.then(|| program.new_var("", Type::LOCAL, span)));
        let result_type = body.ty;
        if let Some(results) = results {
            Rewrite::UnboxResult.fired();
            body = match entries.get(&global.var) {
                Some(own) => map_tails(program, body, own.result, &mut |tail| match tail.kind {
                    ExprKind::App(callee, args)
                        if let Some(entry) = entries.get(&callee).filter(|it| it.is_like(own, args)) =>
                    {
                        program.app(entry.var, args, tail.span)
                    }
                    _ => open_results(program, results, tail),
                }),
                None => open_results(program, results, body),
            };
        }
        let rhs = program.lam(&inner_params, body, span);
        let info = program.var(global.var);
        let worker = program.add_var(VarInfo { ty: rhs.ty, ..info });
        program.set_var(global.var, VarInfo { inlining: Inlining::Free, ..info });
        workers.push(Binding { var: worker, rhs });
        wrappers.insert(global.var);

        let wrapper = |rebuilds: bool| {
            let outer_params: Vec<Var> =
                params.iter().map(|&param| with_strictness(program, param, false)).collect();
            let call = splitter.send(params, program.atoms(&outer_params), span, |args| {
                let call =
                    program.app(worker, if needs_token { &[Atom::Lit(Lit::Local)] } else { args }, span);
                let results = results.filter(|_| rebuilds);
                results.map_or(call, |results| rebuild_results(program, results, result_type, call))
            });
            program.lam(&outer_params, call, span)
        };
        if let Some(entry) = entries.get(&global.var) {
            workers.push(Binding { var: entry.var, rhs: wrapper(false) });
            wrappers.insert(entry.var);
        }
        wrapper(true)
    });
    program.globals.extend(workers);
    wrappers
}

/// A wrapper that leaves the worker's results as they are. Building a constructor evaluates its strict fields, so a
/// tail call from one worker to another that went through the usual wrapper would no longer be one.
struct BareEntry<'r> {
    var: Var,
    arity: usize,
    unboxed: &'r [Option<Con>],
    result: Type,
}

impl BareEntry<'_> {
    fn is_like(&self, caller: &BareEntry, args: &[Atom]) -> bool {
        self.arity == args.len() && self.unboxed == caller.unboxed
    }
}

/// One for each function whose unboxed results have a strict field.
fn bare_entries<'r>(
    program: &Program,
    results: &'r FxHashMap<Var, Vec<Option<Con>>>,
) -> FxHashMap<Var, BareEntry<'r>> {
    let entry = |global: &Binding| {
        let ((params, body), unboxed) = (global.rhs.as_lambda()?, results.get(&global.var)?);
        unboxed
            .iter()
            .flatten()
            .find(|&&con| program.types.con(con).fields.iter().any(|field| field.strict))?;
        let vars = result_vars(program, unboxed, body.ty, body.span);
        let flat: Vec<Type> =
            vars.iter().flat_map(|(_, fields)| fields).map(|&var| program.type_of(var)).collect();
        let params: Vec<Type> = params.iter().map(|&param| program.type_of(param)).collect();
        let (result, info) = (program.types.tuple(&flat), program.var(global.var));
        let ty = program.types.function(&params, result);
        let var = program.add_var(VarInfo { ty, inlining: Inlining::Free, ..info });
        Some((global.var, BareEntry { var, arity: params.len(), unboxed, result }))
    };
    program.globals.iter().filter_map(entry).collect()
}

struct Splitter<'p, 'a> {
    program: &'p Program<'a>,
    demands: &'p Demands,
    waiting: &'p FxHashSet<Var>,
    /// The former parameters of each join point whose parameters change.
    labels: FxHashMap<Var, &'a [Var]>,
}

/// A case that evaluates an argument, and perhaps takes it apart.
struct Opening {
    value: Atom,
    binder: Var,
    con: Option<Con>,
    fields: Vec<Var>,
}

impl<'a> Splitter<'_, 'a> {
    fn passing(&self, param: Var) -> &Passing {
        match self.demands.passing(param) {
            Passing::Strict | Passing::Unpacked(..) if self.waiting.contains(&param) => &Passing::Lazy,
            passing => passing,
        }
    }

    /// Whether evaluating a needed binding at once could build a list before its consumer has started.
    fn must_wait(&self, Binding { var, rhs }: Binding<'a>) -> bool {
        self.waiting.contains(&var) || (is_selector(rhs) && selects_beside_stream(self.program, rhs))
    }

    fn changes_params(&self, params: &[Var]) -> bool {
        params.iter().any(|&param| matches!(self.passing(param), Passing::Absent | Passing::Unpacked(..)))
    }

    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        match expr.kind {
            ExprKind::Let(binding, body)
                if self.demands.is_strict(binding.var) && !self.must_wait(binding) =>
            {
                Rewrite::EvaluateStrictBinding.fired();
                program.eval(binding.var, self.rewrite(binding.rhs), self.rewrite(body))
            }
            ExprKind::Join(_, scope) | ExprKind::JoinRec(_, scope) => {
                self.labels.extend(expr.join_points().iter().map(|point| (point.label, point.params)));
                let mut rewrite_point = |point: &JoinPoint<'a>| {
                    let body = self.rewrite(point.body);
                    let (params, body) = self.receive(point.params, body);
                    JoinPoint { label: point.label, params: program.slice(&params), body }
                };
                let points: Vec<_> = expr.join_points().iter().map(&mut rewrite_point).collect();
                let scope = self.rewrite(scope);
                match expr.kind {
                    ExprKind::Join(..) => program.join(points[0], scope),
                    _ => program.join_rec(&points, scope),
                }
            }
            ExprKind::Jump(label, args) if self.changes_params(self.labels[&label]) => {
                self.send(self.labels[&label], args, expr.span, |args| {
                    program.jump(label, args, expr.ty, expr.span)
                })
            }
            _ => program.map_children(expr, |child| self.rewrite(child)),
        }
    }

    /// The new parameters, and `body` with the old ones rebuilt from them.
    fn receive(&self, params: &[Var], mut body: ExprRef<'a>) -> (Vec<Var>, ExprRef<'a>) {
        let mut received = Vec::new();
        for &param in params {
            body = self.receive_one(param, self.passing(param), &mut received, body);
        }
        (received, body)
    }

    fn receive_one(
        &self,
        var: Var,
        passing: &Passing,
        received: &mut Vec<Var>,
        body: ExprRef<'a>,
    ) -> ExprRef<'a> {
        let program = self.program;
        let info = program.var(var);
        program.set_var(var, VarInfo { strict: *passing == Passing::Strict, ..info });
        match passing {
            Passing::Lazy | Passing::Strict => {
                received.push(var);
                body
            }
            Passing::Absent => match any_scalar(info.ty) {
                Some(lit) => program.eval(var, program.atom(lit, info.span), body),
                None => program.let_(var, program.prim(Prim::Unreachable, &[], info.ty, info.span), body),
            },
            Passing::Unpacked(con, fields) => {
                let vars = field_vars(program, *con, var);
                let body = program.let_(var, program.con(*con, program.atoms(&vars), info.span), body);
                vars.iter()
                    .zip(fields)
                    .fold(body, |body, (&var, field)| self.receive_one(var, field, received, body))
            }
        }
    }

    /// Evaluates and takes apart `args` as `params` want them, and gives the parts to `call`.
    fn send(
        &self,
        params: &[Var],
        args: &[Atom],
        span: Span,
        call: impl FnOnce(&[Atom]) -> ExprRef<'a>,
    ) -> ExprRef<'a> {
        let (mut sent, mut openings) = (Vec::new(), Vec::new());
        for (&param, &arg) in params.iter().zip(args) {
            self.send_one(arg, self.passing(param), span, &mut sent, &mut openings);
        }
        openings.into_iter().rev().fold(call(&sent), |body, opening| {
            let alt =
                self.program.alt(opening.con.map_or(Pattern::Default, Pattern::Con), &opening.fields, body);
            self.program.case(self.program.atom(opening.value, span), opening.binder, &[alt], body.ty, span)
        })
    }

    fn send_one(
        &self,
        value: Atom,
        passing: &Passing,
        span: Span,
        sent: &mut Vec<Atom>,
        openings: &mut Vec<Opening>,
    ) {
        let program = self.program;
        let new_binder = || {
            program.new_var(value.var().map_or("", |var| program.var(var).name), program.type_of(value), span)
        };
        match passing {
            Passing::Absent => {}
            Passing::Lazy => sent.push(value),
            Passing::Strict => {
                let binder = new_binder();
                openings.push(Opening { value, binder, con: None, fields: Vec::new() });
                sent.push(binder.into());
            }
            Passing::Unpacked(con, parts) => {
                let binder = new_binder();
                let fields = field_vars(program, *con, binder);
                openings.push(Opening { value, binder, con: Some(*con), fields: fields.clone() });
                fields
                    .iter()
                    .zip(parts)
                    .for_each(|(&field, part)| self.send_one(field.into(), part, span, sent, openings));
            }
        }
    }
}

/// A variable for each result of type `ty`, with variables for its fields where it is unboxed.
fn result_vars(program: &Program, results: &[Option<Con>], ty: Type, span: Span) -> Vec<(Var, Vec<Var>)> {
    let types = match program.types.kind(ty) {
        TypeKind::Tuple(parts) => parts,
        _ => std::slice::from_ref(&ty),
    };
    let vars = types.iter().map(|&ty| program.new_var("", ty, span));
    vars.zip(results)
        .map(|(var, con)| (var, con.map_or(vec![var], |con| field_vars(program, con, var))))
        .collect()
}

/// Whether a worker returns these values as a tuple rather than as one unlifted value.
fn needs_tuple(program: &Program, values: &[Var]) -> bool {
    !matches!(*values, [only] if !program.types.is_lifted(program.type_of(only)))
}

fn open_results<'a>(program: &Program<'a>, results: &[Option<Con>], body: ExprRef<'a>) -> ExprRef<'a> {
    let span = body.span;
    let vars = result_vars(program, results, body.ty, span);
    let flat: Vec<Var> = vars.iter().flat_map(|(_, fields)| fields).copied().collect();
    let mut result = match needs_tuple(program, &flat) {
        true => program.tuple(program.atoms(&flat), span),
        false => program.atom(flat[0], span),
    };
    if let (TypeKind::Data(_), Some(con)) = (program.types.kind(body.ty), results[0]) {
        return program.unpack(Pattern::Con(con), &flat, body, result);
    }
    for ((var, fields), con) in vars.iter().zip(results) {
        if let Some(con) = *con {
            result = program.unpack(Pattern::Con(con), fields, program.atom(*var, span), result);
        }
    }
    let wholes: Vec<Var> = vars.iter().map(|(var, _)| *var).collect();
    program.unpack(Pattern::Tuple, &wholes, body, result)
}

fn rebuild_results<'a>(
    program: &Program<'a>,
    results: &[Option<Con>],
    ty: Type,
    call: ExprRef<'a>,
) -> ExprRef<'a> {
    let span = call.span;
    let vars = result_vars(program, results, ty, span);
    let wholes: Vec<Var> = vars.iter().map(|(var, _)| *var).collect();
    let mut result = match program.types.kind(ty) {
        TypeKind::Tuple(_) => program.tuple(program.atoms(&wholes), span),
        _ => program.atom(wholes[0], span),
    };
    for ((var, fields), con) in vars.iter().zip(results) {
        if let Some(con) = *con {
            result = program.let_(*var, program.con(con, program.atoms(fields), span), result);
        }
    }
    let flat: Vec<Var> = vars.iter().flat_map(|(_, fields)| fields).copied().collect();
    match needs_tuple(program, &flat) {
        true => program.unpack(Pattern::Tuple, &flat, call, result),
        false => program.eval(flat[0], call, result),
    }
}
