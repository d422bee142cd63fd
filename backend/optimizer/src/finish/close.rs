//! The reverse of lambda lifting: a partial application `f a` of a global becomes `\x -> f a x`, which is
//! quicker to call. Both are values, so not even `seq` can tell them apart.

use keen_ir::{Atom, ExprKind, ExprRef, Prim, Program, Type, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{arity, definitions, map_globals, with_strictness};
use crate::rewrites::Rewrite;

pub(crate) fn close(program: &mut Program) {
    let definitions = definitions(program);
    map_globals(program, |program, global| rewrite(program, &definitions, global.rhs));
}

fn rewrite<'a>(
    program: &Program<'a>,
    definitions: &FxHashMap<Var, ExprRef<'a>>,
    expr: ExprRef<'a>,
) -> ExprRef<'a> {
    match expr.kind {
        ExprKind::App(function, args)
            if definitions.get(&function).is_some_and(|rhs| args.len() < arity(rhs)) =>
        {
            Rewrite::CloseLambda.fired();
            let (params, _) = definitions[&function].as_lambda().expect("it has an arity");
            let rest: Vec<Var> =
                params[args.len()..].iter().map(|&p| with_strictness(program, p, false)).collect();
            let call = program.app(function, &[args, program.atoms(&rest)].concat(), expr.span);
            program.lam(&rest, call, expr.span)
        }
        // The body of `main` goes back inside it.
        ExprKind::Prim(Prim::Catch, &[Atom::Var(action), handler, world])
            if definitions.get(&action).is_some_and(|rhs| arity(rhs) == 1) =>
        {
            let (local, token) = (program.copy_var(action), program.new_var("", Type::WORLD, expr.span));
            let run = program.lam(&[token], program.app(action, &[token.into()], expr.span), expr.span);
            program.let_(
                local,
                run,
                program.prim(Prim::Catch, &[local.into(), handler, world], expr.ty, expr.span),
            )
        }
        _ => program.map_children(expr, |child| rewrite(program, definitions, child)),
    }
}
