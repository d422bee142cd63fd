//! Tokens to a tree: the layout rule, names, types and top-level items.
//!
//! There is one layout rule. A token that starts a line at or left of the *margin* ends whatever is
//! being read; a block sets the margin to the column of its first item, and braces remove it.

mod terms;

use super::lexer::{Kind, Token};
use super::tree::{Binder, Constructor, Definition, Item, Name, TypeTree, is_made_up};
use super::{NESTING_LIMIT, Position, Read, TEXT_VERSION, fault};
use crate::{Arena, Inlining};

pub(super) struct Parser<'p, 't> {
    arena: &'t Arena,
    tokens: &'p [Token<'t>],
    next: usize,
    margin: u32,
    /// The token that starts the current item, which stands at the margin without ending it.
    item_start: usize,
    depth: usize,
}

impl<'p, 't> Parser<'p, 't> {
    pub fn new(arena: &'t Arena, tokens: &'p [Token<'t>]) -> Self {
        Parser { arena, tokens, next: 0, margin: 1, item_start: 0, depth: 0 }
    }

    fn token(&self) -> &'p Token<'t> {
        &self.tokens[self.next]
    }

    fn ahead(&self, distance: usize) -> Kind<'t> {
        self.tokens.get(self.next + distance).map_or(Kind::End, |token| token.kind)
    }

    fn previous_end(&self) -> Position {
        self.tokens[self.next.saturating_sub(1)].end
    }

