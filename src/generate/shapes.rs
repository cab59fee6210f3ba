//! Maps that take one measure to its limit.
//!
//! A shape paints zones on a map that is no higher than it is wide. They are N where the sizes
//! leave room for the shape, and are divided or joined where they do not.

use super::maps::{grid_from_fn, random_runs, renumbered};
use super::{Sizes, growth};
use crate::model::Grid;
use crate::support::random::Random;

/// The zone of the province that a shape is about, which is the last to be divided.
const MAIN: usize = 0;

/// The shape as exactly N provinces, numbered in the order of their zones.
pub fn map(shape: fn(&Sizes, &mut Random) -> Grid, sizes: &Sizes, random: &mut Random) -> Grid {
    let Sizes { height, width, .. } = *sizes;
    let zones = if height > width || height == width && random.one_in(2) {
        let turned = shape(&Sizes { height: width, width: height, ..*sizes }, random);
        grid_from_fn(sizes, |row, column| turned.blocks[column * height + row] as usize)
    } else {
        shape(sizes, random)
    };
    let grid = growth::provinces(&zones, |zone| zone as usize != MAIN, sizes, random);
    let mut start = vec![(u32::MAX, 0); sizes.provinces];
    for (block, (&province, &zone)) in grid.blocks.iter().zip(&zones.blocks).enumerate() {
        start[province as usize] = start[province as usize].min((zone, block));
    }
    let mut order: Vec<usize> = (0..sizes.provinces).collect();
    order.sort_unstable_by_key(|&province| start[province]);
    renumbered(&grid, &order)
}

/// A brick wall in a frame of three provinces. No four provinces meet at a point and only three
/// touch the outside, which gives the 3N - 6 borders that no planar map exceeds.
pub fn dense(sizes: &Sizes, random: &mut Random) -> Grid {
    let frame = usize::from(sizes.height > 2 && sizes.provinces > 3);
    let (rows, columns) = (sizes.height - 2 * frame, sizes.width - 2 * frame);
    let bricks = sizes.provinces - 3 * frame;
    let brick_rows = rows.min(bricks);
    let first_of = |brick_row: usize| brick_row * bricks / brick_rows;
    // Joints lie at even columns in one row of bricks, and at odd ones in the next.
    let slot = |brick_row: usize, column: usize| (column + brick_row % 2) / 2;
    let lay = |brick_row| {
        random_runs(
            slot(brick_row, columns - 1) + 1,
            first_of(brick_row + 1) - first_of(brick_row),
            random,
        )
    };
    let brick_at: Vec<Vec<usize>> = (0..brick_rows).map(lay).collect();
    grid_from_fn(sizes, |row, column| {
        if row < frame {
            0
        } else if column < frame || row >= frame + rows {
            1
        } else if column >= frame + columns {
            2
        } else {
            let brick_row = (row - frame) * brick_rows / rows;
            3 + first_of(brick_row) + brick_at[brick_row][slot(brick_row, column - frame)]
        }
    })
}

/// Single blocks in one province. They touch nothing else, unless they are too many for that.
pub fn star(sizes: &Sizes, random: &mut Random) -> Grid {
    let Sizes { height, width, provinces, .. } = *sizes;
    let are_apart = provinces - 1 <= height.div_ceil(2) * width.div_ceil(2);
    let is_site = |&block: &usize| match (block / width, block % width) {
        (row, column) if are_apart => row % 2 == 0 && column % 2 == 0,
        // Every third row is a tooth of a comb.
        (row, column) => column > 0 && (row % 3 == 2 || row % 3 == 0 && row + 1 < height),
    };
    let mut sites: Vec<usize> = (0..sizes.blocks()).filter(is_site).collect();
    random.shuffle(&mut sites);
    let mut zones = grid_from_fn(sizes, |_, _| MAIN);
    sites.iter().take(provinces - 1).for_each(|&site| zones.blocks[site] = 1 + site as u32);
    zones
}

/// Equal runs along the rows, there and back.
pub fn snake(sizes: &Sizes, _: &mut Random) -> Grid {
    grid_from_fn(sizes, |row, column| {
        let along = if row % 2 == 0 { column } else { sizes.width - 1 - column };
        (row * sizes.width + along) * sizes.provinces / sizes.blocks()
    })
}

