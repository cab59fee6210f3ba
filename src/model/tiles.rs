//! The breadth-first search of a grid, which moves 64 blocks at a step.
//!
//! It answers one question: are the blocks of each label connected? The search starts at one block
//! of every label at once, and only steps between blocks of the same label. So the answer is yes
//! exactly if it reaches every block.
//!
//! The grid is cut into tiles of 8 x 8 blocks, and the queue holds tiles in place of blocks. A set
//! of a tile's blocks is one word, with a byte for each column and in it a bit for each row. So
//! `<< 1` moves all its blocks down, and `<< 8` to the right.

use std::collections::VecDeque;
use std::mem::{replace, swap};

use super::Grid;
use crate::support::bits::members;

const SIDE: usize = 8;
const TOP_ROW: u64 = 0x0101_0101_0101_0101;
/// The shifts from one edge of a tile to the opposite edge.
const TOP_TO_BOTTOM: usize = SIDE - 1;
const LEFT_TO_RIGHT: usize = SIDE * (SIDE - 1);

#[derive(Clone, Copy, Default)]
struct Tile {
    /// The blocks that have the label of the block to their left, in this tile or the one before.
    joins_left: u64,
    /// The blocks that have the label of the block above them.
    joins_up: u64,
    reached: u64,
    is_queued: bool,
}

/// Whether the blocks of each label are connected. `label` gives a province's, below `labels`.
pub fn is_each_label_connected(
    grid: &Grid,
    labels: usize,
    label: impl Fn(u32) -> u32 + Copy,
) -> bool {
    let mut tiles = cut_into_tiles(grid, label);
    reach_a_block_of_each_label(&mut tiles, grid, labels, label);
    search(&mut tiles, grid.width.div_ceil(SIDE));
    tiles.iter().map(|tile| tile.reached.count_ones() as usize).sum::<usize>() == grid.blocks.len()
}

/// How many tiles cover the grid.
pub fn count(grid: &Grid) -> usize {
    grid.width.div_ceil(SIDE) * grid.height().div_ceil(SIDE)
}

/// The tiles, row by row. Where one juts out over the map's edge, it has blocks that join nothing.
fn cut_into_tiles(grid: &Grid, label: impl Fn(u32) -> u32 + Copy) -> Vec<Tile> {
    let columns = grid.width.div_ceil(SIDE);
    let mut tiles = Vec::with_capacity(count(grid));
    let (mut above, mut here) = (Vec::new(), Vec::new());
    // A byte for each column of the map, in the current row of tiles.
    let (mut joins_left, mut joins_up) = (vec![0; columns * SIDE], vec![0; columns * SIDE]);
    for eight_rows in grid.blocks.chunks(SIDE * grid.width) {
        joins_left.fill(0);
        joins_up.fill(0);
        for (row, provinces) in eight_rows.chunks(grid.width).enumerate() {
            swap(&mut above, &mut here);
            read_labels(&mut here, provinces, label);
            mark_equal(&mut joins_left[1..], row, &here[1..], &here);
            mark_equal(&mut joins_up, row, &here, &above);
        }
        let bytes = joins_left.as_chunks().0.iter().zip(joins_up.as_chunks().0);
        tiles.extend(bytes.map(|(&left, &up)| Tile {
            joins_left: u64::from_le_bytes(left),
            joins_up: u64::from_le_bytes(up),
            ..Tile::default()
        }));
    }
    tiles
}

/// Apart from its caller, this loop has enough registers.
#[inline(never)]
fn read_labels(labels: &mut Vec<u32>, provinces: &[u32], label: impl Fn(u32) -> u32) {
    labels.clear();
    labels.extend(provinces.iter().copied().map(label));
}

/// Sets the bit of `row` in each column where the labels are equal.
fn mark_equal(columns: &mut [u8], row: usize, one: &[u32], other: &[u32]) {
    for (column, (one, other)) in columns.iter_mut().zip(one.iter().zip(other)) {
        *column |= if one == other { 1 << row } else { 0 };
    }
}

