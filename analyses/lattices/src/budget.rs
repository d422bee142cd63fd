/// A number of steps that a search may still take. It counts steps, not time, so results are reproducible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Budget {
    remaining: u64,
}

impl Budget {
    /// A budget of so many steps.
    pub fn new(steps: u64) -> Self {
        Budget { remaining: steps }
    }

    /// The steps that are left.
    pub fn remaining(&self) -> u64 {
        self.remaining
    }

    /// Whether none are.
    pub fn is_spent(&self) -> bool {
        self.remaining == 0
    }

    /// Takes `steps`, or all that is left.
    pub fn spend(&mut self, steps: u64) {
        self.remaining = self.remaining.saturating_sub(steps);
    }
}
