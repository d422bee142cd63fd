//! Division of machine words. By a positive constant it becomes multiplication by a scaled reciprocal,
//! after Granlund and Montgomery, "Division by invariant integers using multiplication".

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};

use crate::clif::Builder;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rounding {
    ToZero,
    Down,
    Unsigned,
}

fn positive_constant(code: &Builder, value: Value) -> Option<u64> {
    code.as_constant(value).filter(|&n| n > 0).map(|n| n as u64)
}

pub(super) fn multiply(code: &mut Builder, a: Value, b: Value) -> Value {
    for (value, factor) in [(a, b), (b, a)] {
        // Both targets shift and add in one instruction.
        let is_cheap = |factor: &u64| factor.is_power_of_two() || matches!(factor, 3 | 5 | 9);
        if let Some(factor) = positive_constant(code, factor).filter(is_cheap) {
            let shifted = code.at().ins().ishl_imm_u(value, i64::from(factor.ilog2()));
            return if factor.is_power_of_two() { shifted } else { code.at().ins().iadd(value, shifted) };
        }
    }
    code.at().ins().imul(a, b)
}

pub(super) fn quotient(code: &mut Builder, rounding: Rounding, a: Value, b: Value) -> Value {
    if let Some(divisor) = positive_constant(code, b) {
        return quotient_by_constant(code, rounding, a, divisor);
    }
    if rounding == Rounding::Unsigned {
        return code.at().ins().udiv(a, b);
    }
    let quotient = code.at().ins().sdiv(a, b);
    if rounding == Rounding::ToZero {
        return quotient;
    }
    let remainder = left_over(code, a, b, quotient);
    let correction = overshoot(code, remainder, b);
    code.at().ins().iadd(quotient, correction)
}

pub(super) fn remainder(code: &mut Builder, rounding: Rounding, a: Value, b: Value) -> Value {
    match (positive_constant(code, b), rounding) {
        (Some(divisor), Rounding::Down | Rounding::Unsigned) if divisor.is_power_of_two() => {
            code.mask(a, divisor as i64 - 1)
        }
        (Some(divisor), _) => {
            let quotient = quotient_by_constant(code, rounding, a, divisor);
            let remainder = left_over(code, a, b, quotient);
            if divisor.is_power_of_two() {
                code.note_zero_test(remainder, a, divisor as i64 - 1);
            }
            remainder
        }
        (None, Rounding::Unsigned) => code.at().ins().urem(a, b),
        (None, Rounding::ToZero) => code.at().ins().srem(a, b),
        (None, Rounding::Down) => {
            let remainder = code.at().ins().srem(a, b);
            let correction = overshoot(code, remainder, b);
            let correction = code.at().ins().band(correction, b);
            code.at().ins().iadd(remainder, correction)
        }
    }
}

pub(super) fn left_over(code: &mut Builder, a: Value, b: Value, quotient: Value) -> Value {
    let product = multiply(code, quotient, b);
    code.at().ins().isub(a, product)
}

/// -1 if rounding towards zero rounded up, and otherwise 0.
fn overshoot(code: &mut Builder, remainder: Value, divisor: Value) -> Value {
    let mut at = code.at();
    let signs = at.ins().bxor(remainder, divisor);
    let signs_differ = at.ins().sshr_imm_u(signs, 63);
    let inexact = at.ins().icmp_imm_s(IntCC::NotEqual, remainder, 0);
    at.ins().select(inexact, signs_differ, remainder)
}

fn quotient_by_constant(code: &mut Builder, rounding: Rounding, a: Value, divisor: u64) -> Value {
    if divisor == 1 {
        return a;
    }
    let bits = i64::from((divisor - 1).ilog2() + 1);
    let reciprocal = |scale: i64| ((1u128 << (scale + bits)) / u128::from(divisor) + 1) as i64;
    let mut at = code.at();
    match (rounding, divisor.is_power_of_two()) {
        (Rounding::Unsigned, true) => at.ins().ushr_imm_u(a, bits),
        (Rounding::Down, true) => at.ins().sshr_imm_u(a, bits),
        (Rounding::ToZero, true) => {
            let sign = if divisor == 2 { a } else { at.ins().sshr_imm_u(a, 63) };
            let bias = at.ins().ushr_imm_u(sign, 64 - bits);
            let biased = at.ins().iadd(a, bias);
            at.ins().sshr_imm_u(biased, bits)
        }
        (Rounding::Unsigned, false) => {
            let factor = at.ins().iconst(I64, reciprocal(64));
            let high = at.ins().umulhi(a, factor);
            let rest = at.ins().isub(a, high);
            let half = at.ins().ushr_imm_u(rest, 1);
            let sum = at.ins().iadd(high, half);
            at.ins().ushr_imm_u(sum, bits - 1)
        }
        // For a negative `a`, rounding `a / d` down is the complement of rounding `!a / d` down.
        (Rounding::Down, false) => {
            let (sign, factor) = (at.ins().sshr_imm_u(a, 63), at.ins().iconst(I64, reciprocal(63)));
            let positive = at.ins().bxor(a, sign);
            let high = at.ins().umulhi(positive, factor);
            let quotient = at.ins().ushr_imm_u(high, bits - 1);
            at.ins().bxor(quotient, sign)
        }
        (Rounding::ToZero, false) => {
            let (sign, factor) = (at.ins().sshr_imm_u(a, 63), at.ins().iconst(I64, reciprocal(63)));
            let high = at.ins().smulhi(a, factor);
            let sum = at.ins().iadd(high, a);
            let rounded_down = at.ins().sshr_imm_u(sum, bits - 1);
            at.ins().isub(rounded_down, sign)
        }
    }
}
