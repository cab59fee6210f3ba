//! The lines that sum up a run or a comparison. The last of them explains the exit code.

use super::wording::{factor, memory, relative_score, seconds, times};
use crate::error::Error;
use crate::gate::compare::{Change, ComparedCase, Comparison};
use crate::gate::conclusion::{Conclusion, Findings};
use crate::gate::estimate::Estimate;
use crate::gate::mean_change::MeanChange;
use crate::gate::suite_gate::SuiteTest;
use crate::report::wording::{percent, threshold_sources, totals};
use crate::running::saved_run::{Repeat, Run, RunCase};
use crate::running::solver::SEED;
use crate::suite::record::Case;
use crate::text::{counted, listed, printable, shortened};

const MAX_MOVES: usize = 3;

pub fn of_run(Findings { run, comparison, conclusion }: Findings) -> Vec<String> {
    let mut lines = vec![format!("Total: {}", totals(run.results()))];
    if let repeats @ 2.. = run.repeats() {
        lines
            .push(format!("Repeats: {repeats} of each case, shown by its median or first failure"));
    }
    lines.extend(resources(run));
    lines.extend(against_best(run));
    lines.extend(threshold_sources(run.results()));
    lines.extend(match comparison {
        Some(comparison) => of_comparison(comparison, conclusion),
        None => vec![last_line(conclusion, None)],
    });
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

fn against_best(run: &Run) -> Option<String> {
    let scores: Vec<u64> =
        run.cases.iter().filter_map(|entry| entry.relative_score).map(u64::from).collect();
    let mean = scores.iter().sum::<u64>().checked_div(scores.len() as u64)?;
    let mut line = format!("Relative to the best ever seen: {}", relative_score(mean));
    let logs: Vec<_> =
        run.cases.iter().filter_map(|entry| entry.excess_ratio).map(f64::log2).collect();
    if !logs.is_empty() {
        line += &format!(", with {} times its excess", times(Estimate::of(&logs).ratio()));
    }
    Some(line)
}

pub fn of_comparison(comparison: &Comparison, conclusion: Conclusion) -> Vec<String> {
    let count = |change| comparison.cases.iter().filter(|case| case.change == change).count();
    let shown = |change: Change| {
        let is_always_shown = matches!(change, Change::Better | Change::Same | Change::Worse);
        (count(change) > 0 || is_always_shown).then(|| format!("{} {change}", count(change)))
    };
    let changes = listed(Change::ALL.into_iter().filter_map(shown));
    let mut lines = vec![format!("Against the baseline: {changes}")];
    if let (Some(old), Some(new)) = (comparison.old_total_points, comparison.new_total_points) {
        lines.push(format!("Points: {old} before, {new} now"));
    }
    if let Some(suite) = &comparison.suite {
        lines.extend(of_suite(suite, &comparison.cases));
    } else if !comparison.is_by_suite() {
        lines.extend(comparison.mean_change.map(mean_change));
        let measured = || comparison.cases.iter().filter(|case| case.excess_ratio.is_some());
        if measured().any(|case| case.regression)
            && measured().any(|case| case.change == Change::Better)
        {
            lines.push(
                "Cases moved both ways; for a randomised or timed solver, use --gate suite".into(),
            );
        }
    }
    lines.push(last_line(conclusion, Some(comparison)));
    lines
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

pub fn last_line(conclusion: Conclusion, comparison: Option<&Comparison>) -> String {
    match comparison.and_then(not_compared) {
        Some(gap) => format!("{}; {gap}", verdict(conclusion)),
        None => verdict(conclusion),
    }
}

/// Why the gate could not do its work, if it could not.
pub fn gate_error(conclusion: Conclusion, comparison: Option<&Comparison>) -> Option<Error> {
    let cause = match conclusion {
        Conclusion::Undecided(error) => error.one_line().to_string(),
        Conclusion::BrokenOldSolver(first) => {
            format!("the old solver works on no case; {}", old_failure(first))
        }
        _ => return None,
    };
    Some(Error::new(cause).or_hint(comparison.and_then(not_compared)))
}

fn not_compared(comparison: &Comparison) -> Option<String> {
    let count = Some(comparison.not_compared().count()).filter(|&count| count > 0)?;
    Some(format!(
        "{count} of {} could not be compared, as the old run has no valid plan for {}",
        counted(comparison.cases.len(), "case"),
        listed(comparison.not_compared().map(|case| printable(case.name)))
    ))
}

/// One failure of the old solver, on one line. The tables show only those of the new one.
fn old_failure(RunCase { case, stderr, .. }: &RunCase) -> String {
    let mut line = format!("on case {} ({}): {}", case.name, case.verdict, case.result.message);
    if !stderr.is_empty() && !stderr.iter().any(|said| line.contains(said.trim())) {
        let last = stderr[stderr.len().saturating_sub(2)..].iter().map(|said| said.trim());
        line += &format!("; it said: {}", last.collect::<Vec<_>>().join(" / "));
    }
    printable(&line)
}

fn verdict(conclusion: Conclusion) -> String {
    match conclusion {
        Conclusion::BrokenOldSolver(_) => "Undecided: the old solver works on no case".into(),
        Conclusion::Interrupted => "Interrupted: only the cases that had finished are here".into(),
        Conclusion::Regression(comparison) => regression(comparison),
        Conclusion::NotOk(run) => format!("Failed: {}", not_ok(run).unwrap_or_default()),
        Conclusion::Undecided(_) => "Undecided: too few results for --gate suite".into(),
        Conclusion::NoRegression(Comparison { suite: Some(suite), .. }) => match suite.interval {
            [_, ..1.0] => "No regression: the suite is better".into(),
            _ if suite.excess_ratio <= 1.0 => "No regression: the suite is no worse".into(),
            _ => format!("No regression: the suite is not worse beyond chance {}", chance(suite)),
        },
        Conclusion::NoRegression(_) => "No regression".into(),
        Conclusion::AllOk => "Passed: every case is ok".into(),
        Conclusion::Merged => {
            "Merged; with nothing to compare with, no case fails the merge".into()
        }
    }
}

fn regression(comparison: &Comparison) -> String {
    let named = |case: &ComparedCase| match case.new {
        _ if !comparison.is_by_suite() => printable(case.name),
        Some(new) => format!("{} ({})", printable(case.name), new.verdict),
        None => format!("{} ({})", printable(case.name), case.change),
    };
    let names = listed(comparison.cases.iter().filter(|case| case.regression).map(named));
    match comparison.suite.as_ref().filter(|suite| suite.worse).map(worse_suite) {
        Some(worse) if names.is_empty() => format!("Regression: {worse}"),
        Some(worse) => format!("Regression in {names}, and {worse}"),
        None => format!("Regression in {names}"),
    }
}

pub fn worse_suite(suite: &SuiteTest) -> String {
    format!("the suite is worse beyond chance {}", chance(suite))
}

fn chance(suite: &SuiteTest) -> String {
    match suite.p_value {
        ..0.001 => "(p < 0.001)".into(),
        p_value => format!("(p = {p_value:.3})"),
    }
}

fn not_ok(run: &Run) -> Option<String> {
    let failed = || run.results().filter(|case| !case.is_ok());
    let names =
        listed(failed().map(|case| format!("{} ({})", printable(&case.name), case.verdict)));
    let count = Some(failed().count()).filter(|&count| count > 0)?;
    Some(format!("{count} of {} not ok: {names}", counted(run.cases.len(), "case")))
}

/// What would make a verdict on this run mislead.
pub fn warnings(run: &Run) -> Vec<String> {
    let never_varies = |run: &Run| {
        let is_constant = |entry: &RunCase| {
            entry.case.is_ok()
                && entry
                    .each_repeat()
                    .map(Repeat::disparity)
                    .all(|found| found == entry.case.disparity())
        };
        let has_seed = run.setup.command.iter().flatten().any(|word| word.contains(SEED));
        run.repeats() > 1 && !has_seed && run.cases.iter().all(is_constant)
    };
    let old = run.against.as_deref();
    let unseeded = (never_varies(run) && old.is_none_or(never_varies)).then(|| {
        format!(
            "a command without {SEED} gave the same D in every repeat; if the solver has a fixed \
             seed, the repeats make luck look like a change"
        )
    });
    // One that works on no case is an error instead.
    let old_failures = old.filter(|old| old.results().any(Case::is_ok)).and_then(|old| {
        let first = old.cases.iter().find(|entry| !entry.case.is_ok())?;
        Some(format!("the old solver has {}\n  {}", not_ok(old)?, old_failure(first)))
    });
    unseeded.into_iter().chain(old_failures).collect()
}
