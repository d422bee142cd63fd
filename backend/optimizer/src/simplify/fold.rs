//! Primitives whose result is known, or simpler, given what is known of their arguments.

use keen_ir::{Atom, Con, ExprRef, Folded, Lit, Prim, Span, Type, fold_prim};

use super::Simplifier;
use super::scope::{Computation, Meaning};

impl<'a> Simplifier<'_, 'a> {
    /// A simpler expression for a primitive on output arguments.
    pub(super) fn fold(&mut self, prim: Prim, args: &[Atom], span: Span) -> Option<ExprRef<'a>> {
        use Prim::*;
        let program = self.program;
        if let Some(constant) = self.fold_constants(prim, args, span) {
            return Some(constant);
        }
        let atom = |atom: Atom| Some(program.atom(atom, span));
        let build = |prim, args: &[Atom], ty| Some(program.prim(prim, args, ty, span));
        let int = |value: i64| Atom::Lit(Lit::Int(value));
        let origin = |arg: Atom| match arg.var().map(|var| self.scope.meaning(var)) {
            Some(Meaning::Prim(prim, args)) => Some((prim, args)),
            _ => None,
        };
        let value = |arg: Atom| match arg {
            Atom::Lit(Lit::Int(value) | Lit::Integer(value)) => Some(value),
            _ => None,
        };
        let (&first, second) = (args.first()?, args.get(1).copied());
        match (prim, value(first), second.and_then(value)) {
            (IsEvaluated, ..) if self.mode.forgets_tests => return Some(program.con(Con::FALSE, &[], span)),
            (IsEvaluated, ..) if self.is_evaluated(first) => return Some(program.con(Con::TRUE, &[], span)),
            (AddInt | SubInt | OrInt | XorInt | ShiftLeft | ShiftRight | ShiftRightLogical, _, Some(0))
            | (AddInteger | SubInteger, _, Some(0))
            | (MulInt | QuotInt | DivInt | MulInteger, _, Some(1))
            | (AndInt, _, Some(-1)) => return atom(first),
            (AddInt | AddInteger, Some(0), _) | (MulInt | MulInteger, Some(1), _) => return atom(second?),
            (DivInt | QuotInt, _, Some(n @ 1..))
                if n.count_ones() == 1 && (prim == DivInt || self.divides(n, first)) =>
            {
                return build(ShiftRight, &[first, int(n.trailing_zeros().into())], Type::INT);
            }
            (ModInt, _, Some(n @ 1..)) if n.count_ones() == 1 => {
                return build(AndInt, &[first, int(n - 1)], Type::INT);
            }
            (EqInt | LeInt | EqChar | LeChar | EqInteger | LeInteger, ..) if Some(first) == second => {
                return Some(program.con(Con::TRUE, &[], span));
            }
            _ => {}
        }
        match (prim, origin(first)?) {
            (IntegerToInt, (IntToInteger | WordToInteger, &[inner]))
            | (CharToInt, (IntToChar, &[inner]))
            | (IntToChar, (CharToInt, &[inner]))
            | (BitsToDouble, (DoubleToBits, &[inner])) => atom(inner),
            (NarrowDouble, (NarrowDouble, _)) => atom(first),
            (EncodeDouble, (IntToInteger, &[inner])) if second == Some(int(0)) => {
                build(IntToDouble, &[inner], Type::DOUBLE)
            }
            (EqInteger | LtInteger | LeInteger, (IntToInteger, &[inner])) => {
                let other = match origin(second?) {
                    Some((IntToInteger, &[other])) => other,
                    _ => int(value(second?)?),
                };
                let narrow = [(EqInteger, EqInt), (LtInteger, LtInt), (LeInteger, LeInt)];
                build(narrow.iter().find(|(wide, _)| *wide == prim)?.1, &[inner, other], Type::BOOL)
            }
            _ => None,
        }
    }

    /// Whether an enclosing test has found that `divisor` leaves no remainder of `number`.
    fn divides(&self, divisor: i64, number: Atom) -> bool {
        let result = |prim, left: Atom, right: i64| {
            self.scope.computed(Computation::Prim(prim, self.program.slice(&[left, Lit::Int(right).into()])))
        };
        let is_zero =
            result(Prim::RemInt, number, divisor).and_then(|rest| result(Prim::EqInt, rest.into(), 0));
        is_zero.is_some_and(|test| matches!(self.scope.meaning(test), Meaning::Con(Con::TRUE, _)))
    }

    fn fold_constants(&self, prim: Prim, args: &[Atom], span: Span) -> Option<ExprRef<'a>> {
        let literal = |arg: &Atom| match *arg {
            Atom::Lit(lit) => Some(lit),
            Atom::Var(_) => None,
        };
        let literals: Vec<Lit> = args.iter().map(literal).collect::<Option<_>>()?;
        Some(match fold_prim(self.program, prim, &literals)? {
            Folded::Lit(lit) => self.program.atom(lit, span),
            Folded::Bool(truth) => self.program.con(if truth { Con::TRUE } else { Con::FALSE }, &[], span),
            Folded::Pair(first, second) => self.program.tuple(&[first.into(), second.into()], span),
        })
    }
}
