//! The `Integer` primitives, for operands or results that are not immediate. This file, `number` and `bits` deal
//! with values and signs; the others know only magnitudes, and nothing of the heap.

mod bits;
mod decimal;
mod division;
mod gcd;
mod limbs;
mod multiplication;
mod number;
mod rows;
#[cfg(test)]
mod tests;
mod transform;

use crate::arrays::keen_new_bytes;
use crate::global::Global;
use crate::object::bytes;
use division::{Division, by_word, remainder_by_word};
use gcd::word_gcd;
use number::{Number, ZERO, as_wide, build, from_limbs, from_wide};

#[repr(C)]
struct Pair(usize, usize);

static DIVISION: Global<Division> = Global::with(Division::new());

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[inline(always)]
unsafe fn add(a: usize, b: usize, negate_second: bool) -> usize {
    // SAFETY: as the caller promises.
    unsafe {
        let (Some(x), Some(y)) = (as_wide(a), as_wide(b)) else { return add_long(a, b, negate_second) };
        let sum = if negate_second { x - y } else { x + y };
        from_wide(sum < 0, sum.unsigned_abs())
    }
}

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[inline(never)]
unsafe fn add_long(a: usize, b: usize, negate_second: bool) -> usize {
    // SAFETY: the operands are roots, and are viewed afresh after the allocation.
    unsafe {
        let length = Number::of(a).length.max(Number::of(b).length) + 1;
        build(length, &mut [a, b], |out, &[a, b]| {
            let (a, mut b) = (Number::of(a), Number::of(b));
            b.negative ^= negate_second;
            if a.negative == b.negative {
                let (long, short) = if a.length >= b.length { (a, b) } else { (b, a) };
                limbs::add(out, long.limbs(), short.limbs());
                return a.negative;
            }
            let (larger, smaller) =
                if limbs::compare(a.limbs(), b.limbs()).is_ge() { (a, b) } else { (b, a) };
            limbs::subtract(out, larger.limbs(), smaller.limbs());
            out[length - 1] = 0;
            larger.negative
        })
    }
}

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_add_integer(a: usize, b: usize) -> usize {
    // SAFETY: as the caller promises.
    unsafe { add(a, b, false) }
}

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_sub_integer(a: usize, b: usize) -> usize {
    // SAFETY: as the caller promises.
    unsafe { add(a, b, true) }
}

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_mul_integer(a: usize, b: usize) -> usize {
    // SAFETY: no view is used after the allocation.
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let (length, negative) = (x.length + y.length, x.negative != y.negative);
        match x.length.min(y.length) {
            0 => ZERO,
            1 if length == 2 => from_wide(negative, u128::from(x.limbs()[0]) * u128::from(y.limbs()[0])),
            _ => build(length, &mut [a, b], |out, &[a, b]| {
                multiplication::multiply(out, Number::of(a).limbs(), Number::of(b).limbs());
                negative
            }),
        }
    }
}

/// Divides, and makes only the results that are wanted. `floor` rounds towards minus infinity.
///
/// # Safety
/// The program is parked, and the operands are values that are integers.
#[inline(always)]
unsafe fn divide(a: usize, b: usize, floor: bool, want_quotient: bool, want_remainder: bool) -> Pair {
    // SAFETY: no view is used after an allocation, and the quotient is a root of the second.
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let signs_differ = x.negative != y.negative;
        let rounds_away = floor && signs_differ;
        let remainder_is_negative = if floor { y.negative } else { x.negative };
        let mut quotient = [ZERO];
        if let [divisor] = *y.limbs() {
            let mut rest = 0;
            if want_quotient {
                quotient[0] = build(x.length, &mut [a], |out, &[a]| {
                    rest = by_word(Number::of(a).limbs(), divisor, |at, digit| out[at] = digit);
                    if rounds_away && rest != 0 {
                        limbs::add_to(out, &[1]);
                    }
                    signs_differ
                });
            } else {
                rest = remainder_by_word(x.limbs(), divisor);
            }
            let rest = if rounds_away && rest != 0 { divisor - rest } else { rest };
            let remainder = want_remainder.then(|| from_limbs(remainder_is_negative, &[rest], &mut quotient));
            return Pair(quotient[0], remainder.unwrap_or(ZERO));
        }
        let results = DIVISION.get();
        divide_long(results, x.limbs(), y.limbs(), rounds_away, want_remainder);
        if want_quotient {
            quotient[0] = from_limbs(signs_differ, limbs::trimmed(&results.quotient), &mut []);
        }
        let remainder = want_remainder
            .then(|| from_limbs(remainder_is_negative, limbs::trimmed(&results.remainder), &mut quotient));
        Pair(quotient[0], remainder.unwrap_or(ZERO))
    }
}

