//! Choosing the layout of one level of a download.
//!
//! 1. Each course site's parser reads the names. The one that reads the most is the candidate.
//! 2. If only the site could have written those names, its layout is used.
//! 3. If a person could have written them too, the user must choose, unless all choices give the
//!    same grades.

use std::collections::HashSet;

use super::Layout;
use super::level::{Item, Level};
use super::sites::{self, SiteName, canvas};
use super::split::Split;
use crate::error::Error;
use crate::grading::grade_error::{Choice, Doubt, GradeError, Setting};
use crate::grading::names::matching::Matcher;
use crate::message::Mention;
use crate::text::counted;

const MAX_EXAMPLES: usize = 4;

/// What is known about a download besides its names.
#[derive(Clone, Copy)]
pub struct Hints<'a> {
    pub matcher: &'a Matcher,
    /// What the user asked for.
    pub layout: Option<Layout>,
    /// Whether the user said that each folder or archive is a student's.
    pub is_class: bool,
    /// Whether an id is in a Canvas gradebook that the user gave.
    pub is_canvas_user: &'a (dyn Fn(&str) -> bool + Sync),
}

/// How well a site's pattern explains a level.
pub enum Fit {
    No,
    /// The names fit, but a person could have written them.
    Possible,
    Certain,
}

/// One site's reading of a level.
pub struct Reading<'a> {
    layout: Layout,
    items: &'a [Item<'a>],
    /// One for each item.
    pub names: Vec<Option<SiteName<'a>>>,
    /// The items that have the site's pattern and may hold plans.
    pub with_plans: Vec<(&'a Item<'a>, SiteName<'a>)>,
    /// How many other items may hold plans.
    pub missed: usize,
}

/// `None` if the level is no course site's.
pub fn split_by_site(level: &Level, hints: Hints) -> Result<Option<Split>, GradeError> {
    let Some(reading) = Reading::best(&level.items, hints) else { return Ok(None) };
    let split = || Split::new(reading.layout, level, &reading.names, hints.is_class);
    let is_ambiguous =
        || reading.differs_from_folders() || !hints.is_class && reading.differs_from_single();
    match (hints.layout, reading.fit(hints)) {
        (Some(Layout::Folders), Fit::Certain) if reading.has_loose_plans() => {
            let site = reading.layout.description();
            let cause = format!("this is {site}, with plans that lie in no student's folder");
            Err(Error::new(cause).with_hint(Mention::Unset(Setting::Layout)).into())
        }
        (Some(layout), _) if layout != reading.layout || reading.misses_every_plan() => Ok(None),
        (Some(_), _) | (None, Fit::Certain) => Ok(Some(split())),
        (None, Fit::Possible) if is_ambiguous() => {
            Err(reading.doubt(split().students.len(), hints.is_class).into())
        }
        (None, _) => Ok(None),
    }
}

impl<'a> Reading<'a> {
    fn best(items: &'a [Item<'a>], hints: Hints) -> Option<Self> {
        let texts = Vec::from_iter(items.iter().map(|item| item.name));
        // Canvas's pattern is loose enough to fit other sites' names. So it loses ties, and has to
        // compete even if the user asks for it.
        let only = hints.layout.filter(|&layout| layout.is_site() && layout != Layout::Canvas);
        let candidates = Layout::ALL.into_iter().filter(|&it| only.is_none_or(|only| only == it));
        let readings = candidates.map(|layout| (layout, sites::read(layout, &texts, hints)));
        // Of two patterns in one name, the second is part of what a student called their file.
        let (layout, names) = readings.max_by_key(|(layout, names)| {
            let file_lengths = names.iter().flatten().map(|name| name.file.len());
            (file_lengths.clone().count(), *layout != Layout::Canvas, file_lengths.sum::<usize>())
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

    fn misses_every_plan(&self) -> bool {
        self.with_plans.is_empty() && self.missed > 0
    }

    fn fit(&self, hints: Hints) -> Fit {
        match self.layout {
            Layout::Canvas => canvas::fit(self, hints),
            _ if self.missed < self.parsed().count() => Fit::Certain,
            _ if self.misses_every_plan() => Fit::No,
            _ => Fit::Possible,
        }
    }

    fn owners_with_plans(&self) -> usize {
        self.with_plans.iter().map(|(_, name)| &name.owner).collect::<HashSet<_>>().len()
    }

    fn differs_from_folders(&self) -> bool {
        self.has_loose_plans() || self.owners_with_plans() < self.with_plans.len()
    }

    fn differs_from_single(&self) -> bool {
        self.has_loose_plans() || self.owners_with_plans() > 1 || self.missed > 0
    }

    fn doubt(&self, students: usize, is_class: bool) -> Doubt {
        let bundles = self.items.iter().filter(|item| item.is_bundle).count();
        let singles = usize::from(!is_class && self.differs_from_single());
        let choice = |(layout, students): (Layout, usize)| Choice {
            value: layout.name().into(),
            label: match layout {
                Layout::Single => layout.description().into(),
                _ => format!("{} ({})", layout.description(), counted(students, "student")),
            },
        };
        let layouts =
            [(self.layout, students), (Layout::Folders, bundles), (Layout::Single, singles)];
        let choices: Vec<_> = layouts.into_iter().filter(|it| it.1 > 0).map(choice).collect();
        let labels: Vec<_> = choices.iter().map(|choice| &*choice.label).collect();
        Doubt {
            setting: Setting::Layout,
            question: format!("could be {}", labels.join(" or ")),
            details: self.parsed().take(MAX_EXAMPLES).map(|(item, _)| item.name.into()).collect(),
            choices,
        }
    }
}
