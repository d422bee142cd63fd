//! Drops the code that follows a recursive call which never returns, and so makes that a tail call:
//!
//! ```text
//! loop s = do { t <- turn s; (x, u) <- loop t; return (id x, u) }      becomes      do { t <- turn s; loop t }
//! ```
//!
//! This is `forever` in a monad that leaves `*>` at its default. The law is `case e of alts = e`, for an `e` that
//! can only throw, exit or go on for ever.

use keen_ir::{Effect, ExprKind, ExprRef, Prim, Program, Var};
use keen_lattices::{Equations, Truth};
use rustc_hash::FxHashMap;

use crate::inspect::{arity, definitions, map_globals};
use crate::rewrites::Rewrite;

pub(crate) fn drop_returns(program: &mut Program) {
    let definitions = definitions(program);
    let (mut returning, mut groups) = (Equations::new(Truth), FxHashMap::default());
    for (index, group) in program.groups(&program.globals).into_iter().enumerate() {
        groups.extend(group.members.iter().map(|member| (member.var, index)));
        returning.least(group.members.iter().map(|member| member.var), |returning, function| {
            let mut returns = |callee, args| !takes(&definitions, callee, args) || returning.read(callee);
            definitions[function].as_lambda().is_none_or(|(_, body)| may_return(body, &mut returns))
        });
    }
    map_globals(program, |program, global| {
        let is_endless = |callee, args| {
            takes(&definitions, callee, args)
                && groups[&callee] == groups[&global.var]
                && !returning.value(&callee)
        };
        rewrite(program, global.rhs, &is_endless)
    });
}

fn takes(definitions: &FxHashMap<Var, ExprRef>, function: Var, args: usize) -> bool {
    definitions.get(&function).is_some_and(|rhs| arity(rhs) == args)
}

/// `returns` answers for a call of a function with so many arguments.
fn may_return(expr: ExprRef, returns: &mut impl FnMut(Var, usize) -> bool) -> bool {
    match expr.kind {
        ExprKind::App(function, args) => returns(function, args.len()),
        ExprKind::Prim(prim, _) => prim.effect() != Effect::Fails && prim != Prim::Throw,
        ExprKind::Let(_, body) | ExprKind::LetRec(_, body) | ExprKind::Cast(body) => {
            may_return(body, returns)
        }
        ExprKind::Case(scrutinee, _, alts) => {
            may_return(scrutinee, returns) && alts.iter().any(|alt| may_return(alt.body, returns))
        }
        ExprKind::Join(_, scope) | ExprKind::JoinRec(_, scope) => {
            may_return(scope, returns)
                || expr.join_points().iter().any(|point| may_return(point.body, returns))
        }
        // The join point has been counted where it is bound.
        ExprKind::Jump(..) => false,
        _ => true,
    }
}

fn rewrite<'a>(
    program: &Program<'a>,
    expr: ExprRef<'a>,
    is_endless: &impl Fn(Var, usize) -> bool,
) -> ExprRef<'a> {
    if let ExprKind::Case(call, ..) = expr.kind
        && matches!(call.kind, ExprKind::App(callee, args) if call.ty == expr.ty && is_endless(callee, args.len()))
    {
        Rewrite::DropReturn.fired();
        return call;
    }
    program.map_children(expr, |child| rewrite(program, child, is_endless))
}
