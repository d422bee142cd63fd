//! Text to tokens.

use super::{Position, Read, fault};
use crate::{Arena, Service};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind<'t> {
    /// A variable: `xs`, `_1`, or an operator in parentheses, given without them.
    Lower(&'t str),
    /// A constructor or type: `Just`, `(:)` without its parentheses, `(,)`, `()` or `[]`.
    Upper(&'t str),
    /// Any variable or type name, in backquotes.
    Quoted(&'t str),
    /// The `.2` that tells equal names apart.
    Suffix(u32),
    /// `%add_int`, `%inline`.
    Percent(&'t str),
    /// A keyword, an operator or punctuation.
    Fixed(&'t str),
    Int(i64),
    Integer(i64),
    Double(u64),
    Char(u32),
    Text(&'t [u32]),
    Marker(Marker),
    End,
}

/// A span, as written after `@`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Marker {
    Nowhere,
    At { source: Option<u32>, start: Position, end: Position },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    pub kind: Kind<'t>,
    pub at: Position,
    pub end: Position,
    pub starts_line: bool,
}

const KEYWORDS: &[&str] =
    &["let", "letrec", "in", "case", "of", "join", "joinrec", "jump", "cast", "if", "then", "else", "data"];

pub(super) fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '#')
}

/// The tokens of `text`, ending in `End`.
pub(super) fn tokens<'t>(arena: &'t Arena, text: &'t str) -> Read<Vec<Token<'t>>> {
    let rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mut lexer = Lexer { arena, rest, at: Position { line: 1, column: 1 } };
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        lexer.skip_blanks();
        let at = lexer.at;
        let previous = tokens.last();
        // `n-1` is a subtraction, and `f -1` a call.
        let follows_operand = previous.is_some_and(|token| {
            token.end == at && !matches!(token.kind, Kind::Fixed(text) if !text.ends_with(')'))
        });
        let starts_line = previous.is_none_or(|token| token.end.line < at.line);
        let kind = lexer.token(follows_operand)?;
        tokens.push(Token { kind, at, end: lexer.at, starts_line });
        if kind == Kind::End {
            return Ok(tokens);
        }
    }
}

struct Lexer<'t> {
    arena: &'t Arena,
    rest: &'t str,
    at: Position,
}

