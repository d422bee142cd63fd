//! The report as text.

use super::{Function, Parameter};

/// What each word means, for those that the report uses.
const LEGEND: [(&str, &str); 6] = [
    ("strict", "a call with all its arguments fails if this one does, so it may be evaluated first"),
    ("lazy", "not known to be strict"),
    ("absent", "the result does not depend on it"),
    ("head-strict", "whenever a cell is looked at, so is its element"),
    ("tail-strict", "the whole spine is needed"),
    ("element-strict", "the whole spine and every element are needed"),
];

/// `sections` gives further lines for each top-level function, each indented and ending in a newline.
pub fn report(functions: &[Function], mut sections: impl FnMut(&Function) -> String) -> String {
    let has_modules = functions.iter().any(|function| function.module != functions[0].module);
    let (mut text, mut module) = (String::new(), None);
    for function in functions {
        if has_modules && module.replace(&function.module) != Some(&function.module) {
            text += &format!("module {}\n\n", function.module);
        }
        let is_operator = function.name.starts_with(|first: char| !first.is_alphabetic() && first != '_');
        let name = if is_operator { format!("({})", function.name) } else { function.name.clone() };
        text += &format!("{name} :: {}\n{}", function.ty, facts(function, "  "));
        for instance in &function.instances {
            let is_alike = instance.params.iter().map(words).eq(function.params.iter().map(words));
            if !is_alike || instance.losses != function.losses {
                text += &format!("  used at {}\n{}", instance.ty, facts(instance, "    "));
            }
        }
        text += &(sections(function) + "\n");
    }
    let all = functions.iter().flat_map(|function| function.instances.iter().chain([function]));
    let used: Vec<String> = all.flat_map(|function| &function.params).flat_map(words).collect();
    for (word, meaning) in LEGEND.iter().filter(|(word, _)| used.iter().any(|used| used.starts_with(word))) {
        text += &format!("-- {word:<15} {meaning}\n");
    }
    text
}

fn facts(function: &Function, indent: &str) -> String {
    let label = |(at, param): (usize, &Parameter)| match &*param.name {
        "" | "_" => format!("#{} :: {}", at + 1, param.ty),
        name => format!("{name} :: {}", param.ty),
    };
    let labels: Vec<String> = function.params.iter().enumerate().map(label).collect();
    let width = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0).min(48);
    let line = |(label, param)| format!("{indent}{label:<width$}  {}\n", words(param).join(", "));
    let losses = function.losses.iter().map(|loss| format!("{indent}precision was given up: {loss}\n"));
    labels.iter().zip(&function.params).map(line).chain(losses).collect()
}

/// The facts of a parameter in plain words.
pub fn words(param: &Parameter) -> Vec<String> {
    let mut words = vec![match (param.strict, param.absent) {
        (true, true) => "strict, absent",
        (true, false) => "strict",
        (false, true) => return vec!["absent".to_owned()],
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
