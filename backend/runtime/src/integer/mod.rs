//! The `Integer` primitives, for operands or results that are not immediate. A number that fits in an
//! immediate is always one, so generated code can compare with those directly.

mod limbs;

use dashu_int::ops::{DivRem, Gcd};
use dashu_int::{IBig, Sign, UBig};

use crate::arrays::keen_new_bytes;
use crate::exit;
use crate::layout::{BIG, LENGTH_SHIFT, NEGATIVE, OBJECT_TAG};
use crate::object::{Descriptor, address, is_immediate};
use crate::state::{HEAP, settings};

/// Up to this many words in the shorter factor, long multiplication is the quickest.
const LONG_MULTIPLICATION: usize = 24;
const ZERO: usize = 1;

/// A view of an integer, which the next allocation makes stale.
#[derive(Clone, Copy)]
struct Number {
    negative: bool,
    small: u64,
    limbs: *const u64,
    length: usize,
}

#[repr(C)]
struct Pair(usize, usize);

impl Number {
    #[inline(always)]
    unsafe fn of(value: usize) -> Number {
        if is_immediate(value) {
            let n = value as i64 >> 1;
            let length = usize::from(n != 0);
            return Number { negative: n < 0, small: n.unsigned_abs(), limbs: std::ptr::null(), length };
        }
        let (header, limbs) = unsafe { (*address(value), address(value).add(1).cast()) };
        Number { negative: header & NEGATIVE != 0, small: 0, limbs, length: Descriptor(header).length() }
    }

    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        let start = if self.limbs.is_null() { &raw const self.small } else { self.limbs };
        // SAFETY: a view is dropped before anything is allocated.
        unsafe { std::slice::from_raw_parts(start, self.length) }
    }

    fn magnitude(&self) -> UBig {
        UBig::from_words(self.limbs())
    }
}

unsafe fn big(value: usize) -> IBig {
    let number = unsafe { Number::of(value) };
    IBig::from_parts(if number.negative { Sign::Negative } else { Sign::Positive }, number.magnitude())
}

#[inline(always)]
fn immediate(negative: bool, limbs: &[u64]) -> Option<usize> {
    match *limbs {
        [] => Some(ZERO),
        [limb] if limb < (1 << 62) + u64::from(negative) => {
            Some(((if negative { limb.wrapping_neg() } else { limb }) << 1 | 1) as usize)
        }
        _ => None,
    }
}

/// Makes an integer of at most `length` words in place. `fill` sees the roots as they are after any
/// collection, sets every word and says whether the result is negative.
#[inline(always)]
unsafe fn build<const N: usize>(
    length: usize,
    roots: &mut [usize; N],
    fill: impl FnOnce(&mut [u64], &[usize; N]) -> bool,
) -> usize {
    unsafe {
        let heap = HEAP.get();
        let object = heap.allocate(1 + length, roots);
        let out = std::slice::from_raw_parts_mut(object.add(1).cast(), length);
        let negative = fill(out, roots);
        let limbs = limbs::trimmed(out);
        if let Some(value) = immediate(negative, limbs) {
            heap.shrink(object, 0);
            return value;
        }
        *object = limbs.len() << LENGTH_SHIFT | if negative { BIG | NEGATIVE } else { BIG };
        heap.shrink(object, 1 + limbs.len());
        object as usize | OBJECT_TAG
    }
}

unsafe fn from_limbs<const N: usize>(negative: bool, limbs: &[u64], roots: &mut [usize; N]) -> usize {
    immediate(negative, limbs).unwrap_or_else(|| unsafe {
        build(limbs.len(), roots, |out, _| {
            out.copy_from_slice(limbs);
            negative
        })
    })
}

unsafe fn from_big(number: IBig) -> usize {
    let (sign, limbs) = number.as_sign_words();
    unsafe { from_limbs(sign == Sign::Negative, limbs, &mut []) }
}

/// Stops before `dashu` is asked for more than the heap may hold.
fn require_room(words: usize) {
    if words > settings().max_heap / size_of::<u64>() {
        exit::heap_limit_reached();
    }
}

