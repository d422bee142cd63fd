//! Finds the lists that are walked to their end twice, as in `sum xs / fromIntegral (length xs)`.
//!
//! The second walk holds the start of the list throughout the first, so none of it can be collected.

use keen_analyses::Param;
use keen_ir::{Binding, ExprKind, ExprRef, Span, Var};
use rustc_hash::FxHashMap;

use super::{Remark, Study, Warning};

/// For each list, a call that walks all of it.
type Walks = FxHashMap<Var, Span>;

pub(super) fn warnings<'a>(study: &Study<'_, 'a>, global: Binding<'a>) -> Vec<Warning> {
    let mut warnings = Vec::new();
    walks(study, global.rhs, &mut warnings);
    warnings
}

fn walks<'a>(study: &Study<'_, 'a>, expr: ExprRef<'a>, warnings: &mut Vec<Warning>) -> Walks {
    let program = study.program;
    let mut found = Walks::default();
    match expr.kind {
        ExprKind::App(function, args) => {
            for (index, arg) in args.iter().enumerate() {
                let Some(list) = arg.var().filter(|&var| !program.var(var).name.is_empty()) else { continue };
                let is_list = program.show_type(program.type_of(list)).starts_with('[');
                if is_list
                    && study.facts.borrow_mut().tail_strict(Param { function, arity: args.len(), index })
                {
                    found.insert(list, expr.span);
                }
            }
        }
        ExprKind::Case(scrutinee, _, alts) => {
            alts.iter().for_each(|alt| found.extend(walks(study, alt.body, warnings)));
            found = both(study, walks(study, scrutinee, warnings), found, warnings);
        }
        // Whether a function or a label is reached on the same path as another walk is not known.
        ExprKind::Lam(..) | ExprKind::Join(..) | ExprKind::JoinRec(..) => {
            expr.for_each_child(|child| found = walks(study, child, warnings));
            found.retain(|_, _| expr.as_lambda().is_none());
        }
        _ => expr.for_each_child(|child| {
            found = both(study, std::mem::take(&mut found), walks(study, child, warnings), warnings)
        }),
    }
    found
}

fn both(study: &Study, first: Walks, mut second: Walks, warnings: &mut Vec<Warning>) -> Walks {
    for (list, span) in first {
        let Some(again) = second.remove(&list) else {
            second.insert(list, span);
            continue;
        };
        warnings.push(Warning {
            title: format!("{} is walked twice, so all of it is held in memory", study.mention(list)),
            remarks: vec![
                Remark::new(span, "this walks it to its end"),
                Remark::new(again, "and this still needs it"),
            ],
            help: "if the list is long, compute both in one pass, with `foldl'` and strict accumulators"
                .to_owned(),
            is_held_list: true,
        });
    }
    second
}
