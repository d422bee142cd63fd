//! The abstract evaluator that every [`Interpretation`] shares.
//!
//! It runs the program on abstract values, by demand: a `let` is evaluated when it is used, and a function
//! only for the arguments that it gets, once (Cousot and Cousot 1992, example 6.15).

mod calls;
pub(crate) mod code;
mod effort;
mod expr;
mod graphs;
mod interpretation;
mod memo;
mod scope;
mod values;
mod widen;

use keen_ir::{ExprRef, Program, Type, Var};
use keen_lattices::Point;
use rustc_hash::FxHashMap;

use self::calls::MOST_SPLITS;
use self::code::Codes;
pub use self::effort::{Cause, Loss};
use self::effort::{Effort, Subject};
pub use self::interpretation::{Form, Interpretation};
use self::memo::Memo;
use self::scope::{Scope, Slot};
use self::values::{Value, Values};
use self::widen::{Detail, View};

/// Runs a program under an [`Interpretation`]. Every answer is an upper bound, even when the budget runs out.
pub struct Evaluator<'p, 'a, I> {
    program: &'p Program<'a>,
    interpretation: I,
    values: Values,
    codes: Codes<'a>,
    scope: Scope<'a>,
    memo: Memo,
    pruned: FxHashMap<(Value, Detail, View), Value>,
    effort: Effort,
    view: View,
    thorough: bool,
}

/// What the evaluator is asked for the value of.
#[derive(Clone, Copy)]
pub enum Question<'q, 'a> {
    /// A global or a `let`-bound function, applied to any number of arguments. The variables that a local
    /// function uses are taken to be constant.
    Call(Var, &'q [Point]),
    /// An expression, with values for some of its free variables. The others, and the blocks that it jumps
    /// out to, are taken to be [constant](Interpretation::constant).
    Open(ExprRef<'a>, &'q [(Var, Point)]),
}

impl<'p, 'a, I: Interpretation> Evaluator<'p, 'a, I> {
    /// The most steps that one question takes unless [`with_budget`](Self::with_budget) says otherwise.
    const USUAL_STEPS: u64 = 20_000;

    /// An evaluator that has been asked nothing yet.
    pub fn new(program: &'p Program<'a>, interpretation: I) -> Self {
        Evaluator {
            program,
            interpretation,
            values: Values::default(),
            codes: Codes::new(program),
            scope: Scope::default(),
            memo: Memo::new(),
            pruned: FxHashMap::default(),
            effort: Effort::new(program, Self::USUAL_STEPS),
            view: View::Exact,
            thorough: false,
        }
    }

    /// Sets how many steps a question may take before the calls that remain are treated as unknown code.
    pub fn with_budget(self, steps: u64) -> Self {
        Evaluator { effort: self.effort.with_budget(steps), ..self }
    }

    /// Makes [`proves`](Self::proves) try again before it says no, following literals and each form of a
    /// parameter in turn. That costs up to three times as much, and sees that `take 2` needs its list, and that `null xs` and
    /// `head xs` agree.
    pub fn thorough(self) -> Self {
        Evaluator { thorough: true, ..self }
    }

    /// The analysis that it runs.
    pub fn interpretation(&mut self) -> &mut I {
        &mut self.interpretation
    }

    /// An upper bound of the value in question.
    pub fn evaluate(&mut self, question: Question<'_, 'a>) -> Point {
        self.effort.start_question(match question {
            Question::Call(function, _) => Subject::Function(function),
            Question::Open(expr, _) => Subject::Expression(std::ptr::from_ref(expr).addr()),
        });
        self.attempt(question, View::Exact)
    }

    /// Whether the value in question is proved to be at most `bound`.
    ///
    /// If precision had to be given up, the value is bounded from above and from below, in lattices that grow
    /// only while the two bounds disagree on the answer (Hunt, chapter 9).
    pub fn proves(&mut self, question: Question<'_, 'a>, bound: &Point) -> bool {
        if self.evaluate(question).leq(bound) {
            return true;
        }
        let (loss, ran_out) = (self.memo.loss, self.effort.ran_out);
        let is_too_large = ran_out || loss.is_some_and(|loss| loss.cause == Cause::Nesting);
        let is_proved = is_too_large && self.proves_in_smaller_lattices(question, bound)
            || !ran_out && self.thorough && self.proves_by_cases(question, bound);
        let answer = match loss {
            Some(_) if !is_proved && self.thorough => self.settles(question, bound),
            _ => None,
        };
        self.memo.loss = loss.filter(|_| answer.is_none());
        is_proved || answer == Some(true)
    }

