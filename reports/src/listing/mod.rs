//! The IR as people read it.
//!
//! The `.kir` format names every intermediate value, because it must be parsed again. Here those with no
//! source name are folded back into the place that uses them, so the result reads like Haskell.

mod declarations;
mod folding;
mod layout;
mod names;
mod patterns;
mod statements;
mod sugar;
mod syntax;
mod terms;
mod words;

use keen_ir::{Binding, Con, Program, Span, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::names::{is_small_constant, parenthesised};
pub use self::words::{WORDS, Word, legend, legend_text};
use crate::style::Style;

/// Remarks start here. They move right to make room for a longer line, or else go under it.
const REMARK_COLUMN: usize = 48;
const LAST_REMARK_COLUMN: usize = 64;

#[derive(Clone)]
pub struct Piece {
    pub text: String,
    pub style: Style,
    /// The variable that it names, or that a mark is about.
    pub var: Option<Var>,
}

#[derive(Default)]
pub struct Line {
    pub code: Vec<Piece>,
    pub remarks: Vec<Vec<Piece>>,
    /// The places in the source that it comes from.
    pub from: Vec<Span>,
}

/// A data type or a global.
pub struct Definition {
    pub var: Option<Var>,
    pub lines: Vec<Line>,
}

/// What to say beside the code.
#[derive(Default)]
pub struct Marks {
    pub vars: FxHashMap<Var, Vec<Word>>,
    pub fields: FxHashMap<(Con, usize), Vec<Word>>,
    /// The constructors that are left-strict, by the place where they are built.
    pub left_strict: FxHashSet<Span>,
    /// By their places, the calls that no variable is bound to.
    pub calls: FxHashMap<Span, Vec<Word>>,
}

#[derive(Clone, Copy)]
pub enum Form<'m> {
    /// As near to the source as can be: boxes and casts are hidden, and `do` is put back.
    Source(&'m Marks),
    /// With every box and thunk. The thunks that are listed are speculated.
    Machine(&'m FxHashSet<Var>),
}

impl Form<'_> {
    fn is_source(self) -> bool {
        matches!(self, Form::Source(_))
    }
}

impl Marks {
    pub fn is_thunk(&self, var: Var) -> bool {
        self.vars.get(&var).is_some_and(|words| words.iter().any(|word| word.is_thunk()))
    }
}

impl Piece {
    fn new(style: Style, text: impl Into<String>) -> Piece {
        Piece { text: text.into(), style, var: None }
    }

    fn width(&self) -> usize {
        self.text.chars().count()
    }
}

/// The `shown` globals, after the data types that they build or take apart.
pub fn definitions<'a>(program: &Program<'a>, shown: &[Binding<'a>], form: Form) -> Vec<Definition> {
    let globals = names::Globals::new(program, shown, form);
    let datas = declarations::datas(program, shown, form).into_iter().map(|doc| (None, doc.lines()));
    let functions = shown.iter().map(|&global| {
        let printer = terms::Printer::new(program, &globals, form, global);
        let mut lines = printer.global(global).lines();
        printer.names.settle(&mut lines);
        (Some(global.var), lines)
    });
    datas.chain(functions).map(|(var, lines)| Definition { var, lines }).collect()
}

/// The definitions for a terminal, with an empty line after each.
pub fn text(definitions: &[Definition], colour: bool) -> String {
    let paint = |pieces: &[Piece]| {
        pieces.iter().map(|piece| piece.style.paint(&piece.text, colour)).collect::<String>()
    };
    let mut text = String::new();
    for definition in definitions {
        for line in &definition.lines {
            text += &paint(&line.code);
            let mut width: usize = line.code.iter().map(Piece::width).sum();
            let column =
                if width > LAST_REMARK_COLUMN { REMARK_COLUMN } else { REMARK_COLUMN.max(width + 2) };
            for remark in &line.remarks {
                let space = if width > LAST_REMARK_COLUMN {
                    format!("\n{:column$}", "")
                } else {
                    " ".repeat(column - width)
                };
                text += &(space + &Style::Comment.paint("-- ", colour) + &paint(remark));
                width = usize::MAX;
            }
            text.push('\n');
        }
        text.push('\n');
    }
    text
}
