//! The checks on declarations that can only find mistakes. Keen's library is spared them.

use keen_syntax::{Diagnostic, Extension, Span, ast};

use super::families::{Equation, Family};
use super::syntax::walk_type;
use crate::entities::*;
use crate::program::Program;
use crate::types::{Fit, Node, Predicate, Scheme, Type, TypeVar};

impl Program {
    /// The variables that knowing `ty` determines: those that are not just arguments of a family.
    fn determined_vars(&self, ty: Type, found: &mut Vec<TypeVar>) {
        match self.types.node(ty) {
            _ if self.types.family_calls(&[ty]).is_empty() => found.extend(self.types.free_vars(&[ty])),
            Node::Apply(function, arg) => {
                [function, arg].into_iter().for_each(|part| self.determined_vars(part, found))
            }
            Node::Forall(_) => {
                let Some(scheme) = self.types.as_forall(ty) else { return };
                scheme
                    .context
                    .iter()
                    .chain([&scheme.body])
                    .for_each(|&part| self.determined_vars(part, found));
            }
            Node::Family(call) => {
                let args = self.types.spine(call).1;
                let injective =
                    self.types.head_con(call).map_or(&[][..], |family| &self.families[&family].injective);
                injective.iter().for_each(|&at| self.determined_vars(args[at], found));
            }
            _ => {}
        }
    }

    /// Adds to `known` what the equalities and functional dependencies in `context` determine from it.
    fn close_known(&mut self, context: &[Type], known: &mut Vec<TypeVar>) {
        let mut links: Vec<(Vec<Type>, Vec<Type>)> = Vec::new();
        for constraint in self.with_superclasses(context) {
            if let Some((left, right)) = self.types.as_equality(constraint) {
                links.extend([(vec![left], vec![right]), (vec![right], vec![left])]);
            } else if let Some(Predicate { class, args }) = self.as_class(constraint) {
                let info = self.class(class);
                links.extend(info.dependencies.iter().map(|it| (it.sources(&args), it.targets(&args))));
            } else if matches!(self.types.head(constraint), Node::Family(_)) {
                // It may reduce to any of the above.
                links.push((Vec::new(), self.types.vars(&self.types.free_vars(&[constraint]))));
            }
        }
        while let Some(at) =
            links.iter().position(|link| self.types.free_vars(&link.0).iter().all(|var| known.contains(var)))
        {
            links.swap_remove(at).1.into_iter().for_each(|ty| self.determined_vars(ty, known));
        }
    }

    /// Reports a variable that no use of a value of this type could determine.
    pub(crate) fn check_unambiguous(&mut self, module: ModuleId, scheme: &Scheme, span: Span) {
        let is_plain = scheme.context.is_empty() && self.types.family_calls(&[scheme.body]).is_empty();
        if is_plain
            || self.has_extension(module, Extension::AllowAmbiguousTypes)
            || self.types.has_error(&[scheme.body])
        {
            return;
        }
        let [context, body] = [&scheme.context[..], &[scheme.body]].map(|types| {
            types.iter().map(|&ty| self.normal_form(&Default::default(), ty, span)).collect::<Vec<_>>()
        });
        let mut known = self.types.free_vars(&[&context[..], &body].concat());
        known.retain(|var| !scheme.vars.contains(var));
        self.determined_vars(body[0], &mut known);
        let unknown_in = |this: &Self, known: &[TypeVar]| {
            let var_in = |&ty: &Type| {
                Some((ty, this.types.free_vars(&[ty]).into_iter().find(|var| !known.contains(var))?))
            };
            context.iter().chain(&body).find_map(var_in)
        };
        if unknown_in(self, &known).is_some() {
            // A variable that is in the kind of another comes with it.
            let kinds: Vec<Type> = scheme.vars.iter().filter_map(|&var| self.types.var_kind(var)).collect();
            known.extend(self.types.free_vars(&kinds));
            self.close_known(&context, &mut known);
        }
        let Some((place, var)) = unknown_in(self, &known) else { return };
        let name = self.types.var_name(var);
        let label = match self.types.free_vars(&body).contains(&var) {
            true => {
                format!("`{name}` is only an argument of a type family, whose result does not determine it")
            }
            false => {
                format!("`{name}` is in the constraint `{}`, but not after the `=>`", self.show_type(place))
            }
        };
        self.error(
            Diagnostic::error(span, format!("ambiguous type variable `{name}` in this type"))
                .with_label(label),
        );
    }

