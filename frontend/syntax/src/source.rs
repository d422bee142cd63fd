//! Places in source text.

use std::fmt;
use std::sync::OnceLock;

/// A range of bytes. All files of a [`SourceMap`] share one range of offsets, so a span also names its file.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The span of something that is in no file.
    pub const NONE: Span = Span { start: 0, end: 0 };

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        match (self, other) {
            (Span::NONE, span) | (span, Span::NONE) => span,
            _ => Span { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// A place as a person names it; shown as `FILE:LINE:COLUMN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    /// The file's path, as given to the [`SourceMap`].
    pub path: &'a str,
    /// The line, from 1.
    pub line: u32,
    /// The character in the line, from 1.
    pub column: u32,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.path, self.line, self.column)
    }
}

/// The decoded text of one file.
#[derive(Clone)]
pub struct SourceFile {
    path: String,
    text: String,
    start: u32,
    /// Built on first use, since most library files are never pointed into.
    line_starts: OnceLock<Vec<u32>>,
    /// The bytes that start no character, so that a column is found without counting along a long line.
    inner_bytes: OnceLock<Vec<u32>>,
}

impl SourceFile {
    /// The path under which the file was added.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The text, with `\n` line ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.start + self.text.len() as u32 }
    }

    /// The map-wide offset of a line and column, both from 1; the end of the text if they are beyond it.
    pub fn offset(&self, line: u32, column: u32) -> u32 {
        let line_start = self.line_starts().get((line as usize).saturating_sub(1));
        let line_start = line_start.map_or(self.text.len(), |&start| start as usize);
        let characters = self.text[line_start..].chars().take((column as usize).saturating_sub(1));
        self.start + (line_start + characters.map(char::len_utf8).sum::<usize>()) as u32
    }

    /// The index in the text of a map-wide offset, moved back to a character boundary.
    pub(crate) fn index(&self, offset: u32) -> usize {
        self.text.floor_char_boundary(offset.saturating_sub(self.start) as usize)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1)).collect()
        })
    }

    /// The line (from 1) that holds the byte at `index`, and the index at which that line starts.
    pub(crate) fn line_at(&self, index: usize) -> (u32, usize) {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start as usize <= index);
        (line as u32, starts[line - 1] as usize)
    }

    fn location(&self, offset: u32) -> Location<'_> {
        let index = self.index(offset);
        let (line, line_start) = self.line_at(index);
        let column = self.characters_before(index) - self.characters_before(line_start) + 1;
        Location { path: &self.path, line, column: column as u32 }
    }

    fn characters_before(&self, index: usize) -> usize {
        let is_inner = |&at: &u32| !self.text.is_char_boundary(at as usize);
        let inner = self.inner_bytes.get_or_init(|| (0..self.text.len() as u32).filter(is_inner).collect());
        index - inner.partition_point(|&at| (at as usize) < index)
    }
}

/// Every file of a compilation.
#[derive(Default, Clone)]
pub struct SourceMap {
    files: Vec<SourceFile>,
}

impl SourceMap {
    /// A map with no files.
    pub fn new() -> SourceMap {
        SourceMap::default()
    }

    /// Adds a file.
    pub fn add(&mut self, path: &str, text: String) -> &SourceFile {
        // The gap keeps the end of one file apart from the start of the next, and offset 0 for `Span::NONE`.
        let start = self.files.last().map_or(1, |file| file.span().end + 1);
        self.files.push(SourceFile {
            path: path.to_owned(),
            text,
            start,
            line_starts: OnceLock::new(),
            inner_bytes: OnceLock::new(),
        });
        &self.files[self.files.len() - 1]
    }

    /// Forgets all but the first `count` files.
    pub fn truncate(&mut self, count: usize) {
        self.files.truncate(count);
    }

    /// The files, in the order in which they were added.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// The file in which `span` starts.
    pub fn file(&self, span: Span) -> Option<&SourceFile> {
        self.files[..self.files.partition_point(|file| file.start <= span.start)].last()
    }

    /// Where `span` starts.
    pub fn location(&self, span: Span) -> Option<Location<'_>> {
        self.file(span).map(|file| file.location(span.start))
    }

    /// The place just after `span`.
    pub fn end_location(&self, span: Span) -> Option<Location<'_>> {
        self.file(span).map(|file| file.location(span.end))
    }

    /// A place as GHC writes it in an exception: `Main.hs:3:5`, `Main.hs:3:5-9` or `Main.hs:(3,5)-(4,9)`.
    pub fn describe(&self, span: Span) -> Option<String> {
        let (start, end) = (self.location(span)?, self.end_location(span)?);
        let last = end.column.saturating_sub(1);
        Some(if start.line != end.line {
            format!("{}:({},{})-({},{last})", start.path, start.line, start.column, end.line)
        } else if last > start.column {
            format!("{start}-{last}")
        } else {
            start.to_string()
        })
    }

    /// The text that `span` covers.
    pub fn snippet(&self, span: Span) -> &str {
        self.file(span)
            .map_or("", |file| &file.text[file.index(span.start)..file.index(span.end.max(span.start))])
    }
}
