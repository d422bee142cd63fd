//! Translates hpack's `package.yaml` to the fields and sections of a `.cabal` file.

use std::path::{Path, PathBuf};

use super::layout::Item;
use super::yaml::{self, Node, NodeKind};
use crate::error::{Result, Text};
use crate::paths;

/// The fields that are lists of words: hpack's name, and cabal's.
const WORD_LISTS: [(&str, &str); 6] = [
    ("source-dirs", "hs-source-dirs"),
    ("exposed-modules", "exposed-modules"),
    ("generated-exposed-modules", "exposed-modules"),
    ("include-dirs", "include-dirs"),
    ("extra-libraries", "extra-libraries"),
    ("extra-lib-dirs", "extra-lib-dirs"),
];

/// The fields whose values cabal reads just as they are written.
const VERBATIM: [(&str, &str); 8] = [
    ("default-extensions", "default-extensions"),
    ("ghc-options", "ghc-options"),
    ("cpp-options", "cpp-options"),
    ("cc-options", "cc-options"),
    ("ld-options", "ld-options"),
    ("reexported-modules", "reexported-modules"),
    ("language", "default-language"),
    ("buildable", "buildable"),
];

/// How deep source folders are searched for the modules that a library exposes.
const DEEPEST_MODULE: usize = 16;

pub fn translate(file: &Text, folder: &Path) -> Result<Vec<Item>> {
    let root = yaml::parse(file)?;
    let (root, start) = (root.mapping()?, file.part(&file[..0]));
    let folder_name = paths::or_current(folder).canonicalize().map(|path| paths::file_name(&path).to_owned());
    let mut items = Vec::new();
    for (name, default) in
        [("name", &*folder_name.unwrap_or_default()), ("version", "0.0.0"), ("data-dir", "")]
    {
        items.push(field(
            name,
            root.get(name).map_or(Ok(start.with(default)), |node| node.scalar().cloned())?,
        ));
    }
    for (name, flag) in root.get("flags").map_or(&[][..], Node::entries) {
        let setting = |key| flag.get(key).map(|value| Ok(field(key, value.scalar()?.clone())));
        items.push(section(
            "flag",
            name.clone(),
            ["default", "manual"].into_iter().filter_map(setting).collect::<Result<_>>()?,
        ));
    }
    let mut components = Vec::new();
    components.extend(root.entries().iter().filter_map(|(key, node)| match &*key.to_lowercase() {
        "library" => Some(("library", key.with(""), &**node)),
        "executable" => Some(("executable", super::layout::last_word(&items, "name")?, &**node)),
        _ => None,
    }));
    for (key, kind) in
        [("internal-libraries", "library"), ("executables", "executable"), ("tests", "test-suite")]
    {
        let named = root.get(key).map(Node::mapping).transpose()?.map_or(&[][..], Node::entries);
        components.extend(named.iter().map(|(name, node)| (kind, name.clone(), &**node)));
    }
    for (kind, name, node) in components {
        let mut fields = vec![field("default-language", start.with("Haskell2010"))];
        fields.extend(stanza(root, folder)?.into_iter().chain(stanza(node, folder)?));
        if kind == "library" && node.get("exposed-modules").is_none() {
            fields.push(field("exposed-modules", name.with(inferred_modules(root, node, folder).join(" "))));
        }
        items.push(section(kind, name, fields));
    }
    Ok(items)
}

fn field(name: &str, value: Text) -> Item {
    Item::Field { name: value.with(name), value }
}

fn section(name: &str, argument: Text, items: Vec<Item>) -> Item {
    Item::Section { name: argument.with(name), argument, items }
}

/// One word, which may have spaces in it.
fn quoted(place: &Text, word: &str) -> Text {
    place.with(format!("\"{}\"", word.replace('\\', "\\\\").replace('"', "\\\"")))
}

fn elements<'n>(node: &'n Node, key: &str) -> Vec<&'n Node> {
    node.get(key).map_or(Vec::new(), Node::elements)
}

