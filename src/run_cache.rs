//! The executables that `keen run` has built.
//!
//! There is one entry for each way of calling it in each folder. An entry is one file, so that it is replaced whole: the
//! executable, then a label in JSON, then the label's length. The system ignores what follows an executable. The label
//! has the questions that the build asked, and a digest of their answers, of this compiler and of the executable.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use keen_codegen::Object;
use keen_project::{Digest, cache_folder};
use serde_json::{Value, json};

use crate::cli::Run;
use crate::subject::Subject;
use crate::{c_files, output, settings};

/// Past this size, the entries that were run longest ago are deleted.
const MOST_BYTES: u64 = 256 << 20;

pub struct Entry {
    path: PathBuf,
    /// Of all that matters besides the program's files.
    conditions: Digest,
}

impl Entry {
    /// The place for this call, unless there is no cache or the work of building is what the user wants to see.
    pub fn of(options: &Run) -> Option<Entry> {
        if settings::must_build() {
            return None;
        }
        let mut conditions = Digest::of(format!(
            "{:?} {:?} {:?}",
            std::env::current_dir().ok()?,
            options.input,
            options.optimisation
        ));
        let path = cache_folder("run")?.join(conditions.hex());
        conditions.add_identity(Path::new("/proc/self/exe")).ok()?;
        conditions.add(format!("{:?}", std::env::var_os("KEEN_LINKER")));
        Some(Entry { path, conditions })
    }

    fn seal(&self, subject: &Subject, executable: &[u8]) -> String {
        let mut digest = self.conditions.clone();
        digest.add(subject.files.digest.hex());
        digest.add(format!("{:?}", subject.native()));
        digest.add(executable);
        digest.hex()
    }

    /// The executable, open, if a build of `subject` would give just that.
    pub fn find(&self, subject: &mut Subject) -> Option<File> {
        let (mut file, mut bytes) = (File::open(&self.path).ok()?, Vec::new());
        file.read_to_end(&mut bytes).ok()?;
        let (rest, &length) = bytes.split_last_chunk()?;
        let (executable, label) = rest.split_at(rest.len().checked_sub(usize::from_le_bytes(length))?);
        let label: Value = serde_json::from_slice(label).ok()?;
        subject.files.replay(&label["questions"])?;
        (label["seal"] == self.seal(subject, executable)).then(|| {
            _ = file.set_modified(SystemTime::now());
            file
        })
    }

    /// Keeps what was built of `subject`, if it can. The program runs either way.
    pub fn store(&self, subject: &mut Subject, object: &Object, built: &Path) -> Option<()> {
        c_files::read_all(object, &subject.native(), &mut subject.files)?;
        let executable = std::fs::read(built).ok()?;
        let label = json!({"questions": subject.files.questions, "seal": self.seal(subject, &executable)})
            .to_string();
        output::put(&self.path, &[&executable, label.as_bytes(), &label.len().to_le_bytes()].concat(), 0o700)
            .ok()?;
        make_room(self.path.parent()?, MOST_BYTES)
    }
}

fn make_room(folder: &Path, most_bytes: u64) -> Option<()> {
    let describe = |entry: std::fs::DirEntry| {
        let file = entry.metadata().ok()?;
        Some((file.modified().ok()?, file.len(), entry.path()))
    };
    let mut entries: Vec<_> = folder.read_dir().ok()?.flatten().filter_map(describe).collect();
    entries.sort();
    let mut total = 0;
    for (_, size, path) in entries.into_iter().rev() {
        total += size;
        if total > most_bytes {
            _ = std::fs::remove_file(path);
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn what_was_run_longest_ago_goes_first() {
        let folder = tempfile::tempdir().unwrap();
        for (name, age) in [("middle", 2), ("old", 3), ("new", 1)] {
            let file = File::create(folder.path().join(name)).unwrap();
            file.set_len(10)
                .and_then(|()| file.set_modified(SystemTime::now() - Duration::from_secs(age)))
                .unwrap();
        }
        make_room(folder.path(), 25);
        assert_eq!(
            ["old", "middle", "new"].map(|name| folder.path().join(name).exists()),
            [false, true, true]
        );
    }
}
