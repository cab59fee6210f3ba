//! The levels of the multilevel search: the instance and its coarser maps. Depth 0 is the finest.

use super::candidate::Candidate;
use super::coarsen::Coarse;
use super::problem::Problem;

pub struct Hierarchy<'a> {
    instance: Problem<'a>,
    /// Where there is one, it is the finest map, in place of the instance's own.
    populated: Option<Coarse>,
    coarser: Vec<Coarse>,
}

impl<'a> Hierarchy<'a> {
    /// `start` remains a plan of the finest map.
    pub fn new(instance: Problem<'a>, start: Option<&Candidate>) -> Self {
        let populated = Coarse::without_empty_provinces(instance, start);
        let finest = populated.as_ref().map_or(instance, Coarse::problem);
        let coarser = if instance.is_large() { Coarse::hierarchy(finest) } else { Vec::new() };
        Self { instance, populated, coarser }
    }

    /// That of the coarsest map.
    pub fn depth(&self) -> usize {
        self.coarser.len()
    }

    pub fn problem(&self, depth: usize) -> Problem<'_> {
        self.coarser[..depth]
            .last()
            .or(self.populated.as_ref())
            .map_or(self.instance, Coarse::problem)
    }

    pub fn refined(&self, plan: Candidate, from: usize, to: usize) -> Candidate {
        self.coarser[to..from].iter().rev().fold(plan, |plan, map| map.refined(&plan))
    }

    /// Whether every plan of the instance is one of the finest map.
    pub fn keeps_every_province(&self) -> bool {
        self.populated.is_none()
    }

    /// Whether any of the maps is smaller than the instance's own.
    pub fn has_coarse_map(&self) -> bool {
        self.depth() > 0 || !self.keeps_every_province()
    }

    /// The plan to start from, on the finest map.
    pub fn without_empty_provinces(&self, start: &Candidate) -> Candidate {
        self.populated.as_ref().map_or_else(|| start.clone(), |map| map.coarsened(start))
    }

    /// A plan of the finest map, on the instance's own.
    pub fn on_the_instance(&self, plan: &Candidate) -> Candidate {
        self.populated.as_ref().map_or_else(|| plan.clone(), |map| map.refined(plan))
    }
}
