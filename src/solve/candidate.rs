//! A valid plan as the solver holds it.

use super::problem::Problem;
use crate::model::Disparity;

#[derive(Clone)]
pub struct Candidate {
    pub disparity: Disparity,
    /// The district index of each province.
    pub district_of: Vec<u32>,
}

impl Candidate {
    pub fn new<'a>(problem: impl Into<Problem<'a>>, district_of: Vec<u32>) -> Self {
        Self { disparity: Disparity::of_totals(&problem.into().totals(&district_of)), district_of }
    }

    pub fn keep_better(&mut self, other: Self) {
        if other.disparity < self.disparity {
            *self = other;
        }
    }
}
