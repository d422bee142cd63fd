//! Dependency order of bindings.

use rustc_hash::FxHashMap;

use crate::{Binding, Program};

/// Nodes that all depend on each other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group<T> {
    /// At least one.
    pub members: Vec<T>,
    /// False only for a single member that does not depend on itself.
    pub recursive: bool,
}

/// The strongly connected components reachable from `roots`, each after those it depends on.
/// `edges[n]` lists what node `n` depends on. This is Tarjan's algorithm, without recursion.
pub fn strongly_connected(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<Group<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut lowest = vec![UNSEEN; edges.len()];
    let mut open = Vec::new();
    let mut groups = Vec::new();
    // Each entry is a node, its height in `open`, and the next edge to follow.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in roots {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some((node, height, next)) = path.last_mut() else { break };
            let (node, height) = (*node, *height);
            match edges[node].get(*next) {
                Some(&target) if lowest[target] == UNSEEN => entering = Some(target),
                Some(&target) => {
                    lowest[node] = lowest[node].min(lowest[target]);
                    *next += 1;
                }
                None => {
                    path.pop();
                    if lowest[node] == height {
                        let members = open.split_off(height - 1);
                        members.iter().for_each(|&member| lowest[member] = DONE);
                        let recursive = members.len() > 1 || edges[node].contains(&node);
                        groups.push(Group { members, recursive });
                    }
                }
            }
        }
    }
    groups
}

impl<'a> Program<'a> {
    /// For each of `bindings`, the positions of those among them that it uses.
    #[doc(hidden)]
    pub fn dependencies(&self, bindings: &[Binding<'a>]) -> Vec<Vec<usize>> {
        let positions: FxHashMap<_, _> = bindings.iter().enumerate().map(|(at, b)| (b.var, at)).collect();
        let uses = |binding: &Binding<'a>| {
            let mut found = Vec::new();
            binding.rhs.walk(&mut |expr| expr.for_each_use(|var| found.extend(positions.get(&var))));
            found.sort_unstable();
            found.dedup();
            found
        };
        bindings.iter().map(uses).collect()
    }

    /// `bindings` in groups, each after the groups that it uses.
    #[doc(hidden)]
    pub fn groups(&self, bindings: &[Binding<'a>]) -> Vec<Group<Binding<'a>>> {
        strongly_connected(&self.dependencies(bindings), 0..bindings.len())
            .into_iter()
            .map(|group| Group {
                members: group.members.iter().map(|&at| bindings[at]).collect(),
                recursive: group.recursive,
            })
            .collect()
    }
}
