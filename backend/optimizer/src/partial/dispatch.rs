//! Program counters that come back from dynamic data, as a return address does from a stack.
//!
//! Such a number is almost certainly one of the selectors that residual code has stored. So it is compared with
//! each of those, and the interpreter is specialised for each. For any other, the original code is called.

use std::collections::BTreeSet;

use keen_ir::{Con, Lit, Pattern, Type, Var};
use rustc_hash::FxHashSet;

use super::functions::FunctionId;
use super::outline::{Form, Grade, Head, Outline};
use super::value::Value;
use super::{Driven, Specialiser, Stop};
use crate::inspect::{product, scalar_box};

const MOST_TARGETS: usize = 64;

#[derive(Default)]
pub(super) struct Dispatch {
    /// The inputs of loops that have been given a selector.
    inputs: FxHashSet<(FunctionId, usize)>,
    /// The fields whose numbers have been seen to pick a part of a constant.
    pub fields: FxHashSet<(Con, usize)>,
    /// The selectors that exist at run time.
    targets: BTreeSet<i64>,
    /// How many of them there were when they were first needed.
    first_used: Option<usize>,
}

impl Dispatch {
    pub fn note_target(&mut self, selector: i64) {
        if self.targets.len() < MOST_TARGETS {
            self.targets.insert(selector);
        }
    }

    /// Whether a comparison has been emitted that lacks some target. It starts the count afresh.
    pub fn take_outdated(&mut self) -> bool {
        self.first_used.take().is_some_and(|count| count < self.targets.len())
    }
}

impl<'s> Specialiser<'s, '_, '_> {
    pub(super) fn dispatch(&mut self) -> &mut Dispatch {
        &mut self.ledger[self.context.account].dispatch
    }

    pub(super) fn note_selector_inputs(&mut self, id: FunctionId, args: Outline) {
        for (at, &arg) in self.outlines.parts(args).iter().enumerate() {
            if matches!(self.outlines.scalar(arg), Some((_, Grade::Selector))) {
                self.dispatch().inputs.insert((id, at));
            }
        }
    }

    /// Notes the selectors in `own` that `general` leaves to run time, before the code that meets them is made.
    pub(super) fn note_lost_selectors(&mut self, own: Outline, general: Outline) {
        let info = self.outlines.info(own);
        if own == general || info.quoted || !info.rich || self.outlines.is_exhausted() {
            return;
        }
        let kept = self.outlines.parts(general);
        match info.form {
            Form::Lit(Lit::Int(selector), Grade::Selector)
                if self.outlines.form(general) == Form::Dynamic =>
            {
                self.dispatch().note_target(selector)
            }
            Form::Node(_, parts) => {
                for (at, &part) in parts.iter().enumerate() {
                    self.note_lost_selectors(part, kept.get(at).copied().unwrap_or(general));
                }
            }
            _ => {}
        }
    }

    /// `args`, with a choice among the targets for each dynamic number that stands where selectors do. There is
    /// no answer for a global once such a number has turned out to be none of them.
    pub(super) fn recover_selectors(
        &mut self,
        id: FunctionId,
        args: &'s [Value<'s>],
    ) -> Driven<Option<&'s [Value<'s>]>> {
        let function = self.functions.get(id);
        if !function.recursive || self.dispatch().inputs.is_empty() && self.dispatch().fields.is_empty() {
            return Ok(Some(args));
        }
        let (mut args, mut is_stray) = (args.to_vec(), false);
        for (at, (arg, &input)) in args.iter_mut().zip(function.inputs).enumerate() {
            if self.dispatch().inputs.contains(&(id, at)) {
                is_stray |= self.recover(arg)?;
            } else if let Some(record) = product(self.program, self.program.type_of(input)) {
                is_stray |= self.recover_fields(arg, record)?;
            }
        }
        Ok((!is_stray || !function.is_global).then(|| &*self.scratch.alloc_slice_copy(&args)))
    }

    fn recover_fields(&mut self, record: &mut Value<'s>, con: Con) -> Driven<bool> {
        let count = self.program.types.con(con).fields.len();
        let Some(at) = (0..count).find(|&at| self.dispatch().fields.contains(&(con, at))) else {
            return Ok(false);
        };
        let Value::Node(head, fields) = self.settle(*record)? else { return Ok(false) };
        let mut fields = fields.to_vec();
        let is_stray = self.recover(&mut fields[at])?;
        *record = self.node(head, &fields);
        Ok(is_stray)
    }

    /// Makes `value` a choice if it is a dynamic number. True if it is a choice that was found to be no target.
    fn recover(&mut self, value: &mut Value<'s>) -> Driven<bool> {
        let ty = match self.settle(*value)? {
            Value::Dynamic(boxed) => self.program.type_of(boxed),
            Value::Node(Head::Con(con), [Value::Dynamic(_)]) => self.program.types.con_type(con),
            _ => return Ok(false),
        };
        let holds_int = |&con: &Con| self.program.types.con(con).fields[0].ty == Type::INT;
        let Some(con) = scalar_box(self.program, ty).filter(holds_int) else {
            return Ok(false);
        };
        if matches!(value, Value::Packed(..)) {
            return Ok(true);
        }
        let Dispatch { first_used, targets, .. } = self.dispatch();
        first_used.get_or_insert(targets.len());
        if self.dispatch().targets.is_empty() {
            return Ok(false);
        }
        if !self.context.may_branch {
            return Err(Stop::Branch);
        }
        let number = self.reify(*value)?.var().ok_or(Stop::GiveUp)?;
        *value = self.choose_target(number, con);
        Ok(false)
    }

    /// The comparison is a thunk, so `number` is evaluated no earlier than it was.
    fn choose_target(&mut self, number: Var, con: Con) -> Value<'s> {
        let (program, span, boxed) = (self.program, self.span, self.program.type_of(number));
        let targets: Vec<Lit> = self.dispatch().targets.iter().map(|&target| Lit::Int(target)).collect();
        let mut variants = Vec::new();
        for &target in &targets {
            let target = self.outlines.lit(target, Grade::Selector);
            variants.push(self.outlines.node(Head::Con(con), &[target], boxed, false));
        }
        let choice = self.outlines.choice_or_other(&variants, boxed);
        let ty = self.outlines.result_type(choice);
        let tags = program.types.constructors(ty);
        let known = |(&target, &tag)| program.alt(Pattern::Lit(target), &[], program.con(tag, &[], span));
        let mut alts: Vec<_> = targets.iter().zip(tags).map(known).collect();
        alts.push(program.alt(
            Pattern::Default,
            &[],
            program.con(tags[targets.len()], &[number.into()], span),
        ));
        let bare = self.fresh(Type::INT);
        let compare = program.case(program.atom(bare, span), self.fresh(Type::INT), &alts, ty, span);
        let unbox = [program.alt(Pattern::Con(con), &[bare], compare)];
        let rhs = program.case(program.atom(number, span), self.fresh(boxed), &unbox, ty, span);
        Value::Packed(self.emit_lazy(rhs), choice)
    }
}
