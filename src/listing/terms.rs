//! Expressions and statements.

use keen_ir::{Alt, Atom, Binding, Con, ExprKind, ExprRef, JoinPoint, Lit, Pattern, Prim, Program, Var};

use super::folding::Folding;
use super::layout::Doc;
use super::names::{Globals, Names, is_operator, parenthesised};
use super::syntax::{ATOM, Term, keyword};
use super::words::{Word, remark};
use super::{Form, Piece};
use crate::code::Code;
use crate::style::Style;

/// How much of an expression a remark quotes.
const QUOTED: usize = 26;

pub(super) struct Printer<'p, 'a> {
    pub program: &'p Program<'a>,
    pub form: Form<'p>,
    pub folding: Folding<'a>,
    pub names: Names<'p, 'a>,
    globals: &'p Globals<'a>,
}

impl<'p, 'a> Printer<'p, 'a> {
    pub fn new(
        program: &'p Program<'a>,
        globals: &'p Globals<'a>,
        form: Form<'p>,
        global: Binding<'a>,
    ) -> Self {
        let (folding, names) = (Folding::of(program, global.rhs), Names::new(program, globals, global.rhs));
        Printer { program, form, folding, names, globals }
    }

    pub fn global(&self, global: Binding<'a>) -> Doc {
        let place = self.program.location(self.program.var(global.var).span).map(|at| {
            let place = format!("{}:{}", self.program.source(at.source).path, at.line);
            Doc::remark(vec![Piece::new(Style::Comment, place.replace(char::is_control, " "))])
        });
        place.unwrap_or_default() + self.signature(global.var) + Doc::line() + self.equation(global)
    }

    fn signature(&self, var: Var) -> Doc {
        let info = self.program.var(var);
        let ty = Doc::styled(Style::Type, self.program.show_type(info.ty));
        Doc::from_source(info.span) + self.name(var, Style::Strong) + " :: " + ty
    }

    fn equation(&self, Binding { var, rhs }: Binding<'a>) -> Doc {
        let start = Doc::from_source(self.program.var(var).span);
        let Some((params, body)) = rhs.as_lambda() else {
            let name = self.name(var, Style::Plain);
            return self.suspended(var, rhs).after(start + self.remark(var, &name) + name + " =");
        };
        self.function(start + self.name(var, Style::Strong), params, body)
    }

    fn function(&self, head: Doc, params: &[Var], mut body: ExprRef<'a>) -> Doc {
        let head = self.params(params, &mut body).into_iter().fold(head, |doc, param| doc + " " + param);
        self.term(body).after(head + " =")
    }

    pub fn name(&self, var: Var, style: Style) -> Doc {
        let var = self.folding.original(var);
        let style = if self.program.type_of(var).is_token() { Style::Keyword } else { style };
        match self.names.of(var) {
            name if is_operator(&name) => Doc::from("(") + Doc::var(style, name, var) + ")",
            name => Doc::var(style, name, var),
        }
    }

    /// The marks on `var`, which is written as `subject`.
    pub fn remark(&self, var: Var, subject: &Doc) -> Doc {
        let words = self.words(var);
        if words.is_empty() {
            Doc::default()
        } else {
            Doc::remark(remark(subject.excerpt(QUOTED), words, Some(var)))
        }
    }

    fn words(&self, var: Var) -> &[Word] {
        match self.form {
            Form::Source(marks) => marks.vars.get(&var).map_or(&[], Vec::as_slice),
            Form::Machine => &[],
        }
    }

    /// The right-hand side of a lazy binding.
    fn suspended(&self, var: Var, rhs: ExprRef<'a>) -> Term {
        let term = self.term(rhs);
        match self.form {
            Form::Machine if self.globals.thunks.contains(&var) => term.suspended(
                Piece { text: Word::Thunk.name().to_owned(), style: Style::Cost, var: Some(var) }.into(),
            ),
            _ => term,
        }
    }

    pub fn literal(&self, lit: Lit) -> Term {
        let characters = |codes: &[u32], quote: char| -> String {
            let escape = |&code: &u32| match char::from_u32(code) {
                Some(c @ ('\'' | '"')) if c != quote => c.to_string(),
                Some(c) if !c.escape_debug().to_string().starts_with("\\u") => c.escape_debug().to_string(),
                _ => format!("\\{code}"),
            };
            format!("{quote}{}{quote}", codes.iter().map(escape).collect::<String>())
        };
        let text = match lit {
            Lit::Int(value) | Lit::Integer(value) => value.to_string(),
            Lit::Double(bits) => format!("{:?}", f64::from_bits(bits)),
            Lit::Char(code) => characters(&[code], '\''),
            Lit::Text(text) => characters(self.program.text(text), '"'),
            Lit::Local => return Term::atom(keyword("io")),
        };
        Term::literal(text)
    }

