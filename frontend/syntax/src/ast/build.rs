//! Building the syntax that other syntax stands for.

use super::{
    Alternative, Body, Expr, ExprKind, Ident, Literal, Name, Pattern, PatternKind, Qualifier, Rhs, Type,
    TypeKind,
};
use crate::Span;

impl Expr {
    /// A variable or a constructor.
    pub fn name(name: impl Into<Name>) -> Expr {
        let name = name.into();
        let kind = if name.symbol.is_constructor() { ExprKind::Con(name) } else { ExprKind::Var(name) };
        Expr { kind, span: name.span }
    }

    /// This applied to any number of arguments.
    pub fn apply(self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments: Vec<Expr> = arguments.into_iter().collect();
        if arguments.is_empty() {
            return self;
        }
        let span = arguments.iter().fold(self.span, |span, argument| span.to(argument.span));
        Expr { kind: ExprKind::App(Box::new(self), arguments), span }
    }

    /// A call of what [`Name::builtin`] names.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
        Expr::name(Name::builtin(name, span)).apply(arguments)
    }

    /// `function @"label"`, for a function that [`Name::builtin`] names.
    pub fn labelled(function: &str, label: Ident) -> Expr {
        let function = Expr::name(Name::builtin(function, label.span));
        Expr { kind: ExprKind::TypeApp(Box::new(function), Box::new(Type::label(label))), span: label.span }
    }

    /// `\patterns -> self`
    pub fn abstracted(self, patterns: Vec<Pattern>) -> Expr {
        Expr { span: self.span, kind: ExprKind::Lambda(patterns, Box::new(self)) }
    }

    /// `case self of alternatives`
    pub fn cases(self, alternatives: impl IntoIterator<Item = (Pattern, Expr)>, span: Span) -> Expr {
        let alternative = |(pattern, body)| Alternative { pattern, rhs: Rhs::plain(body), span };
        let alternatives = alternatives.into_iter().map(alternative).collect();
        Expr { kind: ExprKind::Case(Box::new(self), alternatives), span }
    }

    /// A tuple, or the only part by itself.
    pub fn tuple(mut parts: Vec<Expr>, span: Span) -> Expr {
        if parts.len() == 1 { parts.swap_remove(0) } else { Expr { kind: ExprKind::Tuple(parts), span } }
    }
}

impl Pattern {
    /// A variable.
    pub fn variable(name: Ident) -> Pattern {
        Pattern { kind: PatternKind::Var(name), span: name.span }
    }

    /// The counterpart of [`Expr::tuple`].
    pub fn tuple(mut parts: Vec<Pattern>, span: Span) -> Pattern {
        if parts.len() == 1 {
            parts.swap_remove(0)
        } else {
            Pattern { kind: PatternKind::Tuple(parts), span }
        }
    }
}

impl Rhs {
    /// One without guards or a `where` block.
    pub fn plain(body: Expr) -> Rhs {
        Rhs { body: Body::Plain(body), bindings: Vec::new() }
    }
}

impl Type {
    /// The `T` of `T a b`.
    pub fn head_name(&self) -> Option<Name> {
        match &self.kind {
            TypeKind::Con(name) => Some(*name),
            TypeKind::App(head, _) => head.head_name(),
            _ => None,
        }
    }

    /// A copy whose [`Type::head_name`] has another qualifier.
    pub fn with_head(&self, qualifier: Qualifier) -> Type {
        let kind = match &self.kind {
            TypeKind::Con(name) => TypeKind::Con(Name { qualifier, ..*name }),
            TypeKind::App(head, args) => TypeKind::App(Box::new(head.with_head(qualifier)), args.clone()),
            other => other.clone(),
        };
        Type { kind, span: self.span }
    }

    /// The string that spells `name`.
    pub fn label(name: Ident) -> Type {
        let text = name.symbol.as_str().chars().map(u32::from).collect();
        Type { kind: TypeKind::Literal(Box::new(Literal::String(text))), span: name.span }
    }
}
