//! Chooses types for the variables of a rule, so that its constraints hold.

use super::Generator;
use crate::library::Instance;
use crate::rules::{Rule, Template};
use crate::types::{Binding, Type};

const PLAIN: [&str; 8] =
    ["Bool", "Char", "[Char]", "[Int]", "[Int]", "(Int, Int)", "(Int, Int)", "Maybe Int"];
const RARE_SCALARS: [&str; 10] =
    ["Bool", "Bool", "Bool", "Integer", "Double", "Char", "[Char]", "[Char]", "()", "Shape%"];
/// These lack their last argument.
const COMMON: [&str; 7] = ["[]", "[]", "[]", "[]", "Maybe", "IO", "Stream"];
const OWN: [&str; 7] = ["Tree%", "Tree%", "Chain%", "Record%", "Wrap%", "Hidden%", "Rose%"];
/// A module has only a few of these, so that its programs share their instances.
pub const SEASONAL: [&str; 20] = [
    "Map.Map Int",
    "Map.Map Int",
    "Map.Map [Char]",
    "Set.Set",
    "Data.IntMap.IntMap",
    "Data.Sequence.Seq",
    "Data.Tree.Tree",
    "Array Int",
    "Either Int",
    "Either [Char]",
    "State.StateT Int Identity",
    "State.StateT [Int] Identity",
    "State.StateT Int IO",
    "Strict.StateT Int Identity",
    "Strict.StateT Int Maybe",
    "Writer.WriterT [Int] Identity",
    "Writer.WriterT [Char] (State.StateT Int Identity)",
    "ST RealWorld",
    "Parser%",
    "Counter%",
];

impl Generator<'_> {
    /// Binds every variable of the rule and its template so that its context holds, if that can be done.
    pub(super) fn instantiate(&mut self, rule: &Rule, template: &Template, binding: &mut Binding) -> bool {
        let is_met = rule.context.iter().all(|constraint| self.satisfy(constraint, binding, 2));
        if is_met {
            template.types().chain([&rule.ty]).for_each(|ty| drop(self.ground(ty, binding)));
        }
        is_met
    }

    pub(super) fn any_type(&mut self, depth: usize) -> Type {
        // A term can only use what is in scope if their types meet.
        if self.random.one_in(2)
            && let Some(term) = self.in_scope(|ty| ty.name != "->")
        {
            return term.ty.args.last().unwrap_or(&term.ty).clone();
        }
        if self.is_plain {
            return Type::parse(if self.random.one_in(6) { self.random.pick(&PLAIN) } else { "Int" });
        }
        if depth == 0 || self.random.below(10) < 8 - depth {
            return Type::parse(if self.random.one_in(5) { self.random.pick(&RARE_SCALARS) } else { "Int" });
        }
        let mut ty = self.any_constructor(depth - 1);
        ty.args.push(self.any_type(depth - 1));
        ty
    }

    /// A type that lacks its last argument.
    pub(super) fn any_constructor(&mut self, depth: usize) -> Type {
        match self.random.below(16) {
            0..=6 => Type::parse(self.random.pick(&COMMON)),
            7..=9 => self.random.pick(&self.seasonal),
            10..=11 => Type::parse(self.random.pick(&OWN)),
            _ => Type::new(
                self.random.pick(&["(,)", "(,)", "(,)", "->", "->", "Both%"]),
                [self.any_type(depth)],
            ),
        }
    }

    /// Chooses an ordinary type for each variable that has none yet.
    fn ground(&mut self, pattern: &Type, binding: &mut Binding) -> Type {
        for part in pattern.parts() {
            if part.is_open() && binding.iter().all(|(name, _)| *name != part.name) {
                binding.push((part.name, self.any_type(2)));
            }
        }
        pattern.substitute(binding).unwrap()
    }

    fn satisfy(&mut self, constraint: &Type, binding: &mut Binding, depth: usize) -> bool {
        let library = self.library;
        let ground = constraint.substitute(binding);
        if constraint.name == "Fresh" {
            binding.push((constraint.args[0].name, Type::new(self.fresh("s").leak(), [])));
            return ground.is_none();
        }
        if let Some(ground) = ground {
            return library.holds(&ground);
        }
        let instances = library.instances.get(constraint.name);
        let instances = instances.unwrap_or_else(|| panic!("no class `{}`", constraint.name));
        if !constraint.args.iter().any(Type::is_variable) {
            return library.holds(&self.ground(constraint, binding));
        }
        // Everyday types mostly get the first chance; the instances themselves lead to all the others.
        let last = constraint.args.last().unwrap();
        let guesses =
            if last.is_variable() && (self.is_idiomatic || !self.random.one_in(10)) { 8 } else { 0 };
        // An instance for every type would let a guess of the wrong kind through.
        let is_for_all = instances.iter().any(|instance| instance.head.args.last().unwrap().is_variable());
        (0..guesses + 4).any(|attempt| {
            let mut trial = binding.clone();
            if attempt < guesses {
                let guess =
                    if attempt % 2 == 0 || is_for_all { self.any_type(2) } else { self.any_constructor(0) };
                last.matches(&guess, &mut trial);
            }
            let fitting: Vec<_> =
                instances.iter().filter_map(|it| Some((it, fit(it, constraint, &trial)?))).collect();
            if fitting.is_empty() {
                return false;
            }
            let (instance, mut inner) = self.random.pick(&fitting);
            let is_met = (depth > 0 || instance.context.is_empty())
                && instance.context.iter().all(|needed| self.satisfy(needed, &mut inner, depth - 1))
                && constraint.matches(&self.ground(&instance.head, &mut inner), &mut trial);
            if is_met {
                *binding = trial;
            }
            is_met
        })
    }
}

/// What the instance's variables are, if it agrees with those arguments of the constraint that are known.
fn fit(instance: &Instance, constraint: &Type, binding: &Binding) -> Option<Binding> {
    let mut inner = Binding::new();
    let mut pairs = instance.head.args.iter().zip(&constraint.args);
    pairs
        .all(|(head, arg)| arg.substitute(binding).is_none_or(|arg| head.matches(&arg, &mut inner)))
        .then_some(inner)
}
