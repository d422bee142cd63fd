//! How variables, types, constructors and literals are spelt, so that they read back as themselves.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_general_category::{GeneralCategory, get_general_category};

use super::BUILT_IN_TYPES;
use super::lexer::{Kind, tokens};
use super::parser::Parser;
use super::tree::{Name, is_made_up};
use crate::{Arena, Con, Data, Lit, Program, Type, TypeKind, Var};

/// Writes code points between quotes, escaping all that cannot be seen.
pub(super) fn quoted(quote: char, codes: impl IntoIterator<Item = u32>) -> String {
    use GeneralCategory::*;
    let hidden = |c| {
        let category = get_general_category(c);
        c != ' ' && c.is_whitespace() || matches!(category, Control | Format | PrivateUse | Unassigned)
    };
    let mut text = String::from(quote);
    for code in codes {
        match char::from_u32(code) {
            Some('\n') => text += "\\n",
            Some('\t') => text += "\\t",
            Some(c) if c == quote || c == '\\' => text.extend(['\\', c]),
            Some(c) if !hidden(c) => text.push(c),
            _ => _ = write!(text, "\\u{{{code:X}}}"),
        }
    }
    text.push(quote);
    text
}

pub(super) fn quoted_str(quote: char, text: &str) -> String {
    quoted(quote, text.chars().map(u32::from))
}

pub(super) fn literal(program: &Program, lit: Lit) -> String {
    match lit {
        Lit::Int(value) => value.to_string(),
        Lit::Integer(value) => format!("{value}n"),
        Lit::Char(code) => quoted('\'', [code]),
        Lit::Double(bits) if f64::from_bits(bits).is_finite() => format!("{:?}", f64::from_bits(bits)),
        Lit::Double(bits) => format!("0d{bits:016X}"),
        Lit::Text(text) => quoted('"', program.text(text).iter().copied()),
        Lit::Local => "%local".into(),
    }
}

/// `name` as it is or in parentheses, if the lexer reads that as the one token `wanted`.
fn bare(name: &str, wanted: Kind) -> Option<String> {
    [name.to_string(), format!("({name})")].into_iter().find(|text| {
        tokens(&Arena::new(), text).is_ok_and(|found| found.len() == 2 && found[0].kind == wanted)
    })
}

fn type_spelling(name: &str) -> String {
    let arena = Arena::new();
    let read = tokens(&arena, name).ok().and_then(|tokens| Parser::new(&arena, &tokens).whole_type_name());
    if read == Some(Name::plain(name)) { name.into() } else { quoted_str('`', name) }
}

fn suffixed(mut text: String, suffix: u32) -> String {
    if suffix > 1 {
        _ = write!(text, ".{suffix}");
    }
    text
}

/// Whether a type's name needs parentheses to be one field.
fn has_several_words(spelling: &str) -> bool {
    let mut open = 0;
    let splits = |c| {
        open += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        c == ' ' && open == 0
    };
    !spelling.starts_with('`') && spelling.contains(splits)
}

/// Writes a type, given the spelling of data types. Strength 1 is left of an arrow, and 2 is a field.
fn write_type(program: &Program, ty: Type, strength: u8, name: &impl Fn(Data) -> String, out: &mut String) {
    let start = out.len();
    let own_strength = match program.types.kind(ty) {
        TypeKind::Data(data) => {
            *out += &name(data);
            if has_several_words(&out[start..]) { 1 } else { 2 }
        }
        TypeKind::Fun(param, result) => {
            write_type(program, param, 1, name, out);
            *out += " -> ";
            write_type(program, result, 0, name, out);
            0
        }
        kind @ (TypeKind::Array(element) | TypeKind::Ref(element)) => {
            *out += if matches!(kind, TypeKind::Ref(_)) { "Ref# " } else { "Array# " };
            write_type(program, element, 2, name, out);
            1
        }
        TypeKind::Tuple(parts) => {
            *out += "(#";
            for (at, &part) in parts.iter().enumerate() {
                *out += if at == 0 { " " } else { ", " };
                write_type(program, part, 0, name, out);
            }
            *out += " #)";
            2
        }
        _ => {
            *out += BUILT_IN_TYPES.iter().find(|entry| entry.1 == ty).map_or("Label", |entry| entry.0);
            2
        }
    };
    if own_strength < strength {
        out.insert(start, '(');
        out.push(')');
    }
}

impl Program<'_> {
    /// A type as people read it, such as `[Int] -> Int#`. Different types may look the same.
    pub fn show_type(&self, ty: Type) -> String {
        let mut text = String::new();
        write_type(self, ty, 0, &|data| self.types.data(data).name.into(), &mut text);
        text
    }
}

