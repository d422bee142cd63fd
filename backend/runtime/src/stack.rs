//! The program's stack: its frames, the watermark, and unwinding.
//!
//! A collection tenures whatever deep frames refer to, and then plants barriers among them. A barrier
//! replaces a return address. Until it is returned through, the frames beyond it cannot change, so a
//! minor collection stops there.

use crate::arch::keen_barrier;
use crate::layout::frame_hash;
use crate::memory::{GRAIN, MEGABYTE, Region};
use crate::object::is_young;
use crate::state::{HEAP, MACHINE, settings, tables};

/// No frame steps over the guard, because Cranelift probes large frames page by page.
const GUARD: usize = MEGABYTE;
/// Room beyond the limit for the runtime's own frames.
const RESERVE: usize = 128 << 10;
/// Frames further than this from the newest are deep.
const SHALLOW: usize = 64 << 10;
/// The least distance between barriers.
const SPACING: usize = 16 << 10;

#[repr(C)]
pub(crate) struct Barrier {
    return_address: usize,
    frame: Frame,
}

pub(crate) struct Stack {
    /// The lowest address that is not guarded.
    floor: usize,
    top: usize,
    /// The entry below the first barrier.
    no_barrier: *mut Barrier,
}

/// A frame pointer. It points to the caller's frame pointer, which the return address follows.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Frame(*mut usize);

/// What a frame holds during one call.
#[derive(Clone, Copy)]
pub(crate) struct FrameMap {
    base: *mut usize,
    map: *const u32,
}

impl Stack {
    pub(crate) fn new() -> Option<Stack> {
        let mut size = settings().max_stack.min(1 << 44).next_multiple_of(64 << 10);
        let region = loop {
            match Region::new(GUARD + RESERVE + size) {
                Some(region) => break region,
                None if size > GRAIN => size = (size / 2).next_multiple_of(MEGABYTE),
                None => return None,
            }
        };
        let floor = region.end - size - RESERVE;
        if size > GRAIN {
            Region { start: floor, end: region.end - GRAIN }.prefer_huge_pages();
        }
        let no_barrier = Region::new((size / SPACING + 64) * size_of::<Barrier>())?.start as *mut Barrier;
        // SAFETY: the region is ours, and no code runs on it yet.
        unsafe {
            MACHINE.barrier = no_barrier;
            let guarded = libc::mprotect(region.start as _, floor - region.start, libc::PROT_NONE) == 0;
            guarded.then_some(Stack { floor, top: region.end, no_barrier })
        }
    }

    pub(crate) fn top(&self) -> usize {
        self.top
    }

    pub(crate) fn size(&self) -> usize {
        self.top - self.floor - RESERVE
    }

    pub(crate) fn guards(&self, address: usize) -> bool {
        (self.floor - GUARD..self.floor).contains(&address)
    }

    pub(crate) fn is_nearly_full(&self, frame: usize) -> bool {
        frame < self.floor + RESERVE
    }

    /// Lays the whole stack open, for a major collection.
    pub(crate) unsafe fn remove_barriers(&self) {
        unsafe {
            while MACHINE.barrier != self.no_barrier {
                pop_barrier();
            }
        }
    }
}

unsafe fn pop_barrier() {
    unsafe {
        let Barrier { return_address, frame } = MACHINE.barrier.read();
        *frame.0.add(1) = return_address;
        MACHINE.barrier = MACHINE.barrier.sub(1);
    }
}

impl Frame {
    #[inline(always)]
    unsafe fn caller(self) -> Frame {
        Frame(unsafe { *self.0 } as *mut usize)
    }

    #[inline(always)]
    unsafe fn return_address(self) -> usize {
        unsafe { *self.0.add(1) }
    }

    #[inline(always)]
    unsafe fn has_barrier(self) -> bool {
        unsafe { self.return_address() == keen_barrier as *const () as usize }
    }

    /// Whether there is a caller that may have changed since the last collection.
    #[inline(always)]
    unsafe fn has_open_caller(self) -> bool {
        unsafe { !self.caller().0.is_null() && !self.has_barrier() }
    }

    #[inline(always)]
    unsafe fn caller_map(self) -> Option<FrameMap> {
        let tables = tables();
        let offset = unsafe { self.return_address() }.wrapping_sub(tables.code_start);
        let offset = u32::try_from(offset).ok()?;
        let mask = tables.frame_mask as u32;
        let mut at = frame_hash(offset, mask);
        loop {
            let [key, position] = unsafe { *tables.frames.add(at as usize) };
            if key == 0 {
                return None;
            }
            if key == offset {
                let map = unsafe { tables.frame_maps.add(position as usize) };
                return Some(FrameMap { base: unsafe { self.caller().0 }, map });
            }
            at = (at + 1) & mask;
        }
    }
}

