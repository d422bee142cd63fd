//! Local bindings. A polymorphic one is copied for each type at which its scope uses it.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Span, Var};
use keen_typecheck::core::{self, BindingGroup, Body, Expr, LocalId};

use crate::block::Statement;
use crate::instances::{Choice, Instance, Subject};
use crate::lowerer::Lowerer;
use crate::types::Ty;

/// What a local variable stands for.
#[derive(Clone, Copy)]
pub(crate) enum Local {
    /// With its type, which is a `forall` for a higher-rank parameter.
    Value(Atom, Ty),
    /// A member of one of the open generic groups.
    Generic { group: usize, member: usize },
}

/// Polymorphic bindings whose scope is being lowered.
pub(crate) struct GenericGroup<'c> {
    source: &'c BindingGroup,
    subjects: Vec<Subject>,
    /// The copies that are used, each with the position of its binding.
    copies: Vec<(usize, Instance)>,
}

impl<'c, 'a> Lowerer<'c, 'a> {
    pub(crate) fn bind_groups(&mut self, groups: &'c [BindingGroup]) {
        for group in groups {
            let is_generic = |binding: &core::Binding| {
                !binding.body.scheme.vars.is_empty() || !binding.body.scheme.context.is_empty()
            };
            if group.bindings.iter().any(is_generic) {
                self.open_generic_group(group);
            } else if group.recursive {
                self.bind_recursive(group);
            } else {
                group.bindings.iter().for_each(|binding| self.bind_plain(binding));
                continue;
            }
            group.bindings.iter().filter(|binding| binding.strict).for_each(|binding| self.force(binding));
        }
    }

    fn binding_var(&mut self, binding: &core::Binding, ty: keen_ir::Type) -> Var {
        let span = self.span(binding.binder.span);
        self.noting_binder(self.named(binding.binder.name, ty, span, binding.inlining), binding.binder)
    }

    fn bind_plain(&mut self, binding: &'c core::Binding) {
        let ty = self.ground(binding.body.scheme.body);
        let layout = self.layout(ty);
        let layout = self.stored(layout);
        let lifted = self.is_lazy(layout);
        let lazy = lifted && !binding.strict;
        let expr = &binding.body.expr;
        let rhs = if lazy { self.delayed(expr, layout) } else { self.expr_at(expr, layout) };
        let atom = match rhs.kind {
            ExprKind::Atom(atom) if lazy || !lifted => atom,
            _ => {
                let var = self.binding_var(binding, layout);
                self.scope.block.push(if lazy {
                    Statement::Let(var, rhs)
                } else {
                    Statement::Eval(var, rhs)
                });
                var.into()
            }
        };
        self.scope.locals.insert(binding.binder.id, Local::Value(atom, ty));
    }

    fn bind_recursive(&mut self, group: &'c BindingGroup) {
        let mut vars = Vec::new();
        for binding in &group.bindings {
            let ty = self.ground(binding.body.scheme.body);
            let layout = self.layout(ty);
            let layout = self.stored(layout);
            let var = self.binding_var(binding, layout);
            self.scope.locals.insert(binding.binder.id, Local::Value(var.into(), ty));
            vars.push(var);
        }
        let lower = |(binding, var): (&'c core::Binding, Var)| Binding {
            var,
            rhs: self.closed(&binding.body.expr, self.ir.type_of(var)),
        };
        let bindings = group.bindings.iter().zip(vars).map(lower).collect();
        self.scope.block.push(Statement::LetRec(bindings));
    }

    fn force(&mut self, binding: &core::Binding) {
        // With a context it is a function of its dictionaries, and so a value already.
        if binding.body.scheme.context.is_empty() {
            let span = self.span(binding.binder.span);
            let value =
                self.local(binding.binder.id, &vec![Ty::UNKNOWN; binding.body.scheme.vars.len()], span);
            self.scope.block.push(Statement::Eval(self.temporary(value.ty, span), value));
        }
    }

    fn open_generic_group(&mut self, source: &'c BindingGroup) {
        let group = self.scope.groups.len();
        for (member, binding) in source.bindings.iter().enumerate() {
            self.scope.locals.insert(binding.binder.id, Local::Generic { group, member });
        }
        let subjects = source.bindings.iter().map(|_| Subject::Local(self.tys.new_family())).collect();
        self.scope.groups.push(GenericGroup { source, subjects, copies: Vec::new() });
        self.scope.block.push(Statement::Generic);
    }

