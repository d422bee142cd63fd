//! The specialiser: removes an interpreter or matcher that is applied to a constant program.
//!
//! Binding-time analysis names the globals from which static structure flows into a loop that takes it apart.
//! Each is evaluated symbolically (`eval`, `branch`), with constants computed outright (`closed`, `constant`)
//! and all else emitted as code (`residual`). Calls are unfolded or memoised (`calls`, `memo`) on the static
//! part of their arguments (`shape`). That is generalised where the binding times say that input arrives
//! (`division`), and where it is seen to vary or grow (`generalise`). A program counter that is lost in that way
//! is found again at run time (`dispatch`). An attempt that runs out of fuel, makes too much code or gains
//! nothing is dropped whole (`attempt`).

mod attempt;
mod branch;
mod calls;
mod closed;
mod constant;
mod convert;
mod data;
mod dispatch;
mod division;
mod eval;
mod fuel;
mod functions;
mod generalise;
mod kinds;
mod memo;
mod residual;
mod shape;
#[cfg(test)]
mod tests;
mod value;

use keen_analyses::binding_time::BindingTimes;
use keen_ir::{Arena, Binding, Con, Expr, Program, Span, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::attempt::specialise;
use self::closed::Verdict;
use self::dispatch::Dispatch;
use self::fuel::Fuel;
use self::functions::{FunctionId, Functions, is_library};
use self::kinds::{is_code, is_scalar, is_text};
use self::memo::Memo;
use self::residual::Statement;
use self::shape::{Shape, Shapes};
use self::value::{Place, Thunk, Value};

/// The steps that specialising gets for nothing.
const FIRST_FUEL: usize = 15_000;
/// Those for each part of a constant that is taken apart but does not look like a program.
const FUEL_PER_DATUM: usize = 400;
/// Those for each character that the library looks at, as it does for a matcher or a table of names.
const FUEL_PER_CHARACTER: usize = 150;
const DEEPEST: usize = 6_000;

/// Why evaluation did not give a value.
#[derive(Clone, Copy)]
enum Stop {
    /// The code that was emitted last does not return.
    Never,
    /// A call that was unfolded on trial makes a dynamic decision.
    Branch,
    /// This packed variable should be opened first, and evaluation tried again.
    Split(Var, Shape),
    /// A loop was found, so the code must be made again from the call that began it, or else from the start of
    /// the innermost residual function.
    Retry,
    /// The residual function at this depth has given way to a more general one.
    Restart(usize),
    GiveUp,
}

type Flow<T> = Result<T, Stop>;

/// A closed expression, by its address, with the values of its variables.
type Closed<'a> = (*const Expr<'a>, Vec<(Var, Shape)>);

struct Specialiser<'s, 'p, 'a> {
    program: &'p Program<'a>,
    scratch: &'s Arena,
    times: &'s BindingTimes<'p, 'a>,
    functions: Functions<'a>,
    shapes: Shapes<'p, 'a>,

    constants: FxHashMap<Var, Option<Shape>>,
    local_constants: FxHashMap<Closed<'a>, Verdict>,
    /// The globals that hold constants: those of the program, and new ones with their definitions.
    constant_names: FxHashMap<Shape, Var>,
    /// The globals that cannot serve as such names, since their own values may come to depend on residual code.
    unsettled: FxHashSet<Var>,
    new_names: FxHashMap<Shape, Var>,
    data: Vec<Binding<'a>>,
    /// For each constant array, a global that holds it, with its constructor and the field.
    array_holders: FxHashMap<Shape, (Var, Con, usize)>,
    /// The steps that all constants have taken, and those that came to nothing.
    constant_steps: usize,
    wasted_steps: usize,
    holds_code: FxHashMap<Type, bool>,

    memo: Memo<'a>,
    /// For each function, the arguments with which it is known to loop.
    loops: FxHashMap<FunctionId, Vec<Shape>>,
    /// The constructors without fields that calls on constants gave, as comparing two names does.
    answers: FxHashMap<(FunctionId, Shape, Shape), Con>,
    /// The fields whose numbers have been seen to pick a part of a constant.
    selector_fields: FxHashSet<(Con, usize)>,
    dispatch: Dispatch,
    thunks: Vec<Thunk<'s, 'a>>,
    /// Residual variables that cannot be ⊥.
    evaluated: FxHashSet<Var>,
    /// The thunk that each packed variable holds, and the value that each case on several results gave.
    thunk_of: FxHashMap<Var, usize>,
    received: FxHashMap<Var, Value<'s>>,
    /// Residual code that was in tail position, but whose result must now be put in another shape.
    repacked: FxHashSet<*const Expr<'a>>,

    statements: Vec<Statement<'a>>,
    place: Place<'s>,
    span: Span,
    /// Whether the values being made are only for a failure's message.
    failing: bool,

    fuel: Fuel<(Var, Shape)>,
    fuel_per_decision: usize,
    /// The steps that had been spent when a slow loop was last looked at.
    spent_at_check: usize,
    depth: usize,
    /// The cases on constants, in the user's loops, that the current residual function no longer has.
    decisions: usize,
}

impl<'s, 'p, 'a> Specialiser<'s, 'p, 'a> {
    fn new(program: &'p Program<'a>, scratch: &'s Arena, times: &'s BindingTimes<'p, 'a>) -> Self {
        Specialiser {
            program,
            scratch,
            times,
            functions: Functions::new(program),
            shapes: Shapes::new(program),
            constants: FxHashMap::default(),
            local_constants: FxHashMap::default(),
            constant_names: FxHashMap::default(),
            unsettled: FxHashSet::default(),
            new_names: FxHashMap::default(),
            data: Vec::new(),
            array_holders: FxHashMap::default(),
            constant_steps: 0,
            wasted_steps: 0,
            holds_code: FxHashMap::default(),
            memo: Memo::default(),
            loops: FxHashMap::default(),
            answers: FxHashMap::default(),
            selector_fields: FxHashSet::default(),
            dispatch: Dispatch::default(),
            thunks: Vec::new(),
            evaluated: FxHashSet::default(),
            thunk_of: FxHashMap::default(),
            received: FxHashMap::default(),
            repacked: FxHashSet::default(),
            statements: Vec::new(),
            place: Place::start(false),
            span: Span::NONE,
            failing: false,
            fuel: Fuel::new(FIRST_FUEL, 0),
            fuel_per_decision: 0,
            spent_at_check: 0,
            depth: 0,
            decisions: 0,
        }
    }

    fn spend(&mut self, steps: usize) -> Flow<()> {
        let steps = steps + (std::mem::take(&mut self.functions.work) + self.shapes.work.take()) / 8;
        if self.fuel.spend(steps) { Ok(()) } else { Err(Stop::GiveUp) }
    }

    /// Notes that a case on `constant`, or a call of it, which the user wrote at `site` needs no code.
    fn decide(&mut self, site: Var, constant: Shape) {
        if !self.place.looping {
            return;
        }
        let (program, ty) = (self.program, self.shapes.info(constant).ty);
        if !is_library(program, site) {
            self.decisions += 1;
            let is_program = is_scalar(program, ty) || is_text(program, ty) || is_code(program, ty);
            self.fuel
                .reward((site, constant), if is_program { self.fuel_per_decision } else { FUEL_PER_DATUM });
        } else if is_text(program, ty) {
            self.fuel.reward((site, constant), FUEL_PER_CHARACTER);
        }
    }

    /// Runs `inner` one level deeper, which bounds the stack.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        self.depth += 1;
        let result = if self.depth < DEEPEST { inner(self) } else { Err(Stop::GiveUp) };
        self.depth -= 1;
        result
    }
}
