//! Choosing the layout of one level of a download.
//!
//! If only a course site could have written the names, its layout is used. If a person could have
//! written them too, the user must choose, unless all choices give the same grades.

use super::fit::{Fit, fit};
use super::hints::Hints;
use super::level::Level;
use super::reading::Reading;
use super::split::Split;
use crate::grading::model::{Choice, Doubt, GradeError, Layout};
use crate::support::error::Error;
use crate::support::message::{Mention, Setting};
use crate::support::text::counted;

const MAX_EXAMPLES: usize = 4;

/// `None` if the level is no course site's.
pub fn split_by_site(level: &Level, hints: Hints) -> Result<Option<Split>, GradeError> {
    let Some(reading) = Reading::best(&level.items, hints) else { return Ok(None) };
    let split = || Split::new(reading.layout, level, &reading.names, hints.is_class);
    let is_ambiguous =
        || reading.differs_from_folders() || !hints.is_class && reading.differs_from_single();
    match (hints.layout, fit(&reading, hints)) {
        (Some(Layout::Folders), Fit::Certain) if reading.has_loose_plans() => {
            let site = reading.layout.description();
            let cause = format!("this is {site}, with plans that lie in no student's folder");
            Err(Error::new(cause).with_hint(Mention::Unset(Setting::Layout)).into())
        }
        (Some(layout), _) if layout != reading.layout || reading.misses_every_plan() => Ok(None),
        (Some(_), _) | (None, Fit::Certain) => Ok(Some(split())),
        (None, Fit::Possible) if is_ambiguous() => {
            Err(doubt(&reading, split().students.len(), hints.is_class).into())
        }
        (None, _) => Ok(None),
    }
}

fn doubt(reading: &Reading, students: usize, is_class: bool) -> Doubt {
    let bundles = reading.items.iter().filter(|item| item.is_bundle).count();
    let singles = usize::from(!is_class && reading.differs_from_single());
    let choice = |(layout, students): (Layout, usize)| Choice {
        value: layout.name().into(),
        label: match layout {
            Layout::Single => layout.description().into(),
            _ => format!("{} ({})", layout.description(), counted(students, "student")),
        },
    };
    let layouts =
        [(reading.layout, students), (Layout::Folders, bundles), (Layout::Single, singles)];
    let choices: Vec<_> = layouts.into_iter().filter(|it| it.1 > 0).map(choice).collect();
    let labels: Vec<_> = choices.iter().map(|choice| &*choice.label).collect();
    Doubt {
        setting: Setting::Layout,
        question: format!("could be {}", labels.join(" or ")),
        details: reading.parsed().take(MAX_EXAMPLES).map(|(item, _)| item.name.into()).collect(),
        choices,
    }
}
