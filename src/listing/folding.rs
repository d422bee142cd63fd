//! Which of a definition's bindings are written where they are used, instead of under a made-up name.

use keen_ir::{Effect, ExprKind, ExprRef, Pattern, Program, Var};
use rustc_hash::FxHashMap;

/// How many evaluations may stand between another and its use, if all are folded.
const LOOKAHEAD: usize = 8;

#[derive(Default)]
pub struct Folding<'a> {
    folded: FxHashMap<Var, ExprRef<'a>>,
    /// A variable that names the value of another after its evaluation.
    aliases: FxHashMap<Var, Var>,
    /// How often each variable is used, and how many closures and loops were round its last use.
    uses: FxHashMap<Var, (usize, usize)>,
}

impl<'a> Folding<'a> {
    pub fn of(program: &Program<'a>, rhs: ExprRef<'a>) -> Folding<'a> {
        let mut folding = Folding::default();
        folding.visit(program, rhs, 0);
        folding
    }

    pub fn original(&self, var: Var) -> Var {
        self.aliases.get(&var).copied().unwrap_or(var)
    }

    pub fn uses(&self, var: Var) -> usize {
        self.uses.get(&var).map_or(0, |&(count, _)| count)
    }

    /// What to write in place of `var`.
    pub fn value(&self, var: Var) -> Option<ExprRef<'a>> {
        self.folded.get(&var).copied()
    }

    /// `expr` without the statements at its start that are written elsewhere.
    pub fn skip(&self, mut expr: ExprRef<'a>) -> ExprRef<'a> {
        loop {
            expr = match expr.kind {
                ExprKind::Let(binding, rest) if self.folded.contains_key(&binding.var) => rest,
                ExprKind::Case(_, binder, [only]) if self.folded.contains_key(&binder) => only.body,
                _ => return expr,
            }
        }
    }

    fn visit(&mut self, program: &Program<'a>, expr: ExprRef<'a>, depth: usize) {
        expr.for_each_use(|var| {
            let entry = self.uses.entry(self.original(var)).or_default();
            *entry = (entry.0 + 1, depth);
        });
        let is_candidate =
            |this: &Self, var| program.var(var).name.is_empty() && this.uses.get(&var) == Some(&(1, depth));
        match expr.kind {
            ExprKind::Lam(_, body) => self.visit(program, body, depth + 1),
            ExprKind::Let(binding, rest) => {
                let is_value = matches!(binding.rhs.kind, ExprKind::Con(..));
                self.visit(program, binding.rhs, depth + usize::from(!is_value));
                self.visit(program, rest, depth);
                if is_candidate(self, binding.var) {
                    self.folded.insert(binding.var, binding.rhs);
                }
            }
            ExprKind::LetRec(_, rest) | ExprKind::JoinRec(_, rest) => expr.for_each_child(|child| {
                self.visit(program, child, depth + usize::from(!std::ptr::eq(child, rest)))
            }),
            ExprKind::Case(scrutinee, binder, alts) => {
                if let Some(var) = scrutinee.as_var() {
                    self.aliases.insert(binder, self.original(var));
                }
                expr.for_each_child(|child| self.visit(program, child, depth));
                let [only] = alts else { return };
                let is_plain = !program.types.is_lifted(scrutinee.ty) && !scrutinee.ty.is_token();
                let can_move = match scrutinee.kind {
                    ExprKind::Prim(prim, _) if prim.effect() == Effect::Total => true,
                    ExprKind::Prim(..) | ExprKind::App(..) => self.comes_next(binder, only.body, is_plain),
                    _ => false,
                };
                if only.pattern == Pattern::Default && is_candidate(self, binder) && can_move {
                    self.folded.insert(binder, scrutinee);
                }
            }
            _ => expr.for_each_child(|child| self.visit(program, child, depth)),
        }
    }

    /// Whether the next line of `expr` needs the value of `var`. Any use of an unboxed value does.
    fn comes_next(&self, var: Var, mut expr: ExprRef<'a>, is_unboxed: bool) -> bool {
        let needs = |expr: ExprRef| {
            let mut found = matches!(expr.kind, ExprKind::App(function, _) if function == var);
            expr.for_each_use(|used| found |= is_unboxed && used == var);
            found
        };
        for _ in 0..LOOKAHEAD {
            expr = match expr.kind {
                ExprKind::Case(scrutinee, ..) if needs(scrutinee) => return true,
                ExprKind::Case(_, binder, [only]) if self.folded.contains_key(&binder) => only.body,
                ExprKind::Let(binding, rest) if self.folded.contains_key(&binding.var) => rest,
                _ => return needs(expr),
            }
        }
        false
    }
}
