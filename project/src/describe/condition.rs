//! The conditions of `if`.

use super::scanner::Scanner;
use super::{Flags, Range};
use crate::error::{Result, Text};
use crate::store::built_in;

/// What a condition can ask about. The system is Linux, and the compiler passes for the GHC whose libraries it follows.
pub struct Platform<'p> {
    pub architecture: &'p str,
    pub flags: Flags,
}

impl Platform<'_> {
    pub fn holds(&self, condition: &Text) -> Result<bool> {
        let mut scanner = Scanner::new(condition);
        let value = self.disjunction(&mut scanner)?;
        scanner.expect_end().map(|()| value)
    }

    fn disjunction(&self, scanner: &mut Scanner) -> Result<bool> {
        let terms =
            scanner.separated("||", |scanner| scanner.separated("&&", |scanner| self.operand(scanner)))?;
        Ok(terms.iter().any(|factors| !factors.contains(&false)))
    }

    fn operand(&self, scanner: &mut Scanner) -> Result<bool> {
        let mut is_negated = false;
        while scanner.eat("!") {
            is_negated = !is_negated;
        }
        if scanner.eat("(") {
            return Ok(scanner.enclosed(")", |scanner| self.disjunction(scanner))? != is_negated);
        }
        let test = scanner.word("a condition")?;
        let value = match &*test.to_lowercase() {
            "true" => true,
            "false" => false,
            kind @ ("os" | "arch" | "flag" | "impl") => {
                scanner.expect("(")?;
                scanner.enclosed(")", |scanner| self.test(kind, scanner))?
            }
            _ => return Err(test.error(format!("expected `flag`, `os`, `arch` or `impl`, found `{test}`"))),
        };
        Ok(value != is_negated)
    }

    fn test(&self, kind: &str, scanner: &mut Scanner) -> Result<bool> {
        let written = scanner.word("a name")?;
        Ok(match (kind, &*written.to_lowercase()) {
            ("os", name) => name == "linux",
            ("arch", "amd64") => self.architecture == "x86_64",
            ("arch", "arm64") => self.architecture == "aarch64",
            ("arch", name) => self.architecture == name,
            ("impl", name) => Range::read_optional(scanner)?.contains(&built_in::compiler()) && name == "ghc",
            (_, name) => *self
                .flags
                .get(name)
                .ok_or_else(|| written.error(format!("the flag `{written}` is not declared")))?,
        })
    }
}
