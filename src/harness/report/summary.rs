//! The lines that sum up a run.

use std::collections::{BTreeMap, HashMap};

use super::findings::Findings;
use super::wording::{counted_once, gap, gap_share, memory, seconds, significant, times};
use crate::harness::gate::estimate::Estimate;
use crate::harness::running::best_plans::FolderSummary;
use crate::harness::running::logarithm::{log_excess, mean, ratio};
use crate::harness::running::saved_run::{Run, RunCase, mean_log_excess};
use crate::report::wording::{threshold_sources, totals};
use crate::score::FULL_POINTS;
use crate::suite::best_plans::Gain;
use crate::suite::record::CaseResult;
use crate::support::text::{counted, listed, printable, shortened};

const MAX_TO_GAIN: usize = 3;

pub fn lines(findings @ Findings { run, .. }: Findings) -> Vec<String> {
    let mut lines = vec![format!("Total: {}", totals(run.results()))];
    if let repeats @ 2.. = run.repeats() {
        let copies = if run.setup.shuffle { " shuffled copies" } else { "" };
        lines.push(format!(
            "Repeats: {repeats}{copies} of each case, shown by its median or first failure"
        ));
    }
    lines.extend(resources(run));
    lines.extend(most_to_gain(run));
    lines.extend(against_best(run));
    if run.total_points.is_some() {
        lines.extend(threshold_sources(run.results()));
    }
    lines.extend(beyond_json(findings));
    lines.extend(quality(run));
    lines
}

/// Those of the [`lines`] that a reader of the run's JSON needs too.
pub fn beyond_json(Findings { run, comparison, context, .. }: Findings) -> Vec<String> {
    let mut lines = Vec::new();
    // A comparison says this of both runs.
    if comparison.is_none() && run.repeats_agree() {
        lines.push(counted_once("the solver", run));
    }
    if let Some(summary) = &context.plans {
        lines.extend([gains(summary), folder(summary, run)]);
    }
    if let Some(name) = &context.passes_alone {
        lines.push(format!(
            "Hint: case {} passed when it was run again alone, so its failure depends on timing or \
             on a shared file; pass --jobs 1",
            printable(name)
        ));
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

/// The indices of the cases that a better plan could help, the most promising first: by the points
/// that they lack, and without thresholds by their gap.
pub fn by_possible_gain(run: &Run) -> Vec<usize> {
    let gain = |entry: &RunCase| match entry.result.record.points {
        _ if entry.meets_bound => None,
        Some(points) => (points < FULL_POINTS)
            .then(|| (FULL_POINTS - points, gap_share(entry).unwrap_or(f64::INFINITY))),
        None => Some((0, gap_share(entry)?)),
    };
    let open =
        run.cases.iter().enumerate().filter_map(|(index, entry)| Some((gain(entry)?, index)));
    let mut open = Vec::from_iter(open);
    open.sort_by(|(a, _), (b, _)| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    open.into_iter().map(|(_, index)| index).collect()
}

fn most_to_gain(run: &Run) -> Option<String> {
    let named = |index: usize| {
        let entry = &run.cases[index];
        let state = match entry.result.record.points {
            Some(points) => format!("{points} of {FULL_POINTS} points"),
            None => format!("gap {}", gap(entry)?),
        };
        Some(format!("{} ({state})", shortened(&entry.result.name, 30)))
    };
    let most = listed(by_possible_gain(run).into_iter().take(MAX_TO_GAIN).filter_map(named));
    (run.cases.len() > 1 && !most.is_empty()).then(|| format!("Most to gain: {most}"))
}

/// The geometric mean of the excess over the cases that are ok: by family, and then in all.
fn quality(run: &Run) -> Vec<String> {
    let accepted = Vec::from_iter(run.cases.iter().filter(|entry| entry.result.is_ok()));
    let excess =
        |cases: &[&RunCase]| Some(significant(mean_log_excess(cases.iter().copied())?.exp()));
    let mut families = BTreeMap::<_, Vec<_>>::new();
    for &entry in &accepted {
        families.entry(entry.family.as_deref().unwrap_or("others")).or_default().push(entry);
    }
    let each = families.iter().filter_map(|(family, cases)| {
        Some(format!("{} {}", shortened(family, 30), excess(cases)?))
    });
    let by_family = (families.len() > 1)
        .then(|| format!("Excess by family: {}", Vec::from_iter(each).join(", ")));
    let cases = counted(accepted.len(), "case");
    let in_all = excess(&accepted)
        .map(|excess| format!("Mean excess: {excess}, the geometric mean of D - 1 over {cases}"));
    by_family.into_iter().chain(in_all).collect()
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
