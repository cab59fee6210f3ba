//! Which column holds the districts.
//!
//! Each column gets a [`Likelihood`] from its title and the kind of its cells. The likeliest are the
//! candidates, and they must all give one plan. Whether a plan is valid plays no part, so that a
//! good plan is never graded in place of a bad one beside it. If a less likely column still looks
//! like another plan, the user is warned.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::header::Table;
use super::keys::IdColumn;
use crate::error::Result;
use crate::formats::plan::district_cells::{DistrictCells, district_number};
use crate::formats::plan::titles::{
    is_district, is_like_description, is_like_district, is_like_id, is_like_index, is_like_measure,
    is_like_plan, is_like_rank,
};
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::message::{Mention, Message, Setting};
use crate::model::{Field, Labels};
use crate::text::{listed, quoted};

/// A column with more different values than this, for each district, holds names or quantities.
const MAX_VALUES_PER_DISTRICT: usize = 10;

/// How likely a column is to hold the districts, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    /// Its title says that it is about the nodes.
    Description,
    /// Its words or large numbers may be labels, but nothing says so.
    Unknown,
    /// Its title suggests a plan, or it holds small numbers.
    Plan,
}

/// Finds the districts in a table whose ids are known.
pub struct DistrictSearch<'a> {
    table: &'a Table<'a>,
    /// The first row of each province that has one, and that province.
    node_rows: Vec<(usize, usize)>,
    /// All columns but that of the ids.
    columns: Vec<usize>,
}

impl<'a> DistrictSearch<'a> {
    pub fn new(table: &'a Table<'a>, ids: &IdColumn) -> Self {
        let mut is_seen = vec![false; table.instance.provinces()];
        let node_rows = table
            .rows()
            .filter(|&row| table.has_header() || row >= table.first_node_row)
            .filter_map(|row| Some((row, ids.province(row)?)))
            .filter(|&(_, province)| !std::mem::replace(&mut is_seen[province], true))
            .collect();
        let columns = table.columns().filter(|&column| column != ids.column).collect();
        Self { table, node_rows, columns }
    }

    /// The column of districts, and what its cells mean. `all_ids` are all columns that match ids.
    pub fn find(&self, all_ids: &[IdColumn]) -> Result<(usize, DistrictCells)> {
        let table = self.table;
        let candidates = match self.named_by_user()? {
            Some(columns) => columns,
            None => self.candidates(all_ids),
        };
        let mut plans: Vec<_> = candidates.iter().map(|&column| self.read(column)).collect();
        // Numbers come first: they can be out of range where labels for the same plan cannot.
        plans.sort_by_key(|(_, cells)| cells.has_labels());
        let mut plans = plans.into_iter();
        let Some(first) = plans.next() else {
            let hint = (!self.columns.is_empty()).then(|| self.choices(&self.columns));
            return Err(table
                .error("found no column of districts beside the node ids")
                .or_hint(hint));
        };
        let Some((rival, _)) = plans.find(|other| !self.is_same_plan(&first, other)) else {
            return Ok(first);
        };
        let [one, other] = [first.0.min(rival), first.0.max(rival)].map(|at| table.column_name(at));
        let cause = format!("the columns {one} and {other} could both be the districts");
        Err(table.error(cause).with_hint(self.choices(&candidates)))
    }

    /// A warning about a column that was passed over, though it looks like another plan.
    pub fn other_plan_warning(
        &self,
        chosen: &(usize, DistrictCells),
        all_ids: &[IdColumn],
    ) -> Option<Message> {
        if self.table.nodes.district_field.is_some() {
            return None;
        }
        let looks_like_plan = |column: usize| {
            let first = self.cells(column).next();
            let is_all_districts =
                self.count_within(column, self.district_numbers()) == self.node_rows.len();
            is_all_districts && !self.holds_ids(column, all_ids)
                || self.likelihood(column, all_ids) >= Some(Likelihood::Unknown)
                    && self.cells(column).any(|cell| Some(cell) != first)
        };
        let is_other_plan = |&&column: &&usize| {
            column != chosen.0
                && looks_like_plan(column)
                && !self.is_same_plan(chosen, &self.read(column))
        };
        let other = *self.columns.iter().find(is_other_plan)?;
        let [chosen, other] = [chosen.0, other].map(|column| self.table.column_name(column));
        let lead = format!(
            "the districts were read from column {chosen}; if column {other} is the plan, "
        );
        Some(Message::from(lead) + Mention::SetTo(Setting::DistrictField, other))
    }

