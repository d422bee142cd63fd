//! Errors, and the pieces of project files that they point to.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use keen_syntax::{Diagnostic, SourceMap, Span};

/// Far more than any real project file has.
const LARGEST_FILE: u64 = 16 << 20;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    place: Option<Place>,
    help: Option<String>,
}

#[derive(Debug)]
struct File {
    path: String,
    text: String,
}

/// Some bytes of a project file.
#[derive(Clone, Debug)]
struct Place {
    file: Arc<File>,
    start: usize,
    length: usize,
}

/// Text from a project file, which knows where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    text: String,
    place: Place,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), place: None, help: None }
    }

    /// The failure to `act` on `path`, as in "cannot read `x`: ...".
    pub(crate) fn io(act: &str, path: &Path) -> impl Fn(std::io::Error) -> Error {
        move |cause| Error::new(format!("cannot {act} `{}`: {cause}", path.display()))
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Error {
        Error { help: Some(help.into()), ..self }
    }

    /// The error as a note on the diagnostic of an import that it made fail.
    pub(crate) fn explain(&self, import: Diagnostic) -> Diagnostic {
        self.help.iter().fold(import.with_note(self.to_string()), Diagnostic::with_help)
    }

    /// The error for a terminal, with the line that it is about.
    pub fn render(&self, colour: bool) -> String {
        let mut sources = SourceMap::new();
        let span = self.place.as_ref().map_or(Span::NONE, |Place { file, start, length }| {
            let whole = sources.add(&file.path, file.text.clone()).span();
            let [start, end] = [*start, start + length].map(|at| whole.end.min(whole.start + at as u32));
            Span { start, end }
        });
        self.help
            .iter()
            .fold(Diagnostic::error(span, &self.message), Diagnostic::with_help)
            .render(&sources, colour)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { file, start, .. }) = &self.place {
            let before = &file.text[..file.text.floor_char_boundary(*start)];
            let column = before.rsplit('\n').next().unwrap_or("").chars().count() + 1;
            write!(f, "{}:{}:{column}: ", file.path, before.matches('\n').count() + 1)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl Text {
    /// A whole file, in any of the encodings and line ends that Haskell source may have.
    pub fn read(path: &Path) -> Result<Text> {
        let size = path.metadata().map_err(Error::io("read", path))?.len();
        if size > LARGEST_FILE || !path.is_file() {
            return Err(Error::new(format!(
                "`{}` is not a file of at most {LARGEST_FILE} bytes",
                path.display()
            )));
        }
        let bytes = std::fs::read(path).map_err(Error::io("read", path))?;
        Ok(Text::new(&path.to_string_lossy(), keen_syntax::decode(&bytes).0))
    }

    pub fn new(path: &str, text: String) -> Text {
        let file = Arc::new(File { path: path.to_owned(), text: text.clone() });
        Text { place: Place { file, start: 0, length: text.len() }, text }
    }

    /// `part`, which is a slice of this text, with its place.
    pub fn part(&self, part: &str) -> Text {
        let offset = part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        // Text that stands in for what the file says has no finer places.
        let place = match self.text.len() == self.place.length && offset + part.len() <= self.text.len() {
            true => Place { start: self.place.start + offset, length: part.len(), ..self.place.clone() },
            false => self.place.clone(),
        };
        Text { text: part.to_owned(), place }
    }

    /// Other text that stands in for this.
    pub fn with(&self, text: impl Into<String>) -> Text {
        Text { text: text.into(), place: self.place.clone() }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        let first_line = self.text.find('\n').unwrap_or(usize::MAX);
        let place = Place { length: self.place.length.min(first_line), ..self.place.clone() };
        Error { place: Some(place), ..Error::new(message) }
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
