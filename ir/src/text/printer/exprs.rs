//! Expressions to text. A type is written just where the parser could not work it out.

use super::Printer;
use crate::text::OPERATORS;
use crate::text::listing::MarkKind;
use crate::text::names::literal;
use crate::{
    Alt, Atom, Binding, Con, ExprKind, ExprRef, Inlining, JoinPoint, Lit, Pattern, Prim, Service, Span, Type,
    Var,
};

/// Blocks deeper than this get braces and no more indentation, so that the text stays linear in size.
const DEEPEST_INDENT: usize = 80;

/// What a definition has to say about its own type.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Typing {
    Known,
    AsNeeded,
    InFull,
}

fn is_leaf(expr: ExprRef) -> bool {
    use ExprKind::*;
    match expr.kind {
        Atom(_) | App(..) | Con(..) | Prim(..) | Tuple(_) | Jump(..) => true,
        Cast(inner) => !matches!(inner.kind, Cast(_)) && is_leaf(inner),
        _ => false,
    }
}

impl<'a> Printer<'_, 'a> {
    /// Whether `expr` tells its own type.
    fn is_evident(&self, expr: ExprRef<'a>) -> bool {
        match expr.kind {
            ExprKind::Atom(_) | ExprKind::App(..) | ExprKind::Tuple(_) => true,
            ExprKind::Con(con, _) => !self.names.is_ambiguous(con),
            ExprKind::Prim(prim, args) => self.program.prim_type(prim, args).is_some(),
            _ => false,
        }
    }

    pub(super) fn annotation(&mut self, ty: Type) {
        self.out.plain(" :: ");
        self.out.marked(MarkKind::Type, &self.names.ty(ty, 0));
    }

    /// Writes `span` unless it is the one that would be inherited, and says whether it did.
    fn marker(&mut self, span: Span, outer: Span) -> bool {
        if !self.options.spans || span == outer {
            return false;
        }
        let text = self.program.location(span).map_or("@-".into(), |at| {
            let same_source = self.program.location(outer).is_some_and(|outer| outer.source == at.source);
            let source = if same_source { String::new() } else { format!("{}/", self.sources[&at.source]) };
            format!("@{source}{}:{}-{}:{}", at.line, at.column, at.end_line, at.end_column)
        });
        self.out.marked(MarkKind::Comment, &text);
        true
    }

    pub(super) fn atom(&mut self, atom: Atom) {
        match atom {
            Atom::Var(var) => self.out.marked(MarkKind::Use(var), &self.names.var(var)),
            Atom::Lit(lit) => self.out.marked(MarkKind::Literal, &literal(self.program, lit)),
        }
    }

    fn remark(&self, var: Var) -> Option<String> {
        self.options.annotations.and_then(|notes| notes.binder(var))
    }

    fn name(&mut self, var: Var, outer: Span) {
        let name = self.names.var(var);
        self.out.marked(MarkKind::Binder(var), &name);
        self.marker(self.program.var(var).span, outer);
        if let Some(note) = self.remark(var) {
            self.out.note(format!("{name}: {note}"));
        }
    }

    /// Binds and writes a variable that is not a definition's.
    fn binder(&mut self, var: Var, outer: Span) {
        if self.used.contains(&var) || !self.program.var(var).name.is_empty() || self.remark(var).is_some() {
            self.names.bind(var);
            self.name(var, outer);
        } else {
            self.out.marked(MarkKind::Binder(var), "_");
            self.marker(self.program.var(var).span, outer);
        }
    }

    pub(super) fn defined_name(&mut self, var: Var, outer: Span) {
        let info = self.program.var(var);
        match info.inlining {
            Inlining::Free => {}
            Inlining::Eager => self.keyword("%inline"),
            Inlining::Never => self.keyword("%noinline"),
            Inlining::Transient => self.keyword("%transient"),
        }
        self.out.comes_from(info.span);
        self.name(var, outer);
    }

    fn param(&mut self, param: Var, typed: bool, outer: Span) {
        let info = self.program.var(param);
        self.out.plain(if typed { "(" } else { "" });
        self.out.plain(if info.strict && self.program.types.is_lifted(info.ty) { "!" } else { "" });
        self.binder(param, outer);
        if typed {
            self.annotation(info.ty);
            self.out.plain(")");
        }
    }

    fn params(&mut self, params: &[Var], typed: bool, outer: Span) {
        for &param in params {
            self.out.plain(" ");
            self.param(param, typed, outer);
        }
    }

    fn describe(&mut self, expr: ExprRef<'a>) {
        self.out.comes_from(expr.span);
        if let Some(note) = self.options.annotations.and_then(|notes| notes.node(expr)) {
            self.out.note(note);
        }
    }

    /// What follows the name in a definition.
    pub(super) fn right_side(&mut self, binding: &Binding<'a>, typing: Typing) {
        let (height, span) = (self.names.height(), self.program.var(binding.var).span);
        let mut body = binding.rhs;
        if let Some((params, inner)) = body.as_lambda().filter(|_| !self.options.spans || body.span == span) {
            self.describe(body);
            self.params(params, typing != Typing::Known, span);
            body = inner;
        }
        if typing == Typing::InFull || typing == Typing::AsNeeded && !self.is_evident(body) {
            self.annotation(body.ty);
        }
        self.out.plain(" =");
        self.block(body, span);
        self.names.leave(height);
    }

    fn join_point(&mut self, point: &JoinPoint<'a>, outer: Span) {
        let (height, span) = (self.names.height(), self.program.var(point.label).span);
        self.defined_name(point.label, outer);
        self.params(point.params, true, span);
        self.out.plain(" =");
        self.block(point.body, span);
        self.names.leave(height);
    }

    /// Runs `write` one level further in, on lines of its own.
    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.indent += 2;
        self.out.plain(if self.indent > DEEPEST_INDENT { " {" } else { "" });
        self.new_line();
        write(self);
        self.out.plain(if self.indent > DEEPEST_INDENT { " }" } else { "" });
        self.indent -= 2;
    }

    fn new_line(&mut self) {
        self.out.line(self.indent.min(DEEPEST_INDENT + 2));
    }

    fn next_item(&mut self) {
        self.out.plain(if self.indent > DEEPEST_INDENT { ";" } else { "" });
        self.new_line();
    }

    fn items<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        if items.is_empty() {
            return self.out.plain(" {}");
        }
        self.indented(|this| {
            for (at, item) in items.iter().enumerate() {
                if at > 0 {
                    this.next_item();
                }
                write(this, item);
            }
        });
    }

    /// An expression whose type is known, after `=` or `->`.
    fn block(&mut self, expr: ExprRef<'a>, outer: Span) {
        if is_leaf(expr) {
            self.out.plain(" ");
            self.sequence(expr, outer);
        } else {
            self.indented(|this| this.sequence(expr, outer));
        }
    }

    /// An expression in a place that says nothing of its type.
    fn operand(&mut self, expr: ExprRef<'a>, outer: Span, delimited: bool) {
        let is_plain = matches!(expr.kind, ExprKind::Atom(_)) && (!self.options.spans || expr.span == outer);
        let parentheses = !delimited && !is_plain;
        self.out.plain(if parentheses { "(" } else { "" });
        if is_leaf(expr) {
            self.sequence(expr, outer);
        } else {
            self.out.plain("(");
            self.block(expr, outer);
            self.out.plain(")");
        }
        if !self.is_evident(expr) {
            self.annotation(expr.ty);
        }
        self.out.plain(if parentheses { ")" } else { "" });
    }

    fn sequence(&mut self, mut expr: ExprRef<'a>, mut outer: Span) {
        let height = self.names.height();
        loop {
            if self.marker(expr.span, outer) {
                self.out.plain(" ");
            }
            self.describe(expr);
            let Some(rest) = self.statement(expr) else { break };
            self.next_item();
            (expr, outer) = (rest, expr.span);
        }
        self.names.leave(height);
    }

    /// Writes the first line or lines of `expr`, and gives what is left.
    fn statement(&mut self, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let span = expr.span;
        match expr.kind {
            ExprKind::Let(binding, rest) => {
                self.keyword("let");
                self.names.bind(binding.var);
                self.defined_name(binding.var, span);
                self.right_side(&binding, Typing::AsNeeded);
                return Some(rest);
            }
            ExprKind::LetRec(bindings, rest) => {
                self.out.marked(MarkKind::Keyword, "letrec");
                bindings.iter().for_each(|binding| self.names.bind(binding.var));
                self.items(bindings, |this, binding| {
                    this.defined_name(binding.var, span);
                    this.right_side(binding, Typing::InFull);
                });
                return Some(rest);
            }
            ExprKind::Join(point, rest) => {
                self.keyword("join");
                self.names.bind(point.label);
                self.join_point(point, span);
                return Some(rest);
            }
            ExprKind::JoinRec(points, rest) => {
                self.out.marked(MarkKind::Keyword, "joinrec");
                points.iter().for_each(|point| self.names.bind(point.label));
                self.items(points, |this, point| this.join_point(point, span));
                return Some(rest);
            }
            ExprKind::Case(scrutinee, binder, [alt]) => {
                self.strict_let(scrutinee, binder, alt, span);
                return Some(alt.body);
            }
            ExprKind::Case(scrutinee, binder, alts) => self.case(scrutinee, binder, alts, span),
            ExprKind::Lam(params, body) => {
                self.out.plain("\\");
                for &param in params {
                    self.param(param, false, span);
                    self.out.plain(" ");
                }
                self.out.plain("->");
                self.block(body, span);
            }
            ExprKind::Cast(inner) => {
                self.keyword("cast");
                self.operand(inner, span, false);
            }
            _ => self.call(expr),
        }
        None
    }

    fn shows_binder(&self, binder: Var) -> bool {
        self.used.contains(&binder) || self.options.spans && !self.program.var(binder).name.is_empty()
    }

    #[inline(never)]
    fn strict_let(&mut self, scrutinee: ExprRef<'a>, binder: Var, alt: &Alt<'a>, span: Span) {
        self.keyword("let!");
        if alt.pattern == Pattern::Default {
            self.binder(binder, span);
        } else if self.shows_binder(binder) {
            self.binder(binder, span);
            let is_tuple = |con| self.names.con(con).starts_with("(,");
            let bare = matches!(alt.pattern, Pattern::Con(con) if is_tuple(con));
            self.out.plain(if bare { "@" } else { "@(" });
            self.pattern(alt, span);
            self.out.plain(if bare { "" } else { ")" });
        } else {
            self.pattern(alt, span);
        }
        if !self.is_evident(scrutinee) {
            self.annotation(scrutinee.ty);
        }
        self.out.plain(" =");
        self.block(scrutinee, span);
    }

    #[inline(never)]
    fn case(&mut self, scrutinee: ExprRef<'a>, binder: Var, alts: &[Alt<'a>], span: Span) {
        self.keyword("case");
        if self.shows_binder(binder) {
            self.binder(binder, span);
            self.out.plain(" = ");
        }
        self.operand(scrutinee, span, true);
        self.out.plain(" ");
        self.out.marked(MarkKind::Keyword, "of");
        self.items(alts, |this, alt| {
            let height = this.names.height();
            this.pattern(alt, span);
            this.out.plain(" ->");
            this.block(alt.body, span);
            this.names.leave(height);
        });
    }

    fn pattern(&mut self, alt: &Alt<'a>, span: Span) {
        let field = |this: &mut Self, var| this.binder(var, span);
        match alt.pattern {
            Pattern::Default => self.out.plain("_"),
            Pattern::Lit(lit) => self.atom(lit.into()),
            Pattern::Tuple => {
                self.bracketed("(# ", alt.vars, if alt.vars.is_empty() { "#)" } else { " #)" }, field)
            }
            Pattern::Con(con) => self.constructed(con, alt.vars, field),
        }
    }

    fn bracketed<T: Copy>(&mut self, open: &str, parts: &[T], close: &str, write: impl Fn(&mut Self, T)) {
        self.out.plain(open);
        for (at, &part) in parts.iter().enumerate() {
            self.out.plain(if at == 0 { "" } else { ", " });
            write(self, part);
        }
        self.out.plain(close);
    }

    fn infix<T>(&mut self, left: T, kind: MarkKind, symbol: &str, right: T, write: impl Fn(&mut Self, T)) {
        write(self, left);
        self.out.plain(" ");
        self.out.marked(kind, symbol);
        self.out.plain(" ");
        write(self, right);
    }

    fn constructed<T: Copy>(&mut self, con: Con, fields: &[T], write: impl Fn(&mut Self, T)) {
        let spelling = self.names.con(con).to_string();
        let inner = spelling.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or("");
        match *fields {
            [left, right] if inner.starts_with(':') && inner != "::" => {
                self.infix(left, MarkKind::Constructor, inner, right, write);
            }
            _ if inner.starts_with(',') && inner.len() + 1 == fields.len() => {
                self.bracketed("(", fields, ")", write)
            }
            _ => {
                self.out.marked(MarkKind::Constructor, &spelling);
                for &field in fields {
                    self.out.plain(" ");
                    write(self, field);
                }
            }
        }
    }

    #[inline(never)]
    fn call(&mut self, expr: ExprRef<'a>) {
        let args = match expr.kind {
            ExprKind::Atom(atom) => return self.atom(atom),
            ExprKind::Con(con, args) => return self.constructed(con, args, Self::atom),
            ExprKind::Tuple(args) => {
                return self.bracketed("(# ", args, if args.is_empty() { "#)" } else { " #)" }, Self::atom);
            }
            ExprKind::Prim(prim, args) => {
                if let (Some(entry), &[left, right]) = (OPERATORS.iter().find(|entry| entry.2 == prim), args)
                {
                    return self.infix(left, MarkKind::Primitive, entry.0, right, Self::atom);
                }
                self.out.marked(MarkKind::Primitive, &format!("%{}", prim.name()));
                if let (Prim::System, [Atom::Lit(Lit::Int(number)), rest @ ..]) = (prim, args)
                    && let Some(service) = Service::from_number(*number)
                {
                    self.out.plain(" ");
                    self.out.marked(MarkKind::Literal, &format!("%{}", service.name));
                    rest
                } else {
                    args
                }
            }
            ExprKind::App(head, args) | ExprKind::Jump(head, args) => {
                if matches!(expr.kind, ExprKind::Jump(..)) {
                    self.keyword("jump");
                }
                self.atom(head.into());
                args
            }
            _ => &[],
        };
        for &arg in args {
            self.out.plain(" ");
            self.atom(arg);
        }
    }
}