    /// An argument. That an operand of a library function is `eager` is too common to remark on.
    fn atom(&self, atom: Atom, is_operand: bool) -> Term {
        let var = match atom {
            Atom::Lit(lit) => return self.literal(lit),
            Atom::Var(var) => self.folding.original(var),
        };
        let Some(rhs) = self.folding.value(var).or(self.globals.constant(var)) else {
            return Term::atom(self.name(var, Style::Plain));
        };
        let term = self.suspended(var, rhs);
        if is_operand && !self.words(var).contains(&Word::Thunk) {
            return term;
        }
        term.prefixed(|doc| self.remark(var, doc))
    }

    fn atoms(&self, atoms: &[Atom], are_operands: bool) -> Vec<Term> {
        atoms.iter().map(|&atom| self.atom(atom, are_operands)).collect()
    }

    fn term(&self, mut expr: ExprRef<'a>) -> Term {
        let (mut statements, mut is_do) = (Vec::new(), false);
        loop {
            expr = self.folding.skip(expr);
            let action = self.action(expr);
            is_do |= action.is_some();
            let Some((statement, rest)) = action.or_else(|| self.statement(expr)) else { break };
            statements.push(statement);
            expr = rest;
        }
        let last = self.expression(expr).prefixed(|_| Doc::from_source(expr.span));
        Term::block(statements, last, is_do)
    }

    /// A statement of a `do` block, and the rest of the block.
    fn action(&self, expr: ExprRef<'a>) -> Option<(Doc, ExprRef<'a>)> {
        let (Form::Source(_), ExprKind::App(bind, &[action, Atom::Var(next)])) = (self.form, expr.kind)
        else {
            return None;
        };
        let (start, rest) = (Doc::from_source(expr.span), self.folding.value(next)?);
        match (self.program.var(bind).name, rest.as_lambda()) {
            (">>", _) => Some((start + self.atom(action, true).at(0), rest)),
            (">>=", Some((&[result], mut rest))) => {
                let pattern = self.binder(result, &mut rest).at(0);
                Some((self.atom(action, true).after(start + pattern + " <-"), rest))
            }
            _ => None,
        }
    }

