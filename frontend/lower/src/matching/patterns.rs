//! Flattening nested patterns into tests of places.

use keen_ir::{Atom, Con, Lit, Pattern, Type};
use keen_typecheck::core::{self, Binder, Literal, PatternKind};
use keen_typecheck::resolve::data_instance;
use keen_typecheck::{ConstructorId, TypeVar};
use rustc_hash::FxHashMap;

use super::Arm;
use super::tree::{Check, Occurrence, Outcome, Row, Test};
use crate::literal::Scalar;
use crate::lowerer::Lowerer;
use crate::types::Ty;

/// A longer string is compared by a call rather than one character at a time.
const UNROLLED_STRING: usize = 2;

/// All that is known about one match.
#[derive(Default)]
pub(super) struct Matrix<'c> {
    pub places: Vec<PlaceInfo>,
    pub fields: FxHashMap<(Occurrence, Pattern), Fields>,
    /// Clauses that have refined the type of a place in different ways test it under different names.
    pub aliases: FxHashMap<(Occurrence, Type), Occurrence>,
    pub comparisons: Vec<Comparison<'c>>,
    pub views: Vec<View<'c>>,
    pub clauses: Vec<Clause<'c>>,
}

/// A literal that a place is compared with by a call.
#[derive(Clone)]
pub(super) struct Comparison<'c> {
    pub literal: &'c Literal,
    pub ty: Ty,
    pub span: keen_syntax::Span,
    /// What the constructors to its left provide.
    pub evidence: Vec<(Occurrence, Capture<'c>)>,
}

/// A function that is applied to a place, giving another.
#[derive(Clone)]
pub(super) struct View<'c> {
    pub function: &'c core::Expr,
    pub result: Occurrence,
    /// What the patterns to its left bind, which the function may use.
    pub visible: Vec<(Occurrence, Capture<'c>)>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct PlaceInfo {
    /// The first variable that a clause binds to it.
    pub binder: Option<Binder>,
    /// What holds it at the point being lowered.
    pub atom: Option<Atom>,
    /// The type whose constructors it is tested for.
    tested_as: Option<Type>,
    /// The place that this is another name for.
    pub origin: Option<Occurrence>,
}

/// The places inside a constructor: its dictionaries, then its fields.
#[derive(Clone)]
pub(super) struct Fields {
    pub first: Occurrence,
    skolems: Vec<Ty>,
}

/// What a clause needs from the places, and what it then does.
pub(super) struct Clause<'c> {
    pub captures: Vec<(Occurrence, Capture<'c>)>,
    pub arm: Arm<'c>,
}

#[derive(Clone, Copy)]
pub(super) enum Capture<'c> {
    Variable(Binder, Ty),
    Lazy(&'c core::Pattern),
    Dictionary(Ty),
    Equality(Ty),
}

struct Flattening<'m, 'c> {
    matrix: &'m mut Matrix<'c>,
    tests: Vec<Test>,
    captures: Vec<(Occurrence, Capture<'c>)>,
}

impl Flattening<'_, '_> {
    /// Tests `place` against `pattern`, and gives the first of the `count` places inside.
    fn open(&mut self, place: Occurrence, pattern: Pattern, count: usize) -> Occurrence {
        self.tests.push(Test { place, check: Check::Is(pattern) });
        let places = &mut self.matrix.places;
        let new_fields = || {
            places.resize(places.len() + count, PlaceInfo::default());
            Fields { first: places.len() - count, skolems: Vec::new() }
        };
        self.matrix.fields.entry((place, pattern)).or_insert_with(new_fields).first
    }

    /// The name under which `place` is tested for the constructors of `ty`.
    fn viewed_as(&mut self, place: Occurrence, ty: Type) -> Occurrence {
        let Matrix { places, aliases, .. } = self.matrix;
        if *places[place].tested_as.get_or_insert(ty) == ty {
            return place;
        }
        *aliases.entry((place, ty)).or_insert_with(|| {
            places.push(PlaceInfo { origin: Some(place), ..PlaceInfo::default() });
            places.len() - 1
        })
    }

