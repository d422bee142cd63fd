//! A producer of a list makes several cells at a time, as long as each is cheap and its input is there:
//!
//! ```text
//! double (x : xs)       = 2 * x : if evaluated xs then doubleAhead 31 xs else thunk (double xs)
//! doubleAhead k (x : xs) = 2 * x : if evaluated xs && k > 0 then doubleAhead (k - 1) xs else thunk (double xs)
//! ```
//!
//! Its consumer then finds evaluated tails, and can do the same. One thunk serves the whole batch.

use keen_ir::{
    Atom, Binding, ExprKind, ExprRef, JoinPoint, Lit, Pattern, Prim, Program, Renamer, Span, Type, Var,
};
use rustc_hash::FxHashMap;

use super::Pass;
use super::attempt::Attempt;
use crate::inspect::{fits, is_stream};
use crate::rewrites::Rewrite;
use crate::totality::Totality;

/// The most steps that are taken, perhaps for nothing, beyond the cell that was asked for.
const STEPS_AHEAD: i64 = 31;
const LARGEST_PRODUCER: usize = 120;
const MOST_PARAMETERS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Producer<'a> {
    params: &'a [Var],
    /// Its copy that runs ahead. That returns its list lazily, in a tuple, since it may give up.
    ahead: Var,
}

pub(super) type Producers<'a> = FxHashMap<Var, Producer<'a>>;

/// The producers in a recursive group that can run ahead, and the copies that do.
pub(super) fn run_ahead<'a>(
    program: &Program<'a>,
    totality: &Totality<'a>,
    group: &[Binding<'a>],
) -> (Producers<'a>, Vec<Binding<'a>>) {
    let mut producers: Producers =
        group.iter().filter_map(|&global| Some((global.var, declare(program, global)?))).collect();
    // Calling a copy that always gives up is a waste, and leaving that one out may spoil another.
    loop {
        let (mut copies, mut useless, mut makes_cells) = (Vec::new(), Vec::new(), false);
        for global in group.iter().filter(|global| producers.contains_key(&global.var)) {
            let mut pass = Pass::new(program, totality, Some(&producers));
            match pass.copy_producer(*global) {
                Some(rhs) => copies.push(Binding { var: producers[&global.var].ahead, rhs }),
                None => useless.push(global.var),
            }
            makes_cells |= pass.makes_cells_ahead;
        }
        if !makes_cells {
            return Default::default();
        } else if useless.is_empty() {
            Rewrite::SpeculateCells.fired();
            return (producers, copies);
        }
        producers.retain(|var, _| !useless.contains(var));
    }
}

fn declare<'a>(program: &Program<'a>, global: Binding<'a>) -> Option<Producer<'a>> {
    let ((params, body), info) = (global.rhs.as_lambda()?, program.var(global.var));
    if !is_stream(program, body.ty) || !fits(body, LARGEST_PRODUCER) || params.len() > MOST_PARAMETERS {
        return None;
    }
    let types: Vec<Type> =
        [Type::INT].into_iter().chain(params.iter().map(|&param| program.type_of(param))).collect();
    let ty = program.types.function(&types, program.types.tuple(&[body.ty]));
    let name = if info.name.ends_with(char::is_alphanumeric) {
        format!("{}Ahead", info.name)
    } else {
        "ahead".into()
    };
    Some(Producer { params, ahead: program.new_var(&name, ty, info.span) })
}

impl<'a> Pass<'_, 'a> {
    /// The right-hand side of the copy, unless it could never go on to a further step.
    fn copy_producer(&mut self, global: Binding<'a>) -> Option<ExprRef<'a>> {
        let (program, span) = (self.program, global.rhs.span);
        let (params, body) = Renamer::new(program).copy(global.rhs).as_lambda()?;
        let steps = *self.steps.insert(program.new_var("steps", Type::INT, span));
        let mut attempt = Attempt::new(program, program.types.tuple(&[body.ty]), span);
        attempt.is_whole = true;
        let tried = self.attempt(body, &mut attempt);
        let [list, thunk] = [(); 2].map(|()| program.new_var("", body.ty, span));
        let tried =
            attempt.or_else(program, tried, thunk, program.app(global.var, program.atoms(params), span));
        let give_back = program.tuple(&[list.into()], span);
        let done = JoinPoint { label: attempt.done, params: program.slice(&[list]), body: give_back };
        (attempt.recurs || self.makes_cells_ahead)
            .then(|| program.lam(&[&[steps], params].concat(), program.join(done, tried), span))
    }

    /// Whether `scope` is a cell of a producer with `var` as its tail. A path has only one of those, which
    /// bounds the work.
    pub(super) fn is_link(&self, var: Var, scope: ExprRef<'a>) -> bool {
        self.producers.is_some()
            && scope.ty == self.program.type_of(var)
            && is_stream(self.program, scope.ty)
            && matches!(scope.kind, ExprKind::Con(_, fields) if fields.contains(&var.into()))
            && self.is_value(scope)
    }

    /// `let tail = .. in let head = .. in head : tail` with the two bindings exchanged.
    pub(super) fn with_link_last(&self, expr: ExprRef<'a>) -> Option<ExprRef<'a>> {
        let ExprKind::Let(link, scope) = expr.kind else { return None };
        let ExprKind::Let(next, rest) = scope.kind else { return None };
        let is_list = |var| self.program.type_of(var) == expr.ty;
        let swaps = self.producers.is_some() && is_list(link.var) && !is_list(next.var);
        (swaps && !next.rhs.free_vars().contains(&link.var))
            .then(|| self.program.let_(next.var, next.rhs, self.program.let_(link.var, link.rhs, rest)))
    }

    /// A call of a producer, as a call of its copy.
    pub(super) fn recur(
        &mut self,
        callee: Var,
        args: &[Atom],
        span: Span,
        attempt: &mut Attempt<'a>,
    ) -> Option<ExprRef<'a>> {
        let program = self.program;
        let producer = *self.producers?.get(&callee).filter(|it| it.params.len() == args.len())?;
        if !(attempt.is_whole || attempt.link.is_some()) || !self.are_ready(producer.params, args) {
            return None;
        }
        (attempt.succeeds, attempt.recurs) = (true, true);
        let call = |steps: Atom| {
            let call = program.app(producer.ahead, &[&[steps], args].concat(), span);
            let Some((link, cell)) = attempt.link else { return call };
            let mut renamer = Renamer::new(program);
            let rest = renamer.bind(link);
            let next = if self.steps.is_some() {
                // The code generator makes a loop of this form.
                let list = program.new_var("", cell.ty, span);
                program.let_(list, renamer.copy(cell), program.tuple(&[list.into()], span))
            } else {
                program.jump(attempt.done, &[rest.into()], attempt.ty, span)
            };
            program.unpack(Pattern::Tuple, &[rest], call, next)
        };
        let Some(steps) = self.steps else { return Some(call(Lit::Int(STEPS_AHEAD - 1).into())) };
        let fewer = program.new_var("", Type::INT, span);
        let count_down = program.prim(Prim::SubInt, &[steps.into(), Lit::Int(1).into()], Type::INT, span);
        let has_steps = program.prim(Prim::LtInt, &[Lit::Int(0).into(), steps.into()], Type::BOOL, span);
        Some(attempt.only_if(program, has_steps, program.eval(fewer, count_down, call(fewer.into()))))
    }
}
