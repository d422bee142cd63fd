//! Makes appends vanish (Wadler, "The concatenate vanishes"): `f x ++ rest` becomes `f' x rest`, where `f'` is a
//! copy of `f` that ends in `rest` wherever `f` ends in `[]`. The laws are those of `++` itself:
//!
//! ```text
//! [] ++ rest = rest        (x : xs) ++ rest = x : (xs ++ rest)        (xs ++ ys) ++ rest = xs ++ (ys ++ rest)
//! ```
//!
//! They hold of partial and infinite lists, so laziness is unchanged. Only a list that nothing else uses is
//! rewritten; one that is shared is copied as before.

use keen_ir::{Alt, Atom, Binding, ExprKind, ExprRef, JoinPoint, Program, Renamer, Treatment, Var, VarInfo};
use rustc_hash::FxHashMap;

use super::emptiness::Emptiness;
use super::endings::{Endings, ListType, appends};
use crate::inspect::{definitions, drop_unreachable, fits, for_each_tail, is_selector, may_copy};
use crate::occurrence::Occurrences;
use crate::rewrites::Rewrite;

/// The largest function, in nodes, that is copied.
const LARGEST_COPIED: usize = 1_000;

pub(crate) fn remove_appends(program: &mut Program) {
    program.globals = without_appends(program);
    drop_unreachable(program);
}

fn without_appends<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let front =
        |global: &Binding| appends(program, global.var, global.rhs).filter(|_| may_copy(program, global.var));
    let fronts: FxHashMap<_, _> =
        program.globals.iter().filter_map(|it| Some((it.var, front(it)?))).collect();
    let (endings, definitions) = (&Endings::new(program), definitions(program));
    let (emptiness, occurrences) = (Emptiness::new(program, endings), Occurrences::new(program));
    let (private, building, copies, pending, mut groups): (_, _, _, _, FxHashMap<_, _>) = Default::default();
    for (index, group) in program.groups(&program.globals).into_iter().enumerate() {
        groups.extend(group.members.iter().map(|member| (member.var, index)));
    }
    let mut pass = Pass {
        program,
        endings,
        emptiness,
        definitions,
        groups,
        group: 0,
        fronts,
        occurrences,
        private,
        building,
        copies,
        pending,
    };
    let mut globals = Vec::new();
    for global in &program.globals {
        let rhs = pass.occurrences.analyse(global.rhs);
        pass.group = pass.groups[&global.var];
        globals.push(Binding { rhs: pass.rewrite(rhs, None), ..*global });
    }
    while let Some((function, append, var)) = pass.pending.pop() {
        let lambda = pass.occurrences.analyse(Renamer::new(program).copy(pass.definitions[&function]));
        let (params, body) = lambda.as_lambda().expect("only functions are copied");
        let rest = program.new_var("rest", body.ty, lambda.span);
        pass.group = pass.groups[&function];
        pass.emptiness.add(&[Binding { var, rhs: lambda }]);
        let body = pass.rewrite(body, Some(Tail { rest, append }));
        globals.push(Binding { var, rhs: program.lam(&[params, &[rest]].concat(), body, lambda.span) });
    }
    globals
}

/// What is to follow a list, and the function that would put it there.
#[derive(Clone, Copy)]
struct Tail {
    rest: Var,
    append: Var,
}

struct Pass<'p, 'a> {
    program: &'p Program<'a>,
    endings: &'p Endings,
    emptiness: Emptiness<'p, 'a>,
    definitions: FxHashMap<Var, ExprRef<'a>>,
    /// The recursive group of each global, and that of the function being rewritten.
    groups: FxHashMap<Var, usize>,
    group: usize,
    /// For each append, the position of the list that it copies.
    fronts: FxHashMap<Var, usize>,
    occurrences: Occurrences<'p, 'a>,
    /// The lists in scope that are mentioned once, until that mention takes the code.
    private: FxHashMap<Var, ExprRef<'a>>,
    building: FxHashMap<Var, bool>,
    copies: FxHashMap<Var, Var>,
    /// The function, the append and the variable of each copy that is yet to be written.
    pending: Vec<(Var, Var, Var)>,
}

