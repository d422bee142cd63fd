//! Integers as values: reading one, and making one. A number that fits in an immediate is always one, so
//! generated code can compare with those directly.

use super::limbs;
use crate::heap::HEAP;
use crate::layout::{BIG, LENGTH_SHIFT, NEGATIVE, OBJECT_TAG};
use crate::object::{Descriptor, address, is_immediate};

pub(super) const ZERO: usize = 1;

/// A view of an integer, which the next allocation makes stale.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub(super) negative: bool,
    small: u64,
    limbs: *const u64,
    pub(super) length: usize,
}

impl Number {
    /// # Safety
    /// It is a value that is an integer, and the view is not used after the next allocation.
    #[inline(always)]
    pub(super) unsafe fn of(value: usize) -> Number {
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
    pub(super) fn limbs(&self) -> &[u64] {
        let start = if self.limbs.is_null() { &raw const self.small } else { self.limbs };
        // SAFETY: a view is dropped before anything is allocated.
        unsafe { std::slice::from_raw_parts(start, self.length) }
    }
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
pub(super) unsafe fn build<const N: usize>(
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
pub(super) unsafe fn from_limbs<const N: usize>(
    negative: bool,
    limbs: &[u64],
    roots: &mut [usize; N],
) -> usize {
    // SAFETY: as the caller promises.
    immediate(negative, limbs).unwrap_or_else(|| unsafe {
        build(limbs.len(), roots, |out, _| {
            out.copy_from_slice(limbs);
            negative
        })
    })
}

/// Numbers just too large to be immediate are common enough to be worth a path with no loops.
///
/// # Safety
/// The program is parked.
#[inline(always)]
pub(super) unsafe fn from_wide(negative: bool, magnitude: u128) -> usize {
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
pub(super) unsafe fn as_wide(value: usize) -> Option<i128> {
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
