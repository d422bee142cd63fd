//! `Generic`, `Generic1` and `Data`.

use keen_syntax::ast::{Decl, Expr, Literal, Pattern, PatternKind};

use super::build::{Builder, field};
use super::{ConShape, DataShape, FieldShape, halved};

/// `from (C a1 a2) = M1 (L1 (M1 (M1 (K1 a1) :*: M1 (K1 a2))))`, and `to` the other way.
pub(super) fn conversions(b: Builder, data: &DataShape, [from, to]: [&str; 2]) -> Vec<Decl> {
    let count = data.constructors.len();
    let forward = data.constructors.iter().enumerate().map(|(index, constructor)| {
        let fields = constructor
            .fields
            .iter()
            .enumerate()
            .map(|(at, shape)| b.call("M1", [wrap(b, shape, b.field("a", at))]));
        let product = halved(fields.collect(), &mut |left, right| b.call(":*:", [left, right]));
        let inner = b.call("M1", [product.unwrap_or_else(|| b.builtin("U1"))]);
        (
            b.fields(constructor, "a"),
            sides(index, count).into_iter().rfold(inner, |inner, side| b.call(side, [inner])),
        )
    });
    let backward = data.constructors.iter().enumerate().map(|(index, constructor)| {
        let fields = b
            .binds("a", constructor.fields.len())
            .into_iter()
            .map(|variable| b.matching("M1", vec![variable]));
        let product = halved(fields.collect(), &mut |left, right| b.matching(":*:", vec![left, right]));
        let inner = b.matching("M1", vec![product.unwrap_or_else(|| b.is("U1"))]);
        let pattern =
            sides(index, count).into_iter().rfold(inner, |inner, side| b.matching(side, vec![inner]));
        (pattern, b.construct(constructor, |at| unwrap(b, &constructor.fields[at], b.field("a", at))))
    });
    vec![
        b.simple_method(from, &["a"], b.call("M1", [b.case(b.var("a"), forward)])),
        b.method(to, [(vec![b.matching("M1", vec![b.bind("a")])], b.case(b.var("a"), backward))]),
    ]
}

/// The way to one of `count` alternatives in the tree that `halved` builds.
fn sides(mut index: usize, mut count: usize) -> Vec<&'static str> {
    let mut sides = Vec::new();
    while count > 1 {
        let half = count / 2;
        sides.push(if index < half { "L1" } else { "R1" });
        (index, count) = if index < half { (index, half) } else { (index - half, count - half) };
    }
    sides
}

fn wrap(b: Builder, shape: &FieldShape, value: Expr) -> Expr {
    match shape {
        FieldShape::Parameter => b.call("Par1", [value]),
        FieldShape::Applied(inner) if matches!(**inner, FieldShape::Parameter) => b.call("Rec1", [value]),
        FieldShape::Applied(inner) => b.call(
            "Comp1",
            [b.call("fmap", [b.lambda(vec![b.bind("x")], wrap(b, inner, b.var("x"))), value])],
        ),
        _ => b.call("K1", [value]),
    }
}

fn unwrap(b: Builder, shape: &FieldShape, value: Expr) -> Expr {
    match shape {
        FieldShape::Parameter => b.call("unPar1", [value]),
        FieldShape::Applied(inner) if matches!(**inner, FieldShape::Parameter) => b.call("unRec1", [value]),
        FieldShape::Applied(inner) => b.call(
            "fmap",
            [b.lambda(vec![b.bind("x")], unwrap(b, inner, b.var("x"))), b.call("unComp1", [value])],
        ),
        _ => b.call("unK1", [value]),
    }
}

/// `gfoldl k z (C a1 a2) = k (k (z C) a1) a2`, and what goes with it.
pub(super) fn data(b: Builder, data: &DataShape) -> Vec<Decl> {
    let start = |constructor: &ConShape| b.apply(b.var("z"), [b.constructor(constructor)]);
    let unfoldings = data.constructors.iter().enumerate().map(|(index, constructor)| -> (Pattern, Expr) {
        let built =
            constructor.fields.iter().fold(start(constructor), |built, _| b.apply(b.var("k"), [built]));
        (b.pattern(PatternKind::Literal(Literal::Integer((index + 1).into()))), built)
    });
    let descriptions = data.constructors.iter().map(|constructor| {
        let labels = b.list(constructor.labels.iter().map(|label| b.string(label.as_str())));
        let is_infix = b.builtin(if constructor.name.is_operator() { "True" } else { "False" });
        b.tuple([b.string(constructor.name.as_str()), labels, is_infix])
    });
    let name = b.string(data.name.as_str());
    vec![
        b.method_by_cases("gfoldl", &["k", "z"], data, |constructor| {
            (0..constructor.fields.len())
                .fold(start(constructor), |built, at| b.apply(b.var("k"), [built, b.var(&field("a", at))]))
        }),
        b.simple_method("gunfold", &["k", "z", "c"], b.case(b.call("constrIndex", [b.var("c")]), unfoldings)),
        b.simple_method("toConstr", &["a"], b.call("derivedConstr", [b.var("a"), b.index_of("a", data)])),
        b.simple_method("dataTypeOf", &[], b.call("derivedDataType", [name, b.list(descriptions)])),
    ]
}