    fn boxed_literal(&mut self, place: Occurrence, con: Con, literal: Lit) {
        let contents = self.open(place, Pattern::Con(con), 1);
        self.open(contents, Pattern::Lit(literal), 0);
    }
}

impl<'c> Lowerer<'c, '_> {
    /// Adds a clause whose patterns are matched against the first places.
    pub(super) fn add_clause(
        &mut self,
        matrix: &mut Matrix<'c>,
        patterns: &'c [core::Pattern],
        arm: Arm<'c>,
    ) -> Row {
        let mut state = Flattening { matrix, tests: Vec::new(), captures: Vec::new() };
        let outer = self.assumptions();
        patterns.iter().enumerate().for_each(|(place, pattern)| self.flatten(&mut state, pattern, place));
        let Flattening { tests, captures, .. } = state;
        let outcome = match arm {
            // The tests up to the constructor that cannot be there are still made, since they may diverge.
            _ if self.scope.refinement.is_impossible => Outcome::Fails,
            Arm::Rhs(rhs) if self.can_fail(rhs) => Outcome::MayFail,
            _ => Outcome::Succeeds,
        };
        self.retract(outer);
        matrix.clauses.push(Clause { captures, arm });
        Row { clause: matrix.clauses.len() - 1, tests, outcome }
    }

