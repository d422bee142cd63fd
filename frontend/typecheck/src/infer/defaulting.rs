//! The end of a module's inference: defaulting, and what is then left unsolved.

use keen_syntax::ast::DeclKind;
use keen_syntax::{Diagnostic, Extension};
use rustc_hash::FxHashMap;

use super::Infer;
use super::solve::{Origin, Wanted};
use crate::entities::ClassId;
use crate::types::{Node, Predicate, Type};
use crate::wording::repeated;

const NUMERIC_CLASSES: &[&str] =
    &["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];

/// The other classes that may constrain a type that is defaulted.
const STANDARD_CLASSES: &[&str] =
    &["Eq", "Ord", "Enum", "Ix", "Bounded", "Show", "Read", "IsString", "Semigroup", "Monoid"];

impl Infer<'_> {
    /// Solves all constraints, defaulting where it must, and reports those that remain.
    pub(super) fn finish(&mut self) {
        let wanted = std::mem::take(&mut self.wanted);
        let mut waiting = self.simplify(wanted, false);
        let is_users = !self.program.module(self.module).is_library;
        let defaults = if is_users || !waiting.is_empty() { self.default_types() } else { Vec::new() };
        while !waiting.is_empty() {
            waiting = self.simplify(waiting, true);
            if !self.apply_defaults(&waiting, &defaults) {
                break;
            }
        }
        self.report_unsolved(&waiting);
    }

    fn default_types(&mut self) -> Vec<Type> {
        let syntax = self.program.modules[self.module].syntax.clone();
        let mut declarations = syntax.decls.iter().filter_map(|decl| match &decl.kind {
            DeclKind::Default(types) => Some((types, decl.span)),
            _ => None,
        });
        let Some((written, span)) = declarations.next() else {
            return vec![self.builtin_type("Integer", syntax.span), self.builtin_type("Double", syntax.span)];
        };
        self.program
            .errors
            .extend(declarations.map(|(_, again)| repeated("the default types are declared", again, span)));
        let mut types = Vec::new();
        for written in written {
            let ty = self.local_signature(written).body;
            let classes: &[&str] =
                if self.has(Extension::OverloadedStrings) { &["Num", "IsString"] } else { &["Num"] };
            if !classes
                .iter()
                .any(|name| self.program.builtin_class(name).is_some_and(|class| self.holds(class, ty)))
            {
                let message =
                    format!("the default type `{}` is not an instance of `Num`", self.program.show_type(ty));
                self.error(Diagnostic::error(written.span, message));
            }
            types.push(ty);
        }
        types
    }

    fn holds(&mut self, class: ClassId, ty: Type) -> bool {
        let earlier = self.wanted.len();
        self.want(Predicate { class, args: vec![ty] }, Origin::Expression, keen_syntax::Span::NONE);
        let wanted = self.wanted.split_off(earlier);
        self.simplify(wanted, true).is_empty()
    }

    /// Solves each unknown that only standard classes constrain, one of them numeric, and says whether there was any.
    fn apply_defaults(&mut self, waiting: &[Wanted], defaults: &[Type]) -> bool {
        let types = &self.program.types;
        let mut order = Vec::new();
        // `None` for an unknown that is in a constraint of another form.
        let mut constraints: FxHashMap<Type, Option<Vec<ClassId>>> = FxHashMap::default();
        for Predicate { class, args } in waiting.iter().map(|wanted| &wanted.predicate) {
            match args[..] {
                [arg] if matches!(types.node(arg), Node::Unknown(_)) => {
                    let classes = constraints.entry(types.resolve(arg)).or_insert_with(|| {
                        order.push(types.resolve(arg));
                        Some(Vec::new())
                    });
                    classes
                        .iter_mut()
                        .filter(|classes| !classes.contains(class))
                        .for_each(|classes| classes.push(*class));
                }
                [_] => {}
                _ => constraints.extend(types.unknowns(args).into_iter().map(|(unknown, _)| (unknown, None))),
            }
        }
        let mut progressed = false;
        for unknown in order {
            let Some(classes) = &constraints[&unknown] else { continue };
            let among = |names: &[&str], class: ClassId| {
                names.iter().any(|name| self.program.is_library_class(class, name))
            };
            let is_text = |class| self.has(Extension::OverloadedStrings) && among(&["IsString"], class);
            if classes.iter().any(|&class| among(NUMERIC_CLASSES, class) || is_text(class))
                && classes
                    .iter()
                    .all(|&class| among(NUMERIC_CLASSES, class) || among(STANDARD_CLASSES, class))
                && let Some(&chosen) =
                    defaults.iter().find(|&&ty| classes.iter().all(|&class| self.holds(class, ty)))
            {
                progressed |= self.program.types.unify(unknown, chosen).is_ok();
            }
        }
        progressed
    }
}
