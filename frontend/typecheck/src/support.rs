//! The library modules that an extension's syntax stands for, which are loaded without an import.

use keen_syntax::{Extension, ast};

const SUPPORT: &[(Extension, &str)] = &[];

pub(crate) fn modules_for(module: &ast::Module) -> impl Iterator<Item = &'static str> + use<> {
    let extensions = module.extensions;
    SUPPORT.iter().filter(move |entry| extensions.has(entry.0)).map(|entry| entry.1)
}
