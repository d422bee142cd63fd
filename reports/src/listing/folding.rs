//! Which of a definition's bindings are written where they are used, instead of under a made-up name.

use keen_ir::{Atom, Effect, ExprKind, ExprRef, Pattern, Program, Role, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sugar;
use crate::code::Code;

/// How many bindings may stand between an evaluation and its use, if all are folded.
const LOOKAHEAD: usize = 8;

pub struct Folding<'p, 'a> {
    program: &'p Program<'a>,
    is_source: bool,
    /// By variable or label.
    folded: FxHashMap<Var, ExprRef<'a>>,
    /// The folded arguments that are evaluated before the call, although their type allows a thunk.
    banged: FxHashSet<Var>,
    /// A variable that names the value of another after its evaluation.
    aliases: FxHashMap<Var, Var>,
    uses: FxHashMap<Var, Uses>,
}

#[derive(Clone, Copy, Default)]
struct Uses {
    direct: usize,
    /// With those of its aliases, unless it is one.
    all: usize,
    /// How many closures and loops were round the last.
    depth: usize,
    /// Whether the last makes it a part of a `do` block.
    is_action: bool,
}

impl<'p, 'a> Folding<'p, 'a> {
    pub fn of(program: &'p Program<'a>, rhs: ExprRef<'a>, is_source: bool) -> Self {
        let (folded, banged, aliases, uses) = Default::default();
        let mut folding = Folding { program, is_source, folded, banged, aliases, uses };
        folding.visit(rhs, 0);
        folding
    }

    pub fn original(&self, var: Var) -> Var {
        self.aliases.get(&var).copied().unwrap_or(var)
    }

    pub fn uses(&self, var: Var) -> usize {
        self.uses.get(&var).map_or(0, |uses| uses.all)
    }

    /// What to write in place of `var`.
    pub fn value(&self, var: Var) -> Option<ExprRef<'a>> {
        self.folded.get(&var).copied()
    }

    pub fn is_banged(&self, var: Var) -> bool {
        self.banged.contains(&var)
    }

    /// `expr` without the statements at its start that are written elsewhere.
    pub fn skip(&self, expr: ExprRef<'a>) -> ExprRef<'a> {
        std::iter::successors(Some(expr), |expr| self.after_folded(expr)).last().unwrap_or(expr)
    }

    fn after_folded(&self, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        match expr.kind {
            ExprKind::Let(binding, rest) if self.folded.contains_key(&binding.var) => Some(rest),
            ExprKind::Join(point, rest) if self.folded.contains_key(&point.label) => Some(rest),
            ExprKind::Case(_, binder, [only]) if self.folded.contains_key(&binder) => Some(only.body),
            _ => None,
        }
    }

    fn visit(&mut self, expr: ExprRef<'a>, depth: usize) {
        let program = self.program;
        let is_action = matches!(expr.kind, ExprKind::App(bind, _) if [Role::Then, Role::Bind].iter().any(|&role| program.has_role(bind, role)));
        expr.for_each_use(|var| {
            self.uses.entry(self.original(var)).or_default().all += 1;
            let uses = self.uses.entry(var).or_default();
            *uses = Uses { direct: uses.direct + 1, depth, is_action, ..*uses };
        });
        let single_use = |this: &Self, var| {
            this.uses
                .get(&var)
                .copied()
                .filter(|uses| uses.direct == 1 && uses.all <= 1 && uses.depth == depth)
        };
        match expr.kind {
            // The operand of a section is written inside it, and yet is computed only once.
            ExprKind::Lam(_, body) if self.is_source && sugar::is_section(program, expr) => {
                self.visit(body, depth)
            }
            ExprKind::Lam(_, body) => self.visit(body, depth + 1),
            ExprKind::Join(point, _) => {
                expr.for_each_child(|child| self.visit(child, depth));
                if point.params.is_empty() && is_trivial(point.body) {
                    self.folded.insert(point.label, point.body);
                }
            }
            ExprKind::Let(binding, rest) => {
                let is_value = matches!(binding.rhs.kind, ExprKind::Con(..) | ExprKind::Lam(..));
                self.visit(binding.rhs, depth + usize::from(!is_value));
                self.visit(rest, depth);
                let fits = single_use(self, binding.var)
                    .is_some_and(|uses| uses.is_action || self.is_compact(binding.rhs));
                if fits && program.var(binding.var).name.is_empty() {
                    self.folded.insert(binding.var, binding.rhs);
                }
            }
            ExprKind::LetRec(_, rest) | ExprKind::JoinRec(_, rest) => expr
                .for_each_child(|child| self.visit(child, depth + usize::from(!std::ptr::eq(child, rest)))),
            ExprKind::Case(scrutinee, binder, alts) => {
                self.aliases.extend(scrutinee.as_var().map(|var| (binder, self.original(var))));
                expr.for_each_child(|child| self.visit(child, depth));
                if let [only] = alts
                    && only.pattern == Pattern::Default
                    && single_use(self, binder).is_some()
                {
                    self.fold_evaluation(scrutinee, binder, only.body);
                }
            }
            _ => expr.for_each_child(|child| self.visit(child, depth)),
        }
    }

    /// Whether `expr` reads well as an argument, which a block of statements does not.
    fn is_compact(&self, expr: ExprRef<'a>) -> bool {
        let expr = self.skip(expr);
        match expr.kind {
            _ if self.is_source && self.program.generator(expr).is_some() => true,
            ExprKind::Case(inner, _, []) | ExprKind::Cast(inner) => self.is_compact(inner),
            ExprKind::Case(condition, _, [yes, no]) if condition.ty == Type::BOOL => {
                self.is_compact(yes.body) && self.is_compact(no.body)
            }
            ExprKind::Case(..) | ExprKind::Let(..) | ExprKind::LetRec(..) => false,
            ExprKind::Join(..) | ExprKind::JoinRec(..) => false,
            _ => true,
        }
    }

    fn fold_evaluation(&mut self, value: ExprRef<'a>, binder: Var, rest: ExprRef<'a>) {
        let program = self.program;
        let is_nameless = program.var(binder).name.is_empty() || value.as_var().is_some();
        let is_total = matches!(value.kind, ExprKind::Prim(prim, _) if prim.effect() == Effect::Total);
        let is_simple = matches!(value.kind, ExprKind::Prim(..) | ExprKind::App(..) | ExprKind::Atom(_));
        let user = self.next_user(binder, rest);
        if is_nameless && is_simple && !value.ty.is_token() && (is_total || user.is_some()) {
            self.folded.insert(binder, value);
            let is_argument = user.is_some_and(|user| match user.kind {
                ExprKind::App(function, _) => function != binder,
                _ => user.as_var().is_none(),
            });
            self.banged.extend((is_argument && program.types.is_lifted(value.ty)).then_some(binder));
        }
    }

    /// The call that uses `var`, if it is on the next line of `expr` and is not suspended.
    fn next_user(&self, var: Var, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let statements = std::iter::successors(Some(expr), |expr| self.after_folded(expr)).take(LOOKAHEAD);
        let mut calls = statements.map(|expr| match expr.kind {
            ExprKind::Case(scrutinee, ..) => scrutinee,
            _ => expr,
        });
        calls.find(|call| {
            let mut found = false;
            call.for_each_use(|used| found |= used == var);
            found
        })
    }
}

/// Whether a block is no longer than a jump to it.
fn is_trivial(block: ExprRef) -> bool {
    match block.kind {
        ExprKind::Atom(_) => true,
        ExprKind::Cast(inner) | ExprKind::Case(inner, _, []) => is_trivial(inner),
        ExprKind::App(_, args) | ExprKind::Con(_, args) => matches!(args, [] | [Atom::Lit(_)]),
        _ => false,
    }
}
