//! The runtime for each target, and linking. This is the only part that uses files and processes.

mod cargo;
mod native;

use std::borrow::Cow;
use std::env::var_os;
use std::ffi::OsString;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use target_lexicon::{Architecture, Triple};

use crate::{Error, Object, machine};
pub use native::Native;

const HOST: &str = env!("KEEN_HOST");
const VERSION: &str = env!("KEEN_RUNTIME_VERSION");
const HOST_RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// Rust's name for a supported target, whatever vendor the triple gave.
fn rust_name(target: &Triple) -> String {
    format!("{}-unknown-linux-gnu", target.architecture)
}

fn file_error(path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |source| Error::File { path: path.to_owned(), source }
}

fn cache_folder() -> Result<PathBuf, Error> {
    let set = |name| var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let shared = || set("XDG_CACHE_HOME").or_else(|| Some(set("HOME")?.join(".cache")));
    set("KEEN_CACHE").or_else(|| Some(shared()?.join("keen"))).ok_or(Error::NoCache)
}

fn cached_runtime(target: &Triple) -> Result<PathBuf, Error> {
    Ok(cache_folder()?.join(format!("runtime-{}-{VERSION}.o", rust_name(target))))
}

/// Whether [`link`] can go ahead for `target` without first building its runtime, which takes a while.
pub fn has_runtime(target: &Triple) -> bool {
    rust_name(target) == HOST || cached_runtime(target).is_ok_and(|path| path.exists())
}

/// Builds the runtime for `target` with `cargo`, which honours `RUSTC`, unless it is cached already.
/// Gives the cached file, or nothing for the host, whose runtime is built in.
pub fn add_runtime(target: &Triple) -> Result<Option<PathBuf>, Error> {
    machine::require_supported(target)?;
    let name = rust_name(target);
    if name == HOST {
        return Ok(None);
    }
    let path = cached_runtime(target)?;
    if !path.exists() {
        cargo::build(SOURCES, &name, &cache_folder()?.join("build"), &path).map_err(|message| {
            if message.contains("target may not be installed") {
                Error::NoRustTarget { target: name }
            } else {
                Error::Runtime { target: name, message }
            }
        })?;
    }
    Ok(Some(path))
}

/// The C compiler that links for `target`, and the Debian package that has it.
fn linker(target: &Triple) -> (OsString, &'static str) {
    let (program, package) = match target.architecture {
        _ if rust_name(target) == HOST => ("cc", "gcc"),
        Architecture::X86_64 => ("x86_64-linux-gnu-gcc", "gcc-x86-64-linux-gnu"),
        _ => ("aarch64-linux-gnu-gcc", "gcc-aarch64-linux-gnu"),
    };
    (var_os("KEEN_LINKER").filter(|name| !name.is_empty()).unwrap_or(program.into()), package)
}

fn run_linker(target: &Triple, arguments: impl FnOnce(&mut Command)) -> Result<(), Error> {
    let (program, package) = linker(target);
    let mut command = Command::new(&program);
    arguments(command.stdin(Stdio::null()));
    let linker = program.to_string_lossy().into_owned();
    match command.output() {
        Ok(result) if result.status.success() => Ok(()),
        Ok(result) => {
            Err(Error::Link { linker, message: String::from_utf8_lossy(&result.stderr).trim_end().into() })
        }
        Err(error) if error.kind() == ErrorKind::NotFound => Err(Error::NoLinker { linker, package }),
        Err(error) => Err(Error::Link { linker, message: error.to_string() }),
    }
}

/// Links `object` with the runtime into the executable `output`, which is replaced whole or not at all.
/// The linker is `cc`, or GCC's cross compiler, unless `KEEN_LINKER` names another.
pub fn link(object: &Object, output: &Path) -> Result<(), Error> {
    link_with(object, &Native::default(), output)
}

/// As [`link`], with the C code and libraries that the program may import from.
pub fn link_with(object: &Object, native: &Native, output: &Path) -> Result<(), Error> {
    let target = &object.target;
    if !has_runtime(target) {
        // Find out that there is no linker before the long wait, not after it.
        run_linker(target, |command| _ = command.arg("--version"))?;
    }
    let runtime = match add_runtime(target)? {
        Some(path) => Cow::Owned(fs::read(&path).map_err(file_error(&path))?),
        None => Cow::Borrowed(HOST_RUNTIME),
    };
    let scratch =
        tempfile::Builder::new().prefix("keen-").tempdir().map_err(file_error(&std::env::temp_dir()))?;
    let [program_file, runtime_file, linked] =
        ["program.o", "runtime.o", "linked"].map(|name| scratch.path().join(name));
    fs::write(&program_file, &object.bytes).map_err(file_error(&program_file))?;
    fs::write(&runtime_file, runtime).map_err(file_error(&runtime_file))?;
    let from_c = native::compile(object, native, scratch.path())?;
    let arguments = |command: &mut Command| {
        command.arg(&program_file).arg(&runtime_file).args(&from_c).arg("-o").arg(&linked);
        // A position-independent executable leaves the young generation's low addresses free.
        command.arg("-pie");
        // Rust's standard library brings debugging information and code that the runtime never uses.
        command.args((!object.has_dwarf).then_some("-Wl,--strip-debug")).arg("-Wl,--gc-sections");
        // It also names the unwinder, which would be one more library to load at every start.
        command.arg("-static-libgcc");
        command.args(object.needs_math.then_some("-lm"));
    };
    // Gold takes less than half the time of the usual linker, but not every system has it.
    let gold = |command: &mut Command| arguments(command.args(["-fuse-ld=gold", "-fno-use-linker-plugin"]));
    if !(target.architecture == Architecture::X86_64 && run_linker(target, gold).is_ok()) {
        run_linker(target, arguments).map_err(|error| native::explained(object, error))?;
    }
    replace(output, &linked).map_err(file_error(output))
}

fn replace(output: &Path, new: &Path) -> std::io::Result<()> {
    // Renaming over something like `/dev/null` would destroy it.
    if fs::metadata(output).is_ok_and(|old| !old.is_file()) {
        return fs::write(output, fs::read(new)?);
    }
    if fs::rename(new, output).is_ok() {
        return Ok(());
    }
    // A rename cannot cross file systems, so go through a copy beside the output.
    let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opening the folder first gives an error that does not mention the copy.
    fs::metadata(folder)?;
    let copy = tempfile::Builder::new().prefix(".keen-").tempfile_in(folder)?.into_temp_path();
    fs::copy(new, &copy)?;
    copy.persist(output).map_err(|failure| failure.error)
}
