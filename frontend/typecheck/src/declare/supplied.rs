//! The instances that nobody writes: `KnownNat 3`, and `HasField "name" Person String`.
//!
//! There is no end to them, so each is declared when the resolver first looks for it.

use super::InstanceSource;
use super::instances::Overlap;
use crate::entities::{ClassId, ClassNature, InstanceInfo, TypeConId, TypeLiteral};
use crate::names::TypeName;
use crate::program::Program;

impl Program {
    /// `heads` has the constructor that each argument starts with.
    pub(crate) fn supply_instance(&mut self, class: ClassId, heads: &[Option<TypeConId>]) {
        let found = match (self.class(class).nature, heads) {
            (ClassNature::Known, &[Some(literal)]) => Some((literal, literal)),
            (ClassNature::Field, &[Some(label), Some(record), _]) => Some((label, record)),
            _ => None,
        };
        let Some((literal, record)) =
            found.filter(|&(literal, record)| self.built_in.supplied.insert((class, literal, record)))
        else {
            return;
        };
        let (written, info) = (self.types.con(literal), self.class(class));
        let info = InstanceInfo {
            class,
            module: info.module,
            span: info.span,
            vars: Vec::new(),
            head: vec![written],
        };
        match (self.literal(literal), self.class(class).name.as_str()) {
            (Some(TypeLiteral::Number(_)), "KnownNat")
            | (Some(TypeLiteral::Text(_)), "KnownSymbol")
            | (Some(TypeLiteral::Character(_)), "KnownChar") => {
                self.add_instance(
                    info,
                    Some(Vec::new()),
                    InstanceSource::Literal(literal),
                    Overlap::default(),
                );
            }
            (Some(TypeLiteral::Text(label)), "HasField") => {
                let mut members = self.members(TypeName::Con(record));
                members.retain(|member| member.0 == label.as_str());
                members.dedup();
                for selector in members.into_iter().filter_map(|member| member.1.global()) {
                    let scheme = self.scheme(selector);
                    let parts = self
                        .types
                        .as_function(scheme.body)
                        .filter(|parts| self.types.as_forall(parts.1).is_none());
                    let Some((record, field)) = parts.filter(|_| !self.is_existential_field(selector)) else {
                        continue;
                    };
                    // The field may have a family for its type, so the head takes any type and the context says which.
                    let result = self.types.new_var("field".into(), 0);
                    let context =
                        [&scheme.context[..], &[self.types.equality(self.types.var(result), field)]].concat();
                    let (vars, head) = (
                        [&scheme.vars[..], &[result]].concat(),
                        vec![written, record, self.types.var(result)],
                    );
                    let info = InstanceInfo { vars, head, ..info.clone() };
                    self.add_instance(
                        info,
                        Some(context),
                        InstanceSource::Field(selector),
                        Overlap::default(),
                    );
                }
            }
            _ => {}
        }
    }
}
