//! A library, an executable or a test suite.

use std::path::{Path, PathBuf};

use super::Range;
use super::layout::{self, Item};
use super::scanner::Scanner;
use crate::error::{Result, Text};
use crate::paths;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Library,
    Executable,
    Test,
}

pub struct Component {
    pub kind: Kind,
    /// Empty for the main library.
    pub name: Text,
    pub is_buildable: bool,
    pub source_folders: Vec<PathBuf>,
    pub main_file: Option<Text>,
    /// What `-main-is` names: a module, a function, or both as `Module.function`.
    pub main_function: Option<Text>,
    pub exposed: Vec<Text>,
    pub reexports: Vec<Reexport>,
    pub dependencies: Vec<Dependency>,
    pub mixins: Vec<(Text, Renaming)>,
    /// The language, and then the extensions.
    pub extensions: Vec<Text>,
    /// Options for the C preprocessor, as it runs on Haskell.
    pub cpp_options: Vec<Text>,
    pub include_folders: Vec<PathBuf>,
    pub c_sources: Vec<PathBuf>,
    pub cc_options: Vec<String>,
    /// For the linker: `-l`, `-L` and whatever `ld-options` has.
    pub link_options: Vec<String>,
}

#[derive(Clone)]
pub struct Dependency {
    pub package: Text,
    /// Which of the package's libraries; none stands for the main one.
    pub libraries: Vec<Text>,
    pub range: Range,
}

/// `package:Original as Name`
pub struct Reexport {
    pub package: Option<Text>,
    pub original: Text,
    pub name: Text,
}

/// Which of a dependency's modules are seen, and under what names.
#[derive(Clone)]
pub enum Renaming {
    Hiding(Vec<Text>),
    /// Each with its original name first.
    Only(Vec<(Text, Text)>),
}

impl Component {
    pub fn read(kind: Kind, name: Text, fields: &[&Item], folder: &Path) -> Result<Component> {
        let fields = || fields.iter().copied();
        let words = |names: &[&str]| {
            names.iter().flat_map(|name| layout::all_words(fields(), name)).collect::<Vec<_>>()
        };
        let options = |name| layout::values(fields(), name).flat_map(|value| layout::words(value, false));
        let in_folder = |names| words(names).iter().map(|path| paths::join(folder, path)).collect::<Vec<_>>();
        let ghc_options: Vec<Text> = options("ghc-options").collect();
        let prefixed = |prefix| {
            ghc_options.iter().filter_map(move |option| Some(option.with(option.strip_prefix(prefix)?)))
        };

        let mut source_folders = in_folder(&["hs-source-dirs", "hs-source-dir"]);
        source_folders.extend(source_folders.is_empty().then(|| folder.to_owned()));
        source_folders
            .extend(prefixed("-i").filter(|path| !path.is_empty()).map(|path| paths::join(folder, &path)));

        let mut extensions = Vec::from_iter(layout::last_word(fields(), "default-language"));
        extensions.extend(words(&["default-extensions", "extensions"]).into_iter().chain(prefixed("-X")));
        extensions.extend(
            ghc_options.iter().filter(|option| &***option == "-cpp").map(|option| option.with("CPP")),
        );

        let defines = ghc_options
            .iter()
            .filter(|option| ["-D", "-U", "-I"].iter().any(|start| option.starts_with(start)));
        let cpp_options: Vec<Text> =
            options("cpp-options").chain(defines.cloned()).chain(prefixed("-optP")).collect();
        let mut include_folders = in_folder(&["include-dirs"]);
        include_folders.extend(
            cpp_options.iter().filter_map(|option| Some(paths::join(folder, option.strip_prefix("-I")?))),
        );

        let searched = in_folder(&["extra-lib-dirs"]).into_iter().map(|path| format!("-L{}", path.display()));
        let linked = words(&["extra-libraries"]).into_iter().map(|library| format!("-l{library}"));
        let is_false = |value: &Text| layout::truth(&value.part(value.trim())).map(|truth| !truth);
        Ok(Component {
            kind,
            name,
            is_buildable: !layout::values(fields(), "buildable")
                .map(is_false)
                .collect::<Result<Vec<_>>>()?
                .contains(&true),
            source_folders,
            main_file: layout::last_word(fields(), "main-is"),
            main_function: ghc_options.iter().skip_while(|option| &***option != "-main-is").nth(1).cloned(),
            exposed: words(&["exposed-modules"]),
            reexports: lists(fields(), "reexported-modules", reexport)?,
            dependencies: lists(fields(), "build-depends", dependency)?,
            mixins: lists(fields(), "mixins", mixin)?,
            extensions,
            cpp_options,
            include_folders,
            c_sources: in_folder(&["c-sources"]),
            cc_options: options("cc-options").map(|option| option.to_string()).collect(),
            link_options: searched
                .chain(linked)
                .chain(options("ld-options").map(|option| option.to_string()))
                .collect(),
        })
    }
}

