//! The errors for equalities that have waited in vain, and those that a program words itself.

use keen_syntax::Diagnostic;

use super::Infer;
use super::solve::{Origin, Wanted};
use crate::entities::TypeLiteral;
use crate::types::{Mismatch, Node, Printer, Type};

impl Infer<'_> {
    /// Reports `wanted` if it is an equality, and says whether it is.
    pub(super) fn report_unequal(&mut self, wanted: &Wanted) -> bool {
        let Some((left, right)) = self.program.types.as_equality(wanted.constraint) else { return false };
        let (expected, found) = if let Origin::Equal(expected, found) = wanted.origin {
            (expected, found)
        } else {
            (left, right)
        };
        let known = self.knowledge(wanted.givens, wanted.span);
        let [left, right, expected, found] = [left, right, expected, found]
            .map(|ty| self.program.normal_form(&known.equalities, ty, wanted.span));
        let mismatch =
            self.program.types.unify(left, right).err().unwrap_or(Mismatch::Different(left, right));
        let mut error = self.mismatch(wanted.span, expected, found, mismatch);
        let (types, mut printer) = (&self.program.types, Printer::new(self.program));
        if let Some(stuck) = [left, right].into_iter().find(|&ty| matches!(types.node(ty), Node::Family(_))) {
            let reason = if types.unknowns(&[stuck]).is_empty() {
                "no equation applies to"
            } else {
                "too little is known to reduce"
            };
            error = error.with_note(format!("{reason} `{}`", printer.ty(stuck)));
        }
        if !matches!(wanted.origin, Origin::Equal(..)) {
            let needed = printer.ty(wanted.root.unwrap_or(wanted.constraint));
            error = error.with_note(format!("`{needed}` is {}", self.describe_origin(wanted.origin)));
        }
        self.error(error);
        true
    }

    /// Reports `wanted` if it comes down to a `TypeError`, and says whether it does.
    pub(super) fn report_custom(&mut self, wanted: &Wanted) -> bool {
        let Some(family) = self.program.builtin_type_con("TypeError") else { return false };
        let known = self.knowledge(wanted.givens, wanted.span);
        let constraint = self.program.normal_form(&known.equalities, wanted.constraint, wanted.span);
        let types = &self.program.types;
        let Some(call) =
            types.family_calls(&[constraint]).into_iter().find(|&call| types.head_con(call) == Some(family))
        else {
            return false;
        };
        let text = self.custom_text(types.spine(call).1[0]);
        let mut lines = text.lines().map(String::from);
        let mut error = Diagnostic::error(wanted.span, lines.next().unwrap_or_default())
            .with_label(self.describe_origin(wanted.origin));
        error.notes.extend(lines);
        self.error(error);
        true
    }

    fn custom_text(&self, message: Type) -> String {
        let (program, types) = (&*self.program, &self.program.types);
        let name = types.head_con(message).map_or("", |con| program.type_con(con).name.as_str());
        match (name, &types.spine(message).1[..]) {
            ("'Text", &[text])
                if let Some(TypeLiteral::Text(text)) =
                    types.head_con(text).and_then(|con| program.literal(con)) =>
            {
                text.clone()
            }
            ("'ShowType", &[ty]) => program.show_type(ty),
            ("':<>:", &[left, right]) => self.custom_text(left) + &self.custom_text(right),
            ("':$$:", &[above, below]) => self.custom_text(above) + "\n" + &self.custom_text(below),
            _ => program.show_type(message),
        }
    }
}