    fn read(&self, column: usize) -> (usize, DistrictCells) {
        let Table { instance, numbering, .. } = self.table;
        (column, DistrictCells::new(self.cells(column), instance.districts(), *numbering))
    }

    /// The columns that `--district-field` names, by title or by number.
    fn named_by_user(&self) -> Result<Option<Vec<usize>>> {
        let Some(name) = &self.table.nodes.district_field else { return Ok(None) };
        let is_numbered = |&column: &usize| name.parse() == Ok(column + 1);
        let matches = [
            self.titled(|title| title == name),
            self.titled(|title| title.to_lowercase() == name.to_lowercase()),
            self.columns.iter().copied().filter(is_numbered).collect(),
        ];
        let columns = matches.into_iter().find(|columns| !columns.is_empty());
        if columns.is_none() && self.table.has_header() {
            let cause = format!("the table has no column {}", quoted(name));
            return Err(self.table.error(cause).with_hint(self.choices(&self.columns)));
        }
        Ok(columns)
    }

    /// The columns of the greatest likelihood.
    fn candidates(&self, all_ids: &[IdColumn]) -> Vec<usize> {
        let certain = self.titled(is_district);
        if !certain.is_empty() {
            return certain;
        }
        let rate = |&column: &usize| Some((self.likelihood(column, all_ids)?, column));
        let rated: Vec<_> = self.columns.iter().filter_map(rate).collect();
        let best = rated.iter().map(|&(likelihood, _)| likelihood).max();
        rated.into_iter().filter(|rated| Some(rated.0) == best).map(|(_, column)| column).collect()
    }

    /// `None` for a column that cannot be the districts.
    fn likelihood(&self, column: usize, all_ids: &[IdColumn]) -> Option<Likelihood> {
        // Wider than 1..=K, so that a plan with wrong numbers is as likely as a right one.
        let small_numbers = 0..2 * self.table.instance.districts() as i64 + 1;
        if self.holds_ids(column, all_ids) || self.holds_data(column) {
            None
        } else if self.describes_nodes(column) {
            Some(Likelihood::Description)
        } else if is_like_plan(self.table.title(column)) || self.often_has(column, small_numbers) {
            Some(Likelihood::Plan)
        } else {
            Some(Likelihood::Unknown)
        }
    }

    /// Whether the column numbers the rows, or names the nodes a second time.
    fn holds_ids(&self, column: usize, all_ids: &[IdColumn]) -> bool {
        let (title, instance) = (self.table.title(column), self.table.instance);
        // With a district for each province, districts look like row numbers.
        let may_count_rows = instance.districts() < instance.provinces()
            && (column == 0 || is_like_index(title) || is_like_rank(title));
        let is_meant_as_ids = |ids: &IdColumn| {
            may_count_rows || !ids.is_small || ids.key.is_called(title) || is_like_id(title)
        };
        let mut complete = all_ids.iter().filter(|ids| ids.column == column && ids.is_complete());
        // R calls a vector of districts x.
        let is_index =
            column == 0 && self.table.has_header() && is_like_index(title) && title != "x";
        is_index || complete.any(is_meant_as_ids)
    }

    /// Whether the column holds quantities or names, or has neither a title nor cells.
    fn holds_data(&self, column: usize) -> bool {
        let title = self.table.title(column);
        let is_blank = title.is_empty() && self.cells(column).all(str::is_empty);
        !is_like_plan(title)
            && (is_blank
                || is_like_measure(title)
                || self.holds_fractions(column)
                || self.is_too_varied(column)
                || self.copies_graph_data(column))
    }

    fn district_numbers(&self) -> Range<i64> {
        let first = i64::from(self.table.numbering.first());
        first..first + self.table.instance.districts() as i64
    }

    fn count_within(&self, column: usize, numbers: Range<i64>) -> usize {
        let found = self.cells(column).filter_map(|cell| district_number(cell, 0));
        found.filter(|number| numbers.contains(number)).count()
    }

