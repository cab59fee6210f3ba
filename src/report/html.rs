//! One self-contained page for a grading or a run. The templates escape everything.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::rows::Rows;
use super::wording::{
    comparison_summary, run_summary, submission_notes, threshold_sources, totals,
};
use crate::gate::compare::Comparison;
use crate::grading::grade::Graded;
use crate::running::saved_run::Run;
use crate::suite::record::{Case, Verdict};
use crate::text::{counted, printable};

const MOST_MAPS: usize = 24;
const MOST_MAP_BYTES: usize = 8 << 20;
/// Past this many cases in all, a submission lists only some of its failures.
const MOST_CASE_ROWS: usize = 10_000;

/// Draws the plan of a submission for a case, both by index, if there is one to draw.
pub type Draw<'a> = &'a dyn Fn(usize, usize) -> Option<Markup>;

/// A plan that could be drawn.
struct Subject<'a> {
    submission: usize,
    index: usize,
    title: String,
    case: &'a Case,
    is_failure: bool,
}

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
    page("Grading", &summary, &body)
}

pub fn run(run: &Run, comparison: Option<&Comparison>, draw: Draw) -> String {
    let regressed = |index: usize| {
        comparison.is_some_and(|comparison| comparison.cases[index].change.is_regression())
    };
    let subjects = run.results().enumerate().map(|(index, case)| {
        let title =
            format!("Case {}{}", case.name, if regressed(index) { ", a regression" } else { "" });
        Subject { submission: 0, index, title, case, is_failure: !case.is_ok() || regressed(index) }
    });
    let messages = run.cases.iter().enumerate().map(|(index, entry)| {
        let message = html! {
            (printable(&entry.case.result.message))
            @if !entry.stderr.is_empty() { pre { (entry.stderr.join("\n")) } }
        };
        (!entry.case.is_ok() || regressed(index), message)
    });
    let summary =
        [run_summary(run), comparison.map(comparison_summary).unwrap_or_default()].concat();
    let body = html! {
        (table(&Rows::of_run(run, comparison), Some(messages.collect())))
        (maps(subjects.collect(), draw))
    };
    page("Run", &summary, &body)
}

fn page(title: &str, summary: &[String], body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (title) " - disparity" }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { (title) }
                ul { @for line in summary { li { (line) } } }
                (body)
            }
        }
    };
    page.into_string() + "\n"
}

/// `messages` adds a last column, and says which rows are failures.
fn table(rows: &Rows, messages: Option<Vec<(bool, Markup)>>) -> Markup {
    html! {
        div.scroll { table {
            thead { tr {
                @for column in &rows.columns { th.number[column.is_numeric] { (column.title) } }
                @if messages.is_some() { th { "message" } }
            } }
            tbody { @for (index, row) in rows.each().enumerate() {
                @let message = messages.as_ref().map(|messages| &messages[index]);
                tr.failed[message.is_some_and(|(is_failure, _)| *is_failure)] {
                    @for (column, cell) in row { td.number[column.is_numeric] { (cell) } }
                    @if let Some((_, message)) = message { td.message { (message) } }
                }
            } }
        } }
    }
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

/// Failures come first, but leave a few places to the others.
fn maps(mut subjects: Vec<Subject>, draw: Draw) -> Markup {
    subjects.retain(|subject| matches!(subject.case.verdict, Verdict::Ok | Verdict::Invalid));
    let count = subjects.len();
    let (failures, others): (Vec<_>, Vec<_>) =
        subjects.into_iter().partition(|subject| subject.is_failure);
    let most_failures = MOST_MAPS - others.len().min(MOST_MAPS / 4);
    let drawn = |subject: Subject<'_>| {
        let picture = draw(subject.submission, subject.index)?;
        let message = printable(&subject.case.result.message);
        Some(
            html! { figure { figcaption { b { (printable(&subject.title)) } br; (message) } (picture) } },
        )
    };
    let (mut figures, mut bytes) = (Vec::new(), 0);
    let candidates = failures
        .into_iter()
        .filter_map(drawn)
        .take(most_failures)
        .chain(others.into_iter().filter_map(drawn));
    for figure in candidates.take(MOST_MAPS) {
        if bytes + figure.0.len() <= MOST_MAP_BYTES {
            bytes += figure.0.len();
            figures.push(figure);
        }
    }
    html! {
        h2 { "Maps" }
        p {
            (figures.len()) " of " (counted(count, "plan")) " drawn, failures first. Point at a district for its voters."
            @if figures.len() < count { " " code { "disparity render" } " draws any other." }
        }
        div.maps { @for figure in figures { (figure) } }
    }
}
