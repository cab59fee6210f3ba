//! A starting plan by recursive bisection. It is balanced across the whole map at every scale, which
//! local changes achieve only slowly.
//!
//! Each cut comes from a *sweep*, which orders the provinces from one end of the part to the other
//! (graph growing), and takes the prefix that divides the voters best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::{Budget, Exhausted};
use super::problem::{Problem, hub_degree};
use crate::model::{Adjacency, DisjointSets, Graph, Pieces, totals};
use crate::support::random::Random;

/// Each cut is the best of up to this many sweeps.
const MAX_SWEEPS: u64 = 3;
/// The work of a sweep, for each province: three searches, the order and the choice of a cut.
const SWEEP_WORK: u64 = (3 * SEARCH_WORK + ORDER_WORK + CUT_WORK) as u64;
const SEARCH_WORK: usize = 2;
const ORDER_WORK: usize = 6;
const CUT_WORK: usize = 8;
/// Bisection is given up after this many times the work that even halves would take.
const MAX_WORK_FACTOR: u64 = 3;
/// On a large map, a cut is good enough if it is out by a province over this many districts.
const MANY_DISTRICTS: usize = 32;

/// A connected part of the map that is to hold `districts`.
struct Part {
    provinces: Vec<u32>,
    districts: usize,
}

/// A way to halve a part: the first `grown` nodes of `order`, and everything that they cut off
/// from `anchor`, against the rest.
struct Cut {
    /// The largest error in voters a district.
    error: u64,
    order: Vec<u32>,
    grown: usize,
    anchor: usize,
    anchor_districts: usize,
}

