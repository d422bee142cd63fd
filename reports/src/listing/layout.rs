//! Fits code into lines, after Wadler's *A prettier printer*, with remarks in a column of their own.

use std::ops::Add;

use keen_ir::{Span, Var};

use super::{Line, Piece, Style};

const WIDTH: usize = 80;
const INDENT: usize = 2;
/// Deeper code is indented no further, so that the text stays linear in the size of the program.
const DEEPEST: usize = 100;
/// The width of whatever cannot stand on one line.
const TALL: usize = usize::MAX;

#[derive(Default)]
pub struct Doc {
    parts: Vec<Part>,
    /// On one line.
    width: usize,
}

enum Part {
    Piece(Piece),
    /// A new line if its group does not fit, and else a space.
    Gap,
    Break,
    Indented(usize, Doc),
    Group(Doc),
    Remark(Vec<Piece>),
    From(Span),
}

impl Doc {
    fn of(part: Part, width: usize) -> Doc {
        Doc { parts: vec![part], width }
    }

    pub fn styled(style: Style, text: impl Into<String>) -> Doc {
        Piece::new(style, text).into()
    }

    pub fn var(style: Style, name: String, var: Var) -> Doc {
        Piece { text: name, style, var: Some(var) }.into()
    }

    pub fn gap() -> Doc {
        Doc::of(Part::Gap, 1)
    }

    pub fn line() -> Doc {
        Doc::of(Part::Break, TALL)
    }

    /// A comment for the end of the line.
    pub fn remark(pieces: Vec<Piece>) -> Doc {
        Doc::of(Part::Remark(pieces), 0)
    }

    /// Ties the line to the source.
    pub fn from_source(span: Span) -> Doc {
        Doc::of(Part::From(span), 0)
    }

    pub fn indented(self) -> Doc {
        self.indented_by(INDENT)
    }

    pub fn indented_by(self, columns: usize) -> Doc {
        let width = self.width;
        Doc::of(Part::Indented(columns, self), width)
    }

    pub fn grouped(self) -> Doc {
        let width = self.width;
        Doc::of(Part::Group(self), width)
    }

    pub fn is_tall(&self) -> bool {
        self.width == TALL
    }

    pub fn separated(docs: impl IntoIterator<Item = Doc>, separator: impl Fn() -> Doc) -> Doc {
        docs.into_iter().reduce(|before, doc| before + separator() + doc).unwrap_or_default()
    }

    /// Its start, in about `room` characters.
    pub fn excerpt(&self, room: usize) -> Vec<Piece> {
        let mut pieces = Vec::new();
        if !self.take(&mut pieces, &mut { room }) {
            pieces.push(Piece::new(Style::Comment, "…"));
        }
        pieces
    }

    fn take(&self, pieces: &mut Vec<Piece>, room: &mut usize) -> bool {
        self.parts.iter().all(|part| {
            let piece = match part {
                Part::Piece(piece) => Piece { style: Style::Comment, ..piece.clone() },
                Part::Gap => Piece::new(Style::Comment, " "),
                Part::Break => return false,
                Part::Indented(_, doc) | Part::Group(doc) => return doc.take(pieces, room),
                Part::Remark(_) | Part::From(_) => return true,
            };
            let Some(left) = room.checked_sub(piece.width()) else {
                if piece.var.is_none() || pieces.is_empty() {
                    pieces
                        .push(Piece::new(Style::Comment, piece.text.chars().take(*room).collect::<String>()));
                }
                return false;
            };
            *room = left;
            pieces.push(piece);
            true
        })
    }

    pub fn lines(self) -> Vec<Line> {
        let mut page = Page { done: Vec::new(), line: Line::default(), column: 0 };
        page.write(self, 0, false);
        page.done.push(page.line);
        page.done
    }
}

impl From<Piece> for Doc {
    fn from(piece: Piece) -> Doc {
        let width = piece.width();
        Doc::of(Part::Piece(piece), width)
    }
}

impl From<&str> for Doc {
    fn from(text: &str) -> Doc {
        Doc::styled(Style::Plain, text)
    }
}

impl<T: Into<Doc>> Add<T> for Doc {
    type Output = Doc;

    fn add(mut self, other: T) -> Doc {
        let other = other.into();
        self.width = self.width.saturating_add(other.width);
        self.parts.extend(other.parts);
        self
    }
}

struct Page {
    done: Vec<Line>,
    line: Line,
    column: usize,
}

impl Page {
    fn write(&mut self, doc: Doc, indent: usize, is_flat: bool) {
        for part in doc.parts {
            match part {
                Part::Piece(piece) => self.put(piece),
                Part::Gap if is_flat => self.put(Piece::new(Style::Plain, " ")),
                Part::Gap | Part::Break => {
                    self.done.push(std::mem::take(&mut self.line));
                    self.column = 0;
                    self.put(Piece::new(Style::Plain, " ".repeat(indent)));
                }
                Part::Indented(columns, doc) => self.write(doc, (indent + columns).min(DEEPEST), is_flat),
                Part::Group(doc) => {
                    let fits = self.column.saturating_add(doc.width) <= WIDTH.max(indent + WIDTH / 2);
                    self.write(doc, indent, is_flat || fits);
                }
                Part::Remark(pieces) => self.line.remarks.push(pieces),
                Part::From(span) => self.line.from.push(span),
            }
        }
    }

    fn put(&mut self, piece: Piece) {
        self.column += piece.width();
        self.line.code.push(piece);
    }
}
