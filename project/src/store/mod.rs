//! The packages that a program may depend on: under `--packages`, and in cabal's download cache.

mod archive;
pub(crate) mod built_in;

use std::path::{Path, PathBuf};

pub(crate) use self::archive::is_archive;
use crate::cache::{Shelf, variable};
use crate::describe::{self, Description, Version, layout};
use crate::error::{Error, Result, Text};
use crate::paths;

/// Enough for a copy of cabal's cache, which has `REPOSITORY/NAME/VERSION/NAME-VERSION.tar.gz`.
const DEEPEST_FOLDER: usize = 4;
/// Where build tools leave copies of packages.
const BUILD_FOLDERS: [&str; 2] = ["dist", "dist-newstyle"];

/// A package that is known by name and version, and need not have been opened.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub name: String,
    pub version: Version,
    /// Its archive, or the file that describes it.
    path: PathBuf,
}

pub(crate) struct Store {
    /// The folders and archives that have yet to be looked through.
    unread: Vec<PathBuf>,
    listed: Vec<Candidate>,
    /// What went wrong with the files under `--packages` that could not be named without opening them.
    pub failures: Vec<Error>,
    pub shelf: Shelf,
}

impl Store {
    pub fn new(places: Vec<PathBuf>) -> Result<Store> {
        if let Some(missing) = places.iter().find(|place| !paths::or_current(place).exists()) {
            return Err(Error::new(format!(
                "there is no folder `{}` to look for packages in",
                missing.display()
            )));
        }
        Ok(Store { unread: places, listed: Vec::new(), failures: Vec::new(), shelf: Shelf::default() })
    }

    /// All that is under `--packages`. What lies less deep comes first.
    pub fn listed(&mut self) -> &[Candidate] {
        for depth in 0..=DEEPEST_FOLDER {
            for path in std::mem::take(&mut self.unread) {
                if paths::or_current(&path).is_dir() {
                    describe::files_in(&path).iter().for_each(|file| self.list(file));
                    let is_wanted = |inner: &PathBuf| {
                        depth < DEEPEST_FOLDER
                            && (inner.is_dir() && !BUILD_FOLDERS.contains(&paths::file_name(inner))
                                || is_archive(inner))
                    };
                    self.unread.extend(paths::entries(&path).into_iter().filter(is_wanted));
                } else {
                    self.list(&path);
                }
            }
        }
        &self.listed
    }

    fn list(&mut self, path: &Path) {
        let opened = |Description { name, version, .. }| Candidate {
            name: name.to_string(),
            version,
            path: path.to_owned(),
        };
        match named_archive(path).map_or_else(|| self.open_path(path).map(opened), Ok) {
            Ok(candidate) => self.listed.push(candidate),
            Err(failure) => self.failures.push(failure),
        }
    }

    /// The versions of one package, best first: those under `--packages` before those in the cache, and then the newest.
    pub fn versions(&mut self, name: &str) -> Vec<Candidate> {
        let listed = self.listed().iter().filter(|candidate| candidate.name == name).cloned().collect();
        let folders = download_caches()
            .into_iter()
            .flat_map(|cache| paths::entries(&cache))
            .map(|repository| repository.join(name));
        let files =
            folders.flat_map(|folder| paths::entries(&folder)).flat_map(|version| paths::entries(&version));
        let cached = files
            .filter_map(|file| named_archive(&file))
            .filter(|candidate| candidate.name == name)
            .collect();
        let newest_first = |mut candidates: Vec<Candidate>| {
            candidates.sort_by(|one, other| other.version.cmp(&one.version));
            candidates
        };
        [listed, cached].map(newest_first).concat()
    }

    pub fn open(&mut self, candidate: &Candidate) -> Result<Description> {
        self.open_path(&candidate.path)
    }

    fn open_path(&mut self, path: &Path) -> Result<Description> {
        if !is_archive(path) {
            return Description::read(path);
        }
        let top = archive::unpacked(path, &mut self.shelf)?;
        let file = std::iter::once(top.clone())
            .chain(paths::entries(&top))
            .find_map(|folder| describe::files_in(&folder).into_iter().next());
        Description::read(
            &file.ok_or_else(|| {
                Error::new(format!("the archive `{}` has no `.cabal` file", path.display()))
            })?,
        )
    }
}

/// The archive at `path`, if it is called `NAME-VERSION.tar.gz`.
fn named_archive(path: &Path) -> Option<Candidate> {
    let (name, version) = archive::stem(path)?.rsplit_once('-')?;
    Some(Candidate { name: name.to_owned(), version: Version::parse(version)?, path: path.to_owned() })
}

/// The folders into which `cabal fetch` may have put archives, each with a folder for each repository.
fn download_caches() -> Vec<PathBuf> {
    let home = |rest: &str| Some(variable("HOME")?.join(rest));
    let xdg = |name, default| Some(variable(name).or_else(|| home(default))?.join("cabal"));
    let (settings, caches) = match variable("CABAL_DIR") {
        Some(folder) => (vec![Some(folder.clone())], vec![Some(folder)]),
        None => (
            vec![home(".cabal"), xdg("XDG_CONFIG_HOME", ".config")],
            vec![home(".cabal"), xdg("XDG_CACHE_HOME", ".cache")],
        ),
    };
    let files = variable("CABAL_CONFIG")
        .into_iter()
        .chain(settings.into_iter().flatten().map(|folder| folder.join("config")));
    let configured = files.filter_map(|file| {
        let items = layout::parse(&Text::read(&file).ok()?).ok()?;
        Some(PathBuf::from(&*layout::last_word(&items, "remote-repo-cache")?))
    });
    let mut folders: Vec<PathBuf> =
        configured.chain(caches.into_iter().flatten().map(|folder| folder.join("packages"))).collect();
    folders.dedup();
    folders
}
