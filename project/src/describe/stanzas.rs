//! From the sections of a package to its components: common stanzas are imported, and conditionals decided.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::layout::{self, Item};
use super::{Component, Kind, Platform};
use crate::error::{Error, Result, Text};

/// The sections that Keen has no use for.
const IGNORED: [&str; 5] = ["flag", "source-repository", "custom-setup", "benchmark", "foreign-library"];

pub struct Flag {
    pub name: String,
    pub default: bool,
    pub is_manual: bool,
}

pub fn flags(items: &[Item]) -> Result<Vec<Flag>> {
    let mut flags = Vec::new();
    for item in items {
        if let Item::Section { name, argument, items } = item
            && &**name == "flag"
        {
            let read =
                |field, default| layout::last_word(items, field).as_ref().map_or(Ok(default), layout::truth);
            let name = argument.trim_matches('"').to_lowercase();
            flags.push(Flag { name, default: read("default", true)?, is_manual: read("manual", false)? });
        }
    }
    Ok(flags)
}

pub fn components(items: &[Item], folder: &Path, platform: &Platform) -> Result<Vec<Component>> {
    let (mut commons, mut components) = (HashMap::new(), Vec::new());
    for item in items {
        let Item::Section { name, argument, items: inner } = item else { continue };
        let kind = match &**name {
            "library" => Kind::Library,
            "executable" => Kind::Executable,
            "test-suite" => Kind::Test,
            "common" => {
                commons.insert(&**argument, fields(inner, platform, &commons)?);
                continue;
            }
            other if IGNORED.contains(&other) => continue,
            _ => return Err(unknown_section(name)),
        };
        if argument.is_empty() && kind != Kind::Library {
            return Err(name.error(format!("this `{name}` has no name")));
        }
        if argument.contains('/') || argument.trim_matches('"').starts_with('.') {
            return Err(argument.error("the name of a component cannot be a path"));
        }
        // The oldest files name their dependencies once, for all components.
        let shared = items
            .iter()
            .filter(|item| matches!(item, Item::Field { name, .. } if &**name == "build-depends"));
        let fields: Vec<&Item> = shared.chain(fields(inner, platform, &commons)?).collect();
        let title =
            if argument.is_empty() { name.with("") } else { argument.with(argument.trim_matches('"')) };
        components.push(Component::read(kind, title, &fields, folder)?);
    }
    Ok(components)
}

fn unknown_section(name: &Text) -> Error {
    name.error(format!("there is no section `{name}` here"))
        .with_help("the name of a field is followed by `:`")
}

/// The fields of a stanza that apply, with those that it imports.
fn fields<'i>(
    items: &'i [Item],
    platform: &Platform,
    commons: &HashMap<&str, Vec<&'i Item>>,
) -> Result<Vec<&'i Item>> {
    let mut fields = Vec::new();
    for item in active_items(items, platform)? {
        match item {
            // Options that have lost their indentation. Cabal only warns, so such files are in use.
            Item::Section { name, .. } if name.starts_with('-') => {}
            Item::Section { name, .. } => return Err(unknown_section(name)),
            Item::Field { name, value } if &**name == "import" => {
                for common in layout::words(value, true) {
                    let missing = || common.error(format!("there is no `common {common}` above this line"));
                    fields.extend(commons.get(&*common).ok_or_else(missing)?);
                }
            }
            _ => fields.push(item),
        }
    }
    // Stanzas that import each other twice over would otherwise double at each step.
    let mut seen = HashSet::new();
    fields.retain(|&field| seen.insert(std::ptr::from_ref(field)));
    Ok(fields)
}

/// `items`, with each conditional replaced by the branch that applies.
pub fn active_items<'i>(items: &'i [Item], platform: &Platform) -> Result<Vec<&'i Item>> {
    // After an `if` or `elif`: whether one of the branches so far was taken.
    let (mut active, mut is_decided) = (Vec::new(), None);
    for item in items {
        let (name, argument, branch) = match item {
            Item::Section { name, argument, items } if ["if", "elif", "else"].contains(&&**name) => {
                (name, argument, items)
            }
            _ => {
                active.push(item);
                is_decided = None;
                continue;
            }
        };
        let was_decided = match &**name {
            "if" => false,
            _ => is_decided.ok_or_else(|| name.error(format!("this `{name}` follows no `if`")))?,
        };
        let holds = match &**name {
            "else" if !argument.is_empty() => {
                return Err(argument.error("`else` takes no condition").with_help("write `elif`"));
            }
            "else" => true,
            _ => platform.holds(argument)?,
        };
        if holds && !was_decided {
            active.extend(active_items(branch, platform)?);
        }
        is_decided = (&**name != "else").then_some(was_decided || holds);
    }
    Ok(active)
}
