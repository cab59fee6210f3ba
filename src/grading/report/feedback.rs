//! The page that one student is sent. It knows nothing of the others, not even a rank.

use maud::{Markup, html};

use crate::check::Checked;
use crate::grading::model::wording::{decided_for_student, for_student};
use crate::grading::model::{Graded, GradedCase, Rubric, SubmissionError};
use crate::grading::outcome::Grading;
use crate::report::html::{page, table};
use crate::report::rows::Rows;
use crate::report::svg::{Drawer, Shown};
use crate::report::wording::totals;
use crate::score::{CaseThresholds, FULL_POINTS, disparity_needed};
use crate::suite::record::CaseResult;
use crate::suite::{Case, plan_name};
use crate::support::message::Wording;
use crate::support::text::printable;

/// How every page's title starts, by which an earlier one is known.
pub const TITLE: &str = "Feedback for ";

/// Every fault is drawn, but only this many valid plans.
const MAX_VALID_MAPS: usize = 12;
/// No further map is drawn once the page is this large.
const MAX_MAP_BYTES: usize = 8 << 20;
const MAX_FILES: usize = 200;

const STYLE: &str = "\
figure h3 { margin: 0 0 .3rem; } figure p { margin: .3rem 0; }\
.points { float: right; margin-left: 1rem; } .lost { color: var(--bad); } .won { color: var(--good); }\
.verdict ul { margin-bottom: 0; } figure pre { color: var(--ink); font-size: .8rem; }";

/// `checked` has the graded file of each case, and `drawers` its map.
pub fn feedback(
    grading: &Grading,
    place: usize,
    checked: &[Option<Checked>],
    drawers: &[Drawer],
    wording: Wording,
) -> String {
    let (graded, rubric) = (&grading.ranking[place], &*grading.rubric);
    let next = graded.results().zip(&rubric.cases).map(|(result, case)| next_point(result, case));
    let rows = Rows::of_cases(graded.results()).numbers("next point at D", next);
    let is_perfect = graded.results().all(|result| result.record.points == Some(FULL_POINTS));
    let mut order = Vec::from_iter(0..graded.cases.len());
    order.sort_by_key(|&index| {
        let result = &graded.cases[index].result;
        (result.is_ok(), result.record.points)
    });
    let is_own = |it: &&SubmissionError| !it.files().iter().any(|file| graded.is_supplied(&file.0));
    let body = html! {
        div.verdict.good[is_perfect && !graded.has_changed_total()] {
            b { (result(grading, place)) }
            "D is the voters of your largest district divided by those of your smallest. Lower is better."
        }
        (decisions(graded))
        @for error in graded.errors.iter().filter(is_own) { (explained(error)) }
        (table(&rows, None))
        h2 { "Each case, with most to gain first" }
        div.maps { @for (&index, map) in order.iter().zip(maps(&order, rubric, checked, drawers)) {
            (case_section(&graded.cases[index], &rubric.cases[index], checked[index].as_ref(), map, wording))
        } }
        (unused_files(graded))
    };
    page(&format!("{TITLE}{}", graded.label()), STYLE, &body)
}

/// "3 of 4 cases ok, 52 of 80 points, which is 19.50 / 30.00".
fn result(grading: &Grading, place: usize) -> String {
    let graded = &grading.ranking[place];
    let earned = totals(graded.results());
    let Some((points, full_points)) =
        graded.final_points.as_ref().zip(grading.rubric.full_points())
    else {
        // Without points, the D of a single case is all the score that there is.
        return match &graded.cases[..] {
            [only] if only.result.is_ok() => {
                format!("{earned}: {}", only.result.record.message.line(for_student))
            }
            _ => earned,
        };
    };
    let total = match graded.has_changed_total() {
        true => format!("{points} of {full_points} points"),
        false => earned,
    };
    match grading.site_scale_of(place) {
        Some(site) => format!("{total}, which is {} / {}", site.grade(points), site.maximum),
        None => total,
    }
}

fn decisions(graded: &Graded) -> Markup {
    let decisions = decided_for_student(graded, None);
    html! {
        @if !decisions.is_empty() {
            div.verdict {
                "Your teacher has decided:"
                ul { @for decision in &decisions { li { (decision) } } }
                @if graded.has_changed_total() {
                    span.muted { "The plans alone: " (totals(graded.results())) "." }
                }
            }
        }
    }
}

