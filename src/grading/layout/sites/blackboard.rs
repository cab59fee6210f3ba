//! Blackboard's names: `TITLE_USER_attempt_2026-03-02-10-11-12_FILE`. Each attempt also has a
//! receipt, whose name ends in `.txt` in place of `_FILE`.

use std::collections::HashSet;

use super::name::{Attempt, Owner, SiteName, is_digits};

const ENGLISH_WORD: &str = "attempt_";
const TIME_LENGTH: usize = "2026-03-02-10-11-12".len();

/// `TITLE_USER`, the attempt, and the file unless it is the receipt.
type Cut<'a> = (&'a str, Attempt<'a>, Option<&'a str>);

/// The title and the user may both hold `_`, so the title is what all names begin with.
pub fn read_all<'a>(names: &[&'a str]) -> Vec<Option<SiteName<'a>>> {
    let cuts: Vec<_> = names.iter().map(|name| cut(name)).collect();
    if !is_from_site(&cuts) {
        return vec![None; names.len()];
    }
    let heads = || cuts.iter().flatten().map(|(head, ..)| *head);
    let mut title = heads().next().map_or("", up_to_last_underscore);
    for head in heads() {
        while !head.starts_with(title) {
            title = up_to_last_underscore(&title[..title.len() - 1]);
        }
    }
    let read = |&(head, attempt, file): &Cut<'a>| SiteName {
        attempt,
        is_receipt: file.is_none(),
        ..SiteName::new(Owner::new(&head[title.len()..], None), file.unwrap_or_default())
    };
    cuts.iter().map(|cut| cut.as_ref().map(read)).collect()
}

/// A site may translate "attempt", but people also put a word and a time into their own names. So
/// another word counts only if some file has its receipt.
fn is_from_site(cuts: &[Option<Cut>]) -> bool {
    let all = || cuts.iter().flatten().map(|&(head, attempt, file)| ((head, attempt.label), file));
    let receipts: HashSet<_> = all().filter(|(_, file)| file.is_none()).map(|it| it.0).collect();
    all().any(|(key @ (_, label), file)| {
        label.starts_with(ENGLISH_WORD)
            || file.is_some_and(|it| !it.is_empty()) && receipts.contains(&key)
    })
}

fn up_to_last_underscore(text: &str) -> &str {
    &text[..text.rfind('_').map_or(0, |at| at + 1)]
}

fn cut(name: &str) -> Option<Cut<'_>> {
    let cuts = name.match_indices('_').filter_map(|(at, _)| {
        let end = at + 1 + TIME_LENGTH;
        let time = time(name.get(at + 1..end)?)?;
        let (head, word) = name[..at].rsplit_once('_')?;
        let file = match &name[end..] {
            ".txt" => None,
            "" => Some(""),
            rest => Some(rest.strip_prefix('_')?),
        };
        let attempt = Attempt { label: &name[head.len() + 1..end], time: Some(time) };
        let has_user = head.contains('_') && !head.ends_with('_');
        (has_user && word.chars().all(char::is_alphabetic)).then_some((head, attempt, file))
    });
    // The title may hold a time too.
    cuts.min_by_key(|(_, attempt, _)| !attempt.label.starts_with(ENGLISH_WORD))
}

fn time(text: &str) -> Option<[u32; 6]> {
    let numbers = text.split('-').map(|part| part.parse().ok().filter(|_| is_digits(part)));
    numbers.collect::<Option<Vec<u32>>>()?.try_into().ok()
}
