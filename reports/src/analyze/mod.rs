//! The report of `keen analyze`: what is proved of each function of the user's modules.

mod binding_times;
mod domain;
mod json;
mod report;
mod shapes;
pub(crate) mod signature;
mod text;

use std::collections::{HashMap, HashSet};

use keen_analyses::{Facts, Heads, Param};
use keen_ir::{DataOrigin, Program, Type, Var};

pub use self::domain::ShapeDomain;
pub use self::report::{Request, report};
use crate::code::Code;

/// A top-level binding, or one instance of a polymorphic one.
#[derive(Clone)]
pub struct Function {
    pub var: Var,
    pub module: String,
    pub name: String,
    /// As the source writes it, or for an instance as the IR does.
    pub ty: String,
    /// How many parameters the IR has before those of the source.
    pub dictionaries: usize,
    /// One for each arrow of the type.
    pub params: Vec<Parameter>,
    /// Where precision was given up, in words.
    pub losses: Vec<String>,
    /// The instances that the program uses, if it is polymorphic.
    pub instances: Vec<Function>,
}

#[derive(Clone)]
pub struct Parameter {
    /// Its source name, or empty.
    pub name: String,
    pub ty: String,
    /// If not, it is always evaluated.
    pub is_lifted: bool,
    pub strict: bool,
    pub absent: bool,
    /// For a recursive type.
    pub deep: Option<Deep>,
}

#[derive(Clone)]
pub struct Deep {
    pub head_strict: bool,
    pub tail_strict: bool,
    pub element_strict: bool,
    /// For a type with several heads: each, as `Constructor.position`, with whether it alone is a strict head.
    pub heads: Vec<(String, bool)>,
}

/// The user's functions in the order of the source, or only those that `is_wanted` picks.
pub fn functions(program: &Program, facts: &mut Facts, is_wanted: impl Fn(Var) -> bool) -> Vec<Function> {
    let mut subjects = subjects(program);
    subjects.retain(|subject| is_wanted(subject.var));
    // A method, or a function that a `.kir` file does not export, is reported if it is asked for by name.
    if subjects.is_empty() && !program.globals.iter().all(|global| is_wanted(global.var)) {
        let named = program.globals.iter().map(|global| global.var).filter(|&var| is_wanted(var));
        subjects.extend(named.map(|var| Subject { var, signature: "", instances: Vec::new() }));
    }
    let mut calls = HashMap::new();
    for subject in &subjects {
        calls.extend(subject.instances.iter().chain([&subject.var]).map(|&var| (var, subject.signature)));
    }
    // Callees come first, so that each question finds most of its work done.
    let mut reports = HashMap::new();
    for global in program.groups(&program.globals).into_iter().flat_map(|group| group.members) {
        if let Some(signature) = calls.get(&global.var) {
            let names = global.rhs.as_lambda().map_or(&[][..], |(params, _)| params);
            reports.insert(global.var, examine(program, facts, global.var, names, signature));
        }
    }
    let assemble = |subject: Subject| {
        let instances = subject.instances.iter().filter_map(|var| reports.get(var).cloned()).collect();
        let mut function = Function { instances, ..reports.get(&subject.var)?.clone() };
        if !subject.signature.is_empty() {
            function.ty = subject.signature.to_owned();
            let written = signature::params(subject.signature);
            function.params.iter_mut().zip(written).for_each(|(param, ty)| param.ty = ty.to_owned());
        }
        Some(function)
    };
    subjects.into_iter().filter_map(assemble).collect()
}

struct Subject<'a> {
    var: Var,
    signature: &'a str,
    instances: Vec<Var>,
}

