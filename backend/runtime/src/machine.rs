//! What the assembly routines and generated code share with Rust. They rely on the order of the fields.

#[repr(C)]
pub(crate) struct Machine {
    pub(crate) remembered: *const [usize; 2],
    /// The heap pointer and the newest frame, while the runtime has control.
    pub(crate) heap_pointer: usize,
    pub(crate) frame: *mut usize,
    /// The stack pointer of the innermost `catch`.
    pub(crate) handler: usize,
    /// The newest barrier on the stack.
    pub(crate) barrier: *mut Barrier,
    pub(crate) run_action: usize,
}

/// A return address that has been replaced, and the frame that held it.
#[repr(C)]
pub(crate) struct Barrier {
    pub(crate) return_address: usize,
    pub(crate) frame: *mut usize,
}

#[unsafe(export_name = "keen_machine")]
pub(crate) static mut MACHINE: Machine = Machine {
    remembered: std::ptr::null(),
    heap_pointer: 0,
    frame: std::ptr::null_mut(),
    handler: 0,
    barrier: std::ptr::null_mut(),
    run_action: 0,
};

#[inline(always)]
pub(crate) fn heap_pointer() -> usize {
    // SAFETY: there is one thread.
    unsafe { MACHINE.heap_pointer }
}
