//! Binding times as text: `S`, `D`, `[D]`, `(S, D)`, and `{…}` for the static constructors of any other type.

use keen_ir::{Con, Program, Type};

use super::time::{Form, Time, Times};
use crate::interpretations::families::Family;

/// The brackets in which the contents of a family are written.
fn brackets(program: &Program, family: &Family) -> (char, char) {
    let is_named = |con: Con, start| program.types.con(con).name.starts_with(start);
    match family.contents.as_slice() {
        [element] if family.members == 1 && program.types.con(element.con).name == ":" => ('[', ']'),
        [first, ..] if is_named(first.con, "(,") && !family.recursive => ('(', ')'),
        _ => ('{', '}'),
    }
}

/// Splits at the commas that are outside all brackets.
pub(super) fn split(text: &str) -> Vec<&str> {
    let mut depth = 0_isize;
    let is_separator = |c| {
        depth += isize::from(matches!(c, '(' | '[' | '{')) - isize::from(matches!(c, ')' | ']' | '}'));
        c == ',' && depth == 0
    };
    if text.trim().is_empty() { Vec::new() } else { text.split(is_separator).map(str::trim).collect() }
}

impl Times<'_, '_> {
    pub(super) fn show(&self, time: Time) -> String {
        let all = |parts: &[Time]| parts.iter().map(|&part| self.show(part)).collect::<Vec<_>>();
        match self.form(time) {
            _ if self.is_static(time) => "S".into(),
            Form::Tuple(parts) => format!("(# {} #)", all(parts).join(", ")),
            Form::Data(ty, contents) => {
                let family = self.family_in_form(*ty);
                let (mut parts, (open, close)) = (all(contents), brackets(self.program, family));
                if open == '{' {
                    let varying = family.contents.iter().zip(&parts).filter(|&(_, part)| part != "S");
                    let named = varying.map(|(at, part)| {
                        format!("{}.{}: {part}", self.program.types.con(at.con).name, at.field + 1)
                    });
                    parts = named.collect();
                }
                format!("{open}{}{close}", parts.join(", "))
            }
            _ => "D".into(),
        }
    }

    /// The time that `text` gives a value of type `ty`, if it fits.
    pub(super) fn read(&mut self, text: &str, ty: Type) -> Option<Time> {
        match text {
            "S" | "s" => return Some(Time::STATIC),
            "D" | "d" => return Some(Time::DYNAMIC),
            _ => {}
        }
        let family = self.family(ty).filter(|family| !family.contents.is_empty())?;
        let inside = |(open, close): (char, char)| text.strip_prefix(open)?.strip_suffix(close).map(split);
        let parts = match inside(('{', '}')) {
            Some(parts) if parts.len() == 1 => parts.repeat(family.contents.len()),
            _ => inside(brackets(self.program, &family))
                .filter(|parts| parts.len() == family.contents.len())?,
        };
        let contents = parts.iter().zip(&family.contents).map(|(part, content)| self.read(part, content.ty));
        let contents = contents.collect::<Option<_>>()?;
        Some(self.data(&family, contents))
    }
}
