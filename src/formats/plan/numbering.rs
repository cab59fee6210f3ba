//! Whether districts count from 1 or from 0.

/// The number of a file's first district.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    #[default]
    FromOne,
    /// As in the partition files of METIS.
    FromZero,
}

impl Numbering {
    pub fn first(self) -> u32 {
        u32::from(self == Self::FromOne)
    }

    /// The number in a [`Plan`] for a number in a file. What does not fit stays out of range.
    pub(super) fn in_plan(self, written: i64) -> u32 {
        let shifted = written.saturating_add(i64::from(1 - self.first()));
        u32::try_from(shifted).unwrap_or(u32::MAX)
    }
}
