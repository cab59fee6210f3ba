//! The plan being worked on, with what is needed to change it quickly.

use crate::model::{Disparity, Instance};
use crate::random::Random;
use crate::solve::window::Window;

const INSIDE: u32 = u32::MAX;

pub struct Partition<'a> {
    pub instance: &'a Instance,
    pub district_of: Vec<u32>,
    pub members: Vec<Vec<u32>>,
    pub totals: Vec<u64>,
    /// For each province, how long it has lately been in an outlier.
    pub pressure: Vec<u32>,
    window: Window,
    /// The districts outside the window, and where each stands in that list.
    outliers: Vec<u32>,
    rank: Vec<u32>,
}

impl<'a> Partition<'a> {
    pub fn new(instance: &'a Instance, district_of: Vec<u32>) -> Self {
        let mut members = vec![Vec::new(); instance.districts()];
        for (province, &district) in (0..).zip(&district_of) {
            members[district as usize].push(province);
        }
        Self {
            instance,
            members,
            totals: instance.totals(district_of.iter().copied()),
            district_of,
            pressure: vec![0; instance.provinces()],
            window: Window { low: 0, high: u64::MAX },
            outliers: Vec::new(),
            rank: vec![INSIDE; instance.districts()],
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

    /// Gives a district new provinces. The caller does so for all the districts that they leave.
    pub fn assign(&mut self, district: u32, provinces: impl Iterator<Item = u32>) {
        let members = &mut self.members[district as usize];
        members.clear();
        members.extend(provinces);
        self.totals[district as usize] = 0;
        for &province in &*members {
            self.district_of[province as usize] = district;
            self.totals[district as usize] += self.instance.voters()[province as usize];
        }
        self.classify(district);
    }

    /// The districts around `district`, once for each edge that leads to them.
    pub fn around(&self, district: u32) -> impl Iterator<Item = u32> {
        let graph = self.instance.graph();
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

    pub fn ease_pressure(&mut self) {
        self.pressure.iter_mut().for_each(|pressure| *pressure -= pressure.div_ceil(8));
    }

    pub fn random_member(&self, district: u32, random: &mut Random) -> usize {
        random.pick(&self.members[district as usize]) as usize
    }
}
