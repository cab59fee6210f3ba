//! The lines that sum up a run.

use std::collections::HashMap;

use super::findings::Findings;
use super::wording::{counted_once, gap, gap_share, memory, seconds, times};
use crate::harness::gate::estimate::Estimate;
use crate::harness::running::best_plans::FolderSummary;
use crate::harness::running::logarithm::{log_excess, mean, ratio};
use crate::harness::running::saved_run::{Run, RunCase};
use crate::report::wording::{threshold_sources, totals};
use crate::suite::best_plans::Gain;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::text::{listed, printable, shortened};

const MAX_TO_GAIN: usize = 3;

pub fn lines(findings @ Findings { run, .. }: Findings) -> Vec<String> {
    let mut lines = vec![format!("Total: {}", totals(run.results()))];
    if let repeats @ 2.. = run.repeats() {
        lines
            .push(format!("Repeats: {repeats} of each case, shown by its median or first failure"));
    }
    lines.extend(resources(run));
    lines.extend(most_to_gain(run));
    lines.extend(against_best(run));
    if run.total_points.is_some() {
        lines.extend(threshold_sources(run.results()));
    }
    lines.extend(beyond_json(findings));
    lines
}

/// Those of the [`lines`] that a reader of the run's JSON needs too.
pub fn beyond_json(Findings { run, comparison, context, .. }: Findings) -> Vec<String> {
    let mut lines = Vec::new();
    // A comparison says this of both runs.
    if comparison.is_none() && run.repeats_agree() {
        lines.push(counted_once("the solver"));
    }
    if let Some(summary) = &context.plans {
        lines.extend([gains(summary), folder(summary, run)]);
    }
    if context.is_side_by_side && may_be_a_file_clash(run) {
        lines.push(
            "Hint: cases run side by side in one working folder; if the solver uses a fixed file \
             name, pass --jobs 1"
                .into(),
        );
    }
    lines
}

fn resources(run: &Run) -> Option<String> {
    let repeats = || run.cases.iter().flat_map(RunCase::each_repeat);
    let slowest = seconds(repeats().map(|repeat| repeat.seconds).reduce(f64::max)?);
    let all = seconds(repeats().map(|repeat| repeat.seconds).sum());
    let cpu: Option<f64> = repeats().map(|repeat| repeat.cpu_seconds).sum();
    let cpu = cpu.map(|cpu| format!("; CPU: {}", seconds(cpu))).unwrap_or_default();
    let peak = memory(repeats().map(|repeat| repeat.peak_memory_bytes).max()?);
    Some(format!("Time: {all} in all, {slowest} at most{cpu}; memory: {peak} at most"))
}

fn most_to_gain(run: &Run) -> Option<String> {
    let open = run.cases.iter().filter(|entry| !entry.meets_bound);
    let mut open: Vec<_> = open.filter_map(|entry| Some((gap_share(entry)?, entry))).collect();
    open.sort_by(|a, b| b.0.total_cmp(&a.0));
    let named = |(_, entry): &(f64, &RunCase)| {
        Some(format!("{} (gap {})", shortened(&entry.result.name, 30), gap(entry)?))
    };
    let most = listed(open.iter().take(MAX_TO_GAIN).filter_map(named));
    (run.cases.len() > 1 && !open.is_empty()).then(|| format!("Most to gain: {most}"))
}

fn against_best(run: &Run) -> Option<String> {
    let logs: Vec<_> =
        run.cases.iter().filter_map(|entry| entry.excess_ratio).map(f64::log2).collect();
    let ratio = (!logs.is_empty()).then(|| Estimate::of(&logs).ratio())?;
    Some(format!("Against the best ever seen: {} times its excess", times(ratio)))
}

fn gains(FolderSummary { cases, gains, .. }: &FolderSummary) -> String {
    let with = |gain| cases.iter().filter(move |case| gains.get(&case.name) == Some(&gain));
    // Each improvement is news, so this list is never cut.
    let improved: Vec<_> = with(Gain::Improved).map(|case| printable(&case.name)).collect();
    let mut line = match improved.len() {
        0 => "Best plans: none improved".into(),
        count => format!("Best plans: {count} improved ({})", improved.join(", ")),
    };
    if let count @ 1.. = with(Gain::First).count() {
        let names = listed(with(Gain::First).map(|case| printable(&case.name)));
        line += &format!(", {count} new ({names})");
    }
    line
}

fn folder(FolderSummary { folder, cases, .. }: &FolderSummary, run: &Run) -> String {
    let log = |case: &CaseResult| log_excess(case.disparity()?);
    let held: HashMap<_, _> = cases.iter().map(|case| (&case.name, case)).collect();
    let changes = run.results().filter_map(|case| Some(log(held.get(&case.name)?)? - log(case)?));
    let lead = mean(&changes.collect::<Vec<_>>()).filter(|&mean| mean < 0);
    format!(
        "In {}: {}{}",
        printable(&folder.to_string_lossy()),
        totals(cases.iter()),
        lead.map(|lead| format!(", with {} times this run's excess", times(ratio(lead))))
            .unwrap_or_default()
    )
}

/// A solver that reads another case's file gives a wrong plan or none. Which cases that hits is a
/// matter of luck, so it is not why a solver fails every time in the same words.
fn may_be_a_file_clash(run: &Run) -> bool {
    let fits = |case: &CaseResult| {
        matches!(case.verdict, Verdict::Invalid | Verdict::Crashed | Verdict::Missing)
    };
    let mut repeats = run.cases.iter().flat_map(RunCase::each_repeat);
    let is_alike = |[a, b]: &[RunCase; 2]| a.result.record.message == b.result.record.message;
    let always_fails_alike = repeats.all(|repeat| repeat.verdict != Verdict::Ok)
        && run.cases.array_windows().all(is_alike);
    run.results().any(fits) && !always_fails_alike
}
