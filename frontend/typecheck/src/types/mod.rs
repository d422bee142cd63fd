//! Types, held in one store and named by ids.

mod show;
mod substitute;
mod terms;
mod traverse;
mod unify;

use std::cell::Cell;
use std::rc::Rc;

use keen_syntax::Symbol;

use crate::entities::{ClassId, TypeConId};

pub(crate) use crate::resolve::Fit;
pub(crate) use show::Printer;
pub(crate) use unify::Mismatch;

/// The most constructors, variables and applications that one type may have, written out in full.
pub(crate) const TYPE_SIZE_LIMIT: u32 = 100_000;

/// A type, a kind or a constraint in a [`Types`] store. Equal types need not have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

/// A type variable. Variables with the same source name have different ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeVar(u32);

/// The type arguments at a use of a name; see [`Types::list`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeList(u32);

/// A constraint that is a class applied to types; see [`crate::Program::as_class`].
#[derive(Clone, Debug)]
pub struct Predicate {
    pub class: ClassId,
    pub args: Vec<Type>,
}

/// `forall vars. context => body`
#[derive(Clone, Debug)]
pub struct Scheme {
    pub vars: Vec<TypeVar>,
    pub context: Vec<Type>,
    pub body: Type,
}

/// The outermost layer of a type. `a -> b` is `(->)` applied to `a` and then to `b`.
#[derive(Clone, Debug)]
pub enum TypeView {
    Con(TypeConId),
    Apply(Type, Type),
    Var(TypeVar),
    Forall(Rc<Scheme>),
    /// A type family applied to all its parameters, around that application.
    Family(Type),
}

impl Type {
    /// The type of something whose error has been reported. It fits everywhere, so no further errors follow.
    pub(crate) const ERROR: Type = Type(0);
}

impl TypeList {
    pub(crate) const EMPTY: TypeList = TypeList(0);
}

impl Scheme {
    pub(crate) fn monomorphic(body: Type) -> Scheme {
        Scheme { vars: Vec::new(), context: Vec::new(), body }
    }

    pub(crate) fn is_monomorphic(&self) -> bool {
        self.vars.is_empty() && self.context.is_empty()
    }
}

/// How many binders of type variables surround a place. An unknown may only be solved with variables of its
/// own level or a lower one, and a binding is generalised over the unknowns of a higher level than its own.
pub(crate) type Level = u32;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    Con(TypeConId),
    Apply(Type, Type),
    Var(TypeVar),
    Forall(u32),
    Family(Type),
    Unknown(Unknown),
    /// A solved unknown.
    Link(Type),
    Error,
}

/// A type that inference has yet to find.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unknown {
    pub level: Level,
    /// The variable that it instantiates, if any.
    pub origin: Option<TypeVar>,
    /// Whether it stands for the inferred type of an expression, which may be of higher rank.
    pub any_rank: bool,
}

struct VarInfo {
    name: Symbol,
    level: Level,
    ty: Type,
    /// Known for a variable that is written in a type whose kinds were checked.
    kind: Option<Type>,
    /// Whether type arguments pass it by.
    is_inferred: bool,
}

/// The store of all types of a program.
pub struct Types {
    nodes: Vec<Node>,
    /// For each node without variables, unknowns and families, which traversals skip, its size; otherwise 0.
    closed_sizes: Vec<u32>,
    schemes: Vec<Rc<Scheme>>,
    lists: Vec<Box<[Type]>>,
    vars: Vec<VarInfo>,
    cons: Vec<Option<Type>>,
    /// The unknowns that the current unification has solved, so that a failure can be undone.
    trail: Vec<(Type, Unknown)>,
    /// How many unknowns have been solved, which shows whether the solver is getting anywhere.
    solved: usize,
    /// The nodes that the current traversal has visited.
    visited: Cell<u32>,
    /// How many nodes `measure_recent` has seen.
    measured: usize,
    too_large: Cell<bool>,
}

impl Types {
    pub(crate) fn new() -> Types {
        Types {
            nodes: vec![Node::Error],
            closed_sizes: vec![0],
            schemes: Vec::new(),
            lists: vec![Box::default()],
            vars: Vec::new(),
            cons: Vec::new(),
            trail: Vec::new(),
            solved: 0,
            visited: Cell::new(0),
            measured: 0,
            too_large: Cell::new(false),
        }
    }

