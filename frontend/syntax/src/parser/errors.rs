//! The wording of syntax errors.

use super::Parser;
use crate::lexer::Kind;
use crate::{Diagnostic, Extension, Span};

impl Parser<'_> {
    /// The error for finding the next token in place of `expected`.
    pub(super) fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        let token = self.token();
        let previous = self.tokens[self.position.saturating_sub(1)].span;
        let after_previous = Span { start: previous.end, end: previous.end };
        let error = if token.kind == Kind::EndOfFile {
            Diagnostic::error(token.span, format!("expected {expected}, found the end of the file"))
        } else if matches!(self.kind, Kind::NextItem | Kind::BlockEnd) {
            // GHC blames the next line too: either line may hold the mistake.
            Diagnostic::error(token.span, format!("expected {expected} before this line"))
                .with_label("this is not indented enough to continue the line above")
                .with_secondary(after_previous, format!("expected {expected}"))
        } else if self.at_word("#") && previous.end == token.span.start {
            Extension::MagicHash.needed(previous.to(token.span), "a name that ends in `#`")
        } else if let Some((_, block)) = self.layout.last_dedent.filter(|&(at, _)| at == self.position)
            && token.column > self.layout.indent
            && !self.kind.cannot_start_item()
        {
            Diagnostic::error(token.span, format!("unexpected {}: the indentation is wrong", self.found()))
                .with_label("this line is indented less than the block above it")
                .with_secondary(block, "the items of the block start at this column")
        } else {
            let mut error =
                Diagnostic::error(token.span, format!("expected {expected}, found {}", self.found()));
            error.helps.extend(self.advice(expected));
            error
        };
        error.into()
    }

    fn found(&self) -> String {
        let text = self.sources.snippet(self.span());
        match self.kind {
            Kind::Backquote => "a backquote".to_owned(),
            Kind::Literal(_) if text.starts_with('"') => "a string".to_owned(),
            Kind::InlinePragma(_) | Kind::OverlapPragma(_) | Kind::SourcePragma => "a pragma".to_owned(),
            _ => format!("`{}`", &text[..text.floor_char_boundary(40)]),
        }
    }
}
