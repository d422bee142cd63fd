//! Memory from the operating system.

use crate::layout::{YOUNG_SIZE, YOUNG_START};
use crate::limits::page_size;

pub(crate) const MEGABYTE: usize = 1 << 20;
/// The size of a huge page, and a multiple of every ordinary page size.
pub(crate) const GRAIN: usize = 2 * MEGABYTE;
/// Whatever lies here is taken for a young object.
pub(crate) const YOUNG: Region = Region { start: YOUNG_START, end: YOUNG_START + YOUNG_SIZE };

const WRITABLE: i32 = libc::PROT_READ | libc::PROT_WRITE;

/// Mapped memory, which costs nothing until it is touched.
#[derive(Clone, Copy, Default)]
pub(crate) struct Region {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

fn mapped(start: *mut libc::c_void, size: usize) -> Option<Region> {
    (start != libc::MAP_FAILED).then(|| Region { start: start as usize, end: start as usize + size })
}

/// A new mapping, if the system puts it somewhere that will do.
fn map(hint: usize, size: usize, protection: i32, will_do: impl FnOnce(Region) -> bool) -> Option<Region> {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: without `MAP_FIXED` this replaces nothing.
    let region = mapped(unsafe { libc::mmap(hint as _, size, protection, flags, -1, 0) }, size)?;
    if will_do(region) {
        return Some(region);
    }
    // SAFETY: nothing uses it yet.
    unsafe { region.release() };
    None
}

/// Asks for memory that will be read soon.
#[inline(always)]
pub(crate) fn prefetch(pointer: usize) {
    // SAFETY: a prefetch is only a hint, and cannot fault.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("prefetcht0 [{}]", in(reg) pointer, options(nostack, readonly, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) pointer, options(nostack, readonly, preserves_flags));
    }
}

impl Region {
    /// At least `size` bytes, aligned for huge pages, and apart from the young generation.
    pub(crate) fn new(size: usize) -> Option<Region> {
        let size = size.checked_next_multiple_of(GRAIN)?;
        let padded = size.checked_add(GRAIN)?;
        let near = |hint| map(hint, padded, WRITABLE, |region| !region.overlaps(YOUNG));
        let wider = near(0).or_else(|| near(YOUNG.end))?;
        let start = wider.start.next_multiple_of(GRAIN);
        // SAFETY: nothing uses the ends yet.
        unsafe {
            Region { start: wider.start, end: start }.release();
            Region { start: start + size, end: wider.end }.release();
        }
        Some(Region { start, end: start + size })
    }

    /// Keeps anything else from being put at these addresses. False if something is there already.
    pub(crate) fn reserve(self) -> bool {
        map(self.start, self.size(), libc::PROT_NONE, |region| region.start == self.start).is_some()
    }

    /// Allows or forbids all use of the region, and says whether that could be done.
    ///
    /// # Safety
    /// The region is the caller's own, and is not in use if it is forbidden.
    pub(crate) unsafe fn protect(self, is_usable: bool) -> bool {
        let protection = if is_usable { WRITABLE } else { libc::PROT_NONE };
        // SAFETY: as the caller promises.
        unsafe { libc::mprotect(self.start as _, self.size(), protection) == 0 }
    }

    /// The same contents in a larger region, which may be elsewhere.
    ///
    /// # Safety
    /// The region came whole from [`Region::new`] or from this. On success its old addresses are not used.
    pub(crate) unsafe fn enlarged(self, size: usize) -> Option<Region> {
        let size = size.checked_next_multiple_of(GRAIN)?;
        // SAFETY: as the caller promises.
        mapped(unsafe { libc::mremap(self.start as _, self.size(), size, libc::MREMAP_MAYMOVE) }, size)
    }

    #[inline(always)]
    pub(crate) fn size(self) -> usize {
        self.end - self.start
    }

    #[inline(always)]
    pub(crate) fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.size()
    }

    pub(crate) fn overlaps(self, other: Region) -> bool {
        self.start < other.end && other.start < self.end
    }

    /// Huge pages take far fewer faults and TLB entries. It is only advice, so failure does not matter.
    pub(crate) fn prefer_huge_pages(self) {
        // Where ordinary pages have 64K, a huge one has 512M.
        let advice = if page_size() == 4096 { libc::MADV_HUGEPAGE } else { libc::MADV_NOHUGEPAGE };
        // SAFETY: this changes no contents.
        unsafe { libc::madvise(self.start as _, self.size(), advice) };
    }

    /// Gives the memory of the whole grains back, and keeps the addresses.
    ///
    /// # Safety
    /// The region is the caller's own, and its contents are not needed.
    pub(crate) unsafe fn discard(self) {
        let (start, end) = (self.start.next_multiple_of(GRAIN), self.end / GRAIN * GRAIN);
        if start < end {
            // SAFETY: as the caller promises.
            unsafe { libc::madvise(start as _, end - start, libc::MADV_DONTNEED) };
        }
    }

    /// # Safety
    /// The region is the caller's own, and nothing uses it afterwards.
    pub(crate) unsafe fn release(self) {
        if self.size() > 0 {
            // SAFETY: as the caller promises.
            unsafe { libc::munmap(self.start as _, self.size()) };
        }
    }
}
