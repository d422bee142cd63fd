//! The modules that Keen writes itself.

use std::path::Path;
use std::rc::Rc;

use keen_syntax::{Dialect, ModuleFile, Unit};

use super::GENERATED;
use crate::describe::Package;
use crate::error::{Result, Text};
use crate::{Target, paths};

fn file(unit: Unit, module: &str, text: String) -> ModuleFile {
    let dialect = Rc::new(Dialect { is_dependency: module != "Main", ..Dialect::default() });
    ModuleFile { path: format!("autogen/{module}.hs"), bytes: text.into_bytes(), unit, dialect }
}

/// A module that reaches all that `library` exposes.
pub fn importing_all(unit: Unit, library: &Target) -> ModuleFile {
    let imports: String =
        library.component().exposed.iter().map(|module| format!("import {module} ()\n")).collect();
    file(unit, "Library'", format!("module Library' where\n{imports}"))
}

/// The main module for `-main-is`, unless the function is called `main` and so needs none.
pub fn calling(unit: Unit, main: &Text) -> Result<Option<ModuleFile>> {
    match main.rsplit_once('.').unwrap_or(("Main", main)) {
        (_, function) if function == "main" || function.starts_with(char::is_uppercase) => Ok(None),
        ("Main", _) => Err(main
            .error("`-main-is` with a function of the module `Main` is unsupported")
            .with_help("call it `main`")),
        (module, _) => Ok(Some(file(unit, "Main", format!("import qualified {module}\nmain = {main}\n")))),
    }
}

/// `Paths_name` or `PackageInfo_name`, if `module` is one of them.
pub fn about(package: &Package, module: &str) -> Option<ModuleFile> {
    let name = package.name.replace('-', "_");
    let body = match module.strip_suffix(&name)? {
        "Paths_" => paths_module(package, &name),
        "PackageInfo_" => format!("name :: String\nname = {}\n", literal(name.as_bytes())),
        _ => return None,
    };
    let exports = if module.starts_with("Paths_") {
        "getBinDir, getLibDir, getDynLibDir, getLibexecDir, getSysconfDir, getDataDir, getDataFileName"
    } else {
        "name"
    };
    let text = format!(
        "module {module} (version, {exports}) where\n\
         import Data.Version (Version (..))\n\
         import System.Environment (lookupEnv)\n\
         version :: Version\n\
         version = Version {:?} []\n{body}",
        package.version.0
    );
    Some(file(GENERATED, module, text))
}

/// Nothing is installed, so data files stay in the package's folder, as they do under `cabal run`.
fn paths_module(package: &Package, name: &str) -> String {
    let getter = |(function, folder): (&str, &Path)| {
        let folder = paths::or_current(folder);
        let default =
            literal(std::path::absolute(folder).as_deref().unwrap_or(folder).as_os_str().as_encoded_bytes());
        let variable = format!("{name}_{}dir", function.to_lowercase());
        format!(
            "get{function}Dir :: IO FilePath\nget{function}Dir = fmap (maybe {default} id) (lookupEnv \"{variable}\")\n"
        )
    };
    let others = ["Bin", "Lib", "DynLib", "Libexec", "Sysconf"].map(|function| (function, &*package.folder));
    let getters: String = others.into_iter().chain([("Data", &*package.data_folder)]).map(getter).collect();
    getters
        + "getDataFileName :: FilePath -> IO FilePath\ngetDataFileName file = fmap (++ '/' : file) getDataDir\n"
}

/// A Haskell string for a name as the system has it. A byte that is not UTF-8 gets the code that GHC gives it.
fn literal(bytes: &[u8]) -> String {
    let codes = bytes.utf8_chunks().flat_map(|chunk| {
        chunk
            .valid()
            .chars()
            .map(u32::from)
            .chain(chunk.invalid().iter().map(|&byte| 0xdc00 + u32::from(byte)))
    });
    let escape = |code| match char::from_u32(code) {
        Some(plain @ ' '..='~') if !"\"\\".contains(plain) => plain.to_string(),
        _ => format!("\\{code}\\&"),
    };
    format!("\"{}\"", codes.map(escape).collect::<String>())
}
