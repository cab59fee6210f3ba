//! Connected components ("pieces"), found by breadth-first search.
//!
//! This is the plain search, for any map. `tiles` has a quicker one for grids, which only tells
//! whether every label is in one piece.

use std::hint::select_unpredictable;

/// Cells that touch: the blocks of a grid, or the provinces of a graph.
pub trait Adjacency {
    fn cells(&self) -> usize;
    fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize>;

    /// The cells that a search tries from `cell`: its neighbours, and perhaps the cell itself.
    #[inline]
    fn steps(&self, cell: usize) -> impl Iterator<Item = usize> {
        self.neighbours(cell)
    }
}

/// Calls `found` with the cells of each piece: a largest connected set of cells with one label.
/// A piece begins with its lowest cell, and the pieces come in the order of those cells.
///
/// `labels` has a label for each cell. The two highest values of a `u32` count as one label.
pub fn for_each_piece(
    map: &impl Adjacency,
    labels: impl Iterator<Item = u32>,
    mut found: impl FnMut(&[u32]),
) {
    // A visited cell loses its label, so one look tells whether a neighbour joins the piece.
    const VISITED: u32 = u32::MAX;
    let labels = &mut labels.map(|label| label.min(VISITED - 1)).collect::<Vec<_>>()[..];
    let queue = &mut vec![0; labels.len() + 1][..];
    for start in 0..labels.len() {
        let wanted = std::mem::replace(&mut labels[start], VISITED);
        if wanted == VISITED {
            continue;
        }
        queue[0] = start as u32;
        let (mut head, mut tail) = (0, 1);
        while head < tail {
            // Each neighbour is written behind the queue, which grows only if that neighbour joins.
            // An `if` here would be mispredicted too often.
            for next in map.steps(queue[head] as usize) {
                let joins = labels[next] == wanted;
                labels[next] = select_unpredictable(joins, VISITED, labels[next]);
                queue[tail] = next as u32;
                tail += usize::from(joins);
            }
            head += 1;
        }
        found(&queue[..tail]);
    }
}

/// The pieces that [`for_each_piece`] finds, numbered from 0 in its order.
pub struct Pieces {
    pub of_cell: Vec<u32>,
    pub first_cell: Vec<u32>,
}

impl Pieces {
    pub fn find(map: &impl Adjacency, label: impl Fn(usize) -> u32) -> Self {
        let (mut of_cell, mut first_cell) = (vec![0; map.cells()], Vec::new());
        for_each_piece(map, (0..map.cells()).map(label), |cells| {
            cells.iter().for_each(|&cell| of_cell[cell as usize] = first_cell.len() as u32);
            first_cell.push(cells[0]);
        });
        Self { of_cell, first_cell }
    }

    pub fn count(&self) -> usize {
        self.first_cell.len()
    }

    /// The number of cells in each piece.
    pub fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.count()];
        for &piece in &self.of_cell {
            sizes[piece as usize] += 1;
        }
        sizes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Grid;

    #[test]
    fn pieces_join_at_sides_but_not_at_corners_or_row_ends() {
        #[rustfmt::skip]
        let blocks = vec![
            7, 0, 7,
            7, 7, 7,
            0, 7, 0,
            0, 0, 7,
        ];
        let grid = Grid { width: 3, blocks };
        let pieces = Pieces::find(&grid, |block| grid.blocks[block]);
        assert_eq!(pieces.of_cell, [0, 1, 0, 0, 0, 0, 2, 0, 3, 2, 2, 4]);
        assert_eq!(pieces.first_cell, [0, 1, 6, 8, 11]);
        assert_eq!(pieces.sizes(), [6, 1, 3, 1, 1]);
    }
}
