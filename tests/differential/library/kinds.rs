//! Gives a constraint to each variable that does not stand for an ordinary type, so that any choice which meets
//! the constraints has the right kind.

use std::collections::HashMap;

use super::Instance;
use super::signatures::Signature;
use crate::types::Type;

/// A class of our own, of the types that may be the `s` in `ST s`.
pub const THREAD: &str = "Thread";

/// For an argument of a type constructor or a class, the class that its kind calls for.
type Places = HashMap<(&'static str, usize), &'static str>;

pub fn constrain(signatures: &mut [Signature], instances: &mut Vec<Instance>) {
    let typed = signatures.iter_mut().filter_map(|it| Some((&mut it.context, it.ty.as_ref()?)));
    let mut schemes: Vec<_> =
        typed.chain(instances.iter_mut().map(|it| (&mut it.context, &it.head))).collect();
    let (mut places, mut known) = (Places::from([(("ST", 0), THREAD)]), 0);
    while places.len() > known {
        known = places.len();
        for (context, ty) in &schemes {
            let parts = parts(context, ty);
            let kinds = kinds(&parts, &places);
            for (place, variable) in parts.iter().flat_map(|part| variables_in(part)) {
                if let Some((_, class)) = kinds.iter().find(|(name, _)| *name == variable) {
                    places.entry(place).or_insert(class);
                }
            }
        }
    }
    for (context, ty) in &mut schemes {
        for (name, class) in kinds(&parts(context, ty), &places) {
            let variable = Type::new(name, []);
            if !context.iter().any(|needed| needed.args.contains(&variable)) {
                context.push(Type::new(class, [variable]));
            }
        }
        // A constraint on `t m` can only be tested, so it comes after those that choose `t` and `m`.
        context.sort_by_key(|needed| !needed.args.iter().all(Type::is_variable));
    }
    instances.push(Instance { context: Vec::new(), head: Type::new(THREAD, [Type::parse("RealWorld")]) });
}

fn parts<'t>(context: &'t [Type], ty: &'t Type) -> Vec<&'t Type> {
    context.iter().chain([ty]).flat_map(Type::parts).collect()
}

/// The variables that are arguments of a constructor, with their places.
fn variables_in(ty: &Type) -> impl Iterator<Item = ((&'static str, usize), &'static str)> + Clone {
    let variables = ty.args.iter().enumerate().filter(|(_, arg)| arg.is_variable() && !ty.is_open());
    variables.map(|(at, arg)| ((ty.name, at), arg.name))
}

fn kinds(parts: &[&Type], places: &Places) -> Vec<(&'static str, &'static str)> {
    let applied = parts.iter().filter(|part| part.is_open() && !part.args.is_empty());
    let applied = applied.map(|part| (part.name, if part.args.len() == 1 { "Monad" } else { "Bifunctor" }));
    let placed = parts.iter().flat_map(|part| variables_in(part));
    // A class such as `Typeable` takes every kind, so it can mislead; what a function takes or gives cannot.
    let is_ordinary = |name| placed.clone().any(|(place, other)| other == name && place.0 == "->");
    let placed = placed.clone().filter(|&(place, name)| place.0 != "Typeable" && !is_ordinary(name));
    applied.chain(placed.filter_map(|(place, name)| Some((name, *places.get(&place)?)))).collect()
}
