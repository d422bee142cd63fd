//! Modules that `alex` and `happy` write.

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::cache::{Digest, Shelf};
use crate::{Error, Result};

pub struct Tool {
    pub ending: &'static str,
    program: &'static str,
}

pub const TOOLS: [Tool; 3] = [
    Tool { ending: "x", program: "alex" },
    Tool { ending: "y", program: "happy" },
    Tool { ending: "ly", program: "happy" },
];

/// The path and text of what a tool makes in place of the file `haskell`, if there is a grammar of that name. Without
/// the tool, a file that `is_there` already will do.
pub fn generate(haskell: &Path, is_there: bool, shelf: &mut Shelf) -> Result<Option<(PathBuf, Vec<u8>)>> {
    let mut grammars = TOOLS.iter().map(|tool| (tool.program, haskell.with_extension(tool.ending)));
    let Some((name, grammar)) = grammars.find(|(_, path)| path.is_file()) else { return Ok(None) };
    let Some(program) = installed(name) else {
        let error = Error::new(format!("`{}` needs `{name}`, which is not installed", grammar.display()));
        let help = format!("install it with `cabal install {name}` or `sudo apt-get install {name}`");
        return if is_there { Ok(None) } else { Err(error.with_help(help)) };
    };
    let mut key = Digest::of(std::fs::read(&grammar).map_err(Error::io("read", &grammar))?);
    key.add(grammar.as_os_str().as_encoded_bytes());
    key.add_identity(&program).map_err(Error::io("read", &program))?;
    let file_name = Path::new(grammar.file_name().unwrap_or_default()).with_extension("hs");
    let path =
        shelf.folder(&key, |folder| run(&program, &grammar, &folder.join(&file_name)))?.join(&file_name);
    let bytes = std::fs::read(&path).map_err(Error::io("read", &path))?;
    Ok(Some((path, bytes)))
}

fn installed(name: &str) -> Option<PathBuf> {
    let can_run = |path: &PathBuf| {
        path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    std::env::split_paths(&std::env::var_os("PATH")?)
        .map(|folder| Path::new(".").join(folder).join(name))
        .find(can_run)
}

/// Cabal asks for code that uses GHC's primitives. The portable code means the same.
fn run(program: &Path, grammar: &Path, output: &Path) -> Result<()> {
    let mut command = Command::new(program);
    // The `./` keeps a name that starts with a dash from being read as an option.
    command.arg("-o").arg(output).arg(Path::new(".").join(grammar)).stdin(Stdio::null());
    let result = command.output().map_err(Error::io("run", program))?;
    if result.status.success() {
        return Ok(());
    }
    let said = String::from_utf8_lossy(&[result.stderr, result.stdout].concat()).trim().to_owned();
    Err(Error::new(format!("`{}` failed on `{}`:\n{said}", program.display(), grammar.display())))
}
