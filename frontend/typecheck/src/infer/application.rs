//! Application to types and values.

use keen_syntax::{Diagnostic, Span, ast};

use super::Infer;
use super::build::{apply, erroneous, let_in, single_binding};
use super::operators::{Term, Tree};
use super::solve::Origin;
use crate::core::{Body, Expr, ExprKind};
use crate::declare::Wildcards;

use crate::names::Value;
use crate::types::{Printer, Scheme, Type, TypeList};
use crate::wording::count;

pub(super) enum Head<'t> {
    Name(ast::Name),
    Term(Term<'t>),
}

pub(super) enum Argument<'t> {
    Value(Term<'t>),
    Type(&'t ast::Type),
}

/// The arguments that have yet to be given, the next one last.
pub(super) type Pending<'t> = Vec<Argument<'t>>;

/// One step from a function towards its result, with the type after it.
enum Step<'t> {
    Pass(Term<'t>, Type),
    Instantiate(TypeList),
}

impl Infer<'_> {
    /// Checks a term that is a name, an application or an operator.
    pub(super) fn check_application(&mut self, mut term: Term<'_>, expected: Type) -> Expr {
        let span = term.span();
        let field_access = self.field_access_help(&term);
        let mut pending = Pending::new();
        let head = loop {
            term = match term {
                Tree::Binary(operator, operands, _) => {
                    let [left, right] = *operands;
                    pending.push(Argument::Value(right));
                    if self.is_dollar(operator) {
                        left
                    } else {
                        pending.push(Argument::Value(left));
                        break Head::Name(operator);
                    }
                }
                Tree::Negate(..) => break Head::Term(term),
                Tree::Leaf(expr) => match &expr.kind {
                    ast::ExprKind::Var(name) | ast::ExprKind::Con(name) => break Head::Name(*name),
                    ast::ExprKind::Paren(inner) => Tree::Leaf(inner),
                    ast::ExprKind::App(function, args) => {
                        pending.extend(args.iter().rev().map(|arg| Argument::Value(Tree::Leaf(arg))));
                        Tree::Leaf(function)
                    }
                    ast::ExprKind::TypeApp(function, ty) => {
                        pending.push(Argument::Type(ty));
                        Tree::Leaf(function)
                    }
                    ast::ExprKind::Operators(pieces) => match self.group_operators(pieces) {
                        Some(grouped) => grouped,
                        None => return erroneous(span),
                    },
                    _ => break Head::Term(term),
                },
            }
        };
        let errors = self.program.errors.len();
        let call = self.check_call(head, pending, expected, span);
        if let (Some(help), Some(error)) = (field_access, self.program.errors.get_mut(errors)) {
            error.helps = vec![help];
        }
        call
    }

    /// `f $ x` is treated as `f x`, which lets `runST $ do ...` have its higher-rank type.
    fn is_dollar(&self, operator: ast::Name) -> bool {
        let is_library = |global| self.program.module(self.program.global(global).module).is_library;
        operator.symbol == "$"
            && self.local(operator).is_none()
            && self
                .program
                .lookup_value(self.module, operator)
                .and_then(Value::global)
                .is_some_and(is_library)
    }

    pub(super) fn check_call(
        &mut self,
        head: Head<'_>,
        mut pending: Pending<'_>,
        expected: Type,
        span: Span,
    ) -> Expr {
        let name = if let Head::Name(name) = head { Some(name) } else { None };
        let mut function = self.infer_head(head, &mut pending);
        let given = pending.iter().filter(|arg| matches!(arg, Argument::Value(_))).count();
        let (mut steps, mut ty, mut excess) = (Vec::new(), function.ty, None);
        loop {
            if let Some(scheme) = self.program.types.as_forall(ty) {
                let origin = name.map_or(Origin::Expression, |name| Origin::Use(name.symbol));
                let (args, instance) =
                    self.instantiate_explicitly(&scheme, &mut pending, origin, function.span);
                ty = instance;
                steps.push((Step::Instantiate(args), ty));
            }
            match pending.pop() {
                None => break,
                Some(Argument::Type(_)) if ty == Type::ERROR => {}
                Some(Argument::Type(arg)) => {
                    let label =
                        format!("`{}` has no variable left to instantiate", self.program.show_type(ty));
                    self.error(Diagnostic::error(arg.span, "unexpected type argument").with_label(label));
                }
                Some(Argument::Value(arg)) => {
                    let (param, result) = self.split_function(ty).unwrap_or_else(|| {
                        let taken = steps.iter().filter(|step| matches!(step.0, Step::Pass(..))).count();
                        excess = excess.or(Some((taken, arg.span())));
                        (Type::ERROR, Type::ERROR)
                    });
                    ty = result;
                    steps.push((Step::Pass(arg, param), ty));
                }
            }
        }
        // Knowing the result first puts the blame for a mistake on the argument that has it.
        let result_fits = self.unify(span, expected, ty).is_ok();
        let (head_type, head_span) = (function.ty, function.span);
        let (mut args, mut reached) = (Vec::new(), function.ty);
        let mut last_taken = None;
        for (step, after) in steps {
            match step {
                Step::Pass(arg, param) => {
                    last_taken = if param == Type::ERROR { last_taken } else { Some((arg.span(), param)) };
                    args.push(self.check_term(arg, param));
                }
                Step::Instantiate(types) => {
                    let operand = apply(function, std::mem::take(&mut args), reached, span);
                    function =
                        Expr { kind: ExprKind::Instantiate(Box::new(operand), types), ty: after, span };
                }
            }
            reached = after;
        }
        if let Some((taken, first_excess)) = excess {
            let mut error = self.excess_error(name, head_span, head_type, taken, given);
            error.helps.extend(self.excess_help(last_taken, first_excess));
            self.error(error);
        } else if !result_fits {
            self.expect(span, expected, ty);
        }
        apply(function, args, ty, span)
    }

    fn excess_error(
        &self,
        name: Option<ast::Name>,
        span: Span,
        ty: Type,
        taken: usize,
        given: usize,
    ) -> Diagnostic {
        let subject = name.map_or_else(|| "this expression".to_owned(), |name| format!("`{name}`"));
        let message = match taken {
            0 => format!("{subject} is not a function, but is given {}", count(given, "argument")),
            _ => format!("{subject} takes {}, but is given {given}", count(taken, "argument")),
        };
        let label = format!("has type `{}`", Printer::new(self.program).ty(ty));
        Diagnostic::error(span, message).with_label(label)
    }

    /// Infers the type of what is applied, and instantiates it with the type arguments that come next.
    fn infer_head(&mut self, head: Head<'_>, pending: &mut Pending<'_>) -> Expr {
        match head {
            Head::Name(name) => self.infer_name(name, pending),
            Head::Term(Tree::Leaf(ast::Expr { kind: ast::ExprKind::Typed(inner, ty), span })) => {
                self.infer_annotated(inner, ty, pending, *span)
            }
            Head::Term(term) => {
                let ty = self.hole();
                self.check_term(term, ty)
            }
        }
    }

    fn infer_annotated(
        &mut self,
        inner: &ast::Expr,
        ty: &ast::Type,
        pending: &mut Pending<'_>,
        span: Span,
    ) -> Expr {
        if self.is_partial(ty) {
            let ty = self.scoped(|this| this.partial_signature(ty));
            return Expr { ty, ..self.check(inner, ty) };
        }
        let scheme = self.local_signature(ty);
        if scheme.is_monomorphic() {
            return Expr { ty: scheme.body, ..self.check(inner, scheme.body) };
        }
        let expr = self.under_signature(&scheme, ty, |this| this.check(inner, scheme.body));
        let binder = self.temporary("annotated", span);
        let (args, ty) = self.instantiate_explicitly(&scheme, pending, Origin::Expression, span);
        let usage = Expr { kind: ExprKind::Local(binder.id, args), ty, span };
        let_in(vec![single_binding(binder, Body { scheme, expr }, false)], usage)
    }

    pub(super) fn instantiate_explicitly(
        &mut self,
        scheme: &Scheme,
        pending: &mut Pending<'_>,
        origin: Origin,
        span: Span,
    ) -> (TypeList, Type) {
        let mut explicit = Vec::new();
        while let Some(at) =
            (explicit.len()..scheme.vars.len()).find(|&at| !self.program.types.is_inferred(scheme.vars[at]))
            && let Some(Argument::Type(ty)) = pending.pop_if(|arg| matches!(arg, Argument::Type(_)))
        {
            explicit.extend(self.unknowns_for(&scheme.vars[explicit.len()..at]));
            // A kind that depends on other variables is left unchecked.
            let types = &self.program.types;
            let kind = types
                .var_kind(scheme.vars[at])
                .filter(|&it| types.free_vars(&[it]).is_empty() && types.unknowns(&[it]).is_empty());
            let outer = std::mem::replace(&mut self.type_scope.wildcards, Wildcards::Unknowns(self.level));
            explicit.push(self.program.convert_argument(
                &mut self.type_scope,
                ty,
                kind.unwrap_or(Type::ERROR),
            ));
            self.type_scope.wildcards = outer;
        }
        self.instantiate(scheme, &explicit, origin, span)
    }
}