    /// Whether at least a quarter of the cells are among these numbers.
    fn often_has(&self, column: usize, numbers: Range<i64>) -> bool {
        4 * self.count_within(column, numbers) >= self.node_rows.len()
    }

    fn holds_fractions(&self, column: usize) -> bool {
        let is_fraction = |cell: &&str| whole_number(cell, 0) == Err(Refusal::Fraction);
        2 * self.cells(column).filter(is_fraction).count() >= self.node_rows.len()
    }

    /// Whether it has very many values, or a new one in nearly every row without being a numbering.
    fn is_too_varied(&self, column: usize) -> bool {
        let (districts, rows) = (self.table.instance.districts(), self.node_rows.len());
        let mut values = HashSet::new();
        let has_very_many = self.cells(column).any(|cell| {
            values.insert(cell);
            values.len() > MAX_VALUES_PER_DISTRICT * districts
        });
        has_very_many
            || values.len() >= rows - rows / 10
                && values.len() > districts
                && !self.is_at_most(column, rows)
                // In a short table, a plan with mistakes has a new value in every row too.
                && !self.often_has(column, self.district_numbers())
    }

    /// Whether it repeats the voters, or a node field that is no plan, under another title or none.
    fn copies_graph_data(&self, column: usize) -> bool {
        let (instance, fields) = (self.table.instance, &self.table.nodes.fields);
        let cells = || self.cells(column).zip(self.node_rows.iter().map(|&(_, province)| province));
        let copies_field = |Field { name, values }: &Field| {
            let mut known = cells().filter(|&(_, province)| province < values.len());
            let is_untitled = self.table.title(column).is_empty();
            (is_like_measure(name)
                || is_like_description(name)
                || is_untitled && !is_like_district(name))
                && known.all(|(cell, at)| {
                    Labels::normalised(cell) == Labels::normalised(values.get(at))
                })
        };
        let copies_voters =
            cells().all(|(cell, at)| whole_number(cell, 0) == Ok(instance.voters()[at] as i64));
        // Numbers as small as districts can be the same by chance.
        (copies_voters || fields.iter().any(copies_field))
            && !self.is_at_most(column, instance.districts())
    }

    /// Whether the title says that the column is about the nodes. Any node field may hold a plan,
    /// so it is passed over only if it never varies, or if another title suggests districts.
    fn describes_nodes(&self, column: usize) -> bool {
        let title = self.table.title(column);
        let is_passed_over = |Field { values, .. }: &Field| {
            !self.titled(is_like_district).is_empty()
                || values.iter().all(|value| value == values.get(0))
        };
        is_like_description(title)
            || is_like_id(title)
            || !is_like_district(title) && self.table.nodes.field(title).is_some_and(is_passed_over)
    }

    /// Two columns of numbers must be equal. Labels need only group the nodes in the same way.
    fn is_same_plan(&self, one: &(usize, DistrictCells), other: &(usize, DistrictCells)) -> bool {
        let mut pairs = (self.cells(one.0).map(|cell| one.1.number(cell)))
            .zip(self.cells(other.0).map(|cell| other.1.number(cell)));
        if !other.1.has_labels() {
            return pairs.all(|(a, b)| a == b);
        }
        let (mut forward, mut backward) = (HashMap::new(), HashMap::new());
        pairs.all(|(a, b)| {
            a.is_some() == b.is_some()
                && *forward.entry(a).or_insert(b) == b
                && *backward.entry(b).or_insert(a) == a
        })
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.node_rows.iter().map(move |&(row, _)| self.table.sheet.cell(row, column))
    }

    fn is_at_most(&self, column: usize, limit: usize) -> bool {
        self.cells(column).all(|cell| district_number(cell, 0).is_some_and(|n| n <= limit as i64))
    }

    fn titled(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        self.columns.iter().copied().filter(|&column| test(self.table.title(column))).collect()
    }

    /// A title that two columns share does not pick either, but a number does.
    fn choices(&self, columns: &[usize]) -> Message {
        let choice =
            |&column: &usize| match self.titled(|title| title == self.table.title(column))[..] {
                [_] => self.table.column_name(column),
                _ => (column + 1).to_string(),
            };
        let choices = listed(columns.iter().map(choice));
        Mention::Choose(Setting::DistrictField, format!("one of the columns {choices}")).into()
    }
}
