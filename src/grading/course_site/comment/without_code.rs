//! The comments of earlier releases, which have no check code and are known by their form:
//!
//! `20 of 40 points   01: 20 of 20, D = 1.02` and then, with no space, `02: invalid; WHY`.

use super::heading::Heading;
use crate::grading::model::{Graded, NO_FILE, Points};
use crate::model::Disparity;
use crate::support::message::for_command;
use crate::support::text::shortened;

const MAX_MESSAGE_LENGTH: usize = 160;

/// What stands after a case's name.
#[derive(Clone, Copy)]
enum Outcome {
    /// With its points. D follows.
    Valid(u64),
    /// A message follows.
    Failed,
}

pub fn read(text: &str, graded: &Graded) -> Option<Heading> {
    let (heading, mut rest) = Heading::read(text.trim_end())?;
    let cut_list = rest.strip_suffix(" more").and_then(|rest| rest.rsplit_once("and "));
    let cut_list = cut_list.filter(|(_, count)| count.parse::<usize>().is_ok());
    let is_sum_known = cut_list.is_none() && !rest.is_empty();
    rest = cut_list.map_or(rest, |(list, _)| list.trim_end());

    let (mut last, mut sum) = (Outcome::Valid(0), 0);
    while let Some((before, outcome, after)) = next_outcome(rest) {
        if extra_text(before, last, graded).is_some_and(|name| !is_case_name(name, graded)) {
            return None;
        }
        sum += if let Outcome::Valid(points) = outcome { points } else { 0 };
        (last, rest) = (outcome, after);
    }
    // Moodle writes the end of a paragraph as several spaces.
    let ends_well = extra_text(rest, last, graded).map_or(!rest.contains("  "), str::is_empty);
    let is_sum_right = !is_sum_known || Points::from(sum) == heading.points;
    (ends_well && is_sum_right).then_some(heading)
}

/// The first outcome in `text`, with what is before and after it.
fn next_outcome(text: &str) -> Option<(&str, Outcome, &str)> {
    text.match_indices(": ").find_map(|(at, mark)| {
        let rest = &text[at + mark.len()..];
        let after_points = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let points = rest[..rest.len() - after_points.len()].parse::<u8>().unwrap_or(0);
        let valid = after_points.strip_prefix(" of 20, D = ").or(rest.strip_prefix("D = "));
        let failed = rest.strip_prefix("invalid; ").or(rest.strip_prefix("missing; "));
        let valid = valid.map(|after| (&text[..at], Outcome::Valid(points.into()), after));
        valid.or(failed.map(|after| (&text[..at], Outcome::Failed, after)))
    })
}

/// What follows D or the message. `None` for a message that the student's files no longer give,
/// since its end cannot be told.
fn extra_text<'a>(text: &'a str, outcome: Outcome, graded: &Graded) -> Option<&'a str> {
    let extra = match outcome {
        Outcome::Valid(_) => (text.strip_prefix(&Disparity::new(1, 0).to_string()))
            .unwrap_or(text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')),
        Outcome::Failed => {
            let failed = graded.results().filter(|case| !case.is_ok());
            let messages = failed
                .map(|case| case.record.message.without_hint().line(for_command))
                .chain([NO_FILE.into()]);
            let messages = messages
                .filter_map(|message| text.strip_prefix(&shortened(&message, MAX_MESSAGE_LENGTH)));
            messages.min_by_key(|extra| extra.len())?
        }
    };
    Some(extra.trim())
}

/// Its first digits may have been taken for the end of D, and the suite may no longer have it.
fn is_case_name(text: &str, graded: &Graded) -> bool {
    let mut names = graded.results().map(|case| &case.name);
    let is_one_word = text.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    is_one_word || names.any(|name| name.ends_with(text))
}
