//! The inner loops: the sum of two rows of words, and a row times one word.
//!
//! Each gives what is carried out. Compilers keep a carry in the processor's flags neither round a loop nor beside
//! a second one, so on x86-64 most of the words are done in assembly.

/// Defines a function that sets `out` to `first` and `second` combined. Without `first`, it uses `out` itself.
macro_rules! carrying_loop {
    ($name:ident, $step:ident, $instruction:literal) => {
        #[inline(always)]
        pub(super) fn $name(out: &mut [u64], first: Option<&[u64]>, second: &[u64]) -> bool {
            let length = second.len();
            let out = out[..length].as_mut_ptr();
            let first = first.map_or(out.cast_const(), |first| first[..length].as_ptr());
            let (mut carry, odd) = (false, if cfg!(target_arch = "x86_64") { length % 4 } else { length });
            for (at, &word) in second[..odd].iter().enumerate() {
                // SAFETY: all three have so many words.
                unsafe { (*out.add(at), carry) = (*first.add(at)).$step(word, carry) };
            }
            #[cfg(target_arch = "x86_64")]
            if odd < length {
                let mut flag = u64::from(carry);
                // SAFETY: all three have so many blocks of four words left.
                unsafe {
                    std::arch::asm!(
                        "neg {flag}",
                        "2:",
                        ".irp at, 0, 1, 2, 3",
                        "mov {flag}, [{first} + 8 * {index} + 8 * \\at]",
                        concat!($instruction, " {flag}, [{second} + 8 * {index} + 8 * \\at]"),
                        "mov [{out} + 8 * {index} + 8 * \\at], {flag}",
                        ".endr",
                        // Neither of these changes the carry.
                        "lea {index}, [{index} + 4]",
                        "dec {blocks}",
                        "jnz 2b",
                        "sbb {flag}, {flag}",
                        flag = inout(reg) flag,
                        index = inout(reg) odd => _,
                        blocks = inout(reg) length / 4 => _,
                        first = in(reg) first,
                        second = in(reg) second.as_ptr(),
                        out = in(reg) out,
                        options(nostack),
                    );
                }
                carry = flag != 0;
            }
            carry
        }
    };
}

carrying_loop!(add, carrying_add, "adc");
carrying_loop!(subtract, borrowing_sub, "sbb");

/// `out = row * factor`.
#[inline(always)]
pub(super) fn multiply(out: &mut [u64], row: &[u64], factor: u64) -> u64 {
    let out = &mut out[..row.len()];
    let (done, mut carry) = blocks::multiply(out, row, factor);
    for (out, &limb) in out[done..].iter_mut().zip(&row[done..]) {
        (*out, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// `out += row * factor`.
#[inline(always)]
pub(super) fn add_multiple(out: &mut [u64], row: &[u64], factor: u64) -> u64 {
    let out = &mut out[..row.len()];
    let (done, mut carry) = blocks::add_multiple(out, row, factor);
    for (out, &limb) in out[done..].iter_mut().zip(&row[done..]) {
        (*out, carry) = limb.carrying_mul_add(factor, *out, carry);
    }
    carry
}

/// `out -= row * factor`, which is addition to the complement.
#[inline(always)]
pub(super) fn subtract_multiple(out: &mut [u64], row: &[u64], factor: u64) -> u64 {
    let out = &mut out[..row.len()];
    let (done, mut borrow) = blocks::subtract_multiple(out, row, factor);
    for (out, &limb) in out[done..].iter_mut().zip(&row[done..]) {
        let (complement, carry) = limb.carrying_mul_add(factor, !*out, borrow);
        (*out, borrow) = (!complement, carry);
    }
    borrow
}

/// Each function does some of the words, and says how many and what it carried.
#[cfg(target_arch = "x86_64")]
mod blocks {
    /// The instructions that combine `low` with the word at `[{out} + 8 * at]` stand between `[` and `]`.
    macro_rules! row_loop {
        ($name:ident [$($combine:literal),*]) => {
            #[inline(always)]
            pub(super) fn $name(out: &mut [u64], row: &[u64], factor: u64) -> (usize, u64) {
                let blocks = row.len().min(out.len()) / 4;
                if blocks == 0 || !(is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2")) {
                    return (0, 0);
                }
                let carry;
                // SAFETY: the processor has these instructions, and both slices have so many blocks.
                unsafe {
                    std::arch::asm!(
                        "xor {carry:e}, {carry:e}",
                        "2:",
                        ".irp at, 0, 1, 2, 3",
                        "mulx {high}, {low}, [{row} + 8 * \\at]",
                        "adcx {low}, {carry}",
                        $($combine,)*
                        "mov [{out} + 8 * \\at], {low}",
                        "mov {carry}, {high}",
                        ".endr",
                        // Nothing here may change the flags.
                        "lea {row}, [{row} + 32]",
                        "lea {out}, [{out} + 32]",
                        "lea rcx, [rcx - 1]",
                        "jrcxz 3f",
                        "jmp 2b",
                        "3:",
                        "adcx {carry}, rcx",
                        "adox {carry}, rcx",
                        carry = out(reg) carry,
                        high = out(reg) _,
                        low = out(reg) _,
                        row = inout(reg) row.as_ptr() => _,
                        out = inout(reg) out.as_mut_ptr() => _,
                        inout("rcx") blocks => _,
                        in("rdx") factor,
                        out("rax") _,
                        options(nostack),
                    );
                }
                (4 * blocks, carry)
            }
        };
    }

    row_loop!(multiply []);
    row_loop!(add_multiple["adox {low}, [{out} + 8 * \\at]"]);
    row_loop!(subtract_multiple ["mov rax, [{out} + 8 * \\at]", "not rax", "adox {low}, rax", "not {low}"]);
}

#[cfg(not(target_arch = "x86_64"))]
mod blocks {
    pub(super) use self::{multiply as add_multiple, multiply as subtract_multiple};

    pub(super) fn multiply(_: &mut [u64], _: &[u64], _: u64) -> (usize, u64) {
        (0, 0)
    }
}
