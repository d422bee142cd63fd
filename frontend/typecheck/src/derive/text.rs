//! `Show` and `Read`, which both follow one description of how a constructor is written.

use super::build::Builder;
use super::{ConShape, DataShape};
use keen_syntax::Symbol;
use keen_syntax::ast::{ConstructorStyle, Decl, Expr};

const APPLICATION_PRECEDENCE: usize = 10;
/// More fields are shown in a tree, since each thunk in a nest of calls holds all the fields after it.
const MOST_NESTED_FIELDS: usize = 8;

enum Part {
    Token(&'static str),
    Space,
    /// A field, by its index.
    Field(usize),
}

fn prefix_name(name: Symbol) -> Vec<Part> {
    let token = Part::Token(name.as_str());
    if name.is_operator() { vec![Part::Token("("), token, Part::Token(")")] } else { vec![token] }
}

fn infix_name(name: Symbol) -> Vec<Part> {
    let token = Part::Token(name.as_str());
    if name.is_operator() { vec![token] } else { vec![Part::Token("`"), token, Part::Token("`")] }
}

/// `C a b`, `a :+ b` or `C {x = a, y = b}`.
fn parts(constructor: &ConShape) -> Vec<Part> {
    use Part::{Field, Space, Token};
    let mut parts = prefix_name(constructor.name);
    match constructor.style {
        ConstructorStyle::Infix => {
            parts = vec![Field(0), Space];
            parts.extend(infix_name(constructor.name));
            parts.extend([Space, Field(1)]);
        }
        ConstructorStyle::Record if !constructor.fields.is_empty() => {
            for (index, &label) in constructor.labels.iter().enumerate() {
                parts.extend(if index == 0 { [Space, Token("{")] } else { [Token(","), Space] });
                parts.extend(prefix_name(label));
                parts.extend([Space, Token("="), Space, Field(index)]);
            }
            parts.push(Token("}"));
        }
        _ => parts.extend((0..constructor.fields.len()).flat_map(|index| [Space, Field(index)])),
    }
    parts
}

/// The text before each field and after the last, with `gap` after each token.
fn stretches(constructor: &ConShape, gap: &str) -> Vec<(String, Option<usize>)> {
    let (mut stretches, mut text) = (Vec::new(), String::new());
    for part in parts(constructor) {
        match part {
            Part::Token(token) => text.extend([token, gap]),
            Part::Space => text.push(' '),
            Part::Field(index) => stretches.push((std::mem::take(&mut text), Some(index))),
        }
    }
    stretches.push((text, None));
    stretches
}

/// The precedence of the whole, and that of its fields.
fn precedences(constructor: &ConShape) -> (usize, usize) {
    match constructor.style {
        ConstructorStyle::Prefix => (APPLICATION_PRECEDENCE, APPLICATION_PRECEDENCE + 1),
        ConstructorStyle::Record => (APPLICATION_PRECEDENCE, 0),
        ConstructorStyle::Infix => (constructor.precedence.into(), usize::from(constructor.precedence) + 1),
    }
}

/// `showsPrec d (C a1) = derivedParens d 10 (\s -> derivedText "C "# (showsPrec 11 a1 s))`
pub(super) fn show(b: Builder, data: &DataShape) -> Vec<Decl> {
    vec![b.method_by_cases("showsPrec", &["d"], data, |constructor| {
        let (whole, inner) = precedences(constructor);
        let mut steps = Vec::new();
        for (text, field) in stretches(constructor, "") {
            steps.extend((!text.is_empty()).then(|| b.call("derivedText", [b.text(&text)])));
            steps.extend(field.map(|index| b.call("showsPrec", [b.int(inner), b.field("a", index)])));
        }
        let shown = if constructor.fields.len() > MOST_NESTED_FIELDS {
            b.apply(b.balanced("derivedCompose", steps), [b.var("s")])
        } else {
            steps.into_iter().rfold(b.var("s"), |rest, step| b.apply(step, [rest]))
        };
        let shows = b.lambda(vec![b.bind("s")], shown);
        if constructor.fields.is_empty() {
            shows
        } else {
            b.call("derivedParens", [b.var("d"), b.int(whole), shows])
        }
    })]
}

/// `readPrec = derivedRead [("A", A)] [(10, derivedField (pure C) "C"# 11)]`
pub(super) fn read(b: Builder, data: &DataShape) -> Vec<Decl> {
    let (mut words, mut readers) = (Vec::new(), Vec::new());
    for constructor in &data.constructors {
        if constructor.fields.is_empty() && !constructor.name.is_operator() {
            words.push(b.tuple([b.string(constructor.name.as_str()), b.rebuild(constructor, "a")]));
        } else {
            readers.push(reader(b, constructor));
        }
    }
    let lists = [words, readers].map(|elements| b.list(elements));
    vec![b.simple_method("readPrec", &[], b.call("derivedRead", lists))]
}

fn reader(b: Builder, constructor: &ConShape) -> Expr {
    let (whole, inner) = precedences(constructor);
    // A record is read as an argument even without parentheses, though it is shown with them.
    let is_atomic = constructor.style == ConstructorStyle::Record || constructor.fields.is_empty();
    let start = b.call("pure", [b.constructor(constructor)]);
    let reader = stretches(constructor, " ").into_iter().fold(start, |before, (tokens, field)| match field {
        Some(_) => b.call("derivedField", [before, b.text(&tokens), b.int(inner)]),
        None if tokens.is_empty() => before,
        None => b.call("derivedTokens", [before, b.text(&tokens)]),
    });
    b.tuple([b.int(whole + usize::from(is_atomic)), reader])
}
