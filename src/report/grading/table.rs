//! A grading for a terminal.

use super::wording::submission_notes;
use crate::grading::grade::Graded;
use crate::report::rows::Rows;
use crate::report::table::{failure, page};
use crate::report::wording::{threshold_sources, totals};
use crate::suite::record::Verdict;
use crate::text::printable;

pub fn grading(ranking: &[Graded]) -> String {
    let Some(first) = ranking.first() else { return String::new() };
    let mut summary = threshold_sources(first.cases.iter());
    let is_alone = ranking.len() == 1;
    let notes = ranking.iter().flat_map(|graded| {
        let opening =
            if is_alone { String::new() } else { format!("{}: ", printable(&graded.name)) };
        // The table shows what is missing; the notes say why, where there is a reason.
        let invalid =
            graded.cases.iter().filter(|case| case.verdict == Verdict::Invalid).map(failure);
        invalid.chain(submission_notes(graded)).map(move |note| format!("{opening}{note}"))
    });
    if is_alone {
        summary.insert(0, format!("Total: {}", totals(first.cases.iter())));
        return page(&Rows::of_cases(first.cases.iter()), notes, &summary);
    }
    page(&Rows::of_leaderboard(ranking), notes, &summary)
}
