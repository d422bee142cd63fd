//! Strictness (Hunt §2.3 and §2.4, after Wadler), for any algebraic type.
//!
//! A point says what is certainly wrong with a value. From the bottom up, a recursive type has:
//!
//! 1. ⊥;
//! 2. a spine, made of the fields of the same type, that is infinite or ends in ⊥;
//! 3. with mutual recursion only: that, or a ⊥ where another type of the family hangs off the spine;
//! 4. with mutual recursion only: any part of the family infinite or ⊥;
//! 5. a finite value, with the meet of all that it holds in each of its other fields.
//!
//! So `[Int]` has four points and `[[Int]]` six. A type that is not recursive has only the first and the last.

use std::rc::Rc;

use keen_ir::{Con, Program, Type};
use keen_lattices::{Domain, Lattice, Point};
use rustc_hash::FxHashMap;

use super::families::{Factor, Families, Family, factor};
use crate::{Form, Interpretation};

/// A `case` tries at most so many placings of a value's faults among its fields, and forgets further faults.
const MOST_PLACINGS: usize = 16;
/// A lattice tells of at most so many of a family's fields, since every step costs in proportion to its width.
const MOST_FACTORS: usize = 32;

const UNDEFINED: u32 = 0;
const OWN_SPINE: u32 = 1;
const OFF_SPINE: u32 = 2;
const FAMILY_SPINE: u32 = 3;

/// The interpretation in which `f` is strict if it maps the least point to the least point.
pub struct Strictness<'p, 'a> {
    program: &'p Program<'a>,
    families: Families<'p, 'a>,
    layouts: FxHashMap<Type, Rc<Layout>>,
}

struct Layout {
    family: Rc<Family>,
    /// How many points lie below the finite values.
    levels: u32,
    /// The product of `factors`.
    contents: Domain,
    /// How each of the first of the family's contents is described: as it is, or in 2.
    factors: Vec<Factor>,
}

/// A point of a data type, with its liftings counted.
enum Grade {
    Broken(u32),
    Finite(Point),
}

impl Layout {
    fn point(&self, grade: Grade) -> Point {
        let (point, liftings) = match grade {
            Grade::Broken(level) => (Point::Bottom, level),
            Grade::Finite(contents) => (contents, self.levels),
        };
        (0..liftings).fold(point, |point, _| Point::inner(point))
    }

    fn grade(&self, mut point: &Point) -> Grade {
        for level in 0..self.levels {
            let Point::Inner(inner) = point else { return Grade::Broken(level) };
            point = inner;
        }
        Grade::Finite(point.clone())
    }

    /// The place of a field among the factors.
    fn place(&self, con: Con, field: usize) -> Option<usize> {
        self.family.place(con, field).filter(|&place| place < self.factors.len())
    }

    /// The contents that have `point` in one place and no other fault.
    fn holding(&self, place: usize, point: Point) -> Point {
        let mut fields = self.contents.top().fields().to_vec();
        fields[place] = point;
        Point::tuple(fields)
    }
}

impl<'p, 'a> Strictness<'p, 'a> {
    /// No lattice has been derived yet.
    pub fn new(program: &'p Program<'a>) -> Self {
        Strictness { program, families: Families::new(program), layouts: FxHashMap::default() }
    }

    /// The values of a recursive type whose spine is infinite or ends in ⊥.
    pub fn broken_spine(&mut self, ty: Type) -> Option<Point> {
        let layout = self.layout(ty).filter(|layout| layout.family.recursive)?;
        let has_own_spine = self.field_types(ty).any(|field| field == ty);
        Some(layout.point(Grade::Broken(if has_own_spine { OWN_SPINE } else { FAMILY_SPINE })))
    }

    /// Points that together cover the values of a recursive type with a broken spine or a ⊥ element.
    pub fn broken_elements(&mut self, ty: Type) -> Vec<Point> {
        let Some(layout) = self.layout(ty).filter(|layout| layout.family.recursive) else {
            return Vec::new();
        };
        let has_own_spine = self.field_types(ty).any(|field| field == ty);
        let mut points = match layout.levels > OFF_SPINE && has_own_spine {
            true => vec![layout.point(Grade::Broken(OFF_SPINE))],
            false => Vec::from_iter(self.broken_spine(ty)),
        };
        for (place, content) in layout.family.contents.iter().enumerate() {
            if !has_own_spine || self.program.types.con_type(content.con) == ty {
                let Some(factor) = layout.factors.get(place) else { return vec![self.lattice(ty).top()] };
                points.push(layout.point(Grade::Finite(layout.holding(place, factor.target().bottom()))));
            }
        }
        points
    }

    /// A point in words, such as `infinite or partial spine`.
    pub fn describe(&mut self, point: &Point, ty: Type) -> String {
        let lattice = self.lattice(ty);
        let Some(layout) = self.layout(ty).filter(|_| *point != lattice.top()) else {
            return if *point == lattice.top() { "anything" } else { "⊥" }.to_owned();
        };
        let contents = match layout.grade(point) {
            Grade::Broken(UNDEFINED) => return "⊥".to_owned(),
            Grade::Broken(OWN_SPINE) => return "infinite or partial spine".to_owned(),
            Grade::Broken(OFF_SPINE) => return "⊥ beside the spine".to_owned(),
            Grade::Broken(_) => return "infinite or partial somewhere".to_owned(),
            Grade::Finite(contents) => contents,
        };
        let mut faults = Vec::new();
        for ((fault, factor), content) in
            contents.fields().iter().zip(&layout.factors).zip(&layout.family.contents)
        {
            if *fault != factor.target().top() {
                let fault = self.describe(&factor.concretisation(fault), content.ty);
                faults.push(match (layout.family.recursive, layout.factors.len()) {
                    (true, 1) => format!("some element: {fault}"),
                    _ => {
                        format!("{}.{}: {fault}", self.program.types.con(content.con).name, content.field + 1)
                    }
                });
            }
        }
        faults.join(" and ")
    }

