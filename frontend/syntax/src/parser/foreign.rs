//! `foreign import`.

use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{DeclKind, Literal, Primitive};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension, Symbol};

impl Parser<'_> {
    pub(super) fn foreign(&mut self) -> Parsed<DeclKind> {
        let start = self.bump().span;
        if !self.eat(Kind::Import) {
            return Err(
                Diagnostic::error(start, "`foreign export` is unsupported: C cannot call Haskell").into()
            );
        }
        let is_primitive = self.has(Extension::MagicHash) && self.eat_word("prim");
        let has_prototypes = !is_primitive && self.eat_word("capi");
        if !(is_primitive || has_prototypes || self.eat_word("ccall") || self.eat_word("stdcall")) {
            return Err(self.unexpected("`ccall` or `capi`"));
        }
        // With one thread and no calls back, these are all the same. Each may also be the name that is imported.
        if self.ahead(1).kind != Kind::DoubleColon {
            _ = ["safe", "unsafe", "interruptible"].iter().any(|word| self.eat_word(word));
        }
        let (place, entity) = (self.span(), self.entity());
        let name = unqualified(self.variable("a name")?)?;
        let primitive = match is_primitive {
            true => entity,
            false => c_entity(&entity, has_prototypes, name.symbol.as_str())
                .map_err(|message| Diagnostic::error(place, message))?,
        };
        self.expect(Kind::DoubleColon, "`::`")?;
        Ok(DeclKind::Primitive(Primitive { primitive: Symbol::intern(&primitive), name, ty: self.ty()? }))
    }

    fn entity(&mut self) -> String {
        let Kind::Literal(index) = self.kind else { return String::new() };
        let Literal::String(codes) = &self.literals[index as usize] else { return String::new() };
        let text = codes.iter().filter_map(|&code| char::from_u32(code)).collect();
        self.bump();
        text
    }
}

/// What an entity string asks for, in the form that [`Primitive::primitive`] describes.
fn c_entity(entity: &str, has_prototypes: bool, haskell_name: &str) -> Result<String, String> {
    let spaced = entity.replace('&', " & ");
    let mut words = spaced.split_whitespace().peekable();
    let is_static = words.next_if_eq(&"static").is_some();
    let header = words.next_if(|word| word.ends_with(".h"));
    let (form, name) = match words.collect::<Vec<_>>()[..] {
        ["dynamic"] if !is_static && header.is_none() => return Ok("dynamic _".into()),
        ["wrapper"] if !is_static && header.is_none() => {
            return Err("a `wrapper` import is unsupported: C cannot call Haskell".into());
        }
        ["&"] => ("address", haskell_name),
        ["&", name] => ("address", name),
        ["value", name] if has_prototypes => ("value", name),
        [] => (if has_prototypes { "capi" } else { "ccall" }, haskell_name),
        [name] => (if has_prototypes { "capi" } else { "ccall" }, name),
        _ => return Err("expected an optional header, an optional `&` and the name of something in C".into()),
    };
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if !name.chars().all(is_letter) || name.starts_with(|c: char| c.is_ascii_digit()) {
        return Err(format!("`{name}` is not a name in C"));
    }
    match header.filter(|_| has_prototypes) {
        Some(header) if !header.chars().all(|c| is_letter(c) || "./-+".contains(c)) => {
            Err(format!("`{header}` is not the name of a header"))
        }
        Some(header) => Ok(format!("{form} {name} {header}")),
        None => Ok(format!("{form} {name}")),
    }
}
