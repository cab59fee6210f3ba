//! Connected regions, grown at random from seed blocks (the Eden growth model).

use std::collections::VecDeque;

use super::Sizes;
use crate::model::{Adjacency, Graph, Grid, Pieces};
use crate::support::random::Random;

const FREE: u32 = u32::MAX;

/// Turns a map of zones into exactly N provinces. The largest pieces of the zones get a province
/// each and absorb the rest; provinces left over divide the zones that `is_divisible` first.
pub fn provinces(
    zones: &Grid,
    is_divisible: impl Fn(u32) -> bool,
    sizes: &Sizes,
    random: &mut Random,
) -> Grid {
    let pieces = Pieces::find(zones, |block| zones.blocks[block]);
    let piece_sizes = pieces.sizes();
    let mut blocks: Vec<u32> = (0..sizes.blocks() as u32).collect();
    random.shuffle(&mut blocks);
    let mut has_seed = vec![false; pieces.count()];
    let (mut seeds, mut early, mut late) = (Vec::new(), Vec::new(), Vec::new());
    for block in blocks {
        if !std::mem::replace(&mut has_seed[pieces.of_cell[block as usize] as usize], true) {
            seeds.push(block);
        } else if is_divisible(zones.blocks[block as usize]) {
            early.push(block);
        } else {
            late.push(block);
        }
    }
    seeds.sort_by_key(|&block| !piece_sizes[pieces.of_cell[block as usize] as usize]);
    let mut seeds: Vec<u32> =
        seeds.into_iter().chain(early).chain(late).take(sizes.provinces).collect();
    random.shuffle(&mut seeds);

    let mut owner = vec![FREE; sizes.blocks()];
    for (province, &seed) in (0..).zip(&seeds) {
        owner[seed as usize] = province;
    }
    spread(zones, &mut owner, |from, to| zones.blocks[from] == zones.blocks[to], random);
    if owner.contains(&FREE) {
        spread(zones, &mut owner, |_, _| true, random);
    }
    Grid { width: sizes.width, blocks: owner }
}

/// Lets owned blocks, in random order, take their free neighbours.
fn spread(
    grid: &Grid,
    owner: &mut [u32],
    may_cross: impl Fn(usize, usize) -> bool,
    random: &mut Random,
) {
    // Bands of rows take turns, so that a large map is grown from the cache.
    const BAND: usize = 1 << 14;
    let mut frontiers = vec![Vec::new(); owner.len().div_ceil(BAND)];
    for block in (0..owner.len()).filter(|&block| owner[block] != FREE) {
        frontiers[block / BAND].push(block as u32);
    }
    while frontiers.iter().any(|frontier| !frontier.is_empty()) {
        for band in 0..frontiers.len() {
            for _ in 0..frontiers[band].len() {
                let chosen = random.below(frontiers[band].len());
                let block = frontiers[band].swap_remove(chosen) as usize;
                for next in grid.neighbours(block) {
                    if owner[next] == FREE && may_cross(block, next) {
                        owner[next] = owner[block];
                        frontiers[next / BAND].push(next as u32);
                    }
                }
            }
        }
    }
}

/// The district index of each province. The districts take turns to grow, to be of similar size.
pub fn districts(graph: &Graph, count: usize, random: &mut Random) -> Vec<u32> {
    let mut seeds: Vec<u32> = (0..graph.cells() as u32).collect();
    random.shuffle(&mut seeds);
    let mut owner = vec![FREE; graph.cells()];
    let mut turns: VecDeque<(u32, Vec<u32>)> =
        (0..).zip(&seeds[..count]).map(|(district, &seed)| (district, vec![seed])).collect();
    while let Some((district, mut frontier)) = turns.pop_front() {
        while !frontier.is_empty() {
            let province = frontier.swap_remove(random.below(frontier.len())) as usize;
            if owner[province] == FREE {
                owner[province] = district;
                frontier.extend(graph.around(province));
                turns.push_back((district, frontier));
                break;
            }
        }
    }
    owner
}
