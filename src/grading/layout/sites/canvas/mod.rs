//! Canvas's names: `NAME_[LATE_]ID_ATTACHMENT_FILE`, or `NAME_[LATE_]ID_text.html` for typed text.
//! Anonymous grading writes `[LATE_]anon_CODE` for the name and the id.
//!
//! The pattern has no fixed word, so a name like `team_101_3143_207797_01.txt` can be cut in several
//! places. The cut with the best [`Evidence`] is taken.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::name::{Owner, SiteName, is_digits};
use crate::grading::layout::hints::Hints;

/// The name of every owner under anonymous grading.
pub const ANONYMOUS: &str = "anon";
/// Numbers in the name of a group, such as a year, have at most this many digits. A site's ids
/// nearly always have at least as many.
const YEAR_DIGITS: usize = 4;
const MAX_WORDS: usize = 16;

/// What speaks for one cut of a name. Each field settles only what those above it leave open, and
/// a tie goes to the shortest owner.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    is_in_gradebook: bool,
    /// No two files of an owner have the same attachment number.
    has_own_attachment: bool,
    /// How many names can have an attachment number of this length. Typed text has the most.
    attachments_as_long: usize,
    /// Only Canvas puts `LATE` right before the id.
    is_late: bool,
    owner_has_other_files: bool,
    /// How many names can have an id of this length.
    ids_as_long: usize,
    file_answers_case: bool,
    attachment_is_longer_than_year: bool,
    id_is_long_and_no_year: bool,
}

/// Cuts each name where that agrees best with the other names of the download.
pub fn read_all<'a>(names: &[&'a str], hints: Hints) -> Vec<Option<SiteName<'a>>> {
    let cuts_of = |&name: &&'a str| match cuts(name) {
        cuts if cuts.is_empty() || hints.matcher.is_named_after_case(name) => Vec::new(),
        cuts => cuts,
    };
    let all: Vec<Vec<SiteName>> = names.iter().map(cuts_of).collect();
    let tally = Tally::new(&all);
    let best = |cuts: &[SiteName<'a>]| match cuts {
        [only] => Some(only.clone()),
        _ => cuts.iter().min_by_key(|cut| Reverse(tally.evidence(cut, hints))).cloned(),
    };
    all.iter().map(|cuts| best(cuts)).collect()
}

/// Every way to read the name, the shortest owner first.
fn cuts(name: &str) -> Vec<SiteName<'_>> {
    let words: Vec<&str> = name.splitn(MAX_WORDS, '_').collect();
    let is_number = |at: usize| is_digits(words[at]) && !words[at].starts_with('0');
    let cut = |id_at: usize| {
        let attachment = match words.get(id_at + 1..)? {
            ["text.html" | "link.html"] => None,
            [attachment, _, ..] if is_number(id_at + 1) => Some(*attachment),
            _ => return None,
        };
        let (owner, is_late) = match &words[..id_at] {
            ["LATE", owner @ ..] => (owner, true),
            [owner @ .., "LATE" | "late"] if !owner.is_empty() => (owner, true),
            owner => (owner, false),
        };
        let skipped = id_at + 1 + usize::from(attachment.is_some());
        let file = name.splitn(skipped + 1, '_').last().filter(|file| !file.is_empty())?;
        let owner = Owner::new(&owner.join("_"), Some(words[id_at]));
        Some(SiteName { is_late, attachment, ..SiteName::new(owner, file) })
    };
    let anonymous = match words[..] {
        [ANONYMOUS, code, ..] if code != "LATE" => cut(1),
        ["LATE", ANONYMOUS, ..] => cut(2),
        _ => None,
    };
    if let Some(anonymous) = anonymous {
        return vec![anonymous];
    }
    // No cut passes over a real attachment number, so a file's own name cannot supply the id.
    let numbers: Vec<usize> = (1..words.len()).filter(|&at| is_number(at)).collect();
    let short = numbers.iter().skip(1).take_while(|&&at| words[at].len() <= YEAR_DIGITS).count();
    numbers.into_iter().take(short + 2).filter_map(cut).collect()
}

/// How often each thing occurs among the cuts of all names.
struct Tally<'a> {
    owners: HashMap<&'a Owner, usize>,
    /// By id and attachment number.
    uploads: HashMap<(&'a str, Option<&'a str>), usize>,
    attachment_lengths: HashMap<usize, usize>,
    id_lengths: HashMap<usize, usize>,
}

impl<'a> Tally<'a> {
    fn new(all: &'a [Vec<SiteName>]) -> Self {
        let once_a_name = |length: fn(&SiteName) -> Option<usize>| {
            counts(
                all.iter().flat_map(|cuts| cuts.iter().filter_map(length).collect::<HashSet<_>>()),
            )
        };
        Self {
            owners: counts(all.iter().flatten().map(|cut| &cut.owner)),
            uploads: counts(all.iter().flatten().map(|cut| (cut.id(), cut.attachment))),
            attachment_lengths: once_a_name(|cut| cut.attachment.map(str::len)),
            id_lengths: once_a_name(|cut| Some(cut.id().len())),
        }
    }

    fn evidence(&self, cut: &SiteName, hints: Hints) -> Evidence {
        let id = cut.id();
        let is_year = id.len() == YEAR_DIGITS && id.starts_with("20");
        Evidence {
            is_in_gradebook: hints.is_canvas_user(id),
            has_own_attachment: self.uploads[&(id, cut.attachment)] == 1,
            attachments_as_long: match cut.attachment {
                Some(number) => self.attachment_lengths[&number.len()],
                None => self.attachment_lengths.values().copied().max().unwrap_or(0),
            },
            is_late: cut.is_late,
            owner_has_other_files: self.owners[&cut.owner] > 1,
            ids_as_long: self.id_lengths[&id.len()],
            file_answers_case: hints.matcher.answers(cut.file),
            attachment_is_longer_than_year: cut.attachment.is_none_or(|it| it.len() > YEAR_DIGITS),
            id_is_long_and_no_year: id.len() >= YEAR_DIGITS && !is_year,
        }
    }
}

fn counts<T: Hash + Eq>(values: impl Iterator<Item = T>) -> HashMap<T, usize> {
    let mut counts = HashMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts
}
