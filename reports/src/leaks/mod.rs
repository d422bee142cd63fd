//! Tells the leaks in a [`Census`] from the data that a program keeps.
//!
//! Evaluated data is there because the program may still read it. A leak is memory that evaluating sooner would
//! free: a long chain of thunks, many thunks that each hold far more than themselves, a deep stack, or a list that one
//! walk builds while another waits.

mod census;
pub mod mend;
pub(crate) mod wording;

use anyhow::Result;
use keen_ir::{Program, Var};
use keen_syntax::Span;
use rustc_hash::FxHashSet;

pub use self::census::Census;
pub(crate) use self::census::Sample;
use self::census::{Holder, Tally};
use crate::code::Code;
use crate::explain::Study;
use crate::{Lowered, Optimiser, select};

/// Chains of thunks are a leak from this size, which is over 100,000 of them.
const LEAST_PILE: u64 = 4_000_000;
/// The other kinds have innocent twins, and count only when they are this large and half of all that lives.
const LEAST_BURDEN: u64 = 16_000_000;
/// A few heavy thunks are the rest of some lazy stream, with the state that it needs.
const LEAST_HEAVY_THUNKS: u64 = 32;
/// A place is named if it has one part in so many of what is being reported.
const LEAST_SHARE: u64 = 10;

/// What was found in one run.
pub struct Findings {
    pub census: Census,
    /// Largest first.
    pub leaks: Vec<Leak>,
}

pub struct Leak {
    pub(crate) span: Span,
    pub(crate) bytes: u64,
    pub(crate) kind: Kind,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Chain {
        longest: u64,
        holder: Holder,
        is_list: bool,
    },
    Heavy {
        thunks: u64,
        holder: Holder,
    },
    Stack,
    /// A list that the leak's place walks, while `again` waits for it.
    WalkedTwice {
        built: Span,
        again: Span,
    },
}

impl Findings {
    pub fn of(census: Census, lowered: &Lowered, optimise: &Optimiser) -> Result<Findings> {
        let program = &lowered.program;
        let main = program.main.map(|main| program.in_source(program.var(main).span, &lowered.sources));
        let main = main.unwrap_or_default();
        let mut leaks = chains(&census, main, lowered);
        // Forcing a chain takes a deep stack and leaves heavy thunks, which are no leaks of their own.
        if leaks.is_empty() {
            leaks = heavy_thunks(&census, main);
            leaks.extend(deep_stack(&census, main));
        }
        if leaks.is_empty() {
            leaks.extend(walked_twice(&census, lowered, optimise)?);
        }
        leaks.sort_by_key(|leak| (std::cmp::Reverse(leak.bytes), leak.span));
        let mut seen = FxHashSet::default();
        leaks.retain(|leak| seen.insert(leak.span));
        Ok(Findings { census, leaks })
    }

    pub fn may_be_mended(&self) -> bool {
        self.leaks.iter().any(Leak::may_be_mended)
    }
}

impl Leak {
    /// Whether evaluating something sooner could end it.
    fn may_be_mended(&self) -> bool {
        !matches!(self.kind, Kind::WalkedTwice { .. })
    }
}

/// The tallies that have a fair share of `figure`, at each moment when that is too large in all.
fn culprits(
    census: &Census,
    figure: impl Fn(&Tally) -> u64 + Copy,
    is_too_large: impl Fn(u64, &Sample) -> bool,
) -> Vec<Tally> {
    let worst = census.samples.iter().map(|sample| sample.sum(figure)).max().unwrap_or(0);
    let samples = census.samples.iter().filter(|sample| is_too_large(sample.sum(figure), sample));
    let tallies = samples.flat_map(|sample| &sample.tallies);
    tallies.filter(|tally| figure(tally) >= worst / LEAST_SHARE).copied().collect()
}

fn is_burden(bytes: u64, sample: &Sample) -> bool {
    bytes >= LEAST_BURDEN && bytes >= sample.live() / 2
}

/// Code that no line of the user's called is blamed on what holds its thunks.
fn blame(tally: &Tally, main: Span) -> Span {
    match (tally.place, tally.holder) {
        (Some(span), _) | (None, Holder::Data(Some(span))) => span,
        _ => main,
    }
}

/// A chain of lists, as from `xs ++ [x]`, mostly holds the elements that the list would. So it must be a burden to count.
fn chains(census: &Census, main: Span, lowered: &Lowered) -> Vec<Leak> {
    let heap = census.samples.iter().map(|sample| sample.sum(|tally| tally.bytes)).max().unwrap_or(0);
    let least = LEAST_PILE.max(heap / LEAST_SHARE);
    let tallies = culprits(census, |tally| tally.piled, |bytes, _| bytes >= least);
    let lists = lists_among(tallies.iter().map(|tally| blame(tally, main)).collect(), lowered);
    let leak = |tally: Tally| Leak {
        span: blame(&tally, main),
        bytes: tally.piled,
        kind: Kind::Chain {
            longest: tally.longest_chain,
            holder: tally.holder,
            is_list: lists.contains(&blame(&tally, main)),
        },
    };
    let leaks = tallies.into_iter().map(leak);
    let counts = |leak: &Leak| !lists.contains(&leak.span) || leak.bytes >= LEAST_BURDEN.max(heap / 2);
    leaks.filter(counts).collect()
}

