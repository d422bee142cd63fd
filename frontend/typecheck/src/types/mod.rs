//! Types, held in one store and named by ids.

mod show;
mod unify;

use std::cell::Cell;
use std::rc::Rc;

use keen_syntax::Symbol;
use rustc_hash::FxHashMap;

use crate::entities::{ClassId, TypeConId};

pub(crate) use show::Printer;
pub(crate) use unify::{Fit, Mismatch};

/// The most constructors, variables and applications that one type may have, written out in full.
pub(crate) const TYPE_SIZE_LIMIT: u32 = 100_000;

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
}

/// The store of all types of a program.
pub struct Types {
    nodes: Vec<Node>,
    /// For each node without variables and unknowns, which traversals skip, its size; otherwise 0.
    closed_sizes: Vec<u32>,
    schemes: Vec<Rc<Scheme>>,
    lists: Vec<Box<[Type]>>,
    vars: Vec<VarInfo>,
    cons: Vec<Option<Type>>,
    /// The unknowns that the current unification has solved, so that a failure can be undone.
    trail: Vec<(Type, Unknown)>,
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
        let Node::Apply(partial, result) = self.node(ty) else { return None };
        let Node::Apply(arrow, param) = self.node(partial) else { return None };
        matches!(self.node(arrow), Node::Con(TypeConId::FUNCTION)).then_some((param, result))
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

    pub(crate) fn list_of(&mut self, element: Type) -> Type {
        self.apply_con(TypeConId::LIST, &[element])
    }

    /// Merges `forall a. forall b. t` into `forall a b. t`.
    pub(crate) fn flatten(&self, mut scheme: Scheme) -> Scheme {
        if let Some(inner) = self.as_forall(scheme.body) {
            scheme.vars.extend(&inner.vars);
            scheme.context.extend(inner.context.iter().cloned());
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
        self.vars.push(VarInfo { name, level, ty });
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

    /// Whether some type has passed [`TYPE_SIZE_LIMIT`]. From then on all traversals stop at once.
    pub(crate) fn too_large(&self) -> bool {
        self.too_large.get()
    }

    /// Measures the types made since the last call. Solving an unknown can double a type that no traversal visits
    /// again, as in `id id id id 1`.
    pub(crate) fn measure_recent(&mut self) {
        let first = std::mem::replace(&mut self.measured, self.nodes.len());
        let mut sizes = FxHashMap::default();
        for index in first..self.nodes.len() {
            if matches!(self.nodes[index], Node::Link(_))
                && self.size(Type(index as u32), &mut sizes) > TYPE_SIZE_LIMIT
            {
                return self.too_large.set(true);
            }
        }
    }

    fn size(&self, ty: Type, sizes: &mut FxHashMap<Type, u32>) -> u32 {
        let ty = self.resolve(ty);
        let (Node::Apply(function, arg), 0) = (self.node(ty), self.closed_sizes[ty.0 as usize]) else {
            return self.closed_sizes[ty.0 as usize].max(1);
        };
        if let Some(&size) = sizes.get(&ty) {
            return size;
        }
        let size = self.size(function, sizes).saturating_add(self.size(arg, sizes)).saturating_add(1);
        sizes.insert(ty, size);
        size
    }

    fn start_traversal(&self) {
        self.visited.set(0);
    }

    /// Counts a visit to `ty`, and says whether the traversal has to look inside it.
    fn enter(&self, ty: Type) -> bool {
        let size = self.closed_sizes[ty.0 as usize];
        self.count(size.max(1)) && size == 0
    }

    fn count(&self, nodes: u32) -> bool {
        self.visited.set(self.visited.get().saturating_add(nodes));
        if self.visited.get() > TYPE_SIZE_LIMIT {
            self.too_large.set(true);
        }
        !self.too_large.get()
    }

    /// Calls `leaf` on each occurrence of an unknown, a free variable or an error, from left to right.
    pub(crate) fn visit(&self, ty: Type, leaf: &mut impl FnMut(Type, Node)) {
        self.start_traversal();
        self.visit_under(ty, &mut Vec::new(), leaf);
    }

    fn visit_under(&self, ty: Type, bound: &mut Vec<TypeVar>, leaf: &mut impl FnMut(Type, Node)) {
        let ty = self.resolve(ty);
        if !self.enter(ty) {
            return;
        }
        match self.node(ty) {
            Node::Apply(function, arg) => {
                self.visit_under(function, bound, leaf);
                self.visit_under(arg, bound, leaf);
            }
            Node::Forall(index) => {
                let scheme = &self.schemes[index as usize];
                bound.extend(&scheme.vars);
                for &part in scheme.context.iter().flat_map(|given| &given.args).chain([&scheme.body]) {
                    self.visit_under(part, bound, leaf);
                }
                bound.truncate(bound.len() - scheme.vars.len());
            }
            Node::Var(var) if bound.contains(&var) => {}
            node => leaf(ty, node),
        }
    }

    /// The variables in `types`, with repeats.
    pub(crate) fn free_vars(&self, types: &[Type]) -> Vec<TypeVar> {
        let mut vars = Vec::new();
        for &ty in types {
            self.visit(ty, &mut |_, node| {
                if let Node::Var(var) = node {
                    vars.push(var);
                }
            });
        }
        vars
    }

    /// The unknowns in `types` with their levels, with repeats.
    pub(crate) fn unknowns(&self, types: &[Type]) -> Vec<(Type, Level)> {
        let mut unknowns = Vec::new();
        for &ty in types {
            self.visit(ty, &mut |leaf, node| {
                if let Node::Unknown(unknown) = node {
                    unknowns.push((leaf, unknown.level));
                }
            });
        }
        unknowns
    }

    pub(crate) fn has_error(&self, types: &[Type]) -> bool {
        let mut found = false;
        for &ty in types {
            self.visit(ty, &mut |_, node| found |= matches!(node, Node::Error));
        }
        found
    }

    /// A value that is the same for two lists of types exactly if they are equal now.
    pub(crate) fn key(&self, types: impl IntoIterator<Item = Type>) -> Vec<u32> {
        self.start_traversal();
        let mut key = Vec::new();
        let mut pending: Vec<Type> = types.into_iter().collect();
        while let Some(ty) = pending.pop().filter(|_| self.count(1)) {
            match self.node(ty) {
                Node::Apply(function, arg) => {
                    key.push(u32::MAX);
                    pending.extend([function, arg]);
                }
                _ => key.push(self.resolve(ty).0),
            }
        }
        key
    }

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

    fn replace(&mut self, ty: Type, vars: &[TypeVar], args: &[Type]) -> Type {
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
