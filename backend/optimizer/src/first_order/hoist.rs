//! Moves calls that do not depend on a function's arguments out of that function, so that they are
//! made once: `\x -> x * length ys` becomes `let n = length ys in \x -> x * n`.
//!
//! Keeping a list could keep all of it alive where it used to stream. So only values that do not grow as
//! they are used move: those whose types hold no function and no lazy recursive field.

use keen_ir::{Binding, ExprKind, ExprRef, Inlining, Program, Renamer, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{add_reachable_types, failing_globals, map_globals};
use crate::rewrites::Rewrite;

/// The largest expression, in nodes, that moves. It bounds the cost of asking at every node.
const LARGEST_MOVED: usize = 400;
/// The level of globals. Each function that may run many times adds one to that of a global's body.
const TOP: usize = 0;
/// The level of labels and tokens, whose uses stay where they are.
const FIXED: usize = usize::MAX;

pub(crate) fn hoist(program: &mut Program) {
    let failing = failing_globals(program);
    let (mut constants, mut bounded) = (Vec::new(), FxHashMap::default());
    map_globals(program, |program, global| {
        let mut mentions: FxHashMap<Var, u32> = FxHashMap::default();
        global.rhs.walk(&mut |expr| expr.for_each_use(|var| *mentions.entry(var).or_default() += 1));
        let (levels, companions, failing) = (FxHashMap::default(), FxHashMap::default(), &failing);
        let hoisted = vec![Vec::new()];
        let mut hoister =
            Hoister { program, failing, bounded: &mut bounded, mentions, levels, companions, hoisted };
        // `main` runs once, and so does whatever fails.
        let runs_once = Some(global.var) == program.main || failing.contains_key(&global.var);
        let rhs = match global.rhs.kind {
            ExprKind::Lam(..) if !runs_once => hoister.function(global.rhs, &mut Vec::new()),
            _ => hoister.rewrite(global.rhs),
        };
        constants.append(&mut hoister.hoisted[TOP]);
        rhs
    });
    program.globals.extend(constants);
}

struct Hoister<'h, 'a> {
    program: &'h Program<'a>,
    failing: &'h FxHashMap<Var, usize>,
    bounded: &'h mut FxHashMap<Type, bool>,
    mentions: FxHashMap<Var, u32>,
    /// The outermost level at which each local variable can be had.
    levels: FxHashMap<Var, usize>,
    /// Bindings that stay where they are unless their user moves, each with the level where it stands.
    companions: FxHashMap<Var, (ExprRef<'a>, usize)>,
    /// For each level outside the current one, what has moved there.
    hoisted: Vec<Vec<Binding<'a>>>,
}

impl<'a> Hoister<'_, 'a> {
    fn level(&self) -> usize {
        self.hoisted.len()
    }

    fn declare(&mut self, var: Var, level: usize) {
        let ty = self.program.type_of(var);
        self.levels.insert(var, if ty == Type::LABEL || ty.is_token() { FIXED } else { level });
    }

    /// Rewrites a function that may run many times, and adds what is to be bound just outside it.
    fn function(&mut self, lambda: ExprRef<'a>, outside: &mut Vec<Binding<'a>>) -> ExprRef<'a> {
        let is_action = |(params, _): (&[Var], _)| params.iter().all(|&p| self.program.type_of(p).is_token());
        if lambda.as_lambda().is_none_or(is_action) {
            return self.rewrite(lambda);
        }
        self.hoisted.push(Vec::new());
        let lambda = self.rewrite(lambda);
        outside.extend(self.hoisted.pop().unwrap_or_default());
        lambda
    }

    /// The outermost level that `expr` could stand at, if that is not the current one, and whether it
    /// makes a call.
    fn reach(&self, expr: ExprRef<'a>) -> Option<(usize, bool)> {
        let (mut level, mut calls, mut pending) = (TOP, false, vec![expr]);
        for _ in 0..LARGEST_MOVED {
            let Some(expr) = pending.pop() else { return Some((level, calls)) };
            expr.for_each_use(|var| level = level.max(self.levels.get(&var).copied().unwrap_or(TOP)));
            if level >= self.level() || self.level() == 1 {
                break;
            }
            calls |= matches!(expr.kind, ExprKind::App(function, _) if !self.failing.contains_key(&function));
            expr.for_each_child(|child| pending.push(child));
        }
        None
    }

    fn is_bounded(&mut self, ty: Type) -> bool {
        let program = self.program;
        let reachable = |ty| {
            let mut found = FxHashSet::default();
            add_reachable_types(program, ty, &mut found);
            found
        };
        let may_grow = |&owner: &Type| {
            let fields =
                program.types.constructors(owner).iter().flat_map(|&con| program.types.con(con).fields);
            matches!(program.types.kind(owner), TypeKind::Fun(..) | TypeKind::Opaque)
                || fields.filter(|field| !field.strict).any(|field| reachable(field.ty).contains(&owner))
        };
        program.types.is_lifted(ty)
            && *self.bounded.entry(ty).or_insert_with(|| !reachable(ty).iter().any(may_grow))
    }

    /// Moves `expr` out, with the companions that it needs, if that is worth doing.
    fn try_move(&mut self, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let (level, _) = self.reach(expr).filter(|&(_, calls)| calls && self.is_bounded(expr.ty))?;
        let (mut needed, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![(None, expr)]);
        // Depth first, so that each companion is listed after those that it uses.
        while let Some((var, rhs)) = pending.pop() {
            let mut free = rhs.free_vars().into_iter();
            let next = free.find(|var| {
                self.companions.get(var).is_some_and(|&(_, at)| at > level) && !seen.contains(var)
            });
            match next {
                Some(next) => {
                    seen.insert(next);
                    pending.extend([(var, rhs), (Some(next), self.companions[&next].0)]);
                }
                None => needed.extend(var.map(|var| (var, rhs))),
            }
        }
        let program = self.program;
        let whole = needed.into_iter().rev().fold(expr, |body, (var, rhs)| program.let_(var, rhs, body));
        let var = program.new_var("", expr.ty, expr.span);
        self.declare(var, level);
        Rewrite::HoistInvariant.fired();
        self.hoisted[level].push(Binding { var, rhs: Renamer::new(program).copy(whole) });
        Some(program.atom(var, expr.span))
    }

    /// Rewrites an expression that is evaluated on its own: a right-hand side or a scrutinee.
    fn part(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        match expr.kind {
            ExprKind::App(..) => self.rewrite(expr),
            _ => self.try_move(expr).unwrap_or_else(|| self.rewrite(expr)),
        }
    }

    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let (program, level) = (self.program, self.level());
        let mut outside = Vec::new();
        let inner = match expr.kind {
            ExprKind::App(..) => return self.try_move(expr).unwrap_or(expr),
            ExprKind::Let(Binding { var, rhs }, body) => {
                let stays = program.var(var).inlining == Inlining::Never;
                let reach = self.reach(rhs).filter(|_| !stays);
                let new = match rhs.kind {
                    ExprKind::Lam(..) => self.function(rhs, &mut outside),
                    _ if stays => rhs,
                    _ => self.part(rhs),
                };
                let is_free_to_copy =
                    matches!(new.kind, ExprKind::Atom(_) | ExprKind::Con(..) | ExprKind::Lam(..));
                match reach.filter(|_| is_free_to_copy || self.mentions.get(&var) == Some(&1)) {
                    Some((reach, _)) => {
                        self.declare(var, reach);
                        self.companions.insert(var, (if new.as_var().is_some() { new } else { rhs }, level));
                    }
                    None => self.declare(var, level),
                }
                program.let_(var, new, self.rewrite(body))
            }
            ExprKind::LetRec(bindings, body) => {
                // What moves out of these functions is bound before them, so it cannot mention them.
                bindings.iter().for_each(|binding| self.declare(binding.var, level + 1));
                let rewrite = |b: &Binding<'a>| Binding { rhs: self.function(b.rhs, &mut outside), ..*b };
                let bindings: Vec<_> = bindings.iter().map(rewrite).collect();
                bindings.iter().for_each(|binding| self.declare(binding.var, level));
                program.let_rec(&bindings, self.rewrite(body))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let scrutinee = self.part(scrutinee);
                expr.for_each_binder(|var| self.declare(var, level));
                let rewrite = |alt: &keen_ir::Alt<'a>| keen_ir::Alt { body: self.rewrite(alt.body), ..*alt };
                let alts: Vec<_> = alts.iter().map(rewrite).collect();
                program.case(scrutinee, binder, &alts, expr.ty, expr.span)
            }
            _ => {
                expr.for_each_binder(|var| self.declare(var, level));
                program.map_children(expr, |child| self.rewrite(child))
            }
        };
        outside.into_iter().rev().fold(inner, |body, binding| program.let_(binding.var, binding.rhs, body))
    }
}
