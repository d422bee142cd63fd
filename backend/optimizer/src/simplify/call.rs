//! Calls: inlined, sent to a specialised copy, or left alone.

use keen_ir::{Atom, ExprRef, Inlining, Renamer, Span, Var};

use super::continuation::Cont;
use super::globals::State;
use super::scope::Meaning;
use super::{Fusion, Simplifier};
use crate::inspect::{arity, fits};
use crate::rewrites::Rewrite;

/// The largest function, in nodes, that is inlined rather than specialised on its function arguments.
const COMBINATOR_SIZE: usize = 24;
/// The largest function that is inlined into its only caller. Register allocation is slow on huge ones.
const SINGLE_USE_SIZE: usize = 600;

impl<'a> Simplifier<'_, 'a> {
    /// A call of an output variable with input arguments.
    pub(super) fn call(
        &mut self,
        function: Var,
        args: &'a [Atom],
        cont: Cont<'a>,
        span: Span,
    ) -> ExprRef<'a> {
        let may_copy = self.program.var(function).inlining != Inlining::Never && self.globals.fuel > 0;
        let Some(global) = self.globals.get(function) else {
            return match self.scope.meaning(function) {
                Meaning::Lambda(lambda) if may_copy && self.worth_inlining(function, lambda, args, cont) => {
                    self.inline(lambda, args, cont, span)
                }
                Meaning::Lambda(lambda) => self.leave_call(function, Some(lambda), args, cont, span),
                _ => self.leave_call(function, None, args, cont, span),
            };
        };
        let takes = arity(global.rhs);
        if global.wrapper && takes <= args.len() {
            return self.inline(global.rhs, args, cont, span);
        }
        if !may_copy || takes == 0 || takes > args.len() || self.call_fails(function, args.len()) {
            return self.leave_call(function, Some(global.rhs), args, cont, span);
        }
        let is_kept =
            self.mode.fusion != Fusion::Off && !global.recursive && self.starts_on_thunk(global.rhs, args);
        if is_kept && self.mode.fusion == Fusion::Awaited {
            let copy =
                self.call_pattern(function, args).and_then(|pattern| self.specialise(function, pattern));
            let (function, args) = copy.unwrap_or((function, args));
            let definition = self.globals.entry(function).rhs;
            return self.leave_call(function, Some(definition), args, cont, span);
        } else if is_kept && let Some(fused) = self.fuse(function, args, cont, span) {
            return fused;
        }
        if global.single_use && global.state == State::Waiting && fits(global.rhs, SINGLE_USE_SIZE) {
            Rewrite::InlineSingleUse.fired();
            self.globals.entry(function).single_use = false;
            self.globals.fuel += global.rhs.size() as isize;
            self.variants.earn(global.rhs.size());
            return self.inline(global.rhs, args, cont, span);
        }
        if !is_kept
            && self.mode.fusion.is_now()
            && let Some(fused) = self.fuse(function, args, cont, span)
        {
            return fused;
        }
        if let Some(pattern) = self.call_pattern(function, args) {
            if !global.recursive && fits(global.rhs, COMBINATOR_SIZE) {
                return self.inline(global.rhs, args, cont, span);
            }
            if let Some((variant, args)) = self.specialise(function, pattern) {
                return self.call_simplified(variant, args, cont, span);
            }
        }
        self.call_simplified(function, args, cont, span)
    }

    /// A call of a global function that is inlined if its output is small enough.
    fn call_simplified(
        &mut self,
        function: Var,
        args: &'a [Atom],
        cont: Cont<'a>,
        span: Span,
    ) -> ExprRef<'a> {
        self.simplify_global(function);
        let global = *self.globals.entry(function);
        if global.state == State::Done
            && !global.recursive
            && self.worth_inlining(function, global.rhs, args, cont)
        {
            return self.inline(global.rhs, args, cont, span);
        }
        self.leave_call(function, Some(global.rhs), args, cont, span)
    }

    fn inline(&mut self, lambda: ExprRef<'a>, args: &'a [Atom], cont: Cont<'a>, span: Span) -> ExprRef<'a> {
        Rewrite::InlineCall.fired();
        let before = self.program.var_count();
        let copy = self.occurrences.analyse(Renamer::at_call(self.program, span).copy(lambda));
        self.globals.fuel -= 1 + (self.program.var_count() - before) as isize;
        self.globals.note_progress();
        let cont = self.apply(args, cont, span);
        self.expr(copy, cont)
    }

    fn leave_call(
        &mut self,
        function: Var,
        definition: Option<ExprRef<'a>>,
        mut args: &'a [Atom],
        cont: Cont<'a>,
        span: Span,
    ) -> ExprRef<'a> {
        if let Some((params, _)) = definition.and_then(|rhs| rhs.as_lambda())
            && params.len() <= args.len()
        {
            args = self.force_strict(params, args);
        }
        let args = self.materialise_all(args);
        self.rebuild(self.program.app(function, args, span), cont)
    }
}
