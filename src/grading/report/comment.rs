//! The comment that Moodle shows beside a student's grade. It is stored as HTML.

use maud::html;

use super::wording::{decided, for_student};
use crate::grading::course_site::comment::{AFTER_KEPT_TEXT, Heading, last_line};
use crate::grading::model::{Graded, SiteScale};
use crate::score::FULL_POINTS;
use crate::suite::record::CaseResult;
use crate::support::message::Message;
use crate::support::text::{printable, shortened};

const MAX_CASES: usize = 100;
const MAX_TEXT_LENGTH: usize = 240;

/// `kept_text` is what a teacher has written there.
pub fn comment(graded: &Graded, scale: &SiteScale, kept_text: &str) -> String {
    let heading = Heading::new(&graded.final_points.clone().unwrap_or_default(), scale).to_string();
    let decisions = Vec::from_iter(graded.decisions.iter().map(decided));
    let mut cases = Vec::from_iter(graded.results().take(MAX_CASES).map(line));
    if let more @ 1.. = graded.cases.len() - cases.len() {
        cases.push(format!("and {more} more"));
    }
    let kept_text = printable(&Vec::from_iter(kept_text.split_whitespace()).join(" "));
    let body = [heading.clone(), decisions.concat(), cases.concat()].concat();
    let comment = html! {
        @if !kept_text.is_empty() { p { (kept_text) } }
        p { @if !kept_text.is_empty() { (AFTER_KEPT_TEXT) " " } (heading) }
        @for decision in &decisions { p { (decision) } }
        ul { @for case in &cases { li { (case) } } }
        p { (last_line(&kept_text, &body)) }
    };
    // Moodle's CSV reader takes a backslash for an escape, and can then swallow the next rows.
    comment.into_string().replace('\\', "&#92;")
}

fn line(case: &CaseResult) -> String {
    let result = match (case.disparity(), case.record.points) {
        (Some(disparity), Some(points)) => format!("{points} of {FULL_POINTS}, D = {disparity}"),
        (Some(disparity), None) => format!("D = {disparity}"),
        (None, _) => {
            let short = |part: &Message| shortened(&part.line(for_student), MAX_TEXT_LENGTH);
            let message = &case.record.message;
            let message =
                Message::from(short(&message.without_hint())).or_hint(message.hint().map(short));
            format!("{}; {}", case.verdict, message.line(for_student))
        }
    };
    format!("{}: {result}", shortened(&case.name, MAX_TEXT_LENGTH))
}