fn reach_a_block_of_each_label(
    tiles: &mut [Tile],
    grid: &Grid,
    labels: usize,
    label: impl Fn(u32) -> u32,
) {
    let mut has_start = vec![false; labels];
    let rows_of_tiles = tiles.chunks_mut(grid.width.div_ceil(SIDE));
    for (tiles, top) in rows_of_tiles.zip((0..).step_by(SIDE)) {
        for (tile, left) in tiles.iter_mut().zip((0..).step_by(SIDE)) {
            let on_map = first_rows_and_columns(grid.height() - top, grid.width - left);
            // Few blocks join neither to the left nor upwards, but each label's first block is one.
            for bit in members(on_map & !tile.joins_left & !tile.joins_up) {
                let province = grid.blocks[(top + bit % SIDE) * grid.width + left + bit / SIDE];
                let is_start = !replace(&mut has_start[label(province) as usize], true);
                tile.reached |= u64::from(is_start) << bit;
            }
            tile.is_queued = tile.reached != 0;
        }
    }
}

fn first_rows_and_columns(rows: usize, columns: usize) -> u64 {
    let column = 0xff >> (SIDE - rows.min(SIDE));
    (column * TOP_ROW) >> (SIDE * (SIDE - columns.min(SIDE)))
}

/// Floods each tile of the queue, and queues the tiles beside it that gain a block from it.
fn search(tiles: &mut [Tile], columns: usize) {
    let mut queue: VecDeque<usize> = (0..tiles.len()).filter(|&at| tiles[at].is_queued).collect();
    while let Some(at) = queue.pop_front() {
        tiles[at].flood();
        tiles[at].is_queued = false;
        let Tile { joins_left, joins_up, reached, .. } = tiles[at];
        // Nothing joins across the map's edge, so the end of a row of tiles needs no test.
        let mut enter = |to: usize, blocks: &dyn Fn(&Tile) -> u64| {
            let Some(next) = tiles.get_mut(to) else { return };
            let gained = blocks(next) & !next.reached;
            next.reached |= gained;
            if (gained != 0) & !next.is_queued {
                next.is_queued = true;
                queue.push_back(to);
            }
        };
        enter(at + 1, &|right| reached >> LEFT_TO_RIGHT & right.joins_left);
        enter(at + columns, &|below| reached >> TOP_TO_BOTTOM & TOP_ROW & below.joins_up);
        enter(at.wrapping_sub(1), &|_| (reached & joins_left) << LEFT_TO_RIGHT);
        enter(at.wrapping_sub(columns), &|_| (reached & joins_up & TOP_ROW) << TOP_TO_BOTTOM);
    }
}

impl Tile {
    /// Reaches all that is joined to a reached block within this tile.
    fn flood(&mut self) {
        loop {
            let before = self.reached;
            self.reached = spread(self.reached, self.joins_left, SIDE);
            self.reached = spread(self.reached, self.joins_up & !TOP_ROW, 1);
            if self.reached == before {
                return;
            }
        }
    }
}

/// Spreads blocks along the rows (`shift` is 8) or the columns (1), both ways, as far as they join.
///
/// They move by 1, 2 and 4 blocks, which adds up to any distance in a tile: a Kogge-Stone fill.
fn spread(mut blocks: u64, mut joins: u64, shift: usize) -> u64 {
    for shift in [shift, 2 * shift, 4 * shift] {
        blocks |= blocks << shift & joins | (blocks & joins) >> shift;
        // Now those that are joined all the way to the block twice as far back.
        joins &= joins << shift;
    }
    blocks
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;
    use proptest::sample::Index;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::model::Pieces;
    use crate::{Family, GenerateOptions, Method, SolveOptions, generate, solve};

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// The plans are valid ones, in which up to two provinces are moved to another's district.
        #[test]
        fn it_agrees_with_the_plain_search_on_the_graph(
            height in 1..=35usize,
            width in 1..=35usize,
            seed: u64,
            moves in prop::collection::vec(any::<[Index; 2]>(), 0..3),
        ) {
            for &family in Family::ALL {
                let (height, width) = (Some(height..=height), Some(width..=width));
                let options = GenerateOptions { family, height, width, seed, ..Default::default() };
                let instance = generate(&options).unwrap().instance;
                let baseline = SolveOptions { method: Method::Baseline, ..Default::default() };
                let mut labels = solve(&instance, &baseline).unwrap().plan.indices();
                for pair in &moves {
                    let [moved, to] = pair.map(|index| index.index(labels.len()));
                    labels[moved] = labels[to];
                }
                let pieces = Pieces::find(instance.graph(), |province| labels[province]).count();
                let used = HashSet::<_>::from_iter(&labels).len();
                let (grid, count) = (instance.grid().unwrap(), instance.districts());
                let found = is_each_label_connected(grid, count, |province| labels[province as usize]);
                prop_assert_eq!(found, pieces == used, "{:?}", family);
            }
        }
    }
}
