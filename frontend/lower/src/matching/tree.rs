//! Deciding in which order to make the tests of a match.
//!
//! A decision tree makes no test twice, but can be exponentially large. One is built while it stays
//! within a multiple of the patterns' size. Past that, runs of clauses are tried one after another.

use keen_ir::{Pattern, Types};
use rustc_hash::FxHashMap;

/// A scrutinee, or a field of an occurrence under one constructor.
pub(super) type Occurrence = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Test {
    pub place: Occurrence,
    pub check: Check,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Check {
    /// `Default` only evaluates the place.
    Is(Pattern),
    /// A call of `==`, by its number in the match.
    Equals(usize),
    /// Applying a view, by its number in the match. It cannot fail.
    View(usize),
}

/// What is left of a clause.
#[derive(Clone)]
pub(super) struct Row {
    pub clause: usize,
    /// In the order that Haskell makes them.
    pub tests: Vec<Test>,
    pub outcome: Outcome,
}

/// What follows when all tests of a row pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Succeeds,
    /// It has guards.
    MayFail,
    /// A later test is known to fail. The earlier ones are still made, since they may diverge.
    Fails,
}

pub(super) enum Tree {
    Fail,
    /// The right-hand side of a clause.
    Leaf(usize),
    Switch(Occurrence, Vec<(Pattern, Tree)>),
    /// Fails unless the comparison holds.
    Compare(Occurrence, usize, Box<Tree>),
    View(Occurrence, usize, Box<Tree>),
    /// The first that does not fail.
    Sequence(Vec<Tree>),
}

/// A tree for a run of clauses. Only the last clause can both fail and have several leaves.
pub(super) struct Segment {
    pub tree: Tree,
    /// The clauses that have several leaves.
    pub shared: Vec<usize>,
}

/// Plans a match as segments that are tried in turn.
pub(super) fn plan(rows: &[Row], types: &Types) -> Vec<Segment> {
    let mut segments = Vec::new();
    plan_into(rows, types, 2, &mut segments);
    segments
}

fn plan_into(rows: &[Row], types: &Types, cuts_left: u32, segments: &mut Vec<Segment>) {
    let size: usize = rows.iter().map(|row| row.tests.len() + 1).sum();
    let mut planner = Planner { types, backtrack: false, fuel: 4 * size + 32, leaves: FxHashMap::default() };
    if let Some(tree) = planner.build(rows) {
        let is_shared = |row: &Row| planner.leaves.get(&row.clause).is_some_and(|&leaves| leaves > 1);
        // The leaves of a clause share its code, so they must also agree on where its guards fail to.
        let ends_segment = |row: &Row| is_shared(row) && row.outcome == Outcome::MayFail;
        if rows.split_inclusive(ends_segment).count() <= 1 {
            let shared = rows.iter().filter(|row| is_shared(row)).map(|row| row.clause).collect();
            return segments.push(Segment { tree, shared });
        }
        if cuts_left > 0 {
            return rows
                .split_inclusive(ends_segment)
                .for_each(|run| plan_into(run, types, cuts_left - 1, segments));
        }
    }
    let mut planner = Planner { backtrack: true, fuel: usize::MAX, ..planner };
    segments.extend(planner.build(rows).map(|tree| Segment { tree, shared: Vec::new() }));
}

struct Planner<'t, 'a> {
    types: &'t Types<'a>,
    /// Whether each row goes down one branch only.
    backtrack: bool,
    fuel: usize,
    leaves: FxHashMap<usize, usize>,
}

