//! Patterns.

use super::errors::unsupported;
use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{Decimal, Literal, Pattern, PatternKind, Type};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let pattern = self.operator_pattern()?;
        self.pattern_signature(pattern)
    }

    /// Reads `:: t` if it comes next.
    pub(super) fn pattern_signature(&mut self, pattern: Pattern) -> Parsed<Pattern> {
        if !self.eat(Kind::DoubleColon) {
            return Ok(pattern);
        }
        let ty = self.ty()?;
        Ok(self.typed_pattern(pattern, ty))
    }

    pub(super) fn typed_pattern(&mut self, pattern: Pattern, ty: Type) -> Pattern {
        let span = pattern.span.to(ty.span);
        self.require(Extension::ScopedTypeVariables, span, "a signature in a pattern");
        Pattern { kind: PatternKind::Typed(Box::new(pattern), Box::new(ty)), span }
    }

    /// A whole pattern of a clause, lambda, alternative or statement. Under `Strict`, `p` means `!p` there
    /// and `~p` means `p`.
    pub(super) fn binder(&self, pattern: Pattern) -> Pattern {
        match pattern.kind {
            _ if !self.has(Extension::Strict) => pattern,
            PatternKind::Lazy(inner) => *inner,
            PatternKind::Bang(_) => pattern,
            _ => Pattern { span: pattern.span, kind: PatternKind::Bang(Box::new(pattern)) },
        }
    }

    pub(super) fn operator_pattern(&mut self) -> Parsed<Pattern> {
        let first = self.applied_pattern()?;
        let mut rest = Vec::new();
        while self.at_constructor_operator() {
            rest.push((self.operator()?, self.applied_pattern()?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Pattern { span: self.span_from(first.span), kind: PatternKind::Operators(Box::new(first), rest) })
    }

    fn applied_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let kind = if self.eat(Kind::Minus) {
            PatternKind::Literal(self.negated_number()?)
        } else if self.at_constructor() && self.after_name().kind != Kind::OpenBrace {
            PatternKind::Con(self.name(), self.atomic_patterns()?)
        } else if self.kind == Kind::OpenParen
            && let Some(size) = self.tuple_constructor()?
        {
            let components = self.atomic_patterns()?;
            if components.len() != size {
                let message =
                    format!("this tuple constructor takes {size} arguments, not {}", components.len());
                return Err(Diagnostic::error(self.span_from(start), message).into());
            }
            PatternKind::Tuple(components)
        } else {
            return self.atomic_pattern();
        };
        Ok(Pattern { kind, span: self.span_from(start) })
    }

    fn negated_number(&mut self) -> Parsed<Literal> {
        let Kind::Literal(index) = self.kind else { return Err(self.unexpected("a number")) };
        let span = self.span();
        match self.literal(index) {
            Literal::Integer(value) => Ok(Literal::Integer(-value)),
            Literal::Fractional(value) => {
                Ok(Literal::Fractional(Decimal { mantissa: -value.mantissa, ..value }))
            }
            _ => Err(Diagnostic::error(span, "only a number can be negated in a pattern").into()),
        }
    }

    pub(super) fn at_atomic_pattern(&self) -> bool {
        self.kind == self.token().kind && self.token().starts_atomic_pattern()
    }

    pub(super) fn atomic_patterns(&mut self) -> Parsed<Vec<Pattern>> {
        let mut patterns = Vec::new();
        while self.at_atomic_pattern() {
            patterns.push(self.atomic_pattern()?);
        }
        Ok(patterns)
    }

    pub(super) fn atomic_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let kind = self.nested(Self::atomic_pattern_kind)?;
        Ok(Pattern { kind, span: self.span_from(start) })
    }

    fn atomic_pattern_kind(&mut self) -> Parsed<PatternKind> {
        Ok(match self.kind {
            _ if self.at_variable() => {
                let name = unqualified(self.name())?;
                match self.eat(Kind::At) {
                    true => PatternKind::As(name, Box::new(self.atomic_pattern()?)),
                    false => PatternKind::Var(name),
                }
            }
            _ if self.at_constructor() => {
                let name = self.name();
                if self.kind != Kind::OpenBrace {
                    return Ok(PatternKind::Con(name, Vec::new()));
                }
                let pun = |name| Pattern { kind: PatternKind::Var(name), span: name.span };
                PatternKind::Record(name, self.fields(Self::pattern, pun)?)
            }
            Kind::Literal(index) => PatternKind::Literal(self.literal(index)),
            Kind::OpenParen => <[Pattern; 1]>::try_from(self.bracketed(Self::component)?)
                .map_or_else(PatternKind::Tuple, |[only]| only.kind),
            Kind::OpenUnboxed => PatternKind::UnboxedTuple(self.bracketed(Self::component)?),
            Kind::OpenBracket => PatternKind::List(self.bracketed(Self::component)?),
            Kind::Bang => {
                let span = self.bump().span;
                if !self.has(Extension::Strict) {
                    self.require(Extension::BangPatterns, span, "a bang pattern");
                }
                PatternKind::Bang(Box::new(self.atomic_pattern()?))
            }
            Kind::Tilde => {
                self.bump();
                PatternKind::Lazy(Box::new(self.atomic_pattern()?))
            }
            Kind::Underscore => self.single(PatternKind::Wildcard),
            _ => return Err(self.unexpected("a pattern")),
        })
    }

    /// A pattern in brackets, where other extensions would allow more.
    fn component(&mut self) -> Parsed<Pattern> {
        let pattern = self.pattern()?;
        if self.kind == Kind::RightArrow {
            return Err(unsupported(self.span(), "a view pattern", "ViewPatterns"));
        }
        if self.at_word("+") && matches!(self.ahead(1).kind, Kind::Literal(_)) {
            return Err(unsupported(pattern.span.to(self.ahead(1).span), "an n+k pattern", "NPlusKPatterns"));
        }
        if let PatternKind::Var(name) = pattern.kind
            && self.at_atomic_pattern()
        {
            let error =
                Diagnostic::error(name.span, format!("the variable `{name}` is applied in a pattern"));
            return Err(error.with_note("only a constructor can have arguments in a pattern").into());
        }
        Ok(pattern)
    }
}
