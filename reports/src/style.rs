//! The kinds of text that have a colour, on a terminal and on a page.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    Keyword,
    Type,
    Constructor,
    Literal,
    Comment,
    /// A name where it is defined, or a heading.
    Strong,
    /// Something that the analyses proved, or that saves work.
    Gain,
    /// Laziness that remains.
    Cost,
}

impl Style {
    pub fn paint(self, text: &str, colour: bool) -> String {
        let code = match self {
            Style::Plain => "",
            Style::Keyword => "35",
            Style::Type => "36",
            Style::Constructor => "34",
            Style::Literal => "31",
            Style::Comment => "2",
            Style::Strong => "1",
            Style::Gain => "32",
            Style::Cost => "1;33",
        };
        if colour && !code.is_empty() { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    }

    /// Its class in the page's style sheet.
    pub fn class(self) -> &'static str {
        match self {
            Style::Plain => "",
            Style::Keyword => "keyword",
            Style::Type => "type",
            Style::Constructor => "constructor",
            Style::Literal => "literal",
            Style::Comment => "comment",
            Style::Strong => "strong",
            Style::Gain => "gain",
            Style::Cost => "cost",
        }
    }
}
