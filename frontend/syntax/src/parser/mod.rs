//! Tokens to a syntax tree, by recursive descent with no backtracking.

mod advice;
mod binding;
mod class;
mod data;
mod errors;
mod expr;
mod family;
mod foreign;
mod layout;
mod module;
mod names;
mod pattern;
mod pattern_synonym;
mod statement;
mod template;
mod types;

use crate::ast::{Literal, Module, Summand};
use crate::lexer::{Kind, Token, Tokens};
use crate::{Diagnostic, Extension, Extensions, SourceMap, Span, limits};

/// More errors than this are not worth reading.
const MOST_ERRORS: usize = 20;

type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(crate) fn parse(
    tokens: Tokens,
    extensions: Extensions,
    sources: &SourceMap,
) -> Result<Module, Vec<Diagnostic>> {
    let mut parser = Parser {
        sources,
        extensions,
        kind: tokens.tokens[0].kind,
        tokens: tokens.tokens,
        literals: tokens.literals,
        position: 0,
        layout: layout::Layout::default(),
        depth: 0,
        reported_extensions: Vec::new(),
        errors: Vec::new(),
    };
    match parser.module() {
        Ok(module) if parser.errors.is_empty() => return Ok(module),
        Ok(_) => {}
        Err(error) => parser.errors.push(*error),
    }
    parser.errors.sort_by_key(|error| error.span.start);
    parser.errors.truncate(MOST_ERRORS);
    Err(parser.errors)
}

struct Parser<'a> {
    sources: &'a SourceMap,
    extensions: Extensions,
    tokens: Vec<Token>,
    literals: Vec<Literal>,
    position: usize,
    /// What comes next: the kind of the token at `position`, or what the layout rule puts before it.
    kind: Kind,
    layout: layout::Layout,
    depth: usize,
    reported_extensions: Vec<Extension>,
    /// Errors after which parsing went on.
    errors: Vec<Diagnostic>,
}

impl Parser<'_> {
    fn token(&self) -> &Token {
        &self.tokens[self.position]
    }

    /// The token `count` places on, whatever the layout.
    fn ahead(&self, count: usize) -> &Token {
        &self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    fn span(&self) -> Span {
        self.token().span
    }

    /// From `start` to the last token read.
    fn span_from(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.saturating_sub(1)].span)
    }

    /// Reads the token at `position`.
    fn bump(&mut self) -> Token {
        let token = *self.token();
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        self.apply_layout();
        token
    }

    /// Reads the one token that `node` stands for.
    fn single<T>(&mut self, node: T) -> T {
        self.bump();
        node
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.bump();
        }
        found
    }

    fn expect(&mut self, kind: Kind, expected: &str) -> Parsed<Token> {
        if self.kind == kind { Ok(self.bump()) } else { Err(self.unexpected(expected)) }
    }

    /// Whether the next token is this unqualified name or operator, such as `hiding` or `.`.
    fn at_word(&self, word: &str) -> bool {
        matches!(self.kind, Kind::Variable | Kind::Operator)
            && self.token().symbol == word
            && self.token().qualifier.is_none()
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(self.kind)
    }

    /// Reads the literal that has this index.
    fn literal(&mut self, index: u32) -> Literal {
        self.bump();
        std::mem::replace(&mut self.literals[index as usize], Literal::Char(0))
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Reports `what` unless `extension` is on. One report per extension is enough.
    fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.has(extension) && !self.reported_extensions.contains(&extension) {
            self.reported_extensions.push(extension);
            self.errors.push(extension.needed(span, what));
        }
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(limits::exceeded(self.span(), "the depth of nesting", limits::NESTING).into());
        }
        Ok(())
    }

    /// Runs `parse` one level deeper. Every cycle in the grammar passes through here.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        result
    }

    /// One or more items with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            self.check_length(items.len())?;
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// An opening bracket, any number of items with commas between them, and the closing bracket.
    fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.bump();
        let items = if self.kind.closes() { Vec::new() } else { self.separated(Kind::Comma, item)? };
        self.close(open)?;
        if open.kind != Kind::OpenBracket {
            self.check_tuple_size(open.span, items.len())?;
        }
        Ok(items)
    }

    /// Reads the bracket that matches `open`.
    fn close(&mut self, open: Token) -> Parsed<()> {
        let (kind, text) = match open.kind {
            Kind::OpenBracket => (Kind::CloseBracket, "`]`"),
            Kind::OpenBrace => (Kind::CloseBrace, "`}`"),
            Kind::OpenUnboxed => (Kind::CloseUnboxed, "`#)`"),
            _ => (Kind::CloseParen, "`)`"),
        };
        if self.eat(kind) {
            return Ok(());
        }
        Err(self.unexpected(text).with_secondary(open.span, "to close this").into())
    }

    /// Refuses a further item after `count`, if that is the most.
    fn check_length(&self, count: usize) -> Parsed<()> {
        if count >= limits::LENGTH {
            let what = "the length of this list, block or chain";
            return Err(limits::exceeded(self.span(), what, limits::LENGTH).into());
        }
        Ok(())
    }

    fn check_tuple_size(&self, start: Span, size: usize) -> Parsed<()> {
        if size > limits::TUPLE_SIZE {
            return Err(
                limits::exceeded(self.span_from(start), "the size of the tuple", limits::TUPLE_SIZE).into()
            );
        }
        Ok(())
    }

    /// Reads `(,,)` or `(#,,#)` if it comes next, and gives the size of its tuple.
    fn tuple_constructor(&mut self) -> Parsed<Option<usize>> {
        let commas = (1..).take_while(|&count| self.ahead(count).kind == Kind::Comma).count();
        if commas == 0 || !self.ahead(commas + 1).kind.closes() {
            return Ok(None);
        }
        let open = self.bump();
        while self.eat(Kind::Comma) {}
        self.close(open)?;
        self.check_tuple_size(open.span, commas + 1)?;
        Ok(Some(commas + 1))
    }

    /// Reads any `|`s that come next, and says how many there were.
    fn bars(&mut self) -> usize {
        let mut count = 0;
        loop {
            let text = self.token().symbol.as_str();
            count += match self.kind {
                Kind::Bar => 1,
                Kind::Operator if text.bytes().all(|byte| byte == b'|') => text.len(),
                _ => return count,
            };
            self.bump();
        }
    }

    /// Reads `(# | item | #)` if it comes next.
    fn unboxed_sum<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<(Summand, Box<T>)>> {
        if !self.has(Extension::UnboxedSums) {
            return Ok(None);
        }
        let is_bar = |token: &Token| token.kind == Kind::Bar || token.symbol.as_str().starts_with("||");
        let mut depth = 0;
        let length = self.tokens[self.position..].iter().position(|token| {
            depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
            depth == 0
        });
        if !is_bar(self.ahead(1)) && !length.is_some_and(|length| is_bar(self.ahead(length - 1))) {
            return Ok(None);
        }
        let open = self.bump();
        let (index, item) = (self.bars(), item(self)?);
        let count = index + 1 + self.bars();
        self.close(open)?;
        self.check_tuple_size(open.span, count)?;
        Ok(Some((Summand { index, count }, Box::new(item))))
    }
}
