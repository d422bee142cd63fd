//! What a module exports, for tools that go through a whole library.

use std::rc::Rc;

use keen_syntax::Symbol;

use super::{Entity, Interface, TypeName, Value};
use crate::entities::{ModuleId, TypeConId};
use crate::program::Program;
use crate::types::Scheme;

impl Program {
    /// The functions and constructors that a loaded module exports, by name, each with the module that
    /// defines it and its type.
    pub fn exported_values(&mut self, module: &str) -> Vec<(Symbol, ModuleId, Rc<Scheme>)> {
        let exports = self.exports_named(module);
        let describe = |(&name, &value): (&Symbol, &Value)| {
            let scheme = match value {
                Value::Global(global) => self.scheme(global),
                Value::Constructor(constructor) => self.builder_scheme(constructor)?,
            };
            Some((name, value.home(self).0, scheme))
        };
        let mut values: Vec<_> = exports.values.iter().filter_map(describe).collect();
        values.sort_by_cached_key(|(name, ..)| name.to_string());
        values
    }

    /// The data types and newtypes that a loaded module exports.
    pub fn exported_types(&self, module: &str) -> Vec<TypeConId> {
        let con = |name: &TypeName| if let TypeName::Con(con) = *name { Some(con) } else { None };
        self.exports_named(module).types.values().filter_map(con).collect()
    }

    fn exports_named(&self, name: &str) -> Rc<Interface> {
        let module = self.modules.values().find(|module| module.info.name == name);
        module.map(|module| module.exports.clone()).unwrap_or_default()
    }
}
