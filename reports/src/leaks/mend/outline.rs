//! The parts of a module that a change is made of, as flat lists that can be searched by place.

use keen_syntax::Span;
use keen_syntax::ast::{
    Alternative, Body, Decl, DeclKind, Expr, ExprKind, Guarded, Ident, Module, Name, Pattern, PatternKind,
    Piece, Rhs, Statement,
};

#[derive(Default)]
pub(super) struct Outline {
    pub binders: Vec<Binder>,
    /// Each use of a variable.
    pub uses: Vec<Name>,
    /// Each expression that goes into a field.
    pub stored: Vec<(Field, Span)>,
    /// The last argument of each call.
    pub arguments: Vec<Argument>,
}

/// A local variable.
pub(super) struct Binder {
    pub name: Ident,
    pub scope: Span,
    /// The whole of `x = e`, if it is bound so.
    pub definition: Option<Span>,
    /// The field that a pattern takes it from.
    pub field: Option<Field>,
    pub has_bang: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Field {
    Named(Name),
    /// Of this constructor, from 0.
    At(Name, usize),
}

pub(super) struct Argument {
    pub span: Span,
    /// The `$` before it, if it has one.
    pub dollar: Option<Span>,
    /// The whole call, if that would need parentheses to hold an operator.
    pub operand: Option<Span>,
}

impl Outline {
    pub fn of(module: &Module) -> Outline {
        let mut outline = Outline::default();
        module.decls.iter().for_each(|decl| outline.decl(decl, None));
        outline
    }

    /// What a use of `name` refers to, if that is local.
    pub fn binder(&self, name: Name) -> Option<&Binder> {
        let sees = |binder: &&Binder| binder.name.symbol == name.symbol && covers(binder.scope, name.span);
        self.binders.iter().filter(sees).min_by_key(|binder| binder.scope.end - binder.scope.start)
    }

    /// `scope` is that of a local declaration.
    fn decl(&mut self, decl: &Decl, scope: Option<Span>) {
        match &decl.kind {
            DeclKind::Function(function) => {
                for clause in &function.clauses {
                    let local = scope.filter(|_| clause.patterns.is_empty());
                    self.binders.extend(local.map(|scope| Binder {
                        name: function.name,
                        scope,
                        definition: Some(clause.span),
                        field: None,
                        has_bang: false,
                    }));
                    self.arm(&clause.patterns, &clause.rhs, clause.span);
                }
            }
            DeclKind::Pattern(pattern, rhs) => {
                scope.into_iter().for_each(|scope| self.pattern(pattern, scope, None));
                self.arm(&[], rhs, decl.span);
            }
            DeclKind::Class(class) => class.decls.iter().for_each(|decl| self.decl(decl, None)),
            DeclKind::Instance(instance) => instance.decls.iter().for_each(|decl| self.decl(decl, None)),
            _ => {}
        }
    }

    fn arm(&mut self, patterns: &[Pattern], rhs: &Rhs, scope: Span) {
        let scope = rhs.bindings.iter().fold(scope, |scope, decl| scope.to(decl.span));
        patterns.iter().for_each(|pattern| self.pattern(pattern, scope, None));
        rhs.bindings.iter().for_each(|decl| self.decl(decl, Some(scope)));
        match &rhs.body {
            Body::Plain(body) => self.expr(body),
            Body::Guarded(branches) => self.guarded(branches),
        }
    }

    fn guarded(&mut self, branches: &[Guarded]) {
        for Guarded { guards, body } in branches {
            self.statements(guards, |start| start.to(body.span));
            self.expr(body);
        }
    }

    fn alternatives(&mut self, alternatives: &[Alternative]) {
        alternatives.iter().for_each(|it| self.arm(std::slice::from_ref(&it.pattern), &it.rhs, it.span));
    }

