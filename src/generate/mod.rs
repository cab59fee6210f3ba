//! Instances from a seed.
//!
//! The same options give the same instance in every release, so nothing here may use a float, and
//! nothing may change what it draws or in which order. A new idea is a new family.

mod growth;
mod maps;
mod sizes;
mod voters;

use std::ops::RangeInclusive;

pub use sizes::Sizes;

use crate::error::Result;
use crate::model::{Instance, Plan};
use crate::random::Random;

/// The kinds of instance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Grown provinces with uniform voters.
    #[default]
    Uniform,
    /// One block a province, or one rectangle if there are fewer provinces than blocks.
    Lattice,
    /// Voters clustered in towns.
    Cities,
    /// Heavy-tailed voters.
    Skewed,
    /// A path of provinces. More than the map's longer side has blocks make a folded path.
    Strip,
    /// Long winding provinces and enclaves.
    Maze,
    /// Corridors that meet only through one province.
    Hub,
    /// Tiles with a perfectly balanced plan that connects only at corners.
    Corners,
    /// A hidden plan with D = 1.
    Planted,
}

impl Family {
    pub(crate) const ALL: [Self; 9] = [
        Self::Uniform,
        Self::Lattice,
        Self::Cities,
        Self::Skewed,
        Self::Strip,
        Self::Maze,
        Self::Hub,
        Self::Corners,
        Self::Planted,
    ];

    pub(crate) fn name(self) -> &'static str {
        self.name_and_summary().0
    }

    pub(crate) fn name_and_summary(self) -> (&'static str, &'static str) {
        match self {
            Self::Uniform => ("uniform", "grown provinces, uniform voters"),
            Self::Lattice => ("lattice", "one block a province (rectangles if N < H x W)"),
            Self::Cities => ("cities", "voters clustered in towns"),
            Self::Skewed => ("skewed", "heavy-tailed voters"),
            Self::Strip => ("strip", "a path of provinces (folded if N > H and N > W)"),
            Self::Maze => {
                ("maze", "long winding provinces and enclaves, which overflow recursive floods")
            }
            Self::Hub => ("hub", "corridors that meet only through one province"),
            Self::Corners => ("corners", "tempting balanced plans that connect only at corners"),
            Self::Planted => ("planted", "a hidden plan with D = 1, written by --plan"),
        }
    }
}

/// What to generate. A size is drawn from its range; one left out is chosen to suit the others.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// The kind of instance.
    pub family: Family,
    /// H, the rows of blocks.
    pub height: Option<RangeInclusive<usize>>,
    /// W, the columns of blocks.
    pub width: Option<RangeInclusive<usize>>,
    /// N.
    pub provinces: Option<RangeInclusive<usize>>,
    /// K.
    pub districts: Option<RangeInclusive<usize>>,
    /// The same seed and options give the same instance on every platform and in every release.
    pub seed: u64,
}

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
    let grid = match options.family {
        Family::Uniform | Family::Cities | Family::Skewed | Family::Planted => {
            maps::grown(sizes, random)
        }
        Family::Lattice => maps::lattice(sizes),
        Family::Strip => maps::strip(sizes, random),
        Family::Maze => maps::maze(sizes, random),
        Family::Hub => maps::hub(sizes, random),
        Family::Corners => maps::checkerboard(sizes, random),
    };
    let mut plan = None;
    let voters = match options.family {
        Family::Uniform | Family::Lattice | Family::Strip | Family::Maze | Family::Hub => {
            voters::uniform(sizes, random)
        }
        Family::Cities => voters::in_towns(&grid, sizes, random),
        Family::Skewed => voters::heavy_tailed(sizes, random),
        Family::Corners => {
            voters::balancing(&maps::diagonal_districts(&grid, sizes), sizes, random)
        }
        Family::Planted => {
            let districts =
                growth::districts(&grid.province_graph(sizes.provinces), sizes.districts, random);
            plan = Some(Plan::from_indices(&districts));
            voters::balancing(&districts, sizes, random)
        }
    };
    Ok(Generated { instance: Instance::from_grid(grid, voters, sizes.districts)?, plan })
}
