//! Generated programs, and the Haskell module that holds several of them.

use std::fmt::{self, Write};

use crate::types::Type;

/// There is a piece of text before each child, and one after the last.
#[derive(Clone)]
pub struct Term {
    pub ty: Type,
    pub pieces: Vec<String>,
    pub children: Vec<Term>,
    /// The names that it binds. Only they have an underscore before a digit, and each is bound once.
    pub binds: Vec<String>,
}

#[derive(Clone)]
pub struct Program {
    pub number: usize,
    pub data_types: Vec<String>,
    pub declarations: Vec<Term>,
    /// Of type `IO ()`, with the inputs `i`, `j`, `k`, `xs` and `ys` in scope.
    pub action: Term,
    /// The one input that `main` itself passes, so that the optimiser sees it; otherwise it runs on many.
    pub only_input: Option<&'static str>,
}

impl Term {
    pub fn leaf(ty: &Type, text: impl Into<String>) -> Term {
        Term::new(ty, &[&text.into()], Vec::new())
    }

    pub fn new(ty: &Type, pieces: &[&str], children: Vec<Term>) -> Term {
        let pieces = pieces.iter().map(|&piece| piece.to_owned()).collect();
        Term { ty: ty.clone(), pieces, children, binds: Vec::new() }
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

    /// What starts its line of the output.
    pub fn label(&self) -> String {
        format!("program{}:", self.number)
    }

    pub fn text(&self) -> String {
        let mut code: String =
            self.declarations.iter().map(|declaration| format!("{declaration}\n")).collect();
        code += "program% :: Int -> Int -> Int -> [Int] -> [Int] -> IO ()\n";
        writeln!(code, "program% i j k xs ys = {}", self.action).unwrap();
        let is_used = |data: &&String| words(data).any(|name| name.ends_with('%') && code.contains(name));
        let data: String = self.data_types.iter().filter(is_used).map(|data| format!("{data}\n")).collect();
        (data + &code).replace('%', &self.number.to_string())
    }
}

/// Each program prints one line, and no exception leaves it.
pub fn module(programs: &[Program]) -> String {
    let mut text = include_str!("Header.hs").to_owned();
    programs.iter().for_each(|program| write!(text, "\n{}", program.text()).unwrap());
    text += "\nmain :: IO ()\nmain = do\n  hSetBuffering stdout (BlockBuffering Nothing)\n";
    text += "  zero <- fmap length getArgs\n";
    for program in programs {
        let number = program.number;
        let call = match program.only_input {
            Some(input) => format!("attempt (pure () >>= \\_ -> program{number} {input})"),
            None if number % 4 == 0 => format!("onEachInput zero program{number}"),
            // Behind a bind the call is seen to run its action at once, and is optimised for that.
            None => {
                format!("onEachInput zero (\\i j k xs ys -> pure () >>= \\_ -> program{number} i j k xs ys)")
            }
        };
        writeln!(text, "  putStr \"\\n{}\" >> {call}", program.label()).unwrap();
    }
    text + "  putStrLn \"\"\n"
}
