//! The `.kir` text format. `docs/ir.md` has its grammar.
//!
//! Reading goes `lexer` → `parser` (a `tree`) → `declare` and `elaborate` (IR) → the verifier.
//! Writing is `printer`, which takes its spellings from `names` and writes to a `listing`.

mod declare;
mod elaborate;
mod lexer;
mod listing;
mod names;
mod parser;
mod printer;
mod tree;

pub use listing::{Listing, Mark, MarkKind};
pub use printer::{Annotations, PrintOptions, print, print_with};

use crate::{Arena, Prim, Program, Type};

/// The version of the format, which a file states first: `kir 1`.
pub const TEXT_VERSION: u32 = 1;

/// How deep text may nest, counting each statement of a block as one level more than the last.
/// Reading recurses, so text near this limit needs a stack of about 256 MB.
pub const NESTING_LIMIT: usize = 100_000;

/// Why a text is not a valid program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{path}:{line}:{column}: {message}")]
pub struct ParseError {
    /// What the caller called the text.
    pub path: String,
    /// Lines and columns count from 1; columns count characters.
    pub line: u32,
    /// Where in the line the fault is.
    pub column: u32,
    /// The fault, without its place.
    pub message: String,
}

/// Reads and verifies a program. `path` is what errors and spans call the text.
pub fn parse<'a>(arena: &'a Arena, path: &str, text: &str) -> Result<Program<'a>, ParseError> {
    let scratch = Arena::new();
    let read = || {
        let tokens = lexer::tokens(&scratch, text)?;
        let items = parser::Parser::new(&scratch, &tokens).file()?;
        declare::program(arena, path, &items)
    };
    read().map_err(|fault| {
        let Fault { at, message } = *fault;
        ParseError { path: path.into(), line: at.line, column: at.column, message }
    })
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Position {
    line: u32,
    column: u32,
}

#[derive(Debug)]
struct Fault {
    at: Position,
    message: String,
}

/// The fault is boxed to keep the frames of the recursive functions small.
type Read<T> = Result<T, Box<Fault>>;

#[cold]
fn fault<T>(at: Position, message: impl Into<String>) -> Read<T> {
    Err(Box::new(Fault { at, message: message.into() }))
}

/// The primitives that are written infix, with the type of their operands.
const OPERATORS: &[(&str, Type, Prim)] = &[
    ("+", Type::INT, Prim::AddInt),
    ("-", Type::INT, Prim::SubInt),
    ("*", Type::INT, Prim::MulInt),
    ("==", Type::INT, Prim::EqInt),
    ("<", Type::INT, Prim::LtInt),
    ("<=", Type::INT, Prim::LeInt),
    ("==", Type::CHAR, Prim::EqChar),
    ("<", Type::CHAR, Prim::LtChar),
    ("<=", Type::CHAR, Prim::LeChar),
    ("+", Type::DOUBLE, Prim::AddDouble),
    ("-", Type::DOUBLE, Prim::SubDouble),
    ("*", Type::DOUBLE, Prim::MulDouble),
    ("/", Type::DOUBLE, Prim::DivDouble),
    ("==", Type::DOUBLE, Prim::EqDouble),
    ("<", Type::DOUBLE, Prim::LtDouble),
    ("<=", Type::DOUBLE, Prim::LeDouble),
    ("+", Type::INTEGER, Prim::AddInteger),
    ("-", Type::INTEGER, Prim::SubInteger),
    ("*", Type::INTEGER, Prim::MulInteger),
    ("==", Type::INTEGER, Prim::EqInteger),
    ("<", Type::INTEGER, Prim::LtInteger),
    ("<=", Type::INTEGER, Prim::LeInteger),
];

const BUILT_IN_TYPES: &[(&str, Type)] = &[
    ("Int#", Type::INT),
    ("Char#", Type::CHAR),
    ("Double#", Type::DOUBLE),
    ("Integer#", Type::INTEGER),
    ("Text#", Type::TEXT),
    ("Bytes#", Type::BYTES),
    ("World", Type::WORLD),
    ("Local", Type::LOCAL),
    ("Opaque", Type::OPAQUE),
    ("Bool", Type::BOOL),
];
