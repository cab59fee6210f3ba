//! The order of the leaderboard.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::grading::model::{Graded, Points};
use crate::suite::natural_order;
use crate::suite::record::CaseResult;

/// Best first, each with its rank.
pub fn ranked(graded: Vec<Graded>) -> Vec<Graded> {
    let mut ranked: Vec<_> =
        graded.into_iter().map(|graded| (SortKey::of(&graded), graded)).collect();
    ranked.sort_by(|a, b| a.0.order(&b.0).then_with(|| natural_order(&a.1.name, &b.1.name)));
    for place in 0..ranked.len() {
        let earlier = place.checked_sub(1).map(|earlier| &ranked[earlier]);
        let tie = earlier.filter(|earlier| earlier.0.shares_rank(&ranked[place].0));
        ranked[place].1.rank = tie.map_or(place + 1, |tie| tie.1.rank);
    }
    ranked.into_iter().map(|(_, graded)| graded).collect()
}

/// Points come first, then accepted plans, then finite disparities, then the product of those.
struct SortKey {
    points: Option<Points>,
    counts: [usize; 2],
    product: [BigUint; 2],
}

impl SortKey {
    fn of(graded: &Graded) -> Self {
        let accepted = graded.results().filter_map(CaseResult::disparity);
        let finite = accepted.clone().filter(|disparity| disparity.is_finite());
        let product = [
            finite.clone().map(|d| d.max_voters()).product(),
            finite.clone().map(|d| d.min_voters()).product(),
        ];
        Self {
            points: graded.final_points.clone(),
            counts: [accepted.count(), finite.count()],
            product,
        }
    }

    fn order(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| &a.product[0] * &b.product[1];
        (&other.points, other.counts)
            .cmp(&(&self.points, self.counts))
            .then_with(|| cross(self, other).cmp(&cross(other, self)))
    }

    fn shares_rank(&self, other: &Self) -> bool {
        if self.points.is_some() { self.points == other.points } else { self.order(other).is_eq() }
    }
}
