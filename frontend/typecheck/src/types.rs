//! Types, held in one store and named by ids.

use std::rc::Rc;

use keen_syntax::Symbol;

use crate::entities::{ClassId, TypeConId};

/// A type in a [`Types`] store. Equal types need not have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

/// A type variable. Variables with the same source name have different ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeVar(u32);

/// The type arguments at a use of a name; see [`Types::list`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeList(u32);

/// A class constraint.
#[derive(Clone, Debug)]
pub struct Predicate {
    pub class: ClassId,
    pub args: Vec<Type>,
}

/// `forall vars. context => body`
#[derive(Clone, Debug)]
pub struct Scheme {
    pub vars: Vec<TypeVar>,
    pub context: Vec<Predicate>,
    pub body: Type,
}

/// The outermost layer of a type. `a -> b` is `(->)` applied to `a` and then to `b`.
#[derive(Clone, Debug)]
pub enum TypeView {
    Con(TypeConId),
    Apply(Type, Type),
    Var(TypeVar),
    Forall(Rc<Scheme>),
}

#[derive(Default)]
pub struct Types {
    nodes: Vec<TypeView>,
    lists: Vec<Box<[Type]>>,
    var_names: Vec<Symbol>,
}

impl Types {
    /// A type that nothing determines, like that of the elements in `length []`, is seen as `()`,
    /// whatever its kind.
    pub fn view(&self, ty: Type) -> TypeView {
        self.nodes[ty.0 as usize].clone()
    }

    pub fn list(&self, list: TypeList) -> &[Type] {
        &self.lists[list.0 as usize]
    }

    pub fn var_name(&self, var: TypeVar) -> Symbol {
        self.var_names[var.0 as usize]
    }

    /// Splits `f a b` into `f` and `[a, b]`.
    pub fn spine(&self, mut ty: Type) -> (Type, Vec<Type>) {
        let mut args = Vec::new();
        while let TypeView::Apply(function, arg) = self.view(ty) {
            args.push(arg);
            ty = function;
        }
        args.reverse();
        (ty, args)
    }

    /// Splits `a -> b` into `a` and `b`.
    pub fn as_function(&self, ty: Type) -> Option<(Type, Type)> {
        let TypeView::Apply(partial, result) = self.view(ty) else { return None };
        let TypeView::Apply(arrow, param) = self.view(partial) else { return None };
        matches!(self.view(arrow), TypeView::Con(TypeConId::FUNCTION)).then_some((param, result))
    }
}
