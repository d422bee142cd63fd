//! What the optimiser did, by the place in the source.

use anyhow::Result;
use keen_ir::{Con, Data, ExprKind, Field, Program, Span, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::Code;
use crate::listing::Word;
use crate::optimised::Optimised;
use crate::{Lowered, Optimiser, thunks};

#[derive(Default)]
pub struct Outcome<'a> {
    /// The program as `build` optimises it, and then the user's functions that `main` does not reach.
    pub programs: Vec<Optimised<'a>>,
    /// The places of the variables that are bound to thunks, and whether all those from one place are speculated.
    thunks: FxHashMap<Span, bool>,
    /// By the places of parameters.
    passing: FxHashMap<Span, Passing>,
    /// The places at which a left-strict constructor is built.
    pub left_strict: FxHashSet<Span>,
    /// What was done with some copy of the call at each place.
    pub calls: FxHashMap<Span, Vec<Word>>,
}

/// How the copies of one parameter are passed.
#[derive(Clone, Copy, Default)]
struct Passing {
    some_lazy: bool,
    some_unboxed: bool,
    some_left_strict: bool,
}

impl<'a> Outcome<'a> {
    /// Optimising changes a program's tables, so it works on copies. Their ids are those of `input`.
    pub fn new(input: &Lowered<'a>, optimise: &Optimiser) -> Result<Self> {
        let lowered = &input.program;
        let mut programs = Vec::new();
        if lowered.main.is_some() {
            programs.push(input.whole());
        }
        let kept = programs.iter().flat_map(Program::roots);
        let reached: FxHashSet<Span> =
            lowered.reached(kept).into_iter().map(|var| lowered.var(var).span).collect();
        let is_left = |var: Var| !reached.contains(&lowered.var(var).span);
        if lowered.exports.iter().any(|export| is_left(export.var)) {
            let mut rest = lowered.clone();
            rest.main = None;
            rest.exports.retain(|export| is_left(export.var));
            programs.push(rest);
        }
        let mut outcome = Outcome::default();
        for mut program in programs {
            optimise(&mut program)?;
            let optimised = Optimised::of(program);
            outcome.read(&optimised);
            outcome.programs.push(optimised);
        }
        Ok(outcome)
    }

    fn read(&mut self, Optimised { program, speculated }: &Optimised) {
        for thunk in thunks::find(program) {
            *self.thunks.entry(program.var(thunk.var).span).or_insert(true) &=
                speculated.contains(&thunk.var);
        }
        for (call, treatment) in program.treatments() {
            let words = self.calls.entry(call).or_default();
            if let Err(at) = words.binary_search(&treatment.into()) {
                words.insert(at, treatment.into());
            }
        }
        let is_left_strict = |ty| program.lazy_twin(ty).is_some();
        let mut read_param = |&param: &Var| {
            let info = program.var(param);
            let passing = self.passing.entry(info.span).or_default();
            passing.some_lazy |= !info.strict && program.types.is_lifted(info.ty);
            passing.some_unboxed |= program.is_scalar(info.ty);
            passing.some_left_strict |= is_left_strict(info.ty);
        };
        for global in &program.globals {
            global.rhs.walk(&mut |expr| {
                expr.join_points().iter().flat_map(|point| point.params).for_each(&mut read_param);
                match expr.kind {
                    ExprKind::Lam(params, _) => params.iter().for_each(&mut read_param),
                    ExprKind::Con(..) if is_left_strict(expr.ty) => _ = self.left_strict.insert(expr.span),
                    _ => {}
                }
            });
        }
    }

    /// What became of a thunk of the lowered program.
    pub fn fate(&self, lowered: &Program, var: Var) -> Word {
        match self.thunks.get(&lowered.var(var).span) {
            None => Word::Eager,
            Some(true) => Word::Speculated,
            Some(false) => Word::Thunk,
        }
    }

    /// Whether every call that remains passes this parameter of the lowered program evaluated.
    pub fn is_eager(&self, lowered: &Program, param: Var) -> bool {
        self.passing.get(&lowered.var(param).span).is_some_and(|passing| !passing.some_lazy)
    }

    /// How a parameter of the lowered program is held.
    pub fn holding(&self, lowered: &Program, param: Var, is_evaluated: bool) -> Vec<Word> {
        let info = lowered.var(param);
        let passing = self.passing.get(&info.span).copied().unwrap_or_default();
        // A copy for one constructor of several takes that one's fields, but the others are still on the heap.
        let is_unboxed =
            passing.some_unboxed && is_evaluated && lowered.types.constructors(info.ty).len() == 1;
        let words = [(is_unboxed, Word::Unboxed), (passing.some_left_strict, Word::LeftStrict)];
        words.into_iter().filter_map(|(holds, word)| holds.then_some(word)).collect()
    }

    /// How a field of the lowered program's `con` is stored.
    pub fn field(&self, lowered: &Program, con: Con, at: usize) -> Vec<Word> {
        let info = lowered.types.con(con);
        let was = info.fields[at];
        let mut words = vec![if was.strict { Word::Strict } else { Word::Lazy }];
        let Some(Optimised { program, .. }) = self.programs.first() else { return words };
        let types = &program.types;
        let field_in = |data: Data| -> Option<Field> {
            types.con(*types.data(data).constructors.get(info.index as usize)?).fields.get(at).copied()
        };
        let is_evaluated = |field: Field| field.strict || !types.is_lifted(field.ty);
        let now = field_in(info.data).unwrap_or(was);
        if !was.strict && is_evaluated(now) {
            words = vec![Word::Eager];
        }
        words.extend((!types.is_lifted(now.ty)).then_some(Word::Unboxed));
        let is_twin = |&data: &Data| program.lazy_twin(types.data(data).ty) == Some(types.data(info.data).ty);
        let twin = types.all_data().into_iter().find(is_twin);
        let is_left_strict = !is_evaluated(now) && twin.and_then(field_in).is_some_and(is_evaluated);
        words.extend(is_left_strict.then_some(Word::LeftStrict));
        words
    }
}
