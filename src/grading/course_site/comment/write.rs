//! Writing the comment, which Moodle stores as HTML.

use maud::html;
use sha2::{Digest, Sha256};

use super::heading::Heading;
use crate::grading::model::wording::{decided_for_student, for_student};
use crate::grading::model::{Graded, SiteScale};
use crate::score::FULL_POINTS;
use crate::suite::record::CaseResult;
use crate::support::message::Message;
use crate::support::text::{printable, shortened};

/// It stands between a teacher's own words and the heading.
pub const AFTER_KEPT_TEXT: &str = "Result:";
pub const BEFORE_CODE: &str = "Check code ";
const MAX_CASES: usize = 100;
pub const MAX_TEXT_LENGTH: usize = 240;

pub struct Comment {
    kept_text: String,
    heading: String,
    decisions: Vec<String>,
    cases: Vec<String>,
}

impl Comment {
    /// For the student in this row of the roster. `kept_text` is what a teacher has written there.
    pub fn new(graded: &Graded, row: usize, scale: &SiteScale, kept_text: &str) -> Self {
        let points = graded.final_points.clone().unwrap_or_default();
        let mut cases = Vec::from_iter(graded.results().take(MAX_CASES).map(case_line));
        if let more @ 1.. = graded.cases.len() - cases.len() {
            cases.push(format!("and {more} more"));
        }
        Self {
            kept_text: printable(&single_spaced(kept_text)),
            heading: Heading::new(&points, scale).to_string(),
            decisions: decided_for_student(graded, Some(row)),
            cases,
        }
    }

    pub fn code(&self) -> String {
        let body = [&*self.heading, &self.decisions.concat(), &self.cases.concat()].concat();
        check_code(&self.kept_text, &body)
    }

    pub fn html(&self) -> String {
        let has_kept_text = !self.kept_text.is_empty();
        let comment = html! {
            @if has_kept_text { p { (without_markup(&self.kept_text)) } }
            p { @if has_kept_text { (AFTER_KEPT_TEXT) " " } (self.heading) }
            @for decision in &self.decisions { p { (without_markup(decision)) } }
            ul { @for case in &self.cases { li { (without_markup(case)) } } }
            p { (BEFORE_CODE) (self.code()) }
        };
        // Moodle's CSV reader takes a backslash for an escape, and can then swallow the next rows.
        comment.into_string().replace('\\', "&#92;")
    }
}

/// "3fa9c1d2". `body` is the text from the heading on.
pub fn check_code(kept_text: &str, body: &str) -> String {
    let letters = |text: &str| String::from_iter(text.chars().filter(|c| c.is_alphanumeric()));
    let hash = Sha256::digest(format!("{} {}", letters(kept_text), letters(body)));
    format!("{:08x}", u32::from_be_bytes([hash[0], hash[1], hash[2], hash[3]]))
}

pub fn single_spaced(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// Moodle's Quick grading decodes entities once more, so escaping is not enough. What could then
/// begin a tag or an entity becomes its full-width form.
pub fn without_markup(text: &str) -> String {
    let begins_entity = |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == '#');
    let harmless = |(at, c): (usize, char)| match c {
        '<' => '＜',
        '>' => '＞',
        '&' if begins_entity(&text[at + 1..]) => '＆',
        c => c,
    };
    text.char_indices().map(harmless).collect()
}

pub fn case_line(case: &CaseResult) -> String {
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
