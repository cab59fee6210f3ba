//! Everyone who handed in and gets 0, with the cause.

use std::collections::HashSet;

use crate::grading::model::wording::decided;
use crate::grading::model::{Concerned, Graded, Notice, NoticeKind, Points};
use crate::grading::outcome::Grading;
use crate::suite::record::Verdict;
use crate::support::message::{Message, for_command};
use crate::support::text::{listed, shortened};

const MAX_CAUSE_LENGTH: usize = 120;

/// A 0 that the site shows already is no longer at stake.
pub fn of_zeros(grading: &Grading) -> impl Iterator<Item = Notice> {
    let as_before = grading.site_grades.iter().filter(|grade| grade.is_same);
    let as_before = HashSet::<usize>::from_iter(as_before.map(|grade| grade.place));
    let zeros = |is_as_before: bool| {
        let as_before = &as_before;
        grading.ranking.iter().enumerate().filter_map(move |(place, graded)| {
            let has_handed_in = !graded.is_absent() || !graded.file_choices.is_empty();
            let is_zero = graded.final_points == Some(Points::default());
            (has_handed_in && is_zero && as_before.contains(&place) == is_as_before)
                .then(|| Concerned::new(graded.identity(), Some(place)).with(cause_of_zero(graded)))
        })
    };
    let new = Notice::new(NoticeKind::ZeroPoints, "these handed in, and get 0");
    let old = Notice::new(NoticeKind::ZeroAsBefore, "these handed in, and keep their 0");
    new.naming(zeros(false)).into_iter().chain(old.naming(zeros(true)))
}

fn cause_of_zero(graded: &Graded) -> String {
    let zero = Points::default();
    let mut decisions = graded.decisions.iter();
    if let Some(last) = decisions.rfind(|it| it.totals.as_ref().is_some_and(|it| it.0 != zero)) {
        return decided(last);
    }
    let short = |message: &Message| shortened(&message.line(for_command), MAX_CAUSE_LENGTH);
    if graded.cases.iter().all(|case| case.file.is_none()) {
        return match (&graded.errors[..], &graded.unmatched_files[..]) {
            ([error, ..], _) => short(&error.headline()),
            (_, []) => "no plan was handed in".into(),
            (_, files) => format!("no plan for any case, only {}", listed(files)),
        };
    }
    let cases_with = |verdict: Verdict| {
        let mut cases = graded.results().filter(|case| case.verdict == verdict);
        let first = cases.next()?;
        let more = Some(cases.count()).filter(|&more| more > 0);
        let more = more.map(|more| format!(" and {more} more")).unwrap_or_default();
        let why = match verdict {
            Verdict::Ok => "valid, but D is too high".into(),
            Verdict::Invalid => format!("invalid: {}", short(&first.record.message.without_hint())),
            _ => verdict.to_string(),
        };
        Some(format!("case {}{more}: {why}", first.name))
    };
    let causes = [Verdict::Ok, Verdict::Invalid, Verdict::Missing].into_iter();
    Vec::from_iter(causes.filter_map(cases_with)).join("; ")
}
