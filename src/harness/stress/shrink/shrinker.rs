//! The smallest failing instance so far, and trying others in its place.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::{Need, Quantity};
use crate::generate::{Recipe, Sizes};
use crate::harness::stress::Finding;
use crate::harness::stress::trial::{Failure, Tester, Trial};
use crate::model::{Instance, Plan};
use crate::support::error::Error;

/// Why shrinking ended early.
pub enum Abort {
    /// By the clock or by the user.
    CutShort,
    Error(Error),
}

impl From<Error> for Abort {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub struct Shrinker<'a> {
    pub failure: Box<Failure>,
    /// The failure that shrinking began with, once a smaller one has taken its place.
    pub original: Option<Box<Failure>>,
    /// The last recipe whose own instance failed.
    pub recipe: Recipe,
    /// For each size, one more than the greatest value with which the solver was seen to pass.
    pub lower_bounds: BTreeMap<Quantity, usize>,
    /// No side may grow past this.
    pub longest_side: usize,
    tester: &'a Tester<'a>,
    deadline: Instant,
}

impl<'a> Shrinker<'a> {
    pub fn new(tester: &'a Tester, finding: Finding, longest_side: usize, time: Duration) -> Self {
        let Finding { recipe, failure, .. } = finding;
        let deadline = Instant::now() + time;
        Self {
            failure,
            original: None,
            recipe,
            lower_bounds: BTreeMap::new(),
            longest_side,
            tester,
            deadline,
        }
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
    pub fn with_voters_and_districts(
        &self,
        voters: Vec<u64>,
        districts: usize,
    ) -> Option<Instance> {
        Instance::on_grid(self.failure.instance.grid()?.clone(), voters, districts).ok()
    }

    /// The failure on `instance`, if it is of the same kind. `known` is as for [`Tester::trial`].
    pub fn fails_on(
        &self,
        instance: Instance,
        known: Option<Plan>,
    ) -> Result<Option<Box<Failure>>, Abort> {
        if Instant::now() >= self.deadline {
            return Err(Abort::CutShort);
        }
        match self.tester.trial(instance, known)? {
            Trial::Failed(again) if again.kind() == self.failure.kind() => Ok(Some(again)),
            Trial::Stopped => Err(Abort::CutShort),
            _ => Ok(None),
        }
    }

    /// Goes on with `instance` if it fails in the same way, and says whether it does.
    pub fn keep_if_it_fails(
        &mut self,
        instance: Instance,
        known: Option<Plan>,
    ) -> Result<bool, Abort> {
        let Some(again) = self.fails_on(instance, known)? else { return Ok(false) };
        self.original.get_or_insert(std::mem::replace(&mut self.failure, again));
        Ok(true)
    }

    /// The needs that bisection has already shown, for when there can be no diagnosis. A bound
    /// is capped at the instance's present size, which the reductions may have taken below it.
    pub fn needs_so_far(&self) -> Vec<Need> {
        let lower_bounds =
            self.lower_bounds.iter().map(|(&size, &bound)| (size, bound.min(self.measure(size))));
        let informative = lower_bounds.filter(|&(_, bound)| bound > 1);
        informative.map(|(size, bound)| Need::AtLeast(size, bound)).collect()
    }
}
