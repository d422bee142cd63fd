//! Keeps the set of arguments and results finite.

use super::values::{Node, Value};
use super::{Evaluator, Interpretation};

/// How much of a value is kept exactly. Deeper data becomes a point, and a deeper closure its frontier.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Detail {
    data: u32,
    closures: u32,
    /// Whether a constructor without fields is kept whatever `data` says.
    tags: bool,
}

impl Detail {
    pub const FULL: Detail = Detail { data: 4, closures: 8, tags: true };
    /// For a value that may grow each time round a loop.
    pub const RECURSIVE: Detail = Detail { data: 0, closures: 2, tags: true };
    /// For code that has been evaluated for many different inputs already.
    pub const CROWDED: Detail = Detail { data: 0, closures: 4, tags: false };
    /// For the arguments of a jump, which may or may not close a loop.
    pub const BLOCK: Detail = Detail { data: 0, closures: 4, tags: false };
    pub const CANONICAL: Detail = Detail { data: 0, closures: 1, tags: true };
    /// For what a closure or a constructor holds. Closures inside wait until they are passed or returned.
    pub const HELD: Detail = Detail { data: 4, closures: u32::MAX, tags: true };

    pub fn and(self, other: Detail) -> Detail {
        let (data, closures) = (self.data.min(other.data), self.closures.min(other.closures));
        Detail { data, closures, tags: self.tags && other.tags }
    }
}

/// More functions than this in one value are replaced by the frontier of their join.
const MOST_ALTERNATIVES: usize = 6;

/// How arguments are passed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum View {
    Exact,
    /// One form at a time, so that all uses of a parameter agree on which it has, and literals as they are.
    Thorough,
    /// In smaller lattices, rounding up: answers are still upper bounds.
    Safe(u32),
    /// In smaller lattices, rounding down: an answer shows only whether a larger lattice could do better.
    Live(u32),
    /// With closures kept so many levels deeper than usual.
    Above(u32),
    /// Likewise, but what is still too deep or too costly is left out rather than taken for anything. Answers
    /// are lower bounds: they prove nothing, but one that refutes a fact shows that no precision was lost.
    Below(u32),
}

impl View {
    pub const DEPTHS: u32 = 3;

    pub fn is_from_below(self) -> bool {
        matches!(self, View::Below(_))
    }

    /// How many further levels of closures are kept.
    pub fn depth(self) -> u32 {
        if let View::Above(depth) | View::Below(depth) = self { 2 * depth } else { 0 }
    }

    pub fn deepened(self, detail: Detail) -> Detail {
        Detail { closures: detail.closures + self.depth(), ..detail }
    }
}

impl<I: Interpretation> Evaluator<'_, '_, I> {
    pub(super) fn widen(&mut self, value: Value, detail: Detail) -> Value {
        if !self.view.is_from_below() || self.values[value].closure_depth <= 1 {
            return self.widen_node(value, detail);
        }
        // From below the walk goes inside closures, which share their parts, so it could take exponential time.
        if let Some(&known) = self.pruned.get(&(value, detail, self.view)) {
            return known;
        }
        self.effort.spend(1);
        let pruned = self.widen_node(value, detail);
        *self.pruned.entry((value, detail, self.view)).or_insert(pruned)
    }

    fn widen_node(&mut self, value: Value, detail: Detail) -> Value {
        let info = &self.values[value];
        let (ty, holds_closure) = (info.ty, info.closure_depth > 0);
        let fits = info.closure_depth <= detail.closures && (holds_closure || info.data_depth <= detail.data);
        match &info.node {
            Node::Bottom | Node::Flat(_) | Node::Graph { .. } => value,
            Node::Closure(..) | Node::Either(_) if self.view.is_from_below() => self.pruned(value, detail),
            Node::Either(functions) if functions.len() > MOST_ALTERNATIVES => self.graph(value),
            _ if fits => value,
            Node::Lit(_) => self.flatten(value),
            Node::Closure(..) | Node::Either(_) => self.graph(value),
            &Node::Cast(inner) => {
                let inner = self.widen(inner, detail);
                self.cast(inner, ty)
            }
            Node::Tuple(parts) => {
                let parts = parts.clone().iter().map(|&part| self.widen(part, detail)).collect();
                self.intern(Node::Tuple(parts), ty)
            }
            Node::Con(_, fields) if fields.is_empty() && detail.tags => value,
            Node::Con(..) if if holds_closure { detail.closures <= 1 } else { detail.data == 0 } => {
                self.flatten(value)
            }
            &Node::Con(con, ref fields) => {
                let inner = Detail {
                    data: detail.data.saturating_sub(1),
                    closures: detail.closures.saturating_sub(1).max(1),
                    tags: false,
                };
                let fields = fields.clone().iter().map(|&field| self.widen(field, inner)).collect();
                self.constructed(con, fields, ty)
            }
        }
    }

    /// A function below `value`: the closures in it that lie too deep, or are too many, become ⊥.
    fn pruned(&mut self, value: Value, detail: Detail) -> Value {
        let (info, most) = (&self.values[value], MOST_ALTERNATIVES + self.view.depth() as usize);
        match info.node.clone() {
            Node::Either(functions) if functions.len() > most || info.closure_depth > detail.closures => {
                functions.iter().take(most).fold(Value::BOTTOM, |all, &function| {
                    let function = self.widen(function, detail);
                    self.join(all, function)
                })
            }
            _ if info.closure_depth <= detail.closures => value,
            Node::Closure(code, held) if detail.closures > 0 => {
                let (ty, inner) = (info.ty, Detail { closures: detail.closures - 1, ..Detail::HELD });
                let held = held.iter().map(|&part| self.widen(part, inner)).collect();
                self.intern(Node::Closure(code, held), ty)
            }
            _ => Value::BOTTOM,
        }
    }

    /// An argument as the current view passes it.
    pub(super) fn rounded(&mut self, value: Value) -> Value {
        let info = &self.values[value];
        let (View::Safe(depth) | View::Live(depth)) = self.view else { return value };
        if value == Value::BOTTOM || info.closure_depth > 0 {
            return value;
        }
        let ty = info.ty;
        let flat = self.flatten(value);
        if flat == self.unknown(ty, true) {
            return flat;
        }
        let (lattice, point) = (self.lattice(ty), self.point(flat, ty));
        let rounded = if self.view == View::Safe(depth) {
            let maps = lattice.safe_maps(depth);
            maps.concretisation(&maps.abstraction(&point))
        } else {
            let maps = lattice.live_maps(depth);
            maps.abstraction(&maps.concretisation(&point))
        };
        self.flat(rounded, ty)
    }
}
