//! The report as JSON.

use serde_json::{Map, Value, json};

use super::{Function, Parameter};

/// `sections` adds further members to each top-level function.
pub fn report(functions: &[Function], mut sections: impl FnMut(&Function, &mut Map<String, Value>)) -> Value {
    let whole = |function: &Function| {
        let mut members = Map::new();
        members.insert("module".into(), json!(function.module));
        members.insert("name".into(), json!(function.name));
        members.extend(facts(function));
        if !function.instances.is_empty() {
            members.insert("instances".into(), function.instances.iter().map(facts).collect());
        }
        sections(function, &mut members);
        members
    };
    json!({"version": 1, "functions": functions.iter().map(whole).collect::<Vec<_>>()})
}

fn facts(function: &Function) -> Map<String, Value> {
    let mut members = Map::new();
    members.insert("type".into(), json!(function.ty));
    members.insert("params".into(), function.params.iter().map(parameter).collect());
    if !function.losses.is_empty() {
        members.insert("precision_lost".into(), json!(function.losses));
    }
    members
}

fn parameter(param: &Parameter) -> Value {
    let mut value = json!({"strict": param.strict, "absent": param.absent});
    if let Some(deep) = &param.deep {
        value["head_strict"] = json!(deep.head_strict);
        value["tail_strict"] = json!(deep.tail_strict);
        value["element_strict"] = json!(deep.element_strict);
        if !deep.heads.is_empty() {
            value["head_strict_fields"] =
                deep.heads.iter().filter(|head| head.1).map(|head| &*head.0).collect();
        }
    }
    value
}
