//! The report of `--binding-times`: one call, and the calls that it leads to.

use anyhow::{Result, bail};
use keen_analyses::Facts;
use keen_analyses::binding_time::{BindingTimes, CallPattern};
use keen_ir::{Program, Var};
use serde_json::{Value, json};

use super::{Function, is_dictionary};
use crate::{BadQuestion, Lowered, select};

const LEGEND: &str = "\
S       static: it depends only on what is static
D       dynamic
[D]     a list with a static spine; (S, D) is a tuple, and {C.1: D} other static constructors
";

struct Report {
    asked: Line,
    /// The user's functions that it calls, once for each pattern.
    calls: Vec<Line>,
    is_complete: bool,
}

#[derive(PartialEq)]
struct Line {
    name: String,
    arguments: Vec<String>,
    result: String,
}

/// The report that `setting` asks for. As JSON, it stands beside the function's other facts.
pub fn report(Lowered { program, title, .. }: &Lowered, setting: &str, json: bool) -> Result<String> {
    let (name, written) = parts(setting)?;
    let own: Vec<Var> = super::subjects(program).iter().map(|subject| subject.var).collect();
    let named = select::named(program, &own, name, title)?;
    let functions =
        super::functions(program, &mut Facts::new(program).thorough(), |var| named.contains(&var));
    let [function] = &functions[..] else {
        let names: Vec<String> =
            functions.iter().map(|each| format!("`{}.{}`", each.module, each.name)).collect();
        bail!(BadQuestion(format!("`{name}` is ambiguous; choose {}", names.join(" or "))));
    };
    let report = Report::new(program, function, written)?;
    if !json {
        return Ok(report.text());
    }
    let mut whole = super::json::report(&functions, |_, _| {});
    whole["binding_times"] = report.json();
    Ok(format!("{whole:#}\n"))
}

/// The name and the binding times in `NAME=S,D`. The name may be an operator that holds `=`.
fn parts(setting: &str) -> Result<(&str, &str), BadQuestion> {
    let wrong =
        || BadQuestion(format!("`--binding-times` takes NAME=S,D,..., as in `exec=S,D`, not `{setting}`"));
    setting
        .rsplit_once('=')
        .filter(|(name, _)| !name.trim().is_empty())
        .map(|(name, times)| (name.trim(), times))
        .ok_or_else(wrong)
}

/// How many parameters the IR has put before those of the source.
fn dictionaries(program: &Program, function: Var) -> usize {
    let params = program.types.uncurried(program.type_of(function)).0;
    params.into_iter().take_while(|&ty| is_dictionary(program, ty)).count()
}

impl Report {
    fn new(program: &Program, function: &Function, written: &str) -> Result<Report> {
        let (name, given, wanted) = (&function.name, BindingTimes::split(written), function.params.len());
        if given.len() != wanted {
            let (plural, example) = (if wanted == 1 { "" } else { "s" }, vec!["D"; wanted].join(","));
            let counts = format!("`{name}` has {wanted} parameter{plural}, not {}", given.len());
            bail!(BadQuestion(format!("{counts}; give S or D for each, as in `{name}={example}`")));
        }
        let arguments = [vec!["S"; dictionaries(program, function.var)], given.clone()].concat();
        let (times, result) = BindingTimes::of_call(program, function.var, &arguments)
            .map_err(|error| BadQuestion(error.to_string()))?;
        let tidy = |time: &str| time.replace(' ', "").replace(',', ", ").to_uppercase();
        let asked = Line { name: name.clone(), arguments: given.into_iter().map(tidy).collect(), result };
        let mut patterns = times.calls();
        patterns.retain(|call| program.is_own(program.var(call.function).span));
        patterns.sort_by_key(|call| program.location(program.var(call.function).span));
        let mut calls = Vec::new();
        for CallPattern { function, mut arguments, result, .. } in patterns {
            arguments.drain(..dictionaries(program, function).min(arguments.len()));
            let line = Line { name: program.var(function).name.into(), arguments, result };
            if line != asked && !calls.contains(&line) {
                calls.push(line);
            }
        }
        Ok(Report { asked, calls, is_complete: times.is_complete() })
    }

    fn text(&self) -> String {
        let mut text = self.asked.text();
        if !self.calls.is_empty() {
            text += "\nIt leads to these calls:\n";
            text.extend(self.calls.iter().map(|call| format!("  {}", call.text())));
        }
        if !self.is_complete {
            text += "\nThe analysis ran out of steps, so nothing is known to be static.\n";
        }
        text + "\n" + LEGEND
    }

    fn json(&self) -> Value {
        let mut report = self.asked.json();
        report["calls"] = self.calls.iter().map(Line::json).collect();
        report["complete"] = json!(self.is_complete);
        report
    }
}

impl Line {
    fn text(&self) -> String {
        let is_operator = self.name.starts_with(|first: char| !first.is_alphabetic() && first != '_');
        let name = if is_operator { format!("({})", self.name) } else { self.name.clone() };
        format!("{} -> {}\n", [&[name], &self.arguments[..]].concat().join(" "), self.result)
    }

    fn json(&self) -> Value {
        json!({"name": self.name, "arguments": self.arguments, "result": self.result})
    }
}
