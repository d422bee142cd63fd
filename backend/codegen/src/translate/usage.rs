//! What translation must know in advance: which globals are reached, how each variable is used, and the
//! free variables of each lambda.

use cranelift_entity::SecondaryMap;
use keen_ir::{Binding, ExprKind, ExprRef, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// A binding that is made once, for the whole run.
#[derive(Clone, Copy)]
pub(super) struct Global<'a> {
    pub(super) binding: Binding<'a>,
    /// The global of the program that it is, or was taken out of.
    pub(super) owner: Var,
}

#[derive(Default)]
pub(super) struct Usage {
    /// The fewest and the most arguments that each variable is used with.
    arguments: SecondaryMap<Var, Option<(u32, u32)>>,
    /// The free local variables of each lambda, under its first parameter.
    free: FxHashMap<Var, Vec<Var>>,
}

impl Usage {
    pub(super) fn is_used(&self, var: Var) -> bool {
        self.arguments[var].is_some()
    }

    /// Whether a function is used other than in calls with all its arguments.
    pub(super) fn escapes(&self, var: Var, arity: usize) -> bool {
        self.arguments[var].is_some_and(|(fewest, _)| (fewest as usize) < arity)
    }

    pub(super) fn is_called(&self, var: Var, arity: usize) -> bool {
        self.arguments[var].is_some_and(|(_, most)| most as usize >= arity)
    }

    pub(super) fn free_variables(&self, params: &[Var]) -> &[Var] {
        &self.free[&params[0]]
    }
}

pub(super) fn without_casts(mut expr: ExprRef) -> ExprRef {
    while let ExprKind::Cast(inner) = expr.kind {
        expr = inner;
    }
    expr
}

struct Walker<'a> {
    usage: Usage,
    unvisited: FxHashMap<Var, ExprRef<'a>>,
    pending: Vec<Global<'a>>,
    /// How many lambdas enclose each local variable's binding.
    depths: SecondaryMap<Var, Option<u32>>,
    /// The free variables so far of each enclosing lambda.
    open: Vec<FxHashSet<Var>>,
}

/// Also gives the globals that `roots` reach.
pub(super) fn analyse<'a>(program: &Program<'a>, roots: &[Var]) -> (Usage, Vec<Global<'a>>) {
    let mut walker = Walker {
        usage: Usage::default(),
        unvisited: program.globals.iter().map(|binding| (binding.var, binding.rhs)).collect(),
        pending: Vec::new(),
        depths: SecondaryMap::new(),
        open: Vec::new(),
    };
    roots.iter().for_each(|&root| walker.note_use(root, 0));
    let mut globals = Vec::new();
    while let Some(Global { binding, owner }) = walker.pending.pop() {
        let rhs = walker.hoist(binding.rhs, owner);
        walker.walk(rhs);
        globals.push(Global { binding: Binding { rhs, ..binding }, owner });
    }
    (walker.usage, globals)
}

impl<'a> Walker<'a> {
    /// Makes globals of the `let`s around a value: `xs = let x = I# 1 in x : nil` is then all static data.
    fn hoist(&mut self, rhs: ExprRef<'a>, owner: Var) -> ExprRef<'a> {
        let mut hoisted = Vec::new();
        let mut rest = without_casts(rhs);
        loop {
            let (bindings, body) = match &rest.kind {
                ExprKind::Let(binding, body) => (std::slice::from_ref(binding), body),
                ExprKind::LetRec(bindings, body) => (*bindings, body),
                ExprKind::Lam(..) | ExprKind::Con(..) | ExprKind::Atom(_) => break,
                _ => return rhs,
            };
            hoisted.extend(bindings.iter().map(|&binding| Global { binding, owner }));
            rest = without_casts(body);
        }
        self.pending.extend(hoisted);
        rest
    }

    fn note_use(&mut self, var: Var, count: u32) {
        let before = self.usage.arguments[var];
        let (fewest, most) = before.unwrap_or((count, count));
        self.usage.arguments[var] = Some((fewest.min(count), most.max(count)));
        if self.depths[var].is_some() {
            self.note_free(var);
        } else if before.is_none()
            && let Some(rhs) = self.unvisited.remove(&var)
        {
            self.pending.push(Global { binding: Binding { var, rhs }, owner: var });
        }
    }

    fn note_free(&mut self, var: Var) {
        let depth = self.open.len() as u32;
        if let Some(free) = self.open.last_mut().filter(|_| self.depths[var] < Some(depth)) {
            free.insert(var);
        }
    }

    fn walk(&mut self, expr: ExprRef<'a>) {
        let is_lambda = expr.as_lambda().is_some();
        if is_lambda {
            self.open.push(FxHashSet::default());
        }
        expr.for_each_binder(|var| self.depths[var] = Some(self.open.len() as u32));
        let mut count = if let ExprKind::App(_, args) = expr.kind { args.len() as u32 } else { 0 };
        // The head of an application comes first.
        expr.for_each_use(|var| self.note_use(var, std::mem::take(&mut count)));
        expr.for_each_child(|child| self.walk(child));
        if let Some((params, _)) = expr.as_lambda() {
            let free = Vec::from_iter(self.open.pop().into_iter().flatten());
            free.iter().for_each(|&var| self.note_free(var));
            self.usage.free.insert(params[0], free);
        }
    }
}