fn next_point(result: &CaseResult, case: &Case) -> Option<String> {
    let points = result.record.points.filter(|&points| points < FULL_POINTS && result.is_ok())?;
    Some(disparity_needed(points + 1, &case.thresholds.as_ref()?.values).to_string())
}

/// A map for each of these cases, while there is room.
fn maps(
    order: &[usize],
    rubric: &Rubric,
    checked: &[Option<Checked>],
    drawers: &[Drawer],
) -> Vec<Option<Markup>> {
    let (mut valid, mut bytes) = (0, 0);
    let draw = |&index: &usize| {
        let Checked { outcome, plan } = checked[index].as_ref()?;
        valid += usize::from(outcome.is_ok());
        let plan = plan.as_ref().filter(|_| valid <= MAX_VALID_MAPS && bytes < MAX_MAP_BYTES)?;
        let shown = Shown { plan, numbering: rubric.numbering };
        let map = drawers[index].picture(Some(shown), &[]);
        bytes += map.0.len();
        Some(map)
    };
    order.iter().map(draw).collect()
}

fn case_section(
    graded: &GradedCase,
    case: &Case,
    checked: Option<&Checked>,
    map: Option<Markup>,
    wording: Wording,
) -> Markup {
    let result = &graded.result;
    html! {
        figure {
            figcaption {
                h3 {
                    span.points.lost[!result.is_ok()].won[result.record.points == Some(FULL_POINTS)] {
                        @if let Some(points) = result.record.points { (points) " of " (FULL_POINTS) " points" }
                        @else { (result.verdict) }
                    }
                    "Case " (printable(&result.name))
                }
                @match checked.map(|checked| &checked.outcome) {
                    Some(Ok(balance)) => p {
                        "Valid, with D = " (balance.disparity) ": district " (balance.largest_name) " has "
                        (balance.disparity.max_voters()) " voters, and district " (balance.smallest_name)
                        " has " (balance.disparity.min_voters()) "."
                        @if let Some(needed) = next_point(result, case) {
                            " " b { "The next point needs D ≤ " (needed) "." }
                        }
                    },
                    Some(Err(invalid)) => pre { b.lost { "Invalid: " } (invalid.message().paragraph(wording)) },
                    None => p { b.lost { "Not graded: " } (printable(&result.record.message.line(wording))) },
                }
                @if let Some(warning) = &result.record.warning {
                    p { b.lost { "Warning: " } (warning.printable().line(wording)) }
                }
                p.muted {
                    @if graded.is_supplied { "Your teacher supplied the plan for this case. " }
                    @else if let Some(file) = &graded.file { "Graded " (printable(file)) ". " }
                    @else { "Its plan should be called " (printable(&plan_name(&result.name))) ". " }
                    @if let Some(thresholds) = &case.thresholds {
                        "Full points up to D = " (thresholds.values.x()) ", and none past " (thresholds.values.y()) "."
                        @if thresholds.y_is_assumed { " " (CaseThresholds::ASSUMPTION) "." }
                    }
                }
            }
            @if let Some(map) = map { (map) }
        }
    }
}

fn explained(error: &SubmissionError) -> Markup {
    html! {
        div.verdict.bad {
            (error.headline().line(for_student))
            ul {
                @for (file, holds) in error.files().iter().take(MAX_FILES) { li { (file) ": " (holds) } }
            }
            span.muted { "What to do: " (error.advice_for_student()) }
        }
    }
}

fn unused_files(graded: &Graded) -> Markup {
    let set_aside = graded.cases.iter().flat_map(|case| &case.set_aside);
    let mut files =
        set_aside.chain(&graded.unused_files).filter(|it| !graded.is_supplied(&it.file));
    let shown: Vec<_> = files.by_ref().take(MAX_FILES).collect();
    html! {
        @if !shown.is_empty() {
            h2 { "Files that were not used" }
            ul {
                @for unused in shown {
                    li { (printable(&unused.file)) span.muted { ": " (printable(&unused.reason.to_string())) } }
                }
                @if let more @ 1.. = files.count() { li { "and " (more) " more" } }
            }
        }
    }
}
