//! The lattice of regular tree grammars.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use keen_ir::{Con, Lit, Partial, Types};
use keen_lattices::{Interval, Intervals, Lattice};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Scalars;
use super::store::{Drafts, Head, Node, Production, Shape, Store, fields, find};

/// Regular tree grammars with numbers described by `S`, ordered by the inclusion of their languages.
///
/// A nonterminal has at most one production per constructor, so `(1, 2) ⊔ (3, 4)` also holds `(1, 4)`.
/// The shapes given to one operation must describe values of one type. Clones share their shapes.
#[derive(Clone)]
pub struct Grammars<S: Scalars = Intervals>(Rc<Tables<S>>);

struct Tables<S: Scalars> {
    scalars: S,
    store: RefCell<Store<S::Element>>,
    combined: RefCell<FxHashMap<(Operation, Shape, Shape), Shape>>,
    /// Saves building a node just to look it up, for constructors with few fields.
    constructed: RefCell<FxHashMap<(Con, [Shape; 4]), Shape>>,
    steps: Cell<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Join,
    Meet,
    /// A join that widens the numbers, and leaves the skeleton free to grow.
    Widen,
    Narrow,
}

impl<S: Scalars> Grammars<S> {
    /// A lattice in which only [`Shape::BOTTOM`] and [`Shape::TOP`] exist so far.
    pub fn new(scalars: S) -> Self {
        let store = RefCell::new(Store::new());
        let (combined, constructed, steps) = Default::default();
        Grammars(Rc::new(Tables { scalars, store, combined, constructed, steps }))
    }

    /// The numbers in `range`, and any others that the scalar domain cannot tell from them.
    pub fn numbers(&self, range: Interval) -> Shape {
        self.scalar(self.scalars().describe(range))
    }

    /// The values that `con` builds from these fields.
    pub fn construct(&self, types: &Types, con: Con, fields: &[Shape]) -> Shape {
        let build = || {
            let mut pairs = types.con(con).fields.iter().zip(fields);
            match pairs.any(|(field, &shape)| shape == Shape::BOTTOM && !types.is_lifted(field.ty)) {
                true => Shape::BOTTOM,
                false => self.data(vec![Production::new(types, con, fields)]),
            }
        };
        let mut padded = [Shape::BOTTOM; 4];
        let Some(front) = padded.get_mut(..fields.len()) else { return build() };
        front.copy_from_slice(fields);
        *self.0.constructed.borrow_mut().entry((con, padded)).or_insert_with(build)
    }

    /// Whether a value of this shape can be built by `con`.
    pub fn allows(&self, shape: Shape, con: Con) -> bool {
        match self.store().node(shape) {
            Node::Data(productions) => find(productions, Some(con)).is_some(),
            _ => shape == Shape::TOP,
        }
    }

    /// What a field holds in those values of this shape that `con` builds.
    pub fn field(&self, shape: Shape, con: Con, index: usize) -> Shape {
        self.part(shape, Some(con), index)
    }

    /// An interval that holds the numbers of this shape.
    pub fn range(&self, shape: Shape) -> Interval {
        match self.store().node(shape) {
            Node::Bottom => Interval::EMPTY,
            Node::Scalar(element) => self.scalars().range(element),
            _ => Interval::ALL,
        }
    }

    /// Whether `value`, as far as it was observed, has this shape.
    pub fn contains(&self, shape: Shape, value: &Partial) -> bool {
        let holds = |number| self.leq(&self.numbers(Interval::exactly(number)), &shape);
        let parts = |con, parts: &[Partial]| {
            parts.iter().enumerate().all(|(index, part)| self.contains(self.part(shape, con, index), part))
        };
        match *value {
            Partial::Lit(Lit::Int(number) | Lit::Integer(number)) => holds(number),
            Partial::Lit(Lit::Char(code)) => holds(code.into()),
            Partial::Con(con, ref fields) => self.allows(shape, con) && parts(Some(con), fields),
            Partial::Tuple(ref fields) => shape != Shape::BOTTOM && parts(None, fields),
            Partial::Lit(_) | Partial::Evaluated => shape != Shape::BOTTOM,
            _ => true,
        }
    }

    pub(super) fn scalars(&self) -> &S {
        &self.0.scalars
    }

