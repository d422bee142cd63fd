//! Patterns.

use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{Decimal, Expr, Literal, Name, Pattern, PatternKind, Type};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let pattern = self.untyped_pattern()?;
        self.pattern_signature(pattern)
    }

    pub(super) fn untyped_pattern(&mut self) -> Parsed<Pattern> {
        if self.at_plus_pattern() { self.plus_pattern() } else { self.operator_pattern() }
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
            self.check_length(rest.len() + 1)?;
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
            let (name, mut arguments) = (self.name(), Vec::new());
            while self.kind == Kind::At && self.token().is_prefix {
                let span = self.bump().span;
                if !self.has(Extension::TypeApplications) {
                    self.require(Extension::TypeAbstractions, span, "a type argument in a pattern");
                }
                let ty = self.atomic_type()?;
                arguments.push(Pattern { span: ty.span, kind: PatternKind::TypeArgument(Box::new(ty)) });
            }
            arguments.extend(self.atomic_patterns()?);
            PatternKind::Con(name, arguments)
        } else if let open @ (Kind::OpenParen | Kind::OpenUnboxed) = self.kind
            && let Some(size) = self.tuple_constructor()?
        {
            let components = self.atomic_patterns()?;
            if components.len() != size {
                let message =
                    format!("this tuple constructor takes {size} arguments, not {}", components.len());
                return Err(Diagnostic::error(self.span_from(start), message).into());
            }
            if open == Kind::OpenParen {
                PatternKind::Tuple(components)
            } else {
                PatternKind::UnboxedTuple(components)
            }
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
                PatternKind::Record(name, self.fields(Self::component, Pattern::variable)?)
            }
            Kind::Literal(index) => PatternKind::Literal(self.literal(index)),
            Kind::OpenParen => <[Pattern; 1]>::try_from(self.bracketed(Self::component)?)
                .map_or_else(PatternKind::Tuple, |[only]| only.kind),
            Kind::OpenUnboxed => match self.unboxed_sum(Self::component)? {
                Some((summand, inner)) => PatternKind::UnboxedSum(summand, inner),
                None => PatternKind::UnboxedTuple(self.bracketed(Self::component)?),
            },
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

    /// `n + k`, which means `(matchPlus k -> Just n)`.
    fn plus_pattern(&mut self) -> Parsed<Pattern> {
        let variable = self.atomic_pattern()?;
        self.bump();
        let offset = self.atom()?;
        let span = variable.span.to(offset.span);
        self.require(Extension::NPlusKPatterns, span, "an n+k pattern");
        let view = Expr::call("matchPlus", [offset], span);
        let result = Pattern { kind: PatternKind::Con(Name::builtin("Just", span), vec![variable]), span };
        Ok(Pattern { kind: PatternKind::View(Box::new(view), Box::new(result)), span })
    }

    fn at_plus_pattern(&self) -> bool {
        let is_whole = |index: u32| matches!(self.literals[index as usize], Literal::Integer(_));
        self.kind == Kind::Variable
            && self.ahead(1).kind == Kind::Operator
            && self.ahead(1).symbol == "+"
            && matches!(self.ahead(2).kind, Kind::Literal(index) if is_whole(index))
    }

    /// Whether the component that starts here has an arrow outside all brackets and types.
    fn at_view(&self) -> bool {
        let mut depth = 0;
        let stop = self.tokens[self.position..].iter().find(|token| {
            depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
            depth < 0
                || depth == 0 && matches!(token.kind, Kind::RightArrow | Kind::Comma | Kind::DoubleColon)
        });
        stop.is_some_and(|token| token.kind == Kind::RightArrow)
    }

    /// A pattern in brackets, which may be a view.
    fn component(&mut self) -> Parsed<Pattern> {
        if self.has(Extension::ViewPatterns) && self.at_view() {
            let function = self.expr()?;
            self.expect(Kind::RightArrow, "`->`")?;
            let result = self.nested(Self::component)?;
            let span = function.span.to(result.span);
            return Ok(Pattern { kind: PatternKind::View(Box::new(function), Box::new(result)), span });
        }
        let pattern = self.pattern()?;
        if !self.kind.closes() && self.at_view() {
            return Err(Extension::ViewPatterns.needed(self.span(), "a view pattern").into());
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
