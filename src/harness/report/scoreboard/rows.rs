//! The cells of the scoreboard's tables.

use crate::harness::gate::scoreboard::{Group, Scoreboard, Standing, Tally};
use crate::harness::report::wording::{factor, seconds};
use crate::report::rows::Rows;
use crate::report::wording::or_dash;
use crate::support::text::counted;

/// One way to divide the cases.
pub struct Breakdown {
    pub title: &'static str,
    pub groups: for<'a> fn(&'a Standing) -> &'a [Group],
}

pub const BREAKDOWNS: [Breakdown; 2] = [
    Breakdown { title: "provinces", groups: |run| &run.by_size },
    Breakdown { title: "family", groups: |run| &run.by_family },
];

pub fn legend(board: &Scoreboard) -> String {
    format!(
        "Ranked on {} by failures, then by D - 1 over the best run's.",
        counted(board.cases.len(), "common case")
    )
}

pub fn excess(tally: &Tally) -> String {
    let ratio = or_dash(tally.excess_ratio.map(factor));
    if tally.failures > 0 { format!("{ratio}, {} failed", tally.failures) } else { ratio }
}

impl Rows {
    pub fn of_scoreboard(board: &Scoreboard) -> Self {
        let runs = board.runs.iter();
        let tallies = runs.clone().map(|run| &run.overall);
        let rows = Self::default()
            .numbers("rank", runs.clone().map(|run| Some(run.rank)))
            .words("run", runs.clone().map(|run| run.file));
        let labels = runs.clone().map(|run| run.setup.label.as_ref());
        let has_labels = labels.clone().any(|label| label.is_some());
        let rows = if has_labels { rows.words("label", labels.map(or_dash)) } else { rows };
        rows.numbers("excess", tallies.clone().map(|tally| tally.excess_ratio.map(factor)))
            .numbers("wins", tallies.clone().map(|tally| Some(tally.wins)))
            .numbers("failures", tallies.clone().map(|tally| Some(tally.failures)))
            .numbers("time", tallies.clone().map(|tally| Some(seconds(tally.seconds))))
            .numbers("cpu", tallies.map(|tally| tally.cpu_seconds.map(seconds)))
            .numbers("date", runs.map(|run| run.setup.minute()))
            .with_optional_columns(&["cpu", "date"])
    }

    /// A row for each group, and a column for each run. `None` if the runs know of no groups.
    pub fn of_breakdown(
        board: &Scoreboard,
        Breakdown { title, groups }: &Breakdown,
    ) -> Option<Self> {
        let first = Some(groups(board.runs.first()?)).filter(|groups| !groups.is_empty())?;
        let rows = Self::default()
            .words(title, first.iter().map(|group| &group.name))
            .numbers("cases", first.iter().map(|group| Some(group.tally.cases)));
        Some(board.runs.iter().fold(rows, |rows, run| {
            rows.numbers(run.name, groups(run).iter().map(|group| Some(excess(&group.tally))))
        }))
    }
}