    /// `scope` gives the scope of what is bound from some place on.
    fn statements(&mut self, statements: &[Statement], scope: impl Fn(Span) -> Span) {
        let mut pending: Vec<&Statement> = statements.iter().rev().collect();
        while let Some(statement) = pending.pop() {
            match statement {
                Statement::Bind(pattern, value) => {
                    self.pattern(pattern, scope(Span { start: value.span.end, ..value.span }), None);
                    self.expr(value);
                }
                Statement::Let(decls) => {
                    decls.iter().for_each(|decl| self.decl(decl, Some(scope(decls[0].span))))
                }
                Statement::Expr(expr) => self.expr(expr),
                Statement::Recursive(inner) => pending.extend(inner.iter().rev()),
                Statement::Parallel(branches) => pending.extend(branches.iter().flatten().rev()),
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern, scope: Span, field: Option<Field>) {
        let mut bind =
            |name, has_bang| self.binders.push(Binder { name, scope, definition: None, field, has_bang });
        match &pattern.kind {
            PatternKind::Var(name) => bind(*name, false),
            PatternKind::Bang(inner) if let PatternKind::Var(name) = inner.kind => bind(name, true),
            PatternKind::As(name, inner) => {
                bind(*name, true);
                self.pattern(inner, scope, field);
            }
            PatternKind::Con(con, parts) => parts
                .iter()
                .zip(0..)
                .for_each(|(part, at)| self.pattern(part, scope, Some(Field::At(*con, at)))),
            PatternKind::Record(_, fields) => fields
                .fields
                .iter()
                .for_each(|it| self.pattern(&it.value, scope, Some(Field::Named(it.name)))),
            PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                parts.iter().for_each(|part| self.pattern(part, scope, None))
            }
            PatternKind::Operators(first, rest) => {
                rest.iter().map(|it| &it.1).chain([&**first]).for_each(|part| self.pattern(part, scope, None))
            }
            PatternKind::Bang(inner) | PatternKind::Lazy(inner) | PatternKind::Typed(inner, _) => {
                self.pattern(inner, scope, field)
            }
            _ => {}
        }
    }

    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn fields(&mut self, fields: &[keen_syntax::ast::Field<Expr>]) {
        self.stored.extend(fields.iter().map(|field| (Field::Named(field.name), field.value.span)));
        self.all(fields.iter().map(|field| &field.value));
    }

    fn operators(&mut self, pieces: &[Piece], whole: Span) {
        for (at, piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Operand(operand) => {
                    self.expr(operand);
                    let call =
                        self.arguments.last_mut().filter(|_| matches!(operand.kind, ExprKind::App(..)));
                    call.into_iter().for_each(|call| call.operand = Some(operand.span));
                }
                Piece::Operator(name) if name.symbol == "$" => {
                    if let Some(Piece::Operand(next)) = pieces.get(at + 1) {
                        let span = Span { start: next.span.start, end: whole.end };
                        self.arguments.push(Argument { span, dollar: Some(name.span), operand: None });
                    }
                }
                Piece::Operator(name) => self.uses.push(*name),
                Piece::Negate(_) => {}
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Var(name) => self.uses.push(*name),
            ExprKind::App(function, args) => {
                if let ExprKind::Con(con) = function.kind {
                    self.stored.extend(args.iter().zip(0..).map(|(arg, at)| (Field::At(con, at), arg.span)));
                }
                self.all(args.iter().chain([&**function]));
                self.arguments.extend(args.last().map(|arg| Argument {
                    span: arg.span,
                    dollar: None,
                    operand: None,
                }));
            }
            ExprKind::Operators(pieces) => self.operators(pieces, expr.span),
            ExprKind::TypeApp(inner, _)
            | ExprKind::Paren(inner)
            | ExprKind::Typed(inner, _)
            | ExprKind::LeftSection(inner, _)
            | ExprKind::RightSection(_, inner) => self.expr(inner),
            ExprKind::Lambda(patterns, body) => {
                patterns.iter().for_each(|pattern| self.pattern(pattern, expr.span, None));
                self.expr(body);
            }
            ExprKind::LambdaCase(alternatives) => self.alternatives(alternatives),
            ExprKind::Let(decls, body) => {
                decls.iter().for_each(|decl| self.decl(decl, Some(expr.span)));
                self.expr(body);
            }
            ExprKind::If(condition, yes, no) => self.all([&**condition, yes, no]),
            ExprKind::MultiIf(branches) => self.guarded(branches),
            ExprKind::Case(scrutinee, alternatives) => {
                self.expr(scrutinee);
                self.alternatives(alternatives);
            }
            ExprKind::Do(statements) => {
                self.statements(statements, |from| Span { start: from.start, end: expr.span.end })
            }
            ExprKind::Comprehension(element, qualifiers) => {
                self.statements(qualifiers, |_| expr.span);
                self.expr(element);
            }
            ExprKind::Tuple(parts) | ExprKind::List(parts) => self.all(parts),
            ExprKind::Record(_, fields) => self.fields(&fields.fields),
            ExprKind::Update(record, fields) => {
                self.expr(record);
                self.fields(fields);
            }
            _ => {}
        }
    }
}

pub(super) fn covers(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
