//! Unboxed tuples outside results.
//!
//! The IR has tuples only as results. As an argument, a field, a variable or a part of another tuple, one is
//! packed into a constructor. Like every unlifted value it is computed at once, so the box is never a thunk.

use keen_ir::{Atom, Con, ExprRef, Field, Pattern, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lowerer::Lowerer;

#[derive(Default)]
pub(crate) struct Boxes {
    by_tuple: FxHashMap<Type, Con>,
    tuples: FxHashMap<Type, Type>,
    /// An unboxed sum is a constructor wherever it is, and never a thunk either.
    pub sums: FxHashSet<Type>,
}

impl<'a> Lowerer<'_, 'a> {
    pub(crate) fn is_tuple(&self, ty: Type) -> bool {
        matches!(self.ir.types.kind(ty), TypeKind::Tuple(_))
    }

    /// Whether a value of this type may be delayed.
    pub(crate) fn is_lazy(&self, ty: Type) -> bool {
        self.ir.types.is_lifted(ty) && !self.boxes.tuples.contains_key(&ty) && !self.boxes.sums.contains(&ty)
    }

    fn box_of(&mut self, tuple: Type) -> Option<Con> {
        let TypeKind::Tuple(parts) = self.ir.types.kind(tuple) else { return None };
        if let Some(&con) = self.boxes.by_tuple.get(&tuple) {
            return Some(con);
        }
        let data = self.ir.types.declare(&format!("Packed {}", self.ir.show_type(tuple)));
        let fields = parts.iter().map(|&ty| Field { ty, strict: false }).collect();
        let con = self.ir.types.define(data, &[("Packed", fields)])[0];
        self.boxes.by_tuple.insert(tuple, con);
        self.boxes.tuples.insert(self.ir.types.con_type(con), tuple);
        Some(con)
    }

    /// The type of a variable that holds a value of type `ty`.
    pub(crate) fn stored(&mut self, ty: Type) -> Type {
        self.box_of(ty).map_or(ty, |con| self.ir.types.con_type(con))
    }

    /// `expr` as a tuple, if it is a packed one.
    pub(crate) fn unpacked(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        self.convert(expr, self.boxes.tuples.get(&expr.ty).copied().unwrap_or(expr.ty))
    }

    /// `expr` in a form that a variable can hold.
    pub(crate) fn packed(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let ty = self.stored(expr.ty);
        self.convert(expr, ty)
    }

    /// `expr` at type `ty`: a cast, which packs or unpacks a tuple where only one side is a tuple.
    pub(crate) fn convert(&mut self, expr: ExprRef<'a>, ty: Type) -> ExprRef<'a> {
        let (ir, span) = (self.ir, expr.span);
        let packs = self.is_tuple(expr.ty);
        if packs == self.is_tuple(ty) {
            return ir.cast(expr, ty);
        }
        let Some(con) = self.box_of(if packs { expr.ty } else { ty }) else { return expr };
        let parts: Vec<Var> =
            ir.types.con(con).fields.iter().map(|field| self.temporary(field.ty, span)).collect();
        let atoms: &[Atom] = ir.atoms(&parts);
        if packs {
            ir.cast(ir.unpack(Pattern::Tuple, &parts, expr, ir.con(con, atoms, span)), ty)
        } else {
            ir.unpack(Pattern::Con(con), &parts, ir.cast(expr, ir.types.con_type(con)), ir.tuple(atoms, span))
        }
    }
}
