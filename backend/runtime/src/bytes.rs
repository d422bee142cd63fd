//! The routines on stretches of byte arrays. None allocates. `docs/ir.md` says what each does.

use crate::object::bytes;

/// Defines routines whose parameters of type `Bytes` must be values that are arrays of bytes. They panic,
/// and so end the program, on a stretch that is out of range.
macro_rules! routines {
    ($(fn $name:ident($($param:ident: $ty:ty),*) $(-> $result:ty)? $body:block)*) => {$(
        /// # Safety
        /// Only generated code calls it.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($param: $ty),*) $(-> $result)? $body
    )*};
}

/// An array of bytes, as generated code passes it. Nothing else makes one.
#[repr(transparent)]
struct Bytes(usize);

impl Bytes {
    /// The items from `start` to `end`, of `size` bytes each.
    #[inline(always)]
    fn items(&self, size: usize, start: usize, end: usize) -> *mut [u8] {
        // SAFETY: it is a value, and nothing is allocated while a routine runs.
        unsafe { &raw mut bytes(self.0)[start * size..end * size] }
    }

    #[inline(always)]
    fn view(&self, size: usize, start: usize, end: usize) -> &[u8] {
        // SAFETY: a routine that takes views writes nothing.
        unsafe { &*self.items(size, start, end) }
    }
}

/// Runs `$body` with `$items` as arrays of `$size` bytes, and `$value` as one more. Any other size counts as 8.
macro_rules! by_size {
    ($size:expr, $items:ident.$split:ident, $value:ident => $body:expr) => {
        match $size {
            1 => by_size!(@ 1, $items.$split, $value => $body),
            2 => by_size!(@ 2, $items.$split, $value => $body),
            4 => by_size!(@ 4, $items.$split, $value => $body),
            _ => by_size!(@ 8, $items.$split, $value => $body),
        }
    };
    (@ $size:literal, $items:ident.$split:ident, $value:ident => $body:expr) => {{
        let ($items, $value) = ($items.$split::<$size>().0, low_bytes::<$size>($value));
        $body
    }};
}

fn low_bytes<const SIZE: usize>(value: u64) -> [u8; SIZE] {
    std::array::from_fn(|at| value.to_le_bytes()[at])
}

/// The index of what the C library found in a stretch that begins at `start`, or -1.
fn index_of(found: *mut libc::c_void, stretch: &[u8], start: usize) -> i64 {
    if found.is_null() { -1 } else { (start + (found.addr() - stretch.as_ptr().addr())) as i64 }
}

fn index_from(found: Option<usize>, start: usize) -> i64 {
    found.map_or(-1, |at| (start + at) as i64)
}

/// How many items pass a test. Counting each block in a byte lets the compiler use vector instructions.
#[inline(always)]
fn count<T>(items: &[T], passes: impl Fn(&T) -> bool) -> usize {
    let in_block = |block: &[T]| block.iter().fold(0u8, |sum, item| sum + u8::from(passes(item)));
    items.chunks(128).map(|block| usize::from(in_block(block))).sum()
}

fn starts_character(byte: &u8) -> bool {
    *byte as i8 >= -0x40
}

routines! {
    fn keen_move_bytes(source: Bytes, from: usize, target: Bytes, to: usize, count: usize) {
        let (source, target) = (source.items(1, from, from + count), target.items(1, to, to + count));
        // SAFETY: both have so many bytes, and they may overlap.
        unsafe { std::ptr::copy(source.cast::<u8>(), target.cast(), count) }
    }

    fn keen_fill_items(bytes: Bytes, size: usize, start: usize, end: usize, value: u64) {
        // SAFETY: there is no other view of them.
        let items = unsafe { &mut *bytes.items(size, start, end) };
        by_size!(size, items.as_chunks_mut, value => items.fill(value))
    }

    fn keen_compare_bytes(first: Bytes, from: usize, second: Bytes, to: usize, count: usize) -> i64 {
        first.view(1, from, from + count).cmp(second.view(1, to, to + count)) as i64
    }

    fn keen_find_item(bytes: Bytes, size: usize, start: usize, end: usize, value: u64) -> i64 {
        let items = bytes.view(size, start, end);
        if size == 1 {
            // SAFETY: it reads only the slice.
            let found = unsafe { libc::memchr(items.as_ptr().cast(), (value as u8).into(), items.len()) };
            return index_of(found, items, start);
        }
        index_from(by_size!(size, items.as_chunks, value => items.iter().position(|&item| item == value)), start)
    }

    fn keen_find_last_item(bytes: Bytes, size: usize, start: usize, end: usize, value: u64) -> i64 {
        let items = bytes.view(size, start, end);
        if size == 1 {
            // SAFETY: it reads only the slice.
            let found = unsafe { libc::memrchr(items.as_ptr().cast(), (value as u8).into(), items.len()) };
            return index_of(found, items, start);
        }
        index_from(by_size!(size, items.as_chunks, value => items.iter().rposition(|&item| item == value)), start)
    }

    fn keen_count_item(bytes: Bytes, size: usize, start: usize, end: usize, value: u64) -> usize {
        let items = bytes.view(size, start, end);
        by_size!(size, items.as_chunks, value => count(items, |&item| item == value))
    }

    fn keen_find_bytes(bytes: Bytes, start: usize, end: usize, pattern: Bytes, from: usize, count: usize) -> i64 {
        let (bytes, pattern) = (bytes.view(1, start, end), pattern.view(1, from, from + count));
        // SAFETY: it reads only the slices.
        let found = unsafe { libc::memmem(bytes.as_ptr().cast(), bytes.len(), pattern.as_ptr().cast(), count) };
        index_of(found, bytes, start)
    }

    fn keen_skip_utf8(bytes: Bytes, start: usize, end: usize) -> usize {
        str::from_utf8(bytes.view(1, start, end)).map_or_else(|error| start + error.valid_up_to(), |_| end)
    }

    fn keen_count_characters(bytes: Bytes, start: usize, end: usize) -> usize {
        count(bytes.view(1, start, end), starts_character)
    }

    fn keen_skip_characters(bytes: Bytes, start: usize, end: usize, characters: i64) -> usize {
        let (mut rest, mut left) = (bytes.view(1, start, end), characters.max(0) as usize);
        while let Some((block, later)) = rest.split_first_chunk::<64>().filter(|_| left >= 64) {
            (rest, left) = (later, left - count(block, starts_character));
        }
        let mut starts = rest.iter().enumerate().filter(|(_, byte)| starts_character(byte));
        starts.nth(left).map_or(end, |(at, _)| end - rest.len() + at)
    }
}
