//! Blocks of bindings, local or top-level: their scope, their order and their signatures.

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind, TypeKind};
use keen_syntax::{Extension, Span, Symbol};
use rustc_hash::FxHashMap;

use super::build::{case, let_in};
use super::dependencies::Uses;
use super::{Infer, Usage};
use crate::core::{
    Binder, Binding, BindingGroup, Body, Clause, Expr, ExprKind, Inlining, MatchOrigin, Pattern, Rhs,
};
use crate::declare::syntax::walk_type;
use crate::declare::{Annotation, collect_annotations};
use crate::entities::GlobalId;
use crate::graph;
use crate::types::{Scheme, Type, TypeList};
use crate::wording::repeated;

/// What a binding defines.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Local(Binder),
    Global(GlobalId),
}

impl Target {
    pub(super) fn reference(self, args: TypeList, ty: Type, span: Span) -> Expr {
        let kind = match self {
            Target::Local(binder) => ExprKind::Local(binder.id, args),
            Target::Global(global) => ExprKind::Global(global, args),
        };
        Expr { kind, ty, span }
    }
}

/// A variable that a block defines.
pub(super) struct Variable<'t> {
    pub target: Target,
    pub name: Symbol,
    pub signature: Option<(Rc<Scheme>, &'t ast::Type)>,
    /// A signature with wildcards, which only guides inference.
    pub hint: Option<&'t ast::Type>,
    pub inlining: Inlining,
}

/// A function or pattern binding, with the variables that it defines.
pub(super) struct Member<'t> {
    pub decl: &'t ast::Decl,
    pub vars: Vec<Variable<'t>>,
}

impl Member<'_> {
    /// Whether it is `!p = e` or binds an unboxed tuple.
    pub(super) fn is_strict(&self) -> bool {
        use ast::PatternKind::{Bang, UnboxedTuple};
        matches!(&self.decl.kind, DeclKind::Pattern(ast::Pattern { kind: Bang(_) | UnboxedTuple(_), .. }, _))
    }
}

/// A checked binding.
pub(super) struct Checked {
    pub target: Target,
    pub body: Body,
    pub strict: bool,
    pub inlining: Inlining,
}

/// What one group of a block comes to.
pub(super) enum Step {
    Bind {
        recursive: bool,
        bindings: Vec<Checked>,
    },
    /// A strict binding of a pattern that cannot fail.
    Force(Box<(Pattern, Expr)>),
}

fn local_group(recursive: bool, bindings: Vec<Checked>) -> Vec<BindingGroup> {
    let local = |Checked { target, body, strict, inlining }| match target {
        Target::Local(binder) => Some(Binding { binder, body, strict, inlining }),
        Target::Global(_) => None,
    };
    let bindings = bindings.into_iter().filter_map(local);
    match recursive {
        true => vec![BindingGroup { recursive, bindings: bindings.collect() }],
        false => bindings.map(|binding| BindingGroup { recursive, bindings: vec![binding] }).collect(),
    }
}

/// Puts `steps` around `body`: each run of binding groups with `bind`, each forced pattern with `force`.
fn wrap<T>(
    steps: Vec<Step>,
    mut body: T,
    bind: impl Fn(Vec<BindingGroup>, T) -> T,
    force: impl Fn(Pattern, Expr, T) -> T,
) -> T {
    let flush = |mut groups: Vec<BindingGroup>, body: T| {
        groups.reverse();
        if groups.is_empty() { body } else { bind(groups, body) }
    };
    let mut groups = Vec::new();
    for step in steps.into_iter().rev() {
        match step {
            Step::Bind { recursive, bindings } => {
                groups.extend(local_group(recursive, bindings).into_iter().rev())
            }
            Step::Force(parts) => body = force(parts.0, parts.1, flush(std::mem::take(&mut groups), body)),
        }
    }
    flush(groups, body)
}

pub(super) fn wrap_rhs(steps: Vec<Step>, body: Rhs) -> Rhs {
    let force = |pattern, value, body| Rhs::PatternGuard(Box::new(pattern), value, Box::new(body));
    wrap(steps, body, |groups, body| Rhs::Let(groups, Box::new(body)), force)
}

