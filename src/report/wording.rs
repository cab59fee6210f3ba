//! The phrases that several formats share.

use std::collections::BTreeMap;

use crate::formats::files::MIB;
use crate::gate::best::FULL_RELATIVE_SCORE;
use crate::gate::compare::{Change, Comparison};
use crate::gate::mean_change::MeanChange;
use crate::grading::grade::Graded;
use crate::model::Disparity;
use crate::running::saved_run::{Run, RunCase};
use crate::score::{FULL_POINTS, Scale};
use crate::suite::record::{Case, total_points};
use crate::text::{counted, listed, printable};

pub fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

/// D, or the verdict if there is no accepted plan.
pub fn outcome(case: &Case) -> String {
    case.disparity().map_or(case.verdict.to_string(), |disparity| disparity.to_string())
}

pub fn seconds(seconds: f64) -> String {
    format!("{seconds:.3} s")
}

pub fn memory(bytes: u64) -> String {
    format!("{:.1} MiB", bytes as f64 / MIB as f64)
}

pub fn relative_score(millionths: u64) -> String {
    let percent = u64::from(FULL_RELATIVE_SCORE) / 100;
    format!("{}.{:04}%", millionths / percent, millionths % percent)
}

/// Three significant digits, however small the share is.
fn percent(share: f64) -> String {
    let places = if share == 0.0 { 0.0 } else { (-share.abs().log10()).ceil().clamp(0.0, 14.0) };
    format!("{:+.*}%", places as usize, 100.0 * share)
}

pub fn change_of_disparity(old: &Case, new: &Case) -> Option<String> {
    let (old, new) = (old.disparity()?, new.disparity()?);
    (old != new).then_some(percent(new.approximate()? / old.approximate()? - 1.0))
}

/// How far a plan may be from the optimum.
pub fn gap(disparity: Disparity, lower_bound: Disparity) -> String {
    let claim = format!("no plan has D below {}", lower_bound.rounded_down());
    match disparity.approximate().zip(lower_bound.approximate()) {
        _ if disparity <= lower_bound => "optimal: no plan has a lower D".into(),
        Some((found, bound)) => {
            format!("{claim}; gap {}", &percent(found / bound - 1.0)[1..])
        }
        None => claim,
    }
}

pub fn progress_line(entry: &RunCase) -> String {
    format!("{}: {}, {}", printable(&entry.case.name), entry.case.verdict, seconds(entry.seconds))
}

/// "4 of 5 cases ok, 61 of 100 points".
pub fn totals<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let accepted = cases.clone().filter(|case| case.is_ok()).count();
    let mut text = format!("{accepted} of {} ok", counted(cases.clone().count(), "case"));
    let scored = cases.clone().filter(|case| case.result.points.is_some()).count() as u64;
    if let Some(points) = total_points(cases) {
        text += &format!(", {points} of {} points", scored * u64::from(FULL_POINTS));
    }
    text
}

pub fn run_summary(run: &Run) -> Vec<String> {
    let mut lines = vec![format!("Total: {}", totals(run.results()))];
    if let Some(slowest) = run.cases.iter().map(|entry| entry.seconds).reduce(f64::max) {
        let all = seconds(run.cases.iter().map(|entry| entry.seconds).sum());
        let peak = memory(run.cases.iter().map(|entry| entry.peak_memory_bytes).max().unwrap_or(0));
        lines.push(format!(
            "Time: {all} in all, {} at most; memory: {peak} at most",
            seconds(slowest)
        ));
    }
    let scores: Vec<u64> =
        run.cases.iter().filter_map(|entry| entry.relative_score).map(u64::from).collect();
    if let Some(mean) = scores.iter().sum::<u64>().checked_div(scores.len() as u64) {
        lines.push(format!("Relative to the best ever seen: {}", relative_score(mean)));
    }
    lines.extend(threshold_sources(run.results()));
    lines.extend(
        run.interrupted.then(|| "Interrupted: only the cases that had finished are here".into()),
    );
    lines
}

/// Where the thresholds came from, which every result must say.
pub fn threshold_sources<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> Vec<String> {
    let mut names_by_source: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for case in cases.clone() {
        let source = case.result.thresholds.as_ref().map(|thresholds| thresholds.source.describe());
        names_by_source.entry(source).or_default().push(printable(&case.name));
    }
    let describe = |(source, names): (&Option<&str>, &Vec<String>)| {
        let which = if names_by_source.len() > 1 {
            format!(" for {}", listed(names))
        } else {
            String::new()
        };
        match source {
            Some(source) => format!("Thresholds{which}: from {source}"),
            None => format!(
                "Thresholds{which}: none, so no points; pass --x and --y, or write a suite.toml"
            ),
        }
    };
    let is_assumed = cases
        .filter_map(|case| case.result.thresholds.as_ref())
        .any(|thresholds| thresholds.y_assumed);
    names_by_source
        .iter()
        .rev()
        .map(describe)
        .chain(is_assumed.then(|| Scale::ASSUMPTION.into()))
        .collect()
}

pub fn comparison_summary(comparison: &Comparison) -> Vec<String> {
    let count = |change: Change| {
        let count = comparison.cases.iter().filter(|case| case.change == change).count();
        let is_always_shown = matches!(change, Change::Better | Change::Same | Change::Worse);
        (count > 0 || is_always_shown).then(|| format!("{count} {change}"))
    };
    let mut lines = vec![format!(
        "Against the baseline: {}",
        listed(Change::ALL.into_iter().filter_map(count))
    )];
    if let (Some(old), Some(new)) = (comparison.old_total_points, comparison.new_total_points) {
        lines.push(format!("Points: {old} before, {new} now"));
    }
    lines.extend(comparison.mean_change.map(mean_change));
    let regressions = comparison.cases.iter().filter(|case| case.change.is_regression());
    let regressions = listed(regressions.map(|case| printable(case.name)));
    lines.push(if comparison.regression {
        format!("Regression in {regressions}")
    } else {
        "No regression".into()
    });
    lines
}

fn mean_change(MeanChange { cases, ratio, interval }: MeanChange) -> String {
    let text = format!(
        "Geometric mean change of D: {} over {}",
        percent(ratio - 1.0),
        counted(cases, "case")
    );
    let Some([low, high]) = interval.filter(|&interval| interval != [1.0, 1.0]) else {
        return text;
    };
    let reading = match (high < 1.0, low > 1.0) {
        (true, _) => "better beyond noise",
        (_, true) => "worse beyond noise",
        _ => "within noise",
    };
    format!("{text} (95% interval {} to {}: {reading})", percent(low - 1.0), percent(high - 1.0))
}

/// What a submission's author should know besides its cases.
pub fn submission_notes(graded: &Graded) -> Vec<String> {
    let mut notes = graded.errors.clone();
    if !graded.unmatched_files.is_empty() {
        let names = listed(graded.unmatched_files.iter().map(|name| printable(name)));
        notes.push(format!("matches no case: {names}"));
    }
    if graded.unmatched_files.iter().any(|name| name.to_lowercase().ends_with(".zip")) {
        notes.push(
            "zips inside a submission are not opened; name each as a submission of its own".into(),
        );
    }
    notes
}
