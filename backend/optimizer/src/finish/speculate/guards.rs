//! Tests under which a primitive is quick and cannot fail, although it is not so for all arguments.
//!
//! The program's own checks cannot be relied on: they may have gone because the thunk is never forced where they fail.

use keen_ir::{Atom, ExprRef, Lit, Prim, Program, Type};

use super::attempt::Attempt;

/// The most bits in an operand of an `Integer#` operation that is tried.
const MOST_BITS: i64 = 62;

#[derive(Clone, Copy)]
pub(super) enum Guard {
    Evaluated(Atom),
    Positive(Atom),
    Small(Atom),
    /// An index, and the array that it must be in.
    InRange(Atom, Atom),
}

/// The guards of a primitive that is not speculable as it stands, if it has any.
pub(super) fn guards(prim: Prim, args: &[Atom]) -> Option<Vec<Guard>> {
    use Prim::*;
    Some(match (prim, args) {
        (QuotInt | RemInt | DivInt | ModInt, &[_, divisor]) => vec![Guard::Positive(divisor)],
        (MulInteger | AndInteger | OrInteger | XorInteger, &[a, b]) => vec![Guard::Small(a), Guard::Small(b)],
        (
            QuotInteger | RemInteger | DivInteger | ModInteger | QuotRemInteger | DivModInteger,
            &[a, divisor],
        ) => {
            vec![Guard::Small(a), Guard::Small(divisor), Guard::Positive(divisor)]
        }
        (IndexArray, &[array, index]) => vec![Guard::InRange(index, array)],
        _ => return None,
    })
}

impl Guard {
    /// `body` if the guard holds.
    pub fn protect<'a>(self, program: &Program<'a>, attempt: &Attempt<'a>, body: ExprRef<'a>) -> ExprRef<'a> {
        let span = body.span;
        let test =
            |prim, args: &[Atom]| attempt.only_if(program, program.prim(prim, args, Type::BOOL, span), body);
        let measured = |prim, of: Atom, check: &dyn Fn(Atom) -> ExprRef<'a>| {
            let size = program.new_var("", Type::INT, span);
            program.eval(size, program.prim(prim, &[of], Type::INT, span), check(size.into()))
        };
        match self {
            Guard::Small(Atom::Lit(_)) | Guard::Positive(Atom::Lit(Lit::Int(1..) | Lit::Integer(1..))) => {
                body
            }
            Guard::Evaluated(value) => test(Prim::IsEvaluated, &[value]),
            Guard::Positive(n) if program.type_of(n) == Type::INT => {
                test(Prim::LtInt, &[Lit::Int(0).into(), n])
            }
            Guard::Positive(n) => test(Prim::LtInteger, &[Lit::Integer(0).into(), n]),
            Guard::Small(n) => measured(Prim::BitLengthInteger, n, &|bits| {
                test(Prim::LeInt, &[bits, Lit::Int(MOST_BITS).into()])
            }),
            Guard::InRange(index, array) => {
                measured(Prim::ArrayLength, array, &|length| test(Prim::LtWord, &[index, length]))
            }
        }
    }
}
