//! What all pages share. Each is self-contained. The templates escape everything.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::rows::Rows;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::message::{Wording, for_command};
use crate::support::text::{counted, printable};

const MAX_MAPS: usize = 24;
const MAX_MAP_BYTES: usize = 8 << 20;

/// Draws the plan of a submission for a case, both by index, if there is one to draw.
pub type Draw<'a> = &'a dyn Fn(usize, usize) -> Option<Markup>;

/// A plan that could be drawn.
pub struct Subject<'a> {
    pub submission: usize,
    pub index: usize,
    pub title: String,
    pub result: &'a CaseResult,
    pub is_failure: bool,
}

/// `style` is what this page needs beyond the shared look.
pub fn page(title: &str, style: &'static str, body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (title) " - disparity" }
                style { (PreEscaped(include_str!("page.css"))) (PreEscaped(style)) }
            }
            body {
                h1 { (title) }
                (body)
            }
        }
    };
    page.into_string() + "\n"
}

pub fn bullets(lines: &[String]) -> Markup {
    html! { ul { @for line in lines { li { (line) } } } }
}

/// `messages` adds a last column, and says which rows are failures.
pub fn table(rows: &Rows, messages: Option<Vec<(bool, Markup)>>) -> Markup {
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

pub fn maps(subjects: Vec<Subject>, draw: Draw) -> Markup {
    maps_worded(subjects, draw, for_command)
}

/// Failures come first, but leave a few places to the others.
pub fn maps_worded(mut subjects: Vec<Subject>, draw: Draw, wording: Wording) -> Markup {
    subjects.retain(|subject| matches!(subject.result.verdict, Verdict::Ok | Verdict::Invalid));
    let count = subjects.len();
    let (failures, others): (Vec<_>, Vec<_>) =
        subjects.into_iter().partition(|subject| subject.is_failure);
    let max_failures = MAX_MAPS - others.len().min(MAX_MAPS / 4);
    let drawn = |subject: Subject<'_>| {
        let picture = draw(subject.submission, subject.index)?;
        let message = printable(&subject.result.record.message.line(wording));
        Some(
            html! { figure { figcaption { b { (printable(&subject.title)) } br; (message) } (picture) } },
        )
    };
    let (mut figures, mut bytes) = (Vec::new(), 0);
    let candidates = failures
        .into_iter()
        .filter_map(drawn)
        .take(max_failures)
        .chain(others.into_iter().filter_map(drawn));
    for figure in candidates.take(MAX_MAPS) {
        if bytes + figure.0.len() <= MAX_MAP_BYTES {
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
