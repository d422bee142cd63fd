//! Generated programs, and the Haskell module that holds several of them.

use std::collections::BTreeSet;
use std::fmt::{self, Write};
use std::sync::LazyLock;

use crate::rules::{entries, read};
use crate::types::Type;

pub static HEADER: LazyLock<String> = LazyLock::new(|| read("Header.hs"));
/// The declarations of which each program has a copy.
pub static DATA_TYPES: LazyLock<Vec<&str>> = LazyLock::new(|| entries("types").collect());

/// There is a piece of text before each child, and one after the last.
#[derive(Clone)]
pub struct Term {
    pub ty: Type,
    pub pieces: Vec<String>,
    pub children: Vec<Term>,
    /// The names that it binds. Only they have an underscore before a digit, and each is bound once.
    pub binds: Vec<String>,
    /// The library function that it applies, if it was made from a signature.
    pub function: Option<&'static str>,
}

#[derive(Clone)]
pub struct Program {
    pub number: usize,
    pub data_types: Vec<String>,
    pub declarations: Vec<Term>,
    /// Of type `IO ()`, with the inputs of its kind in scope.
    pub action: Term,
    /// The one input that `main` itself passes, so that the optimiser sees it; otherwise it runs on many.
    pub only_input: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Kind {
    /// Prints values of the inputs `i`, `j`, `k`, `xs` and `ys`. One process runs all the programs.
    Values,
    /// Passes `size` numbers through a pipeline, in which the one that equals `bad` may fail.
    Streams,
    /// Answers each line of its input with one line.
    Dialogues,
}

#[derive(Clone)]
pub struct Module {
    pub kind: Kind,
    pub programs: Vec<Program>,
}

impl Term {
    pub fn leaf(ty: &Type, text: impl Into<String>) -> Term {
        Term::new(ty, &[&text.into()], Vec::new())
    }

    pub fn new(ty: &Type, pieces: &[&str], children: Vec<Term>) -> Term {
        let pieces = pieces.iter().map(|&piece| piece.to_owned()).collect();
        Term { ty: ty.clone(), pieces, children, binds: Vec::new(), function: None }
    }

    /// The first term applied to the others.
    pub fn application(children: Vec<Term>) -> Term {
        let ty = children[0].ty.results().nth(children.len() - 1).unwrap().clone();
        Term::new(&ty, &[&[""][..], &vec![" "; children.len() - 1], &[""]].concat(), children)
    }

    /// Itself first.
    pub fn descendants(&self) -> Vec<&Term> {
        std::iter::once(self).chain(self.children.iter().flat_map(Term::descendants)).collect()
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.pieces[0])?;
        for (child, piece) in self.children.iter().zip(&self.pieces[1..]) {
            let is_atom = child.children.is_empty() && !child.pieces[0].contains([' ', '-']);
            if is_atom { write!(f, "{child}{piece}")? } else { write!(f, "({child}){piece}")? }
        }
        Ok(())
    }
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '%')
}

impl Program {
    pub fn terms(&self) -> Vec<&Term> {
        self.declarations.iter().chain([&self.action]).flat_map(Term::descendants).collect()
    }

    pub fn functions(&self) -> impl Iterator<Item = &'static str> {
        self.terms().into_iter().filter_map(|term| term.function)
    }

    pub fn text(&self, kind: Kind) -> String {
        let mut code: String =
            self.declarations.iter().map(|declaration| format!("{declaration}\n")).collect();
        code += match kind {
            Kind::Values => "program% :: Int -> Int -> Int -> [Int] -> [Int] -> IO ()\nprogram% i j k xs ys",
            Kind::Streams | Kind::Dialogues => "program% :: Int -> Int -> IO ()\nprogram% size bad",
        };
        writeln!(code, " = {}", self.action).unwrap();
        let is_own = |name: &&str| name.len() > 1 && name.ends_with('%');
        let is_used = |data: &&String| words(data).filter(is_own).any(|name| code.contains(name));
        let data: String = self.data_types.iter().filter(is_used).map(|data| format!("{data}\n")).collect();
        let numbered = |part: &str| match part.strip_suffix('%') {
            Some(name) if name.ends_with(char::is_alphabetic) => format!("{name}{}", self.number),
            _ => part.to_owned(),
        };
        (data + &code).split_inclusive('%').map(numbered).collect()
    }

    /// Its statement in `main`.
    fn call(&self, kind: Kind) -> String {
        let number = self.number;
        let call = match self.only_input {
            _ if kind != Kind::Values => {
                return format!("when (chosen == {number}) (program{number} size bad)");
            }
            Some(input) => format!("attempt (pure () >>= \\_ -> program{number} {input})"),
            None if number.is_multiple_of(4) => format!("onEachInput zero program{number}"),
            // Behind a bind the call is seen to run its action at once, and is optimised for that.
            None => {
                format!("onEachInput zero (\\i j k xs ys -> pure () >>= \\_ -> program{number} i j k xs ys)")
            }
        };
        format!("begin \"{number}\" >>= \\isChosen -> when isChosen ({call})")
    }
}

impl Module {
    pub fn numbers(&self) -> Vec<usize> {
        self.programs.iter().map(|program| program.number).collect()
    }

    pub fn text(&self) -> String {
        let mut code: String = self.programs.iter().map(|it| format!("\n{}", it.text(self.kind))).collect();
        code += "\nmain :: IO ()\nmain = do\n";
        code += match self.kind {
            Kind::Values => "  hSetBuffering stdout (BlockBuffering Nothing)\n  zero <- unknownZero\n",
            Kind::Streams | Kind::Dialogues => "  (chosen, size, bad) <- settings\n",
        };
        self.programs.iter().for_each(|program| writeln!(code, "  {}", program.call(self.kind)).unwrap());
        let imports: String =
            qualifiers(&code).iter().map(|name| format!("import qualified {name}\n")).collect();
        HEADER.replacen("import ", &format!("{imports}import "), 1) + &code
    }
}

/// The library modules whose full names qualify something in `code`.
fn qualifiers(code: &str) -> BTreeSet<&str> {
    let names = code.split(|c: char| !c.is_alphanumeric() && c != '.');
    let qualifiers = names
        .filter_map(|name| name.rmatch_indices('.').map(|(at, _)| &name[..at]).find(|it| !it.ends_with('.')));
    qualifiers.filter(|name| keen_library::source(name).is_some()).collect()
}
