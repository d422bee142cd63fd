//! Magnitudes as decimal digits.

use super::division::{Divisor, by_word};
use super::limbs::{self, bit_length, compare, trim, trimmed};
use super::multiplication::product;
use super::rows;

/// A word holds a *group* of this many digits.
const GROUP: usize = 19;
const GROUP_SCALE: u64 = 10u64.pow(GROUP as u32);
/// Up to this many groups are found one after another. More are split in two by a division.
const FEW_GROUPS: usize = 12;

/// The digits, without leading zeros; none for zero.
pub(super) fn digits(magnitude: &[u64]) -> Vec<u8> {
    // A group holds more than 63 bits.
    let groups = bit_length(magnitude).div_ceil(63);
    let levels = groups.div_ceil(FEW_GROUPS).next_power_of_two().ilog2();
    let leaf = groups.div_ceil(1 << levels);
    let mut scales: Vec<Vec<u64>> = Vec::new();
    for _ in 0..levels {
        let first = || (0..leaf).fold(vec![1], |scale, _| product(&scale, &[GROUP_SCALE]));
        scales.push(scales.last().map_or_else(first, |scale| product(scale, scale)));
    }
    let divisors = Vec::from_iter(scales.iter().map(|scale| Divisor::new(scale, scale.len() + 1)));
    let mut digits = vec![b'0'; (leaf << levels) * GROUP];
    write(&mut digits, magnitude, &divisors);
    digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
    digits
}

/// Fills `digits`, which are zeros so far. The last divisor is 10 to the power of half their number.
fn write(digits: &mut [u8], magnitude: &[u64], divisors: &[Divisor]) {
    let magnitude = trimmed(magnitude);
    let Some((divisor, smaller)) = divisors.split_last() else { return write_groups(digits, magnitude) };
    let (high, low) = digits.split_at_mut(digits.len() / 2);
    if compare(magnitude, divisor.words()).is_lt() {
        return write(low, magnitude, smaller);
    }
    let (mut quotient, mut remainder) = (Vec::new(), Vec::new());
    divisor.divide(magnitude, &mut quotient, &mut remainder);
    write(high, &quotient, smaller);
    write(low, &remainder, smaller);
}

fn write_groups(digits: &mut [u8], magnitude: &[u64]) {
    let (mut words, mut length) = ([0; FEW_GROUPS], magnitude.len());
    words[..length].copy_from_slice(magnitude);
    for group in digits.rchunks_exact_mut(GROUP) {
        let before = words;
        let number = by_word(&before[..length], GROUP_SCALE, |at, digit| words[at] = digit);
        length = trimmed(&words[..length]).len();
        let (top, rest) = (number / 10u64.pow(16), number % 10u64.pow(16));
        group[..3].copy_from_slice(&eight_digits(top)[5..]);
        group[3..11].copy_from_slice(&eight_digits(rest / 10u64.pow(8)));
        group[11..].copy_from_slice(&eight_digits(rest % 10u64.pow(8)));
    }
}

/// Splits the number in halves, quarters and eighths, each within its own part of one word.
fn eight_digits(number: u64) -> [u8; 8] {
    let halves = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (halves * 10_486) >> 20 & 0x7f_0000_007f;
    let quarters = hundreds | (halves - 100 * hundreds) << 16;
    let tens = (quarters * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (quarters - 10 * tens) << 8 | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

/// The magnitude with these digits, each from 0 to 9. Only literals come this way.
pub(super) fn from_digits(digits: &[u8]) -> Vec<u64> {
    let mut magnitude = Vec::new();
    for group in digits.rchunks(GROUP).rev() {
        let mut scaled = vec![0; magnitude.len() + 1];
        scaled[magnitude.len()] = rows::multiply(&mut scaled, &magnitude, GROUP_SCALE);
        limbs::add_to(&mut scaled, &[group.iter().fold(0, |high, &digit| high * 10 + u64::from(digit))]);
        magnitude = scaled;
    }
    trim(&mut magnitude);
    magnitude
}
