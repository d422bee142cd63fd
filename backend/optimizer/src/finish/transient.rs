//! Computes a constant of any size once, where a function would compute it on every call:
//! `isPrime n = n `elem` takeWhile (<= n) (sieve [2 ..])`.
//!
//! An ordinary global would keep all of such a list alive. This one is transient: the collector drops its
//! value at each major collection, so it never holds more than the heap may grow between two. Each use
//! evaluates it once and keeps the value, so no work is repeated that the source shares.
//!
//! Other passes move mentions of globals about, so this one comes after them and is undone before them.

use keen_ir::{
    Binding, ExprKind, ExprRef, Inlining, JoinPoint, Lit, Prim, Program, Renamer, Type, Var, VarInfo,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{definitions, failing_globals, fits, is_stream, map_globals};
use crate::rewrites::Rewrite;

/// The largest expression, in nodes, that moves, with the local constants that it needs.
const LARGEST_MOVED: usize = 200;
/// A join point is copied to its jumps, if they pass only constants, up to this many nodes in all.
const MOST_COPIED: usize = 600;

pub(crate) fn share_constants(program: &mut Program) {
    let (globals, failing) = (definitions(program), failing_globals(program));
    let mut shared = Vec::new();
    map_globals(program, |program, global| {
        let (constants, jumps) = Default::default();
        let is_main = Some(global.var) == program.main;
        let mut pass = Pass {
            program,
            globals: &globals,
            failing: &failing,
            is_main,
            constants,
            jumps,
            shared: &mut shared,
        };
        if failing.contains_key(&global.var) { global.rhs } else { pass.rewrite(global.rhs, false) }
    });
    program.globals.extend(shared);
}

/// Turns each transient global into a function, which each of its users calls for itself.
pub(crate) fn unshare_constants(program: &mut Program) {
    let roots = program.roots();
    let mut functions = FxHashMap::default();
    for &Binding { var, .. } in &program.globals {
        let info = program.var(var);
        if info.inlining == Inlining::Transient {
            program.set_var(var, VarInfo { inlining: Inlining::Free, ..info });
            let ty = program.types.function(&[Type::LOCAL], info.ty);
            functions
                .extend((!roots.contains(&var)).then(|| (var, program.new_var(info.name, ty, info.span))));
        }
    }
    if functions.is_empty() {
        return;
    }
    let rewrite = |&Binding { var, rhs }: &Binding<'_>| -> (Var, Vec<(Var, Var)>) {
        (var, rhs.free_vars().into_iter().filter_map(|free| Some((free, *functions.get(&free)?))).collect())
    };
    let needs: FxHashMap<_, _> = program.globals.iter().map(rewrite).collect();
    map_globals(program, |program, Binding { var, rhs }| {
        let mut renamer = Renamer::new(program);
        let locals: Vec<_> =
            needs[&var].iter().map(|&(global, function)| (renamer.bind(global), function)).collect();
        let rhs = if locals.is_empty() { rhs } else { renamer.copy(rhs) };
        let (params, body) = rhs.as_lambda().unwrap_or((&[], rhs));
        let call = |function| program.app(function, &[Lit::Local.into()], rhs.span);
        let body = locals
            .into_iter()
            .fold(body, |body, (local, function)| program.let_(local, call(function), body));
        let token = Vec::from_iter(functions.get(&var).map(|_| program.new_var("", Type::LOCAL, rhs.span)));
        program.lam(&token, program.lam(params, body, rhs.span), rhs.span)
    });
    for global in &mut program.globals {
        global.var = functions.get(&global.var).copied().unwrap_or(global.var);
    }
}

/// A local variable whose value is the same on every call.
#[derive(Clone, Copy)]
struct Constant<'a> {
    rhs: ExprRef<'a>,
    is_evaluated: bool,
    /// Its nodes, with those of the constants that it needs.
    size: usize,
}

struct Pass<'p, 'a> {
    program: &'p Program<'a>,
    globals: &'p FxHashMap<Var, ExprRef<'a>>,
    failing: &'p FxHashMap<Var, usize>,
    is_main: bool,
    constants: FxHashMap<Var, Constant<'a>>,
    /// For each label, how many jumps there are, unless one passes something that varies.
    jumps: FxHashMap<Var, Option<usize>>,
    shared: &'p mut Vec<Binding<'a>>,
}

