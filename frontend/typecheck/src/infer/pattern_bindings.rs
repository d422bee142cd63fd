//! Pattern bindings, which become one shared value and a selection from it for each variable:
//!
//! ```text
//! (a, b : _) = e   ==>   parts = case e of (a, b : _) -> (a, b)
//!                        a = case parts of (a, _) -> a
//!                        b = case parts of (_, b) -> b
//! ```

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Span, Symbol};

use super::bindings::{Checked, Member, Step, Target, Variable};
use super::build::{case, clause, constructor_pattern, monomorphic, variable, variable_pattern, wildcard};
use super::generalise::Quantifier;
use super::patterns::Bound;
use super::solve::Origin;
use super::{Infer, Usage};
use crate::core::{Binder, Body, Expr, ExprKind, Inlining, LocalId, MatchOrigin, Pattern, PatternKind};
use crate::entities::GlobalOrigin;
use crate::types::{Type, TypeList};

/// The checked left-hand side of a pattern binding.
pub(super) struct Destructuring {
    pub pattern: Pattern,
    pub vars: Vec<(Binder, Type)>,
}

impl Destructuring {
    fn find(&self, name: Symbol) -> Option<(Binder, Type)> {
        self.vars.iter().copied().find(|var| var.0.name == name)
    }
}

/// A copy of `pattern`, a variable or a constructor applied to variables, that binds only `kept`.
fn keeping_only(pattern: &Pattern, kept: LocalId) -> Pattern {
    match &pattern.kind {
        PatternKind::Constructor { constructor, fields, .. } => {
            let fields = fields.iter().map(|field| keeping_only(field, kept)).collect();
            constructor_pattern(*constructor, fields, pattern.ty, pattern.span)
        }
        PatternKind::Variable(binder) if binder.id == kept => pattern.clone(),
        _ => wildcard(pattern.ty, pattern.span),
    }
}

