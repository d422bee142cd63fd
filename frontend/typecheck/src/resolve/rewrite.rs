//! Normal forms: families are reduced, and given equalities are used from left to right.

use super::{Fit, Form, Forms, Matcher, Slots, Terms};
use crate::entities::TypeConId;
use crate::types::{Node, Type, TypeVar};

/// The most parts that are looked at or built for one normal form.
const STEP_LIMIT: u32 = 1_000_000;
/// The most reductions inside each other.
const DEPTH_LIMIT: u32 = 10_000;

/// Reducing a type has passed a limit.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

impl std::fmt::Display for Exhausted {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "reducing a type family passes the limit of {STEP_LIMIT} steps, or of {DEPTH_LIMIT} nested ones"
        )
    }
}

/// The equalities that are given at some place, as rules that end when they are applied over and over.
#[derive(Clone)]
pub struct Equalities<T> {
    rules: Vec<Rule<T>>,
}

#[derive(Clone, Copy)]
struct Rule<T> {
    /// A variable, an unknown, or a family that does not reduce.
    from: T,
    to: T,
    /// Like `a ~ [F a]`, which must be left alone among the arguments of a family.
    is_cyclic: bool,
}

impl<T> Default for Equalities<T> {
    fn default() -> Self {
        Equalities { rules: Vec::new() }
    }
}

impl<T: Copy + Eq> Equalities<T> {
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    pub fn normalise<S: Terms<Term = T>>(&self, terms: &mut S, term: T) -> Result<T, Exhausted> {
        let mut rewriter = Rewriter { rules: &self.rules, steps: 0, depth: 0 };
        let normal = rewriter.normal(terms, term, false);
        if rewriter.steps > STEP_LIMIT { Err(Exhausted) } else { Ok(normal) }
    }

    /// Adds an equality. Gives `false` if it cannot hold, so that the code under it never runs.
    pub fn assume<S: Terms<Term = T>>(
        &mut self,
        terms: &mut S,
        left: T,
        right: T,
    ) -> Result<bool, Exhausted> {
        let (mut work, mut rounds) = (vec![(left, right)], 0);
        while let Some((left, right)) = work.pop() {
            rounds += 1;
            if rounds > DEPTH_LIMIT {
                return Err(Exhausted);
            }
            let (left, right) = (self.normalise(terms, left)?, self.normalise(terms, right)?);
            match (terms.form(left), terms.form(right)) {
                _ if Matcher::new(terms).same(left, right) == Fit::Yes => {}
                (Form::Apply(f, x), Form::Apply(g, y)) => work.extend([(x, y), (f, g)]),
                (Form::Con(_) | Form::Apply(..), Form::Con(_) | Form::Apply(..)) => return Ok(false),
                _ => {
                    self.rules.extend(orient(terms, left, right));
                    self.release_stale(terms, &mut work)?;
                }
            }
        }
        Ok(true)
    }

    /// After `a ~ Int`, a rule for `F a` would never apply again. It goes back to be one for `F Int`.
    fn release_stale<S: Terms<Term = T>>(
        &mut self,
        terms: &mut S,
        work: &mut Vec<(T, T)>,
    ) -> Result<(), Exhausted> {
        for at in (0..self.rules.len()).rev() {
            let Rule { from, to, .. } = self.rules[at];
            let Form::Family(call) = terms.form(from) else { continue };
            let normal = Rewriter { rules: &self.rules, steps: 0, depth: 0 }.normal(terms, call, true);
            if Matcher::new(terms).same(normal, call) != Fit::Yes {
                self.rules.remove(at);
                work.push((from, to));
            }
        }
        Ok(())
    }
}

/// Whether `test` holds of `term` or of a part of it.
fn any_part<S: Forms>(terms: &S, term: S::Term, in_families: bool, test: &impl Fn(S::Term) -> bool) -> bool {
    test(term)
        || match terms.form(term) {
            Form::Apply(function, arg) => {
                any_part(terms, function, in_families, test) || any_part(terms, arg, in_families, test)
            }
            Form::Family(call) => in_families && any_part(terms, call, true, test),
            _ => false,
        }
}

/// Prefers to replace what is bound further in, since that could not be seen from outside.
fn orient<S: Terms>(terms: &S, left: S::Term, right: S::Term) -> Option<Rule<S::Term>> {
    let is_variable = |term| matches!(terms.form(term), Form::Rigid | Form::Unknown);
    let rule = |from, to| {
        let is_from = |part| Matcher::new(terms).same(part, from) == Fit::Yes;
        let is_cyclic = any_part(terms, to, true, &is_from);
        let is_usable = match terms.form(from) {
            Form::Family(_) => !is_cyclic,
            _ => is_variable(from) && !any_part(terms, to, false, &is_from),
        };
        is_usable.then_some(Rule { from, to, is_cyclic })
    };
    let goes_first = |first, other| match terms.form(first) {
        Form::Rigid | Form::Unknown => !any_part(terms, other, true, &|part| {
            is_variable(part) && terms.depth(part) >= terms.depth(first)
        }),
        form => matches!(form, Form::Family(_)) && !is_variable(other),
    };
    let is_family = matches!(terms.form(right), Form::Family(_));
    let swaps = !goes_first(left, right) && (goes_first(right, left) || is_family);
    let (first, second) = if swaps { (right, left) } else { (left, right) };
    rule(first, second).or_else(|| rule(second, first))
}

