//! Instances from a seed.
//!
//! The same options give the same instance in every release, so nothing here may use a float, and
//! nothing may change what it draws or in which order. A new idea is a new family.

pub mod extremes;
mod family;
mod growth;
mod maps;
mod options;
mod recipe;
mod shapes;
mod sizes;
mod voters;

pub use family::Family;
pub use options::{GenerateOptions, Order, Voters};
pub use recipe::Recipe;
pub use sizes::Sizes;
pub use sizes::{CONTEST_PROVINCES, CONTEST_SIDE};

use crate::model::{Grid, Instance, Plan};
use crate::support::error::Result;
use crate::support::random::Random;

/// A generated instance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The instance.
    pub instance: Instance,
    /// For [`Family::Planted`], the plan with D = 1.
    pub plan: Option<Plan>,
}

/// Makes a random instance.
///
/// # Errors
///
/// If no sizes in the ranges satisfy 1 <= K <= N <= H x W <= 9,000,000.
pub fn generate(options: &GenerateOptions) -> Result<Generated> {
    let random = &mut Random::new(options.seed, 0);
    let sizes = &Sizes::draw(options, random)?;
    let mut grid = map(options.family, sizes, random);
    let mut planted = None;
    let mut voters = match options.family {
        Family::Cities => voters::in_towns(&grid, sizes, random),
        Family::Skewed => voters::heavy_tailed(sizes, random),
        Family::Corners => {
            voters::balancing(&maps::diagonal_districts(&grid, sizes), sizes, random)
        }
        Family::Planted => {
            let graph = grid.province_graph(sizes.provinces);
            let districts = planted.insert(growth::districts(&graph, sizes.districts, random));
            voters::balancing(districts, sizes, random)
        }
        _ => voters::uniform(sizes, random),
    };
    let mut first = 0;
    if let Some(old_numbers) = reordered(options.order, sizes, random) {
        first = old_numbers.iter().position(|&old| old == 0).unwrap_or(0);
        grid = maps::renumbered(&grid, &old_numbers);
        voters = old_numbers.iter().map(|&old| voters[old]).collect();
        planted = planted.map(|plan| old_numbers.iter().map(|&old| plan[old]).collect());
    }
    let voters = voters::extreme(options.voters, first, sizes, random).unwrap_or(voters);
    let instance = Instance::on_grid(grid, voters, sizes.districts)?;
    Ok(Generated { instance, plan: planted.as_deref().map(Plan::from_indices) })
}

fn map(family: Family, sizes: &Sizes, random: &mut Random) -> Grid {
    match family {
        Family::Uniform | Family::Cities | Family::Skewed | Family::Planted => {
            maps::grown(sizes, random)
        }
        Family::Lattice => maps::lattice(sizes),
        Family::Strip => maps::strip(sizes, random),
        Family::Maze => maps::maze(sizes, random),
        Family::Hub => maps::hub(sizes, random),
        Family::Corners => maps::checkerboard(sizes, random),
        Family::Dense => shapes::map(shapes::dense, sizes, random),
        Family::Star => shapes::map(shapes::star, sizes, random),
        Family::Snake => shapes::map(shapes::snake, sizes, random),
        Family::Huge => shapes::map(shapes::huge, sizes, random),
        Family::Stairs => shapes::map(shapes::stairs, sizes, random),
        Family::Spiral => shapes::map(shapes::spiral, sizes, random),
    }
}

/// The provinces in their new order, if it is another.
fn reordered(order: Order, sizes: &Sizes, random: &mut Random) -> Option<Vec<usize>> {
    let mut provinces: Vec<usize> = (0..sizes.provinces).collect();
    match order {
        Order::Usual => return None,
        Order::Reversed => provinces.reverse(),
        Order::Shuffled => random.shuffle(&mut provinces),
    }
    Some(provinces)
}
