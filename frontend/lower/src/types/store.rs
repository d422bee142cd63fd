//! Interned types and constraints, so that equal ones have equal ids.

use keen_typecheck::{TypeConId, TypeVar};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ty(pub(super) u32);

impl Ty {
    pub(crate) const UNIT: Ty = Ty(0);
    /// A skolem about which nothing is ever assumed.
    pub(crate) const UNKNOWN: Ty = Ty(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Con(TypeConId),
    /// A type family that does not reduce, around its application.
    Family(Ty),
    Apply(Ty, Ty),
    /// A type that is known only at run time.
    Skolem {
        family: u32,
        index: u32,
    },
    /// A variable of a `forall` or of an instance's head.
    Bound(TypeVar),
    /// A `Bound` and its scope.
    Forall(Ty, Ty),
    /// `constraint => type`
    Qualified(Ty, Ty),
    /// Any type that lowers to this one. It stands only in keys.
    Lowered(keen_ir::Type),
}

struct Entry {
    node: Node,
    size: u32,
    /// Which of `SKOLEM`, `BOUND` and `FAMILY` it has.
    contents: u8,
}

const SKOLEM: u8 = 1;
const BOUND: u8 = 2;
const FAMILY: u8 = 4;

pub(crate) struct TyStore {
    entries: Vec<Entry>,
    ids: FxHashMap<Node, Ty>,
    families: u32,
}

impl TyStore {
    /// The family of the skolems in the type arguments of globals.
    pub(crate) const GLOBAL_FAMILY: u32 = 1;

    pub(crate) fn new() -> TyStore {
        let mut store =
            TyStore { entries: Vec::new(), ids: FxHashMap::default(), families: Self::GLOBAL_FAMILY };
        store.intern(Node::Con(TypeConId::UNIT));
        store.intern(Node::Skolem { family: 0, index: 0 });
        store
    }

    pub(crate) fn intern(&mut self, node: Node) -> Ty {
        if let Some(&ty) = self.ids.get(&node) {
            return ty;
        }
        let (size, contents) = match node {
            Node::Apply(left, right) | Node::Forall(left, right) | Node::Qualified(left, right) => {
                (self.size(left).saturating_add(self.size(right)), self.contents(left) | self.contents(right))
            }
            Node::Family(call) => (self.size(call), self.contents(call) | FAMILY),
            Node::Skolem { .. } => (1, SKOLEM),
            Node::Bound(_) => (1, BOUND),
            Node::Con(_) | Node::Lowered(_) => (1, 0),
        };
        let ty = Ty(self.entries.len() as u32);
        self.entries.push(Entry { node, size, contents });
        self.ids.insert(node, ty);
        ty
    }

    pub(crate) fn node(&self, ty: Ty) -> Node {
        self.entries[ty.0 as usize].node
    }

    /// The number of names in the type, written out in full.
    pub(crate) fn size(&self, ty: Ty) -> u32 {
        self.entries[ty.0 as usize].size
    }

    fn contents(&self, ty: Ty) -> u8 {
        self.entries[ty.0 as usize].contents
    }

    /// Whether it has a skolem or a variable.
    pub(crate) fn is_open(&self, ty: Ty) -> bool {
        self.contents(ty) & (SKOLEM | BOUND) != 0
    }

    pub(crate) fn has_skolem(&self, ty: Ty) -> bool {
        self.contents(ty) & SKOLEM != 0
    }

    pub(crate) fn has_variable(&self, ty: Ty) -> bool {
        self.contents(ty) & BOUND != 0
    }

    pub(crate) fn has_family(&self, ty: Ty) -> bool {
        self.contents(ty) & FAMILY != 0
    }

    /// The two sides of `left ~ right`.
    pub(crate) fn as_equality(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::Apply(partial, right) = self.node(ty) else { return None };
        let Node::Apply(head, left) = self.node(partial) else { return None };
        (self.node(head) == Node::Con(TypeConId::EQUALITY)).then_some((left, right))
    }

    /// One of a series of skolems that differ from each other, for working out layouts.
    pub(crate) fn placeholder(&mut self, number: usize) -> Ty {
        self.intern(Node::Skolem { family: 0, index: number as u32 + 1 })
    }

