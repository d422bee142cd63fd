//! `ApplicativeDo`: the parts of a `do` block that do not depend on each other are joined by `<*>`.
//!
//! ```text
//! do { x <- a; y <- b; z <- c y; return e }   ==>   (\x (y, z) -> e) <$> a <*> (b >>= \y -> (,) y <$> c y)
//! ```

use std::ops::Range;

use keen_syntax::ast::{Expr, ExprKind, Pattern, PatternKind, Piece, Statement};
use keen_syntax::{Extension, Span};
use rustc_hash::FxHashMap;

use super::Infer;
use super::dependencies::Uses;

/// The statements of a block before its last.
struct Block<'t> {
    statements: &'t [Statement],
    /// For each, the earlier ones that bind what it uses.
    needs: Vec<Vec<usize>>,
    span: Span,
}

/// What follows some statements.
struct Tail {
    action: Expr,
    /// The `e` of an action that is `return e` or `pure e`.
    value: Option<Expr>,
}

fn is_strict(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Var(_) | PatternKind::Lazy(_) => false,
        PatternKind::As(_, inner) | PatternKind::Typed(inner, _) | PatternKind::View(_, inner) => {
            is_strict(inner)
        }
        _ => true,
    }
}

fn binds_strictly(statement: &Statement) -> bool {
    matches!(statement, Statement::Bind(pattern, _) if is_strict(pattern))
}

fn cannot_fail(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Tuple(parts) => parts.iter().all(cannot_fail),
        PatternKind::Bang(inner) => cannot_fail(inner),
        _ => !is_strict(pattern),
    }
}

/// A statement as a parameter and an argument, if a function can do its matching.
fn operand(statement: &Statement) -> Option<(Pattern, Expr)> {
    match statement {
        Statement::Bind(pattern, action) if cannot_fail(pattern) => Some((pattern.clone(), action.clone())),
        Statement::Expr(action) => {
            Some((Pattern { kind: PatternKind::Wildcard, span: action.span }, action.clone()))
        }
        _ => None,
    }
}

impl Block<'_> {
    /// The shortest runs that need nothing from each other. A strict pattern holds back the next statement.
    fn segments(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let (mut segments, mut end, mut earliest) = (Vec::new(), range.end, usize::MAX);
        let is_let = |statement: &Statement| matches!(statement, Statement::Let(_));
        for at in range.clone().rev() {
            earliest =
                self.needs[at].iter().copied().filter(|need| range.contains(need)).fold(earliest, usize::min);
            let is_free = at > range.start && earliest >= at && !binds_strictly(&self.statements[at - 1]);
            if at == range.start || is_free && !self.statements[at..end].iter().all(is_let) {
                segments.push(at..end);
                end = at;
            }
        }
        segments.reverse();
        segments
    }

    /// Where to cut a segment in two: after its leading independent bindings, or else after one statement.
    fn cut(&self, range: Range<usize>) -> usize {
        let is_independent = |&at: &usize| {
            matches!(&self.statements[at], Statement::Bind(pattern, _) if !is_strict(pattern))
                && self.needs[at].iter().all(|&need| need < range.start)
        };
        range.start + (range.start..range.end - 1).take_while(is_independent).count().max(1)
    }
}

impl Infer<'_> {
    /// What a `do` block stands for, unless that is the block itself.
    pub(super) fn rearranged(&self, statements: &[Statement], span: Span) -> Option<Expr> {
        let Some((Statement::Expr(last), statements)) = statements.split_last() else { return None };
        if !self.has(Extension::ApplicativeDo) || statements.is_empty() {
            return None;
        }
        let value = self.returned(last);
        if let [only] = statements
            && (value.is_none() || binds_strictly(only) || operand(only).is_none())
        {
            return None;
        }
        let block = Block { statements, needs: self.needs(statements), span };
        Some(self.arrange(&block, 0..statements.len(), Tail { action: last.clone(), value }))
    }

    fn returned(&self, action: &Expr) -> Option<Expr> {
        let is_return = |function: &Expr| {
            matches!(function.kind, ExprKind::Var(name)
                if (name.symbol == "return" || name.symbol == "pure") && self.local(name).is_none())
        };
        match &action.kind {
            ExprKind::Paren(inner) => self.returned(inner),
            ExprKind::App(function, args) if args.len() == 1 && is_return(function) => Some(args[0].clone()),
            ExprKind::Operators(pieces) => match &pieces[..] {
                [Piece::Operand(function), Piece::Operator(operator), rest @ ..]
                    if is_return(function) && operator.symbol == "$" =>
                {
                    Some(match rest {
                        [Piece::Operand(only)] => only.clone(),
                        _ => Expr { kind: ExprKind::Operators(rest.to_vec()), span: action.span },
                    })
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn needs(&self, statements: &[Statement]) -> Vec<Vec<usize>> {
        let mut numbers = FxHashMap::default();
        for name in self.program.statement_vars(self.module, statements) {
            let next = numbers.len();
            numbers.entry(name.symbol).or_insert(next);
        }
        let mut finder = Uses::new(self.program, self.module, &numbers, numbers.len(), false);
        let mut binders = vec![None; numbers.len()];
        let needs = |(at, statement)| {
            let needs = finder.of_statement(statement).into_iter().filter_map(|name| binders[name]).collect();
            for name in self.program.statement_vars(self.module, std::slice::from_ref(statement)) {
                binders[numbers[&name.symbol]] = Some(at);
            }
            needs
        };
        statements.iter().enumerate().map(needs).collect()
    }

    fn arrange(&self, block: &Block, range: Range<usize>, tail: Tail) -> Expr {
        let span = block.span;
        let operands = match (&block.statements[range.clone()], &block.segments(range.clone())[..]) {
            ([only], _) => match operand(only).filter(|_| tail.value.is_some() && !binds_strictly(only)) {
                Some(operand) => vec![operand],
                None => {
                    return Expr {
                        kind: ExprKind::Do(vec![only.clone(), Statement::Expr(tail.action)]),
                        span,
                    };
                }
            },
            (_, [_]) => {
                let cut = block.cut(range.clone());
                let action = self.arrange(block, cut..range.end, tail);
                return self.arrange(block, range.start..cut, Tail { action, value: None });
            }
            (_, segments) => segments.iter().map(|segment| self.segment(block, segment.clone())).collect(),
        };
        let needs_join = tail.value.is_none();
        let (patterns, actions): (Vec<_>, Vec<_>) = operands.into_iter().unzip();
        let function = patterns
            .into_iter()
            .rfold(tail.value.unwrap_or(tail.action), |body, it| body.abstracted(vec![it]));
        let operators = std::iter::once("fmap").chain(std::iter::repeat("<*>"));
        let applied = operators
            .zip(actions)
            .fold(function, |left, (operator, action)| Expr::call(operator, [left, action], span));
        if needs_join { Expr::call("join", [applied], span) } else { applied }
    }

    /// A segment as one action that gives all its variables, with the pattern for those.
    fn segment(&self, block: &Block, range: Range<usize>) -> (Pattern, Expr) {
        let statements = &block.statements[range.clone()];
        if let [only] = statements
            && let Some(operand) = operand(only)
        {
            return operand;
        }
        let (tuple, pattern) = self.results(statements, false, block.span);
        let action = Expr::call("pure", [tuple.clone()], block.span);
        (pattern, self.arrange(block, range, Tail { action, value: Some(tuple) }))
    }
}
