//! What taking an alternative tells of the scrutinee, and of the variables that it was computed from.

use keen_ir::{Alt, Atom, Con, ExprKind, ExprRef, Lit, Pattern, Prim, Type, Var};
use keen_lattices::{Interval, Lattice};

use super::numbers::{Comparison, machine, offset, open, without};
use super::{Inference, Meaning, Scalars, Shape};
use crate::shape::scalars::only_member;
use crate::shape::store::{Node, Production};

/// How many definitions a refinement is followed back through.
const REACH: usize = 6;
const MOST_THRESHOLDS: usize = 4;

/// How a variable was computed from others.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Unknown,
    /// The same value, or the same number at another type.
    Same(Var),
    Field {
        whole: Var,
        con: Con,
        index: u32,
    },
    /// An `Int` plus a constant.
    Offset(Var, i64),
    Test(Comparison, Atom, Atom),
}

impl Origin {
    pub(super) fn of(expr: ExprRef) -> Origin {
        use Atom::{Lit as Constant, Var as Variable};
        match expr.kind {
            ExprKind::Atom(Variable(var)) => Origin::Same(var),
            ExprKind::Prim(Prim::CharToInt | Prim::IntToInteger, &[Variable(var)]) => Origin::Same(var),
            ExprKind::Prim(
                Prim::AddInt,
                &[Variable(var), Constant(Lit::Int(by))] | &[Constant(Lit::Int(by)), Variable(var)],
            ) => Origin::Offset(var, by),
            ExprKind::Prim(Prim::SubInt, &[Variable(var), Constant(Lit::Int(by))]) => {
                Origin::Offset(var, by.wrapping_neg())
            }
            ExprKind::Prim(prim, &[a, b]) => {
                Comparison::of(prim).map_or(Origin::Unknown, |test| Origin::Test(test, a, b))
            }
            _ => Origin::Unknown,
        }
    }
}

impl<S: Scalars> Inference<'_, '_, S> {
    /// A sum may be known better than when it was computed, if its operand has been tested since.
    pub(super) fn recomputed(&self, shape: Shape, origin: Origin) -> Shape {
        let Origin::Offset(operand, by) = origin else { return shape };
        match self.meanings.get(operand) {
            Some(Meaning::Value(operand, _)) if operand != Shape::TOP => {
                self.grammars.meet(&shape, &self.grammars.numbers(offset(self.grammars.range(operand), by)))
            }
            _ => shape,
        }
    }

    /// Supposes that `binder` matches `alt` and none of the `earlier` ones. Says whether it can.
    pub(super) fn assume_match(&mut self, binder: Var, shape: Shape, alt: &Alt, earlier: &[Alt]) -> bool {
        let (grammars, types) = (self.grammars, &self.program.types);
        let matched = match (alt.pattern, earlier.first().map(|first| first.pattern)) {
            (Pattern::Tuple, _) | (Pattern::Default, None) => return true,
            (Pattern::Con(con), _) if !grammars.allows(shape, con) => return false,
            (Pattern::Con(con), _) if types.data(types.con(con).data).constructors.len() == 1 => return true,
            (Pattern::Con(con), _) => self.built_by(con, |_| Shape::TOP),
            (Pattern::Default, Some(Pattern::Con(con))) => self.remaining(shape, con, earlier),
            (Pattern::Lit(lit), _) => {
                if let Some(number) = number(lit) {
                    self.note_threshold(binder, number);
                }
                self.atom(lit.into())
            }
            (Pattern::Default, Some(_)) => {
                let excluded = earlier.iter().filter_map(|alt| match alt.pattern {
                    Pattern::Lit(lit) => number(lit),
                    _ => None,
                });
                let excluded: Vec<i64> = excluded.collect();
                let zero_or_not = if excluded.contains(&0) { self.non_zero() } else { Shape::TOP };
                grammars.meet(&zero_or_not, &grammars.numbers(without(grammars.range(shape), excluded)))
            }
        };
        grammars.meet(&shape, &matched) != Shape::BOTTOM && self.refine(binder, matched, REACH)
    }

    /// An interval cannot say this, so there it is ⊤; signs can.
    fn non_zero(&self) -> Shape {
        let [below, above] =
            [Interval::at_most(-1), Interval::at_least(1)].map(|side| self.grammars.numbers(side));
        self.grammars.join(&below, &above)
    }

    fn built_by(&self, con: Con, field: impl Fn(usize) -> Shape) -> Shape {
        let types = &self.program.types;
        let fields: Vec<Shape> = (0..types.con(con).fields.len()).map(field).collect();
        self.grammars.construct(types, con, &fields)
    }

