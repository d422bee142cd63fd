//! Full laziness: moves calls that do not depend on a function's arguments out of that function, so that they are
//! made once: `\x -> x * length ys` becomes `let n = length ys in \x -> x * n`.
//!
//! Keeping a list could keep all of it alive where it used to stream. So only values that do not grow as
//! they are used move in this way. A costly list or tree moves as a recipe, whose value the collector may drop: see
//! `recall`. One that depends on no variable at all is left to `finish::transient`.

use keen_ir::{Alt, Binding, ExprKind, ExprRef, Inlining, Program, Renamer, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::effort::Efforts;
use super::recall::slot_for;
use crate::inspect::{failing_globals, fits, is_bounded, is_function};
use crate::rewrites::Rewrite;

/// The largest expression, in nodes, that moves. It bounds the cost of asking at every node.
const LARGEST_MOVED: usize = 400;
/// The level of globals. Each function that may run many times adds one to that of a global's body.
const TOP: usize = 0;
/// The level of labels and tokens, whose uses stay where they are.
const FIXED: usize = usize::MAX;

pub(crate) fn hoist(program: &mut Program) {
    program.globals = hoisted(program);
}

fn hoisted<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let failing = failing_globals(program);
    let efforts = Efforts::new(program, &failing);
    let (mut globals, mut bounded) = (Vec::new(), FxHashMap::default());
    for global in &program.globals {
        let mut mentions: FxHashMap<Var, u32> = FxHashMap::default();
        global.rhs.walk(&mut |expr| expr.for_each_use(|var| *mentions.entry(var).or_default() += 1));
        let (levels, companions, failing) = (FxHashMap::default(), FxHashMap::default(), &failing);
        let hoisted = vec![Vec::new()];
        let mut hoister = Hoister {
            program,
            failing,
            efforts: &efforts,
            bounded: &mut bounded,
            mentions,
            levels,
            companions,
            hoisted,
            surroundings: Surroundings::Once,
        };
        // `main` runs once, and so does whatever fails.
        let runs_once = Some(global.var) == program.main || failing.contains_key(&global.var);
        let rhs = match global.rhs.kind {
            ExprKind::Lam(..) if !runs_once => hoister.function(*global, &mut Vec::new()),
            _ => hoister.rewrite(global.rhs),
        };
        globals.push(Binding { rhs, ..*global });
        globals.append(&mut hoister.hoisted[TOP]);
    }
    globals
}

struct Hoister<'h, 'a> {
    program: &'h Program<'a>,
    failing: &'h FxHashMap<Var, usize>,
    efforts: &'h Efforts<'h, 'a>,
    bounded: &'h mut FxHashMap<Type, bool>,
    mentions: FxHashMap<Var, u32>,
    /// The outermost level at which each local variable can be had.
    levels: FxHashMap<Var, usize>,
    /// Bindings that stay where they are unless their user moves, each with the level where it stands.
    companions: FxHashMap<Var, (ExprRef<'a>, usize)>,
    /// For each level outside the current one, what has moved there.
    hoisted: Vec<Vec<Binding<'a>>>,
    surroundings: Surroundings,
}

/// A guess at how often code runs. A list that moves can no longer fuse, so it moves only where that should pay.
#[derive(Clone, Copy, PartialEq)]
enum Surroundings {
    /// In the body of this function.
    Repeated(Var),
    /// In the base case of a loop, or in the rest of a `do` block.
    Once,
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
    fn function(&mut self, Binding { var, rhs }: Binding<'a>, outside: &mut Vec<Binding<'a>>) -> ExprRef<'a> {
        let program = self.program;
        let is_token = |&param: &Var| program.type_of(param).is_token();
        let Some((params, body)) = rhs.as_lambda().filter(|(params, _)| !params.iter().all(is_token)) else {
            return self.rewrite(rhs);
        };
        let is_action = is_function(program, body.ty) || params.iter().any(is_token);
        self.hoisted.push(Vec::new());
        let lambda =
            self.rewrite_in(if is_action { Surroundings::Once } else { Surroundings::Repeated(var) }, rhs);
        outside.extend(self.hoisted.pop().unwrap_or_default());
        lambda
    }