    pub(super) fn store(&self) -> std::cell::Ref<'_, Store<S::Element>> {
        self.0.store.borrow()
    }

    pub(super) fn node(&self, shape: Shape) -> Node<S::Element> {
        self.store().node(shape).clone()
    }

    /// The work done on this lattice so far.
    pub(super) fn steps(&self) -> u64 {
        self.0.steps.get()
    }

    pub(super) fn spend(&self, steps: usize) {
        self.0.steps.set(self.steps() + steps as u64);
    }

    pub(super) fn scalar(&self, element: S::Element) -> Shape {
        match element {
            _ if element == self.scalars().top() => Shape::TOP,
            _ if element == self.scalars().bottom() => Shape::BOTTOM,
            _ => self.0.store.borrow_mut().scalar(element),
        }
    }

    pub(super) fn data(&self, productions: Vec<Production>) -> Shape {
        self.spend(productions.len());
        self.0.store.borrow_mut().data(productions)
    }

    pub(super) fn finish(&self, drafts: Drafts, root: Shape) -> Shape {
        self.spend(4 * drafts.len());
        self.0.store.borrow_mut().finish(drafts, root)
    }

    pub(super) fn tuple(&self, parts: &[Shape]) -> Shape {
        self.data(vec![Production { head: Head { con: None, siblings: 1 }, fields: parts.into() }])
    }

    /// A field of a constructor, or with none, a part of an unboxed tuple.
    pub(super) fn part(&self, shape: Shape, con: Option<Con>, index: usize) -> Shape {
        match self.store().node(shape) {
            Node::Data(productions) => find(productions, con).map_or(Shape::BOTTOM, |fields| fields[index]),
            _ => shape,
        }
    }

    /// `root` and the nonterminals that it reaches, but for those without productions.
    pub(super) fn reachable(&self, root: Shape) -> impl Iterator<Item = Shape> {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![root]);
        std::iter::from_fn(move || {
            loop {
                let shape = pending.pop()?;
                if let Node::Data(productions) = self.store().node(shape)
                    && seen.insert(shape)
                {
                    self.spend(1);
                    pending.extend(fields(productions));
                    return Some(shape);
                }
            }
        })
    }

    /// Whether `shape` holds only numbers, or constructors whose fields say nothing but of numbers.
    pub(super) fn is_flat(&self, shape: Shape) -> bool {
        let store = self.store();
        let Node::Data(productions) = store.node(shape) else { return true };
        fields(productions).all(|field| !matches!(store.node(field), Node::Data(_)))
    }

    pub(super) fn combine(&self, operation: Operation, a: Shape, b: Shape) -> Shape {
        let mut product =
            Product { grammars: self, operation, drafts: Vec::new(), begun: FxHashMap::default() };
        let root = product.pair(a, b);
        if root.as_draft().is_none() {
            return root;
        }
        let result = self.finish(product.drafts, root);
        self.0.combined.borrow_mut().insert((operation, a, b), result);
        result
    }

    fn includes(&self, large: Shape, small: Shape, assumed: &mut FxHashSet<(Shape, Shape)>) -> bool {
        if small == large || small == Shape::BOTTOM || large == Shape::TOP {
            return true;
        }
        self.spend(1);
        match (self.node(large), self.node(small)) {
            (Node::Scalar(large), Node::Scalar(small)) => self.scalars().leq(&small, &large),
            (Node::Data(theirs), Node::Data(ours)) => {
                !assumed.insert((large, small))
                    || ours.iter().all(|ours| {
                        find(&theirs, ours.head.con).is_some_and(|theirs| {
                            theirs
                                .iter()
                                .zip(&ours.fields)
                                .all(|(&large, &small)| self.includes(large, small, assumed))
                        })
                    })
            }
            _ => false,
        }
    }
}

/// The product construction: a nonterminal for each pair that the two roots reach together.
struct Product<'g, S: Scalars> {
    grammars: &'g Grammars<S>,
    operation: Operation,
    drafts: Drafts,
    begun: FxHashMap<(Shape, Shape), Shape>,
}

