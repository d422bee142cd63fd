//! Pattern synonyms. Each is a constructor of a hidden type, into which a function turns the values that match:
//!
//! ```text
//! pattern P x <- (f -> Just x)   ==>   data Result = P X | NoMatch
//!                                      matcher (f -> Just x) = P x
//!                                      matcher _ = NoMatch
//! ```
//!
//! The pattern `P p` is then `(matcher -> P p)`, so fields, existentials and contexts work as for any constructor.

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind, TypeKind};
use keen_syntax::{Diagnostic, Symbol};

use crate::core::Inlining;
use crate::entities::{ConstructorId, Field, GlobalId, GlobalOrigin, ModuleId, TypeConShape};
use crate::names::Value;
use crate::program::{DeclIndex, Program};
use crate::types::{Scheme, Type, TypeVar};
use crate::wording::{count, repeated};

#[derive(Clone, Copy)]
pub(crate) struct PatternSynonym {
    pub matcher: GlobalId,
    pub builder: Option<GlobalId>,
}

/// `forall universals. required => forall existentials. provided => fields -> matched`
pub(crate) struct PatternType {
    pub universals: Vec<TypeVar>,
    pub required: Vec<Type>,
    pub existentials: Vec<TypeVar>,
    pub provided: Vec<Type>,
    pub fields: Vec<Type>,
    pub matched: Type,
}

/// Takes any `forall` and then any context off the front of a type.
fn peel(ty: &ast::Type) -> (&[ast::TypeBinder], &[ast::Type], &ast::Type) {
    let (binders, ty) =
        if let TypeKind::Forall(binders, body) = &ty.kind { (&binders[..], &**body) } else { (&[][..], ty) };
    if let TypeKind::Qualified(context, body) = &ty.kind {
        (binders, context, body)
    } else {
        (binders, &[], ty)
    }
}

impl Program {
    pub(super) fn declare_pattern_synonyms(&mut self, module: ModuleId, syntax: &ast::Module) {
        for (top, decl) in syntax.decls.iter().enumerate() {
            let DeclKind::PatternSynonym(written) = &decl.kind else { continue };
            let (name, is_record) = (written.name, written.style == ast::ConstructorStyle::Record);
            let result = self.add_type_con(module, name, TypeConShape::Data);
            let field = |&param| Field {
                ty: Type::ERROR,
                strict: false,
                label: is_record.then(|| self.declare_selector(result, param)),
            };
            let fields = written.params.iter().map(field).collect();
            let id = self.add_constructor(result, name, fields, written.style);
            self.add_constructor(
                result,
                ast::Ident { symbol: Symbol::intern("NoMatch"), ..name },
                Vec::new(),
                written.style,
            );
            self.define_name(module, name.symbol, name.span, Value::Constructor(id));
            let mut function = |verb, origin| {
                let global =
                    self.add_global(module, Symbol::intern(&format!("{verb}{name}")), name.span, origin);
                self.globals[global].equations = Some(DeclIndex { top, member: None });
                global
            };
            let matcher = function("match", GlobalOrigin::Matcher(id));
            let builder = written.builder.as_ref().map(|_| function("build", GlobalOrigin::Builder(id)));
            // So that the hidden constructor is never built.
            self.globals[matcher].info.inlining = Inlining::Inline;
            self.constructors[id].synonym = Some(PatternSynonym { matcher, builder });
        }
        for (top, decl) in syntax.decls.iter().enumerate() {
            let DeclKind::PatternSignature(names, _) = &decl.kind else { continue };
            for name in names {
                let own =
                    self.modules[module].scope.own.values.get(&name.symbol).and_then(|it| it.constructor());
                let Some(matcher) = own.and_then(|id| self.matcher(id)) else {
                    self.error(Diagnostic::error(
                        name.span,
                        format!("the signature for `{name}` has no definition beside it"),
                    ));
                    continue;
                };
                if let Some(first) = self.globals[matcher].signature.replace(DeclIndex { top, member: None })
                {
                    self.error(repeated(
                        format_args!("`{name}` is given a signature"),
                        name.span,
                        first.find(syntax).span,
                    ));
                }
            }
        }
    }

    pub(crate) fn matcher(&self, constructor: ConstructorId) -> Option<GlobalId> {
        Some(self.constructors[constructor].synonym?.matcher)
    }

    /// Converts the signature of a pattern synonym, and gives the scheme of its matcher.
    pub(super) fn matcher_scheme(&mut self, id: ConstructorId, written: Option<&ast::Type>) -> Scheme {
        let info = self.constructor(id);
        let (name, span, arity) = (info.name, info.span, info.fields.len());
        let mut scope = self.type_scope(self.type_con(info.type_con).module, &[]);
        let Some(written) = written else {
            self.error(Diagnostic::error(
                span,
                format!("the pattern synonym `{name}` is recursive, so it needs a signature"),
            ));
            return Scheme::monomorphic(Type::ERROR);
        };
        let (outer, required, rest) = peel(written);
        let (inner, provided, body) = peel(rest);
        let mut universals = self.quantify(&mut scope, outer, [written]);
        let mut existentials = self.bind_variables(&mut scope, inner);
        let body = self.convert_type(&mut scope, body);
        let [required, provided] =
            [required, provided].map(|context| self.convert_context(&mut scope, context));
        let (fields, matched) = self.types.uncurry(body, arity);
        if fields.len() < arity && !self.types.has_error(&[body]) {
            let message =
                format!("`{name}` has {}, but its type has {}", count(arity, "parameter"), fields.len());
            self.error(Diagnostic::error(written.span, message));
        }
        let seen = self.types.free_vars(&[&required[..], &[matched]].concat());
        if existentials.iter().any(|var| seen.contains(var)) {
            self.error(Diagnostic::error(
                written.span,
                "the type that a pattern matches cannot have an existential variable",
            ));
        }
        if outer.is_empty() {
            existentials.splice(..0, universals.extract_if(.., |var| !seen.contains(var)));
        }
        self.define_pattern_type(
            id,
            PatternType { universals, required, existentials, provided, fields, matched },
        )
    }

    /// Gives the hidden constructor and the builder their types, and returns that of the matcher.
    pub(crate) fn define_pattern_type(&mut self, id: ConstructorId, ty: PatternType) -> Scheme {
        let type_con = self.constructor(id).type_con;
        self.type_cons[type_con].params = ty.universals.clone();
        self.set_constructor(id, ty.existentials.clone(), &ty.provided, &ty.fields);
        if let Some(builder) = self.constructors[id].synonym.and_then(|synonym| synonym.builder) {
            let (vars, context) =
                ([&ty.universals[..], &ty.existentials].concat(), [&ty.required[..], &ty.provided].concat());
            self.globals[builder].scheme =
                Some(Rc::new(Scheme { vars, context, body: self.types.curry(&ty.fields, ty.matched) }));
        }
        let result = self.own_type(type_con);
        Scheme { vars: ty.universals, context: ty.required, body: self.types.function(ty.matched, result) }
    }

    /// The type of a constructor in an expression. For a pattern synonym it is that of the builder.
    pub(crate) fn builder_scheme(&mut self, id: ConstructorId) -> Option<Rc<Scheme>> {
        let Some(PatternSynonym { matcher, builder }) = self.constructors[id].synonym else {
            return Some(self.constructor_scheme(id));
        };
        self.scheme(matcher);
        Some(
            self.globals[builder?]
                .scheme
                .clone()
                .unwrap_or_else(|| Rc::new(Scheme::monomorphic(Type::ERROR))),
        )
    }
}
