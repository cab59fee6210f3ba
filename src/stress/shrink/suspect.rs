//! The smallest failing instance so far, and trying others in its place.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::{Need, Quantity};
use crate::error::Error;
use crate::generate::{Recipe, Sizes};
use crate::model::{Instance, Plan};
use crate::stress::Finding;
use crate::stress::trial::{Failure, Tester, Trial};

pub enum Halt {
    /// By the clock or by the user.
    CutShort,
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub struct Suspect<'a> {
    pub failure: Box<Failure>,
    /// The last recipe whose own instance failed.
    pub recipe: Recipe,
    /// For each size, the least value above those that passed.
    pub floors: BTreeMap<Quantity, usize>,
    /// No side may grow past this.
    pub longest_side: usize,
    tester: &'a Tester<'a>,
    deadline: Instant,
}

impl<'a> Suspect<'a> {
    pub fn new(tester: &'a Tester, finding: Finding, longest_side: usize, time: Duration) -> Self {
        let Finding { recipe, failure, .. } = finding;
        let deadline = Instant::now() + time;
        Self { failure, recipe, floors: BTreeMap::new(), longest_side, tester, deadline }
    }

    pub fn measure(&self, quantity: Quantity) -> usize {
        quantity.of(&self.failure.instance)
    }

    pub fn sizes(&self) -> Sizes {
        let [height, width, provinces, districts] =
            [Quantity::Height, Quantity::Width, Quantity::Provinces, Quantity::Districts]
                .map(|quantity| self.measure(quantity));
        Sizes { height, width, provinces, districts }
    }

    /// The instance with other voters and another K.
    pub fn with(&self, voters: Vec<u64>, districts: usize) -> Option<Instance> {
        Instance::from_grid(self.failure.instance.grid()?.clone(), voters, districts).ok()
    }

    /// The failure on `instance`, if it is of the same kind.
    pub fn fails_on(
        &self,
        instance: Instance,
        known: Option<Plan>,
    ) -> Result<Option<Box<Failure>>, Halt> {
        if Instant::now() >= self.deadline {
            return Err(Halt::CutShort);
        }
        match self.tester.trial(instance, known)? {
            Trial::Failed(again) if again.kind() == self.failure.kind() => Ok(Some(again)),
            Trial::Stopped => Err(Halt::CutShort),
            _ => Ok(None),
        }
    }

    /// Goes on with `instance` if it fails in the same way, and says whether it does.
    pub fn adopt(&mut self, instance: Instance, known: Option<Plan>) -> Result<bool, Halt> {
        Ok(self.fails_on(instance, known)?.map(|again| self.failure = again).is_some())
    }

    /// What is known without another run.
    pub fn needs_so_far(&self) -> Vec<Need> {
        let floors =
            self.floors.iter().map(|(&size, &floor)| (size, floor.min(self.measure(size))));
        let telling = floors.filter(|&(_, floor)| floor > 1);
        telling.map(|(size, floor)| Need::AtLeast(size, floor)).collect()
    }
}
