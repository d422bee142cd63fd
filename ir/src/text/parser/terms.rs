//! Blocks, expressions and patterns.

use super::Parser;
use crate::text::lexer::Kind;
use crate::text::tree::{Arm, Binder, Definition, Head, Name, PatternKind, PatternTree, Term, TermKind};
use crate::text::{Position, Read, fault};

type Parsed<'t> = Read<&'t Term<'t>>;

fn is_literal(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Int(_) | Integer(_) | Double(_) | Char(_) | Text(_) | Percent("local"))
}

fn is_statement(kind: Kind) -> bool {
    matches!(kind, Kind::Fixed("let" | "let!" | "letrec" | "join" | "joinrec"))
}

fn infix_constructor(kind: Kind<'_>) -> Option<&str> {
    match kind {
        Kind::Fixed(text) if text.starts_with(':') && text != "::" => Some(text),
        _ => None,
    }
}

/// An operator and how tightly it binds.
fn operator(kind: Kind<'_>) -> Option<(Head<'_>, u8)> {
    match kind {
        Kind::Fixed(text @ ("==" | "<" | "<=" | ">" | ">=")) => Some((Head::Operator(text), 1)),
        Kind::Fixed(text @ ("+" | "-")) => Some((Head::Operator(text), 3)),
        Kind::Fixed(text @ ("*" | "/")) => Some((Head::Operator(text), 4)),
        _ => infix_constructor(kind).map(|text| (Head::Constructor(Name::plain(text)), 2)),
    }
}

