//! The extensions and the CPP macros of a unit.

use keen_syntax::{CppOptions, Dialect, Extensions};

use super::dependencies::{Provider, Source};
use crate::describe::Version;
use crate::store::{Candidate, built_in};
use crate::{Error, Options, Result, Target, paths};

/// For a program in no package, which sees Keen's libraries and the `listed` packages.
pub fn of_file(options: &Options, listed: &[Candidate]) -> Result<Dialect> {
    let mut listed: Vec<(&str, Version)> =
        listed.iter().map(|candidate| (&*candidate.name, candidate.version.clone())).collect();
    // Of two definitions the later counts, and that should be the version that is used.
    listed.sort();
    for package in built_in::all() {
        listed.push(package);
    }
    let mut definitions = architecture_macros(options);
    definitions.extend(listed.into_iter().flat_map(|(name, version)| version_macros(name, Some(&version))));
    let cpp = CppOptions { definitions, include_directories: Vec::new() };
    Ok(Dialect { extensions: with_options(Extensions::default(), options)?, cpp, is_dependency: false })
}

pub fn of_target(
    target: &Target,
    providers: &[Provider],
    is_own: bool,
    options: &Options,
) -> Result<Dialect> {
    let (package, component) = (&target.package, target.component());
    let mut extensions = Extensions::default();
    for name in &component.extensions {
        extensions.permit(name).map_err(|error| name.error(error.to_string()))?;
    }
    let mut definitions = architecture_macros(options);
    definitions.push(format!("CURRENT_PACKAGE_VERSION=\"{}\"", package.version));
    definitions.extend(version_macros(&package.name, Some(&package.version)));
    let mut include_folders = component.include_folders.clone();
    for provider in providers {
        definitions.extend(version_macros(
            &provider.name,
            match &provider.source {
                Source::BuiltIn(version) => Some(version),
                Source::Package(library) => {
                    include_folders.extend(library.component().include_folders.iter().cloned());
                    Some(&library.package.version)
                }
                Source::Absent(_) => None,
            },
        ));
    }
    for option in &component.cpp_options {
        definitions.extend(option.strip_prefix("-D").map(str::to_owned));
        if let Some(name) = option.strip_prefix("-U") {
            definitions.retain(|definition| definition.split(['=', '(']).next() != Some(name));
        }
    }
    // Cabal runs the preprocessor in the package's folder.
    include_folders.push(package.folder.clone());
    let include_directories =
        include_folders.iter().map(|folder| paths::or_current(folder).to_string_lossy().into_owned());
    Ok(Dialect {
        extensions: if is_own { with_options(extensions, options)? } else { extensions },
        cpp: CppOptions { definitions, include_directories: include_directories.collect() },
        is_dependency: !is_own,
    })
}

fn with_options(mut extensions: Extensions, options: &Options) -> Result<Extensions> {
    options
        .extensions
        .iter()
        .try_for_each(|name| extensions.set(name))
        .map_err(|error| Error::new(error.to_string()))?;
    Ok(extensions)
}

fn architecture_macros(options: &Options) -> Vec<String> {
    ["HOST", "BUILD"].map(|machine| format!("{}_{machine}_ARCH", options.architecture)).into()
}

/// A package that is absent passes for new, so that the import of its module is what fails.
fn version_macros(package: &str, version: Option<&Version>) -> [String; 2] {
    let name = package.replace('-', "_");
    let test = version.map_or("1".to_owned(), |version| {
        let [x, y, z] = [0, 1, 2].map(|at| version.0.get(at).copied().unwrap_or(0));
        format!("((a) < {x} || (a) == {x} && ((b) < {y} || (b) == {y} && (c) <= {z}))")
    });
    let shown = version.map_or(String::new(), Version::to_string);
    [format!("VERSION_{name}=\"{shown}\""), format!("MIN_VERSION_{name}(a,b,c)={test}")]
}
