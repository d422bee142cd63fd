//! Turns a branch that only chooses between two cheap values into a conditional move, which cannot be
//! mispredicted: `if x >= n then x - n else x`.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, BlockArg, Function, Inst, InstBuilder, InstructionData, Opcode, Value};

/// The most instructions of one side that run whether or not they are needed, and the most values chosen.
const MOST_STEPS: usize = 3;
const MOST_CHOICES: usize = 2;

/// One side of a branch: a block that computes a little and jumps on.
struct Side {
    block: Block,
    steps: Vec<Inst>,
    target: Block,
    args: Vec<Value>,
}

pub(super) fn replace_branches(function: &mut Function) {
    let mut graph = None;
    // An inner choice comes later, and may leave the outer one's side simple.
    for block in function.layout.blocks().collect::<Vec<_>>().into_iter().rev() {
        let Some(branch) = function.layout.last_inst(block) else { continue };
        let InstructionData::Brif { arg: condition, blocks, .. } = function.dfg.insts[branch] else {
            continue;
        };
        let [Some(yes), Some(no)] = blocks.map(|call| side(function, call.block(&function.dfg.value_lists)))
        else {
            continue;
        };
        let differing = yes
            .args
            .iter()
            .zip(&no.args)
            .filter(|&(&a, &b)| !is_same(function, a, b))
            .map(|(&value, _)| value);
        let choices: Vec<Value> = differing.collect();
        // Cranelift branches to choose between doubles.
        if yes.target != no.target
            || yes.block == no.block
            || choices.len() > MOST_CHOICES
            || choices.iter().any(|&value| function.dfg.value_type(value) != I64)
        {
            continue;
        }
        let graph = graph.get_or_insert_with(|| ControlFlowGraph::with_function(function));
        if [&yes, &no].iter().all(|side| graph.pred_iter(side.block).count() == 1) {
            merge(function, branch, condition, yes, no);
        }
    }
}

fn side(function: &Function, block: Block) -> Option<Side> {
    let (dfg, layout) = (&function.dfg, &function.layout);
    let jump = layout.last_inst(block)?;
    let InstructionData::Jump { destination, .. } = dfg.insts[jump] else { return None };
    let steps: Vec<Inst> =
        layout.block_insts(block).take_while(|&inst| inst != jump).take(3 * MOST_STEPS).collect();
    let opcodes =
        || steps.iter().map(|&inst| dfg.insts[inst].opcode()).filter(|&opcode| opcode != Opcode::Iconst);
    let is_simple = !layout.is_cold(block)
        && dfg.num_block_params(block) == 0
        && steps.len() < 3 * MOST_STEPS
        && opcodes().count() <= MOST_STEPS
        && opcodes().all(is_cheap);
    let value = |arg| if let BlockArg::Value(value) = arg { Some(dfg.resolve_aliases(value)) } else { None };
    let args = destination.args(&dfg.value_lists).map(value).collect::<Option<_>>()?;
    is_simple.then(|| Side { block, target: destination.block(&dfg.value_lists), steps, args })
}

fn is_cheap(opcode: Opcode) -> bool {
    use Opcode::*;
    matches!(opcode, Iadd | Isub | Ineg | Imul | Band | Bor | Bxor | Ishl | Sshr | Ushr | Icmp | Select)
}

/// Whether both sides pass one value, or each works it out in the same step, as they often do with a counter.
fn is_same(function: &Function, a: Value, b: Value) -> bool {
    let definition = |value| function.dfg.value_def(value).inst().map(|inst| function.dfg.insts[inst]);
    let is_same_operand = |a, b| {
        a == b
            || matches!([a, b].map(definition), [Some(a @ InstructionData::UnaryImm { .. }), Some(b)] if a == b)
    };
    is_same_operand(a, b)
        || matches!([a, b].map(definition),
            [Some(InstructionData::Binary { opcode, args: [w, x] }), Some(InstructionData::Binary { opcode: other, args: [y, z] })]
            if opcode == other && is_cheap(opcode) && is_same_operand(w, y) && is_same_operand(x, z))
}

fn merge(function: &mut Function, branch: Inst, condition: Value, yes: Side, no: Side) {
    for side in [&yes, &no] {
        for &step in &side.steps {
            function.layout.remove_inst(step);
            function.layout.insert_inst(step, branch);
        }
        let jump = function.layout.last_inst(side.block).expect("a side ends in a jump");
        function.layout.remove_inst(jump);
        function.layout.remove_block(side.block);
    }
    let choose = |(&a, &b): (&Value, &Value)| match is_same(function, a, b) {
        true => a.into(),
        false => FuncCursor::new(function).at_inst(branch).ins().select(condition, a, b).into(),
    };
    let args: Vec<BlockArg> = yes.args.iter().zip(&no.args).map(choose).collect();
    function.replace(branch).jump(yes.target, &args);
}
