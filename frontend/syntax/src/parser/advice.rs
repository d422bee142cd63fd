//! The usual causes of a stray token.

use super::Parser;
use crate::lexer::{Kind, Token};

impl Parser<'_> {
    /// What to do about finding the next token in place of `expected`.
    pub(super) fn advice(&self, expected: &str) -> Option<String> {
        use Kind::*;
        let token = self.token();
        let text = self.sources.snippet(token.span);
        let previous = self.tokens[self.position.saturating_sub(1)].kind;
        let start = self.tokens[..=self.position].iter().rposition(|token| token.starts_line).unwrap_or(0);
        let line = &self.tokens[start..self.position];
        let is_lone_colon = |token: &Token| token.kind == ConstructorOperator && token.symbol == ":";
        let advice = match self.kind {
            Class | Data | Default | Deriving | Foreign | Import | Infix | InfixLeft | InfixRight
            | Instance | Module | Newtype | Type
                if !token.starts_line =>
            {
                return Some(format!("`{text}` is a keyword, so it cannot be a name"));
            }
            Operator if token.symbol == "." && token.qualifier.is_some() => {
                return Some(format!("put a space before the dots: `{} ..`", text.trim_end_matches('.')));
            }
            Operator if matches!(text, "//" | "/*" | "#") && line.is_empty() => "a comment starts with `--`",
            Variable
                if ["a type", "a class", "a module", "a constructor"]
                    .iter()
                    .any(|what| expected.ends_with(what)) =>
            {
                "the name of a type, class, constructor or module starts with a capital letter"
            }
            DoubleColon | LeftArrow if line.len() > 1 && line[0].symbol == "pattern" => {
                "a pattern synonym needs the extension `PatternSynonyms`"
            }
            Bar if previous == Equals => "remove the `=` before the first guard: each guard has its own",
            ConstructorOperator if expected == "`=`" && text == ":" && line.len() > 1 => {
                "a pattern with `:` needs parentheses, as in `f (x : xs)`"
            }
            RightArrow | DoubleArrow if line.get(1).is_some_and(is_lone_colon) => {
                "a type signature is written with `::`"
            }
            RightArrow if expected == "`=`" => "`->` belongs to `case`; a definition and its guards use `=`",
            Equals if expected == "`->`" => "`case` and lambdas use `->`; a comparison is `==`",
            Equals if matches!(expected, "`then`" | "`of`" | "`)`" | "`]`") => "a comparison is `==`",
            Equals | LeftArrow if self.continues_an_item(start) => {
                "if this line starts something new, indent it like the others in its block"
            }
            Equals => "a definition in a `do` block needs `let`; a comparison is `==`",
            LeftArrow => "`<-` belongs in a `do` block, a guard or a list comprehension",
            kind if kind.closes() && previous == Comma => "remove the last comma",
            kind if kind.closes() && expected.starts_with("the end") => "nothing opens this bracket",
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// Whether the line that starts at this position could have been meant as an item, but is indented
    /// so that it continues the one above.
    fn continues_an_item(&self, start: usize) -> bool {
        let Some(before) = start.checked_sub(1).map(|before| self.tokens[before].kind) else { return false };
        let stopped = self.layout.first_stop.filter(|&(position, _)| position == self.position);
        let indent = stopped.map_or(self.layout.indent, |(_, indent)| indent);
        self.tokens[start].column > indent
            && !matches!(before, Kind::Equals | Kind::RightArrow | Kind::Then | Kind::Else)
    }
}
