//! The families of `GHC.TypeLits` that compute with literals.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::{Fit, Form, Matcher, Terms};
use crate::entities::TypeLiteral;

/// A longer power or product stays as it is written.
const MOST_BITS: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Power,
    Divide,
    Remainder,
    Logarithm,
    Compare,
    Append,
    Prepend,
    CharacterCode,
    Character,
}

fn literal<S: Terms>(terms: &S, term: S::Term) -> Option<TypeLiteral> {
    let Form::Con(con) = terms.form(term) else { return None };
    terms.program().literal(con).cloned()
}

fn build<S: Terms>(terms: &mut S, value: TypeLiteral) -> S::Term {
    let con = terms.program_mut().literal_con(value);
    terms.build(Form::Con(con))
}

impl Operator {
    /// For a family of the library.
    pub(crate) fn named(name: &str) -> Option<Operator> {
        Some(match name {
            "+" => Operator::Add,
            "-" => Operator::Subtract,
            "*" => Operator::Multiply,
            "^" => Operator::Power,
            "Div" => Operator::Divide,
            "Mod" => Operator::Remainder,
            "Log2" => Operator::Logarithm,
            "Compare" => Operator::Compare,
            "AppendSymbol" => Operator::Append,
            "ConsSymbol" => Operator::Prepend,
            "CharToNat" => Operator::CharacterCode,
            "NatToChar" => Operator::Character,
            _ => return None,
        })
    }

    pub(super) fn reduce<S: Terms>(self, terms: &mut S, args: &[S::Term]) -> Option<S::Term> {
        let (left, right) = (*args.first()?, *args.last()?);
        let values = [left, right].map(|arg| literal(terms, arg));
        if self == Operator::Compare {
            let order = match values {
                [Some(left), Some(right)] => left.cmp(&right),
                _ if Matcher::new(terms).same(left, right) == Fit::Yes => std::cmp::Ordering::Equal,
                _ => return None,
            };
            let constructor =
                terms.program().builtin_constructor(["LT", "EQ", "GT"][(order as isize + 1) as usize])?;
            let con = terms.program_mut().promoted(constructor);
            return Some(terms.build(Form::Con(con)));
        }
        if let [Some(left), Some(right)] = &values {
            return Some(build(terms, self.compute(left, right)?));
        }
        let small = |value: &Option<TypeLiteral>| match value.as_ref()? {
            TypeLiteral::Number(number) => u8::try_from(number).ok(),
            TypeLiteral::Text(text) => text.is_empty().then_some(0),
            TypeLiteral::Character(_) => None,
        };
        use Operator::*;
        match (self, small(&values[0]), small(&values[1])) {
            (Add | Subtract | Append, _, Some(0)) | (Multiply | Power | Divide, _, Some(1)) => Some(left),
            (Multiply, Some(0), _) | (Power, Some(1), _) => Some(left),
            (Add | Append, Some(0), _) | (Multiply, Some(1), _) | (Multiply, _, Some(0)) => Some(right),
            (Power, _, Some(0)) => Some(build(terms, TypeLiteral::Number(UBig::ONE))),
            (Remainder, _, Some(1)) => Some(build(terms, TypeLiteral::Number(UBig::ZERO))),
            _ => None,
        }
    }

    /// An operator of one argument has it on both sides.
    fn compute(self, left: &TypeLiteral, right: &TypeLiteral) -> Option<TypeLiteral> {
        use TypeLiteral::{Character, Number, Text};
        Some(match (self, left, right) {
            (Operator::Add, Number(a), Number(b)) => Number(a + b),
            (Operator::Subtract, Number(a), Number(b)) if a >= b => Number(a - b),
            (Operator::Multiply, Number(a), Number(b)) if a.bit_len() + b.bit_len() <= MOST_BITS => {
                Number(a * b)
            }
            (Operator::Power, Number(a), Number(b)) => {
                let exponent =
                    usize::try_from(b).ok().filter(|it| it.saturating_mul(a.bit_len()) <= MOST_BITS)?;
                Number(a.pow(exponent))
            }
            (Operator::Divide, Number(a), Number(b)) if *b != UBig::ZERO => Number(a / b),
            (Operator::Remainder, Number(a), Number(b)) if *b != UBig::ZERO => Number(a % b),
            (Operator::Logarithm, Number(a), _) => Number(a.bit_len().checked_sub(1)?.into()),
            (Operator::Append, Text(a), Text(b)) if a.len() + b.len() <= MOST_BITS => Text(format!("{a}{b}")),
            (Operator::Prepend, Character(a), Text(b)) => Text(format!("{a}{b}")),
            (Operator::CharacterCode, Character(a), _) => Number(u32::from(*a).into()),
            (Operator::Character, Number(a), _) => Character(char::from_u32(a.try_into().ok()?)?),
            _ => return None,
        })
    }

    /// What must be equal for this operator to give `result` from `args`: `n + 1 ~ 3` needs `n ~ 2`.
    pub(crate) fn invert<S: Terms>(
        self,
        terms: &mut S,
        args: &[S::Term],
        result: S::Term,
    ) -> Option<(S::Term, S::Term)> {
        use TypeLiteral::{Number, Text};
        let &[left, right] = args else { return None };
        if let Form::Family(call) = terms.form(result)
            && let (Form::Con(family), others) = terms.split(call)
            && terms.program().families.get(&family)?.operator == Some(self)
            && matches!(self, Operator::Add | Operator::Append)
        {
            let known = (0..2).find(|&at| Matcher::new(terms).same(args[at], others[at]) == Fit::Yes)?;
            return Some((args[1 - known], others[1 - known]));
        }
        let (sought, value) =
            match (self, literal(terms, left), literal(terms, right), literal(terms, result)?) {
                (Operator::Add, Some(Number(a)), None, Number(sum)) if a <= sum => (right, Number(sum - a)),
                (Operator::Add, None, Some(Number(b)), Number(sum)) if b <= sum => (left, Number(sum - b)),
                (Operator::Subtract, None, Some(Number(b)), Number(rest)) => (left, Number(rest + b)),
                (Operator::Multiply, Some(Number(a)), None, Number(all)) if a != UBig::ZERO => {
                    (right, Number(all / a))
                }
                (Operator::Multiply, None, Some(Number(b)), Number(all)) if b != UBig::ZERO => {
                    (left, Number(all / b))
                }
                (Operator::Append, Some(Text(a)), None, Text(all)) => {
                    (right, Text(all.strip_prefix(&a)?.to_owned()))
                }
                (Operator::Append, None, Some(Text(b)), Text(all)) => {
                    (left, Text(all.strip_suffix(&b)?.to_owned()))
                }
                _ => return None,
            };
        Some((sought, build(terms, value)))
    }
}