impl<'t> Parser<'_, 't> {
    fn term(&self, at: Position, kind: TermKind<'t>) -> &'t Term<'t> {
        self.arena.alloc(Term { at, end: self.previous_end(), kind })
    }

    fn tuple_name(&self, size: usize) -> Name<'t> {
        Name::plain(self.arena.alloc_str(&format!("({})", ",".repeat(size - 1))))
    }

    fn at_statement(&self) -> bool {
        is_statement(self.peek()) || matches!(self.peek(), Kind::Marker(_)) && is_statement(self.ahead(1))
    }

    /// Whether the next token starts another item at the margin.
    fn next_item(&mut self) -> bool {
        let token = self.token();
        let closes = matches!(token.kind, Kind::End | Kind::Fixed(")" | "}" | "in" | "else"));
        let aligned = token.starts_line && token.at.column == self.margin && !closes;
        if aligned {
            self.item_start = self.next;
        }
        aligned
    }

    /// Statements and a final expression.
    pub(super) fn block(&mut self) -> Parsed<'t> {
        let (margin, depth) = (self.margin, self.depth);
        let braces = self.eat("{");
        if braces {
            self.margin = 0;
        } else if self.peek() != Kind::End && (self.token().starts_line || self.at_statement()) {
            (self.margin, self.item_start) = (self.token().at.column, self.next);
        }
        let term = self.sequence()?;
        if braces {
            self.eat(";");
            self.expect("}")?;
        }
        (self.margin, self.depth) = (margin, depth);
        Ok(term)
    }

    /// Alternatives or definitions: one below the other, or in braces with semicolons.
    fn items<T: Copy>(&mut self, item: impl Fn(&mut Self) -> Read<T>) -> Read<&'t [T]> {
        let margin = self.margin;
        let mut items = Vec::new();
        if self.eat("{") {
            self.margin = 0;
            while self.peek() != Kind::Fixed("}") {
                items.push(item(self)?);
                if !self.eat(";") {
                    break;
                }
            }
            self.expect("}")?;
        } else {
            if self.peek() != Kind::End {
                (self.margin, self.item_start) = (self.token().at.column, self.next);
            }
            while items.is_empty() || self.next_item() {
                items.push(item(self)?);
            }
        }
        self.margin = margin;
        Ok(self.list(&items))
    }

    /// What follows a statement.
    fn rest(&mut self) -> Parsed<'t> {
        if matches!(self.token().kind, Kind::Fixed(";" | "in")) {
            self.next += 1;
            self.item_start = self.next;
        } else if !self.next_item() {
            return self.expected("the rest of the block, lined up below or after `in`");
        }
        self.sequence()
    }

    fn sequence(&mut self) -> Parsed<'t> {
        let (at, first) = (self.token().at, self.peek());
        if let Kind::Marker(marker) = first {
            self.next += 1;
            if matches!(self.peek(), Kind::Marker(_)) {
                return self.expected("an expression");
            }
            let inner = self.sequence()?;
            return Ok(self.term(at, TermKind::Marked(self.arena.alloc(marker), inner)));
        }
        self.deepen()?;
        let kind = if self.eat("let") {
            TermKind::Let(self.arena.alloc(self.definition()?), self.rest()?)
        } else if self.eat("join") {
            TermKind::Join(self.arena.alloc(self.definition()?), self.rest()?)
        } else if self.eat("letrec") {
            TermKind::LetRec(self.items(Self::definition)?, self.rest()?)
        } else if self.eat("joinrec") {
            TermKind::JoinRec(self.items(Self::definition)?, self.rest()?)
        } else if self.eat("let!") {
            let (binder, pattern) = self.strict_pattern()?;
            let scrutinee = self.strict_right_side()?;
            let body = self.rest()?;
            TermKind::Case(scrutinee, binder, self.list(&[Arm { pattern, body }]))
        } else if self.eat("case") {
            self.case()?
        } else if self.eat("if") {
            self.conditional()?
        } else if self.eat("\\") {
            let params = self.params()?;
            self.expect("->")?;
            TermKind::Lambda(params, self.block()?)
        } else {
            return self.typed();
        };
        Ok(self.term(at, kind))
    }

    fn typed(&mut self) -> Parsed<'t> {
        let term = self.operators(0)?;
        Ok(self.annotation()?.map_or(term, |ty| self.term(term.at, TermKind::Typed(term, ty))))
    }

    #[inline(never)]
    fn definition(&mut self) -> Read<Definition<'t>> {
        let binder = self.arena.alloc(self.binder()?);
        let (params, result) = (self.params()?, self.annotation()?);
        self.expect("=")?;
        Ok(Definition { binder, params, result, body: self.block()? })
    }

    /// How many tokens a binder that came next would have, not counting flags.
    fn binder_length(&self) -> usize {
        if !matches!(self.peek(), Kind::Lower(_) | Kind::Quoted(_)) {
            return 0;
        }
        let length = 1 + usize::from(matches!(self.ahead(1), Kind::Suffix(_)));
        length + usize::from(matches!(self.ahead(length), Kind::Marker(_)))
    }

    /// After `let!`: a variable, a pattern, or both as `x@(pattern)`.
    #[inline(never)]
    fn strict_pattern(&mut self) -> Read<(Option<&'t Binder<'t>>, &'t PatternTree<'t>)> {
        let (at, length) = (self.token().at, self.binder_length());
        if length == 0 || infix_constructor(self.ahead(length)).is_some() {
            return Ok((None, self.pattern()?));
        }
        let binder = &*self.arena.alloc(self.binder()?);
        if !self.eat("@") {
            return Ok((
                Some(binder),
                self.arena.alloc(PatternTree { at, kind: PatternKind::Default, binders: &[] }),
            ));
        }
        Ok((Some(binder), self.pattern()?))
    }

    #[inline(never)]
    fn strict_right_side(&mut self) -> Parsed<'t> {
        let ty = self.annotation()?;
        self.expect("=")?;
        let term = self.block()?;
        Ok(ty.map_or(term, |ty| self.term(term.at, TermKind::Typed(term, ty))))
    }

    #[inline(never)]
    fn case(&mut self) -> Read<TermKind<'t>> {
        let length = self.binder_length();
        let mut binder = None;
        if length > 0 && self.ahead(length) == Kind::Fixed("=") {
            binder = Some(&*self.arena.alloc(self.binder()?));
            self.expect("=")?;
        }
        let scrutinee = self.block()?;
        self.expect("of")?;
        let arms = self.items(|parser| {
            let pattern = parser.pattern()?;
            parser.expect("->")?;
            Ok(Arm { pattern, body: parser.block()? })
        })?;
        Ok(TermKind::Case(scrutinee, binder, arms))
    }

    #[inline(never)]
    fn conditional(&mut self) -> Read<TermKind<'t>> {
        let test = self.block()?;
        let mut arm = |keyword, name| {
            let (at, kind) = (self.token().at, PatternKind::Constructor(Name::plain(name)));
            self.expect(keyword)?;
            Read::Ok(Arm {
                pattern: self.arena.alloc(PatternTree { at, kind, binders: &[] }),
                body: self.block()?,
            })
        };
        let arms = [arm("then", "True")?, arm("else", "False")?];
        Ok(TermKind::Case(test, None, self.list(&arms)))
    }

    #[inline(never)]
    fn pattern(&mut self) -> Read<&'t PatternTree<'t>> {
        let (at, first) = (self.token().at, self.peek());
        let (kind, binders) = match first {
            Kind::Fixed("(#") => {
                self.next += 1;
                (PatternKind::Tuple, self.commas("#)", Self::binder)?)
            }
            Kind::Fixed("(") => {
                self.next += 1;
                if self.ahead(self.binder_length()) != Kind::Fixed(",") {
                    self.deepen()?;
                    let inner = self.pattern()?;
                    self.depth -= 1;
                    self.expect(")")?;
                    return Ok(inner);
                }
                let binders = self.commas(")", Self::binder)?;
                (PatternKind::Constructor(self.tuple_name(binders.len())), binders)
            }
            Kind::Upper(_) => {
                let name = self.constructor()?;
                let mut binders = Vec::new();
                while self.binder_length() > 0 {
                    binders.push(self.binder()?);
                }
                (PatternKind::Constructor(name), self.list(&binders))
            }
            _ if is_literal(first) => {
                self.next += 1;
                (PatternKind::Literal(first), &[][..])
            }
            Kind::Lower(_) | Kind::Quoted(_) => {
                let left = self.binder()?;
                match infix_constructor(self.peek()) {
                    Some(text) => {
                        self.next += 1;
                        let binders = [left, self.binder()?];
                        (PatternKind::Constructor(Name::plain(text)), self.list(&binders))
                    }
                    None if first == Kind::Lower("_") => (PatternKind::Default, &[][..]),
                    None => return fault(at, "a variable is not a pattern; write `case x = … of` and `_`"),
                }
            }
            _ => return self.expected("a pattern"),
        };
        Ok(self.arena.alloc(PatternTree { at, kind, binders }))
    }

    fn operators(&mut self, weakest: u8) -> Parsed<'t> {
        let mut left = self.application()?;
        while let Some((head, strength)) = operator(self.peek()).filter(|&(_, found)| found >= weakest) {
            self.next += 1;
            self.deepen()?;
            let right = self.operators(strength + u8::from(matches!(head, Head::Operator(_))))?;
            left = self.term(left.at, TermKind::Call(head, self.list(&[left, right])));
        }
        Ok(left)
    }

    fn head(&mut self) -> Read<Option<Head<'t>>> {
        Ok(Some(match self.peek() {
            Kind::Lower(_) | Kind::Quoted(_) => Head::Variable(self.variable()?),
            Kind::Upper(_) => Head::Constructor(self.constructor()?),
            kind @ Kind::Percent(name) if !is_literal(kind) => {
                self.next += 1;
                Head::Primitive(name)
            }
            _ => return Ok(None),
        }))
    }

    fn application(&mut self) -> Parsed<'t> {
        let at = self.token().at;
        if self.eat("cast") {
            let operand = self.argument()?;
            return Ok(self.term(at, TermKind::Cast(operand)));
        }
        let head = match self.head()? {
            Some(head) => head,
            None if self.eat("jump") => Head::Jump(self.variable()?),
            None => Head::Term(self.argument()?),
        };
        let mut args = Vec::new();
        while self.at_argument() {
            // Each argument that is not an atom becomes one more level of the program.
            if matches!(self.peek(), Kind::Fixed(_) | Kind::Upper(_)) {
                self.deepen()?;
            }
            args.push(self.argument()?);
        }
        Ok(match head {
            Head::Term(term) if args.is_empty() => term,
            _ => self.term(at, TermKind::Call(head, self.list(&args))),
        })
    }

    fn at_argument(&self) -> bool {
        use Kind::*;
        let kind = self.peek();
        is_literal(kind) || matches!(kind, Lower(_) | Quoted(_) | Upper(_) | Percent(_) | Fixed("(" | "(#"))
    }

    fn argument(&mut self) -> Parsed<'t> {
        let (at, first) = (self.token().at, self.peek());
        let kind = if let Some(head) = self.head()? {
            TermKind::Call(head, &[])
        } else if is_literal(first) {
            self.next += 1;
            TermKind::Literal(first)
        } else if self.eat("(#") {
            TermKind::Call(Head::Tuple, self.commas("#)", Self::block)?)
        } else if self.eat("(") {
            match self.commas(")", Self::block)? {
                [] => TermKind::Call(Head::Constructor(Name::plain("()")), &[]),
                &[inner] => return Ok(inner),
                parts => TermKind::Call(Head::Constructor(self.tuple_name(parts.len())), parts),
            }
        } else {
            return self.expected("an expression");
        };
        Ok(self.term(at, kind))
    }
}
