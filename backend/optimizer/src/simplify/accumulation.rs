//! Finds the function parameters that a recursion keeps wrapping, as `match a (match b k)` wraps its
//! continuation `k`. A copy for each function passed there would lead to copies without end.

use keen_ir::{Atom, ExprKind, ExprRef, Program, Var, strongly_connected};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::is_function;

/// A global function and a position among its arguments.
pub(super) type Slot = (Var, usize);

/// The slots that lie on a cycle of calls along which a function is wrapped.
pub(super) fn accumulating(program: &Program) -> FxHashSet<Slot> {
    let mut slots = Vec::new();
    let mut nodes: FxHashMap<Slot, usize> = FxHashMap::default();
    // For each local function, the parameters that it is or holds, and whether it wraps them.
    let mut contents: FxHashMap<Var, (Vec<usize>, bool)> = FxHashMap::default();
    let mut higher_order: Vec<ExprRef> = Vec::new();
    for global in &program.globals {
        let (params, before) = (global.rhs.as_lambda().map_or(&[][..], |(params, _)| params), slots.len());
        for (at, &param) in params.iter().enumerate() {
            if is_function(program, program.type_of(param)) {
                nodes.insert((global.var, at), slots.len());
                contents.insert(param, (vec![slots.len()], false));
                slots.push((global.var, at));
            }
        }
        higher_order.extend((slots.len() > before).then_some(global.rhs));
    }
    let (mut edges, mut wrapping) = (vec![Vec::new(); slots.len()], Vec::new());
    for rhs in higher_order {
        rhs.walk(&mut |expr| match expr.kind {
            ExprKind::Let(keen_ir::Binding { var, rhs }, _) | ExprKind::Case(rhs, var, _)
                if is_function(program, rhs.ty) =>
            {
                let inner = rhs.free_vars().into_iter().filter_map(|free| contents.get(&free));
                let (mut held, mut wraps) = (Vec::new(), rhs.as_var().is_none());
                for (params, wrapped) in inner {
                    held.extend(params);
                    wraps |= wrapped;
                }
                held.sort_unstable();
                held.dedup();
                contents.insert(var, (held, wraps));
            }
            ExprKind::App(callee, args) => {
                for (at, arg) in args.iter().enumerate() {
                    let (Atom::Var(arg), Some(&target)) = (arg, nodes.get(&(callee, at))) else { continue };
                    let Some((held, wraps)) = contents.get(arg) else { continue };
                    for &source in held {
                        edges[source].push(target);
                        wrapping.extend(wraps.then_some((source, target)));
                    }
                }
            }
            _ => {}
        });
    }
    let mut cycle_of = vec![0; slots.len()];
    for (index, group) in strongly_connected(&edges, 0..edges.len()).into_iter().enumerate() {
        group.members.into_iter().for_each(|node| cycle_of[node] = index);
    }
    let within_cycle = wrapping.into_iter().filter(|&(source, target)| cycle_of[source] == cycle_of[target]);
    let growing: FxHashSet<usize> = within_cycle.map(|(source, _)| cycle_of[source]).collect();
    slots
        .into_iter()
        .zip(cycle_of)
        .filter(|(_, cycle)| growing.contains(cycle))
        .map(|(slot, _)| slot)
        .collect()
}
