//! A stratified permutation test: how often chance alone makes the new results look this bad.
//!
//! If the solver has not changed, any of a case's results could as well be the new ones. A
//! permutation chooses anew, within each case, which results are called new. Two statistics are
//! computed for each permutation:
//!
//! - the sum of the scores of the new results, which finds a slight loss on many cases;
//! - the number of separated cases, on which every new result is worse than every old one, which
//!   finds a great loss on a few cases.
//!
//! The test is significant if too few permutations are as bad as the real results by either
//! statistic. Their two levels add up to 1% (a weighted Bonferroni correction).

use crate::support::random::Random;

/// The significance level of each statistic, in thousandths.
const LEVELS: [u64; 2] = [9, 1];
/// With fewer permutations, even the worst of them is not significant.
pub const MIN_PERMUTATIONS: u64 = 1000_u64.div_ceil(LEVELS[0]);
/// Up to this many permutations are all tried. Of more, this many are drawn from a fixed seed.
const MAX_PERMUTATIONS: u64 = 20_000;
/// Drawing stops early once both statistics have more than this many permutations that are as bad
/// as the real results. That is over 1% of all, so the remaining draws could not change the answer.
const MAX_SIGNIFICANT_COUNT: u64 = MAX_PERMUTATIONS / 100;
/// The binary places that a score keeps after its division.
const SCORE_FRACTION_BITS: u32 = 10;

/// The sum of the new scores, and the number of separated cases. Greater is worse.
type Statistics = [i64; 2];

pub struct PermutationTest {
    /// For each statistic, the permutations that were at least as bad as the real results.
    as_bad: [u64; 2],
    permutations: u64,
}

impl PermutationTest {
    /// Each case is the logarithms of its old results, and of its new ones.
    pub fn of<'a>(cases: impl Iterator<Item = [&'a [i64]; 2]>) -> Self {
        let mut cases: Vec<_> = cases.filter_map(CaseScores::new).collect();
        // So that neither the order of the cases nor their names matter to what is drawn.
        cases.sort();
        let observed = cases.iter().map(CaseScores::statistics).fold([0, 0], add);
        let mut test = Self { as_bad: [0, 0], permutations: 0 };
        if count_permutations(cases.iter().map(CaseScores::sizes)) <= MAX_PERMUTATIONS {
            let all = cases.iter().fold(vec![[0, 0]], |totals, case| {
                let choices = case.statistics_of_every_choice().into_iter();
                choices.flat_map(|own| totals.iter().map(move |&total| add(total, own))).collect()
            });
            all.into_iter().for_each(|permuted| test.record(permuted, observed));
            return test;
        }
        let mut random = Random::new(0, 0);
        // The real results are one of the permutations. Counting them keeps the level exact.
        test.record(observed, observed);
        while test.permutations < MAX_PERMUTATIONS
            && test.as_bad.iter().any(|&count| count <= MAX_SIGNIFICANT_COUNT)
        {
            cases.iter_mut().for_each(|case| case.permute(&mut random));
            test.record(cases.iter().map(CaseScores::statistics).fold([0, 0], add), observed);
        }
        test
    }

    fn record(&mut self, permuted: Statistics, observed: Statistics) {
        self.permutations += 1;
        self.as_bad =
            [0, 1].map(|index| self.as_bad[index] + u64::from(permuted[index] >= observed[index]));
    }

    pub fn is_significant(&self) -> bool {
        let mut each = self.as_bad.iter().zip(LEVELS);
        each.any(|(count, level)| 1000 * count <= level * self.permutations)
    }

    /// For display only. Each statistic's share is scaled from its own level to 1%, so that this is
    /// at most 0.01 exactly when the test is significant.
    pub fn p_value(&self) -> f64 {
        let each = self.as_bad.iter().zip(LEVELS);
        each.map(|(count, level)| (10 * count) as f64 / (level * self.permutations) as f64)
            .fold(1.0, f64::min)
    }
}

/// For cases with these numbers of old and new results: the product of their binomial coefficients,
/// or a huge number if that overflows.
pub fn count_permutations(cases: impl Iterator<Item = [usize; 2]>) -> u64 {
    let binomial = |[old, new]: [usize; 2]| {
        let (fewer, more) = (old.min(new) as u64, old.max(new) as u64);
        (1..=fewer).try_fold(1u64, |ways, step| Some(ways.checked_mul(more + step)? / step))
    };
    cases.map(|case| binomial(case).unwrap_or(u64::MAX)).fold(1, u64::saturating_mul)
}

fn add(a: Statistics, b: Statistics) -> Statistics {
    [a[0] + b[0], a[1] + b[1]]
}

/// One case's results as scores, of which a greater one is worse.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CaseScores {
    /// Those that are called new come first.
    scores: Vec<i64>,
    new_count: usize,
    /// The sum of the `new_count` greatest scores, which only a separated case has. `None` if a tie
    /// keeps the case from ever being separated.
    separated_sum: Option<i64>,
}

