//! The reverse of lambda lifting: a partial application `f a` of a global becomes `\x -> f a x`, which is
//! quicker to call. Both are values, so not even `seq` can tell them apart.

use keen_ir::{Atom, ExprKind, ExprRef, Prim, Program, Type, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{arity, definitions, map_globals, partial_as_lambda};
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
        ExprKind::App(..) if let Some(lambda) = partial_as_lambda(program, definitions, expr) => {
            Rewrite::CloseLambda.fired();
            lambda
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
