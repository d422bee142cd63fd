//! `Coercible`, which holds between types that are equal once newtypes are unwrapped.

use super::Infer;
use crate::entities::TypeConShape;
use crate::names::Value;
use crate::types::{Fit, Node, Type};

impl Infer<'_> {
    /// The pairs of types that must be coercible for `from` and `to` to be; nothing if that is not known.
    pub(super) fn coercion_needs(&mut self, from: Type, to: Type) -> Option<Vec<(Type, Type)>> {
        if self.program.types.compare(&[from], &[to]) == Fit::Yes {
            return Some(Vec::new());
        }
        if let Some(inner) = self.unwrapped(from) {
            return Some(vec![(inner, to)]);
        }
        if let Some(inner) = self.unwrapped(to) {
            return Some(vec![(from, inner)]);
        }
        let types = &mut self.program.types;
        match (types.head(from), types.head(to)) {
            (Node::Con(first), Node::Con(second)) if first == second => {
                Some(types.spine(from).1.into_iter().zip(types.spine(to).1).collect())
            }
            // Nothing is known of how `m` holds its argument in `m a`.
            (Node::Var(first), Node::Var(second)) if first == second => {
                types.unify(from, to).ok().map(|()| Vec::new())
            }
            _ => None,
        }
    }

    /// The type inside a newtype whose constructor is in scope.
    fn unwrapped(&mut self, ty: Type) -> Option<Type> {
        let info = self.program.type_con(self.program.types.head_con(ty)?);
        let &id = info.constructors.first().filter(|_| info.shape == TypeConShape::Newtype)?;
        let (constructor, args) = (self.program.constructor(id), self.program.types.spine(ty).1);
        let (field, params) = (constructor.fields[0].ty, info.params.clone());
        let is_visible = self.program.is_in_scope(self.module, constructor.name, Value::Constructor(id));
        (is_visible && args.len() == params.len())
            .then(|| self.program.types.substitute(field, &params, &args))
    }
}