impl<S: Scalars> Product<'_, S> {
    fn pair(&mut self, a: Shape, b: Shape) -> Shape {
        use Operation::{Join, Meet, Narrow, Widen};
        let (grammars, scalars) = (self.grammars, self.grammars.scalars());
        match (self.operation, a, b) {
            _ if a == b => return a,
            (Join | Widen, Shape::BOTTOM, other) | (Join | Widen, other, Shape::BOTTOM) => return other,
            (Join | Widen, Shape::TOP, _) | (Join | Widen, _, Shape::TOP) => return Shape::TOP,
            (_, Shape::BOTTOM, _) | (_, _, Shape::BOTTOM) => return Shape::BOTTOM,
            (Narrow, Shape::TOP, new) if !grammars.is_flat(new) => return Shape::TOP,
            (_, Shape::TOP, other) | (_, other, Shape::TOP) => return other,
            _ => {}
        }
        let key = (self.operation, a, b);
        if let Some(&known) = grammars.0.combined.borrow().get(&key).or_else(|| self.begun.get(&(a, b))) {
            return known;
        }
        let result = match (grammars.node(a), grammars.node(b)) {
            (Node::Scalar(a), Node::Scalar(b)) => grammars.scalar(match self.operation {
                Join => scalars.join(&a, &b),
                Meet => scalars.meet(&a, &b),
                Widen => scalars.widen(&a, &b),
                Narrow => scalars.narrow(&a, &scalars.meet(&a, &b)),
            }),
            (Node::Data(left), Node::Data(right)) => {
                if !grammars.store().is_finite(a) && !grammars.store().is_finite(b) {
                    return self.draft((a, b), &left, &right);
                }
                grammars.data(self.productions(&left, &right))
            }
            _ => Shape::TOP,
        };
        grammars.0.combined.borrow_mut().insert(key, result);
        result
    }

    fn draft(&mut self, pair: (Shape, Shape), left: &[Production], right: &[Production]) -> Shape {
        let index = self.drafts.len();
        self.drafts.push(Vec::new());
        self.begun.insert(pair, Shape::draft(index));
        self.drafts[index] = self.productions(left, right);
        Shape::draft(index)
    }

    fn productions(&mut self, left: &[Production], right: &[Production]) -> Vec<Production> {
        self.grammars.spend(left.len() + right.len());
        let keeps_all = matches!(self.operation, Operation::Join | Operation::Widen);
        let mut productions = Vec::new();
        for ours in left {
            match find(right, ours.head.con) {
                Some(theirs) => productions.extend(self.production(ours, theirs)),
                None if keeps_all => productions.push(ours.clone()),
                None => {}
            }
        }
        if keeps_all {
            productions.extend(right.iter().filter(|theirs| find(left, theirs.head.con).is_none()).cloned());
            productions.sort_by_key(|production| production.head);
        }
        productions
    }

    /// There is none if a number is left with no value. A lifted field can still be ⊥.
    fn production(&mut self, ours: &Production, theirs: &[Shape]) -> Option<Production> {
        let field = |(&a, &b): (&Shape, &Shape)| {
            let field = self.pair(a, b);
            (field != Shape::BOTTOM || !matches!(self.grammars.store().node(a), Node::Scalar(_)))
                .then_some(field)
        };
        let fields = ours.fields.iter().zip(theirs).map(field).collect::<Option<_>>()?;
        Some(Production { head: ours.head, fields })
    }
}

impl<S: Scalars> Lattice for Grammars<S> {
    type Element = Shape;

    fn bottom(&self) -> Shape {
        Shape::BOTTOM
    }
    fn top(&self) -> Shape {
        Shape::TOP
    }
    fn leq(&self, a: &Shape, b: &Shape) -> bool {
        self.includes(*b, *a, &mut FxHashSet::default())
    }
    fn join(&self, a: &Shape, b: &Shape) -> Shape {
        // The commonest cases by far.
        match (*a.min(b), *a.max(b)) {
            (Shape::BOTTOM, other) => other,
            (Shape::TOP, _) => Shape::TOP,
            (first, second) => self.combine(Operation::Join, first, second),
        }
    }
    fn meet(&self, a: &Shape, b: &Shape) -> Shape {
        self.combine(Operation::Meet, *a, *b)
    }
}

/// Two are the same lattice when one is a clone of the other.
impl<S: Scalars> PartialEq for Grammars<S> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<S: Scalars> fmt::Debug for Grammars<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Grammars")
    }
}
