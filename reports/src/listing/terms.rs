//! Expressions.

use std::cell::Cell;

use keen_ir::{Alt, Atom, Binding, Con, ExprKind, ExprRef, Lit, Pattern, Prim, Program, Role, Service, Var};

use super::folding::Folding;
use super::layout::Doc;
use super::names::{Globals, Names, is_operator, parenthesised};
use super::patterns::{Rest, lone_match};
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
    pub folding: Folding<'p, 'a>,
    pub names: Names<'p, 'a>,
    pub globals: &'p Globals<'a>,
    /// Whether the argument being written is part of one that is marked `eager`.
    is_in_eager: Cell<bool>,
}

impl<'p, 'a> Printer<'p, 'a> {
    pub fn new(
        program: &'p Program<'a>,
        globals: &'p Globals<'a>,
        form: Form<'p>,
        global: Binding<'a>,
    ) -> Self {
        let (folding, names) =
            (Folding::of(program, global.rhs, form.is_source()), Names::new(program, globals, global.rhs));
        Printer { program, form, folding, names, globals, is_in_eager: Cell::new(false) }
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

    /// The same, only if `var` is a thunk.
    pub fn thunk_remark(&self, var: Var, subject: &str) -> Doc {
        if self.words(var).iter().any(|word| word.is_thunk()) {
            self.remark(var, &subject.into())
        } else {
            Doc::default()
        }
    }

    /// `term` with the marks of the call or comprehension `expr` that it stands for.
    pub fn with_treatment(&self, expr: ExprRef, term: Term) -> Term {
        match (self.form, expr.kind) {
            (Form::Source(marks), ExprKind::App(..) | ExprKind::LetRec(..))
                if let Some(words) = marks.calls.get(&expr.span) =>
            {
                term.prefixed(|doc| Doc::remark(remark(doc.excerpt(QUOTED), words, None)))
            }
            _ => term,
        }
    }

    /// The mark on a constructor that is built with an evaluated head.
    pub fn left_strict_remark(&self, expr: ExprRef) -> Doc {
        match (self.form, expr.kind) {
            (Form::Source(marks), ExprKind::Con(con, [_, ..])) if marks.left_strict.contains(&expr.span) => {
                let subject =
                    vec![Piece::new(Style::Comment, parenthesised(self.program.types.con(con).name))];
                Doc::remark(remark(subject, &[Word::LeftStrict], None))
            }
            _ => Doc::default(),
        }
    }

    pub fn words(&self, var: Var) -> &[Word] {
        match self.form {
            Form::Source(marks) => marks.vars.get(&var).map_or(&[], Vec::as_slice),
            Form::Machine(_) => &[],
        }
    }

    /// The right-hand side of a lazy binding.
    pub fn suspended(&self, var: Var, rhs: ExprRef<'a>) -> Term {
        let term = self.term(rhs);
        let word = match self.form {
            Form::Machine(speculated) if speculated.contains(&var) => Word::Speculated,
            Form::Machine(_) if self.globals.thunks.contains(&var) => Word::Thunk,
            _ => return term,
        };
        term.suspended(Piece { text: word.name().to_owned(), style: word.style(), var: Some(var) }.into())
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

    /// An argument. That an operand of a library function, or a part of something `eager`, is `eager` too is
    /// so common that it goes unsaid.
    pub fn atom(&self, atom: Atom, is_operand: bool) -> Term {
        let var = match atom {
            Atom::Lit(lit) => return self.literal(lit),
            Atom::Var(var) => var,
        };
        let Some(rhs) = self.folding.value(var).or(self.globals.constant(var)) else {
            return Term::atom(self.name(var, Style::Plain));
        };
        let is_eager = self.words(var).contains(&Word::Eager);
        let is_unsaid = is_eager && (is_operand || self.is_in_eager.get());
        let outer = self.is_in_eager.replace(is_eager && (self.is_in_eager.get() || !is_operand));
        let term = self.suspended(var, rhs);
        self.is_in_eager.set(outer);
        match is_unsaid {
            _ if self.folding.is_banged(var) => Term::atom(keyword("!") + term.at(ATOM)),
            true => term,
            false => term.prefixed(|doc| self.remark(var, doc)),
        }
    }

    fn atoms(&self, atoms: &[Atom], are_operands: bool) -> Vec<Term> {
        atoms.iter().map(|&atom| self.atom(atom, are_operands)).collect()
    }

    pub fn expression(&self, expr: ExprRef<'a>) -> Term {
        match expr.kind {
            ExprKind::Atom(atom) => self.atom(atom, false),
            ExprKind::App(function, args) => self.call(function, args),
            ExprKind::Con(con, args) => self.constructed(con, args, expr),
            ExprKind::Tuple(parts) => Term::results(self.atoms(parts, false)),
            ExprKind::Prim(Prim::System, &[Atom::Lit(Lit::Int(number)), ref args @ ..])
                if let Some(service) = Service::from_number(number) =>
            {
                Term::call(format!("{}#", service.name).as_str().into(), self.atoms(args, true))
            }
            ExprKind::Prim(prim, args) => match (operator(prim), self.atoms(args, true)) {
                (Some(symbol), args) => Term::applied(symbol, symbol.into(), args),
                (None, args) => Term::call(format!("{}#", prim.name()).as_str().into(), args),
            },
            ExprKind::Jump(label, args) => self.jump(label, args),
            ExprKind::Lam(params, body) => {
                let (params, body) = self.params(params, body);
                Term::lambda(Doc::separated(params, || " ".into()), self.term(body))
            }
            ExprKind::Cast(inner) if !self.form.is_source() => {
                Term::call(keyword("cast"), vec![self.term(inner)])
            }
            ExprKind::Cast(inner) | ExprKind::Case(inner, _, []) => self.term(inner),
            ExprKind::Case(scrutinee, binder, alts) => self.case(scrutinee, binder, alts),
            _ => self.term(expr),
        }
    }

    fn call(&self, function: Var, args: &[Atom]) -> Term {
        if let Some(text) = self.program.string(function, args) {
            return self.literal(text);
        }
        let name = self.names.of(self.folding.original(function));
        // Its message only repeats the place.
        if self.program.has_role(function, Role::MatchFailure) {
            return Term::atom(Doc::var(Style::Plain, name, function));
        }
        let args = self.atoms(args, self.program.is_library(self.program.var(function).span));
        match self.folding.value(function).or(self.globals.constant(function)) {
            Some(_) => Term::call(self.atom(function.into(), true).at(ATOM), args),
            None => Term::applied(
                &name.clone(),
                Doc::var(Style::Plain, name, self.folding.original(function)),
                args,
            ),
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
        term.prefixed(|_| self.left_strict_remark(expr))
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
        let lone = lone_match(alts);
        let alt = |alt: &Alt<'a>| {
            let mut rest = Rest::new(alt.body, lone.map(|(_, label)| label));
            let pattern = self.pattern(alt, &mut rest).at(0);
            let start = Doc::from_source(self.folding.skip(rest.body).span);
            self.term(rest.body).after(start + pattern + " ->")
        };
        let alts = match lone {
            Some((lone, label)) => vec![alt(lone), Doc::from("_ -> ") + self.jump(label, &[]).at(0)],
            None => alts.iter().map(alt).collect(),
        };
        Term::case(name + subject.at(1), alts)
    }

    fn jump(&self, label: Var, args: &[Atom]) -> Term {
        if let Some(block) = self.folding.value(label) {
            return self.term(block);
        }
        Term::call(keyword("jump") + " " + self.name(label, Style::Plain), self.atoms(args, false))
    }
}

fn operator(prim: Prim) -> Option<&'static str> {
    use Prim::*;
    Some(match prim {
        AddInt | AddDouble | AddInteger => "+",
        SubInt | SubDouble | SubInteger => "-",
        MulInt | MulDouble | MulInteger => "*",
        DivDouble => "/",
        QuotInt => "quot",
        RemInt => "rem",
        DivInt => "div",
        ModInt => "mod",
        EqInt | EqChar | EqDouble | EqInteger => "==",
        LtInt | LtChar | LtDouble | LtInteger => "<",
        LeInt | LeChar | LeDouble | LeInteger => "<=",
        _ => return None,
    })
}
