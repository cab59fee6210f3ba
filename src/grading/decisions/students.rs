//! Whom the column `student` means.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::grading::course_site::roster::Roster;
use crate::grading::model::{Graded, Identity};
use crate::support::error::{Error, Result};
use crate::support::text::{listed, printable, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recipient {
    /// The index of a submission.
    Present(usize),
    /// The index of a row of the roster.
    Absent(usize),
}

/// The ways to spell a name or an id, the most exact first.
const SPELLINGS: [fn(&str) -> String; 2] = [as_shown, as_typed];

fn as_shown(text: &str) -> String {
    printable(text.trim()).nfc().collect()
}

/// A spreadsheet also saves `007` as `7`, and `102` as `102.0`.
fn as_typed(text: &str) -> String {
    let text = as_shown(text.trim_start_matches('\''));
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|it| text.strip_suffix(it));
    match whole.unwrap_or(&text).parse::<u64>() {
        Ok(number) => number.to_string(),
        Err(_) => Vec::from_iter(text.split_whitespace()).join(" ").to_lowercase(),
    }
}

/// Each of several people under each spelling of their id, their name, and both together.
struct Index<T>([HashMap<String, Vec<(T, String)>>; SPELLINGS.len()]);

impl<T: Copy + PartialEq> Index<T> {
    fn new(people: impl Iterator<Item = (T, Identity)>) -> Self {
        let mut index = Self(Default::default());
        for (person, identity) in people {
            let label = identity.label();
            for name in [&identity.name, &label].into_iter().chain(&identity.id) {
                for (spell, by_spelling) in SPELLINGS.iter().zip(&mut index.0) {
                    let found = by_spelling.entry(spell(name)).or_default();
                    if found.last().is_none_or(|last| last.0 != person) {
                        found.push((person, label.clone()));
                    }
                }
            }
        }
        index
    }

    /// Each with their label.
    fn find(&self, text: &str) -> &[(T, String)] {
        let mut spellings = SPELLINGS.iter().zip(&self.0);
        spellings.find_map(|(spell, index)| index.get(&spell(text))).map_or(&[], Vec::as_slice)
    }
}

pub struct Students {
    /// Those whom the table of `grade` shows.
    shown: Index<Recipient>,
    /// The members of groups, by the index of their group's submission.
    members: Index<usize>,
}

impl Students {
    pub fn new(graded: &[Graded], roster: Option<&Roster>) -> Self {
        let present =
            graded.iter().enumerate().map(|(at, it)| (Recipient::Present(at), it.identity()));
        let absent = roster.into_iter().flat_map(|roster| roster.absent(graded));
        let absent = absent.map(|(at, row)| (Recipient::Absent(at), row.identity()));
        let members = (graded.iter().enumerate())
            .flat_map(|(at, group)| group.members.iter().map(move |it| (at, it.clone())));
        Self { shown: Index::new(present.chain(absent)), members: Index::new(members) }
    }

    pub fn find(&self, text: &str, graded: &[Graded]) -> Result<Recipient> {
        let name = quoted(text);
        match (self.shown.find(text), self.members.find(text)) {
            ([(student, _)], _) => Ok(*student),
            ([], []) => Err(Error::new(format!("found no student {name}"))
                .with_hint("write an id or a whole name, as the table of grades shows it")),
            ([], [(group, member), ..]) => {
                let group = graded[*group].label();
                Err(Error::new(format!("{member} is in the group {group}, which has one grade"))
                    .with_hint("name the group, or change this member's grade in Moodle"))
            }
            (several, _) => {
                let labels = listed(several.iter().map(|(_, label)| label));
                Err(Error::new(format!("{name} could be any of {labels}"))
                    .with_hint("write one of these, with its id"))
            }
        }
    }

    /// A member of another group whom `text` could mean too.
    pub fn other_member(&self, text: &str, student: Recipient) -> Option<&str> {
        let mut members = self.members.find(text).iter();
        members.find(|(group, _)| Recipient::Present(*group) != student).map(|(_, label)| &**label)
    }
}
