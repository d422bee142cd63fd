//! Multiplication of long magnitudes by a number-theoretic transform.
//!
//! The words are the coefficients of two polynomials, whose product is found modulo three primes and put
//! together by the Chinese remainder theorem. Residues are doubles, since processors multiply several of those
//! at once, and a fused multiply-add recovers what a product rounds away. Every step is exact.
//!
//! A polynomial modulo `x^2n - w^2` splits into one modulo `x^n - w` and one modulo `x^n + w`. Splitting stops at
//! `n = 4`, so the four lanes of a vector never mix until they are multiplied.
//!
//! Bounds are in multiples of the prime, which is below 0.99 * 2^50. A reduced residue is at most 1/2. The product
//! of a reduced residue and one of at most `a <= 4` is at most `1/2 + a/8`. So residues stay below 2.2 on the way
//! down, and below 1 on the way up.

use std::array::from_fn;

const LANES: usize = 4;
type Vector = [f64; LANES];

/// Each is 1 modulo 2^32, and 3 is not a square modulo any.
pub(super) const PRIMES: [u64; 3] = [0x3_f5a4_0000_0001, 0x3_f580_0000_0001, 0x3_f523_0000_0001];
/// With more words than this in the shorter factor, a coefficient could pass the product of the primes.
pub(super) const LONGEST: usize = 1 << 21;
/// Adding this leaves no bits for a fraction.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// The low bits of this double count in ones.
const UNITS: f64 = (1u64 << 52) as f64;

const FIELDS: [Field; 3] = [Field::new(PRIMES[0]), Field::new(PRIMES[1]), Field::new(PRIMES[2])];

struct Field {
    prime: f64,
    reciprocal: f64,
    /// At `k`, a primitive root of unity of order `2^(k + 2)`. Each is the square of the next.
    roots: [f64; 31],
}

/// The power, reduced.
const fn power(mut base: u64, mut exponent: u64, prime: u64) -> f64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = (result as u128 * base as u128 % prime as u128) as u64;
        }
        base = (base as u128 * base as u128 % prime as u128) as u64;
        exponent >>= 1;
    }
    if result > prime / 2 { -((prime - result) as f64) } else { result as f64 }
}

const fn inverse(number: u64, prime: u64) -> f64 {
    power(number, prime - 2, prime)
}

#[inline(always)]
fn add(a: Vector, b: Vector) -> Vector {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
}

#[inline(always)]
fn subtract(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
}

/// In a loop over vectors, this keeps the compiler from making its own across the turns, with many shuffles.
#[inline(always)]
fn keep_turns_apart() {
    // SAFETY: there are no instructions.
    unsafe { std::arch::asm!("", options(nomem, nostack, preserves_flags)) }
}

#[inline(always)]
fn quarters(block: &mut [Vector]) -> impl Iterator<Item = [&mut Vector; 4]> {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d)).map(|((a, b), (c, d))| [a, b, c, d])
}

/// Splits the whole in two, or joins the two again. Its twiddle is 1.
#[inline(always)]
fn halve(whole: &mut [Vector]) {
    let (low, high) = whole.split_at_mut(whole.len() / 2);
    for (a, b) in low.iter_mut().zip(high) {
        keep_turns_apart();
        (*a, *b) = (add(*a, *b), subtract(*a, *b));
    }
}

/// The inverse of the twiddle at `block` is another, negated.
#[inline(always)]
fn inverse_twiddle(twiddles: &[f64], block: usize) -> f64 {
    block.checked_ilog2().map_or(1.0, |level| -twiddles[(3 << level) - 1 - block])
}

impl Field {
    const fn new(prime: u64) -> Field {
        let (mut roots, mut at) = ([0.0; 31], 0);
        while at < roots.len() {
            roots[at] = power(3, (prime - 1) >> (at + 2), prime);
            at += 1;
        }
        Field { prime: prime as f64, reciprocal: 1.0 / prime as f64, roots }
    }

    #[inline(always)]
    fn reduce_one(&self, a: f64) -> f64 {
        (a.mul_add(self.reciprocal, ROUNDER) - ROUNDER).mul_add(-self.prime, a)
    }

    #[inline(always)]
    fn times_one(&self, a: f64, reduced: f64) -> f64 {
        let rounded = a * reduced;
        self.reduce_one(rounded) + a.mul_add(reduced, -rounded)
    }

    #[inline(always)]
    fn reduce(&self, [a, b, c, d]: Vector) -> Vector {
        [self.reduce_one(a), self.reduce_one(b), self.reduce_one(c), self.reduce_one(d)]
    }

    #[inline(always)]
    fn times(&self, [a, b, c, d]: Vector, by: f64) -> Vector {
        [self.times_one(a, by), self.times_one(b, by), self.times_one(c, by), self.times_one(d, by)]
    }

