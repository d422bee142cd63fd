//! The rules that one module draws on, by the type that they give and by those that they take.

use std::collections::{BTreeSet, HashMap};

use keen_generator::Random;

use crate::rules::Rule;
use crate::types::Type;

/// Where a rule is filed whose type is like `a`, and one whose type is like `m a`.
pub const ANY: &str = "a";
pub const APPLIED: &str = "m a";

/// Each rule stands here as often as its weight says.
#[derive(Default)]
pub struct Shelves<'g>(HashMap<&'static str, Vec<&'g Rule>>);

#[derive(Default)]
pub struct Menu<'g> {
    pub producers: Shelves<'g>,
    pub consumers: Shelves<'g>,
}

fn shelf(pattern: &Type) -> &'static str {
    match pattern.is_open() {
        true if pattern.args.is_empty() => ANY,
        true => APPLIED,
        false => pattern.name,
    }
}

impl<'g> Menu<'g> {
    pub fn add(&mut self, rule: &'g Rule, factor: usize) {
        let copies = std::iter::repeat_n(rule, rule.weight * factor);
        self.producers.0.entry(shelf(&rule.ty)).or_default().extend(copies.clone());
        let holes = rule.templates.iter().flat_map(|template| &template.holes);
        for name in holes.map(|hole| shelf(&hole.ty)).collect::<BTreeSet<_>>() {
            self.consumers.0.entry(name).or_default().extend(copies.clone());
        }
    }
}

impl<'g> Shelves<'g> {
    pub fn knows(&self, ty: &Type) -> bool {
        self.0.contains_key(ty.name)
    }

    pub fn draw(&self, name: &str, random: &mut Random) -> Option<&'g Rule> {
        self.0.get(name).filter(|rules| !rules.is_empty()).map(|rules| random.pick(rules))
    }
}
