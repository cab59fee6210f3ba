//! The windows that no plan fits, and the lower bound that follows from them.
//!
//! Every method reports here, so the choice of windows to try can never make a bound wrong.

use crate::model::Disparity;
use crate::solve::bound::Bound;
use crate::solve::budget::Exhausted;
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// A widening stops when all it could still gain is what it has gained over this.
const CLOSE_ENOUGH: u64 = 8;

pub struct Staircase {
    start: Bound,
    total: u64,
    /// None contains another, so both ends rise.
    refuted: Vec<Window>,
}

/// A plan whose smallest district has `least..=most` voters has one of at least `floor`.
#[derive(Clone, Copy)]
struct Step {
    least: u64,
    most: u64,
    floor: u64,
}

impl Staircase {
    pub fn new(problem: Problem, start: Bound) -> Self {
        Self { start, total: problem.voters.iter().sum(), refuted: Vec::new() }
    }

    /// Records that no plan has all its districts within `window`.
    pub fn refute(&mut self, window: Window) {
        if !self.refuted.iter().any(|wider| wider.contains(window)) {
            self.refuted.retain(|&narrower| !window.contains(narrower));
            let place = self.refuted.partition_point(|other| other.low < window.low);
            self.refuted.insert(place, window);
        }
    }

    /// Records `refuted`, and about the widest window around it that `refutes` as well, as far as
    /// that helps against `best`.
    pub fn refute_around(
        &mut self,
        mut refuted: Window,
        best: Disparity,
        mut refutes: impl FnMut(Window) -> Result<bool, Exhausted>,
    ) -> Result<(), Exhausted> {
        self.refute(refuted);
        let down = refuted.low.saturating_sub(Window::beating_up_to(best, refuted.high).low);
        let up =
            Window::beating(best, refuted.low).high.min(self.total).saturating_sub(refuted.high);
        for (down, up) in [(down, up), (down, 0), (0, up)] {
            let (from, steps) = (refuted, down.max(up));
            let (mut reached, mut in_reach) = (0, steps);
            while in_reach - reached > reached / CLOSE_ENOUGH {
                let tried = reached + (in_reach - reached).div_ceil(2);
                let part = |all| (u128::from(all) * u128::from(tried) / u128::from(steps)) as u64;
                let low = from.low.saturating_sub(part(down)).max(1);
                let window = Window { low, high: from.high.saturating_add(part(up)) };
                if refutes(window)? {
                    self.refute(window);
                    (refuted, reached) = (window, tried);
                } else {
                    in_reach = tried - 1;
                }
            }
        }
        Ok(())
    }

    pub fn bound(&self) -> Bound {
        let weakest = self.weakest().unwrap_or(Window { low: 0, high: self.total });
        let disparity = Disparity::new(weakest.high, weakest.low).max(self.start.disparity);
        Bound { disparity, ..self.start }
    }

    /// The window of the lowest disparity that is not refuted. `None` if no finite one is left.
    pub fn weakest(&self) -> Option<Window> {
        let corners = self.steps().map(|step| Window { low: step.most, high: step.floor });
        corners.min_by_key(|corner| Disparity::new(corner.high, corner.low))
    }

    /// The first and last of `least..=most` that the smallest district can have in a plan that
    /// beats `best`.
    pub fn unsettled(&self, (least, most): (u64, u64), best: Disparity) -> Option<(u64, u64)> {
        let clipped = |step: Step| {
            let first = Window::beating_up_to(best, step.floor).low;
            (first.max(step.least).max(least), step.most.min(most))
        };
        let open = self.steps().map(clipped).filter(|(first, last)| first <= last);
        open.reduce(|(first, _), (_, last)| (first, last))
    }

    fn steps(&self) -> impl Iterator<Item = Step> {
        let limits = self.start.limits;
        let starts = self.refuted.iter().map(|window| (window.low, window.high.saturating_add(1)));
        let ends = self.refuted.iter().map(|window| window.low - 1).chain([u64::MAX]);
        let steps =
            std::iter::once((1, 0)).chain(starts).zip(ends).map(move |((least, floor), most)| {
                Step {
                    least,
                    most: most.min(limits.min_voters()),
                    floor: floor.max(limits.max_voters()),
                }
            });
        steps.filter(|step| step.least <= step.most && step.floor <= self.total)
    }
}
