//! Questions about functions, answered when they are asked.

use keen_ir::{ExprRef, Program, Type, Var};
use keen_lattices::{Lattice, Point};
use rustc_hash::FxHashMap;

use crate::{Evaluator, Heads, Interpretation, Loss, Question, Relations, Strictness};

/// One parameter of a global or `let`-bound function, in a call with `arity` arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Param {
    /// The function that is called.
    pub function: Var,
    /// How many arguments the call has.
    pub arity: usize,
    /// Which of them this is, from 0.
    pub index: usize,
}

/// What the built-in analyses prove of a program. `true` is proved, and `false` is not known.
///
/// Nothing is computed until it is asked for, and questions share their work. Asking about callees before
/// their callers keeps each question small.
pub struct Facts<'p, 'a> {
    program: &'p Program<'a>,
    settings: Settings,
    strictness: Option<Evaluator<'p, 'a, Strictness<'p, 'a>>>,
    /// Constancy, and head-strictness for each choice of heads.
    relations: FxHashMap<Option<Heads>, Evaluator<'p, 'a, Relations<'p, 'a>>>,
    losses: Vec<(Param, Loss)>,
}

/// Where a question puts the value that it is about.
#[derive(Clone, Copy)]
enum Input<'a> {
    Param(Param),
    Free(ExprRef<'a>, Var),
}

impl<'p, 'a> Facts<'p, 'a> {
    /// No question has been asked yet.
    pub fn new(program: &'p Program<'a>) -> Self {
        Facts {
            program,
            settings: Settings::default(),
            strictness: None,
            relations: FxHashMap::default(),
            losses: Vec::new(),
        }
    }

    /// Sets the steps that each question may take; see [`Evaluator::with_budget`].
    pub fn with_budget(self, steps: u64) -> Self {
        Facts { settings: Settings { budget: Some(steps), ..self.settings }, ..self }
    }

    /// Spends more steps to prove a little more; see [`Evaluator::thorough`].
    pub fn thorough(self) -> Self {
        Facts { settings: Settings { thorough: true, ..self.settings }, ..self }
    }

    /// Whether the call is ⊥, before any effect, when this argument is.
    pub fn strict(&mut self, param: Param) -> bool {
        let ty = self.type_at(Input::Param(param));
        let bottom = self.strictness().interpretation().lattice(ty).bottom();
        self.fails_on(Input::Param(param), bottom)
    }

    /// Whether the call is ⊥ when the spine of this list or tree is infinite or ends in ⊥.
    pub fn tail_strict(&mut self, param: Param) -> bool {
        let ty = self.type_at(Input::Param(param));
        let broken = self.strictness().interpretation().broken_spine(ty);
        broken.is_some_and(|broken| self.fails_on(Input::Param(param), broken))
    }

    /// Whether it is tail-strict, and ⊥ also when any element is.
    pub fn element_strict(&mut self, param: Param) -> bool {
        self.needs_elements(Input::Param(param))
    }

    /// Whether cutting this argument at its first ⊥ head leaves the result as it is. With `cut`, the result too
    /// is compared only up to its first ⊥ head.
    pub fn head_strict(&mut self, param: Param, cut: bool) -> bool {
        self.ignores_cut(Input::Param(param), Heads::All, cut)
    }

    /// As [`head_strict`](Self::head_strict), for a choice of the fields that count as heads.
    pub fn head_strict_at(&mut self, param: Param, heads: Heads) -> bool {
        self.ignores_cut(Input::Param(param), heads, false)
    }

    /// As [`head_strict`](Self::head_strict), for a free variable of an expression. Its other free variables,
    /// and the blocks that it jumps out to, must not depend on the cut.
    pub fn head_strict_in(&mut self, expr: ExprRef<'a>, var: Var, cut: bool) -> bool {
        self.ignores_cut(Input::Free(expr, var), Heads::All, cut)
    }

    /// Whether the result, and any effect or exception, is the same whatever this argument is.
    pub fn absent(&mut self, param: Param) -> bool {
        let input = Input::Param(param);
        let (ty, result) = (self.type_at(input), self.result_type(input));
        let constancy = self.relations(None);
        let (any, equal) =
            (constancy.interpretation().lattice(ty).top(), constancy.interpretation().constant(result));
        let answer = ask(self.program, self.relations(None), input, any, &equal);
        self.note(input, answer)
    }

    /// Whether `ty` is defined in terms of itself, and so has a spine for the deeper facts to be about.
    pub fn is_recursive(&mut self, ty: Type) -> bool {
        self.strictness().interpretation().broken_spine(ty).is_some()
    }

