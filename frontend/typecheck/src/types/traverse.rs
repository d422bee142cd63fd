//! Looking through types, within the limit on their size.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Level, Node, TYPE_SIZE_LIMIT, Type, TypeVar, Types};

impl Types {
    /// Whether some type has passed [`TYPE_SIZE_LIMIT`]. From then on all traversals stop at once.
    pub(crate) fn too_large(&self) -> bool {
        self.too_large.get()
    }

    /// Stops all traversals, after an error for some other limit.
    pub(crate) fn give_up(&self) {
        self.too_large.set(true);
    }

    /// Measures the types made since the last call. Solving an unknown can double a type that no traversal visits
    /// again, as in `id id id id 1`.
    pub(crate) fn measure_recent(&mut self) {
        let first = std::mem::replace(&mut self.measured, self.nodes.len());
        let mut sizes = FxHashMap::default();
        for index in first..self.nodes.len() {
            if matches!(self.nodes[index], Node::Link(_))
                && self.size(Type(index as u32), &mut sizes) > TYPE_SIZE_LIMIT
            {
                return self.too_large.set(true);
            }
        }
    }

    fn size(&self, ty: Type, sizes: &mut FxHashMap<Type, u32>) -> u32 {
        let ty = self.resolve(ty);
        let (Node::Apply(function, arg), 0) = (self.node(ty), self.closed_sizes[ty.0 as usize]) else {
            return self.closed_sizes[ty.0 as usize].max(1);
        };
        if let Some(&size) = sizes.get(&ty) {
            return size;
        }
        let size = self.size(function, sizes).saturating_add(self.size(arg, sizes)).saturating_add(1);
        sizes.insert(ty, size);
        size
    }

    pub(super) fn start_traversal(&self) {
        self.visited.set(0);
    }

    /// Counts a visit to `ty`, and says whether the traversal has to look inside it.
    pub(super) fn enter(&self, ty: Type) -> bool {
        let size = self.closed_sizes[ty.0 as usize];
        self.count(size.max(1)) && size == 0
    }

    pub(super) fn count(&self, nodes: u32) -> bool {
        self.visited.set(self.visited.get().saturating_add(nodes));
        if self.visited.get() > TYPE_SIZE_LIMIT {
            self.too_large.set(true);
        }
        !self.too_large.get()
    }

    /// Calls `leaf` on each occurrence of an unknown, a free variable, a family or an error, from left to right.
    pub(crate) fn visit(&self, ty: Type, leaf: &mut impl FnMut(Type, Node)) {
        self.start_traversal();
        self.visit_under(ty, &mut Vec::new(), leaf);
    }

    fn visit_under(&self, ty: Type, bound: &mut Vec<TypeVar>, leaf: &mut impl FnMut(Type, Node)) {
        let ty = self.resolve(ty);
        if !self.enter(ty) {
            return;
        }
        match self.node(ty) {
            Node::Apply(function, arg) => {
                self.visit_under(function, bound, leaf);
                self.visit_under(arg, bound, leaf);
            }
            Node::Forall(index) => {
                let scheme = &self.schemes[index as usize];
                bound.extend(&scheme.vars);
                for &part in scheme.context.iter().chain([&scheme.body]) {
                    self.visit_under(part, bound, leaf);
                }
                bound.truncate(bound.len() - scheme.vars.len());
            }
            Node::Family(call) => {
                leaf(ty, Node::Family(call));
                self.visit_under(call, bound, leaf);
            }
            Node::Var(var) if bound.contains(&var) => {}
            node => leaf(ty, node),
        }
    }

    /// The variables in `types`, with repeats.
    pub(crate) fn free_vars(&self, types: &[Type]) -> Vec<TypeVar> {
        let mut vars = Vec::new();
        for &ty in types {
            self.visit(ty, &mut |_, node| {
                if let Node::Var(var) = node {
                    vars.push(var);
                }
            });
        }
        vars
    }

    /// The variables in `types`, each once, in the order in which they come first.
    pub(crate) fn distinct_vars(&self, types: &[Type]) -> Vec<TypeVar> {
        let mut seen = FxHashSet::default();
        self.free_vars(types).into_iter().filter(|&var| seen.insert(var)).collect()
    }

    /// The applications of families in `types`.
    pub(crate) fn family_calls(&self, types: &[Type]) -> Vec<Type> {
        let mut calls = Vec::new();
        for &ty in types {
            self.visit(ty, &mut |_, node| {
                if let Node::Family(call) = node {
                    calls.push(call);
                }
            });
        }
        calls
    }

    /// The unknowns in `types` with their levels, with repeats.
    pub(crate) fn unknowns(&self, types: &[Type]) -> Vec<(Type, Level)> {
        let mut unknowns = Vec::new();
        for &ty in types {
            self.visit(ty, &mut |leaf, node| {
                if let Node::Unknown(unknown) = node {
                    unknowns.push((leaf, unknown.level));
                }
            });
        }
        unknowns
    }

    pub(crate) fn has_error(&self, types: &[Type]) -> bool {
        let mut found = false;
        for &ty in types {
            self.visit(ty, &mut |_, node| found |= matches!(node, Node::Error));
        }
        found
    }

    /// A value that is the same for two lists of types exactly if they are equal now.
    pub(crate) fn key(&self, types: impl IntoIterator<Item = Type>) -> Vec<u32> {
        self.start_traversal();
        let mut key = Vec::new();
        let mut pending: Vec<Type> = types.into_iter().collect();
        while let Some(ty) = pending.pop().filter(|_| self.count(1)) {
            match self.node(ty) {
                Node::Apply(function, arg) => {
                    key.push(u32::MAX);
                    pending.extend([function, arg]);
                }
                Node::Family(call) => pending.push(call),
                _ => key.push(self.resolve(ty).0),
            }
        }
        key
    }
}
