//! Which column names the nodes.
//!
//! The candidates are the pairs of a column and a key that [`Table::could_be_ids`]. The [`RULES`]
//! narrow them down. The first that is left is followed, and the others must give the same plan.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use super::header::Table;
use super::keys::IdColumn;
use crate::formats::plan::district_cells::district_number;
use crate::formats::plan::titles::{is_like_district, is_like_id, is_like_index, is_like_rank};

type Candidates<'a> = Vec<&'a IdColumn<'a>>;
type Rule = fn(&Table, &mut Candidates);

/// Each works on what those above it have left, and leaves at least one candidate.
const RULES: [Rule; 8] = [
    drop_chance_matches,
    avoid_district_titles,
    follow_id_field,
    keep_best_key_of_each_column,
    drop_outclaimed_row_numbers,
    drop_partial_matches,
    keep_one_if_districts_look_like_ids,
    put_fullest_first,
];

/// How clearly a table says that a column holds node ids, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// Its title says that it counts: `index`, `rank`, or none at all.
    Counter,
    Unknown,
    /// It has a title such as `node`, or values too large to match by chance.
    Ids,
    /// Its title is the name of the node field that it matches.
    FieldName,
}

/// How well a key suits its column. Each field settles only what those above it leave open.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    provinces: usize,
    is_spelt_alike: bool,
    is_named_by_title: bool,
    is_own: bool,
    is_called_id: bool,
    is_field: bool,
}

/// A candidate must find more than half as many nodes as the best.
fn drop_chance_matches(_: &Table, candidates: &mut Candidates) {
    let most = most_provinces(candidates);
    candidates.retain(|ids| 2 * ids.provinces > most);
}

/// A column that `--district-field` names, or that has small numbers under a title like `CD`.
fn avoid_district_titles(table: &Table, candidates: &mut Candidates) {
    keep_best(candidates, |ids| {
        let title = table.title(ids.column);
        let is_named = table.is_chosen_for_districts(title);
        !(is_named || ids.is_small && is_like_district(title))
    });
}

fn follow_id_field(table: &Table, candidates: &mut Candidates) {
    keep_best(candidates, |ids| table.is_chosen(ids));
}

fn keep_best_key_of_each_column(table: &Table, candidates: &mut Candidates) {
    let best_of = |column: &[_]| {
        let mut keys = column.to_vec();
        keep_best(&mut keys, |ids| table.fit(ids));
        keys
    };
    *candidates = candidates.chunk_by(|a, b| a.column == b.column).flat_map(best_of).collect();
}

/// Row numbers can pass for ids, so they give way to a convincing column with a better [`Claim`].
fn drop_outclaimed_row_numbers(table: &Table, candidates: &mut Candidates) {
    let convincing =
        candidates.iter().filter(|ids| ids.is_complete() || table.claim(ids) >= Claim::Ids);
    let best = convincing.map(|ids| table.claim(ids)).max();
    candidates.retain(|ids| !table.may_be_row_numbers(ids) || Some(table.claim(ids)) >= best);
}

/// But a clear column of ids with a mistake in it stays, so that the mistake is reported.
fn drop_partial_matches(table: &Table, candidates: &mut Candidates) {
    let most = most_provinces(candidates);
    candidates
        .retain(|ids| ids.provinces == most || table.claim(ids) >= Claim::Ids && !ids.counts_rows);
}

/// With a district for each province, districts look like ids, and either column serves.
fn keep_one_if_districts_look_like_ids(table: &Table, candidates: &mut Candidates) {
    if table.instance.districts() == table.instance.provinces() {
        keep_best(candidates, |ids| !ids.is_small);
        keep_best(candidates, |ids| table.claim(ids) >= Claim::Ids);
        candidates.truncate(1);
    }
}

/// Of those that find as many nodes, one that only counts the rows comes last.
fn put_fullest_first(_: &Table, candidates: &mut Candidates) {
    candidates.sort_by_key(|ids| (Reverse(ids.provinces), ids.counts_rows));
}

fn most_provinces(candidates: &Candidates) -> usize {
    candidates.iter().map(|ids| ids.provinces).max().unwrap_or(0)
}

pub fn keep_best<T: Copy, R: Ord>(candidates: &mut Vec<T>, rank: impl Fn(T) -> R) {
    let best = candidates.iter().map(|&it| rank(it)).max();
    candidates.retain(|&it| Some(rank(it)) == best);
}

impl<'a> Table<'a> {
    pub fn id_candidates(&self) -> Candidates<'a> {
        let mut candidates = self.all_ids.iter().filter(|ids| self.could_be_ids(ids)).collect();
        RULES.iter().for_each(|rule| rule(self, &mut candidates));
        candidates
    }

    fn could_be_ids(&self, ids: &IdColumn) -> bool {
        let (title, districts) = (self.title(ids.column), self.instance.districts());
        let is_district = |row| {
            district_number(self.sheet.cell(row, ids.column), 0)
                .is_some_and(|n| n <= districts as i64)
        };
        let holds_districts = || {
            ids.rows > ids.provinces
                && !ids.is_complete()
                && self.rows().filter(|&row| ids.province(row).is_some()).all(is_district)
        };
        match ids.key.field {
            _ if ids.key.is_called(title) => true,
            _ if !is_like_id(title) && holds_districts() => false,
            _ if ids.key.is_own || ids.key.is_called("id") => true,
            // Small numbers match any field that counts the nodes, in whatever order.
            Some(_) => !ids.is_small,
            None => ids.counts_rows && ids.is_complete() && self.has_index_title(ids),
        }
    }

    pub fn claim(&self, ids: &IdColumn) -> Claim {
        let title = self.title(ids.column);
        if !self.has_header() {
            Claim::Unknown
        } else if ids.key.is_called(title) {
            Claim::FieldName
        } else if is_like_id(title) || !ids.is_small {
            Claim::Ids
        } else if is_like_rank(title) || is_like_index(title) && ids.counts_rows {
            Claim::Counter
        } else {
            Claim::Unknown
        }
    }

    fn fit(&self, ids: &IdColumn) -> Fit {
        let (row, key) = (self.first_node_row, ids.key);
        let id = ids.province(row).map(|province| key.id(province));
        Fit {
            provinces: ids.provinces,
            is_spelt_alike: !ids.is_small
                && id.as_deref() == Some(self.sheet.cell(row, ids.column)),
            is_named_by_title: key.is_called(self.title(ids.column)),
            is_own: key.is_own,
            is_called_id: key.is_called("id"),
            is_field: key.field.is_some(),
        }
    }

    /// Whether it goes by the field of `--id-field`.
    pub fn is_chosen(&self, ids: &IdColumn) -> bool {
        let is_doubtful = self.may_be_row_numbers(ids) && self.claim(ids) < Claim::Ids;
        self.instance.plan_columns().ids_are_chosen
            && ids.key.is_own
            && (ids.is_complete() || !is_doubtful)
    }

    fn has_index_title(&self, ids: &IdColumn) -> bool {
        self.has_header() && is_like_index(self.title(ids.column))
    }

    pub fn may_be_row_numbers(&self, ids: &IdColumn) -> bool {
        ids.counts_rows || ids.is_small && self.has_index_title(ids) && self.claim(ids) < Claim::Ids
    }
}
