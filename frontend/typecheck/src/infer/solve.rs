//! Solving class constraints from givens and instances.

use keen_syntax::{Diagnostic, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Infer;
use crate::entities::{ClassId, InstanceId};
use crate::types::{Fit, Level, Node, Predicate, Printer, Type, Unknown};

/// The longest chain of instances that one constraint may need.
const INSTANCE_DEPTH_LIMIT: u32 = 500;

/// The most constraints that may be met deep in such chains.
const INSTANCE_STEP_LIMIT: usize = 20_000;

/// Beyond this depth the solver looks out for a constraint that needs itself, which holds by assumption.
const SUSPICIOUS_DEPTH: u32 = 6;

/// A position in `Infer::all_givens`.
pub(super) type GivensId = Option<usize>;

/// The constraints that one signature or pattern provides, with their superclasses.
pub(super) struct Givens {
    outer: GivensId,
    predicates: Vec<Predicate>,
}

/// What asks for a constraint.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Use(Symbol),
    Expression,
    Literal,
    Text,
    Negation,
    Range,
    Statement,
    FailablePattern,
    Superclass(ClassId),
    Deriving,
    Signature,
}

#[derive(Clone)]
pub(super) struct Wanted {
    pub predicate: Predicate,
    pub origin: Origin,
    pub span: Span,
    /// The constraint in the source that this one is needed for, if it is not that one.
    pub root: Option<std::rc::Rc<Predicate>>,
    givens: GivensId,
    level: Level,
    depth: u32,
}

enum Outcome {
    Needs(Vec<Predicate>),
    Stuck,
}

fn select(args: &[Type], positions: &[usize]) -> Vec<Type> {
    positions.iter().map(|&position| args[position]).collect()
}

