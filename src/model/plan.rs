/// A district number for each province, in order. It may be invalid: [`crate::check`] says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    numbers: Vec<u32>,
}

impl Plan {
    /// A plan from district numbers, which count from 1.
    pub fn new(districts: Vec<u32>) -> Self {
        Self { numbers: districts }
    }

    pub(crate) fn from_indices(indices: &[u32]) -> Self {
        Self::new(indices.iter().map(|index| index + 1).collect())
    }

    /// The district number of each province.
    pub fn districts(&self) -> &[u32] {
        &self.numbers
    }

    /// The district index of each province. The plan must be in range.
    pub(crate) fn indices(&self) -> Vec<u32> {
        self.numbers.iter().map(|number| number - 1).collect()
    }
}
