//! Export lists.

use std::rc::Rc;

use keen_syntax::ast::{self, Export, Item, Members, Qualifier};
use keen_syntax::{Diagnostic, Span, Symbol};

use super::{Entity, Interface, TypeName, Value};
use crate::entities::ModuleId;
use crate::program::Program;
use crate::wording::with_spelling;

struct Exporter<'a> {
    program: &'a mut Program,
    module: ModuleId,
    exports: Interface,
}

impl Program {
    pub(crate) fn compute_exports(&mut self, module: ModuleId, list: Option<&[Export]>) {
        let mut exports = match list {
            None => self.modules[module].scope.own.clone(),
            Some(list) => {
                let mut exporter = Exporter { program: self, module, exports: Interface::default() };
                for export in list {
                    match export {
                        Export::Item(item) => exporter.export_item(item),
                        Export::Module(name) => exporter.export_module(*name),
                    }
                }
                exporter.exports
            }
        };
        exports.newer.extend(&self.modules[module].syntax.newer);
        self.modules[module].exports = Rc::new(exports);
    }
}

impl Exporter<'_> {
    fn add<E: Entity>(&mut self, name: Symbol, entity: E, span: Span) {
        let is_newer = self.program.is_newer(self.module, name, entity);
        let is_taken = E::table(&self.exports).contains_key(&name);
        if is_newer && is_taken {
            return;
        } else if is_newer {
            self.exports.newer.insert(name);
        } else if is_taken && self.exports.newer.remove(&name) {
            E::table_mut(&mut self.exports).remove(&name);
        }
        if let Some(other) =
            E::table_mut(&mut self.exports).insert(name, entity).filter(|&other| other != entity)
        {
            let [first, second] = [other, entity].map(|it| self.program.module(it.home(self.program).0).name);
            let error = Diagnostic::error(span, format!("two different things are exported as `{name}`"))
                .with_note(format!("one is defined in `{first}` and the other in `{second}`"));
            self.program.error(error);
        }
    }

    fn export_item(&mut self, item: &Item) {
        let (name, listed) = match item {
            Item::Value(name) => {
                if let Some(value) = self.program.resolve::<Value>(self.module, *name) {
                    self.add(name.symbol, value, name.span);
                }
                return;
            }
            Item::Type(name, listed) => (name, listed),
        };
        let Some(parent) = self.program.resolve::<TypeName>(self.module, *name) else { return };
        self.add(name.symbol, parent, name.span);
        if matches!(listed, Members::None) {
            return;
        }
        let mut members = self.program.members(parent);
        members.retain(|&(member, value)| self.program.is_in_scope(self.module, member, value));
        let Members::Some(listed) = listed else {
            return members.into_iter().for_each(|(member, value)| self.add(member, value, name.span));
        };
        for ident in listed {
            match members.iter().find(|(member, _)| *member == ident.symbol) {
                Some(&(member, value)) => self.add(member, value, ident.span),
                None => {
                    let message = format!("`{name}` has no constructor, field or method `{ident}` in scope");
                    let error = Diagnostic::error(ident.span, message);
                    self.program.error(with_spelling(
                        error,
                        ident.symbol,
                        members.iter().map(|member| member.0),
                    ));
                }
            }
        }
    }

    /// `module M` exports whatever is in scope both as `x` and as `M.x`.
    fn export_module(&mut self, name: ast::Ident) {
        if self.program.reachable(self.module, Qualifier::Module(name.symbol)).next().is_none() {
            let message = format!("module `{name}` is exported but not imported");
            return self.program.error(Diagnostic::error(name.span, message));
        }
        self.export_namespace::<Value>(name);
        self.export_namespace::<TypeName>(name);
    }

    fn export_namespace<E: Entity>(&mut self, qualifier: ast::Ident) {
        let (program, module) = (&*self.program, self.module);
        let mut found: Vec<(Symbol, E)> = Vec::new();
        for names in program.reachable(module, Qualifier::Module(qualifier.symbol)) {
            let unqualified = || program.reachable(module, Qualifier::None);
            let whole = unqualified().any(|other| std::ptr::eq(other, names));
            let entries = E::table(names).iter().map(|(&name, &entity)| (name, entity));
            found.extend(entries.filter(|(name, entity)| {
                whole || unqualified().any(|other| E::table(other).get(name) == Some(entity))
            }));
        }
        E::table_mut(&mut self.exports).reserve(found.len());
        for (name, entity) in found {
            self.add(name, entity, qualifier.span);
        }
    }
}
