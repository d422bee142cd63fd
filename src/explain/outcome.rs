//! What the optimiser did, by the place in the source.

use anyhow::Result;
use keen_ir::{Arena, Con, Data, ExprKind, Field, Program, Span, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cli::{Input, Optimisation};
use crate::code::{Code, LEFT_STRICT};
use crate::input::{self, Purpose};
use crate::listing::Word;
use crate::pipeline;

#[derive(Default)]
pub struct Outcome<'a> {
    /// The program as `build` optimises it, and then the user's functions that `main` does not reach.
    pub programs: Vec<Program<'a>>,
    /// The places of the variables that are bound to thunks.
    pub thunks: FxHashSet<Span>,
    /// The places of parameters, and how they are passed.
    pub passing: FxHashMap<Span, Vec<Word>>,
    /// The places at which a left-strict constructor is built.
    pub left_strict: FxHashSet<Span>,
}

impl<'a> Outcome<'a> {
    /// Optimising changes a program's tables, so each is loaded afresh. Its ids are those of `lowered`.
    pub fn new(
        arena: &'a Arena,
        lowered: &Program,
        input: &Input,
        optimisation: &Optimisation,
    ) -> Result<Self> {
        let mut programs = Vec::new();
        if lowered.main.is_some() {
            programs.push(input::load_whole(arena, input)?);
        }
        let kept = programs.iter().flat_map(Program::roots);
        let reached: FxHashSet<Span> =
            lowered.reached(kept).into_iter().map(|var| lowered.var(var).span).collect();
        let is_left = |var: Var| !reached.contains(&lowered.var(var).span);
        if lowered.exports.iter().any(|export| is_left(export.var)) {
            let mut rest = input::load(arena, input, Purpose::Inspect)?.program;
            rest.main = None;
            rest.exports.retain(|export| is_left(export.var));
            programs.push(rest);
        }
        let mut outcome = Outcome::default();
        for mut program in programs {
            pipeline::optimise(&mut program, optimisation)?;
            outcome.read(&program);
            outcome.programs.push(program);
        }
        Ok(outcome)
    }

    fn read(&mut self, program: &Program) {
        self.thunks.extend(program.thunks().iter().map(|thunk| program.var(thunk.var).span));
        let is_left_strict = |ty: Type| match program.types.kind(ty) {
            TypeKind::Data(data) => program.types.data(data).name.starts_with(LEFT_STRICT),
            _ => false,
        };
        let mut read_param = |&param: &Var| {
            let info = program.var(param);
            let words = self.passing.entry(info.span).or_default();
            words.extend((info.strict || program.is_scalar(info.ty)).then_some(Word::Eager));
            words.extend(program.is_scalar(info.ty).then_some(Word::Unboxed));
            words.extend(is_left_strict(info.ty).then_some(Word::LeftStrict));
            words.sort();
            words.dedup();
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

    /// How a field of the lowered program's `con` is stored.
    pub fn field(&self, lowered: &Program, con: Con, at: usize) -> Vec<Word> {
        let info = lowered.types.con(con);
        let was = info.fields[at];
        let mut words = vec![if was.strict { Word::Strict } else { Word::Lazy }];
        let Some(types) = self.programs.first().map(|program| &program.types) else { return words };
        let field_in = |data: Data| -> Option<Field> {
            types.con(*types.data(data).constructors.get(info.index as usize)?).fields.get(at).copied()
        };
        let is_evaluated = |field: Field| field.strict || !types.is_lifted(field.ty);
        let now = field_in(info.data).unwrap_or(was);
        words.extend((!was.strict && is_evaluated(now)).then_some(Word::Eager));
        words.extend((!types.is_lifted(now.ty)).then_some(Word::Unboxed));
        let twin_name = format!("{LEFT_STRICT}{}", types.data(info.data).name);
        let twin = types.all_data().into_iter().find(|&data| types.data(data).name == twin_name);
        let is_left_strict = !is_evaluated(now) && twin.and_then(field_in).is_some_and(is_evaluated);
        words.extend(is_left_strict.then_some(Word::LeftStrict));
        words
    }
}
