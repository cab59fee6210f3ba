//! Which column holds the districts.
//!
//! The candidates are the columns that the user names, or else those that the [`RULES`] leave. They
//! must all give one plan. Whether a plan is valid plays no part, so that a good plan is never
//! graded in place of a bad one beside it. If another column still looks like a different plan, the
//! user is warned.

#[cfg(test)]
mod tests;
mod value_columns;

use self::value_columns::ValueColumns;
use super::header::Table;
use super::id_column::keep_best;
use super::keys::IdColumn;
use crate::formats::plan::district_cells::DistrictCells;
use crate::formats::plan::titles::{is_district, is_like_plan};
use crate::support::error::{Error, Result};
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{listed, quoted};

type DistrictRule = fn(&ValueColumns, &mut Vec<usize>);

/// Each works on what those above it have left.
const RULES: [DistrictRule; 6] = [
    follow_sure_titles,
    drop_ids_and_blanks,
    drop_data_unless_alone,
    drop_fillers,
    avoid_descriptions,
    prefer_plan_titles_and_small_numbers,
];

/// `district` or `assignment`.
fn follow_sure_titles(columns: &ValueColumns, candidates: &mut Vec<usize>) {
    keep_best(candidates, |at| is_district(columns.table.title(at)));
}

/// A sure title counts for more than what its column holds.
fn drop_ids_and_blanks(columns: &ValueColumns, candidates: &mut Vec<usize>) {
    let title = |at| columns.table.title(at);
    let is_blank = |at| title(at).is_empty() && columns.cells(at).all(str::is_empty);
    candidates.retain(|&at| is_district(title(at)) || !columns.holds_ids(at) && !is_blank(at));
}

/// The only column is taken for the plan, unless both its title and its cells speak against that.
fn drop_data_unless_alone(columns: &ValueColumns, candidates: &mut Vec<usize>) {
    let may_be_meant = |at| is_like_plan(columns.table.title(at)) || !columns.is_too_varied(at);
    if !matches!(candidates[..], [only] if may_be_meant(only)) {
        candidates.retain(|&at| !columns.holds_ids(at) && !columns.holds_data(at));
    }
}

/// A column that never varies gives way to a better one. But a list of counties does not stand in
/// for a plan left blank.
fn drop_fillers(columns: &ValueColumns, candidates: &mut Vec<usize>) {
    // With one district, a column that varies is no better than one that does not.
    let is_better_than_filler = |&at: &usize| {
        !columns.is_filler(at) && (columns.table.instance.districts() > 1 || !columns.varies(at))
    };
    let better = Vec::from_iter(candidates.iter().copied().filter(is_better_than_filler));
    let only_describe = better.iter().all(|&at| columns.describes_nodes(at));
    let is_blank_plan = |at| only_describe && is_like_plan(columns.table.title(at));
    candidates.retain(|&at| better.is_empty() || !columns.is_filler(at) || is_blank_plan(at));
}

fn avoid_descriptions(columns: &ValueColumns, candidates: &mut Vec<usize>) {
    keep_best(candidates, |at| !columns.describes_nodes(at));
}

/// Small is up to 2 K, so that a plan with wrong numbers is as likely as a right one.
fn prefer_plan_titles_and_small_numbers(columns: &ValueColumns, candidates: &mut Vec<usize>) {
    let is_small = |at| columns.often_has(at, 0..2 * columns.table.instance.districts() as i64 + 1);
    keep_best(candidates, |at| {
        !columns.describes_nodes(at) && (is_like_plan(columns.table.title(at)) || is_small(at))
    });
}

pub struct DistrictColumn {
    pub column: usize,
    pub districts: DistrictCells,
    /// Names another candidate that gives a different plan.
    pub ambiguity: Option<Error>,
    /// Names a less likely column that looks like a different plan.
    pub warning: Option<Message>,
}

pub fn find(table: &Table, ids: &IdColumn) -> Result<DistrictColumn> {
    let columns = &ValueColumns::new(table, ids);
    let named = named_by_user(columns)?;
    let candidates = named.clone().unwrap_or_else(|| {
        let mut candidates = columns.all.clone();
        RULES.iter().for_each(|rule| rule(columns, &mut candidates));
        candidates
    });
    // Numbers come first: they can be out of range where labels for the same plan cannot.
    let plans = candidates.iter().map(|&column| (column, columns.read(column)));
    let Some((column, districts)) = plans.min_by_key(|(_, cells)| cells.has_labels()) else {
        let hint = (!columns.all.is_empty()).then(|| choices(columns, &columns.all));
        return Err(table.error("found no column of districts beside the node ids").or_hint(hint));
    };
    let differs = |&at: &usize| at != column && !columns.is_same_plan(column, &districts, at);
    let (mut ambiguity, mut warning) = (None, None);
    let others = columns.all.iter().copied().filter(|&at| at != column && named.is_none());
    if let Some(other) = candidates.iter().copied().find(differs) {
        let [a, b] = [column.min(other), column.max(other)].map(|at| table.column_name(at));
        let cause = format!("the columns {a} and {b} could both be the districts");
        ambiguity = Some(table.error(cause).with_hint(choices(columns, &candidates)));
    } else if let Some(other) = others.filter(|&at| columns.looks_like_plan(at)).find(differs) {
        let [read, other] = [column, other].map(|column| table.column_name(column));
        let lead = format!("the districts were read from column {read}; if column {other} is");
        let advice = Mention::SetTo(Setting::DistrictField, other);
        warning = Some(Message::from(lead) + " the plan, " + advice);
    }
    Ok(DistrictColumn { column, districts, ambiguity, warning })
}

/// The columns that `--district-field` names, by title or by number.
fn named_by_user(columns: &ValueColumns) -> Result<Option<Vec<usize>>> {
    let Some(name) = &columns.table.instance.plan_columns().districts else { return Ok(None) };
    let is_numbered = |&column: &usize| name.parse() == Ok(column + 1);
    let matches = [
        columns.titled(|title| title == name),
        columns.titled(|title| title.to_lowercase() == name.to_lowercase()),
        columns.all.iter().copied().filter(is_numbered).collect(),
    ];
    let named = matches.into_iter().find(|named| !named.is_empty());
    if named.is_none() && columns.table.has_header() {
        let cause = format!("the table has no column {}", quoted(name));
        return Err(columns.table.error(cause).with_hint(choices(columns, &columns.all)));
    }
    Ok(named)
}

/// A title that two columns share does not pick either, but a number does.
fn choices(columns: &ValueColumns, among: &[usize]) -> Message {
    let choice = |&at: &usize| match columns.titled(|title| title == columns.table.title(at))[..] {
        [_] => columns.table.column_name(at),
        _ => (at + 1).to_string(),
    };
    let choices = listed(among.iter().map(choice));
    Mention::Choose(Setting::DistrictField, format!("one of the columns {choices}")).into()
}
