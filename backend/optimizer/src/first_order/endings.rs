//! Finds the parameters that a function's list ends in: those for which `f x rest = f x [] ++ rest`.
//!
//! `ys` in `xs ++ ys` is one, and so is the last parameter of `shows`, or the accumulator of `reverse`.

use keen_ir::{Atom, Binding, Con, ExprKind, ExprRef, Pattern, Program, Type, Var};
use keen_lattices::{Equations, Truth};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{failing_globals, is_failure};

/// A type that is built like a list.
#[derive(Clone, Copy)]
pub(crate) struct ListType {
    pub nil: Con,
    pub cons: Con,
    /// The position of the tail in `cons`.
    pub link: usize,
}

impl ListType {
    pub fn of(program: &Program, ty: Type) -> Option<ListType> {
        let types = &program.types;
        let &[first, second] = types.constructors(ty) else { return None };
        let (nil, cons) = if types.con(first).fields.is_empty() { (first, second) } else { (second, first) };
        let fields = types.con(cons).fields;
        let mut links = (0..fields.len()).filter(|&at| fields[at].ty == ty);
        let link = links.next().filter(|&at| !fields[at].strict && links.next().is_none())?;
        types.con(nil).fields.is_empty().then_some(ListType { nil, cons, link })
    }
}

/// If `function` is an append, whoever wrote it: the position of the list that it copies.
pub(crate) fn appends(program: &Program, function: Var, rhs: ExprRef) -> Option<usize> {
    let (params @ [_, _], body) = rhs.as_lambda()? else { return None };
    let ExprKind::Case(scrutinee, _, alts @ [_, _]) = body.kind else { return None };
    let list = ListType::of(program, body.ty).filter(|_| params.iter().all(|&it| !program.var(it).strict))?;
    let front = params.iter().position(|&param| scrutinee.as_var() == Some(param))?;
    let (back, cell) = (params[1 - front], alts.iter().find(|alt| alt.pattern == Pattern::Con(list.cons))?);
    let ExprKind::Let(rest, built) = cell.body.kind else { return None };
    let mut args = [Atom::Var(back); 2];
    args[front] = cell.vars[list.link].into();
    let mut fields = program.atoms(cell.vars).to_vec();
    fields[list.link] = rest.var.into();
    (alts.iter().any(|alt| alt.body.as_var() == Some(back))
        && matches!(rest.rhs.kind, ExprKind::App(callee, given) if callee == function && given == args)
        && matches!(built.kind, ExprKind::Con(_, given) if given == fields))
    .then_some(front)
}

pub(crate) struct Endings {
    /// The number of parameters of each function that has an ending, and its position.
    positions: FxHashMap<Var, (usize, usize)>,
    failing: FxHashMap<Var, usize>,
}

impl Endings {
    pub fn new(program: &Program) -> Self {
        let failing = failing_globals(program);
        let mut bodies = FxHashMap::default();
        for global in &program.globals {
            let Some((params, body)) = global.rhs.as_lambda() else { continue };
            let may_end = |param: Var| program.type_of(param) == body.ty && !program.var(param).strict;
            if ListType::of(program, body.ty).is_some() && !failing.contains_key(&global.var) {
                let candidates = (0..params.len()).filter(|&at| may_end(params[at]));
                bodies.extend(candidates.map(|at| ((global.var, params.len(), at), (params[at], body))));
            }
        }
        let mut refuted = Equations::new(Truth);
        refuted.least(bodies.keys().copied(), |refuted, key| {
            let (param, body) = bodies[key];
            let mut is_ending = |key| bodies.contains_key(&key) && !refuted.read(key);
            !Walk::new(program, &failing, &mut is_ending).ends_in(body, param)
        });
        let holding = bodies.keys().filter(|key| !refuted.value(key));
        Endings {
            positions: holding.map(|&(function, arity, at)| (function, (arity, at))).collect(),
            failing,
        }
    }

    /// The argument that a call with so many ends in.
    pub fn of(&self, function: Var, args: usize) -> Option<usize> {
        self.positions.get(&function).filter(|(arity, _)| *arity == args).map(|&(_, at)| at)
    }

    /// Whether the list that `expr` gives ends in `var`, and uses it for nothing else.
    pub fn ends_in(&self, program: &Program, expr: ExprRef, var: Var) -> bool {
        let mut is_ending = |(function, args, at)| self.of(function, args) == Some(at);
        Walk::new(program, &self.failing, &mut is_ending).ends_in(expr, var)
    }