    /// The least residue that is not negative.
    #[inline(always)]
    fn least(&self, a: f64) -> f64 {
        let a = self.reduce_one(a);
        a + if a < 0.0 { self.prime } else { 0.0 }
    }

    /// The `w` that splits each block. The parts of block `j` are the blocks `2j` and `2j + 1` of the next level.
    #[inline(always)]
    fn twiddles(&self, count: usize) -> Vec<f64> {
        let mut twiddles = vec![1.0; count];
        for level in 0..count.ilog2() {
            let (known, new) = twiddles.split_at_mut(1 << level);
            for (new, &known) in new.iter_mut().zip(&*known) {
                *new = self.reduce_one(self.times_one(known, self.roots[level as usize]));
            }
        }
        twiddles
    }

    /// Fills `residues` with those of the words, and then with zeros.
    #[inline(always)]
    fn load(&self, residues: &mut [Vector], words: &[u64]) {
        let (used, rest) = residues.as_flattened_mut().split_at_mut(words.len());
        for (residue, &word) in used.iter_mut().zip(words) {
            let exactly = |half: u64| f64::from_bits(half | UNITS.to_bits()) - UNITS;
            *residue =
                self.reduce_one(exactly(word >> 32) * (1u64 << 32) as f64) + exactly(word & 0xffff_ffff);
        }
        rest.fill(0.0);
    }

    /// Splits a block in four.
    #[inline(always)]
    fn split(&self, block: &mut [Vector], at: usize, twiddles: &[f64]) {
        let (outer, first, second) = (twiddles[at], twiddles[2 * at], twiddles[2 * at + 1]);
        for [a, b, c, d] in quarters(block) {
            keep_turns_apart();
            let (w, y, z) = (self.reduce(*a), self.times(*c, outer), self.times(*d, outer));
            let (upper, lower) = (self.times(add(*b, z), first), self.times(subtract(*b, z), second));
            let (sum, difference) = (add(w, y), subtract(w, y));
            (*a, *b) = (add(sum, upper), subtract(sum, upper));
            (*c, *d) = (add(difference, lower), subtract(difference, lower));
        }
    }

    /// Undoes [`Field::split`], but for a factor of 4.
    #[inline(always)]
    fn join(&self, block: &mut [Vector], at: usize, twiddles: &[f64]) {
        let outer = inverse_twiddle(twiddles, at);
        let (first, second) = (inverse_twiddle(twiddles, 2 * at), inverse_twiddle(twiddles, 2 * at + 1));
        for [a, b, c, d] in quarters(block) {
            keep_turns_apart();
            let (w, x) = (add(*a, *b), self.times(subtract(*a, *b), first));
            let (y, z) = (add(*c, *d), self.times(subtract(*c, *d), second));
            (*a, *b) = (self.reduce(add(w, y)), self.reduce(add(x, z)));
            (*c, *d) = (self.times(subtract(w, y), outer), self.times(subtract(x, z), outer));
        }
    }

    /// The product modulo `x^4 - wrap`, reduced.
    #[inline(always)]
    fn leaf_product(&self, a: Vector, b: Vector, wrap: f64) -> Vector {
        let (a, c) = (self.reduce(a), self.times(b, wrap));
        let low = add(self.times(b, a[0]), self.times([c[3], b[0], b[1], b[2]], a[1]));
        let high =
            add(self.times([c[2], c[3], b[0], b[1]], a[2]), self.times([c[1], c[2], c[3], b[0]], a[3]));
        self.reduce(add(low, high))
    }

    /// Multiplies `a` by `b`, or by itself, modulo `x^n - 1`, and by the number of vectors. That is a power of two,
    /// and at least 4. The blocks are visited depth first, so that most of the work stays in the cache.
    #[inline(always)]
    fn convolve(&self, a: &mut [Vector], mut b: Option<&mut [Vector]>, twiddles: &[f64]) {
        let levels = a.len().ilog2();
        if levels % 2 == 1 {
            halve(a);
            if let Some(b) = &mut b {
                halve(b);
            }
        }
        // The levels of the blocks that have an end at this place.
        let levels_at = |place: usize| (1..=place.trailing_zeros().min(levels) / 2).map(|half| 2 * half);
        for start in (0..a.len()).step_by(4) {
            for level in levels_at(start).rev() {
                self.split(&mut a[start..][..1 << level], start >> level, twiddles);
                if let Some(b) = &mut b {
                    self.split(&mut b[start..][..1 << level], start >> level, twiddles);
                }
            }
            for at in start..start + 4 {
                keep_turns_apart();
                let wrap = if at % 2 == 0 { twiddles[at / 2] } else { -twiddles[at / 2] };
                a[at] = self.leaf_product(a[at], b.as_ref().map_or(a[at], |b| b[at]), wrap);
            }
            for level in levels_at(start + 4) {
                let first = start + 4 - (1 << level);
                self.join(&mut a[first..][..1 << level], first >> level, twiddles);
            }
        }
        if levels % 2 == 1 {
            halve(a);
        }
    }
}

