//! The conditions that a failure needs, such as "N >= 10000", and the quantities that they are about.

use crate::generate::Family;
use crate::model::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Provinces,
    Districts,
    Height,
    Width,
    Blocks,
    /// The pairs of provinces that touch.
    Borders,
    /// The most neighbours that one province has.
    Degree,
    /// The most blocks that one province has.
    Area,
    /// The most voters that one province has.
    MaxVoters,
    TotalVoters,
}

impl Quantity {
    pub fn of(self, instance: &Instance) -> usize {
        let (blocks, width) =
            instance.grid().map_or((&[][..], 1), |grid| (&grid.blocks, grid.width));
        let voters = instance.voters().iter().map(|&voters| voters as usize);
        match self {
            Self::Provinces => instance.provinces(),
            Self::Districts => instance.districts(),
            Self::Height => blocks.len() / width,
            Self::Width => width,
            Self::Blocks => blocks.len(),
            Self::Borders => instance.graph().edges().count(),
            Self::Degree => {
                let degree = |province| instance.graph().around(province).len();
                (0..instance.provinces()).map(degree).max().unwrap_or(0)
            }
            Self::Area => {
                let mut areas = vec![0; instance.provinces()];
                blocks.iter().for_each(|&province| areas[province as usize] += 1);
                areas.into_iter().max().unwrap_or(0)
            }
            Self::MaxVoters => voters.max().unwrap_or(0),
            Self::TotalVoters => voters.sum(),
        }
    }
}

/// Something without which the failure went away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Need {
    AtLeast(Quantity, usize),
    /// One district more is enough to pass.
    DistrictsAtMost(usize),
    /// The solver passes with one more and with one fewer, or K is 1 and it passes with 2.
    DistrictsExactly(usize),
    EqualVoters,
    /// Maps of these families pass, with the same sizes and voters.
    Layout(Vec<Family>),
}