    fn flatten(&mut self, state: &mut Flattening<'_, 'c>, pattern: &'c core::Pattern, place: Occurrence) {
        if self.scope.refinement.is_impossible {
            return;
        }
        if let PatternKind::Variable(binder) | PatternKind::As(binder, _) = pattern.kind {
            self.note_alias(*state.matrix.places[place].binder.get_or_insert(binder), binder);
            state.captures.push((place, Capture::Variable(binder, self.ground(pattern.ty))));
        }
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) => {}
            PatternKind::As(_, inner) => self.flatten(state, inner, place),
            PatternKind::Bang(inner) => {
                let ty = self.lower_type(pattern.ty);
                if self.ir.types.is_lifted(ty) {
                    state.open(place, Pattern::Default, 0);
                }
                self.flatten(state, inner, place);
            }
            PatternKind::View(function, inner) => {
                let result = state.matrix.places.len();
                state.matrix.places.push(PlaceInfo::default());
                state.tests.push(Test { place, check: Check::View(state.matrix.views.len()) });
                state.matrix.views.push(View { function, result, visible: state.captures.clone() });
                self.flatten(state, inner, result);
            }
            PatternKind::Lazy(inner) => state.captures.push((place, Capture::Lazy(inner))),
            PatternKind::Literal(literal) => {
                let ty = self.ground(pattern.ty);
                if self.flatten_literal(state, literal, ty, place).is_none() {
                    state.tests.push(Test { place, check: Check::Equals(state.matrix.comparisons.len()) });
                    let mut evidence = state.captures.clone();
                    evidence
                        .retain(|capture| matches!(capture.1, Capture::Dictionary(_) | Capture::Equality(_)));
                    state.matrix.comparisons.push(Comparison { literal, ty, span: pattern.span, evidence });
                }
            }
            PatternKind::Constructor { constructor, fields, .. } if self.is_newtype(*constructor) => {
                self.flatten(state, &fields[0], place);
            }
            PatternKind::Constructor { constructor, existentials, fields, order } => {
                let ty = self.ground(pattern.ty);
                let Some(first) = self.open_constructor(state, *constructor, existentials, ty, place) else {
                    self.span(pattern.span);
                    self.fail("this pattern's type has no layout".into(), keen_ir::Type::OPAQUE);
                    return;
                };
                for at in (0..fields.len()).map(|step| order.get(step).copied().unwrap_or(step)) {
                    self.flatten(state, &fields[at], first + at);
                }
            }
            PatternKind::UnboxedTuple(parts) => {
                let first = state.open(place, Pattern::Tuple, parts.len());
                parts.iter().enumerate().for_each(|(at, part)| self.flatten(state, part, first + at));
            }
        }
    }

    /// Gives the place of the first field.
    fn open_constructor(
        &mut self,
        state: &mut Flattening<'_, 'c>,
        constructor: ConstructorId,
        existentials: &[TypeVar],
        ty: Ty,
        place: Occurrence,
    ) -> Option<Occurrence> {
        let con = self.constructor_at(constructor, ty)?;
        let place = state.viewed_as(place, self.ir.types.con_type(con));
        let first = state.open(place, Pattern::Con(con), self.ir.types.con(con).fields.len());
        if self.checked.constructor(constructor).is_plain() {
            return Some(first);
        }
        let info = self.checked.constructor(constructor).clone();
        // The clauses share the fields, so they must also share the skolems.
        let skolems = &mut state.matrix.fields.get_mut(&(place, Pattern::Con(con)))?.skolems;
        if skolems.is_empty() {
            *skolems = self.tys.fresh_skolems(info.existentials.len());
        }
        self.scope.types.bind(existentials, skolems);
        let vars = [&self.checked.type_con(info.type_con).params[..], &info.existentials].concat();
        let args = [
            &data_instance(self, ty).map_or_else(|| self.tys.spine(ty).1, |instance| instance.1),
            &skolems[..],
        ]
        .concat();
        let [equalities, context] =
            [&info.equalities, &info.context].map(|it| self.ground_context(it, &vars, &args));
        self.assume_equalities(&[&equalities[..], &context].concat());
        state.captures.extend(equalities.into_iter().map(|equality| (place, Capture::Equality(equality))));
        state.captures.extend(
            context.iter().enumerate().map(|(at, &constraint)| (first + at, Capture::Dictionary(constraint))),
        );
        Some(first + context.len())
    }

    /// Gives nothing if no switch can test for the literal.
    fn flatten_literal(
        &mut self,
        state: &mut Flattening,
        literal: &Literal,
        ty: Ty,
        mut place: Occurrence,
    ) -> Option<()> {
        match literal {
            Literal::UnboxedInt(value) => _ = state.open(place, Pattern::Lit(Lit::Int(*value)), 0),
            Literal::UnboxedChar(code) => _ = state.open(place, Pattern::Lit(Lit::Char(*code)), 0),
            Literal::String(text) if text.len() <= UNROLLED_STRING => {
                let (element, list) = (*self.tys.spine(ty).1.first()?, self.layout(ty));
                let (&[nil, cons], (_, character)) =
                    (self.ir.types.constructors(list), self.scalar(element)?)
                else {
                    return None;
                };
                place = state.viewed_as(place, list);
                for &code in text.iter() {
                    let head = state.open(place, Pattern::Con(cons), 2);
                    state.boxed_literal(head, character, Lit::Char(code));
                    place = head + 1;
                }
                state.open(place, Pattern::Con(nil), 0);
            }
            _ => {
                let (scalar, con) = self.scalar(ty)?;
                let contents =
                    Scalar::contents(scalar, literal, false).filter(|contents| match *contents {
                        Lit::Integer(value) => i32::try_from(value).is_ok(),
                        Lit::Double(_) => false,
                        _ => true,
                    })?;
                let place = state.viewed_as(place, self.ir.types.con_type(con));
                state.boxed_literal(place, con, contents);
            }
        }
        Some(())
    }

    /// The variable that names the whole value.
    pub(super) fn whole_binder(&self, pattern: &core::Pattern) -> Option<Binder> {
        match &pattern.kind {
            PatternKind::Variable(binder) | PatternKind::As(binder, _) => Some(*binder),
            PatternKind::Bang(inner) => self.whole_binder(inner),
            PatternKind::Constructor { constructor, fields, .. } if self.is_newtype(*constructor) => {
                self.whole_binder(&fields[0])
            }
            _ => None,
        }
    }
}
