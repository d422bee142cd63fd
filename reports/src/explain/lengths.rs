//! Estimates which loops can run for long, and which lazy lists can be long.
//!
//! A pile of thunks is a leak only if it can outgrow what the program holds anyway. So a loop counts as long if a
//! counter with a wide range drives it, or effects, or nothing ends it, or it walks a list that such a loop makes.
//! One that walks a map, a field of a record or an element of a list does not. This is a ranking, and proves nothing.

use keen_analyses::lattices::{Equations, Lattice};
use keen_analyses::shape::Shapes;
use keen_ir::{Atom, ExprKind, ExprRef, Prim, Program, Span, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::Code;

/// From so many turns on, a pile takes megabytes.
const MANY_TURNS: u64 = 100_000;
/// No program counts this far, so such a bound is none.
const ENDLESS_TURNS: u64 = 1 << 40;
/// How many definitions an argument is followed back through.
const REACH: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Length {
    #[default]
    Short,
    /// Large, but the same in every run.
    Large,
    /// It grows with the input.
    Unbounded,
}

/// A loop, by its first function or label, and how long it runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turns {
    pub length: Length,
    pub name: Var,
}

struct Longer;

impl Lattice for Longer {
    type Element = Length;

    fn bottom(&self) -> Length {
        Length::Short
    }
    fn top(&self) -> Length {
        Length::Unbounded
    }
    fn leq(&self, a: &Length, b: &Length) -> bool {
        a <= b
    }
    fn join(&self, a: &Length, b: &Length) -> Length {
        *a.max(b)
    }
    fn meet(&self, a: &Length, b: &Length) -> Length {
        *a.min(b)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Measure {
    /// The lazy lists in a variable, or in what a function returns.
    Value(Var),
    /// The turns of a loop, which its first function or label names.
    Turns(Var),
    /// How often a global is called.
    Calls(Var),
}

/// How a variable was computed from another.
#[derive(Clone, Copy)]
enum Origin {
    /// The same value, boxed or unboxed.
    Same(Var),
    Part(Var),
    /// A number plus or minus a step.
    Stepped(Var),
}

#[derive(Default)]
struct Loop<'a> {
    members: Vec<(Var, &'a [Var], ExprRef<'a>)>,
    /// The parameters that get a part of one of its parameters, and the lazy lists that change in another way.
    walked: Vec<Var>,
    consumed: Vec<Var>,
    /// The parameters that are stepped, and those that get anything else that is new.
    stepped: Vec<Var>,
    reset: Vec<Var>,
}

pub struct Lengths {
    solution: Equations<Measure, Longer>,
    /// The loop that each recursive function or label belongs to.
    loops: FxHashMap<Var, Var>,
    /// The loops that only take pieces off a list, as a parser does. What they yield is long, but most stop early.
    searches: FxHashSet<Var>,
    /// The longest list that was bound at each place.
    places: FxHashMap<Span, Length>,
}

struct Collector<'p, 'a> {
    program: &'p Program<'a>,
    /// Each is at least as long as these.
    sources: FxHashMap<Measure, Vec<Measure>>,
    params: FxHashMap<Var, &'a [Var]>,
    origins: FxHashMap<Var, Origin>,
    /// The numbers that decide which way some case goes.
    tested: FxHashSet<Var>,
    loops: FxHashMap<Var, Loop<'a>>,
    loop_of: FxHashMap<Var, Var>,
    /// The loops round the code being visited, after the calls of its global.
    around: Vec<Measure>,
}

impl Lengths {
    pub fn of(program: &Program) -> Lengths {
        let (collector, shapes) = (Collector::run(program), Shapes::analyse(program));
        let exported = program.exports.iter().filter_map(|export| collector.params.get(&export.var));
        let inputs: FxHashSet<Var> = exported
            .copied()
            .flatten()
            .copied()
            .filter(|&var| streams(program, program.type_of(var)))
            .collect();
        let bounds: FxHashMap<Var, (Length, Length)> =
            collector.loops.iter().map(|(&name, each)| (name, collector.bounds(each, &shapes))).collect();
        let measures =
            collector.sources.keys().copied().chain(bounds.keys().map(|&name| Measure::Turns(name)));
        let measures: Vec<Measure> = measures.chain(inputs.iter().map(|&var| Measure::Value(var))).collect();
        let mut solution = Equations::new(Longer);
        solution.least(measures.iter().copied(), |lengths, measure| match *measure {
            Measure::Value(var) if inputs.contains(&var) => Length::Unbounded,
            Measure::Turns(name) => {
                let (Loop { walked, consumed, .. }, (least, most)) = (&collector.loops[&name], bounds[&name]);
                let mut length = |&var: &Var| lengths.read(Measure::Value(var));
                let driven = walked.iter().map(&mut length).min();
                driven.unwrap_or_else(|| consumed.iter().map(length).fold(least, Length::max)).min(most)
            }
            _ => {
                let sources = collector.sources.get(measure).into_iter().flatten();
                sources.map(|&source| lengths.read(source)).max().unwrap_or_default()
            }
        });
        let mut places: FxHashMap<Span, Length> = FxHashMap::default();
        for measure in measures {
            if let Measure::Value(var) = measure {
                Longer.join_into(places.entry(program.var(var).span).or_default(), &solution.value(&measure));
            }
        }
        places.remove(&Span::NONE);
        let searches = collector
            .loops
            .iter()
            .filter(|(name, each)| each.walked.is_empty() && bounds[name].0 == Length::Short);
        Lengths {
            solution,
            searches: searches.map(|(&name, _)| name).collect(),
            loops: collector.loop_of,
            places,
        }
    }

