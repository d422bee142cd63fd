//! Gathers the runtime's sources, and builds them for the machine that the compiler will run on.

use std::error::Error;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

#[path = "src/toolchain/cargo.rs"]
mod cargo;

const RUNTIME_MANIFEST: &str = r#"
[workspace]

[package]
name = "keen-runtime"
edition = "2024"

[lib]
crate-type = ["staticlib"]

[dependencies]
keen-system = { path = "system" }
libc = "0.2"
unicode-general-category = "1"

[profile.release]
lto = "fat"
codegen-units = 1
panic = "abort"
debug = false
"#;

const SYSTEM_MANIFEST: &str = r#"
[package]
name = "keen-system"
edition = "2024"

[dependencies]
libc = "0.2"
"#;

/// Generated code needs this level anyway, and the collector counts bits.
const CONFIGURATION: &str = r#"
[target.x86_64-unknown-linux-gnu]
rustflags = ["-C", "target-cpu=x86-64-v2"]
"#;

/// What makes a package of the sources. A test keeps the lock file at the versions of the workspace's.
const MANIFESTS: [(&str, &str); 4] = [
    ("Cargo.toml", RUNTIME_MANIFEST),
    ("system/Cargo.toml", SYSTEM_MANIFEST),
    ("Cargo.lock", include_str!("runtime.lock")),
    (".cargo/config.toml", CONFIGURATION),
];

/// Adds each Rust file under `folder` to `sources`, as its name under `prefix` and its text.
fn gather(folder: &Path, prefix: &str, sources: &mut Vec<(String, String)>) -> Result<(), Box<dyn Error>> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}/{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            gather(&entry.path(), &name, sources)?;
        } else if name.ends_with(".rs") {
            sources.push((name, fs::read_to_string(entry.path())?));
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let target = env::var("TARGET")?;
    let mut sources = MANIFESTS.map(|(name, text)| (name.to_owned(), text.to_owned())).to_vec();
    for (variable, prefix) in [("DEP_KEEN_RUNTIME_ROOT", "src"), ("DEP_KEEN_RUNTIME_SYSTEM", "system/src")] {
        let folder = Path::new(&env::var(variable)?).join("src");
        println!("cargo::rerun-if-changed={}", folder.display());
        gather(&folder, prefix, &mut sources)?;
    }
    sources.sort();
    let mut hasher = DefaultHasher::new();
    sources.hash(&mut hasher);
    let version = format!("{:016x}", hasher.finish());
    println!("cargo::rustc-env=KEEN_RUNTIME_VERSION={version}");
    println!("cargo::rustc-env=KEEN_HOST={target}");

    let mut list = String::from("&[\n");
    for (name, text) in &sources {
        writeln!(list, "({name:?}, {text:?}),")?;
    }
    fs::write(out.join("sources.rs"), list + "]")?;

    // Checkouts and profiles that name one folder here build each version of the runtime only once.
    let work = env::var_os("KEEN_RUNTIME_BUILD_DIR").map_or_else(|| out.join("build"), PathBuf::from);
    let built = work.join(format!("{target}-{version}.o"));
    if !built.exists() {
        let sources: Vec<_> = sources.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        if let Err(message) = cargo::build(&sources, &target, &work, &built) {
            eprintln!("{message}");
            return Err("the runtime did not build".into());
        }
    }
    fs::copy(built, out.join("runtime.o"))?;
    Ok(())
}