    fn rewrite_in(&mut self, surroundings: Surroundings, expr: ExprRef<'a>) -> ExprRef<'a> {
        let outer = std::mem::replace(&mut self.surroundings, surroundings);
        let expr = self.rewrite(expr);
        self.surroundings = outer;
        expr
    }

    fn alternatives(&mut self, alts: &[Alt<'a>]) -> Vec<Alt<'a>> {
        let recurs = |alt: &Alt<'a>| match self.surroundings {
            Surroundings::Repeated(function) if alts.len() > 1 => {
                !fits(alt.body, LARGEST_MOVED) || alt.body.free_vars().contains(&function)
            }
            _ => false,
        };
        let recurs: Vec<bool> = alts.iter().map(recurs).collect();
        let rewrite = |(alt, &goes_on): (&Alt<'a>, &bool)| {
            let is_base_case = !goes_on && recurs.contains(&true);
            let surroundings = if is_base_case { Surroundings::Once } else { self.surroundings };
            Alt { body: self.rewrite_in(surroundings, alt.body), ..*alt }
        };
        alts.iter().zip(&recurs).map(rewrite).collect()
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
        *self.bounded.entry(ty).or_insert_with(|| is_bounded(self.program, ty))
    }

    /// Moves `expr` out, with the companions that it needs, if that is worth doing.
    fn try_move(&mut self, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let (program, ty) = (self.program, expr.ty);
        let (level, _) = self.reach(expr).filter(|&(_, calls)| calls && program.types.is_lifted(ty))?;
        let is_bounded = self.is_bounded(ty);
        let is_data = !program.types.constructors(ty).is_empty();
        if !is_bounded && (level == TOP || !is_data || self.surroundings == Surroundings::Once) {
            return None;
        }
        let whole = self.with_companions(expr, level);
        if !is_bounded && !self.efforts.is_costly(whole) {
            return None;
        }
        let (mut rhs, mut recall) = (Renamer::new(program).copy(whole), None);
        if is_bounded {
            Rewrite::HoistInvariant.fired();
        } else {
            Rewrite::HoistStructure.fired();
            let (slot, function) = slot_for(program, rhs, &mut self.hoisted[TOP]);
            (rhs, recall) = (slot, Some(function));
        }
        let var = program.new_var("", rhs.ty, expr.span);
        self.declare(var, level);
        self.hoisted[level].push(Binding { var, rhs });
        Some(
            recall
                .map_or(program.atom(var, expr.span), |recall| program.app(recall, &[var.into()], expr.span)),
        )
    }

    /// `expr` inside the bindings that must go with it to `level`.
    fn with_companions(&self, expr: ExprRef<'a>, level: usize) -> ExprRef<'a> {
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
        needed.into_iter().rev().fold(expr, |body, (var, rhs)| self.program.let_(var, rhs, body))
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
            // A recursive call with constant arguments is one case of many, which seldom runs twice.
            ExprKind::App(callee, _) if self.surroundings == Surroundings::Repeated(callee) => return expr,
            ExprKind::App(..) => return self.try_move(expr).unwrap_or(expr),
            ExprKind::Let(Binding { var, rhs }, body) => {
                let stays = program.var(var).inlining == Inlining::Never;
                let reach = self.reach(rhs).filter(|_| !stays);
                let new = match rhs.kind {
                    ExprKind::Lam(..) => self.function(Binding { var, rhs }, &mut outside),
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
                // What moves out of these functions may mention them, so it joins their group.
                bindings.iter().for_each(|binding| self.declare(binding.var, level));
                let rewrite = |b: &Binding<'a>| Binding { rhs: self.function(*b, &mut outside), ..*b };
                let mut bindings: Vec<_> = bindings.iter().map(rewrite).collect();
                bindings.append(&mut outside);
                program.let_rec(&bindings, self.rewrite(body))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let scrutinee = self.part(scrutinee);
                expr.for_each_binder(|var| self.declare(var, level));
                let alts = self.alternatives(alts);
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
