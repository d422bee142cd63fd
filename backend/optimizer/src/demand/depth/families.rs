//! What the pass needs to know of types: which are defined in terms of each other, and how large their values get.

use std::rc::Rc;

use keen_ir::{Con, Program, Type, TypeKind, strongly_connected};
use rustc_hash::FxHashMap;

use crate::inspect::recurs_by_wrapper;

/// A family with more lifted fields than this is not looked into.
const MOST_SLOTS: usize = 96;

/// A lifted field of some constructor.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub con: Con,
    pub at: usize,
    /// The type that the constructor builds.
    pub owner: Type,
    pub ty: Type,
    pub strict: bool,
    /// Whether `ty` is in the same family as `owner`.
    pub recurs: bool,
}

/// Types that are defined in terms of each other, or one type that is not recursive.
#[derive(Default)]
pub(super) struct Family {
    pub slots: Vec<Slot>,
    pub is_recursive: bool,
    /// Whether a value, or a part of it, can go on without end while only a little of it is in memory.
    pub streams: bool,
    /// Whether that holds of some part from outside the family, as it does of the lines of a text.
    pub holds_streams: bool,
    /// Whether a value, or a part of it, is a recursive structure that holds streams.
    pub nests_streams: bool,
    /// Whether a value, or a part of it, is a lazy tree.
    pub branches: bool,
    /// Whether evaluating a value may build an array or a strict tree, of any size.
    pub is_bulky: bool,
    /// Whether that holds of some part from outside the family.
    pub holds_bulk: bool,
    /// Whether every value takes a few words once it is evaluated.
    pub is_small: bool,
}

impl Family {
    pub fn position(&self, con: Con, at: usize) -> Option<usize> {
        self.slots.iter().position(|slot| slot.con == con && slot.at == at)
    }
}

pub(super) struct Families {
    of_type: FxHashMap<Type, Rc<Family>>,
    /// Functions, arrays and whatever else has no constructors.
    other: Rc<Family>,
}

impl Families {
    pub fn new(program: &Program) -> Self {
        let types = &program.types;
        let all: Vec<Type> = types.all_data().into_iter().map(|data| types.data(data).ty).collect();
        let positions: FxHashMap<Type, usize> = all.iter().enumerate().map(|(at, &ty)| (ty, at)).collect();
        let uses = |&ty: &Type| {
            let fields = types.constructors(ty).iter().flat_map(|&con| types.con(con).fields);
            fields.filter_map(|field| positions.get(&field.ty).copied()).collect()
        };
        let edges: Vec<Vec<usize>> = all.iter().map(uses).collect();
        let mut families = Families { of_type: FxHashMap::default(), other: Rc::default() };
        for group in strongly_connected(&edges, 0..all.len()) {
            let members: Vec<Type> = group.members.iter().map(|&at| all[at]).collect();
            let family = Rc::new(families.describe(program, &members));
            families.of_type.extend(members.iter().map(|&ty| (ty, family.clone())));
        }
        families
    }

    pub fn of(&self, ty: Type) -> &Rc<Family> {
        self.of_type.get(&ty).unwrap_or(&self.other)
    }

    /// The families that `members` use have been described already.
    fn describe(&self, program: &Program, members: &[Type]) -> Family {
        let types = &program.types;
        let mut family = Family { is_small: true, ..Family::default() };
        for (owner, &con) in
            members.iter().flat_map(|&ty| types.constructors(ty).iter().map(move |con| (ty, con)))
        {
            let mut links = 0;
            for (at, field) in types.con(con).fields.iter().enumerate() {
                let is_data = matches!(types.kind(field.ty), TypeKind::Data(_));
                let recurs = is_data && !self.of_type.contains_key(&field.ty);
                let part = self.of(field.ty);
                links += usize::from(recurs && !field.strict);
                family.is_recursive |= recurs;
                family.holds_streams |= part.streams;
                family.nests_streams |= part.nests_streams;
                family.branches |= part.branches;
                family.is_bulky |= recurs && field.strict;
                family.holds_bulk |=
                    part.is_bulky || matches!(types.kind(field.ty), TypeKind::Array(_) | TypeKind::Bytes);
                family.is_small &= part.is_small || [Type::INT, Type::CHAR, Type::DOUBLE].contains(&field.ty);
                if types.is_lifted(field.ty) {
                    family.slots.push(Slot { con, at, owner, ty: field.ty, strict: field.strict, recurs });
                }
            }
            family.streams |= links > 0;
            family.branches |= links > 1;
        }
        family.streams |= family.holds_streams;
        family.is_bulky |= family.holds_bulk;
        family.nests_streams |= family.is_recursive && family.holds_streams;
        if family.slots.len() > MOST_SLOTS || members.iter().all(|&ty| recurs_by_wrapper(program, ty)) {
            family.slots.clear();
        }
        family
    }
}
