//! Giving each submission its rows of the roster, or refusing where a grade could go astray.
//!
//! Students are matched by id. Moodle's groups are matched by name, because a group's id is not in
//! the worksheet, and can equal the id of a student who is not in the group.

use std::collections::{HashMap, HashSet};

use super::Roster;
use super::person_name::{
    agree_in_canvas, agree_in_moodle, as_moodle_file_name, letters_of, sorted_words,
};
use crate::grading::model::{Graded, Layout};
use crate::support::error::{Error, Result};
use crate::support::message::Message;
use crate::support::text::{listed, quoted};

const SAME_ASSIGNMENT_HINT: &str =
    "download the submissions and the roster from the same assignment";

/// The roster's name and rows for each submission that is on it.
type Matches = Vec<Option<(String, Vec<usize>)>>;

pub fn join(roster: &Roster, graded: &mut [Graded]) -> Result<()> {
    let matches = find_matches(roster, graded).map_err(|error| error.in_file(&roster.file))?;
    let is_anonymous = is_anonymous_download(graded);
    for (graded, found) in graded.iter_mut().zip(matches) {
        let Some((name, rows)) = found else { continue };
        let first = &roster.rows[rows[0]];
        graded.differs_from_roster = match roster.site {
            Layout::Canvas => !agree_in_canvas(&graded.name, &name),
            _ if is_anonymous || is_placeholder(roster, graded) => false,
            _ => !agree_in_moodle(&graded.name, &name.replace("&amp;", "")),
        };
        if name != first.name || rows.len() > 1 {
            graded.members = rows.iter().map(|&row| roster.rows[row].identity()).collect();
        }
        graded.status = first.status.clone();
        graded.late |= first.is_late;
        graded.roster_rows = rows;
        if !name.is_empty() {
            graded.name = name;
        }
    }
    Ok(())
}

fn find_matches(roster: &Roster, graded: &[Graded]) -> Result<Matches> {
    if let [first, ..] = graded
        && graded.iter().all(|graded| graded.layout != roster.site)
    {
        if let ([only], [error, ..]) = (graded, &first.errors[..])
            && only.layout == Layout::Single
        {
            return Err(Error::new(
                Message::from("found no download to go with it: ") + error.message(),
            ));
        }
        let (wanted, found) = (roster.site.description(), first.layout.description());
        let cause = format!("this roster goes with {wanted}, but the submission is {found}");
        return Err(Error::new(cause).with_hint(SAME_ASSIGNMENT_HINT));
    }
    let by_id = match_by_id(roster, graded);
    if roster.site == Layout::Canvas
        && count(&by_id) == 0
        && graded.iter().all(|it| it.name == "anon")
    {
        return Err(Error::new("grading is still anonymous, so Canvas would refuse the grades")
            .with_hint(
                "post the grades in Canvas, which shows the names, and download both again",
            ));
    }
    let group_columns = 0..roster.rows[0].group_cells.len();
    let by_group = group_columns.map(|column| match_by_group(roster, graded, column));
    let by_group = by_group.collect::<Result<Vec<_>>>()?.into_iter().max_by_key(count);
    let matches = match by_group {
        Some(by_group) if 2 * count(&by_group) >= graded.len() => by_group,
        _ if roster.site == Layout::Moodle => require_same_people(roster, graded, by_id)?,
        _ => by_id,
    };
    if 2 * count(&matches) < graded.len() {
        let unknown = graded.iter().zip(&matches).filter(|(_, found)| found.is_none());
        let unknown = listed(unknown.map(|(graded, _)| graded.label()));
        let cause = format!("this seems to be for another assignment, since it lacks {unknown}");
        return Err(Error::new(cause).with_hint(SAME_ASSIGNMENT_HINT));
    }
    let mut taken = HashSet::new();
    if let Some((name, _)) = matches.iter().flatten().find(|(_, rows)| !taken.insert(rows[0])) {
        let cause = format!("two submissions would both be graded as {}", quoted(name));
        return Err(
            Error::new(cause).with_hint("grade one download, with no two groups of one name")
        );
    }
    Ok(matches)
}

