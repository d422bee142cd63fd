//! Replacing type variables.

use super::{Node, Scheme, Type, TypeVar, Types};

impl Types {
    /// Replaces each of `vars` by its partner in `args`.
    pub(crate) fn substitute(&mut self, ty: Type, vars: &[TypeVar], args: &[Type]) -> Type {
        self.start_traversal();
        self.replace(ty, vars, args)
    }

    pub(crate) fn substitute_all(&mut self, types: &[Type], vars: &[TypeVar], args: &[Type]) -> Vec<Type> {
        types.iter().map(|&ty| self.substitute(ty, vars, args)).collect()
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
            Node::Family(call) => {
                let replaced = self.replace(call, vars, args);
                if replaced == call { ty } else { self.family(replaced) }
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
        scheme.vars.iter().zip(&fresh).for_each(|(&old, &new)| self.set_inferred(new, self.is_inferred(old)));
        let vars = [vars, &scheme.vars].concat();
        let args = [args, &self.vars(&fresh)].concat();
        let context = scheme.context.iter().map(|&given| self.replace(given, &vars, &args)).collect();
        Scheme { vars: fresh, context, body: self.replace(scheme.body, &vars, &args) }
    }
}