fn subjects<'a>(program: &Program<'a>) -> Vec<Subject<'a>> {
    let place = |var| program.location(program.var(var).span);
    // The instances of one binding have its name and place.
    let origin = |var| (program.var(var).name, place(var));
    let mut used = HashSet::new();
    let mut copies: HashMap<_, Vec<Var>> = HashMap::new();
    for global in &program.globals {
        copies.entry(origin(global.var)).or_default().push(global.var);
        global.rhs.walk(&mut |expr| expr.for_each_use(|var| used.extend((var != global.var).then_some(var))));
    }
    let mut subjects = Vec::new();
    for export in &program.exports {
        let mut instances = copies.remove(&origin(export.var)).unwrap_or_default();
        let is_polymorphic = signature::is_polymorphic(export.signature);
        instances.retain(|var| is_polymorphic && used.contains(var));
        subjects.push(Subject { var: export.var, signature: export.signature, instances });
    }
    // IR that is written by hand need not export what it defines.
    if program.exports.iter().all(|export| export.signature.is_empty()) {
        let is_own = |var| place(var).is_none_or(|place| !program.source(place.source).library);
        let others =
            copies.into_values().flatten().filter(|&var| is_own(var) && !program.var(var).name.is_empty());
        subjects.extend(others.map(|var| Subject { var, signature: "", instances: Vec::new() }));
    }
    subjects.sort_by_key(|subject| (place(subject.var), subject.var));
    subjects
}

pub fn examine(
    program: &Program,
    facts: &mut Facts,
    function: Var,
    names: &[Var],
    signature: &str,
) -> Function {
    let info = program.var(function);
    let types = program.types.uncurried(info.ty).0;
    // The IR has further parameters: dictionaries before those of the source, and the state of a monad after.
    let (first, arity) = match signature {
        "" => (0, types.len()),
        _ => {
            let first = types.iter().take_while(|&&ty| is_dictionary(program, ty)).count();
            (first, types.len().min(first + signature::params(signature).len()))
        }
    };
    let earlier_losses = facts.losses().len();
    let parameter = |index: usize| {
        let (param, ty) = (Param { function, arity, index }, types[index]);
        Parameter {
            name: names.get(index).map_or("", |&var| program.var(var).name).to_owned(),
            ty: program.show_type(ty),
            is_lifted: program.types.is_lifted(ty),
            strict: !program.types.is_lifted(ty) || facts.strict(param),
            absent: facts.absent(param),
            deep: facts.is_recursive(ty).then(|| deep(program, facts, param, ty)),
        }
    };
    let params = (first..arity).map(parameter).collect();
    let mut losses = Vec::new();
    for (_, loss) in &facts.losses()[earlier_losses..] {
        let words = format!("{} in {}", loss.cause, whereabouts(program, loss.within.unwrap_or(function)));
        losses.extend((!losses.contains(&words)).then_some(words));
    }
    let module = program.location(info.span).map_or("", |place| program.source(place.source).module);
    let (module, name, ty) = (module.to_owned(), info.name.to_owned(), program.show_type(info.ty));
    Function { var: function, module, name, ty, dictionaries: first, params, losses, instances: Vec::new() }
}

fn deep(program: &Program, facts: &mut Facts, param: Param, ty: Type) -> Deep {
    let of_con = |&con| Heads::All.of(program, con).into_iter().map(move |field| (con, field));
    let fields: Vec<_> = program.types.constructors(ty).iter().flat_map(of_con).collect();
    let head_strict = !fields.is_empty() && facts.head_strict(param, false);
    let alone = |&(con, field): &(keen_ir::Con, usize)| {
        let is_strict = head_strict || facts.head_strict_at(param, Heads::Only(con, field));
        (format!("{}.{}", program.types.con(con).name, field + 1), is_strict)
    };
    let heads = fields.iter().filter(|_| fields.len() > 1).map(alone).collect();
    Deep {
        head_strict,
        tail_strict: facts.tail_strict(param),
        element_strict: facts.element_strict(param),
        heads,
    }
}

fn is_dictionary(program: &Program, ty: Type) -> bool {
    program.origin(ty) == Some(DataOrigin::Dictionary)
}

fn whereabouts(program: &Program, var: Var) -> String {
    let info = program.var(var);
    format!("`{}`", info.name)
        + &program.place(info.span).map_or(String::new(), |place| format!(" ({place})"))
}
