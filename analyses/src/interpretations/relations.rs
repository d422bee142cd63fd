//! Analyses that compare two runs, by partial equivalence relations (Hunt, chapters 3 to 6).
//!
//! A scalar is B, "⊥ in both", S, "equal", or D, "unrelated". Between B and D, data has "the same constructors
//! in both", with a relation for each field, the same at every level. So a list of scalars is static, static
//! in its spine only, or dynamic. Head-strictness gives recursive types another lattice instead.

use std::rc::Rc;

use keen_ir::{Con, Program, Type};
use keen_lattices::{Domain, Lattice, Point};
use rustc_hash::FxHashMap;

use super::families::{Factor, Families, Family, factor};
use super::heads::{self, Heads};
use crate::{Form, Interpretation};

const SCALAR: Domain = Domain::Chain(3);
const EQUAL: Point = Point::Level(1);

/// The interpretations of constancy and of head-strictness.
pub struct Relations<'p, 'a> {
    pub(super) program: &'p Program<'a>,
    families: Families<'p, 'a>,
    heads: Option<Heads>,
    layouts: FxHashMap<Type, Rc<Layout>>,
}

struct Layout {
    family: Rc<Family>,
    /// How each of the family's contents is described: as it is, or as a scalar.
    factors: Vec<Factor>,
    lattice: Domain,
    equal: Point,
}

enum Kind {
    Scalar,
    Data(Rc<Layout>),
    Cut(Heads),
}

/// The same constructors in both runs, with these relations on their contents.
fn alike(contents: Vec<Point>) -> Point {
    Point::inner(Point::inner(Point::tuple(contents)))
}

/// Describes a point of `lattice` as a scalar's: ⊥ in both runs, at most `equal`, or unrelated.
fn as_scalar(lattice: Domain, equal: Point) -> Factor {
    let meanings = [lattice.bottom(), equal, lattice.top()];
    let level = {
        let meanings = meanings.clone();
        move |point: &Point| {
            Point::Level(meanings.iter().take_while(|meaning| !point.leq(meaning)).count() as u32)
        }
    };
    let meaning =
        move |point: &Point| meanings[usize::from(*point >= EQUAL) + usize::from(*point > EQUAL)].clone();
    Factor::new(lattice, SCALAR, level, meaning)
}

fn contents(point: &Point) -> Option<&[Point]> {
    let Point::Inner(lifted) = point else { return None };
    let Point::Inner(contents) = &**lifted else { return None };
    Some(contents.fields())
}

impl<'p, 'a> Relations<'p, 'a> {
    /// A function ignores an argument if it maps the top point there to [`constant`](Self::constant).
    pub fn constancy(program: &'p Program<'a>) -> Self {
        Relations { program, families: Families::new(program), heads: None, layouts: FxHashMap::default() }
    }

    /// A function is head-strict if it maps [`equal_after_cut`](Self::equal_after_cut) to `constant`.
    pub fn head_strictness(program: &'p Program<'a>, heads: Heads) -> Self {
        Relations { heads: Some(heads), ..Relations::constancy(program) }
    }

    /// H: equal once both are cut off at their ⊥ heads. Only recursive types under head-strictness have it.
    pub fn equal_after_cut(&mut self, ty: Type) -> Option<Point> {
        matches!(self.kind(ty), Kind::Cut(_)).then_some(heads::H)
    }

    /// The same constructors in both runs, with unrelated contents: for a list, a static spine.
    pub fn same_spine(&mut self, ty: Type) -> Option<Point> {
        let Kind::Data(layout) = self.kind(ty) else { return None };
        Some(alike(layout.factors.iter().map(|factor| factor.target().top()).collect()))
    }

    pub(super) fn is_equal(&mut self, point: &Point, ty: Type) -> bool {
        point.leq(&self.constant(ty))
    }

