//! `Functor`, `Foldable`, `Traversable` and `NFData`.
//!
//! Each function here gives the code for the value in one variable. The parts of a value `x` are named `x_1`,
//! `x_2` and so on. The function being mapped is always `f`.

use super::build::{Builder, field};
use super::{DataShape, FieldShape, Stock};
use keen_syntax::ast::{Decl, Expr, PatternKind};

pub(super) fn check(class: Stock, data: &DataShape) -> Result<(), String> {
    for constructor in &data.constructors {
        if let Some(place) = constructor.fields.iter().find_map(|shape| misuse(class, shape, true)) {
            return Err(format!(
                "the constructor `{}` uses the last type parameter {place}",
                constructor.name
            ));
        }
    }
    Ok(())
}

fn misuse(class: Stock, shape: &FieldShape, covariant: bool) -> Option<&'static str> {
    match shape {
        _ if is_constant(shape) => None,
        FieldShape::Constant | FieldShape::Parameter => {
            (!covariant).then_some("in the argument of a function")
        }
        FieldShape::Applied(inner) => misuse(class, inner, covariant),
        FieldShape::Tuple(components) => components.iter().find_map(|inner| misuse(class, inner, covariant)),
        FieldShape::Function(..) if class != Stock::Functor => Some("in a function type"),
        FieldShape::Function(from, to) => {
            misuse(class, from, !covariant).or_else(|| misuse(class, to, covariant))
        }
        FieldShape::Illegal => Some("other than as the last argument of a type"),
    }
}

fn is_constant(shape: &FieldShape) -> bool {
    match shape {
        FieldShape::Constant => true,
        FieldShape::Parameter | FieldShape::Illegal => false,
        FieldShape::Applied(inner) => is_constant(inner),
        FieldShape::Tuple(components) => components.iter().all(is_constant),
        FieldShape::Function(from, to) => is_constant(from) && is_constant(to),
    }
}

/// The fields that hold the parameter, each with its variable.
fn varying<'a>(shapes: &'a [FieldShape], prefix: &str) -> Vec<(&'a FieldShape, String)> {
    let fields = shapes.iter().enumerate().filter(|(_, shape)| !is_constant(shape));
    fields.map(|(index, shape)| (shape, field(prefix, index))).collect()
}

/// `case x of (x_1, x_2) -> body("x_")`
fn unpack(b: Builder, variable: &str, size: usize, body: impl FnOnce(&str) -> Expr) -> Expr {
    let prefix = format!("{variable}_");
    b.case(b.var(variable), [(b.pattern(PatternKind::Tuple(b.binds(&prefix, size))), body(&prefix))])
}

/// The function that does `code` to a part of `variable` that has this shape.
fn on_part(
    b: Builder,
    shape: &FieldShape,
    variable: &str,
    code: fn(Builder, &FieldShape, &str) -> Expr,
) -> Expr {
    let part = format!("{variable}_");
    match shape {
        FieldShape::Parameter => b.var("f"),
        _ => b.lambda(vec![b.bind(&part)], code(b, shape, &part)),
    }
}

pub(super) fn functor(b: Builder, data: &DataShape) -> Vec<Decl> {
    vec![b.method_by_cases("fmap", &["f"], data, |constructor| {
        b.construct(constructor, |index| map(b, &constructor.fields[index], &field("a", index)))
    })]
}

fn map(b: Builder, shape: &FieldShape, variable: &str) -> Expr {
    match shape {
        _ if is_constant(shape) => b.var(variable),
        FieldShape::Applied(inner) => b.call("fmap", [on_part(b, inner, variable, map), b.var(variable)]),
        FieldShape::Tuple(components) => unpack(b, variable, components.len(), |prefix| {
            b.tuple(components.iter().enumerate().map(|(index, inner)| map(b, inner, &field(prefix, index))))
        }),
        FieldShape::Function(from, to) => {
            let (argument, result) = (format!("{variable}_1"), format!("{variable}_2"));
            let call = b.apply(b.var(variable), [map(b, from, &argument)]);
            let map_result = b.lambda(vec![b.bind(&result)], map(b, to, &result));
            b.lambda(vec![b.bind(&argument)], b.apply(map_result, [call]))
        }
        _ => b.apply(b.var("f"), [b.var(variable)]),
    }
}

