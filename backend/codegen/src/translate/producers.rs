//! Functions that call themselves from their own thunks, as in
//!
//! ```text
//! map f (x : xs) = let rest = map f xs in f x : rest
//! ```
//!
//! The code of `rest` gets a copy of `map`'s body, so that forcing a cell takes one frame and not two. The
//! copy allocates `rest` again, with the very code that is being written. No IR can say that, since there
//! each `let` has code of its own.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Var};

use super::Translator;
use super::closures::FunctionId;
use super::expr::Destination;
use super::scope::{Home, Local, Operand, SelfCall};

/// The most expressions that the copies of one function may add.
const MAX_COPIED: usize = 320;

/// A thunk's code can be used again if its free variables are of the same kinds. Locals are numbered
/// in the order in which they are captured.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct ThunkKey(Var, Vec<(Home, bool)>);

#[derive(Default)]
struct Survey {
    /// The expressions that a copy would repeat: those outside thunks.
    size: usize,
    calls_in_thunks: usize,
    /// The copies could not share the code of a local function, or of a cyclic value.
    has_closures: bool,
}

impl Survey {
    fn visit(&mut self, expr: ExprRef, itself: Var, in_thunk: bool) {
        self.size += usize::from(!in_thunk);
        match expr.kind {
            _ if self.has_closures || self.size > MAX_COPIED => {}
            ExprKind::Lam(..) | ExprKind::LetRec(..) => self.has_closures = true,
            ExprKind::App(head, _) => self.calls_in_thunks += usize::from(in_thunk && head == itself),
            ExprKind::Let(binding, body) => {
                self.visit(binding.rhs, itself, true);
                self.visit(body, itself, in_thunk);
            }
            _ => expr.for_each_child(|child| self.visit(child, itself, in_thunk)),
        }
    }
}

/// Whether the closed function `itself` is worth copying into its thunks.
pub(super) fn is_producer(itself: Var, body: ExprRef) -> bool {
    let mut survey = Survey::default();
    survey.visit(body, itself, false);
    // Finding each thunk's free variables takes a walk over it, so the whole must be small too.
    !survey.has_closures
        && (1..=MAX_COPIED).contains(&(survey.size * survey.calls_in_thunks))
        && body.size() <= 4 * MAX_COPIED
}

impl<'a> Translator<'_, 'a> {
    /// Inside a producer: what identifies the code of this thunk, and what it captures.
    pub(super) fn thunk_key(&self, Binding { var, rhs }: Binding<'a>) -> Option<(ThunkKey, Vec<Operand>)> {
        self.frame.producer?;
        let (mut kinds, mut captured) = (Vec::new(), Vec::<Operand>::new());
        for operand in rhs.free_vars().into_iter().map(|free| self.scope.get(free)) {
            let mut home = operand.home;
            if operand.local().is_some() {
                let at = captured.iter().position(|other| other.home == home).unwrap_or(captured.len());
                captured.extend((at == captured.len()).then_some(operand));
                home = Home::Local(Local::from_u32(at as u32));
            }
            kinds.push((home, operand.evaluated));
        }
        Some((ThunkKey(var, kinds), captured))
    }

    /// The producer, if this is the first call of it in one of its thunks.
    pub(super) fn callee_to_copy(&self, head: Var, args: &[Atom]) -> Option<FunctionId> {
        let is_callee = |&id: &FunctionId| {
            self.scope.get(head).function == Some(id) && self.functions[id].params.len() == args.len()
        };
        self.frame.producer.filter(|_| self.frame.may_copy).filter(is_callee)
    }

    /// Writes the function's body in place of a call.
    pub(super) fn copy_body(&mut self, function: FunctionId, args: &[Atom], destination: Destination) {
        let (program, params, body) =
            (self.program, self.functions[function].params, self.functions[function].body);
        let args = self.arguments(args, params.iter().map(|&param| program.var(param).strict));
        let args = self.values(&args);
        // The original is still being written, and has its own meanings for these variables.
        let mut binders = params.to_vec();
        body.walk(&mut |expr| expr.for_each_binder(|var| binders.push(var)));
        let meanings = self.scope.save(&binders);
        let block = self.block_for(params);
        self.code().jump(block, &args);
        self.code().start_loop(block);
        (self.frame.start, self.frame.may_copy) = (Some(SelfCall { function, block, destination }), false);
        self.expr(body, destination);
        self.frame.start = None;
        self.scope.put_back(meanings);
    }
}
