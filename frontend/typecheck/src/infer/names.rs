//! Uses of variables and constructors.

use keen_syntax::{Diagnostic, Extension, ast};

use super::application::{Argument, Pending};
use super::build::erroneous;
use super::solve::Origin;
use super::{Infer, Usage};
use crate::core::{Expr, ExprKind};
use crate::entities::{ConstructorId, GlobalId, GlobalOrigin};
use crate::names::{Entity, TypeName, Value};
use crate::types::{Scheme, TypeList};

impl Infer<'_> {
    /// Instantiates a use of `name` that has this scheme.
    fn use_scheme(
        &mut self,
        scheme: &Scheme,
        name: ast::Name,
        pending: &mut Pending<'_>,
        kind: impl FnOnce(TypeList) -> ExprKind,
    ) -> Expr {
        let (args, ty) = self.instantiate_explicitly(scheme, pending, Origin::Use(name.symbol), name.span);
        let usage = Expr { kind: kind(args), ty, span: name.span };
        if name.qualifier != ast::Qualifier::Builtin
            && scheme.context.iter().any(|&it| self.is_call_stack(it))
        {
            return self.with_pushed_site(name.symbol, usage);
        }
        usage
    }

    fn use_variable(
        &mut self,
        usage: Usage,
        name: ast::Name,
        pending: &mut Pending<'_>,
        kind: impl FnOnce(TypeList) -> ExprKind,
    ) -> Expr {
        match self.program.types.as_forall(usage.ty) {
            Some(scheme) => self.use_scheme(&scheme, name, pending, kind),
            None => Expr { kind: kind(usage.args), ty: usage.ty, span: name.span },
        }
    }

    pub(super) fn infer_name(&mut self, name: ast::Name, pending: &mut Pending<'_>) -> Expr {
        if let Some(local) = self.local(name) {
            self.first_open = self.first_open.min(local.open_at.unwrap_or(usize::MAX));
            return self.use_variable(local.usage, name, pending, |args| ExprKind::Local(local.id, args));
        }
        if self.has(Extension::DuplicateRecordFields)
            && self
                .program
                .fields_named(self.module, name)
                .into_iter()
                .filter(|&it| self.program.has_selector(it))
                .count()
                > 1
        {
            // The type of the record says which field is meant.
            return self.infer(&ast::Expr::labelled("getField", name.ident()));
        }
        match self.resolve_value(name) {
            Some(Value::Constructor(constructor)) => self.use_constructor(constructor, name, pending),
            Some(Value::Global(global)) => self.use_global(global, name, pending),
            None => erroneous(name.span),
        }
    }

    fn use_global(&mut self, global: GlobalId, name: ast::Name, pending: &mut Pending<'_>) -> Expr {
        let kind = |args| ExprKind::Global(global, args);
        if !matches!(pending.last(), Some(Argument::Type(_)))
            && let Some(call) = self.with_call_site(global, name.span)
        {
            return call;
        }
        if let Some(&usage) = self.in_flight.get(&global) {
            return self.use_variable(usage, name, pending, kind);
        }
        let origin = self.program.global(global).origin;
        match origin {
            GlobalOrigin::Selector(_) if self.program.is_existential_field(global) => {
                let error = Diagnostic::error(
                    name.span,
                    format!("field `{name}` has an existential type, so it is not a function"),
                );
                self.error(error.with_help("match on the constructor instead"));
                return erroneous(name.span);
            }
            GlobalOrigin::Method(class) => self.skip_kind_arguments(TypeName::Class(class), pending),
            _ => {}
        }
        let scheme = self.program.scheme(global);
        self.use_scheme(&scheme, name, pending, kind)
    }

    pub(super) fn use_constructor(
        &mut self,
        id: ConstructorId,
        name: ast::Name,
        pending: &mut Pending<'_>,
    ) -> Expr {
        let is_hidden = self.matching == Some(id) && matches!(name.qualifier, ast::Qualifier::Constructor(_));
        if let Some(synonym) = self.program.constructors[id].synonym.filter(|_| !is_hidden) {
            let Some(builder) = synonym.builder else {
                self.error(Diagnostic::error(
                    name.span,
                    format!("the pattern synonym `{name}` cannot be an expression"),
                ));
                return erroneous(name.span);
            };
            return self.use_global(builder, name, pending);
        }
        let (scheme, span) = (self.program.constructor_scheme(id), name.span);
        let arguments = self.program.constructors[id].arguments.clone();
        if arguments.is_none() {
            self.skip_kind_arguments(TypeName::Con(self.program.constructor(id).type_con), pending);
        }
        let (mut args, ty) = self.instantiate_explicitly(&scheme, pending, Origin::Use(name.symbol), span);
        if let Some(arguments) = arguments {
            let types = &mut self.program.types;
            let values = types.list(args).to_vec();
            let arguments = types.substitute_all(&arguments, &scheme.vars, &values);
            args = types.new_list(arguments);
        }
        Expr { kind: ExprKind::Constructor(id, args), ty, span }
    }

    /// The kind variables that the head of a declaration names come first among the type arguments.
    fn skip_kind_arguments(&self, owner: TypeName, pending: &mut Pending<'_>) {
        if matches!(pending.last(), Some(Argument::Type(_)))
            && !self.program.module(owner.home(self.program).0).is_library
        {
            let vars = self.program.kind_vars.get(&owner).into_iter().flatten();
            vars.for_each(|_| drop(pending.pop_if(|arg| matches!(arg, Argument::Type(_)))));
        }
    }

    /// Looks up a name that is not local, and reports a failure.
    pub(super) fn resolve_value(&mut self, name: ast::Name) -> Option<Value> {
        let value = self.program.lookup_value(self.module, name);
        if value.is_none() {
            let locals = if name.qualifier == ast::Qualifier::None { &self.local_order[..] } else { &[] };
            self.program.report_unresolved::<Value>(self.module, name, locals);
        }
        value
    }
}
