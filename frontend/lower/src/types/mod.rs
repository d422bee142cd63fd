//! Haskell types with their variables filled in, and the IR types that they lower to.

mod layout;
mod roles;
mod store;

use keen_typecheck::{Predicate, Type, TypeList, TypeVar, TypeView};
use rustc_hash::FxHashMap;

use crate::lowerer::Lowerer;

pub(crate) use layout::Layouts;
pub(crate) use store::{Node, Ty, TyStore};

/// What the type variables in scope stand for.
#[derive(Default)]
pub(crate) struct Substitution {
    vars: FxHashMap<TypeVar, Ty>,
    /// An entry holds only while `version` is the one that it was made at.
    cache: FxHashMap<Type, (u32, Ty)>,
    version: u32,
}

impl Substitution {
    pub(crate) fn bind(&mut self, vars: &[TypeVar], args: &[Ty]) {
        self.version += u32::from(!vars.is_empty());
        self.vars.extend(vars.iter().copied().zip(args.iter().copied()));
    }
}

impl Lowerer<'_, '_> {
    /// A type of the current body.
    pub(crate) fn ground(&mut self, ty: Type) -> Ty {
        self.ground_with(ty, &[], &[])
    }

    /// `ty` with `args` for `vars`.
    pub(crate) fn ground_with(&mut self, ty: Type, vars: &[TypeVar], args: &[Ty]) -> Ty {
        match self.checked.types().view(ty) {
            TypeView::Con(con) => self.tys.intern(Node::Con(con)),
            TypeView::Var(var) => match vars.iter().rposition(|&other| other == var) {
                Some(at) => args.get(at).copied().unwrap_or(Ty::UNIT),
                None => self.scope.types.vars.get(&var).copied().unwrap_or(Ty::UNIT),
            },
            TypeView::Apply(function, arg) => {
                let version = self.scope.types.version;
                if vars.is_empty()
                    && let Some(&(made, known)) = self.scope.types.cache.get(&ty)
                    && made == version
                {
                    return known;
                }
                let node =
                    Node::Apply(self.ground_with(function, vars, args), self.ground_with(arg, vars, args));
                let ground = self.tys.intern(node);
                if vars.is_empty() {
                    self.scope.types.cache.insert(ty, (version, ground));
                }
                ground
            }
            TypeView::Forall(scheme) => {
                let bound = self.tys.bound(&scheme.vars);
                let (vars, args) = ([vars, &scheme.vars].concat(), [args, &bound].concat());
                let context = self.ground_context(&scheme.context, &vars, &args);
                let body = self.ground_with(scheme.body, &vars, &args);
                let qualify = |body, &constraint| self.tys.intern(Node::Qualified(constraint, body));
                let body = context.iter().rev().fold(body, qualify);
                bound.iter().rev().fold(body, |body, &var| self.tys.intern(Node::Forall(var, body)))
            }
        }
    }

    pub(crate) fn ground_list(&mut self, list: TypeList) -> Vec<Ty> {
        let types = self.checked.types().list(list).to_vec();
        types.into_iter().map(|ty| self.ground(ty)).collect()
    }

    /// Each constraint as its class applied to its arguments.
    pub(crate) fn ground_context(&mut self, context: &[Predicate], vars: &[TypeVar], args: &[Ty]) -> Vec<Ty> {
        let constraint = |predicate: &Predicate| {
            let args: Vec<Ty> = predicate.args.iter().map(|&arg| self.ground_with(arg, vars, args)).collect();
            self.tys.apply(Node::Class(predicate.class), &args)
        };
        context.iter().map(constraint).collect()
    }

    /// The IR type of a type of the current body.
    pub(crate) fn lower_type(&mut self, ty: Type) -> keen_ir::Type {
        let ty = self.ground(ty);
        self.layout(ty)
    }

    /// Whether `var` occurs in `ty`.
    pub(crate) fn mentions(&self, ty: Type, var: TypeVar) -> bool {
        match self.checked.types().view(ty) {
            TypeView::Con(_) => false,
            TypeView::Var(other) => other == var,
            TypeView::Apply(function, arg) => self.mentions(function, var) || self.mentions(arg, var),
            TypeView::Forall(scheme) => {
                self.mentions(scheme.body, var) || self.constrains(&scheme.context, var)
            }
        }
    }

    pub(crate) fn constrains(&self, context: &[Predicate], var: TypeVar) -> bool {
        context.iter().flat_map(|predicate| &predicate.args).any(|&arg| self.mentions(arg, var))
    }
}