    /// A use of a local variable, at whatever type it has.
    pub(crate) fn local(&mut self, id: LocalId, types: &[Ty], span: Span) -> ExprRef<'a> {
        let callee = match self.scope.locals.get(&id).copied() {
            Some(Local::Value(Atom::Var(function), ty)) => {
                let context = self.tys.instantiated_context(ty, types);
                self.with_dictionaries(function, &context)
            }
            Some(Local::Value(literal, _)) => return self.ir.atom(literal, span),
            Some(Local::Generic { group, member }) => {
                let GenericGroup { source, subjects, .. } = &self.scope.groups[group];
                let (scheme, subject) = (&source.bindings[member].body.scheme, subjects[member]);
                let choice = self.choose(subject, scheme, types);
                let function = self.local_copy(group, member, &choice);
                self.with_dictionaries(function, &choice.passed)
            }
            None => return self.fail("this variable has no binding".into(), keen_ir::Type::OPAQUE),
        };
        self.call(callee, &[], span)
    }

    fn local_copy(&mut self, group: usize, member: usize, choice: &Choice) -> Var {
        let binding = &self.scope.groups[group].source.bindings[member];
        let (var, new) = self.obtain(choice, |lowerer, ty| lowerer.binding_var(binding, ty));
        self.scope.groups[group].copies.extend(new.map(|instance| (member, instance)));
        var
    }

    /// Binds the copies of the innermost generic group around `body`, its scope.
    pub(crate) fn close_generic_group(&mut self, body: ExprRef<'a>) -> ExprRef<'a> {
        let group = self.scope.groups.len() - 1;
        let source = self.scope.groups[group].source;
        let mut bindings = Vec::new();
        while let Some((member, instance)) = self.scope.groups[group].copies.get(bindings.len()).cloned() {
            let rhs = self.shared_copy(group, member, instance.var);
            let rhs = rhs.unwrap_or_else(|| self.instantiate_body(&source.bindings[member].body, &instance));
            bindings.push(Binding { var: instance.var, rhs });
        }
        self.scope.groups.pop();
        match bindings[..] {
            [] => body,
            [Binding { var, rhs }] if !source.recursive => self.ir.let_(var, rhs, body),
            [_] => self.ir.let_rec(&bindings, body),
            _ => {
                bindings.iter_mut().for_each(|binding| binding.rhs = self.inline_single_jumps(binding.rhs));
                self.ir.groups(&bindings).iter().rev().fold(body, |body, group| match group.members[..] {
                    [Binding { var, rhs }] if !group.recursive => self.ir.let_(var, rhs, body),
                    _ => self.ir.let_rec(&group.members, body),
                })
            }
        }
    }

    /// If `var` is one of several copies of a binding that does work, a cast of the one that does it.
    fn shared_copy(&mut self, group: usize, member: usize, var: Var) -> Option<ExprRef<'a>> {
        let GenericGroup { source, subjects, copies } = &self.scope.groups[group];
        let (body, subject) = (&source.bindings[member].body, subjects[member]);
        if self.is_free_to_copy(body) || copies.iter().filter(|copy| copy.0 == member).count() == 1 {
            return None;
        }
        let choice = self.choose_opaque(subject, &body.scheme);
        let (shared, info) = (self.local_copy(group, member, &choice), self.ir.var(var));
        (shared != var).then(|| self.ir.cast(self.ir.atom(shared, info.span), info.ty))
    }

    /// Whether copies repeat no work that one binding would share. One with a context shares none.
    pub(crate) fn is_free_to_copy(&self, body: &Body) -> bool {
        !body.scheme.context.is_empty() || is_value(&body.expr)
    }
}

fn is_value(expr: &Expr) -> bool {
    use core::ExprKind::*;
    match &expr.kind {
        Function(_) | Local(..) | Global(..) | Constructor(..) | Literal(_) => true,
        Apply(head, args) => matches!(head.kind, Constructor(..)) && args.iter().all(is_value),
        List(items) => items.iter().all(is_value),
        Coerce(inner) => is_value(inner),
        _ => false,
    }
}
