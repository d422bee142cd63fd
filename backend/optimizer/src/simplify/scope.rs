//! What the simplifier knows at one point, and the statements that it has put out so far.

use keen_ir::{Alt, Atom, Binding, Con, ExprKind, ExprRef, JoinPoint, Pattern, Prim, Program, Span, Var};
use rustc_hash::FxHashMap;

use crate::table::Table;

/// What a variable stands for. Expressions and atoms here are output, unless said otherwise.
#[derive(Clone, Copy, Default)]
pub(super) enum Meaning<'a> {
    #[default]
    Unknown,
    /// Replace it by this.
    Alias(Atom),
    /// Input with a single use, where it will be simplified.
    Postponed(ExprRef<'a>),
    /// A small thunk that at most one of its uses runs; each gets a copy.
    Repeatable(ExprRef<'a>),
    Evaluated,
    Con(Con, &'a [Atom]),
    Lambda(ExprRef<'a>),
    /// A known function with some of its arguments.
    Partial(Var, &'a [Atom]),
    /// The result of a primitive.
    Prim(Prim, &'a [Atom]),
    Cast(Var),
    /// An input join point with a single jump.
    PostponedJoin(&'a JoinPoint<'a>),
    Join(&'a JoinPoint<'a>),
    /// A recursive join point with these parameters.
    Loop(&'a [Var]),
}

/// A step that the rest of a block follows.
#[derive(Clone, Copy)]
pub(super) enum Statement<'a> {
    Let(Binding<'a>),
    LetRec(&'a [Binding<'a>]),
    /// A case with one alternative.
    Eval {
        scrutinee: ExprRef<'a>,
        binder: Var,
        pattern: Pattern,
        vars: &'a [Var],
        span: Span,
    },
    Join(&'a JoinPoint<'a>),
    JoinRec(&'a [JoinPoint<'a>]),
}

/// Something that need not be done twice.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Computation<'a> {
    Global(Var),
    Prim(Prim, &'a [Atom]),
    Call(Var, &'a [Atom]),
    Con(Con, &'a [Atom]),
}

enum Undo<'a> {
    Meaning(Var, Meaning<'a>),
    Computed(Computation<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    statements: usize,
    trail: usize,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    meanings: Table<Meaning<'a>>,
    trail: Vec<Undo<'a>>,
    statements: Vec<Statement<'a>>,
    /// The positions of the statements that do more than build a value.
    work: Vec<usize>,
    pub computations: FxHashMap<Computation<'a>, Var>,
}

impl<'a> Scope<'a> {
    #[inline]
    pub fn meaning(&self, var: Var) -> Meaning<'a> {
        self.meanings.get(var)
    }

    /// Sets what `var` means wherever it is in scope.
    #[inline]
    pub fn define(&mut self, var: Var, meaning: Meaning<'a>) {
        *self.meanings.at(var) = meaning;
    }

    /// Sets what `var` means until the current block ends.
    pub fn learn(&mut self, var: Var, meaning: Meaning<'a>) {
        self.trail.push(Undo::Meaning(var, std::mem::replace(self.meanings.at(var), meaning)));
    }

    pub fn computed(&self, computation: Computation<'a>) -> Option<Var> {
        self.computations.get(&computation).copied()
    }

    pub fn remember(&mut self, computation: Computation<'a>, result: Var) {
        if let std::collections::hash_map::Entry::Vacant(entry) = self.computations.entry(computation) {
            entry.insert(result);
            self.trail.push(Undo::Computed(computation));
        }
    }

    pub fn emit(&mut self, statement: Statement<'a>) {
        self.work.push(self.statements.len());
        self.statements.push(statement);
    }

    pub fn emit_value(&mut self, binding: Binding<'a>) {
        self.statements.push(Statement::Let(binding));
    }

    pub fn mark(&self) -> Mark {
        Mark { statements: self.statements.len(), trail: self.trail.len() }
    }

    /// The statements since `mark`, but for those that only build a value. A long constant has one of these for
    /// each cell, which every cell before it would look at again.
    pub fn work_since(&self, mark: Mark) -> impl Iterator<Item = &Statement<'a>> {
        let first = self.work.partition_point(|&at| at < mark.statements);
        self.work[first..].iter().map(|&at| &self.statements[at])
    }

    /// Ends a block, and gives its statements.
    pub fn take(&mut self, mark: Mark) -> Vec<Statement<'a>> {
        self.forget(mark);
        self.statements.split_off(mark.statements)
    }

    fn forget(&mut self, mark: Mark) {
        while self.work.pop_if(|at| *at >= mark.statements).is_some() {}
        for undo in self.trail.drain(mark.trail..).rev() {
            match undo {
                Undo::Meaning(var, meaning) => *self.meanings.at(var) = meaning,
                Undo::Computed(computation) => drop(self.computations.remove(&computation)),
            }
        }
    }

    /// Ends a block, and wraps its statements round `tail`.
    pub fn close(&mut self, program: &Program<'a>, mark: Mark, tail: ExprRef<'a>) -> ExprRef<'a> {
        self.forget(mark);
        self.statements.drain(mark.statements..).rev().fold(tail, |body, statement| match statement {
            Statement::Let(binding) if body.as_var() == Some(binding.var) => binding.rhs,
            Statement::Let(binding) => program.let_(binding.var, binding.rhs, body),
            Statement::LetRec(bindings) => program.let_rec(bindings, body),
            Statement::Join(point) => program.expr(ExprKind::Join(point, body), body.ty, body.span),
            Statement::JoinRec(points) => program.expr(ExprKind::JoinRec(points, body), body.ty, body.span),
            Statement::Eval { scrutinee, binder, pattern, vars, span } => {
                let alt = Alt { pattern, vars, body };
                if body.ty == scrutinee.ty && returns_scrutinee(binder, &alt) {
                    scrutinee
                } else {
                    program.case(scrutinee, binder, &[alt], body.ty, span)
                }
            }
        })
    }
}

/// Whether an alternative gives back what it matched. Dropping such a case makes a tail call.
pub(super) fn returns_scrutinee(binder: Var, alt: &Alt) -> bool {
    let same = |atoms: &[Atom]| atoms.iter().copied().eq(alt.vars.iter().map(|&var| Atom::Var(var)));
    match (alt.pattern, alt.body.kind) {
        (Pattern::Lit(matched), ExprKind::Atom(Atom::Lit(lit))) => matched == lit,
        (_, ExprKind::Atom(atom)) => atom == binder.into(),
        (Pattern::Con(matched), ExprKind::Con(con, fields)) => matched == con && same(fields),
        (Pattern::Tuple, ExprKind::Tuple(parts)) => same(parts),
        _ => false,
    }
}
