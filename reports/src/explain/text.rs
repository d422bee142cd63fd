//! Explanations and warnings, for a terminal and as JSON.

use keen_ir::Span;
use keen_syntax::Diagnostic;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::{Length, Reason, Remark, Study, Warning};
use crate::code::Code;
use crate::style::Style;

/// A source line is cut to about this many characters round the place that is marked.
const LINE_WIDTH: usize = 100;

pub fn reasons(study: &Study, reasons: &[Reason], colour: bool) -> String {
    let (mut text, mut shown) = (String::new(), FxHashSet::default());
    for Reason { claim, path, note, .. } in reasons {
        let place = Style::Comment.paint(&format!("({})", study.place(claim.span)), colour);
        text += &format!("\n  {} {place}\n", Style::Strong.paint(&claim.text, colour));
        for step in path {
            text += &format!("    {}: {}\n", study.place(step.span), step.text);
            if shown.insert(step.span) {
                text += &excerpt(study, step.span, colour);
            }
        }
        text.extend(note.iter().map(|note| format!("    {note}\n")));
    }
    text
}

/// The first line of `span`, with a row of carets under it.
fn excerpt(study: &Study, span: Span, colour: bool) -> String {
    let in_source = study.program.in_source(span, study.sources);
    let (Some(at), Some(file)) = (study.program.location(span), study.sources.file(in_source)) else {
        return String::new();
    };
    let line = file.text().lines().nth(at.line as usize - 1).unwrap_or("");
    let start = at.column as usize - 1;
    let skipped = start.saturating_sub(LINE_WIDTH / 2) * usize::from(line.chars().count() > LINE_WIDTH);
    let line: String =
        line.chars().skip(skipped).take(LINE_WIDTH).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let end = if at.end_line == at.line { at.end_column as usize - 1 } else { usize::MAX };
    let length = end.saturating_sub(skipped).min(line.chars().count()).saturating_sub(start - skipped).max(1);
    let margin = |number: &str| Style::Comment.paint(&format!("{number:>8} |"), colour);
    let carets = Style::Cost.paint(&"^".repeat(length), colour);
    format!(
        "{} {line}\n{} {}{carets}\n",
        margin(&at.line.to_string()),
        margin(""),
        " ".repeat(start - skipped)
    )
}

pub fn warning(study: &Study, warning: &Warning, colour: bool) -> String {
    let span = |remark: &Remark| study.program.in_source(remark.span, study.sources);
    let first =
        Diagnostic::warning(span(&warning.remarks[0]), &warning.title).with_label(&warning.remarks[0].text);
    let whole =
        warning.remarks[1..].iter().fold(first, |all, remark| all.with_secondary(span(remark), &remark.text));
    whole.with_help(&warning.help).render(study.sources, colour)
}

pub fn reason_json(study: &Study, reason: &Reason) -> Value {
    let mut value = remark_json(study, &reason.claim);
    value["path"] = reason.path.iter().map(|step| remark_json(study, step)).collect();
    value["note"] = json!(reason.note);
    value
}

pub fn warning_json(study: &Study, warning: &Warning) -> Value {
    let places: Value = warning.remarks.iter().map(|remark| remark_json(study, remark)).collect();
    let growth = match warning.length {
        Length::Short => "small",
        Length::Large => "large",
        Length::Unbounded => "with the input",
    };
    json!({"text": warning.title, "places": places, "help": warning.help, "growth": growth})
}

pub fn remark_json(study: &Study, remark: &Remark) -> Value {
    json!({"place": study.place(remark.span), "text": remark.text})
}
