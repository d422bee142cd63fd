//! What evaluating an expression does with each of its free variables.

use keen_ir::Var;
use rustc_hash::FxHashMap;

use super::lattice::{Depths, Use};

#[derive(Clone, Default)]
pub(super) struct Uses {
    vars: FxHashMap<Var, Use>,
    /// The expression is ⊥. What it mentions keeps its depth, since the message of an error may show that.
    pub fails: bool,
    /// It may print, throw, exit or write, so nothing that comes after it is sure.
    pub observable: bool,
}

impl Uses {
    pub fn new(fails: bool, observable: bool) -> Uses {
        Uses { vars: FxHashMap::default(), fails, observable }
    }

    pub fn add(&mut self, depths: &mut Depths, var: Var, used: Use) {
        if used != Use::ABSENT {
            self.vars.entry(var).and_modify(|known| *known = depths.both(*known, used)).or_insert(used);
        }
    }

    /// Removes a variable at its binder.
    pub fn take(&mut self, var: Var) -> Use {
        let used = self.vars.remove(&var).unwrap_or(Use::ABSENT);
        Use { sure: used.sure || self.fails, ..used }
    }

    /// The uses of code that may run at any time, or never.
    pub fn delayed(mut self) -> Uses {
        self.vars.values_mut().for_each(|used| used.sure = false);
        Uses { vars: self.vars, fails: false, observable: false }
    }

    /// The uses of running one of the two.
    pub fn either(mut self, depths: &mut Depths, mut other: Uses) -> Uses {
        if self.fails {
            std::mem::swap(&mut self, &mut other);
        }
        if !other.fails {
            self.vars.iter_mut().for_each(|(var, used)| used.sure &= other.vars.contains_key(var));
        }
        for (var, used) in other.vars {
            let used = Use { sure: used.sure || other.fails, ..used };
            let known = self.vars.entry(var).or_insert(Use::ABSENT);
            *known = depths.either(*known, used);
        }
        self.observable |= other.observable;
        self
    }

    /// The uses of running this and then `next`.
    pub fn then(self, depths: &mut Depths, next: Uses) -> Uses {
        if self.fails {
            return self;
        }
        let next = if self.observable { Uses { observable: true, ..next.delayed() } } else { next };
        let (mut larger, mut smaller) = (next.vars, self.vars);
        if larger.len() < smaller.len() {
            std::mem::swap(&mut larger, &mut smaller);
        }
        let mut both = Uses { vars: larger, ..next };
        smaller.into_iter().for_each(|(var, used)| both.add(depths, var, used));
        both
    }
}
