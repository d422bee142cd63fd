//! What explanations add to the report of `keen analyze`.

use keen_ir::{Binding, Var};
use serde_json::{Map, Value};

use super::{Reason, Remark, Study, Warning, text};
use crate::select;

pub struct Sections<'s, 'p, 'a> {
    study: &'s Study<'p, 'a>,
    warnings: Vec<Warning>,
    /// How many lesser ones were left out.
    hidden: usize,
    reasons: Vec<(Var, Vec<Reason>)>,
    unspecialised: Vec<Remark>,
    colour: bool,
}

impl<'s, 'p, 'a> Sections<'s, 'p, 'a> {
    /// The serious warnings, or `all`. For `chosen` functions it has only theirs, and says why they are lazy.
    pub fn new(study: &'s Study<'p, 'a>, chosen: Option<&[Var]>, all: bool, colour: bool) -> Self {
        let written = select::written(study.program);
        let instance = |&function: &Var| {
            written
                .iter()
                .copied()
                .find(|global| study.is_within(study.program.var(global.var).span, function))
        };
        let (mut warnings, mut reasons) = (Vec::new(), Vec::new());
        match chosen {
            None => warnings = study.all_warnings(&written),
            Some(chosen) => {
                let (functions, globals): (Vec<Var>, Vec<Binding>) =
                    chosen.iter().filter_map(|function| Some((*function, instance(function)?))).unzip();
                let is_chosen = |warning: &Warning| {
                    chosen.iter().any(|&var| study.is_within(warning.remarks[0].span, var))
                };
                warnings.extend(study.all_warnings(&globals).into_iter().filter(is_chosen));
                reasons.extend(functions.into_iter().zip(study.reasons(&globals)));
            }
        }
        let found = warnings.len();
        warnings.retain(|warning| all || warning.is_serious());
        Sections {
            study,
            hidden: found - warnings.len(),
            warnings,
            reasons,
            unspecialised: study.unspecialised(),
            colour,
        }
    }

    fn reasons_of(&self, function: Var) -> Option<&[Reason]> {
        self.reasons.iter().find(|entry| entry.0 == function).map(|entry| &*entry.1)
    }

    fn unspecialised_in(&self, function: Var) -> impl Iterator<Item = &Remark> {
        self.unspecialised.iter().filter(move |remark| self.study.is_within(remark.span, function))
    }

    /// What follows the facts of `function`.
    pub fn text(&self, function: Var) -> String {
        let line = |remark: &Remark| format!("  {}: {}\n", self.study.place(remark.span), remark.text);
        let reasons = match self.reasons_of(function) {
            None => String::new(),
            Some([]) => "\n  It has no lazy parameter, and builds no thunk of its own.\n".to_owned(),
            Some(reasons) => text::reasons(self.study, reasons, self.colour),
        };
        self.unspecialised_in(function).map(line).chain([reasons]).collect()
    }

    /// What ends the report.
    pub fn warnings(&self) -> String {
        let shown = self
            .warnings
            .iter()
            .map(|warning| "\n".to_owned() + &text::warning(self.study, warning, self.colour));
        let rest =
            format!("\n-- places that are unlikely to leak much: {}; --all-leaks shows them\n", self.hidden);
        shown.chain((self.hidden > 0).then_some(rest)).collect()
    }

    pub fn json(&self, function: Var, members: &mut Map<String, Value>) {
        if !self.reasons.is_empty() {
            let reasons = self.reasons_of(function).unwrap_or_default().iter();
            members
                .insert("lazy".into(), reasons.map(|reason| text::reason_json(self.study, reason)).collect());
        }
        let calls = self.unspecialised_in(function).map(|remark| text::remark_json(self.study, remark));
        members.insert("not_specialised".into(), calls.collect());
        let warnings =
            self.warnings.iter().filter(|warning| self.study.is_within(warning.remarks[0].span, function));
        members.insert(
            "warnings".into(),
            warnings.map(|warning| text::warning_json(self.study, warning)).collect(),
        );
    }

    /// Adds what belongs to the whole program.
    pub fn add_json_after(&self, report: &mut Value) {
        report["warnings"] =
            self.warnings.iter().map(|warning| text::warning_json(self.study, warning)).collect();
    }
}
