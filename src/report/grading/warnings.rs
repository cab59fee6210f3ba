//! What a teacher should know besides the grades: whom and what they do not cover.

use super::pages::places_in_zip;
use super::upload::uploaded_rows;
use crate::grading::{Graded, Grading, Identity, Layout, RosterRow};
use crate::text::{listed, printable};

/// Every person is named, however many there are.
fn naming(text: &str, people: impl Iterator<Item = String>) -> Option<String> {
    let people: Vec<String> = people.collect();
    (!people.is_empty()).then(|| format!("{text}: {}", people.join(", ")))
}

fn label(row: &RosterRow) -> String {
    row.identity().label()
}

/// This is no warning, since most downloads have such files.
pub fn note_on_ignored_files(grading: &Grading) -> Option<String> {
    let files = listed(grading.ignored_files.iter().map(|path| printable(path)));
    (!files.is_empty()).then(|| format!("not graded, as it belongs to no student: {files}"))
}

pub fn of_grading(grading: &Grading) -> Vec<String> {
    let mut warnings = Vec::new();
    warnings.extend(grading.misplaced_rosters.iter().map(|path| {
        let path = printable(path);
        format!("{path} is a list of students, not a submission\n  hint: pass it with --roster")
    }));
    if grading.looks_like_a_class {
        warnings.push(
            "this looks like a class, but was graded as one submission\n  \
             hint: pass --class to grade each folder or archive in it by itself; if it holds a \
             course site's download, name that download instead"
                .into(),
        );
    }
    warnings.extend(of_roster(grading).into_iter().flatten().flatten());
    warnings
}

fn of_roster(grading: &Grading) -> Option<[Option<String>; 4]> {
    let (site, absent) = (grading.roster.as_ref()?.site(), grading.absent());
    let unknown = grading.ranking.iter().filter(|graded| graded.roster_rows.is_empty());
    let renamed = grading.ranking.iter().filter(|graded| graded.differs_from_roster);
    let both_names =
        |graded: &Graded| format!("{} is {}", printable(&graded.name_in_download), graded.label());
    let may_have_groups = site == Layout::Canvas && renamed.clone().next().is_some();
    let other_name = match site {
        Layout::Canvas => {
            "these may be groups, and Canvas's files name only one member of a group, who alone \
             gets the grade"
        }
        _ => "matched by number, although the names differ",
    };
    let possible_members = absent.iter().filter(|row| may_have_groups && !row.is_excluded);
    Some([
        naming("not on the roster, so the site gets no grade for", unknown.map(Graded::label)),
        naming(other_name, renamed.map(both_names)),
        naming(
            "a group's other members need their grades entered by hand, and are among",
            possible_members.map(|row| label(row)),
        ),
        naming(
            "the download has nothing from these, although the roster says that they handed in",
            absent.iter().filter(|row| row.has_handed_in).map(|row| label(row)),
        ),
    ])
}

pub fn of_grades_file(grading: &Grading) -> Vec<String> {
    let uploaded = || uploaded_rows(grading).map(|(row, _)| row);
    let rows = grading.roster_rows().into_iter();
    let excluded = rows.filter(|(row, graded)| row.is_excluded && graded.is_some());
    let with_status = |row: &RosterRow| {
        format!("{} is {}", label(row), row.status.as_deref().unwrap_or_default())
    };
    let regrade = "some students have a grade in Moodle already\n  hint: when you upload, tick \
        \"Allow updating records that have been modified more recently in Moodle than in the \
        spreadsheet\", or Moodle may skip them";
    let warnings = [
        naming(
            "left out of the grades, as the gradebook says excused (EX) or not assigned (N/A)",
            excluded.map(|(row, _)| with_status(row)),
        ),
        naming(
            "Moodle will skip these, whose grades are locked or overridden",
            uploaded().filter(|row| row.is_locked).map(label),
        ),
        uploaded().any(|row| row.has_grade).then(|| regrade.into()),
    ];
    warnings.into_iter().flatten().collect()
}

pub fn of_feedback_zip(grading: &Grading) -> Vec<String> {
    let with_members = |graded: &Graded| match &graded.members[..] {
        [] => graded.label(),
        members => {
            let members = Vec::from_iter(members.iter().map(Identity::label)).join(", ");
            format!("{}, which is {members}", graded.label())
        }
    };
    let in_zip = places_in_zip(grading);
    let left_out = (0..grading.ranking.len()).filter(|place| in_zip.binary_search(place).is_err());
    let unreachable = left_out.map(|place| &grading.ranking[place]);
    let warning = naming(
        "Moodle cannot deliver a page without an id, so the zip has none for",
        unreachable.map(with_members),
    );
    let hint = "\n  hint: --feedback DIR writes every page, for you to send by hand";
    Vec::from_iter(warning.map(|warning| warning + hint))
}
