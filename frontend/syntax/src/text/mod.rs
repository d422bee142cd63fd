//! From the bytes of a file to the code that the lexer reads.

mod condition;
mod cpp;
mod decode;
mod header;
mod literate;
mod macros;

pub use cpp::CppOptions;
pub(crate) use cpp::is_directive;
pub use decode::decode;

use crate::{Diagnostic, Extension, Extensions, SourceMap, Span};

/// Plain Haskell, and where each part of it was written.
pub(crate) struct Code {
    pub(crate) text: String,
    /// In order of `at`; the first is at 0.
    origins: Vec<Origin>,
    /// Whether U+FFFD in the text stands for bytes that were not UTF-8.
    pub(crate) has_invalid_bytes: bool,
}

/// Where the code from byte `at` onwards comes from.
#[derive(Clone, Copy)]
struct Origin {
    at: usize,
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    /// Copied from this offset of the source map.
    Copied(u32),
    /// The expansion of the macro call at this place.
    Expanded(Span),
}

impl Code {
    fn copied(text: String, offset: u32, has_invalid_bytes: bool) -> Code {
        Code { text, origins: vec![Origin { at: 0, source: Source::Copied(offset) }], has_invalid_bytes }
    }

    /// Where the bytes from `start` to `end` were written.
    pub(crate) fn span(&self, start: usize, end: usize) -> Span {
        let origin = self.origins[self.origins.partition_point(|origin| origin.at <= start) - 1];
        match origin.source {
            Source::Copied(offset) => {
                Span { start: offset + (start - origin.at) as u32, end: offset + (end - origin.at) as u32 }
            }
            Source::Expanded(span) => span,
        }
    }
}

/// Reads a file into `sources`, and gives its code and what the pragmas at its top say.
pub(crate) fn prepare(
    sources: &mut SourceMap,
    path: &str,
    bytes: &[u8],
    extensions: Extensions,
    cpp: &CppOptions,
    include: &mut dyn FnMut(&str) -> Option<Vec<u8>>,
) -> Result<(Code, header::Header), Vec<Diagnostic>> {
    let mut code = decode::load(sources, path, bytes).map_err(|error| vec![*error])?;
    if path.to_ascii_lowercase().ends_with(".lhs") {
        code.text = literate::blank_prose(&code).map_err(|error| vec![*error])?;
    }
    let mut header = header::read(&code, extensions);
    if header.extensions.has(Extension::CPP) {
        // The pragmas are read again, since some may be under an `#if`.
        let options = CppOptions {
            definitions: [&cpp.definitions[..], &header.cpp.definitions].concat(),
            include_directories: [&cpp.include_directories[..], &header.cpp.include_directories].concat(),
        };
        code = cpp::preprocess(&code, path, &options, sources, include).map_err(|error| vec![*error])?;
        header = header::read(&code, extensions);
    }
    if header.errors.is_empty() { Ok((code, header)) } else { Err(header.errors) }
}
