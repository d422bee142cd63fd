//! `Coercible`, which holds between types that are equal once newtypes are unwrapped.

use keen_syntax::ast::Role;

use super::Infer;
use super::givens::Knowledge;
use super::solve::Needs;
use crate::entities::{ClassId, TypeConShape};
use crate::names::Value;
use crate::resolve::data_instance;
use crate::types::{Fit, Node, Scheme, Type};

impl Infer<'_> {
    /// What must hold for `from` and `to` to be coercible.
    pub(super) fn coercion_needs(
        &mut self,
        class: ClassId,
        known: &Knowledge,
        from: Type,
        to: Type,
    ) -> Needs {
        if self.program.types.compare(&[from], &[to]) == Fit::Yes {
            return Some(Vec::new());
        }
        if let Some(inner) = self.unwrapped(from).or_else(|| self.given_coercion(class, known, from)) {
            return Some(vec![self.program.constraint(class, &[inner, to])]);
        }
        if let Some(inner) = self.unwrapped(to).or_else(|| self.given_coercion(class, known, to)) {
            return Some(vec![self.program.constraint(class, &[from, inner])]);
        }
        let program = &mut *self.program;
        if let (Some(first), Some(second)) = (program.types.as_forall(from), program.types.as_forall(to)) {
            (first.vars.len() == second.vars.len() && first.context.len() == second.context.len())
                .then_some(())?;
            let shared = program.types.vars(&first.vars);
            let body = program.types.substitute(second.body, &second.vars, &shared);
            let body = program.constraint(class, &[first.body, body]);
            return Some(vec![program.types.forall(Scheme { body, ..(*first).clone() })]);
        }
        let ((first, from_args), (second, to_args)) = (program.types.spine(from), program.types.spine(to));
        (from_args.len() == to_args.len() && !from_args.is_empty()).then_some(())?;
        let (roles, mut needs) = match (program.types.node(first), program.types.node(second)) {
            (Node::Con(con), Node::Con(other)) if con == other => (program.roles_of(con), Vec::new()),
            // Nothing is known of how `m` holds its argument in `m a`.
            (Node::Var(_), Node::Var(_)) if program.types.compare(&from_args, &to_args) != Fit::No => {
                (Default::default(), vec![program.constraint(class, &[first, second])])
            }
            _ => return None,
        };
        for (at, (from, to)) in from_args.into_iter().zip(to_args).enumerate() {
            match roles.get(at) {
                Some(Role::Phantom) => {}
                Some(Role::Representational) => needs.push(program.constraint(class, &[from, to])),
                _ if program.types.compare(&[from], &[to]) == Fit::No => return None,
                _ => needs.push(program.types.equality(from, to)),
            }
        }
        Some(needs)
    }

    /// The type inside a newtype whose constructor is in scope.
    fn unwrapped(&mut self, ty: Type) -> Option<Type> {
        let (con, args) = match data_instance(self.program, ty) {
            Some(instance) => instance,
            None => (self.program.types.head_con(ty)?, self.program.types.spine(ty).1),
        };
        let info = self.program.type_con(con);
        let &id = info.constructors.first().filter(|_| info.shape == TypeConShape::Newtype)?;
        let constructor = self.program.constructor(id);
        let (field, params) = (constructor.fields[0].ty, info.params.clone());
        let is_visible = self.program.is_in_scope(self.module, constructor.name, Value::Constructor(id));
        (is_visible && args.len() == params.len())
            .then(|| self.program.types.substitute(field, &params, &args))
    }

    /// What a given says that the abstract type `ty` is coercible to. Each given is used in one direction.
    fn given_coercion(&self, class: ClassId, known: &Knowledge, ty: Type) -> Option<Type> {
        let (types, givens) =
            (&self.program.types, known.facts.iter().filter_map(|&fact| self.program.as_class(fact)));
        givens.filter(|given| given.class == class).find_map(|given| {
            let [left, right] = [given.args[0], given.args[1]];
            let swaps = types.head_con(left).is_some()
                || types.head_con(right).is_none() && types.key([left]) < types.key([right]);
            let (from, to) = if swaps { (right, left) } else { (left, right) };
            (types.compare(&[from], &[ty]) == Fit::Yes && types.compare(&[from], &[to]) != Fit::Yes)
                .then_some(to)
        })
    }
}
