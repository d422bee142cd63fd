//! Keeps the body of a loop together.
//!
//! Cranelift puts a branch's second target straight after it. If that is the way out of a loop, the rest of the loop
//! comes after all that follows the exit, and each turn takes one more jump. So such a branch is turned round.

use cranelift_codegen::Context;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::{InstBuilder, InstructionData};

/// The context has the flow graph.
pub(super) fn let_loops_fall_through(context: &mut Context) {
    context.compute_loop_analysis();
    let (function, loops) = (&mut context.func, &context.loop_analysis);
    for block in function.layout.blocks().collect::<Vec<_>>() {
        let (Some(around), Some(branch)) = (loops.innermost_loop(block), function.layout.last_inst(block))
        else {
            continue;
        };
        let InstructionData::Brif { opcode, arg, blocks: [yes, no] } = function.dfg.insts[branch] else {
            continue;
        };
        let [first, second] = [yes, no].map(|call| call.block(&function.dfg.value_lists));
        let is_cold = |target| function.layout.is_cold(target);
        if !loops.is_in_loop(first, around)
            || loops.is_in_loop(second, around)
            || is_cold(first)
            || is_cold(second)
        {
            continue;
        }
        let test = function
            .dfg
            .value_def(arg)
            .inst()
            .filter(|&test| function.layout.inst_block(test) == Some(block));
        let test = test.map(|test| function.dfg.insts[test]);
        let mut cursor = FuncCursor::new(function).at_inst(branch);
        let arg = match test {
            Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
                cursor.ins().icmp(cond.complement(), a, b)
            }
            // AArch64 has no instruction for the opposite of some.
            Some(InstructionData::FloatCompare { .. }) => continue,
            _ => cursor.ins().icmp_imm_s(IntCC::Equal, arg, 0),
        };
        function.dfg.insts[branch] = InstructionData::Brif { opcode, arg, blocks: [no, yes] };
    }
}
