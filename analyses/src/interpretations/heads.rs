//! Head-strictness (Hunt §5.3) on recursive types.
//!
//! The cut replaces each cell that has a ⊥ head by ⊥, and `f` is head-strict if cutting its argument changes
//! nothing. The thesis has the chain B < S < H < D, where H is "equal after the cut". That loses `map`, whose
//! result for `⊥ : xs` is `⊥ : _`, which is neither ⊥ nor known to be cut. One more point below S mends it:
//! Z, "equal, and ⊥ after the cut".

use keen_ir::{Con, Program};
use keen_lattices::{Domain, Lattice, Point};

use super::Relations;
use crate::{Form, Interpretation};

pub(super) const LATTICE: Domain = Domain::Chain(5);
pub(super) const Z: Point = Point::Level(1);
pub(super) const S: Point = Point::Level(2);
pub(super) const H: Point = Point::Level(3);

/// Which fields count as heads. A cell is a constructor with a field of its own type; its other lazy fields
/// can be heads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Heads {
    /// Every field that can be a head.
    All,
    /// Only this field in its type, and all in other types.
    Only(Con, usize),
}

impl Heads {
    /// The positions of the heads of `con`.
    pub fn of(self, program: &Program, con: Con) -> Vec<usize> {
        let types = &program.types;
        let (ty, fields) = (types.con_type(con), types.con(con).fields);
        let is_cell = fields.iter().any(|field| field.ty == ty);
        let is_chosen = |at| match self {
            Heads::Only(only, field) if types.con_type(only) == ty => (only, field) == (con, at),
            _ => true,
        };
        let is_head =
            |&at: &usize| !fields[at].strict && fields[at].ty != ty && types.is_lifted(fields[at].ty);
        (0..fields.len()).filter(|at| is_cell && is_head(at) && is_chosen(*at)).collect()
    }

    pub(super) fn construct(self, relations: &mut Relations, con: Con, points: &[Point]) -> Point {
        let program = relations.program;
        let (ty, fields) = (program.types.con_type(con), program.types.con(con).fields);
        let mut whole = S;
        for (point, field) in points.iter().zip(fields) {
            if field.ty == ty {
                whole = LATTICE.join(&whole, point);
            } else if !relations.is_equal(point, field.ty) {
                whole = LATTICE.top();
            }
        }
        let is_cut =
            self.of(program, con).iter().any(|&at| points[at] == relations.lattice(fields[at].ty).bottom());
        match is_cut {
            true if whole == S => Z,
            true => H,
            false => whole,
        }
    }

    /// The forms with constructor `con` of a value that is Z, S or H.
    pub(super) fn forms(self, relations: &mut Relations, con: Con, value: &Point) -> Vec<Form> {
        let program = relations.program;
        let (ty, fields) = (program.types.con_type(con), program.types.con(con).fields);
        let equal: Vec<Point> = fields.iter().map(|field| relations.constant(field.ty)).collect();
        let mut forms = Vec::new();
        if *value != S {
            for at in self.of(program, con) {
                let mut cut = equal.clone();
                cut[at] = relations.lattice(fields[at].ty).bottom();
                // Under H the other run may have ⊥ here, or another cell that is cut.
                forms.push(if *value == H { Form::con(con, cut).parted() } else { Form::con(con, cut) });
            }
        }
        if *value != Z {
            let whole = equal
                .into_iter()
                .zip(fields)
                .map(|(point, f)| if f.ty == ty { value.clone() } else { point });
            forms.push(Form::con(con, whole.collect()));
        }
        forms
    }
}
