//! The shape of each function's result, and whether each incomplete match can fail.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use keen_analyses::lattices::{Intervals, SignedIntervals, Signs};
use keen_analyses::shape::{Scalars, Settings, Shape, Shapes};
use keen_ir::{Atom, Export, ExprKind, Lit, Location, Program, Role, Text, Var, strongly_connected};
use serde_json::{Map, Value, json};

use super::Function;
use super::domain::{Numbers, ShapeDomain};

/// A report can afford more than a build.
const STEPS_PER_NODE: u64 = 600;

pub struct Report {
    grammars: HashMap<Var, Vec<String>>,
    /// By function. Those under `None` are in no listed function: in the methods of instances, for one.
    matches: HashMap<Option<Var>, Vec<Match>>,
    out_of_budget: bool,
}

struct Match {
    path: String,
    place: Location,
    /// Such as `patterns in function f`.
    what: String,
    verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Safe,
    SafeInProgram,
    MayFail,
}

/// A place that raises the exception for a failed match, in any of the instances of one binding.
struct Failure {
    /// Where that binding is.
    home: Location,
    place: Location,
    /// Whether the entry points lead to the binding.
    is_used: bool,
}

impl Report {
    /// A report on `functions`, and if it `is_whole`, on the matches outside them.
    pub fn new(
        program: &Program,
        functions: &[Function],
        is_whole: bool,
        domain: ShapeDomain,
    ) -> Result<Report> {
        match domain.numbers {
            Numbers::Intervals => Report::over(Intervals, domain.depth, program, functions, is_whole),
            Numbers::Signs => Report::over(Signs, domain.depth, program, functions, is_whole),
            Numbers::SignedIntervals => {
                Report::over(SignedIntervals::default(), domain.depth, program, functions, is_whole)
            }
        }
    }

    fn over(
        numbers: impl Scalars,
        depth: Option<usize>,
        program: &Program,
        functions: &[Function],
        is_whole: bool,
    ) -> Result<Report> {
        // Until functions such as `+` are inlined, all their callers share one shape.
        let mut simple = program.clone();
        let own = program.globals.iter().map(|global| global.var).filter(|&var| home(program, var).is_some());
        simple.exports.extend(own.map(|var| Export { var, signature: "" }));
        keen_optimizer::simplify(&mut simple)?;
        let analyse = |roots| {
            let mut settings = Settings::new(&simple);
            (settings.roots, settings.depth, settings.steps_per_node) = (roots, depth, STEPS_PER_NODE);
            Shapes::analyse_with(&simple, numbers.clone(), &settings)
        };
        let (entries, used) = entry_points(program);
        let (anywhere, here) = (analyse(simple.roots()), analyse(entries));

        let listed: HashMap<_, _> =
            functions.iter().map(|function| (home(program, function.var), function.var)).collect();
        let mut matches: HashMap<_, Vec<Match>> = HashMap::new();
        for (message, failure) in failures(program, &used) {
            let verdict = match anywhere.may_use(message) {
                false => Verdict::Safe,
                true if failure.is_used && !here.may_use(message) => Verdict::SafeInProgram,
                true => Verdict::MayFail,
            };
            let function = listed.get(&Some(failure.home)).copied();
            if is_whole || function.is_some() {
                matches.entry(function).or_default().push(Match::new(
                    program,
                    message,
                    failure.place,
                    verdict,
                ));
            }
        }
        matches
            .values_mut()
            .for_each(|found| found.sort_by(|a, b| (a.place, &a.what).cmp(&(b.place, &b.what))));

        let is_informative = |&var: &Var| anywhere.result(var).is_some_and(|shape| shape != Shape::TOP);
        let informative = functions.iter().map(|function| function.var).filter(is_informative);
        let grammars = informative.map(|var| (var, anywhere.result_rules(&simple, var)));
        Ok(Report {
            grammars: grammars.filter(|(_, rules)| rules != &["N ::= _"]).collect(),
            matches,
            out_of_budget: anywhere.is_out_of_budget() || here.is_out_of_budget(),
        })
    }

    fn matches_in(&self, function: Option<Var>) -> impl Iterator<Item = &Match> {
        self.matches.get(&function).into_iter().flatten()
    }

