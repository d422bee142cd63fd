//! Checking patterns.

use keen_syntax::{Diagnostic, Extension, Span, ast};
use rustc_hash::FxHashMap;

use super::Infer;
use super::build::{clause, constructor_pattern, function, variable_pattern, wildcard};
use super::operators::Tree;
use super::solve::Origin;
use crate::core::{Binder, Expr, ExprKind, MatchOrigin, Pattern, PatternKind};
use crate::declare::Wildcards;
use crate::entities::{ConstructorId, ConstructorInfo};
use crate::program::Program;
use crate::types::{Scheme, Type, TypeVar};
use crate::wording::{count, repeated};

/// The variables of the patterns that are being checked together.
#[derive(Default)]
pub(super) struct Bound {
    pub vars: Vec<(Binder, Type)>,
    /// Inside `~` or a pattern binding, where no existential can be unpacked.
    pub lazy: bool,
    /// Inside `~`.
    pub under_tilde: bool,
}

/// A constructor at the types of one pattern.
pub(super) struct Unpacked {
    pub existentials: Vec<TypeVar>,
    pub fields: Vec<Type>,
    /// For the parameters of its type, and then for its existentials.
    pub args: Vec<Type>,
}

impl Infer<'_> {
    /// Checks patterns and brings what they bind into scope.
    pub(super) fn bind_patterns(&mut self, patterns: &[ast::Pattern], types: &[Type]) -> Vec<Pattern> {
        let mut bound = Bound::default();
        let patterns = patterns
            .iter()
            .zip(types)
            .map(|(pattern, &ty)| self.check_pattern(pattern, ty, &mut bound))
            .collect();
        let mut seen = FxHashMap::default();
        for (binder, ty) in bound.vars {
            if let Some(first) = seen.insert(binder.name, binder.span) {
                self.error(repeated(format_args!("`{}` is bound", binder.name), binder.span, first));
            }
            self.bind(binder, ty, ast::Fixity::default());
        }
        patterns
    }

    pub(super) fn bind_pattern(&mut self, pattern: &ast::Pattern, ty: Type) -> Pattern {
        self.bind_patterns(std::slice::from_ref(pattern), &[ty]).swap_remove(0)
    }

    fn pattern_variable(&mut self, name: ast::Ident, ty: Type, bound: &mut Bound) -> Binder {
        let binder = self.binder(name.symbol, name.span);
        bound.vars.push((binder, ty));
        binder
    }

    pub(super) fn check_pattern(&mut self, pattern: &ast::Pattern, ty: Type, bound: &mut Bound) -> Pattern {
        use ast::PatternKind as Form;
        let span = pattern.span;
        let keeps_type = matches!(
            pattern.kind,
            Form::Wildcard | Form::Var(_) | Form::As(..) | Form::Bang(_) | Form::Lazy(_) | Form::Typed(..)
        );
        if !keeps_type && let Some(scheme) = self.program.types.as_forall(ty) {
            let (view, instance) = self.instantiator(&scheme, ty, span);
            let inner = self.check_pattern(pattern, instance, bound);
            return Pattern { kind: PatternKind::View(Box::new(view), Box::new(inner)), ty, span };
        }
        let kind = match &pattern.kind {
            Form::Wildcard => PatternKind::Wildcard,
            Form::Var(name) => PatternKind::Variable(self.pattern_variable(*name, ty, bound)),
            Form::As(name, inner) => PatternKind::As(
                self.pattern_variable(*name, ty, bound),
                Box::new(self.check_pattern(inner, ty, bound)),
            ),
            Form::Bang(inner) => PatternKind::Bang(Box::new(self.check_pattern(inner, ty, bound))),
            Form::Lazy(inner) => {
                let (outer, earlier) = ((bound.lazy, bound.under_tilde), bound.vars.len());
                (bound.lazy, bound.under_tilde) = (true, true);
                let inner = self.check_pattern(inner, ty, bound);
                (bound.lazy, bound.under_tilde) = outer;
                let mut types = bound.vars[earlier..].iter().map(|var| var.1).chain([ty]);
                if self.program.module(self.module).is_users() && types.any(|ty| self.program.is_unlifted(ty))
                {
                    self.error(Diagnostic::error(
                        span,
                        "a value of an unlifted type cannot be matched lazily",
                    ));
                }
                PatternKind::Lazy(Box::new(inner))
            }
            Form::Literal(literal) => self.check_literal_pattern(literal, ty, span),
            Form::Con(name, arguments) => {
                let count =
                    arguments.iter().take_while(|it| matches!(it.kind, Form::TypeArgument(_))).count();
                let (types, fields) = arguments.split_at(count);
                return self.check_named_pattern(
                    (*name, types),
                    fields.iter().map(Tree::Leaf).collect(),
                    ty,
                    span,
                    bound,
                );
            }
            Form::TypeArgument(_) => PatternKind::Wildcard,
            Form::UnboxedSum(summand, inner) => {
                let constructor = self.summand(*summand);
                return self.check_constructor_pattern(
                    constructor,
                    ty,
                    span,
                    bound,
                    |this, unpacked, bound| vec![this.check_pattern(inner, unpacked.fields[0], bound)],
                );
            }
            Form::List(elements) if self.has(Extension::OverloadedLists) => {
                let (view, [whole], list) = self.builtin_function("toList", Origin::Expression, span);
                self.expect(span, ty, whole);
                PatternKind::View(
                    Box::new(view),
                    Box::new(self.check_list_pattern(elements, list, span, bound)),
                )
            }
            Form::Operators(first, rest) => {
                let tree = self.group_pattern(first, rest);
                return self.check_pattern_tree(tree, ty, bound);
            }
            Form::Record(name, fields) => return self.check_record_pattern(*name, fields, ty, span, bound),
            Form::Tuple(parts) => {
                let constructor = self.program.tuple_constructor(parts.len());
                return self.check_constructor_pattern(
                    constructor,
                    ty,
                    span,
                    bound,
                    |this, unpacked, bound| this.check_each(parts, &unpacked.fields, bound),
                );
            }
            Form::UnboxedTuple(parts) => {
                let types = self.unknowns(parts.len());
                let found = self.program.unboxed_tuple_type(&types);
                self.shaped(found, ty, span, |this| {
                    PatternKind::UnboxedTuple(this.check_each(parts, &types, bound))
                })
            }
            Form::List(elements) => return self.check_list_pattern(elements, ty, span, bound),
            Form::View(function, inner) => {
                let result = self.unknown();
                let function_type = self.program.types.function(ty, result);
                let function = self.scoped(|this| {
                    bound.vars.iter().for_each(|&(binder, ty)| this.bind(binder, ty, ast::Fixity::default()));
                    this.check(function, function_type)
                });
                PatternKind::View(Box::new(function), Box::new(self.check_pattern(inner, result, bound)))
            }
            Form::Typed(inner, written) => {
                let annotated = self.pattern_signature(written);
                self.expect(span, ty, annotated);
                return self.check_pattern(inner, annotated, bound);
            }
        };
        Pattern { kind, ty, span }
    }

    fn check_list_pattern(
        &mut self,
        elements: &[ast::Pattern],
        ty: Type,
        span: Span,
        bound: &mut Bound,
    ) -> Pattern {
        let (element, list) = self.unknown_list();
        let elements: Vec<Pattern> = self.shaped(list, ty, span, |this| {
            elements.iter().map(|it| this.check_pattern(it, element, bound)).collect()
        });
        let nil = constructor_pattern(ConstructorId::NIL, Vec::new(), ty, span);
        elements
            .into_iter()
            .rfold(nil, |tail, head| constructor_pattern(ConstructorId::CONS, vec![head, tail], ty, span))
    }

    /// The function from a value of the polymorphic type `ty` to an instance of it, and that instance.
    fn instantiator(&mut self, scheme: &Scheme, ty: Type, span: Span) -> (Expr, Type) {
        let binder = self.temporary("", span);
        let (args, instance) = self.instantiate(scheme, &[], Origin::Expression, span);
        let body = Expr { kind: ExprKind::Local(binder.id, args), ty: instance, span };
        let clauses = vec![clause(vec![variable_pattern(binder, ty)], body)];
        (function(clauses, MatchOrigin::Lambda, self.program.types.function(ty, instance), span), instance)
    }

    fn check_each(&mut self, patterns: &[ast::Pattern], types: &[Type], bound: &mut Bound) -> Vec<Pattern> {
        patterns.iter().zip(types).map(|(pattern, &ty)| self.check_pattern(pattern, ty, bound)).collect()
    }

    pub(super) fn pattern_signature(&mut self, written: &ast::Type) -> Type {
        let star = self.program.star();
        self.pattern_type(written, star)
    }

    /// A variable in a pattern that is not in scope names whatever type it meets.
    fn pattern_type(&mut self, written: &ast::Type, kind: Type) -> Type {
        for name in Program::unscoped_names(&self.type_scope, [written]) {
            let unknown = self.unknown();
            self.type_scope.vars.push((name, unknown));
        }
        let outer = std::mem::replace(&mut self.type_scope.wildcards, Wildcards::Unknowns(self.level));
        let ty = self.program.convert(&mut self.type_scope, written, kind);
        self.type_scope.wildcards = outer;
        ty
    }

    /// Checks the `@t` after a constructor in a pattern.
    fn check_type_arguments(&mut self, constructor: ConstructorId, written: &[ast::Pattern], args: &[Type]) {
        let (scheme, types) = (self.program.constructor_scheme(constructor), &self.program.types);
        let own = self.program.constructors[constructor]
            .arguments
            .clone()
            .unwrap_or_else(|| types.vars(&scheme.vars));
        let visible = scheme.vars.iter().filter(|&&var| !types.is_inferred(var));
        let positions: Vec<usize> =
            visible.filter_map(|&var| own.iter().rposition(|&it| it == types.var(var))).collect();
        for (at, argument) in written.iter().enumerate() {
            let ast::PatternKind::TypeArgument(ty) = &argument.kind else { continue };
            let ty = self.pattern_type(ty, Type::ERROR);
            match positions.get(at).and_then(|&position| args.get(position)) {
                Some(&arg) => self.expect(argument.span, arg, ty),
                None => self.error(Diagnostic::error(argument.span, "unexpected type argument")),
            }
        }
    }

    fn check_pattern_tree(&mut self, tree: Tree<'_, ast::Pattern>, ty: Type, bound: &mut Bound) -> Pattern {
        match tree {
            Tree::Leaf(pattern) => self.check_pattern(pattern, ty, bound),
            Tree::Binary(operator, operands, span) => {
                self.check_named_pattern((operator, &[]), Vec::from(*operands), ty, span, bound)
            }
            Tree::Negate(operand, _) => self.check_pattern_tree(*operand, ty, bound),
        }
    }

    pub(super) fn resolve_constructor(&mut self, name: ast::Name) -> Option<ConstructorId> {
        let constructor = self.resolve_value(name)?.constructor();
        if constructor.is_none() {
            self.error(Diagnostic::error(name.span, format!("`{name}` is not a constructor")));
        }
        constructor
    }

    fn check_named_pattern(
        &mut self,
        (name, type_arguments): (ast::Name, &[ast::Pattern]),
        fields: Vec<Tree<'_, ast::Pattern>>,
        ty: Type,
        span: Span,
        bound: &mut Bound,
    ) -> Pattern {
        let mut constructor = self.resolve_constructor(name);
        if let Some(info) = constructor
            .map(|id| self.program.constructor(id))
            .filter(|info| info.fields.len() != fields.len())
        {
            let expected = count(info.fields.len(), "field");
            let mut error = Diagnostic::error(
                span,
                format!("constructor `{name}` has {expected}, but this pattern has {}", fields.len()),
            )
            .with_label(format!("expected {expected}"));
            if !self.program.module(self.program.type_con(info.type_con).module).is_library {
                error = error.with_secondary(info.span, "it is defined here");
            }
            self.error(error);
            constructor = None;
        }
        let Some(constructor) = constructor else {
            fields.into_iter().for_each(|field| drop(self.check_pattern_tree(field, Type::ERROR, bound)));
            self.expect(span, ty, Type::ERROR);
            return wildcard(ty, span);
        };
        self.check_constructor_pattern(constructor, ty, span, bound, |this, unpacked, bound| {
            if !type_arguments.is_empty() {
                this.check_type_arguments(constructor, type_arguments, &unpacked.args);
            }
            fields
                .into_iter()
                .zip(&unpacked.fields)
                .map(|(field, &ty)| this.check_pattern_tree(field, ty, bound))
                .collect()
        })
    }

    /// Gives the fields of `constructor` at the type arguments `args`, and assumes its existentials and context.
    pub(super) fn unpack(&mut self, constructor: ConstructorId, args: &[Type], span: Span) -> Unpacked {
        let ConstructorInfo { type_con, existentials: own, context, equalities, fields, .. } =
            self.program.constructor(constructor).clone();
        let vars = [&self.program.type_con(type_con).params[..], &own].concat();
        let types = &mut self.program.types;
        let existentials: Vec<TypeVar> =
            own.iter().map(|&var| types.new_var(types.var_name(var), 0)).collect();
        let args = [args, &types.vars(&existentials)].concat();
        let fields = fields.iter().map(|field| types.substitute(field.ty, &vars, &args)).collect();
        let context = types.substitute_all(&[context, equalities].concat(), &vars, &args);
        if !existentials.is_empty() || !context.is_empty() {
            self.assume(&existentials, &context, span);
            if let Some((vars, provided)) = &mut self.unpacked {
                vars.extend(&existentials);
                provided.extend(context);
            }
        }
        Unpacked { existentials, fields, args }
    }

    fn check_constructor_pattern(
        &mut self,
        constructor: ConstructorId,
        ty: Type,
        span: Span,
        bound: &mut Bound,
        check_fields: impl FnOnce(&mut Self, &Unpacked, &mut Bound) -> Vec<Pattern>,
    ) -> Pattern {
        let ConstructorInfo { type_con, name, .. } = *self.program.constructor(constructor);
        let view = self.program.matcher(constructor).map(|matcher| {
            let scheme = self.program.scheme(matcher);
            let (args, ty) = self.instantiate(&scheme, &[], Origin::Use(name), span);
            (Expr { kind: ExprKind::Global(matcher, args), ty, span }, self.program.types.list(args).to_vec())
        });
        let info = self.program.constructor(constructor);
        if bound.lazy && !info.existentials.is_empty() || bound.under_tilde && !info.is_plain() {
            let message = format!("the existential constructor `{name}` cannot be matched lazily");
            self.error(
                Diagnostic::error(span, message).with_help("use `case` instead of a pattern binding or `~`"),
            );
        }
        let params = self.program.type_con(type_con).params.clone();
        let args = view.as_ref().map(|view| view.1.clone()).filter(|args| args.len() == params.len());
        let args = args.unwrap_or_else(|| self.unknowns_for(&params));
        let built = self.program.data_type(type_con, &args);
        let found = view
            .as_ref()
            .map_or(built, |view| self.program.types.as_function(view.0.ty).map_or(Type::ERROR, |it| it.0));
        let kind = self.shaped(found, ty, span, |this| {
            // What a constructor provides does not reach beyond a pattern binding.
            let unpacked = match bound.lazy {
                true => this.scoped(|this| this.unpack(constructor, &args, span)),
                false => this.unpack(constructor, &args, span),
            };
            let fields = check_fields(this, &unpacked, bound);
            PatternKind::Constructor {
                constructor,
                existentials: unpacked.existentials,
                fields,
                order: Vec::new(),
            }
        });
        let pattern = Pattern { kind, ty: built, span };
        match view {
            Some((view, _)) => {
                Pattern { kind: PatternKind::View(Box::new(view), Box::new(pattern)), ty, span }
            }
            None => pattern,
        }
    }

    /// The fields are matched in the order in which they are written.
    fn check_record_pattern(
        &mut self,
        name: ast::Name,
        written: &ast::Fields<ast::Pattern>,
        ty: Type,
        span: Span,
        bound: &mut Bound,
    ) -> Pattern {
        let Some(constructor) = self.resolve_constructor(name) else {
            written
                .fields
                .iter()
                .for_each(|field| drop(self.check_pattern(&field.value, Type::ERROR, bound)));
            return wildcard(ty, span);
        };
        let positions = self.field_positions(constructor, &written.fields);
        let mut written_order: Vec<usize> = positions.iter().flatten().copied().collect();
        let mut pattern =
            self.check_constructor_pattern(constructor, ty, span, bound, |this, unpacked, bound| {
                let types = &unpacked.fields;
                let mut fields: Vec<Pattern> = types.iter().map(|&ty| wildcard(ty, span)).collect();
                for (field, position) in written.fields.iter().zip(positions) {
                    let pattern =
                        this.check_pattern(&field.value, position.map_or(Type::ERROR, |at| types[at]), bound);
                    if let Some(at) = position {
                        fields[at] = pattern;
                    }
                }
                for (at, label) in this.program.wildcard_fields(this.module, constructor, written) {
                    fields[at] = variable_pattern(this.pattern_variable(label, types[at], bound), types[at]);
                }
                fields
            });
        if let PatternKind::Constructor { fields, order, .. } = &mut pattern.kind
            && !written_order.is_sorted()
        {
            let others: Vec<usize> = (0..fields.len()).filter(|at| !written_order.contains(at)).collect();
            written_order.extend(others);
            *order = written_order;
        }
        pattern
    }
}
