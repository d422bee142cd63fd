//! The inner loops of multiplication and division: a row of words times one word.
//!
//! Each gives the word that is carried out. Compilers keep only one carry in the processor's flags, so on
//! x86-64 with ADX the whole blocks of four words are done in assembly, which keeps two.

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
