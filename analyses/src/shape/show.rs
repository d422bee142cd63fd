//! Grammars as text.

use keen_ir::{Program, Type, TypeKind};
use keen_lattices::Interval;
use rustc_hash::FxHashMap;

use super::scalars::{only_member, with_ends};
use super::store::{Node, Production, Shape, fields};
use super::{Grammars, Scalars};

impl<S: Scalars> Grammars<S> {
    /// The rules of the grammar for values of type `ty`, starting with that for `N`. A box around a number
    /// is left out, `_` is any value, and `⊥` none.
    ///
    /// ```text
    /// N ::= [0, 9] : N1
    /// N1 ::= [] | [0, 9] : N1
    /// ```
    pub fn rules(&self, program: &Program, shape: Shape, ty: Type) -> Vec<String> {
        let mut mentions = FxHashMap::from_iter([(shape, 1)]);
        for shape in self.reachable(shape) {
            if let Node::Data(productions) = self.node(shape) {
                fields(&productions).for_each(|field| *mentions.entry(field).or_default() += 1);
            }
        }
        let mut writer = Writer { grammars: self, program, mentions, named: vec![(shape, ty)] };
        let mut rules = Vec::new();
        while let Some(&(shape, ty)) = writer.named.get(rules.len()) {
            let right = match self.node(shape) {
                Node::Data(productions) => {
                    let each = productions.iter().map(|production| writer.production(production, ty, false));
                    each.collect::<Vec<_>>().join(" | ")
                }
                _ => writer.term(shape, ty, false),
            };
            rules.push(format!("{} ::= {right}", name(rules.len())));
        }
        rules
    }
}

fn name(position: usize) -> String {
    if position == 0 { "N".into() } else { format!("N{position}") }
}

struct Writer<'w, 'a, S: Scalars> {
    grammars: &'w Grammars<S>,
    program: &'w Program<'a>,
    mentions: FxHashMap<Shape, usize>,
    named: Vec<(Shape, Type)>,
}

impl<S: Scalars> Writer<'_, '_, S> {
    fn term(&mut self, shape: Shape, ty: Type, nested: bool) -> String {
        match self.grammars.node(shape) {
            Node::Bottom => "⊥".into(),
            Node::Top => "_".into(),
            Node::Scalar(_) => numbers(self.grammars.range(shape), ty, nested),
            Node::Data(productions) => match &*productions {
                [only] if self.mentions[&shape] == 1 || self.is_short(shape) => {
                    self.production(only, ty, nested)
                }
                _ => name(self.named.iter().position(|&(other, _)| other == shape).unwrap_or_else(|| {
                    self.named.push((shape, ty));
                    self.named.len() - 1
                })),
            },
        }
    }

    fn is_short(&self, shape: Shape) -> bool {
        let store = self.grammars.store();
        store.is_finite(shape) && store.size(shape) <= 3
    }

    fn production(&mut self, production: &Production, ty: Type, nested: bool) -> String {
        let types = &self.program.types;
        let (name, field_types): (_, Vec<Type>) = match (production.head.con, types.kind(ty)) {
            (Some(con), _) => {
                (types.con(con).name, types.con(con).fields.iter().map(|field| field.ty).collect())
            }
            (None, TypeKind::Tuple(parts)) => ("", parts.to_vec()),
            (None, _) => return "_".into(),
        };
        if let (&[field], true) = (&field_types[..], name.ends_with('#')) {
            // A `Word` holds the bits of an `Int`, so only its lower half reads the same.
            let is_misread =
                name == "W#" && self.grammars.range(production.fields[0]).low().is_none_or(|low| low < 0);
            return if is_misread { "_".into() } else { self.term(production.fields[0], field, nested) };
        }
        let is_tuple = name.is_empty() || name.starts_with("(,");
        let parts: Vec<String> = production
            .fields
            .iter()
            .zip(field_types)
            .map(|(&field, ty)| self.term(field, ty, !is_tuple))
            .collect();
        let applied = match &parts[..] {
            _ if name.is_empty() => return format!("(# {} #)", parts.join(", ")),
            _ if is_tuple => return format!("({})", parts.join(", ")),
            [] => return name.into(),
            [left, right] if name.starts_with(':') => format!("{left} {name} {right}"),
            _ => format!("{name} {}", parts.join(" ")),
        };
        if nested { format!("({applied})") } else { applied }
    }
}

fn numbers(range: Interval, ty: Type, nested: bool) -> String {
    let character = |code: Option<i64>, missing: char| {
        let code =
            code.and_then(|code| u32::try_from(code).ok()).unwrap_or(missing.into()).min(char::MAX.into());
        match char::from_u32(code) {
            Some(printable @ ' '..='~') => format!("{printable:?}"),
            _ => format!("'\\{code}'"),
        }
    };
    match (ty, only_member(range)) {
        (Type::CHAR, Some(code)) => character(Some(code), '\0'),
        (Type::CHAR, None) => {
            format!("[{}, {}]", character(range.low(), '\0'), character(range.high(), char::MAX))
        }
        (Type::INT | Type::INTEGER, Some(number)) if number < 0 && nested => format!("({number})"),
        (Type::INT | Type::INTEGER, Some(number)) => number.to_string(),
        (Type::INT, None) => {
            // That a number is less than some other `Int` is not worth reading.
            let low = range.low().filter(|&low| low > i64::MIN + 1);
            let high = range.high().filter(|&high| high < i64::MAX - 1);
            low.or(high).map_or("_".into(), |_| with_ends(low, high).to_string())
        }
        (Type::INTEGER, None) => range.to_string(),
        _ => "_".into(),
    }
}
