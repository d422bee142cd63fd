//! What an analysis tells the evaluator.

use keen_ir::{Con, Lit, Prim, Type};
use keen_lattices::{Domain, Lattice, Point};

/// An analysis: a lattice for each type, and a meaning for each primitive step.
///
/// A point describes the values that an expression can have in one run, or the pairs that it can have in two
/// runs that are compared. Every point allows ⊥, and a lattice's least point allows nothing else.
///
/// Only [`lattice`](Self::lattice) is required: the defaults are sound and know nothing. The
/// [`Evaluator`](crate::Evaluator) deals with calls, closures, recursion, casts, unboxed tuples and effects.
/// It remembers answers, so equal questions must get equal ones.
pub trait Interpretation {
    /// The lattice of a type. For a function or a tuple, [`Domain::TWO`] will do: the evaluator itself keeps
    /// track of what is inside.
    fn lattice(&mut self, ty: Type) -> Domain;

    /// Describes all that any code can compute from inputs that are themselves at most `constant`. An
    /// analysis that compares two runs answers "equal in both".
    fn constant(&mut self, ty: Type) -> Point {
        self.lattice(ty).top()
    }

    /// Describes a literal.
    fn literal(&mut self, lit: Lit) -> Point {
        self.constant(lit.ty())
    }

    /// Whether a `case` can find `value` equal to `lit`.
    fn may_equal(&mut self, _value: &Point, _lit: Lit) -> bool {
        true
    }

    /// The result of a pure primitive that gives one value. `None` treats it as unknown code.
    fn primitive(&mut self, _prim: Prim, _args: &[Point]) -> Option<Point> {
        None
    }

    /// The value of a constructor, whose strict fields are evaluated. `None` treats it as unknown code.
    fn construct(&mut self, _con: Con, _fields: &[Point]) -> Option<Point> {
        None
    }

    /// The ways in which evaluating `value`, which is not the least point, can turn out.
    fn forms(&mut self, _value: &Point, _ty: Type) -> Vec<Form> {
        vec![Form::any()]
    }

    /// The value of a `case` whose alternative gives `result` for a [parted](Form::parted) form.
    fn after_parting(&mut self, _result: &Point, ty: Type) -> Point {
        self.lattice(ty).top()
    }
}

/// One way in which evaluating a value can turn out.
#[derive(Clone, Debug)]
pub struct Form {
    pub(super) constructed: Option<(Con, Vec<Point>)>,
    pub(super) parted: bool,
}

impl Form {
    /// Any constructor with any fields, or a value that is not data.
    pub fn any() -> Form {
        Form { constructed: None, parted: false }
    }

    /// This constructor, with a point for each field.
    pub fn con(con: Con, fields: Vec<Point>) -> Form {
        Form { constructed: Some((con, fields)), parted: false }
    }

    /// This form in one of two compared runs, while the other may fail or take another parted form.
    pub fn parted(self) -> Form {
        Form { parted: true, ..self }
    }
}
