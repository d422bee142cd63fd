//! Kinds, and their unification.

use rustc_hash::FxHashMap;

use crate::names::TypeName;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Kind(u32);

pub(super) const STAR: Kind = Kind(0);
pub(super) const CONSTRAINT: Kind = Kind(1);

#[derive(Clone, Copy)]
pub(super) enum Node {
    Star,
    Constraint,
    Arrow(Kind, Kind),
    Unknown,
    /// Stands for a different kind at each use, as in `Proxy :: k -> *`.
    Generic,
    Link(Kind),
}

pub(crate) struct Kinds {
    nodes: Vec<Node>,
    pub(super) declared: FxHashMap<TypeName, Kind>,
}

impl Kinds {
    pub(crate) fn new() -> Kinds {
        Kinds { nodes: vec![Node::Star, Node::Constraint], declared: FxHashMap::default() }
    }

    pub(super) fn add(&mut self, node: Node) -> Kind {
        self.nodes.push(node);
        Kind(self.nodes.len() as u32 - 1)
    }

    pub(super) fn resolve(&self, mut kind: Kind) -> (Kind, Node) {
        loop {
            match self.nodes[kind.0 as usize] {
                Node::Link(next) => kind = next,
                node => return (kind, node),
            }
        }
    }

    pub(super) fn arrows(&mut self, params: &[Kind], result: Kind) -> Kind {
        params.iter().rev().fold(result, |result, &param| self.add(Node::Arrow(param, result)))
    }

    pub(super) fn params(&self, mut kind: Kind) -> Vec<Kind> {
        let mut params = Vec::new();
        while let (_, Node::Arrow(param, result)) = self.resolve(kind) {
            params.push(param);
            kind = result;
        }
        params
    }

    /// How many arguments the last parameter of a class takes: 0 for `Eq`, 1 for `Functor`.
    pub(crate) fn last_param_arity(&self, class: TypeName) -> usize {
        let last = self.declared.get(&class).and_then(|&kind| self.params(kind).pop());
        last.map_or(0, |kind| self.params(kind).len())
    }

    /// Whether `name` is a constraint once it has `arity` arguments.
    pub(crate) fn gives_constraint(&self, name: TypeName, arity: usize) -> bool {
        let applied = |kind| match self.resolve(kind).1 {
            Node::Arrow(_, result) => Some(result),
            _ => None,
        };
        let kind = std::iter::successors(self.declared.get(&name).copied(), |&kind| applied(kind)).nth(arity);
        kind.is_some_and(|kind| self.resolve(kind).0 == CONSTRAINT)
    }

    fn occurs(&self, unknown: Kind, kind: Kind) -> bool {
        match self.resolve(kind) {
            (_, Node::Arrow(param, result)) => self.occurs(unknown, param) || self.occurs(unknown, result),
            (kind, _) => kind == unknown,
        }
    }

    pub(super) fn unify(&mut self, left: Kind, right: Kind) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            ((left, _), (right, _)) if left == right => true,
            ((unknown, Node::Unknown), (other, _)) | ((other, _), (unknown, Node::Unknown)) => {
                let finite = !self.occurs(unknown, other);
                if finite {
                    self.nodes[unknown.0 as usize] = Node::Link(other);
                }
                finite
            }
            ((_, Node::Arrow(a, b)), (_, Node::Arrow(c, d))) => self.unify(a, c) && self.unify(b, d),
            _ => false,
        }
    }

    /// Replaces each unknown in `kind` by `node`.
    pub(super) fn close(&mut self, kind: Kind, node: Node) {
        match self.resolve(kind) {
            (_, Node::Arrow(param, result)) => {
                self.close(param, node);
                self.close(result, node);
            }
            (unknown, Node::Unknown) => self.nodes[unknown.0 as usize] = node,
            _ => {}
        }
    }

    pub(super) fn instantiate(&mut self, kind: Kind, fresh: &mut FxHashMap<Kind, Kind>) -> Kind {
        match self.resolve(kind) {
            (kind, Node::Arrow(param, result)) => {
                let parts = (self.instantiate(param, fresh), self.instantiate(result, fresh));
                if parts == (param, result) { kind } else { self.add(Node::Arrow(parts.0, parts.1)) }
            }
            (generic, Node::Generic) => *fresh.entry(generic).or_insert_with(|| self.add(Node::Unknown)),
            _ => kind,
        }
    }

    pub(super) fn show(&self, kind: Kind) -> String {
        match self.resolve(kind).1 {
            Node::Star => "*".to_owned(),
            Node::Constraint => "Constraint".to_owned(),
            Node::Arrow(param, result) => match self.resolve(param).1 {
                Node::Arrow(..) => format!("({}) -> {}", self.show(param), self.show(result)),
                _ => format!("{} -> {}", self.show(param), self.show(result)),
            },
            _ => "k".to_owned(),
        }
    }
}