/// The entries of all the fields called `name`, each a list with commas.
fn lists<'i, T>(
    fields: impl Iterator<Item = &'i Item>,
    name: &str,
    read: fn(&mut Scanner) -> Result<T>,
) -> Result<Vec<T>> {
    let lists = layout::values(fields, name).map(|value| Scanner::new(value).list(read));
    Ok(lists.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

/// Reads a value such as `base >=4 && <5, containers`.
pub fn dependencies(value: &Text) -> Result<Vec<Dependency>> {
    Scanner::new(value).list(dependency)
}

fn dependency(scanner: &mut Scanner) -> Result<Dependency> {
    let package = scanner.word("the name of a package")?;
    let library = |scanner: &mut Scanner| scanner.word("the name of a library");
    let libraries = match scanner.eat(":") {
        true if scanner.eat("{") => scanner.enclosed("}", |scanner| scanner.separated(",", library))?,
        true => vec![library(scanner)?],
        false => Vec::new(),
    };
    Ok(Dependency { package, libraries, range: Range::read_optional(scanner)? })
}

fn module_name(scanner: &mut Scanner) -> Result<Text> {
    scanner.word("the name of a module")
}

/// What follows `original`: `as Name`, or nothing.
fn renamed(scanner: &mut Scanner, original: Text) -> Result<(Text, Text)> {
    let name = if scanner.eat("as") { module_name(scanner)? } else { original.clone() };
    Ok((original, name))
}

fn reexport(scanner: &mut Scanner) -> Result<Reexport> {
    let first = module_name(scanner)?;
    let (package, original) =
        if scanner.eat(":") { (Some(first), module_name(scanner)?) } else { (None, first) };
    renamed(scanner, original).map(|(original, name)| Reexport { package, original, name })
}

fn mixin(scanner: &mut Scanner) -> Result<(Text, Renaming)> {
    let package = scanner.word("the name of a package")?;
    let entry = |scanner: &mut Scanner| module_name(scanner).and_then(|original| renamed(scanner, original));
    let entries =
        |scanner: &mut Scanner| if scanner.at(")") { Ok(Vec::new()) } else { scanner.separated(",", entry) };
    let renaming = if scanner.eat("hiding") {
        scanner.expect("(")?;
        Renaming::Hiding(scanner.enclosed(")", entries)?.into_iter().map(|(original, _)| original).collect())
    } else if scanner.eat("(") {
        Renaming::Only(scanner.enclosed(")", entries)?)
    } else {
        Renaming::Hiding(Vec::new())
    };
    Ok((package, renaming))
}

impl Renaming {
    /// The module that `name` stands for, if it is seen.
    pub fn original<'n>(&'n self, name: &'n str) -> Option<&'n str> {
        match self {
            Renaming::Hiding(hidden) => hidden.iter().all(|module| **module != *name).then_some(name),
            Renaming::Only(pairs) => pairs.iter().find(|pair| *pair.1 == *name).map(|pair| &*pair.0),
        }
    }
}
