//! Shapes: which constructors and numbers a value can have, at any depth.
//!
//! This is set-based analysis by regular tree grammars with widening (Cousot and Cousot; Al-Sibahi et al.). The
//! law: in every run from the roots, each value that a variable or result has is in the language of its shape.
//!
//! [`Grammars`] and [`Trees`] are the lattices, generic in the [`Scalars`] that describe numbers.
//! [`Shapes`] finds a shape for every variable and result of a program.
//!
//! ```
//! use keen_analyses::shape::Shapes;
//!
//! let text = "kir 1\nexport ones\ndata Stream = End | More Int# Stream\nones :: Stream\nones = More 1 ones\n";
//! let arena = keen_ir::Arena::new();
//! let program = keen_ir::parse(&arena, "ones.kir", text).unwrap();
//! let ones = program.exports[0].var;
//! assert_eq!(Shapes::analyse(&program).result_rules(&program, ones), ["N ::= More 1 N"]);
//! ```

mod grammars;
mod infer;
mod scalars;
mod show;
mod store;
mod trees;
mod widen;
mod zones;

use keen_ir::{Expr, Program, Text, Var};
use keen_lattices::{Interval, Intervals};
use rustc_hash::{FxHashMap, FxHashSet};

pub use grammars::Grammars;
pub use scalars::Scalars;
pub use store::Shape;
pub use trees::Trees;

use crate::table::Table;

/// How [`Shapes::analyse_with`] works.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The globals that may be used from outside, with any arguments.
    pub roots: Vec<Var>,
    /// Use [`Trees`] of this depth in place of [`Grammars`].
    pub depth: Option<usize>,
    /// The steps that the search for a fixed point may take for each node. Each global has its own.
    pub steps_per_node: u64,
}

impl Settings {
    /// Grammars, from `main` and the exports, with the budget that the optimiser uses.
    pub fn new(program: &Program) -> Settings {
        Settings { roots: program.roots(), depth: None, steps_per_node: 50 }
    }
}

/// What holds in every run of a program that starts from its roots.
pub struct Shapes<S: Scalars = Intervals> {
    grammars: Grammars<S>,
    facts: Findings,
}

#[derive(Default)]
struct Findings {
    values: Table<Option<Shape>>,
    results: FxHashMap<Var, Shape>,
    /// Alternatives, by their case's variable and their position.
    impossible: FxHashSet<(Var, usize)>,
    /// The operands of divisions, by the address of the node.
    operands: FxHashMap<usize, [Interval; 2]>,
    texts: FxHashSet<Text>,
    out_of_budget: bool,
}

impl Shapes {
    /// Analyses with grammars over intervals.
    pub fn analyse(program: &Program) -> Shapes {
        Shapes::analyse_with(program, Intervals, &Settings::new(program))
    }
}

impl<S: Scalars> Shapes<S> {
    /// Analyses with another description of numbers, or other settings.
    pub fn analyse_with(program: &Program, scalars: S, settings: &Settings) -> Self {
        let grammars = Grammars::new(scalars);
        let mut facts = infer::solve(program, &grammars, settings);
        let range = |var| facts.values.get(var).map_or(Interval::ALL, |shape| grammars.range(shape));
        let contradicted = zones::impossible(program, &settings.roots, &range, &facts.impossible);
        facts.impossible.extend(contradicted);
        Shapes { facts, grammars }
    }

    /// The lattice in which the shapes are to be read.
    pub fn grammars(&self) -> &Grammars<S> {
        &self.grammars
    }

    /// What a local variable can be bound to. There is no answer for code that never runs.
    pub fn value(&self, var: Var) -> Option<Shape> {
        self.facts.values.get(var)
    }

    /// What a global function returns once its lambda has all its arguments, or the value of another global.
    /// There is no answer for one that is never used.
    pub fn result(&self, global: Var) -> Option<Shape> {
        self.facts.results.get(&global).copied()
    }

    /// The [`result`](Self::result) of `global` as the [`rules`](Grammars::rules) of a grammar.
    pub fn result_rules(&self, program: &Program, global: Var) -> Vec<String> {
        let ty = program.types.uncurried(program.type_of(global)).1;
        self.grammars.rules(program, self.result(global).unwrap_or(Shape::BOTTOM), ty)
    }

    /// Whether the case that binds `binder` may run, but never takes its alternative at `position`.
    pub fn is_impossible(&self, binder: Var, position: usize) -> bool {
        self.facts.impossible.contains(&(binder, position))
    }

    /// The ranges of the dividend and the divisor, if `division` is a signed division of `Int`s that may run.
    #[doc(hidden)]
    pub fn operands(&self, division: &Expr) -> Option<[Interval; 2]> {
        self.facts.operands.get(&std::ptr::from_ref(division).addr()).copied()
    }

    /// Whether code that may run mentions `text`, such as the message of a failure.
    #[doc(hidden)]
    pub fn may_use(&self, text: Text) -> bool {
        self.facts.texts.contains(&text)
    }

    /// Whether some function used up its steps, so that little is known of what passes through it.
    pub fn is_out_of_budget(&self) -> bool {
        self.facts.out_of_budget
    }
}