/// Those of `places` at which the source has a list.
fn lists_among(places: FxHashSet<Span>, Lowered { program, sources, .. }: &Lowered) -> FxHashSet<Span> {
    let mut lists = FxHashSet::default();
    let own = program.globals.iter().filter(|global| program.is_own(program.var(global.var).span));
    for global in own.filter(|_| !places.is_empty()) {
        global.rhs.walk(&mut |expr| {
            let bound = expr.bindings().iter().map(|each| (program.var(each.var).span, each.rhs.ty));
            for (span, ty) in bound.chain([(expr.span, expr.ty)]) {
                let is_list = || program.show_type(ty).starts_with('[');
                lists.extend(
                    Some(program.in_source(span, sources)).filter(|span| places.contains(span) && is_list()),
                );
            }
        });
    }
    lists
}

fn heavy_thunks(census: &Census, main: Span) -> Vec<Leak> {
    let suspended =
        |tally: &Tally| if tally.heavy_thunks >= LEAST_HEAVY_THUNKS { tally.suspended } else { 0 };
    let leak = |tally: Tally| Leak {
        span: blame(&tally, main),
        bytes: tally.suspended,
        kind: Kind::Heavy { thunks: tally.heavy_thunks, holder: tally.holder },
    };
    culprits(census, suspended, is_burden).into_iter().map(leak).collect()
}

/// A helper may have called itself last, so the place is the one that was seen most often as the stack grew.
fn deep_stack(census: &Census, main: Span) -> Option<Leak> {
    let deepest = census.samples.iter().max_by_key(|sample| sample.stack_bytes)?;
    let growing = census.samples.windows(2).filter(|pair| pair[1].stack_bytes > pair[0].stack_bytes);
    let seen: Vec<Span> = growing.filter_map(|pair| pair[1].recursion).collect();
    let span = seen.iter().copied().max_by_key(|span| seen.iter().filter(|&other| other == span).count());
    let leak = Leak { span: span.unwrap_or(main), bytes: deepest.stack_bytes, kind: Kind::Stack };
    is_burden(deepest.stack_bytes, deepest).then_some(leak)
}

/// The heap cannot show why a list is kept. So this takes data that no other data holds, and asks the analyses whether
/// the function that builds it, or one next to that, walks a list twice.
fn walked_twice(census: &Census, lowered: &Lowered, optimise: &Optimiser) -> Result<Option<Leak>> {
    let Some(sample) = census.largest().filter(|sample| sample.live() >= LEAST_BURDEN) else {
        return Ok(None);
    };
    let (study, program) = (Study::new(lowered, optimise)?, &lowered.program);
    let in_source = |span| program.in_source(span, &lowered.sources);
    for warning in
        study.all_warnings(&select::written(program)).iter().filter(|warning| warning.is_held_list())
    {
        let [first, again] = [0, 1].map(|at| warning.remarks[at].span);
        let Some(walker) = study.owner(first) else { continue };
        let is_beside = |built: Span| {
            let at = lowered.sources.location(built);
            let builder = at.and_then(|at| study.owner_of_line(at.path, at.line.into()));
            builder.is_some_and(|builder| uses(program, builder, walker) || uses(program, walker, builder))
        };
        let (span, again) = (in_source(first), in_source(again));
        let is_free = |tally: &&Tally| match tally.holder {
            Holder::Data(Some(holder)) => holder.to(again) == holder || holder.to(again) == again,
            _ => true,
        };
        let lists = sample.tallies.iter().filter(is_free).filter(|tally| is_burden(tally.bytes, sample));
        if let Some((built, bytes)) =
            lists.filter_map(|tally| Some((tally.place?, tally.bytes))).find(|&(built, _)| is_beside(built))
        {
            return Ok(Some(Leak { span, bytes, kind: Kind::WalkedTwice { built, again } }));
        }
    }
    Ok(None)
}

/// Whether `user` is `used` or mentions it, at whatever types.
fn uses(program: &Program, user: Var, used: Var) -> bool {
    let place = |var| program.var(var).span;
    let mut found = place(user) == place(used);
    for global in program.globals.iter().filter(|global| place(global.var) == place(user)) {
        global.rhs.walk(&mut |expr| expr.for_each_use(|var| found |= place(var) == place(used)));
    }
    found
}
