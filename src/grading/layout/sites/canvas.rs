//! Canvas's names: `NAME_[LATE_]ID_ATTACHMENT_FILE`, or `NAME_[LATE_]ID_text.html` for typed text.
//! Anonymous grading writes `[LATE_]anon_CODE` for the name and the id.
//!
//! The pattern has no fixed word, which causes two problems. A name can be cut in several places,
//! as in `team_101_3143_207797_01.txt`; `read_all` picks the cut. And people write such names
//! themselves, as in `run_3_1000_log.txt`; `fit` says whether Canvas wrote them.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::{Owner, SiteName, is_digits};
use crate::grading::layout::choice::{Fit, Hints, Reading};

const ANONYMOUS: &str = "anon";
/// Numbers in the name of a group, such as a year, have at most this many digits. A site's ids
/// nearly always have at least as many.
const YEAR_DIGITS: usize = 4;
const MAX_WORDS: usize = 16;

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

/// Cuts each name where that agrees best with the other names of the download.
pub fn read_all<'a>(names: &[&'a str], hints: Hints) -> Vec<Option<SiteName<'a>>> {
    let cuts_of = |&name: &&'a str| match cuts(name) {
        cuts if cuts.is_empty() || hints.matcher.is_named_after_case(name) => Vec::new(),
        cuts => cuts,
    };
    let all: Vec<Vec<SiteName>> = names.iter().map(cuts_of).collect();
    let digits = |cut: &SiteName| cut.attachment.map(str::len);
    let owners = counts(all.iter().flatten().map(|cut| &cut.owner));
    let uploads = counts(all.iter().flatten().map(|cut| (id(cut), cut.attachment)));
    let attachment_lengths = votes(&all, digits);
    let id_lengths = votes(&all, |cut| Some(id(cut).len()));
    // Each line settles only what those above it leave open.
    let evidence = |cut: &SiteName| {
        let is_year = id(cut).len() == YEAR_DIGITS && id(cut).starts_with("20");
        (
            (hints.is_canvas_user)(id(cut)),
            // No two files have the same attachment number, and most have equally long ones.
            uploads[&(id(cut), cut.attachment)] == 1,
            digits(cut).map_or(attachment_lengths.values().max(), |it| attachment_lengths.get(&it)),
            cut.is_late,
            owners[&cut.owner] > 1,
            id_lengths[&id(cut).len()],
            hints.matcher.answers(cut.file),
            digits(cut).is_none_or(|digits| digits > YEAR_DIGITS),
            id(cut).len() >= YEAR_DIGITS && !is_year,
        )
    };
    let best = |cuts: &[SiteName<'a>]| match cuts {
        [only] => Some(only.clone()),
        _ => cuts.iter().min_by_key(|cut| Reverse(evidence(cut))).cloned(),
    };
    all.iter().map(|cuts| best(cuts)).collect()
}

/// Whether Canvas wrote the names that have its pattern, or a person did.
pub fn fit(reading: &Reading, hints: Hints) -> Fit {
    let names = || reading.parsed().map(|(_, name)| name);
    let bundles = Vec::from_iter(reading.with_plans.iter().filter(|(item, _)| item.is_bundle));
    // Canvas gives each id one name, and writes no folders.
    if counts(names().map(id)).len() < counts(names().map(|name| &name.owner)).len()
        || reading.parsed().all(|(item, _)| item.is_folder)
    {
        return Fit::No;
    }
    if names().any(|name| (hints.is_canvas_user)(id(name))) {
        return Fit::Certain;
    }
    if reading.with_plans.len() <= reading.missed && names().count() < reading.names.len() {
        return Fit::No;
    }
    // Three signs of a person's own numbering. A teacher may have unpacked `a.zip` into `a`.
    let attachments = counts(names().filter_map(|name| name.attachment));
    let uploads = names().filter_map(|it| Some((it.attachment?, it.file.split('.').next())));
    let repeats_number = attachments.len() < counts(uploads).len();
    let lengths = || attachments.keys().map(|number| number.len());
    let has_uneven_numbers = lengths().max() > lengths().min().map(|shortest| shortest + 2);
    let has_one_name = counts(names().map(|name| &name.owner.name)).len() == 1
        && names().all(|name| name.owner.name != ANONYMOUS);

    let joins_bundles = counts(bundles.iter().map(|(_, name)| &name.owner)).len() < bundles.len();
    let misses_many = reading.with_plans.len() < 2 * reading.missed;
    let is_doubtful = if reading.has_loose_plans() {
        // No other layout would grade these plans.
        has_one_name && (joins_bundles || repeats_number) || misses_many
    } else if repeats_number || hints.is_class && (has_one_name || has_uneven_numbers) {
        return Fit::No;
    } else if hints.is_class {
        joins_bundles || reading.missed > 0
    } else {
        let is_unpacked = !bundles.is_empty() && bundles.iter().all(|(item, _)| item.is_folder);
        has_one_name && bundles.len() > 1 || has_uneven_numbers || misses_many || is_unpacked
    };
    if is_doubtful { Fit::Possible } else { Fit::Certain }
}

fn id<'a>(name: &'a SiteName) -> &'a str {
    name.owner.id.as_deref().unwrap_or_default()
}

/// For each length, how many names have a cut with it.
fn votes(
    all: &[Vec<SiteName>],
    length: impl Fn(&SiteName) -> Option<usize>,
) -> HashMap<usize, usize> {
    counts(all.iter().flat_map(|cuts| cuts.iter().filter_map(&length).collect::<HashSet<_>>()))
}

fn counts<T: Hash + Eq>(values: impl Iterator<Item = T>) -> HashMap<T, usize> {
    let mut counts = HashMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts
}