    fn kind(&mut self, ty: Type) -> Kind {
        if let Some(layout) = self.layouts.get(&ty) {
            return Kind::Data(layout.clone());
        }
        let Some(family) = self.families.of(ty) else { return Kind::Scalar };
        if let (Some(heads), true) = (self.heads, family.recursive) {
            return Kind::Cut(heads);
        }
        let (mut factors, mut equal) = (Vec::new(), Vec::new());
        for content in &family.contents {
            let constant = self.constant(content.ty);
            let factor = factor(self.lattice(content.ty), |lattice| as_scalar(lattice, constant.clone()));
            equal.push(factor.abstraction(&constant));
            factors.push(factor);
        }
        let lattice = Factor::tuple(factors.clone()).lifted().topped().target().clone();
        let layout = Rc::new(Layout { family, factors, lattice, equal: alike(equal) });
        self.layouts.insert(ty, layout.clone());
        Kind::Data(layout)
    }

    fn construct_data(&mut self, layout: &Layout, con: Con, fields: &[Point]) -> Point {
        let mut own: Vec<Point> = layout.factors.iter().map(|factor| factor.target().bottom()).collect();
        let mut linked = layout.lattice.bottom();
        for (at, (point, field)) in fields.iter().zip(self.program.types.con(con).fields).enumerate() {
            match layout.family.place(con, at) {
                Some(place) => own[place] = layout.factors[place].abstraction(point),
                None if self.families.links(&layout.family, field.ty) => {
                    linked = layout.lattice.join(&linked, point)
                }
                None if self.is_equal(point, field.ty) => {}
                None => return Point::Top,
            }
        }
        layout.lattice.join(&alike(own), &linked)
    }

    fn form_of_data(&mut self, layout: &Layout, con: Con, value: &Point, contents: &[Point]) -> Form {
        let fields = self.program.types.con(con).fields.iter().enumerate();
        let fields = fields.map(|(at, field)| match layout.family.place(con, at) {
            Some(place) => layout.factors[place].concretisation(&contents[place]),
            None if self.families.links(&layout.family, field.ty) => value.clone(),
            _ => self.constant(field.ty),
        });
        Form::con(con, fields.collect())
    }
}

impl Interpretation for Relations<'_, '_> {
    fn lattice(&mut self, ty: Type) -> Domain {
        match self.kind(ty) {
            Kind::Scalar => SCALAR,
            Kind::Data(layout) => layout.lattice.clone(),
            Kind::Cut(_) => heads::LATTICE,
        }
    }

    fn constant(&mut self, ty: Type) -> Point {
        match self.kind(ty) {
            Kind::Scalar => EQUAL,
            Kind::Data(layout) => layout.equal.clone(),
            Kind::Cut(_) => heads::S,
        }
    }

    fn construct(&mut self, con: Con, fields: &[Point]) -> Option<Point> {
        match self.kind(self.program.types.con_type(con)) {
            Kind::Scalar => None,
            Kind::Data(layout) => Some(self.construct_data(&layout, con, fields)),
            Kind::Cut(heads) => Some(heads.construct(self, con, fields)),
        }
    }

    fn forms(&mut self, value: &Point, ty: Type) -> Vec<Form> {
        if *value == self.lattice(ty).top() {
            return vec![Form::any().parted()];
        }
        let constructors = self.program.types.constructors(ty).iter();
        match (self.kind(ty), contents(value)) {
            (Kind::Data(layout), Some(contents)) => {
                constructors.map(|&con| self.form_of_data(&layout, con, value, contents)).collect()
            }
            (Kind::Cut(heads), _) => constructors.flat_map(|&con| heads.forms(self, con, value)).collect(),
            _ => vec![Form::any()],
        }
    }

    fn after_parting(&mut self, result: &Point, ty: Type) -> Point {
        let lattice = self.lattice(ty);
        match self.kind(ty) {
            // An argument that decides how a function fails is not absent.
            _ if self.heads.is_none() => lattice.top(),
            _ if *result == lattice.bottom() => lattice.bottom(),
            Kind::Cut(_) if *result == heads::Z => heads::H,
            _ => lattice.top(),
        }
    }
}
