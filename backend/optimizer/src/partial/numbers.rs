//! Works out the global numbers, such as `modulus = 10 ^ 9 + 7`, so that later passes see literals.

use std::rc::Rc;

use keen_ir::{Arena, Binding, ExprKind, ExprRef, Inlining, Program, Span};

use super::ledger::{Account, Ledger, Lessons, Terms};
use super::outline::{Form, Head};
use super::{Shared, Specialiser};
use crate::inspect::scalar_box;
use crate::rewrites::Rewrite;

/// Whether `global` is a number or a character that takes some computing.
pub(super) fn is_computed_number(program: &Program, global: Binding) -> bool {
    let is_free = program.var(global.var).inlining != Inlining::Never;
    is_free && !matches!(global.rhs.kind, ExprKind::Con(..)) && scalar_box(program, global.rhs.ty).is_some()
}

/// The value of such a global, if a few steps find it.
pub(super) fn computed<'a>(global: Binding<'a>, shared: Shared<'_, '_, 'a>) -> Option<ExprRef<'a>> {
    let (scratch, account) =
        (Arena::new(), Account::new(global.var, Span::NONE, Rc::default(), Terms::at_stake(0)));
    let (functions, outlines, constants, stakes) = shared;
    let ledger = Ledger::new(account, Lessons::default(), Terms::at_stake);
    let constant = Specialiser::new(&scratch, (functions, outlines, constants, stakes), ledger)
        .global_constant(global.var)?;
    let (Form::Node(Head::Con(con), _), (number, _)) = (outlines.form(constant), outlines.scalar(constant)?)
    else {
        return None;
    };
    Rewrite::ComputeNumber.fired();
    Some(outlines.program.con(con, &[number.into()], global.rhs.span))
}