    /// A type that nothing determines, like that of the elements in `length []`, is seen as `()`,
    /// whatever its kind.
    pub fn view(&self, ty: Type) -> TypeView {
        match self.node(ty) {
            Node::Con(con) => TypeView::Con(con),
            Node::Apply(function, arg) => TypeView::Apply(function, arg),
            Node::Var(var) => TypeView::Var(var),
            Node::Family(call) => TypeView::Family(call),
            Node::Forall(index) => TypeView::Forall(self.schemes[index as usize].clone()),
            Node::Unknown(_) | Node::Link(_) | Node::Error => TypeView::Con(TypeConId::UNIT),
        }
    }

    pub fn list(&self, list: TypeList) -> &[Type] {
        &self.lists[list.0 as usize]
    }

    pub fn var_name(&self, var: TypeVar) -> Symbol {
        self.vars[var.0 as usize].name
    }

    /// Splits `f a b` into `f` and `[a, b]`.
    pub fn spine(&self, mut ty: Type) -> (Type, Vec<Type>) {
        let mut args = Vec::new();
        while let Node::Apply(function, arg) = self.node(ty) {
            args.push(arg);
            ty = function;
        }
        args.reverse();
        (ty, args)
    }

    /// Splits `a -> b` into `a` and `b`.
    pub fn as_function(&self, ty: Type) -> Option<(Type, Type)> {
        self.as_binary(TypeConId::FUNCTION, ty)
    }

    fn as_binary(&self, con: TypeConId, ty: Type) -> Option<(Type, Type)> {
        let Node::Apply(partial, right) = self.node(ty) else { return None };
        let Node::Apply(head, left) = self.node(partial) else { return None };
        matches!(self.node(head), Node::Con(own) if own == con).then_some((left, right))
    }

    pub(crate) fn as_forall(&self, ty: Type) -> Option<Rc<Scheme>> {
        match self.node(ty) {
            Node::Forall(index) => Some(self.schemes[index as usize].clone()),
            _ => None,
        }
    }

    /// Follows solved unknowns.
    pub(crate) fn resolve(&self, mut ty: Type) -> Type {
        while let Node::Link(next) = self.nodes[ty.0 as usize] {
            ty = next;
        }
        ty
    }

    /// Never a `Link`.
    pub(crate) fn node(&self, ty: Type) -> Node {
        self.nodes[self.resolve(ty).0 as usize]
    }

    /// The `f` of `f a b`.
    pub(crate) fn head(&self, mut ty: Type) -> Node {
        while let Node::Apply(function, _) = self.node(ty) {
            ty = function;
        }
        self.node(ty)
    }

    pub(crate) fn head_con(&self, ty: Type) -> Option<TypeConId> {
        match self.head(ty) {
            Node::Con(con) => Some(con),
            _ => None,
        }
    }

