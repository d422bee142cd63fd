//! Class declarations.

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Extension, Symbol};
use rustc_hash::FxHashMap;

use super::values::inlining;
use super::{Named, TypeScope};
use crate::core::Definition;
use crate::entities::*;
use crate::graph;
use crate::names::{TypeName, Value};
use crate::program::{ClassState, DeclIndex, Program};
use crate::types::{Fit, Predicate, Scheme, Type};
use crate::wording::{repeated, with_spelling};

/// The most superclasses that are followed from one constraint. Only `UndecidableSuperClasses` can give more.
pub const SUPERCLASS_LIMIT: usize = 200;

impl Program {
    pub(super) fn declare_class(&mut self, module: ModuleId, class: &ast::Class) -> ClassId {
        let mut positions = |names: &[ast::Ident]| -> Vec<usize> {
            let position = |name: &ast::Ident| {
                let found = class.params.iter().position(|param| param.name.symbol == name.symbol);
                if found.is_none() {
                    self.error(Diagnostic::error(
                        name.span,
                        format!("`{name}` is not a parameter of class `{}`", class.name),
                    ));
                }
                found
            };
            names.iter().filter_map(position).collect()
        };
        let dependencies = class.dependencies.iter();
        let dependencies = dependencies
            .map(|it| FunctionalDependency { from: positions(&it.from), to: positions(&it.to) })
            .collect();
        let ast::Ident { symbol: name, span } = class.name;
        let nature = match name.as_str() {
            _ if !self.module(module).is_library => ClassNature::Ordinary,
            "Typeable" => ClassNature::Typeable,
            "Coercible" => ClassNature::Coercible,
            "KnownNat" | "KnownSymbol" | "KnownChar" => ClassNature::Known,
            "HasField" => ClassNature::Field,
            "IP" => ClassNature::Implicit,
            _ => ClassNature::Ordinary,
        };
        let type_con = self.add_type_con(module, class.name, TypeConShape::Class(self.classes.next_key()));
        let (params, superclasses, methods) = Default::default();
        let info = ClassInfo {
            name,
            module,
            span,
            params,
            superclasses,
            methods,
            dependencies,
            type_con,
            nature,
            is_transparent: false,
        };
        self.classes.push(ClassState {
            info,
            relates_types: false,
            defaults: Vec::new(),
            families: Vec::new(),
            instances: Vec::new(),
            by_head: FxHashMap::default(),
        })
    }

    pub(super) fn declare_methods(&mut self, id: ClassId, top: usize, class: &ast::Class) {
        let module = self.class(id).module;
        let members = || {
            class
                .decls
                .iter()
                .enumerate()
                .map(|(at, decl)| (Some(DeclIndex { top, member: Some(at) }), &decl.kind))
        };
        for (place, kind) in members() {
            let DeclKind::Signature(names, _) = kind else { continue };
            for name in names {
                let method = self.add_global(module, name.symbol, name.span, GlobalOrigin::Method(id));
                self.define_name(module, name.symbol, name.span, Value::Global(method));
                let index = self.class(id).methods.len();
                self.globals[method].signature = place;
                self.globals[method].definition = Some(Definition::Method { class: id, index });
                self.classes[id].info.methods.push(method);
                self.classes[id].defaults.push(None);
            }
        }
        for (place, kind) in members() {
            let DeclKind::Function(ast::Function { name, .. }) = *kind else { continue };
            let Some(index) = self.find_method(id, name) else { continue };
            let default = self.add_global(module, name.symbol, name.span, GlobalOrigin::DefaultMethod(id));
            self.globals[default].equations = place;
            self.globals[default].info.inlining = member_inlining(&class.decls, name.symbol);
            if let Some(first) = self.classes[id].defaults[index].replace(default) {
                self.error(repeated(format_args!("`{name}` is defined"), name.span, self.global(first).span));
            }
        }
        for (place, kind) in members() {
            let DeclKind::DefaultSignature(names, _) = kind else { continue };
            for &name in names {
                match self.find_method(id, name).map(|index| self.classes[id].defaults[index]) {
                    Some(Some(default)) => self.globals[default].signature = place,
                    Some(None) => self.error(Diagnostic::error(
                        name.span,
                        format!("the default signature for `{name}` has no definition beside it"),
                    )),
                    None => {}
                }
            }
        }
    }

    /// Has the parameters of the class, and the kind variables of its head.
    pub(crate) fn class_scope(&self, class: ClassId) -> TypeScope {
        let mut scope = self.type_scope(
            self.class(class).module,
            self.kind_vars.get(&TypeName::Class(class)).map_or(&[], Vec::as_slice),
        );
        self.extend_scope(&mut scope, &self.class(class).params);
        scope
    }

