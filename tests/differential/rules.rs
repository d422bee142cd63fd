//! Reads the rules in `grammar/`. A rule is `WEIGHT CONTEXT => TYPE = TEMPLATE`, and goes on in indented lines.
//! The context may be left out.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `{{T}}` | Any term of type `T` |
//! | `{{$x :: a; ($f $r) :: b \|- T}}` | The same, which may also use these terms |
//! | `<[one \| other]>` | One of the alternatives |
//! | `$x`, `$C` | A fresh name |
//! | `#a`, `#{m a}` | The type that this stands for |
//! | `?` | Sometimes a bang |
//! | `%` after a name | The program's number |
//!
//! The constraint `Fresh s` makes `s` a new state thread, which the template must bind with `forall`.

use std::collections::BTreeSet;

use crate::types::{Binding, Type};

pub struct Grammar {
    /// Literals and constructors.
    pub values: Vec<Rule>,
    /// Other expressions.
    pub topics: Vec<Vec<Rule>>,
    /// Equations, for the top level or a `let`.
    pub functions: Vec<Rule>,
    /// Functions that come with classes or types, and so only at the top level.
    pub declarations: Vec<Rule>,
}

pub struct Rule {
    pub weight: usize,
    pub context: Vec<Type>,
    pub ty: Type,
    /// One for each choice of alternatives.
    pub templates: Vec<Template>,
    /// The library function whose signature gave the rule.
    pub function: Option<&'static str>,
}

/// There is a piece of text before each hole, and one after the last.
pub struct Template {
    pub pieces: Vec<Piece>,
    pub holes: Vec<Hole>,
}

pub struct Hole {
    pub scope: Vec<(Piece, Type)>,
    pub ty: Type,
}

pub type Piece = Vec<Part>;

pub enum Part {
    Text(&'static str),
    Name(&'static str),
    Type(Type),
    Bang,
}

impl Grammar {
    /// For programs that print values.
    pub fn of_values() -> Grammar {
        Grammar {
            values: rules("values"),
            topics: files_in("topics").collect(),
            functions: files_in("functions").flatten().collect(),
            declarations: rules("classes"),
        }
    }

    /// The same, with only the expressions that everybody writes.
    pub fn of_idioms() -> Grammar {
        Grammar {
            topics: vec![rules("idioms")],
            functions: rules("functions/producers"),
            ..Grammar::of_values()
        }
    }

    /// For programs that pass long or interactive input through a pipeline.
    pub fn of_streams() -> Grammar {
        Grammar {
            values: rules("streams/values"),
            topics: vec![rules("streams/stages"), rules("streams/dialogues")],
            functions: rules("streams/functions"),
            declarations: Vec::new(),
        }
    }
}

impl Template {
    /// The types that it mentions.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        let scopes = self.holes.iter().flat_map(|hole| &hole.scope);
        let parts = self.pieces.iter().chain(scopes.clone().map(|(term, _)| term)).flatten();
        let written = parts.filter_map(|part| if let Part::Type(ty) = part { Some(ty) } else { None });
        self.holes.iter().map(|hole| &hole.ty).chain(scopes.map(|(_, ty)| ty)).chain(written)
    }
}

/// The text of a piece, whose types must be bound. `choose` spells its names and bangs.
pub fn spell(piece: &Piece, binding: &Binding, mut choose: impl FnMut(&Part) -> String) -> String {
    let spelt = |part: &Part| match part {
        Part::Text(text) => (*text).to_owned(),
        Part::Type(ty) => ty.substitute(binding).unwrap().to_string(),
        Part::Name(_) | Part::Bang => choose(part),
    };
    piece.iter().map(spelt).collect()
}

/// A file beside this one. Reading it when the test runs spares a build for each change to the grammar.
pub fn read(name: &str) -> String {
    std::fs::read_to_string(format!("tests/differential/{name}"))
        .unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// The lines of a file in `grammar/`, with those that are indented joined on and comments left out.
pub fn entries(file: &str) -> impl Iterator<Item = &'static str> + use<> {
    let joined: &str =
        read(&format!("grammar/{file}.txt")).replace("\n      ", " ").replace("\n    ", " ").leak();
    joined.lines().filter(|line| !line.is_empty() && !line.starts_with("--"))
}

/// The rules of each file in a folder of `grammar/`.
fn files_in(folder: &str) -> impl Iterator<Item = Vec<Rule>> {
    let files = std::fs::read_dir(format!("tests/differential/grammar/{folder}")).unwrap();
    let names = files.map(|file| file.unwrap().path().file_stem().unwrap().display().to_string());
    names.collect::<BTreeSet<_>>().into_iter().map(move |name| rules(&format!("{folder}/{name}")))
}

fn rules(file: &str) -> Vec<Rule> {
    let rule = |line: &'static str| {
        let (weight, rest) = line.split_once(' ').unwrap();
        let (signature, text) = rest.split_once(" = ").unwrap_or_else(|| panic!("no template in `{line}`"));
        let (context, ty) = signature.split_once(" => ").unwrap_or(("", signature));
        Rule {
            weight: weight.parse().unwrap(),
            context: context.split_terminator(", ").map(Type::parse).collect(),
            ty: Type::parse(ty),
            templates: choices(text).into_iter().map(|text| template(text.leak())).collect(),
            function: None,
        }
    };
    entries(file).map(rule).collect()
}

fn choices(text: &str) -> Vec<String> {
    let Some((before, rest)) = text.split_once("<[") else { return vec![text.to_owned()] };
    let (alternatives, after) = rest.split_once("]>").unwrap();
    // A bar of Haskell's own is written `¦` there.
    let chosen = |one: &str| choices(&format!("{before}{}{after}", one.replace('¦', "|")));
    alternatives.split(" | ").flat_map(chosen).collect()
}

fn template(text: &'static str) -> Template {
    let mut parts = text.split("{{");
    let mut template = Template { pieces: Vec::from_iter(parts.next().map(piece)), holes: Vec::new() };
    for part in parts {
        let (hole, after) = part.split_once("}}").unwrap();
        let (scope, ty) = hole.split_once(" |- ").unwrap_or(("", hole));
        let scope = scope.split("; ").filter_map(|entry| entry.split_once(" :: "));
        let scope = scope.map(|(term, ty)| (piece(term), Type::parse(ty))).collect();
        template.holes.push(Hole { scope, ty: Type::parse(ty) });
        template.pieces.push(piece(after));
    }
    template
}

pub fn piece(mut text: &'static str) -> Piece {
    let mut parts = Vec::new();
    while let Some(at) = text.find(['$', '#', '?']) {
        let (sigil, after) = text[at..].split_at(1);
        let (word, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_alphabetic).count());
        let braced = after.strip_prefix('{').and_then(|inner| inner.split_once('}'));
        let (part, rest) = match (sigil, braced) {
            ("?", _) => (Part::Bang, after),
            ("#", Some((ty, rest))) => (Part::Type(Type::parse(ty)), rest),
            _ if word.is_empty() => (Part::Text(sigil), after),
            ("#", _) => (Part::Type(Type::parse(word)), rest),
            _ => (Part::Name(word), rest),
        };
        parts.extend([Part::Text(&text[..at]), part]);
        text = rest;
    }
    parts.push(Part::Text(text));
    parts
}
