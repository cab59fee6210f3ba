//! A plan: the district of each province.

use crate::support::text::shortened;

const MAX_LABEL_SHOWN: usize = 40;

/// A district number for each province, in order. It may be invalid: [`crate::check`] says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    numbers: Vec<u32>,
    /// What the plan's file calls district 1, 2 and so on. Empty if it has plain numbers.
    labels: Vec<String>,
}

impl Plan {
    /// A plan from district numbers, which count from 1.
    pub fn new(districts: Vec<u32>) -> Self {
        Self { numbers: districts, labels: Vec::new() }
    }

    pub(crate) fn with_labels(self, labels: Vec<String>) -> Self {
        Self { labels, ..self }
    }

    pub(crate) fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The label of a district, short and safe to show, if the plan's file has labels.
    pub(crate) fn label(&self, number: u32) -> Option<String> {
        let label = self.labels.get((number as usize).checked_sub(1)?)?;
        Some(shortened(label, MAX_LABEL_SHOWN))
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
