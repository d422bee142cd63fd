//! Memory from the operating system.

pub(crate) const MEGABYTE: usize = 1 << 20;
/// The size of a huge page, and a multiple of every ordinary page size.
pub(crate) const GRAIN: usize = 2 * MEGABYTE;

/// Mapped memory, which costs nothing until it is touched.
#[derive(Clone, Copy, Default)]
pub(crate) struct Region {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

fn map(hint: usize, size: usize) -> Option<Region> {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: without `MAP_FIXED` this replaces nothing.
    let start = unsafe { libc::mmap(hint as _, size, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
    (start != libc::MAP_FAILED).then(|| Region { start: start as usize, end: start as usize + size })
}

impl Region {
    /// At least `size` bytes, aligned for huge pages.
    pub(crate) fn new(size: usize) -> Option<Region> {
        let size = size.checked_next_multiple_of(GRAIN)?;
        let wider = map(0, size.checked_add(GRAIN)?)?;
        let start = wider.start.next_multiple_of(GRAIN);
        // SAFETY: nothing uses the ends yet.
        unsafe {
            Region { start: wider.start, end: start }.release();
            Region { start: start + size, end: wider.end }.release();
        }
        Some(Region { start, end: start + size })
    }

    pub(crate) fn at(start: usize, end: usize) -> Option<Region> {
        let region = map(start, end - start)?;
        if region.start != start {
            // SAFETY: nothing uses it yet.
            unsafe { region.release() };
            return None;
        }
        Some(region)
    }

    #[inline(always)]
    pub(crate) fn size(self) -> usize {
        self.end - self.start
    }

    #[inline(always)]
    pub(crate) fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.size()
    }

    /// Huge pages take far fewer faults and TLB entries. It is only advice, so failure does not matter.
    pub(crate) fn prefer_huge_pages(self) {
        // SAFETY: this changes no contents.
        unsafe { libc::madvise(self.start as _, self.size(), libc::MADV_HUGEPAGE) };
    }

    /// Nothing may use the region afterwards.
    pub(crate) unsafe fn release(self) {
        if self.size() > 0 {
            unsafe { libc::munmap(self.start as _, self.size()) };
        }
    }
}

pub(crate) fn physical_memory() -> usize {
    // SAFETY: these only read settings.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    usize::try_from(pages.saturating_mul(size)).unwrap_or(usize::MAX)
}

/// What `ulimit -v` and `ulimit -d` allow.
pub(crate) fn address_space() -> usize {
    let limit = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: it writes only to `limit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur as usize
    };
    limit(libc::RLIMIT_AS).min(limit(libc::RLIMIT_DATA))
}