impl CaseScores {
    /// `None` if all results are equal, which tells nothing.
    fn new([old, new]: [&[i64]; 2]) -> Option<Self> {
        // Choosing the smaller side is quicker. "The new are greater" is the same as "the old,
        // negated, are greater", so the old may take the part of the new.
        let (sign, chosen, rest) =
            if new.len() <= old.len() { (1, new, old) } else { (-1, old, new) };
        let logs = || chosen.iter().chain(rest).map(|log| sign * log);
        let (min, max) = (logs().min()?, logs().max()?);
        // Undivided, the noisiest case would outweigh all others. Divided by the range, a tiny change
        // would count as much as a great one. The square root of the range lies between the two. The
        // range is the same for every permutation, so the test stays exact.
        let scale = Some((max - min).isqrt()).filter(|&scale| scale > 0)?;
        let mut scores: Vec<_> =
            logs().map(|log| ((log - min) << SCORE_FRACTION_BITS) / scale).collect();
        let new_count = chosen.len();
        // So that the order of the repeats does not matter to what is drawn.
        scores[..new_count].sort_unstable();
        scores[new_count..].sort_unstable();
        let mut worst_first = scores.clone();
        worst_first.sort_by(|a, b| b.cmp(a));
        let separated_sum = (worst_first[new_count - 1] > worst_first[new_count])
            .then(|| worst_first[..new_count].iter().sum());
        Some(Self { scores, new_count, separated_sum })
    }

    fn sizes(&self) -> [usize; 2] {
        [self.scores.len() - self.new_count, self.new_count]
    }

    fn statistics(&self) -> Statistics {
        self.statistics_of_sum(self.scores[..self.new_count].iter().sum())
    }

    fn statistics_of_sum(&self, sum: i64) -> Statistics {
        [sum, i64::from(self.separated_sum == Some(sum))]
    }

    /// A Fisher-Yates shuffle that stops when the new results are chosen.
    fn permute(&mut self, random: &mut Random) {
        for place in 0..self.new_count {
            let drawn = place + random.below(self.scores.len() - place);
            self.scores.swap(place, drawn);
        }
    }

    /// For each subset of `new_count` scores. The subsets' sums are built up one score at a time.
    fn statistics_of_every_choice(&self) -> Vec<Statistics> {
        let mut sums_by_size = vec![Vec::new(); self.new_count + 1];
        sums_by_size[0].push(0);
        for score in &self.scores {
            // The largest subsets first, so that none takes this score twice.
            for size in (0..self.new_count).rev() {
                let longer: Vec<_> = sums_by_size[size].iter().map(|sum| sum + score).collect();
                sums_by_size[size + 1].extend(longer);
            }
        }
        sums_by_size[self.new_count].iter().map(|&sum| self.statistics_of_sum(sum)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn test_of(cases: &[[Vec<i64>; 2]]) -> PermutationTest {
        PermutationTest::of(cases.iter().map(|[old, new]| [&old[..], new]))
    }

    fn noise(random: &mut Random, cases: usize, sizes: [usize; 2]) -> Vec<[Vec<i64>; 2]> {
        let mut results = |count| (0..count).map(|_| random.between(0, 1 << 30) as i64).collect();
        (0..cases).map(|_| sizes.map(&mut results)).collect()
    }

    #[test]
    fn seven_losses_are_significant_and_six_are_not() {
        let losses = |count| test_of(&vec![[vec![0], vec![9]]; count]);
        assert_eq!((losses(7).as_bad, losses(7).permutations), ([1, 1], 128));
        assert!(losses(7).is_significant() && !losses(6).is_significant());
    }

    #[test]
    fn the_levels_are_nine_and_one_in_a_thousand() {
        let is_significant =
            |as_bad| PermutationTest { as_bad, permutations: 1000 }.is_significant();
        assert_eq!([[9, 2], [10, 1], [10, 2]].map(is_significant), [true, true, false]);
    }

    #[test]
    fn a_tie_between_old_and_new_is_no_separation() {
        let separated = |new: &[i64]| CaseScores::new([&[0, 500], new]).unwrap().statistics()[1];
        assert_eq!([separated(&[501, 900]), separated(&[500, 900])], [1, 0]);
    }

    #[test]
    fn few_results_are_permuted_in_every_way() {
        let new_is_smaller = test_of(&[[vec![0, 100, 300], vec![200, 400]]]);
        let new_is_larger = test_of(&[[vec![0, 200], vec![100, 300, 400]]]);
        for found in [new_is_smaller, new_is_larger] {
            assert_eq!((found.as_bad, found.permutations), ([2, 10], 10));
        }
    }

    #[test]
    fn noise_is_significant_about_once_in_a_hundred() {
        let mut random = Random::new(1, 0);
        for (cases, sizes) in [(10, [1, 1]), (30, [1, 1]), (8, [3, 3]), (12, [1, 4])] {
            let alarms =
                (0..1000).filter(|_| test_of(&noise(&mut random, cases, sizes)).is_significant());
            assert!((2..=18).contains(&alarms.count()), "{cases} cases of {sizes:?}");
        }
    }

    #[test]
    fn a_great_loss_on_a_few_quiet_cases_shows_among_noisy_ones() {
        let mut cases = noise(&mut Random::new(2, 0), 26, [5, 5]);
        assert!(!test_of(&cases).is_significant());
        cases.extend(vec![[vec![0, 1, 2, 3, 4], vec![1 << 20; 5]]; 4]);
        assert!(test_of(&cases).is_significant());
    }

    #[test]
    fn what_is_drawn_is_pinned_whatever_the_order() {
        let mut cases = noise(&mut Random::new(3, 0), 30, [2, 2]);
        let forwards = test_of(&cases);
        cases.reverse();
        for found in [forwards, test_of(&cases)] {
            assert_eq!((found.as_bad, found.permutations), ([201, 250], 317));
        }
    }
}
