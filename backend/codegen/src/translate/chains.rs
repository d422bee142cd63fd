//! A function that calls itself only to put a cell in front of the result becomes a loop:
//!
//! ```text
//! f x = ... case f y of (# rest #) -> let cell = x : rest in (# cell #)
//! ```
//!
//! The loop allocates the cell first, with a gap for `rest`, and the next turn fills that in. A spare cell
//! in front of the first spares each turn a test. Further results may go along unchanged.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use keen_ir::{Alt, Atom, Con, ExprKind, ExprRef, Pattern, Var};

use super::Translator;
use super::closures::FunctionId;
use super::expr::Destination;
use super::objects::Contents;
use super::scope::{Home, Operand};
use crate::clif::offset;
use crate::module::Word;
use crate::repr::{self, Class, ConRepr};

/// The loop being written.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    function: FunctionId,
    con: Con,
    link: usize,
    result: usize,
    spare: Value,
    /// Takes the function's arguments and the cell with the gap.
    turn: Block,
    last_cell: Value,
    /// Takes the results, of which one fills the last gap.
    end: Block,
}

/// A call whose result number `result` goes into field `link` of a cell.
struct Step<'a> {
    callee: Var,
    args: &'a [Atom],
    con: Con,
    fields: &'a [Atom],
    link: usize,
    result: usize,
}

fn as_step<'a>(expr: ExprRef<'a>) -> Option<Step<'a>> {
    let ExprKind::Case(call, _, &[Alt { pattern: Pattern::Tuple, vars, body }]) = expr.kind else {
        return None;
    };
    let (ExprKind::App(callee, args), ExprKind::Let(cell, result)) = (call.kind, body.kind) else {
        return None;
    };
    let (ExprKind::Con(con, fields), ExprKind::Tuple(returned)) = (cell.rhs.kind, result.kind) else {
        return None;
    };
    let mut changed = (0..returned.len()).filter(|&at| vars.get(at).copied() != returned[at].var());
    let result = changed.next().filter(|&at| changed.next().is_none() && returned[at] == cell.var.into())?;
    let mut links = (0..fields.len()).filter(|&at| fields[at].var().is_some_and(|var| vars.contains(&var)));
    let link =
        links.next().filter(|&at| links.next().is_none() && fields[at].var() == vars.get(result).copied())?;
    (call.ty == expr.ty).then_some(Step { callee, args, con, fields, link, result })
}

