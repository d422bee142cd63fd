//! The bodies of instance methods.

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Span};

use super::Infer;
use super::build::erroneous;
use super::solve::Origin;
use crate::core::{Expr, ExprKind};
use crate::declare::InstanceSource;
use crate::derive::{self, Stock};
use crate::entities::{GlobalId, InstanceId, InstanceInfo, TypeConId, TypeLiteral};
use crate::types::{Scheme, Type};

impl Infer<'_> {
    /// Checks the method `id` of `instance` against `scheme`, whose variables and context are assumed.
    pub(super) fn instance_method_body(
        &mut self,
        instance: InstanceId,
        id: GlobalId,
        scheme: &Scheme,
    ) -> Expr {
        let InstanceInfo { class, vars, mut head, span, .. } = self.program.instance(instance).clone();
        let name = self.program.global(id).name;
        let Some(index) = self.program.method_index(class, name) else { return erroneous(span) };
        let own_args = self.program.types.vars(&scheme.vars[vars.len()..]);
        self.scope_type_vars(&vars);
        let mut source = self.program.instances[instance].source;
        if let Some(expr) = self.written_body(id, scheme.body) {
            return expr;
        }
        // GHC's default for `rnf` goes through the fields that `Generic` describes.
        if matches!(source, InstanceSource::Written(_))
            && self.program.is_library_class(class, "NFData")
            && !self.program.module(self.module).is_library
        {
            self.want_builtin("Generic", &head, Origin::Use(name), span);
            let subject = self.program.types.head_con(head[0]);
            source = subject.map_or(source, |subject| InstanceSource::Stock(Stock::NFData, subject));
        }
        match source {
            InstanceSource::Written(_) | InstanceSource::Defaults => {}
            InstanceSource::Literal(con) => {
                let literal = match self.program.literal(con) {
                    Some(TypeLiteral::Number(number)) => ast::Literal::Integer(number.clone().into()),
                    Some(TypeLiteral::Text(text)) => {
                        ast::Literal::String(text.chars().map(u32::from).collect())
                    }
                    Some(TypeLiteral::Character(character)) => ast::Literal::Char((*character).into()),
                    None => return erroneous(span),
                };
                let value = ast::Expr { kind: ast::ExprKind::Literal(literal), span };
                return self.check(&ast::Expr::call("Singleton", [value], span), scheme.body);
            }
            InstanceSource::Field(selector) => {
                return self.use_at(selector, &[], Origin::Expression, scheme.body, span);
            }
            InstanceSource::Stock(stock, subject) => {
                for decl in self.derived_decls(instance, stock, subject, span).iter() {
                    match &decl.kind {
                        DeclKind::Function(function) if function.name.symbol == name => {
                            return self.check_equations(function, scheme.body, span);
                        }
                        _ => {}
                    }
                }
            }
            InstanceSource::Newtype(inner) | InstanceSource::Via(inner) => {
                head.pop();
                let method = self.program.class(class).methods[index];
                let reused = self.global_at(method, [head, vec![inner], own_args].concat(), span);
                if self.checks_coercions(instance) {
                    self.want_builtin("Coercible", &[reused.ty, scheme.body], Origin::Deriving, span);
                }
                return Expr { kind: ExprKind::Coerce(Box::new(reused)), ty: scheme.body, span };
            }
        }
        if let Some(default) = self.program.classes[class].defaults[index] {
            if self.program.globals[default].signature.is_some() {
                return self.use_at(default, &head, Origin::Use(name), scheme.body, span);
            }
            return self.global_at(default, [head, own_args].concat(), span);
        }
        let message =
            format!("{}: No instance nor default method for class operation {name}\n", self.place(span));
        self.failure("noMethodFailure", &message, scheme.body, span)
    }

    /// Whether the methods of an instance are another's, whose types may not be coercible to their own. Those of the
    /// library's classes are, for every newtype.
    pub(super) fn checks_coercions(&self, instance: InstanceId) -> bool {
        let state = &self.program.instances[instance];
        match state.source {
            InstanceSource::Newtype(_) => {
                self.program.module(self.program.class(state.info.class).module).is_users()
            }
            source => matches!(source, InstanceSource::Via(_)),
        }
    }

    /// A use of `global`, whose first type arguments are known.
    fn use_at(
        &mut self,
        global: GlobalId,
        first: &[Type],
        origin: Origin,
        expected: Type,
        span: Span,
    ) -> Expr {
        let scheme = self.program.scheme(global);
        let (args, ty) = self.instantiate(&scheme, first, origin, span);
        self.expect(span, expected, ty);
        Expr { kind: ExprKind::Global(global, args), ty, span }
    }

    fn global_at(&mut self, global: GlobalId, args: Vec<Type>, span: Span) -> Expr {
        let scheme = self.program.scheme(global);
        let ty = self.program.types.substitute(scheme.body, &scheme.vars, &args);
        Expr { kind: ExprKind::Global(global, self.program.types.new_list(args)), ty, span }
    }

    /// Checks the equations of a global, if it has any.
    pub(super) fn written_body(&mut self, id: GlobalId, expected: Type) -> Option<Expr> {
        let syntax = self.program.modules[self.module].syntax.clone();
        let global = &self.program.globals[id];
        let decl = global.equations?.find(&syntax);
        let DeclKind::Function(function) = &decl.kind else { return None };
        if let Some(place) = global.signature.filter(|place| place.member.is_some())
            && let DeclKind::Signature(_, written) = &place.find(&syntax).kind
        {
            self.instance_signature(written, expected);
        }
        Some(self.check_equations(function, expected, decl.span))
    }

    /// Checks that a signature in an instance covers the method's type, and brings its variables into scope.
    fn instance_signature(&mut self, written: &ast::Type, expected: Type) {
        let scheme = self.local_signature(written);
        let (args, ty) = self.instantiate(&scheme, &[], Origin::Signature, written.span);
        self.expect(written.span, expected, ty);
        if let ast::TypeKind::Forall(binders, _) = &written.kind {
            let names = binders.iter().map(|binder| binder.name.symbol);
            self.type_scope.vars.extend(names.zip(self.program.types.list(args).iter().copied()));
        }
    }

    fn derived_decls(
        &mut self,
        instance: InstanceId,
        stock: Stock,
        subject: TypeConId,
        span: Span,
    ) -> Rc<[ast::Decl]> {
        if let Some(decls) = &self.program.instances[instance].derived {
            return decls.clone();
        }
        let decls =
            derive::methods(stock, &self.program.data_shape(subject, stock), span).unwrap_or_else(|reason| {
                self.error(Diagnostic::error(span, "cannot derive this instance").with_label(reason));
                Vec::new()
            });
        self.program.instances[instance].derived.insert(decls.into()).clone()
    }
}
