//! Which limits the instances that passed have reached, and what kept them from the others.

use crate::generate::Recipe;
use crate::generate::extremes::{Limit, Scope, design};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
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

    /// The limits that were not reached, in groups that have the same obstacles.
    pub fn missed(&self, scope: &Scope) -> Vec<(Vec<Obstacle>, Vec<Limit>)> {
        let Scope { families, longest_side, solved_up_to } = scope.clone();
        let each_alone = [
            (Obstacle::LongestSide, Scope { longest_side, ..Scope::default() }),
            (Obstacle::Families, Scope { families, ..Scope::default() }),
            (Obstacle::KnownOptimum, Scope { solved_up_to, ..Scope::default() }),
        ];
        let given = each_alone.iter().filter(|(_, scope)| *scope != Scope::default());
        let given: Vec<_> = given.map(|(cause, scope)| (*cause, Self::possible(scope))).collect();
        let together = Self::possible(scope);

        let mut groups: Vec<(Vec<Obstacle>, Vec<Limit>)> = Vec::new();
        for &limit in &self.missed {
            let alone = given.iter().filter(|(_, possible)| possible.missed.contains(&limit));
            let mut obstacles: Vec<_> = alone.map(|&(obstacle, _)| obstacle).collect();
            if !together.missed.contains(&limit) {
                obstacles = vec![Obstacle::Count];
            } else if obstacles.is_empty() {
                obstacles = given.iter().map(|&(obstacle, _)| obstacle).collect();
            }
            match groups.iter_mut().find(|(known, _)| *known == obstacles) {
                Some((_, limits)) => limits.push(limit),
                None => groups.push((obstacles, vec![limit])),
            }
        }
        groups
    }
}
