//! Records, for the reports, what the variables of the IR were in the source.

use keen_ir::{Role, Var};
use keen_typecheck::core::Binder;
use keen_typecheck::{GlobalId, GlobalOrigin};
use rustc_hash::FxHashMap;

use crate::lowerer::Lowerer;

/// The library's functions and methods to which Haskell's notation is translated.
pub const NOTATION: [(&str, Role); 9] = [
    ("unpackText#", Role::StringLiteral),
    ("patternFailure", Role::MatchFailure),
    (">>", Role::Then),
    (">>=", Role::Bind),
    ("fail", Role::Fail),
    ("enumFrom", Role::Range { has_next: false, has_last: false }),
    ("enumFromTo", Role::Range { has_next: false, has_last: true }),
    ("enumFromThen", Role::Range { has_next: true, has_last: false }),
    ("enumFromThenTo", Role::Range { has_next: true, has_last: true }),
];

pub(crate) fn notation(checked: &keen_typecheck::Program) -> FxHashMap<GlobalId, Role> {
    NOTATION.iter().filter_map(|&(name, role)| Some((checked.builtin_global(name)?, role))).collect()
}

impl Lowerer<'_, '_> {
    /// Notes that `var` stands for `global`, or for the method that this implements.
    pub(crate) fn note_global(&self, var: Var, global: GlobalId) {
        let info = self.checked.global(global);
        let (class, is_generated) = match info.origin {
            GlobalOrigin::InstanceMethod(instance) => {
                // A method that is written out has a place of its own.
                let instance = self.checked.instance(instance);
                (Some(instance.class), info.span == instance.span)
            }
            GlobalOrigin::DefaultMethod(class) => (Some(class), false),
            GlobalOrigin::Selector(_) | GlobalOrigin::PatternValue => (None, true),
            _ => (None, false),
        };
        let methods = class.map_or(&[][..], |class| &self.checked.class(class).methods);
        let method = methods.iter().find(|&&method| self.checked.global(method).name == info.name);
        let notation = self.known.notation.get(method.unwrap_or(&global)).copied();
        for role in notation.into_iter().chain(is_generated.then_some(Role::Generated)) {
            self.ir.note_role(var, role);
        }
    }

    /// Notes that `var` stands for `binder`, and gives it back.
    pub(crate) fn noting_binder(&self, var: Var, binder: Binder) -> Var {
        if binder.is_temporary && binder.name != "" {
            self.ir.note_role(var, Role::Generated);
        }
        var
    }

    /// Notes that two clauses bind the same value. The IR has one variable for it, that of the `first`.
    pub(crate) fn note_alias(&mut self, first: Binder, later: Binder) {
        if first.span != later.span && !later.is_temporary {
            let [first, place] = [first.span, later.span].map(|span| self.span_in(span, self.spans.module));
            self.ir.note_alias(first, place, later.name.as_str());
        }
    }
}
