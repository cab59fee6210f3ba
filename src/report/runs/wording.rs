//! The phrases that the reports on runs share.

use crate::formats::files::MIB;
use crate::gate::best::FULL_RELATIVE_SCORE;
use crate::gate::compare::{Change, Comparison};
use crate::gate::mean_change::MeanChange;
use crate::report::wording::{percent, threshold_sources, totals};
use crate::running::saved_run::{Run, RunCase};
use crate::suite::record::Case;
use crate::text::{counted, listed, printable};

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

pub fn change_of_disparity(old: &Case, new: &Case) -> Option<String> {
    let (old, new) = (old.disparity()?, new.disparity()?);
    (old != new).then_some(percent(new.approximate()? / old.approximate()? - 1.0))
}

pub fn progress_line(entry: &RunCase) -> String {
    format!("{}: {}, {}", printable(&entry.case.name), entry.case.verdict, seconds(entry.seconds))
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
