//! The uses of library names that desugaring needs.

use keen_syntax::{Diagnostic, Span};

use super::Infer;
use super::build::{apply, erroneous};
use super::solve::Origin;
use crate::core::{Expr, ExprKind, Literal};
use crate::entities::GlobalId;
use crate::types::Type;

impl Infer<'_> {
    fn missing_builtin(&mut self, name: &str, span: Span) {
        self.error(Diagnostic::error(span, format!("`Keen.Builtin` does not export `{name}`")));
    }

    pub(super) fn builtin_type(&mut self, name: &str, span: Span) -> Type {
        let Some(con) = self.program.builtin_type_con(name) else {
            self.missing_builtin(name, span);
            return Type::ERROR;
        };
        self.program.types.con(con)
    }

    pub(super) fn want_builtin(&mut self, class: &str, args: &[Type], origin: Origin, span: Span) {
        match self.program.builtin_class(class) {
            Some(class) => {
                let constraint = self.program.constraint(class, args);
                self.want(constraint, origin, span);
            }
            None => self.missing_builtin(class, span),
        }
    }

    /// A library function that will be applied to `N` arguments: it, their types, and the result's type.
    pub(super) fn builtin_function<const N: usize>(
        &mut self,
        name: &str,
        origin: Origin,
        span: Span,
    ) -> (Expr, [Type; N], Type) {
        self.builtin_function_at(name, &[], origin, span)
    }

    fn builtin_function_at<const N: usize>(
        &mut self,
        name: &str,
        types: &[Type],
        origin: Origin,
        span: Span,
    ) -> (Expr, [Type; N], Type) {
        let Some(global) = self.program.builtin_global(name) else {
            self.missing_builtin(name, span);
            return (erroneous(span), [Type::ERROR; N], Type::ERROR);
        };
        let scheme = self.program.scheme(global);
        let (args, ty) = self.instantiate(&scheme, types, origin, span);
        let mut result = ty;
        let params = std::array::from_fn(|_| {
            let (param, rest) = self.split_function(result).unwrap_or((Type::ERROR, Type::ERROR));
            result = rest;
            param
        });
        (Expr { kind: ExprKind::Global(global, args), ty, span }, params, result)
    }

    /// `error` or `undefined` in a user's module, as a call that passes its own place.
    pub(super) fn with_call_site(&mut self, global: GlobalId, span: Span) -> Option<Expr> {
        let name = self.program.global(global).name;
        let (stand_in, traced) = match name.as_str() {
            "error" => ("errorAt", "tracedError"),
            "undefined" => ("undefinedAt", "tracedUndefined"),
            _ => return None,
        };
        let module = self.program.module(self.module);
        if module.is_library || self.program.builtin_global(name.as_str()) != Some(global) {
            return None;
        }
        if self.has_call_stack() {
            let (function, [], _) = self.builtin_function(traced, Origin::Use(name), span);
            return Some(self.with_pushed_site(name, function));
        }
        let place = format!("{} in main:{}", self.sources?.location(span)?, module.name);
        let (function, [text], result) = self.builtin_function(stand_in, Origin::Use(name), span);
        let literal = Literal::UnboxedText(place.chars().map(u32::from).collect());
        Some(apply(function, vec![Expr { kind: ExprKind::Literal(literal), ty: text, span }], result, span))
    }

    /// A call of the library function `name`, which throws an exception with `message`.
    pub(super) fn failure(&mut self, name: &str, message: &str, ty: Type, span: Span) -> Expr {
        self.generalized(ty, span, |this, ty| {
            // The type is given, since no unknown could stand for one of higher rank.
            let (function, [text], _) = this.builtin_function_at(name, &[ty], Origin::Expression, span);
            let literal = Literal::UnboxedText(message.chars().map(u32::from).collect());
            apply(function, vec![Expr { kind: ExprKind::Literal(literal), ty: text, span }], ty, span)
        })
    }
}
