//! The constraints that instances need: their superclasses, and the contexts of derived ones.

use rustc_hash::FxHashMap;

use super::Infer;
use super::solve::{Origin, Wanted};
use crate::declare::InstanceSource;
use crate::entities::{InstanceId, InstanceInfo, TypeConId};
use crate::program::Program;
use crate::types::{Node, Type, TypeVar, Types};

/// Gives each instance of a `deriving` clause the smallest context that it needs. Types may be recursive,
/// so the contexts start empty and grow until none changes.
pub(crate) fn infer_derived_contexts(program: &mut Program) {
    let is_open =
        |id: &InstanceId| program.instances[*id].infers_context && !program.instance(*id).vars.is_empty();
    let mut work: Vec<InstanceId> = program.instances.keys().filter(is_open).collect();
    let mut users: FxHashMap<TypeConId, Vec<InstanceId>> = FxHashMap::default();
    for &id in &work {
        let (span, needs) = (program.instance(id).span, program.derived_needs(id).into_iter());
        let mut parts: Vec<_> =
            needs.map(|need| program.normal_form(&Default::default(), need, span)).collect();
        parts.extend(&program.instance(id).head);
        while let Some(part) = parts.pop() {
            match program.types.node(part) {
                Node::Apply(function, arg) => parts.extend([function, arg]),
                Node::Con(con) if !program.type_con(con).params.is_empty() => {
                    let users = users.entry(con).or_default();
                    users.extend((users.last() != Some(&id)).then_some(id));
                }
                _ => {}
            }
        }
    }
    work.reverse();
    while let Some(id) = work.pop() {
        let mut infer = Infer::new(program, program.instance(id).module, None);
        let mut context = infer.program.instance_context(id).to_vec();
        let known = context.len();
        context.extend(
            infer
                .unmet_needs(id)
                .into_iter()
                .map(|wanted| wanted.constraint)
                .filter(|&need| suits_context(infer.program, id, need)),
        );
        if context.len() > known {
            let context = infer.minimal_context(context);
            program.instances[id].context = context.into();
            let subject = program.instance(id).head.last().and_then(|&last| program.types.head_con(last));
            work.extend(subject.and_then(|subject| users.get(&subject)).into_iter().flatten());
        }
    }
}

/// As in GHC, `Show (f a)` can be inferred but neither `Show (f (f a))` nor `Show (f Int)` can, which also
/// keeps contexts from growing for ever.
fn suits_context(program: &Program, id: InstanceId, need: Type) -> bool {
    let Some(need) = program.as_class(need) else { return false };
    let types = &program.types;
    let own = &program.instance(id).vars;
    let mut seen = Vec::new();
    let mut is_simple = |&arg| has_only_new_vars(types, arg, &mut seen);
    let simple = match program.instances[id].source {
        InstanceSource::Newtype(_) | InstanceSource::Via(_) => need.args.last().is_some_and(&mut is_simple),
        _ => need.args.iter().all(is_simple),
    };
    simple
        && types.unknowns(&need.args).is_empty()
        && types.free_vars(&need.args).iter().all(|var| own.contains(var))
}

fn has_only_new_vars(types: &Types, ty: Type, seen: &mut Vec<TypeVar>) -> bool {
    match types.node(ty) {
        Node::Var(var) if !seen.contains(&var) => {
            seen.push(var);
            true
        }
        Node::Apply(function, arg) => {
            has_only_new_vars(types, function, seen) && has_only_new_vars(types, arg, seen)
        }
        _ => false,
    }
}

/// Checks that the context of an instance gives its superclasses and, if it is derived, what its methods need.
pub(crate) fn check_superclasses(program: &mut Program, id: InstanceId) {
    let mut infer = Infer::new(program, program.instance(id).module, None);
    let unmet = infer.unmet_needs(id);
    infer.report_unsolved(&unmet);
}

impl Infer<'_> {
    fn unmet_needs(&mut self, id: InstanceId) -> Vec<Wanted> {
        let InstanceInfo { class, vars, head, span, .. } = self.program.instance(id).clone();
        self.assume(&vars, &self.program.instance_context(id), span);
        for need in self.program.derived_needs(id) {
            self.want(need, Origin::Deriving, span);
        }
        let own = self.program.constraint(class, &head);
        for superclass in self.program.consequences(own) {
            self.want(superclass, Origin::Superclass(class), span);
        }
        let wanted = std::mem::take(&mut self.wanted);
        self.simplify(wanted, true)
    }
}
