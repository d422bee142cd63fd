//! Arity raising: a global that does only cheap work before it returns a function takes that
//! function's arguments too.
//!
//! This can turn ⊥ into a lambda, which only `seq` on a function can tell. The whole program is at
//! hand, so types that are never given to `seq` are raised freely and the others only where no
//! evaluation moves.

use keen_ir::{Atom, Effect, ExprKind, ExprRef, Inlining, Lit, Prim, Program, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{add_reachable_types, arity, generators, is_function, map_globals, shared_types};
use crate::rewrites::Rewrite;

/// The most nodes of a function's work that a shared partial application may come to repeat.
const CHEAP_STEPS: usize = 60;

/// The function types whose values the source program evaluates without calling them.
pub(crate) fn observed_types(program: &Program) -> FxHashSet<Type> {
    let mut observed = FxHashSet::default();
    let mut note = |ty: Type| {
        if ty == Type::OPAQUE || is_function(program, ty) {
            observed.insert(ty);
        }
    };
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            expr.for_each_binder(|var| {
                if program.var(var).strict {
                    note(program.type_of(var));
                }
            });
            match expr.kind {
                ExprKind::Case(scrutinee, _, [_, ..]) => note(scrutinee.ty),
                ExprKind::Prim(Prim::Evaluate, args) => note(program.type_of(args[0])),
                ExprKind::Con(con, _) => {
                    program
                        .types
                        .con(con)
                        .fields
                        .iter()
                        .filter(|field| field.strict)
                        .for_each(|field| note(field.ty));
                }
                _ => {}
            }
        });
    }
    let shared = shared_types(program);
    if observed.iter().any(|ty| shared.contains(ty)) {
        observed.extend(shared);
    }
    for export in &program.exports {
        add_reachable_types(program, program.type_of(export.var), &mut observed);
    }
    observed
}

pub(crate) fn raise_arities(program: &mut Program, observed: &FxHashSet<Type>) {
    let mut raiser = Raiser {
        program,
        observed,
        generators: generators(program),
        arities: FxHashMap::default(),
        manifest: FxHashMap::default(),
    };
    raiser.manifest = program.globals.iter().map(|global| (global.var, arity(global.rhs))).collect();
    raiser.arities = raiser.manifest.clone();
    for group in program.groups(&program.globals) {
        let candidates: Vec<_> = (group.members.iter())
            .map(|member| (member.var, member.rhs.as_lambda().unwrap_or((&[], member.rhs))))
            .filter(|&(var, (_, body))| {
                is_function(program, body.ty) && program.var(var).inlining != Inlining::Never
            })
            .collect();
        // Start from every arrow of the type and lower until each body bears its arity out.
        for &(var, _) in &candidates {
            raiser.arities.insert(var, program.types.uncurried(program.type_of(var)).0.len());
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(var, (params, body)) in &candidates {
                let arity = raiser.manifest[&var] + raiser.extra_arity(params, body);
                if arity < raiser.arities[&var] {
                    raiser.arities.insert(var, arity);
                    changed = true;
                }
            }
        }
    }
    let arities = raiser.arities;
    map_globals(program, |program, global| expand(program, global.rhs, arities[&global.var]));
}

fn expand<'a>(program: &Program<'a>, rhs: ExprRef<'a>, wanted: usize) -> ExprRef<'a> {
    let (params, body) = rhs.as_lambda().unwrap_or((&[], rhs));
    if wanted == params.len() {
        return rhs;
    }
    Rewrite::RaiseArity.fired();
    let (types, _) = program.types.uncurried(body.ty);
    let extra: Vec<Var> =
        types[..wanted - params.len()].iter().map(|&ty| program.new_var("", ty, rhs.span)).collect();
    let function = program.new_var("", body.ty, body.span);
    let body = program.let_(function, body, program.app(function, program.atoms(&extra), body.span));
    program.lam(&[params, &extra].concat(), body, rhs.span)
}