/// Divides magnitudes, by more than one word.
fn divide_long(results: &mut Division, a: &[u64], b: &[u64], rounds_away: bool, want_remainder: bool) {
    if a.len() < b.len() {
        results.quotient.clear();
        a.clone_into(&mut results.remainder);
    } else if want_remainder || !results.by_leading_words(a, b) {
        results.divide(a, b);
    }
    if rounds_away && results.remainder.iter().any(|&limb| limb != 0) {
        results.quotient.push(0);
        limbs::add_to(&mut results.quotient, &[1]);
        if want_remainder {
            let mut rest = vec![0; b.len()];
            limbs::subtract(&mut rest, b, &results.remainder);
            results.remainder = rest;
        }
    }
}

/// Defines primitives of two words whose bodies are unsafe.
macro_rules! binary_primitives {
    ($($name:ident($a:ident, $b:ident) -> $result:ty = $body:expr;)*) => {$(
        /// # Safety
        /// The program is parked, and the operands are values that are integers.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($a: usize, $b: usize) -> $result {
            // SAFETY: as the caller promises.
            unsafe { $body }
        }
    )*};
}

binary_primitives! {
    keen_quot_integer(a, b) -> usize = divide(a, b, false, true, false).0;
    keen_rem_integer(a, b) -> usize = divide(a, b, false, false, true).1;
    keen_div_integer(a, b) -> usize = divide(a, b, true, true, false).0;
    keen_mod_integer(a, b) -> usize = divide(a, b, true, false, true).1;
    keen_quot_rem_integer(a, b) -> Pair = divide(a, b, false, true, true);
    keen_div_mod_integer(a, b) -> Pair = divide(a, b, true, true, true);
    keen_and_integer(a, b) -> usize = bits::combine(a, b, |x, y| x & y);
    keen_or_integer(a, b) -> usize = bits::combine(a, b, |x, y| x | y);
    keen_xor_integer(a, b) -> usize = bits::combine(a, b, |x, y| x ^ y);
    keen_shift_right_integer(a, distance) -> usize = bits::shift_right(a, distance);
    keen_shift_left_integer(a, distance) -> usize = bits::shift_left(a, distance);
}

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_gcd_integer(a: usize, b: usize) -> usize {
    // SAFETY: no view is used after the allocation.
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let divisor = match (x.limbs(), y.limbs()) {
            ([], []) => 0,
            (&[a], &[b]) => word_gcd(a, b),
            (&[short], long) | (long, &[short]) => word_gcd(short, remainder_by_word(long, short)),
            _ => return from_limbs(false, &gcd::gcd(x.limbs(), y.limbs()), &mut []),
        };
        from_wide(false, divisor.into())
    }
}

/// Less than, equal to or greater than 0, as the first is to the second.
///
/// # Safety
/// The operands are values that are integers.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_compare_integer(a: usize, b: usize) -> i64 {
    // SAFETY: nothing is allocated here.
    let (a, b) = unsafe { (Number::of(a), Number::of(b)) };
    let by_magnitude = || limbs::compare(a.limbs(), b.limbs());
    match (a.negative, b.negative) {
        (false, false) => by_magnitude() as i64,
        (true, true) => by_magnitude().reverse() as i64,
        (true, false) => -1,
        (false, true) => 1,
    }
}

/// # Safety
/// The program is parked.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_int_to_integer(n: i64) -> usize {
    // SAFETY: as the caller promises.
    unsafe { from_wide(n < 0, n.unsigned_abs().into()) }
}

/// # Safety
/// The program is parked.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_word_to_integer(n: u64) -> usize {
    // SAFETY: as the caller promises.
    unsafe { from_wide(false, n.into()) }
}

/// # Safety
/// It is a value that is an integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_encode_double(value: usize, exponent: i64) -> f64 {
    // SAFETY: nothing is allocated here.
    let number = unsafe { Number::of(value) };
    let magnitude = limbs::to_double(number.limbs(), exponent);
    if number.negative { -magnitude } else { magnitude }
}

/// A text is its length, and then its code points.
///
/// # Safety
/// The program is parked, and `text` is one of its texts.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_integer_from_text(text: *const usize) -> usize {
    // SAFETY: a text never moves.
    unsafe {
        let code_points = std::slice::from_raw_parts(text.add(1).cast::<u32>(), *text);
        let is_negative = code_points.first() == Some(&u32::from('-'));
        let digit = |&code: &u32| char::from_u32(code).and_then(|c| c.to_digit(10)).expect("a digit") as u8;
        let digits = Vec::from_iter(code_points[usize::from(is_negative)..].iter().map(digit));
        from_limbs(is_negative, &decimal::from_digits(&digits), &mut [])
    }
}

/// # Safety
/// The program is parked, and it is a value that is an integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_integer_to_digits(value: usize) -> usize {
    // SAFETY: the digits are made before the allocation, which has room for them.
    unsafe {
        let number = Number::of(value);
        let sign = usize::from(number.negative);
        let store = |digits: &[u8]| {
            let array = keen_new_bytes(sign + digits.len());
            bytes(array)[0] = b'-';
            bytes(array)[sign..].copy_from_slice(digits);
            array
        };
        if number.length == 0 { store(b"0") } else { store(&decimal::digits(number.limbs())) }
    }
}
