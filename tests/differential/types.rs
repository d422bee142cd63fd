//! The types of generated terms, and the patterns of them that rules have.

use std::fmt;

use keen_generator::Random;

/// A constructor or, if its name is one small letter, a variable. `e` and `f` stand only for plain types.
#[derive(Clone, PartialEq)]
pub struct Type {
    pub name: &'static str,
    pub args: Vec<Type>,
}

/// The type that each variable stands for.
pub type Binding = Vec<(&'static str, Type)>;

impl Type {
    pub fn new<const N: usize>(name: &'static str, args: [Type; N]) -> Type {
        Type { name, args: args.to_vec() }
    }

    pub fn parse(mut text: &'static str) -> Type {
        let ty = arrow(&mut text);
        assert!(text.trim().is_empty(), "`{text}` follows a type");
        ty
    }

    pub fn is_variable(&self) -> bool {
        self.name.starts_with(char::is_lowercase)
    }

    /// Whether its values can be compared and printed.
    pub fn is_plain(&self) -> bool {
        matches!(self.name, "Int" | "Integer" | "Bool" | "Char" | "()" | "[]" | "Maybe" | ",")
            && self.args.iter().all(Type::is_plain)
    }

    /// The type itself, and what it gives after each argument.
    pub fn results(&self) -> impl Iterator<Item = &Type> {
        std::iter::successors(Some(self), |ty| (ty.name == "->").then(|| &ty.args[1]))
    }

    pub fn matches(&self, actual: &Type, binding: &mut Binding) -> bool {
        if !self.is_variable() {
            return self.name == actual.name
                && self.args.iter().zip(&actual.args).all(|(part, actual)| part.matches(actual, binding));
        }
        if let Some((_, bound)) = binding.iter().find(|(name, _)| *name == self.name) {
            return bound == actual;
        }
        binding.push((self.name, actual.clone()));
        self.name < "e" || actual.is_plain()
    }

    /// Chooses a type for each variable that has none yet.
    pub fn instantiate(&self, binding: &mut Binding, random: &mut Random) -> Type {
        if !self.is_variable() {
            let args = self.args.iter().map(|part| part.instantiate(binding, random)).collect();
            return Type { name: self.name, args };
        }
        loop {
            if let Some((_, bound)) = binding.iter().find(|(name, _)| *name == self.name) {
                return bound.clone();
            }
            let ty = any(random, 2);
            if self.name < "e" || ty.is_plain() {
                binding.push((self.name, ty));
            }
        }
    }
}

fn any(random: &mut Random, depth: usize) -> Type {
    if depth == 0 || random.below(10) < 8 - depth {
        let rare = random.pick(&["Bool", "Bool", "Bool", "Integer", "Double", "Char", "()", "Shape%"]);
        return Type::new(if random.one_in(5) { rare } else { "Int" }, []);
    }
    let common = ["[]", "[]", "[]", "[]", ",", ",", "Maybe", "->", "->", "IO", "Stream"];
    let own = ["Tree%", "Chain%", "Both%", "Both%", "Record%", "Wrap%", "Hidden%"];
    let name = if random.one_in(4) { random.pick(&own) } else { random.pick(&common) };
    let count = if matches!(name, "," | "->" | "Both%") { 2 } else { 1 };
    Type { name, args: (0..count).map(|_| any(random, depth - 1)).collect() }
}

fn eat(text: &mut &'static str, token: &str) -> bool {
    text.trim_start().strip_prefix(token).map(|rest| *text = rest).is_some()
}

fn arrow(text: &mut &'static str) -> Type {
    let mut ty = atom(text).unwrap_or_else(|| panic!("no type at `{text}`"));
    ty.args.extend(std::iter::from_fn(|| atom(text)));
    if eat(text, "->") { Type::new("->", [ty, arrow(text)]) } else { ty }
}

fn atom(text: &mut &'static str) -> Option<Type> {
    if eat(text, "()") {
        return Some(Type::new("()", []));
    }
    if eat(text, "[") {
        let element = arrow(text);
        return eat(text, "]").then(|| Type::new("[]", [element]));
    }
    if eat(text, "(") {
        let first = arrow(text);
        let ty = if eat(text, ",") { Type::new(",", [first, arrow(text)]) } else { first };
        return eat(text, ")").then_some(ty);
    }
    let start = text.trim_start();
    let name;
    (name, *text) =
        start.split_at(start.find(|c: char| !c.is_alphabetic() && c != '%').unwrap_or(start.len()));
    (!name.is_empty()).then(|| Type::new(name, []))
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.name, &self.args[..]) {
            (name, []) => write!(f, "{name}"),
            ("[]", [element]) => write!(f, "[{element}]"),
            (",", [first, second]) => write!(f, "({first}, {second})"),
            ("->", [from, to]) => write!(f, "({from} -> {to})"),
            (name, [only]) => write!(f, "({name} {only})"),
            (name, args) => write!(f, "({name} {} {})", args[0], args[1]),
        }
    }
}
