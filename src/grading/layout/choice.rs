//! Choosing the layout of one level of a download.
//!
//! The candidate is the course site whose pattern fits the most names. It is used if the names are
//! typical of it. If a person could have written them too, the layout is in doubt, unless every
//! reading gives the same grades.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::Layout;
use super::level::{Item, Level};
use super::sites::{self, Fit, SiteName, blackboard, canvas};
use super::split::Split;
use crate::error::Error;
use crate::grading::grade_error::{Choice, Doubt, GradeError, Setting};
use crate::grading::names::matching::Matcher;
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

/// One site's reading of a level.
struct Reading<'a> {
    layout: Layout,
    items: &'a [Item<'a>],
    names: Vec<Option<SiteName<'a>>>,
    matcher: &'a Matcher,
}

/// `None` if the level is no course site's.
pub fn split_by_site(level: &Level, hints: Hints) -> Result<Option<Split>, GradeError> {
    let Some(reading) = best_reading(level, hints) else { return Ok(None) };
    let split = || Split::new(reading.layout, level, &reading.names, hints.is_class);
    let rivals =
        if hints.is_class { &[Layout::Folders][..] } else { &[Layout::Folders, Layout::Single] };
    match (hints.layout, reading.fit(hints)) {
        (Some(Layout::Folders), Fit::Certain) if reading.has_loose_plans() => {
            let site = reading.layout.description();
            let cause = format!("this is {site}, with plans that lie in no student's folder");
            Err(Error::new(cause).with_hint("leave out --layout").into())
        }
        (Some(Layout::Folders), _) => Ok(None),
        (Some(_), _) if reading.misses_every_plan() => Ok(None),
        (Some(_), _) | (None, Fit::Certain) => Ok(Some(split())),
        (None, Fit::Possible) if rivals.iter().any(|&rival| reading.differs_from(rival)) => {
            Err(reading.doubt(split().students.len(), hints.is_class).into())
        }
        (None, _) => Ok(None),
    }
}

fn best_reading<'a>(level: &'a Level, hints: Hints<'a>) -> Option<Reading<'a>> {
    let (items, matcher) = (&level.items[..], hints.matcher);
    let sites = Layout::ALL.into_iter().filter(|layout| layout.is_site());
    let readings = sites.map(|layout| {
        let names = sites::read(layout, items, matcher, hints.is_canvas_user);
        Reading { layout, items, names, matcher }
    });
    let is_wanted =
        |reading: &Reading| hints.layout.is_none_or(|it| it == reading.layout || !it.is_site());
    // Canvas's pattern is loose enough to fit other sites' names, so it loses ties, and is not used
    // against a better one even on request. Of the others, the pattern that comes first in the
    // names is the site's, and the rest is what students called their files.
    let best = readings
        .filter(|reading| is_wanted(reading) || hints.layout == Some(Layout::Canvas))
        .max_by_key(|reading| {
            let names = reading.names.iter().flatten();
            let prefixes = reading.parsed().map(|(item, name)| item.name.len() - name.file.len());
            (names.count(), reading.layout != Layout::Canvas, Reverse(prefixes.sum::<usize>()))
        });
    best.filter(|best| is_wanted(best) && best.parsed().next().is_some())
}

impl<'a> Reading<'a> {
    fn parsed(&self) -> impl Iterator<Item = (&Item<'a>, &SiteName<'a>)> {
        self.items.iter().zip(&self.names).filter_map(|(item, name)| Some((item, name.as_ref()?)))
    }

    /// The items that may hold plans, each with its name if that has the site's pattern.
    fn with_plans(&self) -> impl Iterator<Item = (&Item<'a>, Option<&SiteName<'a>>)> {
        let all = self.items.iter().zip(self.names.iter().map(Option::as_ref));
        all.filter(|(item, name)| {
            item.may_hold_plans(name.map_or(item.name, |name| name.file), self.matcher)
        })
    }

    fn has_loose_plans(&self) -> bool {
        self.with_plans().any(|(item, name)| name.is_some() && !item.is_bundle)
    }

    fn misses_every_plan(&self) -> bool {
        self.with_plans().next().is_some() && self.with_plans().all(|(_, name)| name.is_none())
    }

    fn fit(&self, hints: Hints) -> Fit {
        let unparsed = self.items.iter().zip(&self.names).filter(|(_, name)| name.is_none());
        let others = unparsed.filter(|(item, _)| item.may_hold_plans(item.name, self.matcher));
        let (parsed, others) = (Vec::from_iter(self.parsed()), others.count());
        match self.layout {
            Layout::Canvas => canvas::fit(&parsed, self.items.len(), others, hints),
            Layout::Blackboard if !parsed.iter().any(|it| blackboard::is_in_english(it.1)) => {
                let has_receipt = parsed.iter().any(|(_, name)| name.is_receipt);
                let has_file = parsed.iter().any(|(_, name)| !name.is_receipt);
                if has_receipt && has_file && others == 0 { Fit::Possible } else { Fit::No }
            }
            _ if others < parsed.len() => Fit::Certain,
            _ if self.misses_every_plan() => Fit::No,
            _ => Fit::Possible,
        }
    }

    /// Whether `rival` would group the plans in another way, or lose some.
    fn differs_from(&self, rival: Layout) -> bool {
        let mut first_items = HashMap::new();
        self.with_plans().enumerate().any(|(position, (item, name))| {
            let Some(name) = name else { return rival == Layout::Single };
            let first = *first_items.entry(&name.owner).or_insert(position);
            !item.is_bundle || first != if rival == Layout::Single { 0 } else { position }
        })
    }

    fn doubt(&self, students: usize, is_class: bool) -> Doubt {
        let bundles = self.items.iter().filter(|item| item.is_bundle).count();
        let singles = usize::from(!is_class && self.differs_from(Layout::Single));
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