    /// The questions that were answered `false` after precision was given up, each with the first such place.
    pub fn losses(&self) -> &[(Param, Loss)] {
        &self.losses
    }

    /// The steps that all questions have taken.
    pub fn steps(&self) -> u64 {
        self.strictness
            .iter()
            .map(Evaluator::steps)
            .chain(self.relations.values().map(Evaluator::steps))
            .sum()
    }

    fn fails_on(&mut self, input: Input<'a>, value: Point) -> bool {
        let result = self.result_type(input);
        let bottom = self.strictness().interpretation().lattice(result).bottom();
        let answer = ask(self.program, self.strictness(), input, value, &bottom);
        self.note(input, answer)
    }

    fn needs_elements(&mut self, input: Input<'a>) -> bool {
        let ty = self.type_at(input);
        let broken = self.strictness().interpretation().broken_elements(ty);
        !broken.is_empty() && broken.into_iter().all(|value| self.fails_on(input, value))
    }

    fn ignores_cut(&mut self, input: Input<'a>, heads: Heads, cut: bool) -> bool {
        let (ty, result) = (self.type_at(input), self.result_type(input));
        let relations = self.relations(Some(heads)).interpretation();
        let Some(value) = relations.equal_after_cut(ty) else { return false };
        let bound = relations.equal_after_cut(result).filter(|_| cut).unwrap_or(relations.constant(result));
        let answer = ask(self.program, self.relations(Some(heads)), input, value, &bound);
        // What needs every element is ⊥ whenever the cut changes anything, in whatever order it looks.
        answer.0 || self.needs_elements(input) || self.note(input, answer)
    }

    fn note(&mut self, input: Input, (proved, loss): (bool, Option<Loss>)) -> bool {
        if let (false, Input::Param(param), Some(loss)) = (proved, input, loss)
            && self.losses.last() != Some(&(param, loss))
        {
            self.losses.push((param, loss));
        }
        proved
    }

    fn type_at(&self, input: Input) -> Type {
        match input {
            Input::Param(param) => {
                self.program.types.uncurried(self.program.type_of(param.function)).0[param.index]
            }
            Input::Free(_, var) => self.program.type_of(var),
        }
    }

    fn result_type(&self, input: Input) -> Type {
        match input {
            Input::Param(Param { function, arity, .. }) => {
                let result = self.program.types.applied(self.program.type_of(function), arity);
                result.expect("the function takes that many arguments")
            }
            Input::Free(expr, _) => expr.ty,
        }
    }

    fn strictness(&mut self) -> &mut Evaluator<'p, 'a, Strictness<'p, 'a>> {
        self.strictness
            .get_or_insert_with(|| self.settings.evaluator(self.program, Strictness::new(self.program)))
    }

    fn relations(&mut self, heads: Option<Heads>) -> &mut Evaluator<'p, 'a, Relations<'p, 'a>> {
        self.relations.entry(heads).or_insert_with(|| {
            let relations = match heads {
                Some(heads) => Relations::head_strictness(self.program, heads),
                None => Relations::constancy(self.program),
            };
            self.settings.evaluator(self.program, relations)
        })
    }
}

#[derive(Clone, Copy, Default)]
struct Settings {
    budget: Option<u64>,
    thorough: bool,
}

impl Settings {
    fn evaluator<'p, 'a, I: Interpretation>(
        self,
        program: &'p Program<'a>,
        analysis: I,
    ) -> Evaluator<'p, 'a, I> {
        let evaluator = Evaluator::new(program, analysis);
        let evaluator = if self.thorough { evaluator.thorough() } else { evaluator };
        self.budget.into_iter().fold(evaluator, Evaluator::with_budget)
    }
}

/// Whether `value` for `input`, with every other input constant, gives at most `bound`.
fn ask<'a, I: Interpretation>(
    program: &Program<'a>,
    evaluator: &mut Evaluator<'_, 'a, I>,
    input: Input<'a>,
    value: Point,
    bound: &Point,
) -> (bool, Option<Loss>) {
    let proved = match input {
        Input::Param(Param { function, arity, index }) => {
            let params = program.types.uncurried(program.type_of(function)).0;
            let mut args: Vec<Point> =
                params[..arity].iter().map(|&ty| evaluator.interpretation().constant(ty)).collect();
            args[index] = value;
            evaluator.proves(Question::Call(function, &args), bound)
        }
        Input::Free(expr, var) => evaluator.proves(Question::Open(expr, &[(var, value)]), bound),
    };
    (proved, evaluator.loss())
}