impl FrameMap {
    /// The constant applicative forms that the rest of the frame's code may use.
    #[inline(always)]
    pub(crate) unsafe fn node(self) -> u32 {
        unsafe { *self.map }
    }

    unsafe fn thunk_being_evaluated(self) -> Option<*mut usize> {
        let word = unsafe { *self.map.add(1) } as usize;
        (word != 0).then(|| unsafe { *self.base.sub(word) } as *mut usize)
    }

    #[inline(always)]
    pub(crate) unsafe fn for_each_root(self, mut visit: impl FnMut(*mut usize)) {
        for at in 0..unsafe { *self.map.add(2) } as usize {
            let mut bits = unsafe { *self.map.add(3 + at) };
            while bits != 0 {
                visit(unsafe { self.base.sub(at * 32 + bits.trailing_zeros() as usize + 1) });
                bits &= bits - 1;
            }
        }
    }
}

/// Visits the deep frames up to the watermark, and moves the watermark over them. The visitor must
/// leave no young pointer in them. Gives the size in bytes of all the frames above the old watermark.
#[inline(always)]
pub(crate) unsafe fn seal_deep_frames(mut visit: impl FnMut(FrameMap)) -> usize {
    unsafe {
        let newest = MACHINE.frame as usize;
        let first_new = MACHINE.barrier.add(1);
        let mut next_barrier = newest + SHALLOW;
        let mut frame = Frame(MACHINE.frame);
        while frame.has_open_caller() && (frame.0 as usize) < next_barrier {
            frame = frame.caller();
        }
        let mut planted = 0;
        while frame.has_open_caller() {
            if let Some(map) = frame.caller_map() {
                visit(map);
            }
            if frame.0 as usize >= next_barrier {
                first_new.add(planted).write(Barrier { return_address: frame.return_address(), frame });
                planted += 1;
                next_barrier = frame.0 as usize + SPACING;
            }
            frame = frame.caller();
        }
        // Leaving out one that is too near the old watermark bounds how many barriers there can be.
        if planted > 0 && frame.has_barrier() && (frame.0 as usize) < next_barrier {
            planted -= 1;
        }
        let barriers = std::slice::from_raw_parts_mut(first_new, planted);
        barriers.reverse();
        for barrier in barriers {
            *barrier.frame.0.add(1) = keen_barrier as *const () as usize;
        }
        MACHINE.barrier = MACHINE.barrier.add(planted);
        frame.0 as usize - newest
    }
}

/// Visits the frames up to the watermark.
#[inline(always)]
pub(crate) unsafe fn for_each_open_frame(mut visit: impl FnMut(FrameMap)) {
    unsafe {
        let mut frame = Frame(MACHINE.frame);
        while frame.has_open_caller() {
            if let Some(map) = frame.caller_map() {
                visit(map);
            }
            frame = frame.caller();
        }
    }
}

/// Visits every frame, and says whether it is beyond the watermark.
pub(crate) unsafe fn for_each_frame(mut visit: impl FnMut(FrameMap, bool)) {
    unsafe {
        let mut frame = Frame(MACHINE.frame);
        let mut barrier = MACHINE.barrier;
        while !frame.caller().0.is_null() {
            let mut record = [frame.caller().0 as usize, frame.return_address()];
            if frame.has_barrier() {
                record[1] = (*barrier).return_address;
                barrier = barrier.sub(1);
            }
            if let Some(map) = Frame(record.as_mut_ptr()).caller_map() {
                visit(map, barrier != MACHINE.barrier);
            }
            frame = frame.caller();
        }
    }
}

/// Abandons the frames up to the innermost `catch`. Each thunk that they were evaluating has lost its
/// free variables, so it is made to throw the same exception if it is needed again.
pub(crate) unsafe extern "C" fn unwind(exception: usize, mut frame: Frame) {
    unsafe {
        while (frame.0 as usize) < MACHINE.handler {
            if frame.has_barrier() {
                pop_barrier();
            }
            if let Some(thunk) = frame.caller_map().and_then(|map| map.thunk_being_evaluated()) {
                *thunk = tables().throw_again;
                *thunk.add(1) = exception;
                if is_young(exception) && !is_young(thunk as usize) {
                    HEAP.get().remember(thunk.add(1));
                }
            }
            frame = frame.caller();
        }
    }
}
