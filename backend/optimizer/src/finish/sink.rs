//! Moves each allocation, and each step of arithmetic, down to the branches that use it.

use keen_ir::{Alt, Binding, Expr, ExprKind, ExprRef, JoinPoint, Pattern, Program, Renamer, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{fits, is_selector, is_speculable, map_globals, scalar_box};
use crate::rewrites::Rewrite;

/// The most bindings that travel together, which keeps the pass linear.
const MOST_TRAVELLING: usize = 24;
/// The largest right-hand side, in nodes, that is copied into several branches.
const COPIED_SIZE: usize = 8;

pub(crate) fn sink(program: &mut Program) {
    map_globals(program, |program, global| {
        let mut sinker = Sinker {
            program,
            uses: FxHashMap::default(),
            extents: FxHashMap::default(),
            clock: 0,
            copied: false,
        };
        sinker.number(global.rhs);
        let rhs = sinker.rewrite(global.rhs, Vec::new());
        // A copied binding binds its variable once per branch, and renaming tells those apart.
        if sinker.copied { Renamer::new(program).copy(rhs) } else { rhs }
    });
}

/// The binding that `expr` starts with, and its scope, if it may be made later or not at all.
fn movable<'a>(program: &Program<'a>, expr: ExprRef<'a>) -> Option<(Binding<'a>, ExprRef<'a>)> {
    match expr.kind {
        ExprKind::Let(binding, body) => Some((binding, body)),
        ExprKind::Case(rhs, var, &[Alt { pattern: Pattern::Default, body, .. }])
            if matches!(rhs.kind, ExprKind::Prim(prim, args) if is_speculable(prim, args))
                && !program.types.is_lifted(rhs.ty) =>
        {
            Some((Binding { var, rhs }, body))
        }
        _ => None,
    }
}

struct Sinker<'p, 'a> {
    program: &'p Program<'a>,
    /// When each let-bound variable is mentioned, in order.
    uses: FxHashMap<Var, Vec<u32>>,
    /// When each node starts and ends.
    extents: FxHashMap<*const Expr<'a>, (u32, u32)>,
    clock: u32,
    copied: bool,
}

/// How a part of a node may take bindings in.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// One of several that exclude each other.
    Branch,
    /// Runs at most once, perhaps as well as other parts.
    Once,
    /// Takes none.
    Closed,
}

