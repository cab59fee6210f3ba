//! One course site's reading of a level. The site that reads the most names is the candidate.

use std::collections::HashSet;

use super::hints::Hints;
use super::level::Item;
use super::sites::{self, SiteName};
use crate::grading::model::Layout;

pub struct Reading<'a> {
    pub layout: Layout,
    pub items: &'a [Item<'a>],
    /// One for each item.
    pub names: Vec<Option<SiteName<'a>>>,
    /// The items that have the site's pattern and may hold plans.
    pub with_plans: Vec<(&'a Item<'a>, SiteName<'a>)>,
    /// How many other items may hold plans.
    pub missed: usize,
}

/// Ranks the sites. Each field settles only what those above it leave open.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Coverage {
    names_read: usize,
    /// Canvas's pattern is loose enough to fit other sites' names.
    is_not_canvas: bool,
    /// Of two patterns in one name, the second is part of what a student called their file.
    length_of_file_names: usize,
}

impl<'a> Reading<'a> {
    /// `None` if no name has any site's pattern.
    pub fn best(items: &'a [Item<'a>], hints: Hints) -> Option<Self> {
        let texts = Vec::from_iter(items.iter().map(|item| item.name));
        // Canvas has to compete even if the user asks for it, because its pattern is so loose.
        let only = hints.layout.filter(|&layout| layout.is_site() && layout != Layout::Canvas);
        let candidates = Layout::ALL.into_iter().filter(|&it| only.is_none_or(|only| only == it));
        let readings = candidates.map(|layout| (layout, sites::read(layout, &texts, hints)));
        let (layout, names) = readings.max_by_key(|(layout, names)| Coverage {
            names_read: names.iter().flatten().count(),
            is_not_canvas: *layout != Layout::Canvas,
            length_of_file_names: names.iter().flatten().map(|name| name.file.len()).sum(),
        })?;
        names.iter().flatten().next()?;
        let (mut with_plans, mut missed) = (Vec::new(), 0);
        for (item, name) in items.iter().zip(&names) {
            if item.may_hold_plans(name.as_ref().map_or(item.name, |it| it.file), hints.matcher) {
                with_plans.extend(name.clone().map(|name| (item, name)));
                missed += usize::from(name.is_none());
            }
        }
        Some(Self { layout, items, names, with_plans, missed })
    }

    pub fn parsed(&self) -> impl Iterator<Item = (&Item<'a>, &SiteName<'a>)> {
        self.items.iter().zip(&self.names).filter_map(|(item, name)| Some((item, name.as_ref()?)))
    }

    pub fn has_loose_plans(&self) -> bool {
        self.with_plans.iter().any(|(item, _)| !item.is_bundle)
    }

    pub fn misses_every_plan(&self) -> bool {
        self.with_plans.is_empty() && self.missed > 0
    }

    fn owners_with_plans(&self) -> usize {
        self.with_plans.iter().map(|(_, name)| &name.owner).collect::<HashSet<_>>().len()
    }

    pub fn differs_from_folders(&self) -> bool {
        self.has_loose_plans() || self.owners_with_plans() < self.with_plans.len()
    }

    pub fn differs_from_single(&self) -> bool {
        self.has_loose_plans() || self.owners_with_plans() > 1 || self.missed > 0
    }
}