    /// The loop that this function or label belongs to.
    pub fn turns(&self, member: Var) -> Turns {
        let name = self.loops.get(&member).copied().unwrap_or(member);
        let length = self.solution.value(&Measure::Turns(name));
        Turns { length: if self.searches.contains(&name) { Length::Short } else { length }, name }
    }

    /// The longest loop that leads to a call of `global`.
    pub fn calls(&self, global: Var) -> Length {
        self.solution.value(&Measure::Calls(global))
    }

    /// The longest list that a variable from this place holds.
    pub fn at(&self, place: Span) -> Length {
        self.places.get(&place).copied().unwrap_or_default()
    }
}

/// Whether a value of this type is made piece by piece as it is used, or is a tuple or the like that holds one.
pub fn streams(program: &Program, ty: Type) -> bool {
    let types = &program.types;
    let fields = |ty| types.constructors(ty).iter().flat_map(|&con| types.con(con).fields);
    let is_lazy_list = |ty| fields(ty).any(|field| field.ty == ty && !field.strict);
    let holds_one = |ty| match fields(ty).any(|field| field.ty == ty) {
        true => is_lazy_list(ty),
        false => fields(ty).any(|field| is_lazy_list(field.ty)),
    };
    if let TypeKind::Tuple(parts) = types.kind(ty) {
        parts.iter().copied().any(holds_one)
    } else {
        holds_one(ty)
    }
}

impl<'p, 'a> Collector<'p, 'a> {
    fn run(program: &'p Program<'a>) -> Self {
        let (sources, params, origins, tested, loops, loop_of, around) = Default::default();
        let mut collector = Collector { program, sources, params, origins, tested, loops, loop_of, around };
        for group in program.groups(&program.globals) {
            let members = group.members.iter().map(|member| function(member.var, member.rhs));
            let turns = collector.declare(members.collect(), group.recursive);
            for member in &group.members {
                collector.around = [Measure::Calls(member.var)].into_iter().chain(turns).collect();
                collector.visit(function(member.var, member.rhs).2, member.var);
                turns.into_iter().for_each(|turns| collector.link(turns, member.var));
            }
        }
        collector
    }

    /// Gives the turns of the loop that `members` make, if they are recursive.
    fn declare(
        &mut self,
        members: Vec<(Var, &'a [Var], ExprRef<'a>)>,
        is_recursive: bool,
    ) -> Option<Measure> {
        self.params.extend(members.iter().map(|&(var, params, _)| (var, params)));
        let name = members.first().filter(|_| is_recursive)?.0;
        self.loop_of.extend(members.iter().map(|member| (member.0, name)));
        self.loops.insert(name, Loop { members, ..Loop::default() });
        Some(Measure::Turns(name))
    }

