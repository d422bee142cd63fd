//! Which numbers stay static, by the binding times of the fields that they stand in.

use keen_analyses::binding_time::Role;
use keen_ir::{Con, Lit};

use super::Specialiser;
use super::kinds::is_scalar;
use super::outline::{Form, Grade, Head, Outline};
use super::value::{Literal, Value};

impl<'s> Specialiser<'s, '_, '_> {
    /// The number that `value` is, boxed or not.
    pub(super) fn number(&self, value: Value<'s>) -> Option<&'s Literal<'s>> {
        match self.resolve(value) {
            Value::Lit(literal) | Value::Node(Head::Con(_), &[Value::Lit(literal)]) => Some(literal),
            _ => None,
        }
    }

    /// Notes which field each number came from, in case it turns out to be a selector.
    pub(super) fn note_fields(&self, con: Con, fields: &[Value<'s>]) {
        for (at, &field) in fields.iter().enumerate() {
            if let Some(literal) = self.number(field).filter(|_| self.is_record(con)) {
                literal.field.set(Some((con, at)));
            }
        }
    }

    /// An array's index is often a program counter less the array's lower bound.
    pub(super) fn mark_selector(&mut self, index: &Literal) {
        for literal in [index].into_iter().chain(index.origin) {
            literal.grade.set(Grade::Selector);
            self.dispatch().fields.extend(literal.field.get());
        }
    }

    fn is_record(&self, con: Con) -> bool {
        let ty = self.program.types.con_type(con);
        !is_scalar(self.program, ty) && self.program.types.con(con).fields.iter().all(|field| field.ty != ty)
    }

    /// A field that the input never reaches takes only values that the program's text gives, so those are worth
    /// telling apart: `pc` in `Machine pc stack`. A list's elements are too many for that.
    pub(super) fn mark_labels(&mut self, con: Con, fields: &mut [Outline]) {
        for (at, field) in fields.iter_mut().enumerate() {
            let Some((Lit::Int(_), grade @ (Grade::Computed | Grade::Quoted))) = self.outlines.scalar(*field)
            else {
                continue;
            };
            let is_control = grade == Grade::Quoted
                && self.account().survey.role(con, at) == Role::Control
                && self.is_record(con);
            if is_control || self.dispatch().fields.contains(&(con, at)) {
                *field = self.outlines.regraded(*field, Grade::Label);
            }
        }
    }

    /// The arguments of a loop, without the numbers in fields that the input reaches. Those are variables that
    /// happen to have a known value on the first round, which is not worth a copy of the loop.
    pub(super) fn without_data(&mut self, outline: Outline) -> Outline {
        let info = self.outlines.info(outline);
        match info.form {
            _ if self.outlines.is_exhausted() || info.quoted || is_scalar(self.program, info.ty) => outline,
            Form::Choice(variants) => {
                let variants: Vec<Outline> =
                    variants.iter().map(|&variant| self.without_data(variant)).collect();
                self.outlines.choice(&variants, info.ty)
            }
            Form::Node(head, parts) => {
                let general = |(at, &part): (usize, &Outline)| match (head, self.outlines.scalar(part)) {
                    (Head::Con(con), Some((Lit::Int(_) | Lit::Integer(_) | Lit::Double(_), grade)))
                        if grade < Grade::Label && self.account().survey.role(con, at) == Role::Data =>
                    {
                        self.outlines.dynamic(self.outlines.info(part).ty)
                    }
                    _ => self.without_data(part),
                };
                let parts: Vec<Outline> = parts.iter().enumerate().map(general).collect();
                if head == Head::Tuple {
                    self.outlines.tuple(&parts)
                } else {
                    self.outlines.node(head, &parts, info.ty, false)
                }
            }
            _ => outline,
        }
    }
}
