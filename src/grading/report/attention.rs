//! Everyone whom a teacher should look at, and why. The command and the class page share this list.

use super::regrade::both_grades;
use super::wording::{case_warnings, unmatched};
use crate::grading::course_site::regrade::Effect;
use crate::grading::decisions::COLUMNS;
use crate::grading::grader::Grading;
use crate::grading::model::{Graded, Reason, SubmissionError};
use crate::report::spreadsheet::{as_text, write_rows};
use crate::suite::record::Verdict;
use crate::support::message::{Mention, Message, Setting};

/// All its text is printable.
#[derive(Default)]
pub struct Attention {
    pub who: String,
    /// In the ranking, unless the student is absent.
    pub place: Option<usize>,
    pub why: Message,
    /// Each file that is part of it, and what that holds.
    pub files: Vec<(String, String)>,
    pub advice: Option<Message>,
    /// The rows of decisions that settle it, to go under [`header`].
    pub rows: Vec<String>,
}

pub fn header() -> String {
    COLUMNS.join(",")
}

pub fn list(grading: &Grading) -> Vec<Attention> {
    let of_files = (0..grading.ranking.len()).flat_map(|place| of_files(grading, place));
    of_roster(grading).into_iter().chain(of_files).collect()
}

impl Attention {
    fn new(why: impl Into<Message>) -> Self {
        Self { why: why.into().printable(), ..Self::default() }
    }

    fn of(self, grading: &Grading, place: usize) -> Self {
        Self { who: grading.ranking[place].label(), place: Some(place), ..self }
    }

    fn settled_by(self, purpose: impl Into<Message>, rows: Vec<String>) -> Self {
        let advice = purpose.into() + ", add this to " + Mention::Name(Setting::Decisions);
        Self { advice: Some(advice + ":").filter(|_| !rows.is_empty()), rows, ..self }
    }
}

/// Each cell is given with its column.
fn row(graded: &Graded, cells: &[(&str, &str)]) -> String {
    // A group's id can be a participant's too.
    let student = graded.id.clone().filter(|_| graded.members.is_empty());
    let student = student.unwrap_or_else(|| graded.label());
    let cell = |column: &&str| match cells.iter().find(|(title, _)| title == column) {
        Some((_, cell)) => as_text(cell),
        None if *column == "student" => as_text(&student),
        None => String::new(),
    };
    write_rows(std::iter::once(COLUMNS.iter().map(cell).collect())).trim_end().into()
}

/// What kept a student's plans from counting, or may have. One who grades their own work can change
/// the files, and needs no decisions.
pub fn of_files(grading: &Grading, place: usize) -> Vec<Attention> {
    let (graded, may_decide) = (&grading.ranking[place], !grading.is_one_student());
    let lacks_a_plan = graded.results().any(|case| case.verdict == Verdict::Missing);
    let is_settled = !lacks_a_plan && graded.decisions.iter().any(|it| it.file.is_some());
    let errors = graded.errors.iter().filter(|_| !is_settled);
    let mut all = Vec::from_iter(errors.map(|error| of_error(graded, error, may_decide)));
    let non_plans = graded.cases.iter().filter(|it| it.only_non_plans).map(|it| &it.result);
    all.extend(non_plans.map(|case| {
        Attention::new(
            Message::from(format!("case {}: {}: ", case.name, case.verdict))
                + case.record.message.clone(),
        )
    }));
    all.extend(unmatched(graded).filter(|_| lacks_a_plan).map(|note| {
        let rows = if may_decide { rows_for_misnamed(graded) } else { Vec::new() };
        Attention::new(note).settled_by("to grade it for that case all the same", rows)
    }));
    all.extend(case_warnings(graded).map(Attention::new));
    all.into_iter().map(|attention| attention.of(grading, place)).collect()
}

fn of_error(graded: &Graded, error: &SubmissionError, may_decide: bool) -> Attention {
    let (files, advice) = (error.files().to_vec(), error.advice());
    let attention = Attention { files, advice, ..Attention::new(error.headline()) };
    let sent_again = [("file", "FILE"), ("reason", "handed in again")];
    match error {
        _ if !may_decide => attention,
        SubmissionError::DifferentPlans { case, files } if files[0].0 != files[1].0 => {
            let file = &files[0].0;
            let cells = [("case", &**case), ("choose", file), ("reason", "chosen by the teacher")];
            attention.settled_by(format!("to grade {file}"), vec![row(graded, &cells)])
        }
        _ => {
            let hint = error.advice().filter(|_| error.files().is_empty());
            let hint = hint.map(|hint| hint + "; ").unwrap_or_default();
            attention.settled_by(hint + "to grade a new FILE", vec![row(graded, &sent_again)])
        }
    }
}

fn rows_for_misnamed(graded: &Graded) -> Vec<String> {
    let mut taken = Vec::new();
    let rows = graded.unused_files.iter().filter_map(|unused| {
        let Reason::Misnamed(cases) = &unused.reason else { return None };
        let case = cases.iter().find(|case| !taken.contains(case))?;
        taken.push(case);
        let reason = "accepted under another name";
        Some(row(graded, &[("case", case), ("choose", &unused.file), ("reason", reason)]))
    });
    rows.collect()
}

/// The command gives these as warnings.
fn of_roster(grading: &Grading) -> Vec<Attention> {
    let Some(roster) = &grading.roster else { return Vec::new() };
    let mut all = Vec::new();
    for (student, grade) in grading.grades_with(&[Effect::LeftOut]) {
        let grades = both_grades(roster, student, grade);
        let again = row(&grading.ranking[grade.place], &[("reason", "graded again")]);
        let attention = Attention::new(format!("changed by hand, and left as it is: {grades}"))
            .settled_by("to replace it", vec![again])
            .of(grading, grade.place);
        all.push(Attention { who: student.identity().label(), ..attention });
    }
    for place in (0..grading.ranking.len()).filter(|&it| grading.ranking[it].roster_rows.is_empty())
    {
        all.push(Attention::new("not on the roster, so the site gets no grade").of(grading, place));
    }
    let mut resubmitted = Vec::from_iter(grading.present().filter(|(_, row)| row.is_resubmitted));
    resubmitted.dedup_by_key(|(place, _)| *place);
    for (place, _) in resubmitted {
        let why = "handed in again since the last grade, so the download must be a new one";
        all.push(Attention::new(why).of(grading, place));
    }
    for student in grading.absent().into_iter().filter(|row| row.has_handed_in) {
        let why = "handed in, as the roster says, but the download has nothing from them";
        all.push(Attention { who: student.identity().label(), ..Attention::new(why) });
    }
    all
}