    fn statement(&self, expr: ExprRef<'a>) -> Option<(Doc, ExprRef<'a>)> {
        let local = |binding: &Binding<'a>| match binding.rhs.as_lambda() {
            Some(_) => self.signature(binding.var) + Doc::line() + self.equation(*binding),
            None => self.equation(*binding),
        };
        let label = |point: &JoinPoint<'a>| {
            self.function(self.name(point.label, Style::Strong), point.params, point.body)
        };
        // What follows a keyword lines up after it.
        let after = |word: &str, docs: Vec<Doc>| {
            keyword(word) + " " + Doc::separated(docs, Doc::line).indented_by(word.len() + 1)
        };
        Some(match expr.kind {
            ExprKind::Let(binding, rest) => (after("let", vec![local(&binding)]), rest),
            ExprKind::LetRec(bindings, rest) => (after("let", bindings.iter().map(local).collect()), rest),
            ExprKind::Join(point, rest) => (keyword("join") + " " + label(point), rest),
            ExprKind::JoinRec([point], rest) => (keyword("join") + " " + label(point), rest),
            ExprKind::JoinRec(points, rest) => (after("join", points.iter().map(label).collect()), rest),
            ExprKind::Case(scrutinee, binder, alts) => match self.alternatives(scrutinee, alts) {
                [only] => self.evaluation(scrutinee, binder, only),
                _ => return None,
            },
            _ => return None,
        })
    }

    fn evaluation(&self, scrutinee: ExprRef<'a>, binder: Var, alt: &Alt<'a>) -> (Doc, ExprRef<'a>) {
        let (start, mut rest) = (Doc::from_source(scrutinee.span), alt.body);
        let is_named = self.folding.uses(binder) > 0;
        let is_lifted = self.program.types.is_lifted(scrutinee.ty);
        if alt.pattern == Pattern::Default && !is_named {
            return (start + keyword("evaluate") + " " + self.term(scrutinee).at(0), rest);
        }
        let pattern = match alt.pattern {
            Pattern::Default => self.name(binder, Style::Plain),
            _ if is_named => self.name(binder, Style::Plain) + "@" + self.pattern(alt, &mut rest).at(ATOM),
            _ => self.pattern(alt, &mut rest).at(ATOM),
        };
        let bang = if is_lifted { keyword("!") } else { Doc::default() };
        (self.term(scrutinee).after(start + keyword("let") + " " + bang + pattern + " ="), rest)
    }

    fn expression(&self, expr: ExprRef<'a>) -> Term {
        match expr.kind {
            ExprKind::Atom(atom) => self.atom(atom, false),
            ExprKind::App(function, args) => self.call(function, args),
            ExprKind::Con(con, args) => self.constructed(con, args, expr),
            ExprKind::Tuple(parts) => Term::results(self.atoms(parts, false)),
            ExprKind::Prim(prim, args) => match (operator(prim), self.atoms(args, true)) {
                (Some(symbol), args) => Term::applied(symbol, symbol.into(), args),
                (None, args) => Term::call(format!("{}#", prim.name()).as_str().into(), args),
            },
            ExprKind::Jump(label, args) => {
                Term::call(keyword("jump") + " " + self.name(label, Style::Plain), self.atoms(args, false))
            }
            ExprKind::Lam(params, mut body) => {
                let params = Doc::separated(self.params(params, &mut body), || " ".into());
                Term::lambda(params, self.term(body))
            }
            ExprKind::Cast(inner) if matches!(self.form, Form::Machine) => {
                Term::call(keyword("cast"), vec![self.term(inner)])
            }
            ExprKind::Cast(inner) | ExprKind::Case(inner, _, []) => self.term(inner),
            ExprKind::Case(scrutinee, binder, alts) => self.case(scrutinee, binder, alts),
            _ => self.term(expr),
        }
    }

    fn call(&self, function: Var, args: &[Atom]) -> Term {
        let function = self.folding.original(function);
        let name = self.names.of(function);
        if let [Atom::Lit(text @ Lit::Text(_))] = args
            && self.program.var(function).name == "unpackText#"
        {
            return self.literal(*text);
        }
        let args = self.atoms(args, self.program.is_library(self.program.var(function).span));
        match self.folding.value(function).or(self.globals.constant(function)) {
            Some(_) => Term::call(self.atom(function.into(), true).at(ATOM), args),
            None => Term::applied(&name.clone(), Doc::var(Style::Plain, name, function), args),
        }
    }

    fn constructed(&self, con: Con, args: &[Atom], expr: ExprRef<'a>) -> Term {
        if let (&[Atom::Lit(lit)], true) = (args, self.hides_box(expr)) {
            return self.literal(lit);
        }
        let name = self.program.types.con(con).name;
        let term = match self.elements(expr) {
            Some(elements) if !elements.is_empty() => Term::list(self.atoms(&elements, false)),
            _ => Term::constructed(name, self.atoms(args, false)),
        };
        match self.form {
            Form::Source(marks) if marks.left_strict.contains(&expr.span) && !args.is_empty() => {
                let subject = vec![Piece::new(Style::Comment, parenthesised(name))];
                term.prefixed(|_| Doc::remark(remark(subject, &[Word::LeftStrict], None)))
            }
            _ => term,
        }
    }

    /// The elements of a list that is built whole.
    fn elements(&self, mut list: ExprRef<'a>) -> Option<Vec<Atom>> {
        let mut elements = Vec::new();
        loop {
            let ExprKind::Con(con, args) = self.folding.skip(list).kind else { return None };
            match (self.program.types.con(con).name, args) {
                ("[]", []) => return Some(elements),
                (":", &[head, Atom::Var(tail)]) => {
                    elements.push(head);
                    list = self.folding.value(tail).or(self.globals.constant(tail))?;
                }
                _ => return None,
            }
        }
    }

    fn case(&self, scrutinee: ExprRef<'a>, binder: Var, alts: &'a [Alt<'a>]) -> Term {
        let alts = self.alternatives(scrutinee, alts);
        let subject = self.term(scrutinee);
        let branch =
            |con| alts.iter().find(|alt| [Pattern::Con(con), Pattern::Default].contains(&alt.pattern));
        if let (Some(yes), Some(no), 0) = (branch(Con::TRUE), branch(Con::FALSE), self.folding.uses(binder))
            && scrutinee.ty == keen_ir::Type::BOOL
        {
            return Term::conditional(subject, self.term(yes.body), self.term(no.body));
        }
        let is_named = self.folding.uses(binder) > 0;
        let name = if is_named { self.name(binder, Style::Plain) + " = " } else { Doc::default() };
        let alt = |alt: &Alt<'a>| {
            let mut body = alt.body;
            let pattern = self.pattern(alt, &mut body).at(0);
            let start = Doc::from_source(self.folding.skip(body).span);
            self.term(body).after(start + pattern + " ->")
        };
        Term::case(name + subject.at(1), alts.iter().map(alt).collect())
    }
}

fn operator(prim: Prim) -> Option<&'static str> {
    use Prim::*;
    Some(match prim {
        AddInt | AddDouble | AddInteger => "+",
        SubInt | SubDouble | SubInteger => "-",
        MulInt | MulDouble | MulInteger => "*",
        DivDouble => "/",
        EqInt | EqChar | EqDouble | EqInteger => "==",
        LtInt | LtChar | LtDouble | LtInteger => "<",
        LeInt | LeChar | LeDouble | LeInteger => "<=",
        _ => return None,
    })
}
