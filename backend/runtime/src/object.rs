//! Reading values and objects.

use crate::layout::{
    ARITY_SHIFT, ARRAY, BIG, BYTES, KIND_MASK, LENGTH_SHIFT, MAX_WORDS, MIN_THUNK_WORDS, SPECIAL, STAMPED,
    STAMPED_SELECTOR, TAG_MASK, UPPER_HALF, WORD, YOUNG_MASK, YOUNG_START,
};

#[inline(always)]
pub(crate) fn is_immediate(value: usize) -> bool {
    value & 1 != 0
}

/// Whether this is an evaluated value, rather than a thunk or the address of a thunk's code.
#[inline(always)]
pub(crate) fn is_tagged(value: usize) -> bool {
    value & TAG_MASK != 0
}

#[inline(always)]
pub(crate) fn is_young(value: usize) -> bool {
    (value ^ YOUNG_START) & YOUNG_MASK == 0
}

#[inline(always)]
pub(crate) fn address(value: usize) -> *mut usize {
    (value & !TAG_MASK) as *mut usize
}

#[inline(always)]
pub(crate) fn code_address(header: usize) -> usize {
    header & ((1 << ARITY_SHIFT) - 1)
}

/// The contents of an array of bytes.
///
/// # Safety
/// `array` is a value, an array of bytes. The slice is not used after the next allocation.
#[inline(always)]
pub(crate) unsafe fn bytes<'any>(array: usize) -> &'any mut [u8] {
    // SAFETY: the header gives the number of bytes that follow it.
    unsafe {
        std::slice::from_raw_parts_mut(address(array).add(1).cast(), Descriptor(*address(array)).length())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Descriptor(pub(crate) usize);

impl Descriptor {
    /// # Safety
    /// It is an object's header, and not that of an evaluated thunk or of an object that has moved.
    #[inline(always)]
    pub(crate) unsafe fn of(header: usize) -> Descriptor {
        if header & 1 != 0 {
            Descriptor(header)
        } else {
            // SAFETY: the code generator puts a descriptor before all code that can be a header.
            Descriptor(unsafe { *((code_address(header) - WORD) as *const usize) })
        }
    }

    #[inline(always)]
    pub(crate) fn is_special(self) -> bool {
        self.0 & SPECIAL != 0
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> usize {
        self.0 & KIND_MASK
    }

    #[inline(always)]
    pub(crate) fn length(self) -> usize {
        self.0 >> LENGTH_SHIFT
    }

    /// Whether the last word is the number of the place that allocated the object.
    #[inline(always)]
    pub(crate) fn is_stamped(self) -> bool {
        self.0 & if self.is_special() { STAMPED_SELECTOR } else { STAMPED } != 0
    }

    /// For the descriptor of an object with this header, the node of its code, or 0.
    #[inline(always)]
    pub(crate) fn node(self, header: usize) -> u32 {
        if header & 1 == 0 && !self.is_special() { (self.0 >> UPPER_HALF) as u32 } else { 0 }
    }

    /// How many values follow the header, and how many words there are in all.
    #[inline(always)]
    pub(crate) fn extent(self) -> (usize, usize) {
        if !self.is_special() {
            return (self.0 >> 2 & MAX_WORDS, self.0 >> 16 & 0x7fff);
        }
        match self.kind() {
            ARRAY => (self.length(), 1 + self.length()),
            BYTES => (0, 1 + self.length().div_ceil(WORD)),
            BIG => (0, 1 + self.length()),
            _ => (1, MIN_THUNK_WORDS + usize::from(self.is_stamped())),
        }
    }
}