impl<'a> Pass<'_, 'a> {
    /// `expr`, followed by `tail` if there is one.
    fn rewrite(&mut self, expr: ExprRef<'a>, tail: Option<Tail>) -> ExprRef<'a> {
        let program = self.program;
        match expr.kind {
            ExprKind::Let(binding, body) => self.bind(binding, body, tail),
            ExprKind::LetRec(bindings, body) => {
                let rewrite = |it: &Binding<'a>| Binding { rhs: self.rewrite(it.rhs, None), ..*it };
                let bindings: Vec<_> = bindings.iter().map(rewrite).collect();
                program.let_rec(&bindings, self.rewrite(body, tail))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let scrutinee = self.rewrite(scrutinee, None);
                let alts: Vec<_> =
                    alts.iter().map(|alt| Alt { body: self.rewrite(alt.body, tail), ..*alt }).collect();
                program.case(scrutinee, binder, &alts, expr.ty, expr.span)
            }
            ExprKind::Join(point, scope) => program.join(
                JoinPoint { body: self.rewrite(point.body, tail), ..*point },
                self.rewrite(scope, tail),
            ),
            ExprKind::JoinRec(..) => program.map_children(expr, |child| self.rewrite(child, tail)),
            ExprKind::Jump(..) => expr,
            _ if let Some(tail) = tail.filter(|_| !self.endings.is_failure(expr)) => self.follow(expr, tail),
            ExprKind::App(function, args) => self.call(function, args, expr),
            _ => program.map_children(expr, |child| self.rewrite(child, None)),
        }
    }

    fn bind(
        &mut self,
        Binding { var, rhs }: Binding<'a>,
        body: ExprRef<'a>,
        tail: Option<Tail>,
    ) -> ExprRef<'a> {
        let (program, occurrence) = (self.program, self.occurrences.of(var));
        // A selector stays a thunk of its own, which the collector can shorten.
        let may_move = ListType::of(program, rhs.ty).is_some() && may_copy(program, var) && !is_selector(rhs);
        if may_move && occurrence.count == 1 && !occurrence.repeated {
            self.private.insert(var, rhs);
            let body = self.rewrite(body, tail);
            return match self.private.remove(&var) {
                Some(rhs) => program.let_(var, self.rewrite(rhs, None), body),
                None => body,
            };
        }
        if may_move
            && tail.is_some()
            && fits(body, LARGEST_COPIED)
            && self.endings.ends_in(program, body, var)
        {
            return program.let_(var, self.rewrite(rhs, tail), self.rewrite(body, None));
        }
        program.let_(var, self.rewrite(rhs, None), self.rewrite(body, tail))
    }

    /// A call, which vanishes if it is an append of a list that nothing else uses.
    fn call(&mut self, function: Var, args: &[Atom], call: ExprRef<'a>) -> ExprRef<'a> {
        let (Some(&front), &[Atom::Var(first), Atom::Var(second)]) = (self.fronts.get(&function), args)
        else {
            return call;
        };
        let (list, rest) = if front == 0 { (first, second) } else { (second, first) };
        if !self
            .private
            .get(&list)
            .copied()
            .is_some_and(|rhs| self.builds(rhs, None) && !self.is_search(rhs, rest))
        {
            return call;
        }
        Rewrite::RemoveAppend.fired();
        self.program.note_treatment(call.span, Treatment::Spliced);
        // `rest` may now be mentioned in several branches.
        let copy = self.program.copy_var(rest);
        let body = self.follow(self.program.atom(list, call.span), Tail { rest: copy, append: function });
        self.program.let_(copy, self.program.atom(rest, call.span), body)
    }

    /// Whether both lists may be empty, and the first comes from a recursive call, as in a backtracking search.
    /// Each failed branch would there give way to the thunk for the next, and all of those would stay on the stack.
    fn is_search(&self, front: ExprRef<'a>, back: Var) -> bool {
        let mut recurs = false;
        for_each_tail(front, &mut |tail| {
            recurs |= matches!(tail.kind, ExprKind::App(callee, _) if self.groups.get(&callee) == Some(&self.group));
        });
        let lists = [front, self.program.atom(back, front.span)];
        recurs && lists.iter().all(|list| self.emptiness.may_be_empty(list))
    }

    /// Whether `expr` makes cells of its own, which an append would only copy.
    fn builds(&mut self, expr: ExprRef<'a>, owner: Option<Var>) -> bool {
        let mut builds = false;
        for_each_tail(expr, &mut |tail| {
            builds |= match tail.kind {
                ExprKind::Con(..) => true,
                ExprKind::App(function, args) if Some(function) != owner => {
                    self.endings.of(function, args.len()).is_some()
                        || self.is_worth_copying(function, args.len())
                }
                _ => false,
            }
        });
        builds
    }

    fn is_worth_copying(&mut self, function: Var, args: usize) -> bool {
        let lambda = self.definitions.get(&function).and_then(|rhs| rhs.as_lambda());
        let Some((_, body)) = lambda.filter(|(params, _)| params.len() == args) else { return false };
        if let Some(&known) = self.building.get(&function) {
            return known;
        }
        // Within a recursive group the guess is yes, so that all of its members are copied or none.
        self.building.insert(function, true);
        let builds = may_copy(self.program, function)
            && fits(body, LARGEST_COPIED)
            && self.builds(body, Some(function));
        self.building.insert(function, builds);
        builds
    }

    /// A variable, constructor, call or cast, followed by `tail`.
    fn follow(&mut self, expr: ExprRef<'a>, tail: Tail) -> ExprRef<'a> {
        let (program, span) = (self.program, expr.span);
        let list = ListType::of(program, expr.ty).expect("the type of an append");
        let constant = expr.as_var().and_then(|var| self.definitions.get(&var)).unwrap_or(&expr);
        match expr.kind {
            _ if matches!(constant.kind, ExprKind::Con(con, _) if con == list.nil) => {
                program.atom(tail.rest, span)
            }
            ExprKind::Atom(Atom::Var(var)) => match self.private.remove(&var) {
                Some(rhs) => self.rewrite(rhs, Some(tail)),
                None => self.append(var, tail, expr),
            },
            ExprKind::Con(con, args) => {
                self.follow_at(args, list.link, tail, |_, args| program.con(con, args, span))
            }
            ExprKind::App(function, args) if let Some(at) = self.endings.of(function, args.len()) => self
                .follow_at(args, at, tail, |this, args| {
                    this.call(function, args, program.app(function, args, span))
                }),
            ExprKind::App(function, args) if self.is_worth_copying(function, args.len()) => {
                program.app(self.copy(function, tail), &[args, &[tail.rest.into()]].concat(), span)
            }
            _ => {
                let var = program.new_var("", expr.ty, span);
                program.let_(var, self.rewrite(expr, None), self.append(var, tail, expr))
            }
        }
    }

    /// A node that ends in its argument `at`, which `tail` is to follow.
    fn follow_at(
        &mut self,
        args: &[Atom],
        at: usize,
        tail: Tail,
        build: impl FnOnce(&mut Self, &[Atom]) -> ExprRef<'a>,
    ) -> ExprRef<'a> {
        let (program, mut args) = (self.program, args.to_vec());
        let old = args[at].var().expect("a list is no literal");
        let span = self.private.get(&old).map_or(program.var(tail.rest).span, |rhs| rhs.span);
        let longer = program.new_var("", program.type_of(old), span);
        self.emptiness.add(&[Binding { var: longer, rhs: program.atom(old, span) }]);
        args[at] = longer.into();
        program.let_(longer, self.follow(program.atom(old, span), tail), build(self, &args))
    }

    fn append(&self, list: Var, tail: Tail, place: ExprRef<'a>) -> ExprRef<'a> {
        let mut args = [Atom::Var(tail.rest); 2];
        args[self.fronts[&tail.append]] = list.into();
        self.program.app(tail.append, &args, place.span)
    }

    fn copy(&mut self, function: Var, tail: Tail) -> Var {
        let program = self.program;
        *self.copies.entry(function).or_insert_with(|| {
            Rewrite::CopyWithEnding.fired();
            let (params, body) = self.definitions[&function].as_lambda().expect("only functions are copied");
            let params: Vec<_> =
                params.iter().map(|&param| program.type_of(param)).chain([body.ty]).collect();
            let copy = program
                .add_var(VarInfo { ty: program.types.function(&params, body.ty), ..program.var(function) });
            self.pending.push((function, tail.append, copy));
            copy
        })
    }
}
