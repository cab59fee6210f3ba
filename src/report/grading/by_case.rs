//! How a class did on each case.

use std::cmp::Reverse;

use maud::{Markup, html};

use super::statistics::{commonest_fault, median};
use crate::grading::Graded;
use crate::report::wording::or_dash;
use crate::score::FULL_POINTS;
use crate::suite::record::{Case, Verdict};
use crate::text::printable;

pub const STYLE: &str = "\
.share { display: flex; gap: 1px; width: 11rem; max-width: 34vw; height: 1.1rem; margin-top: .2rem; }\
.swatch { display: inline-block; width: .7rem; height: .7rem; }\
.by-case th { white-space: normal; vertical-align: bottom; }\
.full { background: var(--good); } .valid { background: var(--accent); opacity: .55; }\
.invalid { background: var(--bad); } .missing { background: var(--line); }";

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
                @let cases = ranking.iter().map(|graded| &graded.cases[index].case);
                @let counts = counts(cases.clone());
                tr {
                    td { (printable(&ranking[0].cases[index].case.name)) }
                    td { div.share { @for (index, &count) in counts.iter().enumerate() {
                        @if count > 0 {
                            span.(OUTCOMES[index].0) style={ "flex:" (count) } title={ (count) " " (title(index)) } {}
                        }
                    } } }
                    @for count in &counts[first..] { td.number { (count) } }
                    @if has_points {
                        td.number { (or_dash(median(cases.clone().filter_map(|case| case.result.points)))) }
                    }
                    td.number { (or_dash(cases.clone().filter_map(Case::disparity).min())) }
                    td.number { (or_dash(median(cases.clone().filter_map(Case::disparity).map(Reverse)).map(|it| it.0))) }
                    td { (or_dash(commonest_fault(cases))) }
                }
            } }
        } }
    }
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case>) -> [usize; 4] {
    let mut counts = [0; 4];
    for case in cases {
        counts[match case.verdict {
            Verdict::Ok if case.result.points == Some(FULL_POINTS) => 0,
            Verdict::Ok => 1,
            Verdict::Invalid => 2,
            _ => 3,
        }] += 1;
    }
    counts
}
