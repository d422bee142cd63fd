//! Widening and narrowing of grammars.
//!
//! Widening folds a grammar: a nonterminal with the same constructors as one above it is merged with that one.
//!
//! ```text
//! A ::= [] | 0 : B      B ::= [] | 1 : ⊥      folds to      A ::= [] | [0, 1] : A
//! ```
//!
//! That leaves finitely many skeletons, and the numbers in them are widened by their own domain.

use keen_lattices::{Lattice, Widening};

use super::grammars::Operation;
use super::store::{Drafts, Head, Node, Production, Shape, find, heads};
use super::{Grammars, Scalars, Trees};

/// How many nonterminals one folding may try before it settles for the top of the tree.
const FOLDING_STEPS: usize = 600;

type WidenNumbers<'w, S> =
    &'w dyn Fn(&<S as Lattice>::Element, &<S as Lattice>::Element) -> <S as Lattice>::Element;

impl<S: Scalars> Widening for Grammars<S> {
    fn widen(&self, old: &Shape, new: &Shape) -> Shape {
        self.widen_with(*old, *new, &|old, new| self.scalars().widen(old, new))
    }

    /// Drops productions and narrows numbers, provided that this needs no more nonterminals.
    fn narrow(&self, old: &Shape, new: &Shape) -> Shape {
        let narrow = self.combine(Operation::Narrow, *old, *new);
        if narrow == *old || self.skeleton(narrow) <= self.skeleton(*old) { narrow } else { *old }
    }
}

impl<S: Scalars> Grammars<S> {
    pub(super) fn widen_with(&self, old: Shape, new: Shape, numbers: WidenNumbers<S>) -> Shape {
        if self.leq(&new, &old) {
            return old;
        }
        let fold =
            |old, new| self.fold_together(Merged::of([old].into_iter(), [old, new].into_iter()), numbers);
        let cut = |shape| Trees::new(self.clone(), 1).cut(shape);
        fold(old, new).or_else(|| fold(cut(old), cut(new))).unwrap_or(Shape::TOP)
    }

    /// A superset of `shape` in which no path passes the same set of constructors twice.
    pub(super) fn fold(&self, shape: Shape) -> Option<Shape> {
        self.fold_together(Merged::of([].into_iter(), [shape].into_iter()), &|_, all| all.clone())
    }

    fn fold_together(&self, root: Merged, numbers: WidenNumbers<S>) -> Option<Shape> {
        let (path, drafts, done) = Default::default();
        let mut folding = Folding { grammars: self, numbers, path, drafts, done, steps: 0 };
        let root = folding.visit(root).ok();
        self.spend(2 * folding.steps);
        Some(self.finish(folding.drafts, root?))
    }

    /// Whether `shape` reaches no more than `most` nonterminals with productions.
    pub(super) fn has_at_most(&self, shape: Shape, most: usize) -> bool {
        self.reachable(shape).nth(most).is_none()
    }

    /// How many nonterminals `shape` reaches that are not flat.
    fn skeleton(&self, shape: Shape) -> usize {
        self.reachable(shape).filter(|&shape| !self.is_flat(shape)).count()
    }
}

/// The nonterminals that one of the result stands for, and those among them that the old grammar had.
#[derive(Clone, PartialEq)]
struct Merged {
    old: Vec<Shape>,
    all: Vec<Shape>,
}

impl Merged {
    fn of(old: impl Iterator<Item = Shape>, all: impl Iterator<Item = Shape>) -> Merged {
        let mut merged = Merged { old: Vec::new(), all: Vec::new() };
        add(&mut merged.old, old);
        add(&mut merged.all, all);
        merged
    }

    /// Says whether it grew.
    fn absorb(&mut self, other: Merged) -> bool {
        add(&mut self.old, other.old.into_iter()) | add(&mut self.all, other.all.into_iter())
    }
}

fn add(set: &mut Vec<Shape>, shapes: impl Iterator<Item = Shape>) -> bool {
    let before = set.len();
    set.extend(shapes.filter(|&shape| shape != Shape::BOTTOM));
    set.sort_unstable();
    set.dedup();
    set.len() > before
}

