//! The character classes of the Haskell report.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

pub(super) fn is_large(c: char) -> bool {
    c.is_ascii_uppercase()
        || !c.is_ascii()
            && matches!(get_general_category(c), Category::UppercaseLetter | Category::TitlecaseLetter)
}

pub(super) fn is_small(c: char) -> bool {
    c.is_ascii_lowercase()
        || c == '_'
        || !c.is_ascii()
            && matches!(get_general_category(c), Category::LowercaseLetter | Category::OtherLetter)
}

pub(super) fn continues_name(c: char) -> bool {
    use Category::*;
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    is_large(c)
        || is_small(c)
        || matches!(get_general_category(c), ModifierLetter | NonspacingMark | DecimalNumber | OtherNumber)
}

pub(super) fn is_symbol(c: char) -> bool {
    use Category::*;
    match c {
        '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~' => true,
        '\0'..='\x7f' | char::REPLACEMENT_CHARACTER => false,
        _ => matches!(
            get_general_category(c),
            ConnectorPunctuation
                | DashPunctuation
                | OtherPunctuation
                | MathSymbol
                | CurrencySymbol
                | ModifierSymbol
                | OtherSymbol
        ),
    }
}

/// Whether `c` would be seen in a message.
pub(super) fn is_visible(c: char) -> bool {
    use Category::*;
    !c.is_whitespace() && !matches!(get_general_category(c), Control | Format | Unassigned | PrivateUse)
}
