//! Dynamic programming on maps that are a [`path`], or paths around a [`hub`].

mod hub;
mod layout;
mod path;

use self::layout::Layout;
use super::staircase::Staircase;
use crate::model::Disparity;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;
use crate::solve::window_search::WindowSearch;

pub struct Corridors<'a> {
    problem: Problem<'a>,
    layout: Layout,
    search: WindowSearch,
}

impl<'a> Corridors<'a> {
    /// `None` if the map has no such shape, or the tables would be too large.
    pub fn find(problem: Problem<'a>, limits: Disparity) -> Option<Self> {
        let layout = Layout::find(problem)?;
        (layout.hub.is_none() || hub::tables_fit(problem, &layout.corridors)).then(|| Self {
            problem,
            layout,
            search: WindowSearch::new(limits),
        })
    }

    #[cfg(test)]
    pub fn is_one_path(&self) -> bool {
        self.layout.hub.is_none()
    }

    /// Improves `best`, and at the end raises the bound if no edge was ignored.
    pub fn advance(
        &mut self,
        stairs: &mut Staircase,
        best: &mut Candidate,
        budget: &mut Budget,
        limit: &Budget,
    ) -> Result<(), Exhausted> {
        let Self { problem, layout: Layout { hub, corridors, is_exact }, search } = self;
        search.run(best.disparity, |window: Window| {
            budget.check()?;
            // A window cannot be taken up again, so it may outlast the slice.
            let own = &mut limit.remainder();
            let found = match *hub {
                Some(hub) => hub::plan_within(*problem, hub, corridors, window, own),
                None => path::plan_within(*problem, &corridors[0], window, own),
            };
            budget.charge(own.work());
            let found = found?;
            if found.is_none() && *is_exact {
                stairs.refute(window);
            }
            Ok(found.map(|district_of| {
                let found = Candidate::new(*problem, district_of);
                let Window { low, high } = Window::of(found.disparity);
                best.keep_better(found);
                // A hub's district that is too small counts as if it were not.
                Disparity::new(high.max(window.low), low.max(window.low))
            }))
        })
    }
}