    fn add(&mut self, node: Node, closed_size: u32) -> Type {
        self.nodes.push(node);
        self.closed_sizes.push(closed_size);
        Type(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn con(&mut self, con: TypeConId) -> Type {
        let index = con.0 as usize;
        if self.cons.len() <= index {
            self.cons.resize(index + 1, None);
        }
        let ty = self.cons[index].unwrap_or_else(|| self.add(Node::Con(con), 1));
        self.cons[index] = Some(ty);
        ty
    }

    pub(crate) fn apply(&mut self, function: Type, arg: Type) -> Type {
        let size = match (self.closed_sizes[function.0 as usize], self.closed_sizes[arg.0 as usize]) {
            (0, _) | (_, 0) => 0,
            (left, right) => left + right + 1,
        };
        if size > TYPE_SIZE_LIMIT {
            self.too_large.set(true);
            return Type::ERROR;
        }
        self.add(Node::Apply(function, arg), size)
    }

    pub(crate) fn apply_con(&mut self, con: TypeConId, args: &[Type]) -> Type {
        let head = self.con(con);
        args.iter().fold(head, |function, &arg| self.apply(function, arg))
    }

    pub(crate) fn function(&mut self, param: Type, result: Type) -> Type {
        self.apply_con(TypeConId::FUNCTION, &[param, result])
    }

    pub(crate) fn family(&mut self, call: Type) -> Type {
        self.add(Node::Family(call), 0)
    }

    /// The constraint `left ~ right`.
    pub(crate) fn equality(&mut self, left: Type, right: Type) -> Type {
        self.apply_con(TypeConId::EQUALITY, &[left, right])
    }

    /// The two sides of `left ~ right`.
    pub fn as_equality(&self, ty: Type) -> Option<(Type, Type)> {
        self.as_binary(TypeConId::EQUALITY, ty)
    }

    /// The types that `ty` takes one after the other, and what it then gives.
    pub(crate) fn uncurry(&self, mut ty: Type, most: usize) -> (Vec<Type>, Type) {
        let mut params = Vec::new();
        while let Some((param, result)) = self.as_function(ty).filter(|_| params.len() < most) {
            params.push(param);
            ty = result;
        }
        (params, ty)
    }

    pub(crate) fn curry(&mut self, params: &[Type], result: Type) -> Type {
        params.iter().rfold(result, |result, &param| self.function(param, result))
    }

    pub(crate) fn list_of(&mut self, element: Type) -> Type {
        self.apply_con(TypeConId::LIST, &[element])
    }

    /// Merges `forall a. forall b. t` into `forall a b. t`.
    pub(crate) fn flatten(&self, mut scheme: Scheme) -> Scheme {
        if let Some(inner) = self.as_forall(scheme.body) {
            scheme.vars.extend(&inner.vars);
            scheme.context.extend(&inner.context);
            scheme.body = inner.body;
        }
        scheme
    }

    pub(crate) fn forall(&mut self, scheme: Scheme) -> Type {
        if scheme.is_monomorphic() {
            return scheme.body;
        }
        self.schemes.push(Rc::new(self.flatten(scheme)));
        self.add(Node::Forall(self.schemes.len() as u32 - 1), 0)
    }

    pub(crate) fn new_var(&mut self, name: Symbol, level: Level) -> TypeVar {
        let var = TypeVar(self.vars.len() as u32);
        let ty = self.add(Node::Var(var), 0);
        self.vars.push(VarInfo { name, level, ty, kind: None, is_inferred: false });
        var
    }

    pub(crate) fn var(&self, var: TypeVar) -> Type {
        self.vars[var.0 as usize].ty
    }

    pub(crate) fn vars(&self, vars: &[TypeVar]) -> Vec<Type> {
        vars.iter().map(|&var| self.var(var)).collect()
    }

    pub(crate) fn var_level(&self, var: TypeVar) -> Level {
        self.vars[var.0 as usize].level
    }

    pub(crate) fn set_var_level(&mut self, var: TypeVar, level: Level) {
        self.vars[var.0 as usize].level = level;
    }

    pub(crate) fn var_kind(&self, var: TypeVar) -> Option<Type> {
        self.vars[var.0 as usize].kind
    }

    pub(crate) fn set_var_kind(&mut self, var: TypeVar, kind: Type) {
        self.vars[var.0 as usize].kind = Some(kind);
    }

    pub(crate) fn is_inferred(&self, var: TypeVar) -> bool {
        self.vars[var.0 as usize].is_inferred
    }

    pub(crate) fn set_inferred(&mut self, var: TypeVar, is_inferred: bool) {
        self.vars[var.0 as usize].is_inferred = is_inferred;
    }

    /// A new unknown for each of `vars`.
    pub(crate) fn unknowns_for(&mut self, vars: &[TypeVar], level: Level) -> Vec<Type> {
        vars.iter().map(|&var| self.unknown(Unknown { level, origin: Some(var), any_rank: false })).collect()
    }

    pub(crate) fn unknown(&mut self, unknown: Unknown) -> Type {
        self.add(Node::Unknown(unknown), 0)
    }

    pub(crate) fn new_list(&mut self, types: Vec<Type>) -> TypeList {
        if types.is_empty() {
            return TypeList::EMPTY;
        }
        let list = self.reserve_list();
        self.fill_list(list, types);
        list
    }

    /// A list for the recursive uses of bindings, whose variables are known only once they are generalised.
    pub(crate) fn reserve_list(&mut self) -> TypeList {
        self.lists.push(Box::default());
        TypeList(self.lists.len() as u32 - 1)
    }

    pub(crate) fn fill_list(&mut self, list: TypeList, types: Vec<Type>) {
        self.lists[list.0 as usize] = types.into();
    }
}