impl<'t> Lexer<'t> {
    fn take(&mut self, bytes: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(bytes);
        for c in taken.chars() {
            self.at = match c {
                '\n' => Position { line: self.at.line.saturating_add(1), column: 1 },
                _ => Position { column: self.at.column.saturating_add(1), ..self.at },
            };
        }
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        self.take(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()))
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest.starts_with(prefix);
        if found {
            self.take(prefix.len());
        }
        found
    }

    /// Whether `first` comes next, and after it a character that `second` accepts.
    fn sees(&self, first: char, second: impl Fn(char) -> bool) -> bool {
        self.rest.strip_prefix(first).is_some_and(|rest| rest.starts_with(second))
    }

    fn skip_blanks(&mut self) {
        self.take_while(char::is_whitespace);
        while self.rest.starts_with("--") {
            self.take_while(|c| c != '\n');
            self.take_while(char::is_whitespace);
        }
    }

    fn token(&mut self, follows_operand: bool) -> Read<Kind<'t>> {
        let at = self.at;
        let digit = |c: char| c.is_ascii_digit();
        let Some(first) = self.rest.chars().next() else { return Ok(Kind::End) };
        Ok(match first {
            '0'..='9' => self.number()?,
            '-' if !follows_operand && self.sees('-', digit) => self.number()?,
            '.' if self.sees('.', digit) => Kind::Suffix(self.count_after(".")?),
            '@' if self.sees('@', |c| digit(c) || c == '-') => Kind::Marker(self.marker()?),
            '%' if self.sees('%', char::is_alphabetic) => {
                self.take(1);
                let word = self.take_while(is_word);
                Service::from_name(word).map_or(Kind::Percent(word), |service| Kind::Int(service.number))
            }
            '"' => Kind::Text(self.quoted('"')?),
            '\'' => match self.quoted('\'')? {
                &[code] => Kind::Char(code),
                _ => return fault(at, "a character literal holds exactly one character"),
            },
            '`' => Kind::Quoted(self.quoted_name()?),
            '^' if self.sees('^', |c| c == '`') => {
                self.take(1);
                Kind::Upper(self.quoted_name()?)
            }
            '(' => self.parenthesis(),
            '[' if self.eat("[]") => Kind::Upper("[]"),
            '#' if self.eat("#)") => Kind::Fixed("#)"),
            ')' | '[' | ']' | '{' | '}' | ',' | ';' | '\\' | '!' | '@' => Kind::Fixed(self.take(1)),
            _ if is_symbol(first) => Kind::Fixed(self.take_while(is_symbol)),
            _ if first.is_alphabetic() || first == '_' => self.word(),
            _ => return fault(at, format!("unexpected character {first:?}")),
        })
    }

    fn word(&mut self) -> Kind<'t> {
        let start = self.rest;
        let mut last = self.take_while(is_word);
        while last.starts_with(char::is_uppercase) && self.sees('.', char::is_alphabetic) {
            self.take(1);
            last = self.take_while(is_word);
        }
        let word = &start[..start.len() - self.rest.len()];
        match word {
            "let" if self.eat("!") => Kind::Fixed("let!"),
            _ if KEYWORDS.contains(&word) => Kind::Fixed(word),
            _ if last.starts_with(char::is_uppercase) => Kind::Upper(word),
            _ => Kind::Lower(word),
        }
    }

    fn parenthesis(&mut self) -> Kind<'t> {
        let inner = &self.rest[1..];
        let after_commas = inner.trim_start_matches(',');
        if after_commas.starts_with(')') {
            return Kind::Upper(self.take(inner.len() - after_commas.len() + 2));
        }
        let after_symbols = inner.trim_start_matches(is_symbol);
        if after_symbols.starts_with(')') {
            let name = &inner[..inner.len() - after_symbols.len()];
            self.take(name.len() + 2);
            return if name.starts_with(':') { Kind::Upper(name) } else { Kind::Lower(name) };
        }
        Kind::Fixed(self.take(if inner.starts_with('#') { 2 } else { 1 }))
    }

    fn count_after(&mut self, prefix: &str) -> Read<u32> {
        let at = self.at;
        match self.eat(prefix).then(|| self.take_while(|c| c.is_ascii_digit()).parse()) {
            Some(Ok(count)) => Ok(count),
            _ => fault(at, format!("expected `{prefix}` and a number of at most 32 bits")),
        }
    }

    /// `@-`, `@3:1-3:9`, or `@2/3:1-3:9` in source 2.
    fn marker(&mut self) -> Read<Marker> {
        if self.eat("@-") {
            return Ok(Marker::Nowhere);
        }
        let first = self.count_after("@")?;
        let (source, line) =
            if self.rest.starts_with('/') { (Some(first), self.count_after("/")?) } else { (None, first) };
        let start = Position { line, column: self.count_after(":")? };
        let end = Position { line: self.count_after("-")?, column: self.count_after(":")? };
        Ok(Marker::At { source, start, end })
    }

    fn number(&mut self) -> Read<Kind<'t>> {
        let (at, start) = (self.at, self.rest);
        self.eat("-");
        let mut last = self.take_while(char::is_alphanumeric);
        if self.sees('.', |c| c.is_ascii_digit()) {
            self.take(1);
            last = self.take_while(char::is_alphanumeric);
        }
        if last.ends_with('e') && !last.starts_with("0d") && (self.eat("-") || self.eat("+")) {
            self.take_while(char::is_alphanumeric);
        }
        let text = &start[..start.len() - self.rest.len()];
        let kind = if let Some(bits) = text.strip_prefix("0d") {
            u64::from_str_radix(bits, 16).ok().map(Kind::Double)
        } else if let Some(digits) = text.strip_suffix('n') {
            digits.parse().ok().map(Kind::Integer)
        } else if text.contains(['.', 'e']) {
            text.parse().ok().map(|value: f64| Kind::Double(value.to_bits()))
        } else {
            text.parse().ok().map(Kind::Int)
        };
        kind.map_or_else(|| fault(at, "this number is malformed, or does not fit in 64 bits"), Ok)
    }

    fn quoted_name(&mut self) -> Read<&'t str> {
        let at = self.at;
        let name: Option<String> = self.quoted('`')?.iter().map(|&code| char::from_u32(code)).collect();
        name.map_or_else(
            || fault(at, "a name cannot hold a surrogate"),
            |name| Ok(&*self.arena.alloc_str(&name)),
        )
    }

    fn quoted(&mut self, quote: char) -> Read<&'t [u32]> {
        let start = self.at;
        self.take(1);
        let mut codes = Vec::new();
        loop {
            match self.rest.chars().next() {
                None | Some('\n') => return fault(start, format!("this {quote} is not closed on its line")),
                Some('\\') => codes.push(self.escape()?),
                Some(c) => {
                    self.take(c.len_utf8());
                    if c == quote {
                        return Ok(self.arena.alloc_slice_copy(&codes));
                    }
                    codes.push(c.into());
                }
            }
        }
    }

    fn escape(&mut self) -> Read<u32> {
        let at = self.at;
        self.take(1);
        let simple = [("n", '\n'), ("t", '\t'), ("\\", '\\'), ("\"", '"'), ("'", '\''), ("`", '`')];
        if let Some(&(_, meaning)) = simple.iter().find(|(letter, _)| self.eat(letter)) {
            return Ok(meaning.into());
        }
        if self.eat("u{")
            && let Ok(code @ ..=0x10FFFF) =
                u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16)
            && self.eat("}")
        {
            return Ok(code);
        }
        fault(at, r#"the escapes are \n, \t, \\, \", \', \` and \u{HEX} up to 10FFFF"#)
    }
}
