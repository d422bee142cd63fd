//! Colours for Haskell source. It need only look right, so it accepts any text.

use std::ops::Range;

use crate::style::Style;

const KEYWORDS: &str = "case class data default deriving do else foreign if import in infix infixl infixr \
                        instance let module newtype of then type where";

/// The stretches of `text` that have a colour, and its names, which are `Plain`.
pub fn tokens(text: &[char]) -> Vec<(Range<usize>, Style)> {
    let is_symbol = |c: char| "!#$%&*+./<=>?@\\^|-~:".contains(c);
    let run = |from: usize, goes_on: &dyn Fn(char) -> bool| {
        from + text[from..].iter().take_while(|&&c| goes_on(c)).count()
    };
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let (end, style) = match text[start..] {
            ['{', '-', ..] => (block_comment(text, start), Some(Style::Comment)),
            [quote @ '"', ..] | [quote @ '\'', '\\', ..] | [quote @ '\'', _, '\'', ..] => {
                (quoted(text, start, quote), Some(Style::Literal))
            }
            ['-', '-', ..] if run(start, &is_symbol) == run(start, &|c| c == '-') => {
                (run(start, &|c| c != '\n'), Some(Style::Comment))
            }
            [first, ..] if is_symbol(first) => (run(start, &is_symbol), Some(Style::Plain)),
            [first, ..] if first.is_alphanumeric() || first == '_' => {
                let end = run(start, &|c| c.is_alphanumeric() || "_'".contains(c));
                let word: String = text[start..end].iter().collect();
                let style = match first {
                    _ if KEYWORDS.split(' ').any(|keyword| keyword == word) => Style::Keyword,
                    _ if first.is_uppercase() => Style::Constructor,
                    '0'..='9' => Style::Literal,
                    _ => Style::Plain,
                };
                (end, Some(style))
            }
            _ => (start + 1, None),
        };
        tokens.extend(style.map(|style| (start..end, style)));
        start = end;
    }
    tokens
}

/// The lines of a literate file that are not code.
pub fn prose(text: &[char]) -> Vec<Range<usize>> {
    let (mut lines, mut start, mut is_in_block) = (Vec::new(), 0, false);
    for line in text.split_inclusive(|&c| c == '\n') {
        let starts_with = |prefix: &str| line.iter().copied().take(prefix.len()).eq(prefix.chars());
        is_in_block &= !starts_with("\\end{code}");
        lines.extend((!is_in_block && !starts_with(">")).then_some(start..start + line.len()));
        is_in_block |= starts_with("\\begin{code}");
        start += line.len();
    }
    lines
}

fn block_comment(text: &[char], mut at: usize) -> usize {
    let mut depth = 0;
    loop {
        (depth, at) = match text[at..] {
            [] => return at,
            ['-', '}', ..] if depth == 1 => return at + 2,
            ['-', '}', ..] => (depth - 1, at + 2),
            ['{', '-', ..] => (depth + 1, at + 2),
            _ => (depth, at + 1),
        };
    }
}

fn quoted(text: &[char], start: usize, quote: char) -> usize {
    let mut at = start + 1;
    loop {
        at += match text[at..] {
            [] | ['\n', ..] => return at,
            ['\\', _, ..] => 2,
            [c, ..] if c == quote => return at + 1,
            _ => 1,
        };
    }
}