/// The coefficients of the product modulo `x^n - 1` and a prime, where `n` is the number of lanes in `out`.
#[inline(always)]
fn cyclic_product(field: &Field, out: &mut [Vector], spare: &mut [Vector], a: &[u64], b: &[u64]) {
    let count = out.len();
    field.load(out, a);
    let other = if std::ptr::eq(a, b) {
        None
    } else {
        field.load(&mut spare[..count], b);
        Some(&mut spare[..count])
    };
    field.convolve(out, other, &field.twiddles(count / 2));
    // The prime is 1 more than a multiple of the count.
    let scale = (1.0 - field.prime) / count as f64;
    for residue in out.as_flattened_mut() {
        *residue = field.times_one(*residue, scale);
    }
}

fn vectors_for(coefficients: usize) -> usize {
    coefficients.div_ceil(LANES).next_power_of_two().max(4)
}

/// # Safety
/// The transform [`is_available`].
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,fma"))]
unsafe fn multiply_with_vectors(out: &mut [u64], long: &[u64], short: &[u64]) {
    let coefficients = out.len() - 1;
    // If only a few coefficients pass a power of two, let them wrap round, and find those that they land on apart.
    let half = vectors_for(coefficients) * LANES / 2;
    let wraps = half >= 8 * LANES && coefficients - half <= half / 4 && long.len() <= half;
    let (count, wrapped) = if wraps { (half / LANES, coefficients - half) } else { (2 * half / LANES, 0) };
    let low_count = if wraps { vectors_for(2 * wrapped) } else { 0 };
    let mut memory = vec![[0.0; LANES]; 3 * (count + low_count) + count];
    let (spare, residues) = memory.split_at_mut(count);
    for (field, residues) in FIELDS.iter().zip(residues.chunks_exact_mut(count + low_count)) {
        let (main, low) = residues.split_at_mut(count);
        for (part, length) in [(&mut *main, usize::MAX), (&mut *low, wrapped)] {
            if !part.is_empty() {
                let (a, b) = (&long[..length.min(long.len())], &short[..length.min(short.len())]);
                cyclic_product(field, part, spare, a, b);
            }
        }
        for (both, low) in main.as_flattened_mut().iter_mut().zip(&mut low.as_flattened_mut()[..wrapped]) {
            (*both, *low) = (*low, *both - *low);
        }
    }
    let mut parts = residues.chunks_exact_mut(count + low_count);
    combine(out, from_fn(|_| &mut parts.next().expect("there are three").as_flattened_mut()[..coefficients]));
}

/// Garner's algorithm finds each coefficient as `x + p * (y + q * z)`, and then the carries are passed on.
#[inline(always)]
fn combine(out: &mut [u64], [xs, ys, zs]: [&mut [f64]; 3]) {
    const P: u64 = PRIMES[0];
    const Q: u64 = PRIMES[1];
    let [first, second, third] = &FIELDS;
    let inverses = const { [inverse(P, Q), inverse(P, PRIMES[2]), inverse(Q, PRIMES[2])] };
    for ((x, y), z) in xs.iter_mut().zip(ys.iter_mut()).zip(zs.iter_mut()) {
        *x = first.least(*x);
        *y = second.least(second.times_one(*y - *x, inverses[0]));
        *z = third.least(third.times_one(third.times_one(*z - *x, inverses[1]) - *y, inverses[2]));
    }
    let whole = |number: f64| u128::from((number + UNITS).to_bits() ^ UNITS.to_bits());
    let mut carry = 0;
    for (((out, &x), &y), &z) in out.iter_mut().zip(&*xs).zip(&*ys).zip(&*zs) {
        let inner = whole(y) + u128::from(Q) * whole(z);
        let low = carry + whole(x) + u128::from(P) * u128::from(inner as u64);
        (*out, carry) = (low as u64, (low >> 64) + u128::from(P) * (inner >> 64));
    }
    out[xs.len()] = carry as u64;
}

/// Whether the processor has a fused multiply-add.
pub(super) fn is_available() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
    #[cfg(not(target_arch = "x86_64"))]
    true
}

/// `out` has as many words as both together, and `short` has from 1 to [`LONGEST`].
pub(super) fn multiply(out: &mut [u64], long: &[u64], short: &[u64]) {
    assert!(is_available());
    // SAFETY: that has just been checked.
    unsafe { multiply_with_vectors(out, long, short) }
}
