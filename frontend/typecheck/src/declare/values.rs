//! Top-level values, and the signatures, fixities and pragmas that go with bindings.

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Span, Symbol};
use rustc_hash::FxHashMap;

use crate::core::{Definition, Inlining};
use crate::entities::{GlobalId, GlobalOrigin, ModuleId};
use crate::names::Value;
use crate::program::{DeclIndex, Program};
use crate::types::{Scheme, Type};
use crate::wording::{repeated, with_spelling};

/// What the declarations of a block say about one name, apart from its definition.
#[derive(Clone, Copy, Default)]
pub(crate) struct Annotation {
    /// The position of the signature in the block, and the place of the name in it.
    pub signature: Option<(usize, Span)>,
    pub fixity: Option<(ast::Fixity, Span)>,
    pub inlining: Inlining,
}

pub(super) fn inlining(pragma: ast::Inlining) -> Inlining {
    match pragma {
        ast::Inlining::Always => Inlining::Inline,
        ast::Inlining::Never => Inlining::NoInline,
    }
}

/// Gathers the annotations in `decls`, and reports those that are repeated.
pub(crate) fn collect_annotations<'a>(
    decls: impl Iterator<Item = &'a ast::Decl>,
    errors: &mut Vec<Diagnostic>,
) -> FxHashMap<Symbol, Annotation> {
    let mut annotations: FxHashMap<Symbol, Annotation> = FxHashMap::default();
    for (index, decl) in decls.enumerate() {
        match &decl.kind {
            DeclKind::Signature(names, _) => {
                for name in names {
                    let signature = &mut annotations.entry(name.symbol).or_default().signature;
                    if let Some((_, first)) = signature.replace((index, name.span)) {
                        errors.push(repeated(
                            format_args!("`{name}` is given a signature"),
                            name.span,
                            first,
                        ));
                    }
                }
            }
            DeclKind::Fixity(fixity, names) => {
                for name in names {
                    let slot = &mut annotations.entry(name.symbol).or_default().fixity;
                    if let Some((_, first)) = slot.replace((*fixity, name.span)) {
                        errors.push(repeated(format_args!("`{name}` is given a fixity"), name.span, first));
                    }
                }
            }
            DeclKind::Inline(pragma, name) => {
                annotations.entry(name.symbol).or_default().inlining = inlining(*pragma)
            }
            _ => {}
        }
    }
    annotations
}

impl Annotation {
    /// The error for an annotation of `name` in a block that binds only `bound`.
    pub(crate) fn unattached(self, name: Symbol, bound: impl Iterator<Item = Symbol>) -> Option<Diagnostic> {
        let signature = self.signature.map(|(_, span)| ("signature", span));
        let (what, span) = signature.or(self.fixity.map(|(_, span)| ("fixity declaration", span)))?;
        let error = Diagnostic::error(span, format!("the {what} for `{name}` has no definition beside it"));
        Some(with_spelling(error, name, bound))
    }
}

impl Program {
    pub(super) fn declare_values(&mut self, module: ModuleId, syntax: &ast::Module) {
        let mut class_fixities = Vec::new();
        for (top, decl) in syntax.decls.iter().enumerate() {
            let place = Some(DeclIndex { top, member: None });
            match &decl.kind {
                DeclKind::Primitive(ast::Primitive { primitive, name, .. }) => {
                    let id = self.add_global(module, name.symbol, name.span, GlobalOrigin::Primitive);
                    self.globals[id].signature = place;
                    self.globals[id].definition = Some(Definition::Primitive(*primitive));
                    self.define_name(module, name.symbol, name.span, Value::Global(id));
                }
                DeclKind::Class(class) => {
                    class_fixities.extend(
                        class.decls.iter().filter(|member| matches!(member.kind, DeclKind::Fixity(..))),
                    );
                }
                _ => {
                    for name in self.defined_vars(module, decl) {
                        let id = self.add_global(module, name.symbol, name.span, GlobalOrigin::Binding);
                        self.globals[id].equations = place;
                        self.define_name(module, name.symbol, name.span, Value::Global(id));
                    }
                }
            }
        }
        for (name, annotation) in
            collect_annotations(syntax.decls.iter().chain(class_fixities), &mut self.errors)
        {
            self.annotate(module, name, annotation);
        }
    }

    fn annotate(&mut self, module: ModuleId, name: Symbol, annotation: Annotation) {
        let own = &self.modules[module].scope.own;
        let value = own.values.get(&name).copied();
        let binding =
            value.and_then(Value::global).filter(|&id| self.global(id).origin == GlobalOrigin::Binding);
        if value.is_none() && !own.types.contains_key(&name)
            || annotation.signature.is_some() && binding.is_none()
        {
            return self.errors.extend(annotation.unattached(name, own.values.keys().copied()));
        }
        self.fixities.extend(value.zip(annotation.fixity.map(|fixity| fixity.0)));
        if let Some(id) = binding {
            self.globals[id].signature = annotation.signature.map(|(top, _)| DeclIndex { top, member: None });
            self.globals[id].info.inlining = annotation.inlining;
        }
    }

    /// The scheme of a global that has not been inferred.
    pub(crate) fn declared_scheme(&mut self, id: GlobalId) -> Scheme {
        let info = self.global(id).clone();
        let syntax = self.modules[info.module].syntax.clone();
        let written = self.globals[id].signature.and_then(|place| match &place.find(&syntax).kind {
            DeclKind::Signature(_, ty)
            | DeclKind::DefaultSignature(_, ty)
            | DeclKind::PatternSignature(_, ty) => Some(ty),
            DeclKind::Primitive(ast::Primitive { ty, .. }) => Some(ty),
            _ => None,
        });
        let scheme = match (info.origin, written) {
            (GlobalOrigin::Selector(type_con), _) => return self.selector_scheme(type_con, id),
            (GlobalOrigin::Matcher(constructor), _) => return self.matcher_scheme(constructor, written),
            (GlobalOrigin::Builder(constructor), _) => {
                return self
                    .builder_scheme(constructor)
                    .map_or(Scheme::monomorphic(Type::ERROR), |it| (*it).clone());
            }
            (GlobalOrigin::DefaultMethod(class), None) => {
                let method =
                    self.method_index(class, info.name).map(|index| self.class(class).methods[index]);
                return method
                    .map_or(Scheme::monomorphic(Type::ERROR), |method| (*self.scheme(method)).clone());
            }
            (GlobalOrigin::Method(class) | GlobalOrigin::DefaultMethod(class), Some(ty)) => {
                self.method_scheme(class, &mut self.class_scope(class), ty)
            }
            (_, Some(ty)) => self.convert_signature(&mut self.type_scope(info.module, &[]), ty),
            (_, None) => {
                self.error(Diagnostic::error(
                    info.span,
                    format!(
                        "`{}` needs a signature, since it is used before its module is checked",
                        info.name
                    ),
                ));
                return Scheme::monomorphic(Type::ERROR);
            }
        };
        if let Some(ty) = written.filter(|_| !self.trusts(info.module)) {
            self.check_unambiguous(info.module, &scheme, ty.span);
        }
        scheme
    }
}
