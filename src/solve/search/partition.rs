//! The plan being worked on, with the totals and lists that make a change quick.

use crate::model::Disparity;
use crate::solve::problem::Problem;
use crate::solve::region::Objective;
use crate::solve::window::Window;
use crate::support::random::Random;

/// The rank of a district that is no outlier.
const INSIDE: u32 = u32::MAX;
/// After each round, a penalty loses its value divided by this.
const PENALTY_DECAY_DIVISOR: u32 = 8;

#[derive(Clone, Default)]
pub struct ChangeLog {
    /// Each district that changed, with another that changed in the same step.
    pub districts: Vec<(u32, u32)>,
    pub penalised: Vec<u32>,
}

#[derive(Clone)]
pub struct Partition<'a> {
    pub problem: Problem<'a>,
    pub district_of: Vec<u32>,
    pub members: Vec<Vec<u32>>,
    pub totals: Vec<u64>,
    /// For each province, how long it has lately been in an outlier.
    pub penalty: Vec<u32>,
    /// What has changed since another thread last looked.
    pub log: ChangeLog,
    window: Window,
    /// The districts outside the window, and where each stands in that list.
    outliers: Vec<u32>,
    rank: Vec<u32>,
}

impl<'a> Partition<'a> {
    pub fn new(problem: Problem<'a>, district_of: Vec<u32>) -> Self {
        let mut members = vec![Vec::new(); problem.districts];
        for (province, &district) in (0..).zip(&district_of) {
            members[district as usize].push(province);
        }
        Self {
            problem,
            members,
            totals: problem.totals(&district_of),
            district_of,
            penalty: vec![0; problem.provinces()],
            log: ChangeLog::default(),
            window: Window { low: 0, high: u64::MAX },
            outliers: Vec::new(),
            rank: vec![INSIDE; problem.districts],
        }
    }

    pub fn disparity(&self) -> Disparity {
        Disparity::of_totals(&self.totals)
    }

    pub fn window(&self) -> Window {
        self.window
    }

    pub fn set_window(&mut self, window: Window) {
        self.window = window;
        (0..self.totals.len() as u32).for_each(|district| self.classify(district));
    }

    pub fn outliers(&self) -> &[u32] {
        &self.outliers
    }

    fn classify(&mut self, district: u32) {
        let is_outside = self.window.distance(self.totals[district as usize]) > 0;
        match (self.rank[district as usize], is_outside) {
            (INSIDE, true) => {
                self.rank[district as usize] = self.outliers.len() as u32;
                self.outliers.push(district);
            }
            (INSIDE, false) | (_, true) => {}
            (rank, false) => {
                self.outliers.swap_remove(rank as usize);
                if let Some(&moved) = self.outliers.get(rank as usize) {
                    self.rank[moved as usize] = rank;
                }
                self.rank[district as usize] = INSIDE;
            }
        }
    }

    /// Shares out the provinces of `districts` anew.
    pub fn divide(
        &mut self,
        districts: &[u32],
        parts: impl Iterator<Item = impl Iterator<Item = u32>>,
    ) {
        for (&district, provinces) in districts.iter().zip(parts) {
            self.log.districts.push((district, districts[0]));
            self.assign(district, provinces);
        }
    }

    /// Gives a district new provinces. The caller does so for all the districts that they leave.
    pub fn assign(&mut self, district: u32, provinces: impl Iterator<Item = u32>) {
        let members = &mut self.members[district as usize];
        members.clear();
        members.extend(provinces);
        self.totals[district as usize] = 0;
        for &province in &*members {
            self.district_of[province as usize] = district;
            self.totals[district as usize] += self.problem.voters[province as usize];
        }
        self.classify(district);
    }

    /// The districts around `district`, once for each edge that leads to them.
    pub fn around(&self, district: u32) -> impl Iterator<Item = u32> {
        let graph = self.problem.graph;
        let next = self.members[district as usize]
            .iter()
            .flat_map(|&province| graph.around(province as usize));
        next.map(|&province| self.district_of[province as usize])
            .filter(move |&other| other != district)
    }

    pub fn size(&self, district: u32) -> usize {
        self.members[district as usize].len()
    }

    pub fn penalty_of(&self, provinces: &[u32]) -> u64 {
        provinces.iter().map(|&province| u64::from(self.penalty[province as usize])).sum()
    }

    /// What these lists of provinces would cost as districts.
    pub fn cost<'b>(
        &self,
        districts: impl Iterator<Item = &'b Vec<u32>>,
        objective: &Objective,
    ) -> u64 {
        let one = |provinces: &Vec<u32>| {
            let voters = provinces.iter().map(|&province| self.problem.voters[province as usize]);
            objective.cost(objective.window.distance(voters.sum()), self.penalty_of(provinces))
        };
        districts.map(one).fold(0, u64::saturating_add)
    }

    pub fn penalise(&mut self, province: usize) {
        self.penalty[province] += 1;
        self.log.penalised.push(province as u32);
    }

    pub fn decay_penalties(&mut self) {
        self.penalty
            .iter_mut()
            .for_each(|penalty| *penalty -= penalty.div_ceil(PENALTY_DECAY_DIVISOR));
    }

    pub fn random_member(&self, district: u32, random: &mut Random) -> usize {
        random.pick(&self.members[district as usize]) as usize
    }
}

impl ChangeLog {
    pub fn clear(&mut self) {
        self.districts.clear();
        self.penalised.clear();
    }
}
