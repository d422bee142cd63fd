//! The budget, and the record of where it ran out.
//!
//! Each recursive group has steps of its own for the questions about it, so a hard function takes none from code
//! that does not call it.

use keen_ir::{Program, Var};
use rustc_hash::FxHashMap;

/// A place where the evaluator settled for a coarser answer in order to finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loss {
    /// The global whose code was being evaluated; none in an open expression.
    pub within: Option<Var>,
    /// What was too large.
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
/// So many attempts on one subject may use their whole budget, times the root of the number of its functions.
const SAVED_BUDGETS: u64 = 4;
/// Each question earns this fraction of a budget, which bounds the average cost of a question.
const EARNED_FRACTION: u64 = 16;

/// What a question is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Function(Var),
    /// By its address.
    Expression(usize),
}

pub(super) struct Effort {
    budget: u64,
    subject: Option<Subject>,
    /// For each recursive global, the first of its group and their number.
    groups: FxHashMap<Var, (Var, u64)>,
    /// What earlier subjects have left, and what the current one has.
    accounts: FxHashMap<Subject, u64>,
    savings: u64,
    /// What the current attempt may take before it starts no new call, and what it has taken.
    allowed: u64,
    taken: u64,
    earlier: u64,
    nesting: u32,
    pub ran_out: bool,
}

impl Effort {
    pub fn new(program: &Program, budget: u64) -> Self {
        let (subject, mut groups, accounts) = (None, FxHashMap::default(), FxHashMap::default());
        for group in program.groups(&program.globals).into_iter().filter(|group| group.recursive) {
            let whole = (group.members[0].var, group.members.len() as u64);
            groups.extend(group.members.iter().map(|member| (member.var, whole)));
        }
        Effort {
            budget,
            subject,
            groups,
            accounts,
            savings: 0,
            allowed: 0,
            taken: 0,
            earlier: 0,
            nesting: 0,
            ran_out: false,
        }
    }

    pub fn start_question(&mut self, subject: Subject) {
        let (subject, functions) = match subject {
            Subject::Function(var) if let Some(&(first, count)) = self.groups.get(&var) => {
                (Subject::Function(first), count)
            }
            _ => (subject, 1),
        };
        self.settle();
        self.accounts.extend(self.subject.replace(subject).map(|last| (last, self.savings)));
        self.savings = self
            .accounts
            .remove(&subject)
            .unwrap_or(self.budget.saturating_mul(SAVED_BUDGETS * functions.isqrt()));
        self.savings = self.savings.saturating_add(self.budget / EARNED_FRACTION);
    }

    pub fn with_budget(self, budget: u64) -> Self {
        Effort { budget, subject: None, accounts: FxHashMap::default(), ..self }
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

    /// Whether what began at this [`total`](Self::total) has taken much of a whole budget.
    pub fn is_costly_since(&self, start: u64) -> bool {
        self.total() - start >= self.budget / 2
    }

    pub fn total(&self) -> u64 {
        self.earlier + self.taken
    }
}