    fn link(&mut self, source: Measure, target: Var) {
        if streams(self.program, self.program.types.uncurried(self.program.type_of(target)).1) {
            self.sources.entry(Measure::Value(target)).or_default().push(source);
        }
    }

    /// Whether a `part` of a value of type `whole` is as long: its tail, or a list in a tuple. An element is not.
    fn shares_length(&self, whole: Type, part: Type) -> bool {
        let types = &self.program.types;
        let mut fields = types.constructors(whole).iter().flat_map(|&con| types.con(con).fields);
        part == whole || !self.program.is_own_type(whole) && fields.all(|field| field.ty != whole)
    }

    /// Follows `expr`, whose value goes to `target`.
    fn visit(&mut self, expr: ExprRef<'a>, target: Var) {
        let program = self.program;
        expr.for_each_use(|var| {
            if self.params.contains_key(&var) {
                self.sources.entry(Measure::Calls(var)).or_default().extend(&self.around);
            }
        });
        match expr.kind {
            ExprKind::Atom(Atom::Var(var)) => self.link(Measure::Value(var), target),
            ExprKind::Con(_, parts) | ExprKind::Tuple(parts) => {
                for part in parts.iter().filter_map(|part| part.var()) {
                    if self.shares_length(expr.ty, program.type_of(part)) {
                        self.link(Measure::Value(part), target);
                    }
                }
            }
            ExprKind::App(callee, args) | ExprKind::Jump(callee, args) => self.call(callee, args, target),
            ExprKind::Case(scrutinee, binder, alts) => {
                self.visit(scrutinee, binder);
                self.define(binder, scrutinee);
                if alts.len() > 1 {
                    let mut operands = vec![binder];
                    if matches!(scrutinee.kind, ExprKind::Prim(..)) {
                        scrutinee.for_each_use(|var| operands.push(var));
                    }
                    let numbers: Vec<Var> = operands.into_iter().map(|var| self.trace(var).0).collect();
                    self.tested.extend(numbers);
                }
                for alt in alts {
                    for &var in alt.vars {
                        let origin = if program.is_box(scrutinee.ty) { Origin::Same } else { Origin::Part };
                        self.origins.insert(var, origin(binder));
                        if self.shares_length(scrutinee.ty, program.type_of(var)) {
                            self.link(Measure::Value(binder), var);
                        }
                    }
                    self.visit(alt.body, target);
                }
            }
            ExprKind::Let(_, rest)
            | ExprKind::LetRec(_, rest)
            | ExprKind::Join(_, rest)
            | ExprKind::JoinRec(_, rest) => {
                expr.bindings().iter().for_each(|binding| self.define(binding.var, binding.rhs));
                let bound = expr.bindings().iter().map(|binding| function(binding.var, binding.rhs));
                let labels = expr.join_points().iter().map(|point| (point.label, point.params, point.body));
                let members: Vec<_> = bound.chain(labels).collect();
                let is_recursive = matches!(expr.kind, ExprKind::LetRec(..) | ExprKind::JoinRec(..));
                let (turns, height) = (self.declare(members.clone(), is_recursive), self.around.len());
                self.around.extend(turns);
                for (var, _, body) in members {
                    let result = if program.type_of(var) == Type::LABEL { target } else { var };
                    self.visit(body, result);
                    turns.into_iter().for_each(|turns| self.link(turns, result));
                }
                self.around.truncate(height);
                self.visit(rest, target);
            }
            _ => expr.for_each_child(|child| self.visit(child, target)),
        }
    }

    fn define(&mut self, var: Var, rhs: ExprRef<'a>) {
        use Prim::*;
        let origin = match rhs.kind {
            ExprKind::Atom(Atom::Var(same)) => Origin::Same(same),
            ExprKind::Con(_, &[Atom::Var(number)]) if self.program.is_box(rhs.ty) => Origin::Same(number),
            ExprKind::Prim(
                AddInt | SubInt | AddInteger | SubInteger | AddDouble | SubDouble,
                &[Atom::Var(number), step],
            ) if step.var().is_none_or(|step| !self.origins.contains_key(&step)) => Origin::Stepped(number),
            _ => return,
        };
        self.origins.insert(var, origin);
    }

