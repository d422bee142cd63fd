//! Contification of functions that call each other.
//!
//! If a recursive group is entered through just one function, and each of the others is only ever tail-called within the
//! group, then they all return to where that one does. So the others become its join points, and their calls jumps:
//!
//! ```text
//! even n = if n == 0 then True else odd (n - 1)       even n = joinrec odd m = … even (m - 1)
//! odd m  = if m == 0 then False else even (m - 1)              if n == 0 then True else jump odd (n - 1)
//! ```

use keen_ir::{Binding, ExprKind, ExprRef, Inlining, JoinPoint, Program, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{arity, for_each_tail, map_tails};
use crate::rewrites::Rewrite;

/// The most nodes in a group that becomes one function. Register allocation is slow on huge ones.
const LARGEST_GROUP: usize = 600;

pub(crate) fn merge_mutual_loops(program: &mut Program) {
    let mut mentions: FxHashMap<Var, usize> = program.roots().into_iter().map(|root| (root, 1)).collect();
    for global in &program.globals {
        global.rhs.walk(&mut |expr| expr.for_each_use(|var| *mentions.entry(var).or_default() += 1));
    }
    // What takes the place of each member: the entry has all the code.
    let mut replaced: FxHashMap<Var, Option<Binding>> = FxHashMap::default();
    for group in program.groups(&program.globals) {
        if let Some(merged) = merge(program, &group.members, &mentions) {
            replaced.extend(group.members.iter().map(|member| (member.var, None)));
            replaced.insert(merged.var, Some(merged));
        }
    }
    let kept = |global: &Binding<'_>| replaced.get(&global.var).is_none_or(Option::is_some);
    program.globals.retain(kept);
    for global in &mut program.globals {
        *global = replaced.get(&global.var).copied().flatten().unwrap_or(*global);
    }
}

fn merge<'a>(
    program: &Program<'a>,
    members: &[Binding<'a>],
    mentions: &FxHashMap<Var, usize>,
) -> Option<Binding<'a>> {
    if members.len() < 2 || members.iter().map(|member| member.rhs.size()).sum::<usize>() > LARGEST_GROUP {
        return None;
    }
    let arities: FxHashMap<Var, usize> =
        members.iter().map(|member| (member.var, arity(member.rhs))).collect();
    let mut tail_calls: FxHashMap<Var, usize> = FxHashMap::default();
    for member in members {
        for_each_tail(member.rhs.as_lambda()?.1, &mut |tail| match tail.kind {
            ExprKind::App(callee, args) if arities.get(&callee) == Some(&args.len()) => {
                *tail_calls.entry(callee).or_default() += 1;
            }
            _ => {}
        });
    }
    let is_inner = |member: &&Binding| {
        tail_calls.get(&member.var) == mentions.get(&member.var)
            && program.var(member.var).inlining != Inlining::Never
    };
    let (inner, entries): (Vec<&Binding>, Vec<&Binding>) = members.iter().partition(is_inner);
    let [entry] = entries[..] else { return None };
    Rewrite::MergeMutualLoops.fired();

    let label = |member: &&Binding| {
        let info = program.var(member.var);
        (member.var, program.new_label(info.name, info.span))
    };
    let labels: FxHashMap<Var, Var> = inner.iter().map(label).collect();
    let with_jumps = |body: ExprRef<'a>| {
        map_tails(program, body, body.ty, &mut |tail| match tail.kind {
            ExprKind::App(callee, args) if labels.contains_key(&callee) => {
                program.jump(labels[&callee], args, tail.ty, tail.span)
            }
            _ => tail,
        })
    };
    let point = |member: &&Binding<'a>| {
        let (params, body) = member.rhs.as_lambda()?;
        Some(JoinPoint { label: labels[&member.var], params, body: with_jumps(body) })
    };
    let points: Vec<JoinPoint> = inner.iter().map(point).collect::<Option<_>>()?;
    let (params, body) = entry.rhs.as_lambda()?;
    Some(Binding {
        var: entry.var,
        rhs: program.lam(params, program.join_rec(&points, with_jumps(body)), entry.rhs.span),
    })
}