#[derive(Clone)]
struct Ancestor {
    merged: Merged,
    heads: Vec<Head>,
    draft: usize,
}

enum Interruption {
    /// The ancestor at this depth has grown, so all below it must be built again.
    Grown(usize),
    TooLarge,
}

struct Folding<'f, S: Scalars> {
    grammars: &'f Grammars<S>,
    numbers: WidenNumbers<'f, S>,
    path: Vec<Ancestor>,
    drafts: Drafts,
    done: Vec<(Merged, Shape)>,
    steps: usize,
}

impl<S: Scalars> Folding<'_, S> {
    fn visit(&mut self, merged: Merged) -> Result<Shape, Interruption> {
        let grammars = self.grammars;
        match merged.all.first().map(|&first| grammars.node(first)) {
            None | Some(Node::Bottom) => return Ok(Shape::BOTTOM),
            Some(Node::Top) => return Ok(Shape::TOP),
            Some(Node::Scalar(_)) => {
                return Ok(
                    grammars.scalar((self.numbers)(&self.joined(&merged.old), &self.joined(&merged.all)))
                );
            }
            Some(Node::Data(_)) => {}
        }
        self.steps += merged.all.len();
        if self.steps > FOLDING_STEPS {
            return Err(Interruption::TooLarge);
        }
        let heads = grammars.heads_of(&merged.all);
        if let Some(depth) = self.path.iter().position(|ancestor| ancestor.heads == heads) {
            let ancestor = &mut self.path[depth];
            return match ancestor.merged.absorb(merged) {
                true => Err(Interruption::Grown(depth)),
                false => Ok(Shape::draft(ancestor.draft)),
            };
        }
        if let Some((_, shape)) = self.done.iter().find(|(other, _)| *other == merged) {
            return Ok(*shape);
        }
        let (depth, draft, done) = (self.path.len(), self.drafts.len(), self.done.len());
        self.path.push(Ancestor { merged: merged.clone(), heads, draft });
        loop {
            self.drafts.push(Vec::new());
            match self.productions(depth) {
                Ok(productions) => break self.drafts[draft] = productions,
                Err(Interruption::Grown(grown)) if grown == depth => {
                    self.path.truncate(depth + 1);
                    self.drafts.truncate(draft);
                    self.done.truncate(done);
                }
                Err(interruption) => return Err(interruption),
            }
        }
        self.path.pop();
        self.done.push((merged, Shape::draft(draft)));
        Ok(Shape::draft(draft))
    }

    fn productions(&mut self, depth: usize) -> Result<Vec<Production>, Interruption> {
        let (grammars, Ancestor { merged, heads, .. }) = (self.grammars, self.path[depth].clone());
        let production = |head: Head| {
            let field = |index| {
                let part = |&shape: &Shape| grammars.part(shape, head.con, index);
                self.visit(Merged::of(merged.old.iter().map(part), merged.all.iter().map(part)))
            };
            let arity = merged.all.iter().find_map(|&shape| grammars.arity(shape, head)).unwrap_or(0);
            Ok(Production { head, fields: (0..arity).map(field).collect::<Result<_, _>>()? })
        };
        heads.into_iter().map(production).collect()
    }

    fn joined(&self, shapes: &[Shape]) -> S::Element {
        let scalars = self.grammars.scalars();
        shapes.iter().fold(scalars.bottom(), |all, &shape| match self.grammars.store().node(shape) {
            Node::Scalar(element) => scalars.join(&all, element),
            _ => scalars.top(),
        })
    }
}

impl<S: Scalars> Grammars<S> {
    fn heads_of(&self, shapes: &[Shape]) -> Vec<Head> {
        let mut found = Vec::new();
        for &shape in shapes {
            if let Node::Data(productions) = self.store().node(shape) {
                found.extend(heads(productions));
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn arity(&self, shape: Shape, head: Head) -> Option<usize> {
        match self.store().node(shape) {
            Node::Data(productions) => find(productions, head.con).map(<[_]>::len),
            _ => None,
        }
    }
}
