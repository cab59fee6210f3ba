//! Whether a course site wrote the names that have its pattern, or a person did.
//!
//! Most patterns have a fixed word, so it is enough to count the names. Canvas's has none, and people
//! write names like `run_3_1000_log.txt` themselves. So it has rules of its own.

#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::hash::Hash;

use super::hints::Hints;
use super::reading::Reading;
use super::sites::{ANONYMOUS, SiteName};
use crate::grading::model::Layout;

/// How well a site's pattern explains a level, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// The names fit, but a person could have written them.
    Possible,
    Certain,
}

/// What becomes of the plans if the level is not Canvas's. The better that is, the less it takes to
/// turn Canvas down.
#[derive(Clone, Copy)]
enum Fallback {
    /// They lie loose under Canvas's names, and no other layout would grade them.
    Ungraded,
    /// They are all one student's.
    Single,
    /// The user said that each folder or archive is a student's.
    Folders,
}

/// Each looks for one sign of a person's own names, and gives the best fit that it still allows.
type Rule = fn(&Reading, Fallback) -> Fit;

/// The lowest fit counts, so their order does not matter.
const CANVAS_RULES: [Rule; 6] = [
    plans_under_other_names,
    repeated_attachment_number,
    uneven_attachment_numbers,
    one_name_for_all,
    several_bundles_of_one_owner,
    all_unpacked,
];

/// A site's attachment numbers differ in length by at most this many digits.
const MAX_LENGTH_SPREAD: usize = 2;

pub fn fit(reading: &Reading, hints: Hints) -> Fit {
    match reading.layout {
        Layout::Canvas => canvas_fit(reading, hints),
        _ if reading.missed < reading.parsed().count() => Fit::Certain,
        _ if reading.misses_every_plan() => Fit::No,
        _ => Fit::Possible,
    }
}

fn canvas_fit(reading: &Reading, hints: Hints) -> Fit {
    if is_impossible_in_canvas(reading) {
        return Fit::No;
    }
    if names(reading).any(|name| hints.is_canvas_user(name.id())) {
        return Fit::Certain;
    }
    let fallback = match (reading.has_loose_plans(), hints.is_class) {
        (true, _) => Fallback::Ungraded,
        (false, false) => Fallback::Single,
        (false, true) => Fallback::Folders,
    };
    CANVAS_RULES.iter().map(|rule| rule(reading, fallback)).fold(Fit::Certain, Fit::min)
}

/// Canvas gives each id one name, and writes no folders.
fn is_impossible_in_canvas(reading: &Reading) -> bool {
    distinct(names(reading).map(SiteName::id)) < distinct(names(reading).map(|name| &name.owner))
        || reading.parsed().all(|(item, _)| item.is_folder)
}

fn plans_under_other_names(reading: &Reading, fallback: Fallback) -> Fit {
    let (read, missed) = (reading.with_plans.len(), reading.missed);
    match fallback {
        _ if read <= missed && reading.names.iter().any(Option::is_none) => Fit::No,
        _ if read < 2 * missed => Fit::Possible,
        Fallback::Folders if missed > 0 => Fit::Possible,
        _ => Fit::Certain,
    }
}

/// Each upload has a number of its own. But a teacher may have unpacked `a.zip` into `a`.
fn repeated_attachment_number(reading: &Reading, fallback: Fallback) -> Fit {
    let uploads =
        || names(reading).filter_map(|it| Some((it.attachment?, it.file.split('.').next())));
    let repeats = distinct(uploads().map(|(number, _)| number)) < distinct(uploads());
    match fallback {
        Fallback::Single | Fallback::Folders if repeats => Fit::No,
        Fallback::Ungraded if repeats && has_one_name(reading) => Fit::Possible,
        _ => Fit::Certain,
    }
}

fn uneven_attachment_numbers(reading: &Reading, fallback: Fallback) -> Fit {
    let lengths = || names(reading).filter_map(|name| Some(name.attachment?.len()));
    let is_uneven = lengths().max() > lengths().min().map(|least| least + MAX_LENGTH_SPREAD);
    match fallback {
        Fallback::Folders if is_uneven => Fit::No,
        Fallback::Single if is_uneven => Fit::Possible,
        _ => Fit::Certain,
    }
}

/// As in `run_1_100_a.zip` and `run_2_200_a.zip`.
fn one_name_for_all(reading: &Reading, fallback: Fallback) -> Fit {
    match fallback {
        Fallback::Folders if has_one_name(reading) => Fit::No,
        Fallback::Single if has_one_name(reading) && bundles(reading).count() > 1 => Fit::Possible,
        _ => Fit::Certain,
    }
}

/// Canvas's layout would join folders or archives that may be different students'.
fn several_bundles_of_one_owner(reading: &Reading, fallback: Fallback) -> Fit {
    let joins = distinct(bundles(reading).map(|name| &name.owner)) < bundles(reading).count();
    match fallback {
        Fallback::Folders if joins => Fit::Possible,
        Fallback::Ungraded if joins && has_one_name(reading) => Fit::Possible,
        _ => Fit::Certain,
    }
}

/// Every plan lies in a folder, and none in an archive that Canvas could have written.
fn all_unpacked(reading: &Reading, fallback: Fallback) -> Fit {
    let plans = &reading.with_plans;
    let is_unpacked = !plans.is_empty() && plans.iter().all(|(item, _)| item.is_folder);
    match fallback {
        Fallback::Single if is_unpacked => Fit::Possible,
        _ => Fit::Certain,
    }
}

fn has_one_name(reading: &Reading) -> bool {
    distinct(names(reading).map(|name| &name.owner.name)) == 1
        && names(reading).all(|name| name.owner.name != ANONYMOUS)
}

fn names<'r>(reading: &'r Reading) -> impl Iterator<Item = &'r SiteName<'r>> {
    reading.names.iter().flatten()
}

/// The names of the folders and archives that may hold plans.
fn bundles<'r>(reading: &'r Reading) -> impl Iterator<Item = &'r SiteName<'r>> {
    reading.with_plans.iter().filter(|(item, _)| item.is_bundle).map(|(_, name)| name)
}

fn distinct<T: Hash + Eq>(values: impl Iterator<Item = T>) -> usize {
    values.collect::<HashSet<_>>().len()
}
