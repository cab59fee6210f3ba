//! Whom the column `student` means.

use std::collections::{HashMap, HashSet};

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

/// Each of several people under each spelling of their id, their name, both together, and what
/// else the roster calls them.
struct Index<T> {
    people: Vec<(T, Identity)>,
    by_spelling: [HashMap<String, Vec<usize>>; SPELLINGS.len()],
}

impl<T> Index<T> {
    fn new() -> Self {
        Self { people: Vec::new(), by_spelling: Default::default() }
    }

    fn add(&mut self, person: T, identity: Identity, other_names: &[String]) {
        let (at, label) = (self.people.len(), identity.label());
        for name in [&identity.name, &label].into_iter().chain(&identity.id).chain(other_names) {
            for (spell, by_spelling) in SPELLINGS.iter().zip(&mut self.by_spelling) {
                let found = by_spelling.entry(spell(name)).or_default();
                found.extend((found.last() != Some(&at)).then_some(at));
            }
        }
        self.people.push((person, identity));
    }

    fn find(&self, text: &str) -> Vec<&(T, Identity)> {
        let look_up = |text: &str| {
            SPELLINGS.iter().zip(&self.by_spelling).find_map(|(spell, it)| it.get(&spell(text)))
        };
        // The table of `grade` adds these words.
        let label = [", late", ", absent"].iter().find_map(|word| text.strip_suffix(word));
        let found = look_up(text).or_else(|| look_up(label?));
        found.into_iter().flatten().map(|&at| &self.people[at]).collect()
    }
}

pub struct Students {
    /// Those whom the table of `grade` shows.
    shown: Index<Recipient>,
    /// The members of groups: the index of their group's submission, and their own in the roster.
    members: Index<(usize, usize)>,
    /// The names of the groups that have handed in, but have nothing in the download.
    absent_groups: HashSet<String>,
}

impl Students {
    pub fn new(graded: &[Graded], roster: Option<&Roster>) -> Self {
        let (mut shown, mut members) = (Index::new(), Index::new());
        let rows = roster.map_or(&[][..], |roster| &roster.rows);
        for (at, graded) in graded.iter().enumerate() {
            let own_row = graded.roster_rows.first().filter(|_| graded.members.is_empty());
            let other_names = own_row.map_or(&[][..], |&row| &rows[row].other_names);
            shown.add(Recipient::Present(at), graded.identity(), other_names);
            for (&row, member) in graded.roster_rows.iter().zip(&graded.members) {
                members.add((at, row), member.clone(), &rows[row].other_names);
            }
        }
        let mut absent_groups = HashSet::new();
        for (at, row) in roster.into_iter().flat_map(|roster| roster.absent(graded)) {
            shown.add(Recipient::Absent(at), row.identity(), &row.other_names);
            let groups = row.group_cells.iter().filter(|_| row.has_handed_in);
            absent_groups.extend(groups.map(|group| as_typed(group)));
        }
        Self { shown, members, absent_groups }
    }

    /// Its id may follow, which only the download knew.
    pub fn is_absent_group(&self, text: &str) -> bool {
        let names = [text, text.rsplit_once(" (").map_or(text, |(name, _)| name)];
        names.iter().any(|name| self.absent_groups.contains(&as_typed(name)))
            && self.find(text).is_err()
    }

    /// If `text` is one member of a group, also gives them and their index in the roster.
    pub fn find(&self, text: &str) -> Result<(Recipient, Option<(usize, Identity)>)> {
        let name = quoted(text);
        let several = match (&self.shown.find(text)[..], &self.members.find(text)[..]) {
            ([(student, _)], _) => return Ok((*student, None)),
            ([], [((group, row), member)]) => {
                return Ok((Recipient::Present(*group), Some((*row, member.clone()))));
            }
            ([], []) => {
                return Err(Error::new(format!("found no student {name}"))
                    .with_hint("write an id or a whole name, as the table of grades shows it"));
            }
            ([], members) => listed(members.iter().map(|(_, it)| it.label())),
            (shown, _) => listed(shown.iter().map(|(_, it)| it.label())),
        };
        Err(Error::new(format!("{name} could be any of {several}"))
            .with_hint("write one of these, with its id"))
    }

    /// A member of another group whom `text` could mean too.
    pub fn other_member(&self, text: &str, student: Recipient) -> Option<String> {
        let mut members = self.members.find(text).into_iter();
        let other = members.find(|((group, _), _)| Recipient::Present(*group) != student);
        other.map(|(_, member)| member.label())
    }
}
