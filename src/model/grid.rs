use std::hint::select_unpredictable;

use super::{Adjacency, DisjointSets, Graph};
use crate::bits::{members, set_of};

/// The province index of each block, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    pub width: usize,
    pub blocks: Vec<u32>,
}

impl Grid {
    pub fn height(&self) -> usize {
        self.blocks.len() / self.width
    }

    pub fn rows(&self) -> std::slice::Chunks<'_, u32> {
        self.blocks.chunks(self.width)
    }

    pub fn row_and_column(&self, block: usize) -> (usize, usize) {
        (block / self.width, block % self.width)
    }

    /// "row 2, column 1", counted from 1.
    pub fn describe(&self, block: usize) -> String {
        let (row, column) = self.row_and_column(block);
        format!("row {}, column {}", row + 1, column + 1)
    }

    /// The blocks that share only a corner with `block`.
    pub fn corners(&self, block: usize) -> impl Iterator<Item = usize> {
        let (row, column) = self.row_and_column(block);
        let beside =
            |at: usize, len| [at.wrapping_sub(1), at + 1].into_iter().filter(move |&to| to < len);
        beside(row, self.height()).flat_map(move |row| {
            beside(column, self.width).map(move |column| row * self.width + column)
        })
    }

    pub fn province_graph(&self, provinces: usize) -> Graph {
        let across = self.rows().flat_map(|row| row.iter().zip(&row[1..]));
        let down = self.blocks.iter().zip(&self.blocks[self.width..]);
        Graph::new(provinces, across.chain(down).map(|(&a, &b)| (a, b)))
    }

    /// How many pieces [`super::Pieces::find`] would find with each province labelled by `label`,
    /// which is at most `highest`.
    pub fn count_pieces(&self, highest: usize, label: impl Fn(u32) -> u32) -> usize {
        // Narrow labels are compared twice as many at a time.
        if highest < u16::MAX.into() {
            self.sweep(u16::MAX, |province| label(province) as u16)
        } else {
            self.sweep(u32::MAX, label)
        }
    }

    /// This is many times faster than a flood. It sweeps the rows once, compares 64 blocks at a
    /// time with those above and to the left, and visits only the blocks where a piece starts,
    /// spreads sideways or meets another.
    fn sweep<L: Copy + Eq>(&self, nothing: L, label: impl Fn(u32) -> L) -> usize {
        // Each row stands between blocks that belong to nothing: one before, and padding after.
        let length = 1 + self.width.next_multiple_of(64);
        let (mut labels, mut above) = (vec![nothing; length], vec![nothing; length]);
        let (mut pieces, mut sets) = (vec![0; length], DisjointSets::default());
        let (mut started, mut joined) = (0u32, 0);
        for row in self.rows() {
            std::mem::swap(&mut labels, &mut above);
            labels[1..].iter_mut().zip(row).for_each(|(slot, &province)| *slot = label(province));
            let mut last_joins_up = 0;
            for start in (0..self.width).step_by(64) {
                let (labels, above) = (&labels[start..][..65], &above[start..][..65]);
                let pieces = &mut pieces[start..][..65];
                let joins_left = set_of(|at| labels[at + 1] == labels[at]);
                let joins_up = set_of(|at| labels[at + 1] == above[at + 1]);
                for at in members(!joins_up) {
                    let is_new = joins_left >> at & 1 == 0;
                    pieces[at + 1] = select_unpredictable(is_new, started, pieces[at]);
                    started += u32::from(is_new);
                }
                // If the left block also joins upwards, the two pieces are one already.
                let meetings = joins_left & joins_up & !(joins_up << 1 | last_joins_up);
                if meetings != 0 {
                    sets.grow_to(started as usize);
                }
                for at in members(meetings) {
                    joined += u32::from(sets.join(pieces[at], pieces[at + 1]));
                }
                last_joins_up = joins_up >> 63;
            }
        }
        (started - joined) as usize
    }
}

impl Adjacency for Grid {
    fn cells(&self) -> usize {
        self.blocks.len()
    }

    fn neighbours(&self, block: usize) -> impl Iterator<Item = usize> {
        let column = block % self.width;
        let sides = [
            (block >= self.width, block.wrapping_sub(self.width)),
            (column > 0, block.wrapping_sub(1)),
            (column + 1 < self.width, block + 1),
            (block + self.width < self.blocks.len(), block + self.width),
        ];
        sides.into_iter().filter(|side| side.0).map(|side| side.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Pieces;
    use crate::random::Random;

    #[test]
    fn the_sweep_counts_what_the_flood_finds() {
        let mut random = Random::new(1, 0);
        for _ in 0..3000 {
            let (height, width) =
                (1 + random.below(12), random.pick(&[1, 2, 3, 7, 63, 64, 65, 128, 150]));
            let last_label = random.between(0, 3);
            let blocks = (0..height * width).map(|_| random.between(0, last_label) as u32);
            let grid = Grid { width, blocks: blocks.collect() };
            let flooded = Pieces::find(&grid, |block| grid.blocks[block]).count();
            assert_eq!(grid.count_pieces(3, |label| label), flooded, "{grid:?}");
            assert_eq!(grid.count_pieces(3 << 16, |label| label << 16), flooded, "{grid:?}");
        }
    }
}
