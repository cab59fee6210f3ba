//! Which instances a stress test tries: every family in turn, small ones first.

use crate::generate::{Family, GenerateOptions};
use crate::model::Limits;
use crate::random::Random;
use crate::solve::ALWAYS_SOLVED;

pub struct Schedule {
    pub count: u64,
    pub seed: u64,
    /// Never empty.
    pub families: Vec<Family>,
    pub longest_side: usize,
}

impl Schedule {
    /// With `needs_optimum`, only instances whose optimum is known are made.
    pub fn options(&self, index: u64, needs_optimum: bool) -> GenerateOptions {
        let random = &mut Random::new(self.seed, index);
        let family = self.families[(index % self.families.len() as u64) as usize];
        // Most bugs show on tiny maps, so the side grows with the fourth power of the progress.
        let progress = u128::from(index) * 1000 / u128::from(self.count - 1).max(1);
        let grown = (progress.pow(4) * self.longest_side as u128 / 1000u128.pow(4)) as usize;
        let side = (3 + grown).min(self.longest_side);
        let [height, width] =
            [(); 2].map(|()| side - random.below(if grown < 5 { side } else { side / 4 + 1 }));
        let most_provinces = match family {
            Family::Strip => height.max(width),
            Family::Planted => height * width,
            _ if needs_optimum => (height * width).min(ALWAYS_SOLVED),
            _ => height * width,
        };
        let most_provinces = most_provinces.min(Limits::CONTEST.provinces as usize);
        let provinces = if family == Family::Lattice {
            most_provinces
        } else {
            most_provinces - random.below(most_provinces * 3 / 4 + 1).min(most_provinces - 1)
        };
        let most_districts = if random.one_in(3) { provinces } else { provinces.isqrt() + 1 };
        let districts = 1 + random.below(most_districts.min(provinces));
        let [height, width, provinces, districts] =
            [height, width, provinces, districts].map(|size| Some(size..=size));
        GenerateOptions {
            family,
            height,
            width,
            provinces,
            districts,
            seed: random.between(0, 999_999_999),
        }
    }
}
