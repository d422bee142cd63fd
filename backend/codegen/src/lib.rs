//! Keen's IR to native code, through Cranelift.
//!
//! [`compile`] makes an object file of a well-formed program, optimised or not, and [`link`] makes an
//! executable of that. Compiling recurses as deep as the program's expressions nest.
//!
//! Inside, `translate` turns each function and thunk into Cranelift's IR, with the helpers in `clif` and
//! `prims`; `machine` decides what lives on the stack and runs Cranelift, on all cores; and `image` lays
//! out the code, the static data and the collector's tables.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]
#![deny(missing_docs)]

mod clif;
mod foreign;
mod image;
mod listing;
mod machine;
mod module;
mod prims;
mod repr;
mod stubs;
mod toolchain;
mod translate;

use std::path::PathBuf;

use keen_ir::Program;
pub use listing::{Listing, listing};
pub use target_lexicon::Triple;
pub use toolchain::{Native, add_runtime, has_runtime, link, link_with};

/// What to compile for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Linux with glibc, on x86-64 or AArch64.
    pub target: Triple,
    /// Whether the program counts the thunks that each source span allocates and forces, for `KEEN_STATS`.
    pub count_thunks: bool,
    /// Whether Cranelift checks its input, which is slow and finds only faults in this crate.
    pub verify: bool,
    /// If set, the program gets DWARF line and unwind tables, in which the paths of sources start at this folder.
    pub debug_folder: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Options { target: Triple::host(), count_thunks: false, verify: false, debug_folder: None }
    }
}

/// A compiled program that is not yet linked.
#[derive(Clone, Debug)]
pub struct Object {
    bytes: Vec<u8>,
    target: Triple,
    needs_math: bool,
    has_dwarf: bool,
    imports: Vec<foreign::Import>,
}

impl Object {
    /// The ELF file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The headers that its imports from C name.
    pub fn headers(&self) -> impl Iterator<Item = &str> {
        self.imports.iter().filter_map(|import| import.header.as_deref())
    }

    /// Whether linking it reads files of the user's: C code, libraries or headers.
    pub fn needs_files(&self, native: &Native) -> bool {
        let has_files = !native.sources.is_empty() || !native.link_options.is_empty();
        self.imports.iter().any(|import| has_files || import.header.is_some())
    }
}

/// Why there is no executable.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is nothing to run.
    #[error("the program has no `main`")]
    NoMain,
    /// Keen makes no code for this target.
    #[error("the target `{0}` is not supported; use x86_64-unknown-linux-gnu or aarch64-unknown-linux-gnu")]
    UnsupportedTarget(Triple),
    /// Something in the program is too large for the heap's layout.
    #[error("`{name}` passes the limit of {limit} {what}")]
    Limit {
        /// The global that it is in.
        name: String,
        /// What there are too many of.
        what: &'static str,
        /// The most that there may be.
        limit: usize,
    },
    /// The C compiler that links is not installed.
    #[error("the linker `{linker}` was not found; install it with `sudo apt-get install {package}`")]
    NoLinker {
        /// The command that was tried.
        linker: String,
        /// The Debian package that has it.
        package: &'static str,
    },
    /// The linker failed.
    #[error("linking with `{linker}` failed:\n{message}")]
    Link {
        /// The command that was run.
        linker: String,
        /// What it said.
        message: String,
    },
    /// The C compiler refused a file, or the declarations of the program's imports.
    #[error("compiling {what} failed:\n{message}")]
    C {
        /// What it was compiling.
        what: String,
        /// What it said.
        message: String,
    },
    /// Nothing that is linked has what the program imports from C.
    #[error(
        "{place}there is no `{symbol}` in C to import; name its file with `--c-source` or its library with `-l`"
    )]
    MissingSymbol {
        /// That of the import, followed by `: `, if it is known.
        place: String,
        /// The name in C.
        symbol: String,
    },
    /// The runtime cannot be built, since Rust has no library for the target.
    #[error("the runtime needs Rust's library for {target}; install it with `rustup target add {target}`")]
    NoRustTarget {
        /// Rust's name for the target.
        target: String,
    },
    /// Building the runtime failed for some other reason.
    #[error("the runtime for {target} did not build:\n{message}")]
    Runtime {
        /// Rust's name for the target.
        target: String,
        /// What `cargo` said.
        message: String,
    },
    /// Neither `KEEN_CACHE`, `XDG_CACHE_HOME` nor `HOME` is set.
    #[error("there is no folder to cache the runtime in; set KEEN_CACHE to one")]
    NoCache,
    /// A file could not be written.
    #[error("cannot write {}: {source}", path.display())]
    File {
        /// The file or its folder.
        path: PathBuf,
        /// What the system said.
        source: std::io::Error,
    },
    /// A fault in this crate.
    #[error("internal error in the code generator: {0}")]
    Internal(String),
}

/// Compiles what `main` reaches.
pub fn compile(program: &Program, options: &Options) -> Result<Object, Error> {
    let main = program.main.ok_or(Error::NoMain)?;
    let isa = machine::target_isa(options)?;
    let (module, templates) = machine::compile_all(&*isa, |queue| {
        translate::translate(program, &[main], options, &mut |_, code| queue.submit(code))
    })?;
    let module = module?;
    let bytes = image::write(program, &module, &templates, options)?;
    Ok(Object {
        bytes,
        target: options.target.clone(),
        needs_math: module.needs_math,
        has_dwarf: options.debug_folder.is_some(),
        imports: module.imports,
    })
}
