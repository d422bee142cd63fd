//! The layout rule.
//!
//! The parser applies it as it goes. A token that starts a line is seen as `NextItem` if it is at the column
//! of the innermost block, and as `BlockEnd` if it is to the left. The report's parse-error rule then needs no
//! code of its own: a block simply ends where no item can go on, as at the `in` of `let x = 1 in x`.

use super::{Parsed, Parser};
use crate::lexer::{Kind, Token};
use crate::{Extension, Span};

#[derive(Default)]
pub(super) struct Layout {
    /// The column of the innermost block's items; 0 between braces.
    pub(super) indent: u32,
    /// Whether a line at that column goes on with the same item, as among the guards of a multi-way `if`.
    unseparated: bool,
    /// The position of a token whose `NextItem` has been read.
    separated: usize,
    /// The position of the last token that ended a block by its indentation, and that block's first token.
    pub(super) last_dedent: Option<(usize, Span)>,
    /// The position at which a block last ended, and the column of the innermost one that ended there.
    pub(super) first_stop: Option<(usize, u32)>,
}

impl Parser<'_> {
    pub(super) fn apply_layout(&mut self) {
        let token = &self.tokens[self.position];
        self.kind = if !token.starts_line || token.column > self.layout.indent || self.layout.indent == 0 {
            token.kind
        } else if token.column < self.layout.indent {
            Kind::BlockEnd
        } else if self.layout.separated == self.position || self.layout.unseparated {
            token.kind
        } else {
            Kind::NextItem
        };
    }

    /// Whether `token` is outside the current item.
    pub(super) fn is_offside(&self, token: &Token) -> bool {
        token.starts_line && token.column + u32::from(self.layout.unseparated) <= self.layout.indent
    }

    /// Reads a written or an implied `;`.
    pub(super) fn eat_separator(&mut self) -> bool {
        if self.kind == Kind::NextItem {
            self.layout.separated = self.position;
            self.apply_layout();
            return true;
        }
        self.eat(Kind::Semicolon)
    }

    /// Runs `parse` in a block whose items start at the column of the next token.
    pub(super) fn aligned<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.in_column(false, parse)
    }

    /// Like `aligned`, but if `unseparated` the block is one item.
    pub(super) fn in_column<T>(
        &mut self,
        unseparated: bool,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let first = *self.token();
        let was_unseparated = std::mem::replace(&mut self.layout.unseparated, unseparated);
        let outer = std::mem::replace(&mut self.layout.indent, first.column);
        self.layout.separated = self.position;
        self.apply_layout();
        let result = parse(self);
        if self.kind == Kind::BlockEnd {
            self.layout.last_dedent = Some((self.position, first.span));
        }
        if self.layout.first_stop.is_none_or(|(position, _)| position != self.position) {
            self.layout.first_stop = Some((self.position, first.column));
        }
        (self.layout.indent, self.layout.unseparated) = (outer, was_unseparated);
        self.apply_layout();
        result
    }

    /// Runs `parse` between `{` and `}`, where indentation means nothing.
    pub(super) fn braced<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.layout.indent, 0);
        let open = self.bump();
        let result = parse(self);
        self.layout.indent = outer;
        result.and_then(|value| self.close(open).map(|()| value))
    }

    /// The block after `let`, `where`, `do` or `of`.
    pub(super) fn block<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let token = self.token();
        // A `do` block may start at the very column of the block around it.
        let may_align = self.has(Extension::NondecreasingIndentation)
            && self.position > 0
            && self.tokens[self.position - 1].kind == Kind::Do;
        if token.kind == Kind::OpenBrace {
            self.braced(|parser| parser.items(item))
        } else if token.column > self.layout.indent || may_align && token.column == self.layout.indent {
            self.aligned(|parser| parser.items(item))
        } else {
            Ok(Vec::new())
        }
    }

    pub(super) fn items<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        loop {
            while self.eat_separator() {}
            if self.kind.cannot_start_item() {
                return Ok(items);
            }
            self.check_length(items.len())?;
            items.push(item(self)?);
            if !matches!(self.kind, Kind::NextItem | Kind::Semicolon) {
                return Ok(items);
            }
        }
    }
}
