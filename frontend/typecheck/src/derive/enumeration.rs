//! `Enum`, `Bounded` and `Ix`.

use super::build::{Builder, field};
use super::{ConShape, DataShape};
use keen_syntax::ast::{Decl, Expr, ExprKind, Literal, Pattern, PatternKind, Statement};

pub(super) fn enumeration(b: Builder, data: &DataShape) -> Vec<Decl> {
    let name = || b.text(data.name.as_str());
    let last = || b.int(data.constructors.len() - 1);
    vec![
        b.simple_method("fromEnum", &["a"], b.index_of("a", data)),
        b.simple_method(
            "toEnum",
            &["n"],
            at_index(b, data, Some(b.call("derivedBadIndex", [name(), last(), b.var("n")]))),
        ),
        b.simple_method("succ", &["a"], b.call("derivedSucc", [name(), last(), b.var("a")])),
        b.simple_method("pred", &["a"], b.call("derivedPred", [name(), b.var("a")])),
        b.simple_method("enumFrom", &["a"], b.call("derivedEnumFrom", [last(), b.var("a")])),
        b.simple_method(
            "enumFromThen",
            &["a", "b"],
            b.call("derivedEnumFromThen", [last(), b.var("a"), b.var("b")]),
        ),
    ]
}

/// The constructor whose index is the `Int` `n`. Without `otherwise`, `n` is known to be in range.
fn at_index(b: Builder, data: &DataShape, otherwise: Option<Expr>) -> Expr {
    let literal = |index: usize| b.pattern(PatternKind::Literal(Literal::Integer(index.into())));
    let constructors = data.constructors.iter().map(|constructor| b.rebuild(constructor, "a"));
    let results: Vec<Expr> = constructors.chain(otherwise).collect();
    let last = results.len() - 1;
    let pattern = |index| if index == last { b.wildcard() } else { literal(index) };
    b.case(b.var("n"), results.into_iter().enumerate().map(|(index, result)| (pattern(index), result)))
}

pub(super) fn bounded(b: Builder, data: &DataShape) -> Vec<Decl> {
    let bound =
        |method, constructor| b.simple_method(method, &[], b.construct(constructor, |_| b.builtin(method)));
    vec![
        bound("minBound", &data.constructors[0]),
        bound("maxBound", &data.constructors[data.constructors.len() - 1]),
    ]
}

pub(super) fn ix(b: Builder, data: &DataShape) -> Vec<Decl> {
    if data.is_enumeration() { enumeration_ix(b, data) } else { product_ix(b, &data.constructors[0]) }
}

fn pair(b: Builder, lower: Pattern, upper: Pattern) -> Pattern {
    b.pattern(PatternKind::Tuple(vec![lower, upper]))
}

/// The methods of `Ix Int`, on the constructors' indices.
fn enumeration_ix(b: Builder, data: &DataShape) -> Vec<Decl> {
    let bounds = || pair(b, b.bind("l"), b.bind("u"));
    let indices = || b.tuple([b.index_of("l", data), b.index_of("u", data)]);
    let on_index = |method| {
        b.method(method, [(vec![bounds(), b.bind("i")], b.call(method, [indices(), b.index_of("i", data)]))])
    };
    let each = Statement::Bind(b.bind("n"), b.call("range", [indices()]));
    let range = b.expr(ExprKind::Comprehension(Box::new(at_index(b, data, None)), vec![each]));
    vec![b.method("range", [(vec![bounds()], range)]), on_index("unsafeIndex"), on_index("inRange")]
}

/// Like the instances for tuples: the last field varies fastest.
fn product_ix(b: Builder, constructor: &ConShape) -> Vec<Decl> {
    let fields = || 0..constructor.fields.len();
    let bounds = || pair(b, b.fields(constructor, "l"), b.fields(constructor, "u"));
    let bounds_of = |index| b.tuple([b.field("l", index), b.field("u", index)]);
    let on_field = |method, index| b.call(method, [bounds_of(index), b.field("i", index)]);

    let each = fields()
        .map(|index| Statement::Bind(b.bind(&field("i", index)), b.call("range", [bounds_of(index)])));
    let range = b.expr(ExprKind::Comprehension(Box::new(b.rebuild(constructor, "i")), each.collect()));
    let offset = fields().skip(1).fold(on_field("unsafeIndex", 0), |outer, index| {
        let scaled = b.call("*", [outer, b.call("rangeSize", [bounds_of(index)])]);
        b.call("+", [scaled, on_field("unsafeIndex", index)])
    });
    let inside = b.all(fields().map(|index| on_field("inRange", index)));
    vec![
        b.method("range", [(vec![bounds()], range)]),
        b.method("unsafeIndex", [(vec![bounds(), b.fields(constructor, "i")], offset)]),
        b.method("inRange", [(vec![bounds(), b.fields(constructor, "i")], inside)]),
    ]
}
