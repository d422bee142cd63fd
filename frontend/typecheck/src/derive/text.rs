//! `Show` and `Read`, which both follow one description of how a constructor is written.

use super::build::{Builder, field};
use super::{ConShape, DataShape};
use keen_syntax::Symbol;
use keen_syntax::ast::{ConstructorStyle, Decl, Expr, ExprKind, Statement};

const APPLICATION_PRECEDENCE: usize = 10;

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
        let prepend = |text: &str, rest| {
            if text.is_empty() { rest } else { b.call("derivedText", [b.text(text), rest]) }
        };
        let (mut text, mut shown) = (String::new(), b.var("s"));
        for part in parts(constructor).into_iter().rev() {
            match part {
                Part::Token(token) => text.insert_str(0, token),
                Part::Space => text.insert(0, ' '),
                Part::Field(index) => {
                    shown = b.call("showsPrec", [b.int(inner), b.field("a", index), prepend(&text, shown)]);
                    text.clear();
                }
            }
        }
        let shows = b.lambda(vec![b.bind("s")], prepend(&text, shown));
        if constructor.fields.is_empty() {
            shows
        } else {
            b.call("derivedParens", [b.var("d"), b.int(whole), shows])
        }
    })]
}

/// `readPrec = derivedRead [("A", A)] [(10, do derivedToken "C"; a1 <- derivedField 11; pure (C a1))]`
pub(super) fn read(b: Builder, data: &DataShape) -> Vec<Decl> {
    let (mut words, mut readers) = (Vec::new(), Vec::new());
    for constructor in &data.constructors {
        if constructor.fields.is_empty() && !constructor.name.is_operator() {
            words.push(b.tuple([b.string(constructor.name.as_str()), b.rebuild(constructor, "a")]));
        } else {
            readers.push(reader(b, constructor));
        }
    }
    let lists = [words, readers].map(|elements| b.expr(ExprKind::List(elements)));
    vec![b.simple_method("readPrec", &[], b.call("derivedRead", lists))]
}

fn reader(b: Builder, constructor: &ConShape) -> Expr {
    let (whole, inner) = precedences(constructor);
    // A record is read as an argument even without parentheses, though it is shown with them.
    let is_atomic = constructor.style == ConstructorStyle::Record || constructor.fields.is_empty();
    let steps = parts(constructor).into_iter().filter_map(|part| match part {
        Part::Token(token) => Some(Statement::Expr(b.call("derivedToken", [b.string(token)]))),
        Part::Space => None,
        Part::Field(index) => {
            Some(Statement::Bind(b.bind(&field("a", index)), b.call("derivedField", [b.int(inner)])))
        }
    });
    let result = Statement::Expr(b.call("pure", [b.rebuild(constructor, "a")]));
    b.tuple([b.int(whole + usize::from(is_atomic)), b.expr(ExprKind::Do(steps.chain([result]).collect()))])
}
