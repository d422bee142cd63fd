//! How the values of each type are represented. This depends only on the shape of a type, so types that
//! the IR may cast between agree.

use std::rc::Rc;

use keen_ir::{Data, Type, TypeKind, Types};
use keen_runtime::layout::{LAST_TAG, OBJECT_TAG, UPPER_HALF, descriptor};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Class {
    /// A pointer or an immediate: what the collector looks at.
    Value,
    Word,
    Double,
    /// Takes no space.
    Token,
}

pub(crate) fn class(types: &Types, ty: Type) -> Class {
    match types.kind(ty) {
        TypeKind::Int | TypeKind::Char | TypeKind::Text => Class::Word,
        TypeKind::Double => Class::Double,
        TypeKind::World | TypeKind::Local | TypeKind::Tuple(_) | TypeKind::Label => Class::Token,
        _ => Class::Value,
    }
}

/// The classes of an expression's results.
pub(crate) fn result_classes(types: &Types, ty: Type) -> Vec<Class> {
    match types.kind(ty) {
        TypeKind::Tuple(parts) => parts.iter().map(|&part| class(types, part)).collect(),
        _ => vec![class(types, ty)],
    }
}

/// `n` as an immediate, if it fits.
pub(crate) fn immediate(n: i64) -> Option<i64> {
    n.checked_mul(2).map(|doubled| doubled | 1)
}

/// Where the parts of an object go: after the header come the values, then the raw words.
#[derive(Clone)]
pub(crate) struct Fields {
    /// The word of each part, or 0 for a token.
    pub(crate) positions: Vec<usize>,
    pub(crate) values: usize,
    /// With the header.
    pub(crate) words: usize,
}

impl Fields {
    pub(crate) fn new(classes: &[Class]) -> Fields {
        let values = classes.iter().filter(|&&class| class == Class::Value).count();
        let (mut last_value, mut last_raw) = (0, values);
        let position = |class: &Class| {
            let last = match class {
                Class::Token => return 0,
                Class::Value => &mut last_value,
                Class::Word | Class::Double => &mut last_raw,
            };
            *last += 1;
            *last
        };
        let positions = classes.iter().map(position).collect();
        Fields { positions, values, words: 1 + last_raw }
    }

    pub(crate) fn descriptor(&self) -> usize {
        descriptor(self.values, self.words)
    }
}

pub(crate) enum ConRepr {
    /// It has no fields that take space.
    Immediate(i64),
    /// The only constructor, around one `Int`: an immediate, or a box in the rare case that it is too wide.
    Int,
    /// The only constructor, around one `Char`: an immediate.
    Char,
    /// The only constructor, around one unlifted value, which already has a tag and so can stand for it.
    Transparent,
    /// `rank` counts among the type's constructors that are objects.
    Object { rank: usize, tag: usize, header: usize, fields: Fields },
}

/// How many constructors the tags can tell apart.
pub(crate) const TAGS: usize = LAST_TAG / OBJECT_TAG;

/// The representation of each of a type's constructors.
pub(crate) fn constructors(types: &Types, data: Data) -> Rc<[ConRepr]> {
    let cons = types.data(data).constructors;
    if let [con] = cons
        && let [field] = types.con(*con).fields
    {
        match types.kind(field.ty) {
            TypeKind::Int => return Rc::new([ConRepr::Int]),
            TypeKind::Char => return Rc::new([ConRepr::Char]),
            TypeKind::Integer | TypeKind::Bytes | TypeKind::Array(_) | TypeKind::Ref(_) => {
                return Rc::new([ConRepr::Transparent]);
            }
            _ => {}
        }
    }
    let classes = |con| types.con(con).fields.iter().map(|field| class(types, field.ty)).collect::<Vec<_>>();
    let layouts: Vec<Fields> = cons.iter().map(|&con| Fields::new(&classes(con))).collect();
    let objects = layouts.iter().filter(|fields| fields.words > 1).count();
    let mut next_rank = 0;
    let represent = |(index, fields): (usize, Fields)| {
        if fields.words == 1 {
            return ConRepr::Immediate(2 * index as i64 + 1);
        }
        let rank = next_rank;
        next_rank += 1;
        let header = fields.descriptor() | if objects > TAGS { rank << UPPER_HALF } else { 0 };
        ConRepr::Object { rank, tag: (OBJECT_TAG * (rank + 1)).min(LAST_TAG), header, fields }
    };
    layouts.into_iter().enumerate().map(represent).collect()
}
