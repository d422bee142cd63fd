//! Compiling the C that a program brings, and the functions through which it calls C.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::{file_error, run_linker};
use crate::{Error, Object, foreign};

/// The C code and libraries to link a program with.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Native {
    /// Each C file, with the options to compile it with. An object file or an archive is linked as it is.
    pub sources: Vec<(PathBuf, Vec<OsString>)>,
    /// The options that find the headers which imports name.
    pub header_options: Vec<OsString>,
    /// Such as `-lz`.
    pub link_options: Vec<OsString>,
}

/// What C files written for GHC expect of its headers.
const HASKELL_TYPES: &str = include_str!("HsFFI.h");
const HASKELL_HEADERS: &[&str] = &["HsFFI.h", "Rts.h", "MachDeps.h", "ghcconfig.h", "ghcplatform.h"];

/// Gives the arguments to add to the linker's.
pub(super) fn compile(object: &Object, native: &Native, scratch: &Path) -> Result<Vec<OsString>, Error> {
    if object.imports.is_empty() {
        return Ok(Vec::new());
    }
    let (shims, headers) = (scratch.join("imports.c"), scratch.join("include"));
    fs::write(&shims, foreign::shims(&object.imports)).map_err(file_error(&shims))?;
    let write_header = |name: &&str| fs::write(headers.join(name), HASKELL_TYPES);
    let written = fs::create_dir(&headers).and_then(|()| HASKELL_HEADERS.iter().try_for_each(write_header));
    written.map_err(file_error(&headers))?;

    let sources = native.sources.iter().map(|(path, options)| (path, options));
    let mut arguments: Vec<OsString> = Vec::new();
    for (source, options) in [(&shims, &native.header_options)].into_iter().chain(sources) {
        // A name that starts with a dash would be taken for an option.
        let (path, compiled) =
            (Path::new(".").join(source), scratch.join(format!("native{}.o", arguments.len())));
        if path.extension().is_some_and(|extension| ["o", "a", "so"].iter().any(|kind| extension == *kind)) {
            arguments.push(path.into());
            continue;
        }
        let outcome = run_linker(&object.target, |command| {
            // With `-fPIC`, the address of a function in a shared library is its true one.
            command.args(["-c", "-O2", "-fPIC", "-ffunction-sections"]).args(options).arg("-I").arg(&headers);
            command.arg(&path).arg("-o").arg(&compiled);
        });
        outcome.map_err(|error| match error {
            Error::Link { message, .. } if source == &shims => {
                Error::C { what: "the imports from C".into(), message }
            }
            Error::Link { message, .. } => Error::C { what: format!("`{}`", source.display()), message },
            other => other,
        })?;
        arguments.push(compiled.into());
    }
    Ok([&arguments[..], &native.link_options, &["-lm".into()]].concat())
}

/// The import to blame for a linker's failure, if there is one.
pub(super) fn explained(object: &Object, error: Error) -> Error {
    let Error::Link { message, .. } = &error else { return error };
    let is_missing =
        |import: &&foreign::Import| message.contains(&format!("reference to `{}'", import.symbol));
    let Some(import) = object.imports.iter().find(is_missing) else { return error };
    let place = import.place.as_ref().map_or(String::new(), |place| format!("{place}: "));
    Error::MissingSymbol { place, symbol: import.symbol.clone() }
}
