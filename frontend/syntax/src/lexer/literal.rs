//! Numbers, characters and strings.

use super::{Kind, Lexed, Lexer};
use crate::ast::{Decimal, Literal};
use crate::{Extension, limits};
use dashu_int::IBig;

/// The names of the codes from 0 to 32. `SOH` comes before `SO`, so the longer name is found first.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

impl Lexer<'_> {
    fn push_literal(&mut self, literal: Literal) -> Kind {
        self.literals.push(literal);
        Kind::Literal(self.literals.len() as u32 - 1)
    }

    fn eat_magic_hash(&mut self) -> bool {
        self.extensions.has(Extension::MagicHash) && self.eat(b'#')
    }

    pub(super) fn number(&mut self) -> Lexed {
        let literal = self.number_value()?;
        Ok(self.push_literal(literal))
    }

    /// `-1#` is one token, since `negate` does not apply to unboxed numbers. So is `-1` under `NegativeLiterals`.
    pub(super) fn negative_number(&mut self) -> Option<Kind> {
        let start = self.at;
        if self.byte(0) != b'-' || !self.byte(1).is_ascii_digit() || self.follows_operand(start) {
            return None;
        }
        self.at += 1;
        let any = self.extensions.has(Extension::NegativeLiterals);
        let literal = match self.number_value() {
            Ok(Literal::UnboxedInt(value)) => Literal::UnboxedInt(value.wrapping_neg()),
            Ok(Literal::UnboxedDouble(value)) => Literal::UnboxedDouble(-value),
            Ok(Literal::Integer(value)) if any => Literal::Integer(-value),
            // No literal is the negative zero.
            Ok(Literal::Fractional(value)) if any && value.mantissa != IBig::ZERO => {
                Literal::Fractional(Decimal { mantissa: -value.mantissa, ..value })
            }
            _ => {
                self.at = start;
                return None;
            }
        };
        Some(self.push_literal(literal))
    }

    /// The rest of `0x1.8p3` after its first `digits`, if there is any.
    fn hexadecimal_fraction(&mut self, start: usize, digits: &str) -> Lexed<Option<Decimal>> {
        let (before, mut fraction) = (self.at, String::new());
        if self.byte(0) == b'.' && self.byte(1).is_ascii_hexdigit() {
            self.at += 1;
            fraction = self.digits(16);
        }
        let power = self.exponent(start, b'p')?.unwrap_or(0) - 4 * fraction.len() as i32;
        if self.at == before {
            return Ok(None);
        }
        let mantissa = IBig::from_str_radix(&format!("{digits}{fraction}"), 16).unwrap_or_default();
        // A half is five tenths.
        let scale = IBig::from(if power < 0 { 5 } else { 2 }).pow(power.unsigned_abs() as usize);
        Ok(Some(Decimal { mantissa: mantissa * scale, exponent: power.min(0) }))
    }

    /// The longest number: `0xy` is `0` then `xy`, and `9e+y` is `9` then `e`.
    fn number_value(&mut self) -> Lexed<Literal> {
        let start = self.at;
        let radix = match (self.byte(0), self.byte(1).to_ascii_lowercase()) {
            (b'0', b'x') if self.digit_follows(2, 16) => 16,
            (b'0', b'o') if self.digit_follows(2, 8) => 8,
            (b'0', b'b') if self.digit_follows(2, 2) => 2,
            _ => 10,
        };
        self.at += if radix == 10 { 0 } else { 2 };
        let mut digits = self.digits(radix);
        if radix == 16
            && self.extensions.has(Extension::HexFloatLiterals)
            && let Some(value) = self.hexadecimal_fraction(start, &digits)?
        {
            return Ok(Literal::Fractional(value));
        }
        let mut exponent = None;
        if radix == 10 {
            if self.byte(0) == b'.' && self.byte(1).is_ascii_digit() {
                self.at += 1;
                let fraction = self.digits(10);
                digits.push_str(&fraction);
                exponent = Some(-(fraction.len() as i32));
            }
            if let Some(written) = self.exponent(start, b'e')? {
                exponent = Some(exponent.unwrap_or(0) + written);
            }
        }
        if radix == 2 && !self.extensions.has(Extension::BinaryLiterals) {
            return Err(Extension::BinaryLiterals.needed(self.span_from(start), "a binary literal").into());
        }
        if self.text[start..self.at].contains('_') && !self.extensions.has(Extension::NumericUnderscores) {
            return Err(Extension::NumericUnderscores
                .needed(self.span_from(start), "`_` in a number")
                .into());
        }
        let mantissa = IBig::from_str_radix(&digits, radix).unwrap_or_default();
        let unboxed = self.eat_magic_hash();
        if unboxed {
            self.eat(b'#');
        }
        Ok(match exponent {
            Some(exponent) if unboxed => Literal::UnboxedDouble(Decimal { mantissa, exponent }.to_f64()),
            Some(exponent) if self.extensions.has(Extension::NumDecimals) => {
                let scale = IBig::from(10).pow(exponent.unsigned_abs() as usize);
                match exponent {
                    0.. => Literal::Integer(mantissa * scale),
                    _ if &mantissa % &scale == IBig::ZERO => Literal::Integer(mantissa / scale),
                    _ => Literal::Fractional(Decimal { mantissa, exponent }),
                }
            }
            Some(exponent) => Literal::Fractional(Decimal { mantissa, exponent }),
            None if unboxed => {
                Literal::UnboxedInt(u64::try_from(mantissa & IBig::from(u64::MAX)).unwrap_or(0) as i64)
            }
            None => Literal::Integer(mantissa),
        })
    }

    fn underscores(&self, ahead: usize) -> usize {
        (ahead..).take_while(|&at| self.byte(at) == b'_').count()
    }

    /// Whether a digit comes `ahead` bytes on, perhaps after underscores.
    fn digit_follows(&self, ahead: usize, radix: u32) -> bool {
        char::from(self.byte(ahead + self.underscores(ahead))).is_digit(radix)
    }

    fn digits(&mut self, radix: u32) -> String {
        let mut digits = String::new();
        while self.digit_follows(0, radix) {
            self.at += self.underscores(0);
            digits.push_str(self.take_while(|c| c.is_digit(radix)));
        }
        digits
    }

    fn exponent(&mut self, start: usize, mark: u8) -> Lexed<Option<i32>> {
        let letter = self.underscores(0);
        let sign = self.byte(letter + 1);
        let first_digit = letter + 1 + usize::from(matches!(sign, b'+' | b'-'));
        if self.byte(letter).to_ascii_lowercase() != mark || !self.byte(first_digit).is_ascii_digit() {
            return Ok(None);
        }
        self.at += first_digit;
        match self.digits(10).parse::<i32>() {
            Ok(size) if size as usize <= limits::EXPONENT => {
                Ok(Some(if sign == b'-' { -size } else { size }))
            }
            _ => Err(limits::exceeded(self.span_from(start), "the exponent", limits::EXPONENT).into()),
        }
    }

    pub(super) fn character(&mut self) -> Lexed {
        let start = self.at;
        self.at += 1;
        let code = match self.peek() {
            None | Some('\n' | '\'') => None,
            Some(c) => self.quoted_character(c)?,
        };
        match code {
            Some(code) if self.eat(b'\'') => {
                let literal =
                    if self.eat_magic_hash() { Literal::UnboxedChar(code) } else { Literal::Char(code) };
                Ok(self.push_literal(literal))
            }
            _ => Err(self
                .error_from(start, "malformed character literal")
                .with_help("`'` encloses exactly one character; write a string between `\"`")
                .into()),
        }
    }

    pub(super) fn string(&mut self) -> Lexed {
        let start = self.at;
        self.at += 1;
        let mut codes = Vec::new();
        while !self.eat(b'"') {
            match self.peek() {
                None | Some('\n') => {
                    let error = self.error_from(start, "unterminated string literal");
                    return Err(error.with_label("the line ends before a closing `\"`").into());
                }
                Some(c) => codes.extend(self.quoted_character(c)?),
            }
        }
        let literal =
            if self.eat_magic_hash() { Literal::UnboxedText(codes) } else { Literal::String(codes) };
        Ok(self.push_literal(literal))
    }

    /// Reads `c`, or the escape that it starts. `\&` and a gap give `None`.
    fn quoted_character(&mut self, c: char) -> Lexed<Option<u32>> {
        let start = self.at;
        self.at += c.len_utf8();
        match c {
            '\\' => self.escape(start),
            _ if self.is_invalid_byte(c) => Err(self.invalid_byte(start).into()),
            _ => Ok(Some(c.into())),
        }
    }

    fn escape(&mut self, start: usize) -> Lexed<Option<u32>> {
        let (code, length) = match (self.byte(0), self.byte(1)) {
            (b'a', _) => (7, 1),
            (b'b', _) => (8, 1),
            (b't', _) => (9, 1),
            (b'n', _) => (10, 1),
            (b'v', _) => (11, 1),
            (b'f', _) => (12, 1),
            (b'r', _) => (13, 1),
            (quoted @ (b'\\' | b'"' | b'\''), _) => (quoted, 1),
            (b'^', control @ b'@'..=b'_') => (control - b'@', 2),
            (b'0'..=b'9', _) => return self.numeric_escape(start, 0, 10),
            (b'x' | b'X', digit) if digit.is_ascii_hexdigit() => return self.numeric_escape(start, 1, 16),
            (b'o' | b'O', b'0'..=b'7') => return self.numeric_escape(start, 1, 8),
            (b'&', _) => {
                self.at += 1;
                return Ok(None);
            }
            (b' ' | b'\t'..=b'\r', _) => return self.gap(start),
            _ if self.rest().starts_with("DEL") => (127, 3),
            _ => match CONTROL_NAMES.iter().position(|name| self.rest().starts_with(name)) {
                Some(code) => (code as u8, CONTROL_NAMES[code].len()),
                None => {
                    self.at += self.peek().map_or(0, char::len_utf8);
                    let error = self.error_from(start, "unknown escape");
                    return Err(error.with_help("write a backslash as `\\\\`").into());
                }
            },
        };
        self.at += length;
        Ok(Some(code.into()))
    }

    fn gap(&mut self, start: usize) -> Lexed<Option<u32>> {
        self.take_while(char::is_whitespace);
        if self.eat(b'\\') {
            return Ok(None);
        }
        let error = self.error_from(start, "unterminated gap in a string literal");
        Err(error.with_help("a gap is a backslash, white space and another backslash").into())
    }

    fn numeric_escape(&mut self, start: usize, prefix: usize, radix: u32) -> Lexed<Option<u32>> {
        self.at += prefix;
        match u32::from_str_radix(self.take_while(|c| c.is_digit(radix)), radix) {
            Ok(code) if code <= char::MAX.into() => Ok(Some(code)),
            _ => Err(self.error_from(start, "this escape is beyond the last character, `\\1114111`").into()),
        }
    }
}