    pub(crate) fn apply(&mut self, head: Node, args: &[Ty]) -> Ty {
        let head = self.intern(head);
        args.iter().fold(head, |function, &arg| self.intern(Node::Apply(function, arg)))
    }

    /// Splits `f a b` into `f` and `[a, b]`.
    pub(crate) fn spine(&self, mut ty: Ty) -> (Node, Vec<Ty>) {
        let mut args = Vec::new();
        while let Node::Apply(function, arg) = self.node(ty) {
            args.push(arg);
            ty = function;
        }
        args.reverse();
        (self.node(ty), args)
    }

    pub(crate) fn bound(&mut self, vars: &[TypeVar]) -> Vec<Ty> {
        vars.iter().map(|&var| self.intern(Node::Bound(var))).collect()
    }

    pub(crate) fn new_family(&mut self) -> u32 {
        self.families += 1;
        self.families
    }

    pub(crate) fn fresh_skolems(&mut self, count: usize) -> Vec<Ty> {
        let family = self.new_family();
        (0..count as u32).map(|index| self.intern(Node::Skolem { family, index })).collect()
    }

    /// Replaces each skolem and variable by what `leaf` gives for it.
    pub(crate) fn map_open(&mut self, ty: Ty, leaf: &mut impl FnMut(&mut Self, Ty) -> Ty) -> Ty {
        match self.node(ty) {
            _ if !self.is_open(ty) => ty,
            Node::Apply(function, arg) => {
                let node = Node::Apply(self.map_open(function, leaf), self.map_open(arg, leaf));
                self.intern(node)
            }
            Node::Family(call) => {
                let node = Node::Family(self.map_open(call, leaf));
                self.intern(node)
            }
            _ => leaf(self, ty),
        }
    }

    /// Replaces the skolem or variable in each pair by its partner. No family is reduced.
    pub(crate) fn replace(&mut self, ty: Ty, pairs: &[(Ty, Ty)]) -> Ty {
        self.map_open(ty, &mut |tys, leaf| match tys.node(leaf) {
            Node::Forall(var, body) => {
                let body = tys.replace(body, pairs);
                tys.intern(Node::Forall(var, body))
            }
            Node::Qualified(constraint, body) => {
                let node = Node::Qualified(tys.replace(constraint, pairs), tys.replace(body, pairs));
                tys.intern(node)
            }
            _ => pairs.iter().find(|pair| pair.0 == leaf).map_or(leaf, |pair| pair.1),
        })
    }

    /// Whether some choice of the variables in `pattern` makes it `ty`. The choice extends `found`.
    pub(crate) fn matches(&self, pattern: Ty, ty: Ty, found: &mut Vec<(Ty, Ty)>) -> bool {
        match (self.node(pattern), self.node(ty)) {
            (Node::Bound(_), _) => match found.iter().find(|pair| pair.0 == pattern) {
                Some(pair) => pair.1 == ty,
                None => {
                    found.push((pattern, ty));
                    true
                }
            },
            (Node::Apply(f, x), Node::Apply(g, y)) if self.is_open(pattern) => {
                self.matches(f, g, found) && self.matches(x, y, found)
            }
            (Node::Family(pattern), Node::Family(call)) => self.matches(pattern, call, found),
            _ => pattern == ty,
        }
    }

    /// The variables, the constraints and the body of a `forall`. Another type is its own body.
    pub(crate) fn open(&self, mut ty: Ty) -> (Vec<Ty>, Vec<Ty>, Ty) {
        let (mut vars, mut context) = (Vec::new(), Vec::new());
        while let Node::Forall(var, body) = self.node(ty) {
            vars.push(var);
            ty = body;
        }
        while let Node::Qualified(constraint, body) = self.node(ty) {
            context.push(constraint);
            ty = body;
        }
        (vars, context, ty)
    }

    /// The constraints of a `forall` type at the given arguments.
    pub(crate) fn instantiated_context(&mut self, ty: Ty, args: &[Ty]) -> Vec<Ty> {
        let (vars, context, _) = self.open(ty);
        let pairs: Vec<(Ty, Ty)> =
            vars.into_iter().zip(args.iter().copied().chain(std::iter::repeat(Ty::UNIT))).collect();
        context.into_iter().map(|constraint| self.replace(constraint, &pairs)).collect()
    }
}
