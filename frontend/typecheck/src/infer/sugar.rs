//! The statements that stand for other statements: `rec`, `mdo`, and parallel and monad comprehensions.

use keen_syntax::ast::{self, ExprKind, Pattern, PatternKind, Statement};
use keen_syntax::{Diagnostic, Span};

use rustc_hash::FxHashMap;

use super::Infer;
use super::dependencies::Uses;
use crate::wording::repeated;

impl Infer<'_> {
    /// The variables that `statements` bind, as a tuple and as its pattern.
    pub(super) fn results(
        &self,
        statements: &[Statement],
        keeps_repeats: bool,
        span: Span,
    ) -> (ast::Expr, Pattern) {
        let mut names = self.program.statement_vars(self.module, statements);
        let all = names.clone();
        names.retain(|name| {
            keeps_repeats || all.iter().rfind(|other| other.symbol == name.symbol) == Some(name)
        });
        let patterns = names.iter().copied().map(Pattern::variable).collect();
        (
            ast::Expr::tuple(names.into_iter().map(ast::Expr::name).collect(), span),
            Pattern::tuple(patterns, span),
        )
    }

    /// `rec statements` is `vars <- mfix (\ ~vars -> do { statements; return vars })`.
    pub(super) fn tie_knot(&self, statements: &[Statement], span: Span) -> (Pattern, ast::Expr) {
        let (tuple, pattern) = self.results(statements, true, span);
        let last = Statement::Expr(ast::Expr::call("return", [tuple], span));
        let body = ast::Expr { kind: ExprKind::Do(statements.iter().cloned().chain([last]).collect()), span };
        let lazy = Pattern { kind: PatternKind::Lazy(Box::new(pattern.clone())), span };
        (pattern, ast::Expr::call("mfix", [body.abstracted(vec![lazy])], span))
    }

    /// The statements of an `mdo`, with a `rec` around each shortest run that refers forwards.
    pub(super) fn segments(&mut self, statements: &[Statement]) -> Vec<Statement> {
        let mut seen = FxHashMap::default();
        for name in self.program.statement_vars(self.module, statements) {
            if let Some(first) = seen.insert(name.symbol, name.span) {
                self.error(repeated(format_args!("`{name}` is bound"), name.span, first));
            }
        }
        let binds = |(at, statement)| {
            let names = self.program.statement_vars(self.module, std::slice::from_ref(statement));
            names.into_iter().map(move |name| (name.symbol, at))
        };
        let positions = statements.iter().enumerate().flat_map(binds).collect();
        let mut finder = Uses::new(self.program, self.module, &positions, statements.len(), false);
        let reach: Vec<Option<usize>> =
            statements.iter().map(|statement| finder.of_statement(statement).pop()).collect();
        let (mut segments, mut start) = (Vec::new(), 0);
        while start < statements.len() {
            let Some(mut end) = reach[start].filter(|&end| end >= start) else {
                segments.push(statements[start].clone());
                start += 1;
                continue;
            };
            let mut next = start;
            while next <= end {
                (end, next) = (end.max(reach[next].unwrap_or(0)), next + 1);
            }
            segments.push(Statement::Recursive(statements[start..next].to_vec()));
            start = next;
        }
        segments
    }

    /// `| a | b` is `(as, bs) <- zip [as | a] [bs | b]`, for the function `zip`.
    pub(super) fn zipped(&self, branches: &[Vec<Statement>], zip: &str, span: Span) -> Statement {
        let branch = |statements: &Vec<Statement>| {
            let (tuple, pattern) = self.results(statements, false, span);
            (pattern, ast::Expr { kind: ExprKind::Comprehension(Box::new(tuple), statements.clone()), span })
        };
        let pair = |later: (Pattern, ast::Expr), first: (Pattern, ast::Expr)| {
            (Pattern::tuple(vec![first.0, later.0], span), ast::Expr::call(zip, [first.1, later.1], span))
        };
        let whole = branches.iter().map(branch).rev().reduce(pair);
        whole.map_or(Statement::Let(Vec::new()), |(pattern, source)| Statement::Bind(pattern, source))
    }

    /// The `do` block that a monad comprehension stands for.
    pub(super) fn monadic_comprehension(
        &self,
        element: &ast::Expr,
        qualifiers: &[Statement],
        span: Span,
    ) -> Vec<Statement> {
        let statement = |qualifier: &Statement| match qualifier {
            Statement::Expr(condition) => {
                Statement::Expr(ast::Expr::call("guard", [condition.clone()], condition.span))
            }
            Statement::Parallel(branches) => self.zipped(branches, "mzip", span),
            other => other.clone(),
        };
        let last = Statement::Expr(ast::Expr::call("return", [element.clone()], element.span));
        qualifiers.iter().map(statement).chain([last]).collect()
    }

    pub(super) fn report_stray_block(&mut self, span: Span) {
        self.error(Diagnostic::error(span, "`rec` is allowed only in a `do` block"));
    }
}
