//! Articulation points, the provinces that cut a map apart: Hopcroft and Tarjan's depth-first
//! search with low points, without recursion.

use crate::model::{Adjacency, Graph};
use crate::solve::budget::Exhausted;

/// The clock is read once for this many provinces, so a smaller map is always searched to its end.
const PROVINCES_PER_CLOCK_CHECK: usize = 1 << 16;

/// How a province's subtree in the search is joined to the rest of its island.
#[derive(Clone, Copy)]
pub enum Link {
    /// The subtree is the whole island.
    Root,
    /// Only through this parent: every edge that leaves the subtree ends there.
    Articulation(u32),
    /// Also by an edge that passes this parent, which closes a cycle.
    Cycle(u32),
}

/// Visits the provinces that are not `removed`, island by island, each before its parent.
pub fn visit_in_postorder(
    graph: &Graph,
    removed: &[u32],
    is_late: impl Fn() -> bool,
    mut visit: impl FnMut(usize, Link),
) -> Result<(), Exhausted> {
    // Depth 0 means unvisited. A node's low point is the least depth that an edge from its subtree
    // reaches. A removed node looks visited, and too deep to lower any low point.
    let (mut depth, mut low_point) = (vec![0u32; graph.cells()], vec![0u32; graph.cells()]);
    removed.iter().for_each(|&province| depth[province as usize] = u32::MAX);
    let (mut stack, mut entered) = (Vec::new(), 0);
    for root in 0..graph.cells() {
        if depth[root] != 0 {
            continue;
        }
        (depth[root], low_point[root]) = (1, 1);
        stack.push((root as u32, 0u32));
        while let Some((node, tried)) = stack.last_mut() {
            let node = *node as usize;
            let next = graph.around(node).get(*tried as usize).map(|&next| next as usize);
            *tried += 1;
            match next {
                Some(next) if depth[next] != 0 => {
                    low_point[node] = low_point[node].min(depth[next]);
                }
                Some(next) => {
                    (depth[next], low_point[next]) = (depth[node] + 1, depth[node] + 1);
                    stack.push((next as u32, 0));
                    entered += 1;
                    if entered % PROVINCES_PER_CLOCK_CHECK == 0 && is_late() {
                        return Err(Exhausted);
                    }
                }
                None => {
                    stack.pop();
                    let Some(&(parent, _)) = stack.last() else { break };
                    low_point[parent as usize] = low_point[parent as usize].min(low_point[node]);
                    match low_point[node] >= depth[parent as usize] {
                        true => visit(node, Link::Articulation(parent)),
                        false => visit(node, Link::Cycle(parent)),
                    }
                }
            }
        }
        visit(root, Link::Root);
    }
    Ok(())
}
