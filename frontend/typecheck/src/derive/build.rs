//! Shorthand for building syntax.

use super::{ConShape, DataShape};
use keen_syntax::ast::{
    Clause, Decl, DeclKind, Expr, ExprKind, Function, Ident, Literal, Name, Pattern, PatternKind, Qualifier,
    Rhs,
};
use keen_syntax::{Span, Symbol};

/// Builds nodes that all have the span of the `deriving` clause.
#[derive(Clone, Copy)]
pub(super) struct Builder {
    pub(super) span: Span,
}

/// The patterns and the body of one clause.
pub(super) type Equation = (Vec<Pattern>, Expr);

/// The name of the variable for a field: `a1` for the first field of `a`.
pub(super) fn field(prefix: &str, index: usize) -> String {
    format!("{prefix}{}", index + 1)
}

impl Builder {
    pub(super) fn expr(self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    pub(super) fn pattern(self, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span }
    }

    fn ident(self, name: &str) -> Ident {
        Ident { symbol: Symbol::intern(name), span: self.span }
    }

    fn constructor_name(self, constructor: &ConShape) -> Name {
        Name { qualifier: Qualifier::Constructor(constructor.id), symbol: constructor.name, span: self.span }
    }

    pub(super) fn var(self, name: &str) -> Expr {
        self.expr(ExprKind::Var(self.ident(name).into()))
    }

    pub(super) fn field(self, prefix: &str, index: usize) -> Expr {
        self.var(&field(prefix, index))
    }

    /// An export of `Keen.Builtin`.
    pub(super) fn builtin(self, name: &str) -> Expr {
        Expr::name(Name::builtin(name, self.span))
    }

    pub(super) fn apply(self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments: Vec<Expr> = arguments.into_iter().collect();
        if arguments.is_empty() { function } else { self.expr(ExprKind::App(Box::new(function), arguments)) }
    }

    /// An export of `Keen.Builtin`, applied.
    pub(super) fn call(self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.builtin(name), arguments)
    }

    pub(super) fn constructor(self, constructor: &ConShape) -> Expr {
        self.expr(ExprKind::Con(self.constructor_name(constructor)))
    }

    /// The constructor applied to `value(0)`, `value(1)` and so on.
    pub(super) fn construct(self, constructor: &ConShape, value: impl FnMut(usize) -> Expr) -> Expr {
        self.apply(self.constructor(constructor), (0..constructor.fields.len()).map(value))
    }

    /// The constructor applied to the variables `prefix1`, `prefix2` and so on.
    pub(super) fn rebuild(self, constructor: &ConShape, prefix: &str) -> Expr {
        self.construct(constructor, |index| self.field(prefix, index))
    }

    /// The position of the constructor of `variable` in its type, as an `Int`.
    pub(super) fn index_of(self, variable: &str, data: &DataShape) -> Expr {
        match &data.constructors[..] {
            // A newtype has no constructor at run time.
            [only] if only.fields.len() == 1 => {
                self.case(self.var(variable), [(self.fields(only, "_"), self.int(0))])
            }
            _ => self.call("I#", [self.call("derivedIndex#", [self.var(variable)])]),
        }
    }

    /// A literal of type `Int`.
    pub(super) fn int(self, value: usize) -> Expr {
        self.call("I#", [self.expr(ExprKind::Literal(Literal::UnboxedInt(value as i64)))])
    }

    /// A literal of type `Text#`.
    pub(super) fn text(self, text: &str) -> Expr {
        self.expr(ExprKind::Literal(Literal::UnboxedText(text.chars().map(u32::from).collect())))
    }

    pub(super) fn string(self, text: &str) -> Expr {
        self.expr(ExprKind::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    pub(super) fn tuple(self, components: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr(ExprKind::Tuple(components.into_iter().collect()))
    }

    pub(super) fn list(self, elements: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr(ExprKind::List(elements.into_iter().collect()))
    }

    pub(super) fn lambda(self, patterns: Vec<Pattern>, body: Expr) -> Expr {
        self.expr(ExprKind::Lambda(patterns, Box::new(body)))
    }

    pub(super) fn case(
        self,
        scrutinee: Expr,
        alternatives: impl IntoIterator<Item = (Pattern, Expr)>,
    ) -> Expr {
        scrutinee.cases(alternatives, self.span)
    }

    /// Joins `items` with the associative function `name`, in a tree of the least depth.
    pub(super) fn balanced(self, name: &str, items: Vec<Expr>) -> Expr {
        super::halved(items, &mut |left, right| self.call(name, [left, right]))
            .unwrap_or_else(|| self.tuple([]))
    }

    /// The conjunction of `tests`, from left to right.
    pub(super) fn all(self, tests: impl DoubleEndedIterator<Item = Expr>) -> Expr {
        let and = |rest, test| {
            self.expr(ExprKind::If(Box::new(test), Box::new(rest), self.builtin("False").into()))
        };
        tests.rev().reduce(and).unwrap_or_else(|| self.builtin("True"))
    }

    pub(super) fn bind(self, name: &str) -> Pattern {
        self.pattern(PatternKind::Var(self.ident(name)))
    }

    pub(super) fn wildcard(self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    /// A pattern for a constructor without fields from `Keen.Builtin`.
    pub(super) fn is(self, name: &str) -> Pattern {
        self.matching(name, Vec::new())
    }

    pub(super) fn matching(self, name: &str, fields: Vec<Pattern>) -> Pattern {
        self.pattern(PatternKind::Con(Name::builtin(name, self.span), fields))
    }

    /// A pattern for the constructor that binds `prefix1`, `prefix2` and so on.
    pub(super) fn fields(self, constructor: &ConShape, prefix: &str) -> Pattern {
        self.pattern(PatternKind::Con(
            self.constructor_name(constructor),
            self.binds(prefix, constructor.fields.len()),
        ))
    }

    /// The patterns `prefix1`, `prefix2` and so on.
    pub(super) fn binds(self, prefix: &str, count: usize) -> Vec<Pattern> {
        (0..count).map(|index| self.bind(&field(prefix, index))).collect()
    }

    pub(super) fn method(self, name: &str, equations: impl IntoIterator<Item = Equation>) -> Decl {
        let clause = |(patterns, body)| Clause { patterns, rhs: Rhs::plain(body), span: self.span };
        let function =
            Function { name: self.ident(name), clauses: equations.into_iter().map(clause).collect() };
        Decl { kind: DeclKind::Function(function), span: self.span }
    }

    /// A method of one clause, whose parameters are variables.
    pub(super) fn simple_method(self, name: &str, params: &[&str], body: Expr) -> Decl {
        self.method(name, [(params.iter().map(|param| self.bind(param)).collect(), body)])
    }

    /// A method that takes `params` and then a value of the type, whose fields `body` finds in `a1`, `a2`...
    pub(super) fn method_by_cases(
        self,
        name: &str,
        params: &[&str],
        data: &DataShape,
        mut body: impl FnMut(&ConShape) -> Expr,
    ) -> Decl {
        let alternatives =
            data.constructors.iter().map(|constructor| (self.fields(constructor, "a"), body(constructor)));
        self.simple_method(name, &[params, &["a"]].concat(), self.case(self.var("a"), alternatives))
    }
}
