//! The lattice of binding times.
//!
//! Two runs are compared that agree on the static inputs. A value is *static* if it is the same in both, and
//! *partly static* if its constructors are, with a time for each kind of field that holds at every level
//! (Hunt, chapter 6). All else is dynamic. The specialiser keeps the branches of a conditional apart, so one
//! kind of dynamic value gets a form of its own: that which a dynamic test *chose* among more static ones.

use std::rc::Rc;

use keen_ir::{Con, Program, Type, TypeKind, Var};
use keen_lattices::Semilattice;
use rustc_hash::FxHashMap;

use crate::evaluator::code::CodeId;
use crate::interpretations::families::{Families, Family};

/// How deep closures may stand inside closures, and how many kinds one value may be.
const DEEPEST: u8 = 2;
const MOST_CLOSURES: usize = 8;

/// Interned, so equal times have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Time(u32);

impl Time {
    /// No value arrives.
    pub const NEVER: Time = Time(0);
    pub const STATIC: Time = Time(1);
    pub const DYNAMIC: Time = Time(2);
}

/// A piece of code, with the times of its first inputs.
pub(super) type Closure = (CodeId, Rc<[Time]>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// One of the three constants of [`Time`].
    Whole,
    Chosen(Time),
    /// Static constructors of the family of this type, and a time for each of the family's contents.
    Data(Type, Rc<[Time]>),
    Tuple(Rc<[Time]>),
    Closures(Rc<[Closure]>),
}

struct Info {
    form: Form,
    is_static: bool,
    /// How deep closures nest in it.
    depth: u8,
}

pub(super) struct Times<'p, 'a> {
    pub program: &'p Program<'a>,
    families: Families<'p, 'a>,
    /// The family of each type that stands in a [`Form::Data`].
    represented: FxHashMap<Type, Rc<Family>>,
    infos: Vec<Info>,
    interned: FxHashMap<Form, Time>,
    joins: FxHashMap<(Time, Time), Time>,
    holds_function: FxHashMap<Type, bool>,
    /// Values whose closures are no longer followed, so that they may be called with anything.
    pub lost: Vec<Time>,
}

impl Semilattice for Times<'_, '_> {
    type Value = Time;

    fn upper_bound(&mut self, &old: &Time, &new: &Time) -> Time {
        self.join(old, new)
    }
}

