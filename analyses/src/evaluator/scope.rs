//! The values of local variables.
//!
//! Each variable is bound once in the program, so one table serves all frames: a frame overwrites entries
//! and puts the old ones back when it ends.

use std::rc::Rc;

use keen_ir::{ExprRef, JoinPoint, Var};
use rustc_hash::FxHashMap;

use super::code::CodeId;
use super::values::Value;

#[derive(Clone)]
pub(super) enum Slot<'a> {
    Value(Value),
    /// A `let` that has not been used yet.
    Thunk(ExprRef<'a>, Refinements),
    /// One of a recursive group of bindings, with the values that the group captures.
    Member(CodeId, Rc<[Value]>),
    /// `activation` is new each time the `Join` is reached, since the variables round it may have changed.
    Label {
        point: &'a JoinPoint<'a>,
        activation: u64,
        refinements: Refinements,
    },
}

/// How many refinements were in force at some moment.
#[derive(Clone, Copy)]
pub(super) struct Refinements(usize);

pub(super) struct Frame {
    trail: usize,
    constant: bool,
    global: Option<Var>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    slots: FxHashMap<Var, Slot<'a>>,
    trail: Vec<(Var, Option<Slot<'a>>)>,
    /// Variables that a `case` has narrowed to one form, each with its value outside that alternative.
    refined: Vec<(Var, Value)>,
    constant: bool,
    global: Option<Var>,
    activations: u64,
}

impl<'a> Scope<'a> {
    /// Starts a frame. `constant` says that all its inputs are, and `global` is where its code stands.
    pub fn enter(&mut self, constant: bool, global: Option<Var>) -> Frame {
        let outer = Frame { trail: self.trail.len(), constant: self.constant, global: self.global };
        (self.constant, self.global) = (constant, global);
        outer
    }

    pub fn leave(&mut self, outer: Frame) {
        for (var, old) in self.trail.drain(outer.trail..).rev() {
            match old {
                Some(slot) => self.slots.insert(var, slot),
                None => self.slots.remove(&var),
            };
        }
        (self.constant, self.global) = (outer.constant, outer.global);
    }

    pub fn is_constant(&self) -> bool {
        self.constant
    }

    pub fn global(&self) -> Option<Var> {
        self.global
    }

    pub fn get(&self, var: Var) -> Option<&Slot<'a>> {
        self.slots.get(&var)
    }

    pub fn bind(&mut self, var: Var, slot: Slot<'a>) {
        self.trail.push((var, self.slots.insert(var, slot)));
    }

    pub fn bind_labels(&mut self, points: &'a [JoinPoint<'a>]) {
        self.activations += 1;
        let (activation, refinements) = (self.activations, self.refinements());
        points
            .iter()
            .for_each(|point| self.bind(point.label, Slot::Label { point, activation, refinements }));
    }

    /// Records the value of a thunk or member.
    pub fn update(&mut self, var: Var, value: Value) {
        self.slots.insert(var, Slot::Value(value));
    }

    pub fn refinements(&self) -> Refinements {
        Refinements(self.refined.len())
    }

    /// Narrows a local variable that has been evaluated.
    pub fn refine(&mut self, var: Var, value: Value) {
        if let Some(Slot::Value(known)) = self.slots.get_mut(&var)
            && *known != value
        {
            self.refined.push((var, std::mem::replace(known, value)));
        }
    }

    /// Undoes the refinements made since `earlier`, and returns them for [`Self::redo`].
    ///
    /// A thunk or a block is evaluated once for all alternatives, so it must not see what one of them knows.
    pub fn undo(&mut self, earlier: Refinements) -> Vec<(Var, Value)> {
        let mut undone = self.refined.split_off(earlier.0);
        for (var, value) in undone.iter_mut().rev() {
            if let Some(Slot::Value(known)) = self.slots.get_mut(var) {
                std::mem::swap(known, value);
            }
        }
        undone
    }

    pub fn redo(&mut self, undone: Vec<(Var, Value)>) {
        undone.into_iter().for_each(|(var, value)| self.refine(var, value));
    }
}
