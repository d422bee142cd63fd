//! Functions as frontiers (Hunt, chapters 7 to 9).
//!
//! A continuation that wraps itself each time round a loop is a new closure every time, but soon the same
//! function. Its frontier is a canonical form, which lets the table see that.

use std::rc::Rc;

use keen_ir::{Type, TypeKind};
use keen_lattices::{Budget, Domain, FunctionSpace, Lattice, Point};

use super::memo::Owner;
use super::values::{Node, Value};
use super::{Cause, Evaluator, Interpretation};

/// The steps allowed for one search, and again for the smaller lattices if that is not enough.
const SEARCH_STEPS: u64 = 300;
/// Past these, even the frontier of a small lattice costs too much to carry back to the large one.
const HIGHEST_ORDER: u32 = 2;
const MOST_ARROWS: u32 = 6;
/// A step of the search costs more the more lattices the function's own is built from.
const MOST_PARTS: u32 = 32;

impl<I: Interpretation> Evaluator<'_, '_, I> {
    /// A function in canonical form.
    pub(super) fn graph(&mut self, function: Value) -> Value {
        let (ty, constant) = (self.values[function].ty, self.values[function].constant);
        if self.may_part(function) {
            return self.unknown(ty, constant);
        }
        if !self.is_searchable(ty, HIGHEST_ORDER, &mut { MOST_ARROWS })
            || !self.full_lattice(ty).has_at_most(MOST_PARTS)
        {
            return self.give_up(Cause::Frontier, ty, constant);
        }
        self.solve((Owner::Frontier, Rc::new([function])), ty, constant, &mut |this| {
            let frontier = this.search(function, ty);
            this.intern(Node::Graph { frontier, constant }, ty)
        })
    }

    pub(super) fn join_graphs(&mut self, a: &Point, b: &Point, ty: Type) -> Point {
        self.function_space(ty).join(a, b)
    }

    pub(super) fn apply_graph(&mut self, frontier: &Point, constant: bool, ty: Type, arg: Value) -> Value {
        let (param, result) = self.arrow(ty);
        let constant = constant && self.values[arg].constant;
        let arg = self.reify(arg, param);
        let point = self.function_space(ty).apply(frontier, &arg);
        self.reflect(&point, result, constant)
    }

    fn arrow(&self, ty: Type) -> (Type, Type) {
        let TypeKind::Fun(param, result) = self.program.types.kind(ty) else {
            panic!("only functions have graphs")
        };
        (param, result)
    }

    fn is_searchable(&self, ty: Type, order: u32, arrows: &mut u32) -> bool {
        let TypeKind::Fun(param, result) = self.program.types.kind(ty) else { return true };
        if order == 0 || *arrows == 0 {
            return false;
        }
        *arrows -= 1;
        self.is_searchable(param, order - 1, arrows) && self.is_searchable(result, order, arrows)
    }

    fn function_space(&mut self, ty: Type) -> FunctionSpace {
        let (param, result) = self.arrow(ty);
        FunctionSpace::new(self.full_lattice(param), self.full_lattice(result))
    }

    /// Because of `seq`, a function space gets a bottom for ⊥ itself, and a top for a function that may be ⊥
    /// in only one of two runs.
    fn full_lattice(&mut self, ty: Type) -> Domain {
        match self.is_function(ty) {
            true => Domain::Function(Rc::new(self.function_space(ty))).lifted().topped(),
            false => self.lattice(ty),
        }
    }

    fn search(&mut self, function: Value, ty: Type) -> Point {
        let ((param, result), space) = (self.arrow(ty), self.function_space(ty));
        let mut oracle = |arg: &Point| {
            let arg = self.reflect(arg, param, false);
            let value = self.apply(function, &[arg], result);
            self.reify(value, result)
        };
        let mut budget = Budget::new(SEARCH_STEPS);
        let found = space.search(&mut budget, &mut oracle);
        if found.exact().is_some() {
            self.effort.spend(4 * (SEARCH_STEPS - budget.remaining()));
            return found.upper;
        }
        let coarse = space.approximate(&mut Budget::new(SEARCH_STEPS), |_| false, &mut oracle);
        self.effort.spend(8 * SEARCH_STEPS);
        self.note_loss(Cause::Frontier);
        space.meet(&found.upper, &coarse.upper)
    }

    /// A value as a point of its full lattice.
    fn reify(&mut self, value: Value, ty: Type) -> Point {
        if !self.is_function(ty) {
            return self.point(value, ty);
        }
        let graph = match self.values[value].node {
            Node::Bottom | Node::Graph { .. } => value,
            _ => self.graph(value),
        };
        match &self.values[graph].node {
            Node::Bottom => Point::inner(Point::Bottom),
            Node::Graph { frontier, .. } => Point::inner(Point::inner(frontier.clone())),
            _ => Point::Top,
        }
    }

    /// A point of a full lattice as a value, which is known to be constant if `constant` says so.
    fn reflect(&mut self, point: &Point, ty: Type, constant: bool) -> Value {
        let value = match point {
            _ if !self.is_function(ty) => self.flat(point.clone(), ty),
            Point::Inner(lifted) => match &**lifted {
                Point::Inner(frontier) => {
                    self.intern(Node::Graph { frontier: (**frontier).clone(), constant }, ty)
                }
                _ => Value::BOTTOM,
            },
            _ => self.unknown(ty, false),
        };
        if constant && !self.values[value].constant { self.unknown(ty, true) } else { value }
    }
}