fn count(matches: &Matches) -> usize {
    matches.iter().flatten().count()
}

fn match_by_id(roster: &Roster, graded: &[Graded]) -> Matches {
    let find = |graded: &Graded| {
        let id = graded.id.as_ref().filter(|_| graded.layout == roster.site)?;
        roster.row_with_id(id).map(|row| (roster.rows[row].name.clone(), vec![row]))
    };
    graded.iter().map(find).collect()
}

fn match_by_group(roster: &Roster, graded: &[Graded], column: usize) -> Result<Matches> {
    let mut members: HashMap<&str, Vec<usize>> = HashMap::new();
    for (index, row) in roster.rows.iter().enumerate() {
        members.entry(&row.group_cells[column]).or_default().push(index);
    }
    members.remove("");
    let spellings = [as_moodle_file_name, letters_of].map(|spell| {
        let mut groups: HashMap<String, Vec<&str>> = HashMap::new();
        members.keys().for_each(|group| groups.entry(spell(group)).or_default().push(group));
        (spell, groups)
    });
    let find = |graded: &Graded| {
        let groups = spellings.iter().find_map(|(spell, groups)| groups.get(&spell(&graded.name)));
        match groups.filter(|_| graded.layout == roster.site).map(Vec::as_slice) {
            Some([group]) => Ok(Some((group.to_string(), members[group].clone()))),
            Some(_) => {
                let cause = format!("several groups are {} in the download", quoted(&graded.name));
                Err(Error::new(cause).with_hint("rename one of them, and download both again"))
            }
            None => Ok(None),
        }
    };
    graded.iter().map(find).collect()
}

/// Moodle's ids alone prove nothing, as groups and participants are numbered separately. A few
/// students may have changed their names, but not to the name of another.
fn require_same_people(roster: &Roster, graded: &[Graded], matches: Matches) -> Result<Matches> {
    if is_anonymous_download(graded) {
        return Ok(matches);
    }
    let differs = |(graded, (name, _)): &(&Graded, &(String, _))| {
        !is_placeholder(roster, graded)
            && (roster.is_anonymous || !agree_in_moodle(&graded.name, name))
    };
    let pairs = graded.iter().zip(&matches).filter_map(|(it, found)| Some((it, found.as_ref()?)));
    let differing: Vec<_> = pairs.filter(differs).collect();
    let names: HashSet<_> = roster.rows.iter().map(|row| sorted_words(&row.name)).collect();
    let is_anothers = |(graded, _): &(&Graded, _)| names.contains(&sorted_words(&graded.name));
    let is_default_group = |graded: &Graded| graded.layout == Layout::Moodle && graded.id.is_none();
    let cause = match differing.first() {
        _ if graded.iter().any(is_default_group) => {
            "the download is of groups, and this worksheet does not have those groups".into()
        }
        Some((graded, (name, _)))
            if 2 * differing.len() >= count(&matches) || differing.iter().any(is_anothers) =>
        {
            format!(
                "number {} is {} here but {} in the download, so the download is of groups or of \
                 another assignment",
                graded.id.as_deref().unwrap_or_default(),
                quoted(name),
                quoted(&graded.name),
            )
        }
        _ => return Ok(matches),
    };
    Err(Error::new(cause).with_hint(SAME_ASSIGNMENT_HINT))
}

/// Whether the download calls the student by the identifier's word, such as "Participant".
fn is_placeholder(roster: &Roster, graded: &Graded) -> bool {
    let word = roster.rows[0].copied_cells[0].trim_end_matches(|c: char| c.is_ascii_digit());
    letters_of(word) == letters_of(&graded.name_in_download)
}

/// Whether all have one name, as in anonymous marking in any language. Groups never do.
fn is_anonymous_download(graded: &[Graded]) -> bool {
    let is_placeholder = |name: &str| !name.contains(' ') && name == graded[0].name_in_download;
    graded.len() > 1 && graded.iter().all(|graded| is_placeholder(&graded.name_in_download))
}
