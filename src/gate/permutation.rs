//! How often chance alone makes the new results look as bad as they do.
//!
//! If nothing has changed, it is arbitrary which of a case's results are called new. So they are
//! dealt out again, within each case, and two measures are taken of each deal: how much worse the
//! new results are in all, and on how many cases each of them is worse than each old one. The first
//! finds a slight loss everywhere, and the second the collapse of a few cases. They share the 1%.

use crate::random::Random;

/// The level of each measure, in thousandths.
const LEVELS: [u64; 2] = [9, 1];
/// With fewer ways to deal the results, even the worst is not rare enough.
pub const FEWEST_DEALS: u64 = 1000_u64.div_ceil(LEVELS[0]);
/// Up to this many ways are all tried. Of more, this many are drawn from a fixed seed.
const MOST_DEALS: u64 = 20_000;
/// When this many deals are as bad by both measures, the rest can change no decision.
const ENOUGH: u64 = MOST_DEALS / 100;

type Measures = [i64; 2];

/// Of `deals`, how many were at least as bad as the real one, by each measure.
pub struct Chance {
    as_bad: [u64; 2],
    deals: u64,
}

impl Chance {
    /// Each case is the logarithms of its old results, and of its new ones.
    pub fn of<'a>(cases: impl Iterator<Item = [&'a [i64]; 2]>) -> Self {
        let mut cases: Vec<_> = cases.filter_map(Deck::new).collect();
        // So that neither the order of the cases nor their names matter to what is drawn.
        cases.sort();
        let real = cases.iter().map(Deck::measures).fold([0, 0], add);
        let mut chance = Self { as_bad: [0, 0], deals: 0 };
        if deals(cases.iter().map(|deck| [deck.hand, deck.scores.len() - deck.hand])) <= MOST_DEALS
        {
            let all = cases.iter().fold(vec![[0, 0]], |totals, deck| {
                let hands = deck.every_hand().into_iter();
                hands.flat_map(|hand| totals.iter().map(move |&total| add(total, hand))).collect()
            });
            all.into_iter().for_each(|deal| chance.count(deal, real));
            return chance;
        }
        let mut random = Random::new(0, 0);
        chance.count(real, real);
        while chance.deals < MOST_DEALS && chance.as_bad.iter().any(|&count| count <= ENOUGH) {
            chance
                .count(cases.iter_mut().map(|deck| deck.deal(&mut random)).fold([0, 0], add), real);
        }
        chance
    }

    fn count(&mut self, deal: Measures, real: Measures) {
        self.deals += 1;
        self.as_bad =
            [0, 1].map(|index| self.as_bad[index] + u64::from(deal[index] >= real[index]));
    }

    pub fn is_rare(&self) -> bool {
        self.as_bad.iter().zip(LEVELS).any(|(count, level)| 1000 * count <= level * self.deals)
    }

    /// For display only. It is at most 0.01 just if the result [`Self::is_rare`].
    pub fn p_value(&self) -> f64 {
        let each = self.as_bad.iter().zip(LEVELS);
        each.map(|(count, level)| (10 * count) as f64 / (level * self.deals) as f64)
            .fold(1.0, f64::min)
    }
}

/// The ways to deal cases that have these numbers of old and new results, or a huge number.
pub fn deals(cases: impl Iterator<Item = [usize; 2]>) -> u64 {
    let ways = |[old, new]: [usize; 2]| {
        let (fewer, more) = (old.min(new) as u64, old.max(new) as u64);
        (1..=fewer).try_fold(1u64, |ways, step| Some(ways.checked_mul(more + step)? / step))
    };
    cases.map(|case| ways(case).unwrap_or(u64::MAX)).fold(1, u64::saturating_mul)
}

fn add(a: Measures, b: Measures) -> Measures {
    [a[0] + b[0], a[1] + b[1]]
}

/// One case's results. The first `hand` are those called new, and a greater score is worse.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Deck {
    scores: Vec<i64>,
    hand: usize,
    /// The sum of the worst hand, if each of its scores is greater than each of the others.
    collapse: Option<i64>,
}

