//! Dependency order.

/// The strongly connected components of the graph with an edge from each `n` to all of `edges[n]`.
/// A component comes after those that it points to; apart from that, nodes keep their order.
pub(crate) fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = usize::MAX;
    const FINISHED: usize = usize::MAX - 1;
    // For a node on `open`, the lowest position on it that the node is known to reach.
    let mut lowest = vec![UNSEEN; edges.len()];
    let (mut open, mut path, mut components) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if lowest[root] == UNSEEN {
            path.push((root, 0, open.len()));
        }
        while let Some((node, edge, position)) = path.pop() {
            if lowest[node] == UNSEEN {
                lowest[node] = position;
                open.push(node);
            }
            match edges[node].get(edge) {
                Some(&next) if lowest[next] == UNSEEN => {
                    path.extend([(node, edge, position), (next, 0, open.len())])
                }
                Some(&next) => {
                    lowest[node] = lowest[node].min(lowest[next]);
                    path.push((node, edge + 1, position));
                }
                None if lowest[node] == position => {
                    let mut component = open.split_off(position);
                    component.iter().for_each(|&member| lowest[member] = FINISHED);
                    component.sort_unstable();
                    components.push(component);
                }
                None => {}
            }
        }
    }
    components
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn dependencies_come_first_and_cycles_stay_together() {
        let edges = [vec![1, 4], vec![2], vec![1, 3], vec![], vec![4, 3]];
        assert_eq!(components(&edges), [vec![3], vec![1, 2], vec![4], vec![0]]);
    }
}