pub(super) fn foldable(b: Builder, data: &DataShape) -> Vec<Decl> {
    if data.constructors.is_empty() {
        return vec![b.simple_method("foldMap", &["f", "a"], b.builtin("mempty"))];
    }
    vec![
        b.method_by_cases("foldr", &["f", "z"], data, |constructor| {
            fold_fields(b, &constructor.fields, "a", b.var("z"))
        }),
        b.method_by_cases("foldMap", &["f"], data, |constructor| combine_fields(b, &constructor.fields, "a")),
    ]
}

fn fold_fields(b: Builder, shapes: &[FieldShape], prefix: &str, rest: Expr) -> Expr {
    varying(shapes, prefix).into_iter().rfold(rest, |rest, (shape, variable)| fold(b, shape, &variable, rest))
}

fn fold(b: Builder, shape: &FieldShape, variable: &str, rest: Expr) -> Expr {
    match shape {
        FieldShape::Applied(inner) => {
            let part = format!("{variable}_");
            let step = match **inner {
                FieldShape::Parameter => b.var("f"),
                _ => b.lambda(vec![b.bind(&part), b.bind("z")], fold(b, inner, &part, b.var("z"))),
            };
            b.call("foldr", [step, rest, b.var(variable)])
        }
        FieldShape::Tuple(components) => {
            unpack(b, variable, components.len(), |prefix| fold_fields(b, components, prefix, rest))
        }
        _ => b.apply(b.var("f"), [b.var(variable), rest]),
    }
}

fn combine_fields(b: Builder, shapes: &[FieldShape], prefix: &str) -> Expr {
    let values = varying(shapes, prefix).into_iter().map(|(shape, variable)| combine(b, shape, &variable));
    values.rev().reduce(|rest, value| b.call("mappend", [value, rest])).unwrap_or_else(|| b.builtin("mempty"))
}

fn combine(b: Builder, shape: &FieldShape, variable: &str) -> Expr {
    match shape {
        FieldShape::Applied(inner) => {
            b.call("foldMap", [on_part(b, inner, variable, combine), b.var(variable)])
        }
        FieldShape::Tuple(components) => {
            unpack(b, variable, components.len(), |prefix| combine_fields(b, components, prefix))
        }
        _ => b.apply(b.var("f"), [b.var(variable)]),
    }
}

pub(super) fn traversable(b: Builder, data: &DataShape) -> Vec<Decl> {
    if data.constructors.is_empty() {
        return vec![b.simple_method("traverse", &["f", "a"], b.call("pure", [b.case(b.var("a"), [])]))];
    }
    vec![b.method_by_cases("traverse", &["f"], data, |constructor| {
        traverse_fields(b, &constructor.fields, "a", b.rebuild(constructor, "a"))
    })]
}

/// `liftA2 (\a1 a3 -> rebuilt) (f a1) (f a3)`: in `rebuilt`, the new fields shadow the old.
fn traverse_fields(b: Builder, shapes: &[FieldShape], prefix: &str, rebuilt: Expr) -> Expr {
    let fields = varying(shapes, prefix);
    let mut effects = fields.iter().map(|(shape, variable)| traverse(b, shape, variable));
    let Some(first) = effects.next() else { return b.call("pure", [rebuilt]) };
    let rebuild = b.lambda(fields.iter().map(|(_, variable)| b.bind(variable)).collect(), rebuilt);
    let Some(second) = effects.next() else { return b.call("fmap", [rebuild, first]) };
    effects.fold(b.call("liftA2", [rebuild, first, second]), |so_far, effect| b.call("<*>", [so_far, effect]))
}

fn traverse(b: Builder, shape: &FieldShape, variable: &str) -> Expr {
    match shape {
        FieldShape::Applied(inner) => {
            b.call("traverse", [on_part(b, inner, variable, traverse), b.var(variable)])
        }
        FieldShape::Tuple(components) => unpack(b, variable, components.len(), |prefix| {
            let rebuilt = b.tuple((0..components.len()).map(|index| b.field(prefix, index)));
            traverse_fields(b, components, prefix, rebuilt)
        }),
        _ => b.apply(b.var("f"), [b.var(variable)]),
    }
}

/// `rnf (C a1 a2) = seq (rnf a1) (rnf a2)`
pub(super) fn normal_form(b: Builder, data: &DataShape) -> Vec<Decl> {
    vec![b.method_by_cases("rnf", &[], data, |constructor| {
        let fields = (0..constructor.fields.len()).map(|index| b.call("rnf", [b.field("a", index)]));
        fields.rev().reduce(|rest, field| b.call("seq", [field, rest])).unwrap_or_else(|| b.tuple([]))
    })]
}
