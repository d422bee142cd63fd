//! Whether what a round has made for each account is worth keeping.
//!
//! It must decide enough for its size, keep every loop in constant stack, and leave no loop slower than it was. For
//! the last, the evaluator estimates the *profit* of each residual function: the work of the code that it went
//! through, less that of the code that it emitted, with the alternatives of a case taken as equally likely. A loss
//! comes from static data that must be built again and again, for a callee that takes it whole.

use keen_ir::{Binding, ExprKind, ExprRef, Type, Var, strongly_connected};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Specialiser;
use super::ledger::{Account, AccountId};

/// The sum of an account's entries.
#[derive(Clone, Copy, Default)]
pub(super) struct Balance {
    pub gain: usize,
    growth: usize,
    has_functions: bool,
    breaks_loop: bool,
    /// The least profit of any of its code that runs repeatedly.
    profit: f32,
}

impl Balance {
    /// Why the account is rejected, if it is.
    pub fn fault(self, id: AccountId, account: &Account) -> Option<&'static str> {
        let terms = account.terms;
        let room = terms.most_growth.min(terms.free_growth + terms.growth_per_gain * self.gain);
        match account.has_failed {
            true if account.is_spent() => Some("it ran out of fuel"),
            true => Some("it went too deep or needed too many functions"),
            _ if self.breaks_loop => Some("a loop would have lost its tail call"),
            _ if -self.profit > terms.most_loss => {
                Some("rebuilding its data would have cost more than it saved")
            }
            _ if self.growth > room => Some("it made too much code for what it saved"),
            // The global's own loops have to be copied for the sake of the calls in them.
            _ if self.has_functions && self.gain < terms.least_gain && id != AccountId::ROOT => {
                Some("it saved too little")
            }
            _ => None,
        }
    }
}

impl<'a> Specialiser<'_, '_, 'a> {
    /// `root` is what `original` has become, and `used` what that leads to.
    pub(super) fn balances(
        &self,
        original: ExprRef<'a>,
        root: ExprRef<'a>,
        used: &[Binding<'a>],
    ) -> FxHashMap<AccountId, Balance> {
        // What runs once gains nothing from being done ahead.
        let runs_once = original
            .as_lambda()
            .is_none_or(|(params, _)| params.iter().all(|&param| self.program.type_of(param) == Type::WORLD));
        let (loops, root_profit) = self.profits(root, used);
        let (breaking, used) =
            (self.loop_breakers(used), used.iter().map(|binding| binding.var).collect::<FxHashSet<_>>());
        let mut balances: FxHashMap<AccountId, Balance> = FxHashMap::default();
        balances.entry(AccountId::ROOT).or_default().profit = if runs_once { 0.0 } else { root_profit };
        let mut entries = vec![(&self.ledger.entries, !runs_once)];
        for function in self.memo.functions().filter(|function| used.contains(&function.binding.var)) {
            let balance = balances.entry(function.account).or_default();
            balance.has_functions = true;
            balance.breaks_loop |= breaking.contains(&function.binding.var);
            balance.profit = loops.get(&function.binding.var).unwrap_or(&0.0).min(balance.profit);
            entries.push((&function.entries, true));
        }
        for (entries, repeats) in entries {
            for entry in entries {
                let balance = balances.entry(entry.account).or_default();
                balance.gain += if repeats { entry.gain as usize } else { 0 };
                balance.growth += entry.growth as usize;
            }
        }
        balances
    }

    /// The functions on a cycle of tail calls that no longer runs in constant stack. Those on a cycle return the
    /// same values, so they should have agreed on an outline to return them in.
    fn loop_breakers(&self, functions: &[Binding<'a>]) -> FxHashSet<Var> {
        let positions: FxHashMap<Var, usize> =
            functions.iter().enumerate().map(|(at, each)| (each.var, at)).collect();
        let (mut edges, mut broken) = (vec![Vec::new(); functions.len()], Vec::new());
        for (from, function) in functions.iter().enumerate() {
            let mut tails = vec![(function.rhs.as_lambda().map_or(function.rhs, |(_, body)| body), false)];
            while let Some((tail, is_repacked)) = tails.pop() {
                match tail.kind {
                    ExprKind::Let(_, body) | ExprKind::LetRec(_, body) => tails.push((body, is_repacked)),
                    ExprKind::Case(scrutinee, _, alts) => {
                        let is_source = self.code.repacked.contains(&std::ptr::from_ref(scrutinee));
                        tails.extend(is_source.then_some((scrutinee, true)));
                        tails.extend(alts.iter().map(|alt| (alt.body, is_repacked)));
                    }
                    ExprKind::App(callee, _) if let Some(&to) = positions.get(&callee) => {
                        edges[from].push(to);
                        broken.extend(is_repacked.then_some((from, to)));
                    }
                    _ => {}
                }
            }
        }
        let mut cycles = vec![0; functions.len()];
        for (cycle, group) in strongly_connected(&edges, 0..edges.len()).into_iter().enumerate() {
            group.members.into_iter().for_each(|member| cycles[member] = cycle);
        }
        broken
            .into_iter()
            .filter(|&(from, to)| cycles[from] == cycles[to])
            .map(|(from, _)| functions[from].var)
            .collect()
    }

    /// The profit of each loop among `functions`, and of a run of `root`, each with that of the functions it calls.
    fn profits(&self, root: ExprRef<'a>, functions: &[Binding<'a>]) -> (FxHashMap<Var, f32>, f32) {
        let own: FxHashMap<Var, f32> =
            self.memo.functions().map(|each| (each.binding.var, each.profit)).collect();
        let (mut totals, mut loops) = (FxHashMap::<Var, f32>::default(), FxHashMap::default());
        let of_callees = |code: ExprRef<'a>, totals: &FxHashMap<Var, f32>| -> f32 {
            code.free_vars().iter().filter_map(|callee| totals.get(callee)).sum()
        };
        for group in self.program.groups(functions) {
            let each =
                |member: &Binding<'a>| own.get(&member.var).unwrap_or(&0.0) + of_callees(member.rhs, &totals);
            let total: f32 = group.members.iter().map(each).sum();
            totals.extend(group.members.iter().map(|member| (member.var, total)));
            loops.extend(group.members.iter().filter(|_| group.recursive).map(|member| (member.var, total)));
        }
        (loops, self.ledger.profit + of_callees(root, &totals))
    }
}
