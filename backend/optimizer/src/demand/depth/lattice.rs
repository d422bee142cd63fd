//! How deeply a value is used: the projections of Wadler and Hughes, made uniform over recursive types.
//!
//! A [`Depth`] says what follows once a value has been evaluated: for each field, whether that is then surely
//! evaluated too, and to what depth if it is. All levels of a recursive type share one depth, which gives the
//! points of the evaluator's lattices read backwards. For a list:
//!
//! | Head | Tail | The consumer is |
//! |---|---|---|
//! | | sure | tail-strict, as `length` |
//! | sure | sure | element-strict, as `sum` |
//! | sure | | head-strict, as `takeWhile` |

use std::rc::Rc;

use keen_ir::{Con, Type};
use rustc_hash::FxHashMap;

use super::families::{Families, Family};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Depth(u32);

impl Depth {
    /// The value is never evaluated.
    pub const UNUSED: Depth = Depth(0);
    /// In a recursive field: as deep as the value that holds it.
    const AGAIN: Depth = Depth(1);
    /// Any part may be evaluated, and none surely is.
    pub const UNKNOWN: Depth = Depth(2);
    const FIRST_INTERNED: u32 = 3;
}

/// What a context does with one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Use {
    /// It is evaluated before any effect, or else the context is ⊥.
    pub sure: bool,
    pub depth: Depth,
}

impl Use {
    /// The context is ⊥ without looking at the value.
    pub const FAILS: Use = Use { sure: true, depth: Depth::UNUSED };
    pub const ABSENT: Use = Use { sure: false, depth: Depth::UNUSED };
    pub const UNKNOWN: Use = Use { sure: false, depth: Depth::UNKNOWN };

    pub fn surely(depth: Depth) -> Use {
        Use { sure: true, depth }
    }

    pub fn unsure(self) -> Use {
        Use { sure: false, ..self }
    }

    /// Whether the value is in fact evaluated, and not just harmless to evaluate.
    pub fn is_needed(self) -> bool {
        self.sure && self.depth != Depth::UNUSED
    }
}

#[derive(Clone)]
struct Interned {
    ty: Type,
    /// One for each slot of the family. Those that the depth does not reach hold `Use::FAILS`.
    slots: Rc<[Use]>,
    /// Whether some lazy field, however deep, is needed once its constructor is.
    needs_fields: bool,
    /// Whether evaluating all that is needed could build a structure of any size.
    is_unbounded: bool,
}

pub(super) struct Depths {
    pub families: Families,
    interned: Vec<Interned>,
    ids: FxHashMap<(Type, Rc<[Use]>), Depth>,
    eithers: FxHashMap<(Depth, Depth), Depth>,
    boths: FxHashMap<(Use, Use), Depth>,
}

impl Depths {
    pub fn new(families: Families) -> Self {
        let (interned, ids, eithers, boths) = Default::default();
        Depths { families, interned, ids, eithers, boths }
    }

    fn get(&self, depth: Depth) -> Option<&Interned> {
        depth.0.checked_sub(Depth::FIRST_INTERNED).map(|at| &self.interned[at as usize])
    }

    pub fn needs_fields(&self, depth: Depth) -> bool {
        self.get(depth).is_some_and(|it| it.needs_fields)
    }

    pub fn is_unbounded(&self, depth: Depth) -> bool {
        self.get(depth).is_some_and(|it| it.is_unbounded)
    }

    /// The one name for these uses of the slots, seen from `ty`.
    fn intern(&mut self, ty: Type, mut slots: Vec<Use>) -> Depth {
        let family = self.families.of(ty).clone();
        let (mut reached, mut next) = (vec![ty], 0);
        while let Some(&owner) = reached.get(next) {
            next += 1;
            for (slot, used) in family.slots.iter().zip(&slots) {
                if slot.owner == owner && used.depth == Depth::AGAIN && !reached.contains(&slot.ty) {
                    reached.push(slot.ty);
                }
            }
        }
        let (mut says_nothing, mut needs_fields, mut is_unbounded) = (true, false, false);
        for (slot, used) in family.slots.iter().zip(&mut slots) {
            if !reached.contains(&slot.owner) {
                *used = Use::FAILS;
                continue;
            }
            let is_needed = used.is_needed() && !slot.strict;
            says_nothing &= !is_needed && [Depth::AGAIN, Depth::UNKNOWN].contains(&used.depth);
            needs_fields |= is_needed || self.needs_fields(used.depth);
            is_unbounded |= is_needed && self.families.of(slot.ty).streams;
            is_unbounded |= used.sure && self.is_unbounded(used.depth);
        }
        if says_nothing {
            return Depth::UNKNOWN;
        }
        let slots: Rc<[Use]> = slots.into();
        *self.ids.entry((ty, slots.clone())).or_insert_with(|| {
            self.interned.push(Interned { ty, slots, needs_fields, is_unbounded });
            Depth(self.interned.len() as u32 - 1 + Depth::FIRST_INTERNED)
        })
    }

    /// The depth of `seq`, which looks at no field.
    pub fn shallow(&mut self, ty: Type) -> Depth {
        self.intern(ty, vec![Use::ABSENT; self.families.of(ty).slots.len()])
    }

    /// The use of field `at`, if a value that is used to `depth` is built with `con`.
    pub fn field(&mut self, depth: Depth, con: Con, at: usize) -> Use {
        let Some(Interned { ty, slots, .. }) = self.get(depth).cloned() else {
            return Use { sure: false, depth };
        };
        let family = self.families.of(ty).clone();
        let Some(position) = family.position(con, at) else { return Use::UNKNOWN };
        match slots[position] {
            Use { sure, depth: Depth::AGAIN } if family.slots[position].ty == ty => Use { sure, depth },
            Use { sure, depth: Depth::AGAIN } => {
                Use { sure, depth: self.intern(family.slots[position].ty, slots.to_vec()) }
            }
            used => used,
        }
    }