impl Deck {
    /// `None` if all results are equal, which tells nothing.
    fn new([old, new]: [&[i64]; 2]) -> Option<Self> {
        // Dealing the smaller side is quicker, and the same once better and worse are swapped.
        let (sign, hand, rest) =
            if new.len() <= old.len() { (1, new, old) } else { (-1, old, new) };
        let logs = || hand.iter().chain(rest).map(|log| sign * log);
        let (least, most) = (logs().min()?, logs().max()?);
        // Between counting each case alike and letting the noisiest drown the others.
        let scale = Some((most - least).isqrt()).filter(|&scale| scale > 0)?;
        let mut scores: Vec<_> = logs().map(|log| ((log - least) << 10) / scale).collect();
        let hand = hand.len();
        scores[..hand].sort_unstable();
        scores[hand..].sort_unstable();
        let mut ranked = scores.clone();
        ranked.sort_unstable_by(|a, b| b.cmp(a));
        let collapse = (ranked[hand - 1] > ranked[hand]).then(|| ranked[..hand].iter().sum());
        Some(Self { scores, hand, collapse })
    }

    fn measures_of(&self, sum: i64) -> Measures {
        [sum, i64::from(self.collapse == Some(sum))]
    }

    fn measures(&self) -> Measures {
        self.measures_of(self.scores[..self.hand].iter().sum())
    }

    fn deal(&mut self, random: &mut Random) -> Measures {
        for place in 0..self.hand {
            let drawn = place + random.below(self.scores.len() - place);
            self.scores.swap(place, drawn);
        }
        self.measures()
    }

    fn every_hand(&self) -> Vec<Measures> {
        let mut sums_by_size = vec![Vec::new(); self.hand + 1];
        sums_by_size[0].push(0);
        for score in &self.scores {
            for size in (0..self.hand).rev() {
                let longer: Vec<_> = sums_by_size[size].iter().map(|sum| sum + score).collect();
                sums_by_size[size + 1].extend(longer);
            }
        }
        sums_by_size[self.hand].iter().map(|&sum| self.measures_of(sum)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chance(cases: &[[Vec<i64>; 2]]) -> Chance {
        Chance::of(cases.iter().map(|[old, new]| [&old[..], new]))
    }

    fn noise(random: &mut Random, cases: usize, sizes: [usize; 2]) -> Vec<[Vec<i64>; 2]> {
        let mut results = |count| (0..count).map(|_| random.between(0, 1 << 30) as i64).collect();
        (0..cases).map(|_| sizes.map(&mut results)).collect()
    }

    #[test]
    fn seven_losses_are_rare_and_six_are_not() {
        let losses = |count| chance(&vec![[vec![0], vec![9]]; count]);
        assert_eq!((losses(7).as_bad, losses(7).deals), ([1, 1], 128));
        assert!(losses(7).is_rare() && !losses(6).is_rare());
    }

    #[test]
    fn few_results_are_dealt_in_every_way() {
        let new_is_smaller = chance(&[[vec![0, 100, 300], vec![200, 400]]]);
        let new_is_larger = chance(&[[vec![0, 200], vec![100, 300, 400]]]);
        for found in [new_is_smaller, new_is_larger] {
            assert_eq!((found.as_bad, found.deals), ([2, 10], 10));
        }
    }

    #[test]
    fn noise_is_rare_about_once_in_a_hundred() {
        let mut random = Random::new(1, 0);
        for (cases, sizes) in [(10, [1, 1]), (30, [1, 1]), (8, [3, 3]), (12, [1, 4])] {
            let rare = (0..1000).filter(|_| chance(&noise(&mut random, cases, sizes)).is_rare());
            assert!((2..=18).contains(&rare.count()), "{cases} cases of {sizes:?}");
        }
    }

    #[test]
    fn the_collapse_of_a_few_quiet_cases_is_not_drowned() {
        let mut cases = noise(&mut Random::new(2, 0), 26, [5, 5]);
        assert!(!chance(&cases).is_rare());
        cases.extend(vec![[vec![0, 1, 2, 3, 4], vec![1 << 20; 5]]; 4]);
        assert!(chance(&cases).is_rare());
    }

    #[test]
    fn what_is_drawn_is_pinned_whatever_the_order() {
        let mut cases = noise(&mut Random::new(3, 0), 30, [2, 2]);
        let forwards = chance(&cases);
        cases.reverse();
        for found in [forwards, chance(&cases)] {
            assert_eq!((found.as_bad, found.deals), ([201, 250], 317));
        }
    }
}