    /// Haskell 2010 allows a constraint only on variables, or on variables applied to types.
    pub(super) fn check_constraint_arguments(
        &mut self,
        module: ModuleId,
        class: ClassId,
        args: &[Type],
        span: Span,
    ) {
        if args.iter().any(|&arg| self.types.head_con(arg).is_some())
            && self.class(class).nature != ClassNature::Implicit
            && ![
                Extension::UndecidableInstances,
                Extension::ConstraintKinds,
                Extension::QuantifiedConstraints,
                Extension::TypeFamilies,
            ]
            .iter()
            .any(|&it| self.has_extension(module, it))
        {
            self.require_extension(
                module,
                Extension::FlexibleContexts,
                span,
                "a constraint on a type that is not a variable",
            );
        }
    }

    pub(super) fn check_constructor(&mut self, id: ConstructorId, data: &ast::Data) {
        let info = self.constructor(id);
        let (module, span) = (self.type_con(info.type_con).module, info.span);
        if info.is_plain() || self.trusts(module) {
            return;
        }
        if data.is_newtype {
            self.error(Diagnostic::error(
                span,
                "a newtype cannot have existential variables, a context or a special result",
            ));
        } else if !self.has_extension(module, Extension::ExistentialQuantification) && !data.is_type_level {
            self.require_extension(
                module,
                Extension::GADTs,
                span,
                "a constructor with existential variables, a context or a special result",
            );
        }
        let scheme = self.constructor_scheme(id);
        self.check_unambiguous(module, &scheme, span);
    }

    /// Checks what Haskell 2010 forbids in a class, and that each associated type depends on the class.
    pub(super) fn check_class(&mut self, class: ClassId) {
        let ClassInfo { module, span, params, superclasses, methods, .. } = self.class(class).clone();
        if superclasses.iter().any(|&it| matches!(self.types.head(it), Node::Var(_) | Node::Family(_))) {
            let what = "a superclass that starts with a variable or a family";
            self.require_extension(module, Extension::UndecidableSuperClasses, span, what);
        }
        for method in methods {
            let Some(scheme) = self.globals[method].scheme.clone() else { continue };
            let is_on_params = |&constraint: &Type| {
                let vars = self.types.free_vars(&[constraint]);
                !vars.is_empty() && vars.iter().all(|var| params.contains(var))
            };
            if scheme.context.iter().skip(1).any(is_on_params) {
                let (span, what) =
                    (self.global(method).span, "a method that constrains only its class's variables");
                self.require_extension(module, Extension::ConstrainedClassMethods, span, what);
            }
        }
        let has_kind_vars = self.has_extension(module, Extension::PolyKinds);
        for family in self.classes[class].families.clone() {
            if !params.is_empty()
                && !has_kind_vars
                && self.class_positions(family, class).iter().all(Option::is_none)
            {
                let TypeConInfo { name, span, .. } = *self.type_con(family);
                self.error(Diagnostic::error(span, format!("`{name}` mentions no parameter of its class")));
            }
        }
    }

    /// Reports a variable that the left-hand side loses when its synonyms are expanded.
    pub(super) fn check_bound_by_patterns(&mut self, equation: &Equation) {
        let mut used = self.types.free_vars(&[equation.right]).into_iter();
        if let Some(lost) = used.find(|var| !equation.vars.contains(var)) {
            let message = format!("the left-hand side does not determine `{}`", self.types.var_name(lost));
            self.error(Diagnostic::error(equation.span, message));
        }
    }

    /// Whether values of `ty` are never thunks, as those of `Int#` and of unboxed tuples.
    pub(crate) fn is_unlifted(&self, ty: Type) -> bool {
        self.types.head_con(ty).map(|con| self.type_con(con)).is_some_and(|info| {
            info.shape == TypeConShape::UnboxedTuple
                || info.name.as_str().ends_with('#') && self.module(info.module).is_library
        })
    }