    /// The next token of the current item.
    fn peek(&self) -> Kind<'t> {
        let token = self.token();
        let outside = token.starts_line && token.at.column <= self.margin && self.next != self.item_start;
        if outside { Kind::End } else { token.kind }
    }

    fn eat(&mut self, fixed: &str) -> bool {
        let found = self.peek() == Kind::Fixed(fixed);
        self.next += usize::from(found);
        found
    }

    /// Takes a token that cannot start an item, and so may stand at any column.
    fn expect(&mut self, fixed: &str) -> Read<()> {
        if self.token().kind != Kind::Fixed(fixed) {
            return self.expected(&format!("`{fixed}`"));
        }
        self.next += 1;
        Ok(())
    }

    #[cold]
    fn expected<T>(&self, what: &str) -> Read<T> {
        let (at, found) = match self.peek() {
            Kind::End if self.next == 0 => (self.token().at, "nothing".into()),
            Kind::End => (self.previous_end(), "the end of the line".into()),
            Kind::Lower(text) | Kind::Upper(text) | Kind::Quoted(text) | Kind::Fixed(text) => {
                (self.token().at, format!("`{}`", text.escape_debug()))
            }
            Kind::Percent(text) => (self.token().at, format!("`%{text}`")),
            Kind::Suffix(_) => (self.token().at, "a name's suffix".into()),
            Kind::Marker(_) => (self.token().at, "a span".into()),
            _ => (self.token().at, "a literal".into()),
        };
        fault(at, format!("expected {what}, found {found}"))
    }

    /// Goes one level deeper. The caller, or one above it, restores the depth.
    fn deepen(&mut self) -> Read<()> {
        self.depth += 1;
        if self.depth > NESTING_LIMIT {
            return fault(
                self.token().at,
                format!("this is nested past the limit of {NESTING_LIMIT} levels"),
            );
        }
        Ok(())
    }

    fn list<T: Copy>(&self, items: &[T]) -> &'t [T] {
        self.arena.alloc_slice_copy(items)
    }

    /// Items between commas, up to and including `close`.
    fn commas<T: Copy>(&mut self, close: &str, item: impl Fn(&mut Self) -> Read<T>) -> Read<&'t [T]> {
        let mut items = Vec::new();
        while self.token().kind != Kind::Fixed(close) && (items.is_empty() || self.eat(",")) {
            items.push(item(self)?);
        }
        self.expect(close)?;
        Ok(self.list(&items))
    }

    fn suffixed(&mut self, text: &'t str, made_up: bool) -> Name<'t> {
        let Kind::Suffix(suffix) = self.peek() else { return Name { text, suffix: 1, made_up } };
        self.next += 1;
        Name { text, suffix, made_up }
    }

    fn variable(&mut self) -> Read<Name<'t>> {
        let (text, made_up) = match self.peek() {
            Kind::Lower(text) => (text, is_made_up(text)),
            Kind::Quoted(text) => (text, false),
            _ => return self.expected("a variable"),
        };
        self.next += 1;
        Ok(self.suffixed(text, made_up))
    }

    fn constructor(&mut self) -> Read<Name<'t>> {
        let Kind::Upper(text) = self.peek() else { return self.expected("a constructor") };
        self.next += 1;
        Ok(self.suffixed(text, false))
    }

    /// A variable being bound, with its flags and span.
    fn binder(&mut self) -> Read<Binder<'t>> {
        let inlining = match self.peek() {
            Kind::Percent("inline") => Inlining::Eager,
            Kind::Percent("noinline") => Inlining::Never,
            Kind::Percent("transient") => Inlining::Transient,
            _ => Inlining::Free,
        };
        self.next += usize::from(inlining != Inlining::Free);
        let at = self.token().at;
        let name = self.variable()?;
        let end = self.previous_end();
        let marker = if let Kind::Marker(marker) = self.peek() { Some(marker) } else { None };
        self.next += usize::from(marker.is_some());
        Ok(Binder { at, end, name, marker, strict: false, inlining, ty: None })
    }

    /// Each is `x`, `!x`, `(x :: T)` or `(!x :: T)`.
    fn params(&mut self) -> Read<&'t [Binder<'t>]> {
        let mut params = Vec::new();
        while matches!(self.peek(), Kind::Lower(_) | Kind::Quoted(_) | Kind::Fixed("(" | "!")) {
            let typed = self.eat("(");
            let mut param = Binder { strict: self.eat("!"), ..self.binder()? };
            if typed {
                self.expect("::")?;
                param.ty = Some(self.ty()?);
                self.expect(")")?;
            }
            params.push(param);
        }
        Ok(self.list(&params))
    }

    fn annotation(&mut self) -> Read<Option<&'t TypeTree<'t>>> {
        self.eat("::").then(|| self.ty()).transpose()
    }

    fn ty(&mut self) -> Read<&'t TypeTree<'t>> {
        let (at, depth) = (self.token().at, self.depth);
        self.deepen()?;
        let mut ty = match self.peek() {
            Kind::Upper(word @ ("Array#" | "Ref#")) => {
                self.next += 1;
                let element = self.atomic_type(false)?;
                let ty =
                    if word == "Ref#" { TypeTree::Ref(at, element) } else { TypeTree::Array(at, element) };
                &*self.arena.alloc(ty)
            }
            _ => self.atomic_type(true)?,
        };
        if self.eat("->") {
            ty = self.arena.alloc(TypeTree::Fun(at, ty, self.ty()?));
        }
        self.depth = depth;
        Ok(ty)
    }

    fn atomic_type(&mut self, several_words: bool) -> Read<&'t TypeTree<'t>> {
        let (at, start) = (self.token().at, self.next);
        if self.eat("(#") {
            let parts = self.commas("#)", |parser| parser.ty().copied())?;
            return Ok(self.arena.alloc(TypeTree::Tuple(at, parts)));
        }
        if self.eat("(") {
            let inner = self.ty()?;
            if self.peek() != Kind::Fixed(",") {
                self.expect(")")?;
                return Ok(inner);
            }
            self.next = start;
        }
        Ok(self.arena.alloc(TypeTree::Named(at, self.type_name(several_words)?)))
    }

    /// The name of a data type may look like a Haskell type, as `Maybe [(Int, Char)]` does. It is still
    /// only a name: its tokens, with standard spacing.
    pub fn type_name(&mut self, several_words: bool) -> Read<Name<'t>> {
        if let Kind::Quoted(text) = self.peek() {
            self.next += 1;
            return Ok(self.suffixed(text, false));
        }
        // Keeps nested tuples, which are read once more at each level, from taking quadratic time.
        const MOST_BRACKETS: usize = 32;
        let mut text = String::new();
        let mut open = 0;
        loop {
            let word = match self.peek() {
                _ if open == 0 && !text.is_empty() && !several_words => break,
                Kind::Upper(word) | Kind::Fixed(word @ ("(" | "[")) => word,
                Kind::Lower(word) | Kind::Fixed(word @ (")" | "]" | "," | "->")) if open > 0 => word,
                _ if open == 0 && !text.is_empty() => break,
                _ => return self.expected("a type"),
            };
            match self.peek() {
                Kind::Fixed("(" | "[") => open += 1,
                Kind::Fixed(")" | "]") => open -= 1,
                _ => {}
            }
            if open > MOST_BRACKETS {
                let advice = "write it in backquotes";
                return fault(
                    self.token().at,
                    format!("a type's name is past the limit of {MOST_BRACKETS} brackets; {advice}"),
                );
            }
            if !(text.is_empty() || text.ends_with(['(', '[']) || matches!(word, ")" | "]" | ",")) {
                text.push(' ');
            }
            text += word;
            self.next += 1;
        }
        Ok(self.suffixed(self.arena.alloc_str(&text), false))
    }

    /// The name that all the tokens spell as a type, if they do.
    pub fn whole_type_name(&mut self) -> Option<Name<'t>> {
        match self.ty() {
            Ok(&TypeTree::Named(_, name)) if self.token().kind == Kind::End => Some(name),
            _ => None,
        }
    }

    fn string(&mut self) -> Read<&'t str> {
        let Kind::Text(codes) = self.peek() else { return self.expected("a string") };
        let text: String = codes.iter().map(|&code| char::from_u32(code).unwrap_or('\u{FFFD}')).collect();
        self.next += 1;
        Ok(self.arena.alloc_str(&text))
    }

    pub fn file(mut self) -> Read<Vec<(Position, Item<'t>)>> {
        match (self.ahead(0), self.ahead(1)) {
            (Kind::Lower("kir"), Kind::Int(version)) if version == TEXT_VERSION.into() => self.next += 2,
            (Kind::Lower("kir"), Kind::Int(version)) => {
                let message =
                    format!("this is version {version} of the format; only {TEXT_VERSION} is known");
                return fault(self.tokens[1].at, message);
            }
            _ => return fault(self.token().at, format!("expected the header `kir {TEXT_VERSION}`")),
        }
        let mut items = Vec::new();
        while self.token().kind != Kind::End {
            self.start_item()?;
            items.push((self.token().at, self.item()?));
        }
        Ok(items)
    }

    fn start_item(&mut self) -> Read<()> {
        if self.peek() != Kind::End {
            return self.expected("a new declaration in column 1");
        }
        self.item_start = self.next;
        Ok(())
    }

    fn item(&mut self) -> Read<Item<'t>> {
        // The words below are not reserved, so that a global may be called `entry`.
        let is_signature = matches!(self.ahead(1), Kind::Fixed("::") | Kind::Suffix(_) | Kind::Marker(_));
        let word = match self.peek() {
            Kind::Fixed("data") => "data",
            Kind::Lower(word @ ("spans" | "source" | "entry" | "export" | "routine")) if !is_signature => {
                word
            }
            _ => return self.global(),
        };
        self.next += 1;
        Ok(match word {
            "data" => self.data()?,
            "spans" => Item::Spans,
            "entry" => Item::Entry(self.variable()?),
            "routine" => Item::Routine(self.variable()?, self.string()?),
            "export" => {
                let name = self.variable()?;
                Item::Export(name, if self.peek() == Kind::End { "" } else { self.string()? })
            }
            _ => {
                let Kind::Int(number @ 0..=0xFFFF_FFFF) = self.peek() else {
                    return self.expected("the source's number");
                };
                self.next += 1;
                let (path, module) = (self.string()?, self.string()?);
                let library = self.peek() == Kind::Lower("library");
                self.next += usize::from(library);
                Item::Source { number: number as u32, path, module, library }
            }
        })
    }

    fn data(&mut self) -> Read<Item<'t>> {
        let name = self.type_name(true)?;
        let mut constructors = Vec::new();
        while self.eat(if constructors.is_empty() { "=" } else { "|" }) {
            let (at, name) = (self.token().at, self.constructor()?);
            let mut fields = Vec::new();
            while !matches!(self.peek(), Kind::End | Kind::Fixed("|")) {
                let strict = self.eat("!");
                fields.push((*self.atomic_type(false)?, strict));
            }
            constructors.push(Constructor { at, name, fields: self.list(&fields) });
        }
        Ok(Item::Data(name, self.list(&constructors)))
    }

    fn global(&mut self) -> Read<Item<'t>> {
        let mut binder = self.binder()?;
        binder.ty = self.annotation()?;
        if binder.ty.is_none() {
            return fault(binder.at, format!("{} needs a signature on the line before", binder.name));
        }
        self.start_item()?;
        let at = self.token().at;
        if self.variable().ok() != Some(binder.name) {
            return fault(at, format!("expected the definition of {} after its signature", binder.name));
        }
        let params = self.params()?;
        self.expect("=")?;
        let body = self.block()?;
        Ok(Item::Global(Definition { binder: self.arena.alloc(binder), params, result: None, body }))
    }
}
