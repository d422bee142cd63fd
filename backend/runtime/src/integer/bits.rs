//! The primitives that see an integer as bits, in two's complement.

use super::limbs;
use super::number::{Number, ZERO, build};

/// The words of an integer's two's complement, without end.
fn complement_words(number: &Number) -> impl Iterator<Item = u64> {
    let (sign, mut carry) = (u64::from(number.negative).wrapping_neg(), number.negative);
    number.limbs().iter().chain(std::iter::repeat(&0)).map(move |&limb| {
        let word;
        (word, carry) = (limb ^ sign).overflowing_add(carry.into());
        word
    })
}

/// # Safety
/// The program is parked, and the operands are values that are integers.
#[inline(always)]
pub(super) unsafe fn combine(a: usize, b: usize, operation: impl Fn(u64, u64) -> u64) -> usize {
    // SAFETY: the operands are roots, and are viewed afresh after the allocation.
    unsafe {
        let (x, y) = (Number::of(a), Number::of(b));
        let (long, short) = if x.length >= y.length { (x, y) } else { (y, x) };
        // A mask that is not negative bounds the result, however long the other number is.
        let is_masked = operation(1, 0) == 0 && !short.negative;
        let length =
            if is_masked { short.length } else { long.length + usize::from(x.negative || y.negative) };
        build(length, &mut if x.length >= y.length { [a, b] } else { [b, a] }, |out, &[long, short]| {
            let (long, short) = (Number::of(long), Number::of(short));
            if !long.negative && !short.negative {
                let (both, rest) = out.split_at_mut(short.length);
                for ((out, &a), &b) in both.iter_mut().zip(long.limbs()).zip(short.limbs()) {
                    *out = operation(a, b);
                }
                rest.copy_from_slice(&long.limbs()[short.length..length]);
                return false;
            }
            for ((out, a), b) in out.iter_mut().zip(complement_words(&long)).zip(complement_words(&short)) {
                *out = operation(a, b);
            }
            let negative = operation(long.negative.into(), short.negative.into()) != 0;
            if negative {
                out.iter_mut().for_each(|word| *word = !*word);
                limbs::add_to(out, &[1]);
            }
            negative
        })
    }
}

/// Each word of `out` is the 64 bits from `shift` up, of the next two words.
#[inline(always)]
fn straddle(out: &mut [u64], words: &[u64], shift: usize) {
    for ((out, &low), &high) in out.iter_mut().zip(words).zip(&words[1..]) {
        *out = low >> (shift % 64) | high << (shift.wrapping_neg() % 64);
    }
}

/// # Safety
/// The program is parked, and it is a value that is an integer.
pub(super) unsafe fn shift_left(value: usize, distance: usize) -> usize {
    let (words, shift) = (distance / 64, distance % 64);
    if value == ZERO {
        return ZERO;
    }
    // SAFETY: the operand is a root, and is viewed afresh after the allocation.
    unsafe {
        build(Number::of(value).length + words + usize::from(shift > 0), &mut [value], |out, &[value]| {
            let (number, (zeros, out)) = (Number::of(value), out.split_at_mut(words));
            let limbs = number.limbs();
            zeros.fill(0);
            if shift == 0 {
                out.copy_from_slice(limbs);
            } else {
                (out[0], out[limbs.len()]) = (limbs[0] << shift, limbs[limbs.len() - 1] >> (64 - shift));
                straddle(&mut out[1..], limbs, 64 - shift);
            }
            number.negative
        })
    }
}

/// Rounds towards minus infinity.
///
/// # Safety
/// The program is parked, and it is a value that is an integer.
pub(super) unsafe fn shift_right(value: usize, distance: usize) -> usize {
    // SAFETY: the operand is a root, and is viewed afresh after the allocation.
    unsafe {
        let length = Number::of(value).length;
        let (words, shift) = ((distance / 64).min(length), distance % 64);
        build(length - words + 1, &mut [value], |out, &[value]| {
            let number = Number::of(value);
            let (dropped, kept) = number.limbs().split_at(words);
            out[kept.len()] = 0;
            if let Some(top) = kept.last().filter(|_| shift > 0) {
                straddle(out, kept, shift);
                out[kept.len() - 1] = top >> shift;
            } else {
                out[..kept.len()].copy_from_slice(kept);
            }
            let part = kept.first().map_or(0, |word| word & ((1 << shift) - 1));
            if number.negative && (part != 0 || dropped.iter().any(|&word| word != 0)) {
                limbs::add_to(out, &[1]);
            }
            number.negative
        })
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