impl Infer<'_> {
    /// Checks `let decls in body`.
    pub(super) fn check_let(
        &mut self,
        decls: &[ast::Decl],
        span: Span,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let (steps, body) = self.scoped(|this| (this.check_local_bindings(decls), body(this)));
        wrap(steps, body, let_in, |pattern, value, body| {
            let ty = body.ty;
            case(
                vec![value],
                vec![Clause { patterns: vec![pattern], rhs: Rhs::Value(body) }],
                MatchOrigin::PatternBinding,
                ty,
                span,
            )
        })
    }

    /// Checks a `let` or `where` block, and leaves its variables in scope.
    pub(super) fn check_local_bindings(&mut self, decls: &[ast::Decl]) -> Vec<Step> {
        match decls.first().map(|decl| &decl.kind) {
            None => return Vec::new(),
            Some(DeclKind::Implicit(..)) => return vec![self.bind_implicit(decls)],
            Some(_) => {}
        }
        let mut annotations = collect_annotations(decls.iter(), &mut self.program.errors);
        let mut defined: FxHashMap<Symbol, Span> = FxHashMap::default();
        let mut members = Vec::new();
        for decl in
            decls.iter().filter(|decl| matches!(decl.kind, DeclKind::Function(_) | DeclKind::Pattern(..)))
        {
            let mut vars = Vec::new();
            for name in self.program.defined_vars(self.module, decl) {
                if let Some(first) = defined.insert(name.symbol, name.span) {
                    self.error(repeated(format_args!("`{name}` is defined"), name.span, first));
                }
                vars.push(self.declare_local(
                    name,
                    annotations.remove(&name.symbol).unwrap_or_default(),
                    decls,
                ));
            }
            members.push(Member { decl, vars });
        }
        let unattached =
            annotations.into_iter().filter_map(|(name, it)| it.unattached(name, defined.keys().copied()));
        self.program.errors.extend(unattached);
        self.check_members(&members, false)
    }

    fn declare_local<'t>(
        &mut self,
        name: ast::Ident,
        annotation: Annotation,
        decls: &'t [ast::Decl],
    ) -> Variable<'t> {
        let written = annotation.signature.and_then(|(index, _)| match &decls[index].kind {
            DeclKind::Signature(_, ty) => Some(ty),
            _ => None,
        });
        let hint = written.filter(|ty| self.is_partial(ty));
        let signature = written.filter(|_| hint.is_none()).map(|ty| (Rc::new(self.local_signature(ty)), ty));
        let ty = signature
            .as_ref()
            .map_or(Type::ERROR, |(scheme, _)| self.program.types.forall((**scheme).clone()));
        let binder = self.binder(name.symbol, name.span);
        self.bind(binder, ty, annotation.fixity.map(|fixity| fixity.0).unwrap_or_default());
        self.set_closed(Target::Local(binder), ty, true);
        Variable {
            target: Target::Local(binder),
            name: name.symbol,
            signature,
            hint,
            inlining: annotation.inlining,
        }
    }

    pub(super) fn local_signature(&mut self, ty: &ast::Type) -> Scheme {
        let scheme = self.program.convert_signature(&mut self.type_scope, ty);
        self.program.check_unambiguous(self.module, &scheme, ty.span);
        scheme
    }

    /// Whether a signature leaves some of its parts to inference.
    pub(super) fn is_partial(&self, ty: &ast::Type) -> bool {
        let mut found = false;
        if self.has(Extension::PartialTypeSignatures) {
            walk_type(ty, &mut |part| match part.kind {
                TypeKind::Var(name) => {
                    found |= name.as_str().starts_with('_') && self.has(Extension::NamedWildCards)
                }
                _ => found |= matches!(part.kind, TypeKind::Wildcard),
            });
        }
        found
    }

    /// The type of such a signature, with unknowns for its variables. Its context is left to inference too.
    pub(super) fn partial_signature(&mut self, written: &ast::Type) -> Type {
        let (outer, mut body) = (self.type_scope.vars.len(), written);
        while let TypeKind::Forall(_, inner) | TypeKind::Qualified(_, inner) = &body.kind {
            body = inner;
        }
        let ty = self.pattern_signature(body);
        if !matches!(written.kind, TypeKind::Forall(..)) {
            self.type_scope.vars.truncate(outer);
        }
        ty
    }

    /// Notes whether a local of type `ty` is closed, which it can be only if its definition is.
    pub(super) fn set_closed(&mut self, target: Target, ty: Type, has_closed_definition: bool) {
        let (Target::Local(binder), true) = (target, self.has(Extension::MonoLocalBinds)) else { return };
        let types = &self.program.types;
        let is_closed =
            has_closed_definition && types.free_vars(&[ty]).is_empty() && types.unknowns(&[ty]).is_empty();
        if let Some(local) =
            self.locals.get_mut(&binder.name).and_then(|all| all.iter_mut().rfind(|it| it.id == binder.id))
        {
            local.open_at = (!is_closed).then(|| self.local_order.len() - 1);
        }
    }

    /// Runs `check` with the signature's variables rigid, and in scope if it starts with `forall`.
    pub(super) fn under_signature<T>(
        &mut self,
        scheme: &Scheme,
        written: &ast::Type,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(|this| {
            this.assume(&scheme.vars, &scheme.context, written.span);
            if let TypeKind::Forall(binders, _) = &written.kind {
                this.scope_type_vars(&scheme.vars[..binders.len().min(scheme.vars.len())]);
            }
            check(this)
        })
    }

    pub(super) fn scope_type_vars(&mut self, vars: &[crate::types::TypeVar]) {
        if self.has(Extension::ScopedTypeVariables) {
            self.program.extend_scope(&mut self.type_scope, vars);
        }
    }

    /// Says how uses of a variable without a signature are typed from now on.
    pub(super) fn set_usage(&mut self, target: Target, usage: Usage) {
        match target {
            Target::Global(global) => drop(self.in_flight.insert(global, usage)),
            Target::Local(binder) => {
                let mut shadows =
                    self.locals.get_mut(&binder.name).into_iter().flat_map(|locals| locals.iter_mut().rev());
                if let Some(local) = shadows.find(|local| local.id == binder.id) {
                    local.usage = usage;
                }
            }
        }
    }

    pub(super) fn set_scheme(&mut self, target: Target, scheme: &Scheme) {
        match target {
            Target::Global(global) => {
                self.in_flight.remove(&global);
                self.program.globals[global].scheme = Some(Rc::new(scheme.clone()));
            }
            Target::Local(_) => {
                let ty = self.program.types.forall(scheme.clone());
                self.set_usage(target, Usage::of(ty));
            }
        }
    }

    /// Checks bindings in dependency order. Within a recursive group, a use of a variable that has a signature
    /// does not count, so its users can be generalised before it is checked.
    pub(super) fn check_members(&mut self, members: &[Member], top_level: bool) -> Vec<Step> {
        let owners: Vec<(usize, &Variable)> = members
            .iter()
            .enumerate()
            .flat_map(|(index, member)| member.vars.iter().map(move |var| (index, var)))
            .collect();
        let mut numbers = FxHashMap::default();
        for (number, &(member, var)) in owners.iter().enumerate() {
            numbers.insert(var.name, number);
            if let DeclKind::PatternSynonym(synonym) = &members[member].decl.kind
                && synonym.style == ast::ConstructorStyle::Record
            {
                numbers.extend(synonym.params.iter().map(|field| (field.symbol, number)));
            }
        }
        let mut finder = Uses::new(self.program, self.module, &numbers, owners.len(), top_level);
        let uses: Vec<Vec<usize>> = members.iter().map(|member| finder.of(member.decl)).collect();
        let edges: Vec<Vec<usize>> =
            uses.iter().map(|used| used.iter().map(|&number| owners[number].0).collect()).collect();

        let mut steps = Vec::new();
        for group in graph::components(&edges) {
            let recursive = group.len() > 1 || edges[group[0]].contains(&group[0]);
            if !recursive
                && !top_level
                && let Some(step) = self.check_forced(&members[group[0]])
            {
                steps.push(step);
                continue;
            }
            let inferred_uses = |&member: &usize| {
                let inferred = uses[member].iter().filter(|&&number| owners[number].1.signature.is_none());
                inferred.filter_map(|&number| group.binary_search(&owners[number].0).ok()).collect()
            };
            let mut bindings = Vec::new();
            for part in graph::components(&group.iter().map(inferred_uses).collect::<Vec<_>>()) {
                let part: Vec<&Member> = part.into_iter().map(|index| &members[group[index]]).collect();
                self.check_group(&part, &mut bindings);
                if top_level {
                    self.program.check_type_size(part[0].decl.span);
                }
            }
            steps.push(Step::Bind { recursive, bindings });
        }
        steps
    }

    fn check_group(&mut self, members: &[&Member], bindings: &mut Vec<Checked>) {
        if let [Member { decl, vars }] = members
            && let DeclKind::Function(function) = &decl.kind
            && let [Variable { target, signature: Some((scheme, written)), inlining, .. }] = &vars[..]
        {
            let expr = self.under_signature(scheme, written, |this| {
                this.check_equations(function, scheme.body, decl.span)
            });
            let body = Body { scheme: (**scheme).clone(), expr };
            return bindings.push(Checked { target: *target, body, strict: false, inlining: *inlining });
        }
        let mut values = members.to_vec();
        values.retain(|member| match (&member.decl.kind, member.vars.first().map(|var| var.target)) {
            (DeclKind::PatternSynonym(written), Some(Target::Global(matcher))) => {
                self.infer_pattern_synonym(matcher, written);
                false
            }
            _ => true,
        });
        self.infer_group(&values, bindings);
    }
}
