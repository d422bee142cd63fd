//! The nonterminals of all grammars, interned so that two with the same language are the same [`Shape`].
//!
//! Without cycles that is plain hash-consing. A cycle is first written down as [`Drafts`], whose strongly
//! connected components are then minimised and looked up, innermost first.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use keen_ir::{Con, Types, strongly_connected};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

/// A set of partial, perhaps infinite values: a nonterminal of some [`Grammars`](super::Grammars).
///
/// A set of lifted values always holds ⊥, and holds an infinite value if it holds all its finite parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shape(u32);

const DRAFT: u32 = 1 << 31;

impl Shape {
    /// No value ever arrives.
    pub const BOTTOM: Shape = Shape(0);
    /// Any value of the type.
    pub const TOP: Shape = Shape(1);

    pub(super) fn draft(index: usize) -> Shape {
        Shape(DRAFT | index as u32)
    }

    pub(super) fn as_draft(self) -> Option<usize> {
        (self.0 & DRAFT != 0).then_some((self.0 & !DRAFT) as usize)
    }
}

/// A constructor, or none for an unboxed tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Head {
    pub con: Option<Con>,
    /// How many constructors its type has.
    pub siblings: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Production {
    pub head: Head,
    pub fields: Box<[Shape]>,
}

impl Production {
    pub fn new(types: &Types, con: Con, fields: &[Shape]) -> Production {
        let siblings = types.data(types.con(con).data).constructors.len() as u32;
        Production { head: Head { con: Some(con), siblings }, fields: fields.into() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node<E> {
    Bottom,
    Top,
    Scalar(E),
    /// At most one production for each constructor, in order.
    Data(Rc<[Production]>),
}

/// Nonterminals that may refer to each other by [`Shape::draft`].
pub(super) type Drafts = Vec<Vec<Production>>;

/// Hashes of a nonterminal unfolded to each depth. Equal languages have equal fingerprints.
type Fingerprint = [u32; 4];

struct Entry<E> {
    node: Node<E>,
    fingerprint: Fingerprint,
    size: u32,
    finite: bool,
}

pub(super) struct Store<E> {
    entries: Vec<Entry<E>>,
    interned: FxHashMap<Node<E>, Shape>,
    cyclic: FxHashMap<Fingerprint, Vec<Shape>>,
}

impl<E: Clone + Eq + Hash> Store<E> {
    pub fn new() -> Self {
        let mut store =
            Store { entries: Vec::new(), interned: Default::default(), cyclic: Default::default() };
        store.leaf(Node::Bottom, 0);
        store.leaf(Node::Top, 0);
        store
    }

    pub fn node(&self, shape: Shape) -> &Node<E> {
        &self.entry(shape).node
    }

    /// At least the number of nonterminals that `shape` reaches.
    pub fn size(&self, shape: Shape) -> u32 {
        self.entry(shape).size
    }

    /// Whether `shape` reaches no cycle.
    pub fn is_finite(&self, shape: Shape) -> bool {
        self.entry(shape).finite
    }

    fn entry(&self, shape: Shape) -> &Entry<E> {
        &self.entries[shape.0 as usize]
    }

    fn push(&mut self, entry: Entry<E>) -> Shape {
        let shape = Shape(self.entries.len() as u32);
        self.interned.insert(entry.node.clone(), shape);
        self.entries.push(entry);
        shape
    }

    fn leaf(&mut self, node: Node<E>, size: u32) -> Shape {
        let fingerprint = [self.entries.len() as u32; 4];
        self.interned
            .get(&node)
            .copied()
            .unwrap_or_else(|| self.push(Entry { node, fingerprint, size, finite: true }))
    }

    /// The element is neither the bottom nor the top of its lattice.
    pub fn scalar(&mut self, element: E) -> Shape {
        self.leaf(Node::Scalar(element), 1)
    }

    /// No field is a draft.
    pub fn data(&mut self, productions: Vec<Production>) -> Shape {
        if productions.is_empty() {
            return Shape::BOTTOM;
        }
        if is_complete(&productions) && fields(&productions).all(|field| field == Shape::TOP) {
            return Shape::TOP;
        }
        let productions: Rc<[Production]> = productions.into();
        let node = Node::Data(productions.clone());
        if let Some(&shape) = self.interned.get(&node) {
            return shape;
        }
        let fingerprint = std::array::from_fn(|depth| {
            hash_level(&productions, depth, |field| self.entry(field).fingerprint)
        });
        let size = self.total_size(fields(&productions)).saturating_add(1);
        let finite = fields(&productions).all(|field| self.is_finite(field));
        self.push(Entry { node, fingerprint, size, finite })
    }

    fn total_size(&self, shapes: impl Iterator<Item = Shape>) -> u32 {
        let mut distinct: Vec<Shape> = shapes.filter(|&shape| shape > Shape::TOP).collect();
        distinct.sort_unstable();
        distinct.dedup();
        distinct.iter().fold(0, |total, &shape| total.saturating_add(self.size(shape)))
    }

    /// The nonterminal with the language of `root`, which may be one of the drafts.
    pub fn finish(&mut self, mut drafts: Drafts, root: Shape) -> Shape {
        let Some(root) = root.as_draft() else { return root };
        let edges: Vec<Vec<usize>> =
            drafts.iter().map(|draft| fields(draft).filter_map(Shape::as_draft).collect()).collect();
        let mut finished: Vec<Shape> = (0..drafts.len()).map(Shape::draft).collect();
        for group in strongly_connected(&edges, [root]) {
            for &member in &group.members {
                substitute(&mut drafts[member], &finished);
            }
            if group.recursive {
                self.finish_cycle(&mut drafts, &group.members, &mut finished);
            } else {
                finished[group.members[0]] = self.data(std::mem::take(&mut drafts[group.members[0]]));
            }
        }
        finished[root]
    }

    fn finish_cycle(&mut self, drafts: &mut Drafts, members: &[usize], finished: &mut [Shape]) {
        let allows_all = |&member: &usize| {
            is_complete(&drafts[member])
                && fields(&drafts[member]).all(|field| field == Shape::TOP || field.as_draft().is_some())
        };
        if members.iter().all(allows_all) {
            members.iter().for_each(|&member| finished[member] = Shape::TOP);
            return;
        }
        let prints = self.fingerprints(drafts, members);
        for &known in self.cyclic.get(&prints[members[0]]).into_iter().flatten() {
            let mut pairs = FxHashSet::default();
            if self.same(drafts, members[0], known, &mut pairs) {
                pairs.into_iter().for_each(|(member, shape)| finished[member] = shape);
                return;
            }
        }
        let mut distinct: Vec<usize> = Vec::new();
        for &member in members {
            let is_twin = |&other: &usize| {
                prints[other] == prints[member]
                    && self.same(drafts, member, Shape::draft(other), &mut FxHashSet::default())
            };
            let position = distinct.iter().position(is_twin).unwrap_or_else(|| {
                distinct.push(member);
                distinct.len() - 1
            });
            finished[member] = Shape((self.entries.len() + position) as u32);
        }
        let outside = distinct.iter().flat_map(|&member| fields(&drafts[member]));
        let size = self.total_size(outside.filter(|field| field.as_draft().is_none()));
        let size = size.saturating_add(distinct.len() as u32);
        for member in distinct {
            substitute(&mut drafts[member], finished);
            let node = Node::Data(std::mem::take(&mut drafts[member]).into());
            let shape = self.push(Entry { node, fingerprint: prints[member], size, finite: false });
            self.cyclic.entry(prints[member]).or_default().push(shape);
        }
    }

    fn fingerprints(&self, drafts: &Drafts, members: &[usize]) -> Vec<Fingerprint> {
        let mut prints = vec![[0; 4]; drafts.len()];
        for depth in 0..4 {
            for &member in members {
                let of = |field: Shape| {
                    field.as_draft().map_or_else(|| self.entry(field).fingerprint, |at| prints[at])
                };
                prints[member][depth] = hash_level(&drafts[member], depth, of);
            }
        }
        prints
    }

    /// Whether a draft has the language of `other`, supposing that those of each `assumed` pair agree.
    fn same(
        &self,
        drafts: &Drafts,
        draft: usize,
        other: Shape,
        assumed: &mut FxHashSet<(usize, Shape)>,
    ) -> bool {
        if !assumed.insert((draft, other)) {
            return true;
        }
        let theirs: &[Production] = match other.as_draft() {
            Some(other) => &drafts[other],
            None => match self.node(other) {
                Node::Data(productions) => productions,
                _ => return false,
            },
        };
        heads(&drafts[draft]).eq(heads(theirs))
            && fields(&drafts[draft]).zip(fields(theirs)).all(|(a, b)| match a.as_draft() {
                Some(a) => self.same(drafts, a, b, assumed),
                // A finished field lies outside this cycle, unless the whole cycle is known already.
                None => a == b,
            })
    }
}

pub(super) fn fields(productions: &[Production]) -> impl Iterator<Item = Shape> {
    productions.iter().flat_map(|production| production.fields.iter().copied())
}

pub(super) fn heads(productions: &[Production]) -> impl Iterator<Item = Head> {
    productions.iter().map(|production| production.head)
}

/// The fields of the production for `con`, if there is one.
pub(super) fn find(productions: &[Production], con: Option<Con>) -> Option<&[Shape]> {
    let position = productions.binary_search_by_key(&con, |production| production.head.con).ok()?;
    Some(&productions[position].fields)
}

fn is_complete(productions: &[Production]) -> bool {
    productions.len() == productions[0].head.siblings as usize
}

fn substitute(productions: &mut [Production], finished: &[Shape]) {
    for field in productions.iter_mut().flat_map(|production| &mut production.fields) {
        *field = field.as_draft().map_or(*field, |draft| finished[draft]);
    }
}

fn hash_level(productions: &[Production], depth: usize, of: impl Fn(Shape) -> Fingerprint) -> u32 {
    let mut hasher = FxHasher::default();
    heads(productions).for_each(|head| head.con.hash(&mut hasher));
    if let Some(below) = depth.checked_sub(1) {
        fields(productions).for_each(|field| hasher.write_u32(of(field)[below]));
    }
    hasher.finish() as u32
}
