//! Giving each row to its student.

use std::collections::HashMap;

use super::students::{Recipient, Students};
use super::{Caution, Decisions, Row};
use crate::grading::course_site::roster::Roster;
use crate::grading::model::{Chosen, Graded, Rubric, Supplied};
use crate::support::error::{Error, Result};
use crate::support::text::{listed, quoted};

/// Each percentage makes the exact total longer.
const MAX_ROWS_PER_STUDENT: usize = 200;

impl Decisions {
    /// An absent student who has a row is added to `graded`.
    pub(in crate::grading) fn assign(
        &mut self,
        graded: &mut Vec<Graded>,
        roster: Option<&Roster>,
        rubric: &Rubric,
    ) -> Result<()> {
        let (students, mut added) = (Students::new(graded, roster), HashMap::new());
        let first_added = graded.len();
        for row in std::mem::take(&mut self.rows) {
            let (number, name) = (row.decision.row, &row.student);
            let student = students.find(name, graded).map_err(|it| self.refusal(number, it))?;
            let index = match student {
                Recipient::Present(index) => index,
                Recipient::Absent(row) => *added.entry(row).or_insert_with(|| {
                    graded.extend(roster.map(|roster| roster.empty_submission(row)));
                    graded.len() - 1
                }),
            };
            if let Some(member) = students.other_member(name, student) {
                let (group, member) = (graded[index].label(), member.into());
                self.cautions.push(Caution::GroupOrMember { row: number, group, member });
            }
            add(row, &mut graded[index], rubric).map_err(|it| self.refusal(number, it))?;
        }
        // A row such as "excused" must not turn no grade into a 0.
        let has_only_reasons = |graded: &&Graded| {
            graded.decisions.iter().all(|it| it.change.is_none() && it.file.is_none())
        };
        let Some(absent) = graded[first_added..].iter().find(has_only_reasons) else {
            return Ok(());
        };
        let error = Error::new(format!("{} has handed nothing in", absent.label()))
            .with_hint("supply a file, set a total, or remove the row");
        Err(self.refusal(absent.decisions[0].row, error))
    }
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
