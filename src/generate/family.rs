//! The kinds of instance, with their names for `--family`.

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
    /// The most borders between provinces: 3N - 6.
    Dense,
    /// One province that touches all the others.
    Star,
    /// One path through all the provinces, which are numbered along it.
    Snake,
    /// One huge province, and one block for each of the others.
    Huge,
    /// The first and the last province far apart, in opposite corners.
    Stairs,
    /// One province that is a spiral, one block wide.
    Spiral,
}

impl Family {
    /// Every family. A later release may add more at the end.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::Lattice,
        Self::Cities,
        Self::Skewed,
        Self::Strip,
        Self::Maze,
        Self::Hub,
        Self::Corners,
        Self::Planted,
        Self::Dense,
        Self::Star,
        Self::Snake,
        Self::Huge,
        Self::Stairs,
        Self::Spiral,
    ];
}

impl Family {
    /// Whether the map is made to take some measure to its limit.
    pub(crate) fn is_extreme(self) -> bool {
        use Family::{Dense, Huge, Snake, Spiral, Stairs, Star};
        matches!(self, Dense | Star | Snake | Huge | Stairs | Spiral)
    }

    /// Whether other voters would make it another kind of instance.
    pub(crate) fn needs_its_voters(self) -> bool {
        matches!(self, Self::Cities | Self::Skewed | Self::Corners | Self::Planted)
    }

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
            Self::Dense => ("dense", "the most borders between provinces"),
            Self::Star => ("star", "the highest degree: one province touches all the others"),
            Self::Snake => ("snake", "the longest path: through all provinces, in their order"),
            Self::Huge => ("huge", "one huge province, and one block for each of the others"),
            Self::Stairs => ("stairs", "two provinces that are very many borders apart"),
            Self::Spiral => ("spiral", "the longest province, with the longest border"),
        }
    }
}
