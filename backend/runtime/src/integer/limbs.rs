//! The simplest arithmetic on magnitudes, which are words with the least significant first.

use std::cmp::Ordering;

use super::rows;

pub(super) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)]
}

pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

pub(super) fn trim(limbs: &mut Vec<u64>) {
    limbs.truncate(trimmed(limbs).len());
}

/// Passes a carry or a borrow into `limbs`, and says whether it comes out again.
#[inline(always)]
fn ripple(limbs: &mut [u64], carry: bool, step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let goes_on = |limb: &mut u64| {
        let carry;
        (*limb, carry) = step(*limb, 1);
        carry
    };
    carry && limbs.iter_mut().all(goes_on)
}

#[inline(always)]
fn copy_rest(out: &mut [u64], rest: &[u64]) {
    if !rest.is_empty() {
        out.copy_from_slice(rest);
    }
}

/// `out` has one word more than `long`.
#[inline]
pub(super) fn add(out: &mut [u64], long: &[u64], short: &[u64]) {
    let (both, rest) = out[..long.len()].split_at_mut(short.len());
    let carry = rows::add(both, Some(long), short);
    copy_rest(rest, &long[short.len()..]);
    out[long.len()] = ripple(rest, carry, u64::overflowing_add).into();
}

/// Sets as many words of `out` as `larger` has.
#[inline]
pub(super) fn subtract(out: &mut [u64], larger: &[u64], smaller: &[u64]) {
    let (both, rest) = out[..larger.len()].split_at_mut(smaller.len());
    let borrow = rows::subtract(both, Some(larger), smaller);
    copy_rest(rest, &larger[smaller.len()..]);
    ripple(rest, borrow, u64::overflowing_sub);
}

/// There must be room for the carry.
pub(super) fn add_to(total: &mut [u64], term: &[u64]) {
    let (both, rest) = total.split_at_mut(term.len());
    assert!(!ripple(rest, rows::add(both, None, term), u64::overflowing_add));
}

/// The term must not be the greater.
pub(super) fn subtract_from(total: &mut [u64], term: &[u64]) {
    let (both, rest) = total.split_at_mut(term.len());
    assert!(!ripple(rest, rows::subtract(both, None, term), u64::overflowing_sub));
}

pub(super) fn bit_length(limbs: &[u64]) -> usize {
    limbs.last().map_or(0, |top| limbs.len() * 64 - top.leading_zeros() as usize)
}

/// The magnitude times 2 to the power of `exponent`, rounded to nearest, a half to even.
pub(super) fn to_double(limbs: &[u64], exponent: i64) -> f64 {
    let Some((&top, rest)) = limbs.split_last() else { return 0.0 };
    let (&next, rest) = rest.split_last().unwrap_or((&0, &[]));
    let sticky = rest.iter().any(|&limb| limb != 0);
    let leading = (u128::from(top) << 64 | u128::from(next)) << top.leading_zeros() | u128::from(sticky);
    // The value lies between 2 to this power and twice that.
    let power = exponent.saturating_add(bit_length(limbs) as i64 - 1);
    if power > 1023 {
        return f64::INFINITY;
    }
    if power < -1075 {
        return 0.0;
    }
    let kept = (power + 1075).min(53) as u32;
    let mantissa = leading.checked_shr(128 - kept).unwrap_or(0) as u64;
    let (dropped, half) = (leading << kept, 1 << 127);
    let rounded = mantissa + u64::from(dropped > half || dropped == half && mantissa & 1 == 1);
    // The mantissa's leading bit adds one to the exponent field, and a carry out of it one more.
    f64::from_bits((((power + 1022).max(0) as u64) << 52) + rounded)
}
