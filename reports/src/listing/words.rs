//! The words with which code is marked, and what they mean.

use keen_ir::{Treatment, Var};

use super::{Definition, Piece};
use crate::style::Style;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Word {
    Strict,
    Lazy,
    Absent,
    HeadStrict,
    TailStrict,
    ElementStrict,
    Static,
    PartlyStatic,
    Thunk,
    Speculated,
    Eager,
    Unboxed,
    LeftStrict,
    Fused,
    Spliced,
    Ahead,
}

/// Each word, in the order of the enum, with its spelling and meaning.
pub const WORDS: &[(Word, &str, &str)] = &[
    (Word::Strict, "strict", "a call fails if it does, so it may be evaluated first"),
    (Word::Lazy, "lazy", "not known to be needed on every path"),
    (Word::Absent, "absent", "the result does not depend on it"),
    (Word::HeadStrict, "head-strict", "whenever a cell is looked at, so is its element"),
    (Word::TailStrict, "tail-strict", "the whole spine is needed"),
    (Word::ElementStrict, "element-strict", "the whole spine and every element are needed"),
    (Word::Static, "static", "computed from constants alone; input may still decide how often"),
    (Word::PartlyStatic, "partly-static", "its constructors are static, but not all that they hold"),
    (Word::Thunk, "thunk", "suspended on the heap until it is needed"),
    (Word::Speculated, "speculated", "tried ahead of need; a thunk only where that gives up"),
    (Word::Eager, "eager", "lazy in the source, but it gets no thunk of its own"),
    (Word::Unboxed, "unboxed", "held as a bare number, or as its fields, with no heap object"),
    (Word::LeftStrict, "left-strict", "each cell holds an evaluated head; the tail stays lazy"),
    (Word::Fused, "fused", "merged with what consumes it, so its cells are not built"),
    (Word::Spliced, "spliced", "an append that copies nothing: the first list is built to end in the second"),
    (Word::Ahead, "ahead", "builds at once what is surely needed of its result, a bounded stretch at a time"),
];

/// The notation that Haskell lacks: a piece of text by which to find it, how to name it, and its meaning.
const NOTATION: [(&str, &str, &str); 7] = [
    ("evaluate", "evaluate x", "evaluates x and goes on, as `seq` does"),
    ("!", "!x", "evaluated on the way in, with no thunk"),
    ("!:", "x !: xs", "a left-strict cons: its head is evaluated, its tail may be a thunk"),
    ("#", "x#, Int#", "unboxed; a box such as `I# x#` puts the value on the heap"),
    ("(# ", "(# a, b #)", "several results, in registers"),
    ("io", "io", "the token that orders effects; it takes no space"),
    ("jump", "join, jump", "a label and a jump to it, which allocate nothing"),
];

impl From<Treatment> for Word {
    fn from(treatment: Treatment) -> Word {
        match treatment {
            Treatment::Fused => Word::Fused,
            Treatment::Spliced => Word::Spliced,
            Treatment::BuiltAhead => Word::Ahead,
        }
    }
}

impl Word {
    pub fn name(self) -> &'static str {
        WORDS[self as usize].1
    }

    pub fn meaning(self) -> &'static str {
        WORDS[self as usize].2
    }

    pub fn is_thunk(self) -> bool {
        matches!(self, Word::Thunk | Word::Speculated)
    }

    pub fn style(self) -> Style {
        if self == Word::Lazy || self.is_thunk() { Style::Cost } else { Style::Gain }
    }
}

/// The remark `subject: word, word`.
pub(super) fn remark(mut subject: Vec<Piece>, words: &[Word], var: Option<Var>) -> Vec<Piece> {
    for (at, word) in words.iter().enumerate() {
        subject.push(Piece::new(Style::Comment, if at == 0 { ": " } else { ", " }));
        subject.push(Piece { text: word.name().to_owned(), style: word.style(), var });
    }
    subject
}

/// A word or a notation, with its style and meaning.
type Entry = (Style, &'static str, &'static str);

pub fn legend_text(entries: impl IntoIterator<Item = Entry>, colour: bool) -> String {
    let line = |(style, name, meaning): Entry| {
        let [dashes, meaning] = ["--", meaning].map(|text| Style::Comment.paint(text, colour));
        format!("{dashes} {} {meaning}\n", style.paint(&format!("{name:<15}"), colour))
    };
    entries.into_iter().map(line).collect()
}

/// What occurs in `definitions`.
pub fn legend(definitions: &[Definition]) -> Vec<Entry> {
    let lines = || definitions.iter().flat_map(|definition| &definition.lines);
    let pieces = || lines().flat_map(|line| line.remarks.iter().flatten().chain(&line.code));
    let words = WORDS.iter().filter_map(|&(word, name, meaning)| {
        let is_word = |piece: &Piece| piece.style == word.style() && piece.text == name;
        pieces().any(is_word).then_some((word.style(), name, meaning))
    });
    let notation = NOTATION.iter().filter_map(|&(sign, name, meaning)| {
        let is_sign = |piece: &Piece| match (sign, piece.style) {
            ("#", Style::Plain | Style::Type) => piece.text.ends_with('#'),
            ("!:", Style::Constructor) | (_, Style::Keyword) => piece.text == sign,
            _ => false,
        };
        pieces().any(is_sign).then_some((Style::Keyword, name, meaning))
    });
    words.chain(notation).collect()
}
