//! Which types can tell their arguments apart, beyond their layouts.
//!
//! `length` at `[Age]` serves for `[Int]` too, if `Age` is a newtype of `Int`. That stops being so where a value can
//! hold evidence about its type, or where a family may give different types for the two.

use keen_typecheck::{Scheme, Type, TypeConId, TypeConShape, TypeView};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Node, Ty};
use crate::lowerer::Lowerer;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sensitivity {
    None,
    /// Some constructor has a context or refines a type, so code may depend on which type it is.
    Evidence,
    /// There is a family, so layouts may too.
    Layout,
}

#[derive(Default)]
pub(crate) struct Sensitivities {
    cons: FxHashMap<TypeConId, Sensitivity>,
    tys: FxHashMap<Ty, Sensitivity>,
}

impl Lowerer<'_, '_> {
    pub(crate) fn sensitivity(&mut self, ty: Ty) -> Sensitivity {
        if let Some(&known) = self.sensitivities.tys.get(&ty) {
            return known;
        }
        let found = match self.tys.node(ty) {
            Node::Con(con) => self.con_sensitivity(con),
            Node::Apply(left, right) | Node::Forall(left, right) | Node::Qualified(left, right) => {
                self.sensitivity(left).max(self.sensitivity(right))
            }
            Node::Family(_) => Sensitivity::Layout,
            Node::Skolem { .. } | Node::Bound(_) | Node::Lowered(_) => Sensitivity::None,
        };
        self.sensitivities.tys.insert(ty, found);
        found
    }

    /// That of all the types in a scheme. A class in its context is not among them.
    pub(crate) fn scheme_sensitivity(&mut self, scheme: &Scheme) -> Sensitivity {
        let (mut cons, mut types) = (Vec::new(), vec![scheme.body]);
        for &constraint in &scheme.context {
            types.extend(
                self.checked.as_class(constraint).map_or(vec![constraint], |predicate| predicate.args),
            );
        }
        types.into_iter().for_each(|ty| self.list_cons(ty, &mut cons));
        cons.into_iter().map(|con| self.con_sensitivity(con)).max().unwrap_or(Sensitivity::None)
    }

    /// The greatest of all the types that the fields of `root` lead to.
    pub(super) fn con_sensitivity(&mut self, root: TypeConId) -> Sensitivity {
        let (mut found, mut seen, mut pending) = (Sensitivity::None, FxHashSet::default(), vec![root]);
        while let Some(con) = pending.pop() {
            if let Some(&known) = self.sensitivities.cons.get(&con) {
                found = found.max(known);
            } else if seen.insert(con) {
                let info = self.checked.type_con(con);
                found = found.max(match info.shape {
                    TypeConShape::TypeFamily | TypeConShape::DataFamily => Sensitivity::Layout,
                    TypeConShape::Class(_) => Sensitivity::Evidence,
                    _ if con == TypeConId::EQUALITY => Sensitivity::Evidence,
                    _ => Sensitivity::None,
                });
                for constructor in info.constructors.iter().map(|&id| self.checked.constructor(id)) {
                    if !constructor.context.is_empty() || !constructor.equalities.is_empty() {
                        found = found.max(Sensitivity::Evidence);
                    }
                    constructor.fields.iter().for_each(|field| self.list_cons(field.ty, &mut pending));
                }
            }
        }
        seen.retain(|&con| con == root || found == Sensitivity::None);
        self.sensitivities.cons.extend(seen.into_iter().map(|con| (con, found)));
        found
    }

    fn list_cons(&self, ty: Type, cons: &mut Vec<TypeConId>) {
        match self.checked.types().view(ty) {
            TypeView::Con(con) => cons.push(con),
            TypeView::Var(_) => {}
            TypeView::Family(call) => self.list_cons(call, cons),
            TypeView::Apply(function, arg) => {
                [function, arg].into_iter().for_each(|part| self.list_cons(part, cons))
            }
            TypeView::Forall(scheme) => {
                // Whatever its constraints are, they are evidence.
                cons.extend(scheme.context.first().map(|_| TypeConId::EQUALITY));
                self.list_cons(scheme.body, cons);
            }
        }
    }
}