impl<'a> Translator<'_, 'a> {
    fn own_step(&self, function: FunctionId, expr: ExprRef<'a>) -> Option<Step<'a>> {
        as_step(expr).filter(|step| {
            self.scope.get(step.callee).function == Some(function)
                && self.functions[function].params.len() == step.args.len()
                && !self.program.types.con(step.con).fields[step.link].strict
        })
    }

    /// Writes the body of a closed function as such a loop, if it has a step.
    pub(super) fn chain(&mut self, function: FunctionId, args: &[Value]) -> Option<()> {
        let (params, body) = (self.functions[function].params, self.functions[function].body);
        let mut first = None;
        let classes = repr::result_classes(&self.program.types, body.ty);
        if self.is_tuple(body.ty) && !classes.contains(&Class::Token) && self.functions[function].is_closed {
            body.walk(&mut |expr| first = first.take().or_else(|| self.own_step(function, expr)));
        }
        let Step { con, link, result, .. } = first?;
        let gaps = self
            .program
            .types
            .con(con)
            .fields
            .iter()
            .map(|field| gap(repr::class(&self.program.types, field.ty)));
        let spare = self.new_cell(con, &gaps.collect::<Vec<_>>())?;

        let turn = self.block_for(params);
        let last_cell = self.code().add_param(turn, Class::Value);
        let end = self.code().new_block();
        let mut results: Vec<Value> =
            classes.iter().map(|&class| self.code().add_param(end, class)).collect();
        self.code().jump(turn, &[args, &[spare]].concat());
        self.code().start_loop(turn);
        let chain = Chain { function, con, link, result, spare, turn, last_cell, end };
        self.frame.chain = Some(chain);
        self.expr(body, Destination::Block(end));
        if self.code().is_reached(end) {
            let at = self.link_offset(chain);
            self.code().start(end);
            self.code().fill_in(last_cell, at, results[result]);
            results[result] = self.code().load(Class::Value, spare, at);
            self.code().give_back(&results);
        }
        Some(())
    }

    /// Writes `expr` as the next turn of the loop, if it is a step or a call of the function itself.
    pub(super) fn next_turn(&mut self, expr: ExprRef<'a>, destination: Destination) -> Option<()> {
        let chain = self.frame.chain.filter(|chain| destination == Destination::Block(chain.end))?;
        let (program, params) = (self.program, self.functions[chain.function].params);
        let (args, fields) = match expr.kind {
            ExprKind::App(callee, args)
                if self.scope.get(callee).function == Some(chain.function) && args.len() == params.len() =>
            {
                (args, None)
            }
            ExprKind::App(..) => {
                self.leave_if_empty(chain, expr);
                return None;
            }
            _ => {
                let step = self.own_step(chain.function, expr)?;
                let fits = (step.con, step.link, step.result) == (chain.con, chain.link, chain.result)
                    && self.is_ready(step.con, step.fields);
                fits.then_some((step.args, Some(step.fields)))?
            }
        };
        let args = self.arguments(args, params.iter().map(|&param| program.var(param).strict));
        let mut last_cell = chain.last_cell;
        if let Some(fields) = fields {
            let mut fields = self.operands(fields);
            fields[chain.link] = gap(Class::Value);
            let at = self.link_offset(chain);
            last_cell = self.new_cell(chain.con, &fields).expect("the spare cell was an object");
            self.code().fill_in(chain.last_cell, at, last_cell);
        }
        let args = [self.values(&args), vec![last_cell]].concat();
        self.code().jump(chain.turn, &args);
        Some(())
    }

    /// Makes `call` a tail call for as long as there is no cell to fill in. Functions that pass control to each
    /// other without making a cell would otherwise grow the stack without bound.
    fn leave_if_empty(&mut self, chain: Chain, call: ExprRef<'a>) {
        self.allocate_pending();
        let (empty, otherwise) = (self.code().new_block(), self.code().new_block());
        let is_empty = self.code().at().ins().icmp(IntCC::Equal, chain.last_cell, chain.spare);
        self.code().branch(is_empty, empty, &[], otherwise);
        self.code().start(empty);
        let mark = self.scope.mark();
        self.expr(call, Destination::Return);
        self.scope.restore(mark);
        self.code().start(otherwise);
    }

    /// Whether `expr` is in such a loop and surely ends it, and so belongs out of line.
    pub(super) fn ends_chain(&self, expr: ExprRef<'a>) -> bool {
        if self.frame.chain.is_none_or(|chain| self.functions[chain.function].body.ty != expr.ty) {
            return false;
        }
        let mut goes_on = false;
        expr.walk(&mut |inner| {
            goes_on |= match inner.kind {
                ExprKind::App(..) => inner.ty == expr.ty,
                ExprKind::Jump(label, _) => {
                    self.scope.labels.get(&label).is_some_and(|&(block, _)| !self.frame.code.is_cold(block))
                }
                _ => false,
            }
        });
        !goes_on
    }

    /// Never a static object, since it will be written to.
    fn new_cell(&mut self, con: Con, operands: &[Operand]) -> Option<Value> {
        let (family, index) = self.family(con);
        let ConRepr::Object { tag, header, fields, .. } = &family[index] else { return None };
        let cell = self.new_local(None, Class::Value, true);
        self.allocate_later(cell, Contents::new(*tag, Word::Bits(*header as u64), fields, operands));
        Some(self.values(&[cell])[0])
    }

    fn link_offset(&mut self, chain: Chain) -> i32 {
        let (family, index) = self.family(chain.con);
        let ConRepr::Object { tag, fields, .. } = &family[index] else { unreachable!("a cell is an object") };
        offset(fields.positions[chain.link], *tag)
    }
}

/// A word that the collector takes for an immediate.
fn gap(class: Class) -> Operand {
    Operand::new(Home::Constant(1), class)
}
