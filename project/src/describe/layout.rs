//! The syntax that `.cabal` and `cabal.project` files share: fields and sections, nested by indentation or braces.

use super::scanner::DEEPEST;
use crate::error::{Result, Text};

/// Names are in lower case.
#[derive(Clone, Debug)]
pub enum Item {
    Field { name: Text, value: Text },
    Section { name: Text, argument: Text, items: Vec<Item> },
}

pub fn parse(file: &Text) -> Result<Vec<Item>> {
    let text = file.with(file.split_inclusive('\n').map(without_comment).collect::<String>());
    let mut parser = Parser { text: &text, at: 0, line_start: 0, braces: 0 };
    let items = parser.items(0, 0)?;
    match parser.rest() {
        "" => Ok(items),
        rest => Err(text.part(&rest[..1]).error("this `}` closes nothing")),
    }
}

/// A line with spaces in place of its comment, so that every place stays as it is.
fn without_comment(line: &str) -> String {
    let is_start = |&at: &usize| {
        let (before, after) = (&line[..at], &line[at + 2..]);
        // After a value, `--make` is an option. Within quotes, anything goes.
        before.trim().is_empty()
            || before.ends_with(char::is_whitespace)
                && after.starts_with(char::is_whitespace)
                && before.matches('"').count().is_multiple_of(2)
    };
    let end = line.trim_end_matches('\n').len();
    let start = line.match_indices("--").map(|(at, _)| at).take(DEEPEST).find(is_start).unwrap_or(end);
    [&line[..start], &" ".repeat(end - start), &line[end..]].concat()
}

/// The values of the fields called `name`, leaving out those within sections.
pub fn values<'i>(items: impl IntoIterator<Item = &'i Item>, name: &str) -> impl Iterator<Item = &'i Text> {
    items.into_iter().filter_map(move |item| match item {
        Item::Field { name: field, value } if **field == *name => Some(value),
        _ => None,
    })
}

/// The words of all the fields called `name`.
pub fn all_words<'i>(items: impl IntoIterator<Item = &'i Item>, name: &str) -> Vec<Text> {
    values(items, name).flat_map(|value| words(value, true)).collect()
}

/// The value of a field that has only one, such as a name or a path.
pub fn last_word<'i>(items: impl IntoIterator<Item = &'i Item>, name: &str) -> Option<Text> {
    let value = values(items, name).last()?;
    Some(value.part(value.trim().trim_matches('"')))
}

pub fn truth(value: &Text) -> Result<bool> {
    value
        .to_lowercase()
        .parse()
        .map_err(|_| value.error(format!("expected `True` or `False`, found `{value}`")))
}

/// The words of a value. One that starts with a quote is a Haskell string.
pub fn words(value: &Text, commas_separate: bool) -> Vec<Text> {
    let is_gap = |c: char| c.is_whitespace() || c == ',' && commas_separate;
    let (mut words, mut rest) = (Vec::new(), value.trim_start_matches(is_gap));
    while !rest.is_empty() {
        let (word, length) = quoted(rest).unwrap_or_else(|| {
            // The choices of a glob, `{a,b}`, are part of a word.
            let mut is_within = false;
            let length = rest.find(|c| {
                is_within = c == '{' || is_within && c != '}';
                is_gap(c) && !(is_within && c == ',')
            });
            let word = &rest[..length.unwrap_or(rest.len())];
            (word.to_owned(), word.len())
        });
        words.push(value.part(&rest[..length]).with(word));
        rest = rest[length..].trim_start_matches(is_gap);
    }
    words
}

/// The parts of a value between its commas, but for those in braces.
pub fn entries(value: &Text) -> Vec<Text> {
    let mut is_within = false;
    let is_gap = |c| {
        is_within = c == '{' || is_within && c != '}';
        c == ',' && !is_within
    };
    value
        .split(is_gap)
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
        .map(|entry| value.part(entry))
        .collect()
}

/// The string in quotes at the start of `text`, and its length there.
fn quoted(text: &str) -> Option<(String, usize)> {
    let (mut word, mut characters) = (String::new(), text.strip_prefix('"')?.chars());
    loop {
        match characters.next()? {
            '"' => return Some((word, text.len() - characters.as_str().len())),
            '\\' => word.push(characters.next()?),
            other => word.push(other),
        }
    }
}

struct Parser<'t> {
    text: &'t Text,
    at: usize,
    line_start: usize,
    /// How many braces are open.
    braces: usize,
}

impl<'t> Parser<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> Text {
        let taken = &self.rest()[..length];
        self.line_start = taken.rfind('\n').map_or(self.line_start, |at| self.at + at + 1);
        self.at += length;
        self.text.part(taken)
    }

    fn take_while(&mut self, is_part: impl Fn(char) -> bool) -> Text {
        self.take(self.rest().find(|c| !is_part(c)).unwrap_or(self.rest().len()))
    }

    /// The items that start at `least_column` or further right.
    fn items(&mut self, least_column: usize, depth: usize) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        loop {
            self.take_while(char::is_whitespace);
            let column = indentation(&self.text[self.line_start..]);
            if self.rest().is_empty() || self.rest().starts_with('}') || column < least_column {
                return Ok(items);
            }
            let name = self.take_while(|c| c.is_alphanumeric() || "-_.'".contains(c));
            if name.is_empty() {
                return Err(self
                    .take_while(|c| c != '\n')
                    .error("expected a field, such as `name: value`, or a section"));
            } else if depth == DEEPEST {
                return Err(name.error(format!("the nesting exceeds the limit of {DEEPEST}")));
            }
            let name = name.with(name.to_lowercase());
            self.take_while(|c| c.is_whitespace() && c != '\n');
            items.push(if self.rest().starts_with(':') {
                self.take(1);
                Item::Field { name, value: self.value(column) }
            } else {
                let argument = self.take_while(|c| !"\n{}".contains(c));
                Item::Section {
                    name,
                    argument: argument.part(argument.trim()),
                    items: self.body(column, depth + 1)?,
                }
            });
        }
    }

    fn body(&mut self, column: usize, depth: usize) -> Result<Vec<Item>> {
        self.take_while(char::is_whitespace);
        if !self.rest().starts_with('{') {
            return self.items(column + 1, depth);
        }
        let open = self.take(1);
        self.braces += 1;
        let items = self.items(0, depth)?;
        self.braces -= 1;
        if self.rest().is_empty() {
            return Err(open.error("this `{` is never closed"));
        }
        self.take(1);
        Ok(items)
    }

    /// The rest of the line and the lines that are indented past `column`, or else whatever is in braces.
    fn value(&mut self, column: usize) -> Text {
        let rest = self.rest();
        let inside = rest.trim_start().strip_prefix('{').and_then(|inside| inside.split_once('}'));
        if let Some((value, after)) =
            inside.filter(|(_, after)| after.is_empty() || after.starts_with(char::is_whitespace))
        {
            self.take(rest.len() - after.len());
            return self.text.part(value);
        }
        let mut lines = rest.split_inclusive('\n');
        let first = lines.next().map_or(0, str::len);
        let further = lines.take_while(|line| line.trim().is_empty() || indentation(line) > column);
        let length = first + further.map(str::len).sum::<usize>();
        let mut open = 0;
        let closing = rest[..length].find(|c| {
            open += i64::from(c == '{') - i64::from(c == '}');
            open < 0 && self.braces > 0
        });
        self.take(closing.unwrap_or(length))
    }
}

/// As in cabal, a tab counts as one space.
fn indentation(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).count()
}
