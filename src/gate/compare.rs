//! The regression gate: what became of each case between two runs.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use serde::Serialize;

use super::mean_change::MeanChange;
use crate::error::{Error, Result};
use crate::model::{Decimal, Disparity};
use crate::running::saved_run::{FORMAT, Run};
use crate::suite::record::Case;
use crate::text::listed;

/// The share by which D may rise without that being a regression.
#[derive(Clone, Debug, Default)]
pub struct Tolerance(Decimal);

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (number, shift) = text.strip_suffix('%').map_or((text, 0), |percent| (percent, 2));
        let number: Decimal =
            number.parse().map_err(|_| Error::new("expected a share such as 0.005 or 0.5%"))?;
        Ok(Self(Decimal::new(number.scaled(number.places()), number.places() + shift)))
    }
}

impl Tolerance {
    /// Whether new <= old * (1 + tolerance).
    fn allows(&self, old: Disparity, new: Disparity) -> bool {
        let one = Decimal::power_of_ten(self.0.places());
        let cross = |a: Disparity, b: Disparity| BigUint::from(a.max_voters()) * b.min_voters();
        new.is_finite()
            && cross(new, old) * &one <= cross(old, new) * (one + self.0.scaled(self.0.places()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    Better,
    Same,
    /// Worse, but within the tolerance.
    Tolerated,
    /// A greater D, or an accepted plan that no longer is.
    Worse,
    Vanished,
    New,
}

impl Change {
    pub const ALL: [Self; 6] =
        [Self::Better, Self::Same, Self::Tolerated, Self::Worse, Self::Vanished, Self::New];

    pub fn is_regression(self) -> bool {
        matches!(self, Self::Worse | Self::Vanished)
    }

    fn between(old: &Case, new: &Case, tolerance: &Tolerance) -> Self {
        match (old.disparity(), new.disparity()) {
            (old, new) if old == new => Self::Same,
            (None, _) => Self::Better,
            (Some(old), Some(new)) if new < old => Self::Better,
            (Some(old), Some(new)) if tolerance.allows(old, new) => Self::Tolerated,
            _ => Self::Worse,
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

#[derive(Serialize)]
pub struct ComparedCase<'a> {
    pub name: &'a str,
    pub change: Change,
    pub old: Option<&'a Case>,
    pub new: Option<&'a Case>,
}

#[derive(Serialize)]
pub struct Comparison<'a> {
    format: u64,
    pub regression: bool,
    pub old_total_points: Option<u64>,
    pub new_total_points: Option<u64>,
    pub mean_change: Option<MeanChange>,
    /// The new run's cases in its order, then those that vanished.
    pub cases: Vec<ComparedCase<'a>>,
}

/// Refuses cases, given by name and digest, that are other instances than in `old`.
pub fn require_same_instances<'a>(
    old: &Run,
    new: impl Iterator<Item = (&'a str, &'a str)>,
) -> Result<()> {
    let known: HashMap<_, _> = digests(old).collect();
    let changed = new.filter(|(name, digest)| known.get(name).is_some_and(|known| known != digest));
    match listed(changed.map(|(name, _)| name)) {
        names if names.is_empty() => Ok(()),
        names => Err(Error::new(format!("cannot compare: the instances differ for case {names}"))
            .with_hint("save a new baseline on today's suite")),
    }
}

fn digests(run: &Run) -> impl Iterator<Item = (&str, &str)> {
    run.cases.iter().filter_map(|entry| Some((&*entry.case.name, entry.digest.as_deref()?)))
}

pub fn compare<'a>(old: &'a Run, new: &'a Run, tolerance: &Tolerance) -> Result<Comparison<'a>> {
    require_same_instances(old, digests(new))?;
    let mut unpaired: HashMap<_, _> = old.results().map(|case| (&case.name, case)).collect();
    let pair = |new: &'a Case| {
        let old = unpaired.remove(&new.name);
        let change = old.map_or(Change::New, |old| Change::between(old, new, tolerance));
        ComparedCase { name: &new.name, change, old, new: Some(new) }
    };
    let mut cases: Vec<_> = new.results().map(pair).collect();
    let vanished = old.results().filter(|case| unpaired.contains_key(&case.name));
    cases.extend(vanished.map(|old| ComparedCase {
        name: &old.name,
        change: Change::Vanished,
        old: Some(old),
        new: None,
    }));
    Ok(Comparison {
        format: FORMAT,
        regression: cases.iter().any(|case| case.change.is_regression()),
        old_total_points: old.total_points,
        new_total_points: new.total_points,
        mean_change: MeanChange::of(
            cases.iter().filter_map(|case| case.old?.disparity().zip(case.new?.disparity())),
        ),
        cases,
    })
}
