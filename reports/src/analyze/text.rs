//! The report as text.

use super::{Function, Parameter};
use crate::listing::{WORDS, legend_text, parenthesised};
use crate::style::Style;

/// `sections` gives further lines for each top-level function, each indented and ending in a newline.
pub fn report(functions: &[Function], colour: bool, mut sections: impl FnMut(&Function) -> String) -> String {
    let has_modules = functions.iter().any(|function| function.module != functions[0].module);
    let (mut text, mut module) = (String::new(), None);
    for function in functions {
        if has_modules && module.replace(&function.module) != Some(&function.module) {
            text += &format!("module {}\n\n", function.module);
        }
        let name = Style::Strong.paint(&parenthesised(&function.name), colour);
        text += &format!("{name} :: {}\n{}", function.ty, facts(function, "  ", colour));
        for instance in &function.instances {
            let is_alike = instance.params.iter().map(words).eq(function.params.iter().map(words));
            if !is_alike || instance.losses != function.losses {
                text += &format!("  used at {}\n{}", instance.ty, facts(instance, "    ", colour));
            }
        }
        text += &(sections(function) + "\n");
    }
    let all = functions.iter().flat_map(|function| function.instances.iter().chain([function]));
    let used: Vec<String> = all.flat_map(|function| &function.params).flat_map(words).collect();
    let legend = WORDS.iter().filter(|(_, name, _)| used.iter().any(|used| used.starts_with(name)));
    text + &legend_text(legend.map(|&(word, name, meaning)| (word.style(), name, meaning)), colour)
}

fn facts(function: &Function, indent: &str, colour: bool) -> String {
    let label = |(at, param): (usize, &Parameter)| match &*param.name {
        "" | "_" => format!("#{} :: {}", at + 1, param.ty),
        name => format!("{name} :: {}", param.ty),
    };
    let labels: Vec<String> = function.params.iter().enumerate().map(label).collect();
    let width = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0).min(48);
    let line = |(label, param): (_, &Parameter)| {
        let style = if param.strict || param.absent { Style::Gain } else { Style::Cost };
        format!("{indent}{label:<width$}  {}\n", style.paint(&words(param).join(", "), colour))
    };
    let losses = function.losses.iter().map(|loss| format!("{indent}precision was given up: {loss}\n"));
    labels.iter().zip(&function.params).map(line).chain(losses).collect()
}

/// The facts of a parameter in plain words.
fn words(param: &Parameter) -> Vec<String> {
    let mut words = vec![match (param.strict, param.absent) {
        (_, false) if !param.is_lifted => "unboxed",
        (true, true) if param.is_lifted => "strict, absent",
        (true, false) => "strict",
        (_, true) => return vec!["absent".to_owned()],
        (false, false) => "lazy",
    }];
    let Some(deep) = &param.deep else { return vec![words[0].to_owned()] };
    words.extend(deep.head_strict.then_some("head-strict"));
    words.extend(deep.tail_strict.then_some("tail-strict"));
    words.extend(deep.element_strict.then_some("element-strict"));
    let heads = deep.heads.iter().filter(|head| head.1 && !deep.head_strict);
    words
        .into_iter()
        .map(str::to_owned)
        .chain(heads.map(|head| format!("head-strict in {}", head.0)))
        .collect()
}