    /// The lines for one function.
    pub fn text(&self, function: &Function) -> String {
        let rules = self.grammars.get(&function.var).into_iter().flatten().enumerate();
        let rules = rules.map(|(at, rule)| format!("  {:<6}  {rule}\n", if at == 0 { "result" } else { "" }));
        rules.chain(self.matches_in(Some(function.var)).map(Match::line)).collect()
    }

    /// The lines that belong to no function.
    pub fn text_after(&self) -> String {
        let others: String = self.matches_in(None).map(Match::line).collect();
        let others = if others.is_empty() { others } else { format!("\nelsewhere\n{others}") };
        let warning = "-- shape analysis ran out of budget in some function, and knows little of what passes through it\n";
        others + if self.out_of_budget { warning } else { "" }
    }

    pub fn add_json(&self, function: &Function, members: &mut Map<String, Value>) {
        let rules = self.grammars.get(&function.var).map_or(json!(["N ::= _"]), |rules| json!(rules));
        members.insert("result_grammar".into(), rules);
        members.insert(
            "incomplete_matches".into(),
            self.matches_in(Some(function.var)).map(Match::json).collect(),
        );
    }

    pub fn add_json_after(&self, report: &mut Value) {
        report["other_incomplete_matches"] = self.matches_in(None).map(Match::json).collect();
        report["shapes_out_of_budget"] = json!(self.out_of_budget);
    }
}

impl Match {
    fn new(program: &Program, message: Text, place: Location, verdict: Verdict) -> Match {
        let message: String = program.text(message).iter().filter_map(|&code| char::from_u32(code)).collect();
        let what =
            message.split_once(": Non-exhaustive ").map_or(&*message, |parts| parts.1).trim_end().to_owned();
        Match { path: program.source(place.source).path.to_owned(), place, what, verdict }
    }

    fn line(&self) -> String {
        let verdict = match self.verdict {
            Verdict::Safe => "proved safe",
            Verdict::SafeInProgram => "proved safe for the calls in this program",
            Verdict::MayFail => "may fail",
        };
        format!(
            "  {}:{}:{}: incomplete {}: {verdict}\n",
            self.path, self.place.line, self.place.column, self.what
        )
    }

    fn json(&self) -> Value {
        json!({
            "file": self.path,
            "line": self.place.line,
            "column": self.place.column,
            "what": self.what,
            "safe": self.verdict != Verdict::MayFail,
            "safe_for_any_arguments": self.verdict == Verdict::Safe,
        })
    }
}

/// Where a global of the user's is defined. The instances of one binding agree on it.
fn home(program: &Program, global: Var) -> Option<Location> {
    let span = program.var(global).span;
    program.location(span).filter(|_| program.is_own(span))
}

/// The failures of the user's matches, by their messages, which name the place and so differ.
fn failures(program: &Program, used: &HashSet<Var>) -> HashMap<Text, Failure> {
    let mut failures = HashMap::new();
    for global in &program.globals {
        let Some(home) = home(program, global.var) else { continue };
        global.rhs.walk(&mut |expr| {
            if let ExprKind::App(function, &[Atom::Lit(Lit::Text(message))]) = expr.kind
                && program.has_role(function, Role::MatchFailure)
            {
                let place = program.location(expr.span).unwrap_or(home);
                let failure = failures.entry(message).or_insert(Failure { home, place, is_used: false });
                failure.is_used |= used.contains(&global.var);
            }
        });
    }
    failures
}

/// `main`, or without one the exports that nothing else uses; and every global that those reach.
fn entry_points(program: &Program) -> (Vec<Var>, HashSet<Var>) {
    let (globals, edges) = (&program.globals, program.dependencies(&program.globals));
    let exported: HashSet<Var> = program.roots().into_iter().collect();
    let mut entries: Vec<usize> =
        (0..globals.len()).filter(|&at| Some(globals[at].var) == program.main).collect();
    if entries.is_empty() {
        let mut is_called = vec![false; globals.len()];
        for group in strongly_connected(&edges, 0..globals.len()).iter().rev() {
            if !group.members.iter().any(|&member| is_called[member]) {
                entries
                    .extend(group.members.iter().filter(|&&member| exported.contains(&globals[member].var)));
            }
            group
                .members
                .iter()
                .flat_map(|&member| &edges[member])
                .for_each(|&callee| is_called[callee] = true);
        }
    }
    let used =
        strongly_connected(&edges, entries.iter().copied()).into_iter().flat_map(|group| group.members);
    (entries.iter().map(|&at| globals[at].var).collect(), used.map(|at| globals[at].var).collect())
}
