//! The windows that no plan fits, kept as a Pareto front, and the lower bound that follows.
//!
//! If `low..=high` is refuted, a plan whose smallest district has at least `low` voters must have a
//! district of more than `high`. So the refuted windows cut the possible sizes of the smallest
//! district into [`Band`]s, each with a least size for the largest district. Every plan of finite
//! disparity lies in some band, so the lowest ratio that any band allows is a bound.

use crate::model::Disparity;
use crate::solve::bound::Bound;
use crate::solve::budget::Exhausted;
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// A widening stops when it could gain no more than what it has gained, divided by this.
const WIDENING_PRECISION: u64 = 8;

pub struct RefutedWindows {
    /// What was proven before any window was refuted.
    initial: Bound,
    total_voters: u64,
    /// Invariant: no plan fits any of them. None contains another, so both ends rise.
    windows: Vec<Window>,
}

/// A plan whose smallest district has `first..=last` voters has a district of at least `min_high`.
#[derive(Clone, Copy)]
struct Band {
    first: u64,
    last: u64,
    min_high: u64,
}

impl RefutedWindows {
    pub fn new(problem: Problem, initial: Bound) -> Self {
        Self { initial, total_voters: problem.voters.iter().sum(), windows: Vec::new() }
    }

    /// Records that no plan fits `window`. No plan fits a window inside it either, so such windows
    /// need not be kept.
    pub fn insert(&mut self, window: Window) {
        debug_assert!(window.low >= 1);
        if !self.windows.iter().any(|wider| wider.contains(window)) {
            self.windows.retain(|&narrower| !window.contains(narrower));
            let place = self.windows.partition_point(|other| other.low < window.low);
            self.windows.insert(place, window);
        }
        debug_assert!(self.windows.is_sorted_by(|a, b| a.low < b.low && a.high < b.high));
    }

    /// Records `refuted`, and then widens it by binary search for as long as `refutes` agrees: at
    /// both ends, then downwards, then upwards. It stops where a plan within the window would no
    /// longer beat `best`. Only windows that `refutes` itself has confirmed are recorded.
    pub fn insert_and_widen(
        &mut self,
        mut refuted: Window,
        best: Disparity,
        mut refutes: impl FnMut(Window) -> Result<bool, Exhausted>,
    ) -> Result<(), Exhausted> {
        self.insert(refuted);
        let lowest = Window::beating_up_to(best, refuted.high).low;
        let highest = Window::beating(best, refuted.low).high.min(self.total_voters);
        let (down, up) = (refuted.low.saturating_sub(lowest), highest.saturating_sub(refuted.high));
        for (down, up) in [(down, up), (down, 0), (0, up)] {
            let (from, steps) = (refuted, down.max(up));
            let (mut gained, mut max_gain) = (0, steps);
            while max_gain - gained > gained / WIDENING_PRECISION {
                let tried = gained + (max_gain - gained).div_ceil(2);
                let part = |all| (u128::from(all) * u128::from(tried) / u128::from(steps)) as u64;
                let low = from.low.saturating_sub(part(down)).max(1);
                let window = Window { low, high: from.high.saturating_add(part(up)) };
                if refutes(window)? {
                    self.insert(window);
                    (refuted, gained) = (window, tried);
                } else {
                    max_gain = tried - 1;
                }
            }
        }
        Ok(())
    }

    /// The best bound that is proven. It is infinite if no band is left.
    pub fn bound(&self) -> Bound {
        let lowest = self.lowest_open().unwrap_or(Window { low: 0, high: self.total_voters });
        let disparity = Disparity::new(lowest.high, lowest.low).max(self.initial.disparity);
        Bound { disparity, ..self.initial }
    }

    /// The window of the lowest ratio that is not refuted, and so the one that holds the bound down.
    pub fn lowest_open(&self) -> Option<Window> {
        let corners = self.bands().map(|band| Window { low: band.last, high: band.min_high });
        corners.min_by_key(|corner| Disparity::new(corner.high, corner.low))
    }

    /// The first and last of `first..=last` that the smallest district may still have in a plan
    /// that beats `best`.
    pub fn open_range(&self, (first, last): (u64, u64), best: Disparity) -> Option<(u64, u64)> {
        let clipped = |band: Band| {
            let useful_from = Window::beating_up_to(best, band.min_high).low;
            (useful_from.max(band.first).max(first), band.last.min(last))
        };
        let open = self.bands().map(clipped).filter(|(first, last)| first <= last);
        open.reduce(|(first, _), (_, last)| (first, last))
    }

    /// A band begins at 1 and at each window's low end, and reaches to the next. So together they
    /// leave out no size, except those that [`Bound::limits`] or the total of the voters rule out.
    fn bands(&self) -> impl Iterator<Item = Band> {
        let limits = self.initial.limits;
        let starts = self.windows.iter().map(|window| (window.low, window.high.saturating_add(1)));
        let ends = self.windows.iter().map(|window| window.low - 1).chain([u64::MAX]);
        let band = move |((first, min_high), last): ((u64, u64), u64)| Band {
            first,
            last: last.min(limits.min_voters()),
            min_high: min_high.max(limits.max_voters()),
        };
        let bands = std::iter::once((1, 0)).chain(starts).zip(ends).map(band);
        bands.filter(|band| band.first <= band.last && band.min_high <= self.total_voters)
    }
}