    fn field_types(&self, ty: Type) -> impl Iterator<Item = Type> {
        let types = &self.program.types;
        types.constructors(ty).iter().flat_map(|&con| types.con(con).fields).map(|field| field.ty)
    }

    fn layout(&mut self, ty: Type) -> Option<Rc<Layout>> {
        if let Some(layout) = self.layouts.get(&ty) {
            return Some(layout.clone());
        }
        let family = self.families.of(ty)?;
        let contents = family.contents.iter().take(MOST_FACTORS);
        let factors: Vec<Factor> =
            contents.map(|content| factor(self.lattice(content.ty), Factor::above_bottom)).collect();
        let contents = Factor::tuple(factors.clone()).target().clone();
        let highest = match (family.recursive, family.members) {
            (false, _) => UNDEFINED,
            (true, 1) => OWN_SPINE,
            (true, _) => FAMILY_SPINE,
        };
        let layout = Rc::new(Layout { family, levels: highest + 1, contents, factors });
        self.layouts.insert(ty, layout.clone());
        Some(layout)
    }

    /// For one fault of a value built by `con`, each field that could be the cause, with what is wrong there.
    fn causes(&mut self, layout: &Layout, con: Con, fault: &Grade) -> Vec<(usize, Point)> {
        let (types, mut causes) = (&self.program.types, Vec::new());
        for (at, field) in types.con(con).fields.iter().enumerate() {
            let is_own = field.ty == types.con_type(con);
            let cause = match (fault, layout.place(con, at)) {
                (Grade::Finite(contents), Some(place)) => {
                    let (factor, point) = (&layout.factors[place], &contents.fields()[place]);
                    (*point != factor.target().top()).then(|| factor.concretisation(point))
                }
                _ if !self.families.links(&layout.family, field.ty) => None,
                (Grade::Finite(contents), _) => Some(layout.point(Grade::Finite(contents.clone()))),
                (&Grade::Broken(level), _) if is_own || level == FAMILY_SPINE => {
                    Some(layout.point(Grade::Broken(level)))
                }
                (&Grade::Broken(level), _) => (level == OFF_SPINE).then_some(Point::Bottom),
            };
            causes.extend(cause.map(|point| (at, point)));
        }
        causes
    }

    /// The greatest fields for `con` that have all these faults between them.
    fn placings(&mut self, layout: &Layout, con: Con, faults: &[Grade]) -> Vec<Vec<Point>> {
        let lattices: Vec<Domain> =
            self.program.types.con(con).fields.iter().map(|f| self.lattice(f.ty)).collect();
        let mut placings = vec![lattices.iter().map(Domain::top).collect::<Vec<_>>()];
        for fault in faults {
            let causes = self.causes(layout, con, fault);
            if placings.len() * causes.len() > MOST_PLACINGS {
                continue;
            }
            let place = |fields: &Vec<Point>, (at, cause): &(usize, Point)| {
                let mut fields = fields.clone();
                fields[*at] = lattices[*at].meet(&fields[*at], cause);
                fields
            };
            placings =
                placings.iter().flat_map(|fields| causes.iter().map(|cause| place(fields, cause))).collect();
        }
        placings
    }
}

impl Interpretation for Strictness<'_, '_> {
    fn lattice(&mut self, ty: Type) -> Domain {
        let Some(layout) = self.layout(ty) else { return Domain::TWO };
        (0..layout.levels).fold(layout.contents.clone(), |lattice, _| lattice.lifted())
    }

    fn construct(&mut self, con: Con, fields: &[Point]) -> Option<Point> {
        let ty = self.program.types.con_type(con);
        let (layout, lattice) = (self.layout(ty)?, self.lattice(ty));
        let mut value = lattice.top();
        for (at, (point, field)) in fields.iter().zip(self.program.types.con(con).fields).enumerate() {
            let grade = if let Some(place) = layout.place(con, at) {
                Grade::Finite(layout.holding(place, layout.factors[place].abstraction(point)))
            } else if self.families.links(&layout.family, field.ty) {
                match layout.grade(point) {
                    Grade::Broken(level) if field.ty == ty => Grade::Broken(level.max(OWN_SPINE)),
                    Grade::Broken(UNDEFINED) => Grade::Broken(OFF_SPINE),
                    Grade::Broken(_) => Grade::Broken(FAMILY_SPINE),
                    finite => finite,
                }
            } else {
                continue;
            };
            value = lattice.meet(&value, &layout.point(grade));
        }
        Some(value)
    }

    fn forms(&mut self, value: &Point, ty: Type) -> Vec<Form> {
        let Some(layout) = self.layout(ty) else { return vec![Form::any()] };
        let faults = match layout.grade(value) {
            Grade::Finite(contents) => {
                layout.contents.meet_frontier(&contents).into_iter().map(Grade::Finite).collect()
            }
            broken => vec![broken],
        };
        let mut forms = Vec::new();
        for &con in self.program.types.constructors(ty) {
            forms.extend(
                self.placings(&layout, con, &faults).into_iter().map(|fields| Form::con(con, fields)),
            );
        }
        forms
    }
}
