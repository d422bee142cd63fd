//! Multiplication of magnitudes: row by row, by Karatsuba's method, or by a transform, as their lengths suit.

use super::limbs::{self, compare, trimmed};
use super::{rows, transform};

/// Karatsuba's method pays from this many words in the shorter factor.
const KARATSUBA: usize = 32;
/// The transform pays from this many in the two together, if the shorter has a quarter of that.
const TRANSFORM: usize = 600;

/// `out` has as many words as both together, and each has at least one.
#[inline(always)]
pub(super) fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA { by_rows(out, long, short) } else { multiply_long(out, long, short) }
}

/// The product, without leading zeros.
pub(super) fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (a, b) = (trimmed(a), trimmed(b));
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut out = vec![0; a.len() + b.len()];
    multiply(&mut out, a, b);
    limbs::trim(&mut out);
    out
}

#[inline(always)]
fn by_rows(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[long.len()] = rows::multiply(out, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        out[row + long.len()] = rows::add_multiple(&mut out[row..], long, factor);
    }
}

fn suits_transform(long: usize, short: usize) -> bool {
    long + short >= TRANSFORM
        && (TRANSFORM / 4..=transform::LONGEST).contains(&short)
        && transform::is_available()
}

#[inline(never)]
fn multiply_long(out: &mut [u64], long: &[u64], short: &[u64]) {
    // Each level takes twice its length and a few words, and the lengths halve.
    let length = long.len().min(2 * short.len());
    let words =
        if suits_transform(long.len(), short.len()) { 0 } else { 4 * length + 8 * length.ilog2() as usize };
    with_scratch(out, long, short, &mut vec![0; words]);
}

fn with_scratch(out: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    if short.len() < KARATSUBA {
        by_rows(out, long, short);
    } else if suits_transform(long.len(), short.len()) {
        transform::multiply(out, long, short);
    } else if short.len() > long.len().div_ceil(2) {
        karatsuba(out, long, short, scratch);
    } else {
        let (part, scratch) = scratch.split_at_mut(2 * short.len());
        out.fill(0);
        for (at, piece) in long.chunks(short.len()).enumerate() {
            let part = &mut part[..short.len() + piece.len()];
            with_scratch(part, short, piece, scratch);
            limbs::add_to(&mut out[at * short.len()..], part);
        }
    }
}

/// Sets `out` to the distance between two magnitudes, and says whether the first is the smaller.
fn distance(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (a, b) = (trimmed(a), trimmed(b));
    let is_less = compare(a, b).is_lt();
    let (larger, smaller) = if is_less { (b, a) } else { (a, b) };
    limbs::subtract(out, larger, smaller);
    out[larger.len()..].fill(0);
    is_less
}

/// The middle term is the two outer ones, less `(a0 - a1)(b0 - b1)`. `b` is more than half as long as `a`.
fn karatsuba(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (middle, scratch) = scratch.split_at_mut(2 * half + 1);
    let (cross, scratch) = scratch.split_at_mut(2 * half);
    let (x, y) = middle[..2 * half].split_at_mut(half);
    let is_negative = distance(x, a0, a1) != distance(y, b0, b1);
    with_scratch(cross, x, y, scratch);
    let (low, high) = out.split_at_mut(2 * half);
    with_scratch(low, a0, b0, scratch);
    with_scratch(high, a1, b1, scratch);
    limbs::add(middle, low, high);
    if is_negative {
        limbs::add_to(middle, cross)
    } else {
        limbs::subtract_from(middle, cross)
    }
    limbs::add_to(&mut out[half..], trimmed(middle));
}
