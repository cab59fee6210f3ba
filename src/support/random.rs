//! Seeded randomness that is the same on every platform and in every release.
//!
//! Only the raw PCG stream comes from a dependency. Ranges and shuffles are derived here, because
//! `rand` is free to change how it derives them.

use rand::Rng;
use rand_pcg::Pcg64Mcg;

#[derive(Clone)]
pub struct Random(Pcg64Mcg);

impl Random {
    /// Different `stream`s of one seed are unrelated.
    pub fn new(seed: u64, stream: u64) -> Self {
        // The generator only multiplies, so close seeds must be scattered first.
        const ODD: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        let scatter = |state: u128| (state ^ state >> 64).wrapping_add(1).wrapping_mul(ODD);
        let state = u128::from(stream) << 64 | u128::from(seed);
        Self(Pcg64Mcg::new(scatter(scatter(scatter(state)))))
    }

    /// Another generator, for work that goes on beside this one's.
    pub fn fork(&mut self) -> Self {
        Self::new(self.bits(), self.bits())
    }

    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `low..=high`. The bias, under 2^-24 for any range used here, does not matter.
    pub fn between(&mut self, low: u64, high: u64) -> u64 {
        let choices = u128::from(high - low) + 1;
        low + ((u128::from(self.bits()) * choices) >> 64) as u64
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.between(0, bound as u64 - 1) as usize
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
