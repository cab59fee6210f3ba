//! How a class did on each case.

use maud::{Markup, html};

use super::statistics::{commonest_fault, median_case};
use crate::grading::model::Graded;
use crate::report::wording::{or_dash, outcome};
use crate::score::FULL_POINTS;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::text::printable;

/// The class of each outcome in the style sheet, and its heading.
const OUTCOMES: [(&str, &str); 4] = [
    ("full", "full points"),
    ("valid", "other valid"),
    ("invalid", "invalid"),
    ("missing", "missing"),
];

pub fn table(ranking: &[Graded]) -> Markup {
    let has_points = ranking.iter().any(|graded| graded.total_points.is_some());
    // Without thresholds, nobody has full points.
    let first = usize::from(!has_points);
    let title =
        |index: usize| if index == first && !has_points { "valid" } else { OUTCOMES[index].1 };
    let count = ranking.first().map_or(0, |graded| graded.cases.len());
    html! {
        div.scroll { table.by-case {
            thead { tr {
                th { "case" } th { "submissions" }
                @for index in first..OUTCOMES.len() {
                    th.number { span.swatch.(OUTCOMES[index].0) {} br; (title(index)) }
                }
                @if has_points { th.number { "median points" } }
                th.number { "best D" } th.number { "median D" } th { "commonest fault" }
            } }
            tbody { @for index in 0..count {
                @let cases = ranking.iter().map(|graded| &graded.cases[index].result);
                @let counts = counts(cases.clone());
                @let middle = median_case(cases.clone());
                tr {
                    td { (printable(&ranking[0].cases[index].result.name)) }
                    td { div.share { @for (index, &count) in counts.iter().enumerate() {
                        @if count > 0 {
                            span.(OUTCOMES[index].0) style={ "flex:" (count) } title={ (count) " " (title(index)) } {}
                        }
                    } } }
                    @for count in &counts[first..] { td.number { (count) } }
                    @if has_points {
                        td.number { (or_dash(middle.and_then(|case| case.record.points))) }
                    }
                    td.number { (or_dash(cases.clone().filter_map(CaseResult::disparity).min())) }
                    td.number { (or_dash(middle.map(outcome))) }
                    td { (or_dash(commonest_fault(cases))) }
                }
            } }
        } }
    }
}

fn counts<'a>(cases: impl Iterator<Item = &'a CaseResult>) -> [usize; 4] {
    let mut counts = [0; 4];
    for case in cases {
        counts[match case.verdict {
            Verdict::Ok if case.record.points == Some(FULL_POINTS) => 0,
            Verdict::Ok => 1,
            Verdict::Invalid => 2,
            _ => 3,
        }] += 1;
    }
    counts
}
