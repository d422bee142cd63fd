//! The meaning of the pure primitives on numbers, characters and texts.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::{Lit, Prim, Program, Text, unicode};

/// The result of a primitive on literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folded {
    /// An unlifted value.
    Lit(Lit),
    /// The answer of a comparison.
    Bool(bool),
    /// An unboxed tuple.
    Pair(Lit, Lit),
}

/// Computes a pure primitive at compile time. There is no result if it is not defined on these arguments,
/// or if the result is no literal: an `Integer` past 64 bits, or a NaN, whose bits depend on the processor.
pub fn fold_prim(program: &Program, prim: Prim, args: &[Lit]) -> Option<Folded> {
    let args: Vec<Scalar> = args.iter().map(|&lit| Scalar::from_lit(lit)).collect::<Option<_>>()?;
    if let (Prim::ShiftLeftInteger, [_, Scalar::Int(64..)]) = (prim, args.as_slice()) {
        return None;
    }
    Some(match evaluate(program, prim, &args)? {
        Scalar::Bool(truth) => Folded::Bool(truth),
        Scalar::Double(value) if value.is_nan() => return None,
        Scalar::Char(0x11_0000..) => return None,
        Scalar::Pair(pair) => {
            Folded::Pair(Lit::Integer(pair.0.try_into().ok()?), Lit::Integer(pair.1.try_into().ok()?))
        }
        Scalar::Int(value) => Folded::Lit(Lit::Int(value)),
        Scalar::Char(code) => Folded::Lit(Lit::Char(code)),
        Scalar::Double(value) => Folded::Lit(Lit::double(value)),
        Scalar::Integer(value) => Folded::Lit(Lit::Integer(value.try_into().ok()?)),
        Scalar::Text(text) => Folded::Lit(Lit::Text(text)),
    })
}

pub(crate) enum Scalar {
    Int(i64),
    Char(u32),
    Double(f64),
    Integer(IBig),
    Text(Text),
    Bool(bool),
    Pair(Box<(IBig, IBig)>),
}

impl Scalar {
    fn from_lit(lit: Lit) -> Option<Scalar> {
        Some(match lit {
            Lit::Int(value) => Scalar::Int(value),
            Lit::Char(code) => Scalar::Char(code),
            Lit::Double(bits) => Scalar::Double(f64::from_bits(bits)),
            Lit::Integer(value) => Scalar::Integer(value.into()),
            Lit::Text(text) => Scalar::Text(text),
            Lit::Local => return None,
        })
    }
}

/// `None` if `prim` is not a scalar primitive, or is not defined on `args`.
pub(crate) fn evaluate(program: &Program, prim: Prim, args: &[Scalar]) -> Option<Scalar> {
    use Scalar::*;
    Some(match (prim, args) {
        (_, &[Int(a), Int(b)]) => return on_ints(prim, a, b),
        (_, &[Int(a)]) => return on_int(prim, a),
        (_, &[Double(a), Double(b)]) => return on_doubles(prim, a, b),
        (_, &[Double(a)]) => return on_double(prim, a),
        (_, [Integer(a), Integer(b)]) => return on_integers(prim, a, b),
        (Prim::CharToInt, &[Char(code)]) => Int(code.into()),
        (Prim::EqChar, [Char(a), Char(b)]) => Bool(a == b),
        (Prim::LtChar, [Char(a), Char(b)]) => Bool(a < b),
        (Prim::LeChar, [Char(a), Char(b)]) => Bool(a <= b),
        (Prim::CharCategory, &[Char(code)]) => Int(unicode::category(code)),
        (Prim::CharToUpper, &[Char(code)]) => Char(unicode::to_upper(code)),
        (Prim::CharToLower, &[Char(code)]) => Char(unicode::to_lower(code)),
        (Prim::CharToTitle, &[Char(code)]) => Char(unicode::to_title(code)),
        (Prim::ShiftLeftInteger, [Integer(a), Int(by)]) => Integer(a << usize::try_from(*by).ok()?),
        (Prim::ShiftRightInteger, [Integer(a), Int(by)]) => {
            Integer(shift_right(a, usize::try_from(*by).ok()?))
        }
        (Prim::PopCountInteger, [Integer(a)]) => Int(a.unsigned_abs().count_ones() as i64),
        (Prim::BitLengthInteger, [Integer(a)]) => Int(a.unsigned_abs().bit_len() as i64),
        (Prim::IntegerToInt, [Integer(a)]) => Int((a & u64::MAX) as i64),
        (Prim::EncodeDouble, [Integer(mantissa), Int(exponent)]) => {
            Double(encode_double(mantissa, *exponent))
        }
        (Prim::IntegerFromText, &[Text(text)]) => {
            let digits: String =
                program.text(text).iter().map(|&code| char::from_u32(code)).collect::<Option<_>>()?;
            Integer(digits.parse().ok()?)
        }
        (Prim::TextLength, &[Text(text)]) => Int(program.text(text).len() as i64),
        (Prim::TextIndex, &[Text(text), Int(at)]) => {
            Char(*program.text(text).get(usize::try_from(at).ok()?)?)
        }
        _ => return None,
    })
}

