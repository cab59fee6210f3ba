//! The teacher's page on a whole class.

mod leaderboard;
mod link;
mod people;

use maud::{Markup, html};

use self::link::anchor;
use super::by_case;
use super::statistics::class_totals;
use super::wording::{final_totals, layout, same_plans, submission_notes};
use crate::grading::course_site::roster::Roster;
use crate::grading::model::wording::decided;
use crate::grading::model::{Graded, Identity, Stake};
use crate::grading::outcome::Grading;
use crate::report::html::{Draw, Subject, bullets, maps_worded, page, table};
use crate::report::rows::Rows;
use crate::report::wording::threshold_sources;
use crate::support::message::Wording;
use crate::support::text::{listed, printable};

/// Past this many cases in all, a submission lists only some of its failures.
const MAX_CASE_ROWS: usize = 10_000;
const MAX_SAME_PLANS: usize = 1000;

/// Without `draw`, it has no maps.
pub fn grading(grading: &Grading, draw: Option<Draw>, wording: Wording) -> String {
    let ranking = &grading.ranking[..];
    let subjects = ranking.iter().enumerate().flat_map(|(submission, graded)| {
        let drawable = graded.cases.iter().enumerate().filter(|(_, case)| case.has_plan);
        drawable.map(move |(index, graded_case)| {
            let case = &graded_case.result;
            let title = format!("{}, case {}", graded.label(), case.name);
            Subject { submission, index, title, result: case, is_failure: !case.is_ok() }
        })
    });
    let maps = draw.map(|draw| maps_worded(subjects.collect(), draw, wording)).unwrap_or_default();
    let thresholds = threshold_sources(ranking.iter().take(1).flat_map(Graded::results));
    let assignment = grading.roster.as_ref().and_then(Roster::assignment);
    let assignment = Vec::from_iter(assignment.map(|it| format!("Assignment: {}", printable(it))));
    let settings = [assignment, vec![layout(grading)], thresholds].concat();
    let rows_per_submission = (MAX_CASE_ROWS / ranking.len().max(1)).max(1);
    let body = html! {
        @if let ([graded], None) = (ranking, &grading.roster) {
            (bullets(&settings))
            (people::with_stake(grading, Stake::Grade, wording))
            (submission(graded, 0, MAX_CASE_ROWS, true, wording))
            (people::with_stake(grading, Stake::Advice, wording))
            (maps)
        } @else {
            div.verdict { b { (class_totals(ranking)) @if let absent @ 1.. = grading.absent().len() { "; " (absent) " absent" } } (settings.join(". ")) }
            (people::needing_attention(grading, wording))
            (people::decisions(grading))
            h2 { "How the class did on each case" }
            (by_case::table(ranking))
            h2 #leaderboard { "Leaderboard" }
            (leaderboard::table(grading))
            (shared_plans(grading))
            (maps)
            section #submissions {
                h2 { "Submissions" }
                @for (place, graded) in ranking.iter().enumerate() {
                    (submission(graded, place, rows_per_submission, false, wording))
                }
            }
        }
    };
    page("Grading", include_str!("class.css"), &body)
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
            @if let more @ 1.. = lines.count() { p { (more) " more are in the command's JSON." } }
        }
    }
}

fn submission(
    graded: &Graded,
    place: usize,
    max_rows: usize,
    is_open: bool,
    wording: Wording,
) -> Markup {
    let is_cut = graded.cases.len() > max_rows;
    let shown = graded.results().filter(|case| !is_cut || !case.is_ok()).take(max_rows);
    let messages = shown
        .clone()
        .map(|case| (!case.is_ok(), html! { (printable(&case.record.message.line(wording))) }));
    html! {
        details id=(anchor(place)) open[is_open] {
            summary { b { (graded.label()) } ": " (final_totals(graded)) }
            ul {
                @if !graded.members.is_empty() { li { "Members: " (listed(graded.members.iter().map(Identity::label))) } }
                @for note in submission_notes(graded) { li { (note.line(wording)) } }
                @for decision in &graded.decisions { li { "Decided: " (decided(decision)) } }
                @if is_cut { li { "Only failures are listed, at most " (max_rows) "; the command's JSON has every case." } }
            }
            (table(&Rows::of_cases(shown.clone()), Some(messages.collect())))
        }
    }
}
