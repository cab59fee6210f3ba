//! Which limits the instances that passed have reached, and what kept them from the others.

use crate::generate::Recipe;
use crate::generate::extremes::{Limit, Scope, design};

/// A flag that kept a limit from being reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    LongestSide,
    Families,
    KnownOptimum,
    /// Too few instances were tried.
    Count,
}

pub struct Coverage {
    missed: Vec<Limit>,
}

impl Coverage {
    pub(super) fn new() -> Self {
        Self { missed: Limit::all() }
    }

    pub(super) fn add(&mut self, recipe: &Recipe) {
        self.missed.retain(|limit| !limit.is_reached_by(recipe));
    }

    /// What all the extremes within `scope` would cover.
    fn possible(scope: &Scope) -> Self {
        let mut coverage = Self::new();
        design(scope, 0, None).for_each(|recipe| coverage.add(&recipe));
        coverage
    }

    pub fn reached(&self) -> Vec<Limit> {
        Limit::all().into_iter().filter(|limit| !self.missed.contains(limit)).collect()
    }

    /// The limits that were not reached, in groups that have the same restrictions.
    pub fn missed(&self, scope: &Scope) -> Vec<(Vec<Restriction>, Vec<Limit>)> {
        let Scope { families, longest_side, solved_up_to } = scope.clone();
        let each_alone = [
            (Restriction::LongestSide, Scope { longest_side, ..Scope::default() }),
            (Restriction::Families, Scope { families, ..Scope::default() }),
            (Restriction::KnownOptimum, Scope { solved_up_to, ..Scope::default() }),
        ];
        let given = each_alone.iter().filter(|(_, scope)| *scope != Scope::default());
        let given: Vec<_> = given.map(|(cause, scope)| (*cause, Self::possible(scope))).collect();
        let together = Self::possible(scope);

        let mut groups: Vec<(Vec<Restriction>, Vec<Limit>)> = Vec::new();
        for &limit in &self.missed {
            // The restrictions that each rule the limit out, or all of them if only together they do.
            let alone = given.iter().filter(|(_, possible)| possible.missed.contains(&limit));
            let mut restrictions: Vec<_> = alone.map(|&(restriction, _)| restriction).collect();
            if !together.missed.contains(&limit) {
                restrictions = vec![Restriction::Count];
            } else if restrictions.is_empty() {
                restrictions = given.iter().map(|&(restriction, _)| restriction).collect();
            }
            match groups.iter_mut().find(|(known, _)| *known == restrictions) {
                Some((_, limits)) => limits.push(limit),
                None => groups.push((restrictions, vec![limit])),
            }
        }
        groups
    }
}
