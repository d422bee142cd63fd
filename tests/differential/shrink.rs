//! Making a failing module small.

use std::cell::Cell;

use crate::generate::Simplest;
use crate::program::{Program, Term, words};

/// Leaves out programs, and then simplifies those that remain, for as long as `fails` holds. It asks at most `tries` times.
pub fn shrink(
    simplest: &Simplest,
    programs: &mut Vec<Program>,
    tries: usize,
    mut fails: impl FnMut(&[Program]) -> bool,
) {
    let left = Cell::new(tries);
    let mut fails = |programs: &[Program]| left.replace(left.get().saturating_sub(1)) > 0 && fails(programs);
    let mut stride = programs.len();
    while stride > 1 {
        stride = stride.div_ceil(2);
        let mut at = 0;
        while at < programs.len() && left.get() > 0 {
            let others = [&programs[..at], &programs[programs.len().min(at + stride)..]].concat();
            if !others.is_empty() && fails(&others) { *programs = others } else { at += stride }
        }
    }
    for at in 0..programs.len() {
        let mut position = 0;
        while position < programs[at].terms().len() && left.get() > 0 {
            let accepted = smaller(simplest, &programs[at], position).into_iter().find_map(|candidate| {
                let mut changed = programs.clone();
                changed[at] = candidate;
                fails(&changed).then_some(changed)
            });
            match accepted {
                Some(changed) => *programs = changed,
                None => position += 1,
            }
        }
    }
}

/// The program with something shorter in place of one term. Terms count from the action, which comes first
/// because shrinking it leaves declarations unused.
fn smaller(simplest: &Simplest, program: &Program, position: usize) -> Vec<Program> {
    let roots = || std::iter::once(&program.action).chain(program.declarations.iter().rev());
    let term = roots().flat_map(Term::descendants).nth(position).unwrap();
    if program.declarations.iter().any(|declaration| std::ptr::eq(declaration, term)) {
        return Vec::new();
    }
    let parts = term.descendants().into_iter().filter(|part| part.ty == term.ty).cloned();
    let mut candidates: Vec<Term> = parts.chain(simplest.term(&term.ty)).collect();
    candidates.retain(|candidate| candidate.to_string().len() < term.to_string().len());
    candidates.sort_by_key(|candidate| candidate.to_string().len());
    candidates.dedup_by_key(|candidate| candidate.to_string());
    let with = |candidate: &Term| {
        let mut changed = program.clone();
        changed.action = replace(&program.action, term, candidate);
        changed.declarations =
            program.declarations.iter().map(|root| replace(root, term, candidate)).collect();
        for at in (0..changed.declarations.len()).rev() {
            let declaration = changed.declarations.remove(at);
            if !is_closed(&changed) {
                changed.declarations.insert(at, declaration);
            }
        }
        changed
    };
    candidates.iter().map(with).filter(is_closed).collect()
}

fn replace(within: &Term, old: &Term, new: &Term) -> Term {
    if std::ptr::eq(within, old) {
        return new.clone();
    }
    Term {
        children: within.children.iter().map(|child| replace(child, old, new)).collect(),
        ..within.clone()
    }
}

fn is_closed(program: &Program) -> bool {
    let terms = program.terms();
    let mut names = terms.iter().flat_map(|term| &term.pieces).flat_map(|piece| words(piece));
    let is_fresh =
        |name: &str| name.rsplit_once('_').is_some_and(|(_, number)| number.parse::<u32>().is_ok());
    names.all(|name| !is_fresh(name) || terms.iter().flat_map(|term| &term.binds).any(|bound| bound == name))
}
