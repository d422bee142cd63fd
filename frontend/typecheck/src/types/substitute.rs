//! Replacing type variables.

use super::{Node, Predicate, Scheme, Type, TypeVar, Types};

impl Types {
    /// Replaces each of `vars` by its partner in `args`.
    pub(crate) fn substitute(&mut self, ty: Type, vars: &[TypeVar], args: &[Type]) -> Type {
        self.start_traversal();
        self.replace(ty, vars, args)
    }

    pub(crate) fn substitute_predicate(
        &mut self,
        predicate: &Predicate,
        vars: &[TypeVar],
        args: &[Type],
    ) -> Predicate {
        let args = predicate.args.iter().map(|&arg| self.substitute(arg, vars, args)).collect();
        Predicate { class: predicate.class, args }
    }

    pub(super) fn replace(&mut self, ty: Type, vars: &[TypeVar], args: &[Type]) -> Type {
        let ty = self.resolve(ty);
        if !self.enter(ty) {
            return ty;
        }
        match self.node(ty) {
            Node::Var(var) => vars.iter().rposition(|&other| other == var).map_or(ty, |index| args[index]),
            Node::Apply(function, arg) => {
                let parts = (self.replace(function, vars, args), self.replace(arg, vars, args));
                if parts == (function, arg) { ty } else { self.apply(parts.0, parts.1) }
            }
            Node::Forall(index) => {
                let scheme = self.schemes[index as usize].clone();
                let renamed = self.rename_scheme(&scheme, vars, args);
                self.forall(renamed)
            }
            _ => ty,
        }
    }

    /// Gives `scheme` fresh variables, so that none can be captured, and replaces the free `vars` by `args`.
    pub(crate) fn refresh(&mut self, scheme: &Scheme, vars: &[TypeVar], args: &[Type]) -> Scheme {
        self.start_traversal();
        self.rename_scheme(scheme, vars, args)
    }

    fn rename_scheme(&mut self, scheme: &Scheme, vars: &[TypeVar], args: &[Type]) -> Scheme {
        let fresh: Vec<TypeVar> =
            scheme.vars.iter().map(|&var| self.new_var(self.var_name(var), 0)).collect();
        let vars = [vars, &scheme.vars].concat();
        let args = [args, &self.vars(&fresh)].concat();
        let mut context = scheme.context.clone();
        for arg in context.iter_mut().flat_map(|given| &mut given.args) {
            *arg = self.replace(*arg, &vars, &args);
        }
        Scheme { vars: fresh, context, body: self.replace(scheme.body, &vars, &args) }
    }
}
