//! Unicode properties of characters.

use unicode_general_category::{GeneralCategory, get_general_category};

/// The position in Haskell's `GeneralCategory`.
#[unsafe(no_mangle)]
extern "C" fn keen_char_category(code: usize) -> usize {
    use GeneralCategory::*;
    match char::from_u32(code as u32).map_or(Surrogate, get_general_category) {
        UppercaseLetter => 0,
        LowercaseLetter => 1,
        TitlecaseLetter => 2,
        ModifierLetter => 3,
        OtherLetter => 4,
        NonspacingMark => 5,
        SpacingMark => 6,
        EnclosingMark => 7,
        DecimalNumber => 8,
        LetterNumber => 9,
        OtherNumber => 10,
        ConnectorPunctuation => 11,
        DashPunctuation => 12,
        OpenPunctuation => 13,
        ClosePunctuation => 14,
        InitialPunctuation => 15,
        FinalPunctuation => 16,
        OtherPunctuation => 17,
        MathSymbol => 18,
        CurrencySymbol => 19,
        ModifierSymbol => 20,
        OtherSymbol => 21,
        SpaceSeparator => 22,
        LineSeparator => 23,
        ParagraphSeparator => 24,
        Control => 25,
        Format => 26,
        Surrogate => 27,
        PrivateUse => 28,
        _ => 29,
    }
}

/// Rust has only the full mappings. Where one gives a single character, that is the simple mapping.
fn one_to_one<Mapped: ExactSizeIterator<Item = char>>(code: usize, map: fn(char) -> Mapped) -> usize {
    let mapped = char::from_u32(code as u32).map(map).filter(|mapped| mapped.len() == 1);
    mapped.and_then(|mut mapped| mapped.next()).map_or(code, |mapped| mapped as usize)
}

#[unsafe(no_mangle)]
extern "C" fn keen_char_to_upper(code: usize) -> usize {
    match code {
        // Greek letters with a subscript iota.
        0x1f80..=0x1f87 | 0x1f90..=0x1f97 | 0x1fa0..=0x1fa7 => code + 8,
        0x1fb3 | 0x1fc3 | 0x1ff3 => code + 9,
        _ => one_to_one(code, char::to_uppercase),
    }
}

#[unsafe(no_mangle)]
extern "C" fn keen_char_to_lower(code: usize) -> usize {
    match code {
        // The capital I with a dot.
        0x130 => 'i' as usize,
        _ => one_to_one(code, char::to_lowercase),
    }
}

#[unsafe(no_mangle)]
extern "C" fn keen_char_to_title(code: usize) -> usize {
    match code {
        // The digraphs DŽ, LJ, NJ and DZ come in threes, with the title case in the middle.
        0x1c4..=0x1cc => 0x1c5 + (code - 0x1c4) / 3 * 3,
        0x1f1..=0x1f3 => 0x1f2,
        // Georgian has capitals, but does not start words with them.
        0x10d0..=0x10ff => code,
        _ => keen_char_to_upper(code),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_mappings_are_one_to_one() {
        assert_eq!(keen_char_to_upper('é' as usize), 'É' as usize);
        assert_eq!(keen_char_to_upper('ß' as usize), 'ß' as usize);
        assert_eq!(keen_char_to_lower('İ' as usize), 'i' as usize);
        assert_eq!(keen_char_to_title('ǉ' as usize), 'ǈ' as usize);
        assert_eq!((keen_char_to_upper(0xd800), keen_char_category(0xd800)), (0xd800, 27));
    }
}
