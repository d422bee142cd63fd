//! Applies what shape analysis proves: alternatives that cannot be taken go, and with them the checks that
//! chose them; a number that can only be one value becomes a literal; and a division that sees no negative
//! operand needs no correction for signs.
//!
//! This is conditional constant propagation with value ranges, extended to constructors. The law: every value
//! that a variable has in a run lies in its shape, so a test that the shape settles always goes that way.

use keen_analyses::shape::Shapes;
use keen_ir::{Alt, Atom, ExprKind, ExprRef, Lit, Pattern, Prim, Program, Type, Var};

use crate::inspect::map_globals;
use crate::rewrites::Rewrite;

pub(crate) fn apply_shapes(program: &mut Program) {
    let shapes = Shapes::analyse(program);
    map_globals(program, |program, global| match shapes.result(global.var) {
        Some(_) => Pruner { program, shapes: &shapes }.rewrite(global.rhs),
        None => global.rhs,
    });
}

struct Pruner<'p, 'a> {
    program: &'p Program<'a>,
    shapes: &'p Shapes,
}

impl<'a> Pruner<'_, 'a> {
    fn rewrite(&self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let kind = match expr.kind {
            ExprKind::Atom(atom) => ExprKind::Atom(self.atom(atom)),
            ExprKind::App(function, args) => ExprKind::App(function, self.atoms(args)),
            ExprKind::Con(con, args) => ExprKind::Con(con, self.atoms(args)),
            ExprKind::Prim(prim, args) => ExprKind::Prim(self.cheapest(prim, expr), self.atoms(args)),
            ExprKind::Tuple(parts) => ExprKind::Tuple(self.atoms(parts)),
            ExprKind::Jump(label, args) => ExprKind::Jump(label, self.atoms(args)),
            ExprKind::Case(scrutinee, binder, alts) => {
                ExprKind::Case(self.rewrite(scrutinee), binder, self.possible(binder, alts))
            }
            _ => return self.program.map_children(expr, |child| self.rewrite(child)),
        };
        self.program.expr(kind, expr.ty, expr.span)
    }

    fn possible(&self, binder: Var, alts: &[Alt<'a>]) -> &'a [Alt<'a>] {
        let possible =
            alts.iter().enumerate().filter(|&(position, _)| !self.shapes.is_impossible(binder, position));
        let mut kept: Vec<Alt> =
            possible.map(|(_, alt)| Alt { body: self.rewrite(alt.body), ..*alt }).collect();
        if kept.len() < alts.len() {
            Rewrite::DropImpossibleAlternative.fired();
        }
        // A case that is left with just a default tests nothing, so the simplifier can drop it.
        if let [only] = &mut kept[..]
            && alts.len() > 1
            && only.vars.is_empty()
        {
            only.pattern = Pattern::Default;
        }
        self.program.slice(&kept)
    }

    fn atoms(&self, atoms: &'a [Atom]) -> &'a [Atom] {
        if atoms.iter().all(|&atom| self.atom(atom) == atom) {
            return atoms;
        }
        self.program.arena().alloc_slice_fill_iter(atoms.iter().map(|&atom| self.atom(atom)))
    }

    fn atom(&self, atom: Atom) -> Atom {
        atom.var()
            .and_then(|var| self.constant(var))
            .inspect(|_| Rewrite::KnownNumber.fired())
            .map_or(atom, Atom::Lit)
    }

    fn constant(&self, var: Var) -> Option<Lit> {
        let literal: fn(i64) -> Option<Lit> = match self.program.type_of(var) {
            Type::INT => |number| Some(Lit::Int(number)),
            Type::INTEGER => |number| Some(Lit::Integer(number)),
            Type::CHAR => {
                |code| u32::try_from(code).ok().filter(|&code| code <= char::MAX.into()).map(Lit::Char)
            }
            _ => return None,
        };
        let range = self.shapes.grammars().range(self.shapes.value(var)?);
        literal(range.low().filter(|&low| range.high() == Some(low))?)
    }

    fn cheapest(&self, prim: Prim, expr: ExprRef) -> Prim {
        let unsigned = match prim {
            Prim::QuotInt | Prim::DivInt => Prim::QuotWord,
            Prim::RemInt | Prim::ModInt => Prim::RemWord,
            _ => return prim,
        };
        let lows = self.shapes.operands(expr).map(|ranges| ranges.map(|range| range.low()));
        if !matches!(lows, Some([Some(0..), Some(0..)])) {
            return prim;
        }
        Rewrite::DivideUnsigned.fired();
        unsigned
    }
}
