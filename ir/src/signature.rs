//! The types of primitives at one use.

use crate::{Prim, Program, Slot, Type, TypeKind, Types};

/// What `Element` and `Token` stand for in one use of a primitive, as far as is known.
#[derive(Clone, Copy, Default)]
pub(crate) struct Instance {
    element: Option<Type>,
    token: Option<Type>,
}

impl Instance {
    /// The type of `slot`, if it is known by now.
    pub(crate) fn slot(&self, types: &Types, slot: Slot) -> Option<Type> {
        let outcome = || self.element.map(|element| types.tuple(&[Type::WORLD, element]));
        Some(match slot {
            Slot::Int => Type::INT,
            Slot::Char => Type::CHAR,
            Slot::Double => Type::DOUBLE,
            Slot::Integer => Type::INTEGER,
            Slot::Text => Type::TEXT,
            Slot::Bytes => Type::BYTES,
            Slot::Bool => Type::BOOL,
            Slot::World => Type::WORLD,
            Slot::Opaque => Type::OPAQUE,
            Slot::Token => self.token?,
            Slot::Element => self.element?,
            Slot::Array => types.intern(TypeKind::Array(self.element?)),
            Slot::Ref => types.intern(TypeKind::Ref(self.element?)),
            Slot::Action => types.function(&[Type::WORLD], outcome()?),
            Slot::Handler => types.function(&[Type::OPAQUE, Type::WORLD], outcome()?),
            Slot::Never => return None,
        })
    }

    /// Whether `ty` can fill `slot`, learning what it can from it.
    pub(crate) fn fits(&mut self, types: &Types, slot: Slot, ty: Type) -> bool {
        let element = match (slot, types.kind(ty)) {
            (Slot::Never, _) => return true,
            (Slot::Element, _) => Some(ty),
            (Slot::Array, TypeKind::Array(element)) | (Slot::Ref, TypeKind::Ref(element)) => Some(element),
            (Slot::Action | Slot::Handler, _) => match types.kind(types.uncurried(ty).1) {
                TypeKind::Tuple(&[_, element]) => Some(element),
                _ => None,
            },
            _ => None,
        };
        self.element = self.element.or(element.filter(|&element| types.is_lifted(element)));
        if slot == Slot::Token && ty.is_token() {
            self.token.get_or_insert(ty);
        }
        self.slot(types, slot) == Some(ty)
    }

    /// Whether `ty` can be the result of `prim`.
    pub(crate) fn fits_result(&mut self, types: &Types, prim: Prim, ty: Type) -> bool {
        let slots = prim.results();
        match types.kind(ty) {
            _ if !prim.returns_tuple() => self.fits(types, slots[0], ty),
            TypeKind::Tuple(parts) if parts.len() == slots.len() => {
                slots.iter().zip(parts).all(|(&slot, &part)| self.fits(types, slot, part))
            }
            _ => false,
        }
    }

    pub(crate) fn result(&self, types: &Types, prim: Prim) -> Option<Type> {
        if !prim.returns_tuple() {
            return self.slot(types, prim.results()[0]);
        }
        let parts: Option<Vec<Type>> = prim.results().iter().map(|&slot| self.slot(types, slot)).collect();
        Some(types.tuple(&parts?))
    }
}

impl Program<'_> {
    /// The result type of `prim` on these arguments. There is none if they do not fit, or if they leave
    /// it open, as for `raise`, `unreachable`, `throw` and `new_token`.
    pub fn prim_type(&self, prim: Prim, args: &[crate::Atom]) -> Option<Type> {
        let mut instance = Instance::default();
        let mut pairs = prim.params().iter().zip(args);
        let fit = pairs.all(|(&slot, &arg)| instance.fits(&self.types, slot, self.type_of(arg)));
        instance.result(&self.types, prim).filter(|_| fit && args.len() == prim.params().len())
    }
}