    /// The part of `shape` that no `earlier` alternative matches; `sibling` is a constructor of its type.
    fn remaining(&self, shape: Shape, sibling: Con, earlier: &[Alt]) -> Shape {
        let types = &self.program.types;
        let constructors = types.data(types.con(sibling).data).constructors;
        let mut left = vec![true; constructors.len()];
        for alt in earlier {
            if let Pattern::Con(con) = alt.pattern {
                left[types.con(con).index as usize] = false;
            }
        }
        let is_left = |con: Con| left[types.con(con).index as usize];
        let productions = match self.grammars.node(shape) {
            Node::Data(productions) => productions
                .iter()
                .filter(|production| production.head.con.is_some_and(is_left))
                .cloned()
                .collect(),
            _ => {
                let any =
                    |&con: &Con| Production::new(types, con, &vec![Shape::TOP; types.con(con).fields.len()]);
                constructors.iter().filter(|&&con| is_left(con)).map(any).collect()
            }
        };
        self.grammars.data(productions)
    }

    /// Supposes that `var`, which has been evaluated, is of shape `bound`. Says whether it can be.
    fn refine(&mut self, var: Var, bound: Shape, reach: usize) -> bool {
        // What is known of a global or a recursive value is shared with code outside this alternative.
        let Some(Meaning::Value(old, origin)) = self.meanings.get(var) else { return true };
        let shape = self.grammars.meet(&old, &bound);
        if shape == Shape::BOTTOM {
            return false;
        }
        if shape != old {
            self.trail.push((var, Meaning::Value(old, origin)));
            *self.meanings.at(var) = Some(Meaning::Value(shape, origin));
        }
        let Some(reach) = reach.checked_sub(1) else { return true };
        match origin {
            Origin::Same(source) => self.refine(source, shape, reach),
            Origin::Field { whole, con, index } if shape != old => {
                let bound = self.built_by(con, |at| if at == index as usize { shape } else { Shape::TOP });
                self.refine(whole, bound, reach)
            }
            Origin::Offset(operand, by) => {
                let range = offset(self.grammars.range(shape), by.wrapping_neg());
                self.refine(operand, self.grammars.numbers(range), reach)
            }
            Origin::Test(test, a, b) => {
                let truth = self.grammars.allows(shape, Con::TRUE);
                truth == self.grammars.allows(shape, Con::FALSE) || self.assume_test(test, a, b, truth, reach)
            }
            Origin::Field { .. } | Origin::Unknown => true,
        }
    }

    fn assume_test(&mut self, test: Comparison, a: Atom, b: Atom, truth: bool, reach: usize) -> bool {
        let ranges = [self.range_of(a), self.range_of(b)];
        for (atom, other) in [(a, ranges[1]), (b, ranges[0])] {
            if let (Some(var), Some(number)) = (atom.var(), only_member(other)) {
                self.note_threshold(var, number);
            }
        }
        let Some(assumed) = test.assume(ranges, truth) else { return false };
        (0..2).all(|side| match [a, b][side] {
            Atom::Var(var) if assumed[side] != ranges[side] => {
                let is_int = matches!(self.program.type_of(var), Type::INT | Type::CHAR);
                let range = if is_int { open(assumed[side]) } else { assumed[side] };
                self.refine(var, self.grammars.numbers(range), reach)
            }
            Atom::Var(var)
                if matches!(test, Comparison::Equal)
                    && !truth
                    && only_member(ranges[1 - side]) == Some(0) =>
            {
                self.refine(var, self.non_zero(), reach)
            }
            _ => true,
        })
    }

    /// The numbers that `atom` can be, within those of its type.
    pub(super) fn range_of(&mut self, atom: Atom) -> Interval {
        if let Atom::Lit(lit) = atom
            && let Some(number) = number(lit)
        {
            return Interval::exactly(number);
        }
        let shape = self.atom(atom);
        let range = self.grammars.range(shape);
        match self.program.type_of(atom) {
            // A character is not taken to be a code point: nothing checks that a front end keeps it one.
            Type::INT | Type::CHAR => machine(range),
            _ => range,
        }
    }

    /// Notes, on the parameter that `var` comes from, that it is compared with `number`.
    fn note_threshold(&mut self, mut var: Var, mut number: i64) {
        if !self.rising {
            return;
        }
        for _ in 0..REACH {
            match self.meanings.get(var) {
                Some(Meaning::Value(_, Origin::Same(source) | Origin::Field { whole: source, .. })) => {
                    var = source
                }
                Some(Meaning::Value(_, Origin::Offset(source, by))) => {
                    (var, number) = (source, number.wrapping_sub(by))
                }
                _ => break,
            }
        }
        let thresholds = self.thresholds.entry(var).or_default();
        if thresholds.len() < MOST_THRESHOLDS && !thresholds.contains(&number) {
            thresholds.push(number);
        }
    }

    pub(super) fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).rev().for_each(|(var, meaning)| *self.meanings.at(var) = Some(meaning));
    }
}

fn number(lit: Lit) -> Option<i64> {
    match lit {
        Lit::Int(number) | Lit::Integer(number) => Some(number),
        Lit::Char(code) => Some(code.into()),
        _ => None,
    }
}