#[inline(always)]
unsafe fn add(a: usize, b: usize, negate_second: bool) -> usize {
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

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_add_integer(a: usize, b: usize) -> usize {
    unsafe { add(a, b, false) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_sub_integer(a: usize, b: usize) -> usize {
    unsafe { add(a, b, true) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_mul_integer(a: usize, b: usize) -> usize {
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let (length, negative) = (x.length + y.length, x.negative != y.negative);
        match x.length.min(y.length) {
            0 => ZERO,
            1..=LONG_MULTIPLICATION => build(
                length,
                &mut if x.length >= y.length { [a, b] } else { [b, a] },
                |out, &[long, short]| {
                    limbs::multiply(out, Number::of(long).limbs(), Number::of(short).limbs());
                    negative
                },
            ),
            _ => {
                require_room(length);
                let product = if a == b { x.magnitude().sqr() } else { x.magnitude() * y.magnitude() };
                from_limbs(negative, product.as_words(), &mut [])
            }
        }
    }
}

/// Divides, and makes only the results that are wanted. `floor` rounds towards minus infinity.
#[inline(always)]
unsafe fn divide(a: usize, b: usize, floor: bool, want_quotient: bool, want_remainder: bool) -> Pair {
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let signs_differ = x.negative != y.negative;
        let (mut quotient, mut remainder) = if want_quotient {
            x.magnitude().div_rem(y.magnitude())
        } else {
            (UBig::ZERO, x.magnitude() % y.magnitude())
        };
        if floor && signs_differ && !remainder.is_zero() {
            quotient += UBig::ONE;
            remainder = y.magnitude() - remainder;
        }
        let mut first = [ZERO];
        if want_quotient {
            first[0] = from_limbs(signs_differ, quotient.as_words(), &mut []);
        }
        let negative = if floor { y.negative } else { x.negative };
        let second =
            if want_remainder { from_limbs(negative, remainder.as_words(), &mut first) } else { ZERO };
        Pair(first[0], second)
    }
}

/// Defines primitives of two words whose bodies are unsafe.
macro_rules! binary_primitives {
    ($($name:ident($a:ident, $b:ident) -> $result:ty = $body:expr;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($a: usize, $b: usize) -> $result {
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
    keen_and_integer(a, b) -> usize = from_big(big(a) & big(b));
    keen_or_integer(a, b) -> usize = from_big(big(a) | big(b));
    keen_xor_integer(a, b) -> usize = from_big(big(a) ^ big(b));
    keen_shift_right_integer(a, distance) -> usize = from_big(big(a) >> distance);
    keen_shift_left_integer(a, distance) -> usize = if a == ZERO {
        ZERO
    } else {
        require_room(distance / 64);
        from_big(big(a) << distance)
    };
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_gcd_integer(a: usize, b: usize) -> usize {
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let divisor = if a == ZERO && b == ZERO { UBig::ZERO } else { x.magnitude().gcd(y.magnitude()) };
        from_limbs(false, divisor.as_words(), &mut [])
    }
}

/// Less than, equal to or greater than 0, as the first is to the second.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_compare_integer(a: usize, b: usize) -> i64 {
    let (a, b) = unsafe { (Number::of(a), Number::of(b)) };
    let by_magnitude = || limbs::compare(a.limbs(), b.limbs());
    match (a.negative, b.negative) {
        (false, false) => by_magnitude() as i64,
        (true, true) => by_magnitude().reverse() as i64,
        (true, false) => -1,
        (false, true) => 1,
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_pop_count_integer(value: usize) -> usize {
    unsafe { Number::of(value) }.limbs().iter().map(|limb| limb.count_ones() as usize).sum()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_bit_length_integer(value: usize) -> usize {
    limbs::bit_length(unsafe { Number::of(value) }.limbs())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_int_to_integer(n: i64) -> usize {
    unsafe { from_limbs(n < 0, &[n.unsigned_abs()], &mut []) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_word_to_integer(n: u64) -> usize {
    unsafe { from_limbs(false, &[n], &mut []) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_encode_double(value: usize, exponent: i64) -> f64 {
    let number = unsafe { Number::of(value) };
    let magnitude = limbs::to_double(number.limbs(), exponent);
    if number.negative { -magnitude } else { magnitude }
}

/// A text is its length, and then its code points.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_integer_from_text(text: *const usize) -> usize {
    unsafe {
        let code_points = std::slice::from_raw_parts(text.add(1).cast::<u32>(), *text);
        let digits: String = code_points.iter().filter_map(|&code| char::from_u32(code)).collect();
        match IBig::from_str_radix(&digits, 10) {
            Ok(number) => from_big(number),
            Err(_) => exit::internal_error("the text of an integer literal is not a number"),
        }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_integer_to_digits(value: usize) -> usize {
    unsafe {
        let digits =
            if is_immediate(value) { (value as i64 >> 1).to_string() } else { big(value).to_string() };
        let bytes = keen_new_bytes(digits.len());
        address(bytes).add(1).cast::<u8>().copy_from_nonoverlapping(digits.as_ptr(), digits.len());
        bytes
    }
}