/// The spellings within one printed text.
pub(super) struct Names<'p, 'a> {
    program: &'p Program<'a>,
    datas: FxHashMap<Data, String>,
    cons: FxHashMap<Con, String>,
    /// Constructors that their name and fields do not identify.
    ambiguous: FxHashSet<Con>,
    spellings: FxHashMap<&'a str, String>,
    suffixes: FxHashMap<Var, u32>,
    globals: FxHashSet<Var>,
    /// The highest suffix of each name among the globals, and among the locals in scope.
    global_counts: FxHashMap<&'a str, u32>,
    local_counts: FxHashMap<&'a str, u32>,
    hidden: Vec<(&'a str, u32)>,
    /// The globals that the current definition uses, which its locals must not hide.
    taken: FxHashSet<(&'a str, u32)>,
    made_up: u32,
}

impl<'p, 'a> Names<'p, 'a> {
    /// Earlier `datas` and `globals` get the plainer names.
    pub fn new(program: &'p Program<'a>, datas: &[Data], globals: impl Iterator<Item = Var>) -> Self {
        let (spellings, suffixes, global_counts, local_counts, taken) = Default::default();
        let mut names = Names {
            program,
            datas: FxHashMap::from_iter([(Data::BOOL, "Bool".into())]),
            cons: FxHashMap::default(),
            ambiguous: FxHashSet::default(),
            spellings,
            suffixes,
            globals: FxHashSet::default(),
            global_counts,
            local_counts,
            hidden: Vec::new(),
            taken,
            made_up: 0,
        };
        names.name_types(datas);
        for global in globals {
            if names.globals.insert(global) {
                let count = names.global_counts.entry(program.var(global).name).or_default();
                *count += 1;
                names.suffixes.insert(global, *count);
            }
        }
        names
    }

    fn name_types(&mut self, datas: &[Data]) {
        let types = &self.program.types;
        let mut counts: FxHashMap<&str, u32> = BUILT_IN_TYPES.iter().map(|&(name, _)| (name, 1)).collect();
        let mut by_fields = FxHashMap::default();
        for &data in [Data::BOOL].iter().chain(datas) {
            let info = types.data(data);
            self.datas.entry(data).or_insert_with(|| {
                let count = counts.entry(info.name).or_default();
                *count += 1;
                suffixed(type_spelling(info.name), *count)
            });
            let mut siblings: FxHashMap<&str, u32> = FxHashMap::default();
            for &con in info.constructors {
                let (name, fields) = (types.con(con).name, types.con(con).fields);
                let count = siblings.entry(name).or_default();
                *count += 1;
                let spelling =
                    bare(name, Kind::Upper(name)).unwrap_or_else(|| format!("^{}", quoted_str('`', name)));
                self.cons.insert(con, suffixed(spelling, *count));
                let fields: Vec<Type> = fields.iter().map(|field| field.ty).collect();
                if let Some(other) = by_fields.insert((name, *count, fields), con) {
                    self.ambiguous.extend([con, other]);
                }
            }
        }
    }

    pub fn ty(&self, ty: Type, strength: u8) -> String {
        let name = |data| {
            self.datas.get(&data).cloned().unwrap_or_else(|| self.program.types.data(data).name.into())
        };
        let mut text = String::new();
        write_type(self.program, ty, strength, &name, &mut text);
        text
    }

    pub fn con(&self, con: Con) -> &str {
        self.cons.get(&con).map_or(self.program.types.con(con).name, String::as_str)
    }

    pub fn is_ambiguous(&self, con: Con) -> bool {
        self.ambiguous.contains(&con)
    }

    /// Starts the numbering of locals afresh, for a global that uses the variables `used`.
    pub fn start_definition(&mut self, used: &FxHashSet<Var>) {
        let globals = used.iter().filter(|var| self.globals.contains(var));
        self.taken = globals.map(|var| (self.program.var(*var).name, self.suffixes[var])).collect();
        self.made_up = 0;
    }

    /// Picks the suffix of a local. It counts as taken until `leave`.
    pub fn bind(&mut self, var: Var) {
        let name = self.program.var(var).name;
        let count =
            if name.is_empty() { &mut self.made_up } else { self.local_counts.entry(name).or_default() };
        self.hidden.push((name, *count));
        *count += 1;
        while !name.is_empty() && self.taken.contains(&(name, *count)) {
            *count += 1;
        }
        self.suffixes.insert(var, *count);
    }

    pub fn height(&self) -> usize {
        self.hidden.len()
    }

    pub fn leave(&mut self, height: usize) {
        self.local_counts.extend(self.hidden.drain(height..).rev());
    }

    pub fn var(&mut self, var: Var) -> String {
        let name = self.program.var(var).name;
        // Only a program that the verifier rejects has a variable that was never bound.
        let Some(&suffix) = self.suffixes.get(&var) else {
            return quoted_str('`', &format!("{name} (unbound {})", var.as_u32()));
        };
        if name.is_empty() {
            return format!("_{}{suffix}", if self.globals.contains(&var) { "g" } else { "" });
        }
        let spelling = self.spellings.entry(name).or_insert_with(|| {
            bare(name, Kind::Lower(name))
                .filter(|_| !is_made_up(name))
                .unwrap_or_else(|| quoted_str('`', name))
        });
        suffixed(spelling.clone(), suffix)
    }
}
