//! The tokens that exist only under some extension.

use super::characters::{continues_name, is_small};
use super::{Kind, Lexer};
use crate::{Extension, Symbol};

const OPEN_QUOTES: [&str; 7] = ["[||", "[|", "[e||", "[e|", "[t|", "[d|", "[p|"];

impl Lexer<'_> {
    /// Reads such a token, if one comes next.
    pub(super) fn extended_token(&mut self) -> Option<Kind> {
        let (rest, extensions) = (self.rest(), self.extensions);
        let quotes = extensions.has(Extension::TemplateHaskellQuotes);
        let (kind, length) = match self.byte(0) {
            b'?' if extensions.has(Extension::ImplicitParams) => return self.marked_name(Kind::ImplicitName),
            b'#' if extensions.has(Extension::OverloadedLabels) => return self.marked_name(Kind::Label),
            b'\'' if quotes || extensions.has(Extension::DataKinds) => {
                let is_character = self.byte(1) == b'\\' || rest.chars().nth(2) == Some('\'');
                (!is_character).then_some((Kind::Tick, 1))?
            }
            b'[' if quotes && let Some(open) = OPEN_QUOTES.iter().find(|open| rest.starts_with(**open)) => {
                (Kind::OpenQuote, open.len())
            }
            b'[' if extensions.has(Extension::QuasiQuotes) => {
                let after = rest[1..].trim_start_matches(|c| continues_name(c) || c == '.');
                let is_quoter = rest[1..].starts_with(char::is_alphabetic) && after.starts_with('|');
                (Kind::QuasiQuote, is_quoter.then(|| rest.find("|]"))?? + 2)
            }
            b'|' if quotes => {
                (Kind::CloseQuote, ["||]", "|]"].iter().find(|close| rest.starts_with(**close))?.len())
            }
            b'$' if extensions.has(Extension::TemplateHaskell) && !self.follows_operand(self.at) => {
                let length = 1 + usize::from(self.byte(1) == b'$');
                rest[length..].starts_with(|c| is_small(c) || c == '(').then_some((Kind::Splice, length))?
            }
            _ => return None,
        };
        self.at += length;
        Some(kind)
    }

    fn marked_name(&mut self, kind: Kind) -> Option<Kind> {
        self.rest()[1..].starts_with(is_small).then(|| {
            self.at += 1;
            self.symbol = Symbol::intern(self.word());
            kind
        })
    }

    pub(super) fn extended_keyword(&self, word: &str) -> Option<Kind> {
        match word {
            _ if !self.extensions.has(Extension::RecursiveDo) => None,
            "mdo" => Some(Kind::Mdo),
            "rec" => Some(Kind::Rec),
            _ => None,
        }
    }
}
