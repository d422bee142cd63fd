//! Import declarations.

use std::rc::Rc;

use keen_syntax::ast::{self, Item, Members};
use keen_syntax::{Diagnostic, Symbol};

use super::{Import, Interface, TypeName, Value};
use crate::entities::ModuleId;
use crate::program::Program;
use crate::wording::with_spelling;

impl Program {
    /// Brings into `module` what `import` takes from `source`.
    pub(crate) fn add_import(&mut self, module: ModuleId, import: &ast::Import, source: ModuleId) {
        let exports = self.modules[source].exports.clone();
        let names = match &import.items {
            None => exports,
            Some(items) if import.hiding => Rc::new(self.without_hidden(&exports, items)),
            Some(items) => {
                let mut names = Interface::default();
                for item in items {
                    self.import_item(source, &exports, item, &mut names);
                }
                Rc::new(names)
            }
        };
        let qualifier = import.alias.unwrap_or(import.module).symbol;
        let import =
            Import { module: source, qualifier, only_qualified: import.qualified, names, span: import.span };
        self.modules[module].scope.imports.push(import);
    }

    fn exported_members(&self, exports: &Interface, parent: TypeName) -> Vec<(Symbol, Value)> {
        let mut members = self.members(parent);
        members.retain(|(name, value)| exports.values.get(name) == Some(value));
        members
    }

    /// Hiding a name that is not exported is no error, as in GHC.
    fn without_hidden(&self, exports: &Interface, items: &[Item]) -> Interface {
        let mut names = exports.clone();
        for item in items {
            let hidden: Vec<Symbol> = match item {
                Item::Value(name) => vec![name.symbol],
                Item::Type(name, members) => match (names.types.remove(&name.symbol), members) {
                    (_, Members::None) => vec![name.symbol],
                    (_, Members::Some(members)) => members.iter().map(|member| member.symbol).collect(),
                    (parent, Members::All) => parent
                        .iter()
                        .flat_map(|&parent| self.exported_members(exports, parent))
                        .map(|it| it.0)
                        .collect(),
                },
            };
            for name in hidden {
                names.values.remove(&name);
            }
        }
        names
    }

    fn import_item(&mut self, source: ModuleId, exports: &Interface, item: &Item, names: &mut Interface) {
        let (name, listed) = match item {
            Item::Value(name) => {
                match exports.values.get(&name.symbol) {
                    Some(&value) => drop(names.values.insert(name.symbol, value)),
                    None => self.report_not_exported(source, name.ident(), exports.values.keys().copied()),
                }
                return;
            }
            Item::Type(name, listed) => (name, listed),
        };
        let Some(&parent) = exports.types.get(&name.symbol) else {
            return self.report_not_exported(source, name.ident(), exports.types.keys().copied());
        };
        names.types.insert(name.symbol, parent);
        if matches!(listed, Members::None) {
            return;
        }
        let members = self.exported_members(exports, parent);
        let Members::Some(listed) = listed else {
            names
                .newer
                .extend(members.iter().map(|member| member.0).filter(|name| exports.newer.contains(name)));
            return names.values.extend(members);
        };
        for ident in listed {
            match members.iter().find(|(member, _)| *member == ident.symbol) {
                Some(&(member, value)) => drop(names.values.insert(member, value)),
                None => {
                    let source = self.module(source).name;
                    let message = format!("module `{source}` does not export `{ident}` as part of `{name}`");
                    let error = Diagnostic::error(ident.span, message);
                    self.error(with_spelling(error, ident.symbol, members.iter().map(|member| member.0)));
                }
            }
        }
    }

    fn report_not_exported(
        &mut self,
        source: ModuleId,
        name: ast::Ident,
        exported: impl Iterator<Item = Symbol>,
    ) {
        let state = &self.modules[source];
        let error =
            Diagnostic::error(name.span, format!("module `{}` does not export `{name}`", state.info.name));
        let own = &state.scope.own;
        let private = match name.symbol.is_constructor() {
            true => own.types.get(&name.symbol).map(|&entity| super::Entity::home(entity, self)),
            false => own.values.get(&name.symbol).map(|&entity| super::Entity::home(entity, self)),
        };
        let error = if let Some(&Value::Constructor(constructor)) = state.exports.values.get(&name.symbol) {
            let parent = self.type_con(self.constructor(constructor).type_con).name;
            error.with_help(format!(
                "`{name}` is a constructor: import it as `{parent}({name})` or `{parent}(..)`"
            ))
        } else if let Some((_, span)) = private.filter(|_| !state.info.is_library) {
            error
                .with_secondary(span, "it is defined here, but is not in the export list")
                .with_help(format!("add `{name}` to the exports of `{}`", state.info.name))
        } else {
            with_spelling(error, name.symbol, exported)
        };
        self.error(error.with_label("not exported"));
    }
}
