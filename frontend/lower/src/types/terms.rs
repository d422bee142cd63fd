//! Lowering's types as the resolver sees them, and their normal forms.

use keen_typecheck::Program;
use keen_typecheck::resolve::{Equalities, Form, Forms, Terms};

use super::{Node, Ty};
use crate::lowerer::Lowerer;

impl Forms for Lowerer<'_, '_> {
    type Term = Ty;

    fn form(&self, ty: Ty) -> Form<Ty> {
        match self.tys.node(ty) {
            Node::Con(con) => Form::Con(con),
            Node::Apply(function, arg) => Form::Apply(function, arg),
            Node::Family(call) => Form::Family(call),
            Node::Skolem { .. } | Node::Bound(_) | Node::Lowered(_) => Form::Rigid,
            Node::Forall(..) | Node::Qualified(..) => Form::Forall,
        }
    }
}

impl Terms for Lowerer<'_, '_> {
    fn program(&self) -> &Program {
        self.checked
    }

    fn program_mut(&mut self) -> &mut Program {
        self.checked
    }

    fn build(&mut self, form: Form<Ty>) -> Ty {
        match form {
            Form::Con(con) => self.tys.intern(Node::Con(con)),
            Form::Apply(function, arg) => self.tys.intern(Node::Apply(function, arg)),
            Form::Family(call) => self.tys.intern(Node::Family(call)),
            _ => Ty::UNKNOWN,
        }
    }

    fn map_forall(&mut self, ty: Ty, change: &mut dyn FnMut(&mut Self, Ty) -> Ty) -> Ty {
        let node = match self.tys.node(ty) {
            Node::Forall(var, body) => Node::Forall(var, change(self, body)),
            Node::Qualified(constraint, body) => {
                Node::Qualified(change(self, constraint), change(self, body))
            }
            other => other,
        };
        self.tys.intern(node)
    }

    fn is_inert(&self, ty: Ty) -> bool {
        !self.tys.has_skolem(ty) && !self.tys.has_family(ty)
    }

    /// A skolem is made when its scope is entered.
    fn depth(&self, variable: Ty) -> u32 {
        variable.0
    }
}

impl Lowerer<'_, '_> {
    /// `ty` with its families reduced, and with all that the matches around this place have revealed.
    pub(crate) fn normal(&mut self, ty: Ty) -> Ty {
        let equalities = std::mem::take(&mut self.scope.refinement.equalities);
        let normal = self.normal_under(&equalities, ty);
        self.scope.refinement.equalities = equalities;
        normal
    }

    pub(super) fn normal_under(&mut self, equalities: &Equalities<Ty>, ty: Ty) -> Ty {
        if equalities.is_empty() && !self.tys.has_family(ty) {
            return ty;
        }
        equalities.normalise(self, ty).unwrap_or_else(|limit| {
            self.fail(limit.to_string(), keen_ir::Type::OPAQUE);
            Ty::UNKNOWN
        })
    }
}
