//! The types that generated programs use.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Ty {
    Unboxed,
    Double,
    Integer,
    Int,
    Bool,
    List,
    Lists,
    Maybe,
    Pair,
    Record,
    Tree,
    Stream,
    Fun(&'static Ty, &'static Ty),
}

use Ty::*;

/// Declared in `prelude.kir`.
pub const DATA: &[Ty] = &[Int, Bool, List, Lists, Maybe, Pair, Record, Tree, Stream];

const UNARY: Ty = Fun(&Int, &Int);

/// Common types stand here several times, so that variables find uses.
#[rustfmt::skip]
pub const POOL: &[Ty] = &[
    Int, Int, Int, Int, Int, List, List, List, List, List, Bool, Bool, Unboxed, Unboxed, Double, Integer,
    Lists, Maybe, Pair, Record, Tree, Stream, UNARY, UNARY, Fun(&Int, &UNARY), Fun(&Int, &Bool),
    Fun(&List, &Int), Fun(&List, &List), Fun(&UNARY, &Int), Fun(&Unboxed, &Int), Fun(&Int, &Unboxed),
];

impl Ty {
    pub fn is_lifted(self) -> bool {
        !matches!(self, Unboxed | Double | Integer)
    }

    /// The first has no field of the type itself, except in a stream.
    pub fn constructors(self) -> &'static [(&'static str, &'static [Ty])] {
        match self {
            Int => &[("I#", &[Unboxed])],
            Bool => &[("False", &[]), ("True", &[])],
            List => &[("[]", &[]), ("(:)", &[Int, List])],
            Lists => &[("[]", &[]), ("(:)", &[List, Lists])],
            Maybe => &[("Nothing", &[]), ("Just", &[Int])],
            Pair => &[("(,)", &[Int, List])],
            Record => &[("Record", &[Int, Unboxed, Double, Bool, UNARY])],
            Tree => &[("Leaf", &[]), ("Node", &[Tree, Int, Tree]), ("Tip", &[Int])],
            Stream => &[("End", &[]), ("More", &[Int, Stream])],
            _ => &[],
        }
    }

    /// The global that prints a value of this type.
    pub fn printer(self) -> String {
        DATA.iter()
            .position(|&ty| ty == self)
            .map_or_else(|| format!("show{self}"), |position| format!("show{position}"))
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Unboxed => "Int#",
            Double => "Double#",
            Integer => "Integer#",
            Int => "Int",
            Bool => "Bool",
            List => "[Int]",
            Lists => "[[Int]]",
            Maybe => "(Maybe Int)",
            Pair => "(Int, [Int])",
            Record => "Record",
            Tree => "Tree",
            Stream => "Stream",
            Fun(param, result) => return write!(f, "({param} -> {result})"),
        })
    }
}
