//! Canvas's names: `NAME_[LATE_]ID_ATTACHMENT_FILE`, or `NAME_[LATE_]ID_text.html` for typed text.
//! Anonymous grading writes `[LATE_]anon_CODE` for the name and the id.
//!
//! The pattern has no fixed word, which causes two problems. A name can be cut in several places,
//! as in `team_101_3143_207797_01.txt`; `read_all` picks the cut. And people write such names
//! themselves, as in `run_3_1000_log.txt`; `fit` says whether Canvas wrote them.

use std::collections::{HashMap, HashSet};

use super::{Fit, Owner, SiteName, is_digits};
use crate::grading::layout::choice::Hints;
use crate::grading::layout::level::Item;
use crate::grading::names::matching::Matcher;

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
        [ANONYMOUS, ..] => cut(1),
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

pub fn read_all<'a>(
    names: impl Iterator<Item = &'a str>,
    matcher: &Matcher,
    is_on_roster: &dyn Fn(&str) -> bool,
) -> Vec<Option<SiteName<'a>>> {
    let possible_cuts = |name| {
        let cuts = cuts(name);
        if cuts.is_empty() || matcher.is_named_after_case(name) { Vec::new() } else { cuts }
    };
    let all: Vec<Vec<SiteName>> = names.map(possible_cuts).collect();
    // The names with only one cut show what this download's owners and numbers are like.
    let clear: Vec<&SiteName> = all.iter().filter(|it| it.len() == 1).flatten().collect();
    let clear_owners: HashSet<&Owner> = clear.iter().map(|cut| &cut.owner).collect();
    let usual_id = median(clear.iter().map(|cut| id(cut).len()));
    let usual_attachment = median(clear.iter().filter_map(|cut| cut.attachment).map(str::len));
    let (mut owner_uses, mut attachment_uses) = (HashMap::new(), HashMap::new());
    for cut in all.iter().flatten() {
        *owner_uses.entry(&cut.owner).or_insert(0) += 1;
        *attachment_uses.entry((id(cut), cut.attachment)).or_insert(0) += 1;
    }
    // Each part is an objection to the cut, and the earlier ones weigh more.
    let objections = |cut: &SiteName| {
        let (id, attachment) = (id(cut), cut.attachment);
        let id_gap = usual_id.map_or(0, |usual| usual.abs_diff(id.len()));
        let attachment_gap = attachment.map_or(0, |attachment| match usual_attachment {
            Some(usual) => usual.abs_diff(attachment.len()),
            None => 2 * usize::from(attachment.len() < id.len().max(YEAR_DIGITS)),
        });
        (
            (!clear_owners.contains(&cut.owner), !cut.is_late, !is_on_roster(id)),
            attachment_uses[&(id, attachment)] > 1,
            usize::from(id_gap > 1) + usize::from(attachment_gap > 1),
            !matcher.answers(cut.file),
            owner_uses[&cut.owner] == 1,
            id_gap + attachment_gap,
            (id.len() < YEAR_DIGITS, attachment.is_some_and(|it| it.len() <= id.len())),
        )
    };
    let best = |cuts: &Vec<SiteName>| match cuts.len() {
        0 | 1 => 0,
        count => (0..count).min_by_key(|&at| objections(&cuts[at])).unwrap_or(0),
    };
    let chosen: Vec<usize> = all.iter().map(best).collect();
    all.into_iter().zip(chosen).map(|(cuts, at)| cuts.into_iter().nth(at)).collect()
}

/// Whether Canvas wrote the `parsed` names of a level with `item_count` items. Of the other items,
/// `others` may hold plans.
pub fn fit(parsed: &[(&Item, &SiteName)], item_count: usize, others: usize, hints: Hints) -> Fit {
    let all_names = || parsed.iter().map(|(_, name)| *name);
    let holds_plans = |it: &&(&Item, &SiteName)| it.0.may_hold_plans(it.1.file, hints.matcher);
    let (bundles, plans): (Vec<_>, Vec<&(&Item, &SiteName)>) =
        parsed.iter().filter(holds_plans).partition(|(item, _)| item.is_bundle);
    let owners = distinct(all_names().map(|name| &name.owner));
    let is_most = bundles.len() + plans.len() > others || parsed.len() == item_count;
    // Canvas gives each id one name, and writes no folders.
    if distinct(all_names().map(id)) < owners || parsed.iter().all(|(item, _)| item.is_folder) {
        return Fit::No;
    }
    if all_names().any(|name| (hints.is_canvas_user)(id(name))) {
        return Fit::Certain;
    }
    let attachments = || all_names().filter_map(|name| name.attachment);
    // A teacher may have unpacked `a.zip` into `a`.
    let uploads = all_names().filter_map(|it| Some((it.attachment?, it.file.split('.').next())));
    let reuses_attachment = distinct(attachments()) < distinct(uploads);
    let has_one_name = distinct(all_names().map(|name| &name.owner.name)) == 1
        && parsed[0].1.owner.name != ANONYMOUS;
    let joins_bundles = distinct(bundles.iter().map(|(_, name)| &name.owner)) < bundles.len();
    let lengths = || attachments().map(str::len);
    let has_odd_numbers = lengths().max().unwrap_or(0) > lengths().min().unwrap_or(0) + 2;
    let certain_unless = |is_odd| if is_odd { Fit::Possible } else { Fit::Certain };

    if !is_most {
        Fit::No
    } else if !plans.is_empty() {
        // No other layout would grade these loose plans.
        certain_unless(has_one_name && (joins_bundles || reuses_attachment))
    } else if reuses_attachment {
        Fit::No
    } else if !hints.is_class {
        certain_unless(has_one_name && bundles.len() > 1 || has_odd_numbers)
    } else if has_one_name || has_odd_numbers {
        // The user has said that each archive is a student's.
        Fit::No
    } else {
        certain_unless(joins_bundles || others > 0)
    }
}

fn id<'a>(name: &'a SiteName) -> &'a str {
    name.owner.id.as_deref().unwrap_or_default()
}

fn distinct<T: std::hash::Hash + Eq>(values: impl Iterator<Item = T>) -> usize {
    values.collect::<HashSet<_>>().len()
}

fn median(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut values: Vec<usize> = values.collect();
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}
