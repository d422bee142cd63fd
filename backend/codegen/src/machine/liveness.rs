//! Which values are live on entry to each block, and which of those are wanted in registers.
//!
//! Each value is traced back from its uses to its definition, so the cost is the size of the answer.

use cranelift_codegen::ir::{Block, Function, Inst, Value, ValueDef};
use cranelift_entity::SecondaryMap;

#[derive(Clone, Default)]
pub(super) struct BlockFacts {
    pub(super) predecessors: Vec<Block>,
    /// Whether some branch to it comes later in the layout.
    pub(super) is_loop: bool,
    /// In order.
    pub(super) live: Vec<Value>,
    /// Those that some likely path uses before it comes to a call, in order.
    pub(super) wanted: Vec<Value>,
    has_call: bool,
    is_seen: bool,
}

/// Whether the instruction is a call that returns, so that the collector may see the frame.
pub(super) fn is_call(function: &Function, inst: Inst) -> bool {
    let opcode = function.dfg.insts[inst].opcode();
    opcode.is_call() && !opcode.is_terminator()
}

pub(super) fn successors(function: &Function, block: Block) -> impl Iterator<Item = Block> {
    let dfg = &function.dfg;
    let branches = function.layout.last_inst(block).into_iter();
    branches
        .flat_map(|inst| dfg.insts[inst].branch_destination(&dfg.jump_tables, &dfg.exception_tables))
        .map(|destination| destination.block(&dfg.value_lists))
}

fn defining_block(function: &Function, value: Value) -> Option<Block> {
    match function.dfg.value_def(value) {
        ValueDef::Result(inst, _) => function.layout.inst_block(inst),
        ValueDef::Param(block, _) => Some(block),
        ValueDef::Union(..) => None,
    }
}

/// `thunk` counts as live at every call, because an exception must be able to find it.
pub(super) fn analyse(function: &Function, thunk: Option<Value>) -> SecondaryMap<Block, BlockFacts> {
    let mut facts = SecondaryMap::<Block, BlockFacts>::with_capacity(function.dfg.num_blocks());
    // A value, a block that uses it without defining it, and whether no call comes first.
    let mut uses = Vec::new();
    for block in function.layout.blocks() {
        let mut has_call = false;
        for inst in function.layout.block_insts(block) {
            let outside = |&value: &Value| defining_block(function, value) != Some(block);
            uses.extend(
                function.dfg.inst_values(inst).filter(outside).map(|value| (value, block, !has_call)),
            );
            if is_call(function, inst) {
                uses.extend(thunk.filter(outside).map(|thunk| (thunk, block, false)));
                has_call = true;
            }
        }
        (facts[block].has_call, facts[block].is_seen) = (has_call, true);
        for successor in successors(function, block) {
            let successor = &mut facts[successor];
            successor.predecessors.push(block);
            successor.is_loop |= successor.is_seen;
        }
    }
    uses.sort_unstable();
    let mut pending = Vec::new();
    for (value, block, is_wanted) in uses {
        let definition = defining_block(function, value);
        pending.push((block, is_wanted));
        while let Some((block, is_wanted)) = pending.pop() {
            let here = &mut facts[block];
            let newly_live = here.live.last() != Some(&value);
            let newly_wanted = is_wanted && here.wanted.last() != Some(&value);
            here.live.extend(newly_live.then_some(value));
            here.wanted.extend(newly_wanted.then_some(value));
            if newly_live || newly_wanted {
                let is_cold = |block| function.layout.is_cold(block);
                for &before in facts[block].predecessors.iter().filter(|&&before| Some(before) != definition)
                {
                    let is_likely = is_cold(before) || !is_cold(block);
                    pending.push((before, newly_wanted && is_likely && !facts[before].has_call));
                }
            }
        }
    }
    facts
}