impl<'a> Sinker<'_, 'a> {
    fn number(&mut self, expr: ExprRef<'a>) {
        let start = self.clock;
        self.clock += 1;
        if let Some((binding, _)) = movable(self.program, expr) {
            self.uses.insert(binding.var, Vec::new());
        }
        expr.for_each_use(|var| self.uses.get_mut(&var).into_iter().for_each(|uses| uses.push(start)));
        expr.for_each_child(|child| self.number(child));
        // Nodes without binders may be shared, and any one place of such a node tells what it mentions.
        self.extents.insert(expr, (start, self.clock));
    }

    fn mentions(&self, expr: ExprRef<'a>, var: Var) -> bool {
        let (start, end) = self.extents[&std::ptr::from_ref(expr)];
        let uses = &self.uses[&var];
        uses.get(uses.partition_point(|&at| at < start)).is_some_and(|&at| at < end)
    }

    fn is_box(&self, binding: &Binding) -> bool {
        matches!(binding.rhs.kind, ExprKind::Con(..)) && scalar_box(self.program, binding.rhs.ty).is_some()
    }

    fn is_arithmetic(&self, binding: &Binding) -> bool {
        !self.program.types.is_lifted(binding.rhs.ty)
    }

    /// Shares `travelling` out among `parts`. The last list is of those that stay outside.
    fn share_out(
        &mut self,
        travelling: Vec<Binding<'a>>,
        parts: &[(ExprRef<'a>, Part)],
    ) -> Vec<Vec<Binding<'a>>> {
        let mut shares: Vec<Vec<Binding>> = vec![Vec::new(); parts.len() + 1];
        let branches = parts.iter().filter(|(_, part)| *part == Part::Branch).count();
        // Across a call, one result is cheaper to keep than its operands.
        let calls = parts.iter().any(|&(expr, part)| {
            part == Part::Closed
                && !matches!(expr.kind, ExprKind::Prim(..))
                && (expr.as_var().is_none() || self.program.types.is_lifted(expr.ty))
        });
        for binding in travelling.into_iter().rev() {
            let needed_by =
                |share: &[Binding<'a>]| share.iter().any(|inner| self.mentions(inner.rhs, binding.var));
            let users: Vec<usize> = (0..parts.len())
                .filter(|&at| self.mentions(parts[at].0, binding.var) || needed_by(&shares[at]))
                .collect();
            let all_are = |kind: Part| users.iter().all(|&at| parts[at].1 == kind);
            let stays = needed_by(&shares[parts.len()]) || (calls && self.is_arithmetic(&binding));
            let moves = !stays
                && users.iter().all(|&at| parts[at].1 != Part::Closed)
                && (users.len() <= 1
                    || (all_are(Part::Branch)
                        && (users.len() < branches || self.is_box(&binding))
                        && users.len() <= 8
                        && fits(binding.rhs, COPIED_SIZE))
                    || (self.is_box(&binding) && users.len() == 2));
            self.copied |= moves && users.len() > 1;
            if moves && users.len() < branches {
                Rewrite::SinkIntoBranch.fired();
            }
            for at in if moves { users } else { vec![parts.len()] } {
                shares[at].push(binding);
            }
        }
        shares.iter_mut().for_each(|share| share.reverse());
        shares
    }

    /// Binds `bindings` round `body`, which itself needs those that `needs` accepts. Any other that only
    /// one thunk needs goes inside that thunk.
    fn place(
        &mut self,
        bindings: Vec<Binding<'a>>,
        body: ExprRef<'a>,
        needs: &dyn Fn(&Self, Var) -> bool,
    ) -> ExprRef<'a> {
        let mut placed: Vec<(Binding, Vec<Binding>)> = Vec::new();
        for binding in bindings.into_iter().rev() {
            let uses = |(outer, inside): &(Binding<'a>, Vec<Binding<'a>>)| {
                inside.iter().chain([outer]).any(|user| self.mentions(user.rhs, binding.var))
            };
            let users: Vec<usize> = (0..placed.len()).filter(|&at| uses(&placed[at])).collect();
            let is_thunk = |rhs: ExprRef| {
                matches!(
                    rhs.kind,
                    ExprKind::App(..) | ExprKind::Case(..) | ExprKind::Let(..) | ExprKind::Join(..)
                )
            };
            let moves = !needs(self, binding.var)
                && !self.is_arithmetic(&binding)
                && users.iter().all(|&at| is_thunk(placed[at].0.rhs))
                && (users.len() <= 1 || self.is_box(&binding));
            self.copied |= moves && users.len() > 1;
            match moves {
                true => users.into_iter().for_each(|at| placed[at].1.insert(0, binding)),
                false => placed.push((binding, Vec::new())),
            }
        }
        placed.into_iter().fold(body, |body, (binding, inside)| match self.is_arithmetic(&binding) {
            true => self.program.eval(binding.var, binding.rhs, body),
            false => self.program.let_(binding.var, self.rewrite(binding.rhs, inside), body),
        })
    }

    fn rewrite(&mut self, expr: ExprRef<'a>, mut travelling: Vec<Binding<'a>>) -> ExprRef<'a> {
        let mut parts = Vec::new();
        if let Some((binding, body)) =
            movable(self.program, expr).filter(|(binding, _)| !is_selector(binding.rhs))
        {
            let full = travelling.len() >= MOST_TRAVELLING;
            let overflow = if full { std::mem::take(&mut travelling) } else { Vec::new() };
            travelling.push(binding);
            let body = self.rewrite(body, travelling);
            return self.place(overflow, body, &|_, _| true);
        }
        match expr.kind {
            // The collector shortens a selector, so the sooner one stands in for its record the better.
            ExprKind::Let(binding, body) => {
                parts.extend([(binding.rhs, Part::Closed), (body, Part::Once)]);
            }
            ExprKind::Case(scrutinee, _, alts) => {
                parts.push((scrutinee, Part::Closed));
                parts.extend(alts.iter().map(|alt| (alt.body, Part::Branch)));
            }
            ExprKind::Join(&JoinPoint { body, .. }, scope) => {
                parts.extend([(body, Part::Once), (scope, Part::Once)])
            }
            ExprKind::LetRec(_, scope) | ExprKind::JoinRec(_, scope) => {
                expr.for_each_child(|child| {
                    parts.push((child, if std::ptr::eq(child, scope) { Part::Once } else { Part::Closed }))
                });
            }
            _ => {
                let inner = self.program.map_children(expr, |child| self.rewrite(child, Vec::new()));
                return self.place(travelling, inner, &|this, var| this.mentions(expr, var));
            }
        }
        let shares = self.share_out(travelling, &parts);
        let sunk: Vec<ExprRef> = shares[..parts.len()].iter().flatten().map(|binding| binding.rhs).collect();
        let mut shares = shares.into_iter();
        let inner =
            self.program.map_children(expr, |child| self.rewrite(child, shares.next().unwrap_or_default()));
        self.place(shares.next().unwrap_or_default(), inner, &|this, var| {
            this.mentions(expr, var) || sunk.iter().any(|&rhs| this.mentions(rhs, var))
        })
    }
}
