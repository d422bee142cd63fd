//! Changes the layout of constructors: fields become strict, and strict boxes give way to their contents.

use keen_ir::{Alt, Atom, Con, ExprKind, ExprRef, Field, Pattern, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{field_vars, map_globals, scalar_box, shared_types};
use crate::rewrites::Rewrite;

/// What dumps call a list's `:` once its head is always evaluated.
pub(crate) const LEFT_STRICT_CONS: &str = "!:";

/// Makes the `evaluated` fields strict, and unboxes every strict field that holds a box.
pub(crate) fn unbox_fields(program: &mut Program, evaluated: &FxHashSet<(Con, usize)>) {
    let shared = shared_types(program);
    let types = &program.types;
    let mut layouts = Vec::new();
    for data in types.all_data().into_iter().filter(|&data| !shared.contains(&types.data(data).ty)) {
        let constructors = types.data(data).constructors;
        let new_fields = |con: Con| -> Vec<Field> {
            let fields = types.con(con).fields.iter().enumerate();
            fields.map(|(at, &field)| relaid(program, field, evaluated.contains(&(con, at)))).collect()
        };
        let relay = |&con: &Con| match (types.con(con).name, new_fields(con)) {
            (":", fields) if evaluated.contains(&(con, 0)) => (LEFT_STRICT_CONS, fields),
            layout => layout,
        };
        let layout: Vec<_> = constructors.iter().map(relay).collect();
        let changes =
            constructors.iter().zip(&layout).any(|(&con, (_, fields))| types.con(con).fields != fields);
        if changes {
            Rewrite::RelayFields.fired();
            layouts.push((data, constructors, layout));
        }
    }
    let mut replacements = FxHashMap::default();
    for (data, constructors, layout) in layouts {
        replacements.extend(constructors.iter().copied().zip(types.define(data, &layout).iter().copied()));
    }
    if !replacements.is_empty() {
        map_globals(program, |program, global| rewrite(program, &replacements, global.rhs));
    }
}

/// A field once it is `evaluated`, or strict already.
pub(crate) fn relaid(program: &Program, field: Field, evaluated: bool) -> Field {
    match scalar_box(program, field.ty) {
        _ if !field.strict && !evaluated => field,
        Some(con) => program.types.con(con).fields[0],
        None => Field { strict: true, ..field },
    }
}

fn rewrite<'a>(program: &Program<'a>, replacements: &FxHashMap<Con, Con>, expr: ExprRef<'a>) -> ExprRef<'a> {
    let expr = program.map_children(expr, |child| rewrite(program, replacements, child));
    match expr.kind {
        ExprKind::Con(con, args) => {
            replacements.get(&con).map_or(expr, |&new| construct(program, new, args, expr))
        }
        ExprKind::Case(scrutinee, binder, alts) => {
            let replace = |alt: &Alt<'a>| match alt.pattern {
                Pattern::Con(con) => {
                    replacements.get(&con).map_or(*alt, |&new| take_apart(program, new, alt.vars, alt.body))
                }
                _ => *alt,
            };
            let alts: Vec<_> = alts.iter().map(replace).collect();
            program.case(scrutinee, binder, &alts, expr.ty, expr.span)
        }
        _ => expr,
    }
}

/// The box that `var` has and `field` lacks.
fn missing_box(program: &Program, var: Var, field: Field) -> Option<Con> {
    scalar_box(program, program.type_of(var)).filter(|_| !program.types.is_lifted(field.ty))
}

/// Builds `con` in place of `original`, opening the arguments whose fields are unboxed.
pub(crate) fn construct<'a>(
    program: &Program<'a>,
    con: Con,
    args: &[Atom],
    original: ExprRef<'a>,
) -> ExprRef<'a> {
    let mut args = args.to_vec();
    let mut openings = Vec::new();
    for (arg, &field) in args.iter_mut().zip(program.types.con(con).fields) {
        if let Some((var, wrapper)) = arg.var().and_then(|var| Some((var, missing_box(program, var, field)?)))
        {
            let contents = field_vars(program, wrapper, var);
            *arg = contents[0].into();
            openings.push((var, wrapper, contents));
        }
    }
    openings.into_iter().rev().fold(
        program.con(con, &args, original.span),
        |body, (var, wrapper, contents)| {
            program.unpack(Pattern::Con(wrapper), &contents, program.atom(var, original.span), body)
        },
    )
}

/// An alternative for `con` that binds `vars`, boxing those whose fields are unboxed.
pub(crate) fn take_apart<'a>(
    program: &Program<'a>,
    con: Con,
    vars: &[Var],
    mut body: ExprRef<'a>,
) -> Alt<'a> {
    let mut vars = vars.to_vec();
    for (var, &field) in vars.iter_mut().zip(program.types.con(con).fields) {
        if let Some(wrapper) = missing_box(program, *var, field) {
            let contents = field_vars(program, wrapper, *var);
            body = program.let_(*var, program.con(wrapper, program.atoms(&contents), body.span), body);
            *var = contents[0];
        }
    }
    program.alt(Pattern::Con(con), &vars, body)
}
