//! The simplest term of each type. A type that has none is kept out of programs.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::library::Library;
use crate::program::Term;
use crate::rules::{Grammar, Part, Rule, spell};
use crate::types::{Binding, Type};

/// How deep library functions may be nested in such a term.
const DEEPEST: usize = 2;

pub struct Simplest<'g> {
    values: &'g [Rule],
    library: &'g Library,
    /// The library's rules, by the constructor of their result.
    makers: HashMap<&'static str, Vec<&'g Rule>>,
    known: RefCell<HashMap<(Type, usize), Option<Term>>>,
}

impl<'g> Simplest<'g> {
    pub fn new(grammar: &'g Grammar, library: &'g Library) -> Simplest<'g> {
        let mut makers = HashMap::<_, Vec<_>>::new();
        for rule in library.modules.values().flatten().filter(|rule| rule.ty.name != "->") {
            makers.entry(rule.ty.name).or_default().push(rule);
        }
        Simplest { values: &grammar.values, library, makers, known: RefCell::default() }
    }

    pub fn makers(&self, ty: &Type) -> &[&'g Rule] {
        self.makers.get(ty.name).map_or(&[], Vec::as_slice)
    }

    pub fn term(&self, ty: &Type) -> Option<Term> {
        (0..=DEEPEST).find_map(|depth| self.within(ty, depth))
    }

    fn within(&self, ty: &Type, depth: usize) -> Option<Term> {
        let key = (ty.clone(), depth);
        if let Some(known) = self.known.borrow().get(&key) {
            return known.clone();
        }
        // A term must not need itself.
        self.known.borrow_mut().insert(key.clone(), None);
        let found = self.values.iter().find_map(|rule| self.by_rule(rule, ty, depth)).or_else(|| {
            let depth = depth.checked_sub(1)?;
            self.makers(ty).iter().find_map(|rule| self.by_rule(rule, ty, depth))
        });
        self.known.borrow_mut().insert(key, found.clone());
        found
    }

    fn by_rule(&self, rule: &Rule, ty: &Type, depth: usize) -> Option<Term> {
        let (template, mut binding) = (&rule.templates[0], Binding::new());
        if !rule.ty.matches(ty, &mut binding) || !self.library.all_hold(&rule.context, &binding) {
            return None;
        }
        let children = template.holes.iter().map(|hole| self.within(&hole.ty.substitute(&binding)?, depth));
        let children = children.collect::<Option<_>>()?;
        // Its children use no variable, so its names need not be fresh.
        let plainly =
            |part: &Part| if let Part::Name(stem) = part { format!("{stem}'") } else { String::new() };
        let pieces = template.pieces.iter().map(|piece| spell(piece, &binding, plainly)).collect();
        Some(Term { ty: ty.clone(), pieces, children, binds: Vec::new(), function: rule.function })
    }
}
