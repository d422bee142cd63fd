//! Printed text, with marks for those who colour it or link it to the source.

use std::ops::Range;

use crate::{Span, Var};

/// The printer's output.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// All the lines.
    pub text: String,
    /// In order, and not overlapping.
    pub marks: Vec<Mark>,
    /// For each line of the text, the source that it came from.
    pub line_spans: Vec<Span>,
}

/// What a stretch of a [`Listing`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Byte offsets into the text.
    pub range: Range<usize>,
    /// What stands there.
    pub kind: MarkKind,
}

/// The kinds of token that a listing marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkKind {
    /// A word of the grammar.
    Keyword,
    /// The name of a type.
    Type,
    /// The name of a constructor.
    Constructor,
    /// A primitive, or the operator for one.
    Primitive,
    /// A constant.
    Literal,
    /// A remark at the end of a line.
    Comment,
    /// A variable where it is bound.
    Binder(Var),
    /// A variable where it is used.
    Use(Var),
}

/// Builds a listing line by line.
#[derive(Default)]
pub(super) struct Writer {
    listing: Listing,
    notes: Vec<String>,
    span: Span,
}

impl Writer {
    pub fn plain(&mut self, text: &str) {
        self.listing.text += text;
    }

    pub fn marked(&mut self, kind: MarkKind, text: &str) {
        let start = self.listing.text.len();
        self.plain(text);
        self.listing.marks.push(Mark { range: start..start + text.len(), kind });
    }

    /// Adds to the comment that will end this line.
    pub fn note(&mut self, note: String) {
        self.notes.push(note.replace(char::is_control, " "));
    }

    /// The last span given wins, which is that of the innermost node.
    pub fn comes_from(&mut self, span: Span) {
        if span != Span::NONE {
            self.span = span;
        }
    }

    /// Ends the line, and indents the next.
    pub fn line(&mut self, indent: usize) {
        if !self.notes.is_empty() {
            let comment = format!("-- {}", std::mem::take(&mut self.notes).join("; "));
            self.plain("  ");
            self.marked(MarkKind::Comment, &comment);
        }
        self.listing.text.push('\n');
        self.listing.text.extend(std::iter::repeat_n(' ', indent));
        self.listing.line_spans.push(std::mem::take(&mut self.span));
    }

    pub fn finish(self) -> Listing {
        self.listing
    }
}
