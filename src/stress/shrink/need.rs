use crate::generate::Family;
use crate::model::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Provinces,
    Districts,
    Height,
    Width,
    Blocks,
    Borders,
    Degree,
    Area,
    MostVoters,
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
            Self::MostVoters => voters.max().unwrap_or(0),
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
    /// So is one more or one fewer.
    DistrictsExactly(usize),
    EqualVoters,
    /// Maps of these families pass, with the same sizes and voters.
    ItsMap(Vec<Family>),
}
