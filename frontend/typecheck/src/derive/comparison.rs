//! `Eq` and `Ord`.
//!
//! ```haskell
//! compare (C a1 a2) (C b1 b2) = case compare a1 b1 of { LT -> LT; EQ -> compare a2 b2; GT -> GT }
//! compare a b = compare (index a) (index b)
//! ```

use super::build::{Builder, Equation};
use super::{ConShape, DataShape};
use keen_syntax::ast::{Decl, Expr, Pattern};

/// Up to this many constructors without fields get a clause each in `==`, which is quicker than two indices.
const MOST_CONSTANT_CLAUSES: usize = 4;
/// More fields are compared in a tree, since each call in a chain must save all the fields after it.
const MOST_CHAINED_FIELDS: usize = 32;

pub(super) fn eq(b: Builder, data: &DataShape) -> Vec<Decl> {
    let constants = data.constructors.iter().filter(|constructor| constructor.fields.is_empty()).count();
    let by_index = constants > MOST_CONSTANT_CLAUSES;
    let matched = data.constructors.iter().filter(|constructor| !by_index || !constructor.fields.is_empty());
    let mut equations: Vec<Equation> = matched
        .map(|constructor| {
            let tests = (0..constructor.fields.len()).map(|index| on_fields(b, "==", index));
            let is_wide = constructor.fields.len() > MOST_CHAINED_FIELDS;
            (
                both(b, constructor),
                if is_wide { b.balanced("derivedAnd", tests.collect()) } else { b.all(tests) },
            )
        })
        .collect();
    if by_index {
        equations.push(on_indices(b, "==", data));
    } else if data.constructors.len() != 1 {
        let answer = if data.constructors.is_empty() { "True" } else { "False" };
        equations.push((vec![b.wildcard(), b.wildcard()], b.builtin(answer)));
    }
    vec![b.method("==", equations)]
}

/// As in GHC, the other comparisons come from `<`. This shows with NaN, for which `compare` gives `GT`.
pub(super) fn ord(b: Builder, data: &DataShape) -> Vec<Decl> {
    let less = |left, right| b.call("<", [b.var(left), b.var(right)]);
    vec![
        lexicographic(b, data, "compare", ["LT", "EQ", "GT"]),
        lexicographic(b, data, "<", ["True", "False", "False"]),
        b.simple_method("<=", &["a", "b"], b.call("derivedNot", [less("b", "a")])),
        b.simple_method(">", &["a", "b"], less("b", "a")),
        b.simple_method(">=", &["a", "b"], b.call("derivedNot", [less("a", "b")])),
    ]
}

/// `method`, given its results for a lesser, an equal and a greater first argument.
fn lexicographic(b: Builder, data: &DataShape, method: &str, [less, equal, greater]: [&str; 3]) -> Decl {
    let mut equations = Vec::new();
    for constructor in &data.constructors {
        let Some(last) = constructor.fields.len().checked_sub(1) else { continue };
        let mut orders: Vec<Expr> = (0..last).map(|index| on_fields(b, "compare", index)).collect();
        if constructor.fields.len() > MOST_CHAINED_FIELDS {
            orders = vec![b.balanced("derivedThen", orders)];
        }
        let body = orders.into_iter().rfold(on_fields(b, method, last), |rest, order| {
            let outcomes =
                [(b.is("LT"), b.builtin(less)), (b.is("EQ"), rest), (b.is("GT"), b.builtin(greater))];
            b.case(order, outcomes)
        });
        equations.push((both(b, constructor), body));
    }
    if data.constructors.is_empty() {
        equations.push((vec![b.wildcard(), b.wildcard()], b.builtin(equal)));
    } else if data.constructors.len() > 1 || equations.is_empty() {
        equations.push(on_indices(b, method, data));
    }
    b.method(method, equations)
}

fn both(b: Builder, constructor: &ConShape) -> Vec<Pattern> {
    vec![b.fields(constructor, "a"), b.fields(constructor, "b")]
}

fn on_fields(b: Builder, method: &str, index: usize) -> Expr {
    b.call(method, [b.field("a", index), b.field("b", index)])
}

fn on_indices(b: Builder, method: &str, data: &DataShape) -> Equation {
    (vec![b.bind("a"), b.bind("b")], b.call(method, [b.index_of("a", data), b.index_of("b", data)]))
}
