//! The table that tells the collector, for each return address, what the frame holds.

use keen_runtime::layout::frame_hash;
use rustc_hash::FxHashMap;

use crate::machine::CallSite;

#[derive(Default)]
pub(super) struct Frames {
    entries: Vec<[u32; 2]>,
    pub(super) maps: Vec<u32>,
    positions: FxHashMap<Vec<u32>, u32>,
}

impl Frames {
    /// `code_offset` is where the code with this call starts.
    pub(super) fn add(&mut self, code_offset: usize, call: &CallSite, node: u32) {
        if call.pointers.is_empty() && node == 0 {
            return;
        }
        let count = call.pointers.iter().max().map_or(0, |word| word.div_ceil(u32::BITS));
        let mut map = vec![node, call.thunk.unwrap_or(0), count];
        map.resize(3 + count as usize, 0);
        for bit in call.pointers.iter().map(|word| word - 1) {
            map[3 + (bit / u32::BITS) as usize] |= 1 << (bit % u32::BITS);
        }
        let position = *self.positions.entry(map).or_insert_with_key(|map| {
            self.maps.extend(map);
            (self.maps.len() - map.len()) as u32
        });
        self.entries.push([code_offset as u32 + call.return_offset, position]);
    }

    /// The hash table, which is at most half full.
    pub(super) fn table(&self) -> Vec<[u32; 2]> {
        let mut table = vec![[0; 2]; (2 * self.entries.len() + 1).next_power_of_two()];
        let mask = table.len() as u32 - 1;
        for &entry in &self.entries {
            let mut at = frame_hash(entry[0], mask);
            while table[at as usize][0] != 0 {
                at = (at + 1) & mask;
            }
            table[at as usize] = entry;
        }
        table
    }
}
