//! Literals, in expressions and in patterns.

use keen_syntax::{Extension, Span, ast};

use super::Infer;
use super::build::{apply, clause, constructor_pattern, function, variable, variable_pattern};
use super::solve::Origin;
use crate::core::{Expr, ExprKind, Literal, MatchOrigin, PatternKind};
use crate::types::{Fit, Type};

impl Infer<'_> {
    pub(super) fn check_literal(&mut self, literal: &ast::Literal, expected: Type, span: Span) -> Expr {
        let plain = |this: &mut Self, ty| Expr {
            kind: ExprKind::Literal(this.plain_literal(literal, ty, span)),
            ty,
            span,
        };
        if !self.needs_from_string(literal, expected, span) {
            return plain(self, expected);
        }
        let (convert, [string], ty) = self.builtin_function("fromString", Origin::Text, span);
        self.expect(span, expected, ty);
        apply(convert, vec![plain(self, string)], ty, span)
    }

    pub(super) fn check_literal_pattern(
        &mut self,
        literal: &ast::Literal,
        ty: Type,
        span: Span,
    ) -> PatternKind {
        if self.needs_from_string(literal, ty, span)
            && let Some(yes) = self.program.builtin_constructor("True")
        {
            // `(\x -> x == literal) -> True`
            let (equals, [left, right], truth) = self.builtin_function("==", Origin::Text, span);
            self.expect(span, ty, left);
            let value = self.temporary("", span);
            let test = apply(
                equals,
                vec![variable(value, ty), self.check_literal(literal, right, span)],
                truth,
                span,
            );
            let clauses = vec![clause(vec![variable_pattern(value, ty)], test)];
            let view = function(clauses, MatchOrigin::Lambda, self.program.types.function(ty, truth), span);
            return PatternKind::View(
                Box::new(view),
                Box::new(constructor_pattern(yes, Vec::new(), truth, span)),
            );
        }
        let literal = self.plain_literal(literal, ty, span);
        if matches!(literal, Literal::Integer(_) | Literal::Fractional { .. }) {
            self.want_builtin("Eq", &[ty], Origin::Literal, span);
        }
        PatternKind::Literal(literal)
    }

    /// Whether it is an overloaded string whose type is not yet known to be `String`.
    fn needs_from_string(&mut self, literal: &ast::Literal, ty: Type, span: Span) -> bool {
        if !matches!(literal, ast::Literal::String(_)) || !self.has(Extension::OverloadedStrings) {
            return false;
        }
        let character = self.builtin_type("Char", span);
        let string = self.program.types.list_of(character);
        self.program.types.compare(&[ty], &[string]) != Fit::Yes
    }

    fn plain_literal(&mut self, literal: &ast::Literal, expected: Type, span: Span) -> Literal {
        let (literal, name) = match literal {
            ast::Literal::Integer(value) => (Literal::Integer(value.clone()), "Num"),
            ast::Literal::Fractional(ast::Decimal { mantissa, exponent }) => (
                Literal::Fractional { mantissa: mantissa.clone(), exponent: i64::from(*exponent) },
                "Fractional",
            ),
            ast::Literal::Char(code) => (Literal::Char(*code), "Char"),
            ast::Literal::String(codes) => (Literal::String(codes[..].into()), "Char"),
            ast::Literal::UnboxedInt(value) => (Literal::UnboxedInt(*value), "Int#"),
            ast::Literal::UnboxedDouble(value) => (Literal::UnboxedDouble(*value), "Double#"),
            ast::Literal::UnboxedChar(code) => (Literal::UnboxedChar(*code), "Char#"),
            // Outside the library and derived code it is an address, which lowering tells by the type.
            ast::Literal::UnboxedText(codes) => {
                let is_text = self.program.module(self.module).is_library || {
                    let text = self.builtin_type("Text#", span);
                    self.program.types.compare(&[expected], &[text]) == Fit::Yes
                };
                (Literal::UnboxedText(codes[..].into()), if is_text { "Text#" } else { "Int#" })
            }
        };
        if matches!(literal, Literal::Integer(_) | Literal::Fractional { .. }) {
            self.want_builtin(name, &[expected], Origin::Literal, span);
            return literal;
        }
        let mut ty = self.builtin_type(name, span);
        if matches!(literal, Literal::String(_)) {
            ty = self.program.types.list_of(ty);
        }
        self.expect(span, expected, ty);
        literal
    }
}
