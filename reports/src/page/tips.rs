//! What is shown when the pointer, or the keyboard, rests on a name.

use keen_ir::{Program, Var};
use rustc_hash::FxHashMap;

use super::Page;
use super::details::{prose, words};
use crate::code::Code;
use crate::html::escape;
use crate::listing::parenthesised;

#[derive(Default)]
pub(super) struct Tips {
    /// By the optimised program, if it is not the lowered one, and variable.
    ids: FxHashMap<(Option<usize>, Var), usize>,
    texts: Vec<String>,
}

impl Tips {
    /// The number of the tip for `var`, which starts as its name and type.
    pub fn id(&mut self, program: &Program, optimised: Option<usize>, var: Var) -> usize {
        *self.ids.entry((optimised, var)).or_insert_with(|| {
            let info = program.var(var);
            let name = if info.name.is_empty() { String::new() } else { parenthesised(info.name) + " :: " };
            self.texts.push(format!("<code>{}</code>", escape(&(name + &program.source_type(info.ty)))));
            self.texts.len() - 1
        })
    }

    fn add(&mut self, program: &Program, var: Var, html: &str) {
        let id = self.id(program, None, var);
        self.texts[id] += html;
    }

    pub fn html(&self) -> String {
        self.texts.iter().map(|text| format!("<div>{text}</div>\n")).collect()
    }
}

impl Page<'_, '_, '_> {
    pub(super) fn describe_variables(&mut self) {
        let program = self.study.program;
        let mut marked: Vec<_> = self.marks.vars.iter().collect();
        marked.sort();
        for (&var, marks) in marked {
            for word in marks {
                self.tips.add(program, var, &format!("<p>{}: {}</p>", words(&[*word]), word.meaning()));
            }
        }
        for (global, reasons) in std::iter::zip(self.shown, &self.reasons) {
            let params = self.params(*global);
            self.tips.add(program, global.var, &params);
            for reason in reasons.iter().filter(|reason| reason.var != global.var) {
                let why = reason.path.iter().map(|step| &*step.text).chain(reason.note.as_deref());
                let why = prose(&why.collect::<Vec<_>>().join("; "));
                self.tips.add(program, reason.var, &format!("<p class=\"why\">Why: {why}.</p>"));
            }
        }
    }
}
