//! Class declarations.

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Symbol};
use rustc_hash::FxHashMap;

use super::values::inlining;
use crate::core::Definition;
use crate::entities::*;
use crate::graph;
use crate::names::{TypeName, Value};
use crate::program::{ClassState, Place, Program};
use crate::types::{Predicate, Scheme};
use crate::wording::{repeated, with_spelling};

impl Program {
    pub(super) fn declare_class(&mut self, module: ModuleId, class: &ast::Class) -> ClassId {
        let params = self.new_type_vars(&class.params);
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
        let info = ClassInfo {
            name,
            module,
            span,
            params,
            superclasses: Vec::new(),
            methods: Vec::new(),
            dependencies,
        };
        self.classes.push(ClassState {
            info,
            defaults: Vec::new(),
            instances: Vec::new(),
            by_head: FxHashMap::default(),
        })
    }

    pub(super) fn define_class(&mut self, id: ClassId, top: usize, class: &ast::Class) {
        let module = self.class(id).module;
        let mut scope = self.type_scope(module, &self.class(id).params);
        self.classes[id].info.superclasses = self.convert_context(&mut scope, &class.context);
        for (member, decl) in class.decls.iter().enumerate() {
            let DeclKind::Signature(names, _) = &decl.kind else { continue };
            for name in names {
                let method = self.add_global(module, name.symbol, name.span, GlobalOrigin::Method(id));
                self.define_name(module, name.symbol, name.span, Value::Global(method));
                let index = self.class(id).methods.len();
                self.globals[method].signature = Some(Place { top, member: Some(member) });
                self.globals[method].definition = Some(Definition::Method { class: id, index });
                self.classes[id].info.methods.push(method);
                self.classes[id].defaults.push(None);
            }
        }
        for (member, decl) in class.decls.iter().enumerate() {
            let DeclKind::Function(ast::Function { name, .. }) = decl.kind else { continue };
            let Some(index) = self.find_method(id, name) else { continue };
            let default = self.add_global(module, name.symbol, name.span, GlobalOrigin::DefaultMethod(id));
            self.globals[default].equations = Some(Place { top, member: Some(member) });
            self.globals[default].info.inlining = member_inlining(&class.decls, name.symbol);
            if let Some(first) = self.classes[id].defaults[index].replace(default) {
                self.error(repeated(format_args!("`{name}` is defined"), name.span, self.global(first).span));
            }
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
            let owner =
                info.superclasses.iter().find(|it| self.method_index(it.class, name.symbol).is_some());
            self.error(match owner {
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
    pub(super) fn break_superclass_cycles(&mut self, named: &[(TypeName, usize)]) {
        let classes: Vec<ClassId> = named
            .iter()
            .filter_map(|it| if let TypeName::Class(id) = it.0 { Some(id) } else { None })
            .collect();
        let local = |superclass: &Predicate| classes.binary_search(&superclass.class).ok();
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

    pub(super) fn method_scheme(&mut self, class: ClassId, ty: &ast::Type) -> Scheme {
        let ClassInfo { module, params, .. } = self.class(class).clone();
        let own = self.convert_signature(&mut self.type_scope(module, &params), ty);
        let predicate = Predicate { class, args: self.types.vars(&params) };
        Scheme {
            vars: [params, own.vars].concat(),
            context: [vec![predicate], own.context].concat(),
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
