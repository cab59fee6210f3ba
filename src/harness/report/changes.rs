//! The lines that sum up a comparison.

use super::wording::{counted_once, factor, times};
use crate::harness::gate::compare::{CaseChange, ComparedCase, Comparison};
use crate::harness::gate::mean_change::MeanChange;
use crate::harness::gate::suite_gate::SuiteTest;
use crate::report::wording::percent;
use crate::support::text::{counted, listed, printable, shortened};

const MAX_MOVES: usize = 3;

pub fn lines(comparison: &Comparison) -> Vec<String> {
    let count = |change| comparison.cases.iter().filter(|case| case.change == change).count();
    let shown = |change: CaseChange| {
        let is_always_shown =
            matches!(change, CaseChange::Better | CaseChange::Same | CaseChange::Worse);
        (count(change) > 0 || is_always_shown).then(|| format!("{} {change}", count(change)))
    };
    let changes = listed(CaseChange::ALL.into_iter().filter_map(shown));
    let mut lines = vec![format!("Against the baseline: {changes}")];
    if let (Some(old), Some(new)) = (comparison.old_total_points, comparison.new_total_points) {
        lines.push(format!("Points: {old} before, {new} now"));
    }
    lines.extend(counting(comparison));
    if let Some(suite) = &comparison.suite {
        lines.extend(of_suite(suite, &comparison.cases));
    } else if !comparison.is_by_suite {
        lines.extend(comparison.mean_change.map(mean_change));
        let measured = || comparison.cases.iter().filter(|case| case.excess_ratio.is_some());
        if measured().any(|case| case.regression)
            && measured().any(|case| case.change == CaseChange::Better)
        {
            lines.push(
                "Cases moved both ways; for a randomised or timed solver, use --gate suite".into(),
            );
        }
    }
    lines.extend(cpu_time(comparison));
    lines
}

/// What the gate counts otherwise than one result for each repeat of each case.
fn counting(
    Comparison { counted_once: once, old, new, is_by_suite, .. }: &Comparison,
) -> Vec<String> {
    let mut lines = match (once.old, once.new) {
        (true, true) if old.repeats_agree() == new.repeats_agree() => {
            vec![counted_once("each solver", new)]
        }
        _ => {
            let old = once.old.then(|| counted_once("the old solver", old));
            old.into_iter().chain(once.new.then(|| counted_once("the new solver", new))).collect()
        }
    };
    let names = listed(new.repeated_instances().map(printable));
    if *is_by_suite && !names.is_empty() {
        lines.push(format!(
            "Equal instances count as one case; these repeat an earlier one: {names}"
        ));
    }
    let followed = new.cases.iter().filter(|entry| !entry.follow_up.is_empty());
    let runs: usize = followed.clone().map(|entry| entry.follow_up.len()).sum();
    if runs > 0 {
        let names = listed(followed.map(|entry| printable(&entry.result.name)));
        lines.push(format!("Follow-up: {} of each solver, on {names}", counted(runs, "more run")));
    }
    lines
}

fn cpu_time(Comparison { cpu_ratio, slowdown, .. }: &Comparison) -> Option<String> {
    let limit = slowdown.as_ref().map(|test| format!(", where {} more is allowed", test.allowed));
    Some(format!("CPU time: {} times the old{}", times((*cpu_ratio)?), limit.unwrap_or_default()))
}

fn of_suite(suite: &SuiteTest, cases: &[ComparedCase]) -> Vec<String> {
    let [low, high] = suite.interval.map(times);
    let mut lines = vec![format!(
        "Excess D - 1: {} times the old over {} (95% interval {low} to {high})",
        times(suite.excess_ratio),
        counted(suite.cases, "case")
    )];
    let mut moves: Vec<_> =
        cases.iter().filter_map(|case| Some((case.excess_ratio?, case.name))).collect();
    moves.sort_by(|a, b| a.0.total_cmp(&b.0));
    let rises = moves.iter().rev().take_while(|(ratio, _)| *ratio > 1.0).collect::<Vec<_>>();
    let falls = moves.iter().take_while(|(ratio, _)| *ratio < 1.0).collect();
    for (title, moves) in [("Rose most", rises), ("Fell most", falls)] {
        let most = moves.iter().take(MAX_MOVES);
        let most =
            listed(most.map(|(ratio, name)| format!("{} {}", shortened(name, 30), factor(*ratio))));
        lines.extend((!moves.is_empty()).then(|| format!("{title}: {most}")));
    }
    lines.push(match times(suite.detectable_ratio) {
        none if none == times(1.0) => {
            "This suite shows next to no noise, so it can detect the smallest change".into()
        }
        ratio => format!("This suite can detect {ratio} times the excess, about nine times in ten"),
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