#[inline]
pub(crate) fn on_ints(prim: Prim, a: i64, b: i64) -> Option<Scalar> {
    let signs_differ = |remainder: i64| remainder != 0 && (remainder < 0) != (b < 0);
    Some(Scalar::Int(match prim {
        Prim::AddInt => a.wrapping_add(b),
        Prim::SubInt => a.wrapping_sub(b),
        Prim::MulInt => a.wrapping_mul(b),
        Prim::QuotInt => a.checked_div(b)?,
        Prim::RemInt => a.checked_rem(b)?,
        Prim::DivInt => a.checked_div(b)? - i64::from(signs_differ(a % b)),
        Prim::ModInt => a.checked_rem(b)? + if signs_differ(a % b) { b } else { 0 },
        Prim::AndInt => a & b,
        Prim::OrInt => a | b,
        Prim::XorInt => a ^ b,
        Prim::ShiftLeft => a.wrapping_shl(b as u32),
        Prim::ShiftRight => a.wrapping_shr(b as u32),
        Prim::ShiftRightLogical => (a as u64).wrapping_shr(b as u32) as i64,
        Prim::QuotWord => (a as u64).checked_div(b as u64)? as i64,
        Prim::RemWord => (a as u64).checked_rem(b as u64)? as i64,
        Prim::EqInt => return Some(Scalar::Bool(a == b)),
        Prim::LtInt => return Some(Scalar::Bool(a < b)),
        Prim::LeInt => return Some(Scalar::Bool(a <= b)),
        Prim::LtWord => return Some(Scalar::Bool((a as u64) < b as u64)),
        Prim::LeWord => return Some(Scalar::Bool(a as u64 <= b as u64)),
        _ => return None,
    }))
}

fn on_int(prim: Prim, a: i64) -> Option<Scalar> {
    use Scalar::*;
    Some(match prim {
        Prim::PopCount => Int(a.count_ones().into()),
        Prim::LeadingZeros => Int(a.leading_zeros().into()),
        Prim::TrailingZeros => Int(a.trailing_zeros().into()),
        Prim::IntToChar => Char(a.try_into().unwrap_or(u32::MAX)),
        Prim::IntToDouble => Double(a as f64),
        Prim::BitsToDouble => Double(f64::from_bits(a as u64)),
        Prim::BitsToFloat => Double(f32::from_bits(a as u32).into()),
        Prim::IntToInteger => Integer(a.into()),
        Prim::WordToInteger => Integer((a as u64).into()),
        _ => return None,
    })
}

fn on_doubles(prim: Prim, a: f64, b: f64) -> Option<Scalar> {
    use Scalar::*;
    Some(match prim {
        Prim::AddDouble => Double(a + b),
        Prim::SubDouble => Double(a - b),
        Prim::MulDouble => Double(a * b),
        Prim::DivDouble => Double(a / b),
        Prim::AddFloat => Double((a as f32 + b as f32).into()),
        Prim::SubFloat => Double((a as f32 - b as f32).into()),
        Prim::MulFloat => Double((a as f32 * b as f32).into()),
        Prim::DivFloat => Double((a as f32 / b as f32).into()),
        Prim::Pow => Double(a.powf(b)),
        Prim::EqDouble => Bool(a == b),
        Prim::LtDouble => Bool(a < b),
        Prim::LeDouble => Bool(a <= b),
        _ => return None,
    })
}

// Rust has formulas of its own for these three. For the others it calls the C library, as compiled code does.
unsafe extern "C" {
    safe fn asinh(x: f64) -> f64;
    safe fn acosh(x: f64) -> f64;
    safe fn atanh(x: f64) -> f64;
}