impl Planner<'_, '_> {
    /// Gives nothing if the fuel runs out.
    fn build(&mut self, mut rows: &[Row]) -> Option<Tree> {
        let mut sequence = Vec::new();
        while let Some(first) = rows.first() {
            let mut used = 1;
            match first.tests.first() {
                None if first.outcome == Outcome::Fails => {}
                None => {
                    *self.leaves.entry(first.clause).or_default() += 1;
                    sequence.push(Tree::Leaf(first.clause));
                    if first.outcome == Outcome::Succeeds {
                        break;
                    }
                }
                Some(&Test { place, check: Check::Equals(comparison) }) => {
                    let rest = self.build(&[Row { tests: first.tests[1..].to_vec(), ..*first }])?;
                    sequence.push(Tree::Compare(place, comparison, Box::new(rest)));
                }
                Some(&Test { place, check: Check::View(view) }) => {
                    let rest = self.build(&[Row { tests: first.tests[1..].to_vec(), ..*first }])?;
                    sequence.push(Tree::View(place, view, Box::new(rest)));
                }
                Some(&Test { place, check: Check::Is(pattern) }) => {
                    let is_alike = |row: &&Row| {
                        row.tests
                            .first()
                            .and_then(|test| test.examines(place))
                            .is_some_and(|own| own != Pattern::Default)
                    };
                    used = match (self.backtrack, pattern) {
                        (false, _) => rows.len(),
                        (true, Pattern::Default) => 1,
                        (true, _) => rows.iter().take_while(is_alike).count(),
                    };
                    sequence.push(self.switch(place, &rows[..used])?);
                }
            }
            rows = &rows[used..];
        }
        Some(if sequence.len() > 1 { Tree::Sequence(sequence) } else { sequence.pop().unwrap_or(Tree::Fail) })
    }

    fn switch(&mut self, place: Occurrence, rows: &[Row]) -> Option<Tree> {
        let mut branches: Vec<(Pattern, Vec<Row>)> = Vec::new();
        let mut positions = FxHashMap::default();
        // A row that takes every value hides those after it.
        let total =
            |row: &Row| row.outcome == Outcome::Succeeds && row.tests.iter().all(|test| test.forces(place));
        let rows = rows.split_inclusive(total).next().unwrap_or_default();
        for pattern in rows.iter().filter_map(|row| row.demand(place)).map(|(_, pattern)| pattern) {
            positions.entry(pattern).or_insert_with(|| {
                branches.push((pattern, Vec::new()));
                branches.len() - 1
            });
        }
        if !self.is_complete(&branches) {
            branches.push((Pattern::Default, Vec::new()));
        }
        for row in rows {
            let demand = row.demand(place);
            let own = demand.map(|(_, pattern)| positions[&pattern]);
            let without_place = |tests: &[Test]| -> Vec<Test> {
                tests.iter().filter(|test| test.examines(place).is_none()).copied().collect()
            };
            let elsewhere = match demand {
                None => Some(Row { tests: without_place(&row.tests), ..*row }),
                Some((at, _)) => Some(without_place(&row.tests[..at]))
                    .filter(|tests| !tests.is_empty())
                    .map(|tests| Row { clause: row.clause, tests, outcome: Outcome::Fails }),
            };
            if let Some(own) = own {
                self.fuel = self.fuel.checked_sub(1)?;
                branches[own].1.push(Row { tests: without_place(&row.tests), ..*row });
            }
            if let Some(elsewhere) = elsewhere {
                self.fuel = self.fuel.checked_sub(branches.len())?;
                let others = branches.iter_mut().enumerate().filter(|(at, _)| Some(*at) != own);
                others.for_each(|(_, branch)| branch.1.push(elsewhere.clone()));
            }
        }
        let alts = branches.into_iter().map(|(pattern, rows)| Some((pattern, self.build(&rows)?)));
        Some(Tree::Switch(place, alts.collect::<Option<_>>()?))
    }

    fn is_complete(&self, branches: &[(Pattern, Vec<Row>)]) -> bool {
        match branches.first() {
            Some((Pattern::Con(con), _)) => {
                self.types.constructors(self.types.con_type(*con)).len() == branches.len()
            }
            Some((Pattern::Tuple, _)) => true,
            _ => false,
        }
    }
}

impl Test {
    fn examines(&self, place: Occurrence) -> Option<Pattern> {
        match self.check {
            Check::Is(pattern) if self.place == place => Some(pattern),
            _ => None,
        }
    }

    fn forces(&self, place: Occurrence) -> bool {
        self.examines(place) == Some(Pattern::Default)
    }
}

impl Row {
    /// The constructor or literal that this row wants at `place`, and the position of that test.
    fn demand(&self, place: Occurrence) -> Option<(usize, Pattern)> {
        let mut patterns =
            self.tests.iter().enumerate().filter_map(|(at, test)| Some((at, test.examines(place)?)));
        patterns.find(|&(_, pattern)| pattern != Pattern::Default)
    }
}
