//! The graph of what can reach a constant applicative form, which lets the collector free those that
//! nothing will use again. Code and static objects that reach none have no node.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use keen_ir::strongly_connected;
use keen_runtime::layout::NO_CONSTANT;
use rustc_hash::FxHashMap;

use crate::machine::Template;
use crate::module::{CodeId, Module, StaticId, Symbol, TemplateId, Word};

pub(super) struct Nodes {
    pub(super) table: Vec<u32>,
    /// The node of each static object, and then of each stretch of each unit.
    of_vertex: Vec<u32>,
    first_stretch: SecondaryMap<CodeId, usize>,
}

impl Nodes {
    /// `offsets` says where each static object is.
    pub(super) fn new(
        module: &Module,
        templates: &PrimaryMap<TemplateId, Template>,
        offsets: &SecondaryMap<StaticId, usize>,
    ) -> Nodes {
        let mut first_stretch = SecondaryMap::new();
        let mut vertices = module.statics.len();
        for (id, unit) in &module.units {
            first_stretch[id] = vertices;
            vertices += templates[unit.template].stretches.len();
        }
        let vertex = |symbol| match symbol {
            Symbol::Code(id) => Some(first_stretch[id]),
            Symbol::Static(id) => Some(id.index()),
            _ => None,
        };
        let mut edges: Vec<Vec<usize>> = Vec::with_capacity(vertices);
        // A form leads nowhere, since the collector follows its code or its value, whichever it has.
        for object in module.statics.values() {
            let addresses = object.words.iter().filter(|_| object.tag != 0).filter_map(|word| match *word {
                Word::Address(symbol, _) => vertex(symbol),
                Word::Bits(_) => None,
            });
            edges.push(addresses.collect());
        }
        for (id, unit) in &module.units {
            for stretch in &templates[unit.template].stretches {
                let named = stretch.symbols.iter().filter_map(|&at| vertex(unit.symbols[at as usize]));
                edges.push(
                    named.chain(stretch.next.iter().map(|&next| first_stretch[id] + next as usize)).collect(),
                );
            }
        }

        let (mut table, mut of_vertex) = (vec![0], vec![0; vertices]);
        for (id, _) in module.statics.iter().filter(|(_, object)| object.tag == 0) {
            of_vertex[id.index()] = table.len() as u32;
            table.extend([offsets[id] as u32, 0]);
        }
        let mut known = FxHashMap::default();
        for group in strongly_connected(&edges, 0..vertices) {
            let reached = group.members.iter().flat_map(|&member| &edges[member]);
            let mut reached: Vec<u32> =
                reached.map(|&target| of_vertex[target]).filter(|&node| node != 0).collect();
            reached.sort_unstable();
            reached.dedup();
            let node = match reached[..] {
                [] => continue,
                [only] => only,
                _ => *known.entry(reached).or_insert_with_key(|reached| {
                    let node = table.len() as u32;
                    table.extend([NO_CONSTANT, reached.len() as u32].iter().chain(reached));
                    node
                }),
            };
            group.members.iter().for_each(|&member| of_vertex[member] = node);
        }
        Nodes { table, of_vertex, first_stretch }
    }

    pub(super) fn of_static(&self, id: StaticId) -> u32 {
        self.of_vertex[id.index()]
    }

    pub(super) fn of_stretch(&self, id: CodeId, stretch: u32) -> u32 {
        self.of_vertex[self.first_stretch[id] + stretch as usize]
    }
}
