//! Unicode's general categories and simple case mappings, on any code point.

use unicode_general_category::{GeneralCategory, get_general_category};

/// The position in Haskell's `GeneralCategory`.
pub(crate) fn category(code: u32) -> i64 {
    use GeneralCategory::*;
    #[rustfmt::skip]
    const ORDER: [GeneralCategory; 29] = [
        UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter,
        NonspacingMark, SpacingMark, EnclosingMark, DecimalNumber, LetterNumber, OtherNumber,
        ConnectorPunctuation, DashPunctuation, OpenPunctuation, ClosePunctuation, InitialPunctuation,
        FinalPunctuation, OtherPunctuation, MathSymbol, CurrencySymbol, ModifierSymbol, OtherSymbol,
        SpaceSeparator, LineSeparator, ParagraphSeparator, Control, Format, Surrogate, PrivateUse,
    ];
    let category = char::from_u32(code).map_or(Surrogate, get_general_category);
    ORDER.iter().position(|&each| each == category).unwrap_or(ORDER.len()) as i64
}

/// Rust has only the full mappings, which are the simple ones wherever they give one character.
fn single<I: ExactSizeIterator<Item = char>>(code: u32, mapping: impl Fn(char) -> I) -> u32 {
    let mapped = char::from_u32(code).map(mapping).filter(|mapped| mapped.len() == 1);
    mapped.and_then(|mut mapped| mapped.next()).map_or(code, u32::from)
}

pub(crate) fn to_upper(code: u32) -> u32 {
    match code {
        // Greek with a subscript iota.
        0x1F80..=0x1FAF => code | 8,
        0x1FB3 | 0x1FC3 | 0x1FF3 => code + 9,
        _ => single(code, char::to_uppercase),
    }
}

pub(crate) fn to_lower(code: u32) -> u32 {
    if code == 'İ'.into() { 'i'.into() } else { single(code, char::to_lowercase) }
}

pub(crate) fn to_title(code: u32) -> u32 {
    match code {
        // Digraphs such as ǅ, which stands between its upper and lower case.
        0x1C4..=0x1CC => 0x1C5 + (code - 0x1C4) / 3 * 3,
        0x1F1..=0x1F3 => 0x1F2,
        // Georgian has capitals, but does not start words with them.
        0x10D0..=0x10FF => code,
        _ => to_upper(code),
    }
}
