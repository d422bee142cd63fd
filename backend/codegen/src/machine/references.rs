//! Which symbols each part of a function refers to. From this the collector knows which constant
//! applicative forms a frame may still use, so that `main` does not keep a list that it has finished with.

use cranelift_codegen::ir::{Block, ExternalName, Function, GlobalValueData, Inst, InstructionData};
use cranelift_entity::SecondaryMap;

use super::liveness::{is_call, successors};

/// Code from the start of a block or the return of a call, up to the next call or the end of the block.
#[derive(Clone, Default)]
pub(crate) struct Stretch {
    pub(crate) symbols: Vec<u32>,
    pub(crate) next: Vec<u32>,
}

fn symbol(function: &Function, inst: Inst) -> Option<u32> {
    let name = match function.dfg.insts[inst] {
        InstructionData::Call { func_ref, .. } => &function.dfg.ext_funcs[func_ref].name,
        InstructionData::UnaryGlobalValue { global_value, .. } => match &function.global_values[global_value]
        {
            GlobalValueData::Symbol { name, .. } => name,
            _ => return None,
        },
        _ => return None,
    };
    if let ExternalName::User(name) = name { Some(name.as_u32()) } else { None }
}

/// The function's stretches, and the one after each call, in layout order.
pub(super) fn stretches(function: &Function) -> (Vec<Stretch>, Vec<u32>) {
    let mut first = SecondaryMap::<Block, u32>::new();
    let mut stretches = Vec::new();
    for block in function.layout.blocks() {
        first[block] = stretches.len() as u32;
        stretches.push(Stretch::default());
    }
    let mut after_calls = Vec::new();
    for block in function.layout.blocks() {
        let mut current = first[block] as usize;
        for inst in function.layout.block_insts(block) {
            stretches[current].symbols.extend(symbol(function, inst));
            if is_call(function, inst) {
                let next = stretches.len();
                stretches.push(Stretch::default());
                stretches[current].next.push(next as u32);
                after_calls.push(next as u32);
                current = next;
            }
        }
        stretches[current].next.extend(successors(function, block).map(|successor| first[successor]));
    }
    (stretches, after_calls)
}