impl<'p, 'a> Times<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        let infos =
            [true, true, false].map(|is_static| Info { form: Form::Whole, is_static, depth: 0 }).into();
        let (represented, interned, joins, holds_function, lost) = Default::default();
        Times {
            program,
            families: Families::new(program),
            represented,
            infos,
            interned,
            joins,
            holds_function,
            lost,
        }
    }

    pub fn form(&self, time: Time) -> &Form {
        &self.infos[time.0 as usize].form
    }

    pub fn is_static(&self, time: Time) -> bool {
        self.infos[time.0 as usize].is_static
    }

    pub fn has_closures(&self, time: Time) -> bool {
        self.depth(time) > 0
    }

    fn depth(&self, time: Time) -> u8 {
        self.infos[time.0 as usize].depth
    }

    /// Whether evaluating it may turn out differently in the two runs.
    pub fn varies(&self, time: Time) -> bool {
        time == Time::DYNAMIC || matches!(self.form(time), Form::Chosen(_))
    }

    /// Whether `var`, at this time, has static structure: more than a scalar's value.
    pub fn is_structure(&self, var: Var, time: Time) -> bool {
        let (types, ty) = (&self.program.types, self.program.type_of(var));
        let is_box = matches!(types.constructors(ty), &[con] if types.con(con).fields.iter().all(|field| !types.is_lifted(field.ty)));
        types.is_lifted(ty) && !is_box && !self.varies(time)
    }

    pub fn family(&mut self, ty: Type) -> Option<Rc<Family>> {
        self.families.of(ty)
    }

    pub fn family_in_form(&self, ty: Type) -> &Family {
        &self.represented[&ty]
    }

    pub fn intern(&mut self, form: Form) -> Time {
        if let Some(&time) = self.interned.get(&form) {
            return time;
        }
        let parts: Vec<Time> = match &form {
            Form::Whole => Vec::new(),
            Form::Chosen(inner) => vec![*inner],
            Form::Data(_, parts) | Form::Tuple(parts) => parts.to_vec(),
            Form::Closures(closures) => closures.iter().flat_map(|(_, held)| held.iter().copied()).collect(),
        };
        let is_static = !matches!(form, Form::Chosen(_)) && parts.iter().all(|&part| self.is_static(part));
        let below = parts.iter().map(|&part| self.depth(part)).max().unwrap_or(0);
        let depth = below + u8::from(matches!(form, Form::Closures(_)));
        let time = Time(self.infos.len() as u32);
        self.interned.insert(form.clone(), time);
        self.infos.push(Info { form, is_static, depth });
        time
    }

    /// `time`, and if `by_dynamic_test` then as picked by one.
    pub fn chosen(&mut self, time: Time, by_dynamic_test: bool) -> Time {
        if by_dynamic_test && time != Time::NEVER && !self.varies(time) {
            self.intern(Form::Chosen(time))
        } else {
            time
        }
    }

    /// What was chosen, or else `time` itself.
    pub fn unchosen(&self, time: Time) -> Time {
        if let Form::Chosen(inner) = *self.form(time) { inner } else { time }
    }

    pub fn closure(&mut self, code: CodeId, held: &[Time]) -> Time {
        let held = held.iter().map(|&time| self.limited(time, DEEPEST - 1)).collect();
        self.intern(Form::Closures(Rc::new([(code, held)])))
    }

    /// Static constructors of `family` around these contents.
    pub fn data(&mut self, family: &Rc<Family>, contents: Rc<[Time]>) -> Time {
        // A function that is merely static is unknown, so a field that has none yet must stay `NEVER`.
        let mut pairs = contents.iter().zip(&family.contents);
        if pairs.all(|(&time, content)| {
            time == Time::STATIC || time == Time::NEVER && !self.holds_function(content.ty)
        }) {
            return Time::STATIC;
        }
        let ty = self.program.types.con_type(family.contents[0].con);
        self.represented.entry(ty).or_insert_with(|| family.clone());
        self.intern(Form::Data(ty, contents))
    }

    fn holds_function(&mut self, ty: Type) -> bool {
        if let Some(&known) = self.holds_function.get(&ty) {
            return known;
        }
        let found = match self.family(ty) {
            Some(family) => family.contents.iter().any(|content| self.holds_function(content.ty)),
            None => matches!(self.program.types.kind(ty), TypeKind::Fun(..)),
        };
        *self.holds_function.entry(ty).or_insert(found)
    }

    pub fn construct(&mut self, con: Con, fields: &[Time]) -> Time {
        let types = &self.program.types;
        let Some(family) = self.family(types.con_type(con)) else { return self.computed(fields) };
        let (mut contents, mut linked, mut varies) =
            (vec![Time::NEVER; family.contents.len()], Vec::new(), false);
        for (at, (&time, field)) in fields.iter().zip(types.con(con).fields).enumerate() {
            varies |= self.varies(time) && (field.strict || !types.is_lifted(field.ty));
            match family.place(con, at) {
                Some(place) => contents[place] = time,
                None if types.is_lifted(field.ty) || time == Time::DYNAMIC => linked.push(time),
                None => {}
            }
        }
        let own = self.data(&family, contents.into());
        let whole = linked.into_iter().fold(own, |whole, link| self.join(whole, link));
        self.chosen(whole, varies)
    }

    /// A field of a constructor, or with no constructor a part of a tuple.
    pub fn part(&mut self, whole: Time, con: Option<Con>, at: usize) -> Time {
        let inner = self.unchosen(whole);
        let part = match (self.form(inner), con) {
            (Form::Tuple(parts), _) => parts[at],
            (Form::Data(ty, contents), Some(con)) => match self.family_in_form(*ty).place(con, at) {
                Some(place) => contents[place],
                None if self.program.types.is_lifted(self.program.types.con(con).fields[at].ty) => inner,
                None => Time::STATIC,
            },
            _ => inner,
        };
        self.chosen(part, inner != whole)
    }

    /// What code that is not looked into can make of `inputs`.
    pub fn computed(&mut self, inputs: &[Time]) -> Time {
        let is_dynamic = inputs.iter().any(|&time| !self.is_static(self.unchosen(time)));
        let varies = inputs.iter().any(|&time| self.varies(time));
        for &time in inputs {
            self.lose(time);
        }
        if is_dynamic { Time::DYNAMIC } else { self.chosen(Time::STATIC, varies) }
    }

    pub fn lose(&mut self, time: Time) {
        if self.has_closures(time) {
            self.lost.push(time);
        }
    }

    /// `time` with its closures at most `depth` deep.
    fn limited(&mut self, time: Time, depth: u8) -> Time {
        if self.depth(time) <= depth {
            return time;
        }
        let all = |this: &mut Self, parts: &[Time], depth| -> Rc<[Time]> {
            parts.iter().map(|&part| this.limited(part, depth)).collect()
        };
        match self.form(time).clone() {
            Form::Chosen(inner) => {
                let inner = self.limited(inner, depth);
                self.chosen(inner, true)
            }
            Form::Data(ty, contents) => {
                let contents = all(self, &contents, depth);
                self.data(&self.represented[&ty].clone(), contents)
            }
            Form::Closures(closures) if depth > 0 => {
                let closures =
                    closures.iter().map(|(code, held)| (*code, all(self, held, depth - 1))).collect();
                self.intern(Form::Closures(closures))
            }
            _ => self.computed(&[time]),
        }
    }

    pub fn join(&mut self, a: Time, b: Time) -> Time {
        if a == b || b == Time::NEVER {
            return a;
        }
        if a == Time::NEVER {
            return b;
        }
        let (a, b) = if a.0 < b.0 { (a, b) } else { (b, a) };
        if let Some(&known) = self.joins.get(&(a, b)) {
            return known;
        }
        let joined = self.join_forms(a, b);
        *self.joins.entry((a, b)).or_insert(joined)
    }

    pub fn join_all(&mut self, left: &[Time], right: &[Time]) -> Rc<[Time]> {
        left.iter().zip(right).map(|(&l, &r)| self.join(l, r)).collect()
    }

    /// `a` is the older, so it is the constant if either is.
    fn join_forms(&mut self, a: Time, b: Time) -> Time {
        match (self.form(a).clone(), self.form(b).clone()) {
            (Form::Chosen(_), _) | (_, Form::Chosen(_)) => {
                let inner = self.join(self.unchosen(a), self.unchosen(b));
                self.chosen(inner, true)
            }
            (Form::Data(ty, left), Form::Data(_, right)) => {
                let contents = self.join_all(&left, &right);
                self.data(&self.represented[&ty].clone(), contents)
            }
            (Form::Whole, Form::Data(ty, right)) if a == Time::STATIC => {
                let contents = self.join_all(&vec![a; right.len()], &right);
                self.data(&self.represented[&ty].clone(), contents)
            }
            (Form::Tuple(left), Form::Tuple(right)) => {
                let parts = self.join_all(&left, &right);
                self.intern(Form::Tuple(parts))
            }
            (Form::Closures(left), Form::Closures(right)) => {
                let mut all = left.to_vec();
                for (code, held) in right.iter() {
                    match all.iter().position(|other| other.0 == *code && other.1.len() == held.len()) {
                        Some(at) => all[at].1 = self.join_all(&all[at].1, held),
                        None => all.push((*code, held.clone())),
                    }
                }
                all.sort_by_key(|(code, held)| (*code, held.len()));
                if all.len() > MOST_CLOSURES {
                    self.computed(&[a, b])
                } else {
                    self.intern(Form::Closures(all.into()))
                }
            }
            _ => self.computed(&[a, b]),
        }
    }
}
