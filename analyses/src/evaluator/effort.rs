//! The budget, and the record of where it ran out.

use keen_ir::Var;

/// A place where the evaluator settled for a coarser answer in order to finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loss {
    /// The global whose code was being evaluated; none in an open expression.
    pub within: Option<Var>,
    pub cause: Cause,
}

/// Why precision was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The question used up its steps.
    Steps,
    /// Calls and expressions were nested too deeply to follow.
    Nesting,
    /// A function value had too large a lattice for its frontier to be found exactly.
    Frontier,
}

impl std::fmt::Display for Cause {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Cause::Steps => "the budget of steps ran out",
            Cause::Nesting => "calls were nested too deeply to follow",
            Cause::Frontier => "a function value was approximated in a smaller lattice",
        })
    }
}

/// The evaluator recurses, and must fit an ordinary thread's stack.
const DEEPEST_NESTING: u32 = 600;
/// So many attempts in a row may use their whole budget.
const SAVED_BUDGETS: u64 = 16;
/// Each question earns this fraction of a budget, which bounds the average cost of a question.
const EARNED_FRACTION: u64 = 16;

pub(super) struct Effort {
    budget: u64,
    savings: u64,
    /// What the current attempt may take before it starts no new call, and what it has taken.
    allowed: u64,
    taken: u64,
    earlier: u64,
    nesting: u32,
    pub ran_out: bool,
}

impl Effort {
    pub fn new(budget: u64) -> Self {
        let savings = budget.saturating_mul(SAVED_BUDGETS);
        Effort { budget, savings, allowed: 0, taken: 0, earlier: 0, nesting: 0, ran_out: false }
    }

    pub fn start_question(&mut self) {
        self.settle();
        self.savings = self.savings.saturating_add(self.budget / EARNED_FRACTION);
    }

    pub fn start_attempt(&mut self) {
        self.settle();
        (self.allowed, self.ran_out) = (self.budget.min(self.savings), false);
    }

    fn settle(&mut self) {
        self.savings = self.savings.saturating_sub(self.taken);
        self.earlier += std::mem::take(&mut self.taken);
    }

    pub fn spend(&mut self, steps: u64) {
        self.taken += steps;
    }

    pub fn may_call(&self) -> bool {
        self.taken < self.allowed
    }

    /// The calls under way get as much again to finish in, so one costly callee does not spoil its caller.
    pub fn may_continue(&self) -> bool {
        self.taken / 2 < self.allowed
    }

    /// Goes one level deeper, if there is room.
    pub fn descend(&mut self) -> bool {
        let has_room = self.nesting < DEEPEST_NESTING;
        self.nesting += u32::from(has_room);
        has_room
    }

    pub fn ascend(&mut self) {
        self.nesting -= 1;
    }

    pub fn total(&self) -> u64 {
        self.earlier + self.taken
    }
}