    /// A depth for a value of type `ty` whose own fields are used as `field` says. Deeper levels of a recursive
    /// type are joined with this one.
    pub fn fold(&mut self, ty: Type, mut field: impl FnMut(&mut Self, Con, usize) -> Use) -> Depth {
        let family = self.families.of(ty).clone();
        let (mut slots, mut deeper) = (vec![Use::FAILS; family.slots.len()], Vec::new());
        for (slot, used) in family.slots.iter().zip(&mut slots).filter(|(slot, _)| slot.owner == ty) {
            *used = field(self, slot.con, slot.at);
            if let Some(level) = self.get(used.depth).filter(|_| slot.recurs) {
                deeper.push(level.slots.clone());
                used.depth = Depth::AGAIN;
            }
        }
        let slots = deeper.iter().fold(slots, |slots, level| self.either_slots(&slots, level));
        self.intern(ty, slots)
    }

    /// `depth` for a cell that is kept for later. Its large elements had better wait until they are used.
    pub fn held(&mut self, depth: Depth) -> Depth {
        let Some(Interned { ty, slots, .. }) = self.get(depth).cloned() else { return depth };
        let family = self.families.of(ty).clone();
        let wait = |(at, &used): (usize, &Use)| if self.is_large(&family, at) { used.unsure() } else { used };
        let slots = slots.iter().enumerate().map(wait).collect();
        self.intern(ty, slots)
    }

    /// Whether a slot is an element of a recursive type, and may take more room than its thunk.
    fn is_large(&self, family: &Family, at: usize) -> bool {
        let slot = family.slots[at];
        family.is_recursive && !slot.recurs && !self.families.of(slot.ty).is_small
    }

    /// One of the two uses happens. This is the join of the lattice.
    pub fn either(&mut self, a: Use, b: Use) -> Use {
        Use { sure: a.sure && b.sure, depth: self.either_depth(a.depth, b.depth) }
    }

    fn either_depth(&mut self, a: Depth, b: Depth) -> Depth {
        let (a, b) = (a.min(b), a.max(b));
        if a == b || a <= Depth::AGAIN {
            return b;
        }
        let (Some(first), Some(second)) = (self.get(a).cloned(), self.get(b).cloned()) else {
            return Depth::UNKNOWN;
        };
        if let Some(&known) = self.eithers.get(&(a, b)) {
            return known;
        }
        let slots = self.either_slots(&first.slots, &second.slots);
        let depth = self.intern(first.ty, slots);
        self.eithers.insert((a, b), depth);
        depth
    }

    fn either_slots(&mut self, a: &[Use], b: &[Use]) -> Vec<Use> {
        a.iter().zip(b).map(|(&a, &b)| self.either(a, b)).collect()
    }

    /// Both uses happen.
    pub fn both(&mut self, a: Use, b: Use) -> Use {
        let sure = a.sure || b.sure;
        let typed = self.get(a.depth).or(self.get(b.depth)).map(|it| it.ty);
        let Some(ty) = typed.filter(|_| sure && a.depth != Depth::UNUSED && b.depth != Depth::UNUSED) else {
            return Use { sure, depth: self.either_depth(a.depth, b.depth) };
        };
        if let Some(&depth) = self.boths.get(&(a, b)) {
            return Use { sure, depth };
        }
        let depth = self.both_depth(ty, a, b);
        self.boths.insert((a, b), depth);
        Use { sure, depth }
    }

    /// What one use needs of a cell counts only if that use reaches every cell that the other may.
    fn both_depth(&mut self, ty: Type, a: Use, b: Use) -> Depth {
        let family = self.families.of(ty).clone();
        let (first, second) = (self.at_every_level(&family, a.depth), self.at_every_level(&family, b.depth));
        let covers = |used: Use, own: &[Use], other: &[Use]| {
            let mut links = (0..own.len()).filter(|&at| family.slots[at].recurs);
            used.sure && links.all(|at| own[at].sure || other[at].depth == Depth::UNUSED)
        };
        let (first_covers, second_covers) = (covers(a, &first, &second), covers(b, &second, &first));
        if !first_covers && !second_covers {
            return self.either_depth(a.depth, b.depth);
        }
        let mut slots = Vec::new();
        for at in 0..first.len() {
            let x = if first_covers { first[at] } else { first[at].unsure() };
            let y = if second_covers { second[at] } else { second[at].unsure() };
            // A structure that is walked twice is held in between.
            slots.push(if self.is_large(&family, at) { self.either(x, y) } else { self.both(x, y) });
        }
        self.intern(ty, slots)
    }

    /// Uses of the slots that hold at all levels, with no recursive slot left unknown.
    fn at_every_level(&self, family: &Family, depth: Depth) -> Vec<Use> {
        let escapes = |slots: &[Use]| {
            family.slots.iter().zip(slots).any(|(slot, used)| slot.recurs && used.depth == Depth::UNKNOWN)
        };
        match self.get(depth) {
            Some(it) if !escapes(&it.slots) => it.slots.to_vec(),
            _ => (family.slots.iter())
                .map(|slot| if slot.recurs { Use { sure: false, depth: Depth::AGAIN } } else { Use::UNKNOWN })
                .collect(),
        }
    }

    /// `depth` without the claims that hold of a cell only if it is reached: those of head-strictness.
    pub fn without_lazy_links(&mut self, depth: Depth) -> Depth {
        let lazy_link = Use { sure: false, depth: Depth::AGAIN };
        match self.get(depth) {
            Some(it) if it.slots.contains(&lazy_link) => Depth::UNKNOWN,
            _ => depth,
        }
    }
}
