//! The ways in which a program is built.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use keen_reports::bench::{BASELINE, FULL, GHC};
use target_lexicon::Triple;

use crate::cli::{Analysis, Bench, Input, Optimisation};
use crate::failure::Failure;
use crate::pipeline::{self, Thunks};
use crate::subject::{self, Purpose, Subject};

pub struct Variant {
    pub name: &'static str,
    /// Whether it is `full` without the one part that it is named after.
    pub is_ablation: bool,
    pub compiler: Compiler,
}

pub enum Compiler {
    Keen { without: Vec<Analysis> },
    Ghc { large_nursery: bool },
}

#[derive(Clone)]
pub struct Build {
    pub executable: PathBuf,
    pub seconds: f64,
}

/// Each of Keen's variants adds to the one before it, up to `full`; then come the ablations. GHC has two variants,
/// of which only the faster is reported.
pub fn all(options: &Bench) -> Result<Vec<Variant>> {
    use Analysis::*;
    let keen = |name, without: &[Analysis]| Variant {
        name,
        is_ablation: false,
        compiler: Compiler::Keen { without: [without, &options.without].concat() },
    };
    let mut variants = vec![
        keen(BASELINE, &[Strictness, HeadStrictness, BindingTime, Shape]),
        keen("strictness", &[HeadStrictness, BindingTime, Shape]),
        keen("head-strictness", &[BindingTime, Shape]),
        keen(FULL, &[]),
    ];
    let parts = [("higher-order", HigherOrder), ("result-demand", ResultDemand), ("fusion", Fusion)];
    let parts = parts.into_iter().filter(|(_, part)| !options.without.contains(part));
    variants.extend(parts.map(|(name, part)| Variant { is_ablation: true, ..keen(name, &[part]) }));
    if options.against.is_some() {
        if let Some(file) = options.files.iter().find(|file| subject::is_ir(file)) {
            return Err(Failure::usage(format!(
                "GHC cannot build `{}`, which is not Haskell",
                file.display()
            )));
        }
        Command::new(ghc()).arg("--version").output().with_context(|| {
            format!("cannot run `{}`; install GHC, or set the variable GHC to its path", ghc().display())
        })?;
        variants.extend([false, true].map(|large_nursery| Variant {
            name: GHC,
            is_ablation: false,
            compiler: Compiler::Ghc { large_nursery },
        }));
    }
    Ok(variants)
}

fn ghc() -> OsString {
    std::env::var_os("GHC").unwrap_or_else(|| "ghc".into())
}

impl Variant {
    /// `previous` is the build of the variant before this one.
    pub fn build(&self, input: &Input, scratch: &Path, previous: Option<&Build>) -> Result<Build> {
        let (start, executable) = (Instant::now(), scratch.join(self.name));
        match (&self.compiler, previous) {
            (Compiler::Keen { without }, _) => {
                build_with_keen(input, without, Thunks::Uncounted, &executable)?
            }
            (Compiler::Ghc { large_nursery: true }, Some(same)) => return Ok(same.clone()),
            (Compiler::Ghc { .. }, _) => build_with_ghc(input, scratch, &executable)?,
        }
        Ok(Build { executable, seconds: start.elapsed().as_secs_f64() })
    }

    /// A separate build that counts its thunks, so that counting does not touch the timings.
    pub fn build_counting(&self, input: &Input, scratch: &Path) -> Result<Option<PathBuf>> {
        let Compiler::Keen { without } = &self.compiler else { return Ok(None) };
        let executable = scratch.join(format!("{}-counting", self.name));
        build_with_keen(input, without, Thunks::Counted, &executable)?;
        Ok(Some(executable))
    }
}

fn build_with_keen(input: &Input, without: &[Analysis], thunks: Thunks, executable: &Path) -> Result<()> {
    let optimisation = Optimisation { level: 2, without: without.to_vec() };
    pipeline::build(
        &mut Subject::open(input, Purpose::Run, &Triple::host())?,
        &optimisation,
        &Triple::host(),
        thunks,
        executable,
    )
    .map(drop)
}

fn build_with_ghc(input: &Input, scratch: &Path, executable: &Path) -> Result<()> {
    let subject = Subject::open(input, Purpose::Run, &Triple::host())?;
    if subject.is_component {
        return build_with_cabal(input, &subject, scratch, executable);
    }
    let mut command = Command::new(ghc());
    command
        .args(["-O2", "-rtsopts", "-w", "-v0", "-outputdir"])
        .arg(scratch.join("objects"))
        .arg("-o")
        .arg(executable);
    for directory in
        std::iter::once(input.file.with_file_name("")).chain(subject::import_directories(&input.language))
    {
        command.arg(
            [OsString::from("-i"), Path::new(".").join(directory).into()].into_iter().collect::<OsString>(),
        );
    }
    command.args(input.language.extensions.iter().map(|name| format!("-X{name}")));
    // The `./` keeps a name that starts with a dash from being read as an option.
    output_of(command.arg(Path::new(".").join(&input.file)), &subject).map(drop)
}

/// Cabal builds outside the project, and only from the packages that it has already.
fn build_with_cabal(input: &Input, subject: &Subject, scratch: &Path, executable: &Path) -> Result<()> {
    let is_test = input.language.test.is_some();
    let cabal = |verb| {
        let mut command = Command::new("cabal");
        command.current_dir(Path::new(".").join(subject.executable.with_file_name("")));
        command
            .args([verb, "-v0", "--offline", "-O2", "--ghc-options=-rtsopts", "--with-compiler"])
            .arg(ghc());
        command.arg("--builddir").arg(scratch.join("cabal")).args(is_test.then_some("--enable-tests"));
        command.args(input.language.flags.iter().map(|flags| format!("--flags={flags}")));
        output_of(command.arg(format!("{}:{}", if is_test { "test" } else { "exe" }, subject.title)), subject)
    };
    cabal("build")?;
    std::fs::copy(cabal("list-bin")?.trim_end(), executable).map(drop).context("cannot find what cabal built")
}

fn output_of(command: &mut Command, subject: &Subject) -> Result<String> {
    let result =
        command.output().with_context(|| format!("cannot run `{}`", command.get_program().display()))?;
    if !result.status.success() {
        bail!("GHC cannot build `{}`:\n{}", subject.title, String::from_utf8_lossy(&result.stderr).trim());
    }
    Ok(String::from_utf8_lossy(&result.stdout).into_owned())
}
