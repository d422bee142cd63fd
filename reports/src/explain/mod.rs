//! What the analyses and the optimiser made of the user's code, in terms of its source.
//!
//! Facts come from the lowered program, which has the shape of the source. What became of each thunk comes
//! from the optimised program. Spans tie the two together.

mod accumulators;
mod lengths;
mod marks;
mod outcome;
mod paths;
mod piles;
mod reasons;
mod retention;
mod sections;
mod text;
mod twins;

use std::cell::RefCell;
use std::cmp::Reverse;

use anyhow::Result;
use keen_analyses::Facts;
use keen_ir::{Binding, ExprKind, ExprRef, Program, Role, Span, Var};
use keen_syntax::SourceMap;
use rustc_hash::{FxHashMap, FxHashSet};

use self::lengths::{Length, Lengths};
use self::outcome::Outcome;
pub use self::reasons::Reason;
pub use self::sections::Sections;
pub use self::twins::Twins;
use crate::code::Code;
use crate::optimised::Optimised;
use crate::{Lowered, Optimiser, thunks};

/// How much source a sentence quotes.
const QUOTED: usize = 40;

pub struct Study<'p, 'a> {
    pub program: &'p Program<'a>,
    pub sources: &'p SourceMap,
    pub outcome: Outcome<'a>,
    facts: RefCell<Facts<'p, 'a>>,
    /// What the source suspends, string literals aside.
    suspended: FxHashSet<Var>,
    /// The type of each top-level binding as the source writes it, by its place.
    signatures: FxHashMap<Span, &'a str>,
    /// The global in which each span occurs.
    owners: FxHashMap<Span, Binding<'a>>,
}

/// A sentence about a place in the source.
#[derive(Clone, PartialEq)]
pub struct Remark {
    pub span: Span,
    pub text: String,
}

/// Code that can take memory in proportion to its input.
pub struct Warning {
    pub title: String,
    /// The first is the main place.
    pub remarks: Vec<Remark>,
    pub help: String,
    /// How far it can grow. It is short if the advice would not end the growth.
    length: Length,
    /// The loop in which thunks pile up.
    within: Option<Var>,
}

impl<'p, 'a> Study<'p, 'a> {
    pub fn new(lowered: &'p Lowered<'a>, optimise: &Optimiser) -> Result<Self> {
        let Lowered { program, sources, .. } = lowered;
        let mut owners = FxHashMap::default();
        for &global in &program.globals {
            let mut claim = |span| _ = owners.entry(span).or_insert(global);
            claim(program.var(global.var).span);
            global.rhs.walk(&mut |expr| {
                claim(expr.span);
                expr.for_each_binder(|var| claim(program.var(var).span));
            });
        }
        owners.remove(&Span::NONE);
        let signatures = program.signatures();
        let is_string =
            |rhs: ExprRef| matches!(rhs.kind, ExprKind::App(f, args) if program.string(f, args).is_some());
        let suspended = thunks::find(program)
            .iter()
            .filter(|thunk| !is_string(thunk.rhs))
            .map(|thunk| thunk.var)
            .collect();
        let outcome = Outcome::new(lowered, optimise)?;
        Ok(Study {
            program,
            sources,
            outcome,
            facts: RefCell::new(Facts::new(program).thorough()),
            suspended,
            signatures,
            owners,
        })
    }

