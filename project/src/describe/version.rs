//! Versions, and the bounds on them.

use std::fmt;

use super::scanner::Scanner;
use crate::Result;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub Vec<u64>);

#[derive(Clone, Debug)]
pub enum Range {
    /// Every version, if there are no parts.
    All(Vec<Range>),
    Any(Vec<Range>),
    Compare(&'static str, Version),
}

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let number = |part: &str| part.parse().ok().filter(|_| !part.starts_with('+'));
        text.split('.').map(number).collect::<Option<_>>().map(Version)
    }

    /// The first version after all that start with the first `length` numbers of this one.
    fn after(&self, length: usize) -> Version {
        let mut numbers = self.0.clone();
        numbers.resize(length, 0);
        numbers[length - 1] = numbers[length - 1].saturating_add(1);
        Version(numbers)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(u64::to_string).collect::<Vec<_>>().join("."))
    }
}

impl Range {
    pub const EVERY: Range = Range::All(Vec::new());

    pub fn contains(&self, version: &Version) -> bool {
        match self {
            Range::All(parts) => parts.iter().all(|part| part.contains(version)),
            Range::Any(parts) => parts.iter().any(|part| part.contains(version)),
            Range::Compare(sign, bound) => sign.contains(match version.cmp(bound) {
                std::cmp::Ordering::Less => '<',
                std::cmp::Ordering::Equal => '=',
                std::cmp::Ordering::Greater => '>',
            }),
        }
    }

    /// Reads a range, or takes every version if none is written.
    pub fn read_optional(scanner: &mut Scanner) -> Result<Range> {
        let is_written = ["<", ">", "=", "^", "(", "-"].iter().any(|sign| scanner.at(sign));
        if is_written { Range::read(scanner) } else { Ok(Range::EVERY) }
    }

    fn read(scanner: &mut Scanner) -> Result<Range> {
        scanner
            .separated("||", |scanner| scanner.separated("&&", Range::operand).map(Range::All))
            .map(Range::Any)
    }

    fn operand(scanner: &mut Scanner) -> Result<Range> {
        if scanner.eat("(") {
            return scanner.enclosed(")", Range::read);
        } else if scanner.eat("-any") {
            return Ok(Range::EVERY);
        } else if scanner.eat("-none") {
            return Ok(Range::Any(Vec::new()));
        }
        let Some(sign) = ["^>=", "==", ">=", "<=", ">", "<"].into_iter().find(|sign| scanner.eat(sign))
        else {
            return Err(scanner.expected("a bound such as `>= 1.2`"));
        };
        let bound = |scanner: &mut Scanner| {
            let word = scanner.word("a version")?;
            let prefix = word.strip_suffix(".*").filter(|_| sign == "==");
            let version = Version::parse(prefix.unwrap_or(&word));
            let version = version.ok_or_else(|| word.error(format!("expected a version, found `{word}`")))?;
            let end = match prefix {
                Some(_) => version.after(version.0.len()),
                None if sign == "^>=" => version.after(2),
                None => return Ok(Range::Compare(sign, version)),
            };
            Ok(Range::All(vec![Range::Compare(">=", version), Range::Compare("<", end)]))
        };
        match scanner.eat("{") {
            true => scanner.enclosed("}", |scanner| scanner.separated(",", bound)).map(Range::Any),
            false => bound(scanner),
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, sign, empty) = match self {
            Range::Compare(sign, version) => return write!(f, "{sign}{version}"),
            Range::All(parts) => (parts, " && ", "-any"),
            Range::Any(parts) => (parts, " || ", "-none"),
        };
        let show = |part: &Range| match part {
            Range::Any(choices) if choices.len() > 1 && parts.len() > 1 => format!("({part})"),
            _ => part.to_string(),
        };
        let shown: Vec<String> = parts.iter().map(show).collect();
        f.write_str(&if shown.is_empty() { empty.to_owned() } else { shown.join(sign) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Text;

    #[test]
    fn bounds_mean_what_they_do_to_cabal() {
        let versions = ["0.9", "1", "1.0", "1.2", "1.2.0", "1.2.9", "1.3", "2"];
        for (range, expected) in [
            ("==1.2", "1.2"),
            ("== 1.2.*", "1.2 1.2.0 1.2.9"),
            ("^>=1.2.0", "1.2.0 1.2.9"),
            ("^>= 1", "1 1.0"),
            ("<1 || >1.2 && <=1.3", "0.9 1.2.0 1.2.9 1.3"),
            ("(<1 || >1.2) && >=1.3", "1.3 2"),
            ("== { 1, 2 }", "1 2"),
            ("-none", ""),
        ] {
            let parsed = Range::read(&mut Scanner::new(&Text::new("", range.to_owned()))).unwrap();
            let within =
                versions.into_iter().filter(|version| parsed.contains(&Version::parse(version).unwrap()));
            assert_eq!(within.collect::<Vec<_>>().join(" "), expected, "{range}");
        }
    }
}
