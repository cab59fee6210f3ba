//! The scoreboard for a spreadsheet: one row a run.

use super::rows::BREAKDOWNS;
use crate::harness::gate::scoreboard::{Scoreboard, Standing};
use crate::report::spreadsheet::{as_text, write_rows};

pub fn scoreboard(board: &Scoreboard) -> String {
    let rows: Vec<(Vec<_>, Vec<_>)> =
        board.runs.iter().map(|run| cells(run).into_iter().unzip()).collect();
    let header = rows.first().map(|(titles, _)| titles);
    let rows = header.into_iter().chain(rows.iter().map(|(_, cells)| cells));
    write_rows(rows.map(|row| row.iter().map(|cell| as_text(cell)).collect()))
}

/// Each with its column's title.
fn cells(run @ Standing { setup, overall, .. }: &Standing) -> Vec<(String, String)> {
    let number = |value: Option<f64>| value.map(|value| format!("{value:.6}")).unwrap_or_default();
    let fixed = [
        ("rank", run.rank.to_string()),
        ("file", run.file.into()),
        ("label", setup.label.clone().unwrap_or_default()),
        ("excess_ratio", number(overall.excess_ratio)),
        ("wins", overall.wins.to_string()),
        ("failures", overall.failures.to_string()),
        ("seconds", number(Some(overall.seconds))),
        ("cpu_seconds", number(overall.cpu_seconds)),
        ("date", setup.date.clone().unwrap_or_default()),
        ("command", setup.command_line().unwrap_or_default()),
    ];
    let groups = BREAKDOWNS.iter().flat_map(|breakdown| {
        (breakdown.groups)(run).iter().map(|group| {
            (format!("{} {}", breakdown.title, group.name), number(group.tally.excess_ratio))
        })
    });
    fixed.into_iter().map(|(title, cell)| (title.into(), cell)).chain(groups).collect()
}
