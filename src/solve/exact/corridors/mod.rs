//! Dynamic programming on maps that are a [`path`], or paths around a [`hub`].

mod hub;
mod layout;
mod narrowing;
mod path;

use self::layout::Layout;
use self::narrowing::Narrowing;
use super::staircase::Staircase;
use crate::model::{Disparity, Instance};
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::window::Window;

pub struct Corridors<'a> {
    instance: &'a Instance,
    layout: Layout,
    narrowing: Narrowing,
}

impl<'a> Corridors<'a> {
    /// `None` if the map has no such shape, or the tables would be too large.
    pub fn find(instance: &'a Instance, limits: Disparity) -> Option<Self> {
        let layout = Layout::find(instance)?;
        (layout.hub.is_none() || hub::tables_fit(instance, &layout.corridors)).then(|| Self {
            instance,
            layout,
            narrowing: Narrowing::new(limits),
        })
    }

    pub fn is_one_path(&self) -> bool {
        self.layout.hub.is_none()
    }

    /// Improves `best`, and at the end raises the bound if no edge was ignored.
    pub fn advance(
        &mut self,
        stairs: &mut Staircase,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let Self { instance, layout: Layout { hub, corridors, is_exact }, narrowing } = self;
        let floor = narrowing.optimum(best.disparity, |window: Window| {
            budget.spend(0)?;
            // A window cannot be taken up again, so it is finished even if it outlasts the slice.
            let own = &mut budget.unlimited();
            let found = match *hub {
                Some(hub) => hub::plan_within(instance, hub, corridors, window, own)?,
                None => path::plan_within(instance, &corridors[0], window, own)?,
            };
            let _ = budget.spend(own.work() as usize);
            Ok(found.map(|district_of| {
                let found = Candidate::new(*instance, district_of);
                let Window { low, high } = Window::of(found.disparity);
                best.keep_better(found);
                // A hub's district that is too small counts as if it were not.
                Disparity::new(high.max(window.low), low.max(window.low))
            }))
        })?;
        if *is_exact {
            stairs.raise(floor);
        }
        Ok(())
    }
}