/// A plan that differs from call to call, made on `threads` threads. It fails at once if the budget is
/// too small for it.
pub fn bisect(
    problem: Problem,
    threads: usize,
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Vec<u32>, Exhausted> {
    let levels = u64::from(problem.districts.next_power_of_two().ilog2()).max(1);
    let work = MAX_SWEEPS * SWEEP_WORK * levels * problem.provinces() as u64;
    if budget.work_left() < work / threads as u64 {
        return Err(Exhausted);
    }
    // Where cuts only peel off a district or two, as around a hub, the work would be quadratic.
    let mut own = budget.at_most(MAX_WORK_FACTOR * work);
    let plan = bisect_with(problem, threads, random, &mut own);
    budget.charge(own.work());
    plan
}

fn bisect_with(
    problem: Problem,
    threads: usize,
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Vec<u32>, Exhausted> {
    let [mut district_of, mut rank] = [(); 2].map(|()| vec![0; problem.provinces()]);
    let mut parts = islands(problem);
    parts.sort_by_key(|part| part.districts);
    while parts.len() < threads
        && let Some(part) = parts.pop_if(|part| part.districts > 1)
    {
        parts.extend(halve(problem, &part, &mut rank, random, budget)?);
        parts.sort_by_key(|part| part.districts);
    }
    let mut jobs: Vec<_> = (0..threads).map(|_| (Vec::new(), random.fork())).collect();
    parts
        .into_iter()
        .zip((0..threads).cycle())
        .for_each(|(part, worker)| jobs[worker].0.push(part));
    let divided = budget.in_parallel(jobs, |(parts, mut random), budget| {
        divide(problem, parts, &mut random, budget)
    });
    let districts = divided.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten();
    for (district, provinces) in (0..).zip(districts) {
        provinces.iter().for_each(|&province| district_of[province as usize] = district);
    }
    Ok(district_of)
}

/// The districts are apportioned by Huntington and Hill's method, which evens out ratios.
fn islands(problem: Problem) -> Vec<Part> {
    let islands = Pieces::find(problem.graph, |_| 0);
    let voters = totals(problem.voters, islands.of_cell.iter().copied(), islands.count());
    let mut parts: Vec<Part> =
        voters.iter().map(|_| Part { provinces: Vec::new(), districts: 1 }).collect();
    for (province, &island) in (0..).zip(&islands.of_cell) {
        parts[island as usize].provinces.push(province);
    }
    let claim = |island: usize, Part { provinces, districts }: &Part| {
        let seats = *districts as u128;
        let strength = u128::from(voters[island]).pow(2) / (seats * (seats + 1));
        (*districts < provinces.len()).then_some((strength, island))
    };
    let mut claims: BinaryHeap<_> =
        parts.iter().enumerate().filter_map(|(island, part)| claim(island, part)).collect();
    for _ in parts.len()..problem.districts {
        let Some((_, island)) = claims.pop() else { break };
        parts[island].districts += 1;
        claims.extend(claim(island, &parts[island]));
    }
    parts
}

/// The provinces of each district.
fn divide(
    problem: Problem,
    mut parts: Vec<Part>,
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Vec<Vec<u32>>, Exhausted> {
    let (mut districts, mut rank) = (Vec::new(), vec![0; problem.provinces()]);
    while let Some(part) = parts.pop() {
        if part.districts == 1 {
            districts.push(part.provinces);
        } else {
            parts.extend(halve(problem, &part, &mut rank, random, budget)?);
        }
    }
    Ok(districts)
}

/// `rank` is scratch space with an entry for each province.
fn halve(
    problem: Problem,
    part: &Part,
    rank: &mut [u32],
    random: &mut Random,
    budget: &mut Budget,
) -> Result<[Part; 2], Exhausted> {
    budget.spend(0)?;
    let provinces = &part.provinces;
    for (node, &province) in (0..).zip(provinces) {
        rank[province as usize] = node;
    }
    let rank = &*rank;
    let edges = (0..).zip(provinces).flat_map(|(node, &province)| {
        let around = problem.graph.around(province as usize).iter();
        let inside =
            around.filter(|&&next| provinces.get(rank[next as usize] as usize) == Some(&next));
        inside.map(move |&next| (node, rank[next as usize])).filter(|(node, next)| node < next)
    });
    let graph = Graph::new(provinces.len(), edges);
    let voters: Vec<u64> =
        provinces.iter().map(|&province| problem.voters[province as usize]).collect();

    let mean = voters.iter().sum::<u64>() / voters.len() as u64;
    let close_enough = mean / part.districts.max(MANY_DISTRICTS) as u64;
    let mut best = None::<Cut>;
    for _ in 0..MAX_SWEEPS {
        let order = sweep_order(&graph, random, budget)?;
        budget.spend(CUT_WORK * provinces.len())?;
        let cut = best_cut(&graph, &voters, part.districts, order);
        best = best.filter(|best| best.error <= cut.error).or(Some(cut));
        if best.as_ref().is_some_and(|best| best.error <= close_enough) && problem.is_large() {
            break;
        }
    }
    let cut = best.ok_or(Exhausted)?;
    let mut is_grown = vec![0; provinces.len()];
    cut.order[..cut.grown].iter().for_each(|&node| is_grown[node as usize] = 1);
    let piece_of = Pieces::find(&graph, |node| is_grown[node]).of_cell;
    Ok([(true, cut.anchor_districts), (false, part.districts - cut.anchor_districts)].map(
        |(side, districts)| {
            // In the order of the sweep, so that neighbours are near each other in memory.
            let nodes = cut
                .order
                .iter()
                .map(|&node| node as usize)
                .filter(|&node| (piece_of[node] == piece_of[cut.anchor]) == side);
            Part { provinces: nodes.map(|node| provinces[node]).collect(), districts }
        },
    ))
}

/// The distance of each node from `start`, and a furthest node, by breadth-first search.
///
/// A hub is crossed only where there is no other way. As a shortcut it would make distant nodes
/// seem near, and the parts would become stars, which cannot be divided evenly.
fn distances(
    graph: &Graph,
    hub_degree: usize,
    start: usize,
    budget: &mut Budget,
) -> Result<(Vec<i32>, usize), Exhausted> {
    let mut distance = vec![-1; graph.cells()];
    distance[start] = 0;
    let (mut queue, mut done, mut beside_hubs) = (vec![start], 0, Vec::new());
    while let Some(&node) = queue.get(done) {
        done += 1;
        if graph.around(node).len() >= hub_degree {
            beside_hubs.extend(graph.neighbours(node));
        } else {
            for next in graph.neighbours(node) {
                if distance[next] < 0 {
                    distance[next] = distance[node] + 1;
                    queue.push(next);
                }
            }
        }
        while done == queue.len()
            && let Some(next) = beside_hubs.pop()
        {
            if distance[next] < 0 {
                distance[next] = distance[node] + 1;
                queue.push(next);
            }
        }
        budget.spend(SEARCH_WORK)?;
    }
    Ok((distance, queue[done - 1]))
}

/// The nodes from one end of the graph to the other, each touching an earlier one.
pub fn sweep_order(
    graph: &Graph,
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Vec<u32>, Exhausted> {
    let hub_degree = hub_degree(graph);
    let (_, near_end) = distances(graph, hub_degree, random.below(graph.cells()), budget)?;
    let (from_near, far_end) = distances(graph, hub_degree, near_end, budget)?;
    let (from_far, _) = distances(graph, hub_degree, far_end, budget)?;
    let mut is_queued = vec![false; graph.cells()];
    is_queued[near_end] = true;
    let mut queue = BinaryHeap::from([Reverse((0, 0, near_end as u32))]);
    let mut order = Vec::with_capacity(graph.cells());
    while let Some(Reverse((.., node))) = queue.pop() {
        budget.spend(ORDER_WORK)?;
        order.push(node);
        for next in graph.neighbours(node as usize) {
            if !std::mem::replace(&mut is_queued[next], true) {
                queue.push(Reverse((
                    from_near[next] - from_far[next],
                    random.bits() as u32,
                    next as u32,
                )));
            }
        }
    }
    Ok(order)
}

/// Runs the sweep backwards, so that the pieces left by each of its steps only ever merge.
fn best_cut(graph: &Graph, voters: &[u64], districts: usize, order: Vec<u32>) -> Cut {
    let (nodes, total) = (order.len(), voters.iter().sum::<u64>());
    let mut sets = DisjointSets::new(nodes);
    let mut size = vec![(0, 0); nodes];
    let (mut largest, mut anchor) = ((0, 0), 0);
    let mut best = (u64::MAX, 0, 0, 0);
    for grown in (1..nodes).rev() {
        let node = order[grown];
        size[node as usize] = (voters[node as usize], 1);
        for &next in graph.around(node as usize) {
            let root = sets.root(next) as usize;
            if size[root].1 > 0 && sets.join(next, node) {
                size[node as usize] =
                    (size[node as usize].0 + size[root].0, size[node as usize].1 + size[root].1);
            }
        }
        if size[node as usize] > largest {
            (largest, anchor) = (size[node as usize], node as usize);
        }
        let (anchor_voters, anchor_nodes) = largest;
        let fair = (u128::from(anchor_voters) * districts as u128 + u128::from(total / 2))
            / u128::from(total.max(1));
        let share = (fair as usize).clamp(
            districts.saturating_sub(nodes - anchor_nodes).max(1),
            anchor_nodes.min(districts - 1),
        );
        let gap = (anchor_voters / share as u64)
            .abs_diff((total - anchor_voters) / (districts - share) as u64);
        // A lopsided cut leaves a ragged part, so it must be much more exact to be chosen.
        let is_lopsided = 3 * share.min(districts - share) < districts;
        let error =
            if is_lopsided { gap.saturating_add(total / districts as u64 / 4) } else { gap };
        if error < best.0 || best.1 == 0 {
            best = (error, grown, anchor, share);
        }
    }
    let (error, grown, anchor, anchor_districts) = best;
    Cut { error, order, grown, anchor, anchor_districts }
}
