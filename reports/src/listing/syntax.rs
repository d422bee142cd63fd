//! Haskell's notation: where parentheses go, and where lines break.

use super::layout::Doc;
use super::names::is_operator;
use crate::style::Style;

const CALL: u8 = 11;
pub const ATOM: u8 = 12;

pub fn keyword(word: &str) -> Doc {
    Doc::styled(Style::Keyword, word)
}

pub struct Term {
    doc: Doc,
    /// How tightly it binds: from 0 for `\` or `case`, through an operator's precedence plus 1, to [`ATOM`].
    strength: u8,
    breaking: Breaking,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Breaking {
    /// It moves to a line of its own if it does not fit.
    Plain,
    /// It starts where it stands, and indents its own later lines.
    Hanging,
    /// Like `Plain`, and it needs no new line after `else`.
    Conditional,
    /// Statements, one under the other.
    Block,
}

/// The strength that an operator has, and those that it needs to its left and right.
fn fixity(symbol: &str) -> [u8; 3] {
    match symbol {
        "." => [10, 11, 10],
        "*" | "/" | "div" | "mod" | "quot" | "rem" => [8, 8, 9],
        "+" | "-" => [7, 7, 8],
        ":" | "!:" | "++" => [6, 7, 6],
        "==" | "/=" | "<" | "<=" | ">" | ">=" => [5, 6, 6],
        "&&" => [4, 5, 4],
        "||" => [3, 4, 3],
        "$" => [1, 2, 0],
        _ => [1, CALL, CALL],
    }
}

impl Term {
    fn new(doc: Doc, strength: u8) -> Term {
        Term { doc, strength, breaking: Breaking::Plain }
    }

    pub fn atom(doc: Doc) -> Term {
        Term::new(doc, ATOM)
    }

    pub fn literal(text: String) -> Term {
        let strength = if text.starts_with('-') { 1 } else { ATOM };
        Term::new(Doc::styled(Style::Literal, text), strength)
    }

    /// In parentheses, unless it binds at least this tightly.
    pub fn at(self, strength: u8) -> Doc {
        match self.breaking {
            _ if self.strength >= strength => self.doc,
            Breaking::Block | Breaking::Conditional => Doc::from("(") + self.doc.indented_by(1) + ")",
            _ => Doc::from("(") + self.doc + ")",
        }
    }

    /// Puts something that takes no room, such as a remark, at its start.
    pub fn prefixed(self, prefix: impl FnOnce(&Doc) -> Doc) -> Term {
        Term { doc: prefix(&self.doc) + self.doc, ..self }
    }

    /// As the right-hand side of `head`.
    pub fn after(self, head: Doc) -> Doc {
        match self.breaking {
            Breaking::Hanging => head + " " + self.doc,
            _ => head + (Doc::gap() + self.doc).indented().grouped(),
        }
    }

    /// Like `after`, but never on the line of `head` unless it hangs from there.
    pub fn below(self, head: Doc) -> Doc {
        match self.breaking {
            Breaking::Hanging => self.after(head),
            _ => head + (Doc::line() + self.doc).indented(),
        }
    }

    pub fn call(function: Doc, mut args: Vec<Term>) -> Term {
        let hanging = args.pop_if(|last| last.breaking == Breaking::Hanging);
        let strength = if args.is_empty() && hanging.is_none() { ATOM } else { CALL };
        // Short arguments share a line, unless one before them took several.
        let args = args.into_iter().fold(Doc::default(), |doc, arg| {
            let gap = if doc.is_tall() { Doc::line() } else { Doc::gap() };
            doc + (gap + arg.at(ATOM)).grouped()
        });
        let doc = function + args.indented();
        match hanging {
            Some(last) => Term { doc: doc + " " + last.at(ATOM), strength, breaking: Breaking::Hanging },
            None => Term::new(doc, strength),
        }
    }

