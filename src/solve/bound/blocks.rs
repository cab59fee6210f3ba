//! Where single provinces cut a map apart: Tarjan's depth-first search, without recursion.

use crate::model::{Adjacency, Graph};
use crate::solve::budget::Exhausted;

/// A smaller map is always walked to its end.
const PROVINCES_A_LOOK: usize = 1 << 16;

/// How a province is joined to the rest of its island.
#[derive(Clone, Copy)]
pub enum Link {
    /// It is the last of its island.
    Root,
    /// It and all below it reach the rest only through this parent.
    Hangs(u32),
    /// There is also a way around this parent.
    Ring(u32),
}

/// Visits the provinces that are not `removed`, island by island, each before its parent.
pub fn walk(
    graph: &Graph,
    removed: &[u32],
    is_late: impl Fn() -> bool,
    mut visit: impl FnMut(usize, Link),
) -> Result<(), Exhausted> {
    let (mut depth, mut reach) = (vec![0u32; graph.cells()], vec![0u32; graph.cells()]);
    removed.iter().for_each(|&province| depth[province as usize] = u32::MAX);
    let (mut trail, mut entered) = (Vec::new(), 0);
    for root in 0..graph.cells() {
        if depth[root] != 0 {
            continue;
        }
        (depth[root], reach[root]) = (1, 1);
        trail.push((root as u32, 0u32));
        while let Some((node, tried)) = trail.last_mut() {
            let node = *node as usize;
            let next = graph.around(node).get(*tried as usize).map(|&next| next as usize);
            *tried += 1;
            match next {
                Some(next) if depth[next] != 0 => reach[node] = reach[node].min(depth[next]),
                Some(next) => {
                    (depth[next], reach[next]) = (depth[node] + 1, depth[node] + 1);
                    trail.push((next as u32, 0));
                    entered += 1;
                    if entered % PROVINCES_A_LOOK == 0 && is_late() {
                        return Err(Exhausted);
                    }
                }
                None => {
                    trail.pop();
                    let Some(&(parent, _)) = trail.last() else { break };
                    reach[parent as usize] = reach[parent as usize].min(reach[node]);
                    let hangs = reach[node] >= depth[parent as usize];
                    visit(node, if hangs { Link::Hangs(parent) } else { Link::Ring(parent) });
                }
            }
        }
        visit(root, Link::Root);
    }
    Ok(())
}
