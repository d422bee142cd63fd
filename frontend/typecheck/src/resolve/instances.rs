//! Choosing an instance of a class or of a data family.

use super::{Fit, Form, Matcher, Terms};
use crate::entities::{ClassId, FunctionalDependency, InstanceId, TypeConId};

/// What each variable of an instance stands for, if matching has said so.
pub type Slots<T> = Vec<Option<T>>;

/// The instances that a constraint matches.
pub struct Choice<T> {
    /// The most specific comes first.
    pub matching: Vec<(InstanceId, Slots<T>)>,
    /// Whether a further one may match once more is known.
    pub is_undecided: bool,
}

/// Has the program declare the instance that the compiler supplies for these arguments, if there is one.
fn supply<S: Terms>(terms: &mut S, class: ClassId, args: &[S::Term]) {
    if terms.program().class(class).nature.is_supplied() {
        let head = |&arg| if let Form::Con(con) = terms.head_form(arg) { Some(con) } else { None };
        let heads: Vec<Option<TypeConId>> = args.iter().map(head).collect();
        terms.program_mut().supply_instance(class, &heads);
    }
}

pub fn choose_instance<S: Terms>(terms: &mut S, class: ClassId, args: &[S::Term]) -> Choice<S::Term> {
    supply(terms, class, args);
    let program = terms.program();
    let state = &program.classes[class];
    let bucket = |key| state.by_head.get(&key).map_or(&[][..], Vec::as_slice);
    let (particular, general) = match args.last().map(|&last| terms.head_form(last)) {
        Some(Form::Con(con)) => (bucket(Some(con)), bucket(None)),
        Some(Form::Unknown | Form::Family(_)) => (&state.instances[..], &[][..]),
        _ => (&[][..], bucket(None)),
    };
    let mut choice = Choice { matching: Vec::new(), is_undecided: false };
    for &id in particular.iter().chain(general) {
        let info = program.instance(id);
        match Matcher::new(&*terms).fit(&program.types, &info.vars, &info.head, args) {
            (Fit::No, _) => {}
            (Fit::Maybe, _) => choice.is_undecided |= !program.instances[id].overlap.is_incoherent,
            (Fit::Yes, slots) => {
                let is_best = choice
                    .matching
                    .first()
                    .is_some_and(|best| program.covers(program.instance(best.0), info));
                choice.matching.insert(if is_best { 0 } else { choice.matching.len() }, (id, slots));
            }
        }
    }
    choice
}

/// An instance that agrees with `args` on all that `dependency` starts from.
pub fn determining_instance<S: Terms>(
    terms: &mut S,
    class: ClassId,
    dependency: &FunctionalDependency,
    args: &[S::Term],
) -> Option<(InstanceId, Slots<S::Term>)> {
    supply(terms, class, args);
    let (program, from) = (terms.program(), dependency.sources(args));
    let fits = |&id: &InstanceId| {
        let info = program.instance(id);
        let (fit, slots) =
            Matcher::new(&*terms).fit(&program.types, &info.vars, &dependency.sources(&info.head), &from);
        (fit == Fit::Yes).then_some((id, slots))
    };
    let more_specific = |best: (InstanceId, _), other: (InstanceId, _)| {
        if program.covers_at(program.instance(best.0), program.instance(other.0), &dependency.from) {
            other
        } else {
            best
        }
    };
    program.instances_of(class).iter().filter_map(fits).reduce(more_specific)
}

/// For a data family applied to all its arguments: the type that has its constructors, and that one's arguments.
pub fn data_instance<S: Terms>(terms: &S, ty: S::Term) -> Option<(TypeConId, Vec<S::Term>)> {
    let Form::Con(family) = terms.head_form(ty) else { return None };
    let program = terms.program();
    program.families.get(&family)?.representations.iter().find_map(|&con| {
        let head = *program.instance_heads.get(&con)?;
        let (fit, slots) =
            Matcher::new(terms).fit(&program.types, &program.type_con(con).params, &[head], &[ty]);
        Some((con, slots.into_iter().collect::<Option<_>>().filter(|_| fit == Fit::Yes)?))
    })
}
