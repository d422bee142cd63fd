//! Prints the errors in the given Haskell files, or with no arguments those in the whole library.

use std::path::Path;
use std::process::ExitCode;

use keen_syntax::{Diagnostic, SourceMap};
use keen_typecheck::{Options, SourceFile};

fn read(path: &Path) -> Option<SourceFile> {
    Some(SourceFile { path: path.display().to_string(), bytes: std::fs::read(path).ok()? })
}

fn check_file(path: &Path, sources: &mut SourceMap) -> Vec<Diagnostic> {
    let Some(root) = read(path) else {
        return vec![Diagnostic::error(keen_syntax::Span::NONE, format!("cannot read {}", path.display()))];
    };
    let mut finder = |module: &str| {
        let stem = path.with_file_name(module.replace('.', "/"));
        Ok(["hs", "lhs"].iter().find_map(|extension| read(&stem.with_extension(extension))))
    };
    let options = Options { read_include: Some(|path| std::fs::read(path).ok()), ..Options::default() };
    keen_typecheck::check(root, &mut finder, &options, sources).err().unwrap_or_default()
}

fn run() -> ExitCode {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    let mut sources = SourceMap::new();
    let errors = match paths.is_empty() {
        true => keen_typecheck::check_library(&mut sources),
        false => paths.iter().flat_map(|path| check_file(Path::new(path), &mut sources)).collect(),
    };
    errors.iter().for_each(|error| println!("{}", error.render(&sources, false)));
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn main() -> ExitCode {
    let worker = std::thread::Builder::new().stack_size(1 << 30).spawn(run);
    worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(ExitCode::FAILURE)
}
