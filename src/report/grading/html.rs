//! The page of a grading.

use maud::{Markup, html};

use super::wording::submission_notes;
use crate::grading::grade::Graded;
use crate::report::html::{Draw, Subject, bullets, maps, page, table};
use crate::report::rows::Rows;
use crate::report::wording::{threshold_sources, totals};
use crate::text::printable;

/// Past this many cases in all, a submission lists only some of its failures.
const MOST_CASE_ROWS: usize = 10_000;

pub fn grading(ranking: &[Graded], draw: Draw) -> String {
    let subjects = ranking.iter().enumerate().flat_map(|(submission, graded)| {
        graded.cases.iter().enumerate().map(move |(index, case)| {
            let title = format!("{}, case {}", graded.name, case.name);
            Subject { submission, index, title, case, is_failure: !case.is_ok() }
        })
    });
    let summary =
        ranking.first().map(|graded| threshold_sources(graded.cases.iter())).unwrap_or_default();
    let rows_each = (MOST_CASE_ROWS / ranking.len().max(1)).max(1);
    let body = html! {
        (bullets(&summary))
        @if let [graded] = ranking {
            (submission(graded, MOST_CASE_ROWS, true))
            (maps(subjects.collect(), draw))
        } @else {
            (table(&Rows::of_leaderboard(ranking), None))
            (maps(subjects.collect(), draw))
            h2 { "Submissions" }
            @for graded in ranking { (submission(graded, rows_each, false)) }
        }
    };
    page("Grading", "", &body)
}

fn submission(graded: &Graded, most_rows: usize, is_open: bool) -> Markup {
    let is_cut = graded.cases.len() > most_rows;
    let shown = graded.cases.iter().filter(|case| !is_cut || !case.is_ok()).take(most_rows);
    let messages =
        shown.clone().map(|case| (!case.is_ok(), html! { (printable(&case.result.message)) }));
    html! {
        details open[is_open] {
            summary { b { (printable(&graded.name)) } ": " (totals(graded.cases.iter())) }
            ul {
                @for note in submission_notes(graded) { li { (note) } }
                @if is_cut { li { "Only failures are listed, at most " (most_rows) "; --json has every case." } }
            }
            (table(&Rows::of_cases(shown.clone()), Some(messages.collect())))
        }
    }
}