impl Infer<'_> {
    /// Checks `!p = e` as a match, unless `p` is a variable, can fail, or has variables with signatures.
    pub(super) fn check_forced(&mut self, member: &Member) -> Option<Step> {
        let DeclKind::Pattern(written, rhs) = &member.decl.kind else { return None };
        if !member.is_strict() || member.vars.iter().any(|var| var.signature.is_some()) {
            return None;
        }
        if let (ast::PatternKind::Bang(inner), [var]) = (&written.kind, &member.vars[..])
            && matches!(inner.kind, ast::PatternKind::Var(_))
        {
            let body = self.infer_restricted(rhs, member.decl.span);
            self.set_scheme(var.target, &body.scheme);
            self.set_closed(var.target, Type::ERROR, false);
            let checked = Checked { target: var.target, body, strict: true, inlining: var.inlining };
            return Some(Step::Bind { recursive: false, bindings: vec![checked] });
        }
        let (ty, span) = (self.unknown(), member.decl.span);
        let value = self.check_value(rhs, MatchOrigin::PatternBinding, ty, span);
        let mut bound = Bound { lazy: true, ..Bound::default() };
        let pattern = self.check_pattern(written, ty, &mut bound);
        let binding = Destructuring { pattern, vars: bound.vars };
        if self.program.is_refutable(&binding.pattern) {
            let mut bindings = Vec::new();
            self.close_pattern_binding(
                member,
                binding,
                value,
                &Quantifier { vars: Vec::new(), context: Vec::new() },
                &mut bindings,
            );
            return Some(Step::Bind { recursive: false, bindings });
        }
        for (binder, ty) in binding.vars {
            if let Some(local) = self.locals.get_mut(&binder.name).and_then(|locals| locals.last_mut()) {
                (local.id, local.usage, local.open_at) =
                    (binder.id, Usage::of(ty), Some(self.local_order.len() - 1));
            }
        }
        Some(Step::Force(Box::new((binding.pattern, value))))
    }

    /// Checks the pattern, and lets the variables without signatures be used with the type arguments `args`.
    pub(super) fn open_pattern_binding(
        &mut self,
        member: &Member,
        written: &ast::Pattern,
        args: TypeList,
    ) -> Destructuring {
        let ty = self.unknown();
        let mut bound = Bound { lazy: true, ..Bound::default() };
        let binding =
            Destructuring { pattern: self.check_pattern(written, ty, &mut bound), vars: bound.vars };
        for var in &member.vars {
            let Some((binder, ty)) = binding.find(var.name) else { continue };
            match &var.signature {
                None => self.set_usage(var.target, Usage { ty, args }),
                Some(_) if self.program.types.as_forall(ty).is_some() => {}
                Some((scheme, _)) => {
                    let (_, instance) = self.instantiate(scheme, &[], Origin::Use(var.name), binder.span);
                    self.expect(binder.span, instance, ty);
                }
            }
        }
        binding
    }

    /// Adds the shared value and the selections to `bindings`.
    pub(super) fn close_pattern_binding(
        &mut self,
        member: &Member,
        binding: Destructuring,
        value: Expr,
        quantifier: &Quantifier,
        bindings: &mut Vec<Checked>,
    ) {
        let span = member.decl.span;
        let vars: Vec<_> = member.vars.iter().map(|var| (var, binding.find(var.name))).collect();
        let (value, shape) = self.gather(binding, value, span);
        let name = Symbol::intern("parts");
        let shared = match member.vars.first().map(|var| var.target) {
            Some(Target::Global(_)) => {
                Target::Global(self.program.add_global(self.module, name, span, GlobalOrigin::PatternValue))
            }
            _ => Target::Local(self.temporary(name.as_str(), span)),
        };
        let body = Body { scheme: quantifier.over(value.ty), expr: value };
        bindings.push(Checked {
            target: shared,
            body,
            strict: member.is_strict(),
            inlining: Inlining::Unspecified,
        });
        for (var, found) in vars {
            let (binder, ty) = found.unwrap_or_else(|| (self.binder(var.name, span), Type::ERROR));
            let selection = Selection { shared, pattern: keeping_only(&shape, binder.id), binder, ty, span };
            let body = self.select(var, selection, quantifier);
            bindings.push(Checked { target: var.target, body, strict: false, inlining: var.inlining });
        }
    }

    /// The value to share, and the flat pattern that takes it apart.
    fn gather(&mut self, binding: Destructuring, value: Expr, span: Span) -> (Expr, Pattern) {
        let Destructuring { pattern, vars } = binding;
        let inner = if let PatternKind::Bang(inner) = &pattern.kind { inner } else { &pattern };
        let is_leaf =
            |field: &Pattern| matches!(field.kind, PatternKind::Variable(_) | PatternKind::Wildcard);
        let is_flat = match &inner.kind {
            PatternKind::Constructor { fields, .. } => {
                fields.iter().all(is_leaf) && !self.program.is_refutable(inner)
            }
            _ => is_leaf(inner),
        };
        if is_flat {
            return (value, inner.clone());
        }
        let mut parts: Vec<Expr> = vars.iter().map(|&(binder, ty)| self.pass_on(binder, ty)).collect();
        let mut fields: Vec<Pattern> =
            vars.iter().map(|&(binder, ty)| variable_pattern(binder, ty)).collect();
        if let ([_], false) = (&vars[..], matches!(pattern.kind, PatternKind::Bang(_))) {
            let (part, field) = (parts.swap_remove(0), fields.swap_remove(0));
            return (
                case(
                    vec![value],
                    vec![clause(vec![pattern], part)],
                    MatchOrigin::PatternBinding,
                    field.ty,
                    span,
                ),
                field,
            );
        }
        // There is no tuple of one, and forcing the match must not force the variable.
        if vars.len() == 1 {
            let unit = self.program.tuple_type(&[]);
            parts.push(self.construct(crate::entities::ConstructorId::UNIT, Vec::new(), unit, span));
            fields.push(wildcard(unit, span));
        }
        let ty = self.program.tuple_type(&fields.iter().map(|field| field.ty).collect::<Vec<_>>());
        let constructor = self.program.tuple_constructor(fields.len());
        let tuple = self.construct(constructor, parts, ty, span);
        let matched =
            case(vec![value], vec![clause(vec![pattern], tuple)], MatchOrigin::PatternBinding, ty, span);
        (matched, constructor_pattern(constructor, fields, ty, span))
    }

    fn select(&mut self, var: &Variable, mut selection: Selection, quantifier: &Quantifier) -> Body {
        let Some((signature, written)) = &var.signature else {
            let args = self.program.types.new_list(self.program.types.vars(&quantifier.vars));
            let own = match self.program.types.as_forall(selection.ty) {
                Some(scheme) => self.opened(&scheme, selection.binder),
                None => monomorphic(variable(selection.binder, selection.ty)),
            };
            let mut scheme = quantifier.over(own.scheme.body);
            scheme.vars.extend(own.scheme.vars);
            scheme.context.extend(own.scheme.context);
            self.set_scheme(var.target, &scheme);
            return Body { scheme, expr: selection.build(args, own.expr) };
        };
        let expr = self.under_signature(signature, written, |this| {
            let (origin, span) = (Origin::Use(var.name), selection.binder.span);
            let (args, ty) = this.instantiate(&quantifier.over(selection.ty), &[], origin, span);
            let mut result = variable(selection.binder, ty);
            if let Some(scheme) = this.program.types.as_forall(ty) {
                let (own, instance) = this.instantiate(&scheme, &[], origin, span);
                result = Expr { kind: ExprKind::Local(selection.binder.id, own), ty: instance, span };
            }
            this.expect(span, signature.body, result.ty);
            let types = this.program.types.list(args).to_vec();
            this.retype(&mut selection.pattern, quantifier, &types);
            selection.build(args, result)
        });
        Body { scheme: (**signature).clone(), expr }
    }

    fn retype(&mut self, pattern: &mut Pattern, quantifier: &Quantifier, args: &[Type]) {
        pattern.ty = self.program.types.substitute(pattern.ty, &quantifier.vars, args);
        if let PatternKind::Constructor { fields, .. } = &mut pattern.kind {
            fields.iter_mut().for_each(|field| self.retype(field, quantifier, args));
        }
    }
}

/// `case shared of pattern -> binder`
struct Selection {
    shared: Target,
    pattern: Pattern,
    binder: Binder,
    ty: Type,
    span: Span,
}

impl Selection {
    fn build(self, args: TypeList, result: Expr) -> Expr {
        let (shared, ty) = (self.shared.reference(args, self.pattern.ty, self.span), result.ty);
        case(
            vec![shared],
            vec![clause(vec![self.pattern], result)],
            MatchOrigin::PatternBinding,
            ty,
            self.span,
        )
    }
}
