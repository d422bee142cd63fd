//! Finds the lists that are walked to their end twice, as in `sum xs / fromIntegral (length xs)`.
//!
//! The second walk holds the start of the list throughout the first, so none of it can be collected.

use keen_analyses::Param;
use keen_ir::{Binding, ExprKind, ExprRef, Program, Span, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Length, Lengths, Remark, Study, Warning};
use crate::code::Code;

/// For each list, a call that walks all of it.
type Walks<'a> = FxHashMap<Var, ExprRef<'a>>;

/// A list, and two calls that each walk all of it.
type Twice<'a> = (Var, [ExprRef<'a>; 2]);

/// Through how many calls a parameter is followed back to a long list.
const REACH: usize = 3;

pub(super) fn warnings<'a>(
    study: &Study<'_, 'a>,
    globals: &[Binding<'a>],
    lengths: &[Lengths],
) -> Vec<Warning> {
    let mut twice = Vec::new();
    globals.iter().for_each(|global| _ = walks(study, global.rhs, &mut twice));
    let arguments = arguments(study.program);
    // One pass saves nothing if a result is as large as the list.
    let is_summary = |walk: ExprRef| study.program.is_box(walk.ty);
    // Text and records are mostly a program's parsed input, which it means to keep.
    let holds_numbers = |list: Var| {
        let types = &study.program.types;
        let fields = |ty| types.constructors(ty).iter().flat_map(|&con| types.con(con).fields);
        let is_number = |ty| study.program.is_box(ty) && fields(ty).all(|field| field.ty != Type::CHAR);
        fields(study.program.type_of(list)).any(|field| is_number(field.ty))
    };
    let warning = |(list, [first, again]): Twice| {
        let mut places = vec![study.program.var(list).span];
        for _ in 0..REACH {
            places.extend(
                places
                    .iter()
                    .filter_map(|place| arguments.get(place))
                    .flatten()
                    .copied()
                    .collect::<FxHashSet<Span>>(),
            );
        }
        let length =
            places.iter().flat_map(|&place| lengths.iter().map(move |lengths| lengths.at(place))).max();
        Warning {
            title: format!("{} is walked twice, so all of it is held in memory", study.mention(list)),
            remarks: vec![
                Remark::new(first.span, "this walks it to its end"),
                Remark::new(again.span, "and this still needs it"),
            ],
            help: "if the list is long, compute both in one pass, with `foldl'` and strict accumulators"
                .to_owned(),
            length: length
                .filter(|_| holds_numbers(list) && is_summary(first) && is_summary(again))
                .unwrap_or(Length::Short),
            within: None,
        }
    };
    twice.into_iter().map(warning).collect()
}

/// By the place of each of the user's parameters, those of its arguments. Inlining leaves only the latter.
fn arguments(program: &Program) -> FxHashMap<Span, Vec<Span>> {
    let own = program.globals.iter().filter(|global| program.is_own(program.var(global.var).span));
    let mut params: FxHashMap<Var, &[Var]> =
        own.clone().filter_map(|global| Some((global.var, global.rhs.as_lambda()?.0))).collect();
    let mut arguments: FxHashMap<Span, Vec<Span>> = FxHashMap::default();
    for global in own {
        global.rhs.walk(&mut |expr| {
            params
                .extend(expr.bindings().iter().filter_map(|each| Some((each.var, each.rhs.as_lambda()?.0))));
            let ExprKind::App(callee, args) = expr.kind else { return };
            for (&param, arg) in params.get(&callee).copied().unwrap_or_default().iter().zip(args) {
                let place = arg.var().map(|arg| program.var(arg).span);
                arguments.entry(program.var(param).span).or_default().extend(place);
            }
        });
    }
    arguments.remove(&Span::NONE);
    arguments
}

fn walks<'a>(study: &Study<'_, 'a>, expr: ExprRef<'a>, twice: &mut Vec<Twice<'a>>) -> Walks<'a> {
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
                    found.insert(list, expr);
                }
            }
        }
        ExprKind::Case(scrutinee, _, alts) => {
            alts.iter().for_each(|alt| found.extend(walks(study, alt.body, twice)));
            found = both(walks(study, scrutinee, twice), found, twice);
        }
        // Whether a function or a label is reached on the same path as another walk is not known.
        ExprKind::Lam(..) | ExprKind::Join(..) | ExprKind::JoinRec(..) => {
            expr.for_each_child(|child| found = walks(study, child, twice));
            found.retain(|_, _| expr.as_lambda().is_none());
        }
        _ => expr.for_each_child(|child| {
            found = both(std::mem::take(&mut found), walks(study, child, twice), twice)
        }),
    }
    found
}

fn both<'a>(first: Walks<'a>, mut second: Walks<'a>, twice: &mut Vec<Twice<'a>>) -> Walks<'a> {
    for (list, walk) in first {
        match second.remove(&list) {
            Some(again) => twice.push((list, [walk, again])),
            None => _ = second.insert(list, walk),
        }
    }
    second
}