    /// Checks that a field has one type in all its constructors.
    pub(super) fn check_field_types(&mut self, type_con: TypeConId, data: &ast::Data) {
        let constructors = self.type_con(type_con).constructors.clone();
        if constructors.len() < 2 || self.trusts(self.type_con(type_con).module) {
            return;
        }
        let mut first = rustc_hash::FxHashMap::default();
        for (id, written) in constructors.into_iter().zip(&data.constructors) {
            for (index, name) in
                written.fields.iter().enumerate().filter_map(|(at, field)| Some((at, field.name?)))
            {
                let own = self.field_scheme(id, index).body;
                let (earlier, place) = *first.entry(name.symbol).or_insert((own, name.span));
                let is_instance = |general, specific| {
                    self.types
                        .matches(&self.types.distinct_vars(&[general]), &[general], &[specific])
                        .is_some()
                };
                let field = |ty| self.show_type(self.types.as_function(ty).map_or(ty, |parts| parts.1));
                let is_alike = is_instance(own, earlier) && is_instance(earlier, own)
                    || self.show_type(own) == self.show_type(earlier);
                if !is_alike && !self.types.has_error(&[own, earlier]) {
                    let error = Diagnostic::error(
                        name.span,
                        format!("field `{name}` has different types in two constructors"),
                    )
                    .with_label(format!("`{}` here", field(own)))
                    .with_secondary(place, format!("`{}` here", field(earlier)));
                    self.error(error);
                }
            }
        }
    }

    /// Checks what an instance of a class or a family is for.
    pub(super) fn check_patterns(&mut self, patterns: &[Type], span: Span) {
        if let Some(&call) = self.types.family_calls(patterns).first() {
            let error = Diagnostic::error(span, "an instance cannot be for the result of a type family");
            self.error(error.with_label(format!("this has `{}`", self.show_type(call))));
        }
    }

    /// Types do not hold their kinds, so an equation that differs from an earlier one only by kinds would be lost.
    pub(super) fn check_reachable(&mut self, family: TypeConId, equation: &Equation, left: &ast::Type) {
        self.check_terminating_equation(self.type_con(family).module, equation);
        let mut has_kinds = false;
        walk_type(left, &mut |part| has_kinds |= matches!(part.kind, ast::TypeKind::Kinded(..)));
        let covers = |earlier: &Equation| {
            self.types.matches(&earlier.vars, &earlier.patterns, &equation.patterns).is_some()
        };
        if has_kinds && self.families[&family].equations.iter().any(covers) {
            self.error(Diagnostic::error(
                equation.span,
                "equations that differ only by kinds are unsupported",
            ));
        }
    }

    /// Whether `inner` is smaller than `outer`, whatever their variables stand for.
    fn is_smaller(&self, inner: &[Type], outer: &[Type], bound: &[TypeVar]) -> bool {
        fn size(program: &Program, ty: Type) -> usize {
            let (head, args) = program.types.spine(ty);
            let own = if let Node::Family(call) = program.types.node(head) { size(program, call) } else { 1 };
            own + args.into_iter().map(|arg| size(program, arg)).sum::<usize>()
        }
        let total = |types: &[Type]| types.iter().map(|&ty| size(self, ty)).sum::<usize>();
        let (used, available) = (self.types.free_vars(inner), self.types.free_vars(outer));
        let times = |vars: &[TypeVar], var| vars.iter().filter(|&other| other == var).count();
        self.types.family_calls(inner).is_empty()
            && total(inner) < total(outer)
            && used.iter().all(|var| bound.contains(var) || times(&used, var) <= times(&available, var))
    }

    pub(super) fn check_terminating_equation(&mut self, module: ModuleId, equation: &Equation) {
        let calls = self.types.family_calls(&[equation.right]);
        if !calls.into_iter().all(|call| self.is_smaller(&self.types.spine(call).1, &equation.patterns, &[]))
        {
            let what = "an equation that uses a family at arguments that are no smaller";
            self.require_extension(module, Extension::UndecidableInstances, equation.span, what);
        }
    }

