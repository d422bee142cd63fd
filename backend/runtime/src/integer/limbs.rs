//! Arithmetic on magnitudes, least significant word first. These are the operations so quick that
//! copying their operands to `dashu` and back would cost more than doing them.

use std::cmp::Ordering;

use super::rows;

pub(super) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)]
}

pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Runs a carry along two magnitudes. Four words at a time lets it stay in the processor's flag.
#[inline(always)]
fn ripple(
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let (blocks, _) = short.as_chunks::<4>();
    for ((out, a), b) in out.as_chunks_mut::<4>().0.iter_mut().zip(long.as_chunks::<4>().0).zip(blocks) {
        for at in 0..4 {
            (out[at], carry) = step(a[at], b[at], carry);
        }
    }
    for at in blocks.len() * 4..short.len() {
        (out[at], carry) = step(long[at], short[at], carry);
    }
    let mut at = short.len();
    while carry && at < long.len() {
        (out[at], carry) = step(long[at], 0, carry);
        at += 1;
    }
    if at < long.len() {
        out[at..long.len()].copy_from_slice(&long[at..]);
    }
    carry
}

/// `out` has one word more than `long`.
pub(super) fn add(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[long.len()] = u64::from(ripple(out, long, short, u64::carrying_add));
}

/// `out` has as many words as `larger`.
pub(super) fn subtract(out: &mut [u64], larger: &[u64], smaller: &[u64]) {
    ripple(out, larger, smaller, u64::borrowing_sub);
}

/// `out` has as many words as both together, and `short` has at least one.
#[inline(always)]
pub(super) fn multiply(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[long.len()] = rows::multiply(out, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        out[row + long.len()] = rows::add_multiple(&mut out[row..], long, factor);
    }
}

/// Adds one. There must be room for the carry.
pub(super) fn increment(limbs: &mut [u64]) {
    for limb in limbs {
        *limb = limb.wrapping_add(1);
        if *limb != 0 {
            break;
        }
    }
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

#[cfg(test)]
mod tests {
    use dashu_int::UBig;

    use super::*;

    #[test]
    fn arithmetic_agrees_with_dashu() {
        let samples: Vec<Vec<u64>> = (1..11)
            .flat_map(|n| {
                [vec![u64::MAX; n], (1..=n as u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).collect()]
            })
            .collect();
        for a in &samples {
            for b in samples.iter().filter(|b| compare(a, b).is_ge()) {
                let (x, y) = (UBig::from_words(a), UBig::from_words(b));
                let run = |operation: fn(&mut [u64], &[u64], &[u64]), length| {
                    let mut out = vec![7; length];
                    operation(&mut out, a, b);
                    UBig::from_words(&out)
                };
                assert_eq!(run(add, a.len() + 1), &x + &y);
                assert_eq!(run(subtract, a.len()), &x - &y);
                assert_eq!(run(multiply, a.len() + b.len()), &x * &y);
            }
        }
    }

    #[test]
    fn doubles_round_to_nearest() {
        for n in [1, 3, (1 << 53) + 1, (1 << 53) + 3, (1 << 100) + (1 << 47) + 1, u128::MAX] {
            assert_eq!(to_double(trimmed(&[n as u64, (n >> 64) as u64]), 0), n as f64);
        }
        assert_eq!(to_double(&[1], -1074), f64::from_bits(1));
        assert_eq!(to_double(&[1], -1075), 0.0);
        assert_eq!(to_double(&[3], -1076), f64::from_bits(1));
        assert_eq!(to_double(&[1], -1022), f64::MIN_POSITIVE);
        assert_eq!(to_double(&[u64::MAX], 960), f64::INFINITY);
    }
}
