//! From written types to types.

use keen_syntax::ast::{self, TypeKind};
use keen_syntax::{Diagnostic, Extension, Span, Symbol};

use super::syntax::free_type_vars;

use crate::entities::{ModuleId, TypeConId};
use crate::names::TypeName;
use crate::program::Program;
use crate::types::{Node, Predicate, Printer, Scheme, Type, TypeVar};
use crate::wording::with_spelling;

/// The type variables that a written type may name.
#[derive(Clone)]
pub(crate) struct TypeScope {
    pub module: ModuleId,
    pub vars: Vec<(Symbol, Type)>,
}

impl Program {
    pub(crate) fn type_scope(&self, module: ModuleId, vars: &[TypeVar]) -> TypeScope {
        let mut scope = TypeScope { module, vars: Vec::new() };
        self.extend_scope(&mut scope, vars);
        scope
    }

    pub(crate) fn extend_scope(&self, scope: &mut TypeScope, vars: &[TypeVar]) {
        scope.vars.extend(vars.iter().map(|&var| (self.types.var_name(var), self.types.var(var))));
    }

    /// The names of the variables in `types` that are not in `scope`.
    pub(crate) fn unscoped_names<'a>(
        scope: &TypeScope,
        types: impl IntoIterator<Item = &'a ast::Type>,
    ) -> Vec<Symbol> {
        let mut bound = scope.vars.iter().map(|var| var.0).collect();
        let mut free = Vec::new();
        types.into_iter().for_each(|ty| free_type_vars(ty, &mut bound, &mut free));
        free
    }

    /// Checks the kinds in the type of a value, and says whether they are right.
    pub(crate) fn is_well_kinded(&mut self, module: ModuleId, ty: &ast::Type) -> bool {
        let earlier_errors = self.errors.len();
        if !self.trusts(module) {
            self.kind_checker(module).signature(ty);
        }
        self.errors.len() == earlier_errors
    }

    /// Converts a signature, which binds the variables that are not in `scope` unless it starts with `forall`.
    pub(crate) fn convert_signature(&mut self, scope: &mut TypeScope, ty: &ast::Type) -> Scheme {
        if !self.is_well_kinded(scope.module, ty) {
            return Scheme::monomorphic(Type::ERROR);
        }
        let (vars, ty) = match &ty.kind {
            TypeKind::Forall(binders, body) => (self.new_type_vars(binders), &**body),
            _ => (
                Self::unscoped_names(scope, [ty])
                    .into_iter()
                    .map(|name| self.types.new_var(name, 0))
                    .collect(),
                ty,
            ),
        };
        self.convert_scheme(scope, vars, ty)
    }

    fn convert_scheme(&mut self, scope: &mut TypeScope, vars: Vec<TypeVar>, mut ty: &ast::Type) -> Scheme {
        let outer = scope.vars.len();
        self.extend_scope(scope, &vars);
        let mut context = Vec::new();
        while let TypeKind::Qualified(constraints, body) = &ty.kind {
            context.extend(self.convert_context(scope, constraints));
            ty = body;
        }
        let body = self.convert_type(scope, ty);
        scope.vars.truncate(outer);
        self.types.flatten(Scheme { vars, context, body })
    }

    /// Reports a constraint on a variable that no use of a value of this type could determine.
    pub(crate) fn check_unambiguous(&mut self, module: ModuleId, scheme: &Scheme, span: Span) {
        let is_allowed = self.has_extension(module, Extension::AllowAmbiguousTypes);
        if is_allowed || scheme.context.is_empty() || self.types.has_error(&[scheme.body]) {
            return;
        }
        let mut known = self.types.free_vars(&[scheme.body]);
        // A class of several parameters may determine one from another, perhaps through its superclasses.
        for predicate in scheme.context.iter().filter(|predicate| predicate.args.len() > 1) {
            let class = self.class(predicate.class);
            if !class.dependencies.is_empty() || !class.superclasses.is_empty() {
                known.extend(self.types.free_vars(&predicate.args));
            }
        }
        for predicate in &scheme.context {
            let mut vars = self.types.free_vars(&predicate.args).into_iter();
            if let Some(var) = vars.find(|var| scheme.vars.contains(var) && !known.contains(var)) {
                let (name, constraint) = (self.types.var_name(var), Printer::new(self).predicate(predicate));
                let error = Diagnostic::error(span, format!("ambiguous type variable `{name}` in this type"))
                    .with_label(format!(
                        "`{name}` is in the constraint `{constraint}`, but not after the `=>`"
                    ));
                return self.error(error);
            }
        }
    }

    pub(crate) fn convert_context(&mut self, scope: &mut TypeScope, context: &[ast::Type]) -> Vec<Predicate> {
        context.iter().flat_map(|constraint| self.convert_constraint(scope, constraint)).collect()
    }

    pub(super) fn convert_constraint(
        &mut self,
        scope: &mut TypeScope,
        constraint: &ast::Type,
    ) -> Vec<Predicate> {
        let (head, args) = match &constraint.kind {
            TypeKind::Tuple(parts) => return self.convert_context(scope, parts),
            TypeKind::Operators(parts) => {
                return self.convert_constraint(scope, &self.group_type(scope.module, parts));
            }
            TypeKind::App(head, args) => (&**head, &args[..]),
            _ => (constraint, &[][..]),
        };
        let TypeKind::Con(name) = head.kind else {
            let error = Diagnostic::error(head.span, "expected a class");
            self.error(error.with_label("a constraint starts with a class"));
            return Vec::new();
        };
        if let Some(TypeName::Synonym(id)) = self.lookup(scope.module, name)
            && self.stands_for_constraints(id)
        {
            return self.expand_constraints(scope, id, name, args);
        }
        let predicate = self.convert_class_head(scope, name, args);
        let Some(predicate) = predicate.filter(|it| it.args.len() == self.class(it.class).params.len())
        else {
            return Vec::new();
        };
        if predicate.args.iter().any(|&arg| matches!(self.types.head(arg), Node::Con(_)))
            && !self.has_extension(scope.module, Extension::UndecidableInstances)
        {
            let message = "a constraint on a type that is not a variable";
            self.require_extension(scope.module, Extension::FlexibleContexts, constraint.span, message);
        }
        vec![predicate]
    }

    /// Converts a class applied to some of its arguments.
    pub(super) fn convert_class_head(
        &mut self,
        scope: &mut TypeScope,
        name: ast::Name,
        args: &[ast::Type],
    ) -> Option<Predicate> {
        let TypeName::Class(class) = self.resolve(scope.module, name)? else {
            self.error(Diagnostic::error(name.span, format!("expected a class, found the type `{name}`")));
            return None;
        };
        Some(Predicate { class, args: args.iter().map(|arg| self.convert_argument(scope, arg)).collect() })
    }

    /// Converts a type that stands where no `forall` may.
    pub(crate) fn convert_argument(&mut self, scope: &mut TypeScope, ty: &ast::Type) -> Type {
        let converted = self.convert_type(scope, ty);
        if self.types.as_forall(converted).is_some() {
            self.error(Diagnostic::error(
                ty.span,
                "a polymorphic type cannot be the argument of a type or class",
            ));
            return Type::ERROR;
        }
        converted
    }

    pub(super) fn convert_arguments(&mut self, scope: &mut TypeScope, types: &[ast::Type]) -> Vec<Type> {
        types.iter().map(|ty| self.convert_argument(scope, ty)).collect()
    }

    pub(crate) fn convert_type(&mut self, scope: &mut TypeScope, ty: &ast::Type) -> Type {
        match &ty.kind {
            TypeKind::Var(name) => self.convert_var(scope, *name, ty.span),
            TypeKind::Con(name) => self.convert_named(scope, *name, &[]),
            TypeKind::App(head, args) => match head.kind {
                TypeKind::Con(name) => self.convert_named(scope, name, args),
                _ => {
                    let head = self.convert_argument(scope, head);
                    self.convert_applied(scope, head, args)
                }
            },
            TypeKind::Operators(parts) => self.convert_type(scope, &self.group_type(scope.module, parts)),
            TypeKind::Function(param, result) => {
                let (param, result) = (self.convert_type(scope, param), self.convert_type(scope, result));
                self.types.function(param, result)
            }
            TypeKind::List(element) => {
                let element = self.convert_argument(scope, element);
                self.types.list_of(element)
            }
            TypeKind::Tuple(parts) => {
                let parts = self.convert_arguments(scope, parts);
                self.tuple_type(&parts)
            }
            TypeKind::UnboxedTuple(parts) => {
                let parts = self.convert_arguments(scope, parts);
                self.unboxed_tuple_type(&parts)
            }
            TypeKind::FunctionCon => self.types.con(TypeConId::FUNCTION),
            TypeKind::ListCon => self.types.con(TypeConId::LIST),
            TypeKind::UnboxedTupleCon(arity) => {
                let con = self.unboxed_tuple_con(*arity);
                self.types.con(con)
            }
            TypeKind::TupleCon(arity) => {
                let con = self.tuple_type_con(*arity);
                self.types.con(con)
            }
            TypeKind::Forall(..) | TypeKind::Qualified(..) => {
                self.require_extension(
                    scope.module,
                    Extension::RankNTypes,
                    ty.span,
                    "a `forall` or context inside a type",
                );
                let scheme = match &ty.kind {
                    TypeKind::Forall(binders, body) => {
                        let vars = self.new_type_vars(binders);
                        self.convert_scheme(scope, vars, body)
                    }
                    _ => self.convert_scheme(scope, Vec::new(), ty),
                };
                self.types.forall(scheme)
            }
            TypeKind::Kinded(inner, _) => self.convert_type(scope, inner),
            TypeKind::Star => {
                self.type_error(Diagnostic::error(ty.span, "expected a type, found the kind `*`"))
            }
            TypeKind::Wildcard => match scope.vars.iter().rposition(|var| var.0 == "_") {
                Some(index) => scope.vars.remove(index).1,
                None => self.type_error(Diagnostic::error(ty.span, "`_` is not allowed in this type")),
            },
        }
    }

    pub(super) fn type_error(&mut self, error: Diagnostic) -> Type {
        self.error(error);
        Type::ERROR
    }

    fn convert_var(&mut self, scope: &TypeScope, name: Symbol, span: Span) -> Type {
        if let Some(&(_, ty)) = scope.vars.iter().rfind(|var| var.0 == name) {
            return ty;
        }
        let error =
            Diagnostic::error(span, format!("cannot find type variable `{name}`")).with_label("not in scope");
        self.type_error(with_spelling(error, name, scope.vars.iter().map(|var| var.0)))
    }

    fn convert_applied(&mut self, scope: &mut TypeScope, head: Type, args: &[ast::Type]) -> Type {
        args.iter().fold(head, |function, arg| {
            let arg = self.convert_argument(scope, arg);
            if function == Type::ERROR { function } else { self.types.apply(function, arg) }
        })
    }

    fn convert_named(&mut self, scope: &mut TypeScope, name: ast::Name, args: &[ast::Type]) -> Type {
        let (head, rest) = match self.resolve(scope.module, name) {
            None => (Type::ERROR, args),
            Some(TypeName::Con(con)) => (self.types.con(con), args),
            Some(TypeName::Class(_)) => {
                return self.type_error(Diagnostic::error(
                    name.span,
                    format!("expected a type, found the class `{name}`"),
                ));
            }
            Some(TypeName::Synonym(id)) => self.expand_type(scope, id, name, args),
        };
        self.convert_applied(scope, head, rest)
    }

    /// Reports, once, that some type has grown past the limit while `span` was being checked.
    pub(crate) fn check_type_size(&mut self, span: Span) {
        const MESSAGE: &str = "a type here is larger than the type size limit";
        self.types.measure_recent();
        if self.types.too_large() && !self.errors.iter().any(|error| error.message.starts_with(MESSAGE)) {
            self.error(Diagnostic::error(
                span,
                format!("{MESSAGE} of {} parts", crate::types::TYPE_SIZE_LIMIT),
            ));
        }
    }
}
