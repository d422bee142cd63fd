//! An argument that is stored but never looked at, as `x` in `length (x : xs)`, gives way to a constant. The
//! parameter is then unused, and its worker drops it.
//!
//! The constant is a value rather than ⊥, because a function that fails anyway may evaluate anything.

use keen_analyses::{Facts, Param};
use keen_ir::{Binding, ExprKind, ExprRef, Program, Renamer, Span, Type, Var};
use rustc_hash::FxHashSet;

use crate::inspect::{any_scalar, scalar_box};
use crate::rewrites::Rewrite;

pub(crate) fn replace_absent(program: &mut Program) {
    let mut facts = Facts::new(program);
    let replace = |&global| Binding {
        rhs: without_absent(program, &mut facts, global).unwrap_or(global.rhs),
        ..global
    };
    program.globals = program.globals.iter().map(replace).collect();
}

fn without_absent<'a>(
    program: &Program<'a>,
    facts: &mut Facts<'_, 'a>,
    global: Binding<'a>,
) -> Option<ExprRef<'a>> {
    let (params, body) = global.rhs.as_lambda()?;
    // Asking takes time, and what is stored usually ends up in the result, if that can hold anything.
    if scalar_box(program, body.ty).is_none() && body.ty != Type::BOOL {
        return None;
    }
    let (mut stored, mut opened) = (FxHashSet::<Var>::default(), FxHashSet::default());
    body.walk(&mut |expr| match expr.kind {
        ExprKind::Con(_, fields) => stored.extend(fields.iter().filter_map(|field| field.var())),
        ExprKind::Case(scrutinee, _, [_, _, ..]) => opened.extend(scrutinee.as_var()),
        _ => {}
    });
    let (mut renamer, mut constants) = (Renamer::new(program), Vec::new());
    for (index, &param) in params.iter().enumerate() {
        if stored.contains(&param)
            && !opened.contains(&param)
            && let Some(value) = any_value(program, program.type_of(param), body.span)
            && facts.absent(Param { function: global.var, arity: params.len(), index })
        {
            Rewrite::ReplaceAbsent.fired();
            let constant = program.new_var("", value.ty, body.span);
            renamer.replace(param, constant);
            constants.push((constant, value));
        }
    }
    let body = (!constants.is_empty()).then(|| renamer.copy(body))?;
    let body =
        constants.into_iter().fold(body, |body, (constant, value)| program.let_(constant, value, body));
    Some(program.lam(params, body, global.rhs.span))
}

fn any_value<'a>(program: &Program<'a>, ty: Type, span: Span) -> Option<ExprRef<'a>> {
    program.types.constructors(ty).iter().find_map(|&con| {
        let fields = program.types.con(con).fields.iter().map(|field| Some(any_scalar(field.ty)?.into()));
        Some(program.con(con, &fields.collect::<Option<Vec<_>>>()?, span))
    })
}
