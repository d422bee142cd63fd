//! The Haskell libraries that the Keen compiler carries.
//!
//! Their source is in `haskell/`. Modules named `Keen.*` are internal; the others have the names and the
//! behaviour of GHC's. A file that ends in `.inc` is a template: text that several modules include, each with its
//! own macros for the types.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]

mod folder;

use std::sync::LazyLock;

/// Each module's name and source, sorted by name.
type Modules = [(&'static str, &'static str)];

static EMBEDDED: &Modules = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// A debug build reads the folder that `KEEN_LIBRARY` names, so that work on the library needs no rebuild.
static MODULES: LazyLock<&Modules> = LazyLock::new(|| {
    let Some(root) = std::env::var_os("KEEN_LIBRARY").filter(|_| cfg!(debug_assertions)) else {
        return EMBEDDED;
    };
    let modules = folder::read(root.as_ref()).expect("KEEN_LIBRARY names a copy of the library");
    Vec::from_iter(modules.into_iter().map(|(name, text)| (&*name.leak(), &*text.leak()))).leak()
});

/// The source of the module with this name, such as `Data.List`.
pub fn source(module: &str) -> Option<&'static str> {
    let index = MODULES.binary_search_by_key(&module, |&(name, _)| name).ok()?;
    Some(MODULES[index].1)
}

/// The names of all modules, internal ones included, in alphabetical order.
pub fn modules() -> impl Iterator<Item = &'static str> + Clone {
    MODULES.iter().map(|&(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_module_is_found_under_the_name_in_its_header() {
        assert!(modules().any(|name| name == "Keen.Prim"));
        for name in modules() {
            let header = source(name).and_then(|text| text.lines().find(|line| line.starts_with("module ")));
            assert_eq!(header.and_then(|line| line.split_whitespace().nth(1)), Some(name));
        }
    }

    #[test]
    fn an_unknown_module_has_no_source() {
        assert_eq!(source("No.Such.Module"), None);
    }
}
