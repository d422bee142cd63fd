//! Uses of variables and constructors.

use std::rc::Rc;

use keen_syntax::{Diagnostic, Symbol, ast};

use super::application::{Argument, Pending};
use super::build::erroneous;
use super::solve::Origin;
use super::{Infer, Usage};
use crate::core::{Expr, ExprKind};
use crate::entities::{ConstructorId, GlobalId, GlobalOrigin};
use crate::names::Value;
use crate::types::{Scheme, Type, TypeList};

impl Infer<'_> {
    fn use_variable(&mut self, usage: Usage, name: ast::Name, pending: &mut Pending<'_>) -> (TypeList, Type) {
        match self.program.types.as_forall(usage.ty) {
            Some(scheme) => {
                self.instantiate_explicitly(&scheme, pending, Origin::Use(name.symbol), name.span)
            }
            None => (usage.args, usage.ty),
        }
    }

    pub(super) fn infer_name(&mut self, name: ast::Name, pending: &mut Pending<'_>) -> Expr {
        let span = name.span;
        if let Some(local) = self.local(name) {
            let (args, ty) = self.use_variable(local.usage, name, pending);
            return Expr { kind: ExprKind::Local(local.id, args), ty, span };
        }
        let Some(mut value) = self.resolve_value(name) else { return erroneous(span) };
        if let Some(builder) = value.constructor().and_then(|constructor| self.stand_in("build", constructor))
        {
            value = Value::Global(builder);
        }
        if !matches!(pending.last(), Some(Argument::Type(_)))
            && let Some(call) = value.global().and_then(|global| self.with_call_site(global, span))
        {
            return call;
        }
        let scheme: Rc<Scheme> = match value {
            Value::Constructor(constructor) => self.program.constructor_scheme(constructor),
            Value::Global(global) => {
                if let Some(&usage) = self.in_flight.get(&global) {
                    let (args, ty) = self.use_variable(usage, name, pending);
                    return Expr { kind: ExprKind::Global(global, args), ty, span };
                }
                if let GlobalOrigin::Selector(record) = self.program.global(global).origin
                    && self.program.is_existential_field(record, global)
                {
                    let error = Diagnostic::error(
                        span,
                        format!("field `{name}` has an existential type, so it is not a function"),
                    );
                    self.error(error.with_help("match on the constructor instead"));
                    return erroneous(span);
                }
                self.program.scheme(global)
            }
        };
        let (args, ty) = self.instantiate_explicitly(&scheme, pending, Origin::Use(name.symbol), span);
        let kind = match value {
            Value::Global(global) => ExprKind::Global(global, args),
            Value::Constructor(constructor) => ExprKind::Constructor(constructor, args),
        };
        Expr { kind, ty, span }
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

    /// The library's form of a pattern synonym. If the module that declares `Seq` has the functions `buildSeq2#`
    /// and `matchSeq2#`, other modules build constructor 2 with the first, and match it on the result of the second.
    pub(super) fn stand_in(&self, role: &str, constructor: ConstructorId) -> Option<GlobalId> {
        let info = self.program.constructor(constructor);
        let owner = self.program.type_con(info.type_con);
        let home = &self.program.modules[owner.module];
        if owner.module == self.module
            || !home.info.is_library
            || !home.info.name.as_str().starts_with("Keen.")
        {
            return None;
        }
        home.scope.own.values.get(&Symbol::intern(&format!("{role}{}{}#", owner.name, info.index)))?.global()
    }
}
