//! Where specialising should start: at the globals from which static structure flows into a loop that takes
//! it apart, if enough is [at stake](super::body::Findings::stake) there.

use keen_ir::{Atom, ExprKind, Inlining, Lit, Var, strongly_connected};
use keen_lattices::{Equations, Truth, Unknown};
use rustc_hash::{FxHashMap, FxHashSet};

use super::LEAST_STAKE;
use super::calls::{Call, Calls};
use super::time::Time;

impl Calls<'_, '_> {
    /// For each call, whether its code has a loop or can come to call itself.
    fn looping(&self) -> Vec<bool> {
        // The first call of each piece of code stands for them all.
        let mut firsts = FxHashMap::default();
        let first: Vec<usize> =
            self.all().map(|call| *firsts.entry(self[call].code).or_insert(call.index())).collect();
        let mut edges = vec![Vec::new(); first.len()];
        for (call, &from) in self.all().zip(&first) {
            edges[from].extend(self[call].callers.iter().map(|caller| first[caller.index()]));
        }
        let groups = strongly_connected(&edges, 0..edges.len()).into_iter().filter(|group| group.recursive);
        let looping: FxHashSet<usize> = groups.flat_map(|group| group.members).collect();
        self.all()
            .zip(first)
            .map(|(call, first)| self[call].findings.has_loop || looping.contains(&first))
            .collect()
    }

    fn is_closed_off(&self, call: &Call) -> bool {
        self.codes[call.code].global.is_none_or(|global| self.program.var(global).inlining == Inlining::Never)
    }

    /// The calls that may have given `call` its static inputs.
    fn suppliers(&self, call: &Call) -> Vec<Unknown> {
        if self.is_closed_off(call) || call.inputs.iter().all(|&input| input == Time::DYNAMIC) {
            return Vec::new();
        }
        call.callers.iter().chain(self.makers.get(&call.code).into_iter().flatten()).copied().collect()
    }

    /// Whether static structure may begin here. What a call is given may be a static input that is too large
    /// for a constant rather than the program, so naming a text or a global value is enough.
    fn is_source(&self, call: &Call) -> bool {
        let is_given =
            self.inputs(call.code, &call.inputs).any(|(var, time)| self.times.is_structure(var, time));
        let mut names_constant = call.callees.iter().any(|&callee| self[callee].inputs.is_empty());
        self.codes[call.code].body.walk(&mut |expr| {
            names_constant |= matches!(expr.kind, ExprKind::App(_, [Atom::Lit(Lit::Text(_)), ..]));
        });
        !is_given || self.is_closed_off(call) || names_constant
    }

    pub(super) fn seeds(&self) -> FxHashSet<Var> {
        let looping = self.looping();
        let deciding = self.all().filter(|&call| self[call].findings.stake >= LEAST_STAKE);
        // The unknowns are the calls, each with and without a loop on the way down to the decision.
        let mut supplies = Equations::new(Truth);
        supplies.spread(deciding.map(|call| ((call, looping[call.index()]), true)), |&(call, loops)| {
            let suppliers = self.suppliers(&self[call]).into_iter();
            suppliers.map(|supplier| (supplier, loops || looping[supplier.index()])).collect::<Vec<_>>()
        });
        let sources = self.all().filter(|&call| supplies.value(&(call, true)) && self.is_source(&self[call]));
        sources.filter_map(|call| self.codes[self[call].code].global).collect()
    }
}