impl<'a> Pass<'_, 'a> {
    fn size_of(&self, var: Var) -> Option<usize> {
        let is_global =
            self.globals.contains_key(&var) || self.program.var(var).inlining == Inlining::Transient;
        if is_global { Some(0) } else { Some(self.constants.get(&var)?.size) }
    }

    /// The size of `expr` with all that it needs, if that is constant and small enough to move.
    fn constant_size(&self, expr: ExprRef<'a>) -> Option<usize> {
        let mut varies = false;
        let first = if let ExprKind::Case(scrutinee, ..) = expr.kind { scrutinee } else { expr };
        first.for_each_use(|var| varies |= self.size_of(var).is_none());
        if varies || expr.ty.is_token() || !fits(expr, LARGEST_MOVED) {
            return None;
        }
        let needed: usize = expr.free_vars().into_iter().map(|var| self.size_of(var)).sum::<Option<_>>()?;
        Some(needed + expr.size()).filter(|&size| size <= LARGEST_MOVED)
    }

    /// Whether `expr` calls the user's code or walks a list. A list like `[1 ..]` is made as quickly as read.
    fn is_costly(&self, expr: ExprRef<'a>) -> bool {
        let (mut costly, mut has_effects) = (false, false);
        expr.walk(&mut |inner| match inner.kind {
            ExprKind::App(function, args) if !self.failing.contains_key(&function) => {
                let takes =
                    self.globals.get(&function).and_then(|rhs| rhs.as_lambda()).map_or(0, |it| it.0.len());
                let walks = args.iter().any(|&arg| is_stream(self.program, self.program.type_of(arg)));
                costly |=
                    takes <= args.len() && (walks || self.program.is_own(self.program.var(function).span));
            }
            ExprKind::Prim(Prim::NewToken, _) => has_effects = true,
            _ => {}
        });
        let mut last = expr;
        while let ExprKind::Let(_, body) | ExprKind::LetRec(_, body) | ExprKind::Cast(body) = last.kind {
            last = body;
        }
        // The code generator would make the parts of a value globals for good.
        let is_value = matches!(last.kind, ExprKind::Lam(..) | ExprKind::Con(..) | ExprKind::Atom(_));
        costly && !has_effects && !is_value
    }

    /// A copy of `expr` inside the bindings of the constants that it needs.
    fn with_constants(&self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let mut needed = Vec::new();
        self.list_constants(expr, &mut FxHashSet::default(), &mut needed);
        let bind = |body, (var, constant): (Var, Constant<'a>)| match constant.is_evaluated {
            true => self.program.eval(var, constant.rhs, body),
            false => self.program.let_(var, constant.rhs, body),
        };
        Renamer::new(self.program).copy(needed.into_iter().rev().fold(expr, bind))
    }

    fn list_constants(
        &self,
        expr: ExprRef<'a>,
        seen: &mut FxHashSet<Var>,
        needed: &mut Vec<(Var, Constant<'a>)>,
    ) {
        for var in expr.free_vars() {
            if let Some(&constant) = self.constants.get(&var).filter(|_| seen.insert(var)) {
                self.list_constants(constant.rhs, seen, needed);
                needed.push((var, constant));
            }
        }
    }

    /// The evaluation of a new global in place of `expr`, if that is worth having.
    fn share(&mut self, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let (program, span) = (self.program, expr.span);
        if !program.types.is_lifted(expr.ty) || self.constant_size(expr).is_none() || !self.is_costly(expr) {
            return None;
        }
        let var = program.new_var("", expr.ty, span);
        program.set_var(var, VarInfo { inlining: Inlining::Transient, ..program.var(var) });
        Rewrite::ShareConstant.fired();
        self.shared.push(Binding { var, rhs: self.with_constants(expr) });
        Some(program.atom(var, span))
    }

    fn note(&mut self, var: Var, rhs: ExprRef<'a>, is_evaluated: bool) {
        let may_copy = self.program.var(var).inlining != Inlining::Never && !self.is_tuple(rhs.ty);
        if let Some(size) = self.constant_size(rhs).filter(|_| may_copy) {
            self.constants.insert(var, Constant { rhs, is_evaluated, size });
        }
    }

    fn is_tuple(&self, ty: Type) -> bool {
        matches!(self.program.types.kind(ty), keen_ir::TypeKind::Tuple(_))
    }

    /// `repeats` says whether this code may run more than once.
    fn rewrite(&mut self, expr: ExprRef<'a>, repeats: bool) -> ExprRef<'a> {
        let program = self.program;
        match expr.kind {
            ExprKind::App(..) if repeats => self.share(expr).unwrap_or(expr),
            ExprKind::Let(Binding { var, rhs }, body) => {
                let shared =
                    (repeats && program.var(var).inlining != Inlining::Never).then(|| self.share(rhs));
                let rhs = match shared.flatten() {
                    // A mere alias could be dropped between two uses.
                    Some(global) => {
                        let value = program.copy_var(var);
                        program.eval(value, global, program.atom(value, rhs.span))
                    }
                    None if program.var(var).inlining == Inlining::Never => rhs,
                    None => self.rewrite(rhs, repeats),
                };
                self.note(var, rhs, false);
                program.let_(var, rhs, self.rewrite(body, repeats))
            }
            ExprKind::Case(_, _, []) => expr,
            ExprKind::Case(scrutinee, binder, alts) => {
                let scrutinee = self.rewrite(scrutinee, repeats);
                self.note(binder, scrutinee, true);
                let rewrite =
                    |alt: &keen_ir::Alt<'a>| keen_ir::Alt { body: self.rewrite(alt.body, repeats), ..*alt };
                let alts: Vec<_> = alts.iter().map(rewrite).collect();
                program.case(scrutinee, binder, &alts, expr.ty, expr.span)
            }
            ExprKind::Jump(label, args) => {
                let is_constant =
                    args.iter().filter_map(|arg| arg.var()).all(|var| self.size_of(var).is_some());
                let count = self.jumps.entry(label).or_insert(Some(0));
                *count = count.filter(|_| is_constant).map(|count| count + 1);
                expr
            }
            ExprKind::Join(point, body) => {
                let body = self.rewrite(body, repeats);
                let jumps = self.jumps.get(&point.label).copied().flatten().filter(|_| repeats);
                if jumps.is_some_and(|jumps| {
                    fits(point.body, MOST_COPIED / jumps.max(1)) && self.awaits_constants(point)
                }) {
                    Rewrite::CopyJoinForConstants.fired();
                    return self.copy_to_jumps(point, body);
                }
                program.join(JoinPoint { body: self.rewrite(point.body, repeats), ..*point }, body)
            }
            ExprKind::Lam(params, _) => {
                let runs_once = self.is_main && params.iter().all(|&param| program.type_of(param).is_token());
                program.map_children(expr, |child| self.rewrite(child, repeats || !runs_once))
            }
            ExprKind::JoinRec(..) => program.map_children(expr, |child| self.rewrite(child, true)),
            // Its right-hand sides stay thunks, like those of a `let`.
            ExprKind::LetRec(bindings, _) => program.map_children(expr, |child| {
                let is_call = matches!(child.kind, ExprKind::App(..));
                let is_rhs = || bindings.iter().any(|binding| std::ptr::eq(binding.rhs, child));
                if is_call && is_rhs() { child } else { self.rewrite(child, repeats) }
            }),
            _ => program.map_children(expr, |child| self.rewrite(child, repeats)),
        }
    }

    /// Whether a join point starts with a costly call that only its parameters keep from being constant.
    fn awaits_constants(&self, point: &JoinPoint<'a>) -> bool {
        let (mut first, mut known) = (point.body, point.params.to_vec());
        let is_known = |expr: ExprRef, known: &[Var]| {
            expr.free_vars().iter().all(|var| known.contains(var) || self.size_of(*var).is_some())
        };
        while let ExprKind::Let(binding, body) = first.kind {
            known.extend(is_known(binding.rhs, &known).then_some(binding.var));
            first = body;
        }
        let call = if let ExprKind::Case(scrutinee, ..) = first.kind { scrutinee } else { first };
        let ExprKind::App(_, args) = call.kind else { return false };
        point.params.iter().any(|&param| args.contains(&param.into()))
            && self.program.types.is_lifted(call.ty)
            && is_known(call, &known)
            && self.is_costly(call)
    }

    fn copy_to_jumps(&mut self, point: &JoinPoint<'a>, expr: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        let ExprKind::Jump(label, args) = expr.kind else {
            return program.map_children(expr, |child| self.copy_to_jumps(point, child));
        };
        if label != point.label {
            return expr;
        }
        let mut renamer = Renamer::new(program);
        let mut evaluations = Vec::new();
        for (&param, &arg) in point.params.iter().zip(args) {
            if program.var(param).strict {
                let value = crate::inspect::with_strictness(program, param, false);
                renamer.replace(param, value);
                evaluations.push((value, program.atom(arg, expr.span)));
            } else {
                renamer.replace(param, arg);
            }
        }
        let body = renamer.copy(point.body);
        self.rewrite(
            evaluations.into_iter().rev().fold(body, |body, (var, arg)| program.eval(var, arg, body)),
            true,
        )
    }
}