pub fn huge(sizes: &Sizes, _: &mut Random) -> Grid {
    let spare = sizes.blocks() - sizes.provinces;
    grid_from_fn(sizes, |row, column| (row * sizes.width + column).saturating_sub(spare))
}

/// Staircases across the way from one corner to the other. One made of single blocks takes two
/// steps to cross, so spare provinces go to the shortest staircases.
pub fn stairs(sizes: &Sizes, _: &mut Random) -> Grid {
    let diagonals = (sizes.height + sizes.width) / 2;
    let mut length = vec![0; diagonals];
    (0..sizes.blocks())
        .for_each(|block| length[(block / sizes.width + block % sizes.width) / 2] += 1);
    let mut shortest_first: Vec<usize> = (0..diagonals).collect();
    shortest_first.sort_by_key(|&diagonal| length[diagonal]);
    let (mut provinces, mut is_split) = (diagonals, vec![false; diagonals]);
    for diagonal in shortest_first {
        provinces += length[diagonal] - 1;
        is_split[diagonal] = provinces <= sizes.provinces;
    }
    grid_from_fn(sizes, |row, column| match (row + column) / 2 {
        diagonal if is_split[diagonal] => (row + column) * sizes.height + row,
        diagonal => diagonal * sizes.provinces.min(diagonals) / diagonals * 2 * sizes.height,
    })
}

/// Two spirals, one within the other. Only the second is divided.
pub fn spiral(sizes: &Sizes, _: &mut Random) -> Grid {
    grid_from_fn(sizes, |row, column| {
        let ring = row.min(column).min(sizes.height - 1 - row).min(sizes.width - 1 - column);
        let leads_inward = column == ring && row == ring + 1;
        (ring + usize::from(leads_inward)) % 2
    })
}

#[cfg(test)]
mod tests {
    use crate::generate::{Family, Recipe, Sizes, generate};
    use crate::model::{Adjacency, Instance};
    use crate::support::random::Random;

    fn made(family: Family, [height, width, provinces]: [usize; 3]) -> Instance {
        let sizes = Sizes { height, width, provinces, districts: 1 };
        let recipe = Recipe::usual(family, sizes, &mut Random::new(provinces as u64, 0));
        generate(&recipe.options()).unwrap().instance
    }

    /// The most steps that any cell is from cell 0, within the cells that are `allowed`.
    fn farthest(map: &impl Adjacency, allowed: impl Fn(usize) -> bool) -> usize {
        let mut seen = vec![false; map.cells()];
        seen[0] = true;
        let further = |cells: &Vec<usize>| {
            let next = cells.iter().flat_map(|&cell| map.neighbours(cell));
            let is_new = |&cell: &usize| allowed(cell) && !std::mem::replace(&mut seen[cell], true);
            Some(next.filter(is_new).collect::<Vec<_>>()).filter(|next| !next.is_empty())
        };
        std::iter::successors(Some(vec![0]), further).count() - 1
    }

    #[test]
    fn each_shape_reaches_its_limit() {
        for sizes @ [height, width, n] in
            [[200, 200, 10_000], [199, 199, 10_000], [200, 199, 9999], [30, 9, 60], [8, 11, 5]]
        {
            assert_eq!(made(Family::Dense, sizes).graph().edges().count(), 3 * n - 6);
            let star = made(Family::Star, sizes);
            assert_eq!(
                (star.graph().around(0).len(), star.graph().edges().count()),
                (n - 1, n - 1)
            );
            let snake = made(Family::Snake, sizes);
            assert!((1..n).all(|next| snake.graph().around(next - 1).contains(&(next as u32))));
            let huge = made(Family::Huge, sizes);
            let area = huge.grid().unwrap().blocks.iter().filter(|&&at| at == 0).count();
            assert_eq!(area, height * width - n + 1);
        }
        assert_eq!(made(Family::Star, [100, 100, 6000]).graph().around(0).len(), 5999);
    }

    #[test]
    fn stairs_and_spirals_are_long() {
        assert_eq!(farthest(made(Family::Stairs, [200, 200, 200]).graph(), |_| true), 199);
        assert!(farthest(made(Family::Stairs, [200, 200, 10_000]).graph(), |_| true) > 290);
        let spiral = made(Family::Spiral, [200, 200, 10_000]);
        let grid = spiral.grid().unwrap();
        assert!(farthest(grid, |block| grid.blocks[block] == 0) > 20_000);
    }
}