fn on_double(prim: Prim, a: f64) -> Option<Scalar> {
    Some(Scalar::Double(match prim {
        Prim::NegateDouble => -a,
        Prim::AbsDouble => a.abs(),
        Prim::SqrtDouble => a.sqrt(),
        Prim::NarrowDouble => (a as f32).into(),
        Prim::RoundDouble => a.round_ties_even(),
        Prim::Exp => a.exp(),
        Prim::ExpM1 => a.exp_m1(),
        Prim::Log => a.ln(),
        Prim::Log1P => a.ln_1p(),
        Prim::Sin => a.sin(),
        Prim::Cos => a.cos(),
        Prim::Tan => a.tan(),
        Prim::Asin => a.asin(),
        Prim::Acos => a.acos(),
        Prim::Atan => a.atan(),
        Prim::Sinh => a.sinh(),
        Prim::Cosh => a.cosh(),
        Prim::Tanh => a.tanh(),
        Prim::Asinh => asinh(a),
        Prim::Acosh => acosh(a),
        Prim::Atanh => atanh(a),
        Prim::DoubleToInt => {
            return Some(Scalar::Int(if a.abs() < -(i64::MIN as f64) { a as i64 } else { i64::MIN }));
        }
        Prim::DoubleToBits => return Some(Scalar::Int(a.to_bits() as i64)),
        Prim::FloatToBits => return Some(Scalar::Int((a as f32).to_bits().into())),
        _ => return None,
    }))
}

fn on_integers(prim: Prim, a: &IBig, b: &IBig) -> Option<Scalar> {
    let truncated = || (!b.is_zero()).then(|| a.div_rem(b));
    let floored = || {
        let (quotient, remainder) = truncated()?;
        let adjust = !remainder.is_zero() && remainder.sign() != b.sign();
        Some(if adjust { (quotient - 1, remainder + b) } else { (quotient, remainder) })
    };
    Some(Scalar::Integer(match prim {
        Prim::AddInteger => a + b,
        Prim::SubInteger => a - b,
        Prim::MulInteger => a * b,
        Prim::QuotInteger => truncated()?.0,
        Prim::RemInteger => truncated()?.1,
        Prim::DivInteger => floored()?.0,
        Prim::ModInteger => floored()?.1,
        Prim::GcdInteger if a.is_zero() && b.is_zero() => IBig::ZERO,
        Prim::GcdInteger => a.gcd(b).into(),
        Prim::AndInteger => a & b,
        Prim::OrInteger => a | b,
        Prim::XorInteger => a ^ b,
        Prim::QuotRemInteger => return Some(Scalar::Pair(Box::new(truncated()?))),
        Prim::DivModInteger => return Some(Scalar::Pair(Box::new(floored()?))),
        Prim::EqInteger => return Some(Scalar::Bool(a == b)),
        Prim::LtInteger => return Some(Scalar::Bool(a < b)),
        Prim::LeInteger => return Some(Scalar::Bool(a <= b)),
        _ => return None,
    }))
}

/// Rounds towards minus infinity.
fn shift_right(a: &IBig, by: usize) -> IBig {
    if *a < IBig::ZERO { !(!a >> by) } else { a >> by }
}

/// `mantissa * 2^exponent`, rounded once, a half to the even neighbour.
fn encode_double(mantissa: &IBig, exponent: i64) -> f64 {
    const LEAST_EXPONENT: i64 = -1074;
    let magnitude = mantissa.unsigned_abs();
    let top = (magnitude.bit_len() as i64).saturating_add(exponent);
    let value = if magnitude.is_zero() || top < LEAST_EXPONENT {
        0.0
    } else if top > 1024 {
        f64::INFINITY
    } else {
        // The weight of the result's last bit.
        let unit = (top - 53).max(LEAST_EXPONENT);
        let digits = match usize::try_from(unit - exponent) {
            Ok(dropped @ 1..) => {
                let above_half = magnitude.trailing_zeros().is_some_and(|zeros| zeros < dropped - 1);
                let up = magnitude.bit(dropped - 1) && (above_half || magnitude.bit(dropped));
                (magnitude >> dropped) + UBig::from(u8::from(up))
            }
            _ => magnitude << (exponent - unit) as usize,
        };
        // The leading digit carries into the exponent field, which is right for subnormals too.
        f64::from_bits((((unit - LEAST_EXPONENT) as u64) << 52) + (digits & u64::MAX))
    };
    if *mantissa < IBig::ZERO { -value } else { value }
}
