//! The types of generated terms, and the patterns of them that rules have.

use std::fmt;

/// A constructor or, if its name is in lower case, a variable, with its arguments. A constraint is a type whose
/// constructor is a class.
#[derive(Clone, PartialEq, Eq, Hash)]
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

    pub fn function(params: &[Type], result: &Type) -> Type {
        params.iter().rfold(result.clone(), |result, param| Type::new("->", [param.clone(), result]))
    }

    /// Whether a variable is at its head. The thread of a `runST`, such as `s_7`, is a constant.
    pub fn is_open(&self) -> bool {
        self.name.starts_with(char::is_lowercase) && !self.name.contains('_')
    }

    pub fn is_variable(&self) -> bool {
        self.is_open() && self.args.is_empty()
    }

    /// Itself first.
    pub fn parts(&self) -> Vec<&Type> {
        std::iter::once(self).chain(self.args.iter().flat_map(Type::parts)).collect()
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.name == name || self.args.iter().any(|arg| arg.mentions(name))
    }

    /// The type itself, and what it gives after each argument.
    pub fn results(&self) -> impl Iterator<Item = &Type> {
        std::iter::successors(Some(self), |ty| ty.args.get(1).filter(|_| ty.name == "->"))
    }

    pub fn params(&self) -> Vec<Type> {
        self.results().zip(self.results().skip(1)).map(|(function, _)| function.args[0].clone()).collect()
    }

    /// `m a` matches `Either Int Bool`, with `Either Int` for `m`.
    pub fn matches(&self, actual: &Type, binding: &mut Binding) -> bool {
        let Some(split) = actual.args.len().checked_sub(self.args.len()) else { return false };
        let (early, late) = actual.args.split_at(split);
        let heads_match = if !self.is_open() {
            self.name == actual.name && split == 0
        } else if let Some((_, bound)) = binding.iter().find(|(name, _)| *name == self.name) {
            bound.name == actual.name && bound.args == early
        } else {
            binding.push((self.name, Type { name: actual.name, args: early.to_vec() }));
            true
        };
        heads_match && self.args.iter().zip(late).all(|(part, actual)| part.matches(actual, binding))
    }

    /// `None` if one of its variables is not bound.
    pub fn substitute(&self, binding: &Binding) -> Option<Type> {
        let mut ty = match self.is_open() {
            true => binding.iter().find(|(name, _)| *name == self.name)?.1.clone(),
            false => Type::new(self.name, []),
        };
        for arg in &self.args {
            ty.args.push(arg.substitute(binding)?);
        }
        Some(ty)
    }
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
    if let Some(name) = ["()", "[]"].into_iter().find(|name| eat(text, name)) {
        return Some(Type::new(name, []));
    }
    if eat(text, "[") {
        let element = arrow(text);
        return eat(text, "]").then(|| Type::new("[]", [element]));
    }
    if eat(text, "(") {
        let mut args = vec![arrow(text)];
        while eat(text, ",") {
            args.push(arrow(text));
        }
        let name = ["", "(,)", "(,,)", "(,,,)"][args.len() - 1];
        return eat(text, ")").then(|| if name.is_empty() { args.remove(0) } else { Type { name, args } });
    }
    let start = text.trim_start();
    let end = start.find(|c: char| !c.is_alphanumeric() && !"%.".contains(c)).unwrap_or(start.len());
    let name;
    (name, *text) = start.split_at(end);
    (!name.is_empty()).then(|| Type::new(name, []))
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let args = |between| self.args.iter().map(Type::to_string).collect::<Vec<_>>().join(between);
        match (self.name, &self.args[..]) {
            ("[]", [element]) => write!(f, "[{element}]"),
            ("->", [from, to]) => write!(f, "({from} -> {to})"),
            ("->", _) => write!(f, "((->) {})", args(" ")),
            (name, []) => write!(f, "{name}"),
            (name, all) if name.starts_with("(,") && name.len() == all.len() + 1 => {
                write!(f, "({})", args(", "))
            }
            (name, _) => write!(f, "({name} {})", args(" ")),
        }
    }
}
