//! The specialiser: removes an interpreter or matcher that is applied to a constant program.
//!
//! This is partial evaluation (Futamura's first projection), steered by binding times and ended online by
//! homeomorphic embedding, as in supercompilation. The law: a residual function for `f` and a static part `s`,
//! given the dynamic parts `d`, does what `f` does on the argument made of both. Each thunk is specialised once,
//! where it was made, so sharing and laziness are kept.
//!
//! | Modules | Job |
//! |---|---|
//! | `attempt`, `ledger`, `audit` | Try each global that the binding times name, and keep the calls in it that pay |
//! | `eval`, `branch`, `calls` | Evaluate what is static. The same evaluator computes constants outright |
//! | `closed`, `arrays`, `quote`, `numbers` | Find closed code, run it, and make a constant of its value |
//! | `residual`, `convert`, `data` | Emit what is dynamic |
//! | `outline`, `memo` | Keep one residual function for each static part of the arguments |
//! | `generalise`, `division`, `dispatch` | Make dynamic what varies or grows, and find program counters again |

mod arrays;
mod attempt;
mod audit;
mod branch;
mod calls;
mod closed;
mod convert;
mod data;
mod dispatch;
mod division;
mod eval;
mod functions;
mod generalise;
mod kinds;
mod ledger;
mod memo;
mod numbers;
mod outline;
mod quote;
mod residual;
mod stakes;
#[cfg(test)]
mod tests;
mod value;

use keen_ir::{Arena, Program, Span, Var};

pub(crate) use self::attempt::specialise;
use self::closed::{Constants, Run};
use self::functions::Functions;
use self::ledger::Ledger;
use self::memo::Memo;
use self::outline::{Outline, Outlines};
use self::residual::Code;
use self::stakes::Stakes;
use self::value::{Context, Thunk};

const DEEPEST: usize = 6_000;

/// Why evaluation did not give a value.
#[derive(Clone, Copy)]
enum Stop {
    /// The code that was emitted last does not return.
    Never,
    /// A call that was unfolded on trial makes a dynamic decision.
    Branch,
    /// This packed variable should be opened first, and evaluation tried again.
    Split(Var, Outline),
    /// A loop was found, so the code must be made again from the call that began it, or else from the start of
    /// the innermost residual function.
    Retry,
    /// The residual function at this depth has given way to a more general one.
    Restart(usize),
    GiveUp,
}

type Driven<T> = Result<T, Stop>;

/// One run of the evaluator: over a global that is being specialised, or over closed code.
struct Specialiser<'s, 'p, 'a> {
    program: &'p Program<'a>,
    scratch: &'s Arena,

    // What is learnt of the program, which outlasts the run.
    functions: &'s mut Functions<'a>,
    outlines: &'s mut Outlines<'p, 'a>,
    constants: &'s mut Constants<'a>,
    stakes: &'s mut Stakes<'p, 'a>,

    // What the run has made so far.
    thunks: Vec<Thunk<'s, 'a>>,
    code: Code<'s, 'a>,
    memo: Memo<'a>,
    ledger: Ledger,
    /// Only for closed code, where nothing may be emitted and so every call is unfolded.
    closed: Option<Run<'s>>,

    // Where it has got to.
    context: Context<'s>,
    span: Span,
    depth: usize,
}

/// What all runs share. None of it is a budget: it only saves finding things out twice.
type Shared<'s, 'p, 'a> =
    (&'s mut Functions<'a>, &'s mut Outlines<'p, 'a>, &'s mut Constants<'a>, &'s mut Stakes<'p, 'a>);

impl<'s, 'p, 'a> Specialiser<'s, 'p, 'a> {
    fn new(scratch: &'s Arena, shared: Shared<'s, 'p, 'a>, ledger: Ledger) -> Self {
        let (functions, outlines, constants, stakes) = shared;
        Specialiser {
            program: outlines.program,
            scratch,
            functions,
            outlines,
            constants,
            stakes,
            thunks: Vec::new(),
            code: Code::default(),
            memo: Memo::default(),
            ledger,
            closed: None,
            context: Context::ROOT,
            span: Span::NONE,
            depth: 0,
        }
    }

    fn spend(&mut self, steps: usize) -> Driven<()> {
        let steps = steps + (std::mem::take(&mut self.functions.work) + self.outlines.work.take()) / 8;
        if self.ledger[self.context.account].spend(steps) { Ok(()) } else { Err(Stop::GiveUp) }
    }

    /// Runs `inner` one level deeper, which bounds the stack.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Driven<T>) -> Driven<T> {
        self.depth += 1;
        let result = if self.depth < DEEPEST { inner(self) } else { Err(Stop::GiveUp) };
        self.depth -= 1;
        result
    }
}
