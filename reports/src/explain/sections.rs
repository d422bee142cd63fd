//! What explanations add to the report of `keen analyze`.

use keen_ir::{Binding, Var};
use serde_json::{Map, Value};

use super::{Reason, Study, Warning, text};
use crate::select;

pub struct Sections<'s, 'p, 'a> {
    study: &'s Study<'p, 'a>,
    warnings: Vec<Warning>,
    reasons: Vec<(Var, Vec<Reason>)>,
    colour: bool,
}

impl<'s, 'p, 'a> Sections<'s, 'p, 'a> {
    /// Every warning; or for the `chosen` functions, their warnings and why they are lazy.
    pub fn new(study: &'s Study<'p, 'a>, chosen: Option<&[Var]>, colour: bool) -> Self {
        let written = select::written(study.program);
        let instance = |&function: &Var| {
            written
                .iter()
                .copied()
                .find(|global| study.is_within(study.program.var(global.var).span, function))
        };
        let (mut warnings, mut reasons) = (Vec::new(), Vec::new());
        match chosen {
            None => warnings = study.warnings(&written),
            Some(chosen) => {
                let (functions, globals): (Vec<Var>, Vec<Binding>) =
                    chosen.iter().filter_map(|function| Some((*function, instance(function)?))).unzip();
                let is_chosen = |warning: &Warning| {
                    chosen.iter().any(|&var| study.is_within(warning.remarks[0].span, var))
                };
                warnings.extend(study.warnings(&globals).into_iter().filter(is_chosen));
                reasons.extend(functions.into_iter().zip(study.reasons(&globals)));
            }
        }
        Sections { study, warnings, reasons, colour }
    }

    fn reasons_of(&self, function: Var) -> Option<&[Reason]> {
        self.reasons.iter().find(|entry| entry.0 == function).map(|entry| &*entry.1)
    }

    /// What follows the facts of `function`.
    pub fn text(&self, function: Var) -> String {
        match self.reasons_of(function) {
            None => String::new(),
            Some([]) => "\n  It has no lazy parameter, and builds no thunk of its own.\n".to_owned(),
            Some(reasons) => text::reasons(self.study, reasons, self.colour),
        }
    }

    /// What ends the report.
    pub fn warnings(&self) -> String {
        self.warnings
            .iter()
            .map(|warning| "\n".to_owned() + &text::warning(self.study, warning, self.colour))
            .collect()
    }

    pub fn json(&self, function: Var, members: &mut Map<String, Value>) {
        let reasons = self.reasons_of(function).unwrap_or_default().iter();
        members.insert("lazy".into(), reasons.map(|reason| text::reason_json(self.study, reason)).collect());
        let warnings =
            self.warnings.iter().filter(|warning| self.study.is_within(warning.remarks[0].span, function));
        members.insert(
            "warnings".into(),
            warnings.map(|warning| text::warning_json(self.study, warning)).collect(),
        );
    }
}
