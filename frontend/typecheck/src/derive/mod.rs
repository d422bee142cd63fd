//! The methods of derived instances, as ordinary syntax for the checker to check.
//!
//! The code is linear in the size of the data type. It names nothing that a user can shadow: every global is a
//! constructor of the type or an export of `Keen.Builtin`, and those called `derived…` are in `Keen.Deriving`.

mod build;
mod comparison;
mod enumeration;
mod generic;
mod text;
mod traversal;

use build::Builder;
use keen_syntax::ast::{ConstructorStyle, Decl};
use keen_syntax::{Span, Symbol};

/// A class that the compiler knows how to derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stock {
    Eq,
    Ord,
    Show,
    Read,
    Enum,
    Bounded,
    Ix,
    Functor,
    Foldable,
    Traversable,
    Generic,
    Generic1,
    Data,
    /// Only where GHC would use the default that goes through `Generic`.
    NFData,
}

impl Stock {
    pub(crate) fn from_name(name: &str) -> Option<Stock> {
        Some(match name {
            "Eq" => Stock::Eq,
            "Ord" => Stock::Ord,
            "Show" => Stock::Show,
            "Read" => Stock::Read,
            "Enum" => Stock::Enum,
            "Bounded" => Stock::Bounded,
            "Ix" => Stock::Ix,
            "Functor" => Stock::Functor,
            "Foldable" => Stock::Foldable,
            "Traversable" => Stock::Traversable,
            "Generic" => Stock::Generic,
            "Generic1" => Stock::Generic1,
            "Data" => Stock::Data,
            _ => return None,
        })
    }

    /// Whether the instance is for the type without its last parameter.
    pub(crate) fn is_higher_kinded(self) -> bool {
        matches!(self, Stock::Functor | Stock::Foldable | Stock::Traversable | Stock::Generic1)
    }
}

/// What deriving needs to know of a data type.
#[derive(Clone, Debug)]
pub(crate) struct DataShape {
    pub(crate) name: Symbol,
    pub(crate) constructors: Vec<ConShape>,
}

#[derive(Clone, Debug)]
pub(crate) struct ConShape {
    /// The number for `Qualifier::Constructor`.
    pub(crate) id: u32,
    pub(crate) name: Symbol,
    pub(crate) style: ConstructorStyle,
    pub(crate) precedence: u8,
    /// Empty unless the constructor is a record.
    pub(crate) labels: Vec<Symbol>,
    pub(crate) fields: Vec<FieldShape>,
}

/// Where the data type's last parameter, `a`, occurs in the type of a field.
#[derive(Clone, Debug)]
pub(crate) enum FieldShape {
    /// Nowhere.
    Constant,
    /// The type is `a`.
    Parameter,
    /// `f t`, with `a` only in `t`.
    Applied(Box<FieldShape>),
    Tuple(Vec<FieldShape>),
    Function(Box<FieldShape>, Box<FieldShape>),
    /// Anywhere else, as in `Either a Int`.
    Illegal,
}

impl DataShape {
    fn is_enumeration(&self) -> bool {
        !self.constructors.is_empty()
            && self.constructors.iter().all(|constructor| constructor.fields.is_empty())
    }
}

/// Whether `class` can be derived for `data`, or else why not.
pub(crate) fn check(class: Stock, data: &DataShape) -> Result<(), String> {
    let name = data.name;
    match class {
        Stock::Enum if !data.is_enumeration() => {
            Err(format!("`{name}` must have one or more constructors, all without fields"))
        }
        Stock::Bounded | Stock::Ix if !data.is_enumeration() && data.constructors.len() != 1 => {
            Err(format!("`{name}` must have exactly one constructor, or only constructors without fields"))
        }
        _ if class.is_higher_kinded() => traversal::check(class, data),
        _ => Ok(()),
    }
}

/// The methods of the instance of `class` for `data`, all at `span`; or why there are none.
pub(crate) fn methods(class: Stock, data: &DataShape, span: Span) -> Result<Vec<Decl>, String> {
    check(class, data)?;
    let generate: fn(Builder, &DataShape) -> Vec<Decl> = match class {
        Stock::Eq => comparison::eq,
        Stock::Ord => comparison::ord,
        Stock::Show => text::show,
        Stock::Read => text::read,
        Stock::Enum => enumeration::enumeration,
        Stock::Bounded => enumeration::bounded,
        Stock::Ix => enumeration::ix,
        Stock::Functor => traversal::functor,
        Stock::Foldable => traversal::foldable,
        Stock::Traversable => traversal::traversable,
        Stock::NFData => traversal::normal_form,
        Stock::Generic => |b, data: &_| generic::conversions(b, data, ["from", "to"]),
        Stock::Generic1 => |b, data: &_| generic::conversions(b, data, ["from1", "to1"]),
        Stock::Data => generic::data,
    };
    Ok(generate(Builder { span }, data))
}

/// Joins `items` in a tree of the least depth, whose left side is the smaller.
pub(crate) fn halved<T>(mut items: Vec<T>, join: &mut impl FnMut(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.pop();
    }
    let later = items.split_off(items.len() / 2);
    let (left, right) = (halved(items, join)?, halved(later, join)?);
    Some(join(left, right))
}