    /// Checks that the result determines the injective arguments, as far as the last of `equations` goes.
    pub(super) fn check_injective(&mut self, module: ModuleId, family: TypeConId, equations: &[Equation]) {
        let Family { injective, is_closed, .. } = &self.families[&family];
        let (injective, is_closed) = (injective.clone(), *is_closed);
        let Some(last) = equations.last().filter(|_| !injective.is_empty() && !self.trusts(module)) else {
            return;
        };
        let mut known = Vec::new();
        self.determined_vars(last.right, &mut known);
        let mut needed = injective.iter().flat_map(|&at| self.types.free_vars(&[last.patterns[at]]));
        let mut holds = needed.all(|var| known.contains(&var));
        // In a closed family, an earlier equation may rule the clash out.
        for other in equations.iter().filter(|_| !is_closed) {
            let [(first, left), (second, right)] = [other, last].map(|equation| self.open_equation(equation));
            holds &= !self.types.unify_under(None, left, right).is_ok_and(|waiting| waiting.is_empty())
                || injective.iter().all(|&at| self.types.compare(&[first[at]], &[second[at]]) == Fit::Yes);
        }
        if !holds {
            let message = format!("this equation breaks the injectivity of `{}`", self.type_con(family).name);
            self.error(Diagnostic::error(last.span, message));
        }
    }

    /// Checks that an instance of a family is in an instance of its class, if it has one, and agrees with it.
    pub(super) fn check_association(
        &mut self,
        module: ModuleId,
        family: TypeConId,
        patterns: &[Type],
        owner: Option<&InstanceInfo>,
        span: Span,
    ) {
        let name = self.type_con(family).name;
        let message = match (self.families[&family].class, owner) {
            _ if self.trusts(module) => return,
            (None, None) => return,
            (Some(class), None) => {
                format!("an instance of `{name}` belongs in an instance of `{}`", self.class(class).name)
            }
            (class, Some(owner)) if class != Some(owner.class) => {
                format!("`{name}` is not an associated type of `{}`", self.class(owner.class).name)
            }
            (_, Some(owner)) => {
                let pairs = self.class_positions(family, owner.class).into_iter().zip(patterns);
                let (own, heads): (Vec<Type>, Vec<Type>) =
                    pairs.filter_map(|(at, &own)| Some((own, owner.head[at?]))).unzip();
                let mut wildcards = self.types.distinct_vars(&own);
                wildcards.retain(|&var| self.types.var_name(var) == "_");
                if self.types.matches(&wildcards, &own, &heads).is_some() {
                    return;
                }
                format!("the arguments of `{name}` must be those of the instance around it")
            }
        };
        self.error(Diagnostic::error(span, message));
    }

    /// Checks that solving by this instance ends, and determines all its variables.
    pub(super) fn check_instance_context(&mut self, info: &InstanceInfo, context: &[Type]) {
        for dependency in self.class(info.class).dependencies.clone() {
            let mut known = self.types.free_vars(&dependency.sources(&info.head));
            let needed = self.types.free_vars(&dependency.targets(&info.head));
            if needed.iter().all(|var| known.contains(var)) {
                continue;
            }
            self.close_known(context, &mut known);
            if needed.iter().all(|var| known.contains(var)) {
                let what = "an instance that leaves a dependent type to its context";
                self.require_extension(info.module, Extension::UndecidableInstances, info.span, what);
            } else {
                let error = Diagnostic::error(info.span, "this instance breaks a functional dependency");
                self.error(error.with_note("the types that it starts from do not determine the others"));
            }
        }
        for &constraint in context {
            let scheme = self.types.as_forall(constraint);
            let (bound, inner) =
                scheme.as_ref().map_or((&[][..], constraint), |scheme| (&scheme.vars[..], scheme.body));
            let nature = self.as_class(inner).map(|it| (self.class(it.class).nature, it.args));
            let ends = match nature {
                Some((ClassNature::Implicit, _)) => {
                    return self.error(Diagnostic::error(
                        info.span,
                        "an instance cannot need an implicit parameter",
                    ));
                }
                Some((ClassNature::Typeable | ClassNature::Coercible, _)) => true,
                Some((_, args)) => args.is_empty() || self.is_smaller(&args, &info.head, bound),
                None => {
                    self.types.as_equality(inner).is_some() || self.is_smaller(&[inner], &info.head, bound)
                }
            };
            if !ends && self.module(info.module).is_users() {
                let what = format!(
                    "the constraint `{}`, which is no smaller than the instance,",
                    self.show_type(constraint)
                );
                self.require_extension(info.module, Extension::UndecidableInstances, info.span, &what);
                break;
            }
        }
        let body = self.constraint(info.class, &info.head);
        self.check_unambiguous(
            info.module,
            &Scheme { vars: info.vars.clone(), context: context.to_vec(), body },
            info.span,
        );
    }
}
