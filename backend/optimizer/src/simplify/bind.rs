//! Lazy bindings: which are postponed to their use, which become values, and which stay thunks.

use keen_ir::{Alt, Atom, Binding, ExprKind, ExprRef, Inlining, Pattern, Var};

use super::Simplifier;
use super::continuation::Cont;
use super::scope::{Mark, Meaning, Statement};
use crate::inspect::{fits, is_exhaustive, is_selector, is_speculable, selects_beside_stream};
use crate::rewrites::Rewrite;

/// The most steps that are taken early, perhaps for nothing, to save a thunk.
const SPECULATION_STEPS: usize = 12;
/// The most thunks that are allocated early to expose one value.
const FLOATED_THUNKS: usize = 4;
/// The largest thunk, in nodes, that is copied into each branch that uses it.
const REPEATABLE_SIZE: usize = 9;

impl<'a> Simplifier<'_, 'a> {
    /// What an input atom stands for. The result may still be postponed.
    pub(super) fn resolve(&mut self, mut atom: Atom) -> Atom {
        while let Atom::Var(var) = atom {
            self.refer(var);
            match self.scope.meaning(var) {
                Meaning::Alias(target) => atom = target,
                _ => break,
            }
        }
        atom
    }

    /// The input that was waiting for this use of `var`.
    pub(super) fn take_postponed(&mut self, var: Var) -> Option<ExprRef<'a>> {
        match self.scope.meaning(var) {
            Meaning::Postponed(rhs) => {
                self.scope.define(var, Meaning::Unknown);
                Some(rhs)
            }
            Meaning::Repeatable(rhs) => Some(self.copy(rhs)),
            _ => None,
        }
    }

    /// Like `take_postponed`, with a variable that this use may bind it to.
    fn claim(&mut self, atom: Atom) -> Option<(Var, ExprRef<'a>)> {
        let var = atom.var()?;
        let shared = matches!(self.scope.meaning(var), Meaning::Repeatable(_));
        let rhs = self.take_postponed(var)?;
        Some((if shared { self.program.copy_var(var) } else { var }, rhs))
    }

    pub(super) fn bind(&mut self, var: Var, rhs: ExprRef<'a>) {
        let occurrence = self.occurrences.of(var);
        if occurrence.is_dead() {
            return;
        }
        if let ExprKind::Atom(atom) = rhs.kind {
            return self.bind_arg(var, atom);
        }
        // Inside another thunk or after a call, a selector would keep the whole record alive where the
        // collector would have kept one field.
        let would_hold =
            occurrence.delayed || (occurrence.after_call && selects_beside_stream(self.program, rhs));
        let stays = self.program.var(var).inlining == Inlining::Never || (would_hold && is_selector(rhs));
        if !stays && occurrence.count == 1 && (!occurrence.repeated || rhs.as_lambda().is_some()) {
            return self.scope.define(var, Meaning::Postponed(rhs));
        }
        self.bind_now(var, rhs, !stays && occurrence.is_linear());
    }

    /// Binds `param` lazily to an input atom.
    pub(super) fn bind_arg(&mut self, param: Var, arg: Atom) {
        let arg = self.resolve(arg);
        match self.claim(arg) {
            Some((var, rhs)) => {
                self.adopt_name(var, param);
                self.occurrences.set(var, self.occurrences.of(param));
                self.scope.define(param, Meaning::Alias(var.into()));
                self.bind(var, rhs);
            }
            None => self.scope.define(param, Meaning::Alias(arg)),
        }
    }

    /// Gives a made-up variable the source name of the one that it replaces.
    fn adopt_name(&self, var: Var, named: Var) {
        let (mut info, named) = (self.program.var(var), self.program.var(named));
        let from_user =
            || self.program.location(named.span).is_some_and(|at| !self.program.source(at.source).library);
        if info.name.is_empty() && !named.name.is_empty() && from_user() {
            info.name = named.name;
            self.program.set_var(var, info);
        }
    }

    pub(super) fn bind_args(&mut self, params: &[Var], args: &[Atom]) {
        params.iter().zip(args).for_each(|(&param, &arg)| self.bind_arg(param, arg));
    }

    /// Binds the parameters of a lambda or join point, evaluating the strict ones.
    pub(super) fn pass_args(&mut self, params: &[Var], args: &'a [Atom]) {
        let args = self.force_strict(params, args);
        self.bind_args(params, args);
    }

    pub(super) fn force_strict(&mut self, params: &[Var], args: &'a [Atom]) -> &'a [Atom] {
        if params.iter().all(|&param| !self.program.var(param).strict) {
            return args;
        }
        let mut args = args.to_vec();
        for (&param, arg) in params.iter().zip(&mut args) {
            *arg = self.force_if(self.program.var(param).strict, *arg);
        }
        self.program.slice(&args)
    }

    /// The atom, evaluated here if `strict`.
    pub(super) fn force_if(&mut self, strict: bool, atom: Atom) -> Atom {
        if !strict {
            return atom;
        }
        let atom = self.resolve(atom);
        if let Some((var, rhs)) = self.claim(atom) {
            let mark = self.scope.mark();
            let tail = self.expr(rhs, Cont::stop(rhs.ty));
            let has_joins = |s: &Statement| matches!(s, Statement::Join(_) | Statement::JoinRec(_));
            if self.scope.work_since(mark).any(has_joins) {
                let block = self.scope.close(self.program, mark, tail);
                self.emit_eval(var, block);
            } else if let ExprKind::Atom(inner) = tail.kind {
                return self.force_if(true, inner);
            } else if self.is_value(tail) {
                self.emit_let(var, tail);
            } else {
                self.emit_eval(var, tail);
            }
            return var.into();
        }
        match atom {
            Atom::Var(var) if !self.is_evaluated(atom) => {
                let span = self.program.var(var).span;
                let value = self.program.new_var(self.program.var(var).name, self.program.type_of(var), span);
                self.emit_eval(value, self.program.atom(var, span));
                self.learn_value_of(var, value);
                value.into()
            }
            _ => atom,
        }
    }

    /// An output atom for an input one: whatever was postponed is bound now.
    pub(super) fn materialise(&mut self, atom: Atom) -> Atom {
        let atom = self.resolve(atom);
        match self.claim(atom) {
            Some((var, rhs)) => {
                self.bind_now(var, rhs, false);
                self.resolve(var.into())
            }
            None => atom,
        }
    }

    pub(super) fn materialise_all(&mut self, atoms: &'a [Atom]) -> &'a [Atom] {
        let mut changed: Option<&'a mut [Atom]> = None;
        for (index, &atom) in atoms.iter().enumerate() {
            let new = self.materialise(atom);
            if new != atom {
                changed.get_or_insert_with(|| self.program.arena().alloc_slice_copy(atoms))[index] = new;
            }
        }
        changed.map_or(atoms, |changed| changed)
    }

    fn bind_now(&mut self, var: Var, rhs: ExprRef<'a>, linear: bool) {
        let mark = self.scope.mark();
        let tail = self.expr(rhs, Cont::stop(rhs.ty));
        if (self.is_value(tail) || tail.as_var().is_some()) && self.may_float(mark) {
            return match tail.kind {
                ExprKind::Atom(atom) => self.scope.define(var, Meaning::Alias(atom)),
                _ => self.emit_let(var, tail),
            };
        }
        let thunk = self.scope.close(self.program, mark, tail);
        if self.is_cheap_and_total(thunk, &mut { SPECULATION_STEPS }) {
            self.globals.note_progress();
            Rewrite::EvaluateCheapThunk.fired();
            self.emit_eval(var, thunk);
        } else if linear && fits(thunk, REPEATABLE_SIZE) && !is_selector(thunk) {
            Rewrite::CopyThunkToBranches.fired();
            self.scope.define(var, Meaning::Repeatable(thunk));
        } else {
            self.emit_let(var, thunk);
        }
    }

    /// Whether the statements since `mark` may run whether or not their result is wanted.
    fn may_float(&self, mark: Mark) -> bool {
        let (mut steps, mut thunks) = (0, 0);
        for statement in self.scope.work_since(mark) {
            match *statement {
                Statement::Let(binding) => thunks += usize::from(!self.is_value(binding.rhs)),
                Statement::LetRec(bindings) => thunks += bindings.len(),
                Statement::Eval { scrutinee, pattern, vars, .. }
                    if is_exhaustive(
                        self.program,
                        scrutinee.ty,
                        &[Alt { pattern, vars, body: scrutinee }],
                    ) =>
                {
                    match scrutinee.kind {
                        ExprKind::Prim(prim, args) if is_speculable(prim, args) => steps += 1,
                        ExprKind::Atom(atom) if self.is_evaluated(atom) => steps += 1,
                        _ => return false,
                    }
                }
                _ => return false,
            }
        }
        steps <= SPECULATION_STEPS && thunks <= FLOATED_THUNKS
    }

    /// Whether output `expr` certainly gives a value within `steps`.
    fn is_cheap_and_total(&self, expr: ExprRef<'a>, steps: &mut usize) -> bool {
        let Some(left) = steps.checked_sub(1) else { return false };
        *steps = left;
        match expr.kind {
            ExprKind::Atom(atom) => self.is_evaluated(atom),
            ExprKind::Con(..) => true,
            ExprKind::Jump(label, _) => matches!(self.scope.meaning(label), Meaning::Join(_)),
            ExprKind::Prim(prim, args) => is_speculable(prim, args),
            ExprKind::Join(point, body) => {
                self.is_cheap_and_total(point.body, steps) && self.is_cheap_and_total(body, steps)
            }
            ExprKind::Case(scrutinee, _, alts) => {
                let exhaustive = is_exhaustive(self.program, scrutinee.ty, alts);
                // A primitive under a test is counted with its case.
                *steps += usize::from(exhaustive);
                exhaustive
                    && self.is_cheap_and_total(scrutinee, steps)
                    && alts.iter().all(|alt| self.is_cheap_and_total(alt.body, steps))
            }
            _ => false,
        }
    }

    pub(super) fn bind_recursive(&mut self, bindings: &'a [Binding<'a>]) {
        for binding in bindings {
            let lambda = binding.rhs.as_lambda().is_some();
            self.scope.define(binding.var, if lambda { Meaning::Evaluated } else { Meaning::Unknown });
        }
        let mut group = Vec::new();
        for binding in bindings {
            let mark = self.scope.mark();
            let mut rhs = self.expr(binding.rhs, Cont::stop(binding.rhs.ty));
            match self.take_lazy_bindings(mark, rhs) {
                Some(floated) => group.extend(floated),
                None => rhs = self.scope.close(self.program, mark, rhs),
            }
            group.push(Binding { rhs, ..*binding });
        }
        self.scope.emit(Statement::LetRec(self.program.slice(&group)));
    }

    /// If the block since `mark` only allocates and ends in a value, ends it and gives its bindings.
    fn take_lazy_bindings(&mut self, mark: Mark, tail: ExprRef<'a>) -> Option<Vec<Binding<'a>>> {
        let is_lazy = |s: &Statement| matches!(s, Statement::Let(_) | Statement::LetRec(_));
        if !self.is_value(tail) || !self.scope.work_since(mark).all(is_lazy) {
            return None;
        }
        let mut bindings = Vec::new();
        for statement in self.scope.take(mark) {
            match statement {
                Statement::Let(binding) => bindings.push(binding),
                Statement::LetRec(group) => bindings.extend(group),
                _ => {}
            }
        }
        Some(bindings)
    }

    /// Whether output `expr` needs no thunk.
    pub(super) fn is_value(&self, expr: ExprRef<'a>) -> bool {
        matches!(expr.kind, ExprKind::Con(..) | ExprKind::Lam(..)) || self.is_partial(expr)
    }

    /// Whether `expr` gives a known function fewer arguments than it takes.
    pub(super) fn is_partial(&self, expr: ExprRef<'a>) -> bool {
        matches!(expr.kind, ExprKind::App(function, args) if args.len() < self.arity(function))
    }

    pub(super) fn arity(&self, function: Var) -> usize {
        match self.scope.meaning(function) {
            Meaning::Lambda(lambda) => crate::inspect::arity(lambda),
            _ => self.globals.arity(function),
        }
    }

    pub(super) fn is_evaluated(&self, atom: Atom) -> bool {
        let Atom::Var(var) = atom else { return true };
        match self.scope.meaning(var) {
            Meaning::Evaluated | Meaning::Con(..) | Meaning::Lambda(_) | Meaning::Partial(..) => true,
            _ => !self.program.types.is_lifted(self.program.type_of(var)) || self.globals.arity(var) > 0,
        }
    }

    /// What binding a variable lazily to output `rhs` tells about it.
    pub(super) fn meaning_of(&self, rhs: ExprRef<'a>) -> Meaning<'a> {
        match rhs.kind {
            ExprKind::Con(con, fields) => Meaning::Con(con, fields),
            ExprKind::Lam(..) => Meaning::Lambda(rhs),
            ExprKind::App(function, args) if self.is_partial(rhs) => Meaning::Partial(function, args),
            ExprKind::Cast(inner) => inner.as_var().map_or(Meaning::Unknown, Meaning::Cast),
            _ => Meaning::Unknown,
        }
    }

    pub(super) fn emit_let(&mut self, var: Var, rhs: ExprRef<'a>) {
        self.scope.define(var, self.meaning_of(rhs));
        if self.is_value(rhs) {
            self.scope.emit_value(Binding { var, rhs });
        } else {
            self.scope.emit(Statement::Let(Binding { var, rhs }));
        }
    }

    pub(super) fn emit_eval(&mut self, binder: Var, scrutinee: ExprRef<'a>) {
        self.scope.define(binder, Meaning::Evaluated);
        let (pattern, span) = (Pattern::Default, scrutinee.span);
        self.scope.emit(Statement::Eval { scrutinee, binder, pattern, vars: &[], span });
    }
}
