//! Grouping chains of operators by their fixities.

use keen_syntax::ast::{self, Associativity, Fixity, Piece};
use keen_syntax::{Diagnostic, Span};

use super::Infer;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// An expression or pattern whose operators are grouped.
pub(super) enum Tree<'t, T> {
    Leaf(&'t T),
    Binary(ast::Name, Box<[Tree<'t, T>; 2]>, Span),
    Negate(Box<Tree<'t, T>>, Span),
}

pub(super) type Term<'t> = Tree<'t, ast::Expr>;

pub(super) trait Spanned {
    fn span(&self) -> Span;
}

impl Spanned for ast::Expr {
    fn span(&self) -> Span {
        self.span
    }
}

impl Spanned for ast::Pattern {
    fn span(&self) -> Span {
        self.span
    }
}

impl<T: Spanned> Tree<'_, T> {
    pub(super) fn span(&self) -> Span {
        match self {
            Tree::Leaf(leaf) => leaf.span(),
            Tree::Binary(_, _, span) | Tree::Negate(_, span) => *span,
        }
    }
}

/// An operator that waits for its right operand. Prefix minus has no left one.
struct Waiting<'t, T> {
    left: Option<(Tree<'t, T>, ast::Name)>,
    fixity: Fixity,
    span: Span,
}

impl<'t, T: Spanned> Waiting<'t, T> {
    fn complete(self, right: Tree<'t, T>) -> Tree<'t, T> {
        match self.left {
            Some((left, operator)) => {
                let span = left.span().to(right.span());
                Tree::Binary(operator, Box::new([left, right]), span)
            }
            None => {
                let span = self.span.to(right.span());
                Tree::Negate(Box::new(right), span)
            }
        }
    }

    fn describe(&self) -> String {
        describe(self.left.as_ref().map(|left| left.1), self.fixity)
    }
}

fn describe(operator: Option<ast::Name>, fixity: Fixity) -> String {
    let keyword = match fixity.associativity {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    let name = operator.map_or_else(|| "prefix `-`".to_owned(), |name| format!("`{name}`"));
    format!("{name} ({keyword} {})", fixity.precedence)
}

impl Infer<'_> {
    fn fixity(&self, operator: ast::Name) -> Fixity {
        if let Some(local) = self.local(operator) {
            return local.fixity;
        }
        let value = self.program.lookup_value(self.module, operator);
        value.and_then(|value| self.program.fixities.get(&value).copied()).unwrap_or_default()
    }

    fn report_mix(&mut self, span: Span, first: &str, second: &str) {
        let error = Diagnostic::error(span, format!("cannot mix {first} and {second} without parentheses"));
        self.error(error.with_help(match second.starts_with("prefix") {
            true => "a negative operand needs parentheses, as in `2 * (-3)`",
            false => "add parentheses to say which applies first",
        }));
    }

    fn push_operator<'t, T: Spanned>(
        &mut self,
        stack: &mut Vec<Waiting<'t, T>>,
        mut operand: Tree<'t, T>,
        operator: ast::Name,
    ) {
        let fixity = self.fixity(operator);
        while let Some(earlier) =
            stack.pop_if(|earlier| earlier.fixity.winner(fixity) != Associativity::Right)
        {
            if earlier.fixity.winner(fixity) == Associativity::None {
                self.report_mix(operator.span, &earlier.describe(), &describe(Some(operator), fixity));
            }
            operand = earlier.complete(operand);
        }
        stack.push(Waiting { left: Some((operand, operator)), fixity, span: operator.span });
    }

    pub(super) fn group_operators<'t>(&mut self, pieces: &'t [Piece]) -> Option<Term<'t>> {
        let (mut stack, mut operand) = (Vec::new(), None);
        for piece in pieces {
            match piece {
                Piece::Operand(expr) => operand = Some(Tree::Leaf(expr)),
                Piece::Operator(operator) => self.push_operator(&mut stack, operand.take()?, *operator),
                Piece::Negate(span) => {
                    if let Some(earlier) =
                        stack.last().filter(|it| it.fixity.precedence >= NEGATION.precedence)
                    {
                        self.report_mix(*span, &earlier.describe(), &describe(None, NEGATION));
                    }
                    stack.push(Waiting { left: None, fixity: NEGATION, span: *span });
                }
            }
        }
        Some(stack.into_iter().rfold(operand?, |right, waiting| waiting.complete(right)))
    }

    pub(super) fn group_pattern<'t>(
        &mut self,
        first: &'t ast::Pattern,
        rest: &'t [(ast::Name, ast::Pattern)],
    ) -> Tree<'t, ast::Pattern> {
        let (mut stack, mut operand) = (Vec::new(), Tree::Leaf(first));
        for (operator, next) in rest {
            self.push_operator(&mut stack, operand, *operator);
            operand = Tree::Leaf(next);
        }
        stack.into_iter().rfold(operand, |right, waiting| waiting.complete(right))
    }

    /// Groups the operand of a section, which must hold together on its `side` of the operator:
    /// `(a + b +)` is right and `(a + b *)` is not.
    pub(super) fn section_operand<'t>(
        &mut self,
        operand: &'t ast::Expr,
        operator: ast::Name,
        side: Associativity,
    ) -> Term<'t> {
        let ast::ExprKind::Operators(pieces) = &operand.kind else { return Tree::Leaf(operand) };
        let term = self.group_operators(pieces).unwrap_or(Tree::Leaf(operand));
        let (inner_name, inner) = match term {
            Tree::Binary(name, ..) => (Some(name), self.fixity(name)),
            Tree::Negate(..) => (None, NEGATION),
            Tree::Leaf(_) => return term,
        };
        let outer = self.fixity(operator);
        let takes = if side == Associativity::Left { inner.winner(outer) } else { outer.winner(inner) };
        if takes != side {
            self.report_mix(operator.span, &describe(inner_name, inner), &describe(Some(operator), outer));
        }
        term
    }
}
