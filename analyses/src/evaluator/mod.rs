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
mod scope;
mod solver;
mod values;
mod widen;

use keen_ir::{ExprRef, Program, Type, Var};
use keen_lattices::Point;

use self::calls::MOST_SPLITS;
use self::code::Codes;
use self::effort::Effort;
pub use self::effort::{Cause, Loss};
pub use self::interpretation::{Form, Interpretation};
use self::scope::{Scope, Slot};
use self::solver::Table;
use self::values::{Value, Values};
use self::widen::View;

/// Runs a program under an [`Interpretation`]. Every answer is an upper bound, even when the budget runs out.
pub struct Evaluator<'p, 'a, I> {
    program: &'p Program<'a>,
    interpretation: I,
    values: Values,
    codes: Codes<'a>,
    scope: Scope<'a>,
    table: Table,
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

    pub fn new(program: &'p Program<'a>, interpretation: I) -> Self {
        Evaluator {
            program,
            interpretation,
            values: Values::default(),
            codes: Codes::new(program),
            scope: Scope::default(),
            table: Table::default(),
            effort: Effort::new(Self::USUAL_STEPS),
            view: View::Exact,
            thorough: false,
        }
    }

    /// Sets how many steps a question may take before the calls that remain are treated as unknown code.
    pub fn with_budget(self, steps: u64) -> Self {
        Evaluator { effort: Effort::new(steps), ..self }
    }

    /// Makes [`proves`](Self::proves) try again before it says no, following literals and each form of a
    /// parameter in turn. That costs up to three times as much, and sees that `take 2` needs its list, and that `null xs` and
    /// `head xs` agree.
    pub fn thorough(self) -> Self {
        Evaluator { thorough: true, ..self }
    }

    pub fn interpretation(&mut self) -> &mut I {
        &mut self.interpretation
    }

    /// An upper bound of the value in question.
    pub fn evaluate(&mut self, question: Question<'_, 'a>) -> Point {
        self.effort.start_question();
        self.table.loss = None;
        self.attempt(question, View::Exact)
    }

    /// Whether the value in question is proved to be at most `bound`.
    ///
    /// If the budget runs out, the question is put again in smaller lattices (Hunt, chapter 9). They grow only
    /// while the answer from above and the answer from below disagree.
    pub fn proves(&mut self, question: Question<'_, 'a>, bound: &Point) -> bool {
        if self.evaluate(question).leq(bound) {
            return true;
        }
        if !self.effort.ran_out {
            let (loss, is_thorough) = (self.table.loss, self.thorough);
            let mut proves = |cases| self.attempt_by_cases(question, View::Thorough, cases).leq(bound);
            let is_proved = is_thorough && (proves(1) || proves(MOST_SPLITS));
            self.table.loss = loss;
            return is_proved;
        }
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

    /// Where the last question first gave up precision, if it did.
    pub fn loss(&self) -> Option<Loss> {
        self.table.loss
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
        self.view = view;
        self.effort.start_attempt();
        self.codes.forget_variants();
        let (value, ty) = match question {
            Question::Call(function, args) => self.eval_call(function, args, cases),
            Question::Open(expr, inputs) => (self.eval_open(expr, inputs), expr.ty),
        };
        self.table.forget_imprecise();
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

    fn give_up(&mut self, cause: Cause) {
        self.effort.ran_out |= cause == Cause::Steps;
        self.table.loss.get_or_insert(Loss { within: self.scope.global(), cause });
    }
}
