//! Dynamic programming on a map that is a [`single`] path, or paths around a [`hub`].
//!
//! Both find a plan for one window, and a [`WindowSearch`] chooses the windows. If the [`layout`]
//! had to ignore some edges, the plans are still valid, but no window is refuted.

mod hub;
mod layout;
mod single;

use self::layout::Paths;
use super::refuted::RefutedWindows;
use crate::model::Disparity;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;
use crate::solve::window_search::WindowSearch;

pub struct PathSolver<'a> {
    problem: Problem<'a>,
    layout: Paths,
    search: WindowSearch,
}

impl<'a> PathSolver<'a> {
    /// `None` if the map has no such shape, or the tables would be too large.
    pub fn new(problem: Problem<'a>, limits: Disparity) -> Option<Self> {
        let layout = Paths::find(problem)?;
        let fits = layout.hub.is_none() || hub::tables_fit(problem, &layout.paths);
        fits.then(|| Self { problem, layout, search: WindowSearch::new(limits) })
    }

    #[cfg(test)]
    pub fn is_one_path(&self) -> bool {
        self.layout.hub.is_none()
    }

    /// Improves `best` and raises the bound, until no window is left to try.
    pub fn advance(
        &mut self,
        refuted: &mut RefutedWindows,
        best: &mut Candidate,
        budget: &mut Budget,
        limit: &Budget,
    ) -> Result<(), Exhausted> {
        let Self { problem, layout: Paths { hub, paths, has_every_edge }, search } = self;
        search.run(best.disparity, |window: Window| {
            budget.check()?;
            // A window cannot be paused, so it may outlast the slice.
            let own = &mut limit.remainder();
            let found = match *hub {
                Some(hub) => hub::plan_within(*problem, hub, paths, window, own),
                None => single::plan_within(*problem, &paths[0], window, own),
            };
            budget.charge(own.work());
            let found = found?;
            if found.is_none() && *has_every_edge {
                refuted.insert(window);
            }
            Ok(found.map(|district_of| {
                let found = Candidate::new(*problem, district_of);
                let Window { low, high } = Window::of(found.disparity);
                best.keep_better(found);
                // The hub's district may be too small. The search is told that the plan fits, since
                // the window cannot be refuted. That may end it early, but proves nothing false.
                Disparity::new(high.max(window.low), low.max(window.low))
            }))
        })
    }
}
