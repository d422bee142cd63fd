//! The checker's types, as the resolver sees them.

use super::{Node, Scheme, Type, Types};
use crate::program::Program;
use crate::resolve::{Form, Forms, Terms};

impl Forms for Types {
    type Term = Type;

    fn form(&self, ty: Type) -> Form<Type> {
        match self.node(ty) {
            Node::Con(con) => Form::Con(con),
            Node::Apply(function, arg) => Form::Apply(function, arg),
            Node::Family(call) => Form::Family(call),
            Node::Var(_) => Form::Rigid,
            Node::Unknown(_) => Form::Unknown,
            Node::Forall(_) => Form::Forall,
            Node::Link(_) | Node::Error => Form::Error,
        }
    }

    fn canonical(&self, ty: Type) -> Type {
        self.resolve(ty)
    }

    fn adopt(&self, pattern: Type) -> Option<Type> {
        Some(pattern)
    }
}

impl Forms for Program {
    type Term = Type;

    fn form(&self, ty: Type) -> Form<Type> {
        self.types.form(ty)
    }

    fn canonical(&self, ty: Type) -> Type {
        self.types.resolve(ty)
    }
}

impl Terms for Program {
    fn program(&self) -> &Program {
        self
    }

    fn program_mut(&mut self) -> &mut Program {
        self
    }

    fn build(&mut self, form: Form<Type>) -> Type {
        match form {
            Form::Con(con) => self.types.con(con),
            Form::Apply(function, arg) => self.types.apply(function, arg),
            Form::Family(call) => self.types.family(call),
            _ => Type::ERROR,
        }
    }

    fn map_forall(&mut self, ty: Type, change: &mut dyn FnMut(&mut Self, Type) -> Type) -> Type {
        let Some(scheme) = self.types.as_forall(ty) else { return ty };
        let context: Vec<Type> = scheme.context.iter().map(|&given| change(self, given)).collect();
        let body = change(self, scheme.body);
        if (&context, body) == (&scheme.context, scheme.body) {
            return ty;
        }
        self.types.forall(Scheme { vars: scheme.vars.clone(), context, body })
    }

    fn is_inert(&self, ty: Type) -> bool {
        self.types.closed_sizes[self.types.resolve(ty).0 as usize] > 0
    }

    fn depth(&self, variable: Type) -> u32 {
        match self.types.node(variable) {
            Node::Var(var) => self.types.var_level(var),
            Node::Unknown(unknown) => unknown.level,
            _ => 0,
        }
    }
}