    pub fn is_failure(&self, expr: ExprRef) -> bool {
        is_failure(&self.failing, expr)
    }
}

/// What an expression does with the list in question.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// It gives no value of its own, since it fails or jumps.
    None,
    Ignores,
    EndsIn,
    Other,
}

impl Role {
    fn or(self, other: Role) -> Role {
        match (self, other) {
            (Role::None, role) | (role, Role::None) => role,
            _ if self == other => self,
            _ => Role::Other,
        }
    }

    fn is_apart(self) -> bool {
        matches!(self, Role::None | Role::Ignores)
    }
}

struct Walk<'w, 'a> {
    program: &'w Program<'a>,
    failing: &'w FxHashMap<Var, usize>,
    is_ending: &'w mut dyn FnMut((Var, usize, usize)) -> bool,
    /// The list in question, and the variables that end in it.
    carriers: FxHashSet<Var>,
    /// For each label in the expression, which arguments its jumps so far pass a carrier for.
    jumps: FxHashMap<Var, Option<Vec<bool>>>,
}

impl<'w, 'a> Walk<'w, 'a> {
    fn new(
        program: &'w Program<'a>,
        failing: &'w FxHashMap<Var, usize>,
        is_ending: &'w mut dyn FnMut((Var, usize, usize)) -> bool,
    ) -> Self {
        Walk { program, failing, is_ending, carriers: FxHashSet::default(), jumps: FxHashMap::default() }
    }

    fn ends_in(mut self, expr: ExprRef, var: Var) -> bool {
        self.carriers.insert(var);
        self.role(expr) == Role::EndsIn
    }

    fn carried(&self, args: &[Atom]) -> Vec<bool> {
        args.iter().map(|arg| arg.var().is_some_and(|var| self.carriers.contains(&var))).collect()
    }

    /// The role of a node that may have one carrier among its arguments, at a position that `ends` accepts.
    fn passes(&mut self, args: &[Atom], ends: impl FnOnce(&mut Self, usize) -> bool) -> Role {
        let carried = self.carried(args);
        let mut positions = (0..args.len()).filter(|&at| carried[at]);
        match (positions.next(), positions.next()) {
            (None, _) => Role::Ignores,
            (Some(at), None) if ends(self, at) => Role::EndsIn,
            _ => Role::Other,
        }
    }

    fn role(&mut self, expr: ExprRef) -> Role {
        let role = match expr.kind {
            ExprKind::Atom(atom) => self.passes(&[atom], |_, _| true),
            ExprKind::Con(con, args) => self.passes(args, |this, at| {
                ListType::of(this.program, expr.ty).is_some_and(|list| (list.cons, list.link) == (con, at))
                    && this.program.type_of(args[at]) == expr.ty
            }),
            ExprKind::App(function, args) => {
                self.passes(args, |this, at| (this.is_ending)((function, args.len(), at)))
            }
            ExprKind::Let(Binding { var, rhs }, body) => {
                match self.role(rhs) {
                    Role::Other => return Role::Other,
                    Role::EndsIn => drop(self.carriers.insert(var)),
                    Role::None | Role::Ignores => {}
                }
                return self.role(body);
            }
            ExprKind::Case(scrutinee, _, alts) if self.role(scrutinee).is_apart() => {
                return alts.iter().fold(Role::None, |role, alt| role.or(self.role(alt.body)));
            }
            ExprKind::Case(..) => Role::Other,
            ExprKind::Join(point, scope) => {
                self.jumps.insert(point.label, None);
                let role = self.role(scope);
                let carried = self.jumps.remove(&point.label).flatten().unwrap_or_default();
                for (&param, _) in point.params.iter().zip(carried).filter(|(_, carried)| *carried) {
                    if self.program.var(param).strict {
                        return Role::Other;
                    }
                    self.carriers.insert(param);
                }
                return role.or(self.role(point.body));
            }
            ExprKind::Jump(label, args) if self.jumps.contains_key(&label) => {
                let carried = self.carried(args);
                let earlier = self.jumps.insert(label, Some(carried.clone())).flatten();
                if earlier.is_none_or(|earlier| earlier == carried) { Role::None } else { Role::Other }
            }
            _ => {
                let mut is_apart = true;
                expr.walk(&mut |inner| {
                    inner.for_each_use(|var| {
                        is_apart &= !self.carriers.contains(&var) && !self.jumps.contains_key(&var)
                    });
                });
                if is_apart { Role::Ignores } else { Role::Other }
            }
        };
        if role == Role::Ignores && is_failure(self.failing, expr) { Role::None } else { role }
    }
}
