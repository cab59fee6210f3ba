//! Telling a person's words from ours in a comment that they have edited. In doubt, a word is theirs.

use std::ops::Range;

use super::heading::Heading;
use super::read::OwnComment;
use super::write::{
    AFTER_KEPT_TEXT, BEFORE_CODE, MAX_TEXT_LENGTH, case_line, single_spaced, without_markup,
};
use crate::grading::model::Graded;
use crate::grading::model::wording::{decided, decided_for_student};
use crate::score::FULL_POINTS;
use crate::support::text::shortened;

const CODE_LENGTH: usize = 8;
const MAX_HEADING_LENGTH: usize = 1000;

/// Whether the comment has our heading or a check code, whatever was done to the rest.
pub fn has_our_marks(comment: &str) -> bool {
    find_code(comment).or_else(|| find_heading(comment)).is_some()
}

/// What is left of a comment without our part. It is for the student in this row of the roster.
pub fn persons_words(comment: &str, graded: &Graded, row: usize) -> String {
    let mut text = without_markup(&single_spaced(comment));
    if !has_our_marks(&text) {
        return text;
    }
    if let Some(whole) = find_unchanged(&text) {
        text.replace_range(whole, " ");
    } else {
        for find in [find_code, find_heading] {
            find(&text).into_iter().for_each(|part| text.replace_range(part, " "));
        }
        for line in possible_lines(graded, row) {
            let found = find_line(&text, &without_markup(&single_spaced(&line)));
            found.into_iter().for_each(|part| text.replace_range(part, " "));
        }
    }
    single_spaced(&text)
}

/// Our part, if a person has only written above it or below it.
fn find_unchanged(text: &str) -> Option<Range<usize>> {
    let (start, end) = (find_heading(text)?.start, find_code(text)?.end);
    let is_unchanged = |part: Option<&str>| part.and_then(OwnComment::with_code).is_some();
    (is_unchanged(text.get(start..end)) || is_unchanged(text.get(..end))).then_some(start..end)
}

fn find_code(text: &str) -> Option<Range<usize>> {
    text.rmatch_indices(BEFORE_CODE).find_map(|(start, mark)| {
        let end = start + mark.len() + CODE_LENGTH;
        let code = text.get(end - CODE_LENGTH..end)?;
        code.bytes().all(|byte| byte.is_ascii_hexdigit()).then_some(start..end)
    })
}

/// With the word before it, if that is ours.
fn find_heading(text: &str) -> Option<Range<usize>> {
    text.match_indices(" of ").find_map(|(at, _)| {
        let before = text[..at].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let rest = &text[before.len()..text.floor_char_boundary(at + MAX_HEADING_LENGTH)];
        Heading::read(rest)?.0.on_site?;
        let start = before.trim_end().strip_suffix(AFTER_KEPT_TEXT).unwrap_or(before).len();
        Some(start..before.len() + rest.find(')')? + 1)
    })
}

/// A decision's line may have had other totals, as in "from 8 to 4".
fn find_line(text: &str, line: &str) -> Option<Range<usize>> {
    const BEFORE_TOTALS: &str = ", from ";
    let after_totals = |text: &str| text.find(|c: char| !"0123456789. to".contains(c));
    text.find(line).map(|start| start..start + line.len()).or_else(|| {
        let (first, rest) = line.split_at(line.find(BEFORE_TOTALS)? + BEFORE_TOTALS.len());
        let (start, last) = (text.find(first)?, &rest[after_totals(rest)?..]);
        let end = start + first.len() + after_totals(&text[start + first.len()..])?;
        text[end..].starts_with(last).then_some(start..end + last.len())
    })
}

/// The lines that an upload of these files and decisions may have had, whatever its thresholds.
fn possible_lines(graded: &Graded, row: usize) -> Vec<String> {
    // Earlier releases showed a student the teacher's line.
    let mut lines =
        Vec::from_iter(graded.decisions.iter().filter(|it| it.file.is_some()).map(decided));
    lines.extend(decided_for_student(graded, Some(row)));
    // A bare reason may be what the person wrote too.
    lines.retain(|line| graded.decisions.iter().all(|decision| decision.reason != *line));
    for case in graded.results() {
        let name = shortened(&case.name, MAX_TEXT_LENGTH);
        match case.disparity() {
            Some(disparity) => lines.extend(
                (0..=FULL_POINTS)
                    .map(|it| format!("{name}: {it} of {FULL_POINTS}, D = {disparity}")),
            ),
            None => lines.push(case_line(case)),
        }
    }
    lines
}