struct Raiser<'p, 'a> {
    program: &'p Program<'a>,
    observed: &'p FxHashSet<Type>,
    generators: FxHashSet<Var>,
    arities: FxHashMap<Var, usize>,
    manifest: FxHashMap<Var, usize>,
}

/// The tails of one body seen so far.
struct Tails {
    /// How many arguments they can all take without repeating work.
    room: usize,
    /// Whether some tail is a partial application, which the arguments would save.
    gains: bool,
    /// Whether an evaluation would move inside the lambda.
    evaluates: bool,
    steps: usize,
}

impl Raiser<'_, '_> {
    fn extra_arity(&self, params: &[Var], body: ExprRef) -> usize {
        let (types, _) = self.program.types.uncurried(body.ty);
        let evaluates = params.iter().any(|&param| self.program.var(param).strict);
        let mut tails = Tails { room: types.len(), gains: false, evaluates, steps: CHEAP_STEPS };
        if !self.visit(body, &mut tails) || !tails.gains {
            return 0;
        }
        if !tails.evaluates {
            return tails.room;
        }
        let mut ty = body.ty;
        let mut unobserved = 0;
        while let TypeKind::Fun(_, result) = self.program.types.kind(ty)
            && !self.observed.contains(&ty)
        {
            (ty, unobserved) = (result, unobserved + 1);
        }
        tails.room.min(unobserved)
    }

    /// How many more arguments a call needs before it does any work.
    fn missing(&self, function: Var, args: usize) -> usize {
        self.arities.get(&function).map_or(0, |arity| arity.saturating_sub(args))
    }

    fn visit(&self, expr: ExprRef, tails: &mut Tails) -> bool {
        let mut partial = |function: Var, args: usize| {
            let missing = self.missing(function, args);
            tails.gains |= missing > 0;
            // A function that only calls itself is ⊥, so an arity that is only assumed counts as evaluation.
            tails.evaluates |= self.manifest.get(&function).is_none_or(|&manifest| manifest <= args);
            tails.room = tails.room.min(if args == 0 { missing.max(1) } else { missing });
            true
        };
        match expr.kind {
            ExprKind::Atom(Atom::Var(var)) => partial(var, 0),
            ExprKind::App(function, args) => partial(function, args.len()),
            ExprKind::Lam(params, _) => {
                tails.gains = true;
                tails.room = tails.room.min(params.len());
                true
            }
            ExprKind::Case(_, _, []) | ExprKind::Prim(..) => {
                tails.evaluates = true;
                true
            }
            ExprKind::Jump(..) => true,
            ExprKind::Let(binding, body) => {
                self.is_cheap(binding.rhs, &mut tails.steps) && self.visit(body, tails)
            }
            ExprKind::Join(point, body) => self.visit(point.body, tails) && self.visit(body, tails),
            ExprKind::Case(scrutinee, _, alts) => {
                tails.evaluates = true;
                self.is_cheap(scrutinee, &mut tails.steps)
                    && alts.iter().all(|alt| self.visit(alt.body, tails))
            }
            _ => false,
        }
    }

    /// Whether computing `expr` again costs only a few steps. A variable's own work is shared.
    fn is_cheap(&self, expr: ExprRef, steps: &mut usize) -> bool {
        let mut cheap = match expr.kind {
            ExprKind::Lam(..) | ExprKind::Case(_, _, []) => return true,
            // Unpacking a literal string costs no more than using it.
            ExprKind::App(function, args) => {
                return self.missing(function, args.len()) > 0
                    || matches!(args, [Atom::Lit(Lit::Text(_)), ..] if self.generators.contains(&function));
            }
            ExprKind::Prim(prim, _) => matches!(prim.effect(), Effect::Total | Effect::Fails),
            ExprKind::LetRec(..) | ExprKind::JoinRec(..) => false,
            _ => true,
        } && steps.checked_sub(1).map(|left| *steps = left).is_some();
        expr.for_each_child(|child| cheap = cheap && self.is_cheap(child, steps));
        cheap
    }
}
