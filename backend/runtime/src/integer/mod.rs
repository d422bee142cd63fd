//! The `Integer` primitives, for operands or results that are not immediate. A number that fits in an
//! immediate is always one, so generated code can compare with those directly.

mod division;
mod limbs;
mod rows;

use dashu_int::ops::{DivRem, Gcd};
use dashu_int::{IBig, Sign, UBig};

use crate::arrays::keen_new_bytes;
use crate::exit;
use crate::global::Global;
use crate::heap::HEAP;
use crate::layout::{BIG, LENGTH_SHIFT, NEGATIVE, OBJECT_TAG};
use crate::object::{Descriptor, address, is_immediate};
use crate::settings::settings;
use division::{Division, by_word, word_gcd};

/// Up to this many words in the shorter factor, long multiplication is the quickest.
const LONG_MULTIPLICATION: usize = 64;
/// The same for long division, in the shorter of the divisor and the quotient.
const LONG_DIVISION: usize = 256;
const ZERO: usize = 1;

static DIVISION: Global<Division> = Global::with(Division::new());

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
    /// # Safety
    /// It is a value that is an integer, and the view is not used after the next allocation.
    #[inline(always)]
    unsafe fn of(value: usize) -> Number {
        if is_immediate(value) {
            let n = value as i64 >> 1;
            let length = usize::from(n != 0);
            return Number { negative: n < 0, small: n.unsigned_abs(), limbs: std::ptr::null(), length };
        }
        // SAFETY: a large integer is its header and then its words.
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

/// # Safety
/// It is a value that is an integer.
unsafe fn big(value: usize) -> IBig {
    // SAFETY: the view is copied at once.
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

fn header(negative: bool, length: usize) -> usize {
    length << LENGTH_SHIFT | if negative { BIG | NEGATIVE } else { BIG }
}

/// Makes an integer of at most `length` words in place. `fill` sees the roots as they are after any
/// collection, sets every word and says whether the result is negative.
///
/// # Safety
/// The program is parked, and the roots are values.
#[inline(always)]
unsafe fn build<const N: usize>(
    length: usize,
    roots: &mut [usize; N],
    fill: impl FnOnce(&mut [u64], &[usize; N]) -> bool,
) -> usize {
    // SAFETY: the object gets its header, or is given back, before anything else is allocated.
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
        *object = header(negative, limbs.len());
        heap.shrink(object, 1 + limbs.len());
        object as usize | OBJECT_TAG
    }
}

/// # Safety
/// As for [`build`], and the words are not in the heap.
#[inline(always)]
unsafe fn from_limbs<const N: usize>(negative: bool, limbs: &[u64], roots: &mut [usize; N]) -> usize {
    // SAFETY: as the caller promises.
    immediate(negative, limbs).unwrap_or_else(|| unsafe {
        build(limbs.len(), roots, |out, _| {
            out.copy_from_slice(limbs);
            negative
        })
    })
}

/// # Safety
/// The program is parked.
unsafe fn from_big(number: IBig) -> usize {
    let (sign, limbs) = number.as_sign_words();
    // SAFETY: the words are `dashu`'s.
    unsafe { from_limbs(sign == Sign::Negative, limbs, &mut []) }
}

/// Stops before `dashu` is asked for more than the heap may hold.
fn require_room(words: usize) {
    if words > settings().max_heap / size_of::<u64>() {
        exit::heap_limit_reached();
    }
}

/// Numbers just too large to be immediate are common enough to be worth a path with no loops.
///
/// # Safety
/// The program is parked.
#[inline(always)]
unsafe fn from_wide(negative: bool, magnitude: u128) -> usize {
    let (low, high) = (magnitude as u64, (magnitude >> 64) as u64);
    if let Some(value) = immediate(negative, &[low]).filter(|_| high == 0) {
        return value;
    }
    let length = 1 + usize::from(high != 0);
    // SAFETY: the words are filled in at once.
    unsafe {
        let object = HEAP.get().allocate(1 + length, &mut []);
        *object.add(length) = high as usize;
        *object.add(1) = low as usize;
        *object = header(negative, length);
        object as usize | OBJECT_TAG
    }
}

/// The number, if the sum of two such cannot overflow.
///
/// # Safety
/// It is a value that is an integer.
#[inline(always)]
unsafe fn as_wide(value: usize) -> Option<i128> {
    if is_immediate(value) {
        return Some((value as i64 >> 1).into());
    }
    // SAFETY: nothing is allocated here.
    let number = unsafe { Number::of(value) };
    let magnitude = match *number.limbs() {
        [low] => i128::from(low),
        [low, high] if high < 1 << 62 => i128::from(high) << 64 | i128::from(low),
        _ => return None,
    };
    Some(if number.negative { -magnitude } else { magnitude })
}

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
                        limbs::increment(out);
                    }
                    signs_differ
                });
            } else {
                rest = by_word(x.limbs(), divisor, |_, _| {});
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
    let mut set = |quotient: &[u64], remainder: &[u64]| {
        quotient.clone_into(&mut results.quotient);
        remainder.clone_into(&mut results.remainder);
    };
    if a.len() < b.len() {
        set(&[], a);
    } else if b.len().min(a.len() - b.len()) > LONG_DIVISION {
        let (quotient, remainder) = UBig::from_words(a).div_rem(UBig::from_words(b));
        set(quotient.as_words(), remainder.as_words());
    } else if want_remainder || !results.by_leading_words(a, b) {
        results.long(a, b);
    }
    if rounds_away && results.remainder.iter().any(|&limb| limb != 0) {
        results.quotient.push(0);
        limbs::increment(&mut results.quotient);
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
            (&[short], long) | (long, &[short]) => word_gcd(short, by_word(long, short, |_, _| {})),
            _ => return from_limbs(false, x.magnitude().gcd(y.magnitude()).as_words(), &mut []),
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
/// It is a value that is an integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_pop_count_integer(value: usize) -> usize {
    // SAFETY: nothing is allocated here.
    unsafe { Number::of(value) }.limbs().iter().map(|limb| limb.count_ones() as usize).sum()
}

/// The bit at this position of the two's complement. It reads further only for a negative number, as far as
/// its lowest bit that is set.
///
/// # Safety
/// It is a value that is an integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_test_bit_integer(value: usize, position: usize) -> u64 {
    // SAFETY: nothing is allocated here.
    let number = unsafe { Number::of(value) };
    let Some(&limb) = number.limbs().get(position / 64) else { return number.negative.into() };
    let carries = || number.limbs()[..position / 64].iter().all(|&lower| lower == 0);
    let limb = if number.negative { (!limb).wrapping_add(carries().into()) } else { limb };
    limb >> (position % 64) & 1
}

/// # Safety
/// It is a value that is an integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_bit_length_integer(value: usize) -> usize {
    // SAFETY: nothing is allocated here.
    limbs::bit_length(unsafe { Number::of(value) }.limbs())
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
        let digits: String = code_points.iter().filter_map(|&code| char::from_u32(code)).collect();
        match IBig::from_str_radix(&digits, 10) {
            Ok(number) => from_big(number),
            Err(_) => exit::internal_error("the text of an integer literal is not a number"),
        }
    }
}

/// # Safety
/// The program is parked, and it is a value that is an integer.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_integer_to_digits(value: usize) -> usize {
    // SAFETY: the digits are made before the allocation, which has room for them.
    unsafe {
        let digits =
            if is_immediate(value) { (value as i64 >> 1).to_string() } else { big(value).to_string() };
        let bytes = keen_new_bytes(digits.len());
        address(bytes).add(1).cast::<u8>().copy_from_nonoverlapping(digits.as_ptr(), digits.len());
        bytes
    }
}