struct Rewriter<'a, T> {
    rules: &'a [Rule<T>],
    steps: u32,
    depth: u32,
}

impl<T: Copy + Eq> Rewriter<'_, T> {
    /// Counts a step, and says whether it may be taken.
    fn step(&mut self) -> bool {
        self.steps = if self.depth > DEPTH_LIMIT { u32::MAX } else { self.steps.saturating_add(1) };
        self.steps <= STEP_LIMIT
    }

    fn nested(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let result = run(self);
        self.depth -= 1;
        result
    }

    /// Gives the same term if it is normal already.
    fn normal<S: Terms<Term = T>>(&mut self, terms: &mut S, term: T, in_family: bool) -> T {
        if terms.is_inert(term) || !self.step() {
            return term;
        }
        match terms.form(term) {
            Form::Rigid | Form::Unknown => {
                let variable = terms.canonical(term);
                let applies = |rule: &&Rule<T>| {
                    terms.canonical(rule.from) == variable && !(rule.is_cyclic && in_family)
                };
                let rule = self.rules.iter().find(applies);
                rule.map_or(term, |rule| self.nested(|this| this.normal(terms, rule.to, in_family)))
            }
            Form::Apply(function, arg) => {
                let parts = (self.normal(terms, function, in_family), self.normal(terms, arg, in_family));
                if parts == (function, arg) { term } else { terms.build(Form::Apply(parts.0, parts.1)) }
            }
            Form::Family(call) => {
                let normal = self.normal(terms, call, true);
                let reduced = self.reduce(terms, normal);
                reduced
                    .unwrap_or_else(|| if normal == call { term } else { terms.build(Form::Family(normal)) })
            }
            Form::Forall => terms.map_forall(term, &mut |terms, part| self.normal(terms, part, in_family)),
            Form::Con(_) | Form::Error => term,
        }
    }

    /// The normal form of a family applied to normal arguments, unless it is stuck.
    fn reduce<S: Terms<Term = T>>(&mut self, terms: &mut S, call: T) -> Option<T> {
        let (Form::Con(family), args) = terms.split(call) else { return None };
        if !self.step() {
            return None;
        }
        let is_for_call = |rule: &&Rule<T>| matches!(terms.form(rule.from), Form::Family(own) if Matcher::new(&*terms).same(own, call) == Fit::Yes);
        if let Some(rule) = self.rules.iter().find(is_for_call) {
            return Some(self.nested(|this| this.normal(terms, rule.to, false)));
        }
        if let Some(operator) = terms.program().families.get(&family)?.operator {
            return operator.reduce(terms, &args);
        }
        let (right, vars, slots) = choose_equation(terms, family, &args)?;
        Some(self.nested(|this| this.evaluate(terms, right, &vars, &slots)))
    }

    /// The normal form of a right-hand side, whose variables stand for normal forms.
    fn evaluate<S: Terms<Term = T>>(
        &mut self,
        terms: &mut S,
        ty: Type,
        vars: &[TypeVar],
        slots: &[Option<T>],
    ) -> T {
        let form = match terms.program().types.node(ty) {
            _ if !self.step() => Form::Con(TypeConId::UNIT),
            Node::Var(var)
                if let Some(value) = vars.iter().position(|&it| it == var).and_then(|at| slots[at]) =>
            {
                return value;
            }
            Node::Con(con) => Form::Con(con),
            Node::Apply(function, arg) => Form::Apply(
                self.evaluate(terms, function, vars, slots),
                self.evaluate(terms, arg, vars, slots),
            ),
            Node::Family(call) => {
                let call = self.evaluate(terms, call, vars, slots);
                match self.reduce(terms, call) {
                    Some(reduced) => return reduced,
                    None => Form::Family(call),
                }
            }
            _ => Form::Con(TypeConId::UNIT),
        };
        terms.build(form)
    }
}

/// The first equation that matches, if no earlier one that disagrees with it ever could.
fn choose_equation<S: Terms>(
    terms: &S,
    family: TypeConId,
    args: &[S::Term],
) -> Option<(Type, Vec<TypeVar>, Slots<S::Term>)> {
    let (program, mut possible) = (terms.program(), Vec::new());
    for (index, equation) in program.families[&family].equations.iter().enumerate() {
        match Matcher::for_apartness(terms).fit(&program.types, &equation.vars, &equation.patterns, args) {
            (Fit::Yes, slots) if !equation.rivals.iter().any(|rival| possible.contains(rival)) => {
                return Some((equation.right, equation.vars.clone(), slots));
            }
            (Fit::No, _) => {}
            _ => possible.push(index),
        }
    }
    None
}
