//! The C sources and libraries of the packages that a program reaches.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::Target;

#[derive(Clone, Debug, Default)]
pub struct Native {
    /// Each C file, with the options to compile it with.
    pub sources: Vec<(PathBuf, Vec<OsString>)>,
    /// The options that find the headers which foreign imports name.
    pub header_options: Vec<OsString>,
    pub link_options: Vec<String>,
}

impl Native {
    pub(super) fn of(targets: Vec<Target>) -> Native {
        let mut native = Native::default();
        for component in targets.iter().map(Target::component) {
            let folders = component
                .include_folders
                .iter()
                .flat_map(|folder| ["-I".into(), Path::new(".").join(folder).into()]);
            let options: Vec<OsString> =
                folders.chain(component.cc_options.iter().map(OsString::from)).collect();
            for source in &component.c_sources {
                if native.sources.iter().all(|(known, _)| known != source) {
                    native.sources.push((source.clone(), options.clone()));
                }
            }
            native.header_options.extend(options);
            native.link_options.extend(component.link_options.iter().cloned());
        }
        native
    }
}
