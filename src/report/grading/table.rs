//! A grading for a terminal.

use console::measure_text_width as width;

use super::statistics::{class_totals, commonest_fault};
use super::wording::{explained_cases, file_notes, layout, same_plans, unmatched};
use crate::grading::{Graded, Grading, Layout, SubmissionError};
use crate::report::rows::Rows;
use crate::report::table::{failure, page};
use crate::report::wording::{threshold_sources, totals};
use crate::suite::record::Verdict;
use crate::text::{counted, printable};

/// Past this many notes on a class, only those are shown that its teacher may want to act on.
const MAX_NOTES_IN_FULL: usize = 20;
const MAX_FILES_SHOWN: usize = 8;
const MAX_SAME_PLANS_SHOWN: usize = 20;
const MAX_CASES_SHOWN: usize = 12;

pub fn grading(grading: &Grading) -> String {
    let ranking = &grading.ranking[..];
    let Some(first) = ranking.first() else { return String::new() };
    let settings = [vec![layout(grading)], threshold_sources(first.results())].concat();
    if ranking.len() == 1 && grading.roster.is_none() {
        let is_named = first.layout != Layout::Single;
        let owner = if is_named { format!(" of {}", first.label()) } else { String::new() };
        let total = format!("Total{owner}: {}", totals(first.results()));
        let rows = Rows::of_cases(first.results());
        return page(&rows, notes(first), &[vec![total], settings].concat());
    }
    let of = |graded: &Graded, note: String| format!("{}: {note}", graded.label());
    let all = || ranking.iter().flat_map(|graded| notes(graded).map(|note| of(graded, note)));
    let rows = Rows::of_leaderboard(grading, usize::MAX);
    let settings = [same_plans_lines(grading), settings].concat();
    if all().nth(MAX_NOTES_IN_FULL).is_none() {
        return page(&rows, all(), &settings);
    }
    let errors = ranking
        .iter()
        .flat_map(|graded| graded.errors.iter().map(|error| of(graded, explained(error))));
    // A file for no case matters only if it may be a missing plan under a wrong name.
    let lacks_a_plan = |graded: &&Graded| graded.results().any(|it| it.verdict == Verdict::Missing);
    let misnamed = ranking.iter().filter(lacks_a_plan).flat_map(|graded| {
        let non_plans = graded.cases.iter().filter(|it| it.only_non_plans);
        let notes = non_plans.map(|it| failure(&it.case)).chain(unmatched(graded));
        notes.map(|note| of(graded, note))
    });
    let mut summary = invalid_by_case(ranking);
    summary.push(class_totals(ranking));
    summary
        .push("Every note is in --csv, and --feedback DIR writes each student their own.".into());
    page(&rows, errors.chain(misnamed), &[summary, settings].concat())
}

fn same_plans_lines(grading: &Grading) -> Vec<String> {
    let mut lines = grading.same_plans.iter().map(same_plans);
    let mut shown: Vec<String> = lines.by_ref().take(MAX_SAME_PLANS_SHOWN).collect();
    if let more @ 1.. = lines.count() {
        shown.push(format!("... and {more} more with the same plans; --json has them all"));
    }
    if !shown.is_empty() {
        shown.push(String::new());
    }
    shown
}

/// The table shows what is missing; the notes say why, where there is a reason.
fn notes(graded: &Graded) -> impl Iterator<Item = String> {
    explained_cases(graded)
        .map(failure)
        .chain(graded.errors.iter().map(explained))
        .chain(file_notes(graded))
}

fn explained(error: &SubmissionError) -> String {
    let files = &error.files[..error.files.len().min(MAX_FILES_SHOWN)];
    let widest = files.iter().map(|(file, _)| width(file)).max().unwrap_or(0);
    let files = (files.iter())
        .map(|(file, holds)| format!("{file}{}   {holds}", " ".repeat(widest - width(file))));
    let lines = files.chain(error.advice.clone());
    lines.fold(error.headline.clone(), |text, line| format!("{text}\n  {line}"))
}

fn invalid_by_case(ranking: &[Graded]) -> Vec<String> {
    let line = |index: usize| {
        let cases = ranking.iter().map(|graded| &graded.cases[index].case);
        let invalid = cases.clone().filter(|case| case.verdict == Verdict::Invalid).count();
        let (name, fault) =
            (printable(&ranking[0].cases[index].case.name), commonest_fault(cases)?);
        Some(format!("case {name}: {}; commonest: {fault}", counted(invalid, "invalid plan")))
    };
    let mut lines = (0..ranking[0].cases.len()).filter_map(line);
    let mut shown: Vec<String> = lines.by_ref().take(MAX_CASES_SHOWN).collect();
    if let more @ 1.. = lines.count() {
        shown.push(format!("... and invalid plans in {}", counted(more, "more case")));
    }
    shown
}
