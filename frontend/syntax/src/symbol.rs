//! Interned strings.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

/// An interned string, which lives as long as the process.
///
/// Equality takes constant time. Order and hash depend on the text alone, so they are the same in every run.
#[derive(Clone, Copy)]
pub struct Symbol(&'static Entry);

struct Entry {
    text: &'static str,
    hash: u64,
}

static TABLE: Mutex<FxHashMap<&'static str, Symbol>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));

impl Symbol {
    /// The symbol for `text`.
    pub fn intern(text: &str) -> Symbol {
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = table.get(text) {
            return symbol;
        }
        let text: &'static str = Box::leak(text.into());
        let symbol = Symbol(Box::leak(Box::new(Entry { text, hash: FxBuildHasher.hash_one(text) })));
        table.insert(text, symbol);
        symbol
    }

    /// The text of the symbol.
    pub fn as_str(self) -> &'static str {
        self.0.text
    }

    /// Whether the name is written with symbols, like `+` or `:|`.
    pub fn is_operator(self) -> bool {
        self.as_str().starts_with(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '(' | '['))
    }

    /// Whether the name is spelt like a constructor, type or class: `Just` or `:|`, but not `map` or `+`.
    pub fn is_constructor(self) -> bool {
        self.as_str().starts_with(|c: char| c.is_uppercase() || c == ':')
    }
}

impl From<&str> for Symbol {
    fn from(text: &str) -> Symbol {
        Symbol::intern(text)
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<&str> for Symbol {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