impl Infer<'_> {
    pub(super) fn want(&mut self, predicate: Predicate, origin: Origin, span: Span) {
        self.wanted.push(Wanted {
            predicate,
            origin,
            span,
            root: None,
            givens: self.givens,
            level: self.level,
            depth: 0,
        });
    }

    pub(super) fn open_givens(&mut self) {
        self.all_givens.push(Givens { outer: self.givens, predicates: Vec::new() });
        self.givens = Some(self.all_givens.len() - 1);
    }

    pub(super) fn add_givens(&mut self, givens: GivensId, context: &[Predicate]) {
        let mut closed = Vec::new();
        context.iter().for_each(|predicate| self.close_over_superclasses(predicate.clone(), &mut closed));
        if let Some(index) = givens {
            self.all_givens[index].predicates.append(&mut closed);
        }
    }

    pub(super) fn superclasses(&mut self, predicate: &Predicate) -> Vec<Predicate> {
        let (class, types) = (&self.program.classes[predicate.class].info, &mut self.program.types);
        class
            .superclasses
            .iter()
            .map(|it| types.substitute_predicate(it, &class.params, &predicate.args))
            .collect()
    }

    pub(super) fn close_over_superclasses(&mut self, predicate: Predicate, closed: &mut Vec<Predicate>) {
        let types = &self.program.types;
        if !closed.iter().any(|other| {
            other.class == predicate.class && types.compare(&other.args, &predicate.args) == Fit::Yes
        }) {
            let superclasses = self.superclasses(&predicate);
            closed.push(predicate);
            superclasses.into_iter().for_each(|superclass| self.close_over_superclasses(superclass, closed));
        }
    }

    fn givens_of<'s>(&'s self, wanted: &Wanted) -> impl Iterator<Item = &'s Predicate> + use<'s> {
        let all = &self.all_givens[..];
        let class = wanted.predicate.class;
        let scopes = std::iter::successors(wanted.givens, move |&index| all[index].outer);
        scopes.flat_map(move |index| &all[index].predicates).filter(move |given| given.class == class)
    }

    /// Solves what can be solved, and gives the rest. When `hurried`, no unknown will be solved any more by
    /// the program, so a matching instance is taken even if a given or a more specific instance might match later.
    pub(super) fn simplify(&mut self, mut work: Vec<Wanted>, hurried: bool) -> Vec<Wanted> {
        let mut assumed = FxHashSet::default();
        loop {
            let mut stuck = Vec::new();
            let mut improved = false;
            work.reverse();
            while let Some(wanted) = work.pop() {
                improved |= self.improve(&wanted);
                let Outcome::Needs(needs) = self.reduce(&wanted, hurried) else {
                    stuck.push(wanted);
                    continue;
                };
                if needs.is_empty() || self.is_looping(&wanted, &mut assumed) {
                    continue;
                }
                if self.report_endless(&wanted, assumed.len()) {
                    return Vec::new();
                }
                let root = wanted.root.or_else(|| Some(wanted.predicate.into()));
                let Wanted { origin, span, givens, level, depth, .. } = wanted;
                let need = |predicate| Wanted {
                    predicate,
                    origin,
                    span,
                    root: root.clone(),
                    givens,
                    level,
                    depth: depth + 1,
                };
                work.extend(needs.into_iter().rev().map(need));
            }
            improved |= self.improve_mutually(&stuck);
            if !improved || self.program.types.too_large() {
                return stuck;
            }
            work = stuck;
        }
    }

    /// Says whether solving has passed a limit, after `steps` deep constraints.
    fn report_endless(&mut self, wanted: &Wanted, steps: usize) -> bool {
        let limit = if wanted.depth > INSTANCE_DEPTH_LIMIT {
            format!("depth limit of {INSTANCE_DEPTH_LIMIT}")
        } else if steps > INSTANCE_STEP_LIMIT {
            format!("step limit of {INSTANCE_STEP_LIMIT}")
        } else {
            return false;
        };
        let root = Printer::new(self.program).predicate(wanted.root.as_deref().unwrap_or(&wanted.predicate));
        self.error(Diagnostic::error(wanted.span, format!("solving `{root}` passes the instance {limit}")));
        true
    }

    fn is_looping(&self, wanted: &Wanted, assumed: &mut FxHashSet<(ClassId, GivensId, Vec<u32>)>) -> bool {
        let Predicate { class, args } = &wanted.predicate;
        wanted.depth > SUSPICIOUS_DEPTH
            && !assumed.insert((*class, wanted.givens, self.program.types.key(args.iter().copied())))
    }

    fn reduce(&mut self, wanted: &Wanted, hurried: bool) -> Outcome {
        let Predicate { class, args } = &wanted.predicate;
        let types = &self.program.types;
        if types.too_large() || args.iter().any(|&arg| matches!(types.head(arg), Node::Error)) {
            return Outcome::Needs(Vec::new());
        }
        match self.givens_of(wanted).map(|given| types.compare(&given.args, args)).max() {
            Some(Fit::Yes) => return Outcome::Needs(Vec::new()),
            Some(Fit::Maybe) if !hurried => return Outcome::Stuck,
            _ => {}
        }
        if self.program.is_library_class(*class, "Coercible") {
            let Some(pairs) = self.coercion_needs(args[0], args[1]) else { return Outcome::Stuck };
            let coercible = |(from, to)| Predicate { class: *class, args: vec![from, to] };
            return Outcome::Needs(pairs.into_iter().map(coercible).collect());
        }
        if self.program.is_library_class(*class, "Typeable") {
            let typeable = |ty| Predicate { class: *class, args: vec![ty] };
            return match types.node(args[0]) {
                Node::Con(_) => Outcome::Needs(Vec::new()),
                Node::Apply(function, arg) => Outcome::Needs(vec![typeable(function), typeable(arg)]),
                _ => Outcome::Stuck,
            };
        }
        let Some((instance, slots)) = self.choose_instance(wanted) else { return Outcome::Stuck };
        let context = self.program.instance_context(instance);
        if context.is_empty() {
            return Outcome::Needs(Vec::new());
        }
        let (vars, args) = self.fill_slots(instance, slots, wanted.level);
        Outcome::Needs(
            context.iter().map(|need| self.program.types.substitute_predicate(need, &vars, &args)).collect(),
        )
    }

    /// An instance's variables and their values, with new unknowns for those that matching has left open.
    fn fill_slots(
        &mut self,
        instance: InstanceId,
        slots: Vec<Option<Type>>,
        level: Level,
    ) -> (Vec<crate::types::TypeVar>, Vec<Type>) {
        let vars = self.program.instance(instance).vars.clone();
        let types = &mut self.program.types;
        let value = |(slot, &var): (Option<Type>, _)| {
            slot.unwrap_or_else(|| types.unknown(Unknown { level, origin: Some(var), any_rank: false }))
        };
        let args = slots.into_iter().zip(&vars).map(value).collect();
        (vars, args)
    }

    /// The instances that the head of the last argument does not rule out.
    fn candidates(&self, predicate: &Predicate) -> impl Iterator<Item = InstanceId> {
        let class = &self.program.classes[predicate.class];
        let bucket = |key| class.by_head.get(&key).map_or(&[][..], Vec::as_slice);
        let (particular, general) = match predicate.args.last().map(|&last| self.program.types.head(last)) {
            Some(Node::Con(con)) => (bucket(Some(con)), bucket(None)),
            Some(Node::Unknown(_)) => (&class.instances[..], &[][..]),
            _ => (&[][..], bucket(None)),
        };
        particular.iter().chain(general).copied()
    }

    fn fit_instance(&self, instance: InstanceId, args: &[Type]) -> (Fit, Vec<Option<Type>>) {
        let info = self.program.instance(instance);
        let mut slots = vec![None; info.vars.len()];
        (self.program.types.fit(&info.vars, &mut slots, &info.head, args), slots)
    }

    pub(super) fn may_have_instance(&self, predicate: &Predicate) -> bool {
        self.candidates(predicate).any(|instance| self.fit_instance(instance, &predicate.args).0 != Fit::No)
            || self.program.is_library_class(predicate.class, "Typeable")
    }

    /// The most specific instance that matches, unless solving unknowns could change that.
    fn choose_instance(&mut self, wanted: &Wanted) -> Option<(InstanceId, Vec<Option<Type>>)> {
        let mut matching = Vec::new();
        for instance in self.candidates(&wanted.predicate) {
            match self.fit_instance(instance, &wanted.predicate.args) {
                (Fit::No, _) => {}
                (Fit::Maybe, _) => return None,
                (Fit::Yes, slots) => matching.push((instance, slots)),
            }
        }
        if matching.len() <= 1 {
            return matching.pop();
        }
        let instances = &self.program.instances;
        let overrides = |specific: InstanceId, general: InstanceId| {
            let (specific, general) = (&instances[specific], &instances[general]);
            let is_allowed =
                specific.overlaps || general.overlaps || self.program.module(self.module).is_library;
            is_allowed && self.program.covers(&general.info, &specific.info)
        };
        let best = matching
            .iter()
            .position(|it| matching.iter().all(|other| other.0 == it.0 || overrides(it.0, other.0)));
        if best.is_none() {
            self.report_overlap(wanted, matching.iter().map(|it| it.0).collect());
        }
        Some(matching.swap_remove(best.unwrap_or(0)))
    }

    /// Unifies two lists of types that a functional dependency says are equal, and says whether that was news.
    fn equate(&mut self, left: &[Type], right: &[Type]) -> bool {
        self.program.types.compare(left, right) == Fit::Maybe
            && left.iter().zip(right).all(|(&left, &right)| self.program.types.unify(left, right).is_ok())
    }

    /// Applies the functional dependencies of `wanted` and its superclasses to the givens or instances.
    fn improve(&mut self, wanted: &Wanted) -> bool {
        if wanted.predicate.args.len() < 2 {
            return self.improve_directly(wanted);
        }
        let mut implied = Vec::new();
        self.close_over_superclasses(wanted.predicate.clone(), &mut implied);
        let mut improved = false;
        for predicate in implied {
            improved |= self.improve_directly(&Wanted { predicate, ..wanted.clone() });
        }
        improved
    }

    fn improve_directly(&mut self, wanted: &Wanted) -> bool {
        let Predicate { class, args } = &wanted.predicate;
        let mut improved = false;
        for dependency in self.program.class(*class).dependencies.clone() {
            let (from, to) = (select(args, &dependency.from), select(args, &dependency.to));
            let types = &self.program.types;
            let given = self
                .givens_of(wanted)
                .find(|given| types.compare(&select(&given.args, &dependency.from), &from) == Fit::Yes);
            if let Some(known) = given.map(|given| select(&given.args, &dependency.to)) {
                improved |= self.equate(&to, &known);
                continue;
            }
            let determining = self.program.instances_of(*class).iter().find_map(|&instance| {
                let info = self.program.instance(instance);
                let mut slots = vec![None; info.vars.len()];
                let fits = types.fit(&info.vars, &mut slots, &select(&info.head, &dependency.from), &from)
                    == Fit::Yes;
                let is_news = fits
                    && types.fit(&info.vars, &mut slots.clone(), &select(&info.head, &dependency.to), &to)
                        == Fit::Maybe;
                is_news.then(|| (instance, slots, select(&info.head, &dependency.to)))
            });
            if let Some((instance, slots, known)) = determining {
                let (vars, values) = self.fill_slots(instance, slots, wanted.level);
                let known: Vec<Type> =
                    known.into_iter().map(|ty| self.program.types.substitute(ty, &vars, &values)).collect();
                improved |= self.equate(&to, &known);
            }
        }
        improved
    }

    /// Applies the functional dependencies among the wanted constraints and their superclasses.
    fn improve_mutually(&mut self, wanted: &[Wanted]) -> bool {
        let mut determined = FxHashMap::default();
        let mut improved = false;
        for wanted in wanted.iter().filter(|wanted| wanted.predicate.args.len() > 1) {
            let mut implied = Vec::new();
            self.close_over_superclasses(wanted.predicate.clone(), &mut implied);
            for Predicate { class, args } in implied {
                for (number, dependency) in self.program.class(class).dependencies.clone().iter().enumerate()
                {
                    let key = (class, number, self.program.types.key(select(&args, &dependency.from)));
                    let to = select(&args, &dependency.to);
                    let first = determined.entry(key).or_insert_with(|| to.clone());
                    improved |= self.equate(first, &to);
                }
            }
        }
        improved
    }
}
