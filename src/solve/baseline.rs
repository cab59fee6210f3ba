//! The baseline, greedy agglomeration: start with every province as a district, and merge the
//! smallest districts into their smallest neighbours until K are left. Merging neighbours keeps every
//! district connected.

use super::budget::Budget;
use super::problem::Problem;
use crate::model::{Adjacency, DisjointSets};

/// A smaller map takes too little time to heed a budget.
const MAX_UNTIMED_PROVINCES: usize = 50_000;

/// The district index of each province.
pub fn merge_smallest<'a>(problem: impl Into<Problem<'a>>) -> Vec<u32> {
    let mut merger = Merger::new(problem.into());
    while merger.surplus > 0 {
        merger.round();
    }
    merger.plan()
}

/// As [`merge_smallest`], or `None` once it is no longer wanted.
pub fn merge_while(problem: Problem, is_wanted: impl Fn() -> bool) -> Option<Vec<u32>> {
    let mut merger = is_wanted().then(|| Merger::new(problem))?;
    while merger.surplus > 0 {
        is_wanted().then(|| merger.round())?;
    }
    Some(merger.plan())
}

/// As [`merge_smallest`], but when time is up, whatever touches is merged.
pub fn merge_in_time(problem: Problem, budget: &Budget) -> Vec<u32> {
    let mut merger = Merger::new(problem);
    while merger.surplus > 0 {
        if problem.provinces() > MAX_UNTIMED_PROVINCES && budget.is_late() {
            merger.merge_any();
        } else {
            merger.round();
        }
    }
    merger.plan()
}

/// A district goes by the index of one of its provinces, and its provinces form a circular list.
struct Merger<'a> {
    problem: Problem<'a>,
    district_of: Vec<u32>,
    next: Vec<u32>,
    /// The voters and the provinces of each district.
    sizes: Vec<(u64, u32)>,
    /// The districts that may yet have a neighbour.
    waiting: Vec<usize>,
    surplus: usize,
}

impl<'a> Merger<'a> {
    fn new(problem: Problem<'a>) -> Self {
        let provinces = problem.provinces();
        Self {
            problem,
            district_of: (0..provinces as u32).collect(),
            next: (0..provinces as u32).collect(),
            sizes: problem.voters.iter().map(|&voters| (voters, 1)).collect(),
            waiting: (0..provinces).collect(),
            surplus: provinces - problem.districts,
        }
    }

    /// Without voters, merging must still make a district larger, or one would grow alone.
    fn size(&self, district: usize) -> (u64, u32) {
        let (voters, provinces) = self.sizes[district];
        (voters, if voters == 0 { provinces } else { 0 })
    }

    /// Merges an eighth at a time, which takes linear time where a priority queue would not.
    fn round(&mut self) {
        let mut waiting = std::mem::take(&mut self.waiting);
        let mut ranks: Vec<_> = waiting.iter().map(|&small| (self.size(small), small)).collect();
        let last_merged = *ranks.select_nth_unstable(waiting.len() / 8).1;
        let (mut moved, mut members) = (0, Vec::new());
        let mut has_grown = vec![false; self.problem.provinces()];
        waiting.retain(|&small| {
            // A district that grows again and again but stays small would take quadratic time.
            let must_wait = moved > self.problem.provinces() && has_grown[small];
            if self.surplus == 0 || must_wait || (self.size(small), small) > last_merged {
                return true;
            }
            let after = |&at: &usize| Some(self.next[at] as usize).filter(|&to| to != small);
            members.clear();
            members.extend(std::iter::successors(Some(small), after));
            moved += members.len();
            self.merge(small, &members);
            has_grown[self.district_of[small] as usize] = true;
            false
        });
        self.waiting = waiting;
    }

    fn merge(&mut self, small: usize, members: &[usize]) {
        let neighbours = members.iter().flat_map(|&member| self.problem.graph.neighbours(member));
        let around = neighbours.map(|province| self.district_of[province] as usize);
        let smallest = around.filter(|&other| other != small).min_by_key(|&other| self.size(other));
        // An island has no neighbour, and stays as it is.
        let Some(into) = smallest else { return };
        members.iter().for_each(|&member| self.district_of[member] = into as u32);
        self.next.swap(small, into);
        let ((voters, provinces), more) = (self.sizes[into], self.sizes[small]);
        self.sizes[into] = (voters + more.0, provinces + more.1);
        self.surplus -= 1;
    }

    fn merge_any(&mut self) {
        let mut merged = DisjointSets::new(self.problem.provinces());
        for (one, other) in self.problem.graph.edges() {
            if self.surplus == 0 {
                break;
            }
            self.surplus -=
                usize::from(merged.join(self.district_of[other], self.district_of[one]));
        }
        self.district_of.iter_mut().for_each(|district| *district = merged.root(*district));
    }

    fn plan(self) -> Vec<u32> {
        let mut index = vec![0; self.district_of.len()];
        let remaining = (0..).zip(&self.district_of).filter(|(province, of)| province == *of);
        remaining.zip(0..).for_each(|((district, _), rank)| index[district as usize] = rank);
        self.district_of.iter().map(|&district| index[district as usize]).collect()
    }
}
