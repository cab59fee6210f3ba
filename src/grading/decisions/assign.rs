//! Giving each row to its student.

use std::collections::BTreeMap;

use super::students::{Recipient, Students};
use super::table::Row;
use crate::grading::course_site::roster::Roster;
use crate::grading::model::{Change, Chosen, Decision, Graded, Rubric, Supplied};
use crate::support::error::{Error, Result};
use crate::support::text::{listed, quoted};

/// Each percentage makes the exact total longer.
const MAX_ROWS_PER_STUDENT: usize = 200;

/// Gives the rows that cannot be followed, each with its error.
pub fn assign(
    rows: Vec<Row>,
    graded: &mut Vec<Graded>,
    roster: Option<&Roster>,
    rubric: &Rubric,
) -> Vec<(usize, Error)> {
    let students = Students::new(graded, roster);
    let (mut absent, mut refusals) = (BTreeMap::new(), Vec::new());
    for mut row in rows {
        if students.is_absent_group(&row.student) && !stands_alone(&row.decision) {
            continue;
        }
        let number = row.decision.row;
        let added = find_student(&mut row, &students, graded).and_then(|student| {
            let graded = match (student, roster) {
                (Recipient::Absent(at), Some(roster)) => {
                    absent.entry(at).or_insert_with(|| roster.empty_submission(at))
                }
                (Recipient::Present(index) | Recipient::Absent(index), _) => &mut graded[index],
            };
            add(row, graded, rubric)
        });
        refusals.extend(added.err().map(|error| (number, error)));
    }
    for (at, student) in absent {
        let rows = || student.decisions.iter();
        if roster.is_some_and(|roster| roster.rows[at].has_handed_in) {
            graded.extend(rows().any(stands_alone).then_some(student));
        } else if rows().any(|it| it.file.is_some() || it.change.is_some()) {
            graded.push(student);
        } else {
            // A row such as "excused" must not turn no grade into a 0.
            let error = Error::new(format!("{} has handed nothing in", student.label()))
                .with_hint("supply a file, set a total, or remove the row");
            refusals.extend(rows().map(|decision| (decision.row, error.clone())));
        }
    }
    refusals
}

/// Whether it gives a grade without the student's own work. Where that work was handed in but is not
/// in the download, no other row can be meant. A notice names those students.
fn stands_alone(decision: &Decision) -> bool {
    decision.file.is_some() || matches!(decision.change, Some(Change::Set(_)))
}

/// Notes in the row which member of a group it is for, and what else it could have meant.
fn find_student(row: &mut Row, students: &Students, graded: &[Graded]) -> Result<Recipient> {
    let Row { student: name, decision, supplied, students_within } = row;
    // A quote at the end of a later row closes an open one, and leaves a table that looks right.
    if let Some(other) = students_within.iter().find(|other| students.find(other).is_ok()) {
        let cause = format!("a quote is not closed, and takes in the row of {}", quoted(other));
        return Err(Error::new(cause)
            .with_hint("end the cell with a quote, or write it on one line if this is meant"));
    }
    let (student, member) = students.find(name)?;
    let number = decision.row;
    if let Recipient::Present(index) = student {
        let group = graded[index].label();
        if let Some((_, member)) = &member
            && (decision.replaces.is_none() || decision.changes_points())
        {
            let cause = format!("{} is in the group {group}, which has one grade", member.label());
            return Err(Error::new(cause).with_hint(
                "name the group, or change this member's grade in Moodle; a row for one member \
                 has only a reason and replaces",
            ));
        }
        // Moodle numbers groups and people apart.
        decision.doubts.extend(students.other_member(name, student).map(|other| {
            format!("row {number} is taken to mean the group {group}, and not {other}")
        }));
    }
    decision.member = member;
    if let Some((file, found)) =
        supplied.as_ref().and_then(|it| Some((&it.name, it.found_as.as_ref()?)))
    {
        decision.doubts.push(format!("row {number} names {file}, and {found} is taken for it"));
    }
    Ok(student)
}

fn add(
    Row { mut decision, supplied, .. }: Row,
    graded: &mut Graded,
    rubric: &Rubric,
) -> Result<()> {
    if graded.decisions.len() >= MAX_ROWS_PER_STUDENT {
        return Err(Error::new(format!("a student has at most {MAX_ROWS_PER_STUDENT} rows")));
    }
    if decision.change.is_some() && rubric.full_points().is_none() {
        return Err(Error::new("there is no total to change, since no case has thresholds"));
    }
    let case = decision.case.as_deref().map(|name| find_case(name, rubric)).transpose()?;
    decision.case = case.map(|case| rubric.cases[case].name.clone());
    for earlier in graded.decisions.iter().filter(|_| case.is_some()) {
        let is_same_file = decision.choose.is_some() && earlier.choose == decision.choose;
        if earlier.case == decision.case || is_same_file {
            let what = if earlier.case == decision.case { "case" } else { "file" };
            let cause = format!("row {} is about the same student and {what}", earlier.row);
            return Err(Error::new(cause).with_hint("remove one of the two"));
        }
    }
    let (row, choices) = (decision.row, &mut graded.file_choices);
    let chosen = case.zip(decision.choose.as_deref());
    choices.chosen.extend(chosen.map(|(case, path)| Chosen::new(row, case, path)));
    choices.supplied.extend(supplied.map(|file| Supplied { row, case, file }));
    graded.decisions.push(decision);
    Ok(())
}

fn find_case(name: &str, rubric: &Rubric) -> Result<usize> {
    let names = rubric.cases.iter().map(|case| &case.name);
    let found = names.clone().position(|it| it == name).or(rubric.matcher.case_called(name));
    found.ok_or_else(|| {
        Error::new(format!("found no case {}", quoted(name)))
            .with_hint(format!("the suite has {}", listed(names)))
    })
}
