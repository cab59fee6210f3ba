//! A grading for a terminal.

use console::measure_text_width as width;

use super::tally::{class_totals, commonest_fault};
use super::wording::{file_notes, unmatched};
use crate::grading::{Graded, Trouble};
use crate::report::rows::Rows;
use crate::report::table::{failure, page};
use crate::report::wording::{threshold_sources, totals};
use crate::suite::record::Verdict;
use crate::text::{counted, printable};

/// Past this many notes on a class, only those are shown that its teacher may want to act on.
const MOST_NOTES_IN_FULL: usize = 20;
const MOST_FILES_SHOWN: usize = 8;
const MOST_CASES_SHOWN: usize = 12;

pub fn grading(ranking: &[Graded]) -> String {
    let Some(first) = ranking.first() else { return String::new() };
    let thresholds = threshold_sources(first.results());
    if ranking.len() == 1 {
        let owner = first.id.as_ref().map(|_| format!(" of {}", first.label())).unwrap_or_default();
        let total = format!("Total{owner}: {}", totals(first.results()));
        return page(
            &Rows::of_cases(first.results()),
            notes(first),
            &[vec![total], thresholds].concat(),
        );
    }
    let of = |graded: &Graded, note: String| format!("{}: {note}", graded.label());
    let all = || ranking.iter().flat_map(|graded| notes(graded).map(|note| of(graded, note)));
    let rows = Rows::of_leaderboard(ranking, usize::MAX);
    if all().nth(MOST_NOTES_IN_FULL).is_none() {
        return page(&rows, all(), &thresholds);
    }
    let errors = ranking
        .iter()
        .flat_map(|graded| graded.errors.iter().map(|error| of(graded, explained(error))));
    // A file for no case matters only if it may be a missing plan under a wrong name.
    let lacks_a_plan = |graded: &&Graded| graded.results().any(|it| it.verdict == Verdict::Missing);
    let misnamed = ranking
        .iter()
        .filter(lacks_a_plan)
        .filter_map(|graded| Some(of(graded, unmatched(graded)?)));
    let mut summary = invalid_by_case(ranking);
    summary.push(class_totals(ranking));
    summary
        .push("Every note is in --csv, and --feedback DIR writes each student their own.".into());
    page(&rows, errors.chain(misnamed), &[summary, thresholds].concat())
}

/// The table shows what is missing; the notes say why, where there is a reason.
fn notes(graded: &Graded) -> impl Iterator<Item = String> {
    let invalid = graded.results().filter(|case| case.verdict == Verdict::Invalid).map(failure);
    invalid.chain(graded.errors.iter().map(explained)).chain(file_notes(graded))
}

fn explained(trouble: &Trouble) -> String {
    let files = &trouble.files[..trouble.files.len().min(MOST_FILES_SHOWN)];
    let widest = files.iter().map(|(file, _)| width(file)).max().unwrap_or(0);
    let files = (files.iter())
        .map(|(file, holds)| format!("{file}{}   {holds}", " ".repeat(widest - width(file))));
    let lines = files.chain(trouble.advice.clone());
    lines.fold(trouble.headline.clone(), |text, line| format!("{text}\n  {line}"))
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
    let mut shown: Vec<String> = lines.by_ref().take(MOST_CASES_SHOWN).collect();
    if let more @ 1.. = lines.count() {
        shown.push(format!("... and invalid plans in {}", counted(more, "more case")));
    }
    shown
}