    pub(super) fn define_class(&mut self, id: ClassId, scope: &mut TypeScope, class: &ast::Class) {
        let module = scope.module;
        self.classes[id].info.superclasses = self.convert_context(scope, &class.context);
        let relates = |&it: &Type| self.as_class(it).is_none_or(|it| self.classes[it.class].relates_types);
        self.classes[id].relates_types =
            !class.dependencies.is_empty() || self.class(id).superclasses.iter().any(relates);
        let syntax = self.modules[module].syntax.clone();
        for method in self.class(id).methods.clone() {
            if let Some(DeclKind::Signature(_, written)) =
                self.globals[method].signature.map(|it| &it.find(&syntax).kind)
            {
                let scheme = self.method_scheme(id, scope, written);
                self.globals[method].scheme = Some(Rc::new(scheme));
            }
        }
        for decl in &class.decls {
            if let DeclKind::Equation(written) = &decl.kind {
                self.define_default(id, written);
            }
        }
        if self.module(module).is_users() {
            self.check_class(id);
        }
        let (forger, info) = (Symbol::intern("unsafeCoerce"), self.class(id));
        self.classes[id].info.is_transparent = info.methods.len() == 1
            && info.superclasses.is_empty()
            && (matches!(info.nature, ClassNature::Known | ClassNature::Implicit)
                || !self.module(module).is_library && self.imports_value(module, forger));
    }

    /// Checks what needs the superclasses of every class in the method's context.
    pub(crate) fn check_method(&mut self, method: GlobalId) {
        let (module, scheme) = (self.global(method).module, self.scheme(method));
        let syntax = self.modules[module].syntax.clone();
        if let Some(DeclKind::Signature(_, written)) =
            self.globals[method].signature.map(|it| &it.find(&syntax).kind)
        {
            self.check_unambiguous(module, &scheme, written.span);
        }
    }

    pub(crate) fn method_index(&self, class: ClassId, name: Symbol) -> Option<usize> {
        self.class(class).methods.iter().position(|&method| self.global(method).name == name)
    }

    /// Like `method_index`, but reports a failure.
    pub(super) fn find_method(&mut self, class: ClassId, name: ast::Ident) -> Option<usize> {
        let index = self.method_index(class, name.symbol);
        if index.is_none() {
            let info = self.class(class);
            let error =
                Diagnostic::error(name.span, format!("`{name}` is not a method of class `{}`", info.name));
            let mut superclasses = info.superclasses.iter().filter_map(|&it| self.as_class(it));
            self.error(match superclasses.find(|it| self.method_index(it.class, name.symbol).is_some()) {
                Some(owner) => {
                    error.with_help(format!("define it in an instance of `{}`", self.class(owner.class).name))
                }
                None => with_spelling(
                    error,
                    name.symbol,
                    info.methods.iter().map(|&method| self.global(method).name),
                ),
            });
        }
        index
    }

    /// Reports classes that are their own superclasses, and removes those so that later searches end.
    pub(super) fn break_superclass_cycles(&mut self, named: &[Named]) {
        let own = |it: &Named| if let TypeName::Class(id) = it.name { Some(id) } else { None };
        let mut classes: Vec<ClassId> = named.iter().filter_map(own).collect();
        classes.retain(|&id| !self.has_extension(self.class(id).module, Extension::UndecidableSuperClasses));
        let local = |&superclass: &Type| classes.binary_search(&self.as_class(superclass)?.class).ok();
        let edges: Vec<Vec<usize>> = classes
            .iter()
            .map(|&id| self.class(id).superclasses.iter().filter_map(local).collect())
            .collect();
        for group in graph::components(&edges) {
            if group.len() > 1 || edges[group[0]].contains(&group[0]) {
                let first = self.class(classes[group[0]]);
                self.error(Diagnostic::error(
                    first.span,
                    format!("class `{}` is its own superclass", first.name),
                ));
                group.iter().for_each(|&index| self.classes[classes[index]].info.superclasses.clear());
            }
        }
    }

    /// What holds at once wherever `constraint` does: its superclasses, or its parts if it is a tuple.
    pub(crate) fn consequences(&mut self, constraint: Type) -> Vec<Type> {
        if let Some(Predicate { class, args }) = self.as_class(constraint) {
            let info = &self.classes[class].info;
            return self.types.substitute_all(&info.superclasses, &info.params, &args);
        }
        let Some(scheme) = self.types.as_forall(constraint) else {
            return self.as_conjunction(constraint).unwrap_or_default();
        };
        self.consequences(scheme.body)
            .into_iter()
            .map(|body| self.types.forall(Scheme { body, ..(*scheme).clone() }))
            .collect()
    }

    /// `context` and all that follows from it that way.
    pub(crate) fn with_superclasses(&mut self, context: &[Type]) -> Vec<Type> {
        let (mut closed, mut next) = (context.to_vec(), 0);
        while let Some(&constraint) = closed.get(next).filter(|_| next < context.len() + SUPERCLASS_LIMIT) {
            next += 1;
            for found in self.consequences(constraint) {
                if !closed.iter().any(|&other| self.types.compare(&[other], &[found]) == Fit::Yes) {
                    closed.push(found);
                }
            }
        }
        closed
    }

    pub(super) fn method_scheme(&mut self, class: ClassId, scope: &mut TypeScope, ty: &ast::Type) -> Scheme {
        let (own, params) = (self.convert_signature(scope, ty), self.class(class).params.clone());
        let constraint = self.constraint(class, &self.types.vars(&params));
        Scheme {
            vars: [params, own.vars].concat(),
            context: [vec![constraint], own.context].concat(),
            body: own.body,
        }
    }
}

/// What the pragmas among the members of a class or instance ask for the method `name`.
pub(super) fn member_inlining(members: &[ast::Decl], name: Symbol) -> crate::core::Inlining {
    let pragma = members.iter().find_map(|decl| match decl.kind {
        DeclKind::Inline(pragma, ident) if ident.symbol == name => Some(pragma),
        _ => None,
    });
    pragma.map(inlining).unwrap_or_default()
}