    /// A call of something named `name` and written `head`, which may be an operator.
    pub fn applied(name: &str, head: Doc, mut args: Vec<Term>) -> Term {
        if args.len() > 2 && is_operator(name) {
            let further = args.split_off(2);
            return Term::call(Term::applied(name, head, args).at(ATOM), further);
        }
        let head = match name {
            "div" | "mod" | "quot" | "rem" if args.len() == 2 => Doc::from("`") + head + "`",
            _ if is_operator(name) => head,
            _ => return Term::call(head, args),
        };
        let [left, right] = match <[Term; 2]>::try_from(args) {
            Ok(operands) => operands,
            Err(args) => return Term::call(Doc::from("(") + head + ")", args),
        };
        let [strength, to_left, to_right] = fixity(name);
        if right.breaking == Breaking::Hanging {
            return Term {
                doc: left.at(to_left) + " " + head + " " + right.at(to_right),
                strength,
                breaking: Breaking::Hanging,
            };
        }
        // A chain of one operator is not indented further at each step.
        let is_chain = right.strength == strength && to_right <= strength;
        let rest = Doc::gap() + head + " ";
        let rest = match is_chain {
            true => (rest.indented() + right.doc).grouped(),
            false => (rest + right.at(to_right)).indented().grouped(),
        };
        Term::new(left.at(to_left) + rest, strength)
    }

    pub fn section(name: &str, operator: Doc, operand: Term) -> Term {
        Term::atom(Doc::from("(") + operator + " " + operand.at(fixity(name)[2]) + ")")
    }

    pub fn comprehension(element: Term, remarks: Doc, qualifiers: Vec<Doc>) -> Term {
        let qualifiers = Doc::separated(qualifiers, || Doc::from(",") + Doc::gap());
        let inside = element.at(0) + remarks + Doc::gap() + "| " + qualifiers.indented().grouped();
        Term::atom(Doc::from("[") + inside.indented_by(1).grouped() + "]")
    }

    pub fn constructed(name: &str, fields: Vec<Term>) -> Term {
        match name.starts_with("(,") {
            true => Term::bracketed("(".into(), fields, ")".into()),
            false => Term::applied(name, Doc::styled(Style::Constructor, name), fields),
        }
    }

    pub fn results(parts: Vec<Term>) -> Term {
        Term::bracketed(keyword("(# "), parts, keyword(" #)"))
    }

    pub fn list(elements: Vec<Term>) -> Term {
        Term::bracketed("[".into(), elements, "]".into())
    }

    fn bracketed(open: Doc, parts: Vec<Term>, close: Doc) -> Term {
        let mut parts = parts.into_iter().map(|part| part.at(0));
        let first = parts.next().unwrap_or_default();
        let all = parts.fold(first, |doc, part| doc + "," + (Doc::gap() + part).grouped());
        Term::atom(open + all.indented_by(1) + close)
    }

    pub fn lambda(params: Doc, body: Term) -> Term {
        let breaking = if body.doc.is_tall() { Breaking::Hanging } else { Breaking::Plain };
        Term { doc: body.after(Doc::from("\\") + params + " ->"), strength: 0, breaking }
    }

    /// After the word `thunk`.
    pub fn suspended(self, word: Doc) -> Term {
        match self.doc.is_tall() {
            true => Term {
                doc: word + (Doc::line() + self.doc).indented(),
                strength: 0,
                breaking: Breaking::Hanging,
            },
            false => Term::new(word + " " + self.at(ATOM), CALL),
        }
    }

    pub fn conditional(condition: Term, yes: Term, no: Term) -> Term {
        let no = match no.breaking {
            Breaking::Conditional => keyword("else") + " " + no.doc,
            _ => no.after(keyword("else")),
        };
        let head = keyword("if") + " " + condition.at(1).indented() + " " + keyword("then");
        Term {
            doc: (yes.after(head) + Doc::gap() + no).grouped(),
            strength: 0,
            breaking: Breaking::Conditional,
        }
    }

    pub fn case(subject: Doc, alts: Vec<Doc>) -> Term {
        let alts = (Doc::line() + Doc::separated(alts, Doc::line)).indented();
        Term::new(keyword("case") + " " + subject.indented() + " " + keyword("of") + alts, 0)
    }

    pub fn block(statements: Vec<Doc>, last: Term, is_do: bool) -> Term {
        if statements.is_empty() {
            return last;
        }
        let lines = Doc::separated(statements, Doc::line) + Doc::line() + last.doc;
        match is_do {
            true => Term {
                doc: keyword("do") + (Doc::line() + lines).indented(),
                strength: 0,
                breaking: Breaking::Hanging,
            },
            false => Term { doc: lines, strength: 0, breaking: Breaking::Block },
        }
    }
}
