//! A grading for a terminal.

use super::notices::with_files;
use super::statistics::{class_totals, commonest_fault};
use super::wording::{final_totals, layout, same_plans, set_aside_notes};
use crate::grading::model::wording::{decided, unmatched};
use crate::grading::model::{Graded, Layout, Notice, NoticeKind, Stake};
use crate::grading::notices::header;
use crate::grading::outcome::Grading;
use crate::report::rows::Rows;
use crate::report::table::{failure, page};
use crate::report::wording::threshold_sources;
use crate::suite::record::Verdict;
use crate::support::message::{Mention, Setting, for_command};
use crate::support::text::{counted, printable};

/// Past this many notes on a class, only those are shown that its teacher may want to act on.
const MAX_NOTES_IN_FULL: usize = 20;
const MAX_SAME_PLANS_SHOWN: usize = 20;
const MAX_CASES_SHOWN: usize = 12;

/// It has the notices on the submissions' files. The others are for standard error.
pub fn grading(grading: &Grading) -> String {
    let ranking = &grading.ranking[..];
    let Some(first) = ranking.first() else { return String::new() };
    let mut notices = vec![Vec::new(); ranking.len()];
    for notice in grading.notices.iter().filter(|notice| notice.stake() == Stake::Points) {
        notice.students.iter().flat_map(|it| it.place).for_each(|it| notices[it].push(notice));
    }
    let mut settings = [vec![layout(grading)], threshold_sources(first.results())].concat();
    if notices.iter().flatten().any(|it| !it.rows.is_empty()) {
        let table = for_command(&Mention::Name(Setting::Decisions));
        settings.push(format!("The table for {table} begins with: {}", header()));
    }
    let settings = [decisions_lines(ranking), same_plans_lines(grading), settings].concat();
    if ranking.len() == 1 && grading.roster.is_none() {
        let is_named = first.layout != Layout::Single;
        let owner = if is_named { format!(" of {}", first.label()) } else { String::new() };
        let total = format!("Total{owner}: {}", final_totals(first));
        let rows = Rows::of_cases(first.results());
        return page(&rows, notes(first, &notices[0]), &[vec![total], settings].concat());
    }
    let all = || {
        ranking.iter().zip(&notices).flat_map(|(graded, notices)| {
            notes(graded, notices).map(|note| format!("{}: {note}", graded.label()))
        })
    };
    let rows = Rows::of_leaderboard(grading, usize::MAX);
    if all().nth(MAX_NOTES_IN_FULL).is_none() {
        return page(&rows, all(), &settings);
    }
    let notes = ranking.iter().zip(&notices).flat_map(|(graded, notices)| {
        notices.iter().map(|notice| format!("{}: {}", graded.label(), with_files(notice)))
    });
    let mut summary = invalid_by_case(ranking);
    summary.push(class_totals(ranking));
    summary
        .push("Every note is in --csv, and --feedback DIR writes each student their own.".into());
    page(&rows, notes, &[summary, settings].concat())
}

/// Every decision is shown, however many there are.
fn decisions_lines(ranking: &[Graded]) -> Vec<String> {
    let all = ranking.iter().flat_map(|graded| graded.decisions.iter().map(move |it| (graded, it)));
    let mut all = Vec::from_iter(all);
    if all.is_empty() {
        return Vec::new();
    }
    all.sort_by_key(|(_, decision)| decision.row);
    let lines =
        all.into_iter().map(|(graded, it)| format!("  {}: {}", graded.label(), decided(it)));
    ["Decisions:".into()].into_iter().chain(lines).chain([String::new()]).collect()
}

fn same_plans_lines(grading: &Grading) -> Vec<String> {
    let mut lines = grading.same_plans.iter().map(same_plans);
    let mut shown: Vec<String> = lines.by_ref().take(MAX_SAME_PLANS_SHOWN).collect();
    if let more @ 1.. = lines.count() {
        shown.push(format!("... and {more} more with the same plans; --json has them all"));
    }
    if !shown.is_empty() {
        shown.push(String::new());
    }
    shown
}

/// The table shows what is missing; the notes say why, where there is a reason.
fn notes<'a>(graded: &'a Graded, notices: &'a [&Notice]) -> impl Iterator<Item = String> {
    let invalid = graded.results().filter(|case| case.verdict == Verdict::Invalid);
    let has_notice = notices.iter().any(|notice| notice.kind == NoticeKind::UnmatchedFiles);
    let files = set_aside_notes(graded).chain(unmatched(graded).filter(|_| !has_notice));
    invalid.map(failure).chain(notices.iter().map(|notice| with_files(notice))).chain(files)
}

fn invalid_by_case(ranking: &[Graded]) -> Vec<String> {
    let line = |index: usize| {
        let cases = ranking.iter().map(|graded| &graded.cases[index].result);
        let invalid = cases.clone().filter(|case| case.verdict == Verdict::Invalid).count();
        let (name, fault) =
            (printable(&ranking[0].cases[index].result.name), commonest_fault(cases)?);
        Some(format!("case {name}: {}; commonest: {fault}", counted(invalid, "invalid plan")))
    };
    let mut lines = (0..ranking[0].cases.len()).filter_map(line);
    let mut shown: Vec<String> = lines.by_ref().take(MAX_CASES_SHOWN).collect();
    if let more @ 1.. = lines.count() {
        shown.push(format!("... and invalid plans in {}", counted(more, "more case")));
    }
    shown
}
