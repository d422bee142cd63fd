//! Which parameters of a data type or newtype make a difference to its IR type.

use std::rc::Rc;

use keen_typecheck::{Type, TypeConId, TypeConShape, TypeVar, TypeView};
use rustc_hash::FxHashSet;

use crate::lowerer::Lowerer;

/// A parameter of a type constructor, by position.
type Parameter = (TypeConId, usize);

impl Lowerer<'_, '_> {
    /// For each parameter, whether the IR type depends on it. It does not on a phantom, nor on one
    /// that grows for ever, like that of `data Nest a = Nil | Cons a (Nest (a, a))`.
    pub(super) fn kept_parameters(&mut self, con: TypeConId) -> Rc<[bool]> {
        if let Some(kept) = self.layouts.kept.get(&con) {
            return kept.clone();
        }
        let info = self.checked.type_con(con);
        let params = info.params.clone();
        let all: Rc<[bool]> = vec![true; params.len()].into();
        // While the answer is being worked out, recursive uses see the cautious one.
        self.layouts.kept.insert(con, all.clone());
        if matches!(
            info.shape,
            TypeConShape::Function | TypeConShape::UnboxedTuple | TypeConShape::DataFamily
        ) || self.is_primitive(con)
        {
            return all;
        }
        let fields = self.field_types(con);
        // A parameter that is only handed on to the type itself, like the index of a term, makes no difference.
        let mut kept: Rc<[bool]> = vec![false; params.len()].into();
        loop {
            let is_kept = |(index, &var)| {
                fields.iter().any(|&field| self.depends_on(field, var, (con, &kept)))
                    && !self.grows((con, index))
            };
            let next: Rc<[bool]> = params.iter().enumerate().map(is_kept).collect();
            if std::mem::replace(&mut kept, next) == kept {
                break;
            }
        }
        self.layouts.kept.insert(con, kept.clone());
        kept
    }

    fn field_types(&self, con: TypeConId) -> Vec<Type> {
        let constructors = self.checked.type_con(con).constructors.iter();
        constructors.flat_map(|&id| &self.checked.constructor(id).fields).map(|field| field.ty).collect()
    }

    /// `own` is the type that has `ty` for a field, with what is known so far of its parameters.
    fn depends_on(&mut self, ty: Type, var: TypeVar, own: (TypeConId, &Rc<[bool]>)) -> bool {
        if !self.mentions(ty, var) {
            return false;
        }
        let (head, args) = self.checked.types().spine(ty);
        let TypeView::Con(con) = self.checked.types().view(head) else { return true };
        let kept = if con == own.0 { own.1.clone() } else { self.kept_parameters(con) };
        args.iter()
            .enumerate()
            .any(|(at, &arg)| kept.get(at) != Some(&false) && self.depends_on(arg, var, own))
    }

    /// Whether the parameter is passed back to itself inside a larger type.
    fn grows(&self, start: Parameter) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = vec![(start, false)];
        while let Some(((con, index), grown)) = pending.pop() {
            let Some(&var) = self.checked.type_con(con).params.get(index) else { continue };
            let mut flows = Vec::new();
            self.field_types(con).into_iter().for_each(|field| self.flows(field, var, &mut flows));
            let next = flows.into_iter().map(|(target, larger)| (target, grown || larger));
            pending.extend(next.filter(|&step| seen.insert(step)));
        }
        seen.contains(&(start, true))
    }

    /// Lists the parameters to which `ty` passes `var`, each with whether it is wrapped on the way.
    fn flows(&self, ty: Type, var: TypeVar, found: &mut Vec<(Parameter, bool)>) {
        let types = self.checked.types();
        let (head, args) = types.spine(ty);
        let head = types.view(head);
        if let TypeView::Forall(scheme) = &head {
            self.flows(scheme.body, var, found);
        }
        for (index, &arg) in args.iter().enumerate().filter(|&(_, &arg)| self.mentions(arg, var)) {
            if let TypeView::Con(con) = head {
                found.push(((con, index), !matches!(types.view(arg), TypeView::Var(_))));
            }
            self.flows(arg, var, found);
        }
    }
}
