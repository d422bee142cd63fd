//! Copying an expression with fresh binders, since a variable may be bound only once.

use rustc_hash::FxHashMap;

use crate::{Alt, Atom, Binding, ExprKind, ExprRef, JoinPoint, Program, Span, Var};

/// Copies expressions, replacing the free variables that it is told to.
pub struct Renamer<'p, 'a> {
    program: &'p Program<'a>,
    replacements: FxHashMap<Var, Atom>,
    call_site: Option<Span>,
}

impl<'p, 'a> Renamer<'p, 'a> {
    /// One that replaces nothing yet.
    pub fn new(program: &'p Program<'a>) -> Self {
        Renamer { program, replacements: FxHashMap::default(), call_site: None }
    }

    /// For inlining at `span`. If that is in the user's code, the copies of library code take it as their
    /// place, so that profiles and reports point at the call. Variables keep their own.
    pub fn at_call(program: &'p Program<'a>, span: Span) -> Self {
        Renamer { call_site: program.is_own(span).then_some(span), ..Renamer::new(program) }
    }

    /// Replaces `var` by `atom`, of the same type, in later copies.
    pub fn replace(&mut self, var: Var, atom: impl Into<Atom>) {
        self.replacements.insert(var, atom.into());
    }

    /// A copy of `var`, which replaces it in later copies.
    pub fn bind(&mut self, var: Var) -> Var {
        let fresh = self.program.copy_var(var);
        self.replace(var, fresh);
        fresh
    }

    /// [`Renamer::bind`] for each.
    pub fn bind_all(&mut self, vars: &[Var]) -> &'a [Var] {
        self.program.arena.alloc_slice_fill_iter(vars.iter().map(|&var| self.bind(var)))
    }

    /// What stands for `atom` in a copy.
    pub fn atom(&self, atom: Atom) -> Atom {
        atom.var().and_then(|var| self.replacements.get(&var).copied()).unwrap_or(atom)
    }

    fn head(&self, var: Var) -> Var {
        self.atom(var.into()).var().unwrap_or(var)
    }

    fn atoms(&self, atoms: &[Atom]) -> &'a [Atom] {
        self.program.arena.alloc_slice_fill_iter(atoms.iter().map(|&atom| self.atom(atom)))
    }

    fn join_point(&mut self, point: &JoinPoint<'a>) -> JoinPoint<'a> {
        let params = self.bind_all(point.params);
        JoinPoint { label: self.head(point.label), params, body: self.copy(point.body) }
    }

    /// A copy in which every binder is new.
    pub fn copy(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let arena = self.program.arena;
        let kind = match expr.kind {
            ExprKind::Atom(atom) => ExprKind::Atom(self.atom(atom)),
            ExprKind::App(function, args) => ExprKind::App(self.head(function), self.atoms(args)),
            ExprKind::Con(con, args) => ExprKind::Con(con, self.atoms(args)),
            ExprKind::Prim(prim, args) => ExprKind::Prim(prim, self.atoms(args)),
            ExprKind::Tuple(args) => ExprKind::Tuple(self.atoms(args)),
            ExprKind::Jump(label, args) => ExprKind::Jump(self.head(label), self.atoms(args)),
            ExprKind::Cast(body) => ExprKind::Cast(self.copy(body)),
            ExprKind::Lam(params, body) => ExprKind::Lam(self.bind_all(params), self.copy(body)),
            ExprKind::Let(binding, body) => {
                let rhs = self.copy(binding.rhs);
                ExprKind::Let(Binding { var: self.bind(binding.var), rhs }, self.copy(body))
            }
            ExprKind::LetRec(bindings, body) => {
                for binding in bindings {
                    self.bind(binding.var);
                }
                let bindings =
                    bindings.iter().map(|b| Binding { var: self.head(b.var), rhs: self.copy(b.rhs) });
                ExprKind::LetRec(arena.alloc_slice_fill_iter(bindings), self.copy(body))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let scrutinee = self.copy(scrutinee);
                let binder = self.bind(binder);
                let alts = alts.iter().map(|alt| {
                    let vars = self.bind_all(alt.vars);
                    Alt { pattern: alt.pattern, vars, body: self.copy(alt.body) }
                });
                ExprKind::Case(scrutinee, binder, arena.alloc_slice_fill_iter(alts))
            }
            ExprKind::Join(point, body) => {
                self.bind(point.label);
                ExprKind::Join(arena.alloc(self.join_point(point)), self.copy(body))
            }
            ExprKind::JoinRec(points, body) => {
                for point in points {
                    self.bind(point.label);
                }
                let points = arena.alloc_slice_fill_iter(points.iter().map(|point| self.join_point(point)));
                ExprKind::JoinRec(points, self.copy(body))
            }
        };
        let span = self.call_site.filter(|_| !self.program.is_own(expr.span)).unwrap_or(expr.span);
        self.program.expr(kind, expr.ty, span)
    }
}