fn stanza(node: &Node, folder: &Path) -> Result<Vec<Item>> {
    if let Some(defaults) = node.mapping()?.get("defaults") {
        return Err(defaults
            .text
            .error("`defaults` is unsupported")
            .with_help("run `hpack`, and keep its `.cabal` file"));
    }
    let mut items = Vec::new();
    for (key, name) in WORD_LISTS {
        for word in elements(node, key) {
            items.push(field(name, quoted(&word.text, word.scalar()?)));
        }
    }
    for (key, name) in VERBATIM {
        for value in elements(node, key) {
            items.push(field(name, value.scalar()?.clone()));
        }
    }
    for pattern in elements(node, "c-sources") {
        let files = paths::glob(folder, pattern.scalar()?);
        let relative = files.iter().map(|file| file.strip_prefix(folder).unwrap_or(file).to_string_lossy());
        items.extend(relative.map(|file| field("c-sources", quoted(&pattern.text, &file))));
    }
    if let Some(main) = node.get("main") {
        items.extend(main_fields(main.scalar()?));
    }
    for dependency in elements(node, "dependencies") {
        items.extend(dependency_fields(dependency)?);
    }
    for conditional in elements(node, "when") {
        let missing = || conditional.text.error("this entry of `when` has no `condition`");
        let condition = conditional.get("condition").ok_or_else(missing)?.scalar()?;
        items.push(section(
            "if",
            condition.clone(),
            stanza(conditional.get("then").unwrap_or(conditional), folder)?,
        ));
        if let Some(otherwise) = conditional.get("else") {
            items.push(section("else", condition.with(""), stanza(otherwise, folder)?));
        }
    }
    Ok(items)
}

/// `main` names a file, a module or a module's function.
fn main_fields(main: &Text) -> Vec<Item> {
    if [".hs", ".lhs"].iter().any(|end| main.ends_with(end)) {
        return vec![field("main-is", main.clone())];
    }
    let module: Vec<&str> = main.split('.').filter(|part| part.starts_with(char::is_uppercase)).collect();
    vec![
        field("main-is", main.with(module.join("/") + ".hs")),
        field("ghc-options", main.with(format!("-main-is {main}"))),
    ]
}

/// A dependency is `name bounds`, a mapping with `name`, or a mapping from names to bounds.
fn dependency_fields(node: &Node) -> Result<Vec<Item>> {
    let described = |name: &Text, details: &Node| {
        let version =
            if matches!(details.kind, NodeKind::Scalar) { Some(details) } else { details.get("version") };
        let bounds = version.map(Node::scalar).transpose()?.map_or("", |text| text);
        let sign = if bounds.starts_with(|first: char| first.is_ascii_digit()) { "==" } else { "" };
        let mixins = elements(details, "mixin")
            .into_iter()
            .map(|mixin| Ok(field("mixins", mixin.text.with(format!("{name} {}", mixin.scalar()?)))));
        mixins
            .chain([Ok(field("build-depends", name.with(format!("{name} {sign}{bounds}"))))])
            .collect::<Result<Vec<_>>>()
    };
    match (&node.kind, node.get("name")) {
        (NodeKind::Mapping(_), Some(name)) => described(name.scalar()?, node),
        (NodeKind::Mapping(entries), None) => Ok(entries
            .iter()
            .map(|(name, details)| described(name, details))
            .collect::<Result<Vec<_>>>()?
            .concat()),
        _ => Ok(vec![field("build-depends", node.scalar()?.clone())]),
    }
}

/// The modules in a library's source folders, but for its `other-modules`.
fn inferred_modules(root: &Node, library: &Node, folder: &Path) -> Vec<String> {
    let written = [root, library].into_iter().flat_map(|node| elements(node, "source-dirs"));
    let mut folders: Vec<PathBuf> = written.map(|node| paths::join(folder, &node.text)).collect();
    folders.extend(folders.is_empty().then(|| folder.to_owned()));
    let mut modules: Vec<String> = folders.iter().flat_map(|folder| modules_in(folder, 0)).collect();
    let hidden = elements(library, "other-modules");
    modules.retain(|module| module != "Setup" && hidden.iter().all(|node| *node.text != **module));
    modules
}

fn modules_in(folder: &Path, depth: usize) -> Vec<String> {
    let modules = |path: PathBuf| {
        let stem = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or("");
        if !stem.starts_with(char::is_uppercase)
            || !stem.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
        {
            Vec::new()
        } else if path.is_dir() && depth < DEEPEST_MODULE {
            modules_in(&path, depth + 1).iter().map(|inner| format!("{stem}.{inner}")).collect()
        } else {
            let is_source = crate::modules::source_endings().any(|end| paths::has_extension(&path, end));
            Vec::from_iter(is_source.then(|| stem.to_owned()))
        }
    };
    paths::entries(folder).into_iter().flat_map(modules).collect()
}
