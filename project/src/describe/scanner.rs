//! Reading the value of a field, word by word.

use crate::error::{Error, Result, Text};

/// How deep parentheses, braces and sections may nest.
pub const DEEPEST: usize = 100;

pub struct Scanner<'t> {
    text: &'t Text,
    rest: &'t str,
    depth: usize,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t Text) -> Self {
        Scanner { text, rest: text.trim_start(), depth: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn at(&self, sign: &str) -> bool {
        self.rest.starts_with(sign)
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    pub fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub fn expect_end(&self) -> Result<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// A name or a version; `what` says which, should there be none.
    pub fn word(&mut self, what: &str) -> Result<Text> {
        let length =
            self.rest.find(|c: char| !c.is_alphanumeric() && !"-_.'*".contains(c)).unwrap_or(self.rest.len());
        if length == 0 {
            return Err(self.expected(what));
        }
        let word = self.text.part(&self.rest[..length]);
        self.rest = self.rest[length..].trim_start();
        Ok(word)
    }

    /// What `read` gives, and then `close`. The opening sign has been eaten.
    pub fn enclosed<T>(&mut self, close: &str, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return Err(self
                .text
                .part(self.rest)
                .error(format!("the nesting exceeds the limit of {DEEPEST}")));
        }
        self.depth += 1;
        let value = read(self)?;
        self.depth -= 1;
        self.expect(close).map(|()| value)
    }

    /// One or more of what `read` gives, with `sign` between them.
    pub fn separated<T>(
        &mut self,
        sign: &str,
        mut read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut values = vec![read(self)?];
        while self.eat(sign) {
            values.push(read(self)?);
        }
        Ok(values)
    }

    /// All that is left, as a list in which extra commas are allowed.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut values = Vec::new();
        while !self.is_done() {
            if !self.eat(",") {
                values.push(read(self)?);
                if !self.is_done() {
                    self.expect(",")?;
                }
            }
        }
        Ok(values)
    }

    pub fn expected(&self, what: &str) -> Error {
        match self.rest.split_whitespace().next() {
            Some(word) => self.text.part(word).error(format!("expected {what}, found `{word}`")),
            None => self
                .text
                .part(&self.text[self.text.trim_end().len()..][..0])
                .error(format!("expected {what}")),
        }
    }
}