    fn proves_by_cases(&mut self, question: Question<'_, 'a>, bound: &Point) -> bool {
        let mut proves = |cases| self.attempt_by_cases(question, View::Thorough, cases).leq(bound);
        proves(1) || proves(MOST_SPLITS)
    }

    fn proves_in_smaller_lattices(&mut self, question: Question<'_, 'a>, bound: &Point) -> bool {
        for depth in 0..View::DEPTHS {
            if self.attempt(question, View::Safe(depth)).leq(bound) {
                return true;
            }
            if self.effort.ran_out || !self.attempt(question, View::Live(depth)).leq(bound) {
                break;
            }
        }
        false
    }

    /// The answer that exact function values would give, if bounds on them come to agree on it.
    fn settles(&mut self, question: Question<'_, 'a>, bound: &Point) -> Option<bool> {
        for depth in 0..View::DEPTHS {
            if !self.attempt(question, View::Below(depth)).leq(bound) {
                return Some(false);
            }
            if self.attempt(question, View::Above(depth + 1)).leq(bound) {
                return Some(true);
            }
            if self.memo.loss.is_none() {
                return Some(false);
            }
        }
        None
    }

    /// Where the last question first gave up precision, if it did.
    pub fn loss(&self) -> Option<Loss> {
        self.memo.loss
    }

    /// The steps taken by all questions so far.
    pub fn steps(&self) -> u64 {
        self.effort.total()
    }

    fn attempt(&mut self, question: Question<'_, 'a>, view: View) -> Point {
        self.attempt_by_cases(question, view, 1)
    }

    /// The arguments of a call are split into their forms, in at most so many combinations.
    fn attempt_by_cases(&mut self, question: Question<'_, 'a>, view: View, cases: usize) -> Point {
        (self.view, self.memo.loss) = (view, None);
        self.effort.start_attempt();
        self.codes.forget_variants();
        let (value, ty) = match question {
            Question::Call(function, args) => self.eval_call(function, args, cases),
            Question::Open(expr, inputs) => (self.eval_open(expr, inputs), expr.ty),
        };
        self.memo.forget_imprecise();
        self.point(value, ty)
    }

    fn eval_call(&mut self, function: Var, args: &[Point], cases: usize) -> (Value, Type) {
        let (types, ty) = (&self.program.types, self.program.type_of(function));
        let result = types.applied(ty, args.len()).expect("the function takes that many arguments");
        let params = types.uncurried(ty).0;
        let args: Vec<Value> = args.iter().zip(params).map(|(arg, ty)| self.flat(arg.clone(), ty)).collect();
        let frame = self.scope.enter(self.all_constant(&args), Some(function));
        self.codes.expose(function);
        let callee = self.variable(function);
        let value = self.apply_by_cases(callee, &args, 0, cases, result);
        self.scope.leave(frame);
        (value, result)
    }

    fn eval_open(&mut self, expr: ExprRef<'a>, inputs: &[(Var, Point)]) -> Value {
        let values: Vec<Value> =
            inputs.iter().map(|(var, point)| self.flat(point.clone(), self.program.type_of(*var))).collect();
        let frame = self.scope.enter(self.all_constant(&values), None);
        inputs.iter().zip(values).for_each(|((var, _), value)| self.scope.bind(*var, Slot::Value(value)));
        let value = self.eval(expr);
        self.scope.leave(frame);
        value
    }

    fn note_loss(&mut self, cause: Cause) {
        self.effort.ran_out |= cause == Cause::Steps;
        self.memo.loss.get_or_insert(Loss { within: self.scope.global(), cause });
    }

    /// What stands for a value that will not be computed: the most that it can be, or from below the least.
    fn give_up(&mut self, cause: Cause, ty: Type, constant: bool) -> Value {
        self.note_loss(cause);
        if self.view.is_from_below() { Value::BOTTOM } else { self.unknown(ty, constant) }
    }
}