    /// The variable that `var` comes from, whether as a part of it, and whether by a step.
    fn trace(&self, mut var: Var) -> (Var, bool, bool) {
        let (mut is_part, mut is_stepped) = (false, false);
        for _ in 0..REACH {
            match self.origins.get(&var) {
                Some(&Origin::Same(source)) => var = source,
                Some(&Origin::Part(whole)) => (var, is_part) = (whole, true),
                Some(&Origin::Stepped(number)) => (var, is_stepped) = (number, true),
                None => break,
            }
        }
        (var, is_part, is_stepped)
    }

    fn call(&mut self, callee: Var, args: &[Atom], target: Var) {
        self.link(Measure::Value(callee), target);
        let params = self.params.get(&callee).copied().unwrap_or_default();
        let turning =
            self.loop_of.get(&callee).copied().filter(|&name| self.around.contains(&Measure::Turns(name)));
        for (at, arg) in args.iter().enumerate() {
            // Unknown code may hand back what it is given.
            let receiver = params.get(at).copied().unwrap_or(target);
            arg.var().into_iter().for_each(|arg| self.link(Measure::Value(arg), receiver));
            let (Some(name), Some(&param)) = (turning, params.get(at)) else { continue };
            let (traced, ty) = (arg.var().map(|arg| self.trace(arg)), self.program.type_of(param));
            let Some(found) = self.loops.get_mut(&name) else { continue };
            let is_own = |var: Var| found.members.iter().any(|member| member.1.contains(&var));
            match traced.filter(|traced| is_own(traced.0)) {
                Some((_, false, false)) => {}
                Some((whole, true, false)) if self.program.type_of(whole) == ty => found.walked.push(param),
                Some((_, _, true)) => found.stepped.push(param),
                _ if streams(self.program, ty) => found.consumed.push(param),
                _ => found.reset.push(param),
            }
        }
    }

    /// The turns that a loop takes if no list drives it, and the most that its counters allow.
    fn bounds(&self, each: &Loop, shapes: &Shapes) -> (Length, Length) {
        let span = |&counter: &Var| {
            let range = shapes.value(counter).map(|shape| shapes.grammars().range(shape));
            match range.and_then(|range| Some(range.high()?.abs_diff(range.low()?))) {
                Some(..MANY_TURNS) => Length::Short,
                Some(..ENDLESS_TURNS) => Length::Large,
                _ => Length::Unbounded,
            }
        };
        let counters =
            each.stepped.iter().filter(|var| self.tested.contains(var) && !each.reset.contains(var));
        let counted = counters.map(span).min();
        let (mut acts, mut reads_literal) = (false, false);
        for &(_, _, body) in &each.members {
            body.walk(&mut |expr| {
                expr.for_each_use(|var| acts |= self.program.type_of(var) == Type::WORLD);
                reads_literal |= matches!(expr.kind, ExprKind::Prim(Prim::TextIndex, _));
            });
        }
        let is_endless = each.members.iter().all(|member| !chooses(member.2));
        let own = if counted.is_some() && !reads_literal || acts || is_endless {
            Length::Unbounded
        } else {
            Length::Short
        };
        (own, counted.unwrap_or(Length::Unbounded))
    }
}

fn function(var: Var, rhs: ExprRef<'_>) -> (Var, &[Var], ExprRef<'_>) {
    let (params, body) = rhs.as_lambda().unwrap_or((&[], rhs));
    (var, params, body)
}

/// Whether there is more than one way to the result of `expr`.
fn chooses(expr: ExprRef) -> bool {
    match expr.kind {
        ExprKind::Let(_, rest) | ExprKind::LetRec(_, rest) => chooses(rest),
        ExprKind::Case(_, _, [only]) => chooses(only.body),
        kind => matches!(kind, ExprKind::Case(..) | ExprKind::Join(..) | ExprKind::JoinRec(..)),
    }
}
