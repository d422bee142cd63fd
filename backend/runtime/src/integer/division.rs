//! Division of magnitudes: by one word, and Knuth's long division.

use super::limbs::{compare, trimmed};
use super::rows;

fn wide(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The top word of two after a shift to the left.
#[inline(always)]
fn shifted(high: u64, low: u64, shift: u32) -> u64 {
    (wide(high, low) << (shift % 64) >> 64) as u64
}

/// The quotient and remainder. `high` is less than the divisor.
#[inline(always)]
fn divide_two_words(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    #[cfg(target_arch = "x86_64")]
    {
        let (quotient, remainder);
        // SAFETY: this touches only registers.
        unsafe {
            std::arch::asm!("div {}", in(reg) divisor, inout("rax") low => quotient,
                inout("rdx") high => remainder, options(nomem, nostack));
        }
        (quotient, remainder)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = (wide(high, low) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

/// Gives the remainder, and tells `digit` each word of the quotient with its position. A long dividend is
/// multiplied by a reciprocal, after Möller and Granlund, "Improved division by invariant integers".
#[inline(always)]
pub(super) fn by_word(dividend: &[u64], divisor: u64, mut digit: impl FnMut(usize, u64)) -> u64 {
    let mut rest = 0;
    if dividend.len() <= 3 {
        for (at, &limb) in dividend.iter().enumerate().rev() {
            let quotient;
            (quotient, rest) = divide_two_words(rest, limb, divisor);
            digit(at, quotient);
        }
        return rest;
    }
    let shift = divisor.leading_zeros();
    let divisor = divisor << shift;
    let reciprocal = divide_two_words(!divisor, u64::MAX, divisor).0;
    rest = shifted(0, dividend[dividend.len() - 1], shift);
    for at in (0..dividend.len()).rev() {
        let limb = shifted(dividend[at], if at > 0 { dividend[at - 1] } else { 0 }, shift);
        let estimate = (u128::from(reciprocal) * u128::from(rest)).wrapping_add(wide(rest + 1, limb));
        let mut quotient = (estimate >> 64) as u64;
        rest = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        let too_high = rest > estimate as u64;
        quotient = quotient.wrapping_sub(too_high.into());
        rest = std::hint::select_unpredictable(too_high, rest.wrapping_add(divisor), rest);
        if rest >= divisor {
            std::hint::cold_path();
            (quotient, rest) = (quotient.wrapping_add(1), rest - divisor);
        }
        digit(at, quotient);
    }
    rest >> shift
}

/// The results of a division, perhaps with leading zeros. The buffers serve one division after another.
pub(super) struct Division {
    pub(super) quotient: Vec<u64>,
    pub(super) remainder: Vec<u64>,
}

impl Division {
    pub(super) const fn new() -> Division {
        Division { quotient: Vec::new(), remainder: Vec::new() }
    }

    /// The divisor has at least two words, and the dividend at least as many.
    pub(super) fn long(&mut self, dividend: &[u64], divisor: &[u64]) {
        let length = divisor.len();
        self.quotient.resize(dividend.len() - length + 1, 0);
        self.remainder.clear();
        self.remainder.extend_from_slice(dividend);
        self.remainder.push(0);
        // Only the words that a digit is estimated from are scaled, so that the divisor has its top bit set.
        let shift = divisor[length - 1].leading_zeros();
        let scaled = |limbs: &[u64], at: usize| shifted(limbs[at], *limbs[..at].last().unwrap_or(&0), shift);
        let (first, second) = (scaled(divisor, length - 1), scaled(divisor, length - 2));
        for (at, digit) in self.quotient.iter_mut().enumerate().rev() {
            let window = &mut self.remainder[at..=at + length];
            let [high, middle, low] = [0, 1, 2].map(|down| scaled(window, length - down));
            let (mut estimate, mut rest) = if high < first {
                let (estimate, rest) = divide_two_words(high, middle, first);
                (estimate, Some(rest))
            } else {
                (u64::MAX, middle.checked_add(first))
            };
            while rest.is_some_and(|rest| u128::from(estimate) * u128::from(second) > wide(rest, low)) {
                estimate -= 1;
                rest = rest.and_then(|rest| rest.checked_add(first));
            }
            if estimate != 0 && rows::subtract_multiple(window, divisor, estimate) > window[length] {
                estimate -= 1;
                rows::add_multiple(window, divisor, 1);
            }
            *digit = estimate;
        }
        self.remainder.truncate(length);
    }

    /// Finds a short quotient from the leading words alone, if they settle it and show that something
    /// remains. The remainder is then not the true one, but is not zero either.
    pub(super) fn by_leading_words(&mut self, dividend: &[u64], divisor: &[u64]) -> bool {
        let ignored = divisor.len().saturating_sub(dividend.len() - divisor.len() + 3);
        ignored > 0 && {
            self.long(&dividend[ignored..], &divisor[ignored..]);
            compare(trimmed(&self.remainder), trimmed(&self.quotient)).is_gt()
        }
    }
}

/// Stein's algorithm.
pub(super) fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let common = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    // It would take a step for each bit by which one is longer.
    (a, b) = (a.min(b), a.max(b) % a.min(b));
    if b != 0 {
        b >>= b.trailing_zeros();
        while a != b {
            (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
        }
    }
    a << common
}

#[cfg(test)]
mod tests {
    use dashu_int::UBig;
    use dashu_int::ops::{DivRem, Gcd};

    use super::*;

    /// Words at the edges are what make an estimated digit wrong.
    fn sample(seed: &mut u64, length: usize) -> Vec<u64> {
        let word = |_| {
            *seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            let near = [0, 1, 1 << 63, (1 << 63) - 1, u64::MAX, u64::MAX - 1, *seed >> (*seed >> 50 & 63)];
            *near.get((*seed >> 61) as usize).unwrap_or(&seed.rotate_left(32))
        };
        trimmed(&Vec::from_iter((0..length).map(word))).to_vec()
    }

    #[test]
    fn division_agrees_with_dashu() {
        let (mut seed, mut division, mut shortcuts) = (1, Division::new(), 0);
        for round in 0..60_000 {
            let (a, b) = (sample(&mut seed, round % 9 + round % 7), sample(&mut seed, round % 9));
            if b.is_empty() || a.len() < b.len() {
                continue;
            }
            let (quotient, remainder) = UBig::from_words(&a).div_rem(UBig::from_words(&b));
            if let [divisor] = b[..] {
                division.quotient = vec![7; a.len()];
                division.remainder = vec![by_word(&a, divisor, |at, digit| division.quotient[at] = digit)];
                assert_eq!(UBig::from(word_gcd(a[0], divisor)), UBig::from(a[0]).gcd(UBig::from(divisor)));
            } else {
                if division.by_leading_words(&a, &b) {
                    assert_eq!(UBig::from_words(&division.quotient), quotient);
                    assert!(!remainder.is_zero());
                    shortcuts += 1;
                }
                division.long(&a, &b);
            }
            assert_eq!(UBig::from_words(&division.quotient), quotient, "{a:x?} / {b:x?}");
            assert_eq!(UBig::from_words(&division.remainder), remainder, "{a:x?} % {b:x?}");
        }
        assert!(shortcuts > 1000);
    }
}