    /// What can grow large, the likeliest leaks first.
    pub fn warnings(&self, shown: &[Binding<'a>]) -> Vec<Warning> {
        self.all_warnings(shown).into_iter().filter(Warning::is_serious).collect()
    }

    /// Those, and after them the rest. Piles come before lists that are held, and equals in the order of the source.
    pub fn all_warnings(&self, shown: &[Binding<'a>]) -> Vec<Warning> {
        let lengths: Vec<Lengths> =
            self.outcome.programs.iter().map(|each| Lengths::of(&each.program)).collect();
        // Beside a `main`, the other programs are code that never runs.
        let running = if self.program.main.is_some() { &lengths[..1] } else { &lengths[..] };
        let mut warnings = accumulators::warnings(self, &lengths);
        warnings.extend(retention::warnings(self, shown, running));
        let place = |warning: &Warning| self.program.location(warning.remarks[0].span);
        warnings.sort_by_key(|warning| (Reverse(warning.length), warning.is_held_list(), place(warning)));
        let (mut seen, mut merged) = (FxHashSet::default(), Vec::<Warning>::new());
        for warning in warnings.into_iter().filter(|warning| seen.insert(warning.remarks[0].span)) {
            // The piles of one loop are one leak, which ends only when they all do.
            let is_shared = warning.is_serious() && !warning.is_held_list();
            match merged.iter_mut().find(|first| is_shared && first.within == warning.within) {
                Some(first) => {
                    first.remarks.extend(warning.remarks);
                    first.help += &format!("\nand {}", warning.help);
                }
                None => merged.push(warning),
            }
        }
        merged
    }

    /// The user's calls that the specialiser tried and left as they were, in the order of the source.
    fn unspecialised(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for Optimised { program, .. } in &self.outcome.programs {
            for call in program.unspecialised().into_iter().filter(|call| program.is_own(call.place)) {
                let callee = program.var(call.callee);
                let what = match program.is_own(callee.span) && !callee.name.is_empty() {
                    true if callee.span == call.place => format!("`{}`", callee.name),
                    true => format!("the call of `{}`", callee.name),
                    false => self.quote(call.place),
                };
                remarks.push(Remark::new(call.place, format!("{what} was not specialised: {}", call.reason)));
            }
        }
        remarks.sort_by_key(|remark| self.program.location(remark.span));
        remarks.dedup_by_key(|remark| remark.span);
        remarks
    }

    /// The type of a global, as the source writes it if it does.
    pub fn signature(&self, global: Var) -> String {
        let info = self.program.var(global);
        let written = self.signatures.get(&info.span).filter(|text| !text.is_empty());
        written.map_or_else(|| self.program.source_type(info.ty), |text| text.to_string())
    }

    /// The global in which `span` occurs.
    pub fn owner(&self, span: Span) -> Option<Var> {
        self.owners.get(&span).map(|owner| owner.var)
    }

    /// The global that has code on this line of the file at `path`.
    pub fn owner_of_line(&self, path: &str, line: u64) -> Option<Var> {
        let program = self.program;
        let places =
            self.owners.iter().filter_map(|(&span, owner)| Some((program.location(span)?, owner.var)));
        let on_line =
            places.filter(|(at, _)| u64::from(at.line) == line && program.source(at.source).path == path);
        on_line.min().map(|(_, owner)| owner)
    }

    /// Whether `span` is within the definition of `function`, at whatever type.
    pub fn is_within(&self, span: Span, function: Var) -> bool {
        let place = |var| self.program.var(var).span;
        self.owner(span).is_some_and(|owner| place(owner) == place(function))
    }

    /// As `FILE:LINE:COLUMN`.
    pub fn place(&self, span: Span) -> String {
        self.program.place(span).unwrap_or("?".to_owned())
    }

    /// The start of the source at `span`, in backquotes.
    fn quote(&self, span: Span) -> String {
        let words: Vec<&str> = self
            .sources
            .snippet(self.program.in_source(span, self.sources))
            .split_whitespace()
            .take(QUOTED)
            .collect();
        match words.join(" ") {
            text if text.is_empty() => "a value".to_owned(),
            text if text.chars().count() > QUOTED => {
                format!("`{}…`", text.chars().take(QUOTED - 1).collect::<String>())
            }
            text => format!("`{text}`"),
        }
    }

    /// A variable by its name, or else by what it stands for.
    fn mention(&self, var: Var) -> String {
        self.source_name(var)
            .map_or_else(|| self.quote(self.program.var(var).span), |name| format!("`{name}`"))
    }

    /// None if lowering made the name up, as it does for the value that a pattern binding takes apart.
    fn source_name(&self, var: Var) -> Option<&'a str> {
        Some(self.program.var(var).name)
            .filter(|name| !name.is_empty() && !self.program.has_role(var, Role::Generated))
    }
}

impl Warning {
    /// Whether it is about a list that is walked twice, and not about thunks.
    pub fn is_held_list(&self) -> bool {
        self.within.is_none()
    }

    fn is_serious(&self) -> bool {
        self.length > Length::Short
    }
}

impl Remark {
    fn new(span: Span, text: impl Into<String>) -> Remark {
        Remark { span, text: text.into() }
    }
}
