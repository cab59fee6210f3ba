//! The plan being worked on, with what is needed to change it quickly.

use crate::model::Disparity;
use crate::random::Random;
use crate::solve::problem::Problem;
use crate::solve::region::Goal;
use crate::solve::window::Window;

const INSIDE: u32 = u32::MAX;

#[derive(Clone, Default)]
pub struct Journal {
    /// Each district that changed, with another that changed in the same step.
    pub districts: Vec<(u32, u32)>,
    pub pressed: Vec<u32>,
}

#[derive(Clone)]
pub struct Partition<'a> {
    pub problem: Problem<'a>,
    pub district_of: Vec<u32>,
    pub members: Vec<Vec<u32>>,
    pub totals: Vec<u64>,
    /// For each province, how long it has lately been in an outlier.
    pub pressure: Vec<u32>,
    /// What has changed since another thread last looked.
    pub journal: Journal,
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
            pressure: vec![0; problem.provinces()],
            journal: Journal::default(),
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
            self.journal.districts.push((district, districts[0]));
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

    pub fn pressure_on(&self, provinces: &[u32]) -> u64 {
        provinces.iter().map(|&province| u64::from(self.pressure[province as usize])).sum()
    }

    /// What these lists of provinces would cost as districts.
    pub fn cost<'b>(&self, districts: impl Iterator<Item = &'b Vec<u32>>, goal: &Goal) -> u64 {
        let one = |provinces: &Vec<u32>| {
            let voters = provinces.iter().map(|&province| self.problem.voters[province as usize]);
            goal.cost(goal.window.distance(voters.sum()), self.pressure_on(provinces))
        };
        districts.map(one).fold(0, u64::saturating_add)
    }

    pub fn press(&mut self, province: usize) {
        self.pressure[province] += 1;
        self.journal.pressed.push(province as u32);
    }

    pub fn ease_pressure(&mut self) {
        self.pressure.iter_mut().for_each(|pressure| *pressure -= pressure.div_ceil(8));
    }

    pub fn random_member(&self, district: u32, random: &mut Random) -> usize {
        random.pick(&self.members[district as usize]) as usize
    }
}

impl Journal {
    pub fn clear(&mut self) {
        self.districts.clear();
        self.pressed.clear();
    }
}
