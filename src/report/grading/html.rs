//! The page of a grading.

use maud::{Markup, html};

use super::by_case;
use super::tally::class_totals;
use super::wording::submission_notes;
use crate::grading::Graded;
use crate::report::html::{Draw, Subject, bullets, maps, page, table};
use crate::report::rows::Rows;
use crate::report::wording::{threshold_sources, totals};
use crate::text::printable;

/// Past this many cases in all, a submission lists only some of its failures.
const MOST_CASE_ROWS: usize = 10_000;
const MOST_CASE_COLUMNS: usize = 40;
const MOST_ERRORS: usize = 100;

pub fn grading(ranking: &[Graded], draw: Draw) -> String {
    let subjects = ranking.iter().enumerate().flat_map(|(submission, graded)| {
        let drawable = graded.cases.iter().enumerate().filter(|(_, case)| case.has_plan);
        drawable.map(move |(index, graded_case)| {
            let case = &graded_case.case;
            let title = format!("{}, case {}", graded.label(), case.name);
            Subject { submission, index, title, case, is_failure: !case.is_ok() }
        })
    });
    let thresholds = threshold_sources(ranking.iter().take(1).flat_map(Graded::results));
    let rows_each = (MOST_CASE_ROWS / ranking.len().max(1)).max(1);
    let body = html! {
        @if let [graded] = ranking {
            (bullets(&thresholds))
            (submission(graded, MOST_CASE_ROWS, true))
            (maps(subjects.collect(), draw))
        } @else {
            div.verdict { b { (class_totals(ranking)) } (thresholds.join(". ")) }
            h2 { "How the class did on each case" }
            (by_case::table(ranking))
            (errors(ranking))
            h2 { "Leaderboard" }
            (table(&Rows::of_leaderboard(ranking, MOST_CASE_COLUMNS), None))
            (maps(subjects.collect(), draw))
            h2 { "Submissions" }
            @for graded in ranking { (submission(graded, rows_each, false)) }
        }
    };
    page("Grading", by_case::STYLE, &body)
}

fn errors(ranking: &[Graded]) -> Markup {
    let mut errors =
        ranking.iter().flat_map(|graded| graded.errors.iter().map(move |error| (graded, error)));
    let shown: Vec<_> = errors.by_ref().take(MOST_ERRORS).collect();
    html! {
        @if !shown.is_empty() {
            h2 { "What could not be graded" }
            ul {
                @for (graded, error) in shown { li { b { (graded.label()) } ": " (error) } }
                @if let more @ 1.. = errors.count() { li { (more) " more are under Submissions." } }
            }
        }
    }
}

fn submission(graded: &Graded, most_rows: usize, is_open: bool) -> Markup {
    let is_cut = graded.cases.len() > most_rows;
    let shown = graded.results().filter(|case| !is_cut || !case.is_ok()).take(most_rows);
    let messages =
        shown.clone().map(|case| (!case.is_ok(), html! { (printable(&case.result.message)) }));
    html! {
        details open[is_open] {
            summary { b { (graded.label()) } ": " (totals(graded.results())) }
            ul {
                @for note in submission_notes(graded) { li { (note) } }
                @if is_cut { li { "Only failures are listed, at most " (most_rows) "; --json has every case." } }
            }
            (table(&Rows::of_cases(shown.clone()), Some(messages.collect())))
        }
    }
}
