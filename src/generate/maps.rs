//! The families' maps. Each has exactly N connected provinces, whatever the sizes.

use super::{Sizes, growth};
use crate::model::Grid;
use crate::support::random::Random;

pub fn grid_from_fn(sizes: &Sizes, zone_at: impl Fn(usize, usize) -> usize) -> Grid {
    let cells = (0..sizes.height).flat_map(|row| (0..sizes.width).map(move |column| (row, column)));
    Grid {
        width: sizes.width,
        blocks: cells.map(|(row, column)| zone_at(row, column) as u32).collect(),
    }
}

/// The same map, in which province `old_numbers[i]` has become province i.
pub fn renumbered(grid: &Grid, old_numbers: &[usize]) -> Grid {
    let mut new_numbers = vec![0; old_numbers.len()];
    old_numbers.iter().zip(0..).for_each(|(&old, new)| new_numbers[old] = new);
    let blocks = grid.blocks.iter().map(|&old| new_numbers[old as usize]).collect();
    Grid { width: grid.width, blocks }
}

/// For each of `length` steps, which of `runs` consecutive runs of random lengths it is in.
pub fn random_runs(length: usize, runs: usize, random: &mut Random) -> Vec<usize> {
    let mut cuts: Vec<usize> = (1..length).map(|step| usize::from(step < runs)).collect();
    random.shuffle(&mut cuts);
    let later = cuts.iter().scan(0, |run, cut| {
        *run += cut;
        Some(*run)
    });
    std::iter::once(0).chain(later).collect()
}

/// The rows of tiles that make them nearest to squares.
fn rows_of_tiles(sizes: &Sizes) -> usize {
    let Sizes { height, width, provinces, .. } = *sizes;
    (provinces * height / width).isqrt().clamp(provinces.div_ceil(width), height.min(provinces))
}

pub fn grown(sizes: &Sizes, random: &mut Random) -> Grid {
    growth::provinces(&grid_from_fn(sizes, |_, _| 0), |_| true, sizes, random)
}

pub fn lattice(sizes: &Sizes) -> Grid {
    let bands = rows_of_tiles(sizes);
    let first_of = |band: usize| band * sizes.provinces / bands;
    grid_from_fn(sizes, |row, column| {
        let band = row * bands / sizes.height;
        first_of(band) + column * (first_of(band + 1) - first_of(band)) / sizes.width
    })
}

pub fn checkerboard(sizes: &Sizes, random: &mut Random) -> Grid {
    let rows = rows_of_tiles(sizes);
    let columns = sizes.provinces / rows;
    let tiles = grid_from_fn(sizes, |row, column| {
        row * rows / sizes.height * columns + column * columns / sizes.width
    });
    growth::provinces(&tiles, |_| true, sizes, random)
}

/// A district index for each province of a [`checkerboard`], in runs along its diagonals.
pub fn diagonal_districts(grid: &Grid, sizes: &Sizes) -> Vec<u32> {
    let rows = rows_of_tiles(sizes);
    let columns = sizes.provinces / rows;
    let mut order = vec![(0, 0, 0); sizes.provinces];
    for (block, &province) in grid.blocks.iter().enumerate() {
        let (row, column) = grid.row_and_column(block);
        let (row, column) = (row * rows / sizes.height, column * columns / sizes.width);
        let along = if (row + column) % 2 == 0 { row } else { column };
        order[province as usize] = (row + column, along, province);
    }
    order.sort_unstable();
    let mut districts = vec![0; sizes.provinces];
    for (rank, (.., province)) in order.into_iter().enumerate() {
        districts[province as usize] = (rank * sizes.districts / sizes.provinces) as u32;
    }
    districts
}

pub fn strip(sizes: &Sizes, random: &mut Random) -> Grid {
    let Sizes { height, width, provinces, .. } = *sizes;
    let is_folded = provinces > height.max(width);
    let length = if is_folded { sizes.blocks() } else { height.max(width) };
    let runs = random_runs(length, provinces, random);
    let mut numbers: Vec<usize> = (0..provinces).collect();
    random.shuffle(&mut numbers);
    grid_from_fn(sizes, |row, column| {
        let step = match is_folded {
            true if row % 2 == 0 => row * width + column,
            true => row * width + (width - 1 - column),
            false if width >= height => column,
            false => row,
        };
        numbers[runs[step]]
    })
}

/// The hub is a comb: the first row and some columns. Each gap is cut across into provinces.
pub fn hub(sizes: &Sizes, random: &mut Random) -> Grid {
    const HUB: usize = 0;
    const NARROWEST_PITCH: usize = 4;
    let length = sizes.height - 1;
    let others = sizes.provinces - 1;
    let wanted = others.isqrt().max(others.div_ceil(length.max(1)));
    let corridors = wanted.min((sizes.width - 1).div_ceil(NARROWEST_PITCH));
    let cuts: Vec<Vec<usize>> = (0..corridors)
        .map(|corridor| random_runs(length, (others + corridor) / corridors, random))
        .collect();
    let zones = grid_from_fn(sizes, |row, column| {
        let corridor = column * corridors / sizes.width;
        let is_tooth = column == 0 || (column - 1) * corridors / sizes.width != corridor;
        if row == 0 || is_tooth || corridors == 0 {
            HUB
        } else {
            1 + corridor * length + cuts[corridor][row - 1]
        }
    });
    growth::provinces(&zones, |zone| zone as usize != HUB, sizes, random)
}

/// A depth-first maze. Its passages make a few long provinces and its walls all the others; some
/// pillars are freed of their walls to become enclaves.
pub fn maze(sizes: &Sizes, random: &mut Random) -> Grid {
    const WALL: u32 = 0;
    let Sizes { height, width, provinces, .. } = *sizes;
    let rooms = height.div_ceil(2) * width.div_ceil(2);
    let passages = 1 + (provinces / 50).min(2);
    let mut zones = grid_from_fn(sizes, |_, _| WALL as usize);
    zones.blocks[0] = 1;
    let mut stack = vec![0];
    while let Some(&room) = stack.last() {
        let (row, column) = zones.row_and_column(room);
        let ways = [
            (row >= 2, room.wrapping_sub(2 * width)),
            (column >= 2, room.wrapping_sub(2)),
            (column + 2 < width, room + 2),
            (row + 2 < height, room + 2 * width),
        ];
        let mut open = ways.iter().filter(|&&(exists, next)| exists && zones.blocks[next] == WALL);
        let choice = random.below(open.clone().count().max(1));
        let Some(&(_, next)) = open.nth(choice) else {
            stack.pop();
            continue;
        };
        // The zone changes with the distance from the entrance.
        let zone = 1 + (stack.len() * 3 * passages / rooms).min(passages - 1) as u32;
        (zones.blocks[(room + next) / 2], zones.blocks[next]) = (zone, zone);
        stack.push(next);
    }
    if height >= 3 && width >= 3 {
        for _ in 0..(provinces / 16).max(1) {
            let (row, column) =
                (1 + 2 * random.below((height - 1) / 2), 1 + 2 * random.below((width - 1) / 2));
            let pillar = row * width + column;
            let around = zones.blocks[pillar - width - 1];
            for side in [pillar - width, pillar - 1, pillar + 1, pillar + width] {
                zones.blocks[side] = around;
            }
        }
    }
    growth::provinces(&zones, |zone| zone == WALL, sizes, random)
}
