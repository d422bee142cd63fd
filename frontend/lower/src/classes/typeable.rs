//! `Typeable`, which holds for every type. Its dictionary is the `TypeRep` itself.

use keen_ir::{Atom, ExprRef, Span};

use crate::apply::Callee;
use crate::lowerer::Lowerer;
use crate::types::{Node, Ty};

impl<'a> Lowerer<'_, 'a> {
    /// The `t` of `Typeable t`.
    pub(super) fn typeable_argument(&self, constraint: Ty) -> Option<Ty> {
        let Node::Apply(class, ty) = self.tys.node(constraint) else { return None };
        (self.tys.node(class) == Node::Con(self.checked.class(self.known.typeable?).type_con)).then_some(ty)
    }

    pub(super) fn typeable_premises(&mut self, ty: Ty) -> Option<Vec<Ty>> {
        let class = self.known.typeable?;
        match self.tys.node(ty) {
            Node::Con(_) => Some(Vec::new()),
            Node::Apply(function, arg) => {
                Some(vec![self.constraint(class, &[function]), self.constraint(class, &[arg])])
            }
            _ => None,
        }
    }

    pub(crate) fn type_rep_type(&mut self) -> Ty {
        let Some(global) = self.checked.builtin_global("typeApplication#") else { return Ty::UNKNOWN };
        let signature = self.checked.scheme(global).body;
        self.checked.types().as_function(signature).map_or(Ty::UNKNOWN, |(rep, _)| self.ground(rep))
    }

    /// The representation of a type constructor or an application.
    pub(super) fn type_rep(&mut self, ty: Ty) -> ExprRef<'a> {
        if let Node::Con(con) = self.tys.node(ty) {
            let info = self.checked.type_con(con);
            let names =
                [self.checked.module(info.module).name, info.name].map(|name| self.text(name.as_str()));
            return self.call_builtin("typeConstructor#", &[], &names, Span::NONE);
        }
        let parts = self.typeable_premises(ty).unwrap_or_default();
        let parts: Vec<Atom> = self.dictionaries_for(&parts);
        self.call_builtin("typeApplication#", &[], &parts, Span::NONE)
    }

    /// The class's one method, which ignores its proxy.
    pub(super) fn type_rep_method(&mut self, constraint: Ty, proxy: keen_ir::Type) -> Callee {
        let rep = self.dictionary(constraint);
        let method =
            self.ir.lam(&[self.temporary(proxy, Span::NONE)], self.ir.atom(rep, Span::NONE), Span::NONE);
        Callee::from(self.bind_lazily(method))
    }
}
