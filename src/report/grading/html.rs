//! The teacher's page on a whole class.

use maud::{Markup, html};

use super::by_case;
use super::statistics::class_totals;
use super::wording::{layout, same_plans, submission_notes};
use crate::grading::{Graded, Grading, Identity};
use crate::report::html::{Draw, Subject, bullets, maps, page, table};
use crate::report::rows::Rows;
use crate::report::wording::{threshold_sources, totals};
use crate::text::{listed, printable};

/// Past this many cases in all, a submission lists only some of its failures.
const MAX_CASE_ROWS: usize = 10_000;
const MAX_CASE_COLUMNS: usize = 40;
const MAX_ERRORS: usize = 100;
const MAX_SAME_PLANS: usize = 1000;

/// Without `draw`, it has no maps.
pub fn grading(grading: &Grading, draw: Option<Draw>, _wording: crate::message::Wording) -> String {
    let ranking = &grading.ranking[..];
    let subjects = ranking.iter().enumerate().flat_map(|(submission, graded)| {
        let drawable = graded.cases.iter().enumerate().filter(|(_, case)| case.has_plan);
        drawable.map(move |(index, graded_case)| {
            let case = &graded_case.case;
            let title = format!("{}, case {}", graded.label(), case.name);
            Subject { submission, index, title, case, is_failure: !case.is_ok() }
        })
    });
    let maps = draw.map(|draw| maps(subjects.collect(), draw)).unwrap_or_default();
    let thresholds = threshold_sources(ranking.iter().take(1).flat_map(Graded::results));
    let settings = [vec![layout(grading)], thresholds].concat();
    let rows_per_submission = (MAX_CASE_ROWS / ranking.len().max(1)).max(1);
    let body = html! {
        @if let ([graded], None) = (ranking, &grading.roster) {
            (bullets(&settings))
            (submission(graded, MAX_CASE_ROWS, true))
            (maps)
        } @else {
            div.verdict { b { (class_totals(ranking)) @if let absent @ 1.. = grading.absent().len() { "; " (absent) " absent" } } (settings.join(". ")) }
            h2 { "How the class did on each case" }
            (by_case::table(ranking))
            (errors(ranking))
            h2 { "Leaderboard" }
            (table(&Rows::of_leaderboard(grading, MAX_CASE_COLUMNS), None))
            (shared_plans(grading))
            (maps)
            h2 { "Submissions" }
            @for graded in ranking { (submission(graded, rows_per_submission, false)) }
        }
    };
    page("Grading", by_case::STYLE, &body)
}

fn shared_plans(grading: &Grading) -> Markup {
    let mut lines = grading.same_plans.iter().map(same_plans);
    let shown: Vec<_> = lines.by_ref().take(MAX_SAME_PLANS).collect();
    html! {
        @if !shown.is_empty() {
            h2 { "Plans that are the same" }
            p.muted {
                "These plans are equal, apart from the numbers of their districts. That has no \
                 effect on the points, and no student's page shows it. Small cases, the \
                 baseline's plan and plans that much of the class has are left out."
            }
            (bullets(&shown))
            @if let more @ 1.. = lines.count() { p { (more) " more are in the output of --json." } }
        }
    }
}

fn errors(ranking: &[Graded]) -> Markup {
    let mut errors =
        ranking.iter().flat_map(|graded| graded.errors.iter().map(move |error| (graded, error)));
    let shown: Vec<_> = errors.by_ref().take(MAX_ERRORS).collect();
    html! {
        @if !shown.is_empty() {
            h2 { "What could not be graded" }
            ul {
                @for (graded, error) in shown { li { b { (graded.label()) } ": " (error.one_line()) } }
                @if let more @ 1.. = errors.count() { li { (more) " more are under Submissions." } }
            }
        }
    }
}

fn submission(graded: &Graded, max_rows: usize, is_open: bool) -> Markup {
    let is_cut = graded.cases.len() > max_rows;
    let shown = graded.results().filter(|case| !is_cut || !case.is_ok()).take(max_rows);
    let messages =
        shown.clone().map(|case| (!case.is_ok(), html! { (printable(&case.result.message)) }));
    html! {
        details open[is_open] {
            summary { b { (graded.label()) } ": " (totals(graded.results())) }
            ul {
                @if !graded.members.is_empty() { li { "Members: " (listed(graded.members.iter().map(Identity::label))) } }
                @for note in submission_notes(graded) { li { (note) } }
                @if is_cut { li { "Only failures are listed, at most " (max_rows) "; --json has every case." } }
            }
            (table(&Rows::of_cases(shown.clone()), Some(messages.collect())))
        }
    }
}
