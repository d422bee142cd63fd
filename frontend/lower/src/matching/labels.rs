//! Falling through to the next alternative. A label that is jumped to once gives way to its code.

use keen_ir::{ExprKind, ExprRef, JoinPoint, Span, Type, Var};
use rustc_hash::FxHashMap;

use crate::lowerer::Lowerer;

#[derive(Default)]
pub(crate) struct Labels<'a> {
    jumps: FxHashMap<Var, u32>,
    /// The code that is to replace the only jump to each label.
    single: FxHashMap<Var, ExprRef<'a>>,
}

/// Where to go when a pattern or guard fails.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    label: Var,
    /// The type and place of the whole match.
    pub ty: Type,
    pub span: Span,
}

impl<'a> Lowerer<'_, 'a> {
    pub(super) fn new_exit(&self, ty: Type, span: Span) -> Exit {
        Exit { label: self.ir.new_label("", span), ty, span }
    }

    pub(super) fn leave(&mut self, exit: Exit) -> ExprRef<'a> {
        *self.scope.labels.jumps.entry(exit.label).or_default() += 1;
        self.ir.jump(exit.label, &[], exit.ty, exit.span)
    }

    /// Makes the jumps in `body` to `exit` go to what `target` builds. Gives nothing if there are none.
    pub(super) fn land(
        &mut self,
        exit: Exit,
        body: ExprRef<'a>,
        target: impl FnOnce(&mut Self) -> ExprRef<'a>,
    ) -> Option<ExprRef<'a>> {
        let jumps = self.scope.labels.jumps.remove(&exit.label)?;
        let target = self.enclose(target);
        if jumps > 1 {
            return Some(self.ir.join(JoinPoint { label: exit.label, params: &[], body: target }, body));
        }
        self.scope.labels.single.insert(exit.label, target);
        Some(body)
    }

    /// The first of `count` alternatives that does not fail. Those that cannot be reached are not built.
    pub(super) fn first_of(
        &mut self,
        count: usize,
        exit: Exit,
        mut build: impl FnMut(&mut Self, usize, Exit) -> ExprRef<'a>,
    ) -> ExprRef<'a> {
        if count == 0 {
            return self.leave(exit);
        }
        let exit_of = |lowerer: &Self, at: usize| {
            if at + 1 == count { exit } else { lowerer.new_exit(exit.ty, exit.span) }
        };
        let mut pending = exit_of(self, 0);
        let mut whole = self.enclose(|lowerer| build(lowerer, 0, pending));
        for at in 1..count {
            let next = exit_of(self, at);
            let Some(longer) = self.land(pending, whole, |lowerer| build(lowerer, at, next)) else { break };
            (whole, pending) = (longer, next);
        }
        whole
    }

    /// Puts the code of the labels with one jump in place.
    pub(crate) fn inline_single_jumps(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        if self.scope.labels.single.is_empty() {
            return expr;
        }
        if let ExprKind::Jump(label, _) = expr.kind
            && let Some(target) = self.scope.labels.single.remove(&label)
        {
            return self.inline_single_jumps(target);
        }
        self.ir.map_children(expr, |child| self.inline_single_jumps(child))
    }
}
